"""The long-run availability of a system whose blocks depend on each other, or are proof-tested."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from scipy import special

from fiabstudio.core.laws.location_scale import Exponential
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.availability import component_steady_states, markov_unavailability
from fiabstudio.core.systems.bdd import bdd_of
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.dependence import chain as chains
from fiabstudio.core.systems.dependence.clusters import Ties
from fiabstudio.core.systems.dependence.common_causes import with_common_events
from fiabstudio.core.systems.dependence.histories import BATCHES, Simulated, simulate_long_run
from fiabstudio.core.systems.dependence.joint import Joint, JointStructure
from fiabstudio.core.systems.dependence.pairs import cold_pair
from fiabstudio.core.systems.dependence.periods import Period, nested_intervals
from fiabstudio.core.systems.dependence.units import Cluster
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.diagram_schema import in_block
from fiabstudio.core.systems.network import network_of
from fiabstudio.support.arrays import Array, floats, quiet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import first_few, msg
from fiabstudio.support.progress import Context
from fiabstudio.support.units import conversion, exact_quantity

EVENTS_PER_REPLICATE = 10
_MOST_WORK = 5e8  # values computed to rank the blocks
_MOST_PERIODIC_WORK = 2e8  # states cubed, times the tests in a period
_FEWEST_OUTAGES = 20


class Method(Enum):
    FORMULA = auto()
    CHAIN = auto()
    SIMULATION = auto()


class Solved(NamedTuple):
    """A cluster in the long run, with the `chain` or the simulation that gave it, if any did."""

    cluster: Cluster
    method: Method
    joint: Joint
    chain: chains.Chain | None = None
    simulated: Simulated | None = None


@dataclass(frozen=True)
class Settings:
    """How to solve. `always_simulates` clusters that have an exact solution too.

    `histories` keeps the simulations already run, for the variants of one diagram.
    """

    linked: Mapping[Link, Model]
    unit: str
    replicates: int = 20_000
    seed: int = 0
    always_simulates: bool = False
    histories: dict[Cluster, Simulated] = field(default_factory=dict)


class LongRun:
    """A flat diagram in the long run, each cluster being solved by itself.

    `unavailability` and `frequency`, of stoppages, are means over the `period` of the proof tests.
    `by_phase` is the unavailability through that period, unless tested blocks were simulated.
    It `is_unmeasured` if a simulation saw no stoppage, which does not show that there is none.
    """

    def __init__(self, flat: Diagram, settings: Settings, context: Context) -> None:
        self._settings, self._context = settings, context
        flat = with_common_events(flat)
        network, self.blocks = network_of(flat)
        self.components = Components(self.blocks, settings.linked, settings.unit)
        self._ties = Ties(flat, self.blocks, self.components)
        try:
            self._bdd = bdd_of(network, context)
        except InputError as error:
            raise InputError(
                msg(
                    "This diagram is too entangled to be solved with dependent repairs or proof "
                    "tests, even by simulation. Study its parts separately."
                )
            ) from error

        self._tests = {index: units.test for index, units in self._ties.units.items() if units.test}
        for cause in self._ties.causes:
            if self._ties.stands_apart(cause) and cause.members[0] in self._tests:
                self._tests[cause.variable] = self._tests[cause.members[0]]
        self.period = self._period()
        self.clusters = self._solve_clusters()

        # A common cause within a cluster is counted there.
        self._counted = np.zeros((len(self.blocks), 1), bool)
        self._counted[[c.variable for each in self.clusters for c in each.cluster.causes]] = True
        self._own = self._independent_states()
        self._structure = JointStructure(self._bdd, [each.joint for each in self.clusters])
        _, by_phase, frequency = self._structure.evaluate(self._own, context, self._counted)[:, 0]
        self.unavailability = min(float(by_phase @ self.period.weights), 1.0)
        self.frequency = float(frequency @ self.period.weights)

        hides_phases = any(each.simulated and each.cluster.is_tested for each in self.clusters)
        self.by_phase = None if hides_phases or not self._tests else by_phase
        self.is_simulated = any(each.simulated for each in self.clusters)
        self.is_unmeasured = self.is_simulated and not self.unavailability
        self._std_errors = self._batch_errors() if self.is_simulated else np.zeros(2)

    def _period(self) -> Period:
        """That of the tests. If they have none, the refusal offers intervals that would do."""
        try:
            return Period(set(self._tests.values()))
        except InputError as error:
            tests = {index: units.test for index, units in self._ties.units.items() if units.test}
            nested, quickest = nested_intervals(tests.values()), min(tests, key=tests.__getitem__)
            typed = self.blocks[quickest].proof_test
            if not (nested and typed):
                raise
            unit = typed.unit or self.components.unit
            scale = conversion(self.components.unit, unit)
            changes = [
                msg(
                    "{time} for “{name}”",
                    time=exact_quantity(float(f"{nested[test] * scale:.7g}"), unit),
                    name=self.blocks[index].id,
                )
                for index, test in tests.items()
                if not math.isclose(nested[test], test)
            ]
            offer = msg("These would do: {changes}.", changes=first_few(changes, 8))
            raise InputError(
                msg("{sentence} {next}", sentence=error.message, next=offer)
            ) from error

    def _solve_clusters(self) -> list[Solved]:
        exact = {cluster: self._exactly(cluster) for cluster in self._ties.with_repair()}
        if any(cluster.is_tested and solved is None for cluster, solved in exact.items()):
            # A simulation averages over the period, so all that follows the period must be in it.
            tested = [index for index in self._tests if index in self._ties.units]
            exact = {cluster: exact.get(cluster) for cluster in self._ties.with_repair(tested)}

        waiting = [cluster for cluster, solved in exact.items() if solved is None]
        for index, cluster in enumerate(waiting):
            exact[cluster] = self._simulate(cluster, self._context.part(index, len(waiting)))
        return [solved for solved in exact.values() if solved]

    def _exactly(self, cluster: Cluster) -> Solved | None:
        self._context.check()
        if not any(units.is_restored for units in cluster.blocks):  # all are down in the end
            down = np.ones((1, len(cluster.blocks)), bool)
            joint = Joint(cluster.variables, down, np.ones((1, 1)), np.zeros((1, 1)))
            self._check_laws(cluster)
            chain = chains.chain_of(cluster, chains.MOST_STATES_OVER_TIME)
            return Solved(cluster, Method.FORMULA, joint, chain)
        if self._settings.always_simulates:
            return None

        most = chains.MOST_STATES
        if cluster.is_tested:
            most = int((_MOST_PERIODIC_WORK / len(self.period.lengths)) ** (1 / 3))
        if chain := chains.chain_of(cluster, most):
            return Solved(cluster, Method.CHAIN, chain.long_run(self.period), chain)
        self._check_laws(cluster)
        pair = cold_pair(cluster)
        return Solved(cluster, Method.FORMULA, pair) if pair else None

    def _check_laws(self, cluster: Cluster) -> None:
        for variable, units in zip(cluster.variables, cluster.blocks, strict=True):
            for law in units.laws:
                if law.discrete or (law is not units.dormant and not 0 < law.mean() < math.inf):
                    raise in_block(
                        self.blocks[variable].id,
                        msg("a block that depends on others needs continuous laws of finite mean."),
                    )

    def _simulate(self, cluster: Cluster, context: Context) -> Solved:
        settings = self._settings
        if cluster not in settings.histories:
            self._check_laws(cluster)
            generator = np.random.default_rng([settings.seed, cluster.variables[0]])
            events = EVENTS_PER_REPLICATE * settings.replicates
            settings.histories[cluster] = simulate_long_run(cluster, events, generator, context)
        simulated = settings.histories[cluster]
        return Solved(cluster, Method.SIMULATION, simulated.whole, simulated=simulated)

    @quiet
    def _independent_states(self) -> list[Array]:
        """The availability, unavailability and failure frequency of each block, by phase."""
        steady = component_steady_states(self.components)
        own = [np.repeat(np.asarray(each), len(self.period.phases), axis=1) for each in steady]
        for index, interval in self._tests.items():
            life, age = self._ties.components[index].life, self.period.since_test(interval)
            assert life is not None
            own[0][index], own[1][index] = life.reliability(age), life.unreliability(age)
            own[2][index] = life.density(age)
        return own

    def _batch_errors(self) -> Array:
        """The standard errors of the unavailability and of the frequency, by batch means."""
        means = []
        for batch in range(BATCHES):
            joints = [
                each.joint._replace(
                    probability=each.simulated.batches.probability[:, [batch]],
                    flow=each.simulated.batches.flow[:, [batch]],
                )
                if each.simulated
                else each.joint
                for each in self.clusters
            ]
            structure = JointStructure(self._bdd, joints)
            values = structure.evaluate(self._own, self._context, self._counted)
            means.append(values[1:, 0] @ self.period.weights)
        return floats(np.std(means, axis=0, ddof=1) / math.sqrt(BATCHES))

    def margins(self, confidence: Confidence) -> tuple[float, float]:
        """How far the simulation's noise may have moved the unavailability, and the frequency."""
        score = float(special.stdtrit(BATCHES - 1, 1 - confidence.tail))
        return score * float(self._std_errors[0]), score * float(self._std_errors[1])

    @property
    def seldom_down(self) -> list[str]:
        """The blocks that a simulation saw down too seldom for its bounds to be trusted."""
        return [
            self.blocks[variable].id
            for each in self.clusters
            if each.simulated
            for variable, units, outages in zip(
                each.cluster.variables, each.cluster.blocks, each.simulated.outages, strict=True
            )
            if units.is_restored and outages < _FEWEST_OUTAGES
        ]

    @property
    def never_restored(self) -> list[str]:
        units = self._ties.units
        return [self.blocks[index].id for index in units if not units[index].is_restored]

    @property
    def endless(self) -> list[str]:
        """The repaired blocks whose mean life is infinite, so that they end up never failing."""
        return [
            self.blocks[index].id
            for index, units in self._ties.units.items()
            if units.repair and units.life.mean() == math.inf
        ]

    def own_unavailability(self) -> dict[int, float]:
        """The share of the time that each component is down, less the causes within clusters."""
        weights = self.period.weights
        down = self._own[1] @ weights
        for each in self.clusters:
            shares = each.joint.patterns.T @ each.joint.probability
            down[list(each.cluster.variables)] = (shares * weights).sum(axis=1)
        return {index: float(down[index]) for index in np.flatnonzero(~self._counted).tolist()}

    def caused_by(self, groups: Sequence[Sequence[int]]) -> Array | None:
        """For each group of components, the downtime that putting them back to work would end.

        None if that would take too long to find.
        """
        if self._structure.work * len(groups) * len(self.period.phases) > _MOST_WORK:
            return None
        restored = np.repeat(self._counted, len(groups), axis=1)
        for case, members in enumerate(groups):
            restored[list(members), case] = True
        left = self._structure.evaluate(self._own, self._context, restored)[1] @ self.period.weights
        caused = self.unavailability - left
        return np.where(caused > 1e-12 * self.unavailability, caused, 0.0)

    @quiet
    def availability_at(self, times: Array) -> Array | None:
        """A(t) from new; None unless every block and every cluster has it exactly."""
        joints = []
        clustered: set[int] = set()
        for each in self.clusters:
            if not each.chain or each.cluster.is_tested:
                return None
            if each.chain.size > chains.MOST_STATES_OVER_TIME:
                return None
            joints.append(each.chain.from_new(times))
            clustered.update(each.cluster.variables)

        working, failed, _ = self.components.at(times)
        for index, component in enumerate(self.components):
            life, repair = component.life, component.repair
            if life is None or index in clustered or not (repair or index in self._tests):
                continue
            if index in self._tests:  # at the very time of a test, just before it
                interval = self._tests[index]
                age = times - interval * np.maximum(np.ceil(times / interval - 1e-12) - 1, 0)
                failed[index] = life.unreliability(age)
            elif isinstance(life, Exponential) and isinstance(repair, Exponential):
                failed[index] = markov_unavailability(life, repair, times)
            else:
                return None
            working[index] = 1 - failed[index]
        own = (working, failed, np.zeros_like(failed))
        structure = JointStructure(self._bdd, joints)
        return floats(structure.evaluate(own, self._context, self._counted)[0, 0])


def needs_long_run(flat: Diagram, blocks: Sequence[Block], components: Components) -> bool:
    """Whether the blocks do not simply fail and come back, each by itself."""
    if components.any_tested:
        return True
    ties = Ties(flat, blocks, components) if components.any_repaired else None
    return bool(ties and (ties.causes or ties.with_repair()))


def sil_band(pfd_avg: float) -> int:
    """The low-demand band of IEC 61508 in which a PFDavg falls, from 4 down to 0 for none."""
    return sum(pfd_avg < limit for limit in (1e-1, 1e-2, 1e-3, 1e-4))
