"""The fields in which the user picks or types a value."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QKeySequence, QPainter, QPaintEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionComboBox,
)

from fiabstudio.gui.state.wording import say
from fiabstudio.support.language import Text


class Picker(QComboBox):
    """A drop-down list of values of any type. `picked` is sent for the user's choices only."""

    picked = Signal(object)

    def __init__(self, choices: Iterable[tuple[Any, Text]] = (), name: str = "") -> None:
        super().__init__()
        self.setObjectName(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.setMaxVisibleItems(30)
        self.setItemDelegate(QStyledItemDelegate(self))  # the default one ignores the style sheet
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._choices: list[tuple[Any, str]] = []
        self.offer(choices)
        self.activated.connect(lambda index: self.picked.emit(self._choices[index][0]))

    @property
    def values(self) -> list[Any]:
        return [value for value, _ in self._choices]

    def value(self) -> Any:
        """The value of the current choice, or None."""
        return self._choices[self.currentIndex()][0] if self.currentIndex() >= 0 else None

    def offer(self, choices: Iterable[tuple[Any, Text]]) -> None:
        """Replace the choices, each a value and its text, unless they are the same as before."""
        rendered = [(value, say(text)) for value, text in choices]
        if rendered != self._choices:
            self._choices = rendered
            self.clear()
            self.addItems([text for _, text in rendered])

    def select(self, value: Any) -> None:
        """Show the choice that has this value, or none, without sending `picked`."""
        self.setCurrentIndex(self.values.index(value) if value in self.values else -1)

    def sizeHint(self) -> QSize:
        """Qt measures the ink of the longest choice, which is a little less than it takes up."""
        fitted = self.sizeAdjustPolicy() == QComboBox.SizeAdjustPolicy.AdjustToContents
        return super().sizeHint() + QSize(self.fontMetrics().height() if fitted else 0, 0)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(600, self.view().sizeHintForColumn(0) + 40))
        super().showPopup()

    def paintEvent(self, event: QPaintEvent) -> None:
        """A choice too long for the box ends in an ellipsis, not in half a letter."""
        option, style = QStyleOptionComboBox(), self.style()
        self.initStyleOption(option)
        room = style.subControlRect(
            QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField, self
        )
        option.currentText = self.fontMetrics().elidedText(
            option.currentText, Qt.TextElideMode.ElideRight, room.width() - 2
        )

        with QPainter(self) as painter:
            painter.setPen(self.palette().color(QPalette.ColorRole.Text))
            style.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option, painter, self)
            style.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option, painter, self)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the panel must not change an option on the way


class Entry(QLineEdit):
    """A line of text. `entered` is sent when the user has changed it and moved on."""

    entered = Signal(str)

    def __init__(self, name: str = "", hint: Text = "") -> None:
        super().__init__()
        self.setObjectName(name)
        self.setPlaceholderText(say(hint))
        self.setMinimumWidth(50)
        self.editingFinished.connect(self.commit)

    def commit(self) -> None:
        """Send `entered` now, if the user has changed the text."""
        if self.isModified():
            self.setModified(False)
            self.entered.emit(self.text())

    def show_value(self, text: str) -> None:
        """Show the value in force, unless the user is typing another."""
        if not self.isModified() and text != self.text():
            self.setText(text)
            self.setCursorPosition(0)

    def event(self, event: QEvent) -> bool:
        # Once its text is committed, Ctrl+Z is the project's undo and not this field's.
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and not self.isModified()
            and _is_undo_key(event)
        ):
            return False
        return super().event(event)


def _is_undo_key(event: Any) -> bool:
    keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
    return any(map(event.matches, keys))
