"""Availability, with each component repaired as new and independently of the others.

Each component is an alternating renewal process, and the system's availability is its reliability
function applied to the components' availabilities (Barlow and Proschan, 1975, chapter 7).
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fiabstudio.core.laws import Law
from fiabstudio.core.laws.location_scale import Exponential
from fiabstudio.core.systems.components import Component, Components, Probabilities
from fiabstudio.core.systems.downtime import HOURS_A_YEAR
from fiabstudio.core.systems.sampling import sampler
from fiabstudio.core.systems.system import System
from fiabstudio.support.arrays import Array, floats, quiet
from fiabstudio.support.progress import Context

# After this many mean cycles a component is taken to have reached its steady state.
_MOST_CYCLES = 60


@dataclass(frozen=True)
class SteadyState:
    """A repaired system in the long run. `frequency` is its failures per unit of time."""

    availability: float
    unavailability: float
    frequency: float

    @property
    @quiet
    def mean_up_time(self) -> float:
        return float(np.divide(self.availability, self.frequency))

    @property
    @quiet
    def mean_down_time(self) -> float:
        return float(np.divide(self.unavailability, self.frequency))

    @property
    def hours_down_a_year(self) -> float:
        return HOURS_A_YEAR * self.unavailability


@quiet
def component_steady_states(components: Components) -> Probabilities:
    """Each component's long-run availability, unavailability and, as density, failure frequency."""
    working, failed, _ = components.at(floats([np.inf]))
    frequency = np.zeros_like(working)
    for index, component in enumerate(components):
        if component.life and component.repair:
            mttf, mttr = floats(component.life.mean()), floats(component.repair.mean())
            # Written so that an infinite mean gives 0 or 1.
            working[index] = 1 / (1 + mttr / mttf)
            failed[index] = 1 / (1 + mttf / mttr)
            frequency[index] = 1 / (mttf + mttr)
    return Probabilities(working, failed, frequency)


def steady_state(system: System) -> SteadyState:
    # The system's failure frequency is the sum of the components', each weighted by its Birnbaum
    # importance. That is also how its density follows from theirs.
    values = system.bdd.evaluate(*component_steady_states(system.components))
    return SteadyState(*map(float, values[:, 0]))


def settling_time(components: Components, longest_life: float | None) -> float:
    """Roughly how long A(t) takes to level off; 1 if that cannot be told.

    `longest_life` is an age that the system seldom reaches without repair.
    """
    lives_are_memoryless = all(
        component.life is None or (component.repair and component.life.id == "exponential")
        for component in components
    )
    if lives_are_memoryless:
        time = 6 * max(float(each.repair.mean()) for each in components if each.repair)
    elif longest_life is not None:
        time = 3 * longest_life
    else:
        return 1.0
    return time if time < np.inf else 1.0


class _Estimate(NamedTuple):
    """A component's simulated unavailability at each time."""

    unavailability: Array
    std_error: Array


class PointAvailability:
    """A(t) at some times, for a system that starts new.

    It is exact for components whose life and repair are exponential. Others are simulated.
    """

    def __init__(self, system: System, times: Array, replicates: int, seed: int) -> None:
        self._system = system
        self._working, self._failed, _ = system.components.at(times)
        self._simulated: list[tuple[list[int], Array]] = []

        generator = np.random.default_rng(seed)
        for component, indexes in _identical_groups(system.components).items():
            life, repair = component.life, component.repair
            if life is None or repair is None:
                continue
            if isinstance(life, Exponential) and isinstance(repair, Exponential):
                down = markov_unavailability(life, repair, times)
            else:
                down, std_error = _simulate_unavailability(
                    life, repair, times, replicates, generator, system.context
                )
                self._simulated.append((indexes, std_error))
            self._working[indexes], self._failed[indexes] = 1 - down, down

        self.availability, self.unavailability = system.bdd.evaluate(self._working, self._failed)

    @property
    def is_simulated(self) -> bool:
        return bool(self._simulated)

    def std_error(self, index: int) -> float:
        """The standard error that simulation leaves on A at one of the times, by the delta method.

        Identical components share one simulation, so their errors add up before being squared.
        """
        if not self._simulated:
            return 0.0
        given = self._system.bdd.conditionals(self._working[:, index], self._failed[:, index])
        variance = sum(
            (given.birnbaum[members].sum() * std_error[index]) ** 2
            for members, std_error in self._simulated
        )
        return float(np.sqrt(variance))

    def noise_band(self, indexes: Array, times: Array) -> tuple[Array, Array]:
        """A(t) less and plus two standard errors, at the rising `times` that have these indexes."""
        # Each standard error costs two passes of the decision diagram, so most are interpolated.
        some = np.linspace(0, len(times) - 1, 13).astype(int)
        std_errors = [self.std_error(index) for index in indexes[some]]
        margin = 2 * np.interp(times, times[some], std_errors)
        availability = self.availability[indexes]
        return availability - margin, np.minimum(availability + margin, 1)


def _identical_groups(components: Components) -> dict[Component, list[int]]:
    groups = defaultdict(list)
    for index, component in enumerate(components):
        groups[component].append(index)
    return groups


def markov_unavailability(life: Exponential, repair: Exponential, times: Array) -> Array:
    """λ/(λ + μ) · (1 − exp(−(λ + μ)t)), for failure rate λ and repair rate μ."""
    total_rate = life.rate + repair.rate
    return floats(-life.rate / total_rate * np.expm1(-total_rate * times))


@quiet
def _simulate_unavailability(
    life: Law,
    repair: Law,
    times: Array,
    replicates: int,
    generator: np.random.Generator,
    context: Context,
) -> _Estimate:
    """The share of simulated histories that are under repair at each time."""
    draw_life, draw_repair = sampler(life), sampler(repair)
    mttf, mttr = floats(life.mean()), floats(repair.mean())
    is_steady = times > _MOST_CYCLES * (mttf + mttr)
    end = times[~is_steady].max(initial=0)

    # Each round adds one failure and its repair to every history that has not passed the end.
    under_repair, restarts = np.zeros(len(times)), np.zeros(replicates)
    for _ in range(100 * _MOST_CYCLES):
        context.check()
        failures = restarts + draw_life(generator, len(restarts))
        restarts = failures + draw_repair(generator, len(restarts))
        under_repair += _count_up_to(failures, times) - _count_up_to(restarts, times)
        restarts = restarts[restarts <= end]
        if not len(restarts):
            break

    # A share of zero is no proof that it is zero, except at the start.
    share = under_repair / replicates
    variance = np.maximum(share, 1 / replicates) * (1 - share) / replicates
    return _Estimate(
        unavailability=np.where(is_steady, 1 / (1 + mttf / mttr), share),
        std_error=np.where(is_steady | (times <= 0), 0.0, np.sqrt(variance)),
    )


def _count_up_to(events: Array, times: Array) -> Array:
    return np.searchsorted(np.sort(events), times, "right")
