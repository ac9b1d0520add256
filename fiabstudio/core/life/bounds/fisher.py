"""Bounds from the observed information, by the delta method."""

import numpy as np
from scipy import special

from fiabstudio.arrays import Array, floats, quiet
from fiabstudio.core.life.bounds.base import Bounds, Confidence, Quantity, over_batch
from fiabstudio.core.life.estimate import Fit

_STEP = 1e-4  # in standard errors, so that it suits any unit and any sample size


def standard_axes(covariance: Array) -> Array:
    """One row per free parameter: independent moves of one standard error each."""
    deviation = np.sqrt(np.diag(covariance))
    free = deviation > 0
    scale = deviation[free]
    variances, vectors = np.linalg.eigh(covariance[np.ix_(free, free)] / np.outer(scale, scale))
    axes = np.zeros((len(scale), len(free)))
    axes[:, free] = (vectors * np.sqrt(np.maximum(variances, 0))).T * scale
    return axes


class FisherBounds(Bounds):
    id = "fisher"

    def __init__(self, fit: Fit, confidence: Confidence) -> None:
        super().__init__(fit, confidence)
        assert fit.stretched_covariance is not None
        self.axes = standard_axes(fit.stretched_covariance)
        moves = _STEP * np.vstack([self.axes, -self.axes])
        self._neighbours = fit.law.at(fit.law.coordinates() + moves)

    @quiet
    def std_error(self, quantity: Quantity) -> Array:
        ahead, behind = np.split(over_batch(quantity, self._neighbours, 2 * len(self.axes)), 2)
        return floats(np.sqrt((((ahead - behind) / (2 * _STEP)) ** 2).sum(axis=0)))

    def limits(self, quantity: Quantity) -> tuple[Array, Array]:
        estimate = np.atleast_1d(quantity(self.fit.law))
        margin = -special.ndtri(self.confidence.tail) * self.std_error(quantity)
        margin = np.where(estimate == -np.inf, 0.0, margin)  # R is 1 for certain at age zero
        return estimate - margin, estimate + margin
