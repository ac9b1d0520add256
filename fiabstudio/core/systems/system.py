"""A system: a diagram's structure with its components' laws. It is itself a law of life."""

from collections.abc import Mapping
from copy import copy
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fiabstudio.core.laws import Law
from fiabstudio.core.model import Link, Model
from fiabstudio.core.roots import rising_root
from fiabstudio.core.systems.bdd import bdd_of
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.dependence.common_causes import with_common_events
from fiabstudio.core.systems.dependence.lives import LoadChains
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.core.systems.mean_life import LifeIntegral, integrate_reliability
from fiabstudio.core.systems.minimal_sets import SetKind, minimal_sets
from fiabstudio.core.systems.network import network_of
from fiabstudio.support.arrays import Array, Real, floats, quiet
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context
from fiabstudio.support.units import checked_unit

_CELLS_AT_ONCE = 2_000_000


class System(Law):
    """The exact law of a block diagram, without repair. Times are in `unit`.

    By default that is the diagram's, or else the first that one of its laws states. `linked` gives
    the models that its blocks link to. Each common cause is a component of its own. Raises
    `NeedsSimulation` if its blocks depend on each other in a way that has no exact solution.
    """

    id = "system"
    title = msg("System")
    specs = ()

    def __init__(
        self,
        diagram: Diagram,
        unit: str = "",
        *,
        linked: Mapping[Link, Model] | None = None,
        context: Context | None = None,
    ) -> None:
        self.context = context or Context()
        self.flat_diagram = with_common_events(flatten(diagram))
        self.context.check()
        self.network, self.blocks = network_of(self.flat_diagram)
        self.components = Components(self.blocks, linked or {}, checked_unit(unit) or diagram.unit)
        self.unit = self.components.unit
        self.context.check()
        self.loads = LoadChains(self.flat_diagram, self.blocks, self.components)
        self.bdd = bdd_of(self.network, self.context)

    def without_context(self) -> "System":
        """A copy that can still be evaluated after the work that built it was cancelled."""
        system = copy(self)
        system.context = Context()
        return system

    def evaluate(
        self, times: ArrayLike, with_density: bool = False, components: Components | None = None
    ) -> Array:
        """R, Q and perhaps the density, along the first axis. `components` replace its own."""
        components = components or self.components
        shape, flat_times = np.shape(times), floats(times).ravel()

        step = max(1, _CELLS_AT_ONCE // max(1, len(components)))
        parts = []
        for start in range(0, max(1, len(flat_times)), step):
            some = flat_times[start : start + step]
            own = components.at(some, with_density)
            if self.loads:
                parts.append(self.loads.evaluate(self.bdd, own, some, self.context))
            else:
                parts.append(self.bdd.evaluate(*own, self.context))
        return np.hstack(parts).reshape((3 if with_density else 2, *shape))

    @property
    def origin(self) -> Real:
        return -np.inf  # a block of fixed reliability may have failed from the start

    def reliability(self, time: ArrayLike) -> Array:
        return floats(self.evaluate(time)[0])

    def unreliability(self, time: ArrayLike) -> Array:
        return floats(self.evaluate(time)[1])

    def _log_survival(self, time: Array) -> Array:
        return log_reliability(*self.evaluate(time))

    def _log_density(self, time: Array) -> Array:
        return floats(np.log(self.evaluate(time, with_density=True)[2]))

    def _log_hazard(self, time: Array) -> Array:
        working, _, density = self.evaluate(time, with_density=True)
        return floats(np.log(density / working))

    @quiet
    def functions_at(self, times: Array) -> dict[str, Array]:
        """The reliability, unreliability, hazard and density, by name, from one evaluation."""
        working, failed, density = self.evaluate(times, with_density=True)
        return {
            "reliability": working,
            "unreliability": failed,
            "hazard": density / working,
            "density": density,
        }

    @cached_property
    def life_integral(self) -> LifeIntegral | None:
        """The integral of R(t); None if no block has a law, so that time plays no part."""
        if not (lives := self.components.lives):
            return None
        # The median of the units that do fail, since under some laws not all do.
        medians = [float(law.quantile(0.5 * law.unreliability(np.inf))) for law in lives]
        medians = [age if 0 < age < np.inf else 1.0 for age in medians]
        return integrate_reliability(self.reliability, min(medians), max(medians))

    @property
    def depends_on_time(self) -> bool:
        return bool(self.components.lives)

    def mean(self) -> float:
        """The MTTF; infinite if blocks that never age can keep the system working."""
        return self.life_integral.mean if self.life_integral else np.nan

    @quiet
    def _quantile(self, probability: Array) -> Array:
        if (curve := self.life_integral) is None:
            return np.full(probability.shape, np.nan)

        # The points of the integral bracket each root.
        after = np.searchsorted(-np.minimum.accumulate(curve.reliability), probability - 1)
        low, high = np.log(curve.times)[np.clip([after - 1, after], 0, len(curve.times) - 1)]

        # ln H is nearly straight in ln t, as on Weibull paper.
        target = np.log(-np.log1p(-probability))
        log_times = rising_root(
            lambda log_time: np.log(self.cumulative_hazard(np.exp(log_time))) - target,
            low,
            high,
            1e-11,
        )
        return np.select([after == 0, after == len(curve.times)], [0.0, np.inf], np.exp(log_times))

    def unreliability_at_shares(self, shares: ArrayLike) -> Array:
        """The unreliability once these shares of its whole rise, from new to t = ∞, have passed."""
        start, end = self.unreliability([0, np.inf])
        return floats(start + (end - start) * floats(shares))

    def cut_sets(self, most: int = 1000) -> list[tuple[str, ...]]:
        """The first minimal cut sets, lowest order first."""
        return self._named_sets(SetKind.CUT, most)

    def path_sets(self, most: int = 1000) -> list[tuple[str, ...]]:
        """The first minimal path sets, lowest order first."""
        return self._named_sets(SetKind.PATH, most)

    def _named_sets(self, kind: SetKind, most: int) -> list[tuple[str, ...]]:
        names, sets = self.components.names, minimal_sets(self.bdd, kind, most, self.context)
        return [tuple(names[member] for member in members) for members in sets.listed]


def log_reliability(working: Array, failed: Array) -> Array:
    """ln R, from whichever of R and Q is small and has the digits."""
    return floats(np.where(failed < 0.5, np.log1p(-failed), np.log(working)))
