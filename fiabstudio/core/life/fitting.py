"""Fitting any law by any method."""

from fiabstudio.core.laws import LocationScale
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.estimate import Fit, FitStatus, Recipe
from fiabstudio.core.life.line_fit import fit_by_likelihood, fit_by_regression
from fiabstudio.errors import InputError
from fiabstudio.language import msg

METHODS = ("mle", "lsxy", "lsyx")


def require_failures(data: LifeData) -> None:
    if not data.failures:
        raise InputError(
            msg(
                "There is no failure in these data, only suspensions ({count}): "
                "no law can be fitted. Check the status column.",
                count=data.suspensions,
            )
        )


def fit_law(data: LifeData, recipe: Recipe) -> Fit:
    """A law that cannot be fitted gives a `Fit` with a status, so that it stops no other law."""
    require_failures(data)
    family = recipe.family
    assert issubclass(family, LocationScale)
    if family.in_log_time() and not data.upper.all():
        reason = msg("it cannot be fitted to a failure at time zero.")
        return Fit(recipe, data, status=FitStatus.NOT_APPLICABLE, reason=reason)
    if recipe.method == "mle":
        return fit_by_likelihood(family, data, recipe)
    return fit_by_regression(family, data, recipe)
