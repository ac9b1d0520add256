"""Painting one plot: its title, legend, axes, rulings and contents."""

from itertools import chain
from typing import TypeAlias

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from fiabstudio.charts import aids
from fiabstudio.charts.frame import Frame
from fiabstudio.charts.scales import Ruler
from fiabstudio.charts.series import extents, paint_sample, paint_series
from fiabstudio.charts.text import elided, text_size, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.charts.ticks import Ticks, ticks_of
from fiabstudio.language import render
from fiabstudio.results.figure import Curve, Plot, Series

# The rulers of a view that the user has zoomed or moved.
Zoom: TypeAlias = tuple[Ruler, Ruler]
_LINE = 17
_KEY = 26
_CENTRE = Qt.AlignmentFlag.AlignCenter


def paint_plot(
    painter: QPainter,
    place: QRectF,
    plot: Plot,
    language: str,
    theme: Theme,
    zoom: Zoom | None = None,
) -> Frame:
    top = place.top() + 4
    if plot.title:
        painter.setFont(font_of(12, bold=True))
        title = elided(painter.font(), render(plot.title, language), place.width())
        write(painter, QRectF(place.left(), top, place.width(), _LINE), title, theme.text, _CENTRE)
        top += _LINE
    font = font_of(11 if place.width() > 420 else 10)
    painter.setFont(font)
    # Dashes only tell curves apart: a curve alone is solid.
    dashed = (
        len({series.ink for series in plot.series if isinstance(series, Curve)}) > 1
        and not plot.solid
    )
    top = (
        _legend(painter, place.adjusted(8, top - place.top(), -8, 0), plot, language, theme, dashed)
        + 5
    )

    across, up = zip(*map(extents, plot.series), strict=True) if plot.series else ((), ())
    x, y = zoom or (Ruler.around(plot.x, [*chain(*across)]), Ruler.around(plot.y, [*chain(*up)]))
    bottom = place.bottom() - 2 * _LINE - 6
    y = y.over(top, bottom) if plot.y.names else y.over(bottom, top)
    y_ticks = ticks_of(y, language, lambda _: 13.0)
    widest = max((text_size(font, text).width() for _, text in y_ticks.labelled), default=0)
    left = place.left() + _LINE + 9 + min(widest, place.width() / 3)
    x = x.over(left, place.right() - 22)
    slot = x.length / max(1, len(plot.x.names)) - 6

    def x_label(text: str) -> str:
        return elided(font, text, max(slot, 40)) if plot.x.names else text

    x_ticks = ticks_of(x, language, lambda text: text_size(font, x_label(text)).width() + 6)
    frame = Frame(plot, QRectF(QPointF(left, top), QPointF(x.end, bottom)), x, y)
    _rulings(painter, frame.area, x_ticks, y_ticks, plot, theme)

    for pixel, text in x_ticks.labelled:
        half = text_size(font, x_label(text)).width() / 2
        centre = min(pixel, place.right() - half - 1)
        write(
            painter,
            QRectF(centre - half, bottom + 3, 2 * half, 14),
            x_label(text),
            theme.faint_text,
            _CENTRE,
        )
    right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
    for pixel, text in y_ticks.labelled:
        label = elided(font, text, place.width() / 3 + 1)
        write(
            painter,
            QRectF(place.left(), pixel - 7, left - place.left() - 5, 14),
            label,
            theme.faint_text,
            right,
        )
    _axis_titles(painter, place, frame, language, theme)
    _contents(painter, frame, language, theme, dashed)
    return frame


def _legend(
    painter: QPainter, place: QRectF, plot: Plot, language: str, theme: Theme, dashed: bool
) -> float:
    """Paint it from the top of `place`, and return where it ends."""
    keys: dict[str, list[Series]] = {}
    for series in plot.series:
        if series.label:
            label = elided(
                painter.font(), render(series.label, language), place.width() - _KEY - 14
            )
            keys.setdefault(label, []).append(series)
    lines: list[list[tuple[str, float]]] = []
    for label in keys:
        width = _KEY + text_size(painter.font(), label).width() + 10
        if not lines or sum(w for _, w in lines[-1]) + width > place.width():
            lines.append([])
        lines[-1].append((label, width))
    top = place.top()
    for line in lines:
        left = place.center().x() - sum(width for _, width in line) / 2 + 10
        for label, width in line:
            for series in keys[label]:
                paint_sample(painter, QPointF(left + 10, top + 8), series, theme, dashed)
            write(
                painter,
                QRectF(left + _KEY - 2, top, width, 16),
                label,
                theme.text,
                Qt.AlignmentFlag.AlignVCenter,
            )
            left += width
        top += _LINE - 1
    return top


def _rulings(painter: QPainter, area: QRectF, x: Ticks, y: Ticks, plot: Plot, theme: Theme) -> None:
    main_x = [] if plot.x.names else [pixel for pixel, _ in x.labelled]
    main_y = [] if plot.y.names else [pixel for pixel, _ in y.labelled]
    # Fine lines belong to the engineer's papers; on plain axes they are only clutter.
    on_paper = {plot.x.scale, plot.y.scale} - {"linear", "date"}
    fine = (x.fine, y.fine) if on_paper else ([], [])
    for colour, (across, up) in (
        (theme.fine_grid, fine),
        (theme.grid if on_paper else theme.fine_grid, (main_x, main_y)),
    ):
        painter.setPen(QPen(QColor(colour), 0.8))
        lines = [QLineF(at, area.top(), at, area.bottom()) for at in across]
        painter.drawLines(lines + [QLineF(area.left(), at, area.right(), at) for at in up])
    painter.setPen(QPen(QColor(theme.frame), 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(area)


def _axis_titles(
    painter: QPainter, place: QRectF, frame: Frame, language: str, theme: Theme
) -> None:
    area, font = frame.area, painter.font()
    across = elided(font, render(frame.plot.x.label, language), area.width() + 40)
    write(
        painter,
        QRectF(area.left(), area.bottom() + _LINE + 2, area.width(), _LINE),
        across,
        theme.text,
        _CENTRE,
    )
    painter.save()
    painter.translate(place.left() + 2, area.bottom())
    painter.rotate(-90)
    up = elided(font, render(frame.plot.y.label, language), area.height() + 50)
    write(painter, QRectF(0, 0, area.height(), _LINE), up, theme.text, _CENTRE)
    painter.restore()


def _contents(painter: QPainter, frame: Frame, language: str, theme: Theme, dashed: bool) -> None:
    plot = frame.plot
    painter.save()
    painter.setClipRect(frame.area.adjusted(-1, -1, 1, 1), Qt.ClipOperation.IntersectClip)
    for series in plot.series:
        paint_series(painter, frame, series, theme, dashed)
    for guide in plot.guides:
        aids.paint_guide(painter, frame, guide, language, theme)
    if plot.box:
        aids.paint_box(painter, frame, [render(line, language) for line in plot.box], theme)
    if plot.shape is not None:
        aids.paint_shape_scale(painter, frame, plot.shape, language, theme)
    painter.restore()
