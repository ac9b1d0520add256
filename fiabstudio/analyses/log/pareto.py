"""The Pareto (ABC) tables and charts, by cause, equipment, part or area."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fiabstudio.analyses.inputs.sample import failure_count
from fiabstudio.analyses.log.columns import CAUSE, CLASS, SHARE, downtime_field
from fiabstudio.analyses.log.costs import JobCosts
from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation.pareto import with_share_drawn
from fiabstudio.core.repairable.log import Intervals
from fiabstudio.core.repairable.pareto import abc_classes, losses_by_label, pareto_order, shares_of
from fiabstudio.results.figure import Axis, Bars, Curve, Figure, LevelBars, Markers, Plot
from fiabstudio.results.table import Field, Style, Table
from fiabstudio.sheets.labels import Labels
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.rounding import nearest
from fiabstudio.support.units import conversion, short_quantity

_MOST_BARS = 12
_MOST_UPRIGHT = 6  # more would be slivers under the cumulative curve
# The label and the ink of classes A, B and C.
_BAR_STYLES: tuple[tuple[Text, int], ...] = (
    (msg("Class A (first 80 %)"), 1),
    (msg("Class B (up to 95 %)"), 0),
    (msg("Class C"), 2),
)


@dataclass(frozen=True, eq=False)
class Ranking:
    """The failures, downtime and cost of each cause, equipment, part or area.

    `field` is the column of the `names`, whose order every array follows.
    """

    field: Field
    names: tuple[str, ...]
    failures: Array
    downtime: Array
    stoppages: tuple[Array, Array]
    downtime_field: Field
    downtime_unit: str
    costs: dict[str, Array]
    cost_fields: tuple[Field, ...]

    @property
    def shares(self) -> Array:
        """Each name's share of the failures."""
        return shares_of(self.failures)

    @property
    def classes(self) -> Array:
        """Each name's class by failures: "A", "B" or "C"."""
        return np.asarray(np.array(["A", "B", "C"])[abc_classes(self.shares)])

    @property
    def _has_several_names(self) -> bool:
        return bool(np.count_nonzero(self.failures) > 1)

    @property
    def _has_downtime(self) -> bool:
        return bool(np.nansum(self.downtime) > 0)

    def _name(self, index: int) -> Text:
        return self.names[index] or msg("(empty)")

    def table(self, table_id: str, title: Message, footnote: Message | None = None) -> Table:
        """The names that have failures, from the one that has most."""
        by_name = {
            self.field.id: np.array(self.names, dtype=object),
            "failures": self.failures,
            "share": self.shares,
            "class": self.classes,
            "downtime": self.downtime,
            "downtime_share": shares_of(self.downtime),
            **self.costs,
        }
        order = pareto_order(self.failures)
        values = {name: column[order] for name, column in by_name.items()}
        values["cumulative_share"] = np.cumsum(values["share"])

        if footnote is None and np.nansum(self.costs["cost"][self.failures == 0]) > 0:
            footnote = msg("Only what had a failure is listed, so some other work is not.")
        has_downtime = self.downtime_field.shown
        columns = (
            self.field,
            fields.FAILURES,
            SHARE,
            Field("cumulative_share", msg("Cumulative"), Style.PERCENT),
            CLASS,
            self.downtime_field,
            Field("downtime_share", msg("Share of downtime"), Style.PERCENT, shown=has_downtime),
            *self.cost_fields,
        )
        return Table(table_id, title, fields=columns, columns=values, footnote=footnote)

    def figures(self, figure_id: str, title: Message) -> list[Figure]:
        """The figure of the Pareto charts by failures and by downtime, if there is a choice."""
        if not self._has_several_names:
            return []

        plots = [
            self._chart(self.failures, msg("Failures"), lambda count: failure_count(int(count)))
        ]
        if self._has_downtime:
            in_words = partial(_downtime_text, unit=self.downtime_unit)
            plots.append(self._chart(self.downtime, msg("Downtime"), in_words))
        return [Figure(figure_id, title, tab=title, plots=tuple(plots))]

    def _chart(self, amounts: Array, title: Message, in_words: Callable[[float], Text]) -> Plot:
        shares = np.nan_to_num(shares_of(amounts))
        order = pareto_order(shares)
        drawn = order[:_MOST_BARS]
        names = [self._name(index) for index in drawn]
        heights, styles = shares[drawn], abc_classes(shares)[drawn]
        if len(order) > _MOST_UPRIGHT:
            label = with_share_drawn(msg("Share (%)"), len(drawn), len(order), heights.sum())
            return Plot(
                x=Axis(label, low=0, percent=True, quantity=msg("Share (%)")),
                y=Axis("", names=tuple(names)),
                series=tuple(_level_bars(heights, list(map(in_words, amounts[drawn])), styles)),
                title=title,
            )

        places, cumulative = np.arange(len(heights), dtype=float), np.cumsum(heights)
        return Plot(
            x=Axis("", names=tuple(names)),
            y=Axis(msg("Share (%)"), low=0, high=1.03, percent=True),
            series=(
                *_bars_by_style(places, heights, styles),
                Curve(places, cumulative, msg("Cumulative"), thin=True),
                Markers(places, cumulative),
            ),
            title=title,
        )


def _downtime_text(downtime: float, unit: str) -> Message:
    """In hours, as the tables give it."""
    return short_quantity(nearest(downtime * conversion(unit, "hours")), "hours")


def _level_bars(shares: Array, amounts: list[Text], styles: Array) -> list[LevelBars]:
    """Each bar ends with its amount."""
    bars = []
    for style, (label, ink) in enumerate(_BAR_STYLES):
        if len(lines := np.flatnonzero(styles == style)):
            texts = [amounts[line] for line in lines]
            bars.append(LevelBars(lines.astype(float), shares[lines], texts, label, ink))
    return bars


def _bars_by_style(places: Array, heights: Array, styles: Array) -> list[Bars]:
    bars = []
    for style, (label, ink) in enumerate(_BAR_STYLES):
        if (which := styles == style).any():
            bars.append(Bars(places[which] - 0.4, places[which] + 0.4, heights[which], label, ink))
    return bars


def ranking_of(field: Field, labels: Labels, intervals: Intervals, costs: JobCosts) -> Ranking:
    """The ranking by one column of the log, given the label of each of its rows."""
    commissionings = len(intervals.log.moment) - len(labels.codes)  # events that have no row
    event_labels = np.pad(labels.codes, (0, commissionings))
    losses = losses_by_label(intervals, event_labels, len(labels.names))

    failure_cost, all_cost, downtime_cost = costs.fields
    if field is CAUSE:  # only failures have a cause
        all_cost = replace(all_cost, shown=False)

    return Ranking(
        field=field,
        names=labels.names,
        failures=losses.failures,
        downtime=losses.downtime,
        stoppages=losses.stoppages,
        downtime_field=downtime_field(intervals),
        downtime_unit=intervals.repair_unit,
        costs=costs.by_label(labels.codes, losses.downtime),
        cost_fields=(failure_cost, all_cost, downtime_cost),
    )
