"""What calamine does not report about an ods workbook, read from its XML."""

import re
from datetime import date, datetime, time
from typing import Any
from xml.parsers import expat

from fiabstudio.sheets.cells import DAY
from fiabstudio.sheets.files.grid import MOST_COLUMNS, check_cell_count
from fiabstudio.sheets.files.strays import MOST_STRAYS, Outskirts
from fiabstudio.sheets.files.workbooks.details import CellPosition, WorksheetDetails
from fiabstudio.sheets.files.workbooks.ods_sampling import check_sample
from fiabstudio.sheets.files.workbooks.serial_dates import cell_of_serial, duration_of
from fiabstudio.sheets.files.workbooks.zip_parts import ZipParts
from fiabstudio.sheets.reading.date_layouts import EARLIEST_YEAR
from fiabstudio.support.progress import Context

_CONTENT = "content.xml"
_START_TAG = re.compile(rb"""<(?:"[^"]*"|'[^']*'|[^>"'])*>""")
_ISO_DURATION = re.compile(
    r"(-)?P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?"
)


class OdsInspector:
    """One pass over the XML of an ods workbook, for the details of all its worksheets."""

    def __init__(self, archive: ZipParts, context: Context) -> None:
        self.from_1904, self._day_zero = False, datetime(1899, 12, 30)
        self._archive = archive
        self._durations: set[str] = set()
        self._details: dict[str, WorksheetDetails] = {}
        self._sheet = WorksheetDetails()
        self._outskirts = Outskirts()
        self._filled: list[tuple[int, int, int]] = []
        self._row = self._column = self._area = 0
        self._row_repeats = 1
        self._error: CellPosition | None = None

        if archive.is_large(_CONTENT):
            check_sample(archive.pieces(_CONTENT, context.part(0, 20)))
        self._parser = parser = expat.ParserCreate()
        parser.StartElementHandler = self._start_element
        parser.CharacterDataHandler = self._read_text
        for piece in archive.pieces(_CONTENT, context.part(0, 4)):
            parser.Parse(piece)
            self._record_filled()
        self._end_table()

    def copy_without_strays(self) -> bytes | None:
        """A copy of the workbook in which the stray cells have no value; None if there are none."""
        offsets = [cell.offset for sheet in self._details.values() for cell in sheet.strays]
        if not offsets:
            return None
        with self._archive.open(_CONTENT) as stream:
            content = bytearray(stream.read())
        for offset in offsets:
            if tag := _START_TAG.match(content, offset):
                # Unknown names of the same length, so that the other offsets still hold.
                blank = tag[0].replace(b"office:", b"unused:").replace(b":formula", b":ignored")
                content[offset : tag.end()] = blank
        return self._archive.copy_with({_CONTENT: [content]})

    def inspect(self, worksheet: str, context: Context) -> WorksheetDetails:
        return self._details.get(worksheet, WorksheetDetails())

    def restore_durations(self, rows: list[list[Any]]) -> None:
        """Turn into durations the cells that calamine gives as text or as early dates.

        Those dates count from the workbook's own day zero, which is not Excel's.
        """
        for row in rows:
            for index, value in enumerate(row):
                if isinstance(value, date) and value.year < EARLIEST_YEAR:
                    moment = (
                        value if isinstance(value, datetime) else datetime.combine(value, time())
                    )
                    serial = (moment - self._day_zero).total_seconds() / DAY
                    row[index] = cell_of_serial(serial, self.from_1904)
                elif value in self._durations and (found := _ISO_DURATION.fullmatch(value)):
                    days, hours, minutes, seconds = map(float, found.groups("0")[1:])
                    length = duration_of(days + (hours * 3600 + minutes * 60 + seconds) / DAY)
                    row[index] = -length if found[1] else length

    def _start_element(self, tag: str, attributes: dict[str, Any]) -> None:
        if tag == "table:table":
            self._end_table()
            self._sheet = self._details.setdefault(
                attributes.get("table:name", ""), WorksheetDetails()
            )
            self._row, self._row_repeats = -1, 1
        elif tag == "table:null-date":
            self._day_zero = datetime.fromisoformat(
                attributes.get("table:date-value", "1899-12-30")
            )
            self.from_1904 = self._day_zero.year == 1904
        elif tag == "table:table-row":
            self._row, self._column = self._row + self._row_repeats, 0
            self._row_repeats = int(attributes.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self._start_cell(attributes)

    def _record_filled(self) -> None:
        self._outskirts.add(self._filled)
        self._filled.clear()

    def _end_table(self) -> None:
        self._record_filled()
        self._sheet.strays = self._outskirts.strays()
        self._area += self._outskirts.area
        check_cell_count(self._area)  # calamine loads all the worksheets at once
        self._outskirts = Outskirts()

    def _start_cell(self, attributes: dict[str, Any]) -> None:
        place = self._row, self._column
        self._column += int(attributes.get("table:number-columns-repeated", 1))
        self._error = place if attributes.get("calcext:value-type") == "error" else None

        if "office:time-value" in attributes:
            self._durations.add(attributes["office:time-value"])
        if "office:value-type" in attributes:
            last_row, last_column = self._row + self._row_repeats - 1, self._column - 1
            if self._row_repeats * (self._column - place[1]) > MOST_STRAYS:
                self._outskirts.reach(last_row, last_column)
            else:
                self._filled.append((last_row, last_column, self._parser.CurrentByteIndex))

        down = int(attributes.get("table:number-rows-spanned", 1))
        if down > 1 and place[1] < MOST_COLUMNS:
            self._sheet.merged.append((place, (place[0] + down - 1, place[1])))

    def _read_text(self, text: str) -> None:
        if self._error and text.strip():
            self._sheet.error_cells[self._error] = text if text.startswith("#") else f"#{text}"
