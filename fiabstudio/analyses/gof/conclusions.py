"""The verdict on each law, in words that agree with the check that every fit passes."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from fiabstudio.analyses.gate.adequacy import fit_findings
from fiabstudio.analyses.gof.names import name_of_test
from fiabstudio.analyses.inputs.sample import failure_count
from fiabstudio.analyses.presentation.papers import parameter_lines
from fiabstudio.core.life.estimate import Fit
from fiabstudio.core.life.goodness.battery import CONSTANT_RATE_TESTS
from fiabstudio.core.life.goodness.judgement import Judgement
from fiabstudio.support.language import Message, msg, plural

# With fewer failures, the tests seldom reject any law.
_FAILURES_FOR_POWER = 20
_SUMMARIES: dict[str, Callable[[tuple[Message, ...]], Message]] = {
    "not_rejected": lambda laws: msg("Not rejected: {laws}.", laws=laws),
    "close": lambda laws: msg("Close to the data, though not exact: {laws}.", laws=laws),
    "rejected": lambda laws: msg("Rejected: {laws}.", laws=laws),
    "untested": lambda laws: msg("Not tested: {laws}.", laws=laws),
}


class Verdict(NamedTuple):
    """What is concluded of one law, the `test` that it rests on, and the sentences that say it."""

    judgement: Judgement
    standing: Literal["not_rejected", "close", "rejected", "untested"]
    test: str | None
    sentences: list[Message]


def verdict_of(judgement: Judgement) -> Verdict:
    """The verdict of one test chosen beforehand: the worst of nine would reject far too often.

    That is the first that applies, unless a one-sided test was asked for and rejects.
    """
    p_values, battery = judgement.p_values, judgement.battery
    one_sided = [test for test in p_values if battery.side(test) in ("rising", "falling")]
    if one_sided and p_values[test := one_sided[0]] < battery.risk:
        return Verdict(judgement, "rejected", test, [_one_sided_sentence(judgement, test)])

    verdict = _overall_verdict(judgement, [test for test in p_values if test not in one_sided])
    if not one_sided:
        return verdict
    sentence = _one_sided_sentence(judgement, one_sided[0])
    if verdict.standing == "untested":
        return Verdict(judgement, "not_rejected", one_sided[0], [sentence])
    return verdict._replace(sentences=[*verdict.sentences, sentence])


def conclusions_of(verdicts: Sequence[Verdict]) -> list[Message]:
    """One law's verdict and parameters; for several, which pass, then what qualifies that."""
    first, sentences = verdicts[0].judgement.fit, []
    if len(verdicts) == 1:
        sentences += verdicts[0].sentences
    else:
        sentences.append(_summary(verdicts))
        for verdict in verdicts:
            if not _is_plain(verdict):
                sentences += verdict.sentences

    passing = sum(verdict.standing == "not_rejected" for verdict in verdicts)
    if passing and first.data.failures < _FAILURES_FOR_POWER:
        failures = failure_count(first.data.failures)
        sentences.append(
            msg("With {failures}, many other laws would pass as well.", failures=failures)
        )
    return [*sentences, parameter_sentence(first)] if len(verdicts) == 1 else sentences


def parameter_sentence(fit: Fit) -> Message:
    return msg(
        "{law}: {parameters} ({origin}).",
        law=fit.law.title,
        parameters=parameter_lines(fit.law, fit.data.unit),
        origin=msg("estimated by maximum likelihood") if fit.free_parameters else msg("as stated"),
    )


def gap_in_points(gap: float) -> Message:
    """A difference between two shares, in points of percentage."""
    return plural("{n:2} point", "{n:2} points", 1).with_count(float(f"{100 * gap:.2g}"))


def _summary(verdicts: Sequence[Verdict]) -> Message:
    parts = [
        sentence(laws)
        for standing, sentence in _SUMMARIES.items()
        if (laws := tuple(v.judgement.fit.law.title for v in verdicts if v.standing == standing))
    ]
    summary = parts[0]
    for part in parts[1:]:
        summary = msg("{first} {second}", first=summary, second=part)
    return summary


def _is_plain(verdict: Verdict) -> bool:
    """Whether the law's row in the table of verdicts says all that its sentences do."""
    judgement, test = verdict.judgement, verdict.test
    if verdict.standing == "untested":
        return True
    if test is None or test in CONSTANT_RATE_TESTS or len(verdict.sentences) > 1:
        return False
    as_given = judgement.outcomes[test].p_value < judgement.battery.risk
    return verdict.standing == ("rejected" if as_given else "not_rejected")


def _overall_verdict(judgement: Judgement, tests: Sequence[str]) -> Verdict:
    p_values, risk = judgement.p_values, judgement.battery.risk
    test = next(iter(tests), None)
    if test and p_values[test] < risk:
        standing: Literal["close", "rejected"] = "close" if judgement.is_negligible else "rejected"
        return Verdict(judgement, standing, test, [_rejection(judgement, test)])

    # That check also tests interval data, and sees misfits to which these tests are blind.
    if misfits := [note.verdict for note in fit_findings(judgement.fit) if note.verdict]:
        if test:
            evidence = _evidence(judgement, test)
            misfits.append(msg("This misfit escapes the test ({evidence}).", evidence=evidence))
        return Verdict(judgement, "rejected", test, misfits)
    if test is None:
        sentence = msg("No test can judge this law on these data. The table says why.")
        return Verdict(judgement, "untested", None, [sentence])

    sentences = [_acceptance(judgement, test)]
    names = tuple(name_of_test(judgement.battery, t) for t in tests if p_values[t] < risk)
    if names and not judgement.is_negligible:
        sentences.append(
            msg("Other tests do reject it, so look closely at the plots: {tests}.", tests=names)
        )
    return Verdict(judgement, "not_rejected", test, sentences)


def _evidence(judgement: Judgement, test: str) -> Message:
    p = judgement.p_values[test]
    evidence = msg(
        "{name}: {text}",
        name=name_of_test(judgement.battery, test),
        text=msg("p > 0.99") if p > 0.99 else msg("p = {p:2}", p=p),
    )
    if judgement.unrounded:
        return msg("{evidence}, allowing for rounding", evidence=evidence)
    return evidence


def _acceptance(judgement: Judgement, test: str) -> Message:
    law, evidence = judgement.fit.law.title, _evidence(judgement, test)
    if judgement.outcomes[test].p_value < judgement.battery.risk:
        return msg(
            "{law} is not rejected ({evidence}). It would be if the rounded times were taken as "
            "exact, since no continuous law gives equal times.",
            law=law,
            evidence=evidence,
        )
    return msg(
        "{law} is not rejected: the data are compatible with it ({evidence}).",
        law=law,
        evidence=evidence,
    )


def _rejection(judgement: Judgement, test: str) -> Message:
    fit, evidence = judgement.fit, _evidence(judgement, test)
    points = gap_in_points(judgement.gap)
    if judgement.is_negligible:
        return msg(
            "{law} is close to the data, though not exact: its percentage failed is off by "
            "{points} at most. With {failures}, even that gap fails the test ({evidence}); "
            "it matters mainly for extreme percentiles.",
            law=fit.law.title,
            points=points,
            failures=failure_count(fit.data.failures),
            evidence=evidence,
        )

    sentence = msg(
        "{law} is rejected: such a misfit would be rare under this law ({evidence}).",
        law=fit.law.title,
        evidence=evidence,
    )
    if np.isnan(judgement.gap):
        return sentence
    return msg(
        "{sentence} Its percentage failed is off by up to {points}.",
        sentence=sentence,
        points=points,
    )


def _one_sided_sentence(judgement: Judgement, test: str) -> Message:
    battery, evidence = judgement.battery, _evidence(judgement, test)
    rises = battery.side(test) == "rising"
    if judgement.p_values[test] >= battery.risk:
        if rises:
            return msg("The data do not show a rising rate ({evidence}).", evidence=evidence)
        return msg("The data do not show a falling rate ({evidence}).", evidence=evidence)
    if rises:
        return msg("The rate is not constant: it rises with age ({evidence}).", evidence=evidence)
    return msg("The rate is not constant: it falls with age ({evidence}).", evidence=evidence)
