"""What is written over the series of a plot: guides, parameters, the β scale, lines and notes."""

import math
from dataclasses import dataclass
from itertools import product

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from fiabstudio.charts.frame import CURVE_COST, MARKER_COST, Frame
from fiabstudio.charts.text import CENTRE, elide_middle, text_size, wrap_text, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.charts.ticks import write_value
from fiabstudio.results.figure import Guide, ReferenceLine
from fiabstudio.support.arrays import floats
from fiabstudio.support.language import formats, render

# The graduations of the β scale. Where two labels would overlap, the earlier is kept.
_SHAPE_GRADUATIONS = (1, 3, 0.5, 2, 5, 10, 0.2, 1.5, 20, 100)
_REMARK_WIDTH = 240  # pixels, beyond which a note wraps
_LINE_COST = 2  # of hiding a point of a reference line: more than of a band, less than of a curve
_INSET = 7  # pixels between a box and the edge of the plot


def _guide_point(frame: Frame, guide: Guide) -> tuple[float, float]:
    area = frame.area
    return min(max(frame.x.pixel(guide.x), area.left()), area.right()), frame.y.pixel(guide.y)


def paint_guide(painter: QPainter, frame: Frame, guide: Guide, theme: Theme) -> None:
    """Paint dashes from the vertical axis to the guide's point, and down from it."""
    if not frame.y.shows(guide.y):
        return
    area, (x, y) = frame.area, _guide_point(frame, guide)
    painter.setPen(QPen(QColor(theme.text), 0.9, Qt.PenStyle.DashLine))
    painter.drawLine(QPointF(area.left(), y), QPointF(x, y))
    frame.reserve(QRectF(area.left(), y - 1, x - area.left(), 2))
    if frame.x.shows(guide.x):
        painter.drawLine(QPointF(x, y), QPointF(x, area.bottom()))
        frame.reserve(QRectF(x - 1, y, 2, area.bottom() - y))


def label_guide(painter: QPainter, frame: Frame, guide: Guide, language: str, theme: Theme) -> None:
    """Write a guide's label where there is room along its dashes."""
    if not frame.y.shows(guide.y):
        return
    area, (x, y) = frame.area, _guide_point(frame, guide)
    painter.setFont(font_of(11))
    text = render(guide.label, language)
    size = text_size(painter.font(), text) + QSizeF(6, 1)
    if place := frame.place_label(size, _guide_label_corners(area, x, y, size)):
        painter.fillRect(place, _label_background(theme))
        write(painter, place, text, theme.text, CENTRE)


def _guide_label_corners(area: QRectF, x: float, y: float, size: QSizeF) -> list[QPointF]:
    """Along the level line, then at the foot of the upright one, then beyond the point (x, y)."""
    below, above = y + 3, y - size.height() - 3
    foot = area.bottom() - size.height() - 11
    return [
        QPointF(area.left() + 4, below),
        QPointF((area.left() + x - size.width()) / 2, below),
        QPointF(area.left() + 4, above),
        QPointF(x + 4, foot),
        QPointF(x - size.width() - 4, foot),
        QPointF(x + 6, above),
    ]


def paint_parameter_box(painter: QPainter, frame: Frame, lines: list[str], theme: Theme) -> None:
    """Paint lines of text in a box that hides no marker, and if possible no curve.

    Where there is no such room, the box loses its last lines, and in the end is left out.
    """
    painter.setFont(font_of(10 if frame.is_narrow else 11))
    counts = range(len(lines), min(len(lines), 2) - 1, -1)
    for cost_limit, count in product((CURVE_COST, MARKER_COST), counts):
        text = "\n".join(lines[:count])
        size = text_size(painter.font(), text) + QSizeF(12, 8)
        if place := _place_parameter_box(frame, size, cost_limit):
            frame.box = place
            painter.setPen(QPen(QColor(theme.frame), 0.8))
            painter.setBrush(_label_background(theme))
            painter.drawRect(place)
            write(painter, place.adjusted(6, 4, 0, 0), text, theme.text)
            return


def _place_parameter_box(frame: Frame, size: QSizeF, cost_limit: float) -> QRectF | None:
    area = frame.area
    if frame.plot.box_at is None:
        return frame.place_label(size, _parameter_box_corners(area, size), cost_limit)
    across, down = frame.plot.box_at
    corner = area.topLeft() + QPointF(across * area.width(), down * area.height())
    return _pin(frame, corner, size)


def _pin(frame: Frame, corner: QPointF, size: QSizeF) -> QRectF:
    """Reserve a rectangle where the user put it, moved only as far as keeps it within the axes."""
    area = frame.area
    left = max(area.left(), min(corner.x(), area.right() - size.width()))
    top = max(area.top(), min(corner.y(), area.bottom() - size.height()))
    place = QRectF(QPointF(left, top), size)
    frame.reserve(place)
    return place


def paint_remarks(painter: QPainter, frame: Frame, theme: Theme) -> None:
    """Paint the user's notes. One beyond the axes stays at their edge, unless a zoom left it."""
    zoomed = frame.x.axis.zoom or frame.y.axis.zoom
    painter.setFont(font_of(12))
    for index, remark in enumerate(frame.plot.remarks):
        if not zoomed or (frame.x.shows(remark.x) and frame.y.shows(remark.y)):
            width = min(_REMARK_WIDTH, frame.area.width() - 12)
            text = "\n".join(wrap_text(painter.font(), remark.text, max(width, 20)))
            corner = QPointF(frame.x.pixel(remark.x), frame.y.pixel(remark.y))
            place = _pin(frame, corner, text_size(painter.font(), text) + QSizeF(10, 6))
            frame.remarks[index] = place
            painter.setPen(QPen(QColor(theme.grid), 0.8))
            painter.setBrush(_label_background(theme))
            painter.drawRoundedRect(place, 3, 3)
            write(painter, place.adjusted(5, 3, 0, 0), text, theme.text)


def paint_reference_line(
    painter: QPainter, frame: Frame, line: ReferenceLine, theme: Theme
) -> None:
    """Paint a line across the plot."""
    area, ruler = frame.area, frame.x if line.axis == "x" else frame.y
    if not ruler.shows(line.value):
        return
    at = ruler.pixel(line.value)
    if line.axis == "x":
        x, y = [at, at], [area.top(), area.bottom()]
    else:
        x, y = [area.left(), area.right()], [at, at]
    painter.setPen(QPen(QColor(theme.warning), 1.2, Qt.PenStyle.DashDotLine))
    painter.drawLine(QLineF(x[0], y[0], x[1], y[1]))
    frame.occupy_line(floats(x), floats(y), _LINE_COST)


def label_reference_line(
    painter: QPainter, frame: Frame, line: ReferenceLine, language: str, theme: Theme
) -> None:
    """Write a line's label and its value beside it."""
    area, ruler = frame.area, frame.x if line.axis == "x" else frame.y
    if not ruler.shows(line.value):
        return
    at = ruler.pixel(line.value)
    value = write_value(ruler, line.value, language) + "\u00a0%" * ruler.axis.percent
    painter.setFont(font_of(11))
    text = f"{line.label} ({value})" if line.label else value
    text = elide_middle(painter.font(), text, area.width() / 2)
    size = text_size(painter.font(), text) + QSizeF(6, 1)

    steps = [step / 8 for step in range(8)]
    if line.axis == "x":
        tops = [area.top() + 3 + step * area.height() for step in steps]
        corners = [QPointF(left, top) for top in tops for left in (at + 4, at - 4 - size.width())]
    else:
        lefts = [area.right() - 3 - size.width() - step * area.width() for step in steps]
        corners = [QPointF(left, top) for left in lefts for top in (at - 4 - size.height(), at + 4)]

    if place := frame.place_label(size, corners):
        painter.fillRect(place, _label_background(theme))
        write(painter, place, text, theme.warning, CENTRE)


def _parameter_box_corners(area: QRectF, size: QSizeF) -> list[QPointF]:
    """In the four corners, then along the bottom and the top from the right, then the sides."""
    room = area.adjusted(_INSET, _INSET, -_INSET - size.width(), -12 - size.height())
    along_edges = [
        QPointF(room.left() + room.width() * eighths / 8, top)
        for top in (room.bottom(), room.top())
        for eighths in range(7, 0, -1)
    ]
    along_edges += [
        QPointF(left, room.top() + room.height() * eighths / 8)
        for left in (room.right(), room.left())
        for eighths in range(7, 0, -1)
    ]
    return [room.bottomRight(), room.topRight(), room.topLeft(), room.bottomLeft(), *along_edges]


@dataclass(frozen=True)
class _Protractor:
    """The geometry of the β scale. `unit_slope` is the slope, in pixels, of a line with β = 1."""

    pivot: QPointF
    radius: float
    unit_slope: float

    def point(self, shape: float, distance: float) -> QPointF:
        """The point at a distance from the pivot, in the direction of a line with this β."""
        angle = math.atan(shape * self.unit_slope)
        return self.pivot + QPointF(math.cos(angle), -math.sin(angle)) * distance


def paint_shape_scale(
    painter: QPainter, frame: Frame, shape: float, language: str, theme: Theme
) -> None:
    """Paint the β scale of a Weibull paper: a protractor whose arm is parallel to the fitted line.

    On that paper ln(−ln R) = β (ln t − ln η), so a line's slope is its β.
    """
    if frame.area.height() < 120:
        return
    for radius in (min(74.0, max(40.0, frame.area.height() / 4.2)), 40.0):  # smaller if need be
        size = QSizeF(radius + 40, radius + 30)
        if place := frame.place_label(size, _shape_scale_corners(frame.area, size), CURVE_COST):
            break
    else:
        return

    painter.setPen(QPen(QColor(theme.grid), 0.8))
    painter.setBrush(_label_background(theme))
    painter.drawRect(place)
    protractor = _Protractor(
        pivot=place.bottomLeft() + QPointF(12, -9),
        radius=radius,
        unit_slope=frame.y.pixels_per_unit / frame.x.pixels_per_unit,
    )
    _paint_graduations(painter, place, protractor, language, theme)

    if shape > 0:  # a blank paper has the scale alone
        painter.setPen(theme.pen("weibull", 1.8))
        painter.drawLine(protractor.pivot, protractor.point(shape, radius))
    painter.setFont(font_of(12, bold=True))
    write(painter, QRectF(place.right() - 18, place.top() + 2, 14, 17), "β", theme.text, CENTRE)


def _shape_scale_corners(area: QRectF, size: QSizeF) -> list[QPointF]:
    """Down from the top left, then leftwards along the bottom: either side of a rising line."""
    upper_left = [
        QPointF(left, area.top() + _INSET + area.height() * step / 14)
        for step in range(8)
        for left in (area.left() + _INSET, area.left() + area.width() / 4)
    ]
    rightmost, foot = area.right() - size.width() - _INSET, area.bottom() - size.height() - 14
    lower_right = [QPointF(rightmost - area.width() * step / 16, foot) for step in range(9)]
    return upper_left + lower_right


def _paint_graduations(
    painter: QPainter, place: QRectF, protractor: _Protractor, language: str, theme: Theme
) -> None:
    pivot, radius = protractor.pivot, protractor.radius
    pen = QPen(QColor(theme.faint_text), 0.8)
    painter.setPen(pen)
    circle = QRectF(pivot.x() - radius, pivot.y() - radius, 2 * radius, 2 * radius)
    painter.drawArc(circle, 0, 90 * 16)  # Qt counts sixteenths of a degree
    painter.drawLines([QLineF(pivot - arm, pivot + arm) for arm in (QPointF(3, 0), QPointF(0, 3))])

    painter.setFont(font_of(10))
    labels: list[QRectF] = []
    for shape in _SHAPE_GRADUATIONS:
        text = formats.format_number(shape, language, trim=True)
        label = QRectF(QPointF(), text_size(painter.font(), text) + QSizeF(3, -4))
        label.moveCenter(protractor.point(shape, radius + 7 + label.width() / 2.5))
        if place.contains(label) and not any(map(label.intersects, labels)):
            labels.append(label)
            painter.setPen(pen)
            painter.drawLine(protractor.point(shape, radius - 5), protractor.point(shape, radius))
            write(painter, label, text, theme.faint_text, CENTRE)


def _label_background(theme: Theme) -> QColor:
    """Translucent, so that a curve or a band still shows through."""
    colour = QColor(theme.background)
    colour.setAlphaF(0.8)
    return colour
