"""The components of a system: each block's laws, resolved and brought to one unit."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fiabstudio.core.laws import Law, LocationScale
from fiabstudio.core.laws.discrete import Count
from fiabstudio.core.model import LawChoice, Link, Model
from fiabstudio.core.systems.dependence.common_causes import SplitBlock
from fiabstudio.core.systems.dependence.laws import Delayed, mean_hazard, renewed, with_factor
from fiabstudio.core.systems.dependence.standby import life_of
from fiabstudio.core.systems.dependence.units import Units
from fiabstudio.core.systems.diagram import Block
from fiabstudio.core.systems.diagram_schema import ALL_USED, in_block
from fiabstudio.core.systems.groups import Duration
from fiabstudio.support.arrays import Array, floats, quiet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.units import conversion


@dataclass(frozen=True)
class Component:
    """What can fail in a system: it has a `life` law, or else a `fixed_unreliability`.

    Either includes the block's factor and its spares, and `repair` includes the wait for parts.
    `units` gives the detail. If its life has no formula it is not `is_exact`, and `life` is only
    that of its main unit.
    """

    life: Law | None
    fixed_unreliability: float = 0.0
    repair: Law | None = None
    units: Units | None = None
    is_exact: bool = True


class Probabilities(NamedTuple):
    """The components' R, Q and perhaps density, each of shape (components, times)."""

    working: Array
    failed: Array
    density: Array | None


class _Batch(NamedTuple):
    """One law that evaluates the components at `indexes` all at once."""

    law: Law
    indexes: list[int]


class Components:
    """The components of a system, in the order of its network's variables.

    `unit` is the one asked for, or else the first that a law states. `models` holds each law as it
    was given, before any conversion.
    """

    def __init__(self, blocks: Sequence[Block], linked: Mapping[Link, Model], unit: str) -> None:
        self.names = tuple(block.id for block in blocks)
        self.spares = tuple(block.spares for block in blocks)
        self.models: dict[LawChoice, Model] = {}
        self.unit = unit

        self._linked = linked
        self._by_data: dict[object, Component] = {}
        self._components = [self._shared_component(block) for block in blocks]
        lives = dict.fromkeys(
            law for block in blocks for law in (block.life, block.spare_life) if law
        )
        self.life_models = [self.models[choice] for choice in lives]
        self._batches = _batches(self._components)

    def __len__(self) -> int:
        return len(self._components)

    def __iter__(self) -> Iterator[Component]:
        return iter(self._components)

    @property
    def lives(self) -> list[Law]:
        """The distinct life laws."""
        return list(dict.fromkeys(component.life for component in self if component.life))

    @property
    def any_repaired(self) -> bool:
        return any(component.repair for component in self)

    @property
    def any_tested(self) -> bool:
        return any(component.units and component.units.test for component in self)

    @property
    def are_identical(self) -> bool:
        """Whether there are several, and all have the same laws."""
        return len(self) > 1 and len(set(self)) == 1

    @quiet
    def at(self, times: Array, with_density: bool = False) -> Probabilities:
        """The probabilities that each component works and has failed, without repair."""
        fixed = floats([component.fixed_unreliability for component in self])
        failed = np.repeat(fixed[:, None], len(times), axis=1)
        working = 1 - failed
        density = np.zeros_like(failed) if with_density else None

        for law, indexes in self._batches:
            log_survival = law.log_survival(times)
            working[indexes] = np.exp(log_survival)
            failed[indexes] = 0.0 - np.expm1(log_survival)  # a bare minus would give −0.0
            if density is not None:
                density[indexes] = law.density(times)
        return Probabilities(working, failed, density)

    def _shared_component(self, block: Block) -> Component:
        """Blocks with the same data share one component, since a convolution is costly."""
        data: tuple[object, ...] = (
            block.life,
            block.reliability,
            block.repair,
            block.spares,
            block.factor,
        )
        data += (block.spare_life, block.dormant, block.switch, block.repair_policy)
        data += (block.parts_delay, block.replace_every, block.proof_test)
        if isinstance(block, SplitBlock):
            data += (block.share, block.members)
        if data not in self._by_data:
            try:
                self._by_data[data] = self._component(block)
            except InputError as error:
                raise in_block(block.id, error.message) from error
        return self._by_data[data]

    def _component(self, block: Block) -> Component:
        if block.life is None:
            unreliability = (1 - (block.reliability or 0.0)) ** (block.spares + 1)
            return Component(None, fixed_unreliability=unreliability)
        if isinstance(block, SplitBlock) and block.members:
            lives = [self._units(member).life for member in block.members]
            return Component(with_factor(mean_hazard(lives), block.share))

        units = self._units(block)
        life = life_of(units.alone()) if units.spares else units.own().life
        repair = (
            Delayed(units.repair, units.delay) if units.repair and units.delay else units.repair
        )
        return Component(life or units.life, repair=repair, units=units, is_exact=life is not None)

    def _units(self, block: Block) -> Units:
        assert block.life is not None
        life = self._resolve(block.life)
        life_unit = self.models[block.life].unit

        def time(duration: Duration | None) -> float:
            if duration is None:
                return 0.0
            return duration.value * conversion(duration.unit or life_unit, self.unit)

        def at_work(law: Law) -> Law:
            if block.spares and (law.discrete or law.unreliability(1e250) < 0.999):
                raise InputError(
                    msg("standby needs a continuous law under which every unit fails in the end.")
                )
            return renewed(with_factor(law, block.factor), time(block.replace_every))

        repair = block.repair and self._resolve(block.repair)
        units = Units(
            life=at_work(life),
            repair=repair,
            delay=time(block.parts_delay) if repair else 0.0,
            test=time(block.proof_test),
            own_share=block.share if isinstance(block, SplitBlock) else 1.0,
        )
        if not block.spares:
            return units
        return replace(
            units,
            spares=block.spares,
            spare_life=block.spare_life and at_work(self._resolve(block.spare_life)),
            dormant=block.dormant and self._resolve(block.dormant),
            switch=block.switch,
            waits_for_all=block.repair_policy == ALL_USED,
        )

    def _resolve(self, choice: LawChoice) -> Law:
        model = self.models[choice] = choice.resolve(self._linked)
        if isinstance(model.law, Count):
            raise InputError(msg("{law} is not a law of life.", law=model.law.title))
        self.unit = self.unit or model.unit
        return model.in_unit(self.unit)


def _batches(components: list[Component]) -> list[_Batch]:
    """Group the life laws: those of one location-scale family together, the others if equal."""
    groups: dict[object, dict[int, Law]] = defaultdict(dict)
    for index, component in enumerate(components):
        if law := component.life:
            groups[type(law) if isinstance(law, LocationScale) else law][index] = law
    return [_Batch(_stack(list(laws.values())), list(laws)) for laws in groups.values()]


def _stack(laws: list[Law]) -> Law:
    """One law whose parameters are columns, with a row for each of these laws."""
    if len(set(laws)) == 1:
        return laws[0]
    parameters = np.array([law.values for law in laws], dtype=float).T
    return laws[0].of(*parameters[:, :, None])
