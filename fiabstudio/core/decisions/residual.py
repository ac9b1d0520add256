"""What is left of the life of units in service."""

from collections.abc import Callable

import numpy as np
from scipy import special

from fiabstudio.arrays import Array, floats
from fiabstudio.core.laws import Law
from fiabstudio.core.laws.derived import Aged

_MOST_AGES = 2000


def over_ages(smooth: Callable[[Array], Array], ages: Array) -> Array:
    """A costly function of a column of ages; interpolated if there are very many."""
    known = np.unique(ages)
    if len(known) > _MOST_AGES:
        picked = known[np.linspace(0, len(known) - 1, _MOST_AGES // 2).astype(int)]
        known = np.union1d(picked, np.linspace(known[0], known[-1], _MOST_AGES // 2))
    return floats(np.interp(ages, known, np.ravel(smooth(known[:, None]))))


def mean_residual_life(law: Law, ages: Array) -> Array:
    return over_ages(lambda column: floats(Aged(law, column).mean()), ages)


def median_residual_life(law: Law, ages: Array) -> Array:
    return over_ages(lambda column: Aged(law, column).quantile(0.5), ages)


def count_range(units: int, expected: float, logit_error: float, tail: float) -> tuple[int, int]:
    """How many will really fail: binomial, mixed over the uncertainty of the mean probability."""
    nodes, weights = special.roots_hermitenorm(61)
    shares = special.expit(special.logit(min(expected / units, 1.0)) + logit_error * nodes)

    def quantile(level: float) -> int:
        low, high = -1, units
        while high - low > 1:
            middle = (low + high) // 2
            reached = weights @ special.bdtr(middle, units, shares) >= level * weights.sum()
            low, high = (low, middle) if reached else (middle, high)
        return high

    return quantile(tail), quantile(1 - tail)
