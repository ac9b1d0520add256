"""A sheet's columns as life data."""

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.core.life.data import LifeData
from fiabstudio.errors import InputError
from fiabstudio.language import first_few, msg
from fiabstudio.notes import warning
from fiabstudio.sheets.cells import State
from fiabstudio.sheets.extraction import Extraction
from fiabstudio.sheets.headings import heading_rank
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.statuses import failures_of
from fiabstudio.units import conversion


def life_data_of(rows: Extraction, failure_values: tuple[str, ...] = ()) -> LifeData:
    if not rows.has("time"):
        raise InputError(
            msg(
                "No column of times or of dates was recognised among {names}. "
                "Say which column holds them.",
                names=first_few([column.name for column in rows.sheet.columns], 8),
            )
        )
    unit = rows.column("time").reading.unit
    _warn_of_a_guessed_time(rows)
    apart_rows, apart = _suspensions_apart(rows, unit)
    blank = rows.states("time") == State.BLANK
    rows.leave_out_blanks("time", blank & ~np.isin(rows.rows, apart_rows))
    rows.keep(rows.states("time") != State.BLANK)

    lower = rows.values("time", marks=True)
    upper = np.where(failures_of(rows, failure_values), lower, np.inf)
    count = _counts(rows)
    data = LifeData(
        np.concatenate([lower, apart]),
        np.concatenate([upper, np.full(len(apart), np.inf)]),
        np.concatenate([count, np.ones(len(apart))]),
        np.zeros(len(lower) + len(apart)),
        np.concatenate([rows.rows, apart_rows]),
        unit,
    )
    return data.validated(rows.sheet.row_number)


def _ages(rows: Extraction, role: str, unit: str) -> Array:
    """An optional column of ages, in `unit`."""
    values = rows.values(role, optional=True, marks=role == "suspended")
    return values * conversion(rows.column(role).reading.unit, unit)


def _suspensions_apart(rows: Extraction, unit: str) -> tuple[Array, Array]:
    if not rows.has("suspended"):
        return np.empty(0, dtype=np.int64), np.empty(0)
    times = _ages(rows, "suspended", unit)
    return rows.rows[~np.isnan(times)], times[~np.isnan(times)]


def _counts(rows: Extraction) -> Array:
    """An empty count is one unit."""
    if not rows.has("count"):
        return np.ones(len(rows.indexes))
    return np.nan_to_num(rows.values("count"), nan=1.0)


def _warn_of_a_guessed_time(rows: Extraction) -> None:
    """When only its place among several columns of numbers made it the time."""
    time, sheet = rows.column("time"), rows.sheet
    spare = [c for c in sheet.columns if c.kind is Kind.NUMBER and c.id not in sheet.roles.values()]
    if spare and not sheet.roles_confirmed and heading_rank("time", time.name) is None:
        message = msg(
            "The column “{column}” was taken as the times, though no heading says so; "
            "{others} went unused.",
            column=time.name,
            others=first_few([column.name for column in spare]),
        )
        rows.notes.append(warning("guessed_time", message))
