"""What a workbook says of a worksheet beside its values: errors, merged cells, hidden rows."""

from dataclasses import dataclass, field
from typing import Any

from fiabstudio.sheets.files.grid import Grid, check_extent
from fiabstudio.sheets.files.strays import FilledCell, stray_notes
from fiabstudio.support.language import msg, plural
from fiabstudio.support.notes import Note, info, warning

CellPosition = tuple[int, int]  # row and column, from 0


@dataclass
class WorksheetDetails:
    """What the library that reads a worksheet's values leaves out.

    `error_cells` holds the text of errors and of formulas with no saved result, and the worksheet
    is not `checked` if the search for them failed. `merged` gives the first and last cell of each
    merged range. `may_be_negative` is false once it is known that no value is below zero.
    `strays` are the cells to leave out.
    """

    error_cells: dict[CellPosition, str] = field(default_factory=dict)
    merged: list[tuple[CellPosition, CellPosition]] = field(default_factory=list)
    hidden_rows: int = 0
    may_be_negative: bool = True
    checked: bool = True
    strays: list[FilledCell] = field(default_factory=list)


def apply_details(grid: Grid, details: WorksheetDetails) -> Grid:
    """Put back the error cells, and give each row of a merged range the range's value."""
    rows = grid.rows

    def put(row: int, column: int, value: Any) -> None:
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = value

    left_out = {(cell.row, cell.column) for cell in details.strays}
    for (row, column), text in details.error_cells.items():
        if (row, column) not in left_out:
            check_extent(row + 1, column + 1)
            put(row, column, text)

    # A row that holds nothing else is only the lower half of a tall row.
    fills = [
        (row, left, rows[top][left])
        for (top, left), (bottom, _) in details.merged
        if top < len(rows) and left < len(rows[top]) and rows[top][left] != ""
        for row in range(top + 1, min(bottom + 1, len(rows)))
        if any(value != "" for value in rows[row])
    ]
    for fill in fills:
        put(*fill)

    grid.notes += _notes(details, merged_cells=len(fills))
    return grid


def _notes(details: WorksheetDetails, merged_cells: int) -> list[Note]:
    notes = stray_notes(details.strays)
    if not details.checked:
        message = msg(
            "The workbook is written in an unusual way and could not be fully checked: its error "
            "cells, if any, were read as empty. Compare the values with the source."
        )
        notes.append(warning("unchecked_workbook", message))

    if details.hidden_rows:
        message = plural(
            "{n} row is hidden or filtered in the workbook. It was read like the others.",
            "{n} rows are hidden or filtered in the workbook. They were read like the others.",
            details.hidden_rows,
        )
        notes.append(warning("hidden_rows", message))

    if merged_cells:
        message = plural(
            "{n} merged cell was given the value above it.",
            "{n} merged cells were given the value above them.",
            merged_cells,
        )
        notes.append(info("merged_cells", message))
    return notes
