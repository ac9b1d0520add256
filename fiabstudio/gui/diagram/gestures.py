"""What the mouse does on the canvas between a press and its release: one class per gesture."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QGraphicsView

from fiabstudio.gui.diagram.items import LinkItem, Port
from fiabstudio.gui.drawing.gestures import Gesture
from fiabstudio.project import diagram_edits as edits
from fiabstudio.support.language import msg

if TYPE_CHECKING:
    from fiabstudio.gui.diagram.canvas import Canvas

MOVE_BLOCKS = msg("Move blocks")


class SelectingOrMoving(Gesture):
    """Hovering, selecting and dragging blocks: the gesture in force when there is no other.

    Qt selects and moves the items. This adds the grid, the links that follow, and the edit.
    """

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas

    def move(self, event: QMouseEvent) -> None:
        canvas, scene = self.canvas, self.canvas.drawing
        point = canvas.scene_point(event)
        QGraphicsView.mouseMoveEvent(canvas, event)
        if scene.mouseGrabberItem():
            scene.follow_drag()
            scene.mark_drop_target(self._link_to_splice(point))
        elif not event.buttons():
            cursors = Qt.CursorShape
            on_port = scene.port_at(point) is not None
            canvas.viewport().setCursor(cursors.CrossCursor if on_port else cursors.ArrowCursor)

    def _link_to_splice(self, point: QPointF) -> LinkItem | None:
        """The link at this point, if what is dragged is a lone block that has no link yet."""
        scene = self.canvas.drawing
        if len(scene.selected) != 1:
            return None
        (name,) = scene.selected
        if name in edits.ENDS or any(name in link for link in scene.diagram.links):
            return None
        return scene.link_at(point)

    def release(self, event: QMouseEvent) -> None:
        canvas, scene = self.canvas, self.canvas.drawing
        target = scene.drop_target
        scene.mark_drop_target(None)
        positions = scene.follow_drag() if scene.mouseGrabberItem() else {}
        QGraphicsView.mouseReleaseEvent(canvas, event)
        if not positions:
            return

        diagram = edits.move_blocks(canvas.diagram, positions)
        if target:
            name = next(iter(positions))
            alongside = scene.links_at(canvas.scene_point(event))
            diagram = edits.splice_block(diagram, name, target.link)
            diagram = edits.reroute_links(diagram, [name], target.link, alongside)
        canvas.edit(MOVE_BLOCKS, diagram)


class Linking(Gesture):
    """Drawing a link from a port to another block. With Shift, the link goes both ways."""

    def __init__(self, canvas: Canvas, port: Port, pointer: QPointF) -> None:
        self.canvas, self._port, self._pointer = canvas, port, pointer

    def move(self, event: QMouseEvent) -> None:
        self._pointer = self.canvas.scene_point(event)
        self.canvas.viewport().update()

    def release(self, event: QMouseEvent) -> None:
        canvas = self.canvas
        other = canvas.drawing.block_at(canvas.scene_point(event))
        if other is None:
            return

        source, target = self._port.block, other.name
        if not self._port.is_output:
            source, target = target, source
        links = [(source, target)]
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            links.append((target, source))
        canvas.edit(msg("Link blocks"), edits.with_links(canvas.diagram, links))

    def pending_link(self) -> QLineF:
        return QLineF(self._port.position, self._pointer)
