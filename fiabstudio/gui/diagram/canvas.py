"""The canvas: it turns the mouse and the keyboard into edits of the diagram."""

import math

from PySide6.QtCore import QLineF, QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPen,
)
from PySide6.QtWidgets import QGraphicsView

from fiabstudio.charts.diagram.folding import Room
from fiabstudio.charts.diagram.layout import GRID
from fiabstudio.charts.diagram.painter import extent_of
from fiabstudio.charts.diagram.strips import is_strip, unless_strip
from fiabstudio.core.systems.diagram import ENTRY, EXIT, Diagram
from fiabstudio.gui.diagram.fragments import MIME_TYPE, fragment_in
from fiabstudio.gui.diagram.gestures import MOVE_BLOCKS, Linking, SelectingOrMoving
from fiabstudio.gui.diagram.items import BlockItem, snapped
from fiabstudio.gui.diagram.scene import Scene
from fiabstudio.gui.drawing.gestures import Gesture
from fiabstudio.gui.drawing.view import ZOOM_IN, ZOOM_OUT, DrawingView
from fiabstudio.project import diagram_edits as edits
from fiabstudio.results.figure import Sketch
from fiabstudio.support.language import Message, msg

_ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
_PIXELS_PER_ARROW = 40
_SMALLEST_SCALE_WITH_GRID = 0.3
_HOW_TO_DRAW = msg("Drag blocks here from the left, then drag from the side of one to the next.")
_HOW_TO_FILL = msg("Click a block and type its MTBF, then Tab and its MTTR.")
_HOW_TO_ENLARGE = msg("“Arrange” folds a long diagram into rows, to show it larger.")


class Canvas(DrawingView):
    """The view in which a diagram is drawn."""

    opened = Signal(str)  # the name of a block that was double-clicked or entered
    typed = Signal(str)  # a digit typed on the selection, or nothing for F2

    def __init__(self) -> None:
        super().__init__(msg("Block diagram"))
        self.drawing = Scene(self)
        self.setScene(self.drawing)
        self.setDragMode(QGraphicsView.DragMode.RubberBandDrag)

    @property
    def diagram(self) -> Diagram:
        return self.drawing.diagram

    def show_sketch(self, sketch: Sketch) -> None:
        changed = sketch.diagram != self.diagram
        self.drawing.show_sketch(sketch)
        if changed:
            self.make_room_to_pan()
            if self._keeps_all_in_sight and not self.in_sight.contains(self.extent()):
                self.show_all()

    @property
    def room(self) -> Room:
        return Room(self.viewport().width(), self.viewport().height())

    def extent(self) -> QRectF:
        return extent_of(self.diagram) if self.diagram.positions else QRectF()

    def resting_gesture(self) -> Gesture:
        return SelectingOrMoving(self)

    def place(
        self, fragment: Diagram, at: QPointF | None = None, on: edits.Link | None = None
    ) -> None:
        """Add a fragment at a point, in series on the link `on` if there is one.

        With no point given, it goes on the selected link, or else somewhere free.
        """
        diagram, extent = self.diagram, extent_of(fragment)
        alongside = [] if at is None else self.drawing.links_at(at)
        if at is None:
            on = None if self.drawing.selected else next(iter(self.drawing.selected_links), None)
            at = self._free_place(QRectF(extent))
        if len(fragment.blocks) > 1 and not diagram.blocks:  # the whole system, ready to solve
            on = (ENTRY, EXIT)

        at = snapped(at)
        centre = (at.x(), at.y())
        if on:
            diagram, centre = edits.with_room(diagram, on, GRID * round(extent.width() / GRID + 20))
            if len(alongside) > 1:  # a wire shared by several links: stay at its height
                centre = (centre[0], at.y())

        diagram, names = edits.add_fragment(diagram, fragment, centre, on)
        if on:
            diagram = edits.reroute_links(diagram, names, on, alongside)
        placed = diagram
        # An insertion moves blocks in any case. Loose ones, or a zoom, show a layout in progress.
        if on and self._keeps_all_in_sight and diagram.connected >= diagram.by_id.keys():
            diagram = unless_strip(diagram, self.room)
        self.edit(msg("Add blocks"), diagram)
        if diagram is not placed:
            self.show_all()
        self.drawing.select(names)

    def _free_place(self, extent: QRectF) -> QPointF:
        """The first centre, from the middle of the view down, where `extent` meets no block."""
        extent.moveCenter(self.in_sight.center())
        while any(isinstance(item, BlockItem) for item in self.drawing.items(extent)):
            extent.translate(0, 2 * GRID)
        return extent.center()

    def press(self, event: QMouseEvent) -> None:
        point = self.scene_point(event)
        if event.button() != Qt.MouseButton.LeftButton:
            self._select_for_menu(point)
        elif port := self.drawing.port_at(point):
            self._gesture = Linking(self, port, point)
        else:
            QGraphicsView.mousePressEvent(self, event)

    def _select_for_menu(self, point: QPointF) -> None:
        """Select what is right-clicked, unless it is already part of the selection."""
        item = self.drawing.block_at(point) or self.drawing.link_at(point)
        if item and not item.isSelected():
            self.drawing.clearSelection()
            item.setSelected(True)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = self.scene_point(event)
        if (item := self.drawing.block_at(point)) and not self.drawing.port_at(point):
            self.opened.emit(item.name)
        else:
            self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, selected = Qt.Key(event.key()), self.drawing.selected
        if key in _ARROWS and selected:
            self._nudge_selection(*_ARROWS[key])
        elif key in _ARROWS:
            self.pan(QPoint(*_ARROWS[key]) * -_PIXELS_PER_ARROW)
        elif key in (Qt.Key.Key_PageDown, Qt.Key.Key_PageUp):
            shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._select_next(backwards=key == Qt.Key.Key_PageUp, keep_first=shift)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and selected:
            self.opened.emit(selected[-1])
        elif (key == Qt.Key.Key_F2 or event.text().isdecimal()) and selected:
            self.typed.emit(event.text())
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.delete()
        elif key == Qt.Key.Key_Escape:
            if self._gesture.pending_link() is not None:
                self.end_gesture()
            self.drawing.select(())
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            self.drawing.select(list(self.diagram.positions))
        elif event.text() in ("+", "-"):
            self.zoom(ZOOM_IN if event.text() == "+" else ZOOM_OUT)
        else:
            event.ignore()

    def _nudge_selection(self, across: int, down: int) -> None:
        """Move the selected blocks by steps of the grid. Moves of one selection undo together."""
        selected, positions = self.drawing.selected, {}
        for name in selected:
            x, y = self.diagram.positions[name]
            positions[name] = (x + GRID * across, y + GRID * down)
        self.edit(MOVE_BLOCKS, edits.move_blocks(self.diagram, positions), gesture=tuple(selected))

    def _select_next(self, backwards: bool, keep_first: bool) -> None:
        """Select the next block from left to right.

        With `keep_first`, the first block stays selected while the one to link it to is looked for.
        """
        selected, positions = self.drawing.selected, self.diagram.positions
        order = sorted(positions, key=positions.__getitem__, reverse=backwards)
        index = order.index(selected[-1]) + 1 if selected else 0
        following = order[index % len(order)]
        kept = selected[:1] if keep_first else []
        self.drawing.select([*kept, following])
        self.ensureVisible(self.drawing.blocks[following], 10, 10)

    def delete(self) -> None:
        """Delete the selected blocks, and the selected links in both directions."""
        links = [each for link in self.drawing.selected_links for each in (link, link[::-1])]
        self.edit(msg("Delete"), edits.without(self.diagram, self.drawing.selected, links))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasFormat(MIME_TYPE))

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        self.drawing.mark_drop_target(self.drawing.link_at(self.scene_point(event)))
        event.acceptProposedAction()

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self.drawing.mark_drop_target(None)

    def dropEvent(self, event: QDropEvent) -> None:
        self.drawing.mark_drop_target(None)
        if fragment := fragment_in(event.mimeData()):
            point = self.scene_point(event)
            under = self.drawing.link_at(point)
            self.place(fragment, point, under.link if under else None)
            self.setFocus()
            event.acceptProposedAction()

    def drawBackground(self, painter: QPainter, area: QRectF | QRect) -> None:
        theme, step = self.drawing.theme, 5 * GRID
        painter.fillRect(area, QColor(theme.background))
        if self.transform().m11() < _SMALLEST_SCALE_WITH_GRID:
            return

        left, top, right, bottom = area.left(), area.top(), area.right(), area.bottom()
        xs = range(math.floor(left / step) * step, int(right) + 1, step)
        ys = range(math.floor(top / step) * step, int(bottom) + 1, step)
        verticals = [QLineF(x, top, x, bottom) for x in xs]
        horizontals = [QLineF(left, y, right, y) for y in ys]
        painter.setPen(QPen(QColor(theme.fine_grid), 0))
        painter.drawLines(verticals + horizontals)

    def hint(self) -> Message | None:
        if EXIT not in self.diagram.connected:
            return _HOW_TO_DRAW
        if any(block.is_blank for block in self.diagram.blocks):
            return _HOW_TO_FILL
        if self._keeps_all_in_sight and is_strip(self.diagram, self.room):
            return _HOW_TO_ENLARGE
        return None
