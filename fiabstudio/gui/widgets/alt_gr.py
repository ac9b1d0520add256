"""The AltGr key, which gives # @ € on a French keyboard, and which Windows reports as Ctrl+Alt."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

_ALT_GR = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier


def without_alt_gr(event: QKeyEvent) -> QKeyEvent:
    """A key that AltGr turned into a character, as plain typing; any other, as it is.

    Qt's tables do not start editing on a key that comes with Ctrl or Alt.
    """
    text = event.text()
    if event.modifiers() & _ALT_GR == _ALT_GR and text.strip() and text.isprintable():
        return QKeyEvent(event.type(), event.key(), event.modifiers() & ~_ALT_GR, text)
    return event
