"""The probabilities of basic events over time, with their laws brought to one unit."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from fiabstudio.core.laws import Law
from fiabstudio.core.laws.discrete import Count
from fiabstudio.core.model import LawChoice, Link, Model, TypedLaw
from fiabstudio.core.trees.tree import BasicEvent
from fiabstudio.core.trees.tree_schema import in_node
from fiabstudio.support.arrays import Array, floats, quiet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.units import UNITS, convertible


def common_unit(units: Iterable[str]) -> str:
    """The unit that laws share, whatever their order: hours, or kilometres, if theirs differ."""
    stated = set(units) & UNITS.keys()
    if len(stated) > 1:
        for usual in ("hours", "km"):
            if any(convertible(unit, usual) for unit in stated):
                return usual
    return min(stated, default="")


class Events:
    """Basic events that all have a probability or a law.

    Typed laws that state no unit are in `tree_unit`. Times are in `unit`: the one asked for, or
    else the tree's, or else the laws' `common_unit`. `models` holds each law before conversion.
    """

    def __init__(
        self,
        events: Sequence[BasicEvent],
        linked: Mapping[Link, Model],
        tree_unit: str = "",
        unit: str = "",
    ) -> None:
        self.all = tuple(events)
        lives = [event.life for event in events if event.life]
        sources = (linked.get(life) if isinstance(life, Link) else life for life in lives)
        self.unit = unit or tree_unit or common_unit(each.unit for each in sources if each)
        self.models: dict[LawChoice, Model] = {}
        self.laws: dict[LawChoice, Law] = {}
        self._users: dict[LawChoice, list[int]] = defaultdict(list)

        for number, event in enumerate(events):
            if event.life is None:
                continue
            self._users[event.life].append(number)
            if event.life not in self.laws:
                try:
                    self._resolve(event.life, linked, tree_unit)
                except InputError as error:
                    raise in_node(event.name, error.message) from error

    def _resolve(self, choice: LawChoice, linked: Mapping[Link, Model], tree_unit: str) -> None:
        model = choice.resolve(linked)
        if isinstance(model.law, Count):
            raise InputError(msg("{law} is not a law of life.", law=model.law.title))
        if isinstance(choice, TypedLaw) and not choice.unit:
            model = Model(model.law, tree_unit)
        self.models[choice], self.laws[choice] = model, model.in_unit(self.unit)

    @quiet
    def at(self, times: Array) -> tuple[Array, Array]:
        """The probabilities of having occurred, and of not, each of shape (events, times)."""
        fixed = floats([event.probability or 0.0 for event in self.all])
        occurred = np.repeat(fixed[:, None], len(times), axis=1)
        absent = 1 - occurred
        for choice, law in self.laws.items():
            log_survival = law.log_survival(times)
            occurred[self._users[choice]] = 0.0 - np.expm1(log_survival)  # and not −0.0
            absent[self._users[choice]] = np.exp(log_survival)
        return occurred, absent
