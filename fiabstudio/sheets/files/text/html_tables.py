"""The ".xls" files of maintenance software that are really web pages or Excel 2003 XML."""

import re
from html.parser import HTMLParser
from typing import Any

from fiabstudio.sheets.files.grid import (
    LONGEST_CELL,
    MOST_COLUMNS,
    MOST_ROWS,
    Grid,
    check_cell_count,
    long_cell_error,
)
from fiabstudio.sheets.files.strays import FAR_ROWS, without_strays
from fiabstudio.support.progress import Context

_PIECE = 1_000_000
# Far more than a cell may hold, since a picture may be written within a tag.
_LONGEST_TAG = 10_000_000


def is_markup(text: str) -> bool:
    """Whether a text is HTML or XML with a table in it."""
    return bool(re.match(r"\s*<", text) and re.search(r"<(\w+:)?table\b", text, re.IGNORECASE))


def read_markup(text: str, context: Context) -> Grid:
    """The longest table in the text."""
    parser = _TableParser()
    for start in range(0, len(text), _PIECE):
        context.report(start / len(text))
        parser.feed(text[start : start + _PIECE])
        if len(parser.rawdata) > _LONGEST_TAG:
            raise long_cell_error()
    return without_strays(Grid(max(parser.tables, key=_filled_rows, default=[])))


def _filled_rows(table: list[list[Any]]) -> int:
    return sum(map(bool, table))


class _TableParser(HTMLParser):
    """A parser that collects each table of HTML or of Excel 2003 XML, as rows of cells."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[list[list[Any]]] = []
        self._rows: list[list[Any]] = []
        self._in_cell = self._is_number = False
        self._extra_columns = self._cell_count = 0
        self._rows_spanned: dict[int, int] = {}  # by column, how many more rows its cell covers

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.rpartition(":")[2]
        attributes = {name.rpartition(":")[2]: value or "" for name, value in attrs}

        if tag == "table":
            self._rows, self._rows_spanned, self._in_cell = [], {}, False
            self.tables.append(self._rows)
        elif tag in ("tr", "row"):
            self._close_cell()
            self._open_row(attributes.get("index", ""))
        elif tag in ("td", "th", "cell") and self._rows:
            self._open_cell(attributes)
        elif tag == "data":
            self._is_number = attributes.get("type") == "Number"
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag in ("td", "th", "cell", "data", "tr", "row"):
            self._close_cell()
        if tag in ("tr", "row") and self._rows:
            self._continue_spans(0)

    def handle_data(self, data: str) -> None:
        if self._in_cell:
            self._rows[-1][-1] += data
            if len(self._rows[-1][-1]) > LONGEST_CELL:
                raise long_cell_error()

    def _open_row(self, index: str) -> None:
        """Start a row. One whose `index` puts it far below the others keeps its distance."""
        skipped = min(int(index[:9]), MOST_ROWS) - 1 - len(self._rows) if index.isdecimal() else 0
        if skipped >= FAR_ROWS:
            self._count(skipped)
            self._rows += ([] for _ in range(skipped))
        self._rows.append([])

    def _count(self, cells: int) -> None:
        self._cell_count += cells
        check_cell_count(self._cell_count)

    def _open_cell(self, attributes: dict[str, str]) -> None:
        def number(name: str, default: int) -> int:
            text = attributes.get(name, "")
            return min(int(text[:9]), 100 * MOST_COLUMNS) if text.isdecimal() else default

        self._close_cell()
        row = self._rows[-1]
        self._continue_spans(number("index", 1) - 1)
        self._extra_columns = number("colspan", 1) - 1 + number("mergeacross", 0)
        self._rows_spanned[len(row)] = number("rowspan", 1) - 1 + number("mergedown", 0)
        row.append("")
        self._in_cell, self._is_number = True, False
        self._count(1 + self._extra_columns)

    def _close_cell(self) -> None:
        if self._in_cell:
            row = self._rows[-1]
            row[-1] = " ".join(row[-1].split())
            if self._is_number and re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d{1,2})?", row[-1]):
                row[-1] = float(row[-1])
            row.extend([""] * self._extra_columns)
        self._in_cell = False

    def _continue_spans(self, up_to: int) -> None:
        """Extend the row with the cells that span down into it, and with blanks up to a column."""
        row = self._rows[-1]
        while (spanned := self._rows_spanned.get(len(row), 0) > 0) or len(row) < up_to:
            above = self._rows[-2] if spanned and len(self._rows) > 1 else []
            self._rows_spanned[len(row)] = self._rows_spanned.get(len(row), 0) - spanned
            row.append(above[len(row)] if len(row) < len(above) else "")
            self._count(1)
