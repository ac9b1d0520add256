"""The result of a plan that demonstrates a reliability over a mission."""

from dataclasses import replace

import numpy as np

from fiabstudio.analyses.demonstration.options import TITLE, USUAL_CONFIDENCE, DemonstrationOptions
from fiabstudio.analyses.demonstration.presentation import (
    PRODUCER_RISK,
    operating_characteristic,
    plan_key_figures,
    plan_sentence,
    plan_table,
    shortfall_notes,
)
from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.core.testing.demonstration import (
    ReliabilityPlan,
    weibull_duration,
    weibull_hazard_ratio,
)
from fiabstudio.core.testing.sensitivity import SEVERALFOLD, flatter_shape, fold, steeper_shape
from fiabstudio.results.figure import Axis, Figure
from fiabstudio.results.result import Result
from fiabstudio.support import rounding
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import Message, msg, plural
from fiabstudio.support.notes import Note, info
from fiabstudio.support.units import quantity

_LOW_CONFIDENCE = 0.5


def reliability_result(options: DemonstrationOptions) -> Result:
    if options.test_time and not options.mission:
        raise Incomplete(msg("Give the mission, to compare the test's duration with."))
    if options.units is not None and options.units <= options.failures:
        raise InputError(msg("There must be more units than failures allowed."))
    plan, duration = _plan_and_duration(options)

    row = {
        "units": plan.units,
        "test_time": duration,
        "failures": plan.failures,
        "reliability": plan.reliability,
        "confidence": plan.confidence,
        "mission": options.mission,
    }
    method = msg(
        "The number of failures is binomial. A unit survives the test with probability "
        "R^((duration/mission)^β)."
    )

    return Result(
        analysis="demonstration",
        title=TITLE,
        conclusions=_conclusions(plan, duration, options),
        tables=(plan_table(row, options.unit),),
        figures=(_figure(plan),),
        notes=tuple(_notes(plan, options)),
        methods=(method,),
        key_figures=plan_key_figures(row, options.unit),
    )


def _plan_and_duration(options: DemonstrationOptions) -> tuple[ReliabilityPlan, float | None]:
    """Solve for the first that is not given of: units, reliability, duration, confidence."""
    units, failures, reliability = options.units, options.failures, options.reliability
    mission, duration = options.mission, options.test_time or options.mission
    confidence = options.confidence or USUAL_CONFIDENCE
    ratio = weibull_hazard_ratio(duration, mission, options.shape) if duration and mission else 1.0

    if not units:
        if not reliability:
            raise Incomplete(
                msg(
                    "Give the reliability or the MTBF to demonstrate, or the number of units. What "
                    "is left empty is solved for."
                )
            )
        plan = ReliabilityPlan.solve_units(failures, reliability, confidence, ratio)
        if plan is None:
            raise InputError(msg("No number of units would do. Lengthen the test."))
        return plan, duration

    if not reliability:
        return ReliabilityPlan.solve_reliability(units, failures, confidence, ratio), duration
    if options.confidence and mission and not options.test_time:
        plan = ReliabilityPlan.solve_hazard_ratio(units, failures, reliability, confidence)
        return plan, weibull_duration(plan.hazard_ratio, mission, options.shape)
    return ReliabilityPlan.solve_confidence(units, failures, reliability, ratio), duration


def _conclusions(
    plan: ReliabilityPlan, duration: float | None, options: DemonstrationOptions
) -> tuple[Message, ...]:
    when = msg("over the mission")
    if options.mission:
        when = msg("at {time}", time=quantity(options.mission, options.unit))
    test = plan_sentence(plan.units, duration, options)
    shown = msg(
        "Passing shows a reliability of at least {share:%} {when}, with {level:%} confidence.",
        share=rounding.share_down(plan.reliability),
        when=when,
        level=rounding.share_down(plan.confidence),
    )
    if other_answer := _under_another_shape(plan, duration, options):
        test = msg(
            "{plan} This assumes β = {shape:#}: {other}.",
            plan=test,
            shape=options.shape,
            other=other_answer,
        )

    needed = plan.reliability_to_pass(producer_risk=PRODUCER_RISK)
    passing = msg("To pass 9 times in 10, the true reliability must be {share:%}.", share=needed)
    if options.confidence or plan.confidence >= _LOW_CONFIDENCE:
        return advice(test), shown, passing

    too_weak = msg(
        "This test would show little: passing gives only {level:%} confidence. Give the confidence "
        "that you need, and leave the duration or the number of units to be solved for.",
        level=plan.confidence,
    )
    return too_weak, advice(test), shown, passing


def _under_another_shape(
    plan: ReliabilityPlan, duration: float | None, options: DemonstrationOptions
) -> Message | None:
    """What was solved for, under a shape that moves it severalfold; the harsher shape first."""
    if plan.hazard_ratio == 1 or not duration:
        return None
    shapes = (flatter_shape(options.shape), steeper_shape(options.shape))
    # A test longer than the mission counts on wear; a shorter one counts on there being little.
    for shape in shapes if plan.hazard_ratio > 1 else reversed(shapes):
        try:
            other, other_duration = _plan_and_duration(replace(options, shape=shape))
        except InputError:
            return msg("with β = {shape:#}, no number of units would do", shape=shape)

        if fold(plan.units, other.units) >= SEVERALFOLD:
            return plural(
                "with β = {shape:#}, it would take {n} unit",
                "with β = {shape:#}, it would take {n} units",
                other.units,
                shape=shape,
            )
        if other_duration and fold(duration, other_duration) >= SEVERALFOLD:
            amount = quantity(other_duration, options.unit)
            return msg("with β = {shape:#}, it would take {amount}", shape=shape, amount=amount)
        if _are_far_apart(plan.reliability, other.reliability):
            return msg(
                "with β = {shape:#}, it would show a reliability of {share:%}",
                shape=shape,
                share=other.reliability,
            )
        if _are_far_apart(plan.confidence, other.confidence):
            return msg(
                "with β = {shape:#}, the confidence would be {level:%}",
                shape=shape,
                level=other.confidence,
            )
    return None


def _are_far_apart(first: float, second: float) -> bool:
    """Whether two probabilities, or the risks that they leave, differ severalfold."""
    return max(fold(first, second), fold(1 - first, 1 - second)) >= SEVERALFOLD


def _figure(plan: ReliabilityPlan) -> Figure:
    lowest = max(1e-6, 1 - 1.6 * (1 - plan.reliability))
    axis = Axis(msg("True reliability (%)"), high=1, percent=True)
    true_values = np.linspace(lowest, 1, 201)
    return operating_characteristic(axis, true_values, plan.reliability, plan.chance_of_passing)


def _notes(plan: ReliabilityPlan, options: DemonstrationOptions) -> list[Note]:
    notes = []
    if plan.hazard_ratio != 1:
        message = msg(
            "Trading time for units rests on the shape β = {shape:#}.", shape=options.shape
        )
        notes.append(info("assumed_shape", message))
    return notes + shortfall_notes(plan.confidence, options)
