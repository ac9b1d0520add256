"""The plant in a few sentences: what to do and what it saves, where it hurts, what to look into."""

import numpy as np

from fiabstudio.analyses.fleet.items import Items
from fiabstudio.analyses.fleet.survey import Survey
from fiabstudio.analyses.presentation.money import amount
from fiabstudio.core.plant.diagnosis import Reason
from fiabstudio.core.plant.own_laws import NOTABLE_SHAPE
from fiabstudio.core.plant.review import Verdict
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, Text, first_few, msg, plural
from fiabstudio.support.rounding import nearest

_MOST_NAMED = 3


def _part_names(survey: Survey, positions: Array, weights: Array | None = None) -> tuple[Text, ...]:
    """The parts of these positions, the weightiest first; or their machines, if there are none."""
    plant = survey.plant
    groups, names = (
        (plant.parts, plant.part_names) if survey.has_parts else (plant.machines, plant.log.tags)
    )
    if weights is None:
        weights = plant.failure_counts
    order = np.argsort(-groups.sum(np.where(positions, weights, 0)), kind="stable")
    listed = order[groups.any(positions)[order]]
    return first_few([names[code] or msg("The machine") for code in listed], _MOST_NAMED + 1)


def plan_sentences(whole: Items) -> list[Message]:
    """What the plan replaces and saves, or why there is none."""
    survey, reasons = whole.survey, whole.survey.plan.reasons
    unpriced = [*_unpriced_sentences(survey), *_whole_machine_sentences(survey)]
    if (reasons == Reason.REPLACE).any():
        return [*unpriced, _saving_sentence(whole)]
    if (kept := reasons == Reason.KEEP).any():
        names = _part_names(survey, kept)
        return [*unpriced, msg("Keep today's intervals of replacement for {names}.", names=names)]
    return unpriced or [_no_plan_sentence(survey)]


def _saving_sentence(whole: Items) -> Message:
    survey, plan = whole.survey, whole.survey.plan
    savings = whole.rows.savings
    changed = plan.reasons == Reason.REPLACE
    machines = int(survey.plant.machines.any(changed).sum())
    what = plural("{n} machine", "{n} machines", machines)
    if survey.has_parts:
        names = _part_names(survey, changed, np.nan_to_num(plan.saving))
        what = msg("{names} on {machines}", names=names, machines=what)
    low, high = savings.lower[0], savings.upper[0]
    digits = 2 if high - low > 0.3 * abs(high) else 3  # a narrow range must not read as a point
    return msg(
        "Replacing {what} as planned would save about {saving} a year ({low} to {high}).",
        what=what,
        saving=amount(savings.estimate[0], survey.costs.currency, digits),
        low=amount(low, "", digits),
        high=amount(high, "", digits),
    )


def _unpriced_sentences(survey: Survey) -> list[Message]:
    unpriced = survey.plan.reasons == Reason.NO_COSTS
    if not unpriced.any():
        return []
    needed = msg("the cost of a planned replacement and that of a failure")
    if asks_for_downtime_cost(survey) and not survey.costs.hourly:
        needed = msg("the price of an hour of downtime")
    sentence = msg(
        "Wear shows on {names}. To know whether replacing pays, give {needed}.",
        names=_part_names(survey, unpriced),
        needed=needed,
    )
    flags = "--downtime-cost, --preventive-cost, --failure-cost"
    return [sentence.with_flags(flags)]


def ages_as_a_whole(survey: Survey) -> bool:
    return (
        bool(survey.diagnosis.machine_shape > 0 or Reason.WHOLE_MACHINE in survey.plan.reasons)
        and Reason.WITHHELD not in survey.plan.reasons
    )


def _whole_machine_sentences(survey: Survey) -> list[Message]:
    if not ages_as_a_whole(survey):
        return []
    if survey.has_parts:
        sentence = msg(
            "These machines fail at regular intervals, whatever the part (β = {shape:2}). If a "
            "repair renews the whole machine, say so to get a plan.",
            shape=survey.diagnosis.machine_shape,
        )
    else:
        sentence = msg(
            "Failures come at regular intervals on {names}. If a repair renews the whole machine, "
            "say so to get a plan; otherwise, find the part that wears.",
            names=_part_names(survey, survey.plan.reasons == Reason.WHOLE_MACHINE),
        )
    return [sentence.with_flags("--machines-renew")]


def asks_for_downtime_cost(survey: Survey) -> bool:
    """Whether that price alone is enough to weigh a failure against a planned replacement."""
    return survey.costs.are_logged and survey.history.intervals.has_downtime


def _no_plan_sentence(survey: Survey) -> Message:
    reasons = survey.plan.reasons
    if (worn := reasons == Reason.DOES_NOT_PAY).any():
        return msg(
            "Wear shows on {names}, but at these costs no planned replacement pays.",
            names=_part_names(survey, worn),
        )
    if (worn := reasons == Reason.UNSURE_SAVING).any():
        return msg(
            "Some wear shows on {names}, but these data cannot tell whether replacing pays.",
            names=_part_names(survey, worn),
        )
    if not survey.has_parts and not survey.options.machines_renew:
        return msg(
            "No replacement is planned: the log names no parts, and a repair does not renew a "
            "whole machine."
        ).with_flags("--part, --machines-renew")
    failures = survey.plant.failure_counts
    if not (survey.diagnosis.laws.shape > NOTABLE_SHAPE)[survey.diagnosis.has_law].any() and (
        failures @ np.isin(reasons, (Reason.NO_WEAR, Reason.EARLY, Reason.EARLY_ELSEWHERE))
        > failures.sum() / 2
    ):
        return msg("No replacement is planned: no part is shown to wear out.")
    return msg("No replacement is planned: these data do not show which parts wear out.")


def ranking_sentence(items: Items) -> Message:
    """The first rows and their share; a fact of the log, whatever part chance had in it."""
    order = items.order
    ranked = items.amounts[order]
    # The list stops where it parts no tie.
    ends = [n for n in range(1, min(_MOST_NAMED, len(order) // 2) + 1) if ranked[n - 1] > ranked[n]]
    if not ends:
        failures = int(items.rows.indicators.failures.sum())
        return plural("The log holds {n} failure.", "The log holds {n} failures.", failures)
    first = order[: ends[-1]]
    names = tuple(map(items.name, first))
    share = nearest(items.amounts[first].sum() / ranked.sum(), 2)
    sentences = {
        "cost": msg("Highest cost: {names} ({share:%} of the total).", names=names, share=share),
        "downtime": msg(
            "Most downtime: {names} ({share:%} of the total).", names=names, share=share
        ),
        "failures": msg(
            "Most failures: {names} ({share:%} of the total).", names=names, share=share
        ),
    }
    return sentences[items.ranked_by]


def preventive_sentences(survey: Survey) -> list[Message]:
    """What is wrong with today's preventive work."""
    work, verdicts = survey.diagnosis.work, survey.review.verdicts
    order = np.argsort(-work.jobs, kind="stable")[: np.count_nonzero(work.jobs)]

    def names(*wanted: Verdict) -> tuple[Text, ...]:
        codes = order[np.isin(verdicts[order], wanted)]
        return first_few(
            [survey.plant.part_names[code] or msg("the machines") for code in codes], 4
        )

    clauses = []
    if found := names(Verdict.TOO_FREQUENT, Verdict.TOO_DEAR):
        clauses.append(msg("is too frequent on {names}", names=found))
    if found := names(Verdict.HARMFUL):
        clauses.append(msg("may be causing failures on {names}", names=found))
    if found := names(Verdict.STOPPED):
        clauses.append(msg("has stopped on {names}", names=found))
    if found := names(Verdict.TOO_RARE):
        clauses.append(msg("is too rare on {names}", names=found))
    if found := names(Verdict.NO_EFFECT, Verdict.NOT_A_RENEWAL):
        clauses.append(msg("shows no effect on {names}", names=found))
    return [msg("Today's preventive work {clause}.", clause=clause) for clause in clauses]
