"""From a file or pasted text to a sheet."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from fiabstudio.sheets.blocks import Blocks
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.files.access import open_to_read
from fiabstudio.sheets.files.body import read_body
from fiabstudio.sheets.files.decoding import decode, guessed_encoding_notes
from fiabstudio.sheets.files.grid import MOST_BYTES, Grid, check_bytes
from fiabstudio.sheets.files.header import Header, find_header
from fiabstudio.sheets.files.reshaping import join_split_values, transpose_if_sideways
from fiabstudio.sheets.files.text.csv_in_one_column import split_single_column
from fiabstudio.sheets.files.text.delimited import read_delimited
from fiabstudio.sheets.files.text.html_tables import is_markup, read_markup
from fiabstudio.sheets.files.text.oversize import check_text, check_text_file
from fiabstudio.sheets.files.workbooks.opening import is_workbook, open_workbook
from fiabstudio.sheets.files.workbooks.stacked_worksheets import stack_worksheets
from fiabstudio.sheets.files.workbooks.worksheet_choice import choose_worksheet
from fiabstudio.sheets.kinds.weighing import with_best_reading
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.reading.dates import order_evidence
from fiabstudio.sheets.reading.guess import ReadingDefaults, guess_kind, guess_reading, sample_cells
from fiabstudio.sheets.reading.numbers import decimal_evidence
from fiabstudio.sheets.sheet import ALL_ALIKE, ImportChoices, Sheet, Source, unique_name
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import msg, plural
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.progress import Context

# From this size, a text file is looked through before it is loaded.
_LARGE_FILE = 100_000_000


@dataclass(frozen=True)
class Imported:
    """An imported sheet, with what the preview shows of its file.

    `found` holds the settings that were used, whether stated or detected.
    """

    sheet: Sheet
    found: ImportChoices
    worksheets: tuple[str, ...] = ()
    can_stack: bool = False


def read_bytes(path: Path, limit: int = MOST_BYTES) -> bytes:
    """The content of a file, or an `InputError` that says why it cannot be read."""
    with open_to_read(path) as file:
        check_bytes(os.fstat(file.fileno()).st_size, limit)
        return file.read()


def _read_table_file(path: Path, choices: ImportChoices, context: Context) -> bytes:
    with open_to_read(path) as file:
        size = os.fstat(file.fileno()).st_size
        check_bytes(size)
        if size <= _LARGE_FILE:
            return file.read()
        if not is_workbook(file.read(8)):
            check_text_file(file, choices.encoding, choices.separator, context)
    return read_bytes(path)  # opened anew, since reading on would copy it to join it to the buffer


def import_file(path: Path, choices: ImportChoices, language: str, context: Context) -> Imported:
    """Read a workbook or a text file, told apart by its content and not by its name."""
    content = _read_table_file(path, choices, context)
    if is_workbook(content):
        book = open_workbook(content, context)
        if choices.worksheet == ALL_ALIKE:
            grid = stack_worksheets(book, language, context.part(0, 2))
        else:
            grid = choose_worksheet(book, choices.worksheet, context.part(0, 2))
        ignored = [name for name in ("separator", "encoding") if getattr(choices, name)]
    else:
        text, encoding = decode(content, choices.encoding)
        grid = _text_grid(text, choices, context.part(0, 2))
        grid.encoding = encoding
        grid.notes += [] if choices.encoding else guessed_encoding_notes(encoding)
        del text
        ignored = ["sheet"] if choices.worksheet else []
    if ignored:
        grid.notes.append(_ignored_options_note(ignored))

    del content  # a long file would otherwise stay in memory twice beside its cells
    imported = _import_grid(grid, path.stem, choices, language, context.part(1, 2))
    source = Source(str(path.absolute()), replace(choices, worksheet=grid.worksheet))
    return replace(imported, sheet=replace(imported.sheet, source=source))


def import_text(
    text: str, name: str, choices: ImportChoices, language: str, context: Context
) -> Imported:
    """Read pasted text as a text file would be."""
    grid = _text_grid(text, choices, context.part(0, 2))
    return _import_grid(grid, name, choices, language, context.part(1, 2))


def _ignored_options_note(names: list[str]) -> Note:
    message = msg("A setting that does not apply to this kind of file was not used.")
    return warning("ignored_options", message.with_flags(", ".join(f"--{name}" for name in names)))


def _text_grid(text: str, choices: ImportChoices, context: Context) -> Grid:
    has_tags = is_markup(text)
    check_text(text, choices.separator, context, has_tags)
    if has_tags:
        return read_markup(text, context)
    return read_delimited(text, choices.separator, context, choices.header_row or 0)


def _import_grid(
    grid: Grid, name: str, choices: ImportChoices, language: str, context: Context
) -> Imported:
    if not choices.separator:
        grid = split_single_column(grid, context.part(0, 2))
    if choices.header_row is None:
        transpose_if_sideways(grid)
    header = find_header(grid.rows, choices.header_row)
    body = join_split_values(read_body(grid, header, context.part(0, 2)))

    habits = ReadingDefaults(
        language,
        stated_decimal=choices.decimal,
        stated_order=choices.date_order,
        separator=grid.separator,
        from_1904=grid.from_1904,
    )
    sheet = sheet_of(name, body.headings, body.columns, habits, context.part(1, 2))
    notes = (*grid.notes, *_title_notes(grid, header), *body.notes)
    sheet = replace(sheet, row_ids=Blocks([body.numbers]), notes=notes, numbered_as_file=True)

    row = 0 if header.row is None else header.row + 1
    found = ImportChoices(
        worksheet=grid.worksheet, header_row=row, separator=grid.separator, encoding=grid.encoding
    )
    return Imported(sheet, found, grid.worksheets, can_stack=bool(grid.alike))


def _title_notes(grid: Grid, header: Header) -> list[Note]:
    """A note on the lines above the table, if there are any."""
    above = grid.rows[: header.body if header.row is None else header.row]
    lines = [text for row in above if (text := " ".join(" ".join(map(str, row)).split()))]
    if not lines:
        return []
    message = plural(
        "{n} line above the table was skipped: “{text}”.",
        "{n} lines above the table were skipped, from “{text}”.",
        len(lines),
        text=lines[0][:60],
    )
    return [info("skipped_title", message)]


def sheet_of(
    name: str,
    headings: Sequence[str],
    cells: Sequence[Array],
    habits: ReadingDefaults,
    context: Context,
) -> Sheet:
    """Type the columns and guess their roles. An empty heading is named after its position."""
    kinds = [guess_kind(heading, array) for heading, array in zip(headings, cells, strict=True)]
    habits = _with_file_conventions(habits, kinds, cells)

    columns: list[Column] = []
    for index, heading in enumerate(headings):
        context.report(index / len(headings))
        reading = guess_reading(heading, cells[index], habits, kinds[index])
        label = unique_name(heading or f"C{index + 1}", {column.name for column in columns})
        column = Column.of(index + 1, label, reading, cells[index])
        columns.append(replace(column, heading=label))

    size = len(cells[0]) if cells else 0
    return with_best_reading(Sheet(name, tuple(columns), Blocks([np.arange(1, size + 1)])))


def _with_file_conventions(
    habits: ReadingDefaults, kinds: list[Kind], cells: Sequence[Array]
) -> ReadingDefaults:
    """Add the decimal mark and the order of dates that the columns prove, where they all agree."""
    texts: dict[Kind, list[str]] = {kind: [] for kind in Kind}
    for kind, array in zip(kinds, cells, strict=True):
        texts[kind] += [cell for cell in sample_cells(array) if isinstance(cell, str)]

    marks = decimal_evidence(t for t in texts[Kind.NUMBER] if not t.isdecimal()).proven
    orders = order_evidence(texts[Kind.DATE]).keys() - {"both"}
    return replace(
        habits,
        shown_decimal=next(iter(marks)) if len(marks) == 1 else "",
        shown_order=next(iter(orders)) if len(orders) == 1 else "",
    )
