"""What can be claimed when nothing, or almost nothing, has failed."""

from dataclasses import replace

import numpy as np

from fiabstudio.analyses.declaration.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.gate.ages import age_notes
from fiabstudio.analyses.inputs.data_options import LIFE_ROLES, DataOptions
from fiabstudio.analyses.inputs.sample import as_survivors, sample_of
from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.zero_failure import wording
from fiabstudio.analyses.zero_failure.conclusions import conclusions
from fiabstudio.analyses.zero_failure.demands import demand_result
from fiabstudio.analyses.zero_failure.figures import bound_figure, horizon_figures, mttf_figure
from fiabstudio.analyses.zero_failure.key_figures import key_figures
from fiabstudio.analyses.zero_failure.options import TITLE, ZeroFailureOptions
from fiabstudio.analyses.zero_failure.suitability import suitability_findings
from fiabstudio.analyses.zero_failure.tables import (
    estimate_table,
    mttf_table,
    posterior_table,
    summary_table,
)
from fiabstudio.core.life.data import AgeRange, LifeData
from fiabstudio.core.model import Model
from fiabstudio.core.significance import CHECK_RISK
from fiabstudio.core.testing.no_failure import Posterior, SurvivalEvidence, prior_p_value
from fiabstudio.core.testing.zero_failure_estimators import applicable_estimators
from fiabstudio.results.result import Result
from fiabstudio.results.table import Place
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import msg
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.progress import Context
from fiabstudio.support.units import quantity


def run(inputs: Inputs, options: ZeroFailureOptions, context: Context) -> Result:
    if inputs.sheet is not None:
        evidence, notes = _sheet_evidence(inputs.sheet, options)
    elif options.trials:
        return _run_on_demands(options, options.trials)
    else:
        evidence, notes = _typed_evidence(options)

    data, level = evidence.data, options.confidence
    posterior = _posterior(evidence, options)
    estimators = applicable_estimators(evidence, level, posterior)
    bound = evidence.law_at(level)
    times = np.array(options.at or [fields.round_time(float(bound.quantile(0.1)))])
    law = type(bound).checked(bound.parameters)

    knows_each_units_time = inputs.sheet is not None or options.units > 1
    observed = data.observed_ages if knows_each_units_time else None
    notes += _horizon_notes(observed, options.at, data.unit)
    if inputs.sheet is None and observed:
        shared = msg(
            "Each unit is taken to have run {time}.", time=quantity(observed.last, data.unit)
        )
        notes.append(info("equal_times", shared))
    prior_notes = _prior_notes(evidence, options)
    notes += prior_notes
    has_status = all(note.code != "read_as_survivors" for note in notes)

    return Result(
        analysis="zero-failure",
        title=TITLE,
        conclusions=conclusions(
            evidence,
            None if prior_notes else posterior,
            level,
            options.at,
            observed,
            has_status=has_status,
        ),
        tables=(
            estimate_table(evidence, estimators, times),
            posterior_table(evidence, posterior, level),
            mttf_table(evidence, level),
            summary_table(evidence),
        ),
        figures=(
            *horizon_figures(evidence, estimators, times),
            bound_figure(evidence, times, level),
            replace(mttf_figure(evidence, level), place=Place.DETAIL),
        ),
        notes=(*notes, info("assumed_shape", wording.assumed_law(options))),
        methods=tuple(wording.methods(options, data.unit)),
        scope=wording.scope(evidence),
        models={law.id: Model(law, data.unit, observed=observed)},
        unit=data.unit,
        key_figures=key_figures(evidence, level, float(times[0])),
    )


def _horizon_notes(observed: AgeRange | None, times: tuple[float, ...], unit: str) -> list[Note]:
    """Warnings on the horizons asked for. No shape was measured, so any excess is too far."""
    if observed is None:
        return []
    within = [time for time in times if time <= observed.last]
    ages = {msg("R({time})", time=quantity(time, unit)): time for time in within}
    notes = age_notes(observed, ages, unit)
    if beyond := [time for time in times if time > observed.last]:
        message = msg(
            "No unit ran as long as {time}: there the result rests on the shape assumed.",
            time=quantity(min(beyond), unit),
        )
        notes.append(warning("extrapolation", message))
    return notes


def _run_on_demands(options: ZeroFailureOptions, trials: int) -> Result:
    if options.total_time:
        raise InputError(msg("Give a total time or a number of demands, not both."))
    result = demand_result(trials, options.failures, options.confidence)
    if not (options.prior_failures or options.sigma or options.shape != 1):
        return result
    ignored = msg("A prior, a shape or a σ applies to running time, and was not used for demands.")
    return replace(result, notes=(warning("ignored_options", ignored),))


def _posterior(evidence: SurvivalEvidence, options: ZeroFailureOptions) -> Posterior | None:
    if (options.prior_failures is None) != (options.prior_time is None):
        raise Incomplete(msg("A prior needs both its failures and its time."))
    if options.sigma and (options.shape != 1 or evidence.failures or options.prior_failures):
        raise InputError(msg("A lognormal σ goes with no failure, no prior and no Weibull shape."))
    if not options.prior_failures:
        return None
    return Posterior.of(evidence, options.prior_failures, options.prior_time or 0.0)


def _prior_notes(evidence: SurvivalEvidence, options: ZeroFailureOptions) -> list[Note]:
    """A warning if the failures seen refute the prior, whose estimate is then not advised."""
    if not options.prior_failures:
        return []
    p_value = prior_p_value(evidence, options.prior_failures, options.prior_time or 0.0)
    if not p_value < CHECK_RISK:
        return []
    message = msg(
        "There were more failures than the prior allows (p = {p:2}). Do not rely on the Bayesian "
        "estimate: it is too favourable.",
        p=p_value,
    )
    return [warning("prior_contradicted", message)]


def _sheet_evidence(
    sheet: Sheet, options: ZeroFailureOptions
) -> tuple[SurvivalEvidence, list[Note]]:
    """The running time of each unit of a sheet, and the notes on it."""
    sample = as_survivors(sample_of(sheet, DataOptions(unit=options.unit)))
    data = sample.data
    if data.has_intervals or not data.lower.any():
        raise InputError(msg("This analysis needs the running time of each unit."))

    notes = [*suitability_findings(sample, options.shape), *sample.notes]
    if options.total_time or options.trials or options.failures:
        message = msg(
            "The sheet is used, and not the total time, demands or failures that were typed."
        )
        notes.append(warning("ignored_options", message))
    return SurvivalEvidence(data, data.failures, options.shape, options.sigma), notes


def _typed_evidence(options: ZeroFailureOptions) -> tuple[SurvivalEvidence, list[Note]]:
    """The total time typed, shared equally among the units, and the notes on it."""
    if not options.total_time:
        raise Incomplete(
            msg("Give a total time, a number of demands, or a sheet of the units that survived.")
        )
    time_each = options.total_time / options.units
    data = LifeData.right_censored([time_each], False, count=options.units, unit=options.unit)

    notes = []
    if options.units == 1 and (options.shape != 1 or options.sigma):
        message = msg(
            "The total time was taken as that of one unit. With this law it matters "
            "how many shared it: give their number."
        )
        notes.append(warning("single_unit", message))
    return SurvivalEvidence(data, options.failures, options.shape, options.sigma), notes


ANALYSIS = Analysis(
    id="zero-failure",
    title=TITLE,
    question=msg("Nothing failed: what reliability can I claim?"),
    options=ZeroFailureOptions,
    compute=run,
    takes=Takes.OPTIONAL_SHEET,
    roles=LIFE_ROLES,
    offers=lambda options: {"": TITLE},
)
