"""The checks that the lives of a sample are of one population, over machines, groups and time."""

from collections.abc import Iterator

import numpy as np

from fiabstudio.analyses.gate.hidden_trend import hidden_trend_findings
from fiabstudio.analyses.gate.pace import pace_findings
from fiabstudio.analyses.inputs.sample import MOST_GROUPS, PLANT_STEP, Sample, failure_count
from fiabstudio.analyses.presentation.group_tests import shape_contrast
from fiabstudio.core.laws.location_scale import Weibull
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.estimate import FitSpecification
from fiabstudio.core.life.fitting import fit_law
from fiabstudio.core.life.groups import common_shape
from fiabstudio.core.life.homogeneity import Homogeneity, PooledLives
from fiabstudio.core.significance import CHECK_RISK
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.labels import Labels
from fiabstudio.sheets.reading.terms import Term
from fiabstudio.sheets.reading.vocabulary import heading_terms
from fiabstudio.support.language import Message, msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import Note, finding
from fiabstudio.support.units import quantity

_FEWEST_FAILURES = 6
_FEWEST_FOR_A_SHAPE, _SHAPE_RISK, _OTHER_SHAPE = 8, 0.002, 1.5
_MOST_LEVELS = 12
_FEWEST_UNITS_PER_LEVEL = 4
# What a unit is or goes through, known before it fails. A cause or a remark comes afterwards.
_FACTORS = (Term.CONDITION, Term.MODEL, Term.SITE, Term.AREA, Term.LOCATION, Term.PART, Term.TYPE)
_OUTCOMES = (Term.FAILURE, Term.CAUSE, Term.SYMPTOM, Term.STATUS, Term.EVENT, Term.REPAIR)
_CHANGES = {"worsening": msg("getting shorter"), "improving": msg("getting longer")}


def population_findings(sample: Sample) -> list[Note]:
    """The findings against one law for all these lives."""
    if sample.data.failures < _FEWEST_FAILURES:
        return trend_findings(sample)
    trends, pooled = trend_findings(sample), PooledLives(sample.data)
    findings = [*(equipment_findings(sample, pooled) or _factor_findings(sample, pooled)), *trends]
    if findings or sample.history is None or sample.groups:
        return findings
    return pace_findings(pooled, sample.history.intervals)


def trend_findings(sample: Sample) -> list[Note]:
    """The finding `trend`, if the times between failures are getting shorter or longer."""
    test = sample.trend
    if test is None:
        return []
    if (change := _CHANGES.get(test.verdicts()[0])) is None:
        if sample.groups or not test.worsening_equipment().any():
            return []
        process = sample.history.process if sample.history else sample.process
        return hidden_trend_findings(process, test) if process else []
    verdict = msg("The intervals are {change}, so no single law describes them.", change=change)
    message = msg(
        "The intervals are {change} (Lewis-Robinson, p = {p:2}). One law fitted to them all "
        "describes neither the past nor the future: use “Trend and failure process”.",
        change=change,
        p=float(test.p_value[0]),
    )
    remedy = NextStep(msg("Trend and failure process"), "repairable")
    return [finding("trend", message, verdict, remedy)]


def equipment_findings(sample: Sample, pooled: PooledLives | None = None) -> list[Note]:
    """The finding `mixed_equipment`, if machines with several lives each do not fail alike."""
    if not sample.rows.has("equipment"):
        return []
    tags = sample.labels("equipment")
    machines = len(np.unique(tags.codes))
    if not 1 < machines <= sample.data.units / 1.5:
        return []
    test = (pooled or PooledLives(sample.data)).homogeneity(tags.codes)
    if not (test.p_value < CHECK_RISK and test.matters):
        return []

    verdict = msg(
        "These {count} machines do not fail alike: {contrast}.",
        count=machines,
        contrast=_contrast(test, tags, sample.data),
    )
    message = msg(
        "The machines differ (p = {p:2}). One law for them all describes none of them, and hides "
        "any wear. Fit each machine, or each set of like machines.",
        p=test.p_value,
    )
    remedies = [fit_each(sample.rows.column("equipment"))] if machines <= MOST_GROUPS else []
    if sample.history:
        remedies.append(PLANT_STEP)
    return [
        finding("mixed_equipment", message.with_flags("--by, --only-equipment"), verdict, *remedies)
    ]


def _factor_findings(sample: Sample, pooled: PooledLives) -> list[Note]:
    """The finding `mixed_groups`, for the unused column that best separates the lives."""
    factors = dict(_factors(sample))
    if not factors:
        return []
    tests = {column: pooled.homogeneity(labels.codes) for column, labels in factors.items()}
    # The columns share the risk of a false alarm (Bonferroni).
    unlike = [
        c for c, test in tests.items() if test.p_value < CHECK_RISK / len(tests) and test.matters
    ]
    if not unlike:
        return _shape_findings(sample, factors)

    column = min(unlike, key=lambda column: tests[column].p_value)
    verdict = msg(
        "These lives depend on “{column}”: {contrast}.",
        column=column.name,
        contrast=_contrast(tests[column], factors[column], sample.data),
    )
    return [_groups_finding(column, tests[column].p_value, verdict)]


def _groups_finding(column: Column, p_value: float, verdict: Message) -> Note:
    message = msg(
        "The groups of “{column}” differ (p = {p:2}). One law for them all describes none of "
        "them, and hides any wear.",
        column=column.name,
        p=p_value,
    )
    remedies = [fit_each(column)]
    if heading_terms(column.name).has(Term.CONDITION):
        stresses = {"stresses": [(column.name, "all")]}
        remedies.append(NextStep(msg("Accelerated test"), "alt", stresses))
    return finding("mixed_groups", message.with_flags(f'--by "{column.name}"'), verdict, *remedies)


def _shape_findings(sample: Sample, factors: dict[Column, Labels]) -> list[Note]:
    """The same finding for groups whose curves cross, so that their failure counts look alike."""
    for column, labels in factors.items():
        groups = [sample.data.select(labels.codes == code) for code in range(len(labels.names))]
        if min(group.failures for group in groups) < _FEWEST_FOR_A_SHAPE:
            continue
        fits = [fit_law(group, FitSpecification(Weibull)) for group in groups]
        test = common_shape(fits)
        if test is None or not test.p_value < _SHAPE_RISK / len(factors):
            continue
        shapes = {
            name or msg("(empty)"): fit.parameters["shape"]
            for name, fit in zip(labels.names, fits, strict=True)
        }
        if max(shapes.values()) > _OTHER_SHAPE * min(shapes.values()):
            verdict = msg(
                "These lives depend on “{column}”. {contrast}",
                column=column.name,
                contrast=shape_contrast(shapes),
            )
            return [_groups_finding(column, test.p_value, verdict)]
    return []


def _factors(sample: Sample) -> Iterator[tuple[Column, Labels]]:
    """The unused columns of a table of lives that sort its units into a few groups."""
    if sample.history or sample.process or sample.rows.has("by"):
        return
    sheet, data = sample.rows.sheet, sample.data
    indexes = sample.rows.indexes[sample.rows.places_of(data.rows)]
    for column in sheet.unused_columns():
        heading = heading_terms(column.name)
        is_factor = heading.has(*_FACTORS) or not heading.terms
        if not is_factor or heading.has(*_OUTCOMES):
            continue
        labels = column.labels.take_rows(indexes)
        most_levels = min(_MOST_LEVELS, data.units / _FEWEST_UNITS_PER_LEVEL)
        if not 1 < len(labels.names) <= most_levels:
            continue
        # A level that holds only suspensions may be another way of writing the status.
        failures = np.bincount(labels.codes, data.count * ~data.suspended)
        if failures.all() or (heading.has(*_FACTORS) and not heading.has(Term.TYPE)):
            yield column, labels


def _contrast(test: Homogeneity, labels: Labels, data: LifeData) -> Message:
    """The counts of the worst group and of the best, which are picked allowing for chance."""
    rates = np.where(test.expected > 0, test.relative_rates, np.nan)
    running = np.bincount(labels.codes, data.count * (data.last_seen - data.entry))
    worst, best = (
        msg(
            "“{name}” had {failures} in {time}",
            name=labels.names[code] or msg("(empty)"),
            failures=failure_count(int(test.observed[code])),
            time=quantity(float(f"{running[code]:.3g}"), data.unit),
        )
        for code in (np.nanargmax(rates), np.nanargmin(rates))
    )
    return msg("{worst} of running, while {best}", worst=worst, best=best)


def fit_each(column: Column) -> NextStep:
    """The step to a fit with this column as groups."""
    label = msg("Fit each “{column}”", column=column.name)
    return NextStep(label, "fit", roles={"by": (column.id,)})
