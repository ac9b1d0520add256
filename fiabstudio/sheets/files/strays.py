"""Stray cells: a few values typed far below a table, or far to its right.

Readers fill memory with the whole rectangle that holds every value, so strays are found first.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from fiabstudio.sheets.files.grid import Grid, check_extent
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import first_few, plural
from fiabstudio.support.notes import Note, warning

# The empty rows or columns that set a cell apart, and the most cells that are not a table.
FAR_ROWS, FAR_COLUMNS, MOST_STRAYS = 1000, 100, 100
# Enough of the furthest cells to tell, even when strays lie in both directions.
CELLS_KEPT = 2 * MOST_STRAYS + 1


class FilledCell(NamedTuple):
    """A cell with a value: its row and column from 0, and where its reader finds it in the file."""

    row: int
    column: int
    offset: int = 0

    @property
    def name(self) -> str:
        """The name that a spreadsheet gives it, such as Z12."""
        letters, number = "", self.column + 1
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.row + 1}"


class Outskirts:
    """The lowest and the rightmost cells of a worksheet, gathered while it is scanned."""

    def __init__(self) -> None:
        self._cells = np.empty((0, 3), np.int64)
        self._reached = [-1, -1]

    def add(self, cells: Sequence[tuple[int, int, int]] | Array) -> None:
        """Take in filled cells, and refuse the table as soon as it is sure to be too large."""
        found = np.concatenate([self._cells, np.array(cells, np.int64).reshape(-1, 3)])
        furthest = [np.argsort(found[:, axis], kind="stable")[-CELLS_KEPT:] for axis in (0, 1)]
        self._cells = np.unique(found[np.concatenate(furthest)], axis=0)
        if len(self._cells) > MOST_STRAYS:
            self.reach(*np.sort(self._cells, axis=0)[-MOST_STRAYS - 1, :2].tolist())

    def reach(self, row: int, column: int) -> None:
        """Record that the table itself goes as far as this row and this column."""
        self._reached = [max(self._reached[0], row), max(self._reached[1], column)]
        check_extent(self._reached[0] + 1, self._reached[1] + 1)

    def strays(self) -> list[FilledCell]:
        """The cells to leave out. The table is refused if it is too large even without them."""
        is_stray = self._beyond_gap(0, FAR_ROWS) | self._beyond_gap(1, FAR_COLUMNS)
        if is_stray.sum() > MOST_STRAYS:
            is_stray[:] = False
        self.reach(*self._cells[~is_stray, :2].max(axis=0, initial=-1).tolist())
        return [FilledCell(*cell) for cell in self._cells[is_stray].tolist()]

    @property
    def area(self) -> int:
        """The number of cells in the table's rectangle, once `strays` has been called."""
        return (self._reached[0] + 1) * (self._reached[1] + 1)

    def _beyond_gap(self, axis: int, gap: int) -> Array:
        """The mask of the cells past the first wide gap that has only a few of them beyond it."""
        places = self._cells[:, axis]
        ordered = np.sort(np.maximum(places, self._reached[axis]))
        for index in np.flatnonzero(np.diff(ordered, prepend=self._reached[axis]) > gap).tolist():
            # With more cells beyond the gap than before it, those are the table.
            if len(ordered) - index <= min(MOST_STRAYS, max(index, 1)):
                return np.asarray(places >= ordered[index])
        return np.zeros(len(places), bool)


def stray_notes(strays: Sequence[FilledCell]) -> list[Note]:
    """The warning that names the stray cells, if there are any."""
    if not strays:
        return []
    message = plural(
        "Cell {cells} lies far from the table and was left out. If it is part of the data, move "
        "it next to the rest.",
        "{n} cells lie far from the table and were left out: {cells}. If they are part of the "
        "data, move them next to the rest.",
        len(strays),
        cells=first_few([cell.name for cell in strays]),
    )
    return [warning("stray_cells", message)]


def without_strays(grid: Grid) -> Grid:
    """Take the stray cells out of rows that are already in memory, and the blanks that end them."""
    rows, outskirts = grid.rows, Outskirts()
    _trim(rows)
    lengths = np.fromiter(map(len, rows), np.int64, len(rows))
    filled = np.flatnonzero(lengths)
    longest = filled[np.argsort(lengths[filled])]
    outer = {*filled[-CELLS_KEPT:].tolist(), *longest[-CELLS_KEPT:].tolist()}
    outskirts.add([(i, j, 0) for i in outer for j, value in enumerate(rows[i]) if value != ""])

    if strays := outskirts.strays():
        for cell in strays:
            rows[cell.row][cell.column] = ""
        _trim(rows)
        grid.notes += stray_notes(strays)
    check_extent(len(rows), max(map(len, rows), default=0))
    return grid


def _trim(rows: list[list[Any]]) -> None:
    for row in rows:
        while row and row[-1] == "":
            row.pop()
    while rows and not rows[-1]:
        rows.pop()
