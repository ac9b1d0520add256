"""The units of a block and the clusters of blocks, with every law and time in one unit."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from fiabstudio.core.laws import Law
from fiabstudio.core.laws.location_scale import Exponential
from fiabstudio.core.systems.dependence.laws import with_factor


@dataclass(frozen=True)
class Units:
    """The main unit of a block, its spares and their upkeep.

    `own_share` of the failure rate is not that of common causes. `test` is the interval of proof
    tests, if any. A block that `waits_for_all` is repaired as a whole, once it is down.
    """

    life: Law
    repair: Law | None = None
    delay: float = 0.0
    test: float = 0.0
    own_share: float = 1.0
    spares: int = 0
    spare_life: Law | None = None
    dormant: Law | None = None
    switch: float = 1.0
    waits_for_all: bool = False

    @property
    def laws(self) -> list[Law]:
        return [law for law in (self.life, self.spare_life, self.dormant, self.repair) if law]

    @property
    def is_restored(self) -> bool:
        """Whether anything brings it back after a failure."""
        return bool(self.repair or self.test)

    @property
    def most_repairs(self) -> int:
        """How many of its repairs can be due at once."""
        if self.repair is None:
            return 0
        return 1 if self.waits_for_all else self.spares + 1

    def own(self) -> "Units":
        """The units with only their own failures, less those of common causes."""
        if self.own_share == 1:
            return self
        spare_life = self.spare_life and with_factor(self.spare_life, self.own_share)
        life = with_factor(self.life, self.own_share)
        return replace(self, life=life, spare_life=spare_life, own_share=1.0)

    def alone(self) -> "Units":
        """The units with only their own failures, never repaired or tested."""
        return replace(self.own(), repair=None, delay=0.0, test=0.0, waits_for_all=False)


class Cause(NamedTuple):
    """A common cause in a cluster. `variable` is its number in the system."""

    members: tuple[int, ...]
    law: Law
    variable: int


class Load(NamedTuple):
    """A shared load in a cluster."""

    members: tuple[int, ...]
    factors: tuple[float, ...]

    def factor(self, down: int) -> float:
        return self.factors[min(down, len(self.factors) - 1)]


@dataclass(frozen=True)
class Cluster:
    """Blocks that depend on each other and on no other. `variables` numbers them in the system.

    Causes and loads name them by their rank here. `teams` gives each block's index in `crews`,
    the number of repairs that its team can do at once.
    """

    variables: tuple[int, ...]
    blocks: tuple[Units, ...]
    teams: tuple[int, ...]
    crews: tuple[int, ...]
    causes: tuple[Cause, ...] = ()
    loads: tuple[Load, ...] = ()

    @classmethod
    def of_one(cls, units: Units) -> "Cluster":
        return cls((0,), (units,), (0,), (1,))

    @property
    def is_memoryless(self) -> bool:
        laws = [law for units in self.blocks for law in units.laws]
        laws += [cause.law for cause in self.causes]
        has_delays = any(units.delay for units in self.blocks)
        return not has_delays and all(isinstance(law, Exponential) for law in laws)

    @property
    def is_tested(self) -> bool:
        return any(units.test for units in self.blocks)
