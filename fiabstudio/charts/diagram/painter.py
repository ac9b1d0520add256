"""Painting one block or one link: the same in the editor, in figures and on pages."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPainterPath, QPen, QPolygonF

from fiabstudio.charts.diagram.marks import Badge, badges_of, marks_of, paint_badges, paint_marks
from fiabstudio.charts.diagram.routing import Route, half_size
from fiabstudio.charts.text import CENTRE, elide_middle, elided, text_size, wrap_text, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram
from fiabstudio.results.figure import Sketch
from fiabstudio.support.language import msg, render

_USUAL_INK, _HIGHLIGHT_INK = 0, 1
_CORNER_RADIUS = 4
_DETAIL_HEIGHT = 15
_SMALLEST_NAME = 11  # pixels
_LARGEST_NAME_ALONE = 30
SMALLEST_SCALE_WITH_DETAILS = 0.62  # below it, they would be under 8 pixels
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 8, 3.6


@dataclass(frozen=True)
class BlockAppearance:
    """All that decides how one block is painted.

    `block` is None for Entry and Exit. `detail` is the line under its name, and `marks` the one
    under its box. `inputs` is the n of a k-out-of-n vote. A `stray` block is on no path from Entry
    to Exit, and a `lit` one is highlighted. `tint` is the strength of its shading, from 0 to 1.
    `badges` name the groups that it is in.
    """

    block: Block | None
    name: str
    detail: str = ""
    inputs: int = 0
    stray: bool = False
    lit: bool = False
    tint: float = 0.0
    marks: str = ""
    badges: tuple[Badge, ...] = ()


def block_appearances(sketch: Sketch, language: str) -> dict[str, BlockAppearance]:
    """The look of Entry, Exit and each block of a sketch, by id."""
    diagram = sketch.diagram
    inputs = Counter(target for _, target in diagram.links)
    darkest = max(sketch.tints.values(), default=0) or 1
    badges = badges_of(diagram, language)

    looks = {
        ENTRY: BlockAppearance(None, msg("Entry").render(language), badges=tuple(badges[ENTRY])),
        EXIT: BlockAppearance(None, msg("Exit").render(language)),
    }
    for block in diagram.blocks:
        component = block.same_as or block.id
        looks[block.id] = BlockAppearance(
            block=block,
            name=block.id,
            detail=render(sketch.details.get(block.id, ""), language),
            inputs=inputs[block.id],
            stray=block.id not in diagram.connected,
            lit=component in sketch.lit or block.id in sketch.lit,
            tint=sketch.tints.get(component, 0) / darkest,
            marks=marks_of(block, language),
            badges=tuple(badges[component]),
        )
    return looks


def outline_of(block: Block | None) -> QRectF:
    """A block's rectangle, centred on the origin. None stands for Entry or Exit."""
    half = half_size(block)
    return QRectF(-half.width, -half.height, 2 * half.width, 2 * half.height)


def extent_of(diagram: Diagram) -> QRectF:
    """The rectangle that holds all the blocks of a diagram, with a margin."""
    extent = QRectF()
    for name, position in diagram.positions.items():
        extent |= outline_of(diagram.by_id.get(name)).translated(*position)
    return extent.adjusted(-12, -24, 12, 24)


def paint_block(
    painter: QPainter, look: BlockAppearance, theme: Theme, with_text: bool = True, zoom: float = 1
) -> None:
    """Paint a block, centred on the painter's origin.

    At a small `zoom` on screen, its name takes the whole box, in place of unreadable details.
    """
    block, box = look.block, outline_of(look.block)
    painter.setPen(_outline_pen(look, theme))

    if block is None or (block.is_node and block.needs == 1):  # Entry, Exit or a junction
        painter.setBrush(painter.pen().color())
        painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
        if block is None:
            painter.setFont(font_of(12, bold=True))
            write(painter, box, look.name, theme.background, CENTRE)
            paint_badges(painter, look.badges, box.translated(0, -3), theme)
        return

    _paint_box(painter, block, box, QColor(theme.background), _shading(look, theme))
    if with_text and zoom < SMALLEST_SCALE_WITH_DETAILS and not block.is_node:
        _paint_name_alone(painter, look.name, box.adjusted(3, 0, -3, 0), theme, zoom)
    elif with_text:
        _paint_text(painter, look, block, box, theme)
    if with_text and look.badges:
        paint_badges(painter, look.badges, box, theme)


def _outline_pen(look: BlockAppearance, theme: Theme) -> QPen:
    width = 2.4 if look.lit else 1.3
    if look.stray:
        return QPen(QColor(theme.warning), width, Qt.PenStyle.DashLine)
    return QPen(theme.colour(_HIGHLIGHT_INK if look.lit else _USUAL_INK), width)


def _shading(look: BlockAppearance, theme: Theme) -> QColor:
    if look.lit:
        return theme.colour(_HIGHLIGHT_INK, 0.3)
    if look.tint > 0.02:
        return theme.colour(_HIGHLIGHT_INK, 0.6 * look.tint)
    return theme.colour(_USUAL_INK, 0.07)


def _paint_box(
    painter: QPainter, block: Block, box: QRectF, background: QColor, shading: QColor
) -> None:
    """A vote is round, spares are stacked behind, and a sub-diagram has a double outline."""
    painter.setBrush(background)
    for depth in range(min(block.spares, 2), 0, -1):
        spare = box.translated(4 * depth, -4 * depth)
        painter.drawRoundedRect(spare, _CORNER_RADIUS, _CORNER_RADIUS)

    radius = box.height() / 2 if block.is_node else _CORNER_RADIUS
    for fill in (background, shading):  # the shading alone would let links show through
        painter.setBrush(fill)
        painter.drawRoundedRect(box, radius, radius)

    if block.diagram is not None:
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(box.adjusted(3, 3, -3, -3), 2, 2)


def _paint_text(
    painter: QPainter, look: BlockAppearance, block: Block, box: QRectF, theme: Theme
) -> None:
    vote = f"{block.needs}/{look.inputs}" if block.needs > 1 else ""
    if block.is_node:
        painter.setFont(font_of(16 if len(vote) < 5 else 11, bold=True))
        write(painter, box, vote, theme.text, CENTRE)
        return

    inner = box.adjusted(4, 3, -4, -3)
    name_box = inner.adjusted(0, 0, 0, -_DETAIL_HEIGHT) if look.detail else inner
    font, name = _fit_name(look.name, 15 if look.detail else 18, inner.width())
    painter.setFont(font)
    write(painter, name_box, name, theme.text, CENTRE)

    painter.setFont(font_of(10 if "\n" in name else 13))
    detail_height = _DETAIL_HEIGHT - 4 if "\n" in name else _DETAIL_HEIGHT + 2
    detail_box = inner.adjusted(0, inner.height() - detail_height, 0, 0)
    if text_size(painter.font(), look.detail).width() > inner.width():
        painter.setFont(font_of(10 if "\n" in name else 11))
    detail = elided(painter.font(), look.detail, inner.width())
    write(painter, detail_box, detail, theme.faint_text, CENTRE)

    paint_marks(painter, [vote, look.marks], box, theme)


def _paint_name_alone(painter: QPainter, name: str, box: QRectF, theme: Theme, zoom: float) -> None:
    """The name on one line or two, as near as the box allows to its usual size on screen."""
    for size in range(min(round(13 / zoom), _LARGEST_NAME_ALONE), _SMALLEST_NAME, -1):
        font = font_of(size, bold=True)
        text = "\n".join(wrap_text(font, name, box.width()))
        if text.split() == name.split() and text_size(font, text).height() <= box.height():
            break
    else:
        font, text = _fit_name(name, _SMALLEST_NAME, box.width())
    painter.setFont(font)
    write(painter, box, text, theme.text, CENTRE)


def _fit_name(name: str, largest: int, width: float) -> tuple[QFont, str]:
    """A name's font and text: one line as large as fits, or else two, and only then shortened."""
    for size in range(largest, _SMALLEST_NAME, -1):
        font = font_of(size, bold=True)
        if text_size(font, name).width() <= width:
            return font, name

    font = font_of(_SMALLEST_NAME, bold=True)
    first = wrap_text(font, name, width)[0]
    second = elide_middle(font, name[len(first) :].strip(), width)
    return font, "\n".join(filter(None, (first, second)))


def path_of(route: Route) -> QPainterPath:
    """The lines and curves that follow a route."""
    path = QPainterPath(QPointF(*route.points[0]))
    for (x0, y0), (x1, y1) in pairwise(route.points):
        if x0 == x1 or y0 == y1:
            path.lineTo(x1, y1)
        elif route.upright:
            path.cubicTo(x0, (y0 + y1) / 2, x1, (y0 + y1) / 2, x1, y1)
        else:  # it ends on a level stretch, so that it enters the arrow by its base
            path.cubicTo((x0 + x1) / 2, y0, (x0 + x1) / 2 - 4, y1, x1 - 4, y1)
            path.lineTo(x1, y1)
    return path


def paint_link(
    painter: QPainter, route: Route, path: QPainterPath, colour: QColor, width: float = 1.3
) -> None:
    """Paint the path of a link, with an arrow at its target, or at both ends if it is two-way."""
    painter.setPen(QPen(colour, width))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawPath(path)

    start, end = QPointF(*route.points[0]), QPointF(*route.points[-1])
    direction = QPointF(1, 0)
    if route.upright:
        direction = QPointF(0, math.copysign(1, end.y() - start.y()))

    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawPolygon(_arrow(end, direction))
    if route.two_way:
        painter.drawPolygon(_arrow(start, -direction))


def _arrow(tip: QPointF, direction: QPointF) -> QPolygonF:
    base = tip - direction * _ARROW_LENGTH
    sideways = QPointF(direction.y(), -direction.x()) * _ARROW_HALF_WIDTH
    return QPolygonF([tip, base + sideways, base - sideways])
