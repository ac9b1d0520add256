"""Painting a fault tree, or one sheet of it, as part of a figure."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from fiabstudio.charts.theme import Theme
from fiabstudio.charts.tree.layout import Layout, lay_out
from fiabstudio.charts.tree.painter import TreePainter, extent_of
from fiabstudio.results.figure import TreeSketch

_LARGEST_SCALE = 0.8  # near that of a full sheet, so that all the sheets look alike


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
    """Paint a tree in the middle of `place`, reduced if it does not fit."""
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
