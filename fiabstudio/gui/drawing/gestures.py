"""What the mouse does on any canvas between a press and its release: one class per gesture."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QLineF, QPoint
from PySide6.QtGui import QMouseEvent

if TYPE_CHECKING:
    from fiabstudio.gui.drawing.view import DrawingView


class Gesture:
    """One use of the mouse. The canvas hands it every move, then the release that ends it."""

    def move(self, event: QMouseEvent) -> None:
        """Follow the pointer."""

    def release(self, event: QMouseEvent) -> None:
        """Finish, with an edit if there is one to make."""

    def pending_link(self) -> QLineF | None:
        """The line of a link that is being drawn, in the scene."""
        return None


class Panning(Gesture):
    """Dragging the view. Its release also ends the gesture that it interrupted."""

    def __init__(self, view: DrawingView, start: QPoint, interrupted: Gesture) -> None:
        self._view, self._last, self._interrupted = view, start, interrupted

    def move(self, event: QMouseEvent) -> None:
        place = event.position().toPoint()
        self._view.pan(place - self._last)
        self._last = place

    def release(self, event: QMouseEvent) -> None:
        self._interrupted.release(event)

    def pending_link(self) -> QLineF | None:
        return self._interrupted.pending_link()
