"""Text with separators, from a file or the clipboard, into a grid."""

import csv
import io
import re
from collections import Counter
from itertools import islice
from typing import Any

from fiabstudio.errors import InputError
from fiabstudio.language import msg
from fiabstudio.notes import warning
from fiabstudio.progress import Context
from fiabstudio.sheets.files.grid import Grid, check_extent
from fiabstudio.sheets.reading.guess import kind_of_cell
from fiabstudio.sheets.reading.rules import Kind

NO_SEPARATOR = "none"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*\r?(\n|\r)', re.IGNORECASE)
_SAMPLE_LINES = 200
_ROWS_AT_ONCE = 20_000


def read_delimited(text: str, separator: str, context: Context) -> Grid:
    if declared := _SEPARATOR_LINE.match(text):
        # The line is left empty, so that rows keep the numbers they have in an editor.
        separator, text = separator or declared[1], "\n" + text[declared.end() :]
    lines = list(islice(filter(str.strip, io.StringIO(text[:1_000_000], None)), _SAMPLE_LINES))
    grid = Grid([], separator=separator or _separator_of(lines))
    if not separator and grid.separator == NO_SEPARATOR:
        _note_doubtful_commas(grid, lines)
    if grid.separator == " ":
        text = re.sub(r"(?m)^ +| +(?=\r?$)", "", text)

    line_count = max(text.count("\n"), text.count("\r"), 1)
    check_extent(line_count, 1)
    reader = _reader(io.StringIO(text, None), grid.separator)
    widest = 0
    try:
        while rows := list(islice(reader, _ROWS_AT_ONCE)):
            grid.rows += rows
            widest = max(widest, *map(len, rows))
            check_extent(len(grid.rows), widest)
            context.report(len(grid.rows) / (line_count + 1))
    except csv.Error as error:
        raise _open_quote(len(grid.rows) + 1) from error
    if '"' in text and len(grid.rows) < line_count:
        _check_quotes(grid, text)
        _undo_stray_quotes(grid, text, widest)
    return grid


def _reader(lines: io.StringIO | list[str], separator: str, strict: bool = False) -> Any:
    delimiter = "\x1f" if separator == NO_SEPARATOR else separator
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _open_quote(row: int) -> InputError:
    return InputError(
        msg("A quotation mark opened at or after row {row:#} is never closed.", row=row)
    )


def _check_quotes(grid: Grid, text: str) -> None:
    """A quote left open swallows the rows after it into one cell, without any error."""
    reader = _reader(io.StringIO(text, None), grid.separator, strict=True)
    while True:
        start = reader.line_num
        try:
            if next(reader, None) is None:
                return
        except csv.Error as error:
            if reader.line_num > start + 1:
                raise _open_quote(start + 1) from error


def _undo_stray_quotes(grid: Grid, text: str, width: int) -> None:
    """An inch mark can close a quote opened rows earlier; the cell then holds whole rows."""
    for number, row in enumerate(grid.rows, 1):
        if any(
            "\n" in cell and cell.count(grid.separator) >= cell.count("\n") * max(1, width - 1)
            for cell in row
        ):
            plain = [line.rstrip("\n").split(grid.separator) for line in io.StringIO(text, None)]
            if max(map(len, plain)) > width:
                raise _open_quote(number)
            grid.rows = [
                [c[1:-1] if len(c) > 1 and c[0] == c[-1] == '"' else c for c in cells]
                for cells in plain
            ]
            message = msg(
                "A quotation mark in row {row:#} of the file has no partner, and was read "
                "as plain text.",
                row=number,
            )
            grid.notes.append(warning("stray_quote", message))
            return


def _separator_of(lines: list[str]) -> str:
    """The separator that cuts most lines into the same number of fields."""
    shares = {}
    for separator in "\t;|,":
        try:
            widths = Counter(len(row) for row in _reader(lines, separator))
        except csv.Error:
            continue
        split = [count for width, count in widths.items() if width > 1]
        if split and 5 * sum(split) >= 2 * widths.total():
            shares[separator] = (max(split) + sum(split)) / widths.total()
    if "," in shares and len(shares) == 1 and _commas_are_in_numbers(lines):
        del shares[","]
    if "," in shares:  # commas turn up inside numbers and sentences; the others hardly ever
        shares[","] *= 0.55
    if shares:
        return max(shares, key=shares.__getitem__)
    values = [line for line in lines if line.lstrip()[:1].isdigit()]
    apart = sum(kind_of_cell(line.strip()) is Kind.TEXT and " " in line.strip() for line in values)
    return " " if 2 * apart > len(values) else NO_SEPARATOR


def _commas_are_in_numbers(lines: list[str]) -> bool:
    """Whether this is one column of 4391,32 or several apart by spaces, rather than a CSV."""
    body = [line.strip() for line in lines if line.lstrip()[:1].isdigit()]
    first = next((i for i, line in enumerate(lines) if line.lstrip()[:1].isdigit()), 0)
    if not body or any(re.search(r"(?<!\d),|,(?!\d)", line) for line in body):
        return False
    if first:
        return not re.search(r",(?! )", lines[first - 1])
    if any(kind_of_cell(part) is Kind.TEXT for line in body for part in line.split()[:1]):
        return False
    # Without a heading, 120,1 and 340,0 are times with their status: no decimal ends in ",0".
    endings = {line.rpartition(",")[2] if "," in line else "" for line in body}
    return not endings <= {"0", "1"}


def _note_doubtful_commas(grid: Grid, lines: list[str]) -> None:
    if lines and all(re.fullmatch(r"\d+,\d+", line.strip()) for line in lines):
        message = msg(
            "“{text}” was read as one number, not as two columns. If that is wrong, state the "
            "separator.",
            text=lines[0].strip(),
        )
        grid.notes.append(warning("ambiguous_separator", message))
