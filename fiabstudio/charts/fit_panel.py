"""The panel beside a paper of several fits, which names each and gives its parameters."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from fiabstudio.charts.series import paint_legend_key
from fiabstudio.charts.text import elide_middle, text_size, wrap_text, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.results.figure import Curve, Markers, Plot, Series
from fiabstudio.support.language import render

_KEY_WIDTH, _LINE_HEIGHT, _GAP = 26, 14, 6
_TEXT_WIDTH = 135  # pixels, beyond which a name wraps
_MAX_WIDTH_SHARE = 0.45  # of the plot


class _Entry(NamedTuple):
    """The series of one fit, and the lines of its name and of its parameters."""

    series: list[Series]
    name: list[str]
    parameters: list[str]

    @property
    def height(self) -> float:
        return (len(self.name) + len(self.parameters)) * _LINE_HEIGHT + _GAP


class FitPanel(NamedTuple):
    """The entries of a plot's fits in columns, under the name of their data if they share them."""

    columns: list[list[_Entry]]
    column_width: float

    @property
    def width(self) -> float:
        return len(self.columns) * self.column_width

    @property
    def labels(self) -> set[str]:
        """The English labels of the series that it names, which the legend need not repeat."""
        entries = (entry for column in self.columns for entry in column)
        return {str(series.label) for entry in entries for series in entry.series}


def lay_out_fit_panel(plot: Plot, room: QRectF, language: str) -> FitPanel:
    """The panel that fits in `room`: in full, else with names on one line, else none."""
    for wraps in (True, False) if plot.fits else ():
        entries = _entries(plot, language, wraps)
        columns: list[list[_Entry]] = [[]]
        for entry in entries:
            if sum(each.height for each in columns[-1]) + entry.height > room.height():
                columns.append([])
            columns[-1].append(entry)
        panel = FitPanel(columns, _KEY_WIDTH + _TEXT_WIDTH + _GAP)
        if all(columns) and panel.width <= _MAX_WIDTH_SHARE * room.width():
            return panel
    return FitPanel([], 0)


def _entries(plot: Plot, language: str, wraps: bool) -> list[_Entry]:
    def lines(name: str) -> list[str]:
        font = font_of(11, bold=True)
        whole = wrap_text(font, name, _TEXT_WIDTH)
        return whole if wraps else [elide_middle(font, name, _TEXT_WIDTH)]

    entries = [_Entry([], lines(render(plot.fits_of, language)), [])] if plot.fits_of else []
    marks = [series for series in plot.series if isinstance(series, Curve | Markers)]
    for ink, parameters in plot.fits:
        line = next(each for each in marks if isinstance(each, Curve) and each.ink == ink)
        named: list[Series] = [each for each in marks if each.label == line.label]
        values = _packed([render(each, language) for each in parameters])
        entries.append(_Entry(named, lines(render(line.label, language)), values))
    return entries


def _packed(values: list[str]) -> list[str]:
    """As many values to a line as there is room for. A heading starts a line."""
    lines: list[str] = []
    for value in values:
        joined = f"{lines[-1]}    {value}" if lines and not value.endswith(":") else ""
        if joined and text_size(font_of(11), joined).width() <= _TEXT_WIDTH:
            lines[-1] = joined
        else:
            lines.append(value)
    return lines


def paint_fit_panel(painter: QPainter, corner: QPointF, panel: FitPanel, theme: Theme) -> None:
    """Paint the panel from its top left corner."""
    for number, column in enumerate(panel.columns):
        left, top = corner.x() + number * panel.column_width, corner.y()
        for entry in column:
            for series in entry.series:
                centre = QPointF(left + 10, top + _LINE_HEIGHT / 2)
                paint_legend_key(painter, centre, series, theme, dashed=True)

            indent = _KEY_WIDTH if entry.series else 0
            for row, text in enumerate(entry.name + entry.parameters):
                painter.setFont(font_of(11, bold=row < len(entry.name)))
                line = QRectF(left + indent, top + row * _LINE_HEIGHT, _TEXT_WIDTH, _LINE_HEIGHT)
                write(painter, line, text, theme.text if entry.series else theme.faint_text)
            top += entry.height
