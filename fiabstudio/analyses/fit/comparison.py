"""Several laws fitted to one sample, and ranked."""

from dataclasses import dataclass, replace

import numpy as np

from fiabstudio.analyses.fit.options import FitOptions
from fiabstudio.core.laws import LAWS, LocationScale
from fiabstudio.core.life.bounds.base import Bounds, Confidence, Interval, Unbounded
from fiabstudio.core.life.bounds.fisher import FisherBounds
from fiabstudio.core.life.bounds.simulated import SimulatedBounds
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.estimate import Fit, FitStatus, Recipe
from fiabstudio.core.life.fitting import fit_law
from fiabstudio.core.life.positions import (
    Plotting,
    Points,
    adjusted_anderson_darling,
    plotted_points,
)
from fiabstudio.core.life.regression import correlation
from fiabstudio.progress import Context


@dataclass(frozen=True)
class Candidate:
    """A law that has an estimate. `support` is its likelihood fit, whatever the method chosen."""

    fit: Fit
    support: Fit
    bounds: Bounds
    points: Points
    ad_adjusted: float
    correlation: float
    mean: Interval
    rank: int | None = None

    @property
    def id(self) -> str:
        return self.fit.recipe.family.id

    def score(self, criterion: str) -> float:
        """Lower is better; NaN when the criterion does not apply."""
        if criterion in ("ad", "correlation"):
            return self.ad_adjusted if criterion == "ad" else -self.correlation
        return float(getattr(self.fit, criterion)) if self.fit.status is FitStatus.OK else np.nan


@dataclass(frozen=True)
class Comparison:
    """`candidates` are in order of rank; `failed` holds the laws with no estimate."""

    group: str | None
    data: LifeData
    points: Points
    criterion: str
    candidates: tuple[Candidate, ...]
    failed: tuple[Fit, ...]
    too_few_for_aicc: bool

    def candidate(self, law_id: str) -> Candidate | None:
        return next((candidate for candidate in self.candidates if candidate.id == law_id), None)

    def detailed(self, law_id: str) -> Candidate | None:
        """The law asked for if it has an estimate, and otherwise the best."""
        return self.candidate(law_id) or next(iter(self.candidates), None)


def compare(
    data: LifeData, options: FitOptions, context: Context, group: str | None = None
) -> Comparison:
    plotting = Plotting(positions=options.positions)
    points = plotted_points(data, plotting)
    candidates, failed = [], []
    for index, law_id in enumerate(options.laws):
        step = context.part(index, len(options.laws))
        fit = fit_law(data, Recipe(LAWS[law_id], options.method, plotting))
        if fit.estimate is None:
            failed.append(fit)
        else:
            candidates.append(_candidate(fit, points, options, step))

    criterion = options.rank_by or ("aicc" if options.method == "mle" else "ad")
    too_few = criterion == "aicc" and any(np.isnan(c.fit.aicc) for c in candidates)
    criterion = "aic" if too_few else criterion
    return Comparison(
        group, data, points, criterion, _ranked(candidates, criterion), tuple(failed), too_few
    )


def _candidate(fit: Fit, points: Points, options: FitOptions, context: Context) -> Candidate:
    family = fit.recipe.family
    support = (
        fit if options.method == "mle" else fit_law(fit.data, replace(fit.recipe, method="mle"))
    )
    bounds = _bounds(fit, options, context)
    return Candidate(
        fit,
        support,
        bounds,
        points,
        adjusted_anderson_darling(fit.law, points),
        correlation(family, points) if issubclass(family, LocationScale) else np.nan,
        bounds.mean(),
    )


def _bounds(fit: Fit, options: FitOptions, context: Context) -> Bounds:
    confidence = Confidence(options.confidence)
    if options.method == "mle":
        return FisherBounds(fit, confidence)
    simulated = SimulatedBounds(fit, confidence, options.replicates, options.seed, context)
    return simulated if simulated.kept * confidence.tail >= 1 else Unbounded(fit, confidence)


def _ranked(candidates: list[Candidate], criterion: str) -> tuple[Candidate, ...]:
    scored = [candidate for candidate in candidates if not np.isnan(candidate.score(criterion))]
    scored.sort(key=lambda candidate: candidate.score(criterion))
    unranked = [candidate for candidate in candidates if np.isnan(candidate.score(criterion))]
    return (*(replace(candidate, rank=rank) for rank, candidate in enumerate(scored, 1)), *unranked)
