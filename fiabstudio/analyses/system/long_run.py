"""The section of the result on downtime, when blocks depend on each other or are proof-tested."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.analyses.system import proof_tests
from fiabstudio.analyses.system.downtime import (
    downtime_figure,
    downtime_tables,
    endless_life_sentence,
    yearly_figures,
)
from fiabstudio.analyses.system.ranking import leaders_of, sub_diagram_members
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.systems.dependence.common_causes import is_common_event
from fiabstudio.core.systems.dependence.long_run import LongRun
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.downtime import HOURS_A_YEAR
from fiabstudio.results.figure import Figure
from fiabstudio.results.result import KeyFigure
from fiabstudio.results.table import Table
from fiabstudio.support import rounding
from fiabstudio.support.language import Message, first_few, msg
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.units import brief, conversion, convertible, quantity

_NOISIEST = 0.3  # as a share of the estimate, the widest margin that needs no warning
_MOST = 0.5  # of the downtime: a common cause that makes more is named before its blocks
_ALWAYS = 1 - 1e-9


class LongRunSection:
    """The long-run availability or the PFDavg, and the blocks ranked by the downtime they cause."""

    is_empty = False

    def __init__(
        self,
        diagram: Diagram,
        solved: LongRun,
        confidence: Confidence,
        without_causes: Callable[[str], dict[str, float]],
    ) -> None:
        """`without_causes` gives the unavailability without each common cause of a block."""
        self._without_causes = without_causes
        self.solved, self._confidence = solved, confidence
        self._unit, self._down = solved.components.unit, solved.unavailability
        self._margin, self._frequency_margin = solved.margins(confidence)
        self._is_tested = solved.components.any_tested
        self._is_unmeasured = solved.is_unmeasured

        names, own = solved.components.names, solved.own_unavailability()
        self._own = {names[index]: HOURS_A_YEAR * share for index, share in own.items()}
        groups = sub_diagram_members(diagram, names)
        caused = solved.caused_by([*([index] for index in own), *map(list, groups.values())])
        self._is_ranked = caused is not None
        hours = [] if caused is None else (HOURS_A_YEAR * caused).tolist()
        self._by_block = dict(zip(self._own, hours, strict=False))
        self._by_group = dict(zip(groups, hours[len(own) :], strict=False))

    @property
    def _bounds(self) -> tuple[float, float]:
        """Those of the unavailability; NaN if it is exact."""
        if not self.solved.is_simulated or self._is_unmeasured:
            return math.nan, math.nan
        return max(self._down - self._margin, 0.0), min(self._down + self._margin, 1.0)

    def summary(self) -> dict[str, float]:
        if self._is_unmeasured:
            return dict.fromkeys(("availability", "downtime_per_year"), math.nan)
        down, frequency = self._down, self.solved.frequency
        values = {"availability": 1 - down, "unavailability": down}
        values["downtime_per_year"] = HOURS_A_YEAR * down
        if self.solved.is_simulated:
            lower, upper = self._bounds
            values |= {"availability_lower": 1 - upper, "availability_upper": 1 - lower}
        if self._is_tested:
            values |= proof_tests.summary(self.solved, self._margin)

        # A block of fixed reliability adds to the time down, but not to the number of stoppages.
        is_fixed = any(each.fixed_unreliability for each in self.solved.components)
        if frequency > self._frequency_margin and not is_fixed:
            values |= {"mut": (1 - down) / frequency, "mdt": down / frequency}
            values["mtbf"] = 1 / frequency
            if self._unit and convertible("hours", self._unit):
                year = HOURS_A_YEAR * conversion("hours", self._unit)
                values["stoppages_per_year"] = frequency * year
        return values

    def key_figures(self) -> tuple[KeyFigure, ...] | None:
        """Its own key figures; None if they are those of any repaired system."""
        level, (lower, upper) = self._confidence.level, self._bounds
        if self._is_tested and self._is_unmeasured:
            return proof_tests.unmeasured_key_figures()
        if self._is_tested:
            return proof_tests.key_figures(self.summary(), key.Limits(lower, upper, level))
        if not self.solved.is_simulated:
            return None

        values = self.summary()
        detail = msg("too rare to simulate") if self._is_unmeasured else ""
        up = key.Limits(1 - upper, 1 - lower, level)
        hours = key.Limits(HOURS_A_YEAR * lower, HOURS_A_YEAR * upper, level)
        share, down = values["availability"], values["downtime_per_year"]
        figures = [
            key.share_figure("availability", msg("Availability"), share, up, detail=detail),
            key.time_figure(
                "downtime_per_year", msg("Downtime a year"), "hours", down, hours, detail=detail
            ),
        ]
        if count := values.get("stoppages_per_year"):
            margin = count * self._frequency_margin / self.solved.frequency
            limits, label = (
                key.Limits(count - margin, count + margin, level),
                msg("Stoppages a year"),
            )
            figures.insert(1, key.number_figure("stoppages_per_year", label, count, limits))
        if "mtbf" in values:
            mtbf, mut = (rounding.nearest(values[name], 2) for name in ("mtbf", "mut"))
            detail, label = msg("MUT {time}", time=brief(mut, self._unit)), msg("MTBF with repair")
            figures.append(key.time_figure("mtbf", label, self._unit, mtbf, detail=detail))
        if len(figures) < 3:
            size = sum(not is_common_event(block) for block in self.solved.blocks)
            figures.append(key.count_figure("blocks", msg("Blocks"), size))
        return tuple(figures)

    def conclusions(self, without_repair: Message) -> list[Message]:
        closing = msg("Without repair — {text}", text=without_repair)
        if self._is_tested:
            closing = msg("With no tests or repairs — {text}", text=without_repair)
        return [self._opening(), *self._ranking_sentences(), closing]

    def _opening(self) -> Message:
        if self._is_unmeasured and self._is_tested:
            return msg(
                "The mean probability of failure on demand (PFDavg) is too low for this simulation "
                "to measure."
            )
        if self._is_unmeasured:
            return msg("With repairs, stoppages are too rare for this simulation to measure.")
        if self._is_tested:
            return proof_tests.conclusion(self.solved, self._margin)

        hours, values = HOURS_A_YEAR * self._down, self.summary()
        if not self.solved.is_simulated:
            return msg(
                "With repairs the system is available {share:%} of the time: {figures}.",
                share=1 - self._down,
                figures=yearly_figures(values, self._unit, quantity(hours, "hours")),
            )
        margin = rounding.up(HOURS_A_YEAR * self._margin, 1)
        down = msg("{hours:2} ± {margin:1} hours", hours=hours, margin=margin)
        rough = {name: rounding.nearest(value, 2) for name, value in values.items()}
        return msg(
            "By simulation, with repairs the system is available about {share:%} of the time: "
            "{figures}.",
            share=1 - self._down,
            figures=yearly_figures(rough, self._unit, down),
        )

    def _ranking_sentences(self) -> Iterator[Message]:
        lost = self.solved.never_restored
        if self._down < _ALWAYS:  # with two lost in series, neither alone accounts for anything
            lost = [name for name in lost if self._by_block.get(name)]
        if lost:
            yield advice(
                msg(
                    "Give a repair law or a proof test to {names}, unless a failure there is "
                    "final.",
                    names=first_few(lost),
                )
            )
            return

        leaders = leaders_of(self._by_block, HOURS_A_YEAR * self._margin)
        if not leaders:
            return
        for cause, left in sorted(self._without_causes(leaders[0]).items(), key=lambda c: c[1]):
            if left < (1 - _MOST) * (self._down - self._margin):
                share = 1 - left / self._down
                yield advice(
                    msg(
                        "Look at the common cause {name} first: without it, about {share:%} of "
                        "the time down would go.",
                        name=cause,
                        share=rounding.nearest(share, 2) if self._margin else share,
                    )
                )
                return

        share = self._by_block[leaders[0]] / (HOURS_A_YEAR * self._down)
        names = first_few(leaders)
        if len(leaders) == 1:
            sentence = msg(
                "Look at “{name}” first: it accounts for {share:%} of the time down.",
                name=leaders[0],
                share=share,
            )
        else:
            sentence = msg(
                "Look at {names} first: each accounts for about {share:%} of the time down.",
                names=names,
                share=share,
            )
        yield advice(sentence)

    def tints(self) -> dict[str, float]:
        return self._by_block | self._by_group

    def tables(self) -> list[Table]:
        def rows(caused: dict[str, float]) -> fields.Rows:
            total = HOURS_A_YEAR * self._down
            ranked = sorted(caused.items(), key=lambda item: -float(f"{item[1]:.9g}"))
            return [
                {"block": name, "hours_saved_per_year": hours, "share": total and hours / total}
                for name, hours in ranked
            ]

        meaning = msg("The hours a year of stoppage that putting it back to work would end")
        if self._is_unmeasured:  # a zero would read as a result
            unknown = dict.fromkeys(("hours_saved_per_year", "share"), math.nan)
            seen: fields.Rows = [
                {"block": name, **unknown, "hours_down_per_year": hours or math.nan}
                for name, hours in self._own.items()
            ]
            return downtime_tables(seen, [], meaning)

        blocks = rows(self._by_block) or [{"block": name} for name in self._own]
        blocks = [{**row, "hours_down_per_year": self._own[row["block"]]} for row in blocks]
        return downtime_tables(blocks, rows(self._by_group), meaning)

    def figures(self) -> list[Figure]:
        hours = np.array(list(self._by_block.values()))
        return [*proof_tests.figures(self.solved), *downtime_figure(list(self._by_block), hours)]

    def notes(self) -> Iterator[Note]:
        solved = self.solved
        # With no noise at all, the simulated blocks never stopped the system.
        is_steady = 1e-9 * self._down < self._margin < _NOISIEST * self._down
        if solved.is_simulated and self._down < _ALWAYS and (solved.seldom_down or not is_steady):
            message = msg(
                "The simulation saw too few stoppages: the downtime is rough, and may be "
                "understated. Raise “Simulated samples”."
            )
            if solved.seldom_down:
                message = msg(
                    "The simulation saw {names} down too seldom: the downtime that they cause may "
                    "be understated. Raise “Simulated samples”.",
                    names=first_few(solved.seldom_down),
                )
            yield warning("rare_stoppages", message)
        if endless := solved.endless:
            yield warning("infinite_mean_life", endless_life_sentence(first_few(endless)))
        if not self._is_ranked:
            message = msg("Too many blocks depend on each other to rank them by downtime.")
            yield info("ranking_withheld", message)
        if self._is_tested:
            yield from proof_tests.notes(solved)
