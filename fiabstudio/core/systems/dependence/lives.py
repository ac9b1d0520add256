"""The blocks that share a load, without repair, as Markov chains within an exact system."""

from collections.abc import Sequence

import numpy as np

from fiabstudio.core.systems.bdd import BinaryDecisionDiagram
from fiabstudio.core.systems.components import Components, Probabilities
from fiabstudio.core.systems.dependence.chain import MOST_STATES_OVER_TIME, Chain, chain_of
from fiabstudio.core.systems.dependence.clusters import Ties
from fiabstudio.core.systems.dependence.joint import JointStructure
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.support.arrays import Array, floats
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import first_few, msg
from fiabstudio.support.progress import Context


class NeedsSimulation(InputError):
    """Some blocks depend on each other in a way that no formula or modest chain describes."""


class LoadChains:
    """The chains of the clusters that share a load. It is false if there are none."""

    def __init__(self, flat: Diagram, blocks: Sequence[Block], components: Components) -> None:
        self._chains: list[Chain] = []
        self._causes: list[int] = []
        if not flat.shared_loads and all(component.is_exact for component in components):
            return
        for cluster in Ties(flat, blocks, components).without_repair():
            if (chain := chain_of(cluster, MOST_STATES_OVER_TIME)) is None:
                raise NeedsSimulation(
                    msg(
                        "The lives of {names} depend on each other in a way that has no exact "
                        "solution here.",
                        names=first_few([blocks[variable].id for variable in cluster.variables]),
                    )
                )
            self._chains.append(chain)
            self._causes += [cause.variable for cause in cluster.causes]

    def __bool__(self) -> bool:
        return bool(self._chains)

    def evaluate(
        self, bdd: BinaryDecisionDiagram, own: Probabilities, times: Array, context: Context
    ) -> Array:
        """The system's R, Q and, if `own` has the components', its density: one row each."""
        counted = np.zeros((len(own.working), 1), bool)
        counted[self._causes] = True  # the chains hold them
        density = np.zeros_like(own.failed) if own.density is None else own.density
        joints = [chain.from_new(np.nan_to_num(times)) for chain in self._chains]
        context.check()
        values = JointStructure(bdd, joints).evaluate((*own[:2], density), Context(), counted)
        return floats(values[: 2 if own.density is None else 3, 0])
