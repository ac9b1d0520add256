"""The figures of a fit to one sample."""

from dataclasses import replace

import numpy as np

from fiabstudio.analyses.fit.comparison import Candidate, Comparison
from fiabstudio.analyses.fit.options import FitOptions
from fiabstudio.analyses.fit.thresholds import THRESHOLD_READINGS
from fiabstudio.analyses.presentation import papers
from fiabstudio.analyses.presentation.curves import LawCurve, curve_figures, time_grid
from fiabstudio.core.laws.location_scale import Weibull
from fiabstudio.core.life.bounds.base import Unbounded
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.estimators.paper import paper_of, threshold_estimates
from fiabstudio.core.life.positions import Points
from fiabstudio.results.figure import Band, Figure, Markers, Plot, Series, Slider
from fiabstudio.results.table import Place
from fiabstudio.support.language import Text, msg
from fiabstudio.support.units import brief

_MOST_LAWS_TOGETHER = 4


def fit_figures(comparison: Comparison, detailed: Candidate, options: FitOptions) -> list[Figure]:
    """Each law's probability paper, the `detailed` one first; the best side by side; the curves."""
    others = [candidate for candidate in comparison.candidates if candidate is not detailed]
    slider = _threshold_slider(comparison, options) if "weibull" in options.law_ids else None
    paper_by_law = {detailed.id: _paper_figure(detailed, Place.MAIN, slider)}
    paper_by_law |= {other.id: _paper_figure(other, Place.DETAIL, slider) for other in others}
    figures = list(paper_by_law.values())

    if others:
        small_papers = tuple(
            _small_paper(paper_by_law[candidate.id], candidate)
            for candidate in comparison.candidates[:_MOST_LAWS_TOGETHER]
        )
        title = msg("The papers side by side")
        figures.append(Figure("papers", title, tab=msg("Side by side"), plots=small_papers))
    return figures + _curve_figures(comparison.data, detailed, others[: _MOST_LAWS_TOGETHER - 1])


def with_reliability_first(figures: list[Figure]) -> list[Figure]:
    """The figures led by R(t), on which the data's own curve is plainest beside a rejected law."""
    first = [replace(each, place=Place.MAIN) for each in figures if each.id == "reliability"]
    return first + [figure for figure in figures if figure.id != "reliability"]


def _paper_figure(candidate: Candidate, place: Place, slider: Slider | None) -> Figure:
    """The law's probability paper, or P-P and Q-Q plots for a law that has none."""
    law, data = candidate.law, candidate.fit.data
    family = paper_of(type(law))
    plots: tuple[Plot, ...]
    if family is None:
        title = msg("P-P and Q-Q plots: {law}", law=law.title)
        plots = papers.agreement_plots(law, candidate.points, data.unit)
    else:
        title = papers.paper_name(type(law))
        trace = papers.Trace(law, candidate.points, data, candidate.bounds)
        plots = (papers.paper(family, [trace], data.unit, _measure_lines(candidate)),)

    follows_slider = law.id == "weibull" or candidate.fit.specification.tuned
    return Figure(
        id=f"paper-{law.id}",
        title=title,
        tab=msg("Paper"),
        plots=plots,
        place=place,
        slider=slider if follows_slider else None,
    )


def _measure_lines(candidate: Candidate) -> tuple[Text, ...]:
    """The lines that follow the parameters in a paper's box."""
    measures: dict[Text, float | Text] = {}
    if candidate.id != "exponential":  # whose reading aid gives it, as the MTBF
        measures[msg("MTTF")] = brief(float(candidate.law.mean()), candidate.fit.data.unit)
    measures[msg("AD*")] = candidate.ad_adjusted
    measures["r"] = candidate.correlation
    return tuple(
        msg("{symbol} = {value}", symbol=symbol, value=value) for symbol, value in measures.items()
    )


def _small_paper(figure: Figure, candidate: Candidate) -> Plot:
    """A law's first plot for a quarter of a page: no legend, no reading aid, AD* in the title."""
    plot = figure.plots[0]
    assert isinstance(plot, Plot)
    has_paper = len(figure.plots) == 1
    name = figure.title if has_paper else msg("P-P plot: {law}", law=candidate.law.title)
    return replace(
        plot,
        title=msg("{title} · AD* = {value}", title=name, value=candidate.ad_adjusted),
        series=tuple(replace(series, label="") for series in plot.series),
        guides=(),
        shape=None,
        box=plot.box[:-2],  # without AD* and r
    )


def _threshold_slider(comparison: Comparison, options: FitOptions) -> Slider | None:
    """The slider that sets γ below the first failure; None without three different times."""
    points, first_failure = comparison.points, float(comparison.data.upper.min())
    if len(np.unique(points.time[:1000])) < 3:
        return None
    suggestions = [
        (label, threshold)
        for label, threshold in _threshold_estimates(points).items()
        if threshold < first_failure
    ]

    # Negative thresholds are offered too, and as far as any suggestion that is not absurdly far.
    span = max(first_failure, float(np.median(points.time)) / 4)
    low = min([-span, *(1.2 * value for _, value in suggestions if value > -20 * span)])
    return Slider(
        option="gamma",
        label="γ",
        low=low,
        high=first_failure * 0.999,
        value=options.gamma,
        suggestions=(*suggestions, (msg("No γ"), 0.0)),
    )


def _threshold_estimates(points: Points) -> dict[Text, float]:
    """By label, two estimates of Weibull's γ, to six digits."""
    estimates = threshold_estimates(points, Weibull)
    return {THRESHOLD_READINGS[name]: float(f"{value:.6g}") for name, value in estimates.items()}


def _curve_figures(data: LifeData, detailed: Candidate, others: list[Candidate]) -> list[Figure]:
    """R(t), f(t) and h(t) of the detailed law, with its bounds; the other laws are thin."""
    law, points, bounds = detailed.law, detailed.points, detailed.bounds
    times = time_grid([law], float(data.last_seen.max()))
    background: list[Series] = []
    if not isinstance(bounds, Unbounded):
        lower, upper = papers.band_edges(bounds.reliability(times), bounds)
        label = papers.band_label(bounds.confidence.level)
        background.append(Band(times, lower, upper, label, law.id))
    background.append(
        Markers(points.time, 1 - points.probability, msg("Failures"), rows=points.rows)
    )

    curves = [
        LawCurve(candidate.law, candidate.law.title, candidate.id, candidate is not detailed)
        for candidate in (detailed, *others)
        if candidate.law.discrete == law.discrete
    ]
    return curve_figures(curves, times, data.unit, background)
