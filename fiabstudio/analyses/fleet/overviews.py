"""Many rows in one figure: the Pareto chart and the jack-knife diagram."""

import numpy as np

from fiabstudio.analyses.fleet.items import Items
from fiabstudio.analyses.presentation.money import amount, in_currency
from fiabstudio.analyses.presentation.pareto import with_share_drawn
from fiabstudio.results.figure import Axis, Curve, Figure, LevelBars, Markers, Plot, Series
from fiabstudio.results.table import LazyColumn
from fiabstudio.support.arrays import Array, floats
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.units import conversion, with_unit

FIGURES = msg("Figures")
_CLASSES = ((msg("Class A"), 1), (msg("Class B"), 0), (msg("Class C"), 2))
_MOST_NAMED = 6


def overview_figures(
    items: Items, shown: Array, selected: int | None = None, most_bars: int = 15
) -> tuple[Figure, ...]:
    """The figures of the rows `shown` of the main table."""
    figures = (
        _pareto(items, np.sort(shown), selected, most_bars),
        _jack_knife(items, shown, selected),
    )
    return tuple(filter(None, figures))


def _pareto(items: Items, shown: Array, selected: int | None, most_bars: int) -> Figure | None:
    """The largest rows, and the one selected. The title says what share they make."""
    drawn = shown[:most_bars]
    if selected is not None and selected not in drawn:
        drawn = np.append(drawn[:-1], selected)
    groups = items.order[drawn]
    amounts, total = items.amounts[groups], items.amounts[items.order[shown]].sum()
    if not total > 0:
        return None

    def bars(which: Array, label: Text, ink: int | str) -> LevelBars:
        texts = [_bar_text(items, group) for group in groups[which]]
        return LevelBars(
            floats(np.flatnonzero(which)), amounts[which], texts, label, ink, drawn[which]
        )

    is_selected = drawn == selected
    series = [
        bars(which, label, ink)
        for number, (label, ink) in enumerate(_CLASSES)
        if (which := (items.classes[groups] == number) & ~is_selected).any()
    ]
    if is_selected.any():
        series.append(bars(is_selected, "", ""))

    measure = {
        "cost": in_currency(msg("Cost"), items.survey.costs.currency),
        "downtime": with_unit(msg("Downtime"), "hours"),
        "failures": msg("Failures"),
    }[items.ranked_by]
    label = with_share_drawn(measure, len(drawn), len(shown), amounts.sum() / total)
    plot = Plot(
        x=Axis(label, low=0, quantity=measure),
        y=Axis("", names=tuple(map(items.name, groups))),
        series=tuple(series),
    )
    return Figure("pareto", msg("Pareto"), FIGURES, (plot,))


def _bar_text(items: Items, group: int) -> Message:
    failures = int(items.rows.indicators.failures[group])
    if items.ranked_by == "failures":
        return msg("{value}", value=failures)
    value = amount(items.amounts[group], "", digits=3)
    return msg("{value} ({count}×)", value=value, count=failures)


def _jack_knife(items: Items, shown: Array, selected: int | None) -> Figure | None:
    """Knights's (2001) diagram: chronic rows lie to the right, and acute ones at the top."""
    indicators = items.rows.indicators
    mttr = indicators.mttr * conversion(items.rows.intervals.repair_unit, "hours")
    shown = shown[mttr[items.order[shown]] > 0]
    if not len(shown):
        return None
    shown = shown[np.argsort(-items.hours[items.order[shown]], kind="stable")]
    if selected is not None and selected in shown:
        shown = np.append(selected, shown[shown != selected])
    groups = items.order[shown]
    x, y = floats(indicators.failures[groups]), mttr[groups]

    def markers(count: int, ink: int, named: int) -> Markers:
        names = LazyColumn(count, lambda index: items.name(groups[index]))
        return Markers(x[:count], y[:count], ink=ink, items=shown[:count], names=names, named=named)

    across, up = (np.array([values.min() / 1.4, values.max() * 1.4]) for values in (x, y))
    usual_count, usual_mttr = x.mean(), x @ y / x.sum()
    series: list[Series] = [
        Curve(np.full(2, usual_count), up, msg("Means"), ink=6, thin=True),
        Curve(across, np.full(2, usual_mttr), ink=6, thin=True),
        Curve(across, usual_count * usual_mttr / across, msg("Mean downtime"), ink=2, thin=True),
        markers(len(shown), ink=0, named=_MOST_NAMED),
    ]
    if shown[0] == selected:
        series.append(markers(1, ink=1, named=0))
    plot = Plot(
        x=Axis(msg("Failures"), "log", float(across[0]), float(across[1])),
        y=Axis(with_unit(msg("MTTR"), "hours"), "log", float(up[0]), float(up[1])),
        series=tuple(series),
    )
    return Figure("jack_knife", msg("Jack-knife diagram"), FIGURES, (plot,))
