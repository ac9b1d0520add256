"""An estimator study: simulate a planned test, to see how well it would estimate a known law."""

from collections.abc import Sequence

import numpy as np

from fiabstudio.analyses.declaration.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.declaration.options import declared_options
from fiabstudio.analyses.inputs.law_input import continuous_model, law_sentence
from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.analyses.simulate.design import study_designs, true_model
from fiabstudio.analyses.simulate.figures import study_figures
from fiabstudio.analyses.simulate.options import SimulateOptions
from fiabstudio.analyses.simulate.outcome import Outcome, simulate_design
from fiabstudio.analyses.simulate.tables import design_table, estimator_table, sample_table
from fiabstudio.core.testing.relations import RELATIONS
from fiabstudio.results.result import KeyFigure, Result
from fiabstudio.support import rounding
from fiabstudio.support.errors import Incomplete
from fiabstudio.support.language import Message, msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import Note, warning
from fiabstudio.support.progress import Context

TITLE = msg("Estimator study")


def run(inputs: Inputs, options: SimulateOptions, context: Context) -> Result:
    model = continuous_model(inputs, options.law)
    if not options.units:
        raise Incomplete(msg("Give the number of units."))
    truth, unit = true_model(options, model.law), model.unit
    designs, notes = study_designs(options, unit)
    outcomes = [
        simulate_design(truth, design, options, context.part(index, len(designs)))
        for index, design in enumerate(designs)
    ]
    notes += [_no_estimate_note(each, options, unit) for each in outcomes if each.without_estimate]
    compared = _comparison(outcomes, unit)
    largest = max(outcomes, key=lambda outcome: outcome.design.plan.units)

    return Result(
        analysis="simulate",
        title=TITLE,
        conclusions=compared or _errors(largest, options, unit),
        tables=(
            estimator_table(outcomes, options.confidence, unit),
            design_table(outcomes, unit),
            sample_table(truth, largest.design.plan, options, unit),
        ),
        figures=tuple(study_figures(outcomes, options.confidence, unit)),
        notes=tuple(notes),
        methods=(law_sentence(model), *_methods(options)),
        next_steps=(NextStep(msg("Send one sample to a sheet"), table="sample"),),
        unit=unit,
        key_figures=_key_figures(
            min(outcomes, key=lambda each: each.b10_error) if compared else largest, options, unit
        ),
    )


def _key_figures(outcome: Outcome, options: SimulateOptions, unit: str) -> tuple[KeyFigure, ...]:
    """Those of the design that the first sentence speaks of."""
    error = rounding.nearest(outcome.b10_error, 2) if np.isfinite(outcome.b10_error) else np.nan
    lost = outcome.without_estimate / options.replicates
    half = msg("for half the tests")
    return (
        key.share_figure("b10_error", msg("B10 to within"), error, detail=half),
        key.count_figure("units", msg("Units on test"), outcome.design.plan.units),
        key.number_figure(
            "failures", msg("Expected failures"), rounding.nearest(outcome.mean_failures)
        ),
        key.time_figure("duration", msg("Median test length"), unit, outcome.median_duration),
        key.share_figure("without_estimate", msg("No estimate"), lost, detail=msg("of the tests")),
    )


def _no_estimate_note(outcome: Outcome, options: SimulateOptions, unit: str) -> Note:
    message = msg(
        "With {design}, {count} of the {total} samples gave no finite estimate. The bias and the "
        "errors describe the others, and so are optimistic.",
        design=outcome.design.label(unit),
        count=outcome.without_estimate,
        total=options.replicates,
    )
    return warning("no_finite_estimate", message)


def _comparison(outcomes: Sequence[Outcome], unit: str) -> tuple[Message, ...]:
    """The most precise design against the least; nothing unless stopping rules are compared."""
    best, *others = sorted(outcomes, key=lambda outcome: outcome.b10_error)
    if all(other.design.rule == best.design.rule for other in others) or best.b10_error == np.inf:
        return ()

    worst = others[-1]
    sentences = [
        msg(
            "Of these {count} designs, the most precise is {design}: half the tests find B10 to "
            "within {error:%}.",
            count=len(outcomes),
            design=best.design.label(unit),
            error=float(f"{best.b10_error:.2g}"),
        )
    ]
    if worst.b10_error == np.inf:
        sentences.append(
            msg("With {design}, most tests give no estimate.", design=worst.design.label(unit))
        )
    else:
        sentences.append(
            msg(
                "The least precise is {design}: to within {error:%}.",
                design=worst.design.label(unit),
                error=float(f"{worst.b10_error:.2g}"),
            )
        )
    return tuple(sentences)


def _errors(outcome: Outcome, options: SimulateOptions, unit: str) -> tuple[Message, ...]:
    if outcome.without_estimate == options.replicates:
        return (msg("No simulated sample gave an estimate: this test is too small or too short."),)

    sentences = []
    if 2 * outcome.without_estimate > options.replicates:
        design = outcome.design.label(unit)
        sentences.append(msg("With {design}, most tests give no estimate.", design=design))
    elif np.isfinite(outcome.b10_error):
        sentences.append(
            msg(
                "With {design}, half the tests find B10 to within {error:%}.",
                design=outcome.design.label(unit),
                error=rounding.nearest(outcome.b10_error, 2),
            )
        )
    for simulated in outcome.parameters:
        quality = simulated.quality(options.confidence)
        sentences.append(
            msg(
                "{name}: with {units} units, the bias is {bias:3} and the typical error "
                "{error:3}, for a true value of {true}.",
                units=outcome.design.plan.units,
                name=fields.parameter_label(simulated.parameter, unit),
                bias=float(quality["bias"]),
                error=float(quality["rmse"]),
                true=simulated.true_value,
            )
        )
    return tuple(sentences)


def _methods(options: SimulateOptions) -> list[Message]:
    """The options that shape the plan, as they were given, then how it was simulated."""
    declared = declared_options(options)
    names = ["failures", "test_time", "removed", "removed_at"]
    if options.levels:
        names += ["levels", "effects", "use"]

    methods = []
    for name in names:
        if (given := getattr(options, name)) not in (None, ()):
            values = tuple(msg("{value:#}", value=value) for value in np.ravel(given).tolist())
            methods.append(msg("{name}: {text}", name=declared[name].label, text=values))
    if options.levels:
        relation = RELATIONS[options.relation].title
        methods.append(msg("{name}: {text}", name=msg("Relation"), text=relation))

    simulation = msg(
        "{count} samples of each design were simulated (seed {seed:#}) and fitted by "
        "maximum likelihood, starting from the true values.",
        count=options.replicates,
        seed=options.seed,
    )
    return [*methods, simulation]


ANALYSIS = Analysis(
    id="simulate",
    title=TITLE,
    question=msg("How precise would the estimates of this test be?"),
    options=SimulateOptions,
    compute=run,
    takes=Takes.NOTHING,
)
