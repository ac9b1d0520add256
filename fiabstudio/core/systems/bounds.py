"""Confidence bounds on a system's reliability and MTTF, from the covariance of linked fits.

This is the delta method (Meeker and Escobar, 1998, appendix B) on ln(−ln R) and ln MTTF, which
keeps the bounds in range. Blocks linked to one fit move together; separate fits are independent.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fiabstudio.core.laws import law_family
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.system import System, log_reliability
from fiabstudio.support.arrays import Array, floats, quiet

_STEP = 0.01  # of the central differences, in standard errors
_AT_ONCE, _NEVER = 1e100, 1e-100  # as failure rates


@dataclass(frozen=True, eq=False)
class SystemBounds:
    """Bounds on R at each of some times, and on the MTTF."""

    lower: Array
    upper: Array
    mttf_lower: float
    mttf_upper: float


def can_be_bounded(system: System) -> bool:
    """Whether the system can be solved again under the extreme laws that limit its bounds."""
    spared = (block for block in system.blocks if block.spares)
    return not system.loads and not any(b.dormant or b.spare_life or b.switch < 1 for b in spared)


@quiet
def system_bounds(
    system: System, linked: Mapping[Link, Model], times: Array, confidence: Confidence
) -> SystemBounds | None:
    """The bounds at these times; None if no block is linked to a fit that has a covariance."""
    models = system.components.models
    fits = {model.law: model for choice, model in models.items() if isinstance(choice, Link)}
    integral = system.life_integral
    if integral is None or all(fit.covariance is None for fit in fits.values()):
        return None

    def log_measures(fit: Model, shifted: Model) -> Array:
        """ln H at each time and then ln MTTF, with `shifted` in place of a fit."""
        swapped = {link: shifted if m.law == fit.law else m for link, m in linked.items()}
        components = Components(system.blocks, swapped, system.unit)
        all_times = np.concatenate([times, integral.times])
        working, failed = system.evaluate(all_times, components=components)
        cumulative_hazard = -log_reliability(working, failed)[: len(times)]
        mttf = integral.weights @ working[len(times) :]
        return floats(np.log(np.append(cumulative_hazard, mttf)))

    # Along the principal axes of each covariance, the variances add up.
    slopes = [
        (log_measures(fit, above) - log_measures(fit, below)) / (2 * _STEP)
        for fit in fits.values()
        for below, above in fit.neighbours(_STEP)
    ]
    std_errors = np.sqrt(np.nansum(np.square(slopes), axis=0))
    factors = np.exp(confidence.normal_score * std_errors)
    hazard_factors, mttf_factor = factors[:-1], factors[-1]

    def reliability_if_fitted_blocks_fail_at(rate: float) -> Array:
        law = law_family("exponential").checked({"rate": rate})
        swapped = {link: Model(law, m.unit) for link, m in linked.items()}
        components = Components(system.blocks, swapped, system.unit)
        return floats(system.evaluate(times, components=components)[0])

    # However wrong the fits, the typed blocks set limits that the delta method does not see.
    least, most = map(reliability_if_fitted_blocks_fail_at, (_AT_ONCE, _NEVER))
    cumulative_hazard = system.cumulative_hazard(times)
    return SystemBounds(
        lower=np.fmax(np.exp(-cumulative_hazard * hazard_factors), least),
        upper=np.fmin(np.exp(-cumulative_hazard / hazard_factors), most),
        mttf_lower=integral.mean / mttf_factor,
        mttf_upper=integral.mean * mttf_factor,
    )
