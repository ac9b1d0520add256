"""The period over which a diagram's proof tests repeat, and the phases that average over it."""

import math
from collections.abc import Collection
from fractions import Fraction

import numpy as np

from fiabstudio.support.arrays import Array, floats
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

MOST_TESTS = 500
# Panels shrink toward the last test, just after which repairs end and early failures come.
_EDGES = floats([0, 1e-5, 1e-4, 1e-3, 4e-3, 0.015, 0.05, 0.15, 0.4, 0.7, 1])


def _rule() -> tuple[Array, Array]:
    """Gauss-Legendre panels on [0, 1], with both ends added at no weight for the curve."""
    nodes, weights = np.polynomial.legendre.leggauss(6)
    widths = np.diff(_EDGES)[:, None]
    inside = _EDGES[:-1, None] + widths * (nodes + 1) / 2
    return np.r_[1e-12, inside.ravel(), 1], np.r_[0, (widths * weights / 2).ravel(), 0]


class Period:
    """The time from one joint test of all the blocks to the next, cut into stretches by tests.

    Each phase lies in one of the `stretches`, `elapsed` after its start. The `weights` of the
    phases add up to 1. With no tests there is a single phase.
    """

    def __init__(self, intervals: Collection[float]) -> None:
        self._tick = min(intervals, default=1.0)
        self._ratios = {each: _ratio(each / self._tick) for each in intervals}
        ratios = set(self._ratios.values()) or {Fraction(1)}
        whole = math.lcm(*(ratio.numerator for ratio in ratios))
        if whole > MOST_TESTS:
            raise _unrelated()
        ends = sorted({k * ratio for ratio in ratios for k in range(1, int(whole / ratio) + 1)})
        self._starts, self._ends = [Fraction(0), *ends[:-1]], ends

        self.length = whole * self._tick
        self.lengths = np.diff(np.array([0, *ends], float)) * self._tick
        nodes, weights = _rule() if intervals else (np.ones(1), np.ones(1))
        self.stretches = np.repeat(np.arange(len(ends)), len(nodes))
        self.elapsed = np.outer(self.lengths, nodes).ravel()
        self.weights = np.outer(self.lengths / self.length, weights).ravel()
        self.phases = np.array(self._starts, float)[self.stretches] * self._tick + self.elapsed

    def ends_with_test(self, stretch: int, interval: float) -> bool:
        return self._ends[stretch] % self._ratios[interval] == 0

    def since_test(self, interval: float) -> Array:
        """At each phase, the time since the last test of a block with this interval."""
        before = np.array([start % self._ratios[interval] for start in self._starts], float)
        return floats(before[self.stretches] * self._tick + self.elapsed)


def nested_intervals(intervals: Collection[float]) -> dict[float, float]:
    """Each interval cut down to a multiple of the one before; none if even those are refused."""
    nested, last = {}, min(intervals)
    for interval in sorted(intervals):
        last = nested[interval] = last * math.floor(interval / last + 1e-9)
    return nested if round(last / min(intervals)) <= MOST_TESTS else {}


def _ratio(value: float) -> Fraction:
    ratio = Fraction(value).limit_denominator(MOST_TESTS)
    if not math.isclose(ratio, value, rel_tol=1e-9):
        raise _unrelated()
    return ratio


def _unrelated() -> InputError:
    return InputError(
        msg(
            "The proof tests do not fall together within {count} tests. Make the longer intervals "
            "multiples of the shortest.",
            count=MOST_TESTS,
        )
    )
