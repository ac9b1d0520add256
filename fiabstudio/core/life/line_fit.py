"""Fitting a location-scale law, by likelihood or by regression."""

import numpy as np

from fiabstudio.arrays import Array, floats, quiet
from fiabstudio.core.laws import LocationScale
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.estimate import Fit, FitStatus, Recipe
from fiabstudio.core.life.line_solver import fit_lines
from fiabstudio.core.life.ordered import Ordered
from fiabstudio.core.life.positions import johnson_ranks, plotted_points, probabilities
from fiabstudio.core.life.regression import regress
from fiabstudio.core.life.terms import Terms
from fiabstudio.language import msg

NO_SCATTER = msg(
    "no estimate exists, because all the failures could have happened at one age and no unit "
    "outlived it: the fit improves without limit as the scatter shrinks to nothing. Use the "
    "exponential law, or add data."
)
NO_MAXIMUM = msg(
    "no estimate exists, because the likelihood has no maximum on these data. Try a law with "
    "fewer parameters."
)


def held_line(family: type[LocationScale], recipe: Recipe) -> tuple[float | None, float | None]:
    """The location and the spread that the recipe's fixed parameters impose, if any."""
    if not recipe.fixed:
        return None, family.fixed_spread
    location, spread = family.of(*(recipe.fixed.get(s.name, 1.0) for s in family.specs)).line
    holds_location = any(name != family.spread_name for name in recipe.fixed)
    holds_spread = family.spread_name is None or family.spread_name in recipe.fixed
    return (float(location) if holds_location else None, float(spread) if holds_spread else None)


@quiet
def fit_by_likelihood(family: type[LocationScale], data: LifeData, recipe: Recipe) -> Fit:
    location, spread = held_line(family, recipe)
    if spread is None and location is None and data.lower.max() <= data.upper.min():
        return Fit(recipe, data, status=FitStatus.NO_FINITE_ESTIMATE, reason=NO_SCATTER)
    lines = fit_lines(family, Terms.of(data), location=location, spread=spread)
    law = family.from_line(float(lines.location[0]), float(lines.spread[0]))
    # A climb toward a limit also flattens out, but leaves the location or spread undetermined.
    location_variance, spread_variance = np.diag(lines.covariance[0])
    determined = spread_variance < 1e6 and location_variance < 1e8 * lines.spread[0] ** 2
    if not (lines.reached[0] and determined and np.isfinite(law.coordinates()).all()):
        return Fit(recipe, data, status=FitStatus.NO_FINITE_ESTIMATE, reason=NO_MAXIMUM)
    jacobian = floats(family.jacobian)
    covariance = jacobian @ lines.covariance[0] @ jacobian.T
    law = family.checked({**law.parameters, **recipe.fixed})
    return Fit(recipe, data, law, float(lines.loglik[0]), covariance)


@quiet
def fit_by_regression(family: type[LocationScale], data: LifeData, recipe: Recipe) -> Fit:
    points = plotted_points(data, recipe.plotting)
    if len(points.time):
        location, spread = _regress(family, recipe, points.time[None], points.probability[None])
        law = family.from_line(location[0], spread[0])
        if np.isfinite(law.coordinates()).all():
            law = family.checked({**law.parameters, **recipe.fixed})
            return Fit(recipe, data, law, float(Terms.of(data).loglik(law)[0]))
    reason = msg("a regression needs plotted failures at two different ages at least.")
    return Fit(recipe, data, status=FitStatus.NO_FINITE_ESTIMATE, reason=reason)


@quiet
def refit_lines(
    family: type[LocationScale], samples: Ordered, recipe: Recipe
) -> tuple[Array, Array]:
    """The location and spread of each simulated sample, NaN where it has no estimate."""
    if recipe.method != "mle":
        probability = probabilities(samples, johnson_ranks(samples), recipe.plotting.positions)
        return _regress(family, recipe, samples.time, probability)
    location, spread = held_line(family, recipe)
    lines = fit_lines(family, samples.terms(), location=location, spread=spread)
    found = lines.reached & samples.failed.any(axis=1)
    return np.where(found, lines.location, np.nan), np.where(found, lines.spread, np.nan)


def _regress(
    family: type[LocationScale], recipe: Recipe, time: Array, probability: Array
) -> tuple[Array, Array]:
    location, spread = held_line(family, recipe)
    time, probability = np.broadcast_arrays(time, probability)
    return regress(family, time, probability, recipe.method, location=location, spread=spread)
