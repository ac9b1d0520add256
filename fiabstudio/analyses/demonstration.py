"""Planning a test that demonstrates a reliability or an MTBF."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from fiabstudio.analyses.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.common import fields
from fiabstudio.analyses.law_choice import UNIT_CHOICE
from fiabstudio.analyses.option_kinds import Number
from fiabstudio.analyses.options import option
from fiabstudio.core.testing import plans
from fiabstudio.errors import Incomplete, InputError
from fiabstudio.language import Message, msg, plural
from fiabstudio.notes import Note, info, warning
from fiabstudio.progress import Context
from fiabstudio.results.figure import Axis, Curve, Figure, Guide, Plot
from fiabstudio.results.result import Result
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.units import quantity, with_unit

TITLE = msg("Demonstration plan")
_GOAL, _TEST = msg("To demonstrate"), msg("Test")
_TIME = Number(optional=True)
_USUAL_CONFIDENCE = 0.9
_PASSING = Axis(msg("Chance of passing (%)"), low=0, high=1, percent=True)


@dataclass(frozen=True, kw_only=True)
class DemonstrationOptions:
    reliability: float | None = option(
        None,
        Number(0, 1, optional=True, share=True),
        msg("Reliability"),
        msg("Over the mission; leave it empty to solve for it"),
        _GOAL,
    )
    mission: float | None = option(
        None, _TIME, msg("Mission"), msg("The time at which the reliability is required"), _GOAL
    )
    mtbf: float | None = option(
        None,
        _TIME,
        msg("or an MTBF"),
        msg("For a constant failure rate, with failed units repaired or replaced"),
        _GOAL,
    )
    confidence: float | None = option(
        None,
        Number(0, 1, optional=True, share=True),
        msg("Confidence"),
        msg("Solved for if all else is given, and otherwise 90 % by default"),
        _GOAL,
    )
    units: int | None = option(
        None,
        Number(1, 1e9, inclusive=True, whole=True, optional=True),
        msg("Units"),
        msg("Leave it empty to solve for it"),
        _TEST,
    )
    test_time: float | None = option(
        None,
        _TIME,
        msg("Duration"),
        msg("For each unit; solved for if all else is given, and otherwise the mission by default"),
        _TEST,
    )
    failures: int = option(
        0,
        Number(0, 10_000, inclusive=True, whole=True),
        msg("Failures allowed"),
        msg("The test is passed with at most this many"),
        _TEST,
    )
    shape: float = option(
        1.0,
        Number(0.05, 50, inclusive=True),
        msg("Weibull shape β"),
        msg("If known; 1 is a constant failure rate"),
        _TEST,
    )
    unit: str = option("", UNIT_CHOICE, msg("Unit"), msg("The unit of the times"), _TEST)


def run(inputs: Inputs, options: DemonstrationOptions, context: Context) -> Result:
    if options.mtbf and (options.reliability or options.shape != 1):
        raise InputError(msg("An MTBF plan assumes a constant rate, and takes no reliability."))
    if options.mtbf:
        return _for_mtbf(options, options.mtbf)
    units, reliability, failures, mission = (
        options.units,
        options.reliability,
        options.failures,
        options.mission,
    )
    duration, confidence = options.test_time or mission, options.confidence or _USUAL_CONFIDENCE
    if options.test_time and not mission:
        raise Incomplete(msg("Give the mission, to compare the test's duration with."))
    if units is not None and units <= failures:
        raise InputError(msg("There must be more units than failures allowed."))
    ratio = float(np.power(duration / mission, options.shape)) if duration and mission else 1.0
    if units is None and reliability:
        if (units := plans.units_needed(failures, reliability, confidence, ratio)) is None:
            raise InputError(msg("No number of units would do. Lengthen the test."))
    elif units and reliability is None:
        reliability = math.exp(-plans.hazard_shown(units, failures, confidence) / ratio)
    elif units and reliability and options.confidence and mission and not options.test_time:
        ratio = plans.hazard_shown(units, failures, confidence) / -math.log(reliability)
        duration = mission * ratio ** (1 / options.shape)
    elif units and reliability:
        confidence = 1 - float(plans.chance_of_passing(units, failures, reliability, ratio))
    else:
        raise Incomplete(
            msg(
                "Give the reliability or the MTBF to demonstrate, or the number of units. What "
                "is left empty is solved for."
            )
        )

    likely = math.exp(-plans.hazard_shown(units, failures, 0.1) / ratio)
    conclusions = (
        _instruction(units, duration, options),
        msg(
            "Passing shows a reliability of at least {share:%} {when}, with {level:%} confidence.",
            share=reliability,
            when=msg("at {time}", time=quantity(mission, options.unit))
            if mission
            else msg("over the mission"),
            level=confidence,
        ),
        msg("To pass 9 times in 10, the true reliability must be {share:%}.", share=likely),
    )
    true = np.linspace(max(1e-6, 1 - 1.6 * (1 - reliability)), 1, 201)
    guide = Guide(
        reliability,
        float(plans.chance_of_passing(units, failures, reliability, ratio)),
        msg("Required"),
    )
    plot = Plot(
        Axis(msg("True reliability (%)"), high=1, percent=True),
        _PASSING,
        (Curve(true, plans.chance_of_passing(units, failures, true, ratio), ink=0),),
        guides=(guide,),
    )
    notes = (
        [
            info(
                "assumed_shape",
                msg(
                    "Trading time for units rests on the shape β = {shape:#}.", shape=options.shape
                ),
            )
        ]
        if ratio != 1
        else []
    )
    notes += _shortfall(confidence, options)
    row = {
        "units": units,
        "test_time": duration,
        "failures": failures,
        "reliability": reliability,
        "confidence": confidence,
        "mission": mission,
    }
    return Result(
        "demonstration",
        TITLE,
        conclusions,
        (_table(row, options.unit),),
        (_figure(plot),),
        tuple(notes),
        (
            msg(
                "The number of failures is binomial. A unit survives the test with probability "
                "R^((duration/mission)^β)."
            ),
        ),
    )


def _for_mtbf(options: DemonstrationOptions, mtbf: float) -> Result:
    failures, units, duration, confidence = (
        options.failures,
        options.units,
        options.test_time,
        options.confidence or _USUAL_CONFIDENCE,
    )
    total = mtbf * float(special.gammaincinv(failures + 1, confidence))
    if units and duration:
        total = units * duration
        confidence = float(special.gammainc(failures + 1, total / mtbf))
    elif units:
        duration = total / units
    elif duration:
        units = math.ceil(total / duration)
    unit = options.unit
    conclusions = (
        msg(
            "Accumulate {time} of running, with {failures}.",
            time=quantity(total, unit),
            failures=_allowance(failures),
        ),
        *([_instruction(units, duration, options)] if units else []),
        msg(
            "Passing shows an MTBF of at least {mtbf}, with {level:%} confidence.",
            mtbf=quantity(mtbf, unit),
            level=confidence,
        ),
        msg(
            "To pass 9 times in 10, the true MTBF must be {mtbf}.",
            mtbf=quantity(total / special.gammaincinv(failures + 1, 0.1), unit),
        ),
    )
    true = np.geomspace(
        min(mtbf, total / (failures + 1)) / 3,
        max(2 * mtbf, total / special.gammaincinv(failures + 1, 0.03)),
        201,
    )
    plot = Plot(
        Axis(with_unit(msg("True MTBF"), unit), "log"),
        _PASSING,
        (Curve(true, special.pdtr(failures, total / true), ink=0),),
        guides=(Guide(mtbf, 1 - confidence, msg("Required")),),
    )
    row = {
        "units": units,
        "test_time": duration,
        "failures": failures,
        "confidence": confidence,
        "mtbf": mtbf,
        "total_time": total,
    }
    return Result(
        "demonstration",
        TITLE,
        conclusions,
        (_table(row, unit),),
        (_figure(plot),),
        notes=tuple(_shortfall(confidence, options)),
        methods=(
            msg(
                "The rate is constant and the test ends at a set time: total time = MTBF × "
                "χ²(confidence; 2r + 2) / 2."
            ),
        ),
    )


def _shortfall(reached: float, options: DemonstrationOptions) -> list[Note]:
    if reached >= (options.confidence or 0) - 1e-12:
        return []
    return [
        warning(
            "plan_too_small",
            msg(
                "This plan falls short of the {level:%} confidence asked for.",
                level=options.confidence,
            ),
        )
    ]


def _allowance(failures: int) -> Message:
    return (
        plural("at most {n} failure", "at most {n} failures", failures)
        if failures
        else msg("no failure")
    )


def _instruction(units: int, duration: float | None, options: DemonstrationOptions) -> Message:
    return msg(
        "Test {units} for {duration}, with {failures}.",
        units=plural("{n} unit", "{n} units", units),
        duration=quantity(duration, options.unit) if duration else msg("one mission"),
        failures=_allowance(options.failures),
    )


def _table(row: dict[str, float | None], unit: str) -> Table:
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
        Field("reliability", msg("Reliability"), Style.PROBABILITY, shown="reliability" in row),
        Field("confidence", msg("Confidence"), Style.PERCENT),
    )
    return fields.table_of("plan", msg("Plan"), columns, [row], Place.LEAD)


def _figure(plot: Plot) -> Figure:
    return Figure("passing", msg("Chance of passing"), msg("Chance of passing"), (plot,))


ANALYSIS = Analysis(
    "demonstration",
    TITLE,
    msg("How many units must I test, and for how long?"),
    DemonstrationOptions,
    run,
    Takes.NOTHING,
)
