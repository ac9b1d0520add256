"""Putting values in cells: typing, pasting, clearing, filling down."""

import csv
import io
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from fiabstudio.sheets.cells import Cell, State, as_cell, cell_array, moment_at
from fiabstudio.sheets.column import MARKS, Column
from fiabstudio.sheets.editing.formulas import recompute_formulas
from fiabstudio.sheets.editing.structure import insert_column, insert_rows
from fiabstudio.sheets.files.grid import check_extent
from fiabstudio.sheets.files.text.oversize import check_text
from fiabstudio.sheets.reading.column_reading import Kind, Reading
from fiabstudio.sheets.reading.guess import ReadingDefaults, guess_reading
from fiabstudio.sheets.reading.numbers import read_number
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.arrays import Array
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import LOCALES, formats, msg
from fiabstudio.support.progress import Context


def clipboard_rows(text: str) -> list[list[str]]:
    """The rows of a range that a spreadsheet put on the clipboard."""
    check_text(text, "\t", Context())
    try:
        rows = list(csv.reader(io.StringIO(text, None), delimiter="\t", strict=True))
    except csv.Error:  # a lone quotation mark is just a character
        rows = [line.split("\t") for line in text.splitlines()]
    check_extent(len(rows), max(map(len, rows), default=0))
    return [row or [""] for row in rows]


def clipboard_text(rows: Sequence[Sequence[str]]) -> str:
    """Rows as a text that a spreadsheet can paste."""

    def quoted(text: str) -> str:
        special = text.startswith('"') or not text.isprintable()
        return '"' + text.replace('"', '""') + '"' if special else text

    return "".join("\t".join(map(quoted, row)) + "\n" for row in rows)


def enter(
    sheet: Sheet, indexes: Array, position: int, rows: Sequence[Sequence[str]], language: str
) -> Sheet:
    """Put rows of text at these row indexes, from this column on. The sheet grows to hold them."""
    sheet = _grown_to_hold(sheet, indexes)
    for target, texts in enumerate(zip_longest(*rows, fillvalue=""), position):
        while len(sheet.columns) <= target:
            sheet = insert_column(sheet, len(sheet.columns))
        column = _editable(sheet.columns[target])
        has_role = bool(sheet.roles_of(column.id))
        sheet = sheet.with_column(_with_texts(column, indexes, texts, has_role, language))
    return recompute_formulas(sheet)


def _grown_to_hold(sheet: Sheet, indexes: Array) -> Sheet:
    missing = int(indexes.max()) + 1 - len(sheet)
    return insert_rows(sheet, len(sheet), missing) if missing > 0 else sheet


def _with_texts(
    column: Column, indexes: Array, texts: Sequence[str], has_role: bool, language: str
) -> Column:
    """A column with texts entered in it. An empty one takes its reading from them."""
    cells = [as_cell(text) for text in texts]
    doubt = column.reading.doubt

    if column.is_empty and not has_role and column.reading == Reading():
        column = column.read_with(guess_reading(column.name, cells, ReadingDefaults(language)))
    elif column.is_empty and column.kind is not Kind.TEXT:
        guess = guess_reading(column.name, cells, ReadingDefaults(language), column.kind)
        column = column.read_with(replace(guess, unit=column.reading.unit or guess.unit))
    else:
        cells = _in_column_conventions(column, cells, language)

    if len(cells) == 1:  # no new question: the user sees at once how one cell was read
        column = replace(column, reading=replace(column.reading, doubt=doubt))
    return column.with_cells(indexes, cell_array(cells))


def _in_column_conventions(column: Column, cells: list[Cell], language: str) -> list[Cell]:
    """Typed cells, rewritten so that the column reads them as the user meant.

    The user's decimal mark and order of dates may not be those of the column's file.
    """
    if column.kind is Kind.TEXT:
        return cells
    order = LOCALES[language].typed_date_order or column.reading.date_order
    habits = ReadingDefaults(
        language, shown_decimal=formats.decimal_mark(language), shown_order=order
    )
    typed = guess_reading("", cells, habits, column.kind)

    def rewrite(cell: Cell) -> Cell:
        if not isinstance(cell, str):
            return cell
        if column.kind is Kind.DATE:
            value, state = typed.read(cell)
            return moment_at(value).isoformat() if state is State.VALUE else cell

        number = read_number(cell, typed.decimal)
        if number is None or number == read_number(cell, column.reading.decimal):
            return cell
        text = f"{number.value:.15g} {number.unit}".strip()
        return text.replace(".", column.reading.decimal) + MARKS.get(number.state, "")

    rewritten = {cell: rewrite(cell) for cell in set(cells)}
    return [rewritten[cell] for cell in cells]


def clear(sheet: Sheet, indexes: Array, column_ids: Sequence[int]) -> Sheet:
    for column_id in column_ids:
        column = _editable(sheet.column(column_id))
        sheet = sheet.with_column(column.with_cells(indexes, np.full(len(indexes), None)))
    return recompute_formulas(sheet)


def fill_down(sheet: Sheet, indexes: Array, column_ids: Sequence[int]) -> Sheet:
    """Copy the first of these rows into the others."""
    sheet = _grown_to_hold(sheet, indexes)
    for column_id in column_ids:
        column = _editable(sheet.column(column_id))
        cells = cell_array([column.cells[int(indexes[0])]] * len(indexes))
        sheet = sheet.with_column(column.with_cells(indexes, cells))
    return recompute_formulas(sheet)


def _editable(column: Column) -> Column:
    """The column, unless a formula computes it."""
    if column.formula:
        raise InputError(
            msg(
                "The column “{name}” is computed. Change or remove its formula instead.",
                name=column.name,
            )
        )
    return column
