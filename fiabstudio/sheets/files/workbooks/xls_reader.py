"""An xls workbook through xlrd, which reports the error cells that calamine leaves empty."""

import io
import re
from typing import Any

import xlrd

from fiabstudio.sheets.files.grid import Grid
from fiabstudio.sheets.files.strays import without_strays
from fiabstudio.sheets.files.workbooks.details import WorksheetDetails, apply_details
from fiabstudio.sheets.files.workbooks.serial_dates import cell_of_serial, duration_of
from fiabstudio.support.progress import Context

_ELAPSED_TIME_FORMAT = re.compile(r"\[(h+|m+|s+)\]", re.IGNORECASE)
_LAST_SERIAL = 200_000


class XlsReader:
    """A `Workbook` in the format of Excel 97 to 2003."""

    def __init__(self, content: bytes) -> None:
        self._book = book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, logfile=io.StringIO(), ragged_rows=True
        )
        self.names = tuple(book.sheet_names())
        self.hidden = frozenset(sheet.name for sheet in book.sheets() if sheet.visibility)
        formats = {
            k for k, f in book.format_map.items() if _ELAPSED_TIME_FORMAT.search(f.format_str or "")
        }
        self._duration_styles = {
            i for i, style in enumerate(book.xf_list) if style.format_key in formats
        }

    def grid(self, name: str, context: Context) -> Grid:
        sheet = self._book.sheet_by_name(name)
        rows = [[self._value(cell) for cell in row] for row in sheet.get_rows()]
        merged = [
            ((top, left), (below - 1, beyond - 1))
            for top, below, left, beyond in sheet.merged_cells
        ]
        grid = without_strays(Grid(rows, name, from_1904=bool(self._book.datemode)))
        return apply_details(grid, WorksheetDetails(merged=merged))

    def _value(self, cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")

        is_number = cell.ctype in (xlrd.XL_CELL_DATE, xlrd.XL_CELL_NUMBER)
        if is_number and abs(cell.value) < _LAST_SERIAL:
            if cell.xf_index in self._duration_styles:
                return duration_of(cell.value)
            if cell.ctype == xlrd.XL_CELL_DATE:
                return cell_of_serial(cell.value, bool(self._book.datemode))
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
