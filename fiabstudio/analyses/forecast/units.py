"""The units still running, the likeliest to fail first."""

import numpy as np

from fiabstudio.analyses.inputs.sample import Sample
from fiabstudio.core.decisions.residual import (
    failure_probability,
    mean_residual_life,
    median_residual_life,
)
from fiabstudio.core.laws import Law
from fiabstudio.core.life.data import LifeData
from fiabstudio.results.figure import Axis, Bars, Plot
from fiabstudio.results.table import Field, Style, Table
from fiabstudio.support.arrays import floats
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.units import with_unit

_MOST_BARS = 15


def running_units(sample: Sample) -> LifeData:
    """The units still in service, with their ages.

    Some suspensions are not: an interval that a renewal ended, or a failure of another cause.
    """
    data, history = sample.data, sample.history
    if history is None:
        running = data.select(data.suspended & ~np.isin(data.rows, sample.other_causes))
    else:
        running = history.intervals.in_service()

    if not len(running) or (history and history.until is None):
        raise InputError(
            msg(
                "No unit is still running in these data. Mark such units as suspensions, or for "
                "a log give a later end of observation."
            )
        )
    return running


def unit_table(sample: Sample, running: LifeData, law: Law, horizon: float, unit: str) -> Table:
    """A row per running unit, the likeliest to fail first; among equals, the oldest."""
    chances = failure_probability(law, running.lower, horizon)
    order = np.lexsort((-running.lower, -chances.round(12)))
    running = running.select(order)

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

    tagged = sample.rows.has("equipment")
    columns = (
        Field("equipment", msg("Equipment"), Style.TEXT, shown=tagged),
        Field("row", msg("Row"), Style.COUNT, shown=not tagged),
        Field("count", msg("Count"), Style.COUNT, shown=running.units > len(running)),
        Field("age", with_unit(msg("Age"), unit), Style.GIVEN),
        Field("failure_probability", msg("Chance of failing"), Style.PROBABILITY),
        Field("mean_residual_life", with_unit(msg("Mean residual life"), unit)),
        Field("median_residual_life", with_unit(msg("Median residual life"), unit)),
    )
    return Table(
        "units", msg("Still in service"), fields=columns, columns=values, rows=running.rows
    )


def most_at_risk_sentences(units: Table, ranking_is_sure: bool) -> list[Message]:
    """The unit to watch, unless the law cannot tell it from the safest one."""
    if ranking_is_sure:
        sentence = msg(
            "Most at risk: {name}, with a chance of {share:%}.",
            name=_unit_name(units, 0),
            share=units.value(0, "failure_probability"),
        )
        return [sentence]
    if np.ptp(floats(units.columns["age"])) == 0:
        return []
    return [msg("Nothing shows that one unit is more at risk than another.")]


def most_at_risk_plot(units: Table) -> Plot:
    """The chance of failing of the first units of the table, as bars."""
    chances = floats(units.columns["failure_probability"][:_MOST_BARS])
    places = np.arange(len(chances))
    return Plot(
        x=Axis("", names=tuple(_unit_name(units, index) for index in range(len(chances)))),
        y=Axis(msg("Probability (%)"), low=0, percent=True),
        series=(Bars(places - 0.4, places + 0.4, chances, ink=1),),
        title=msg("Most at risk"),
    )


def _unit_name(units: Table, index: int) -> Text:
    """The unit's tag, or else its row of the sheet."""
    return str(units.value(index, "equipment")) or msg("row {row:#}", row=units.value(index, "row"))
