"""Blocks and links as items of the canvas."""

from typing import Any, NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPainterPathStroker, QPen
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

from fiabstudio.charts.diagram.layout import GRID
from fiabstudio.charts.diagram.painter import (
    BlockAppearance,
    outline_of,
    paint_block,
    paint_link,
    path_of,
)
from fiabstudio.charts.diagram.routing import Route
from fiabstudio.charts.theme import Theme
from fiabstudio.core.systems.diagram import ENTRY, EXIT

PORT_REACH = 9
_SMALLEST_SCALE_WITH_TEXT = 0.2
_Flag = QGraphicsItem.GraphicsItemFlag


def snapped(point: QPointF) -> QPointF:
    """The nearest point of the grid."""
    # Half steps in height, so that a block can sit midway between two rows.
    return QPointF(round(point.x() / GRID) * GRID, round(2 * point.y() / GRID) * GRID / 2)


class Port(NamedTuple):
    """The input or the output of a block, from which a link is drawn."""

    block: str
    is_output: bool
    position: QPointF  # in the scene


class BlockItem(QGraphicsItem):
    """A block, a vote, a junction, Entry or Exit on the canvas."""

    def __init__(self, name: str, look: BlockAppearance, theme: Theme) -> None:
        super().__init__()
        self.name, self.look, self._theme = name, look, theme
        self._outline = outline_of(look.block)
        self._hovered = False
        self.setFlags(_Flag.ItemIsMovable | _Flag.ItemIsSelectable)
        self.setAcceptHoverEvents(True)
        self.setZValue(1)

    def show_look(self, look: BlockAppearance) -> None:
        if look != self.look:
            self.prepareGeometryChange()
            self.look, self._outline = look, outline_of(look.block)
            self.update()

    def ports(self) -> list[Port]:
        """The output, then the input. Entry has no input, and Exit no output."""
        # Clear of a junction, which must stay movable.
        offset = QPointF(max(self._outline.right(), 14), 0)
        ports = []
        if self.name != EXIT:
            ports.append(Port(self.name, is_output=True, position=self.pos() + offset))
        if self.name != ENTRY:
            ports.append(Port(self.name, is_output=False, position=self.pos() - offset))
        return ports

    def boundingRect(self) -> QRectF:
        return self._outline.adjusted(-18, -14, 18, 24)

    def shape(self) -> QPainterPath:
        """The area that answers the mouse: the outline, widened to take in the ports."""
        margin = PORT_REACH
        if self._outline.width() < 20:  # a junction, whose ports stand clear of it
            margin += 8
        shape = QPainterPath()
        shape.addRect(self._outline.adjusted(-margin, -2, margin, 2))
        return shape

    def hoverEnterEvent(self, event: Any) -> None:
        self._hovered = True
        self.update()

    def hoverLeaveEvent(self, event: Any) -> None:
        self._hovered = False
        self.update()

    def paint(
        self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None
    ) -> None:
        theme = self._theme
        if self.isSelected():
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.colour(0, 0.35))
            painter.drawRoundedRect(self._outline.adjusted(-4, -4, 4, 4), 7, 7)

        zoom = painter.worldTransform().m11()
        paint_block(painter, self.look, theme, zoom > _SMALLEST_SCALE_WITH_TEXT, zoom)

        if self._hovered or self.isSelected() or self.look.stray:
            painter.setPen(QPen(theme.colour(0), 1.3))
            painter.setBrush(QColor(theme.background))
            for port in self.ports():
                painter.drawEllipse(port.position - self.pos(), 4, 4)


class LinkItem(QGraphicsItem):
    """A link on the canvas, drawn bolder when selected or about to take a dropped block."""

    def __init__(self, link: tuple[str, str], route: Route, theme: Theme) -> None:
        super().__init__()
        self.link, self._theme, self._route, self._path = link, theme, route, path_of(route)
        self._bounds = self._path.boundingRect().adjusted(-8, -8, 8, 8)
        self.is_drop_target = False
        self.setFlag(_Flag.ItemIsSelectable)

    def follow(self, route: Route) -> None:
        """Take a new route."""
        if route != self._route:
            self.prepareGeometryChange()
            self._route, self._path = route, path_of(route)
            self._bounds = self._path.boundingRect().adjusted(-8, -8, 8, 8)

    def boundingRect(self) -> QRectF:
        return self._bounds

    def shape(self) -> QPainterPath:
        return QPainterPathStroker(QPen(Qt.GlobalColor.black, 14)).createStroke(self._path)

    def paint(
        self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None
    ) -> None:
        marked = self.isSelected() or self.is_drop_target
        colour = self._theme.colour(0) if marked else QColor(self._theme.faint_text)
        paint_link(painter, self._route, self._path, colour, 3 if marked else 1.3)
