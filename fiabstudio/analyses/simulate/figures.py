"""The figures of an estimator study: its designs side by side, and the histograms of each."""

from collections.abc import Sequence

import numpy as np

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.simulate.outcome import Outcome
from fiabstudio.core.testing.estimator_quality import SimulatedEstimates
from fiabstudio.results.figure import Axis, Bars, Curve, Figure, Markers, Plot, Series
from fiabstudio.results.table import Place
from fiabstudio.support.language import msg

_CLASSES = 30


def study_figures(outcomes: Sequence[Outcome], level: float, unit: str) -> list[Figure]:
    """The comparison, if there are several designs; then the histograms of each design."""
    rules = list(dict.fromkeys(outcome.design.rule for outcome in outcomes))
    usable = [outcome for outcome in outcomes if len(outcome.parameters[0].values) > 1]
    figures = [_comparison(usable, level, unit)] if len(usable) > 1 else []
    place = Place.DETAIL if len(rules) > 1 else Place.MAIN  # too many to print

    for outcome in usable:
        rule, plan = outcome.design
        title = msg("Estimates from {units} units", units=plan.units)
        if len(rules) > 1:
            title = msg("Estimates from {design}", design=outcome.design.label(unit))
        suffix = f"_{rules.index(rule) + 1}" if rule != rules[0] else ""
        plots = tuple(map(_histogram, outcome.parameters))
        figure_id = f"histograms_{plan.units}{suffix}"
        figures.append(Figure(figure_id, title, msg("Histograms"), plots, place))
    return figures


def _comparison(outcomes: Sequence[Outcome], level: float, unit: str) -> Figure:
    """For each parameter, its error against the number of units, with a line for each rule."""
    rules = list(dict.fromkeys(outcome.design.rule for outcome in outcomes))
    plots = []
    for index, estimates in enumerate(outcomes[0].parameters):
        series: list[Series] = []
        for ink, rule in enumerate(rules):
            own = [outcome for outcome in outcomes if outcome.design.rule == rule]
            units = np.array([outcome.design.plan.units for outcome in own], dtype=float)
            errors = np.array([outcome.parameters[index].quality(level)["rmse"] for outcome in own])
            label = rule.label(unit) if len(rules) > 1 else ""
            series += [Curve(units, errors, ink=ink), Markers(units, errors, label, ink)]
        title = fields.parameter_label(estimates.parameter, unit)
        plots.append(
            Plot(
                Axis(msg("Units"), "log"),
                Axis(msg("Typical error (RMSE)"), "log"),
                tuple(series),
                title,
            )
        )
    return Figure("designs", msg("Error of each design"), msg("Comparison"), tuple(plots))


def _histogram(estimates: SimulatedEstimates) -> Plot:
    values = estimates.values
    # The farthest hundredth on each side is off the plot, so that the rest can be seen.
    counts, edges = np.histogram(values, _CLASSES, tuple(np.quantile(values, [0.01, 0.99])))
    shares = counts / len(values)

    heights = np.array([0, 1.05 * shares.max()])
    true_line = Curve(np.full(2, estimates.true_value), heights, msg("True"), ink=1)
    return Plot(
        x=Axis(fields.parameter_label(estimates.parameter, "")),
        y=Axis(msg("Share (%)"), low=0, percent=True),
        series=(Bars(edges[:-1], edges[1:], shares, ink=0), true_line),
    )
