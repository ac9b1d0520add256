"""Whether life data contradict a given Weibull shape."""

from fiabstudio.core.laws.location_scale import Weibull
from fiabstudio.core.life.estimate import Fit, Recipe
from fiabstudio.core.life.fitting import fit_law
from fiabstudio.core.life.groups import ChiSquareTest


def shape_test(weibull: Fit, shape: float) -> ChiSquareTest:
    """By the likelihood ratio: with few failures, Fisher's bounds on the shape are too narrow."""
    held = fit_law(weibull.data, Recipe(Weibull, fixed={"shape": shape}))
    return ChiSquareTest(2 * (weibull.loglik - held.loglik), 1)
