"""A decision diagram as plain arrays, evaluated a level at a time.

Decision diagrams are Bryant's (1986), and their use for fault trees is Rauzy's (1993).
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fiabstudio.support.arrays import Array, floats
from fiabstudio.support.progress import Context

# The two terminal nodes. In a diagram of sets, they are "no set" and "the empty set alone".
FALSE, TRUE = 0, 1
VALUES_AT_ONCE = 8_000_000


class Level(NamedTuple):
    """The nodes that test one event, and where each leads if it has occurred or not."""

    event: int
    nodes: slice
    high: Array
    low: Array


class Conditionals(NamedTuple):
    """The probability of the top given that each event has occurred, and given that it has not.

    `birnbaum` is the difference, computed so that it keeps its digits.
    """

    if_occurred: Array
    if_not: Array
    birnbaum: Array


@dataclass(frozen=True, eq=False)
class DecisionGraph:
    """Nodes numbered from the bottom up, level after level, the two terminals first.

    Node i tests the event `events[i]`, and leads to `high[i]` if it has occurred, or else `low[i]`.
    `order` lists all the events from the top down, including those that no node tests.
    """

    events: Array
    high: Array
    low: Array
    root: int
    order: tuple[int, ...]

    def __len__(self) -> int:
        return len(self.events)

    def levels(self) -> Iterator[Level]:
        """From the bottom up."""
        starts = (np.flatnonzero(np.diff(self.events)) + 1).tolist()
        for start, stop in zip(starts, [*starts[1:], len(self)], strict=False):
            nodes = slice(start, stop)
            yield Level(int(self.events[start]), nodes, self.high[nodes], self.low[nodes])

    def probability(self, occurred: Array, absent: Array, context: Context) -> Array:
        """The probability of reaching `TRUE`, for each column of the events' probabilities.

        Both an event's probability and its complement are given, so that nothing is subtracted.
        """
        columns, step = occurred.shape[1], max(1, VALUES_AT_ONCE // len(self))
        parts = [np.empty(0)]
        for start in range(0, columns, step):
            context.report(start / columns)
            some = np.s_[:, start : start + step]
            parts.append(self._values(occurred[some], absent[some], TRUE)[self.root].copy())
        return floats(np.minimum(np.concatenate(parts), 1))

    def _values(self, occurred: Array, absent: Array, terminal: int) -> Array:
        """From each node, the probability of ending at a terminal."""
        values = np.zeros((len(self), *occurred.shape[1:]))
        values[terminal] = 1
        for event, nodes, high, low in self.levels():
            values[nodes] = values.take(high, 0) * occurred[event]
            values[nodes] += values.take(low, 0) * absent[event]
        return values

    def conditionals(self, occurred: Array, absent: Array) -> Conditionals:
        """For all the events, from one pass up and one down (Dutuit and Rauzy, 2001)."""
        to_true, to_false = (self._values(occurred, absent, end) for end in (TRUE, FALSE))
        count = len(self.order)
        depth_of = np.append(np.argsort(self.order), count).astype(int)  # terminals test event −1
        depths = depth_of[self.events]

        reach = np.zeros(len(self))
        reach[self.root] = 1
        # By depth, the probability of the paths to TRUE that do not test that event.
        untested = np.zeros(count)
        untested[: depths[self.root]] = to_true[self.root]
        if_occurred, if_not, birnbaum = np.zeros((3, count))

        for event, nodes, high, low in reversed(list(self.levels())):
            here, depth = reach[nodes], depth_of[event]
            true_if, true_unless = to_true[high], to_true[low]
            if_occurred[event], if_not[event] = here @ true_if, here @ true_unless
            is_rare = true_unless < 0.5
            gain = np.where(is_rare, true_if - true_unless, to_false[low] - to_false[high])
            birnbaum[event] = here @ gain

            targets = np.concatenate([high, low])
            flow = np.concatenate([here * occurred[event], here * absent[event]])
            np.add.at(reach, targets, flow)
            # Sums alone: an event that the top cannot do without must get exactly zero.
            by_jump = np.bincount(depths[targets] - depth - 1, flow * to_true[targets])
            passing = by_jump[:0:-1].cumsum()[::-1]
            untested[depth + 1 : depth + 1 + len(passing)] += passing

        by_event = untested[depth_of[:count]]
        return Conditionals(if_occurred + by_event, if_not + by_event, birnbaum)
