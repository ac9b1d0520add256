"""The section of the result that opens it when there are repairs: who causes the downtime."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.system.ranking import falling_order, leaders_of, sub_diagram_members
from fiabstudio.core.systems.availability import component_steady_states
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.downtime import HOURS_A_YEAR, Downtime, DowntimeSolver
from fiabstudio.results.figure import Axis, Bars, Figure, Plot
from fiabstudio.results.table import Field, Style, Table
from fiabstudio.support import rounding
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, first_few, msg, plural
from fiabstudio.support.units import conversion, convertible, quantity

TITLE = msg("Downtime by block")
_SAVED = msg("Downtime caused (h/year)")
_MOST_BARS = 12
# An assumption goes in the sentence if it multiplies the downtime by this much.
_MATTERS = 1.5
# Simulated savings within this many standard errors of the highest cannot be told from it.
_TIE = 4
# A simulated frequency of stoppages is given only if its standard error is under this share of it.
_NOISIEST = 0.1


class DowntimeSection:
    """The long-run availability, and the blocks ranked by the downtime that they cause.

    The section is empty if no block has a repair law.
    """

    def __init__(self, diagram: Diagram, components: Components, solve: DowntimeSolver) -> None:
        self._components, self._solve, self._names = components, solve, components.names
        self.is_empty = not components.any_repaired
        if self.is_empty:
            return

        self._groups = sub_diagram_members(diagram, self._names)
        states = component_steady_states(components)
        assert states.density is not None
        self._down = states.failed[:, 0]
        self.as_drawn = solve(self._down, list(self._groups.values()))
        self._frequency = self._stoppage_frequency(states.density[:, 0])

        # Blocks that are lost for good would hide the others, which are then ranked without them.
        self._unrepaired = np.array([bool(each.life and not each.repair) for each in components])
        self._before_loss = self._without(self._unrepaired)
        # A block that ends up with a unit that never fails has no long-run downtime to rank it by.
        repaired = np.array([each.repair is not None for each in components])
        self._endless = repaired & (self._down == 0)

    def _stoppage_frequency(self, failure_frequencies: Array) -> float:
        """Stoppages per unit of time; NaN if there are none, or if they cannot be counted.

        Each block's failures count by its Birnbaum importance: the downtime that it causes, over
        its own. A block of fixed reliability has no frequency.
        """
        if any(each.fixed_unreliability for each in self._components):
            return math.nan
        weights = failure_frequencies / np.where(self._down > 0, self._down, 1)
        frequency = float(weights @ self.as_drawn.saved)
        noise = float(np.linalg.norm(weights * self.as_drawn.saved_std_error))
        return frequency if noise < _NOISIEST * frequency else math.nan

    def summary(self) -> dict[str, float]:
        """The mean up and down times, their sum the MTBF, and the stoppages a year if known."""
        if self.is_empty or math.isnan(self._frequency):
            return {}
        unit, down = self._components.unit, self.as_drawn.unavailability
        values = {"mut": (1 - down) / self._frequency, "mdt": down / self._frequency}
        values["mtbf"] = 1 / self._frequency
        if unit and convertible("hours", unit):
            values["stoppages_per_year"] = (
                self._frequency * HOURS_A_YEAR * conversion("hours", unit)
            )
        if self.as_drawn.is_simulated:
            return {name: rounding.nearest(value, 2) for name, value in values.items()}
        return values

    def conclusions(self, without_repair: Message) -> list[Message]:
        """Availability and the ranking, if there are repairs; then the sentence on reliability."""
        if self.is_empty:
            return [without_repair]
        if self._before_loss:
            opening = self._loss_sentences(self._before_loss)
        else:
            opening = [self._availability_sentence(), *self._ranking_sentences()]
        return [
            *opening,
            *self._fixed_sentences(),
            *self._endless_life_sentences(),
            msg("Without repair — {text}", text=without_repair),
        ]

    def tints(self) -> dict[str, float]:
        """The hours a year that each block causes, a sub-diagram counting as a whole."""
        return self._by_block(self.as_drawn) | self._by_group()

    def _by_block(self, downtime: Downtime) -> dict[str, float]:
        return dict(zip(self._names, (HOURS_A_YEAR * downtime.saved).tolist(), strict=True))

    def _by_group(self) -> dict[str, float]:
        hours = HOURS_A_YEAR * self.as_drawn.saved_by_group
        return dict(zip(self._groups, hours.tolist(), strict=True))

    def _named(self, chosen: Array) -> tuple[str, ...]:
        return first_few([self._names[index] for index in np.flatnonzero(chosen)])

    def _without(self, perfect: Array) -> Downtime | None:
        """The downtime if these components never failed; None if that changes little."""
        if not perfect.any():
            return None
        other = self._solve(np.where(perfect, 0.0, self._down), [])
        return other if self.as_drawn.unavailability > _MATTERS * other.unavailability else None

    def _availability_sentence(self) -> Message:
        downtime = self.as_drawn
        share, hours = 1 - downtime.unavailability, HOURS_A_YEAR * downtime.unavailability
        if downtime.is_simulated and not hours:
            return msg("With repairs, stoppages are too rare for this simulation to measure.")

        down = quantity(hours, "hours")
        if downtime.is_simulated:
            margin = 2 * HOURS_A_YEAR * downtime.std_error
            down = msg("{hours:2} ± {margin:1} hours", hours=hours, margin=margin)
        figures = yearly_figures(self.summary(), self._components.unit, down)
        if downtime.is_simulated:
            return msg(
                "By simulation, with repairs the system is available about {share:%} of the time: "
                "{figures}.",
                share=share,
                figures=figures,
            )
        return msg(
            "With repairs the system is available {share:%} of the time: {figures}.",
            share=share,
            figures=figures,
        )

    def _leaders(self, downtime: Downtime) -> tuple[list[str], float]:
        hours = self._by_block(downtime)
        margin = _TIE * HOURS_A_YEAR * downtime.saved_std_error[downtime.saved.argmax()]
        return leaders_of(hours, margin), max(hours.values())

    def _ranking_sentences(self) -> Iterator[Message]:
        leaders, hours = self._leaders(self.as_drawn)
        if not leaders or self._endless.any():
            return
        if self.as_drawn.is_simulated:
            if len(leaders) > 1:
                yield msg(
                    "This simulation cannot tell which of {names} causes the most downtime.",
                    names=first_few(leaders),
                )
                return
            hours = float(f"{hours:.2g}")
        if len(leaders) == 1:
            sentence = msg(
                "Improve “{name}” first: it causes the most downtime, {hours} a year.",
                name=leaders[0],
                hours=quantity(hours, "hours"),
            )
        else:
            sentence = msg(
                "The most downtime comes from {names}: making any one perfect would save "
                "{hours} a year.",
                names=first_few(leaders),
                hours=quantity(hours, "hours"),
            )
        yield advice(sentence)

        groups = self._by_group()
        for name in leaders_of(groups)[:1]:
            if groups[name] > 1.05 * hours:
                yield msg(
                    "Taken as a whole, the sub-diagram “{name}” causes {hours} a year.",
                    name=name,
                    hours=quantity(groups[name], "hours"),
                )

    def _loss_sentences(self, before: Downtime) -> list[Message]:
        names = self._named(self._unrepaired)
        sentences = [
            msg(
                "With no repair law for {names}, the long-run availability is {share:%}; without "
                "those failures it would be {other:%}.",
                names=names,
                share=1 - self.as_drawn.unavailability,
                other=1 - before.unavailability,
            ),
            advice(
                msg("Give a repair law to {names}, unless a failure there is final.", names=names)
            ),
        ]
        leaders, hours = self._leaders(before)
        if leaders:
            sentence = msg(
                "Among the other blocks, the most downtime comes from {names}: {hours} a year.",
                names=first_few(leaders),
                hours=quantity(hours, "hours"),
            )
            sentences.append(advice(sentence))
        return sentences

    def _fixed_sentences(self) -> Iterator[Message]:
        fixed = np.array([each.fixed_unreliability > 0 for each in self._components])
        if other := self._without(fixed):
            yield msg(
                "That takes the fixed reliability of {names} as an availability. Without it, the "
                "system is down {hours} a year.",
                names=self._named(fixed),
                hours=quantity(HOURS_A_YEAR * other.unavailability, "hours"),
            )

    def _endless_life_sentences(self) -> Iterator[Message]:
        if self._endless.any():
            yield endless_life_sentence(self._named(self._endless))

    def tables(self) -> list[Table]:
        """The blocks, then the sub-diagrams as wholes. Both are empty without repairs."""
        blocks, groups = ([], []) if self.is_empty else (self._block_rows(), self._group_rows())
        meaning = msg("The hours of system downtime a year that would go if it never failed")
        return downtime_tables(blocks, groups, meaning)

    def _saving_row(self, name: str, hours: float) -> dict[str, object]:
        total = HOURS_A_YEAR * self.as_drawn.unavailability
        return {
            "block": name,
            "hours_saved_per_year": hours,
            "share": hours / total if total else 0,
        }

    def _block_rows(self) -> fields.Rows:
        downtime, before = self.as_drawn, self._before_loss
        order = falling_order(before.saved) if before else np.arange(len(self._names))
        rows: fields.Rows = []
        for index in order[falling_order(downtime.saved[order])]:
            row = self._saving_row(self._names[index], HOURS_A_YEAR * downtime.saved[index])
            row["hours_down_per_year"] = HOURS_A_YEAR * self._down[index]
            if downtime.is_simulated:
                row["std_error"] = HOURS_A_YEAR * downtime.saved_std_error[index]
            if before and not self._unrepaired[index]:
                row["hours_saved_before_loss"] = HOURS_A_YEAR * before.saved[index]
            rows.append(row)
        return rows

    def _group_rows(self) -> fields.Rows:
        groups = sorted(self._by_group().items(), key=lambda item: -item[1])
        return [self._saving_row(name, hours) for name, hours in groups]

    def figures(self) -> list[Figure]:
        if self.is_empty:
            return []
        return downtime_figure(self._names, HOURS_A_YEAR * self.as_drawn.saved)


def endless_life_sentence(names: tuple[str, ...]) -> Message:
    return msg(
        "These long-run figures count no downtime for {names}, whose mean life is "
        "infinite. The first years will be worse.",
        names=names,
    )


def yearly_figures(values: Mapping[str, float], unit: str, down: Message) -> Message:
    """The downtime, with the stoppages and the MTBF as far as they are known."""
    if "mtbf" not in values:
        return msg("{hours} down a year", hours=down)
    mtbf = quantity(values["mtbf"], unit)
    if "stoppages_per_year" not in values:
        return msg("{hours} down a year, MTBF {mtbf}", hours=down, mtbf=mtbf)

    count = rounding.spoken(values["stoppages_per_year"])
    return msg(
        "{stoppages} and {hours} down a year, MTBF {mtbf}",
        stoppages=plural("{n:7} stoppage", "{n:7} stoppages", 1).with_count(count),
        hours=down,
        mtbf=mtbf,
    )


def downtime_tables(blocks: fields.Rows, groups: fields.Rows, meaning: Message) -> list[Table]:
    """The tables by block and by sub-diagram. `meaning` explains the downtime caused."""
    block = Field("block", msg("Block"), Style.TEXT)
    saved = Field("hours_saved_per_year", _SAVED, Style.ROUGH, meaning=meaning)
    share = Field("share", msg("Share of the downtime"), Style.PERCENT)
    columns = (
        block,
        saved,
        fields.STD_ERROR,
        share,
        Field("hours_down_per_year", msg("Own downtime (h/year)"), Style.ROUGH),
        Field("hours_saved_before_loss", msg("While unrepaired blocks last (h/year)")),
    )
    footnote = msg(
        "A year is 8,760 hours of service. Redundant blocks cause the same stoppages, so "
        "shares need not add up to 100 %."
    )
    title = msg("Downtime by sub-diagram")
    return [
        fields.table_of("downtime", TITLE, columns, blocks, footnote=footnote),
        fields.table_of("sub_diagram_downtime", title, (block, saved, share), groups),
    ]


def downtime_figure(names: Sequence[str], hours: Array) -> list[Figure]:
    """A bar for each of the blocks that cause the most downtime; no figure if none causes any."""
    if not hours.any():
        return []
    order = falling_order(hours)[:_MOST_BARS]
    centres = np.arange(len(order), dtype=float)
    plot = Plot(
        x=Axis(msg("Block"), names=tuple(names[index] for index in order)),
        y=Axis(_SAVED, low=0),
        series=(Bars(centres - 0.35, centres + 0.35, hours[order], ink=0),),
    )
    return [Figure("downtime", TITLE, tab=msg("Pareto"), plots=(plot,))]
