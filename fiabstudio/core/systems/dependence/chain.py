"""The Markov chain of a cluster whose lives and repairs are all exponential."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from fiabstudio.core.laws import Law
from fiabstudio.core.systems.dependence.joint import Joint
from fiabstudio.core.systems.dependence.markov import Transient, stationary
from fiabstudio.core.systems.dependence.periods import Period
from fiabstudio.core.systems.dependence.units import Cluster, Units
from fiabstudio.support.arrays import Array

MOST_STATES = 2500  # in the long run, where matrices are sparse
MOST_STATES_OVER_TIME = 350
# What runs in a block, or is to be repaired. Units that are all alike count as spares.
_NOTHING, _MAIN, _SPARE, _WHOLE = range(4)


class _State(NamedTuple):
    """What runs and how many spares wait in each block, and each team's repairs in their order.

    A unit that is none of these is lost, or has failed unnoticed.
    """

    running: tuple[int, ...]
    waiting: tuple[int, ...]
    queues: tuple[tuple[tuple[int, int], ...], ...]

    def with_block(self, block: int, running: int, waiting: int) -> "_State":
        return _State(
            (*self.running[:block], running, *self.running[block + 1 :]),
            (*self.waiting[:block], waiting, *self.waiting[block + 1 :]),
            self.queues,
        )


def _rate(law: Law | None) -> float:
    return float(law.values[0]) if law else 0.0


def _first(units: Units) -> int:
    return _MAIN if units.spare_life else _SPARE


class _Rules:
    """The moves between the states of a cluster."""

    def __init__(self, cluster: Cluster) -> None:
        self.cluster, self.blocks = cluster, cluster.blocks
        spares = tuple(units.spares for units in self.blocks)
        self.new = _State(tuple(map(_first, self.blocks)), spares, ((),) * len(cluster.crews))

    def failures(self, state: _State) -> Iterator[tuple[_State, float]]:
        factors = [1.0] * len(self.blocks)
        for load in self.cluster.loads:
            down = sum(not state.running[member] for member in load.members)
            for member in load.members:
                factors[member] = load.factor(down)

        for block, units in enumerate(self.blocks):
            running, waiting = state.running[block], state.waiting[block]
            if waiting and units.dormant:
                after = state.with_block(block, running, waiting - 1)
                yield self._noticed(after, block), waiting * _rate(units.dormant)
            if running:
                law = units.life if running == _MAIN else units.spare_life or units.life
                rate, switch = _rate(law) * factors[block], units.switch if waiting else 0.0
                if switch > 0:
                    after = state.with_block(block, _SPARE, waiting - 1)
                    yield self._noticed(after, block), rate * switch
                if switch < 1:
                    after = state.with_block(block, _NOTHING, waiting)
                    yield self._noticed(after, block), rate * (1 - switch)

        for cause in self.cluster.causes:
            after = state
            for block in cause.members:
                after = self._noticed(after.with_block(block, _NOTHING, 0), block)
            yield after, _rate(cause.law)

    def repairs(self, state: _State) -> Iterator[tuple[_State, float]]:
        for team, queue in enumerate(state.queues):
            for rank, (block, kind) in enumerate(queue[: self.cluster.crews[team]]):
                after = self._with_queue(state, team, queue[:rank] + queue[rank + 1 :])
                units, running, waiting = self.blocks[block], *self._of(state, block)
                if kind == _WHOLE:
                    running, waiting = _first(units), units.spares
                elif kind == _MAIN or not running:
                    running, waiting = kind, waiting + bool(running)
                else:
                    waiting += 1
                yield after.with_block(block, running, waiting), _rate(units.repair)

    def tested(self, state: _State, interval: float) -> _State:
        """The state after the proof test of the blocks that have this interval."""
        for block, units in enumerate(self.blocks):
            if units.test == interval and units.repair:
                state = self._reported(state, block)
            elif units.test == interval:
                state = state.with_block(block, _first(units), units.spares)
        return state

    @staticmethod
    def _of(state: _State, block: int) -> tuple[int, int]:
        return state.running[block], state.waiting[block]

    def _noticed(self, state: _State, block: int) -> _State:
        units = self.blocks[block]
        if not state.running[block] and (units.waits_for_all or not units.repair):
            state = state.with_block(block, _NOTHING, 0)  # its spares no longer matter
        return self._reported(state, block) if units.repair and not units.test else state

    def _reported(self, state: _State, block: int) -> _State:
        """The state with the block's failed units in the queue, if they are not there yet."""
        units, team = self.blocks[block], self.cluster.teams[block]
        running, waiting = self._of(state, block)
        queue = state.queues[team]
        queued = [kind for other, kind in queue if other == block]
        if units.waits_for_all:
            kinds = [] if running or queued else [_WHOLE]
        else:
            kinds = [_MAIN] if units.spare_life and _MAIN not in (running, *queued) else []
            missing = units.spares + 1 - bool(running) - waiting - len(queued) - len(kinds)
            kinds += [_SPARE] * missing
        return self._with_queue(state, team, queue + tuple((block, kind) for kind in kinds))

    def _with_queue(self, state: _State, team: int, queue: tuple[tuple[int, int], ...]) -> _State:
        crews = self.cluster.crews[team]
        queue = (*sorted(queue[:crews]), *queue[crews:])  # order is lost among repairs under way
        return state._replace(queues=(*state.queues[:team], queue, *state.queues[team + 1 :]))


class Chain:
    """The states of a cluster, the first being all new, and the rates between them."""

    def __init__(
        self,
        cluster: Cluster,
        states: list[_State],
        moves: list[tuple[int, int, float]],
        tests: dict[float, list[int]],
    ) -> None:
        from scipy import sparse

        self.size, self._variables, self._tests = len(states), cluster.variables, tests
        down = np.array([state.running for state in states]) == _NOTHING
        self._patterns, pattern_of = np.unique(down, axis=0, return_inverse=True)
        pattern_of = pattern_of.ravel()
        sources, targets, rates = map(np.array, zip(*moves, strict=True))
        self._rates: Any = sparse.csr_array((rates, (sources, targets)), (self.size, self.size))

        # From the probabilities of the states to those of the patterns, and to their net inflow.
        shape = (len(self._patterns), self.size)
        self._shares = sparse.csr_array((np.ones(self.size), (pattern_of, range(self.size))), shape)
        worse = down[targets].sum(axis=1) > down[sources].sum(axis=1)
        sources, targets, rates = sources[worse], targets[worse], rates[worse]
        inflow = sparse.csr_array((rates, (pattern_of[targets], sources)), shape)
        self._flows = inflow - sparse.csr_array((rates, (pattern_of[sources], sources)), shape)

    @cached_property
    def _transient(self) -> Transient:
        return Transient(self._rates.toarray())

    def _joint(self, rows: Array) -> Joint:
        return Joint(self._variables, self._patterns, self._shares @ rows.T, self._flows @ rows.T)

    def from_new(self, times: Array) -> Joint:
        """The cluster at these times, if it has no proof tests."""
        rows = np.repeat(np.eye(1, self.size), len(times), axis=0)
        return self._joint(self._transient.after(rows, times))

    def long_run(self, period: Period) -> Joint:
        """The cluster in the long run: at each phase of the period if it has proof tests."""
        if not self._tests:
            return self._joint(stationary(self._rates)[None])

        over_period = np.eye(self.size)
        for stretch in range(len(period.lengths)):
            over_period = self._through(over_period, period, stretch)
        starts = [stationary(over_period)[None]]
        for stretch in range(len(period.lengths) - 1):
            starts.append(self._through(starts[-1], period, stretch))
        rows = np.vstack(starts)[period.stretches]
        return self._joint(self._transient.after(rows, period.elapsed))

    def _through(self, rows: Array, period: Period, stretch: int) -> Array:
        """Probabilities after one stretch between tests, and the tests that end it."""
        rows = self._transient.after(rows, np.full(len(rows), period.lengths[stretch]))
        for interval, successors in self._tests.items():
            if period.ends_with_test(stretch, interval):
                rows = rows @ np.eye(self.size)[successors]
        return rows


@lru_cache(maxsize=16)
def chain_of(cluster: Cluster, most: int) -> Chain | None:
    """The chain of a cluster; None if it has none, or one of more than `most` states."""
    if not cluster.is_memoryless or 2 ** len(cluster.blocks) > most:
        return None
    rules = _Rules(cluster)
    states, numbers, moves = [rules.new], {rules.new: 0}, []
    tests: dict[float, list[int]] = {units.test: [] for units in cluster.blocks if units.test}

    def number(state: _State) -> int:
        if state not in numbers:
            numbers[state] = len(states)
            states.append(state)
        return numbers[state]

    for source, state in enumerate(states):  # the list grows as states are found
        for after, rate in (*rules.failures(state), *rules.repairs(state)):
            if after != state:
                moves.append((source, number(after), rate))
        for interval, successors in tests.items():
            successors.append(number(rules.tested(state, interval)))
        if len(states) > most:
            return None
    return Chain(cluster, states, moves, tests)
