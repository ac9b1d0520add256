"""What running time with few failures shows, each claim with the assumption that it rests on."""

from collections.abc import Iterator, Sequence

import numpy as np

from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.analyses.inputs.sample import failure_count
from fiabstudio.analyses.presentation.notes import contradicted_shape
from fiabstudio.core.life.data import AgeRange
from fiabstudio.core.life.rates import total_time
from fiabstudio.core.testing.no_failure import Posterior, SurvivalEvidence
from fiabstudio.core.testing.sensitivity import SEVERALFOLD
from fiabstudio.support import rounding
from fiabstudio.support.language import Message, msg
from fiabstudio.support.units import quantity


def conclusions(
    evidence: SurvivalEvidence,
    posterior: Posterior | None,
    level: float,
    times: Sequence[float],
    observed: AgeRange | None,
    *,
    has_status: bool,
) -> tuple[Message, ...]:
    """`times` are the horizons asked for. `observed` is None if only a total time is known.

    Unless it `has_status`, a sheet was only presumed to list units that did not fail.
    """
    claims = [_mttf_claim(evidence, level, observed)]
    if times:
        claims.insert(0, _reliability_claim(evidence, level, times, observed))
    if not has_status:
        claims[0] = msg(
            "This holds only if none of these times is a failure. {claim}", claim=claims[0]
        )
    counted = msg(
        "This counts {failures} in {time}.",
        failures=failure_count(evidence.failures),
        time=quantity(total_time(evidence.data), evidence.data.unit),
    )
    uses = _uses(evidence, posterior, times, observed)
    return (*map(advice, claims), *([counted] if evidence.failures else []), *map(advice, uses))


def _assumption(evidence: SurvivalEvidence) -> Message:
    if evidence.sigma:
        return msg("if lives are lognormal with σ = {sigma:#}", sigma=evidence.sigma)
    if evidence.shape == 1:
        return msg("if the failure rate is constant")
    if evidence.shape > 1:
        return msg("if units wear with β = {shape:#}", shape=evidence.shape)
    return msg("if failures come early, with β = {shape:#}", shape=evidence.shape)


def _other_law(evidence: SurvivalEvidence, *, steeper: bool) -> SurvivalEvidence | None:
    """The evidence under another shape, unless its failures rule that one out."""
    other = evidence.with_other_shape(steeper=steeper)
    return None if contradicted_shape(other.data, other.shape) else other


def _other_answer(answer: Message | tuple[Message, ...], other: SurvivalEvidence) -> Message:
    return msg("{answer} {assumption}", answer=answer, assumption=_assumption(other))


def _sentence(claim: Message, others: list[Message]) -> Message:
    if not others:
        return msg("{claim}.", claim=claim)
    return msg("{claim}; but {others}.", claim=claim, others=tuple(others))


def _mttf_claim(evidence: SurvivalEvidence, level: float, observed: AgeRange | None) -> Message:
    unit, bound = evidence.data.unit, float(evidence.law_at(level).mean())
    mttf, assumption = quantity(bound, unit, rounding.down), _assumption(evidence)
    if evidence.failures:
        claim = msg(
            "The MTTF is estimated at {estimate}, and is at least {mttf} with {level:%} "
            "confidence, {assumption}",
            estimate=quantity(float(evidence.likeliest_law().mean()), unit),
            mttf=mttf,
            level=level,
            assumption=assumption,
        )
    else:
        claim = msg(
            "With {level:%} confidence, the MTTF is at least {mttf} {assumption}",
            level=level,
            mttf=mttf,
            assumption=assumption,
        )

    others = []
    if observed and (other := _other_law(evidence, steeper=True)):
        other_bound = float(other.law_at(level).mean())
        if bound >= SEVERALFOLD * other_bound:
            answer = msg("only {value}", value=quantity(other_bound, unit, rounding.down))
            others.append(_other_answer(answer, other))
    return _sentence(claim, others)


def _reliability_claim(
    evidence: SurvivalEvidence, level: float, times: Sequence[float], observed: AgeRange | None
) -> Message:
    def bounds(under: SurvivalEvidence, horizons: Sequence[float]) -> tuple[Message, ...]:
        law, unit = under.law_at(level), evidence.data.unit
        return tuple(
            msg(
                "{share:%} at {time}",
                share=rounding.share_down(float(law.reliability(t))),
                time=quantity(t, unit),
            )
            for t in horizons
        )

    claim = msg(
        "With {level:%} confidence, the reliability is at least {bounds} {assumption}",
        level=level,
        bounds=bounds(evidence, times),
        assumption=_assumption(evidence),
    )
    if observed is None:
        return _sentence(claim, [])

    # Wear undermines a horizon beyond the test, and early failures one well within it.
    others, law = [], evidence.law_at(level)
    for steeper in (True, False):
        if (other := _other_law(evidence, steeper=steeper)) is None:
            continue
        ratios = other.law_at(level).unreliability(times) / law.unreliability(times)
        is_beyond = np.greater(times, observed.last) & steeper
        moved = np.compress((ratios >= SEVERALFOLD) | (is_beyond & (ratios > 1)), times).tolist()
        if moved:
            others.append(_other_answer(msg("only {value}", value=bounds(other, moved)), other))
    return _sentence(claim, others)


def _uses(
    evidence: SurvivalEvidence,
    posterior: Posterior | None,
    times: Sequence[float],
    observed: AgeRange | None,
) -> Iterator[Message]:
    """Which estimate serves what purpose."""
    unit = evidence.data.unit
    reach = msg("the test says nothing of ages that no unit reached")
    if observed:
        reach = msg("no unit ran beyond {time}", time=quantity(observed.last, unit))
    yield msg(
        "Quote this bound to a customer or in a safety case only with the law assumed, since "
        "{reach}.",
        reach=reach,
    )

    if posterior and times:
        shares = posterior.reliability(np.array(times)).tolist()
        yield msg(
            "For a prediction, use the Bayesian estimate, {shares}, provided that you can "
            "defend its prior.",
            shares=tuple(
                msg("{share:%} at {time}", share=share, time=quantity(time, unit))
                for share, time in zip(shares, times, strict=True)
            ),
        )
    elif posterior:
        yield msg("For a prediction, use the Bayesian estimate, if you can defend its prior.")
    elif not evidence.failures:
        yield msg(
            "For a central value in a prediction, the 50 % rule is the usual convention; it is "
            "no guarantee."
        )
