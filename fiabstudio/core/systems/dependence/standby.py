"""The life of a block with spares: cold or warm, like the main unit or not, behind a switch."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from fiabstudio.core.laws import Law
from fiabstudio.core.laws.sums import Sum, sum_of
from fiabstudio.core.systems.dependence.chain import MOST_STATES_OVER_TIME, Chain, chain_of
from fiabstudio.core.systems.dependence.units import Cluster, Units
from fiabstudio.support.arrays import Array, Real, floats, quiet
from fiabstudio.support.language import msg

_MOST_TAKEOVERS = 6  # each is a numerical integral
_KNOTS = np.r_[np.geomspace(1e-12, 1e-3, 50, endpoint=False), np.geomspace(1e-3, 30, 200)]
_PANELS = np.r_[np.geomspace(1e-15, 0.1, 22, endpoint=False), np.geomspace(0.1, 30, 14)]
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


def life_of(units: Units) -> Law | None:
    """The law of the time until a block stops, without repair; None if only simulation gives it."""
    if not units.spares or not units.switch:
        return units.life
    if units.switch == 1 and not units.dormant and not units.spare_life:
        return sum_of(units.life, units.spares + 1)
    return _life_with_takeovers(units)


@lru_cache(maxsize=64)
def _life_with_takeovers(units: Units) -> Law | None:
    if chain := chain_of(Cluster.of_one(units), MOST_STATES_OVER_TIME):
        return _ChainLife(chain)

    spare = units.spare_life or units.life
    if not units.dormant and units.switch == 1:
        return _Takeover(units.life, sum_of(spare, units.spares))
    if units.spares > _MOST_TAKEOVERS:
        return None
    if not units.dormant:  # a failed switch loses all the spares that follow
        rest = spare
        for _ in range(units.spares - 1):
            rest = _Takeover(spare, rest, switch=units.switch)
        return _Takeover(units.life, rest, switch=units.switch)
    if units.spares > 1 and units.switch < 1:
        return None
    life = units.life
    for _ in range(units.spares):  # each spare has waited since the start
        life = _Takeover(life, spare, units.dormant, units.switch)
    return life


@dataclass(eq=False)
class _ChainLife(Law):
    """The time until the one block of a Markov chain is down."""

    chain: Chain

    id = "standby"
    title = msg("Standby")
    specs = ()

    def _log_survival(self, time: Array) -> Array:
        working, failed = self.chain.from_new(np.nan_to_num(np.ravel(time))).probability
        log_survival = np.where(failed < 0.5, np.log1p(-failed), np.log(working))
        return log_survival.reshape(np.shape(time))

    def _log_density(self, time: Array) -> Array:
        flow = self.chain.from_new(np.nan_to_num(np.ravel(time))).flow
        return floats(np.log(flow[1]).reshape(np.shape(time)))


def _ages(law: Law, hazards: Array) -> Array:
    return np.maximum(law.quantile(-np.expm1(-hazards)), 0)


@dataclass(eq=False)
class _Takeover(Sum):
    """The life of a first unit and then, if the switch works, of a second that waited for it.

    R(t) = R₁(t) + switch · ∫ f₁(s) R₂(a(s) + t − s) ds, where a(s) is the age at which R₂ equals
    the reliability of the `dormant` law at s.
    """

    dormant: Law | None = None
    switch: float = 1.0

    @quiet
    def __post_init__(self) -> None:
        from scipy.interpolate import CubicSpline

        first, second = _ages(self.first, _KNOTS), _ages(self.second, _KNOTS)
        self._origin = max(0.0, float(self.first.origin))
        spans = np.r_[first, first + second] - self._origin
        log_spans = np.sort(np.log(spans[(spans > 0) & (spans < 1e250)]))
        # Knots that nearly coincide would make the spline swing.
        log_spans = log_spans[np.unique(np.round(log_spans / 2e-3), return_index=True)[1]]

        log_hazard = np.log(self._hazard_at(self._origin + np.exp(log_spans)))
        usable = np.isfinite(log_hazard)
        self._ends = log_spans[usable][[0, -1]]
        self._spline = CubicSpline(log_spans[usable], log_hazard[usable])

    def _hazard_at(self, times: Array) -> Array:
        """The cumulative hazard, on panels that follow both laws. F and R each keep their tail."""
        ends = times[:, None]
        by_first = np.broadcast_to(_ages(self.first, _PANELS), (len(times), len(_PANELS)))
        by_second = ends - _ages(self.second, _PANELS[10:])
        edges = np.sort(np.hstack([0 * ends, by_first, by_second, ends]).clip(0, ends), axis=1)

        hazards = self.first.cumulative_hazard(edges)
        hazards[:, 0] = 0  # a negative life counts as zero
        masses = np.nan_to_num(np.exp(-hazards[:, :-1]) * -np.expm1(-np.diff(hazards)))
        starts = edges[:, :-1, None] + np.diff(edges)[..., None] * (_NODES + 1) / 2
        weights = np.clip(np.nan_to_num(self.first.density(starts)), 1e-300, 1e300) * _WEIGHTS
        weights *= (masses / weights.sum(axis=2))[..., None]

        rest = self._hazard_of_second(starts, ends[..., None] - starts)
        failed = (weights * (1 - self.switch - self.switch * np.expm1(-rest))).sum(axis=(1, 2))
        surviving = self.switch * (weights * np.exp(-rest)).sum(axis=(1, 2))
        surviving += self.first.reliability(times)
        return floats(np.where(failed < 0.5, -np.log1p(-failed), -np.log(surviving)))

    def _hazard_of_second(self, waited: Array, worked: Array) -> Array:
        if self.dormant is None:
            return self.second.cumulative_hazard(worked)
        worn = self.dormant.cumulative_hazard(waited)
        levels = np.geomspace(1e-15, 30, 1000)
        log_ages = np.log(np.maximum(_ages(self.second, levels), 1e-300))
        age = np.exp(np.interp(np.log(worn), np.log(levels), log_ages, left=-np.inf))
        return np.maximum(self.second.cumulative_hazard(age + worked), worn)

    def mean(self) -> Real:
        if self.dormant is None and min(self.first.origin, self.second.origin) >= 0:
            return self.first.mean() + self.switch * self.second.mean()
        return Law.mean(self)
