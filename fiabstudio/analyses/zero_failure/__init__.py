"""What can be claimed when nothing, or almost nothing, has failed."""

from dataclasses import replace

import numpy as np

from fiabstudio.analyses.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.common import fields
from fiabstudio.analyses.common.data_options import DataOptions
from fiabstudio.analyses.common.process_input import trend_warnings
from fiabstudio.analyses.common.sample import as_survivors, failure_count, sample_of
from fiabstudio.analyses.zero_failure.estimators import Estimators
from fiabstudio.analyses.zero_failure.options import TITLE, ZeroFailureOptions
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.rates import clopper_pearson, total_time
from fiabstudio.core.model import Model
from fiabstudio.core.testing.no_failure import Evidence, Posterior
from fiabstudio.errors import Incomplete, InputError
from fiabstudio.language import msg
from fiabstudio.notes import Note, info, warning
from fiabstudio.progress import Context
from fiabstudio.results.figure import Axis, Curve, Figure, Plot
from fiabstudio.results.result import Result
from fiabstudio.results.table import Field, Place, Style
from fiabstudio.sheets.roles import LIFE_ROLES, LOG_ROLES
from fiabstudio.units import quantity, with_unit


def run(inputs: Inputs, options: ZeroFailureOptions, context: Context) -> Result:
    if inputs.sheet is None and options.trials:
        if options.total_time:
            raise InputError(msg("Give a total time or a number of demands, not both."))
        ignored = warning(
            "ignored_options",
            msg("A prior, a shape or a σ applies to running time, and was not used for demands."),
        )
        result = _of_demands(options.trials, options.failures, options.confidence)
        return (
            replace(result, notes=(ignored,))
            if options.prior_failures or options.sigma or options.shape != 1
            else result
        )
    evidence, notes = _evidence(inputs, options)
    data, level = evidence.data, options.confidence
    if (options.prior_failures is None) != (options.prior_time is None):
        raise Incomplete(msg("A prior needs both its failures and its time."))
    if options.sigma and (options.shape != 1 or evidence.failures or options.prior_failures):
        raise InputError(msg("A lognormal σ goes with no failure, no prior and no Weibull shape."))
    posterior = (
        Posterior.of(evidence, options.prior_failures, options.prior_time or 0.0)
        if options.prior_failures
        else None
    )
    estimators, bound = Estimators(evidence, level, posterior), evidence.law_at(level)
    times = np.array(options.at or [fields.round_time(float(bound.quantile(0.1)))])
    law = type(bound).checked(bound.parameters)
    conclusions = [
        msg(
            "With {level:%} confidence, the MTTF is at least {mttf} and the reliability at "
            "{time} at least {share:%}.",
            level=level,
            mttf=quantity(float(law.mean()), data.unit),
            time=quantity(times[0], data.unit),
            share=float(law.reliability(times[0])),
        ),
        msg(
            "Quote this bound to a customer or in a safety case: it alone states the confidence "
            "you chose. The true reliability may be far higher."
        ),
    ]
    if evidence.failures:
        conclusions.insert(
            1,
            msg(
                "This counts {failures} in {time}.",
                failures=failure_count(evidence.failures),
                time=quantity(total_time(data), data.unit),
            ),
        )
    if posterior:
        conclusions.append(
            msg(
                "For a prediction, use the Bayesian estimate, {share:%}, provided that you can "
                "defend its prior.",
                share=float(posterior.reliability(times[0])),
            )
        )
    elif not evidence.failures:
        conclusions.append(
            msg(
                "For a central value in a prediction, the 50 % rule is the usual convention; it "
                "is no guarantee."
            )
        )
    if times.max() > data.lower.max() and (inputs.sheet is not None or options.units > 1):
        notes.append(
            warning(
                "extrapolation",
                msg(
                    "No unit ran as long as {time}: there the result rests on the shape assumed.",
                    time=quantity(times.max(), data.unit),
                ),
            )
        )
    assumption = (
        msg("The law is taken to be lognormal, with σ = {sigma:#}.", sigma=options.sigma)
        if options.sigma
        else msg("The failure rate is taken to be constant.")
        if options.shape == 1
        else msg(
            "The law is taken to be Weibull, with β = {shape:#}; each time, the prior's too, is "
            "raised to that power.",
            shape=options.shape,
        )
    )
    summary = fields.table_of(
        "summary",
        msg("Summary"),
        (Field("total_time", with_unit(msg("Total time"), data.unit)), fields.FAILURES),
        [{"total_time": total_time(data), "failures": evidence.failures}],
        Place.HIDDEN,
    )
    return Result(
        "zero-failure",
        TITLE,
        tuple(conclusions),
        (estimators.table(times), estimators.rate_table(), summary),
        tuple(estimators.figures(times)),
        (*notes, info("assumed_shape", assumption)),
        (
            assumption,
            *(
                [
                    msg(
                        "Prior: {count:#} failures in {time}.",
                        count=options.prior_failures,
                        time=quantity(options.prior_time or 0, data.unit),
                    )
                ]
                if posterior
                else []
            ),
            estimators.METHOD,
        ),
        msg(
            "{failures} in {time}",
            failures=failure_count(evidence.failures),
            time=quantity(total_time(data), data.unit),
        ),
        models={law.id: Model(law, data.unit)},
    )


def _evidence(inputs: Inputs, options: ZeroFailureOptions) -> tuple[Evidence, list[Note]]:
    notes: list[Note] = []
    if (sheet := inputs.sheet) is not None:
        sample = as_survivors(sample_of(sheet, DataOptions(unit=options.unit)))
        data, notes = sample.data, [*trend_warnings(sample), *sample.notes]
        if data.has_intervals or not data.lower.any():
            raise InputError(msg("This analysis needs the running time of each unit."))
        if options.total_time or options.trials or options.failures:
            notes.append(
                warning(
                    "ignored_options",
                    msg(
                        "The sheet is used, and not the total time, demands or failures "
                        "that were typed."
                    ),
                )
            )
        failures = data.failures
    elif options.total_time:
        data, failures = (
            LifeData.right_censored(
                [options.total_time / options.units], False, count=options.units, unit=options.unit
            ),
            options.failures,
        )
        if options.units == 1 and (options.shape != 1 or options.sigma):
            notes.append(
                warning(
                    "single_unit",
                    msg(
                        "The total time was taken as that of one unit. With this law it matters "
                        "how many shared it: give their number."
                    ),
                )
            )
    else:
        raise Incomplete(
            msg("Give a total time, a number of demands, or a sheet of the units that survived.")
        )
    return Evidence(data, failures, options.shape, options.sigma), notes


def _of_demands(trials: int, failures: int, level: float) -> Result:
    if failures > trials:
        raise InputError(msg("There cannot be more failures than demands."))
    upper = clopper_pearson(failures, trials, 1 - level)[1]
    row = {
        "trials": trials,
        "failures": failures,
        "upper_probability": upper,
        "reliability": 1 - upper,
        "rule_of_three": None if failures else min(1.0, 3 / trials),
    }
    columns = (
        Field("trials", msg("Demands"), Style.COUNT),
        fields.FAILURES,
        Field("upper_probability", msg("Chance of failing, at most")),
        Field("reliability", msg("Reliability, at least"), Style.PROBABILITY),
        Field("rule_of_three", msg("Rule of three")),
    )
    levels = np.linspace(0.5, 0.999, 120)
    curve = Curve(
        levels,
        np.array([1 - clopper_pearson(failures, trials, 1 - each)[1] for each in levels]),
        ink=0,
    )
    plot = Plot(
        Axis(msg("Confidence (%)"), percent=True), Axis(msg("R(t) (%)"), percent=True), (curve,)
    )
    return Result(
        "zero-failure",
        TITLE,
        (
            msg(
                "With {level:%} confidence, the chance of failing on a demand is at "
                "most {share:3}.",
                level=level,
                share=upper,
            ),
        ),
        (
            fields.table_of("summary", msg("Summary"), columns, [row], Place.LEAD),
            fields.table_of(
                "estimates", msg("Estimates"), [Field("estimator", "", Style.TEXT)], []
            ),
        ),
        (Figure("confidence", msg("Reliability against confidence"), msg("Confidence"), (plot,)),),
        methods=(
            msg(
                "The bound is Clopper and Pearson's, one-sided, for independent demands. The "
                "rule of three, 3/n, approximates it at 95 % when nothing failed."
            ),
        ),
    )


ANALYSIS = Analysis(
    "zero-failure",
    TITLE,
    msg("Nothing failed: what reliability can I claim?"),
    ZeroFailureOptions,
    run,
    Takes.OPTIONAL_SHEET,
    (*LIFE_ROLES, *LOG_ROLES),
    offers=lambda options: {"": TITLE},
)
