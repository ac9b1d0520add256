"""Warnings for a column that may have been meant otherwise than it was read."""

import re
from datetime import datetime

from fiabstudio.sheets.column import Column
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.reading.dates import day_and_month_look_swapped
from fiabstudio.support.language import msg
from fiabstudio.support.notes import Note, info, question_note, warning
from fiabstudio.support.units import unit_name

_LOGARITHM = re.compile(r"(?<![a-z])(?:log(?:arithme?)?|ln|lg)(?![a-z])", re.IGNORECASE)
_LARGEST_LOGARITHM = 25


def cell_notes_of(column: Column) -> list[Note]:
    """The notes on how a column's cells were read."""
    reading, notes = column.reading, []
    if reading.doubt:
        is_date = column.kind is Kind.DATE
        notes.append(_ambiguous_dates(column) if is_date else _ambiguous_numbers(column))

    if _looks_swapped_by_excel(column):
        message = msg(
            "In the column “{column}”, Excel seems to have swapped day and month: it made "
            "dates of the cells whose day is 12 or less and left the others as text. Check "
            "them; the column's settings can swap them back.",
            column=column.name,
        )
        notes.append(warning("swapped_dates", message))

    if reading.unit_assumed and column.kind is not Kind.DATE:
        notes.append(assumed_unit_note(column))

    if reading.scale != 1:
        message = msg(
            "The values of “{column}” were multiplied by {factor}, as its heading says.",
            column=column.name,
            factor=reading.scale,
        )
        notes.append(info("scaled_column", message))
    return notes


def logarithm_notes(times: Column) -> list[Note]:
    """A warning if the heading and the values of a column of times are those of logarithms."""
    if not _LOGARITHM.search(times.name) or (times.values.array() > _LARGEST_LOGARITHM).any():
        return []
    message = msg(
        "“{column}” seems to hold the logarithms of the times, and was read as the times "
        "themselves. If so, add a computed column, 10^[…] or exp([…]), and use that.",
        column=times.name,
    )
    return [warning("logarithms", message)]


def assumed_unit_note(column: Column) -> Note:
    message = msg(
        "In the column “{column}”, the numbers that state no unit were read in {unit}.",
        column=column.name,
        unit=unit_name(column.reading.unit or column.reading.clock_unit),
    )
    return question_note("assumed_unit", message)


def _ambiguous_dates(column: Column) -> Note:
    reading = column.reading
    message = msg(
        "In the column “{column}”, day and month cannot be told apart: “{text}” was read as "
        "{order}. If that is wrong, state the order of the dates.",
        column=column.name,
        text=reading.doubt,
        order=msg("day/month/year") if reading.date_order == "dmy" else msg("month/day/year"),
    )
    return question_note("ambiguous_dates", message.with_flags("--date-order dmy|mdy"))


def _ambiguous_numbers(column: Column) -> Note:
    reading = column.reading
    message = msg(
        "In the column “{column}”, “{text}” could hold a decimal mark or a thousands "
        "separator: it was read as {value:#}. If that is wrong, state the decimal mark.",
        column=column.name,
        text=reading.doubt,
        value=reading.read(reading.doubt)[0],
    )
    return question_note("ambiguous_numbers", message.with_flags("--decimal .|,"))


def _looks_swapped_by_excel(column: Column) -> bool:
    if column.kind is not Kind.DATE or column.reading.swap:
        return False
    cells = column.cells.array().tolist()
    return {str, datetime} <= set(map(type, cells)) and day_and_month_look_swapped(set(cells))
