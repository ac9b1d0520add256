"""The binary records of an xls workbook ([MS-XLS] 2.1.4), for the few that we read ourselves."""

import io
import struct
from collections.abc import Iterator

from xlrd.compdoc import CompDoc

_END, _DATE_MODE = 0x0A, 0x22
# Formula, MulRk, RString, LabelSst, Number, Label, BoolErr and RK: each starts with its position.
_CELLS = frozenset({0x06, 0xBD, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E})


def record_stream(content: bytes) -> bytes:
    """The workbook's records, out of the compound file that holds them."""
    container = CompDoc(content, io.StringIO(), ignore_workbook_corruption=True)
    stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
    return bytes(stream or b"")


def records(stream: bytes) -> Iterator[tuple[int, slice]]:
    """The type of each record, and where its data lie."""
    start = 0
    while start + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, start)
        yield kind, slice(start + 4, start + 4 + length)
        start += 4 + length


def find_setting(stream: bytes, wanted: int) -> slice | None:
    """Where the data of a record lie, if it is among those that come before the sheets."""
    kind, data = next((r for r in records(stream) if r[0] in (wanted, _END)), (_END, None))
    return data if kind == wanted else None


def extent(stream: bytes) -> tuple[int, int]:
    """The number of rows and of columns that the cells of any of the worksheets reach."""
    rows = columns = 0
    for kind, data in records(stream):
        if kind in _CELLS and data.start + 4 <= len(stream):
            row, column = struct.unpack_from("<HH", stream, data.start)
            rows, columns = max(rows, row + 1), max(columns, column + 1)
    return rows, columns


def counts_from_1904(stream: bytes) -> bool:
    place = find_setting(stream, _DATE_MODE)
    return place is not None and stream[place] == b"\x01\x00"
