"""The interval at which to test, with the other answers that its assumptions leave open."""

from collections.abc import Iterable, Iterator
from functools import reduce

import numpy as np

from fiabstudio.analyses.gate.ages import age_notes
from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.analyses.inspection.failure_finding.plan import Plan
from fiabstudio.analyses.inspection.wording import (
    exceeds,
    percent,
    safe_availability,
    safe_interval,
)
from fiabstudio.core.decisions.failure_finding import HiddenFunction
from fiabstudio.core.decisions.replacement import wears_out
from fiabstudio.core.life.goodness.adequacy import NEGATIVE_SHARE
from fiabstudio.support.language import Message, msg
from fiabstudio.support.notes import Note, warning
from fiabstudio.support.units import quantity

_RIVAL_RATIO = 1.25  # from which the answer under Weibull's law is given too
_UNCERTAIN_RATIO = 2.0  # of the interval to its lower bound
_NEGATIVE_PART = 0.1  # of the unavailability, from which negative lives matter


def conclusions(plan: Plan) -> tuple[Message, ...]:
    sentences: list[Message] = []
    if plan.has_interval:
        sentences += _advised(plan)
    elif plan.required > 0:
        sentences.append(_no_interval(plan))
    if plan.given > 0:
        sentences.append(_in_one(_assessed(plan)))
    if wears_with_no_long_run(plan):
        sentences.append(
            msg(
                "This law wears: that holds only if the item is overhauled or replaced at each "
                "test."
            )
        )
    return tuple(map(advice, sentences))


def notes(plan: Plan) -> Iterator[Note]:
    model, ages = plan.model, {}
    if plan.has_interval:
        ages[msg("the interval advised")] = plan.interval
    elif plan.interval == np.inf:
        ages[msg("the availability in the long run")] = np.inf
    if plan.renewal_matters:  # a mere check lets items live out their lives
        ages[msg("the figures for a mere check")] = plan.function.mean_life
    if plan.given > 0:
        ages[msg("the availability at your interval")] = plan.given
    yield from age_notes(model.observed, ages, model.unit)
    yield from _negative_lives(plan)

    lower = plan.interval_bounds[0]
    if plan.bounds.exist and plan.has_interval and not plan.interval < _UNCERTAIN_RATIO * lower:
        message = msg(
            "The fit is too uncertain to rely on this interval: the data also allow a much shorter "
            "one."
        )
        yield warning("uncertain_law", message)


def _advised(plan: Plan) -> Iterator[Message]:
    unit, required = plan.model.unit, percent(plan.required)
    interval = safe_interval(plan.interval, unit)
    if plan.unrenewed_interval > 0:
        yield msg(
            "For a mean availability of {required}, test every {interval} if each test leaves the "
            "item as new, but every {other} if it is only checked, since this law shows wear.",
            required=required,
            interval=interval,
            other=safe_interval(plan.unrenewed_interval, unit),
        )
    else:
        yield msg(
            "For a mean availability of {required}, test every {interval}.",
            required=required,
            interval=interval,
        )
    if doubts := [*_doubts_on_interval(plan), *_unobserved(plan, plan.interval)]:
        yield _in_one(doubts)
    if plan.approximation > 0 and not plan.unrenewed_interval > 0:
        yield _approximation(plan)


def _doubts_on_interval(plan: Plan) -> Iterator[Message]:
    unit, lower = plan.model.unit, plan.interval_bounds[0]
    if lower > 0:
        yield msg(
            "Given the uncertainty of the fit, {interval} may have to come down to {lower} (lower "
            "bound at {level:%}).",
            interval=safe_interval(plan.interval, unit),
            lower=safe_interval(lower, unit),
            level=plan.confidence.level,
        )
    elif plan.bounds.exist:
        yield msg("This fit can put no lower bound on the interval.")
    if plan.unrenewed_interval > 0 and plan.bounds.exist:
        shortest = plan.bounds.shortest_unrenewed_interval(plan.allowed)
        if shortest > 0:
            yield msg(
                "For a mere check, the bound is {lower}.", lower=safe_interval(shortest, unit)
            )

    if rival := plan.model.rival:
        other = HiddenFunction(rival.law).interval_for(plan.allowed)
        if 0 < _RIVAL_RATIO * other < plan.interval:
            yield msg(
                "Under Weibull's law, which the data also allow, the interval is {interval}.",
                interval=safe_interval(other, unit),
            )


def _approximation(plan: Plan) -> Message:
    interval, gap = quantity(plan.approximation, plan.model.unit), plan.gap(plan.approximation)
    reached = safe_availability(plan.unavailability(plan.approximation))
    if gap > 1:
        return msg(
            "The usual approximation, {interval}, is {ratio:2} times too long: it gives only "
            "{reached}.",
            interval=interval,
            ratio=1 + gap,
            reached=reached,
        )
    if -0.02 < gap <= 0:  # once rounded, the two may read the same
        return msg("The usual approximation gives nearly the same interval.")
    if gap > 0:
        return msg(
            "The usual approximation, {interval}, is too long by {gap:%}: it gives only {reached}.",
            interval=interval,
            gap=gap,
            reached=reached,
        )
    return msg(
        "The usual approximation, {interval}, is shorter by {gap:%}.", interval=interval, gap=-gap
    )


def _no_interval(plan: Plan) -> Message:
    if plan.interval == 0:
        return msg(
            "No interval gives an availability of {required}: under this law, {share:%} of the "
            "items are failed from the start.",
            required=percent(plan.required),
            share=plan.function.failed_from_start,
        )
    return msg(
        "Under this law so few items ever fail that any interval gives an availability of "
        "{required}. Do not give up testing on that ground alone.",
        required=percent(plan.required),
    )


def _assessed(plan: Plan) -> Iterator[Message]:
    share = plan.unavailability(plan.given)
    interval, reached = quantity(plan.given, plan.model.unit), safe_availability(share)
    unrenewed = float(plan.function.unavailability_unrenewed(plan.given))
    if plan.needs_renewal(plan.given):
        yield msg(
            "Testing every {interval} gives a mean availability of {reached} if each test leaves "
            "the item as new, but {other} in the long run if it is only checked.",
            interval=interval,
            reached=reached,
            other=safe_availability(unrenewed),
        )
    else:
        yield msg(
            "Testing every {interval} gives a mean availability of {reached}.",
            interval=interval,
            reached=reached,
        )
    if exceeds(share, plan.allowed):
        yield msg("That falls short of the {required} required.", required=percent(plan.required))
    elif plan.needs_renewal(plan.given) and exceeds(unrenewed, plan.allowed):
        yield msg(
            "A mere check thus falls short of the {required} required.",
            required=percent(plan.required),
        )

    if (worst := float(plan.bounds.unavailability(plan.given)[1])) > 0:
        yield msg(
            "Given the uncertainty of the fit, {reached} may be only {lower} (lower bound at "
            "{level:%}).",
            reached=reached,
            lower=safe_availability(worst),
            level=plan.confidence.level,
        )
    elif plan.bounds.exist:
        yield msg("This fit can put no lower bound on that availability.")

    if rival := plan.model.rival:
        other = float(HiddenFunction(rival.law).unavailability(plan.given))
        if other > _RIVAL_RATIO * share:
            yield msg(
                "Under Weibull's law, which the data also allow, the availability is {reached}.",
                reached=safe_availability(other),
            )
    yield from _unobserved(plan, plan.given)


def _unobserved(plan: Plan, interval: float) -> Iterator[Message]:
    observed, unit = plan.model.observed, plan.model.unit
    if observed and interval > observed.last:
        yield msg(
            "That interval goes beyond the data: no unit was observed past {last}.",
            last=quantity(observed.last, unit),
        )
    elif observed and interval < observed.first:
        yield msg(
            "That interval ends before the data begin: no unit was observed younger than {first}.",
            first=quantity(observed.first, unit),
        )


def wears_with_no_long_run(plan: Plan) -> bool:
    """Whether renewal matters, though a law with no finite mean gives no figure for it."""
    return bool(plan.intervals) and plan.function.mean_life == np.inf and wears_out(plan.model.law)


def _negative_lives(plan: Plan) -> Iterator[Note]:
    """A share too small to matter elsewhere can be most of a small unavailability."""
    law, share = plan.model.law, plan.function.failed_from_start
    at_stake = np.fmin(plan.allowed, plan.unavailability(plan.given) if plan.given > 0 else np.nan)
    if law.origin < 0 and share > min(NEGATIVE_SHARE, max(_NEGATIVE_PART * at_stake, 1e-9)):
        message = msg(
            "{law}: this law gives {share:%} of the units a negative life. They count as failed "
            "from the start, which weighs on this result: prefer a law of positive lives.",
            law=law.title,
            share=share,
        )
        yield warning("negative_lives", message)


def _in_one(sentences: Iterable[Message]) -> Message:
    """Sentences on one subject, as one paragraph."""
    return reduce(lambda text, more: msg("{first} {second}", first=text, second=more), sentences)
