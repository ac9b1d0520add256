"""The user's edits of a figure, and the figures and results that carry them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, Self, TypeAlias

import numpy as np

from fiabstudio.core.model import Link
from fiabstudio.project.overlays import Fit, can_lay, with_fits
from fiabstudio.results.browser import RowDetail
from fiabstudio.results.figure import (
    Axis,
    Band,
    Colour,
    Curve,
    Figure,
    Ink,
    Legend,
    LevelBars,
    Plot,
    ReferenceLine,
    Remark,
    Series,
)
from fiabstudio.results.result import Result
from fiabstudio.support.arrays import quiet
from fiabstudio.support.language import Text, msg
from fiabstudio.support.notes import info

# What the user may hide: confidence bands, parameters, the β scale, and the dashed reading aids.
Part: TypeAlias = Literal["bands", "parameters", "shape", "guides"]
_ADDED_POINTS = 80


@dataclass(frozen=True)
class AxisEdits:
    """An axis's title and ends. What is left empty stays as the analysis made it."""

    label: str = ""
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class PlotEdits:
    """The edits of the plot at `index` in its figure, made on the axes that `axes` describes.

    What belongs to an axis holds only while that axis measures the same thing: a line drawn at 90
    days must not stand at 90 hours once the unit changes. It comes back with the days.
    """

    index: int
    axes: str
    title: str = ""
    x: AxisEdits = AxisEdits()
    y: AxisEdits = AxisEdits()
    lines: tuple[ReferenceLine, ...] = ()
    remarks: tuple[Remark, ...] = ()
    box_at: tuple[float, float] | None = None


@dataclass(frozen=True)
class FigureEdits:
    """All that the user changed in a figure.

    `labels` renames the legend's entries, known by their English text. `overlays` are the other
    fits laid on its paper. `plots` are in the order in which they were made.
    """

    title: str = ""
    legend: Legend = "above"
    monochrome: bool = False
    colours: tuple[tuple[Ink, Colour], ...] = ()
    labels: tuple[tuple[str, str], ...] = ()
    plots: tuple[PlotEdits, ...] = ()
    overlays: tuple[Link, ...] = ()
    hidden: tuple[Part, ...] = ()

    def of_plot(self, figure: Figure, index: int) -> PlotEdits:
        """The edits that now hold for one of a figure's plots: the latest made on each axis."""
        plot = (figure.unedited or figure).plots[index]
        assert isinstance(plot, Plot)
        x, y = (f"{axis.quantity or axis.label}, {axis.scale}" for axis in (plot.x, plot.y))
        blank = PlotEdits(index, f"{x}; {y}")
        made = [each for each in reversed(self.plots) if each.index == index]
        across = next((each for each in made if each.axes.startswith(f"{x}; ")), blank)
        up = next((each for each in made if each.axes.endswith(f"; {y}")), blank)
        if across is up:
            return up

        remarks = next((each.remarks for each in made if each.axes == blank.axes), ())
        return replace(
            up,  # the vertical axis says what is plotted, so the title goes with it
            axes=blank.axes,
            x=across.x,
            lines=(
                *(line for line in across.lines if line.axis == "x"),
                *(line for line in up.lines if line.axis == "y"),
            ),
            remarks=_beside_bars(plot, up.remarks, remarks),
        )

    def has_set_aside(self, figure: Figure, index: int) -> bool:
        """Whether some edits of a plot were made on other axes, and do not hold on these."""
        now = self.of_plot(figure, index)
        return any(
            not set(each.lines) <= set(now.lines)
            or not {note.text for note in each.remarks} <= {note.text for note in now.remarks}
            or each.x not in (now.x, AxisEdits())
            or each.y not in (now.y, AxisEdits())
            for each in self.plots
            if each.index == index and each.axes != now.axes
        )

    def with_plot(self, edits: PlotEdits) -> Self:
        """The same, with these edits in place of those that the plot had."""
        key = (edits.index, edits.axes)
        plots = [each for each in self.plots if (each.index, each.axes) != key]
        # Even none must be recorded, or those made on other axes would show through.
        if edits != PlotEdits(*key) or any(each.index == edits.index for each in plots):
            plots.append(edits)
        return replace(self, plots=tuple(plots))


def _beside_bars(
    plot: Plot, latest: tuple[Remark, ...], placed: tuple[Remark, ...]
) -> tuple[Remark, ...]:
    """The notes of a plot whose horizontal axis changed; `placed` are those made on this one.

    Among level bars, a note marks no value: it keeps its height, and goes to the right edge.
    """
    bars = [series for series in plot.series if isinstance(series, LevelBars)]
    if not bars:
        return placed
    edge = 2 * max(float(series.length.max(initial=0)) for series in bars)
    places = {remark.text: remark.x for remark in placed}
    return tuple(replace(remark, x=places.get(remark.text, edge)) for remark in latest)


def parts_of(figure: Figure) -> set[Part]:
    """The parts that a figure has, and that the user may hide."""
    plots = [plot for plot in (figure.unedited or figure).plots if isinstance(plot, Plot)]
    present: dict[Part, bool] = {
        "bands": any(isinstance(series, Band) for plot in plots for series in plot.series),
        "parameters": any(plot.box or plot.fits for plot in plots),
        "shape": any(plot.shape is not None for plot in plots),
        "guides": any(plot.guides for plot in plots),
    }
    return {part for part, is_present in present.items() if is_present}


def with_edited_figures(
    result: Result, edits: Mapping[str, FigureEdits], name: Text, fits: Mapping[Link, Fit | None]
) -> Result:
    """The result of the study called `name`, with its figures edited and other `fits` laid on."""

    def edited(figure: Figure) -> Figure:
        if figure.id not in edits:
            return figure
        laid = [fit for link in edits[figure.id].overlays if (fit := fits[link])]
        return edited_figure(with_fits(figure, name, laid), edits[figure.id])

    notes = result.notes
    if any(
        not can_lay(fits[link], figure)
        for figure in result.figures
        for link in edits.get(figure.id, FigureEdits()).overlays
    ):
        missing = msg(
            "A fit that was laid on a paper is not drawn: it was deleted, has no result, or is "
            "in a unit that cannot be converted."
        )
        notes += (info("fit_not_laid", missing),)

    if browser := result.browser:
        overviews, detail = browser.overviews, browser.detail

        def edited_detail(row: int) -> RowDetail:
            plain = detail(row)
            return replace(plain, figures=tuple(map(edited, plain.figures)))

        browser = replace(
            browser,
            overviews=lambda *rows: tuple(map(edited, overviews(*rows))),
            detail=edited_detail,
        )
    return replace(result, figures=tuple(map(edited, result.figures)), notes=notes, browser=browser)


def edited_figure(figure: Figure, edits: FigureEdits) -> Figure:
    """A figure with these edits in place of any that it had. Other fits laid on it stay."""
    figure = figure.unedited or figure
    return replace(
        figure,
        title=edits.title or figure.title,
        plots=tuple(
            _edited_plot(plot, edits.of_plot(figure, index), edits)
            if isinstance(plot, Plot)
            else plot
            for index, plot in enumerate(figure.plots)
        ),
        colours=edits.colours,
        legend=edits.legend,
        monochrome=edits.monochrome,
        unedited=figure,
    )


def _edited_plot(plot: Plot, own: PlotEdits, edits: FigureEdits) -> Plot:
    labels, hidden = dict(edits.labels), edits.hidden
    return replace(
        plot,
        title=own.title or plot.title,
        x=_edited_axis(plot.x, own.x),
        y=_edited_axis(plot.y, own.y),
        series=tuple(
            replace(
                _prolonged(series, plot.x, own.x), label=labels.get(str(series.label), series.label)
            )
            for series in plot.series
            if not (isinstance(series, Band) and "bands" in hidden)
        ),
        box=() if "parameters" in hidden else plot.box,
        fits=() if "parameters" in hidden else plot.fits,
        shape=None if "shape" in hidden else plot.shape,
        guides=() if "guides" in hidden else plot.guides,
        solid=plot.solid and not edits.monochrome,  # without colours, dashes tell curves apart
        lines=own.lines,
        remarks=own.remarks,
        box_at=own.box_at,
    )


@quiet
def _prolonged(series: Series, axis: Axis, edits: AxisEdits) -> Series:
    """A law's curve, carried on to the ends that the user gave to the axis."""
    if not (isinstance(series, Curve) and series.formula and len(series.x)):
        return series
    x, is_log = series.x, axis.scale == "log"
    space = np.geomspace if is_log else np.linspace
    if edits.low is not None and (low := max(edits.low, 0)) < x[0]:
        x = np.append(space(low, x[0], _ADDED_POINTS, endpoint=False), x)
    if edits.high is not None and edits.high > x[-1]:
        x = np.append(x[:-1], space(x[-1], edits.high, _ADDED_POINTS))
    return series if x is series.x else replace(series, x=x, y=series.formula(x))


def _edited_axis(axis: Axis, edits: AxisEdits) -> Axis:
    return replace(
        axis,
        label=edits.label or axis.label,
        low=axis.low if edits.low is None else edits.low,
        high=axis.high if edits.high is None else edits.high,
    )
