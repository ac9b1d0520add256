"""Painting a whole block diagram as part of a figure."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from fiabstudio.charts.diagram.folding import Room
from fiabstudio.charts.diagram.layout import with_positions
from fiabstudio.charts.diagram.painter import (
    block_appearances,
    extent_of,
    paint_block,
    paint_link,
    path_of,
)
from fiabstudio.charts.diagram.routing import Router
from fiabstudio.charts.diagram.strips import unless_strip
from fiabstudio.charts.text import CENTRE, elided, wrap_text, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.results.figure import Sketch
from fiabstudio.support.language import render

_LINE_HEIGHT = 16
_READABLE_SCALE = 0.5  # down to it, a diagram is printed as it was laid out
_SMALLEST_SCALE_WITH_TEXT = 0.12


def paint_sketch(
    painter: QPainter, place: QRectF, sketch: Sketch, language: str, theme: Theme
) -> None:
    """Paint a sketch's title and caption, and its diagram in the room between them."""
    room = place.adjusted(6, 4, -6, -4)
    if sketch.title:
        painter.setFont(font_of(12, bold=True))
        title = elided(painter.font(), render(sketch.title, language), room.width())
        box = QRectF(room.left(), room.top(), room.width(), _LINE_HEIGHT)
        write(painter, box, title, theme.text, CENTRE)
        room.setTop(box.bottom())

    if sketch.caption:
        painter.setFont(font_of(11))
        lines = wrap_text(painter.font(), render(sketch.caption, language), room.width())
        height = _LINE_HEIGHT * len(lines)
        box = QRectF(room.left(), room.bottom() - height, room.width(), height)
        write(painter, box, "\n".join(lines), theme.text, CENTRE)
        room.setBottom(box.top())

    _paint_diagram(painter, room, sketch, language, theme)


def _paint_diagram(
    painter: QPainter, room: QRectF, sketch: Sketch, language: str, theme: Theme
) -> None:
    """Centred in `room`, and reduced if it does not fit."""
    diagram = with_positions(sketch.diagram)
    diagram = unless_strip(diagram, Room(room.width(), max(room.height(), 1)), _READABLE_SCALE)
    router = Router(diagram)
    routes = [router.route(*link) for link in router.drawn_links()]
    paths = [path_of(route) for route in routes]

    extent = extent_of(diagram)
    for path in paths:
        extent |= path.boundingRect()
    scale = min(1.0, room.width() / extent.width(), max(room.height(), 1) / extent.height())
    painter.save()
    painter.translate(room.center())
    painter.scale(scale, scale)
    painter.translate(-extent.center())

    for route, path in zip(routes, paths, strict=True):
        paint_link(painter, route, path, QColor(theme.faint_text))
    for name, look in block_appearances(sketch, language).items():
        painter.save()
        painter.translate(*diagram.positions[name])
        zoom = 1.0 if look.detail or look.marks else scale  # small print can be read on paper
        paint_block(painter, look, theme, scale > _SMALLEST_SCALE_WITH_TEXT, zoom)
        painter.restore()
    painter.restore()
