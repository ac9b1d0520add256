"""Importance measures: how much each component matters to the system.

Let Q be the system's unreliability, Q⁺ the same if a component has failed, and Q⁻ if it is perfect:

- Birnbaum's measure is Q⁺ − Q⁻ (Birnbaum, 1969);
- the Fussell-Vesely measure is 1 − Q⁻/Q, as in risk assessment. Some textbooks call this
  criticality importance, and keep the name for a measure on cut sets that is near it for small Q;
- the risk achievement and reduction worths are Q⁺/Q and Q/Q⁻ (Vesely, Davis, Denning and Saltos,
  1983, NUREG/CR-3385).
"""

from dataclasses import dataclass

import numpy as np

from fiabstudio.core.systems.diagram import Block
from fiabstudio.core.systems.system import System
from fiabstudio.support.arrays import Array, floats, quiet

# Measures that agree to this many decimals are equal but for rounding.
_DECIMALS = 12


@dataclass(frozen=True, eq=False)
class Importance:
    """The importance measures at one time, with the components most worth improving first."""

    time: float
    names: Array
    reliability: Array
    birnbaum: Array
    fussell_vesely: Array
    achievement_worth: Array
    reduction_worth: Array

    @property
    def risk_shares(self) -> dict[str, float]:
        """The Fussell-Vesely measure by name; 0 if the system cannot fail."""
        return dict(zip(self.names, np.nan_to_num(self.fussell_vesely).tolist(), strict=True))


@quiet
def importance_at(system: System, time: float) -> Importance:
    probabilities = system.components.at(floats([time]))
    working, failed = probabilities.working[:, 0], probabilities.failed[:, 0]
    given = system.bdd.conditionals(working, failed)
    unreliability = system.unreliability(time)
    fussell_vesely = failed * given.birnbaum / unreliability

    ranking = np.nan_to_num(fussell_vesely).round(_DECIMALS)
    order = np.lexsort((-given.birnbaum.round(_DECIMALS), -ranking))
    return Importance(
        time=time,
        names=np.array(system.components.names, dtype=object)[order],
        reliability=working[order],
        birnbaum=given.birnbaum[order],
        fussell_vesely=fussell_vesely[order],
        achievement_worth=given.if_failed[order] / unreliability,
        reduction_worth=unreliability / given.if_working[order],
    )


def single_points_of_failure(system: System) -> list[str]:
    """The blocks in which one failure stops the system. Spares help if switching can work."""
    return [block.id for block in _vital_blocks(system) if not (block.spares and block.switch)]


def saved_by_a_switch(system: System) -> list[str]:
    """The blocks in which one failure stops the system only if switching fails then."""
    return [block.id for block in _vital_blocks(system) if block.spares and 0 < block.switch < 1]


def _vital_blocks(system: System) -> list[Block]:
    size = len(system.components)
    given = system.bdd.conditionals(working=np.ones(size), failed=np.zeros(size))
    return [
        block
        for block, stops_system in zip(system.blocks, given.if_failed, strict=True)
        if stops_system
    ]
