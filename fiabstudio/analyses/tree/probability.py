"""The section of the result on the probability of the top event over time."""

import math
from dataclasses import replace

import numpy as np

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.analyses.presentation.papers import band_label
from fiabstudio.analyses.tree.options import TreeOptions
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.trees.events import Events
from fiabstudio.core.trees.top_event import TopEvent
from fiabstudio.core.trees.uncertainty import Uncertainty
from fiabstudio.results.figure import Axis, Band, Curve, Figure, Guide, Plot, Series
from fiabstudio.results.result import KeyFigure
from fiabstudio.results.table import Field, Place, Table
from fiabstudio.support import rounding
from fiabstudio.support.arrays import Array, floats
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.notes import Note, info
from fiabstudio.support.progress import Context
from fiabstudio.support.units import brief, conversion, convertible, quantity, with_unit

_CURVE_POINTS = 101
_FEWEST_CURVE_POINTS = 21
_CURVE_WORK = 20_000_000  # nodes times points: about a quarter of a second
_BAND_WORK = 60_000_000  # nodes times draws times points
_FEWEST_BAND_POINTS = 11


def spoken_probability(value: float) -> Message:
    """A percentage, or for a rare event the plain number in which such risks are quoted."""
    return msg("{share:%}", share=value) if value >= 0.01 else msg("{value:3}", value=value)


def default_mission(events: Events) -> float:
    """A year; or where lives are not times, a round age by which an event has a 10 % chance."""
    if events.unit and convertible("years", events.unit):
        return round(conversion("years", events.unit), 6)
    ages = [float(law.quantile(0.1)) for law in events.laws.values()]
    return fields.round_time(min((age for age in ages if age > 0), default=1.0))


def as_typed(time: float, unit: str) -> tuple[float, str]:
    """A time in hours if it is round only in hours: 1,000 h, and not 0.1141553 years."""
    if not unit or not convertible(unit, "hours") or math.isclose(time, rounding.nearest(time, 4)):
        return time, unit
    hours = time * conversion(unit, "hours")
    rounded = rounding.nearest(hours, 4)
    return (rounded, "hours") if math.isclose(hours, rounded, rel_tol=1e-6) else (time, unit)


def probability_fields(unit: str, options: TreeOptions) -> tuple[Field, ...]:
    bounds = fields.bound_fields(Confidence(options.confidence))
    return (fields.time_field(unit), Field("probability", msg("Probability")), *bounds)


def probability_table(rows: fields.Rows, unit: str, options: TreeOptions) -> Table:
    """A single row only repeats the key figure."""
    title, place = msg("Probability over time"), Place.MAIN if len(rows) > 1 else Place.DETAIL
    return fields.table_of("probability", title, probability_fields(unit, options), rows, place)


class ProbabilitySection:
    """The top's probability at the `mission` time, at the table's times and along a curve.

    `when` names the mission in a sentence; it is None if time plays no part.
    """

    def __init__(self, name: str, top: TopEvent, options: TreeOptions, context: Context) -> None:
        self._name, self._unit = name, top.events.unit
        self._confidence = Confidence(options.confidence)
        self.is_timed = bool(top.events.laws)

        self._rows, self._curve = floats(options.at or [0.0]), np.empty(0)
        self.mission = float(self._rows[0])
        self.when: Message | None = None
        if self.is_timed:
            if not options.at:
                self.mission = default_mission(top.events)
                earlier = fields.round_times(self.mission / 100, self.mission, most=6)
                self._rows = np.union1d(earlier, [self.mission])
            self.when = msg("at {time}", time=quantity(*as_typed(self.mission, self._unit)))
            if end := self._rows.max():
                points = np.clip(_CURVE_WORK // len(top.graph), _FEWEST_CURVE_POINTS, _CURVE_POINTS)
                self._curve = np.linspace(0, end, points)

        # The mission, then the rows, then the curve, all in one pass.
        times = np.concatenate([[self.mission], self._rows, self._curve])
        if self.is_timed:
            self._values = top.probability(times, context.part(0, 3))
        else:
            self._values = np.repeat(top.probability(times[:1], context), len(times))
        self.value = float(self._values[0])

        self._bounds: tuple[Array, Array] | None = None
        self._band: Band | None = None
        uncertainty = Uncertainty(top, self._confidence)
        self._draws = uncertainty.count
        if self._draws:
            asked, places = np.unique(times[: 1 + len(self._rows)], return_inverse=True)
            lower, upper = uncertainty.bounds(asked, context.part(1, 3))
            self._bounds = lower[places], upper[places]
            points = min(len(self._curve), uncertainty.times_within(_BAND_WORK))
            if points >= _FEWEST_BAND_POINTS:
                along = np.linspace(0, self._curve[-1], points)
                lower, upper = uncertainty.bounds(along, context.part(2, 3))
                self._band = Band(along, lower, upper, band_label(self._confidence.level), 0)

    def summary(self) -> dict[str, float | None]:
        return self._row(0, self.mission if self.is_timed else None)

    def conclusion(self) -> Message:
        value = spoken_probability(self.value)
        if not self.is_timed:
            return msg("The probability of “{name}” is {value}.", name=self._name, value=value)
        return msg(
            "The probability of “{name}” is {value} {when}.",
            name=self._name,
            value=value,
            when=self.when,
        )

    def key_figure(self) -> KeyFigure:
        label = msg("Probability")
        if self.is_timed:
            label = msg("Probability at {time}", time=brief(*as_typed(self.mission, self._unit)))
        limits = key.NO_LIMITS
        if self._bounds:
            limits = key.Limits(self._bounds[0][0], self._bounds[1][0], self._confidence.level)

        meaning = msg("The probability of the top event, without approximation")
        if self.value >= 0.01:
            return key.share_figure("probability", label, self.value, limits, meaning=meaning)
        figure = key.number_figure("probability", label, self.value, limits, meaning=meaning)
        if self._bounds:
            return figure
        odds: Text = ""
        if self.value > 1e-9:
            odds = msg("1 in {count}", count=round(rounding.nearest(1 / self.value, 2)))
        return replace(figure, value=spoken_probability(self.value), detail=odds)

    def rows(self) -> fields.Rows:
        """Those of its table; none if time plays no part."""
        times: list[float] = self._rows.tolist() if self.is_timed else []
        return [self._row(index, time) for index, time in enumerate(times, 1)]

    def _row(self, index: int, time: float | None) -> dict[str, float | None]:
        row = {"time": time, "probability": self._values[index]}
        if self._bounds:
            row |= {"lower": self._bounds[0][index], "upper": self._bounds[1][index]}
        return row

    def figures(self) -> list[Figure]:
        if not len(self._curve):
            return []
        along = slice(-len(self._curve), None)
        series: list[Series] = [Curve(self._curve, self._values[along], ink=0)]
        if self._band:
            series.insert(0, self._band)

        is_percent = bool(self._values[along].max() >= 0.01)
        label = msg("{share:%}", share=self.value) if is_percent else spoken_probability(self.value)
        plot = Plot(
            x=Axis(with_unit(msg("Time"), self._unit), low=0),
            y=Axis(
                msg("Probability (%)") if is_percent else msg("Probability"),
                low=0,
                percent=is_percent,
            ),
            series=tuple(series),
            guides=(Guide(self.mission, self.value, label),),
        )
        title = msg("Probability of “{name}” over time", name=self._name)
        return [Figure("probability", title, msg("Probability"), (plot,))]

    def notes(self) -> list[Note]:
        if self._bounds is None or not np.isnan(self._bounds).any():
            return []
        message = msg(
            "No bounds are given at a time at which a linked fit has none, as before its threshold."
        )
        return [info("no_bounds", message)]

    def methods(self) -> list[Message]:
        methods = [
            msg(
                "Exact, by a binary decision diagram. Basic events are independent and are not "
                "repaired; a repeated event counts once."
            )
        ]
        if self._bounds:
            methods.append(
                msg(
                    "Bounds carry the uncertainty of the linked fits, by {count} seeded draws. "
                    "Typed values count as certain.",
                    count=self._draws,
                )
            )
        return methods
