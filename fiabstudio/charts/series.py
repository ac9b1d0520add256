"""Painting markers, curves, bands, bars and rugs. What a pixel cannot show is not drawn."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from fiabstudio.charts.frame import BAND_COST, BAR_COST, CURVE_COST, MARKER_COST, RUG_COST, Frame
from fiabstudio.charts.labelled_series import paint_heat_map, paint_level_bars
from fiabstudio.charts.theme import Theme, ink_number
from fiabstudio.results.figure import (
    Band,
    Bars,
    Curve,
    HeatMap,
    Ink,
    LevelBars,
    Markers,
    Plot,
    Rug,
    Series,
)
from fiabstudio.support.arrays import Array

_BAND_OPACITY = 0.14
_GREY_BARS = (0.3, 1.0, 0.06)  # opacities by ink: bars have no dashes to tell close greys apart
_RUG_HEIGHT = 9
_ROOM_FOR_TEXTS = 1.25  # past the longest level bar
_MARKER_RADIUS, _SMALL_MARKER_RADIUS = 3.0, 2.1
# The corners of the marker of each ink in turn, for a radius of 1.
_MARKER_SHAPES: tuple[tuple[tuple[float, float], ...], ...] = (
    (),  # circle
    ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),  # square
    ((0, -1.3), (1.2, 0.9), (-1.2, 0.9)),  # triangle, point up
    ((0, -1.3), (1.2, 0), (0, 1.3), (-1.2, 0)),  # diamond
    ((0, 1.3), (1.2, -0.9), (-1.2, -0.9)),  # triangle, point down
)


def x_values(series: Series) -> list[Array]:
    """The values that the horizontal axis must have room for."""
    match series:
        case Bars():
            return [series.left, series.right]
        case LevelBars():
            return [series.length * _ROOM_FOR_TEXTS]
        case HeatMap():
            return []
    return [series.x]


def y_values(series: Series) -> list[Array]:
    """The values that the vertical axis must have room for."""
    match series:
        case Bars():
            return [series.height, np.zeros(1)]
        case Band():
            return [series.lower, series.upper]
        case Rug() | HeatMap():
            return []
    return [series.y]


def needs_dashes(plot: Plot) -> bool:
    """Whether a plot has curves to tell apart by dashes. A curve alone is solid."""
    inks = {series.ink for series in plot.series if isinstance(series, Curve)}
    return len(inks) > 1 and not plot.solid


def has_several_bands(plot: Plot) -> bool:
    """Whether a plot's bands are left unshaded, since shades that overlap cannot be told apart."""
    return len({series.ink for series in plot.series if isinstance(series, Band)}) > 1


def paint_series(
    painter: QPainter, frame: Frame, series: Series, language: str, theme: Theme, dashed: bool
) -> None:
    """Paint a series, and record in the frame the pixels that it takes."""
    _set_style(painter, series, theme, dashed, has_several_bands(frame.plot))
    match series:
        case Markers():
            _paint_markers(painter, frame, series)
        case Curve():
            _paint_curve(painter, frame, series)
        case Band():
            _paint_band(painter, frame, series)
        case Bars():
            _paint_bars(painter, frame, series)
        case Rug():
            _paint_rug(painter, frame, series)
        case LevelBars():
            paint_level_bars(painter, frame, series, language, theme)
        case HeatMap():
            paint_heat_map(painter, frame, series, language, theme)


def paint_legend_key(
    painter: QPainter,
    centre: QPointF,
    series: Series,
    theme: Theme,
    dashed: bool,
    unshaded: bool = False,
) -> None:
    """Paint the sample of a series that stands beside its label."""
    _set_style(painter, series, theme, dashed, unshaded)
    match series:
        case Markers():
            _paint_marker(painter, centre, series.ink, _MARKER_RADIUS)
        case Curve():
            painter.drawLine(centre - QPointF(10, 0), centre + QPointF(10, 0))
        case Rug():
            painter.drawLine(centre - QPointF(0, 5), centre + QPointF(0, 5))
        case Band() if unshaded:
            for edge in (centre - QPointF(0, 3), centre + QPointF(0, 3)):
                painter.drawLine(edge - QPointF(10, 0), edge + QPointF(10, 0))
        case Band() | Bars() | LevelBars():
            painter.drawRect(QRectF(centre.x() - 8, centre.y() - 4, 16, 8))


def _set_style(
    painter: QPainter, series: Series, theme: Theme, dashed: bool, unshaded: bool
) -> None:
    is_data = series.ink == ""
    match series:
        case Markers(hollow=True):
            painter.setPen(QPen(theme.colour(series.ink), 1.1))
            painter.setBrush(QColor(theme.background))
        case Markers():
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.colour(series.ink))
        case Curve():
            painter.setPen(theme.pen(series.ink, 1.5 if series.thin else 2.0, dashed))
            painter.setBrush(Qt.BrushStyle.NoBrush)
        case Band() if unshaded:
            painter.setPen(theme.pen(series.ink, 0.9, dashed))
            painter.setBrush(Qt.BrushStyle.NoBrush)
        case Band():
            painter.setPen(QPen(theme.colour(series.ink, 0.55), 0.7))
            painter.setBrush(theme.colour(series.ink, _BAND_OPACITY))
        case Bars() | LevelBars():
            painter.setPen(QPen(theme.colour(series.ink, 0.7), 0.8))
            opacity = _GREY_BARS[ink_number(series.ink) % 3] if theme.monochrome else 0.45
            painter.setBrush(theme.colour(series.ink, 0.12 if is_data else opacity))
        case Rug():
            colour = QColor(theme.warning) if is_data else theme.colour(series.ink)
            painter.setPen(QPen(colour, 1.0 if series.tagged else 1.5))
            painter.setBrush(QColor(theme.background))


def _paint_markers(painter: QPainter, frame: Frame, markers: Markers) -> None:
    x, y = _thin_points(frame, frame.x.pixels(markers.x), frame.y.pixels(markers.y))
    crowded = len(x) >= 150 or frame.is_narrow
    radius = _SMALL_MARKER_RADIUS if crowded else _MARKER_RADIUS
    for centre in map(QPointF, x.tolist(), y.tolist()):
        _paint_marker(painter, centre, markers.ink, radius)
    frame.occupy(x, y, MARKER_COST)


def _paint_marker(painter: QPainter, centre: QPointF, ink: Ink, radius: float) -> None:
    if corners := _MARKER_SHAPES[ink_number(ink) % len(_MARKER_SHAPES)]:
        painter.drawPolygon(QPolygonF([centre + QPointF(x, y) * radius for x, y in corners]))
    else:
        painter.drawEllipse(centre, radius, radius)


def _paint_curve(painter: QPainter, frame: Frame, curve: Curve) -> None:
    x, y = _vertices(frame, curve.x, curve.y, curve.stepped)
    is_gap = np.isnan(x + y)
    for piece in np.split(np.arange(len(x)), np.flatnonzero(is_gap)):
        unbroken = piece[~is_gap[piece]]
        if len(unbroken) > 1:
            painter.drawPolyline(_polygon(x[unbroken], y[unbroken]))
    frame.occupy_line(x, y, CURVE_COST)


def _paint_band(painter: QPainter, frame: Frame, band: Band) -> None:
    known = ~np.isnan(band.lower + band.upper)
    lower_x, lower_y = _vertices(frame, band.x[known], band.lower[known], band.stepped)
    upper_x, upper_y = _vertices(frame, band.x[known], band.upper[known], band.stepped)

    # The fill has no outline, so that the ends of the band stay open.
    edge_pen = painter.pen()
    painter.setPen(Qt.PenStyle.NoPen)
    outline = _polygon(np.append(lower_x, upper_x[::-1]), np.append(lower_y, upper_y[::-1]))
    painter.drawPolygon(outline)

    painter.setPen(edge_pen)
    for x, y in ((lower_x, lower_y), (upper_x, upper_y)):
        painter.drawPolyline(_polygon(x, y))
        if has_several_bands(frame.plot):  # unshaded, its edges are all that shows of it
            frame.occupy_line(x, y, CURVE_COST)
        else:
            frame.occupy(x, y, BAND_COST)


def _paint_bars(painter: QPainter, frame: Frame, bars: Bars) -> None:
    lefts, rights = frame.x.pixels(bars.left), frame.x.pixels(bars.right)
    tops = frame.y.pixels(bars.height)
    base = min(frame.y.pixel(0), frame.area.bottom())
    for left, right, top in zip(lefts.tolist(), rights.tolist(), tops.tolist(), strict=True):
        if not np.isnan(top):
            painter.drawRect(QRectF(QPointF(left, top), QPointF(right, base)).normalized())
    frame.occupy((lefts + rights) / 2, tops, BAR_COST)


def _paint_rug(painter: QPainter, frame: Frame, rug: Rug) -> None:
    bottom = frame.area.bottom()
    x, y = _thin_points(frame, frame.x.pixels(rug.x), np.full(len(rug.x), bottom - 4))
    painter.drawLines([QLineF(at, bottom, at, bottom - _RUG_HEIGHT) for at in x.tolist()])
    for at in x.tolist() if rug.tagged else ():
        _paint_marker(painter, QPointF(at, bottom - _RUG_HEIGHT), rug.ink, _SMALL_MARKER_RADIUS)
    frame.occupy(x, y, RUG_COST)


def _thin_points(frame: Frame, x: Array, y: Array) -> tuple[Array, Array]:
    """The points in view, one per pixel: dense stretches look the same and lone points all stay."""
    area = frame.area.adjusted(-4, -4, 4, 4)
    in_view = (x >= area.left()) & (x <= area.right()) & (y >= area.top()) & (y <= area.bottom())
    x, y = x[in_view], y[in_view]
    if len(x) <= 300:
        return x, y

    width, height = int(area.width()) + 2, int(area.height()) + 2
    pixel_of_point = (y - area.top()).astype(int) * width + (x - area.left()).astype(int)
    point_at_pixel = np.full(width * height, -1)
    point_at_pixel[pixel_of_point] = np.arange(len(x))
    kept = point_at_pixel[point_at_pixel >= 0]

    if len(kept) > 6000:  # a cloud, not a line: points three pixels apart already touch
        squares = y[kept] // 3 * width + x[kept] // 3
        _, first_in_square = np.unique(squares, return_index=True)
        kept = kept[first_in_square]
    return x[kept], y[kept]


def _vertices(frame: Frame, across: Array, up: Array, stepped: bool) -> tuple[Array, Array]:
    """The pixels of a line through these values. A long one keeps a vertex every half pixel."""
    x, y = frame.x.pixels(across), frame.y.pixels(up)
    if stepped:
        x, y = np.repeat(x, 2)[1:], np.repeat(y, 2)[:-1]
    if len(x) <= 1000:
        return x, y

    has_moved = (np.diff(np.round(2 * x)) != 0) | (np.diff(np.round(2 * y)) != 0)
    kept = np.append(True, has_moved)
    kept[-1] = True
    return x[kept], y[kept]


def _polygon(x: Array, y: Array) -> QPolygonF:
    return QPolygonF(list(map(QPointF, x.tolist(), y.tolist())))
