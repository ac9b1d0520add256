"""A sheet's columns as life data."""

from dataclasses import replace

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.core.life.data import LifeData
from fiabstudio.errors import InputError
from fiabstudio.language import first_few, msg
from fiabstudio.notes import warning
from fiabstudio.sheets.cells import State
from fiabstudio.sheets.extraction import Extraction
from fiabstudio.sheets.headings import heading_rank
from fiabstudio.sheets.statuses import failures_of
from fiabstudio.units import conversion


def life_data_of(rows: Extraction, failure_values: tuple[str, ...] = ()) -> LifeData:
    if rows.has("time"):
        unit = rows.column("time").reading.unit
        apart = _suspensions_apart(rows, unit)
        blank = rows.states("time") == State.BLANK
        rows.leave_out_blanks("time", blank & ~np.isin(rows.rows, apart.rows))
        lower = rows.values("time", marks=True)
        upper = np.where(failures_of(rows, failure_values), lower, np.inf)
    elif rows.has("start") and rows.has("end"):
        unit = rows.column("end").reading.unit or rows.column("start").reading.unit
        apart = _suspensions(np.empty(0), np.empty(0), np.empty(0, dtype=np.int64))
        lower, upper = _interval_ends(rows, unit, failure_values)
    else:
        raise InputError(
            msg(
                "No column of times or of dates was recognised among {names}. "
                "Say which column holds them.",
                names=first_few([column.name for column in rows.sheet.columns], 8),
            )
        )
    entry = np.nan_to_num(_ages(rows, "entry", unit)) if rows.has("entry") else np.zeros(len(lower))
    # A unit that entered at some age and failed before its first inspection failed in between.
    lower = np.where((lower == 0) & (upper > entry), entry, lower) if rows.has("start") else lower
    parts = [
        LifeData(lower, upper, _counts(rows), entry, rows.rows).select(~np.isnan(lower)),
        apart,
    ]
    if rows.has("removed"):
        removed = np.nan_to_num(rows.values("removed"))
        # In a life table, a class's suspensions are only known to have reached its start.
        at_start = heading_rank("suspended", rows.column("removed").name) is not None
        withdrawn = _suspensions(
            np.where((upper == np.inf) | at_start, lower, upper), removed, rows.rows
        )
        parts.append(replace(withdrawn, entry=entry).select(~np.isnan(lower)))
    columns = zip(*((p.lower, p.upper, p.count, p.entry, p.rows) for p in parts), strict=True)
    rows.check_roles()
    lower, upper, count, entry, row_ids = map(np.concatenate, columns)
    return LifeData(lower, upper, count, entry, row_ids, unit).validated(rows.sheet.row_number)


def _interval_ends(
    rows: Extraction, unit: str, failure_values: tuple[str, ...]
) -> tuple[Array, Array]:
    rows.leave_out_blanks(
        "end", np.isnan(_ages(rows, "start", unit)) & np.isnan(_ages(rows, "end", unit))
    )
    start, end = _ages(rows, "start", unit), _ages(rows, "end", unit)
    lower, upper = np.nan_to_num(start), np.where(np.isnan(end), np.inf, end)
    if not rows.has("status"):
        return lower, upper
    failed = failures_of(rows, failure_values)
    if (endless := failed & np.isnan(end)).any():
        rows.refuse("end", endless, msg("a failure needs the end of its interval."))
    message = msg(
        "Each failure is taken to lie between “{start}” and “{end}”. If those are the ages at "
        "which observation began and ended, give them the roles of entry age and time instead.",
        start=rows.column("start").name,
        end=rows.column("end").name,
    )
    rows.notes.append(warning("interval_roles", message))
    return np.where(failed | np.isnan(end), lower, end), np.where(failed, upper, np.inf)


def _suspensions(times: Array, count: Array, row_ids: Array) -> LifeData:
    return LifeData(times, np.full(len(times), np.inf), count, np.zeros(len(times)), row_ids)


def _ages(rows: Extraction, role: str, unit: str) -> Array:
    """An optional column of ages, in `unit`."""
    values = rows.values(role, optional=True, marks=role == "suspended")
    return values * conversion(rows.column(role).reading.unit, unit)


def _suspensions_apart(rows: Extraction, unit: str) -> LifeData:
    times = (
        _ages(rows, "suspended", unit) if rows.has("suspended") else np.full(len(rows.rows), np.nan)
    )
    given = ~np.isnan(times)
    return _suspensions(times[given], np.ones(given.sum()), rows.rows[given])


def _counts(rows: Extraction) -> Array:
    """An empty count is one unit, unless the row is there for its withdrawals."""
    if not rows.has("count"):
        return np.ones(len(rows.indexes))
    count = rows.values("count")
    default = np.isnan(rows.values("removed")) if rows.has("removed") else 1.0
    return np.where(np.isnan(count), default, count)
