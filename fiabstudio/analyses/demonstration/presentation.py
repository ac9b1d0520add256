"""The sentences, table and figure that the two kinds of plan share."""

from collections.abc import Callable

from fiabstudio.analyses.demonstration.options import DemonstrationOptions
from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.results.figure import Axis, Curve, Figure, Guide, Plot
from fiabstudio.results.result import KeyFigure
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support import rounding
from fiabstudio.support.arrays import Array, Real
from fiabstudio.support.language import Message, msg, plural
from fiabstudio.support.notes import Note, warning
from fiabstudio.support.units import quantity, with_unit

# The conclusions say this in words: “to pass 9 times in 10”.
PRODUCER_RISK = 0.1


def shortfall_notes(confidence: float, options: DemonstrationOptions) -> list[Note]:
    """A warning if the plan's confidence is below that asked for."""
    if confidence >= (options.confidence or 0) - 1e-12:
        return []
    message = msg(
        "This plan falls short of the {level:%} confidence asked for.", level=options.confidence
    )
    return [warning("plan_too_small", message)]


def failures_allowed_text(failures: int) -> Message:
    if not failures:
        return msg("no failure")
    return plural("at most {n} failure", "at most {n} failures", failures)


def plan_sentence(units: int, duration: float | None, options: DemonstrationOptions) -> Message:
    return plural(
        "Test {n} unit for {duration}, with {failures}.",
        "Test {n} units for {duration}, with {failures}.",
        units,
        duration=quantity(duration, options.unit, rounding.spoken_up)
        if duration
        else msg("one mission"),
        failures=failures_allowed_text(options.failures),
    )


def plan_key_figures(row: dict[str, float | None], unit: str) -> tuple[KeyFigure, ...]:
    """What to test and for how long, rounded up; then what passing shows, rounded down."""
    figures = []
    if units := row["units"]:
        figures.append(key.count_figure("units", msg("Units on test"), units))
    for name, label in (("test_time", msg("Duration")), ("total_time", msg("Total time"))):
        if time := row.get(name):
            figures.append(key.time_figure(name, label, unit, time, rounded=rounding.spoken_up))
    figures.append(key.count_figure("failures", msg("Failures allowed"), row["failures"] or 0))

    confidence = key.at_confidence(rounding.share_down(row["confidence"] or 0))
    if mtbf := row.get("mtbf"):
        shown = key.time_figure("mtbf", msg("MTBF shown"), unit, mtbf, detail=confidence)
    else:
        share = rounding.share_down(row["reliability"] or 0)
        shown = key.share_figure("reliability", msg("Reliability shown"), share, detail=confidence)
    return (*figures, key.at_least(shown))


def plan_table(row: dict[str, float | None], unit: str) -> Table:
    """One row, with the fields of both kinds of plan; those that it lacks are not shown."""
    headings = {
        "test_time": msg("Duration"),
        "total_time": msg("Total time"),
        "mission": msg("Mission"),
        "mtbf": msg("MTBF"),
    }
    columns = (
        Field("units", msg("Units"), Style.COUNT, shown=bool(row["units"])),
        Field("failures", msg("Failures allowed"), Style.COUNT),
        *(
            Field(name, with_unit(heading, unit), shown=bool(row.get(name)))
            for name, heading in headings.items()
        ),
        Field("reliability", msg("Reliability"), Style.PERCENT, shown="reliability" in row),
        Field("confidence", msg("Confidence"), Style.PERCENT),
    )
    return fields.table_of("plan", msg("Plan"), columns, [row], Place.LEAD)


def operating_characteristic(
    axis: Axis, true_values: Array, required: float, chance_of_passing: Callable[[Real], Array]
) -> Figure:
    """The chance of passing against the true MTBF or reliability, marked at the required one."""
    plot = Plot(
        x=axis,
        y=Axis(msg("Chance of passing (%)"), low=0, high=1, percent=True),
        series=(Curve(true_values, chance_of_passing(true_values), ink=0),),
        guides=(Guide(required, float(chance_of_passing(required)), msg("Required")),),
    )
    return Figure("passing", msg("Chance of passing"), tab=msg("Chance of passing"), plots=(plot,))
