"""What calamine does not report about an xlsx workbook, read from its parts.

Calamine returns error cells as empty, and fills memory with the whole rectangle between the
cells in use, so the extent has to be known before it runs.
"""

import html
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from fiabstudio.sheets.files.strays import CELLS_KEPT, FilledCell, Outskirts
from fiabstudio.sheets.files.workbooks.details import CellPosition, WorksheetDetails
from fiabstudio.sheets.files.workbooks.zip_parts import ZipParts
from fiabstudio.support.errors import InputError
from fiabstudio.support.progress import Context

_LONGEST_ROW = 16_000_000
_CELL = re.compile(rb"<(?:\w+:)?c\b([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_REFERENCE = re.compile(rb'\br="([A-Z]+)(\d+)"')
# What follows the reference of a cell that has more than a format.
_HAS_CONTENT = rb'"[^>]*(?<!/)>(?!\s*</)'
_FILLED = re.compile(rb' r="([A-Z]+)(\d{1,9})' + _HAS_CONTENT)
_COLUMN_AFTER_Z = re.compile(rb' r="([A-Z]{2,})\d+' + _HAS_CONTENT)
_CELL_START = re.compile(rb"<(?:\w+:)?c[ >/]")
_ROW_START = re.compile(rb"<(?:\w+:)?row\b")
_VALUE_ENDS = (b"</v>", b"</is>", b":v>", b":is>")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
_FORMULA = re.compile(rb"<(?:\w+:)?f\b[^>]*>([^<]*)")
_FORMULA_WITHOUT_VALUE = re.compile(rb"f>(?:<v ?/>|<v></v>)?</c>")
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row [^>]*hidden="(?:1|true)"')


class XlsxInspector:
    """A scan of the XML of an xlsx workbook, for the details of its worksheets."""

    def __init__(self, archive: ZipParts, context: Context) -> None:
        self._archive = archive
        settings = archive.elements(archive.book, "workbookPr")
        self.from_1904 = any(given.get("date1904") in ("1", "true") for given in settings)
        self._refused: dict[str, InputError] = {}
        for part in filter(archive.is_large, archive.parts):
            if part in archive.worksheets.values():
                self._sample(part, context.part(0, 10))
            elif part.endswith("sharedstrings.xml"):
                for _ in archive.pieces(part, context.part(0, 10)):  # refuses an endless text
                    pass

    def _sample(self, part: str, context: Context) -> None:
        extent = _Extent()
        try:
            for chunk in self._chunks(part, context):
                extent.add_end_of(chunk)
        except InputError as error:
            self._refused[part] = error

    def copy_without_refused(self) -> bytes | None:
        """A copy in which the worksheets known to be too large are empty; None if none are.

        Calamine holds a file three times over, even to list its worksheets.
        """
        return self._archive.copy_with(dict.fromkeys(self._refused, ())) if self._refused else None

    def inspect(self, worksheet: str, context: Context) -> WorksheetDetails:
        """The details of a worksheet, which is refused if it is too large."""
        part = self._archive.worksheets[worksheet]
        if part in self._refused:
            raise self._refused[part]

        details, extent = WorksheetDetails(may_be_negative=False), _Extent()
        for chunk in self._chunks(part, context):
            extent.add_end_of(chunk)
            extent.outskirts.add(_rightmost_cells(chunk))

            # A plain search comes first, since it is much faster than a regular expression.
            details.may_be_negative |= b"v>-" in chunk
            if b' hidden="' in chunk:
                details.hidden_rows += len(_HIDDEN_ROW.findall(chunk))
            if b't="e"' in chunk or _FORMULA_WITHOUT_VALUE.search(chunk):
                errors = dict(_error_cells(chunk))
                details.error_cells.update(errors)
                extent.outskirts.add([(*place, 0) for place in errors])
        details.strays = extent.outskirts.strays()
        return details

    def copy_without(self, worksheet: str, strays: list[FilledCell], context: Context) -> bytes:
        """A copy of the workbook without these cells."""
        part, names = self._archive.worksheets[worksheet], "|".join(cell.name for cell in strays)
        stray = re.compile(rf'( r="(?:{names})")[^>]*(?<!/)>.*?</(?:\w+:)?c>'.encode(), re.DOTALL)
        chunks = self._chunks(part, context)
        return self._archive.copy_with({part: (stray.sub(rb"\1/>", each) for each in chunks)})

    def _chunks(self, part: str, context: Context) -> Iterator[bytes]:
        """Pieces of the sheet's XML that end between rows."""
        rest = b""
        for piece in self._archive.pieces(part, context):
            whole, end, rest = (rest + piece).rpartition(b"row>")
            if len(rest) > _LONGEST_ROW:
                end, rest = end + rest, b""
            yield whole + end
        yield rest


class _Extent:
    """How far a worksheet reaches, judged by the last cells of each chunk of it."""

    def __init__(self) -> None:
        self.outskirts = Outskirts()
        self._rows_counted = 0

    def add_end_of(self, chunk: bytes) -> None:
        ending = next((ending for ending in _VALUE_ENDS if ending in chunk), None)
        if ending is None:
            return
        # Whatever other kind of value comes later lies within the part that is searched.
        start = len(chunk)
        for _ in range(2 * CELLS_KEPT):
            start = max(0, chunk.rfind(ending, 0, start))
        if cells := list(map(_filled_cell, _FILLED.finditer(chunk, start))):
            self.outskirts.add(cells)
        elif row := _ROW_START.search(chunk):  # cells with no reference just follow one another
            self._rows_counted += chunk.count(row[0])
            stop = chunk.rfind(ending)
            width = len(_CELL_START.findall(chunk, chunk.rfind(row[0], 0, stop), stop))
            self.outskirts.reach(self._rows_counted - 1 - chunk.count(row[0], stop), width - 1)


def _rightmost_cells(chunk: bytes) -> list[FilledCell]:
    """The filled cells of a chunk that lie furthest beyond column Z."""
    counts, cells = Counter(_COLUMN_AFTER_Z.findall(chunk)), list[FilledCell]()
    for letters in sorted(counts, key=_column_number, reverse=True):
        in_column = re.finditer(rb' r="(%b)(\d{1,9})' % letters + _HAS_CONTENT, chunk)
        cells += map(_filled_cell, islice(in_column, min(counts[letters], CELLS_KEPT)))
        if len(cells) >= CELLS_KEPT:
            break
    return cells


def _filled_cell(reference: re.Match[bytes]) -> FilledCell:
    return FilledCell(int(reference[2]) - 1, _column_number(reference[1]) - 1)


def _error_cells(chunk: bytes) -> Iterator[tuple[CellPosition, str]]:
    """The position and the text of each error, and of each formula with no saved result."""
    for attributes, content in _CELL.findall(chunk):
        value = _VALUE.search(content)
        if value and b't="e"' in attributes:
            text = value[1]
        elif not value and b't="str"' not in attributes and (formula := _FORMULA.search(content)):
            text = b"=" + formula[1]
        else:
            continue
        if reference := _REFERENCE.search(attributes):
            place = int(reference[2]) - 1, _column_number(reference[1]) - 1
            yield place, html.unescape(text.decode(errors="replace"))


def _column_number(letters: bytes) -> int:
    """The number of a column from its letters: 1 for A, 27 for AA."""
    number = 0
    for letter in letters[:6]:
        number = number * 26 + letter - ord("A") + 1
    return number
