"""The names of the estimators, and the sentences on their assumptions and methods."""

from collections.abc import Iterator

from fiabstudio.analyses.inputs.sample import failure_count
from fiabstudio.analyses.zero_failure.options import ZeroFailureOptions
from fiabstudio.core.life.rates import total_time
from fiabstudio.core.testing.no_failure import SurvivalEvidence
from fiabstudio.support.language.messages import Message, msg
from fiabstudio.support.units import quantity

ESTIMATOR_TITLES = {
    "chosen-confidence": msg("Chosen confidence"),
    "confidence-mode": msg("Confidence mode (rule of two)"),
    "integrated-confidence": msg("Integrated confidence"),
    "min-max-likelihood": msg("Min-max likelihood (50 % rule)"),
    "bayes": msg("Bayes"),
    "point-estimate": msg("Point estimate"),
}
ESTIMATOR_MEANINGS = {
    "chosen-confidence": msg("Chosen confidence: the guaranteed bound, and the one to quote."),
    "confidence-mode": msg("Rule of two: as if two failures had occurred; a cautious value."),
    "integrated-confidence": msg("Integrated confidence: the mean of the bounds at every level."),
    "min-max-likelihood": msg("50 % rule: the bound at 50 % confidence; a central value."),
    "bayes": msg("Bayes: the test combined with what was known before it."),
    "point-estimate": msg("Point estimate: the likeliest value, with no safety margin."),
}


def assumed_law(options: ZeroFailureOptions) -> Message:
    if options.sigma:
        return msg("The law is taken to be lognormal, with σ = {sigma:#}.", sigma=options.sigma)
    if options.shape == 1:
        return msg("The failure rate is taken to be constant.")
    return msg(
        "The law is taken to be Weibull, with β = {shape:#}; each time, the prior's too, is "
        "raised to that power.",
        shape=options.shape,
    )


def methods(options: ZeroFailureOptions, unit: str) -> Iterator[Message]:
    if options.prior_failures:
        yield msg(
            "Prior: {count:#} failures in {time}.",
            count=options.prior_failures,
            time=quantity(options.prior_time or 0, unit),
        )
    yield msg(
        "At confidence c, R(t) = (1 − c)^(t/T). The mode takes c = 86.5 % and the min-max rule "
        "50 %; the integrated estimate averages over every c. With failures, the bound is "
        "that of χ²."
    )
    if options.prior_failures:
        yield msg("Bayes gives the predictive reliability under a gamma prior.")


def scope(evidence: SurvivalEvidence) -> Message:
    return msg(
        "{failures} in {time}",
        failures=failure_count(evidence.failures),
        time=quantity(total_time(evidence.data), evidence.data.unit),
    )
