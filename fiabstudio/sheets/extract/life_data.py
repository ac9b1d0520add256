"""A sheet's columns as life data."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fiabstudio.core.life.data import LifeData
from fiabstudio.sheets.cells import State
from fiabstudio.sheets.extract.cell_notes import logarithm_notes
from fiabstudio.sheets.extract.coded_values import (
    EVENT,
    FAILURES,
    STATUS,
    Coding,
    RowMeanings,
    meanings_of,
)
from fiabstudio.sheets.extract.conventions import PER_PERIOD, RUNOUTS
from fiabstudio.sheets.extract.extraction import Extraction
from fiabstudio.sheets.extract.running_counts import withdrawals_from_running_count
from fiabstudio.sheets.reading.terms import Term
from fiabstudio.sheets.reading.vocabulary import heading_terms
from fiabstudio.sheets.roles.meanings import Meaning
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import msg
from fiabstudio.support.notes import info
from fiabstudio.support.units import conversion, quantity


class _Ages(NamedTuple):
    """The ages between which each row's units failed; `upper` is infinite for a suspension."""

    lower: Array
    upper: Array


def life_data_of(rows: Extraction, coding: Coding = STATUS) -> LifeData:
    """The lives in a table of times or of intervals, whose statuses are read by `coding`."""
    apart = _suspensions(np.empty(0), np.empty(0), np.empty(0, dtype=np.int64))
    if "time" in rows.sheet.roles:
        unit = rows.column("time").reading.unit
        if rows.has("suspended"):
            apart = _suspensions_apart(rows, unit)
        blank = rows.states("time") == State.BLANK
        rows.leave_out_blanks("time", blank & ~np.isin(rows.rows, apart.rows))
        ages = _ages_from_times(rows, coding)
        rows.notes += logarithm_notes(rows.column("time"))
    else:
        unit = rows.column("end").reading.unit or rows.column("start").reading.unit
        ages = _ages_from_intervals(rows, unit)

    listed = _one_entry_per_row(rows, ages, unit, coding)
    has_time = ~np.isnan(listed.lower)  # the other rows hold only a suspension listed apart
    parts = _inspected_once(rows, listed) if rows.has("inspected") else [listed]
    parts = [*(part.select(has_time) for part in parts), apart]
    if rows.has("removed"):
        parts.append(_withdrawals(rows, listed).select(has_time))
    return replace(LifeData.joined(parts), unit=unit).validated(rows.sheet.row_number)


def _one_entry_per_row(rows: Extraction, ages: _Ages, unit: str, coding: Coding) -> LifeData:
    lower, upper = ages
    entry = np.nan_to_num(entry_ages(rows, unit))
    # A unit that entered at some age and failed before its first inspection failed in between.
    lower = np.where((lower == 0) & (upper > entry) & np.isfinite(upper), entry, lower)

    count = _counts(rows)
    if coding is EVENT:  # the row that ends an observation counts no event
        count = np.where(np.isinf(upper), 1, count)
    return LifeData(lower=lower, upper=upper, count=count, entry=entry, rows=rows.rows)


def entry_ages(rows: Extraction, unit: str) -> Array:
    """The age at which each row's observation began, in `unit`; NaN where none is given."""
    if not rows.has("entry"):
        return np.full(len(rows.indexes), np.nan)
    return rows.optional_values("entry") * conversion(rows.column("entry").reading.unit, unit)


def _ages_from_times(rows: Extraction, coding: Coding) -> _Ages:
    """The ages from a column of times, with the statuses and the marks, which must agree."""
    status = None
    if rows.has("status"):
        status = meanings_of(rows, coding, explained=rows.states("time") != State.VALUE)

    time, marks = rows.values("time", marks=True), rows.states("time")
    marked_suspended, marked_failed = marks == State.SUSPENDED, marks == State.FAILED
    marked = marked_suspended | marked_failed
    if marked.any():
        message = msg("A time marked *, +, c or s is a suspension; one marked d or f is a failure.")
        rows.notes.append(info("status_marks", message))
    if status is None:
        return _ages_without_status(rows, time, marked_suspended)

    failed = np.where(status.labels.where(("",)) & marked, marked_failed, status.where(*FAILURES))
    if (clash := (marked_suspended & failed) | (marked_failed & ~failed)).any():
        rows.refuse("status", clash, msg("the status contradicts the mark on the time."))
    if (startless := status.where(Meaning.INTERVAL)).any():
        problem = msg("a failure within an interval needs a column for the interval's start.")
        rows.refuse("status", startless, problem.with_flags("--start, --end"))
    return _Ages(np.where(status.where(Meaning.LEFT), 0, time), np.where(failed, time, np.inf))


def _ages_without_status(rows: Extraction, time: Array, marked_suspended: Array) -> _Ages:
    has_survivors = any(map(rows.has, ("suspended", "removed", "inspected")))
    if marked_suspended.any() or has_survivors:
        return _Ages(time, np.where(marked_suspended, np.inf, time))
    if _counts_are_per_period(rows, time):
        return _Ages(np.append(0, time[:-1]), time)
    return _Ages(time, np.where(_runouts(rows, time), np.inf, time))


def _counts_are_per_period(rows: Extraction, time: Array) -> bool:
    """Beside rising times, "Failures" may be those found at each inspection."""
    if not rows.has("count") or (np.diff(time) <= 0).any():
        return False
    counted, question = rows.column("count"), None
    if len(time) > 2 and heading_terms(counted.name).has(Term.FAILURE) and _counts(rows).max() > 1:
        question = msg(
            "Does “{column}” count the failures since the time of the row above, rather than "
            "those at the row's own time?",
            column=counted.name,
        )
    return rows.follows(PER_PERIOD, question)


def _runouts(rows: Extraction, time: Array) -> Array:
    """Whether each row is of units still running when a test with no status was stopped.

    More units at the greatest time than at any other suggest it, and the user is then asked.
    """
    distinct, which = np.unique(time, return_inverse=True)
    units = np.bincount(which, _counts(rows))
    question = None
    chance_ties = 2 if len(units) < 8 else 1  # among few times, a pair means nothing
    if len(units) > 2 and units[-1] > max(units[:-1].max(), chance_ties):
        question = msg(
            "{count} units share the greatest time, {time}. Were they still running when the "
            "test was stopped?",
            count=int(units[-1]),
            time=quantity(distinct[-1], rows.column("time").reading.unit),
        )

    if rows.follows(RUNOUTS, question):
        message = msg("The units at the greatest time are taken as suspensions.")
        rows.notes.append(info("status_marks", message))
        return np.asarray(time == distinct[-1])
    message = msg("No status is given: every time is taken as a failure.")
    rows.notes.append(info("no_status", message))
    return np.zeros(len(time), dtype=bool)


def _ages_from_intervals(rows: Extraction, unit: str) -> _Ages:
    """The ages from a start and an end. With no status, an empty end is a suspension."""
    blank = np.isnan(_optional_ages(rows, "start", unit)) & np.isnan(
        _optional_ages(rows, "end", unit)
    )
    rows.leave_out_blanks("end", blank)
    status = meanings_of(rows, STATUS) if rows.has("status") else None

    start, end = _optional_ages(rows, "start", unit), _optional_ages(rows, "end", unit)
    if status is None:
        return _Ages(np.nan_to_num(start), np.where(np.isnan(end), np.inf, end))
    return _intervals_by_status(rows, status, start, end)


def _intervals_by_status(rows: Extraction, status: RowMeanings, start: Array, end: Array) -> _Ages:
    failed, left = status.where(*FAILURES), status.where(Meaning.LEFT)
    last_written = np.where(np.isnan(end), start, end)
    if (endless := failed & ~left & np.isnan(end)).any():
        rows.refuse("end", endless, msg("a failure needs the end of its interval."))
    message = msg(
        "Each failure is taken to lie between “{start}” and “{end}”.",
        start=rows.column("start").name,
        end=rows.column("end").name,
    )
    rows.notes.append(info("interval_roles", message))

    lower = np.where(failed, np.nan_to_num(start), np.fmax(start, end))
    return _Ages(np.where(left, 0, lower), np.where(failed, last_written, np.inf))


def _suspensions(times: Array, count: Array, row_ids: Array) -> LifeData:
    never, from_new = np.full(len(times), np.inf), np.zeros(len(times))
    return LifeData(lower=times, upper=never, count=count, entry=from_new, rows=row_ids)


def _optional_ages(rows: Extraction, role: str, unit: str) -> Array:
    """A column of ages that may be left empty, in `unit`."""
    values = rows.values(role, open_ended=True, marks=role == "suspended")
    return values * conversion(rows.column(role).reading.unit, unit)


def _suspensions_apart(rows: Extraction, unit: str) -> LifeData:
    times = _optional_ages(rows, "suspended", unit)
    given = ~np.isnan(times)
    return _suspensions(times[given], np.ones(given.sum()), rows.rows[given])


def _withdrawals(rows: Extraction, listed: LifeData) -> LifeData:
    """The working units withdrawn at each row's time, as suspensions."""
    if (left := withdrawals_from_running_count(rows, listed)) is not None:
        return replace(_suspensions(listed.last_seen, left, rows.rows), entry=listed.entry)

    # In a life table, a class's suspensions are only known to have reached its start.
    at_start = heading_terms(rows.column("removed").name).has(Term.SUSPENSION, Term.CENSORING)
    times = np.where(listed.suspended | at_start, listed.lower, listed.upper)
    withdrawn = _suspensions(times, np.nan_to_num(rows.values("removed")), rows.rows)
    return replace(withdrawn, entry=listed.entry)


def _inspected_once(rows: Extraction, listed: LifeData) -> list[LifeData]:
    """The units found failed, which are left-censored, and the others, which are suspensions."""
    sound = rows.values("inspected") - listed.count
    if (wrong := ~(sound >= 0)).any():
        rows.refuse("inspected", wrong, msg("fewer units were inspected than were found failed."))
    return [replace(listed, lower=listed.entry), _suspensions(listed.lower, sound, rows.rows)]


def _counts(rows: Extraction) -> Array:
    """An empty count is one unit, unless the row is there for its withdrawals."""
    if not rows.has("count"):
        return np.ones(len(rows.indexes))
    count = rows.values("count")
    default = np.isnan(rows.values("removed")) if rows.has("removed") else 1.0
    return np.where(np.isnan(count), default, count)
