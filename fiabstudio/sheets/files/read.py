"""From a file or pasted text to a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.errors import InputError
from fiabstudio.language import first_few, msg, plural
from fiabstudio.notes import Note, info, warning
from fiabstudio.progress import Context
from fiabstudio.saving import cause_of
from fiabstudio.sheets.blocks import Blocks
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.files.body import body_of
from fiabstudio.sheets.files.decoding import decode
from fiabstudio.sheets.files.delimited import read_delimited
from fiabstudio.sheets.files.grid import Grid, check_bytes
from fiabstudio.sheets.files.header import Header, find_header
from fiabstudio.sheets.files.markup import is_markup, read_markup
from fiabstudio.sheets.files.reshaping import turn_if_sideways, with_parts_joined
from fiabstudio.sheets.files.workbook import Workbook, is_workbook, open_workbook
from fiabstudio.sheets.reading.dates import order_evidence
from fiabstudio.sheets.reading.guess import Habits, guess_kind, guess_reading, some_cells
from fiabstudio.sheets.reading.numbers import decimal_evidence
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.role_guess import guess_roles
from fiabstudio.sheets.roles import ROLES
from fiabstudio.sheets.sheet import ImportChoices, Sheet, Source, unique_name


@dataclass(frozen=True)
class Imported:
    """A sheet, with what was found about its file for the preview to show."""

    sheet: Sheet
    found: ImportChoices
    worksheets: tuple[str, ...] = ()


def read_bytes(path: Path) -> bytes:
    try:
        check_bytes(path.stat().st_size)
        return path.read_bytes()
    except FileNotFoundError as error:
        raise InputError(msg("The file “{file}” does not exist.", file=str(path))) from error
    except OSError as error:
        raise InputError(
            msg("“{file}” could not be read: {cause}.", file=path.name, cause=cause_of(error))
        ) from error


def import_file(path: Path, choices: ImportChoices, language: str, context: Context) -> Imported:
    content = read_bytes(path)
    if is_workbook(content):
        book = open_workbook(content, context)
        grid = _worksheet(book, choices.worksheet, context.part(0, 2))
    else:
        text, encoding = decode(content, choices.encoding)
        grid = _text_grid(text, choices, context.part(0, 2))
        grid.encoding = encoding
    imported = _import_grid(grid, path.stem, choices, language, context.part(1, 2))
    source = Source(str(path.absolute()), replace(choices, worksheet=grid.worksheet))
    return replace(imported, sheet=replace(imported.sheet, source=source))


def import_text(
    text: str, name: str, choices: ImportChoices, language: str, context: Context
) -> Imported:
    grid = _text_grid(text, choices, context.part(0, 2))
    return _import_grid(grid, name, choices, language, context.part(1, 2))


def _text_grid(text: str, choices: ImportChoices, context: Context) -> Grid:
    return (
        read_markup(text) if is_markup(text) else read_delimited(text, choices.separator, context)
    )


def _worksheet(book: Workbook, wanted: str, context: Context) -> Grid:
    """The one asked for, or else the visible one that looks most like data."""
    if wanted and wanted not in book.names:
        raise InputError(
            msg(
                "There is no worksheet “{name}”. The workbook has: {names}.",
                name=wanted,
                names=book.names,
            )
        )
    names = [wanted] if wanted else [n for n in book.names if n not in book.hidden] or book.names
    best, best_score, with_data, refusal = Grid([]), (False, False, 0), [], None
    for index, name in enumerate(names):
        try:
            grid = book.grid(name, context.part(index, len(names)))
        except InputError as error:
            refusal = refusal or InputError(
                msg("Worksheet “{name}”: {problem}", name=name, problem=error.message)
            )
            continue
        header = find_header(grid.rows, None)
        score = (header.has_values, header.roles_named > 0, len(grid.rows) - header.body)
        if header.has_values and header.roles_named:
            with_data.append(name)
        if score > best_score:
            best, best_score = grid, score
    if refusal and not with_data:
        raise refusal
    best.worksheets = book.names
    if refusal:
        best.notes.append(warning("unread_worksheet", refusal.message))
    if others := [name for name in with_data if name != best.worksheet]:
        message = msg(
            "The worksheet “{name}” was read. There is also data in {others}.",
            name=best.worksheet,
            others=first_few(others),
        )
        best.notes.append(warning("other_worksheets", message))
    elif len(names) > 1:
        best.notes.append(
            info("worksheet", msg("The worksheet “{name}” was read.", name=best.worksheet))
        )
    return best


def _import_grid(
    grid: Grid, name: str, choices: ImportChoices, language: str, context: Context
) -> Imported:
    if choices.header_row is None:
        turn_if_sideways(grid)
    header = find_header(grid.rows, choices.header_row)
    body = with_parts_joined(body_of(grid, header, context.part(0, 2)))
    habits = Habits(
        language,
        choices.decimal,
        choices.date_order,
        separator=grid.separator,
        from_1904=grid.from_1904,
    )
    sheet = sheet_of(name, body.headings, body.columns, habits, context.part(1, 2))
    notes = (*grid.notes, *_title_notes(grid, header), *body.notes)
    sheet = replace(sheet, row_ids=Blocks([body.numbers]), notes=notes, numbered_as_file=True)
    row = 0 if header.row is None else header.row + 1
    found = ImportChoices(grid.worksheet, row, grid.separator, grid.encoding)
    return Imported(sheet, found, grid.worksheets)


def _title_notes(grid: Grid, header: Header) -> list[Note]:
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
    name: str, headings: Sequence[str], cells: Sequence[Array], habits: Habits, context: Context
) -> Sheet:
    """Type the columns and guess their roles. An empty heading is named after its position."""
    listed = [column.tolist() for column in cells]
    kinds = [guess_kind(heading, column) for heading, column in zip(headings, listed, strict=True)]
    texts: dict[Kind, list[str]] = {kind: [] for kind in Kind}
    for kind, column in zip(kinds, listed, strict=True):
        texts[kind] += [cell for cell in some_cells(column) if isinstance(cell, str)]
    marks = decimal_evidence(t for t in texts[Kind.NUMBER] if not t.isdecimal()).proven
    orders = order_evidence(texts[Kind.DATE]).keys() - {"both"}
    habits = replace(
        habits,
        shown_decimal=next(iter(marks)) if len(marks) == 1 else "",
        shown_order=next(iter(orders)) if len(orders) == 1 else "",
    )
    columns: list[Column] = []
    for index, heading in enumerate(headings):
        context.report(index / len(headings))
        reading = guess_reading(heading, listed[index], habits, kinds[index])
        label = unique_name(heading or f"C{index + 1}", {column.name for column in columns})
        column = Column.of(index + 1, label, reading, cells[index])
        columns.append(replace(column, heading=label))
    roles = guess_roles(columns)
    for role, column_id in roles.items():
        if ROLES[role].kind is Kind.TEXT:
            columns[column_id - 1] = columns[column_id - 1].read_as(Kind.TEXT)
    size = len(cells[0]) if cells else 0
    return Sheet(name, tuple(columns), Blocks([np.arange(1, size + 1)]), roles)
