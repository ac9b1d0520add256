"""Monte Carlo simulation of a system, for a diagram whose decision diagram is too large."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.life.rates import clopper_pearson
from fiabstudio.core.systems.components import Component, Components
from fiabstudio.core.systems.dependence.histories import first_failures
from fiabstudio.core.systems.dependence.units import Cluster
from fiabstudio.core.systems.downtime import Downtime
from fiabstudio.core.systems.network import NEVER_FAILS, SINK, SOURCE, Network
from fiabstudio.core.systems.sampling import sampler
from fiabstudio.support.arrays import Array, floats, quiet
from fiabstudio.support.progress import Context

_CELLS_AT_ONCE = 4_000_000
_DOWN_AT_ONCE = 2  # how many components are drawn down on average, at least
_NEVER_WORKED = -1.0  # the life of what has failed from the start


class MeanEstimate(NamedTuple):
    """A sample mean, with its standard error and its normal bounds."""

    mean: float
    std_error: float
    lower: float
    upper: float

    @property
    def is_imprecise(self) -> bool:
        """Whether a few very long lives make up most of the mean."""
        return self.std_error > 0.2 * self.mean


class SimulatedLives:
    """A sample of a system's lives without repair, and the estimates that it gives."""

    def __init__(self, lives: Array) -> None:
        self._lives = np.sort(lives)
        self._ages = np.maximum(self._lives, 0)

    def _failures(self, times: Array) -> Array:
        return np.searchsorted(self._lives, times, "right")

    def unreliability(self, times: Array) -> Array:
        return floats(self._failures(times) / len(self._lives))

    def reliability(self, times: Array) -> Array:
        return 1 - self.unreliability(times)

    def std_error(self, times: Array) -> Array:
        """The binomial standard error of the reliability."""
        share = self.unreliability(times)
        return floats(np.sqrt(share * (1 - share) / len(self._lives)))

    def reliability_bounds(self, times: Array, confidence: Confidence) -> tuple[Array, Array]:
        """The exact binomial bounds, lower then upper (Clopper and Pearson, 1934)."""
        size, counts = len(self._lives), self._failures(times)
        bounds = [clopper_pearson(int(count), size, confidence.tail) for count in counts]
        least_failed, most_failed = floats(bounds).T
        return 1 - most_failed, 1 - least_failed

    @quiet
    def mttf(self, confidence: Confidence) -> MeanEstimate:
        mean = float(self._ages.mean())
        std_error = float(self._ages.std() / len(self._ages) ** 0.5)
        margin = confidence.normal_score * std_error
        return MeanEstimate(mean, std_error, lower=max(mean - margin, 0), upper=mean + margin)

    def quantile(self, probability: Array) -> Array:
        return floats(np.quantile(self._ages, probability, method="inverted_cdf"))

    def finite_quantile(self, probability: float) -> float:
        """The quantile among the lives that do end; 0 if none does."""
        finite = self._ages[self._ages < np.inf]
        return float(np.quantile(finite, probability)) if len(finite) else 0.0


def simulate_lives(
    network: Network,
    components: Components,
    replicates: int,
    seed: int,
    context: Context,
    clusters: Sequence[Cluster] = (),
) -> SimulatedLives:
    """Draw each component's life, and from those the system's, `replicates` times.

    The lives of the blocks of each of the `clusters` are drawn together.
    """
    generator = np.random.default_rng(seed)
    samplers = {law: sampler(law) for law in components.lives}

    def draw_one(component: Component, count: int) -> Array:
        if component.life:
            return samplers[component.life](generator, count)
        return _draw_states(component.fixed_unreliability, generator, count)

    def draw(count: int) -> list[Array]:
        lives = [draw_one(component, count) for component in components]
        for index, cluster in enumerate(clusters):
            ends = first_failures(cluster, count, generator, context.part(index, len(clusters)))
            for variable, row in zip(cluster.variables, ends, strict=True):
                lives[variable] = row
            for cause in cluster.causes:  # already counted in the lives of its blocks
                lives[cause.variable] = np.full(count, np.inf)
        return lives

    return SimulatedLives(_simulate(network, draw, replicates, context))


def simulate_downtime(
    network: Network,
    replicates: int,
    seed: int,
    context: Context,
    down: Array,
    groups: Sequence[Array],
) -> Downtime:
    """Estimate the long-run downtime, by drawing which components are down at one moment.

    Stoppages are rare, so components are drawn down more often than they are, and each draw is
    weighted by its likelihood ratio. Each stoppage is then tried again with one block working.
    """
    generator, size = np.random.default_rng(seed), len(down)
    drawn = np.where(down > 0, np.maximum(down, min(0.5, _DOWN_AT_ONCE / size)), 0)
    batch_size = max(1, _CELLS_AT_ONCE // len(network.inputs))
    changes = [*np.arange(size)[:, None], *groups]
    sums = np.zeros((2, 1 + len(changes)))  # of the weights and of their squares
    total_weight = 0.0

    for start in range(0, replicates, batch_size):
        is_down = generator.random((size, min(batch_size, replicates - start))) < drawn[:, None]
        all_weights = _likelihood_ratios(is_down, down, drawn)
        total_weight += all_weights.sum()
        is_stopped = ~_works(network, is_down, context)
        stoppages, weights = is_down[:, is_stopped], all_weights[is_stopped]
        powers = np.array([weights, weights**2])
        sums[:, 0] += powers.sum(axis=1)
        for changed, cured in _cures(network, stoppages, changes, batch_size, context):
            for total, power in zip(sums, powers, strict=True):
                total[1:] += np.bincount(changed, power[cured], len(changes))

    means = sums[0] / total_weight  # so that a system that is always down comes out at 1
    errors = np.sqrt(np.maximum(sums[1] / replicates - means**2, 0) / replicates)
    return Downtime(
        unavailability=1.0 if means[0] > 1 - 1e-12 else float(means[0]),
        saved=means[1 : size + 1].clip(max=1),
        saved_by_group=means[size + 1 :].clip(max=1),
        std_error=float(errors[0]),
        saved_std_error=errors[1 : size + 1],
        is_simulated=True,
    )


@quiet
def _likelihood_ratios(is_down: Array, down: Array, drawn: Array) -> Array:
    biased = drawn > down
    if_down, if_up = np.log(down / drawn)[biased], np.log((1 - down) / (1 - drawn))[biased]
    return floats(np.exp(if_up.sum() + (if_down - if_up) @ is_down[biased]))


def _cures(
    network: Network, stoppages: Array, changes: Sequence[Array], most: int, context: Context
) -> Iterator[tuple[Array, Array]]:
    """In batches, which change ends which stoppage. A change puts some components back to work."""
    concerned = [np.flatnonzero(stoppages[members].any(axis=0)) for members in changes]
    all_changed = np.repeat(np.arange(len(changes)), list(map(len, concerned)))
    all_tried = np.concatenate(concerned)
    for start in range(0, len(all_tried), most):
        changed, tried = all_changed[start : start + most], all_tried[start : start + most]
        is_down = stoppages[:, tried]
        for change in np.unique(changed):
            first, last = np.searchsorted(changed, [change, change + 1])
            is_down[changes[change], first:last] = False
        cured = _works(network, is_down, context)
        yield changed[cured], tried[cured]


def _works(network: Network, is_down: Array, context: Context) -> Array:
    """Whether the system works, in each column of its components' states."""
    lives = list(np.where(is_down, _NEVER_WORKED, np.inf))
    return _system_lives(network, lives, is_down.shape[1], context) > 0


def _draw_states(unreliability: float, generator: np.random.Generator, count: int) -> Array:
    """The lives of a component that has either failed from the start or never fails."""
    return np.where(generator.random(count) < unreliability, _NEVER_WORKED, np.inf)


def _simulate(
    network: Network, draw: Callable[[int], list[Array]], replicates: int, context: Context
) -> Array:
    """The system's lives, in batches that fit in memory. `draw` gives the components'."""
    batch_size = max(1, _CELLS_AT_ONCE // len(network.inputs))
    batches = math.ceil(replicates / batch_size)
    lives = []
    for batch in range(batches):
        count = min(batch_size, replicates - batch * batch_size)
        lives.append(_system_lives(network, draw(count), count, context.part(batch, batches)))
    return np.concatenate(lives)


def _system_lives(
    network: Network, component_lives: list[Array], count: int, context: Context
) -> Array:
    """Until when Exit is fed, in each of `count` histories.

    Each node's time is raised from nothing until none changes, so that a loop cannot feed itself.
    """
    passes_until = np.full((len(network.inputs), count), _NEVER_WORKED)
    passes_until[SOURCE] = np.inf

    waiting = dict.fromkeys(network.outputs[SOURCE])  # a queue without duplicates
    while waiting:
        context.check()
        node = next(iter(waiting))
        del waiting[node]

        until = _kth_largest(passes_until[list(network.inputs[node])], network.needs[node])
        if (variable := network.variables[node]) != NEVER_FAILS:
            until = np.minimum(until, component_lives[variable])
        if (until > passes_until[node]).any():
            passes_until[node] = until
            waiting |= dict.fromkeys(network.outputs[node])
    return np.asarray(passes_until[SINK])


def _kth_largest(rows: Array, k: int) -> Array:
    return floats(rows.max(axis=0) if k == 1 else np.partition(rows, -k, axis=0)[-k])
