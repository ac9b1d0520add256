"""Bounds from refitting samples drawn from the fitted law."""

import numpy as np

from fiabstudio.arrays import Array, floats, quiet
from fiabstudio.core.laws import Law, LocationScale
from fiabstudio.core.life.bounds.base import Bounds, Confidence, Quantity, over_batch
from fiabstudio.core.life.estimate import Fit
from fiabstudio.core.life.line_fit import refit_lines
from fiabstudio.core.life.resampling import Resampler
from fiabstudio.progress import Context


class SimulatedBounds(Bounds):
    """The errors of the refitted lines, in units of their own spread, are turned around.

    Those errors are pivots: the bounds are exact, up to simulation noise, for complete and type II
    samples, where plain percentiles of the refits would repeat the estimator's bias.
    `lost` counts the samples that had no estimate.
    """

    id = "bootstrap"

    @quiet
    def __init__(
        self, fit: Fit, confidence: Confidence, replicates: int, seed: int, context: Context
    ) -> None:
        super().__init__(fit, confidence)
        law = fit.law
        assert isinstance(law, LocationScale)
        resampler = Resampler(fit.data)
        batches = resampler.batches(law, replicates, seed, context)
        refits = np.hstack([np.array(refit_lines(type(law), b, fit.recipe)) for b in batches])
        locations, spreads = refits[:, np.isfinite(refits).all(axis=0), None]
        self.kept = len(locations)
        self.lost = replicates - self.kept

        location, spread = law.line
        shift = (locations - location) * resampler.share**0.5
        ratio = (spreads / spread) ** resampler.share**0.5
        self._refits: Law = law.from_line(location + shift, spread * ratio)
        self._plausible: Law = law.from_line(location - shift / ratio, spread / ratio)

    @quiet
    def std_error(self, quantity: Quantity) -> Array:
        return floats(over_batch(quantity, self._refits, self.kept).std(axis=0, ddof=1))

    def limits(self, quantity: Quantity) -> tuple[Array, Array]:
        values = np.sort(over_batch(quantity, self._plausible, self.kept), axis=0)
        beyond = max(0, int((self.kept + 1) * self.confidence.tail) - 1)
        return values[beyond], values[-1 - beyond]
