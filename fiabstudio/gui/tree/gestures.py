"""What the mouse does on a tree between a press and its release."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QLineF, QPoint, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from fiabstudio.charts.tree.layout import Spot
from fiabstudio.charts.tree.painter import box_of
from fiabstudio.gui.drawing.gestures import Gesture
from fiabstudio.project import tree_edits as edits
from fiabstudio.support.language import msg

if TYPE_CHECKING:
    from fiabstudio.gui.tree.canvas import TreeCanvas


class Carrying(Gesture):
    """Dragging a branch under another gate, or beside an event. With Ctrl, it is repeated there."""

    def __init__(self, canvas: TreeCanvas, spot: Spot, start: QPoint) -> None:
        self._canvas, self._spot, self._start = canvas, spot, start
        self._line: QLineF | None = None

    def move(self, event: QMouseEvent) -> None:
        distance = (event.position().toPoint() - self._start).manhattanLength()
        if self._line is not None or distance >= QApplication.startDragDistance():
            point = self._canvas.scene_point(event)
            self._line = QLineF(box_of(self._spot).center(), point)
            self._canvas.mark_drop_target(self._canvas.spot_at(point))

    def release(self, event: QMouseEvent) -> None:
        canvas, source = self._canvas, self._spot
        canvas.mark_drop_target(None)
        point = canvas.scene_point(event)
        target = canvas.spot_at(point)
        if self._line is None or target is None or target.seat == source.seat:
            return

        seat = canvas.seat_for(target, before=point.x() < box_of(target).center().x())
        with canvas.attempt():
            if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
                tree = edits.repeat(canvas.tree, seat, source.name)
                canvas.apply(msg("Repeat an event"), tree, seat)
            else:
                canvas.apply(msg("Move a branch"), *edits.move(canvas.tree, source.seat, seat))

    def pending_link(self) -> QLineF | None:
        return self._line
