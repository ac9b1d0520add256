"""The builders of key figures: a time, a number, a share or a count, each with its bounds.

A tile has room for about twenty characters a line, so units are symbols and bounds have none.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from fiabstudio.analyses.gate.ages import is_extrapolation, misses_early_ages
from fiabstudio.analyses.inputs.law_input import bounds_of
from fiabstudio.core.laws import Law, Parameter
from fiabstudio.core.life.bounds.base import Bounds, Confidence, Interval
from fiabstudio.core.life.data import AgeRange
from fiabstudio.core.model import Model
from fiabstudio.results.result import Basis, KeyFigure
from fiabstudio.support import rounding
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.language.formats import MISSING
from fiabstudio.support.units import brief, conversion, short_quantity, short_rate, spoken_unit

MEAN_LIFE, MEDIAN_LIFE = msg("Mean life"), msg("Median life")
B10_MEANING = msg("The age by which 10 % of the units have failed")
MTTF_MEANING = msg("Mean time to failure")
MTTR_MEANING = msg("Mean time to repair")


class Limits(NamedTuple):
    """The confidence bounds of a key figure. NaN stands for one that is not given."""

    lower: float = math.nan
    upper: float = math.nan
    level: float = math.nan


NO_LIMITS = Limits()


def split(interval: Interval, level: float, index: int = 0) -> tuple[float, Limits]:
    """One estimate of an interval, and its bounds."""
    limits = Limits(float(interval.lower[index]), float(interval.upper[index]), level)
    return float(interval.estimate[index]), limits


def time_figure(
    figure_id: str,
    label: Text,
    unit: str,
    value: float,
    limits: Limits = NO_LIMITS,
    *,
    rounded: rounding.Rounding | None = None,
    detail: Text = "",
    meaning: Text = "",
    basis: Basis = Basis.ESTIMATED,
) -> KeyFigure:
    """A time in the unit that a person would say. `detail` stands in for missing bounds."""
    if math.isnan(value):
        return KeyFigure(figure_id, label, MISSING, detail, meaning, basis)

    said_in = spoken_unit(value, unit)
    factor = conversion(unit, said_in)
    limits = Limits(limits.lower * factor, limits.upper * factor, limits.level)
    number = rounded(value * factor) if rounded else _estimate(value * factor, limits)
    bounds = _bounds_line(limits)
    return KeyFigure(
        figure_id, label, short_quantity(number, said_in), bounds or detail, meaning, basis
    )


def number_figure(
    figure_id: str,
    label: Text,
    value: float,
    limits: Limits = NO_LIMITS,
    *,
    detail: Text = "",
    meaning: Text = "",
    basis: Basis = Basis.ESTIMATED,
) -> KeyFigure:
    """A pure number, or one whose unit is in its label."""
    number = msg("{value:7}", value=_estimate(value, limits))
    return KeyFigure(figure_id, label, number, _bounds_line(limits) or detail, meaning, basis)


def share_figure(
    figure_id: str,
    label: Text,
    share: float,
    limits: Limits = NO_LIMITS,
    *,
    detail: Text = "",
    meaning: Text = "",
    basis: Basis = Basis.ESTIMATED,
) -> KeyFigure:
    """A probability, as a percentage."""
    lower, upper = rounding.share_down(limits.lower), rounding.share_up(limits.upper)
    bounds = _worded(100 * lower, 100 * upper, limits.level)
    value = msg("{share:%}", share=float(share))
    return KeyFigure(figure_id, label, value, bounds or detail, meaning, basis)


def count_figure(
    figure_id: str,
    label: Text,
    count: float,
    *,
    detail: Text = "",
    meaning: Text = "",
    basis: Basis = Basis.COUNTED,
) -> KeyFigure:
    """A whole number, by default counted in the data."""
    return KeyFigure(figure_id, label, msg("{value}", value=int(count)), detail, meaning, basis)


def parameter_figures(bounds: Bounds, unit: str) -> list[KeyFigure]:
    """Each parameter of a law, labelled with the law's name: "β (Weibull)"."""
    return [_parameter_figure(bounds, spec, unit) for spec in bounds.law.specs]


def life_figures(
    bounds: Bounds, unit: str, observed: AgeRange | None, mean: Interval | None = None
) -> list[KeyFigure]:
    """The mean life and B10. `mean` saves working out again what is already known."""
    level = bounds.confidence.level
    mttf, mttf_limits = split(mean or bounds.mean(), level)
    b10, b10_limits = split(bounds.quantiles([0.1]), level)
    detail = msg("negative under this law") if b10 < 0 else ""
    if detail:
        b10, b10_limits = math.nan, NO_LIMITS
    if observed and is_extrapolation(mttf, observed):
        mttf = rounding.nearest(mttf, 2)

    figures = [
        time_figure("mttf", MEAN_LIFE, unit, mttf, mttf_limits, meaning=MTTF_MEANING),
        time_figure("b10", "B10", unit, b10, b10_limits, detail=detail, meaning=B10_MEANING),
    ]
    return [
        unless_observed(figure, age, bounds.law, observed)
        for figure, age in zip(figures, (mttf, b10), strict=True)
    ]


def forecast_figure(expected: float, limits: Limits, horizon: float, unit: str) -> KeyFigure:
    """The failures expected within a horizon. `limits` are those of the actual number."""
    label = msg("Failures in {horizon}", horizon=brief(horizon, unit))
    if not unit:  # a bare number would read as a year
        label = msg("Expected failures")
    meaning = msg("The number expected, and the range in which the actual number should lie")
    figure = number_figure("expected_failures", label, expected, meaning=meaning)
    return replace(figure, detail=_worded(*limits), basis=Basis.ADVISED)


def bounds_at_95(model: Model) -> Bounds:
    """The bounds of a linked law, for an analysis that asks for no level of its own."""
    return bounds_of(model, Confidence())


def at_least(figure: KeyFigure) -> KeyFigure:
    """The figure as a lower bound, which it must already be rounded as."""
    return replace(figure, value=msg("≥ {value}", value=figure.value))


def unless_observed(
    figure: KeyFigure, age: float, law: Law, observed: AgeRange | None
) -> KeyFigure:
    """The figure, marked if it rests on ages not observed: of those its bounds say nothing."""
    if observed is None or not (
        misses_early_ages(law, observed) or is_extrapolation(age, observed)
    ):
        return figure
    meaning = msg("This rests on the law alone, at ages that were not observed.")
    return replace(figure, detail=msg("extrapolated"), meaning=meaning, in_doubt=True)


def qualified(label: Text, qualifier: Text) -> Message:
    """A label and what it is of: "β (Weibull)"."""
    return msg("{heading} ({unit})", heading=label, unit=qualifier)


def reliability_label(time: float, unit: str) -> Message:
    if not unit:
        return msg("Reliability R({time})", time=brief(time, unit))
    return msg("Reliability at {time}", time=brief(time, unit))


def p_value_text(p_value: float) -> Message:
    return msg("p < 0.001") if p_value < 0.001 else msg("p = {p:2}", p=p_value)


def at_confidence(level: float) -> Message:
    return msg("{level:%} confidence", level=level)


def _parameter_figure(bounds: Bounds, spec: Parameter, unit: str) -> KeyFigure:
    value, limits = split(bounds.parameter(spec.name), bounds.confidence.level)
    title = bounds.law.title
    meaning = msg("{law}, {name} {symbol}", law=title, name=spec.label, symbol=spec.symbol)
    detail = msg("as stated") if spec.name in bounds.held else ""
    label = qualified(spec.symbol, title)
    if spec.time_power == 1:
        return time_figure(spec.name, label, unit, value, limits, detail=detail, meaning=meaning)

    figure = number_figure(spec.name, label, value, limits, detail=detail, meaning=meaning)
    if spec.time_power == -1:
        return replace(figure, value=short_rate(figure.value, unit))
    return figure


def _estimate(value: float, limits: Limits) -> float:
    if math.isnan(limits.lower) and math.isnan(limits.upper):
        return rounding.spoken(value)
    return rounding.nearest(value, rounding.digits_between(limits.lower, limits.upper))


def _bounds_line(limits: Limits) -> Text:
    """The bounds rounded outwards; empty if there are none."""
    digits = rounding.digits_between(limits.lower, limits.upper)
    lower, upper = rounding.down(limits.lower, digits), rounding.up(limits.upper, digits)
    return _worded(lower, upper, limits.level)


def _worded(lower: float, upper: float, level: float) -> Text:
    if math.isnan(lower) and math.isnan(upper):
        return ""
    if math.isnan(upper):
        return msg("{level:%}: at least {lower:9}", level=level, lower=lower)
    if math.isnan(lower):
        return msg("{level:%}: at most {upper:9}", level=level, upper=upper)
    return msg("{level:%}: {lower:9} to {upper:9}", level=level, lower=lower, upper=upper)
