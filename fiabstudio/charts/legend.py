"""The legend of a plot, or the one that the plots of a figure share."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from fiabstudio.charts.series import paint_sample
from fiabstudio.charts.text import elided, text_size, write
from fiabstudio.charts.theme import Theme
from fiabstudio.language.messages import render
from fiabstudio.results.figure import Curve, Plot, Series

_KEY, _LINE = 26, 16


def is_dashed(plot: Plot) -> bool:
    """Dashes only tell curves apart: a curve alone is solid."""
    return not plot.solid and len({s.ink for s in plot.series if isinstance(s, Curve)}) > 1


def share_labels(plots: Sequence[Plot]) -> bool:
    """Whether some label is in several of them, and each stands for one colour throughout."""
    keys = [{(s.label, s.ink) for s in plot.series if s.label} for plot in plots]
    distinct = set().union(*keys)
    return sum(map(len, keys)) > len(distinct) == len({label for label, _ in distinct})


def paint_legend(
    painter: QPainter, place: QRectF, plots: Sequence[Plot], language: str, theme: Theme
) -> float:
    """Paint it from the top of `place`, and return where it ends."""
    keys: dict[str, dict[type, tuple[Series, bool]]] = {}
    for plot in plots:
        for series in plot.series:
            if series.label:
                label = elided(
                    painter.font(), render(series.label, language), place.width() - _KEY - 14
                )
                keys.setdefault(label, {}).setdefault(type(series), (series, is_dashed(plot)))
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
            for series, dashed in keys[label].values():
                paint_sample(painter, QPointF(left + 10, top + 8), series, theme, dashed)
            box = QRectF(left + _KEY - 2, top, width, _LINE)
            write(painter, box, label, theme.text, Qt.AlignmentFlag.AlignVCenter)
            left += width
        top += _LINE
    return top
