"""The section of the result on which blocks matter most."""

import numpy as np

from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.system.ranking import falling_order, leaders_of
from fiabstudio.analyses.system.times import Times
from fiabstudio.core.systems.importance import (
    Importance,
    importance_at,
    saved_by_a_switch,
    single_points_of_failure,
)
from fiabstudio.core.systems.life_gain import mean_life_gains
from fiabstudio.core.systems.system import System
from fiabstudio.results.figure import Axis, Bars, Figure, Plot
from fiabstudio.results.table import Field, Style, Table
from fiabstudio.support.language import Message, first_few, msg, plural
from fiabstudio.support.notes import Note, info
from fiabstudio.support.units import with_unit

_MOST_BARS = 12
_BAR_WIDTH = 0.4
# Each id is also a field of `Importance`.
_MEASURES = (
    Field("reliability", "R", Style.PROBABILITY),
    Field(
        "birnbaum",
        msg("Birnbaum"),
        meaning=msg("The chance that this block decides whether the system works"),
    ),
    Field(
        "fussell_vesely",
        msg("Fussell-Vesely"),
        meaning=msg("The share of the risk that would go if this block were perfect"),
    ),
    Field(
        "achievement_worth",
        msg("Achievement worth"),
        meaning=msg("By how much the risk is multiplied when this block has failed"),
    ),
    Field(
        "reduction_worth",
        msg("Reduction worth"),
        meaning=msg("By how much the risk is divided when this block is perfect"),
    ),
)


class ImportanceSection:
    """The importance measures, at the mission time or at every time, and the advice they give.

    The advice is for the mission if one is given, and otherwise for the mean life. A system with
    repairs gets none here, since its blocks are ranked by downtime. The measures take blocks
    to be independent, so they are withheld under a shared load.
    """

    def __init__(self, system: System, times: Times, at_every_time: bool) -> None:
        self._system, self._times = system, times
        if system.loads:
            self.at_mission = Importance(times.mission, *[np.empty(0)] * 6)
            self._by_time = [self.at_mission]
        elif at_every_time:
            self._by_time = [importance_at(system, time) for time in times.rows]
            self.at_mission = self._by_time[times.mission_index]
        else:
            self.at_mission = importance_at(system, times.mission)
            self._by_time = [self.at_mission]

        components = system.components
        self._advises = not (components.any_repaired or components.any_tested or system.loads)
        self._by_mean_life = system.depends_on_time and not at_every_time
        self._gains: dict[str, float] = {}
        if self._advises and self._by_mean_life and (gains := mean_life_gains(system)) is not None:
            names = system.components.names
            self._gains = {names[index]: float(gains[index]) for index in falling_order(gains)}

    @property
    def scores(self) -> dict[str, float]:
        """What the advice ranks the blocks by."""
        return self._gains if self._by_mean_life else self.at_mission.risk_shares

    def conclusions(self) -> list[Message]:
        sentences = [single_point_sentence(self._system)]
        if self._advises and (leaders := leaders_of(self.scores)):
            best = max(self.scores.values())
            if self._by_mean_life:
                sentences.append(advice(_mean_life_advice(leaders, best / self._system.mean())))
            else:
                sentences.append(advice(_mission_advice(leaders, best)))
        return sentences

    def gain_table(self) -> Table:
        mttf, heading = self._system.mean(), msg("MTTF if its failure rate is halved")
        columns = (
            Field("block", msg("Block"), Style.TEXT),
            Field("mttf", with_unit(heading, self._system.unit)),
            Field("gain", msg("Gain"), Style.PERCENT),
        )
        rows = [
            {"block": name, "mttf": mttf + gain, "gain": gain / mttf}
            for name, gain in self._gains.items()
        ]
        return fields.table_of("life_gain", msg("Gain in mean life"), columns, rows)

    def table(self) -> Table:
        by_time = self._by_time
        columns = {
            "block": np.concatenate([each.names for each in by_time]),
            "time": np.repeat([float(each.time) for each in by_time], len(self.at_mission.names)),
        }
        for measure in _MEASURES:
            columns[measure.id] = np.concatenate([getattr(each, measure.id) for each in by_time])

        block = Field("block", msg("Block"), Style.TEXT)
        return Table(
            id="importance",
            title=msg("Importance measures"),
            fields=(block, fields.time_field(self._system.unit), *_MEASURES),
            columns=columns,
            focus=("time", self._times.mission) if len(by_time) > 1 else None,
        )

    def notes(self) -> list[Note]:
        if not self._system.loads:
            return []
        message = msg(
            "Importance measures, the chances of the cut and path sets, formulas and factorisation "
            "are not given: they take blocks to fail independently, and some share a load."
        )
        return [info("importance_withheld", message)]

    def methods(self) -> list[Message]:
        if self._system.loads:
            return []
        when = self._times.when
        return [msg("Importance, sets and factorisation are evaluated {when}.", when=when)]

    def figures(self) -> list[Figure]:
        """Two bars for each of the most important blocks, one on each side of its name."""
        if self._system.loads:
            return []
        names = tuple(self.at_mission.names[:_MOST_BARS])
        fussell_vesely = self.at_mission.fussell_vesely[:_MOST_BARS]
        birnbaum = self.at_mission.birnbaum[:_MOST_BARS]
        centres = np.arange(len(names), dtype=float)

        plot = Plot(
            x=Axis(msg("Block"), names=names),
            y=Axis(msg("Importance (%)"), low=0, percent=True),
            series=(
                Bars(centres - _BAR_WIDTH, centres, fussell_vesely, msg("Fussell-Vesely"), ink=0),
                Bars(centres, centres + _BAR_WIDTH, birnbaum, msg("Birnbaum"), ink=1),
            ),
        )
        title = msg("Importance of the blocks {when}", when=self._times.when)
        return [Figure("importance", title, tab=msg("Importance"), plots=(plot,))]


def single_point_sentence(system: System) -> Message:
    names, switched = single_points_of_failure(system), first_few(saved_by_a_switch(system))
    if not names and switched:
        return msg(
            "A single failure stops the system only if switching fails in {names}.", names=switched
        )
    if not names:
        return msg("No single failure stops the system.")
    sentence = plural(
        "{n} single point of failure: {names}.",
        "{n} single points of failure: {names}.",
        len(names),
        names=first_few(names, 8),
    )
    if not switched:
        return sentence
    more = msg("One failure in {names} is also enough if switching fails.", names=switched)
    return msg("{sentence} {next}", sentence=sentence, next=more)


def _mission_advice(leaders: list[str], share: float) -> Message:
    if len(leaders) == 1:
        return msg(
            "Improve “{name}” first: were it perfect, {share:%} of the risk of failure would go.",
            name=leaders[0],
            share=share,
        )
    return msg(
        "The blocks most worth improving are {names}: making any one perfect would "
        "remove {share:%} of the risk of failure.",
        names=first_few(leaders),
        share=share,
    )


def _mean_life_advice(leaders: list[str], gain: float) -> Message:
    gain = float(f"{gain:.2g}")  # a large system is integrated more roughly
    if len(leaders) == 1:
        return msg(
            "Improve “{name}” first: halving its failure rate would add {gain:%} to the mean life.",
            name=leaders[0],
            gain=gain,
        )
    return msg(
        "The blocks most worth improving are {names}: halving the failure rate of any one would "
        "add {gain:%} to the mean life.",
        names=first_few(leaders),
        gain=gain,
    )
