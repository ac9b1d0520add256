"""Factorisation on each block in turn, sharing the remainders that come out the same.

After some blocks have been decided, all that matters of them is what they do for the others:
which are now `fed` from Entry, which would feed which through working blocks that nothing has
reached yet (the `relays`), and how many inputs each vote has gathered. That is a state. A loop
cannot feed itself, since a relay carries nothing until its source is truly fed.

Sets of nodes are integers, one bit a node, and the relays one integer of such rows.
"""

import heapq
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from fiabstudio.core.systems.network import ALWAYS, SINK, SOURCE, Network
from fiabstudio.core.systems.ordering import Step

State: TypeAlias = tuple[int, int, tuple[tuple[int, int], ...]]
FAILED, WORKING = 0, 1
_EXIT_BIT = 1
_DECIDED = -1
_NEVER = 10**9


@dataclass(frozen=True)
class Layer:
    """For each state before a component, its successor's number if the component fails or works.

    0 and 1 are the system failed and working; the next layer's states are numbered from 2.
    """

    variable: int
    if_failed: list[int]
    if_working: list[int]


class _Slots:
    """Bit positions for things that each matter over a span of steps, reused once free."""

    def __init__(self, spans: dict[Hashable, tuple[int, int]], first: int) -> None:
        self.of: dict[Hashable, int] = {}
        self.count = first
        busy: list[tuple[int, int]] = []
        for key, (start, end) in sorted(spans.items(), key=lambda item: item[1]):
            if busy and busy[0][0] < start:
                self.of[key] = heapq.heappop(busy)[1]
            else:
                self.of[key], self.count = self.count, self.count + 1
            heapq.heappush(busy, (end, self.of[key]))


class Sweep:
    def __init__(self, network: Network, order: list[Step]) -> None:
        self.network, self.order = network, order
        self.turn = {
            node: turn for turn, node in enumerate(node for step in order for node in step)
        }
        self.votes = {node for node, needs in enumerate(network.needs) if needs > 1}
        self._plan()
        self.states: list[State] = [(0, 0, ())]
        self.layers: list[Layer] = []
        self.size = 0
        self.progress = 0.0

    def _plan(self) -> None:
        """Work out from which turn to which each node needs a bit, as a target and as a source."""
        network, turn = self.network, self.turn
        # When a vote can first fire, and by when all that could reach a node has been decided.
        wakes = {**self._spread(sorted(turn, key=turn.__getitem__), self.votes), **turn}
        self.settled = (
            self._spread(sorted(turn, key=turn.__getitem__, reverse=True), None)
            if self.votes
            else {}
        )
        columns: dict[Hashable, tuple[int, int]] = {}
        rows: dict[Hashable, tuple[int, int]] = {}
        for node in (*turn, *self.votes):
            end = turn[node] if node in turn else self.settled[node]
            sources = [source for source in network.inputs[node] if source != SOURCE]
            if node in self.votes:  # a bit for each incoming link, since each counts
                columns |= {
                    (source, node): (wakes[source], self.settled[source]) for source in sources
                }
            elif (start := min((wakes[source] for source in sources), default=_NEVER)) < end:
                columns[node] = (start, end)
            start = min(
                (turn[target] for target in network.outputs[node] if target in turn), default=_NEVER
            )
            if start <= end:
                rows[node] = (start, end)
        self.column_spans, self.row_spans = columns, rows
        self.columns, self.rows = _Slots(columns, 1), _Slots(rows, 0)
        self.width = self.columns.count
        self.each_row = sum(1 << (row * self.width) for row in range(self.rows.count))
        self.diagonal, self.diagonal_changes = 0, defaultdict[int, int](int)
        for node in turn.keys() & rows.keys() & columns.keys():
            for change in (max(rows[node][0], columns[node][0]), turn[node]):
                self.diagonal_changes[change] ^= 1 << (
                    self.rows.of[node] * self.width + self.columns.of[node]
                )
        self.last_start = max(
            (turn[node] for node in network.outputs[SOURCE] if node in turn), default=-1
        )

    def _spread(self, origins: list[int], within: set[int] | None) -> dict[int, int]:
        """For each node, the turn of the first of `origins` that leads to it."""
        found: dict[int, int] = {}
        for origin in origins:
            waiting = [origin]
            if within is None:
                found.setdefault(origin, self.turn[origin])
            while waiting:
                for target in self.network.outputs[waiting.pop()]:
                    if target not in found and (within is None or target in within):
                        found[target] = self.turn[origin]
                        waiting.append(target)
        return found

    def targets(self, node: int, now: int) -> int:
        """The bits of what a node feeds directly, among what is still undecided."""
        mask = 0
        for target in self.network.outputs[node]:
            if target == SINK:
                mask |= _EXIT_BIT
            elif target in self.votes:
                mask |= 1 << self.columns.of[node, target]
            elif self.turn[target] > now:
                mask |= 1 << self.columns.of[target]
        return mask

    def run(self) -> Iterator[None]:
        """Yield after each step, so that the caller can watch the size."""
        if SOURCE in self.network.inputs[SINK]:
            self.layers.append(Layer(ALWAYS, [WORKING], [WORKING]))
            return
        ballots = _Ballots(self)
        for number, step in enumerate(self.order, 1):
            variable, successors = self.network.variables[step[0]], dict[State, int]()
            outcomes: list[list[State | int]] = [list(self.states), list(self.states)]
            for node in step:
                ballots.advance(self.turn[node])
                self.diagonal ^= self.diagonal_changes.get(self.turn[node], 0)
                for works in (WORKING,) if variable == ALWAYS else (FAILED, WORKING):
                    outcomes[works] = self._decide(outcomes[works], node, bool(works), ballots)
            numbered = [
                [
                    s if isinstance(s, int) else successors.setdefault(s, len(successors) + 2)
                    for s in outcome
                ]
                for outcome in (outcomes[1:] if variable == ALWAYS else outcomes)
            ]
            self.layers.append(Layer(variable, numbered[0], numbered[-1]))
            self.states = list(successors)
            self.size += len(self.states)
            self.progress = number / len(self.order)
            yield

    def _decide(
        self, states: list[State | int], node: int, works: bool, ballots: "_Ballots"
    ) -> list[State | int]:
        now, width, each_row = self.turn[node], self.width, self.each_row
        full_row, direct = (1 << width) - 1, self.targets(node, now)
        from_entry = SOURCE in self.network.inputs[node]
        column = self.columns.of.get(node)
        bit = 0 if column is None else 1 << column
        shift = self.rows.of[node] * width if node in self.rows.of else None
        sources = sum(
            1 << (self.rows.of[source] * width)
            for source in self.network.inputs[node]
            if source in self.row_spans and self.row_spans[source][1] >= now
        )
        # Left out: this node's own row and column, and a node feeding itself.
        dropped = bit * each_row | (0 if shift is None else full_row << shift) | self.diagonal
        hopeless_if_unfed = now >= self.last_start
        has_votes = bool(ballots.open)
        results: list[State | int] = []
        for state in states:
            if isinstance(state, int):
                results.append(state)
                continue
            fed, relays, counts = state
            if works:
                targets = direct if shift is None else direct | (relays >> shift) & full_row
                if from_entry or fed & bit:
                    fed |= targets
                else:
                    relays |= (
                        sources if column is None else sources | (relays >> column) & each_row
                    ) * targets
            fed &= ~bit
            if relays:
                relays &= ~(dropped | fed * each_row)
            if has_votes:
                fed, relays, counts = ballots.count(fed, relays, counts)
            if fed & _EXIT_BIT:
                results.append(WORKING)
            else:
                results.append(FAILED if hopeless_if_unfed and not fed else (fed, relays, counts))
        return results


class _Ballots:
    """The votes that are open at a turn, and their effect on a state."""

    def __init__(self, sweep: Sweep) -> None:
        self.sweep, self._full_row = sweep, (1 << sweep.width) - 1
        self.open: list[tuple[int, int, int, int, int, int | None]] = []
        self._opening: dict[int, list[int]] = defaultdict(list)
        self._votes: set[int] = set()
        # For each incoming link: the turns over which it matters, and its bit.
        self._inputs = {
            vote: sorted(
                (*sweep.column_spans[source, vote], 1 << sweep.columns.of[source, vote])
                for source in sweep.network.inputs[vote]
            )
            for vote in sweep.votes
        }
        for vote, inputs in self._inputs.items():
            self._opening[min(inputs[0][0], sweep.row_spans.get(vote, (_NEVER,))[0])].append(vote)

    def advance(self, now: int) -> None:
        sweep = self.sweep
        if not sweep.votes:
            return
        self._votes = {
            vote
            for vote in (*self._votes, *self._opening.get(now, ()))
            if sweep.settled[vote] >= now
        }
        self.open = []
        for vote in sorted(self._votes):
            ports = to_come = 0
            for start, end, port in self._inputs[vote]:
                if start <= now <= end:
                    ports |= port
                to_come += end > now
            has_row = vote in sweep.row_spans and sweep.row_spans[vote][0] <= now
            shift = sweep.rows.of[vote] * sweep.width if has_row else None
            awake = self._inputs[vote][0][0] <= now
            self.open.append(
                (
                    vote,
                    sweep.network.needs[vote],
                    ports,
                    to_come,
                    sweep.targets(vote, now) if awake else 0,
                    shift,
                )
            )

    def count(self, fed: int, relays: int, counts: tuple[tuple[int, int], ...]) -> State:
        each_row, full_row = self.sweep.each_row, self._full_row
        gathered, firing = dict(counts), fed
        while firing:
            firing = 0
            for vote, needs, ports, _, direct, shift in self.open:
                if arrived := fed & ports:
                    relays &= ~(arrived * each_row)
                    fed ^= arrived
                    if (count := gathered.get(vote, 0)) != _DECIDED:
                        gathered[vote] = count + arrived.bit_count()
                    if gathered[vote] >= needs:
                        fed |= direct if shift is None else direct | (relays >> shift) & full_row
                        gathered[vote], firing = _DECIDED, 1
        kept = []
        for vote, needs, ports, to_come, _, shift in self.open:
            count = gathered.get(vote, 0)
            if count == _DECIDED or count + to_come < needs:
                count = _DECIDED
                relays &= ~(ports * each_row | (0 if shift is None else full_row << shift))
            if count and to_come:
                kept.append((vote, count))
        return fed, relays & ~(fed * each_row), tuple(kept)
