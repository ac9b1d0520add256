"""Painting a fault tree, or one sheet of it, as part of a figure."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from fiabstudio.charts.text import elided, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.charts.tree.layout import Layout, lay_out
from fiabstudio.charts.tree.painter import TreePainter, extent_of
from fiabstudio.results.figure import TreeSketch
from fiabstudio.support.language import render

_LARGEST_SCALE = 0.8  # near that of a full sheet, so that all the sheets look alike
_TITLE_HEIGHT = 18


def _layout_of(sketch: TreeSketch) -> Layout:
    if part := sketch.part:
        return lay_out(sketch.tree, [part.root], part.developed.__contains__, part.inputs)
    return lay_out(sketch.tree, [sketch.tree.top] if sketch.tree.top else [])


def tree_height(sketch: TreeSketch, width: float) -> float:
    """The height that suits a tree on a page of this width."""
    extent = extent_of(_layout_of(sketch))
    return min(extent.height() * min(_LARGEST_SCALE, width / extent.width()) + 4, 1.1 * width)


def paint_tree_sketch(
    painter: QPainter, place: QRectF, sketch: TreeSketch, language: str, theme: Theme
) -> None:
    """Paint a tree under its title, in the middle of `place`, reduced if it does not fit."""
    if sketch.title:
        painter.setFont(font_of(12, bold=True))
        title = elided(painter.font(), render(sketch.title, language), place.width())
        write(painter, place, title, theme.text)
        place = place.adjusted(0, _TITLE_HEIGHT, 0, 0)

    layout = _layout_of(sketch)
    if not layout.spots or place.isEmpty():
        return
    extent = extent_of(layout)
    scale = min(_LARGEST_SCALE, place.width() / extent.width(), place.height() / extent.height())
    painter.save()
    painter.translate(place.center())
    painter.scale(scale, scale)
    painter.translate(-extent.center())
    TreePainter(sketch, layout, language, theme).paint(painter, extent, scale)
    painter.restore()
