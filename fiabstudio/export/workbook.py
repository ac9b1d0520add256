"""Results and sheets as formatted Excel workbooks. Text never becomes a formula."""

import errno
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime, time, timedelta
from itertools import chain, islice
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from lxml.etree import SerialisationError
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.writer.excel import ExcelWriter

from fiabstudio.export.plain_text import key_figure_line
from fiabstudio.export.safe_text import bounded, writable
from fiabstudio.export.values import sheet_table, table_rows
from fiabstudio.results.result import Result
from fiabstudio.results.table import Style
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import LOCALES, Text, msg, render
from fiabstudio.support.progress import Context
from fiabstudio.support.saving import replacing

# Excel's own limits.
_MAX_ROWS = 1_048_576
_MAX_CELL_LENGTH = 32_767
_MAX_NAME_LENGTH = 31
_FORBIDDEN_IN_NAMES = re.compile(r"[\\/*?:\[\]\x00-\x1f]")

_ROWS_MEASURED = 200
_NUMBER_FORMATS = {
    Style.ROUGH: "[>=100]#,##0;[>=10]0.0;0.00#",
    Style.COUNT: "#,##0",
    Style.AMOUNT: "#,##0.00",
    Style.CRITERION: "0.000",
    Style.PERCENT: "0.0###%",
}


def write_results(
    parts: Sequence[Result | str], path: Path, language: str, context: Context | None = None
) -> None:
    """Write a worksheet that sums up the results, then one for each of their tables.

    A part that is a string is a comment by the author, which keeps its place in the summary.
    """
    results = [part for part in parts if isinstance(part, Result)]
    with _workbook_at(path, language, context) as writer:
        writer.add_summary(parts)
        for number, result in enumerate(results, 1):
            for table in filter(len, result.tables):
                fields, rows = table_rows(table, language)
                title = render(table.title, language)
                writer.add_table(
                    name=title if len(results) == 1 else f"{number} {title}",
                    headings=[render(field.heading, language) for field in fields],
                    rows=rows,
                    row_count=len(table),
                    number_formats=[_NUMBER_FORMATS.get(field.style, "") for field in fields],
                )


def write_sheet(sheet: Sheet, path: Path, language: str, context: Context | None = None) -> None:
    """Write a sheet so that it reads back with the same values and units."""
    with _workbook_at(path, language, context) as writer:
        headings, rows = sheet_table(sheet, language)
        writer.add_table(
            name=sheet.name,
            headings=headings,
            rows=rows,
            row_count=len(sheet),
            number_formats=[""] * len(headings),
        )


@contextmanager
def _workbook_at(path: Path, language: str, context: Context | None) -> Iterator["_WorkbookWriter"]:
    """A writer whose workbook is then saved. Its rows go to disk at once, which can fail too."""
    writer = _WorkbookWriter(language, context or Context())
    with replacing(path) as draft:
        try:
            yield writer
            writer.save(draft)
        except SerialisationError as error:  # lxml's form of an OSError, such as "IO_ENOSPC"
            number = getattr(errno, str(error).removeprefix("IO_"), errno.ENOSPC)
            raise OSError(number, str(error)) from error
        finally:
            writer.close()


class _WorkbookWriter:
    """A workbook that is written row by row, so that a long table is never whole in memory."""

    def __init__(self, language: str, context: Context) -> None:
        self._language = language
        self._context = context
        self._book = Workbook(write_only=True)

    def close(self) -> None:
        """Left open after a failure, openpyxl's writers complain when they are collected."""
        for worksheet in self._book.worksheets:
            if not worksheet.closed:
                with suppress(Exception):  # the failure that led here is the one to report
                    worksheet.close()

    def add_summary(self, parts: Sequence[Result | str]) -> None:
        """Add a worksheet with the comments, and the words of each result under its title."""
        worksheet = self._add_worksheet(msg("Summary").render(self._language), widths=[120])
        for part in parts:
            is_comment = isinstance(part, str)
            lines = part.splitlines() if isinstance(part, str) else _summary_lines(part)
            for index, line in enumerate(lines):
                cell = _text_cell(worksheet, render(line, self._language), self._language)
                cell.alignment = Alignment(wrap_text=True)
                cell.font = Font(bold=index == 0 and not is_comment, italic=is_comment)
                worksheet.append([cell])
            worksheet.append([])

    def add_table(
        self,
        name: str,
        headings: Sequence[str],
        rows: Iterable[Sequence[Any]],
        row_count: int,
        number_formats: Sequence[str],
    ) -> None:
        """Add a worksheet whose row of headings stays in view, and filters the rows."""
        if row_count >= _MAX_ROWS:
            raise InputError(
                msg("“{name}” has more rows than Excel can hold. Export it as CSV.", name=name)
            )
        rows = iter(rows)
        first_rows = list(islice(rows, _ROWS_MEASURED))
        worksheet = self._add_worksheet(name, _widths(headings, first_rows))
        worksheet.freeze_panes = "A2"
        worksheet.auto_filter.ref = f"A1:{get_column_letter(max(len(headings), 1))}{row_count + 1}"
        worksheet.print_title_rows = "1:1"
        worksheet.append(
            [_heading_cell(worksheet, heading, self._language) for heading in headings]
        )

        for index, row in enumerate(chain(first_rows, rows)):
            if index % 2000 == 0:
                self._context.report(index / row_count)
            cells = [
                self._cell(worksheet, value, number_format)
                for value, number_format in zip(row, number_formats, strict=True)
            ]
            worksheet.append(cells)

    def save(self, path: Path) -> None:
        self._context.check()
        # Given a path, openpyxl leaves the archive open if it fails.
        with ZipFile(path, "w", ZIP_DEFLATED) as archive:
            ExcelWriter(self._book, archive).write_data()

    def _add_worksheet(self, name: str, widths: Sequence[float]) -> Any:
        worksheet = self._book.create_sheet(_worksheet_name(name, self._book.sheetnames))
        for number, width in enumerate(widths, 1):
            worksheet.column_dimensions[get_column_letter(number)].width = width
        worksheet.page_setup.orientation = "landscape"
        worksheet.page_setup.fitToHeight = 0
        worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        return worksheet

    def _cell(self, worksheet: Any, value: Any, number_format: str) -> Any:
        """A formatted cell, or the bare value if it needs no format, which is faster."""
        if isinstance(value, str):
            return _text_cell(worksheet, value, self._language)
        if isinstance(value, datetime):
            day = LOCALES[self._language].date
            number_format = day if value.time() == time() else f"{day} hh:mm"
        elif isinstance(value, timedelta):
            number_format = "[h]:mm:ss"

        if value is None or not number_format:
            return value
        cell = WriteOnlyCell(worksheet, value)
        cell.number_format = number_format
        return cell


def _widths(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[int]:
    """Room for each column's texts and dates. A heading may take two lines, beside its filter."""
    widths = []
    for heading, *cells in zip(headings, *rows, strict=True):
        lengths = [len(cell) for cell in cells if isinstance(cell, str)]
        lengths += [16 for cell in cells if isinstance(cell, datetime)]
        longest_word = max(map(len, heading.split()), default=0)
        widths.append(min(90, 2 + max(11, longest_word + 3, len(heading) // 2 + 5, *lengths)))
    return widths


def _summary_lines(result: Result) -> list[Text]:
    notes = [note.message for note in (*result.warnings, *result.info_notes)]
    head = (result.titled(), result.source, result.scope, *result.inputs)
    answer = (*result.conclusions, *map(key_figure_line, result.key_figures))
    return [line for line in (*head, *answer, *notes, *result.methods) if line]


def _worksheet_name(wanted: str, existing: Iterable[str]) -> str:
    """A name that Excel accepts, numbered if it is already taken in any case."""
    base = _FORBIDDEN_IN_NAMES.sub(" ", writable(wanted)).strip(" '") or "_"
    taken = {name.casefold() for name in existing}
    name, number = base[:_MAX_NAME_LENGTH], 1
    while name.casefold() in taken:
        number += 1
        name = f"{base[:25]} ({number})"
    return name


def _text_cell(worksheet: Any, text: str, language: str) -> Any:
    cell = WriteOnlyCell(worksheet, writable(bounded(text, _MAX_CELL_LENGTH, language)))
    cell.data_type = "s"
    if text[:1] in "=+-@":  # so that it stays text when edited, too
        cell.quotePrefix = True
    return cell


def _heading_cell(worksheet: Any, heading: str, language: str) -> Any:
    cell = _text_cell(worksheet, heading, language)
    cell.font = Font(bold=True, color="FFFFFF")
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    cell.fill = PatternFill("solid", fgColor="14507D")
    return cell
