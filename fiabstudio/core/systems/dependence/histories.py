"""Simulating a cluster event by event, whatever its laws."""

import random
from collections import Counter, defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass, field
from heapq import heapify, heappop, heappush
from typing import Any, NamedTuple

import numpy as np

from fiabstudio.core.systems.dependence.joint import Joint
from fiabstudio.core.systems.dependence.units import Cause, Cluster, Load, Units
from fiabstudio.core.systems.dependence.wear import Wear, wear_of
from fiabstudio.support.arrays import Array, floats
from fiabstudio.support.progress import Context

BATCHES = 20
_EVENTS_BETWEEN_CHECKS = 5000


@dataclass(eq=False, slots=True)
class _Unit:
    """One physical unit. It fails once the hazard that it has borne uses up its `strength`.

    Its `age` is on the scale of `wear`, as of `since`. `due` numbers its failure among the events.
    """

    block: "_Block"
    at_work: Wear
    wear: Wear
    strength: float = 0.0
    age: float = 0.0
    since: float = 0.0
    factor: float = 0.0
    due: int = 0


@dataclass(eq=False, slots=True)
class _Team:
    free: int
    queue: deque[list[_Unit]] = field(default_factory=deque)


@dataclass(eq=False, slots=True)
class _Block:
    """The state of one block. `failed` holds the units that are not yet sent for repair."""

    bit: int
    given: Units
    team: _Team
    dormant: Wear | None
    repair: Wear | None
    load: Load | None
    units: list[_Unit] = field(default_factory=list)
    running: _Unit | None = None
    waiting: list[_Unit] = field(default_factory=list)
    failed: list[_Unit] = field(default_factory=list)
    factor: float = 1.0


class _History:
    """One cluster through time. The bits of `down` mark the blocks that are down."""

    def __init__(self, cluster: Cluster, generator: np.random.Generator) -> None:
        self._random = random.Random(int(generator.integers(2**63)))
        self._causes = [(cause, wear_of(cause.law)) for cause in cluster.causes]
        teams = [_Team(crews) for crews in cluster.crews]
        loads = {member: load for load in cluster.loads for member in load.members}
        self._blocks = []
        for rank, given in enumerate(cluster.blocks):
            dormant, repair = (law and wear_of(law) for law in (given.dormant, given.repair))
            team = teams[cluster.teams[rank]]
            block = _Block(1 << rank, given, team, dormant, repair, loads.get(rank))
            lives = [given.life, *[given.spare_life or given.life] * given.spares]
            block.units = [_Unit(block, wear, wear) for wear in map(wear_of, lives)]
            self._blocks.append(block)
        self._most_events = 1000 + 8 * sum(len(block.units) for block in self._blocks)
        self._count = 0

    def start(self) -> None:
        """Go back to time zero, with everything new. No repair may be under way."""
        self.now, self.down = 0.0, 0
        self._events: list[tuple[float, int, Callable[[Any], None] | None, Any]] = []
        for block in self._blocks:
            block.factor = block.load.factors[0] if block.load else 1.0
            self._renew(block)
        for interval in dict.fromkeys(b.given.test for b in self._blocks if b.given.test):
            self._plan(interval, self._test, interval)
        for cause, wear in self._causes:
            self._plan(self._draw(wear), self._strike, (cause, wear))

    def lose_unrepaired(self) -> None:
        """Fail the blocks that nothing brings back, as they are in the long run."""
        for block in self._blocks:
            if not block.given.is_restored:
                self._fail_all(block)

    def step(self) -> None:
        """Go to the next event."""
        if len(self._events) > self._most_events:  # failures that were called off pile up
            self._events = [each for each in self._events if each[2] or each[3].due == each[1]]
            heapify(self._events)
        while True:
            time, number, action, subject = heappop(self._events)
            if action or subject.due == number:
                self.now = time
                (action or self._fail)(subject)
                return

    def _draw(self, wear: Wear) -> float:
        return wear.age_at(self._random.expovariate(1))

    def _plan(self, wait: float, action: Callable[[Any], None] | None, subject: Any) -> int:
        self._count += 1
        heappush(self._events, (self.now + wait, self._count, action, subject))
        return self._count

    def _expose(self, unit: _Unit, wear: Wear | None, factor: float = 1.0) -> None:
        """Put a unit under a law from now on, or at rest. It keeps the hazard that it has borne."""
        borne = unit.wear.hazard_at(unit.age)
        if unit.factor:
            unit.age += self.now - unit.since
            before, borne = borne, unit.wear.hazard_at(unit.age)
            unit.strength -= unit.factor * (borne - before)
        if wear is None:
            unit.factor, unit.due = 0.0, 0
            return
        if wear is not unit.wear:
            unit.wear, unit.age = wear, wear.age_at(borne)
        unit.since, unit.factor = self.now, factor
        wait = wear.age_at(borne + unit.strength / factor) - unit.age
        unit.due = self._plan(wait if wait > 0 else 0.0, None, unit)

    def _as_new(self, unit: _Unit) -> None:
        unit.age, unit.factor, unit.due = 0.0, 0.0, 0
        unit.strength = self._random.expovariate(1)

    def _run(self, block: _Block, unit: _Unit | None) -> None:
        """Make a unit the one that runs, or with None put the block down."""
        block.running = unit
        if unit:
            self._expose(unit, unit.at_work, block.factor)
        if (unit is None) == bool(self.down & block.bit):
            return
        self.down ^= block.bit
        if block.load:
            members = [self._blocks[rank] for rank in block.load.members]
            factor = block.load.factor(sum(bool(self.down & each.bit) for each in members))
            for member in members:
                member.factor = factor
                if member.running:
                    self._expose(member.running, member.running.at_work, factor)

    def _stand_by(self, unit: _Unit) -> None:
        unit.block.waiting.append(unit)
        self._expose(unit, unit.block.dormant)

    def _renew(self, block: _Block) -> None:
        block.waiting, block.failed = [], []
        for unit in block.units:
            self._as_new(unit)
        self._run(block, block.units[0])
        for unit in block.units[1:]:
            self._stand_by(unit)

    def _fail(self, unit: _Unit) -> None:
        block, unit.due = unit.block, 0
        block.failed.append(unit)
        if unit is not block.running:
            block.waiting.remove(unit)
        elif block.waiting and self._random.random() < block.given.switch:
            self._run(block, block.waiting.pop(0))
        elif block.given.waits_for_all or not block.repair:
            block.failed.pop()
            self._fail_all(block)
            return
        else:
            self._run(block, None)
        if not block.given.test:
            self._report(block)

    def _fail_all(self, block: _Block) -> None:
        for unit in filter(None, (block.running, *block.waiting)):
            unit.due = 0
            block.failed.append(unit)
        block.waiting = []
        self._run(block, None)
        if not block.given.test:
            self._report(block)

    def _strike(self, subject: tuple[Cause, Wear]) -> None:
        cause, wear = subject
        blocks = [self._blocks[rank] for rank in cause.members]
        for block in blocks:
            self._fail_all(block)
        if any(block.given.is_restored for block in blocks):
            self._plan(self._draw(wear), self._strike, subject)

    def _test(self, interval: float) -> None:
        for block in self._blocks:
            if block.given.test == interval and not block.repair:
                self._renew(block)
            elif block.given.test == interval:
                for unit in filter(None, (block.running, *block.waiting)):
                    wear, factor = unit.wear if unit.factor else None, unit.factor
                    self._as_new(unit)
                    self._expose(unit, wear, factor)
                self._report(block)
        self._plan(interval, self._test, interval)

    def _report(self, block: _Block) -> None:
        """Send for the parts of the failed units, then for a crew."""
        if not (block.repair and block.failed) or (block.given.waits_for_all and block.running):
            return
        failed, block.failed = sorted(block.failed, key=block.units.index), []
        for job in [failed] if block.given.waits_for_all else [[unit] for unit in failed]:
            if block.given.delay:
                self._plan(block.given.delay, self._join_queue, job)
            else:
                self._join_queue(job)

    def _join_queue(self, job: list[_Unit]) -> None:
        team = job[0].block.team
        team.queue.append(job)
        self._dispatch(team)

    def _dispatch(self, team: _Team) -> None:
        if team.free and team.queue:
            team.free -= 1
            job = team.queue.popleft()
            repair = job[0].block.repair
            assert repair is not None
            self._plan(self._draw(repair), self._finish, job)

    def _finish(self, job: list[_Unit]) -> None:
        unit, block = job[0], job[0].block
        block.team.free += 1
        self._dispatch(block.team)
        if block.given.waits_for_all:
            self._renew(block)
            return

        self._as_new(unit)
        if block.running is None:
            self._run(block, unit)
        elif block.given.spare_life and unit is block.units[0]:  # the main unit resumes
            self._stand_by(block.running)
            self._run(block, unit)
        else:
            self._stand_by(unit)


def first_failures(
    cluster: Cluster, count: int, generator: np.random.Generator, context: Context
) -> Array:
    """When each block of an unrepaired cluster goes down, in `count` histories: a row a block."""
    history, size = _History(cluster, generator), len(cluster.blocks)
    ends = np.empty((size, count))
    for replicate in range(count):
        if replicate % 100 == 0:
            context.report(replicate / count)
        history.start()
        while (before := history.down) != (1 << size) - 1:
            history.step()
            changed = history.down ^ before
            while changed:
                rank = changed.bit_length() - 1
                ends[rank, replicate] = history.now
                changed ^= 1 << rank
    return np.where(ends < 1e190, ends, np.inf)


class Simulated(NamedTuple):
    """A cluster over one long history, as a whole and with a column for each batch of it.

    `outages` counts the times that each block went down.
    """

    whole: Joint
    batches: Joint
    outages: list[int]


def simulate_long_run(
    cluster: Cluster, events: int, generator: np.random.Generator, context: Context
) -> Simulated:
    """Follow a cluster through so many events, after a first batch that is left out."""
    history = _History(cluster, generator)
    history.start()
    history.lose_unrepaired()
    times: dict[int, list[float]] = defaultdict(lambda: [0.0] * (BATCHES + 1))
    flows: dict[int, list[float]] = defaultdict(lambda: [0.0] * (BATCHES + 1))
    newly_down: Counter[int] = Counter()

    size = max(events // BATCHES, 20 * sum(units.spares + 1 for units in cluster.blocks))
    for batch in range(BATCHES + 1):
        for event in range(size):
            if event % _EVENTS_BETWEEN_CHECKS == 0:
                context.report((batch + event / size) / (BATCHES + 1))
            before, since = history.down, history.now
            history.step()
            times[before][batch] += history.now - since
            if history.down > before:
                flows[history.down][batch] += 1
                flows[before][batch] -= 1
                newly_down[history.down ^ before] += 1

    masks, ranks = list(times.keys() | flows.keys()), range(len(cluster.blocks))
    patterns = np.array([[mask >> rank & 1 for rank in ranks] for mask in masks], dtype=bool)
    time, flow = (floats([each[mask][1:] for mask in masks]) for each in (times, flows))

    def joint(time: Array, flow: Array) -> Joint:
        return Joint(cluster.variables, patterns, time / time.sum(axis=0), flow / time.sum(axis=0))

    return Simulated(
        whole=joint(time.sum(axis=1, keepdims=True), flow.sum(axis=1, keepdims=True)),
        batches=joint(time, flow),
        outages=[sum(n for mask, n in newly_down.items() if mask >> rank & 1) for rank in ranks],
    )
