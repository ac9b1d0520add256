"""The section of the result on which basic events matter most."""

from typing import Any

import numpy as np

from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.core.trees.top_event import Importance
from fiabstudio.core.trees.tree import BasicEvent
from fiabstudio.results.figure import Axis, Figure, LevelBars, Plot
from fiabstudio.results.result import KeyFigure
from fiabstudio.results.table import Field, Style, Table
from fiabstudio.support.language import Message, msg, quoted

_MOST_BARS = 12
# Each id is also a field of `Importance`.
_MEASURES = (
    Field("probability", msg("Probability"), Style.PROBABILITY),
    Field(
        "fussell_vesely",
        msg("Fussell-Vesely"),
        Style.PROBABILITY,
        meaning=msg("The share of the risk that would go if this event could not occur"),
    ),
    Field(
        "birnbaum",
        msg("Birnbaum"),
        Style.PROBABILITY,
        meaning=msg("The probability of the top with this event, less that without it"),
    ),
    Field(
        "diagnostic",
        msg("Diagnostic"),
        Style.PROBABILITY,
        meaning=msg("The probability that this event has occurred, knowing that the top has"),
    ),
    Field(
        "achievement_worth",
        msg("RAW"),
        Style.ROUGH,
        meaning=msg("By how much the risk is multiplied when this event has occurred"),
    ),
    Field(
        "reduction_worth",
        msg("RRW"),
        Style.ROUGH,
        meaning=msg("By how much the risk is divided when this event cannot occur"),
    ),
)


def importance_table(section: "ImportanceSection | None") -> Table:
    """The table of the measures; it has no rows without a section."""
    columns = (Field("event", msg("Event"), Style.TEXT), *_MEASURES)
    values = section.columns if section else {column.id: [] for column in columns}
    footnote = msg("RAW and RRW are the risk achievement and reduction worths.")
    if section and section.when:
        when = msg("The measures are those {when}.", when=section.when)
        footnote = msg("{first} {second}", first=when, second=footnote)
    return Table("importance", msg("Importance measures"), columns, values, footnote=footnote)


class ImportanceSection:
    """The importance measures at the mission time, and the advice that they give."""

    def __init__(
        self, events: tuple[BasicEvent, ...], measures: Importance, when: Message | None
    ) -> None:
        self.when, ranking = when, measures.ranking
        self._names = [events[number].name for number in ranking]
        self.columns: dict[str, Any] = {"event": self._names}
        self.columns |= {each.id: getattr(measures, each.id)[ranking] for each in _MEASURES}

        self._shares = np.nan_to_num(measures.fussell_vesely[ranking])
        self._best = float(self._shares.max(initial=0))
        self._leaders = self._names[: np.count_nonzero(self._shares > self._best * (1 - 1e-9))]

    def conclusions(self) -> list[Message]:
        # Where the top is all but certain, no one event makes a difference worth acting on.
        if self._best < 0.001:
            return []
        if len(self._leaders) == 1:
            sentence = msg(
                "Act on “{name}” first: without it, {share:%} of the risk would go.",
                name=self._leaders[0],
                share=self._best,
            )
        else:
            sentence = msg(
                "The events most worth acting on are {names}: without any one, {share:%} of the "
                "risk would go.",
                names=quoted(self._leaders),
                share=self._best,
            )
        return [advice(sentence)]

    def key_figures(self) -> list[KeyFigure]:
        if not self._leaders:
            return []
        name, others = self._leaders[0], len(self._leaders) - 1
        figure = KeyFigure(
            "contributor",
            msg("Main contributor"),
            msg("{share:%}", share=self._best),
            msg("{count} events alike", count=others + 1) if others else name,
            _MEASURES[1].meaning or "",
        )
        return [figure]

    def figures(self) -> list[Figure]:
        count = min(_MOST_BARS, int(np.count_nonzero(self._shares > 0)))
        if not count:
            return []
        shares = self._shares[:count]
        texts = [msg("{share:%}", share=float(share)) for share in shares]
        plot = Plot(
            x=Axis(msg("Share of the risk, Fussell-Vesely (%)"), low=0, percent=True),
            y=Axis("", names=tuple(self._names[:count])),
            series=(LevelBars(np.arange(count, dtype=float), shares, texts, ink=0),),
        )
        title = msg("The events that matter most")
        if self.when:
            title = msg("The events that matter most {when}", when=self.when)
        return [Figure("importance", title, msg("Importance"), (plot,))]
