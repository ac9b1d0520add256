"""Which rows are failures and which are suspensions."""

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.language import Message, msg
from fiabstudio.notes import info, warning
from fiabstudio.sheets import traits
from fiabstudio.sheets.cells import State
from fiabstudio.sheets.extraction import Extraction
from fiabstudio.sheets.headings import heading_rank
from fiabstudio.sheets.labels import Labels
from fiabstudio.sheets.reading.status import failure_word, yes_means_failure, yes_or_no
from fiabstudio.sheets.role_doubts import unused_columns


def failures_of(rows: Extraction, failure_values: tuple[str, ...] = ()) -> Array:
    """From the status column and from marks on the times, which must agree.

    `failure_values`, if given, are the only statuses that mean a failure.
    """
    marks = rows.states(rows.time_role)
    starred, lettered = marks == State.SUSPENDED, marks == State.FAILED
    if starred.any() or lettered.any():
        message = msg("A time marked *, +, c or s is a suspension; one marked d or f is a failure.")
        rows.notes.append(info("status_marks", message))
    if not rows.has("status"):
        if not (starred.any() or rows.has("suspended") or rows.has("removed")):
            message = msg("There is no status column: every time is taken as a failure.")
            rows.notes.append((warning if _may_have_status(rows) else info)("no_status", message))
        return np.asarray(~starred)

    labels = rows.labels("status")
    blank = labels.where(("",))
    if failure_values:
        failed = labels.where(failure_values)
        message = msg("Statuses taken as failures: {values}.", values=failure_values)
        rows.notes.append(info("status_codes", message))
    else:
        failed = _from_words(rows, labels, unexplained=blank & ~(starred | lettered))
    failed = np.where(blank & (starred | lettered), lettered, failed)
    if (clash := (starred & failed) | (lettered & ~failed)).any():
        rows.refuse("status", clash, msg("the status contradicts the mark on the time."))
    return failed


def _may_have_status(rows: Extraction) -> bool:
    """Whether an unused column is headed as a status, or sorts the rows in two."""
    return any(
        heading_rank("status", column.name) is not None
        or len(traits.words(column)) == 2
        or (traits.is_yes_or_no(column) and not column.is_empty)
        for column in unused_columns(rows.sheet)
    )


def _letters(heading: str, names: tuple[str, ...]) -> dict[str, bool]:
    """Letters whose meaning the rest of the column overturns: P is not always a "panne"."""
    letters = {name.upper(): name for name in names if name}
    if letters.keys() == {"F", "P"}:  # fail and pass
        return {letters["P"]: False}
    if (
        letters.keys() == {"C", "P"}
        and heading_rank("kind", heading) is not None
        and heading_rank("status", heading) is None
    ):
        return {letters["C"]: True, letters["P"]: False}  # corrective and preventive
    return {}


def _from_words(rows: Extraction, labels: Labels, unexplained: Array) -> Array:
    heading = rows.column("status").name
    yes_fails = yes_means_failure(heading)
    meanings: dict[str, bool] = {}
    coded, overturned = False, _letters(heading, labels.names)
    for name in filter(None, labels.names):
        meaning = overturned.get(name, failure_word(name))
        if meaning is None and (yes := yes_or_no(name)) is not None:
            meaning, coded = yes == (yes_fails is not False), True
        if meaning is None:
            problem = msg(
                "“{value}” is not a known status. Use F for a failure and S for a suspension, "
                "or name the failure statuses under More options (--failure-value).",
                value=name,
            )
            rows.refuse("status", labels.where((name,)), problem)
        meanings[name] = meaning
        coded |= name.upper() in ("P", "C", "D")

    if unexplained.any():
        # Only the exceptions are marked: a cross for each suspension, or for each failure.
        if len(set(meanings.values())) != 1:
            rows.refuse("status", unexplained, msg("the cell is empty."))
        meanings[""] = not next(iter(meanings.values()))
    if coded or unexplained.any():
        guessed = (
            "" in meanings
            or bool(overturned)
            or (yes_fails is None and any(yes_or_no(name) is not None for name in meanings))
        )
        note = warning if guessed else info
        rows.notes.append(note("status_codes", _explanation(heading, meanings)))
    return np.array([meanings.get(name, True) for name in labels.names])[labels.codes]


def _explanation(heading: str, meanings: dict[str, bool]) -> Message:
    parts = tuple(
        msg(
            "{code} is read as {meaning}",
            code=name or msg("an empty cell"),
            meaning=msg("a failure") if fails else msg("a suspension"),
        )
        for name, fails in meanings.items()
    )
    return msg("In the column “{column}”, {codes}.", column=heading, codes=parts)
