"""What a comparison of laws means, in words that claim no more than the numbers support."""

import numpy as np

from fiabstudio.analyses.common.cautions import CLOSE_IN_AIC
from fiabstudio.analyses.common.sample import failure_count
from fiabstudio.analyses.fit.comparison import Candidate, Comparison
from fiabstudio.core.laws.populations import DefectiveWeibull, WeibullMixture
from fiabstudio.core.life.bounds.base import Interval, Unbounded
from fiabstudio.core.life.estimate import FitStatus
from fiabstudio.language import Message, first_few, msg
from fiabstudio.units import quantity


def rivals(comparison: Comparison) -> list[Candidate]:
    """The laws that the likelihood does not put clearly behind the first."""
    if not comparison.candidates or comparison.candidates[0].support.status is not FitStatus.OK:
        return []
    best, *others = comparison.candidates
    # A small-sample penalty can decide a ranking, but it is no evidence against a law.
    criteria = {"aic", comparison.criterion} & {"aic", "aicc", "bic"}
    return [
        other
        for other in others
        if other.rank and other.support.status is FitStatus.OK
        if any(
            getattr(other.support, name) < getattr(best.support, name) + CLOSE_IN_AIC
            for name in criteria
        )
    ]


def conclusions(comparison: Comparison, detail: str) -> list[Message]:
    detailed = comparison.detailed(detail)
    if detailed is None:
        return [msg("No law could be fitted to these data. The notes say why.")]
    sentences = [_ranking(comparison)]
    if ageing := _ageing(comparison, detailed):
        sentences.append(ageing)
    return [*sentences, _life(detailed)]


def _ranking(comparison: Comparison) -> Message:
    best = comparison.candidates[0]
    law, failures = best.fit.law.title, failure_count(comparison.data.failures)
    if len(comparison.candidates) == 1 and comparison.failed:
        return msg("{law} is the only one of these laws that could be fitted.", law=law)
    if len(comparison.candidates) == 1:
        return msg("Law fitted to {failures}: {law}.", law=law, failures=failures)
    if comparison.candidates[1].rank is None:
        return msg(
            "These laws cannot be ranked by this criterion with {failures}.", failures=failures
        )
    close = rivals(comparison)
    if not close:
        count = sum(candidate.rank is not None for candidate in comparison.candidates)
        return msg("{law} fits best of the {count} laws compared.", law=law, count=count)
    likeliest = min(close, key=lambda other: other.support.aic)
    if likeliest.support.aic < best.support.aic - CLOSE_IN_AIC and comparison.criterion in (
        "ad",
        "correlation",
    ):
        return msg(
            "{law} ranks first on this criterion, but the likelihood favours another law: {other}.",
            law=law,
            other=likeliest.fit.law.title,
        )
    return msg(
        "{law} ranks first, but with {failures} it cannot be told apart from: {others}.",
        law=law,
        failures=failures,
        others=first_few([other.fit.law.title for other in close]),
    )


def with_bounds(interval: Interval, level: float, unit: str = "", digits: int = 4) -> Message:
    """ "308 days (95 % bounds: 205 to 462)"."""
    estimate, lower, upper = (
        float(a[0]) for a in (interval.estimate, interval.lower, interval.upper)
    )
    if digits == 3 and not upper - lower < 0.05 * estimate:
        estimate, lower, upper = (float(f"{value:.3g}") for value in (estimate, lower, upper))
    value = quantity(estimate, unit)
    if np.isnan(lower) and np.isnan(upper):
        return value
    if np.isnan(upper):
        return msg("{value} (at least {lower} at {level:%})", value=value, lower=lower, level=level)
    if np.isnan(lower):
        return msg("{value} (at most {upper} at {level:%})", value=value, upper=upper, level=level)
    return msg(
        "{value} ({level:%} bounds: {lower} to {upper})",
        value=value,
        lower=lower,
        upper=upper,
        level=level,
    )


def _ageing(comparison: Comparison, detailed: Candidate) -> Message | None:
    """Weibull's shape answers the question best, provided that Weibull suits the data."""
    weibull = detailed if detailed.id == "weibull3" else comparison.candidate("weibull")
    plausible = [detailed, comparison.candidates[0], *rivals(comparison)]
    law = detailed.fit.law
    if isinstance(law, WeibullMixture):
        return msg(
            "The units look like two populations: {share:%} with a scale of {first}, the rest "
            "with one of {second}.",
            share=law.fraction,
            first=quantity(float(law.scale1), comparison.data.unit),
            second=quantity(float(law.scale2), comparison.data.unit),
        )
    if isinstance(law, DefectiveWeibull):
        return msg("Under this law only {share:%} of the units ever fail.", share=law.fraction)
    if weibull is None or not any(weibull is candidate for candidate in plausible):
        return {
            "exponential": msg("Under this law the failure rate is the same at every age."),
            "normal": msg("Under this law the failure rate rises with age, as with wear."),
            "lognormal": msg("Under this law the failure rate rises to a peak, then falls."),
        }.get(detailed.id)
    shape = weibull.bounds.parameter("shape")
    beta = with_bounds(shape, weibull.bounds.confidence.level, digits=3)
    if "shape" in weibull.fit.recipe.fixed:
        return msg("Weibull's shape was held at β = {beta}, not estimated.", beta=beta)
    if isinstance(weibull.bounds, Unbounded):
        return None
    if shape.lower[0] > 0.9 and shape.upper[0] < 1.1:
        return msg(
            "Weibull's β = {beta} is close to 1: the failure rate hardly changes with age.",
            beta=beta,
        )
    if shape.upper[0] < 1:
        return msg(
            "Weibull's β = {beta} is below 1: the failure rate falls with age. This points to "
            "early failures or imperfect repairs, and replacing at a fixed age would not help.",
            beta=beta,
        )
    if shape.lower[0] > 1:
        return msg(
            "Weibull's β = {beta} is above 1: the failure rate rises with age. This points to "
            "wear, so preventive replacement may pay.",
            beta=beta,
        )
    return msg(
        "Weibull's β = {beta} is not shown to differ from 1: the data do not establish that the "
        "failure rate changes with age.",
        beta=beta,
    )


def _life(detailed: Candidate) -> Message:
    law, unit = detailed.fit.law, detailed.fit.data.unit
    level = detailed.bounds.confidence.level
    mean, tenth = float(law.mean()), float(law.quantile(0.1))
    if not np.isfinite(law.quantile(0.5)):
        return msg("{law}: the mean life is infinite, since most units never fail.", law=law.title)
    if not np.isfinite(mean):
        return msg(
            "{law}: the mean life is infinite; half the units fail by {median}.",
            law=law.title,
            median=quantity(float(law.quantile(0.5)), unit),
        )
    mttf = with_bounds(detailed.mean, level, unit)
    if tenth <= 0:
        return msg("{law}: the mean life (MTTF) is {mttf}.", law=law.title, mttf=mttf)
    return msg(
        "{law}: the mean life (MTTF) is {mttf}, and 10 % of the units fail by {time}.",
        law=law.title,
        mttf=mttf,
        time=quantity(tenth, unit),
    )
