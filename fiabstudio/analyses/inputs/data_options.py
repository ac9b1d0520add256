"""How a sheet becomes data: the options of every analysis that reads one."""

from dataclasses import dataclass
from typing import Any

from fiabstudio.analyses.declaration.law_choice import UNIT_OR_AUTOMATIC
from fiabstudio.analyses.declaration.option_kinds import Choice, Day, Number, Switch, Values
from fiabstudio.analyses.declaration.options import DATA, Condition, declared_options, option
from fiabstudio.sheets.extract.extraction import Selection
from fiabstudio.sheets.kinds import LIFE, LOG, SERVICE, kind_of, roles_of
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.language import msg

# These describe a log's jobs, and change no life.
JOB_ROLES = ("part", "area", "cost")
LIFE_ROLES = roles_of(without=JOB_ROLES)


def _on_log(options: Any, sheet: Sheet | None) -> bool:
    return sheet is not None and kind_of(sheet) is LOG


def _on_lives(options: Any, sheet: Sheet | None) -> bool:
    return sheet is not None and kind_of(sheet) in (LIFE, SERVICE)


def on_grouped_lives(options: Any, sheet: Sheet | None) -> bool:
    return sheet is not None and _on_lives(options, sheet) and "by" in sheet.roles


def _on_dates(options: Any, sheet: Sheet | None) -> bool:
    return sheet is not None and kind_of(sheet) in (LOG, SERVICE)


def _on_log_with(role: str) -> Condition:
    return lambda options, sheet: _on_log(options, sheet) and role in sheet.roles


def _on_sheet(options: Any, sheet: Sheet | None) -> bool:
    return sheet is not None


def _on_log_with_causes_left_out(options: Any, sheet: Sheet | None) -> bool:
    return _on_log(options, sheet) and bool(options.only_cause)


def _on_log_without_meter(options: Any, sheet: Sheet | None) -> bool:
    return sheet is not None and _on_log(options, sheet) and "meter" not in sheet.roles


def _on_statuses(options: Any, sheet: Sheet | None) -> bool:
    if sheet is None:
        return False
    return bool(options.failure_value) or "status" in sheet.roles or "kind" in sheet.roles


def with_role(role: str) -> Condition:
    """The condition of an option that applies only if a column has this role."""
    return lambda options, sheet: sheet is not None and role in sheet.roles


@dataclass(frozen=True, kw_only=True)
class DataOptions:
    """The options that choose the rows of a sheet, their unit and what counts as a failure."""

    unit: str = option(
        "",
        UNIT_OR_AUTOMATIC,
        msg("Unit of time"),
        msg("The unit of the results; by default days for a log, otherwise the column's unit"),
        DATA,
        when=_on_sheet,
    )
    since: str = option(
        "first",
        Day({"first": msg("The log's first date")}),
        msg("Observed from"),
        msg("Earlier events are left out, as if the log began on this day"),
        DATA,
        when=_on_log,
        flag="from",
    )
    until: str = option(
        "last",
        Day({"last": msg("The log's last date"), "none": msg("Leave open intervals out")}),
        msg("Observed until"),
        msg("The end of observation: the time since each last failure counts as a suspension"),
        DATA,
        when=_on_dates,
    )
    only_equipment: tuple[str, ...] = option(
        (),
        Values(("equipment",), msg("All")),
        msg("Equipment included"),
        msg("The equipment to include; by default all"),
        DATA,
        when=with_role("equipment"),
    )
    only_group: tuple[str, ...] = option(
        (),
        Values(("by",), msg("All")),
        msg("Groups included"),
        msg("The groups of lives to include; by default all"),
        DATA,
        when=on_grouped_lives,
    )
    only_area: tuple[str, ...] = option(
        (),
        Values(("area",), msg("All")),
        msg("Areas included"),
        msg("The workshops or lines whose machines to include; by default all"),
        DATA,
        advanced=True,
        when=_on_log_with("area"),
    )
    only_part: tuple[str, ...] = option(
        (),
        Values(("part",), msg("All")),
        msg("Parts included"),
        msg("The parts whose failures count; the others end no interval. By default all"),
        DATA,
        when=_on_log_with("part"),
    )
    only_cause: tuple[str, ...] = option(
        (),
        Values(("cause",), msg("All")),
        msg("Causes included"),
        msg("The causes that count as failures; by default all"),
        DATA,
        when=with_role("cause"),
    )
    other_causes_renew: bool = option(
        False,
        Switch(),
        msg("Other causes renew"),
        msg("A failure from a cause left out ends the interval as a suspension"),
        DATA,
        when=_on_log_with_causes_left_out,
    )
    preventive_renews: bool = option(
        False,
        Switch(),
        msg("Preventive work renews"),
        msg("Preventive work makes the equipment as new: it ends the interval as a suspension"),
        DATA,
        advanced=True,
        when=_on_log,
    )
    failure_ages: str = option(
        "",
        Choice(
            {
                "": msg("Automatic"),
                "exact": msg("Exact"),
                "inspections": msg("Those of inspections"),
            }
        ),
        msg("Ages of failures"),
        msg("A failure found at an inspection happened at some time since the one before"),
        DATA,
        advanced=True,
        when=_on_lives,
    )
    hours_per_day: float | None = option(
        None,
        Number(0.01, 24, inclusive=True, optional=True),
        msg("Hours a day"),
        msg("Running hours per calendar day, on average; by default all 24"),
        DATA,
        advanced=True,
        when=_on_log_without_meter,
    )
    failure_value: tuple[str, ...] = option(
        (),
        Values(("kind", "status"), msg("Automatic"), all_by_default=False),
        msg("Values that are failures"),
        msg("The statuses or order types that mean a failure; no other then does"),
        DATA,
        advanced=True,
        when=_on_statuses,
    )

    @property
    def selection(self) -> Selection:
        """The options that bear on how the cells are read."""
        return Selection(self.failure_value, self.until)


def data_values(options: DataOptions) -> dict[str, Any]:
    """The part of any analysis's options that chooses its data."""
    return {name: getattr(options, name) for name in declared_options(DataOptions)}
