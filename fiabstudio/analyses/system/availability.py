"""The section of the result on availability with repair."""

from collections.abc import Sequence

import numpy as np

from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.analyses.system.times import CURVE_POINTS, Times
from fiabstudio.core.systems.availability import PointAvailability, settling_time, steady_state
from fiabstudio.core.systems.system import System
from fiabstudio.results.figure import Axis, Band, Curve, Figure, Plot, Series
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, msg
from fiabstudio.support.units import with_unit


class AvailabilitySection:
    """A(t) and its long-run value. The section is empty if no block has a repair law."""

    def __init__(self, system: System, times: Times, options: SystemOptions) -> None:
        self._system, self._options = system, options
        self._is_empty = not system.components.any_repaired
        if self._is_empty:
            return

        self._has_life_curves = len(times.curve) > 0
        longest_life = times.curve[-1] if self._has_life_curves else None
        self._curve = np.linspace(0, settling_time(system.components, longest_life), CURVE_POINTS)
        self._steady = steady_state(system)

        # One simulation serves both the table and the figure.
        rows_then_curve = np.concatenate([times.rows, self._curve])
        self._row_indexes = np.arange(len(times.rows))
        self._curve_indexes = np.arange(len(times.rows), len(rows_then_curve))
        self._point = PointAvailability(system, rows_then_curve, options.replicates, options.seed)

    def summary(self) -> dict[str, float]:
        if self._is_empty:
            return {}
        values = {
            "availability": self._steady.availability,
            "unavailability": self._steady.unavailability,
            "downtime_per_year": self._steady.hours_down_a_year,
        }
        # A block of fixed reliability adds to the time down, but not to the number of stoppages.
        if not any(component.fixed_unreliability for component in self._system.components):
            values |= {"mut": self._steady.mean_up_time, "mdt": self._steady.mean_down_time}
        return values

    def columns(self) -> dict[str, Array]:
        """Its columns of the reliability table."""
        if self._is_empty:
            return {}
        columns = {"availability": self._point.availability[self._row_indexes]}
        if self._point.is_simulated:
            std_errors = [self._point.std_error(index) for index in self._row_indexes.tolist()]
            columns["availability_std_error"] = np.array(std_errors)
        return columns

    def figures(self) -> list[Figure]:
        if self._is_empty or not self._has_life_curves:
            return []
        times, point = self._curve, self._point

        series: list[Series] = []
        if point.is_simulated:  # without the band, the noise would read as real swings
            lower, upper = point.noise_band(self._curve_indexes, times)
            series.append(Band(times, lower, upper, msg("Simulation noise"), ink=0))
        availability = point.availability[self._curve_indexes]
        series.append(Curve(times, availability, "A(t)", ink=0, thin=point.is_simulated))
        return [availability_figure(series, times, self._steady.availability, self._system.unit)]

    def methods(self) -> list[Message]:
        if self._is_empty:
            return []
        methods = [
            msg(
                "For availability, each block is repaired as new, at once and independently, "
                "and ages even while the system is down."
            )
        ]
        if self._point.is_simulated:
            methods.append(
                msg(
                    "A(t) comes from {count} simulated histories of each block (seed {seed:#}); "
                    "its long-run value is exact.",
                    count=self._options.replicates,
                    seed=self._options.seed,
                )
            )
        return methods


def availability_figure(
    series: Sequence[Series], times: Array, long_run: float, unit: str
) -> Figure:
    """The figure of A(t), with a line at its long-run value."""
    level = Curve(times[[0, -1]], np.full(2, long_run), msg("In the long run"), ink=1, thin=True)
    plot = Plot(
        x=Axis(with_unit(msg("Time"), unit), low=0),
        y=Axis(msg("Availability (%)"), percent=True),
        series=(*series, level),
    )
    return Figure("availability", msg("Availability"), tab=msg("Curves"), plots=(plot,))
