"""The section of the result on minimal cut sets."""

from itertools import islice

import numpy as np

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.core.trees.cut_sets import CutSets, minimal_cut_sets
from fiabstudio.core.trees.decision_graph import DecisionGraph
from fiabstudio.core.trees.logic import Logic
from fiabstudio.results.result import KeyFigure
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, msg
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.progress import Context

_ORDER = Field("order", msg("Order"), Style.COUNT, meaning=msg("The number of events in a cut set"))
_SHARE = Field(
    "share",
    msg("Weight"),
    Style.PERCENT,
    meaning=msg("Its share of the sum of the probabilities of all the cut sets"),
)
_SET_COLUMNS = (
    _ORDER,
    Field("events", msg("Events"), Style.TEXT),
    Field("probability", msg("Probability"), Style.PROBABILITY),
    _SHARE,
)
_ORDER_COLUMNS = (
    _ORDER,
    Field("count", msg("Cut sets"), Style.COUNT),
    Field("probability", msg("Sum of probabilities"), Style.PROBABILITY),
    _SHARE,
)
_MOST_NAMES = 2_000_000  # in the list, whatever the number of sets asked for


class CutSetsSection:
    """The cut sets: how many there are of each order, and the `most` that come first.

    With the events' `probabilities`, the most probable come first, and otherwise those of lowest
    order. `when` names the time of the probabilities, if they have one.
    """

    def __init__(
        self,
        logic: Logic,
        graph: DecisionGraph,
        most: int,
        context: Context,
        probabilities: Array | None = None,
        when: Message | None = None,
    ) -> None:
        self._names, self._probabilities, self._when = logic.events, probabilities, when
        self._sets: fields.Rows = []
        self._orders: fields.Rows = []
        self.count: int | None = None
        self._is_asked = bool(most)
        self._is_coherent = not logic.negating_gates
        if most and (found := minimal_cut_sets(graph, self._is_coherent, context.part(0, 2))):
            self._describe(found, most, context.part(1, 2))

    def _describe(self, found: CutSets, most: int, context: Context) -> None:
        self.count, ones = found.count(), np.ones(len(self._names))
        chances = ones * np.nan if self._probabilities is None else self._probabilities
        counts = found.sums_by_order(ones, context.part(0, 2))
        sums = found.sums_by_order(chances, context.part(1, 2))
        total = sums.sum() or np.nan

        self._orders = [
            {
                "order": order,
                "count": int(count) if count < 2**53 else count,  # past that, it is rounded
                "probability": sums[order],
                "share": sums[order] / total,
            }
            for order, count in enumerate(counts)
            if count
        ]
        room = _MOST_NAMES
        for members in islice(found.likeliest(np.nan_to_num(chances, nan=0.5), context), most):
            probability = chances[list(members)].prod()
            self._sets.append(
                {
                    "order": len(members),
                    "events": tuple(self._names[member] for member in members),
                    "probability": probability,
                    "share": probability / total,
                }
            )
            if (room := room - len(members)) < 0:
                break

    @property
    def lowest_order(self) -> int | None:
        return self._orders[0]["order"] if self._orders else None

    def key_figures(self) -> list[KeyFigure]:
        if self.count is None:
            return []
        lowest = self.lowest_order
        detail = "" if lowest is None else msg("lowest order: {order}", order=lowest)
        meaning = msg("The smallest combinations of events that give the top event")
        label = msg("Cut sets")
        return [key.count_figure("cut_sets", label, self.count, detail=detail, meaning=meaning)]

    def tables(self) -> list[Table]:
        listed = msg("A cut set gives the top event when all its events have occurred.")
        if not self._is_coherent:
            listed = msg(
                "With NOT or XOR gates, a cut set is sure to give the top event only if no other "
                "event has occurred. Its probability leaves out the events that must not occur, so "
                "it can far exceed that of the top event."
            )
        if self._when:
            chances = msg("The probabilities are those {when}.", when=self._when)
            listed = msg("{first} {second}", first=listed, second=chances)
        by_order = None
        if self._probabilities is not None and not self._is_coherent:
            by_order = msg(
                "These sums leave out the events that must not occur: they are no estimate of the "
                "probability of the top event, and the weights are not shares of the risk."
            )
        elif self._probabilities is not None:
            by_order = msg(
                "Cut sets can occur together, so the sum of their probabilities can exceed that "
                "of the top event."
            )
        title = msg("Cut sets by order")
        return [
            fields.table_of("cut_sets", msg("Cut sets"), _SET_COLUMNS, self._sets, footnote=listed),
            fields.table_of(
                "orders", title, _ORDER_COLUMNS, self._orders, Place.MAIN, footnote=by_order
            ),
        ]

    def notes(self) -> list[Note]:
        if self._is_asked and self.count is None:
            message = msg(
                "The cut sets of this tree are too entangled to count in the memory and time "
                "allowed. The other results do not depend on them."
            )
            return [warning("sets_not_counted", message)]
        if self.count and self.count > len(self._sets):
            message = msg(
                "{sets}: the first {shown} of {count} are listed.",
                sets=msg("Cut sets"),
                shown=len(self._sets),
                count=self.count,
            )
            return [info("list_truncated", message)]
        return []
