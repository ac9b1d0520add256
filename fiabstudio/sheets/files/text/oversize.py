"""Refusing a text that is too large, from a quick look at it piece by piece.

Only what is sure to be too large is refused here. The readers check the rest as they go.
"""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import BinaryIO

import numpy as np

from fiabstudio.sheets.files.decoding import detect_encoding
from fiabstudio.sheets.files.grid import (
    MOST_COLUMNS,
    check_cell_count,
    check_extent,
    is_within_limits,
)
from fiabstudio.sheets.files.strays import FAR_COLUMNS
from fiabstudio.sheets.files.text.separator import detect_separator, sample_lines
from fiabstudio.sheets.files.text.splitting import delimiter_of, row_reader
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context

LONGEST_LINE = 1_000_000
# No longer than a line may be, so that a line that is too long always runs over a piece's end.
_PIECE = LONGEST_LINE
_CELL_TAG = re.compile(r"<(?:\w+:)?(?:td|cell)\b", re.IGNORECASE)

# Gives the text from its start, each time that it is called, with line feeds as its line ends.
_Pieces = Callable[[], Iterator[str]]


def check_text(text: str, separator: str, context: Context, may_be_markup: bool = False) -> None:
    """Refuse a text with an endless line or too many cells. An empty `separator` is detected."""

    def pieces() -> Iterator[str]:
        lines = io.IncrementalNewlineDecoder(None, True)
        for start in range(0, len(text), _PIECE):
            context.check()
            yield lines.decode(text[start : start + _PIECE])

    _check(pieces, separator, may_be_markup)


def check_text_file(file: BinaryIO, encoding: str, separator: str, context: Context) -> None:
    """As `check_text`, without holding the file in memory."""
    # Ending the sample on a line keeps it from ending within a character.
    file.seek(0)
    sample = file.read(_PIECE)
    encoding = encoding or detect_encoding(sample.rpartition(b"\n")[0] or sample)

    def pieces() -> Iterator[str]:
        text.seek(0)
        while piece := text.read(_PIECE):
            context.check()
            yield piece

    with suppress(LookupError, UnicodeError):  # a wrong encoding is reported on decoding
        text = io.TextIOWrapper(file, encoding, errors="replace")
        try:
            _check(pieces, separator, may_be_markup=True)
        finally:
            text.detach()


def _check(pieces: _Pieces, separator: str, may_be_markup: bool) -> None:
    start = next(pieces(), "")
    if may_be_markup and start.lstrip("\ufeff \t\n")[:1] == "<":
        _check_markup(pieces)
        return

    line_count = _count_lines(pieces())
    if is_within_limits(line_count, MOST_COLUMNS):
        return
    lines = sample_lines(start)
    separator = separator or detect_separator(lines)
    width = _width(lines, separator)
    if not is_within_limits(line_count, width):
        check_extent(_count_filled_rows(pieces(), delimiter_of(separator)), width)


def _check_markup(pieces: _Pieces) -> None:
    count = 0
    for piece in pieces():
        # One program wrote the whole file, so its first cell shows how all are spelt.
        if tag := _CELL_TAG.search(piece):
            count += piece.count(tag[0])
            check_cell_count(count)


def _count_lines(pieces: Iterator[str]) -> int:
    """The number of lines, none of which may be too long."""
    count, length = 1, 0
    for piece in pieces:
        first = piece.find("\n")
        length += len(piece) if first < 0 else first
        if length > LONGEST_LINE:
            raise InputError(
                msg(
                    "Line {line:#} holds more than {limit} characters, so this is not a table "
                    "with one row to a line.",
                    line=count,
                    limit=LONGEST_LINE,
                )
            )
        if first >= 0:
            count, length = count + piece.count("\n"), len(piece) - piece.rfind("\n") - 1
    return count


def _width(lines: list[str], separator: str) -> int:
    """The number of columns in the first lines, short of any stray cell."""
    gap = delimiter_of(separator) * FAR_COLUMNS
    try:
        rows = row_reader((line.partition(gap)[0].strip(" ") for line in lines), separator)
        # The words of a title are not columns, so the median is taken.
        widths = sorted(map(len, rows))
    except csv.Error:
        return 1
    return widths[len(widths) // 2] if widths else 1


def _count_filled_rows(pieces: Iterator[str], delimiter: str) -> int:
    """The number of rows with something in them. A line end within quotes ends no row."""
    blanks = f'{delimiter} "\r'.encode()
    count = quotes = 0
    for piece in pieces:
        content = piece.encode(errors="replace")
        if quotes % 2 or b'"' in content:
            codes = np.frombuffer(content, np.uint8).copy()
            marks, ends = (np.flatnonzero(codes == ord(mark)) for mark in '"\n')
            codes[ends[(quotes + marks.searchsorted(ends)) % 2 == 1]] = ord(" ")
            content, quotes = codes.tobytes(), quotes + len(marks)
        is_end = np.frombuffer(content.translate(None, blanks), np.uint8) == ord("\n")
        count += int(np.count_nonzero(is_end[1:] > is_end[:-1]))
    return count
