"""Painting a figure's plots in a grid, on any device."""

from collections.abc import Mapping

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from fiabstudio.charts.diagram.layout import placed
from fiabstudio.charts.diagram.painter import extent_of, paint_sketch
from fiabstudio.charts.frame import Frame
from fiabstudio.charts.legend import paint_legend, share_labels
from fiabstudio.charts.plot import Zoom, paint_plot
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.results.figure import Figure, Plot

NO_ZOOM: Mapping[int, Zoom] = {}


def printed_height(figure: Figure, width: float) -> float:
    first = figure.plots[0]
    if isinstance(first, Plot) and first.y.names:  # a line for each name needs no more than this
        return min(0.56 * width, 100 + 26 * len(first.y.names))
    if isinstance(first, Plot) and len(figure.plots) == 2 and len(first.x.names) > 6:
        return width  # one above the other, so that every bar has room for its name
    if isinstance(first, Plot):
        return width * {1: 0.68 if first.guides else 0.56, 2: 0.42, 3: 0.8}.get(
            len(figure.plots), 0.92
        )
    extent = extent_of(placed(first.diagram))
    height = extent.height() * min(1.0, width / extent.width()) + 12
    return min(height, 1.1 * width) if len(figure.plots) == 1 else min(2 * height + 90, 0.9 * width)


def paint_figure(
    painter: QPainter,
    place: QRectF,
    figure: Figure,
    language: str,
    theme: Theme,
    zooms: Mapping[int, Zoom] = NO_ZOOM,
) -> list[Frame]:
    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    painter.fillRect(place, QColor(theme.background))
    frames, plots = [], [plot for plot in figure.plots if isinstance(plot, Plot)]
    if one_legend := share_labels(plots):
        painter.setFont(font_of(11))
        place = QRectF(place)
        place.setTop(paint_legend(painter, place.adjusted(8, 3, -8, 0), plots, language, theme))
    for index, (plot, cell) in enumerate(
        zip(figure.plots, _cells(place, len(figure.plots)), strict=True)
    ):
        if isinstance(plot, Plot):
            frames.append(
                paint_plot(painter, cell, plot, language, theme, zooms.get(index), not one_legend)
            )
        else:
            paint_sketch(painter, cell, plot, language, theme)
    painter.restore()
    return frames


def _cells(place: QRectF, count: int) -> list[QRectF]:
    """In one row if the place is wide enough; otherwise by twos, an odd first plot alone on top."""
    if count == 2 and place.height() > 0.65 * place.width():
        rows = [1, 1]
    elif count <= 2 or place.width() > 0.7 * count * place.height():
        rows = [count]
    else:
        rows = [1] * (count % 2) + [2] * (count // 2)
    height = place.height() / len(rows)
    return [
        QRectF(
            place.left() + column * place.width() / across,
            place.top() + row * height,
            place.width() / across,
            height,
        )
        for row, across in enumerate(rows)
        for column in range(across)
    ]
