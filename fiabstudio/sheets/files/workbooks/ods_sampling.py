"""A quick look through a large ods workbook, to refuse one that is sure to be too large."""

import re
from collections.abc import Iterable

from fiabstudio.sheets.files.grid import check_extent
from fiabstudio.sheets.files.strays import FAR_COLUMNS, MOST_STRAYS

_TABLE, _ROW_END, _VALUE = b"<table:table ", b"</table:table-row>", b"office:value-type"
_CELL = re.compile(rb"<table:(?:covered-)?table-cell\b[^>]*")
_REPEATS = re.compile(rb'columns-repeated="(\d{1,9})"')


def check_sample(pieces: Iterable[bytes]) -> None:
    """Count the rows in these pieces of XML, and measure one row in each."""
    rows = 0
    for piece in pieces:
        if (start := piece.rfind(_TABLE)) >= 0:
            rows, piece = 0, piece[start:]
        *first, rest = piece.split(_ROW_END, 2)
        # With so many values below it, the row is no stray.
        if len(first) == 2 and len(rest.split(_VALUE, MOST_STRAYS + 1)) > MOST_STRAYS + 1:
            check_extent(rows + 2, _width(first[1]))
        rows += piece.count(_ROW_END)


def _width(row: bytes) -> int:
    """The last column that a row fills, short of any stray cell."""
    width = column = 0
    for cell in _CELL.findall(row):
        if column - width >= FAR_COLUMNS:
            break
        column += int(found[1]) if (found := _REPEATS.search(cell)) else 1
        if _VALUE in cell:
            width = column
    return width
