"""The legend of a plot, or the one that the plots of a figure share."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QPainter

from fiabstudio.charts.series import has_several_bands, needs_dashes, paint_legend_key
from fiabstudio.charts.text import elide_middle, text_size, write
from fiabstudio.charts.theme import Theme
from fiabstudio.results.figure import Legend, Plot, Series
from fiabstudio.support.language import render

_KEY_WIDTH, _LINE_HEIGHT = 26, 16
_MAX_HEIGHT_SHARE = 0.25  # of the figure; beyond it, labels are shortened


class _Key(NamedTuple):
    """The sample of a series that stands beside its label."""

    series: Series
    dashed: bool
    unshaded: bool


class _Entry(NamedTuple):
    """A label, its text once shortened, and the width that it takes with its key."""

    label: str
    text: str
    width: float


def can_share_legend(plots: Sequence[Plot]) -> bool:
    """Whether some label is in several plots, and each stands for one colour throughout."""
    by_plot = [{(each.label, each.ink) for each in plot.series if each.label} for plot in plots]
    distinct = set().union(*by_plot)
    some_repeat = sum(map(len, by_plot)) > len(distinct)
    one_ink_each = len(distinct) == len({label for label, _ in distinct})
    return some_repeat and one_ink_each


def paint_legend_in(
    painter: QPainter,
    place: QRectF,
    plots: Sequence[Plot],
    side: Legend,
    language: str,
    theme: Theme,
    without: Collection[str] = (),
) -> QRectF:
    """Paint a legend in centred lines on one side of `place`, and return the room that is left.

    It leaves out the labels whose English text is in `without`.
    """
    if side == "none":
        return place
    keys = _keys_by_label(plots, language, without)
    lines = _fit_entries(painter.font(), list(keys), place.adjusted(8, 0, -8, 0))
    height = len(lines) * _LINE_HEIGHT
    top = place.top() if side == "above" else place.bottom() - height - 2
    for line in lines:
        left = place.center().x() - sum(entry.width for entry in line) / 2 + 10
        for entry in line:
            centre = QPointF(left + 10, top + _LINE_HEIGHT / 2)
            for key in keys[entry.label].values():
                paint_legend_key(painter, centre, key.series, theme, key.dashed, key.unshaded)
            box = QRectF(left + _KEY_WIDTH - 2, top, entry.width, _LINE_HEIGHT)
            write(painter, box, entry.text, theme.text, Qt.AlignmentFlag.AlignVCenter)
            left += entry.width
        top += _LINE_HEIGHT
    return place.adjusted(0, height, 0, 0) if side == "above" else place.adjusted(0, 0, 0, -height)


def _keys_by_label(
    plots: Sequence[Plot], language: str, without: Collection[str]
) -> dict[str, dict[type, _Key]]:
    """One key for each kind of series under a label: a group's markers lie on its curve."""
    keys: dict[str, dict[type, _Key]] = {}
    for plot in plots:
        dashed = needs_dashes(plot)
        for series in plot.series:
            if series.label and str(series.label) not in without:
                by_kind = keys.setdefault(render(series.label, language), {})
                by_kind.setdefault(type(series), _Key(series, dashed, has_several_bands(plot)))
    return keys


def _fit_entries(font: QFont, labels: Sequence[str], place: QRectF) -> list[list[_Entry]]:
    """The lines of the legend, with the labels shortened until there are few enough lines."""
    max_lines = max(2, _MAX_HEIGHT_SHARE * place.height() / _LINE_HEIGHT)
    text_width = place.width() - _KEY_WIDTH - 14
    lines = _break_into_lines(font, labels, text_width, place.width())
    while len(lines) > max_lines and text_width > 40:
        text_width *= 0.9
        lines = _break_into_lines(font, labels, text_width, place.width())
    return lines


def _break_into_lines(
    font: QFont, labels: Iterable[str], text_width: float, line_width: float
) -> list[list[_Entry]]:
    lines: list[list[_Entry]] = []
    for label in labels:
        text = elide_middle(font, label, text_width)
        width = _KEY_WIDTH + text_size(font, text).width() + 10
        if not lines or sum(entry.width for entry in lines[-1]) + width > line_width:
            lines.append([])
        lines[-1].append(_Entry(label, text, width))
    return lines
