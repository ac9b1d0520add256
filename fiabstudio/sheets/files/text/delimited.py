"""Text with separators, from a file or the clipboard, into a grid."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from fiabstudio.sheets.cells import as_cell
from fiabstudio.sheets.files.grid import Grid, check_extent
from fiabstudio.sheets.files.strays import stray_notes
from fiabstudio.sheets.files.text.separator import detect_separator, sample_lines
from fiabstudio.sheets.files.text.space_aligned import quote_headings
from fiabstudio.sheets.files.text.splitting import (
    NO_SEPARATOR,
    batch_of,
    lines_of,
    pieces_of,
    row_reader,
    unquoted_batch,
)
from fiabstudio.sheets.files.text.stray_quotes import (
    stray_quote_warning,
    undo_inch_marks,
    with_quotes_closed,
)
from fiabstudio.sheets.files.text.stray_text import text_without_strays
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.notes import warning
from fiabstudio.support.progress import Context

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*\r?(\n|\r)', re.IGNORECASE)
_ROWS_AT_ONCE = 5000
# Well over the number of filled rows in which headings are looked for.
_FIRST_ROWS = 1000


def read_delimited(text: str, separator: str, context: Context, header_row: int = 0) -> Grid:
    """Cut a text into rows and fields. An empty `separator` is detected.

    `header_row` is the number of the row of headings, if the user stated it.
    """
    if declared := _SEPARATOR_LINE.match(text):
        # The line is left empty, so that rows keep the numbers they have in an editor.
        separator, text = separator or declared[1], "\n" + text[declared.end() :]

    lines = sample_lines(text)
    grid = Grid([], separator=separator or detect_separator(lines))
    if not separator and grid.separator == NO_SEPARATOR:
        _note_ambiguous_commas(grid, lines)
    if grid.separator == " ":
        text = re.sub(r"(?m)^ +| +(?=\r?$)", "", quote_headings(text))

    text, strays = text_without_strays(text, grid.separator)
    grid.notes += stray_notes(strays)

    line_count = max(text.count("\n"), text.count("\r"), 1)
    check_extent(line_count, 1)
    length, width, is_whole = _fill(grid, text, header_row, context, line_count)

    # Looking for stray quotes means reading again, so it waits for a row that spans lines.
    if length < line_count and '"' in text:
        text, mended = with_quotes_closed(text, grid.separator)
        if mended:
            grid.rows, grid.rest = [], []
            grid.notes.append(stray_quote_warning(mended))
            length, width, is_whole = _fill(grid, text, header_row, context, line_count)
        undo_inch_marks(grid, text, width)
    if not is_whole:
        raise InputError(
            msg(
                "A cell at or after row {row:#} holds more than {limit} characters.",
                row=length + 1,
                limit=csv.field_size_limit(),
            )
        )
    return grid


def _fill(
    grid: Grid, text: str, header_row: int, context: Context, line_count: int
) -> tuple[int, int, bool]:
    """Fill the grid. Return its length, its width, and False if an endless cell stopped it."""
    length = widest = 0
    try:
        for added, width in _add_rows(grid, text, header_row):
            length, widest = length + added, max(widest, width)
            check_extent(length, widest)
            context.report(length / (line_count + 1))
    except csv.Error:
        return length, widest, False
    return length, widest, True


def _add_rows(grid: Grid, text: str, header_row: int) -> Iterator[tuple[int, int]]:
    """Fill the grid, and yield the number of rows and of columns that each step added.

    The first rows are kept as lists, to look for the headings in. The others go straight into
    columns.
    """
    pieces, filled = pieces_of(text), 0
    # A quoted cell may run over from one piece into the next.
    quoted = '"' in text
    if quoted:
        reader = row_reader(lines_of(pieces), grid.separator)
        runs = iter(lambda: list(islice(reader, _ROWS_AT_ONCE)), [])
    else:
        runs = (list(row_reader(lines_of([piece]), grid.separator)) for piece in pieces)

    for rows in runs:
        searched = rows[max(0, header_row - len(grid.rows)) :]
        filled += len(list(islice(filter(_is_filled, searched), _FIRST_ROWS)))
        grid.rows += rows
        yield len(rows), max(map(len, rows))
        if filled >= _FIRST_ROWS:
            break

    length = len(grid.rows)
    batches = (
        (batch_of(rows, length) for rows in runs)
        if quoted
        else (unquoted_batch(piece, grid.separator, length) for piece in pieces)
    )
    for batch in batches:
        grid.rest.append(batch)
        length += batch.length
        yield batch.length, len(batch.columns)


def _is_filled(row: list[str]) -> bool:
    return any(map(as_cell, row))


def _note_ambiguous_commas(grid: Grid, lines: list[str]) -> None:
    if lines and all(re.fullmatch(r"\d+,\d+", line.strip()) for line in lines):
        message = msg(
            "“{text}” was read as one number, not as two columns. If that is wrong, state the "
            "separator.",
            text=lines[0].strip(),
        )
        grid.notes.append(warning("ambiguous_separator", message.with_flags("--separator")))
