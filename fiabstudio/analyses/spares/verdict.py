"""The stock to hold, with the other answers that its assumptions leave open."""

from dataclasses import replace

import numpy as np

from fiabstudio.analyses.gate.ages import age_notes
from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.analyses.spares.options import SparesOptions
from fiabstudio.core.decisions.spares import Demand, fleet_demand, pessimistic_law
from fiabstudio.core.laws import Law
from fiabstudio.core.model import Model
from fiabstudio.results.result import Basis, KeyFigure
from fiabstudio.support import rounding
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg, plural
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.units import brief, quantity

# Another stock goes in the sentence from these ratios: for the ages at the start, and for the law.
_AGES_RATIO, _LAW_RATIO = 1.25, 1.5
_RIVAL_RATIO = 1.1
_SHORTAGE_RATIO = 2.0
# Over this many mean lives, the ages at the start are forgotten.
_LIVES_TO_SETTLE = 30
_AGES = {False: msg("parts all new"), True: msg("parts of all ages")}


class StockVerdict:
    """The sentences, notes and next steps that go with a stock."""

    def __init__(
        self, model: Model, options: SparesOptions, horizon: float, demand: Demand
    ) -> None:
        self._model, self._options, self._horizon, self._demand = model, options, horizon, demand
        self._spares = demand.stock_for(options.confidence)
        self._with_other_ages = self._stock_with_other_ages()
        worse = pessimistic_law(model, horizon, options.mixed_ages)
        self._with_worse_law = worse and self._stock(worse, options.mixed_ages)
        self._with_weibull = model.rival and self._stock(model.rival.law, options.mixed_ages)

    def conclusions(self) -> tuple[Message, ...]:
        stock = self._stock_sentence()
        if self._law_matters:
            stock = msg(
                "{stock} The fit is too uncertain to rely on that: a law that the data also allow "
                "would need {count}.",
                stock=stock,
                count=self._with_worse_law,
            )
        if self._with_weibull and self._with_weibull >= _RIVAL_RATIO * self._spares + 1:
            stock = msg(
                "{stock} Under Weibull's law, which the data also allow, it would take {count}.",
                stock=stock,
                count=self._with_weibull,
            )
        elif self._passes_the_ages_seen and (observed := self._model.observed):
            stock = msg(
                "{stock} No part was seen beyond {last}: if wear sets in after that, many more "
                "will be needed.",
                stock=stock,
                last=quantity(observed.last, self._model.unit),
            )
        usage = plural(
            "On average {count:3} will be used, by {n} unit in service.",
            "On average {count:3} will be used, by {n} units in service.",
            self._options.units,
            count=self._demand.mean,
        )
        return advice(stock), advice(self._with_its_ages(usage))

    def _with_its_ages(self, sentence: Message) -> Message:
        """The sentence, saying which ages it assumes if a stock is given for others too."""
        if self._with_other_ages is None:
            return sentence
        ages = _AGES[self._options.mixed_ages]
        return msg("{sentence} That is with {ages}.", sentence=sentence, ages=ages)

    def key_figures(self) -> tuple[KeyFigure, ...]:
        """The stock and what it gives, then the other stocks that the sentences name."""
        within = msg("over {time}", time=brief(self._horizon, self._model.unit))
        share = rounding.share_down(float(self._demand.demand_cdf[self._spares]))
        ages, other_ages = _AGES[self._options.mixed_ages], _AGES[not self._options.mixed_ages]
        if self._with_other_ages is not None:
            within = ages
        figures = [
            key.count_figure("spares", msg("Stock"), self._spares, detail=ages),
            key.share_figure("probability", msg("No shortage"), share, detail=within),
            key.number_figure("demand", msg("Mean demand"), self._demand.mean, detail=within),
        ]
        if self._with_other_ages is not None:
            other = key.count_figure(
                "other_ages", msg("Stock"), self._with_other_ages, detail=other_ages
            )
            figures.insert(1, other)
        cautious = max(self._with_worse_law or 0, self._with_weibull or 0)
        if cautious > max(self._spares, self._with_other_ages or 0):
            worse = msg("under a worse law")
            figures.append(
                key.count_figure("worse_law", msg("Cautious stock"), cautious, detail=worse)
            )
        return tuple(replace(figure, basis=Basis.ADVISED) for figure in figures)

    def notes(self) -> tuple[Note, ...]:
        model, notes = self._model, []
        if self._with_worse_law and self._with_worse_law > self._spares:
            message = msg(
                "This takes the fitted law as exact. A less favourable law that the data also "
                "allow would need {count}.",
                count=self._with_worse_law,
            )
            message = self._with_its_ages(message)
            notes.append((warning if self._law_matters else info)("uncertain_law", message))

        if model.observed:
            notes += age_notes(model.observed, {msg("the stock"): self._age_reached}, model.unit)
        return tuple(notes)

    def next_steps(self) -> tuple[NextStep, ...]:
        if self._with_other_ages is None:
            return ()
        mixed = self._options.mixed_ages
        label = msg("Parts all new") if mixed else msg("Parts of all ages")
        return (NextStep(label, values={"mixed_ages": not mixed}),)

    @property
    def _age_reached(self) -> float:
        """The age that the demand depends on: parts seldom go far past their median life."""
        median = float(self._model.law.quantile(0.5))
        return median if self._options.mixed_ages else min(median, self._horizon)

    @property
    def _passes_the_ages_seen(self) -> bool:
        observed = self._model.observed
        return observed is not None and self._age_reached > _AGES_RATIO * observed.last

    @property
    def _law_matters(self) -> bool:
        needed = self._with_worse_law or 0
        return needed >= max(_LAW_RATIO * self._spares, self._spares + 2)

    def _stock_sentence(self) -> Message:
        stock = plural("{n} spare", "{n} spares", self._spares)
        horizon = quantity(self._horizon, self._model.unit)
        share = rounding.share_down(float(self._demand.demand_cdf[self._spares]))
        if not np.isfinite(self._model.law.mean()):
            return msg(
                "Stock {stock} if the parts all start new: the chance of no shortage over "
                "{horizon} is then {share:%}. Parts that have already survived need fewer.",
                stock=stock,
                horizon=horizon,
                share=share,
            )
        if self._with_other_ages is None:
            return msg(
                "Stock {stock}: the chance of no shortage over {horizon} is {share:%}.",
                stock=stock,
                horizon=horizon,
                share=share,
            )
        if self._options.mixed_ages:
            return msg(
                "Stock {stock} if the parts are of all ages, but {other} if they all start new. "
                "With {stock}, the chance of no shortage over {horizon} is {share:%} in the first "
                "case.",
                other=self._with_other_ages,
                stock=stock,
                horizon=horizon,
                share=share,
            )
        return msg(
            "Stock {stock} if the parts all start new, but {other} if they are of all ages, as in "
            "a fleet long in service. With {stock}, the chance of no shortage over {horizon} is "
            "{share:%} in the first case.",
            other=self._with_other_ages,
            stock=stock,
            horizon=horizon,
            share=share,
        )

    def _stock_with_other_ages(self) -> int | None:
        """The stock under the other assumption on ages, if that makes a difference."""
        law = self._model.law
        if not self._horizon / _LIVES_TO_SETTLE < law.mean_in_service() < np.inf:
            return None
        other = self._stock(law, not self._options.mixed_ages)
        if other is None or other == self._spares:
            return None
        fewer, more = sorted((other, self._spares))
        return other if more >= _AGES_RATIO * fewer or self._would_run_short(other) else None

    def _would_run_short(self, other: int) -> bool:
        """Whether the other assumption on ages makes a shortage much likelier than was asked."""
        if other < self._spares:
            return False
        options = self._options
        demand = fleet_demand(self._model.law, options.units, self._horizon, not options.mixed_ages)
        shortage = 1 - float(demand.demand_cdf[self._spares])
        return shortage > _SHORTAGE_RATIO * (1 - options.confidence)

    def _stock(self, law: Law, mixed_ages: bool) -> int | None:
        """None if it is out of reach, which must not cost the user the stock asked for."""
        try:
            demand = fleet_demand(law, self._options.units, self._horizon, mixed_ages)
        except InputError:
            return None
        return demand.stock_for(self._options.confidence)
