"""The number of failures forecast, in sentences, in a table and against time."""

import numpy as np

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.core.decisions.forecast import FailureForecast
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.results.figure import Axis, Band, Curve, Plot, Series
from fiabstudio.results.result import Basis, KeyFigure
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.language import Message, msg, plural
from fiabstudio.support.units import quantity, with_unit

_EXPECTED = msg("Expected failures")


def count_conclusions(
    forecast: FailureForecast, unit: str, confidence: Confidence, are_repaired: bool
) -> tuple[Message, ...]:
    units = plural("{n} unit", "{n} units", forecast.units)
    count, horizon = float(forecast.expected[-1]), quantity(forecast.horizon, unit)
    if are_repaired:
        expected = msg(
            "Among {units} still running, the number expected to fail at least once within "
            "{horizon} is {count:3}.",
            units=units,
            count=count,
            horizon=horizon,
        )
    else:
        expected = msg(
            "Among {units} still running, the expected number of failures within {horizon} "
            "is {count:3}.",
            units=units,
            count=count,
            horizon=horizon,
        )
    return (
        expected,
        msg(
            "The actual number should lie between {low} and {high} ({level:%}).",
            low=forecast.fewest,
            high=forecast.most,
            level=confidence.level,
        ),
    )


def count_key_figures(forecast: FailureForecast, unit: str, level: float) -> tuple[KeyFigure, ...]:
    expected, limits = (
        float(forecast.expected[-1]),
        key.Limits(forecast.fewest, forecast.most, level),
    )
    share = expected / forecast.units
    return (
        key.forecast_figure(expected, limits, forecast.horizon, unit),
        key.share_figure("share", msg("Share of the fleet"), share, basis=Basis.ADVISED),
        key.count_figure("units", msg("Still in service"), forecast.units),
    )


def count_table(forecast: FailureForecast, unit: str, confidence: Confidence) -> Table:
    """The one row of the forecast at the horizon."""
    row = {
        "units": forecast.units,
        "horizon": forecast.horizon,
        "expected_failures": forecast.expected[-1],
        "lower": forecast.lower[-1],
        "upper": forecast.upper[-1],
        "fewest": forecast.fewest,
        "most": forecast.most,
    }

    columns = (
        fields.UNITS,
        Field("horizon", with_unit(msg("Horizon"), unit), Style.GIVEN),
        Field("expected_failures", _EXPECTED, Style.ROUGH),
        *fields.bound_fields(confidence, Style.ROUGH),
        Field("fewest", msg("At least"), Style.COUNT),
        Field("most", msg("At most"), Style.COUNT),
    )
    return fields.table_of("summary", msg("Summary"), columns, [row], Place.LEAD)


def count_plot(forecast: FailureForecast, unit: str, confidence: Confidence) -> Plot:
    """The failures expected from now to the horizon, with their bounds if the law is a fit."""
    times = np.append(0, forecast.times)
    series: list[Series] = []
    if np.isfinite(forecast.lower).any():
        lower, upper = np.append(0, forecast.lower), np.append(0, forecast.upper)
        label = msg("{level:%} bounds on the mean", level=confidence.level)
        series.append(Band(times, lower, upper, label, ink=0))
    actual = msg("Actual number ({level:%})", level=confidence.level)
    ends = np.array([forecast.fewest, forecast.most], dtype=float)
    series.append(Curve(np.full(2, forecast.horizon), ends, actual, ink=1))
    series.append(Curve(times, np.append(0, forecast.expected), ink=0))

    return Plot(
        x=Axis(with_unit(msg("Time from now"), unit), low=0),
        y=Axis(_EXPECTED, low=0),
        series=tuple(series),
        title=_EXPECTED,
    )
