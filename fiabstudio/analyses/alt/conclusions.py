"""The sentences that give the life in use, and how far it rests on the choice of a model."""

from collections.abc import Sequence

import numpy as np

from fiabstudio.analyses.alt.candidates import Candidate
from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.analyses.presentation.notes import CLOSE_IN_AIC
from fiabstudio.core.life.bounds.base import Bounds
from fiabstudio.support import rounding
from fiabstudio.support.language import Message, first_few, msg
from fiabstudio.support.units import exact_quantity, quantity

_MOST_TIMES = 3


def conclusions(
    candidates: list[Candidate], rival: Candidate | None, bounds: Bounds, times: Sequence[float]
) -> tuple[Message, ...]:
    """`candidates` are in order of rank, and `bounds` are the best one's."""
    best = candidates[0]
    b10 = bounds.quantiles([0.1])
    precision = msg(
        "Model: {model}. B10 lies between {low} and {high} ({level:%}), if that model holds "
        "down to the use stress.",
        model=best.title,
        low=quantity(b10.lower[0], best.model.unit, rounding.down),
        high=quantity(b10.upper[0], best.model.unit, rounding.up),
        level=bounds.confidence.level,
    )
    asked = [_reliability_at(time, bounds, best.model.unit) for time in times[:_MOST_TIMES]]
    sentences = (_life_in_use(best, rival), precision, *asked, *_close_models(candidates))
    return tuple(map(advice, sentences))


def _reliability_at(time: float, bounds: Bounds, unit: str) -> Message:
    interval = bounds.reliability([time])
    return msg(
        "Under that model, the reliability in use at {time} is {share:%} ({low:%} to {high:%}).",
        time=exact_quantity(time, unit),
        share=float(interval.estimate[0]),
        low=rounding.share_down(float(interval.lower[0])),
        high=rounding.share_up(float(interval.upper[0])),
    )


def _life_in_use(best: Candidate, rival: Candidate | None) -> Message:
    unit = best.model.unit
    level = best.level_name(np.array([stress.use for stress in best.stresses]))
    b10, median = quantity(best.life(0.1), unit), quantity(best.life(0.5), unit)
    if rival is None:
        return msg(
            "In use, at {level}, 10 % fail by {b10} and half by {median}.",
            level=level,
            b10=b10,
            median=median,
        )
    return msg(
        "In use, at {level}, 10 % fail by {b10} and half by {median} under {model}; but by "
        "{other_b10} and {other_median} under {other}, which this test does not rule out.",
        model=best.title,
        other=rival.title,
        other_b10=quantity(rival.life(0.1), unit),
        other_median=quantity(rival.life(0.5), unit),
        level=level,
        b10=b10,
        median=median,
    )


def _close_models(candidates: list[Candidate]) -> list[Message]:
    """The models that fit about as well as the best, and how far their lives in use differ."""
    best, *others = candidates
    close = [other for other in others if other.fit.aic < best.fit.aic + CLOSE_IN_AIC]
    if not close:
        return []

    b10_lives = [candidate.life(0.1) for candidate in (best, *close)]
    sentence = msg(
        "The data cannot tell it from: {names}. Among them B10 runs from {low} to {high}.",
        names=first_few([other.title for other in close], 3),
        low=quantity(min(b10_lives), best.model.unit),
        high=quantity(max(b10_lives), best.model.unit),
    )
    return [sentence]
