"""Bounds on the probability of the top event, by seeded draws of the linked fits.

A fit's F(t) is drawn from the normal law behind its own bounds, on the ordinate of its probability
paper. Each draw is solved exactly, so no bound lies where the tree cannot go.
"""

import math

import numpy as np
from scipy import special

from fiabstudio.core.laws import Law
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.life.bounds.fisher import FisherBounds
from fiabstudio.core.model import Link, Model
from fiabstudio.core.trees.decision_graph import VALUES_AT_ONCE
from fiabstudio.core.trees.top_event import TopEvent
from fiabstudio.support.arrays import Array, floats, quiet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context
from fiabstudio.support.units import conversion

_FEWEST_DRAWS, _MOST_DRAWS = 200, 4000
_WORK_FOR_A_TIME = 4_000_000  # nodes times draws
_DRAWS_IN_A_TAIL = 2.5
_HIGHEST_LEVEL = 0.9999
_SEED = 1


class Uncertainty:
    """The draws of the fits that events are linked to. Without any, `count` is 0.

    Events linked to one fit move together, and separate fits are independent.
    """

    def __init__(self, top: TopEvent, confidence: Confidence) -> None:
        self._top, self._confidence = top, confidence
        self._fits: dict[tuple[Law, str], tuple[Model, list[int]]] = {}
        for number, event in enumerate(top.events.all):
            if isinstance(event.life, Link):
                model = top.events.models[event.life]
                if model.covariance is not None:
                    self._fits.setdefault((model.law, model.unit), (model, []))[1].append(number)

        self._size = max(len(top.graph), len(top.events.all))
        self.count = self._draws_needed() if self._fits else 0

    def _draws_needed(self) -> int:
        if self._confidence.level > _HIGHEST_LEVEL:
            raise InputError(msg("The bounds of a tree go up to a confidence of 99.99 %."))
        affordable = min(max(_WORK_FOR_A_TIME // self._size, _FEWEST_DRAWS), _MOST_DRAWS)
        return max(affordable, math.ceil(_DRAWS_IN_A_TAIL / self._confidence.tail))

    def times_within(self, work: int) -> int:
        """At how many times bounds can be had for so many nodes times draws."""
        return work // (self._size * self.count)

    @quiet
    def bounds(self, times: Array, context: Context) -> tuple[Array, Array]:
        """The lower and upper bounds; NaN at a time at which a fit has none of its own."""
        occurred, absent = self._top.events.at(times)
        # A Latin hypercube: with a single fit, the quantiles have no sampling error.
        scores = special.ndtri((np.arange(self.count) + 0.5) / self.count)
        generator = np.random.default_rng(_SEED)
        fits = [
            (model.law, users, generator.permutation(scores), *self._ordinates(model, times))
            for model, users in self._fits.values()
        ]

        values, step = np.empty((len(times), self.count)), max(1, VALUES_AT_ONCE // self._size)
        for index in range(len(times)):
            part = context.part(index, len(times))
            for start in range(0, self.count, step):
                drawn = values[index, start : start + step]
                has = np.repeat(occurred[:, index, None], len(drawn), axis=1)
                has_not = np.repeat(absent[:, index, None], len(drawn), axis=1)
                for law, users, deviates, ordinates, errors in fits:
                    moved = ordinates[index] + errors[index] * deviates[start : start + step]
                    log_survival = law.log_survival_at_ordinate(moved)
                    has[users], has_not[users] = -np.expm1(log_survival), np.exp(log_survival)
                drawn[:] = self._top.graph.probability(has, has_not, part)

        tail = self._confidence.tail
        lower, upper = np.quantile(values, [tail, 1 - tail], axis=1, method="hazen")
        # Many skewed fits added up, or a peak of a tree that is not coherent, can put nearly all
        # the draws on one side of the estimate.
        estimate = self._top.graph.probability(occurred, absent, Context())
        return floats(np.minimum(lower, estimate) + 0.0), floats(np.maximum(upper, estimate) + 0.0)

    def _ordinates(self, model: Model, times: Array) -> tuple[Array, Array]:
        """A fit's ordinates at these times, and their standard errors."""
        law, covariance = model.law, np.asarray(model.covariance)
        ages = times * conversion(self._top.events.unit, model.unit)
        variances = zip(law.specs, np.diag(covariance), strict=False)
        held = [spec.name for spec, variance in variances if not variance]
        fisher = FisherBounds(law, covariance, self._confidence, held)
        ordinates = law.paper_ordinate(ages)
        _, upper = fisher.limits(lambda other: other.paper_ordinate(ages))
        errors = (upper - ordinates) / self._confidence.normal_score
        is_certain = (upper == -np.inf) | (ordinates == np.inf) | ((ages == 0) & np.isnan(upper))
        return ordinates, floats(np.where(is_certain, 0.0, errors))
