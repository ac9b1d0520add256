"""The laws that upkeep makes of others: with preventive replacement, or a wait for parts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fiabstudio.core.laws import Law
from fiabstudio.core.laws.derived import Competing, ProportionalHazard
from fiabstudio.core.laws.location_scale import Exponential
from fiabstudio.support.arrays import Array, Real, floats, quiet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg


def with_factor(life: Law, factor: float) -> Law:
    """The law with its failure rate multiplied at every age."""
    if factor == 1:
        return life
    if isinstance(life, Exponential):
        return Exponential(life.rate * factor)
    return ProportionalHazard(life, factor)


def mean_hazard(lives: Sequence[Law]) -> Law:
    """The law whose failure rate is, at every age, the mean of these laws'."""
    parts = [with_factor(law, count / len(lives)) for law, count in Counter(lives).items()]
    rates = [float(part.rate) for part in parts if isinstance(part, Exponential)]
    if len(rates) == len(parts):
        return Exponential(sum(rates))
    return parts[0] if len(parts) == 1 else Competing(tuple(parts))


def renewed(life: Law, interval: float) -> Law:
    """The time to the first failure, if a unit is replaced whenever it has run for `interval`."""
    if not interval or isinstance(life, Exponential):  # a new unit is no better
        return life
    if life.discrete or not life.unreliability(interval) > 1e-100:
        raise InputError(
            msg("preventive replacement needs a continuous law that can fail within the interval.")
        )
    return Renewed(life, interval) if life.reliability(interval) > 1e-100 else life


@dataclass(frozen=True)
class Renewed(Law):
    """A life under age replacement at T: R(kT + u) = R(T)ᵏ R(u)."""

    law: Law
    interval: float

    id = "renewed"
    title = msg("With preventive replacement")
    specs = ()

    def _log_survival(self, time: Array) -> Array:
        count, age = np.divmod(np.minimum(time, 1e280), self.interval)
        return floats(count * self.law.log_survival(self.interval) + self.law.log_survival(age))

    def _log_hazard(self, time: Array) -> Array:
        # At a replacement, the rate just before it: that of a new unit is often 0 or infinite.
        age = np.minimum(time, 1e280) % self.interval
        is_due = (age <= 1e-12 * time) & (time > self.interval / 2)
        return floats(np.log(self.law.hazard(np.where(is_due, self.interval, age))))

    def _quantile(self, probability: Array) -> Array:
        count, rest = np.divmod(-np.log1p(-probability), self.law.cumulative_hazard(self.interval))
        age = np.clip(self.law.quantile(-np.expm1(-rest)), 0, self.interval)
        return np.where(probability < 1, count * self.interval + age, np.inf)

    @quiet
    def mean(self) -> Real:
        return self.law.mean_until(self.interval) / self.law.unreliability(self.interval)


@dataclass(frozen=True)
class Delayed(Law):
    """The time from a failure to the end of its repair, which starts after a fixed `delay`."""

    law: Law
    delay: float

    id = "delayed"
    title = msg("With the wait for parts")
    specs = ()

    @property
    def origin(self) -> Real:
        return self.law.origin + self.delay

    def _log_survival(self, time: Array) -> Array:
        return self.law.log_survival(time - self.delay)

    def _log_density(self, time: Array) -> Array:
        return self.law.log_density(time - self.delay)

    def _quantile(self, probability: Array) -> Array:
        return self.law.quantile(probability) + self.delay

    def mean(self) -> Real:
        return self.law.mean() + self.delay
