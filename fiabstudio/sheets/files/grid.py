"""The raw cells of a file, and the limits on their number."""

from dataclasses import dataclass, field
from typing import Any

from fiabstudio.sheets.files.factorised import RowBatch
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.notes import Note

MOST_ROWS = 2_000_000
MOST_COLUMNS = 1000
MOST_CELLS = 30_000_000
MOST_BYTES = 1_500_000_000
LONGEST_CELL = 1_000_000


@dataclass
class Grid:
    """Rows of raw values, which may differ in length; "" or None is an empty cell.

    Of a long text, `rows` holds only those among which the headings lie, and `rest` the others.
    `worksheet` is the one that was read, among `worksheets`; `alike` lists it with those that
    have its headings, if any do. Dates count `from_1904` in some workbooks, and from 1900 in the
    others.
    """

    rows: list[list[Any]]
    worksheet: str = ""
    separator: str = ""
    encoding: str = ""
    from_1904: bool = False
    notes: list[Note] = field(default_factory=list)
    worksheets: tuple[str, ...] = ()
    rest: list[RowBatch] = field(default_factory=list)
    alike: tuple[str, ...] = ()


def is_within_limits(rows: int, columns: int) -> bool:
    return rows <= MOST_ROWS and columns <= MOST_COLUMNS and rows * columns <= MOST_CELLS


def check_extent(rows: int, columns: int) -> None:
    """Refuse a table with too many rows, columns or cells."""
    if not is_within_limits(rows, columns):
        raise InputError(
            msg(
                "The table is too large: it reaches row {rows} and column {columns}. The limits "
                "are {most_rows} rows, {most_columns} columns and {most_cells} cells.",
                rows=rows,
                columns=columns,
                most_rows=MOST_ROWS,
                most_columns=MOST_COLUMNS,
                most_cells=MOST_CELLS,
            )
        )


def check_cell_count(count: int) -> None:
    """Refuse a file with too many cells, when their rows and columns are not known."""
    if count > MOST_CELLS:
        raise InputError(
            msg("The file is too large: it holds more than {limit} cells.", limit=MOST_CELLS)
        )


def long_cell_error() -> InputError:
    return InputError(msg("A cell holds more than {limit} characters.", limit=LONGEST_CELL))


def check_bytes(size: int, limit: int = MOST_BYTES) -> None:
    """Refuse a file that is too large to hold in memory."""
    if size > limit:
        raise InputError(
            msg(
                "The file is too large: it holds {size} MB of data, for a limit of {limit} MB.",
                size=size // 10**6,
                limit=limit // 10**6,
            )
        )
