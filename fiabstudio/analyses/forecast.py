"""Which of the units still running will fail next."""

from dataclasses import dataclass

import numpy as np

from fiabstudio.analyses.analysis import Analysis, Inputs
from fiabstudio.analyses.common import fields
from fiabstudio.analyses.common import usual_options as usual
from fiabstudio.analyses.common.data_options import DataOptions
from fiabstudio.analyses.common.history import History
from fiabstudio.analyses.common.law_input import bounds_of, describe
from fiabstudio.analyses.common.process_input import few_failure_warnings, trend_warnings
from fiabstudio.analyses.common.sample import (
    Sample,
    as_survivors,
    sample_of,
    scope_of,
)
from fiabstudio.analyses.law_choice import LawKind
from fiabstudio.analyses.options import option
from fiabstudio.arrays import Array, Real, floats
from fiabstudio.core.decisions.residual import count_range, mean_residual_life, median_residual_life
from fiabstudio.core.laws import Domain, Law, law_family
from fiabstudio.core.laws.derived import Aged
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.estimate import FitStatus, Recipe
from fiabstudio.core.life.fitting import fit_law
from fiabstudio.core.model import LawChoice, Model, TypedLaw
from fiabstudio.errors import InputError
from fiabstudio.language import Message, Text, msg, plural
from fiabstudio.notes import Note, info, warning
from fiabstudio.progress import Context
from fiabstudio.results.figure import Axis, Band, Bars, Curve, Figure, Plot
from fiabstudio.results.result import Result
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.sheets.roles import LIFE_ROLES, LOG_ROLES
from fiabstudio.units import conversion, quantity, with_unit

TITLE = msg("Forecast")
_EXPECTED = msg("Expected failures")
_MOST_BARS = 15


@dataclass(frozen=True, kw_only=True)
class ForecastOptions(DataOptions):
    law: LawChoice | None = option(
        TypedLaw("weibull"),
        LawKind(to_test=True, or_link=True),
        msg("Law"),
        msg("A fit of the project, or a law whose missing parameters are estimated from the sheet"),
        msg("Law"),
    )
    horizon: float | None = usual.horizon_option()
    confidence: float = usual.confidence_option()


def _is_estimated(choice: LawChoice | None) -> bool:
    return isinstance(choice, TypedLaw) and len(choice.parameters) < len(
        law_family(choice.law).specs
    )


def _model(inputs: Inputs, choice: LawChoice | None, sample: Sample) -> tuple[Model, list[Note]]:
    data = sample.data
    if not (isinstance(choice, TypedLaw) and _is_estimated(choice)):
        return inputs.model(choice), []
    fit = fit_law(data, Recipe(law_family(choice.law), fixed=dict(choice.parameters)))
    model, notes = Model(fit.law, data.unit, fit.stretched_covariance), trend_warnings(sample)
    if fit.status is not FitStatus.OK:
        notes.append(warning(fit.status, fit.explanation))
    return model, notes + few_failure_warnings(data.failures)


def _running(sample: Sample) -> LifeData:
    """Neither an interval that a renewal ended, nor a unit that failed of another cause."""
    data = sample.data
    running = (
        _in_service(sample.history)
        if sample.history
        else data.select(data.suspended & ~np.isin(data.rows, sample.other_causes))
    )
    if not len(running):
        raise InputError(
            msg(
                "No unit is still running in these data. Mark such units as suspensions, or for "
                "a log give a later end of observation."
            )
        )
    return running


def _in_service(history: History) -> LifeData:
    """Equipment whose last event ends the observation has no open interval, and an age of zero."""
    intervals, log = history.intervals, history.intervals.log
    still_open = intervals.closing < 0
    _, first = np.unique(log.equipment[intervals.counted[::-1]], return_index=True)
    last = intervals.counted[::-1][first]
    fresh = last[
        ~np.isin(log.equipment[last], intervals.equipment[still_open]) & (history.until is not None)
    ]
    ages = np.append(intervals.length[still_open], np.zeros(len(fresh)))
    rows = np.append(intervals.rows[still_open], log.rows[fresh])
    return LifeData(
        ages, np.full(len(ages), np.inf), np.ones(len(ages)), 0 * ages, rows, intervals.unit
    )


def run(inputs: Inputs, options: ForecastOptions, context: Context) -> Result:
    sample = sample_of(inputs.required_sheet(), options)
    if not _is_estimated(options.law):
        sample = as_survivors(sample)
    running, confidence = _running(sample), Confidence(options.confidence)
    model, notes = _model(inputs, options.law, sample)
    unit = running.unit or model.unit
    law, factor, ages = model.in_unit(unit), conversion(unit, model.unit), running.lower
    if (beyond := ~np.isfinite(law.log_survival(ages))).any():
        raise InputError(
            msg(
                "Under this law no unit can reach the age of {age}.",
                age=quantity(ages[beyond][0], unit),
            )
        )
    horizon = options.horizon or fields.round_time(
        float(law.quantile(0.5 * law.unreliability(np.inf))) / 4
    )
    distinct, which = np.unique(ages, return_inverse=True)
    counts, bounds = np.bincount(which, running.count), bounds_of(model, confidence)

    def share_failing(each: Law, further: Array) -> Real:
        return np.stack(
            [
                Aged(each, distinct * factor).unreliability(time * factor) @ counts / running.units
                for time in further
            ],
            axis=-1,
        )

    times = np.linspace(0, horizon, 26)[1:]
    shares = bounds.interval(lambda each: share_failing(each, times), Domain.FRACTION)
    expected, lower, upper = (
        running.units * part for part in (shares.estimate, shares.lower, shares.upper)
    )
    error = running.units * float(np.nan_to_num(shares.std_error[-1]))
    fewest, most = count_range(
        Aged(law, distinct).cumulative_hazard(horizon), counts, error, confidence.tail
    )
    summary = {
        "units": running.units,
        "horizon": horizon,
        "expected_failures": expected[-1],
        "lower": lower[-1],
        "upper": upper[-1],
        "fewest": fewest,
        "most": most,
    }
    units = _unit_table(sample, running, law, horizon, unit)
    if sample.history:
        notes.append(
            info(
                "next_failure_only",
                msg(
                    "Only each machine's next failure is counted. For repeated failures, use "
                    "“Trend and failure process”."
                ),
            )
        )
    if ages.max() + horizon > 1.5 * sample.data.last_seen.max() and model.covariance is not None:
        notes.append(
            warning(
                "extrapolation",
                msg(
                    "The horizon takes units well past any age observed: the forecast rests on "
                    "the law alone."
                ),
            )
        )
    conclusions = (
        msg(
            "Of {units} still running, {count:3} are expected to fail within {horizon}.",
            units=plural("{n} unit", "{n} units", running.units),
            count=float(expected[-1]),
            horizon=quantity(horizon, unit),
        ),
        msg(
            "The actual number should lie between {low} and {high} ({level:%}).",
            low=fewest,
            high=most,
            level=confidence.level,
        ),
        msg(
            "Most at risk: {name}, with a chance of {share:%}.",
            name=_name(units, 0),
            share=units.value(0, "failure_probability"),
        ),
    )
    columns = (
        fields.UNITS,
        Field("horizon", with_unit(msg("Horizon"), unit), Style.GIVEN),
        Field("expected_failures", _EXPECTED),
        *fields.bound_fields(confidence),
        Field("fewest", msg("At least"), Style.COUNT),
        Field("most", msg("At most"), Style.COUNT),
    )
    band = (
        [
            Band(
                np.append(0, times),
                np.append(0, lower),
                np.append(0, upper),
                msg("{level:%} bounds", level=confidence.level),
                0,
            )
        ]
        if np.isfinite(lower).any()
        else []
    )
    growth = Plot(
        Axis(with_unit(msg("Time from now"), unit), low=0),
        Axis(_EXPECTED, low=0),
        (*band, Curve(np.append(0, times), np.append(0, expected), ink=0)),
        _EXPECTED,
    )
    return Result(
        "forecast",
        TITLE,
        conclusions,
        (fields.table_of("summary", msg("Summary"), columns, [summary], Place.LEAD), units),
        (Figure("forecast", TITLE, TITLE, (_worst_plot(units), growth)),),
        (*notes, *sample.notes),
        (*sample.methods, describe(model), _METHOD),
        scope_of(sample.data),
    )


_METHOD: Message = msg(
    "Only each unit's next failure is counted. The bounds are on the expected number, from the "
    "uncertainty of the fit; the range of the actual number adds chance to that."
)


def _unit_table(sample: Sample, running: LifeData, law: Law, horizon: float, unit: str) -> Table:
    chances = Aged(law, running.lower).unreliability(horizon)
    order = np.lexsort((-running.lower, -chances.round(12)))
    running, tagged = running.select(order), sample.rows.has("equipment")
    labels = sample.rows.groups("equipment", running.rows)
    values = {
        "equipment": np.array(labels.names, dtype=object)[labels.codes],
        "row": sample.rows.sheet.row_numbers(running.rows),
        "count": running.count.astype(int),
        "age": running.lower,
        "failure_probability": chances[order],
        "mean_residual_life": mean_residual_life(law, running.lower),
        "median_residual_life": median_residual_life(law, running.lower),
    }
    columns = (
        Field("equipment", msg("Equipment"), Style.TEXT, shown=tagged),
        Field("row", msg("Row"), Style.COUNT, shown=not tagged),
        Field("count", msg("Count"), Style.COUNT, shown=running.units > len(running)),
        Field("age", with_unit(msg("Age"), unit), Style.GIVEN),
        Field("failure_probability", msg("Chance of failing"), Style.PROBABILITY),
        Field("mean_residual_life", with_unit(msg("Mean residual life"), unit)),
        Field("median_residual_life", with_unit(msg("Median residual life"), unit)),
    )
    return Table("units", msg("Units"), columns, values, rows=running.rows)


def _name(units: Table, index: int) -> Text:
    return str(units.value(index, "equipment")) or msg("row {row:#}", row=units.value(index, "row"))


def _worst_plot(units: Table) -> Plot:
    places = np.arange(min(len(units), _MOST_BARS))
    names = Axis("", names=tuple(_name(units, place) for place in range(len(places))))
    bars = Bars(
        places - 0.4, places + 0.4, floats(units.columns["failure_probability"][:_MOST_BARS]), ink=1
    )
    return Plot(
        names, Axis(msg("Probability (%)"), low=0, percent=True), (bars,), msg("Most at risk")
    )


ANALYSIS = Analysis(
    "forecast",
    TITLE,
    msg("Which of my running units will fail next, and how many?"),
    ForecastOptions,
    run,
    roles=(*LIFE_ROLES, *LOG_ROLES),
)
