"""Painting one plot: its title, legend, axes, series and annotations, in that order."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from fiabstudio.charts.annotations import (
    label_guide,
    label_reference_line,
    paint_guide,
    paint_parameter_box,
    paint_reference_line,
    paint_remarks,
    paint_shape_scale,
)
from fiabstudio.charts.axes import LINE_HEIGHT, lay_out_axes, paint_axes
from fiabstudio.charts.fit_panel import lay_out_fit_panel, paint_fit_panel
from fiabstudio.charts.frame import Frame
from fiabstudio.charts.labelled_series import paint_marker_names
from fiabstudio.charts.legend import paint_legend_in
from fiabstudio.charts.scales import Ruler
from fiabstudio.charts.series import needs_dashes, paint_series, x_values, y_values
from fiabstudio.charts.text import CENTRE, elided, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.results.figure import Legend, Markers, Plot
from fiabstudio.support.language import render


def paint_plot(
    painter: QPainter,
    place: QRectF,
    plot: Plot,
    language: str,
    theme: Theme,
    legend: Legend = "above",
) -> Frame:
    """Paint a plot within `place`, and return its frame."""
    top = place.top() + 4
    if plot.title:
        painter.setFont(font_of(12, bold=True))
        title = elided(painter.font(), render(plot.title, language), place.width())
        line = QRectF(place.left(), top, place.width(), LINE_HEIGHT)
        write(painter, line, title, theme.text, CENTRE)
        top += LINE_HEIGHT

    panel = lay_out_fit_panel(plot, place.adjusted(0, top - place.top() + 22, 0, 0), language)
    place = place.adjusted(0, 0, -panel.width, 0)
    painter.setFont(font_of(11 if place.width() > 420 else 10))
    under_title = place.adjusted(0, top - place.top(), 0, 0)
    rest = paint_legend_in(painter, under_title, [plot], legend, language, theme, panel.labels)
    top, place = rest.top(), place.adjusted(0, 0, 0, rest.bottom() - place.bottom())

    x, y = rulers_of(plot)
    axes = lay_out_axes(painter.font(), place, top + 5, x, y, language)
    paint_axes(painter, axes, language, theme)

    corner = QPointF(place.right(), min(axes.area.top(), under_title.top() + 22))
    paint_fit_panel(painter, corner, panel, theme)

    frame = Frame(plot, axes.area, axes.x, axes.y)
    _paint_contents(painter, frame, language, theme)
    return frame


def rulers_of(plot: Plot) -> tuple[Ruler, Ruler]:
    """The rulers of a plot. Unless its axes say otherwise, they have room for every series."""
    across = [values for series in plot.series for values in x_values(series)]
    up = [values for series in plot.series for values in y_values(series)]
    return Ruler.around(plot.x, across), Ruler.around(plot.y, up)


def _paint_contents(painter: QPainter, frame: Frame, language: str, theme: Theme) -> None:
    plot = frame.plot
    painter.save()
    painter.setClipRect(frame.area.adjusted(-1, -1, 1, 1), Qt.ClipOperation.IntersectClip)

    dashed = needs_dashes(plot)
    for series in plot.series:
        paint_series(painter, frame, series, language, theme, dashed)

    for guide in plot.guides:
        paint_guide(painter, frame, guide, theme)
    for line in plot.lines:
        paint_reference_line(painter, frame, line, theme)

    # Texts come last: no line strikes them through, and they look for the room that is left.
    paint_remarks(painter, frame, theme)
    box = [render(line, language) for line in plot.box]
    if box and plot.box_at:  # what the user placed gives way to nothing
        paint_parameter_box(painter, frame, box, theme)
    for line in plot.lines:
        label_reference_line(painter, frame, line, language, theme)
    for series in plot.series:
        if isinstance(series, Markers):
            paint_marker_names(painter, frame, series, language, theme)
    for guide in plot.guides:
        label_guide(painter, frame, guide, language, theme)
    if box and not plot.box_at:
        paint_parameter_box(painter, frame, box, theme)
    if plot.shape is not None:
        paint_shape_scale(painter, frame, plot.shape, language, theme)
    painter.restore()
