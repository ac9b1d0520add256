"""Commands on the selected cells: the clipboard, filling, clearing, finding."""

from collections.abc import Callable

import numpy as np
from PySide6.QtWidgets import QApplication

from fiabstudio.export.csv_text import escape_formula, unescape_formula
from fiabstudio.gui.sheet.selection_summary import CellRange
from fiabstudio.gui.sheet.view import SheetView
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.state.wording import language
from fiabstudio.sheets.cells import State
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.editing import entry, search
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.arrays import Array
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg
from fiabstudio.support.progress import Context

EditSheet = Callable[[Message, Callable[[Sheet], Sheet]], None]  # an undo step's name, its change
_ROWS_AT_ONCE = 100_000
TYPING = msg("Typing")


class RangeCommands:
    """The selection of a grid, and the commands that act on its cells."""

    def __init__(self, view: SheetView, edit: EditSheet) -> None:
        self.view = view
        self.model = view.sheet_model
        self.edit = edit

    def indexes(self, rows: Array | None = None) -> Array:
        """The sheet's indexes of these rows, by default the selected ones, spare rows aside."""
        indexes = self.model.indexes_of(self.view.selected_rows() if rows is None else rows)
        return np.asarray(indexes[indexes < len(self.model.sheet)])

    def columns(self) -> list[Column]:
        """The selected columns, spare ones aside."""
        columns = map(self.model.column_at, self.view.selected_positions())
        return [column for column in columns if column is not None]

    def ranges(self) -> list[CellRange]:
        """Each selected rectangle, as far as it lies within the sheet."""
        return [
            CellRange(
                indexes=self.indexes(np.arange(block.top(), block.bottom() + 1)),
                columns=list(self.model.sheet.columns[block.left() : block.right() + 1]),
            )
            for block in self.view.selected_ranges()
        ]

    def type_in(self, row: int, position: int, text: str) -> None:
        """Put a text in one cell."""
        indexes = self.model.indexes_of(np.array([row]))
        self.edit(TYPING, lambda sheet: entry.enter(sheet, indexes, position, [[text]], language()))

    def copy(self) -> None:
        indexes, columns = self.indexes(), self.columns()

        if sum(cells.size for cells in self.ranges()) < len(indexes) * len(columns):
            raise InputError(msg("Only cells that form a rectangle can be copied."))

        def as_text(context: Context) -> str:
            parts = []
            for start in range(0, len(indexes), _ROWS_AT_ONCE):
                context.report(start / len(indexes))
                texts = [
                    _copied_texts(column, indexes[start : start + _ROWS_AT_ONCE])
                    for column in columns
                ]
                parts.append(entry.clipboard_text(list(zip(*texts, strict=True))))
            return "".join(parts)

        QApplication.clipboard().setText(wait_for(self.view, msg("Copying…"), as_text))

    def cut(self) -> None:
        self.copy()
        self.clear()

    def clear(self) -> None:
        ranges = [cells for cells in self.ranges() if cells.size]

        def clear_ranges(sheet: Sheet) -> Sheet:
            for indexes, columns in ranges:
                sheet = entry.clear(sheet, indexes, [column.id for column in columns])
            return sheet

        self.edit(msg("Delete"), clear_ranges)

    def paste(self, text: str) -> None:
        """Paste from the selection's top left corner. A single value fills the selection."""
        rows = entry.clipboard_rows(text)
        if "'" in text:
            rows = [list(map(unescape_formula, row)) for row in rows]
        selected, positions = self.view.selected_rows(), self.view.selected_positions()
        if not rows or not len(selected):
            return

        is_one_value = len(rows) == 1 and len(rows[0]) == 1
        if is_one_value and len(self.view.selected_ranges()) == 1:
            rows = [rows[0] * len(positions)] * len(selected)
            targets = selected
        else:
            targets = selected[0] + np.arange(len(rows))

        indexes, left = self.model.indexes_of(targets), positions[0]
        self.edit(msg("Paste"), lambda sheet: entry.enter(sheet, indexes, left, rows, language()))
        right = left + max(map(len, rows)) - 1
        self.view.select_range(int(targets[0]), left, int(targets[-1]), right)

    def fill_down(self) -> None:
        """Copy the selection's first row into its other rows."""
        rows, ids = self.view.selected_rows(), [column.id for column in self.columns()]
        if len(rows) == 1 and rows[0]:  # as in Excel, one cell takes the value above it
            rows = np.array([rows[0] - 1, rows[0]])
        if len(rows) > 1 and ids:
            indexes = self.model.indexes_of(rows)
            self.edit(msg("Fill down"), lambda sheet: entry.fill_down(sheet, indexes, ids))

    def _rows_in_view(self) -> Array:
        return (
            np.arange(len(self.model.sheet)) if self.model.visible is None else self.model.visible
        )

    def find_next(self, text: str, whole_cell: bool) -> int:
        """Go to the next match, row by row and round again; return how many there are."""
        columns, rows = self.model.sheet.columns, self._rows_in_view()
        current = self.view.currentIndex()
        if not (text and columns and len(rows)):
            return 0

        def find_all(context: Context) -> Array:
            """The matching cells, numbered along each row in turn."""
            hits = []
            for index, column in enumerate(columns):
                context.report(index / len(columns))
                hits.append(search.matches(column, text, whole_cell, language())[rows])
            return np.flatnonzero(np.column_stack(hits))

        matches = wait_for(self.view, msg("Searching…"), find_all)
        if len(matches):
            here = current.row() * len(columns) + min(current.column(), len(columns) - 1)
            later = matches[matches > here]
            target = later[0] if len(later) else matches[0]
            self.view.go_to(*divmod(int(target), len(columns)))
        return len(matches)

    def replace(self, text: str, by: str, whole_cell: bool, everywhere: bool) -> int:
        """Replace a text in the current cell or in all rows in view; return how many changed."""
        positions = range(len(self.model.sheet.columns))
        indexes, count = self._rows_in_view(), 0
        if not everywhere:
            current = self.view.currentIndex()
            positions = positions[current.column() : current.column() + 1]
            indexes = self.indexes(np.array([current.row()]))

        def replace_text_in(sheet: Sheet) -> Sheet:
            nonlocal count
            sheet, count = search.replace_text(
                sheet, positions, indexes, text, by, whole_cell, language()
            )
            return sheet

        if text:
            self.edit(msg("Replace"), replace_text_in)
        return count


def _copied_texts(column: Column, indexes: Array) -> list[str]:
    """The cells as shown, so written that a spreadsheet takes none of them for a formula."""
    texts = column.texts(indexes, language())
    if column.kind is Kind.TEXT:
        return list(map(escape_formula, texts))
    is_bad = column.states.array()[indexes] == State.BAD
    return [escape_formula(text) if bad else text for text, bad in zip(texts, is_bad, strict=True)]
