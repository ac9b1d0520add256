"""The worksheets of xlsx, xlsm, xlsb, ods and xls files, as grids."""

import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Protocol
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fiabstudio.errors import Cancelled, InputError
from fiabstudio.language import msg, plural
from fiabstudio.notes import info, warning
from fiabstudio.progress import Context
from fiabstudio.sheets.files.grid import Grid, check_bytes, check_extent
from fiabstudio.sheets.files.inspection import Findings, Ods, Xlsx

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = msg("The workbook is damaged or incomplete. Save or export it again from its source.")
_PROTECTED = msg("The workbook is protected by a password. Save a copy without one.")


class Workbook(Protocol):
    names: tuple[str, ...]
    hidden: frozenset[str]

    def grid(self, name: str, context: Context) -> Grid: ...


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def open_workbook(content: bytes, context: Context) -> Workbook:
    if content.startswith(_ZIP):
        with _reading():
            return _Zipped(content, context)
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(_PROTECTED)
    return _Excel97(content)


@contextmanager
def _reading() -> Iterator[None]:
    damage = (BadZipFile, CalamineError, ExpatError, SyntaxError, zlib.error, EOFError, OSError)
    try:
        yield
    except InputError:
        raise
    except (*damage, KeyError, ValueError, RuntimeError, OverflowError) as error:
        raise InputError(_PROTECTED if "password" in str(error).lower() else _DAMAGED) from error
    except BaseException as error:
        if type(error).__name__ == "PanicException":  # how Rust gives up; it cannot be imported
            raise InputError(_DAMAGED) from error
        raise


class _Zipped:
    def __init__(self, content: bytes, context: Context) -> None:
        archive = ZipFile(io.BytesIO(content))
        check_bytes(sum(member.file_size for member in archive.infolist()))
        parts = archive.namelist()
        self._xml: Xlsx | Ods | None = None
        if "xl/workbook.xml" in parts:
            self._xml = Xlsx(archive)
        elif "content.xml" in parts:
            self._xml = Ods(archive, context)
        elif "xl/workbook.bin" not in parts:
            raise InputError(msg("This is not a valid workbook or text file."))
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.names = tuple(sheet.name for sheet in sheets)
        self.hidden = frozenset(s.name for s in sheets if s.visible != SheetVisibleEnum.Visible)

    def grid(self, name: str, context: Context) -> Grid:
        with _reading():
            findings = self._xml.inspect(name, context.part(0, 3)) if self._xml else Findings()
            sheet = self._book.get_sheet_by_name(name)
            context.report(0.7)
            last_row, last_column = sheet.end or (0, 0)
            check_extent(last_row + 1, last_column + 1)
            rows = sheet.to_python(skip_empty_area=False)
            findings.merged += sheet.merged_cell_ranges or []
        return _completed(
            Grid(rows, name, from_1904=bool(self._xml and self._xml.from_1904)), findings
        )


class _Excel97:
    """Through xlrd, which reports the error cells that calamine leaves empty."""

    def __init__(self, content: bytes) -> None:
        import xlrd

        try:
            self._book = xlrd.open_workbook(
                file_contents=content, formatting_info=True, logfile=io.StringIO(), ragged_rows=True
            )
        except (Cancelled, MemoryError):
            raise
        except Exception as error:  # xlrd fails on damage with whatever Python raises there
            raise InputError(_PROTECTED if "encrypted" in str(error) else _DAMAGED) from error
        self.names = tuple(self._book.sheet_names())
        self.hidden = frozenset(sheet.name for sheet in self._book.sheets() if sheet.visibility)

    def grid(self, name: str, context: Context) -> Grid:
        sheet = self._book.sheet_by_name(name)
        with _reading():
            rows = [[self._value(cell) for cell in row] for row in sheet.get_rows()]
        merged = [((r0, c0), (r1 - 1, c1 - 1)) for r0, r1, c0, c1 in sheet.merged_cells]
        return _completed(
            Grid(rows, name, from_1904=bool(self._book.datemode)), Findings({}, merged)
        )

    def _value(self, cell: Any) -> Any:
        import xlrd

        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 200_000:
            return xlrd.xldate_as_datetime(cell.value, self._book.datemode)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value


def _completed(grid: Grid, findings: Findings) -> Grid:
    """Put back the error cells, and give each row of a merged range the range's value."""
    rows = grid.rows

    def put(row: int, column: int, value: Any) -> None:
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = value

    for (row, column), text in findings.faults.items():
        check_extent(row + 1, column + 1)
        put(row, column, text)
    # A row that holds nothing else is only the lower half of a tall row.
    fills = [
        (row, left, rows[top][left])
        for (top, left), (bottom, _) in findings.merged
        if top < len(rows) and left < len(rows[top]) and rows[top][left] != ""
        for row in range(top + 1, min(bottom + 1, len(rows)))
        if any(value != "" for value in rows[row])
    ]
    for fill in fills:
        put(*fill)
    if findings.hidden_rows:
        message = plural(
            "{n} row is hidden or filtered in the workbook. It was read like the others.",
            "{n} rows are hidden or filtered in the workbook. They were read like the others.",
            findings.hidden_rows,
        )
        grid.notes.append(warning("hidden_rows", message))
    if fills:
        message = plural(
            "{n} merged cell was given the value above it.",
            "{n} merged cells were given the value above them.",
            len(fills),
        )
        grid.notes.append(info("merged_cells", message))
    return grid
