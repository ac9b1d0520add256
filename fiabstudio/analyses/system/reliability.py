"""The section of the result on reliability without repair."""

from collections.abc import Mapping

import numpy as np

from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.analyses.presentation.curves import LawCurve, curve_figures
from fiabstudio.analyses.presentation.papers import band_label
from fiabstudio.analyses.system.options import B_LIVES, SystemOptions
from fiabstudio.analyses.system.times import LANDMARK_SHARES, choose_times
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.bounds import can_be_bounded, system_bounds
from fiabstudio.core.systems.dependence.common_causes import is_common_event
from fiabstudio.core.systems.system import System
from fiabstudio.results.figure import Band, Figure
from fiabstudio.results.result import KeyFigure
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, msg
from fiabstudio.support.notes import Note, info
from fiabstudio.support.units import quantity


class ReliabilitySection:
    """R(t), the MTTF and the B-lives, with their bounds. It also chooses the result's `times`."""

    def __init__(
        self, system: System, linked: Mapping[Link, Model], options: SystemOptions
    ) -> None:
        self._system, self._level = system, options.confidence
        self._has_mission = bool(options.at)
        self.percents = np.array(options.percent or B_LIVES)
        if not system.depends_on_time:
            self.percents = np.empty(0)

        # One search finds every quantile, since each evaluation of a large system is costly.
        landmarks = system.unreliability_at_shares(LANDMARK_SHARES)
        quantiles = system.quantile(np.concatenate([landmarks, [0.1], self.percents / 100]))
        self.times = choose_times(system, options.at, landmarks=quantiles[:3])
        self._b10, self.b_lives = quantiles[3], quantiles[4:]

        self._functions = system.functions_at(self.times.rows)
        rows_then_curve = np.concatenate([self.times.rows, self.times.curve])
        self._lacks_bounds = not can_be_bounded(system)
        self._bounds = None
        if not self._lacks_bounds:
            self._bounds = system_bounds(system, linked, rows_then_curve, Confidence(self._level))

    def summary(self) -> dict[str, float]:
        if not self._system.depends_on_time:
            return {"reliability": self._functions["reliability"][0]}
        values = {"mttf": self._system.mean(), "b10": self._b10}
        if bounds := self._bounds:
            values |= {"mttf_lower": bounds.mttf_lower, "mttf_upper": bounds.mttf_upper}
        return values

    def columns(self) -> dict[str, Array]:
        """Its columns of the reliability table."""
        columns = {"time": self.times.rows, **self._functions}
        if bounds := self._bounds:
            rows = len(self.times.rows)
            columns |= {"lower": bounds.lower[:rows], "upper": bounds.upper[:rows]}
        return columns

    def key_figure(self) -> KeyFigure | None:
        """The reliability over the mission; None if that depends on a time that was not given."""
        index = self.times.mission_index
        share = float(self._functions["reliability"][index])
        if not self._system.depends_on_time:
            return key.share_figure("reliability", msg("Reliability"), share)
        if not self._has_mission:
            return None

        limits = key.NO_LIMITS
        if bounds := self._bounds:
            limits = key.Limits(bounds.lower[index], bounds.upper[index], self._level)
        label = key.reliability_label(self.times.mission, self._system.unit)
        return key.share_figure("reliability", label, share, limits)

    def conclusion(self) -> Message:
        share = float(self._functions["reliability"][self.times.mission_index])
        if not self._system.depends_on_time:
            return msg("The system's reliability is {share:%}.", share=share)

        mttf, unit = self._system.mean(), self._system.unit
        if not self._has_mission:
            return self._life_sentence(mttf)
        time = quantity(self.times.mission, unit)
        if not np.isfinite(mttf):
            return msg(
                "The system's reliability at {time} is {share:%}. Its mean life is infinite.",
                time=time,
                share=share,
            )
        return msg(
            "The system's mean life (MTTF) is {mttf}, and its reliability at {time} is {share:%}.",
            mttf=quantity(mttf, unit),
            time=time,
            share=share,
        )

    def _life_sentence(self, mttf: float) -> Message:
        """What can be said with no mission time."""
        unit = self._system.unit
        if not np.isfinite(mttf):
            return msg("The system's mean life is infinite. Give a time to get its reliability.")
        if not self._b10 > 0:  # blocks of fixed reliability may have failed from the start
            return msg("The system's mean life (MTTF) is {mttf}.", mttf=quantity(mttf, unit))
        return msg(
            "The system's mean life (MTTF) is {mttf}, and one in ten fails by {b10}.",
            mttf=quantity(mttf, unit),
            b10=quantity(self._b10, unit),
        )

    def figures(self) -> list[Figure]:
        times, rows = self.times.curve, len(self.times.rows)
        if not len(times):
            return []

        bands = []
        if bounds := self._bounds:
            label = band_label(self._level)
            bands.append(Band(times, bounds.lower[rows:], bounds.upper[rows:], label, ink=0))
        return curve_figures([LawCurve(self._system, "", 0)], times, self._system.unit, bands)

    def notes(self) -> list[Note]:
        models = self._system.components.models.values()
        if not self._lacks_bounds or all(model.covariance is None for model in models):
            return []
        message = msg(
            "No confidence bounds are given: the uncertainty of the fits is not carried through a "
            "shared load, a warm or unlike spare, or a switch."
        )
        return [info("bounds_withheld", message)]

    def methods(self, has_ties: bool) -> list[Message]:
        """`has_ties` if blocks depend on each other, or on tests, once they are maintained."""
        method = msg(
            "Exact, by factorisation with shared sub-results. Blocks fail independently, and "
            "R(t) assumes no repair."
        )
        if has_ties:
            method = msg("R(t) alone assumes no repair, and is exact, by factorisation.")
        if self._system.loads or any(map(is_common_event, self._system.blocks)):
            method = msg(
                "R(t) assumes no repair. It is exact, by factorisation with each common cause as a "
                "block of its own, and a Markov chain for each shared load."
            )
        methods = [method]
        if self._bounds:
            methods.append(
                msg(
                    "Bounds carry the uncertainty of the linked fits, by the delta method. Typed "
                    "laws count as certain."
                )
            )
        return methods
