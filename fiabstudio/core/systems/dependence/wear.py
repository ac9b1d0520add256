"""A law's cumulative hazard and its inverse, for single numbers in a simulation's inner loop."""

import math
from bisect import bisect
from functools import lru_cache

import numpy as np

from fiabstudio.core.laws import Law

_HAZARDS = np.r_[np.geomspace(1e-12, 1e-3, 200, endpoint=False), np.geomspace(1e-3, 25, 1200)]


class Wear:
    """A table of ln H against ln t, which is exact for the exponential and Weibull laws.

    A law's own methods work on arrays, and would cost fifty times as much for one number.
    """

    def __init__(self, law: Law) -> None:
        ages = np.clip(law.quantile(-np.expm1(-_HAZARDS)), 1e-200, 1e200)
        rising = np.maximum.accumulate(np.log(ages)) + 1e-12 * np.arange(len(ages))
        self._log_ages: list[float] = rising.tolist()
        self._log_hazards: list[float] = np.log(_HAZARDS).tolist()

    def age_at(self, hazard: float) -> float:
        return _along(hazard, self._log_hazards, self._log_ages)

    def hazard_at(self, age: float) -> float:
        return _along(age, self._log_ages, self._log_hazards)


def _along(value: float, xs: list[float], ys: list[float]) -> float:
    if value <= 0:
        return 0.0
    x = math.log(value)
    after = bisect(xs, x, 1, len(xs) - 1)
    x0, y0 = xs[after - 1], ys[after - 1]
    y = y0 + (ys[after] - y0) * (x - x0) / (xs[after] - x0)
    return math.exp(y if y < 600 else 600)


@lru_cache(maxsize=128)
def wear_of(law: Law) -> Wear:
    return Wear(law)
