"""What a column can mean to an analysis."""

from collections.abc import Mapping
from dataclasses import dataclass

from fiabstudio.language import Message, msg
from fiabstudio.sheets.reading.rules import Kind


@dataclass(frozen=True)
class Role:
    """A role that is not `usual` is offered under "more" until a column has it."""

    label: Message
    kind: Kind
    meaning: Message
    usual: bool = False


ROLES = {
    "time": Role(msg("Time"), Kind.NUMBER, msg("Age at failure or at suspension"), True),
    "status": Role(msg("Status"), Kind.TEXT, msg("Failure (F) or suspension (S)"), True),
    "count": Role(msg("Count"), Kind.NUMBER, msg("Number of units the row stands for"), True),
    "suspended": Role(
        msg("Suspension times"), Kind.NUMBER, msg("Suspensions listed apart from the failures")
    ),
    "start": Role(
        msg("Interval start"),
        Kind.NUMBER,
        msg("Last seen working; empty if the unit failed before its first inspection"),
    ),
    "end": Role(
        msg("Interval end"), Kind.NUMBER, msg("First seen failed; empty if the unit still works")
    ),
    "entry": Role(msg("Entry age"), Kind.NUMBER, msg("The unit's age when observation began")),
    "removed": Role(msg("Removed"), Kind.NUMBER, msg("Working units withdrawn at this time")),
    "by": Role(
        msg("Groups"),
        Kind.TEXT,
        msg("Analyse each value of this column apart, and compare them"),
        True,
    ),
    "mode": Role(
        msg("Failure modes"), Kind.TEXT, msg("Fit each cause apart, with the others as suspensions")
    ),
    "date": Role(msg("Date"), Kind.DATE, msg("When the equipment failed or was stopped"), True),
    "equipment": Role(msg("Equipment"), Kind.TEXT, msg("The equipment's tag"), True),
    "cause": Role(msg("Cause"), Kind.TEXT, msg("The cause of the failure"), True),
    "kind": Role(msg("Kind of work"), Kind.TEXT, msg("Corrective or preventive")),
    "clock": Role(msg("Time of day"), Kind.DURATION, msg("The hour, when apart from the date")),
    "restored": Role(msg("Restored"), Kind.DATE, msg("When the equipment ran again")),
    "restored-clock": Role(
        msg("Hour restored"), Kind.DURATION, msg("The hour of the restoration, when apart")
    ),
    "downtime": Role(msg("Downtime"), Kind.DURATION, msg("How long the stoppage lasted")),
    "commissioned": Role(
        msg("Commissioned"),
        Kind.DATE,
        msg("When the equipment entered service, if the log goes back that far"),
    ),
    "meter": Role(
        msg("Meter"), Kind.NUMBER, msg("The running hours or kilometres read at each event")
    ),
}
LIFE_ROLES: tuple[str, ...] = (
    "time",
    "status",
    "count",
    "suspended",
    "start",
    "end",
    "entry",
    "removed",
)
LOG_ROLES: tuple[str, ...] = (
    *("date", "equipment", "cause", "kind", "clock", "restored", "restored-clock", "downtime"),
    *("commissioned", "meter"),
)
AGE_ROLES = frozenset({"time", "start", "end"})
# Roles that sort rows into sets: their column may have another role as well.
_GROUPING_ROLES = frozenset({"by", "mode"})


def is_log(roles: Mapping[str, int]) -> bool:
    return "date" in roles and not AGE_ROLES & roles.keys()


def reassigned(roles: Mapping[str, int], changes: Mapping[str, int | None]) -> dict[str, int]:
    """The roles after some are given to columns, or to none, and those they exclude are dropped."""
    given = {role: column for role, column in changes.items() if column is not None}
    taken = {column for role, column in given.items() if role not in _GROUPING_ROLES}
    displaced = set(changes)
    if "date" in given:
        displaced |= AGE_ROLES
    if "time" in given:
        displaced |= {"start", "end"}
    if given.keys() & {"start", "end"}:
        displaced |= {"time", "suspended"}
    kept = {
        role: column
        for role, column in roles.items()
        if role not in displaced and (column not in taken or role in _GROUPING_ROLES)
    }
    return kept | given
