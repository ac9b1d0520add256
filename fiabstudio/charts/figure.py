"""Painting a figure's plots in a grid, on any device."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from fiabstudio.charts.diagram.layout import with_positions
from fiabstudio.charts.diagram.painter import extent_of
from fiabstudio.charts.diagram.sketch import paint_sketch
from fiabstudio.charts.frame import Frame
from fiabstudio.charts.legend import can_share_legend, paint_legend_in
from fiabstudio.charts.plot import paint_plot
from fiabstudio.charts.text import CENTRE, elided, wrap_text, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.charts.tree.sketch import paint_tree_sketch, tree_height
from fiabstudio.results.figure import Figure, Plot, Sketch, TreeSketch
from fiabstudio.support.language import render

_TITLE_SIZE, _TITLE_LINE = 14, 18


def printed_height(figure: Figure, width: float) -> float:
    """The height that suits a figure of this width, on a page or in an image."""
    first, count = figure.plots[0], len(figure.plots)
    if isinstance(first, Sketch):
        return _sketches_height(first, count, width)
    if isinstance(first, TreeSketch):
        return tree_height(first, width)
    if first.y.names:  # one line for each name is enough
        return min(0.56 * width, 100 + 26 * len(first.y.names))
    if count == 2 and len(first.x.names) > 6:
        return width  # one above the other, so that every bar has room for its name

    match count:
        case 1:
            return width * (0.68 if first.guides or first.fits else 0.56)
        case 2:
            return width * 0.42
        case 3:
            return width * 0.8
    return width * 0.92


def _sketches_height(first: Sketch, count: int, width: float) -> float:
    extent = extent_of(with_positions(first.diagram))
    height = extent.height() * min(1.0, width / extent.width()) + 12
    if count == 1:
        return min(height, 1.1 * width)
    return min(2 * height + 90, 0.9 * width)


def _title_lines(figure: Figure, width: float, language: str) -> list[str]:
    """The title that the user wrote, if any, on two lines at most."""
    if figure.title == figure.usual_title:
        return []
    font, room = font_of(_TITLE_SIZE, bold=True), max(width - 16, 40)
    first, *rest = wrap_text(font, render(figure.title, language), room)
    return [first, elided(font, " ".join(rest), room)] if rest else [first]


def title_height(figure: Figure, width: float, language: str) -> int:
    """The room that `paint_titled_figure` gives to the title."""
    lines = _title_lines(figure, width, language)
    return len(lines) * _TITLE_LINE + 4 if lines else 0


def paint_titled_figure(
    painter: QPainter, place: QRectF, figure: Figure, language: str, theme: Theme
) -> list[Frame]:
    """Paint a figure that has no caption, under the title that the user wrote."""
    height, colours = title_height(figure, place.width(), language), theme.for_figure(figure)
    if height:
        painter.fillRect(place, QColor(colours.background))
        painter.setFont(font_of(_TITLE_SIZE, bold=True))
    for row, text in enumerate(_title_lines(figure, place.width(), language)):
        line = QRectF(place.left(), place.top() + 3 + row * _TITLE_LINE, place.width(), _TITLE_LINE)
        write(painter, line, text, colours.text, CENTRE)
    return paint_figure(painter, place.adjusted(0, height, 0, 0), figure, language, theme)


def paint_figure(
    painter: QPainter,
    place: QRectF,
    figure: Figure,
    language: str,
    theme: Theme,
) -> list[Frame]:
    """Paint a figure within `place`, and return the frame of each of its plots."""
    theme = theme.for_figure(figure)
    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    painter.fillRect(place, QColor(theme.background))

    plots = [plot for plot in figure.plots if isinstance(plot, Plot)]
    one_legend = can_share_legend(plots)
    grid = QRectF(place)
    if one_legend:
        painter.setFont(font_of(11))
        inside = place.adjusted(0, 3, 0, 0)
        grid = paint_legend_in(painter, inside, plots, figure.legend, language, theme)

    frames = []
    cells = _grid_cells(grid, len(figure.plots))
    for plot, cell in zip(figure.plots, cells, strict=True):
        if isinstance(plot, Sketch):
            paint_sketch(painter, cell, plot, language, theme)
            continue
        if isinstance(plot, TreeSketch):
            paint_tree_sketch(painter, cell, plot, language, theme)
            continue
        legend = "none" if one_legend else figure.legend
        frames.append(paint_plot(painter, cell, plot, language, theme, legend))
    painter.restore()
    return frames


def _grid_cells(place: QRectF, count: int) -> list[QRectF]:
    """The rectangle of each of `count` plots, in reading order."""
    row_lengths = _row_lengths(place, count)
    height = place.height() / len(row_lengths)
    cells = []
    for row, length in enumerate(row_lengths):
        top, width = place.top() + row * height, place.width() / length
        cells += [QRectF(place.left() + n * width, top, width, height) for n in range(length)]
    return cells


def _row_lengths(place: QRectF, count: int) -> list[int]:
    """One row if the place is wide enough; otherwise rows of two, under an odd first plot."""
    if count == 2 and place.height() > 0.65 * place.width():
        return [1, 1]
    if count <= 2 or place.width() > 0.7 * count * place.height():
        return [count]
    pairs = [2] * (count // 2)
    return [1, *pairs] if count % 2 else pairs
