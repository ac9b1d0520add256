"""What calamine does not report about an xlsb workbook, read from its records ([MS-XLSB] 2.1.4)."""

import io
from collections.abc import Iterator

import numpy as np

from fiabstudio.sheets.files.strays import FilledCell, Outskirts
from fiabstudio.sheets.files.workbooks.details import WorksheetDetails
from fiabstudio.sheets.files.workbooks.zip_parts import ZipParts
from fiabstudio.support.arrays import Array
from fiabstudio.support.progress import Context

_ROW, _BLANK_CELL, _LAST_CELL = 0, 1, 11  # BrtRowHdr, BrtCellBlank, BrtFmlaError
_WORKBOOK_PROPERTIES, _SHEET = 0x99, 0x9C  # BrtWbProp, BrtBundleSh
_CHUNK = 1_000_000
# A record's type and length take at most six bytes, and the number of a row or a column four.
_HEAD = 10


class XlsbInspector:
    """A scan of an xlsb workbook, for its system of dates and the extent of its worksheets."""

    def __init__(self, archive: ZipParts) -> None:
        self._archive, self.from_1904 = archive, False
        self._parts: dict[str, str] = {}
        stream = io.BytesIO(archive.read(archive.book))
        while kind := _read_varint(stream):
            record = io.BytesIO(stream.read(_read_varint(stream)))
            if kind == _WORKBOOK_PROPERTIES:
                self.from_1904 = bool(int.from_bytes(record.read(1)) & 1)
            elif kind == _SHEET:
                record.seek(8)
                link, name = _read_text(record), _read_text(record)
                self._parts[name] = archive.links.get(link, "")

    def inspect(self, worksheet: str, context: Context) -> WorksheetDetails:
        """The stray cells of a worksheet, which is refused if it is too large."""
        outskirts = Outskirts()
        for cells in self._cells(self._parts[worksheet], context):
            outskirts.add(cells)
        return WorksheetDetails(strays=outskirts.strays())

    def copy_without(self, worksheet: str, strays: list[FilledCell], context: Context) -> bytes:
        """A copy of the workbook in which these cells are blank."""
        part = self._parts[worksheet]
        with self._archive.open(part) as stream:
            content = bytearray(stream.read())
        for cell in strays:
            content[cell.offset] = _BLANK_CELL
        return self._archive.copy_with({part: [content]})

    def _cells(self, part: str, context: Context) -> Iterator[Array]:
        """The row, column and offset of the filled cells, a piece of the sheet at a time."""
        size = self._archive.parts[part].file_size
        offset, row, rest = 0, 0, b""
        with self._archive.open(part) as stream:
            while piece := stream.read(_CHUNK):
                context.report(stream.tell() / size)
                content = rest + piece + bytes(_HEAD * (stream.tell() == size))
                starts, stop = _row_and_cell_records(content)
                cells, row = _positions(content, starts, row)
                cells[:, 2] += offset
                yield cells
                stream.seek(max(0, stop - len(content)), io.SEEK_CUR)
                offset, rest = offset + stop, content[stop:]


def _row_and_cell_records(content: bytes) -> tuple[list[int], int]:
    """Where the records of rows and cells start, and where the first one left unread does."""
    starts, place, last = [], 0, len(content) - _HEAD
    while place < last:
        kind, length = content[place], content[place + 1]
        if kind <= _LAST_CELL:
            starts.append(place)
        if kind | length < 0x80:  # nearly all records, which are worth a short cut
            place += length + 2
        else:
            head = io.BytesIO(content[place : place + _HEAD])
            _read_varint(head)
            place += _read_varint(head) + head.tell()
    return starts, place


def _positions(content: bytes, starts: list[int], row: int) -> tuple[Array, int]:
    """The filled cells among these records, which begin within `row`; and the row they end in."""
    codes, places = np.frombuffer(content, np.uint8), np.array(starts, np.int64)
    data = places + 2
    for _ in range(3):  # the length may take up to four bytes
        data += codes[data - 1] >> 7
    numbers = codes[data[:, None] + np.arange(4)].view("<u4").ravel()

    is_row = codes[places] == _ROW
    rows = np.append(row, numbers[is_row])
    cells = np.column_stack([rows[np.cumsum(is_row)], numbers, places])
    return cells[codes[places] > _BLANK_CELL], int(rows[-1])


def _read_text(stream: io.BytesIO) -> str:
    length = int.from_bytes(stream.read(4), "little", signed=True)
    return stream.read(2 * max(length, 0)).decode("utf-16-le", "replace")


def _read_varint(stream: io.BytesIO) -> int:
    """An integer written seven bits to a byte, the eighth saying that more follow."""
    number = 0
    for shift in range(0, 28, 7):
        byte = int.from_bytes(stream.read(1))
        number |= (byte & 0x7F) << shift
        if byte < 0x80:
            break
    return number
