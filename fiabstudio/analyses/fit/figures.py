"""The figures of the fit."""

from dataclasses import replace

import numpy as np

from fiabstudio.analyses.common.curves import Drawn, curve_figures, time_grid
from fiabstudio.analyses.common.papers import Trace, band_label, paper, paper_name
from fiabstudio.analyses.fit.comparison import Candidate, Comparison
from fiabstudio.core.laws import LocationScale
from fiabstudio.language import Message, msg
from fiabstudio.results.figure import Band, Figure, Markers, Plot, Series
from fiabstudio.results.table import Place

_MOST_TOGETHER = 4


def fit_figures(comparison: Comparison, detailed: Candidate) -> list[Figure]:
    others = [candidate for candidate in comparison.candidates if candidate is not detailed]
    papers = {candidate.id: _paper(candidate) for candidate in (detailed, *others)}
    figures = [
        Figure(
            f"paper-{candidate.id}",
            paper_name(candidate.fit.recipe.family),
            msg("Paper"),
            (papers[candidate.id],),
            Place.MAIN if candidate is detailed else Place.DETAIL,
        )
        for candidate in (detailed, *others)
    ]
    if others:
        together = tuple(
            _reduced(papers[c.id], paper_name(c.fit.recipe.family))
            for c in comparison.candidates[:_MOST_TOGETHER]
        )
        figures.append(
            Figure("papers", msg("The papers side by side"), msg("Side by side"), together)
        )
    return figures + _curves(comparison, detailed, others[: _MOST_TOGETHER - 1])


def _reduced(plot: Plot, title: Message) -> Plot:
    """Without the legend and the reading aids, for which a quarter of a page has no room."""
    series = tuple(replace(series, label="") for series in plot.series)
    return replace(plot, title=title, series=series, guides=(), shape=None)


def _paper(candidate: Candidate) -> Plot:
    fit, family = candidate.fit, candidate.fit.recipe.family
    assert issubclass(family, LocationScale)
    box = (
        msg("{symbol} = {value}", symbol=msg("MTTF"), value=float(fit.law.mean())),
        msg("{symbol} = {value}", symbol=msg("AD*"), value=candidate.ad_adjusted),
    )
    return paper(
        family, [Trace(fit.law, candidate.points, fit.data, candidate.bounds)], fit.data.unit, box
    )


def _curves(comparison: Comparison, detailed: Candidate, others: list[Candidate]) -> list[Figure]:
    data, points, law = comparison.data, detailed.points, detailed.fit.law
    times = time_grid([law], float(data.last_seen.max()))
    found = detailed.bounds.reliability(times)
    lower, upper = (np.where(np.isnan(b), found.estimate, b) for b in (found.lower, found.upper))
    observed: list[Series] = [
        Band(times, lower, upper, band_label(detailed.bounds), law.id),
        Markers(points.time, 1 - points.probability, msg("Failures"), rows=points.rows),
    ]
    drawn = [
        Drawn(c.fit.law, c.fit.law.title, c.id, c is not detailed) for c in (detailed, *others)
    ]
    return curve_figures(drawn, times, data.unit, observed)
