"""A(t) when blocks depend on each other, and the account of how their long run was solved."""

from collections.abc import Iterator

import numpy as np

from fiabstudio.analyses.system.availability import availability_figure
from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.analyses.system.times import CURVE_POINTS
from fiabstudio.core.systems.dependence.long_run import EVENTS_PER_REPLICATE, LongRun, Method
from fiabstudio.results.figure import Curve, Figure
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, first_few, msg
from fiabstudio.support.notes import Note, info

_MOST_CLUSTERS_NAMED = 8
_SETTLED = 0.01  # how near its long-run value the unavailability is where the curve ends


class LongRunCurves:
    """The counterpart of `AvailabilitySection`. A(t) is given only where it is exact."""

    def __init__(self, solved: LongRun, times: Array, options: SystemOptions) -> None:
        self._solved, self._options = solved, options
        self._at_rows = solved.availability_at(times)

    def summary(self) -> dict[str, float]:
        return {}

    def columns(self) -> dict[str, Array]:
        return {} if self._at_rows is None else {"availability": self._at_rows}

    def figures(self) -> list[Figure]:
        solved = self._solved
        if self._at_rows is None or solved.components.any_tested:
            return []
        times = np.linspace(0, self._settling_time(), CURVE_POINTS)
        availability = solved.availability_at(times)
        assert availability is not None
        curve = Curve(times, availability, "A(t)", ink=0)
        return [
            availability_figure([curve], times, 1 - solved.unavailability, solved.components.unit)
        ]

    def _settling_time(self) -> float:
        solved = self._solved
        repair = max(float(each.repair.mean()) for each in solved.components if each.repair)
        times = 6 * repair * 2.0 ** np.arange(24)
        availability = solved.availability_at(times)
        assert availability is not None
        gap = np.abs(1 - availability - solved.unavailability)
        return float(times[(gap <= _SETTLED * solved.unavailability + 1e-14).argmax()])

    def notes(self) -> Iterator[Note]:
        if self._at_rows is None:
            message = msg(
                "A(t) is not given: with these blocks, only the long run has been solved."
            )
            yield info("availability_withheld", message)
        if self._solved.is_simulated:
            yield info("simulated_long_run", self._simulation())

    def _names(self, variables: list[int]) -> tuple[str, ...]:
        return first_few([self._solved.blocks[variable].id for variable in variables])

    def _simulation(self) -> Message:
        simulated = [
            v for each in self._solved.clusters if each.simulated for v in each.cluster.variables
        ]
        return msg(
            "The long run of {names} is simulated, over {count} events for each group (seed "
            "{seed:#}). The bounds cover that noise alone; any other block is solved exactly.",
            names=self._names(simulated),
            count=EVENTS_PER_REPLICATE * self._options.replicates,
            seed=self._options.seed,
        )

    def methods(self) -> list[Message]:
        solved, methods = self._solved, []
        if solved.components.any_repaired:
            methods.append(
                msg(
                    "Units are repaired as new, and age even while the system is down. A crew "
                    "repairs one unit at a time, first come first served. Where no number of crews "
                    "is given, each block has one to itself."
                )
            )
        if solved.components.any_tested:
            methods.append(
                msg(
                    "A tested block's failures stay hidden until its next test. Tests fall "
                    "together, take no time and leave the block as new; if it has a repair law, "
                    "the repair starts then. PFDavg is the mean unavailability in the long run."
                )
            )

        chained = [each for each in solved.clusters if each.method is Method.CHAIN and each.chain]
        for each in chained[:_MOST_CLUSTERS_NAMED]:
            assert each.chain is not None
            names, states = self._names(list(each.cluster.variables)), each.chain.size
            methods.append(
                msg(
                    "{names}: exact, by a Markov chain of {states} states.",
                    names=names,
                    states=states,
                )
            )
        if others := [v for each in chained[_MOST_CLUSTERS_NAMED:] for v in each.cluster.variables]:
            methods.append(msg("{names}: exact, by Markov chains.", names=self._names(others)))
        if solved.is_simulated:
            return [self._simulation(), *methods]
        return [*methods, msg("The long-run figures are exact: nothing was simulated.")]
