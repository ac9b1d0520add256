"""The top event of a fault tree: its exact probability, and what matters to it.

With Q its probability, Q⁺ the same if a basic event of probability q has occurred, and Q⁻ if not:

- Birnbaum's measure is Q⁺ − Q⁻;
- the Fussell-Vesely measure is 1 − Q⁻/Q, as for block diagrams;
- the diagnostic importance is q·Q⁺/Q, the probability of the event given the top;
- the risk achievement and reduction worths are Q⁺/Q and Q/Q⁻.
"""

from dataclasses import dataclass

import numpy as np

from fiabstudio.core.trees.decision_graph import TRUE, DecisionGraph
from fiabstudio.core.trees.events import Events
from fiabstudio.support.arrays import Array, floats, quiet
from fiabstudio.support.progress import Context


@dataclass(frozen=True, eq=False)
class Importance:
    """The importance measures at one time, by the number of each event."""

    probability: Array
    birnbaum: Array
    fussell_vesely: Array
    diagnostic: Array
    achievement_worth: Array
    reduction_worth: Array

    @property
    def ranking(self) -> Array:
        """The events' numbers, the largest share of the risk first. Rounding shuffles no equals."""
        shares, birnbaum = np.nan_to_num(self.fussell_vesely), self.birnbaum
        return np.lexsort((-_ten_digits(birnbaum), -_ten_digits(shares)))


def _ten_digits(values: Array) -> Array:
    return floats([float(f"{value:.10g}") for value in values])


@dataclass(frozen=True, eq=False)
class TopEvent:
    """The decision diagram of a tree, with the probabilities of its events."""

    graph: DecisionGraph
    events: Events

    def probability(self, times: Array, context: Context) -> Array:
        return self.graph.probability(*self.events.at(times), context)

    @quiet
    def importance(self, time: float) -> Importance:
        occurred, absent = (column[:, 0] for column in self.events.at(floats([time])))
        given = self.graph.conditionals(occurred, absent)
        top = occurred * given.if_occurred + absent * given.if_not
        return Importance(
            probability=occurred,
            birnbaum=given.birnbaum,
            fussell_vesely=occurred * given.birnbaum / top + 0.0,
            diagnostic=occurred * given.if_occurred / top,
            achievement_worth=given.if_occurred / top,
            reduction_worth=top / given.if_not,
        )


def single_causes(graph: DecisionGraph) -> list[int]:
    """The events that give the top when they alone have occurred, and without which it does not."""
    ends = _ends_at_rest(graph)
    found, node = [], graph.root
    while node > TRUE and not ends[graph.root]:
        if ends[graph.high[node]]:
            found.append(graph.events.item(node))
        node = graph.low.item(node)
    return sorted(found)


def holds_at_rest(graph: DecisionGraph) -> bool:
    """Whether the top holds while no basic event has occurred."""
    node = graph.root
    while node > TRUE:
        node = graph.low.item(node)
    return node == TRUE


def _ends_at_rest(graph: DecisionGraph) -> Array:
    """For each node, whether it leads to `TRUE` if none of the events below has occurred."""
    ends: Array = np.arange(len(graph)) == TRUE
    for level in graph.levels():
        ends[level.nodes] = ends[level.low]
    return ends
