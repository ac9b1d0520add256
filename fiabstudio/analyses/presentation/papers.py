"""Probability papers, on which a law is a straight line, and the P-P and Q-Q plots."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fiabstudio.core.laws import Law, LocationScale
from fiabstudio.core.laws.location_scale import Exponential, Weibull
from fiabstudio.core.laws.standard import EXPONENTIAL
from fiabstudio.core.laws.threshold import Shifted
from fiabstudio.core.life.bounds.base import Bounds, Interval, Unbounded
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.positions import Points
from fiabstudio.results.figure import (
    Axis,
    Band,
    Curve,
    Guide,
    Ink,
    Markers,
    Paper,
    Plot,
    Rug,
    Scale,
    Series,
)
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.units import brief, with_unit

_CURVE_POINTS = 81


@dataclass(frozen=True)
class Trace:
    """One sample on a paper: its fitted law, plotted points, suspensions and bounds.

    With a `label` it is one group among others.
    """

    law: Law | None
    points: Points | None = None
    data: LifeData | None = None
    bounds: Bounds | None = None
    label: Text = ""
    ink: Ink = ""


@dataclass(frozen=True)
class _Scales:
    """How a paper spaces its axes. It plots the time past `shift`."""

    semi_log: bool  # R on a log scale against linear time, in place of F
    log_time: bool
    shift: float


def paper_name(family: type[Law]) -> Message:
    return family.paper_title or msg("Probability paper: {law}", law=family.title)


def band_label(level: float) -> Message:
    return msg("{level:%} bounds", level=level)


def band_edges(interval: Interval, bounds: Bounds) -> tuple[Array, Array]:
    """The lower and upper edges of a band. A one-sided one runs from its bound to the estimate."""
    sides = bounds.confidence.sides
    return (
        interval.estimate if sides == "upper" else interval.lower,
        interval.estimate if sides == "lower" else interval.upper,
    )


def parameter_lines(law: Law, unit: str = "") -> tuple[Message, ...]:
    """Each parameter as a line such as "β = 1.5". Times are followed by the `unit`, if any."""
    lines = []
    for spec in law.specs:
        value: float | Message = law.parameters[spec.name]
        if unit and spec.time_power == 1:
            value = brief(law.parameters[spec.name], unit)
        lines.append(msg("{symbol} = {value}", symbol=spec.symbol, value=value))
    return tuple(lines)


def paper(
    family: type[LocationScale], traces: Sequence[Trace], unit: str, box: tuple[Text, ...] = ()
) -> Plot:
    """The probability paper of a family of laws, with these samples on it.

    A law alone also gets a reading aid, and its parameters above the lines of `box`. If it has a
    threshold, it is drawn straight, against the time past that threshold.
    """
    only_law = traces[0].law if len(traces) == 1 else None
    straight_law, shift = only_law, 0.0
    if isinstance(only_law, Shifted):
        straight_law, shift = only_law.unshifted, float(only_law.origin)

    semi_log = family is Exponential
    scales = _Scales(semi_log, log_time=family.in_log_time() and not semi_log, shift=shift)
    aid = _reading_aid(straight_law) if straight_law else None
    times = _paper_times(traces, scales, aid)

    time_label = with_unit(msg("Time − γ") if shift else msg("Time"), unit)
    time_scale: Scale = "log" if scales.log_time else "linear"
    return Plot(
        x=Axis(time_label, time_scale, low=float(times[0]), high=float(times[-1])),
        y=_probability_axis(family, traces),
        series=tuple(each for trace in traces for each in _series(trace, times, scales)),
        guides=(aid,) if aid else (),
        box=(*parameter_lines(only_law, unit), *box) if only_law else box,
        shape=float(straight_law.shape) if isinstance(straight_law, Weibull) else None,
        paper=Paper({each.ink: each.law for each in traces if each.law}, unit, shift, semi_log),
    )


def agreement_plots(law: Law, points: Points, unit: str) -> tuple[Plot, Plot]:
    """The P-P and Q-Q plots (Wilk and Gnanadesikan, 1968), on which any law is the diagonal."""

    def series(diagonal: list[float], x: Array, y: Array) -> tuple[Series, ...]:
        ends = np.array(diagonal)
        return Curve(ends, ends, ink=law.id), Markers(x, y, rows=points.rows)

    probability_range = [0, points.probability.max(initial=0)]
    p_p = Plot(
        x=Axis(msg("F of the law (%)"), low=0, percent=True),
        y=Axis(msg("F observed (%)"), low=0, percent=True),
        series=series(probability_range, law.unreliability(points.time), points.probability),
        title=msg("P-P plot"),
    )

    time_range = [points.time.min(initial=np.inf), points.time.max(initial=0)]
    q_q = Plot(
        x=Axis(with_unit(msg("Time under the law"), unit)),
        y=Axis(with_unit(msg("Time observed"), unit)),
        series=series(time_range, law.quantile(points.probability), points.time),
        title=msg("Q-Q plot"),
    )
    return p_p, q_q


def _decade_below(value: float) -> float:
    """The largest power of ten that is clearly below the value."""
    return float(10 ** np.floor(np.log10(value * 0.999)))


def _probability_axis(family: type[LocationScale], traces: Sequence[Trace]) -> Axis:
    """The paper's usual range, widened by whole decades to hold every point."""
    plotted = np.concatenate([[0.5], *(each.points.probability for each in traces if each.points)])
    least_reliability = _decade_below(1 - plotted.max())
    if family is Exponential:
        low = min(0.01, least_reliability)
        return Axis(msg("Reliability R (%)"), "log", low=low, high=1.0, percent=True)

    usual_high = 0.99 if family.standard is EXPONENTIAL else 0.999
    low, high = min(0.001, _decade_below(plotted.min())), max(usual_high, 1 - least_reliability)
    return Axis(msg("Failed F (%)"), family.standard.paper, low=low, high=high, percent=True)


def _paper_times(traces: Sequence[Trace], scales: _Scales, aid: Guide | None) -> Array:
    """The times at which the lines are drawn, from one side of the paper to the other."""
    low, high = _time_range(traces, scales)
    furthest_aid = high * (30 if scales.log_time else 3)
    if aid and aid.x < furthest_aid:
        high = max(high, aid.x)

    if not scales.log_time:
        margin = 0.12 * (high - low or high or 1)
        from_zero = scales.semi_log or 0 <= low < 2 * margin
        return np.linspace(0 if from_zero else low - margin, high + margin, _CURVE_POINTS)

    if high > 3 * low:  # wide enough for whole decades
        return np.geomspace(_decade_below(low), 1 / _decade_below(1 / high), _CURVE_POINTS)
    factor = (high / low) ** 0.5 if high > low else 2
    return np.geomspace(low / factor, high * factor, _CURVE_POINTS)


def _time_range(traces: Sequence[Trace], scales: _Scales) -> tuple[float, float]:
    """The first and last times to show: of the data, or of the bulk of a law that has none."""
    samples = [each.data for each in traces if each.data is not None]
    bare_laws = [each.law for each in traces if each.data is None and each.law]
    ages = [data.last_seen for data in samples] + [law.quantile([0.01, 0.99]) for law in bare_laws]
    times = np.concatenate(ages) - scales.shift
    if scales.log_time:
        times = times[times > 0]
    low, high = float(times.min()), float(times.max())

    # An early suspension must not squeeze the points to one side.
    if scales.log_time and len(samples) == len(traces):
        first_failure = min(data.upper.min() for data in samples)
        if scales.shift < first_failure < np.inf:
            low = max(low, (first_failure - scales.shift) / 3)
    return low, high


def _series(trace: Trace, times: Array, scales: _Scales) -> list[Series]:
    """A sample's band, line, points and suspensions, from the back to the front."""
    series: list[Series] = []
    law, points, data = trace.law, trace.points, trace.data
    if law:
        ink = trace.ink if trace.label else law.id
        if trace.bounds and not isinstance(trace.bounds, Unbounded):
            label = "" if trace.label else band_label(trace.bounds.confidence.level)
            series.append(Band(times, *_band_heights(trace.bounds, times, scales), label, ink))
        height = (
            law.reliability if scales.semi_log else lambda x: law.unreliability(x + scales.shift)
        )
        series.append(Curve(times, height(times), trace.label or law.title, ink, formula=height))

    if points:
        x = points.time - scales.shift
        y = 1 - points.probability if scales.semi_log else points.probability
        series.append(Markers(x, y, trace.label or msg("Failures"), trace.ink, rows=points.rows))

    if data is not None and data.suspensions:
        shown = data.suspended & (data.lower > scales.shift) if scales.log_time else data.suspended
        label = "" if trace.label else msg("Suspensions")
        series.append(Rug(data.lower[shown] - scales.shift, label, trace.ink, data.rows[shown]))
    return series


def _band_heights(bounds: Bounds, times: Array, scales: _Scales) -> tuple[Array, Array]:
    """The heights on the paper of the lower and upper bounds on the reliability."""
    lower, upper = band_edges(bounds.reliability(times + scales.shift), bounds)
    return (lower, upper) if scales.semi_log else (1 - lower, 1 - upper)


def _reading_aid(law: Law) -> Guide:
    """The guide that shows where the law's scale, or else its median, is read on the paper."""
    failed_at_scale = 1 - np.exp(-1)
    if isinstance(law, Exponential):
        mean = float(law.mean())
        return Guide(mean, 1 - failed_at_scale, msg("36.8 %: MTBF = {time}", time=mean))
    if isinstance(law, Weibull):
        scale = float(law.scale)
        return Guide(scale, failed_at_scale, msg("63.2 %: η = {time}", time=scale))
    median = float(law.quantile(0.5))
    return Guide(median, 0.5, msg("50 %: median = {time}", time=median))
