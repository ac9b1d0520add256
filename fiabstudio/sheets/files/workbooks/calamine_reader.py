"""Reading any workbook with the calamine library, and adding the details that it leaves out."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fiabstudio.sheets.files.grid import Grid, check_extent
from fiabstudio.sheets.files.workbooks.details import WorksheetDetails, apply_details
from fiabstudio.sheets.files.workbooks.ods_details import OdsInspector
from fiabstudio.sheets.files.workbooks.serial_dates import cell_of_serial
from fiabstudio.sheets.files.workbooks.xlsb_details import XlsbInspector
from fiabstudio.sheets.files.workbooks.xlsx_details import XlsxInspector
from fiabstudio.sheets.files.workbooks.zip_parts import ZipParts
from fiabstudio.support.errors import Cancelled, InputError
from fiabstudio.support.progress import Context

_DAY_59 = date(1900, 2, 28)


@contextmanager
def suppress_reader_errors() -> Iterator[None]:
    """Ignore a library's failure in a step that has a fallback.

    On odd files, the libraries raise exceptions of any class.
    """
    try:
        yield
    except (InputError, Cancelled, MemoryError):
        raise
    except BaseException as error:
        # A panic is how Rust gives up; its class cannot be imported.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise


class CalamineReader:
    """A `Workbook` read by calamine.

    `archive` is None for an xls file, whose system of dates is then given by `from_1904`.
    """

    def __init__(
        self, content: bytes, archive: ZipParts | None, context: Context, from_1904: bool = False
    ) -> None:
        self._archive = archive
        self._without_styles: dict[ZipParts, CalamineWorkbook] = {}
        self._inspector: XlsxInspector | XlsbInspector | OdsInspector | None = None
        with suppress_reader_errors():
            if archive and archive.book.endswith(".bin"):
                self._inspector = XlsbInspector(archive)
            elif archive and archive.book:
                self._inspector = XlsxInspector(archive, context)
                content = self._inspector.copy_without_refused() or content
            elif archive:
                self._inspector = OdsInspector(archive, context)
                content = self._inspector.copy_without_strays() or content
        self._from_1904 = self._inspector.from_1904 if self._inspector else from_1904

        self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.names = tuple(sheet.name for sheet in sheets)
        self.hidden = frozenset(s.name for s in sheets if s.visible != SheetVisibleEnum.Visible)

    def grid(self, name: str, context: Context) -> Grid:
        details = WorksheetDetails(checked=False)
        with suppress_reader_errors():
            if self._inspector:
                details = self._inspector.inspect(name, context.part(0, 3))

        book, archive = self._book, self._archive
        if details.strays and isinstance(self._inspector, XlsxInspector | XlsbInspector):
            copy = self._inspector.copy_without(name, details.strays, context.part(1, 3))
            book, archive = CalamineWorkbook.from_filelike(io.BytesIO(copy)), ZipParts(copy)

        sheet = book.get_sheet_by_name(name)
        context.report(0.7)
        last_row, last_column = sheet.end or (0, 0)
        check_extent(last_row + 1, last_column + 1)
        grid = Grid(sheet.to_python(skip_empty_area=False), name, from_1904=self._from_1904)

        with suppress_reader_errors():
            details.merged += sheet.merged_cell_ranges or []
        if isinstance(self._inspector, OdsInspector):
            self._inspector.restore_durations(grid.rows)
        else:
            self._restore_durations(grid, details, archive)
        return apply_details(grid, details)

    def _restore_durations(
        self, grid: Grid, details: WorksheetDetails, archive: ZipParts | None
    ) -> None:
        """Read again from their serial numbers the durations that calamine gets wrong.

        Under a clock format, it gives day 60 as day 59 and drops a minus sign.
        """
        suspects = [
            (i, j)
            for i, row in enumerate(grid.rows)
            for j, value in enumerate(row)
            if (type(value) is time and details.may_be_negative) or _is_day_59(value)
        ]
        serials = self._serials(grid.worksheet, archive) if suspects and archive else None
        for i, j in suspects:
            if serials is None:
                if _is_day_59(grid.rows[i][j]):  # flagged, rather than perhaps a day short
                    grid.rows[i][j] = "#VALUE!"
            elif isinstance(serial := serials[i][j], int | float) and not 0 <= serial < 1:
                grid.rows[i][j] = cell_of_serial(serial, grid.from_1904)

    def _serials(self, name: str, archive: ZipParts) -> list[list[Any]] | None:
        """The rows of a worksheet with its dates as serial numbers; None if that fails."""
        with suppress_reader_errors():
            if archive not in self._without_styles:
                copy = io.BytesIO(archive.copy_without_styles())
                self._without_styles[archive] = CalamineWorkbook.from_filelike(copy)
            sheet = self._without_styles[archive].get_sheet_by_name(name)
            return sheet.to_python(skip_empty_area=False)
        return None


def _is_day_59(value: Any) -> bool:
    return value.date() == _DAY_59 if type(value) is datetime else value == _DAY_59
