"""The grid, with Excel's keys."""

from typing import Any

import numpy as np
from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QItemSelectionRange,
    QModelIndex,
    QObject,
    Qt,
    Signal,
)
from PySide6.QtGui import QInputMethodEvent, QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QLineEdit,
    QStyledItemDelegate,
    QTableView,
)

from fiabstudio.gui.sheet.model import SheetModel
from fiabstudio.gui.state.wording import tr
from fiabstudio.gui.widgets.alt_gr import without_alt_gr
from fiabstudio.sheets.cells import State
from fiabstudio.support.arrays import Array

_Key = Qt.Key
_ARROWS = {
    _Key.Key_Up: (-1, 0),
    _Key.Key_Down: (1, 0),
    _Key.Key_Left: (0, -1),
    _Key.Key_Right: (0, 1),
}
_ENTER = (_Key.Key_Return, _Key.Key_Enter)
_Select = QItemSelectionModel.SelectionFlag
_Move = QAbstractItemView.CursorAction


def fit_columns(table: QTableView, model: SheetModel) -> None:
    """Size the columns to their headings and first rows.

    Qt's own fitting would format a thousand rows of each.
    """
    advance = table.fontMetrics().horizontalAdvance
    for position in range(len(model.sheet.columns)):
        texts = model.headerData(position, Qt.Orientation.Horizontal).split("\n")
        texts += [
            model.data(model.index(row, position)) or "" for row in range(min(40, model.rowCount()))
        ]
        table.setColumnWidth(position, min(320, max(100, max(map(advance, texts)) + 26)))


class SheetView(QTableView):
    """The grid of a sheet.

    `clear_requested` asks to empty the selected cells, and `fill_requested` to put a text in each.
    """

    clear_requested = Signal()
    fill_requested = Signal(str)

    def __init__(self, model: SheetModel) -> None:
        super().__init__(wordWrap=False)
        self.sheet_model = model
        self._typing = False  # whether the cell's editor was opened by typing in it
        self._tab_start: int | None = None  # the column where a run of Tabs began

        self.setModel(model)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self.setAccessibleName(tr("Data sheet"))
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setItemDelegate(_CellDelegate(self))
        triggers = QAbstractItemView.EditTrigger
        self.setEditTriggers(
            triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed
        )

        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.verticalHeader().setSectionResizeMode(self.verticalHeader().ResizeMode.Fixed)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            # To highlight a heading, Qt would ask about each of a million selected cells.
            header.setSelectionModel(QItemSelectionModel(model, header))

        self.pressed.connect(lambda: setattr(self, "_tab_start", None))
        fit_columns(self, model)
        self.go_to(0, 0)

    def selected_rows(self) -> Array:
        """The selected rows of the view, in order."""
        selected = np.zeros(self.sheet_model.rowCount(), dtype=bool)
        for block in self.selected_ranges():
            selected[block.top() : block.bottom() + 1] = True
        return np.flatnonzero(selected)

    def selected_positions(self) -> list[int]:
        """The positions of the selected columns, in order."""
        positions: set[int] = set()
        for block in self.selected_ranges():
            positions.update(range(block.left(), block.right() + 1))
        return sorted(positions)

    def selected_ranges(self) -> list[QItemSelectionRange]:
        """The selected rectangles, or else the current cell."""
        selection = self.selectionModel().selection()
        if selection.isEmpty() and self.currentIndex().isValid():
            selection = QItemSelection(self.currentIndex(), self.currentIndex())
        return [QItemSelectionRange(block) for block in selection.toList()]  # copies outlive it

    def go_to(self, row: int, position: int) -> None:
        """Select one cell, or the nearest that exists."""
        model = self.sheet_model
        index = model.index(
            min(max(row, 0), model.rowCount() - 1), min(max(position, 0), model.columnCount() - 1)
        )
        self.selectionModel().setCurrentIndex(index, _Select.ClearAndSelect)

    def select_range(self, top: int, left: int, bottom: int, right: int) -> None:
        """Select a rectangle, edges included, as far as it exists."""
        model = self.sheet_model
        corner = model.index(min(bottom, model.rowCount() - 1), min(right, model.columnCount() - 1))
        self.go_to(top, left)
        self.selectionModel().select(
            QItemSelection(model.index(top, left), corner), _Select.ClearAndSelect
        )

    def commit(self) -> None:
        """Take in the text of the cell being edited, and close its editor."""
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event = without_alt_gr(event)
        key, current = event.key(), self.currentIndex()
        shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        control = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        self._typing = key != _Key.Key_F2

        if key in _ENTER:
            # As in Excel, Enter after a run of Tabs goes back under the first of them.
            position = current.column() if self._tab_start is None else self._tab_start
            self._tab_start = None
            self.go_to(current.row() + (-1 if shift else 1), position)
        elif key == _Key.Key_Tab:
            if self._tab_start is None:
                self._tab_start = current.column()
            self.go_to(current.row(), current.column() + 1)
        elif key in (_Key.Key_Delete, _Key.Key_Backspace):
            self.clear_requested.emit()
        elif key == _Key.Key_Space and shift:
            self.select_range(current.row(), 0, current.row(), self.sheet_model.columnCount())
        elif key == _Key.Key_Space and control:
            self.select_range(0, current.column(), self.sheet_model.rowCount(), current.column())
        else:
            if key in _ARROWS:
                self._tab_start = None
            super().keyPressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """Start editing on a dead key, as in "être", which arrives here and not as a key."""
        if event.commitString():
            self._typing = True
            self.edit(self.currentIndex())
            if isinstance(editor := self.indexWidget(self.currentIndex()), QLineEdit):
                editor.setText(event.commitString())

    def inputMethodQuery(self, query: Qt.InputMethodQuery) -> Any:
        return True if query == Qt.InputMethodQuery.ImEnabled else super().inputMethodQuery(query)

    def mouseDoubleClickEvent(self, event: Any) -> None:
        self._typing = False
        super().mouseDoubleClickEvent(event)

    def moveCursor(
        self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier
    ) -> QModelIndex:
        if modifiers & Qt.KeyboardModifier.ControlModifier:
            target = self._jump_target(action)
            if target is not None:
                return target
        return super().moveCursor(action, modifiers)

    def _jump_target(self, action: QAbstractItemView.CursorAction) -> QModelIndex | None:
        """The cell at the edge of the data that Ctrl and an arrow, or Ctrl+End, leads to."""
        model, current = self.sheet_model, self.currentIndex()
        last_row = len(model.sheet if model.visible is None else model.visible) - 1
        last_position = max(0, len(model.sheet.columns) - 1)
        if last_row < 0:
            return None

        column = model.column_at(current.column())
        if action in (_Move.MoveUp, _Move.MoveDown) and column is not None:
            states = column.states.array()[model.indexes_of(np.arange(last_row + 1))]
            row = _edge_of_data(states != State.BLANK, current.row(), action == _Move.MoveDown)
            return model.index(row, current.column())
        if action in (_Move.MoveLeft, _Move.MoveRight):
            return model.index(current.row(), 0 if action == _Move.MoveLeft else last_position)
        if action == _Move.MoveEnd:
            return model.index(last_row, last_position)
        return None

    def leaves_cell(self, key: int) -> bool:
        """Whether a key ends the editing. After F2 or a double click, arrows move the caret."""
        return key in (*_ENTER, _Key.Key_Tab) or (self._typing and key in _ARROWS)


def _edge_of_data(filled: Array, row: int, down: bool) -> int:
    """The row that ends the run of filled cells, or else the row of the next filled cell."""
    padded = np.concatenate([[False], filled, [False]])
    between_filled = padded[:-2] & padded[2:]
    edges = np.flatnonzero(filled & ~between_filled)
    if down:
        below = edges[edges > row]
        return int(below[0]) if len(below) else max(row, len(filled) - 1)
    above = edges[edges < row]
    return int(above[-1]) if len(above) else 0


class _CellDelegate(QStyledItemDelegate):
    """Edits every cell as text, and hands the keys that leave the cell back to the grid."""

    def __init__(self, view: SheetView) -> None:
        super().__init__(view)
        self._view = view

    def createEditor(self, parent: Any, option: Any, index: Any) -> QLineEdit:
        return QLineEdit(parent, frame=False)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and self._view.leaves_cell(event.key())
        ):
            if event.key() in _ENTER and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
                text = editor.property("text")
                self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
                self._view.fill_requested.emit(text)
            else:
                self._view.commit()
                self._view.keyPressEvent(event)
            return True
        return super().eventFilter(editor, event)
