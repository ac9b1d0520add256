"""From the options of a study to its designs and its true model, checked."""

from typing import NamedTuple

import numpy as np

from fiabstudio.analyses.declaration.option_kinds import Number
from fiabstudio.analyses.simulate.options import SimulateOptions
from fiabstudio.core.laws import Law
from fiabstudio.core.testing.accelerated import LAWS_UNDER_STRESS
from fiabstudio.core.testing.relations import HAZARD_FACTOR, Stress, design_of
from fiabstudio.core.testing.study import Plan, TrueModel
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import Message, msg, plural
from fiabstudio.support.notes import Note, warning
from fiabstudio.support.units import quantity

# Lives further than e¹⁰⁰ from that at use would overflow in the likelihood.
_LARGEST_LOG_FACTOR = 100


class StoppingRule(NamedTuple):
    """When a test stops: at a number or a share of `failures`, at a `time`, or when all fail."""

    failures: float | None = None
    time: float | None = None

    def label(self, unit: str) -> Message:
        if self.time:
            return msg("stopped at {time}", time=quantity(self.time, unit))
        if not self.failures:
            return msg("run to the last failure")
        if self.failures < 1:
            return msg("stopped at {share:%} failed", share=self.failures)
        return plural("stopped at {n} failure", "stopped at {n} failures", self.failures)


class StudyDesign(NamedTuple):
    """One of the tests compared: a stopping rule, and the plan that it gives at one size."""

    rule: StoppingRule
    plan: Plan

    def label(self, unit: str) -> Message:
        rule = self.rule.label(unit)
        return plural("{n} unit, {rule}", "{n} units, {rule}", self.plan.units, rule=rule)


def study_designs(options: SimulateOptions, unit: str) -> tuple[list[StudyDesign], list[Note]]:
    """Each stopping rule at each size, and a note on those that have too few units."""
    rules = [StoppingRule(failures=failures) for failures in options.failures]
    rules += [StoppingRule(time=time) for time in options.test_time]
    if options.complete or not rules:
        rules.append(StoppingRule())

    designs, problems = [], []
    for rule in rules:
        for units in sorted(options.units):
            if plan := _censoring_plan(options, rule, units):
                designs.append(StudyDesign(rule, plan))
                continue
            problem = msg(
                "With {units} units, there are not enough for these failures and withdrawals.",
                units=units,
            )
            problems.append((rule, problem))

    if not designs:
        raise InputError(problems[0][1])
    left_out = (
        msg("Left out ({rule}). {problem}", rule=rule.label(unit), problem=problem)
        for rule, problem in problems
    )
    return designs, [warning("not_applicable", message) for message in left_out]


def _censoring_plan(options: SimulateOptions, rule: StoppingRule, units: int) -> Plan | None:
    """When a test of this many units stops and withdraws units; None if they are too few."""
    failures = _failures_to_stop_at(rule.failures, units)
    removed, removed_at = options.removed, options.removed_at
    follows_the_clock = bool(rule.time or removed_at)
    if failures and follows_the_clock:
        raise InputError(msg("A test stops at a number of failures or at a time, not both."))
    if follows_the_clock and len(removed) != len(removed_at):
        raise Incomplete(msg("Give as many times of withdrawal as numbers of units removed."))

    # Withdrawals that have no times of their own each wait for a failure.
    failures_before_withdrawals = 0 if removed_at else len(removed)
    units_needed = (failures or failures_before_withdrawals) + sum(removed)
    if units_needed > units or (failures and len(removed) > failures):
        return None

    if removed_at:
        removed = tuple(removed[index] for index in np.argsort(removed_at))
    return Plan(units, failures, rule.time, removed, tuple(sorted(removed_at)))


def _failures_to_stop_at(failures: float | None, units: int) -> int | None:
    """The option is a number of failures, or below 1 a share of the units."""
    if not failures:
        return None
    if failures < 1:
        return max(1, round(failures * units))
    Number(whole=True).check(failures)
    return round(failures)


def true_model(options: SimulateOptions, law: Law) -> TrueModel:
    """The law that the samples are drawn from, and the effect of stress on it at each level."""
    if not 0 < len(law.specs) <= 2:
        raise InputError(
            msg("The study takes laws of one or two parameters, not “{law}”.", law=law.title)
        )
    if not options.levels:
        return TrueModel(law, np.empty(0), np.empty((1, 0)), np.zeros(1))

    if law.id not in LAWS_UNDER_STRESS:
        law_ids = LAWS_UNDER_STRESS
        raise InputError(msg("With stress levels, the law must be one of: {names}.", names=law_ids))
    stress = Stress("", options.relation, options.use)
    specs = stress.relation.specs
    if len(options.effects) != len(specs) or len(options.levels) <= len(specs):
        raise Incomplete(
            msg(
                "Give at least {count} levels, and a true value for: {names}.",
                count=len(specs) + 1,
                names=tuple(spec.label for spec in specs),
            )
        )

    terms, offsets = design_of((stress,), np.array(options.levels)[:, None])
    if options.relation == HAZARD_FACTOR:
        if len(options.levels) != 2 or options.use not in options.levels or options.effects[0] <= 0:
            raise InputError(
                msg("A hazard factor is above 0, and needs two levels, of which one is in use.")
            )
        is_stressed = np.not_equal(options.levels, options.use)
        return TrueModel(law, np.log(options.effects), terms, offsets, is_stressed.astype(float))

    if not (np.abs(terms @ options.effects + offsets) < _LARGEST_LOG_FACTOR).all():
        raise InputError(
            msg("These levels, use stress and effect give no usable life under this relation.")
        )
    return TrueModel(law, np.array(options.effects), terms, offsets)
