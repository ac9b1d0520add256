"""Quotation marks with no partner, which would swallow the next rows of a text into one cell."""

import csv
import io
from itertools import chain

from fiabstudio.sheets.files.grid import Grid
from fiabstudio.sheets.files.text.splitting import lines_of, pieces_of, row_reader
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import first_few, msg, plural
from fiabstudio.support.notes import Note, warning

# With more, the file follows other rules than ours.
_MOST_MENDED = 50


def _unclosed_quote_error(row: int) -> InputError:
    return InputError(
        msg("A quotation mark opened at or after row {row:#} is never closed.", row=row)
    )


def stray_quote_warning(rows: list[int]) -> Note:
    message = plural(
        "A quotation mark in row {rows} of the file has no partner. Check that row.",
        "A quotation mark has no partner in {n} rows of the file: {rows}. Check those rows.",
        len(rows),
        rows=first_few([str(row) for row in rows]),
    )
    return warning("stray_quote", message)


def with_quotes_closed(text: str, separator: str) -> tuple[str, list[int]]:
    """The text with each quote that is left open confined to its line, and those lines' numbers."""
    lines = list(lines_of(pieces_of(text)))
    mended: list[int] = []
    while (index := _first_open_line(lines, separator, mended[-1] if mended else 0)) is not None:
        if len(mended) == _MOST_MENDED:
            raise _unclosed_quote_error(mended[0])
        neighbour = lines[index - 1] if index else lines[1]
        lines[index] = _closed(lines[index], separator, _width(neighbour, separator))
        mended.append(index + 1)
    return "".join(lines) if mended else text, mended


def _first_open_line(lines: list[str], separator: str, start: int) -> int | None:
    """The index of the first line, from `start` on, that opens a quote which is never closed."""
    reader = row_reader(lines[start:], separator, strict=True)
    while True:
        before = reader.line_num
        try:
            if next(reader, None) is None:
                return None
        except csv.Error:
            if reader.line_num > before + 1:
                return int(start + before)


def _width(line: str, separator: str) -> int:
    return len(next(row_reader([line], separator), ()))


def _closed(line: str, separator: str, width: int) -> str:
    """The line without its last quote if it then has `width` cells; else it was cut short."""
    before, _, after = line.rpartition('"')
    if _width(before + after, separator) == width:
        return before + after
    return line.rstrip("\n") + '"\n'


def undo_inch_marks(grid: Grid, text: str, width: int) -> None:
    """Read quotes as plain text if a cell holds whole rows.

    That happens when an inch mark closes a quote that was opened rows earlier.
    """

    def holds_rows(cell: str | None) -> bool:
        if not cell or "\n" not in cell:
            return False
        return cell.count(grid.separator) >= cell.count("\n") * max(1, width - 1)

    cells_of_rest = (column.cells for batch in grid.rest for column in batch.columns)
    if not any(map(holds_rows, chain(*grid.rows, *cells_of_rest))):
        return

    for number, row in enumerate(row_reader(lines_of(pieces_of(text)), grid.separator), 1):
        if any(map(holds_rows, row)):
            _split_ignoring_quotes(grid, text, width, stray_row=number)
            return


def _split_ignoring_quotes(grid: Grid, text: str, width: int, stray_row: int) -> None:
    rows = [line.rstrip("\n").split(grid.separator) for line in io.StringIO(text, None)]
    if max(map(len, rows)) > width:  # some quotes did protect a separator
        raise _unclosed_quote_error(stray_row)

    grid.rest = []
    grid.rows = [
        [cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell for cell in row]
        for row in rows
    ]
    grid.notes.append(stray_quote_warning([stray_row]))
