"""The location-scale and log-location-scale laws, which are straight on probability paper.

See Meeker and Escobar (1998, chapter 4), whose μ and σ are `mu` and `sigma` here.
"""

from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fiabstudio.core.laws.base import Law
from fiabstudio.core.laws.gamma import Gamma
from fiabstudio.core.laws.parameters import RATE, SCALE, SHAPE, THRESHOLD, Domain, Parameter
from fiabstudio.core.laws.standard import (
    EXPONENTIAL,
    GAUSSIAN,
    LOGISTIC,
    SMALLEST_EXTREME,
    Standard,
)
from fiabstudio.support.arrays import Array, Real, floats, quiet
from fiabstudio.support.language import msg


class LocationScale(Law):
    """A law under which (y − μ) / σ follows `standard`, y being time or its logarithm.

    `time_domain` says which. Where the law's own parameters are not μ and σ, it states how to go
    from one pair to the other: Weibull's shape is 1/σ and its scale e^μ.
    """

    standard: ClassVar[Standard]
    # A law of one parameter has a fixed σ. In the others, this parameter alone sets σ.
    fixed_sigma: ClassVar[float | None] = None
    sigma_set_by: ClassVar[str | None] = "sigma"
    # Whether a regression is of the cumulative hazard on time, through the origin.
    semi_log_paper: ClassVar[bool] = False
    # A row for each coordinate: its derivatives by μ and by ln σ.
    jacobian: ClassVar[tuple[tuple[float, float], ...]] = ((1, 0), (0, 1))

    @classmethod
    def from_mu_sigma(cls, mu: Real, sigma: Real) -> Self:
        return cls.of(mu, sigma)

    @property
    def mu_sigma(self) -> tuple[Real, Real]:
        """The location μ and the scale σ, of time or of its logarithm."""
        mu, sigma = self.values
        return mu, sigma

    @classmethod
    def in_log_time(cls) -> bool:
        return cls.time_domain is Domain.POSITIVE

    @property
    def origin(self) -> Real:
        return 0.0 if self.in_log_time() else -np.inf

    @quiet
    def paper_ordinate(self, time: ArrayLike) -> Array:
        mu, sigma = self.mu_sigma
        return floats((self.time_domain.unconstrain(np.maximum(time, self.origin)) - mu) / sigma)

    @quiet
    def log_survival_at_ordinate(self, ordinate: Array) -> Array:
        return self.standard.log_survival(ordinate)

    def _log_survival(self, time: Array) -> Array:
        return self.standard.log_survival(self.paper_ordinate(time))

    def _log_density(self, time: Array) -> Array:
        return self._per_time(
            self.standard.log_density_derivatives(self.paper_ordinate(time))[0], time
        )

    def _log_hazard(self, time: Array) -> Array:
        return self._per_time(self.standard.log_hazard(self.paper_ordinate(time)), time)

    def _per_time(self, log_standard_rate: Array, time: Array) -> Array:
        """The log of a density or a hazard of the standard law, as a rate per unit of time."""
        mu, sigma = self.mu_sigma
        log_rate = log_standard_rate - np.log(sigma)
        if not self.in_log_time():
            return floats(log_rate)

        # Near age zero the rate is a power of time, except where it vanishes faster than any.
        at_zero = special.xlogy(1 / sigma - 1, 0) - np.log(sigma) - mu / sigma
        at_zero = -np.inf if self.standard in (GAUSSIAN, EXPONENTIAL) else at_zero
        return np.where(time == 0, at_zero, log_rate - np.log(time))

    def _quantile(self, probability: Array) -> Array:
        mu, sigma = self.mu_sigma
        return self.time_domain.constrain(mu + sigma * self.standard.quantile(probability))

    @quiet
    def mean(self) -> Real:
        mu, sigma = self.mu_sigma
        if self.in_log_time():
            return floats(np.exp(mu + self.standard.log_moment(sigma)))
        return mu + sigma * self.standard.mean

    @quiet
    def deviation(self) -> Real:
        sigma = self.mu_sigma[1]
        if not self.in_log_time():
            return sigma * self.standard.deviation
        first, second = self.standard.log_moment(sigma), self.standard.log_moment(2 * sigma)
        ratio = np.sqrt(np.expm1(second - 2 * first))
        return np.where(np.isinf(second), np.inf, self.mean() * ratio)

    @classmethod
    def scale_direction(cls) -> Array:
        if cls.in_log_time():  # μ grows by 1, and σ stays
            return floats(cls.jacobian)[:, 0]
        return super().scale_direction()


@dataclass(frozen=True)
class _ShapeAndScale(LocationScale):
    """A law in log time that is written with the shape 1/σ and the scale e^μ."""

    shape: Real
    scale: Real

    sigma_set_by = "shape"
    jacobian = ((0, -1), (1, 0))

    @classmethod
    def from_mu_sigma(cls, mu: Real, sigma: Real) -> Self:
        return cls(1 / sigma, np.exp(mu))

    @property
    def mu_sigma(self) -> tuple[Real, Real]:
        return np.log(self.scale), 1 / self.shape


@dataclass(frozen=True)
class Weibull(_ShapeAndScale):
    """Weibull's law: R(t) = exp(−(t/η)^β)."""

    id = "weibull"
    title = msg("Weibull")
    paper_title = msg("Weibull paper")
    specs = (SHAPE, SCALE)
    standard = SMALLEST_EXTREME
    offered_under_stress = True


@dataclass(frozen=True)
class Exponential(LocationScale):
    """The law of a constant failure rate: R(t) = exp(−λt)."""

    rate: Real

    id = "exponential"
    title = msg("Exponential")
    paper_title = msg("Semi-log paper")
    ageing = msg("Under this law the failure rate is the same at every age.")
    specs = (RATE,)
    standard = SMALLEST_EXTREME
    fixed_sigma = 1.0
    sigma_set_by = None
    jacobian = ((-1, 0),)
    semi_log_paper = True
    offered_under_stress = True

    @classmethod
    def from_mu_sigma(cls, mu: Real, sigma: Real) -> Self:
        return cls(np.exp(-mu))

    @property
    def mu_sigma(self) -> tuple[Real, Real]:
        return -np.log(self.rate), 1.0

    def closed_form_sum(self, count: int) -> Law:
        return Gamma(float(count), 1 / self.rate)


@dataclass(frozen=True)
class Normal(LocationScale):
    """The normal law of the time to failure."""

    mu: Real
    sigma: Real

    id = "normal"
    title = msg("Normal")
    paper_title = msg("Normal paper (Henry line)")
    ageing = msg("Under this law the failure rate rises with age, as with wear.")
    specs = (
        Parameter("mu", "μ", msg("Mean"), Domain.REAL, 1),
        Parameter("sigma", "σ", msg("Standard deviation"), time_power=1),
    )
    standard = GAUSSIAN
    time_domain = Domain.REAL

    def closed_form_sum(self, count: int) -> Law:
        return Normal(count * self.mu, count**0.5 * self.sigma)


@dataclass(frozen=True)
class Lognormal(LocationScale):
    """The law under which ln t is normal."""

    mu: Real
    sigma: Real

    id = "lognormal"
    title = msg("Lognormal")
    paper_title = msg("Lognormal paper")
    ageing = msg("Under this law the failure rate rises to a peak, then falls.")
    specs = (
        Parameter("mu", "μ", msg("Mean of the logarithm"), Domain.REAL),
        Parameter("sigma", "σ", msg("Standard deviation of the logarithm")),
    )
    standard = GAUSSIAN
    offered_under_stress = True


_LOCATION = Parameter("mu", "μ", msg("Location"), Domain.REAL, 1)
_SIGMA = Parameter("sigma", "σ", msg("Scale"), time_power=1)


@dataclass(frozen=True)
class Logistic(LocationScale):
    """The logistic law: like the normal, with heavier tails."""

    mu: Real
    sigma: Real

    id = "logistic"
    title = msg("Logistic")
    specs = (_LOCATION, _SIGMA)
    standard = LOGISTIC
    time_domain = Domain.REAL


@dataclass(frozen=True)
class Loglogistic(LocationScale):
    """The law under which ln t is logistic."""

    mu: Real
    sigma: Real

    id = "loglogistic"
    title = msg("Loglogistic")
    specs = (
        Parameter("mu", "μ", msg("Location of the logarithm"), Domain.REAL),
        Parameter("sigma", "σ", msg("Scale of the logarithm")),
    )
    standard = LOGISTIC
    offered_under_stress = True


@dataclass(frozen=True)
class SmallestExtremeValue(LocationScale):
    """Gumbel's law of minima: R(t) = exp(−exp((t − μ)/σ))."""

    mu: Real
    sigma: Real

    id = "sev"
    title = msg("Smallest extreme value")
    specs = (_LOCATION, _SIGMA)
    standard = SMALLEST_EXTREME
    time_domain = Domain.REAL


@dataclass(frozen=True)
class Rayleigh(LocationScale):
    """Rayleigh's law, which is Weibull's with a shape of 2: R(t) = exp(−t² / 2σ²)."""

    sigma: Real

    id = "rayleigh"
    title = msg("Rayleigh")
    specs = (_SIGMA,)
    standard = SMALLEST_EXTREME
    fixed_sigma = 0.5
    sigma_set_by = None
    jacobian = ((1, 0),)

    @classmethod
    def from_mu_sigma(cls, mu: Real, sigma: Real) -> Self:
        return cls(np.exp(mu) / 2**0.5)

    @property
    def mu_sigma(self) -> tuple[Real, Real]:
        return np.log(self.sigma * 2**0.5), 0.5


@dataclass(frozen=True)
class Exponential2(LocationScale):
    """The exponential law of the time past a threshold."""

    rate: Real
    threshold: Real

    id = "exponential2"
    title = msg("Exponential with threshold")
    regular = False
    specs = (RATE, THRESHOLD)
    standard = EXPONENTIAL
    time_domain = Domain.REAL
    sigma_set_by = "rate"
    jacobian = ((0, -1), (1, 0))

    @classmethod
    def from_mu_sigma(cls, mu: Real, sigma: Real) -> Self:
        return cls(1 / sigma, mu)

    @property
    def mu_sigma(self) -> tuple[Real, Real]:
        return self.threshold, 1 / self.rate


@dataclass(frozen=True)
class Pareto(_ShapeAndScale):
    """Pareto's law: R(t) = (η/t)^α, from the age η onward."""

    id = "pareto"
    title = msg("Pareto")
    regular = False
    specs = (Parameter("shape", "α", SHAPE.label), SCALE)
    standard = EXPONENTIAL
