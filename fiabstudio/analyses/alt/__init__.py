"""Accelerated life testing: life at the use stress, from a test at higher stresses."""

from dataclasses import replace
from functools import partial

from fiabstudio.analyses.alt.candidates import Candidate, fit_candidates
from fiabstudio.analyses.alt.conclusions import conclusions
from fiabstudio.analyses.alt.figures import alt_figures
from fiabstudio.analyses.alt.findings import ONE_RAMP, group_findings, model_findings
from fiabstudio.analyses.alt.key_figures import key_figures
from fiabstudio.analyses.alt.notes import alt_notes
from fiabstudio.analyses.alt.options import MODELS, TITLE, AltOptions
from fiabstudio.analyses.alt.rivals import rival_of
from fiabstudio.analyses.alt.setup import Setup, by_heading, read_setup
from fiabstudio.analyses.alt.stress_nature import nature_steps
from fiabstudio.analyses.alt.tables import AltTables, level_test_table
from fiabstudio.analyses.declaration.analysis import Analysis, Inputs
from fiabstudio.analyses.gate.inspections import inspection_findings
from fiabstudio.analyses.inputs.law_input import bounds_of, decision_steps, offered_laws
from fiabstudio.analyses.inputs.sample import scope_of
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Model
from fiabstudio.core.testing.identification import is_one_ramp
from fiabstudio.results.result import Result
from fiabstudio.sheets.kinds import LIFE, roles_of
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg
from fiabstudio.support.progress import Context


def run(inputs: Inputs, options: AltOptions, context: Context) -> Result:
    options = by_heading(inputs.required_sheet(), options)
    setup = read_setup(inputs.required_sheet(), options)
    sample = setup.sample
    candidates = fit_candidates(setup, options, context)
    best = candidates[0]
    if best.fit.estimate is None:
        on_one_ramp = is_one_ramp(sample.data, setup.profile)
        raise InputError(ONE_RAMP if on_one_ramp else best.fit.explanation)

    bounds = bounds_of(best.model, Confidence(options.confidence))
    tables = AltTables(setup, candidates, options)
    rival = rival_of(setup, candidates)
    models = _best_model_by_law(setup, candidates)
    notes = (
        # What links to a model gets the findings against that one, from its own check.
        *(replace(note, passed_on=False) for note in models[best.fit.law.id].findings),
        *inspection_findings(sample, options),
        *group_findings(setup, best),
        *alt_notes(setup, candidates, options.at, has_rival=rival is not None),
    )
    answers = [step for name in setup.guessed for step in nature_steps(name, options.stresses)]

    return Result(
        analysis="alt",
        title=TITLE,
        conclusions=conclusions(candidates, rival, bounds, options.at),
        tables=(
            tables.comparison(),
            tables.parameters(),
            tables.levels(),
            tables.mean(),
            tables.percentiles(),
            tables.reliability(),
            level_test_table(best.level_tests),
        ),
        figures=tuple(alt_figures(setup, best, bounds)),
        # A question that is put to the user comes before the cautions.
        notes=tuple(sorted((*notes, *sample.notes), key=lambda note: note.code != "stress_nature")),
        methods=(*sample.methods, *_methods(candidates, options)),
        scope=scope_of(sample.data),
        next_steps=(*answers, *decision_steps()),
        models=models,
        unit=sample.data.unit,
        key_figures=key_figures(best, rival, bounds),
    )


def _best_model_by_law(setup: Setup, candidates: list[Candidate]) -> dict[str, Model]:
    models: dict[str, Model] = {}
    for candidate in candidates:
        if candidate.fit.estimate:
            checked = replace(candidate.model, check=partial(model_findings, setup, candidate))
            models.setdefault(candidate.fit.law.id, checked)
    return models


def _methods(candidates: list[Candidate], options: AltOptions) -> list[Message]:
    methods = [
        msg(
            "Stress acts on the scale alone. Estimation is by maximum likelihood, with Fisher "
            "bounds; models are ranked by AIC."
        )
    ]
    relations = dict.fromkeys(stress.relation for each in candidates for stress in each.stresses)
    methods += [msg("{name}: {text}.", name=each.title, text=each.formula) for each in relations]
    if options.profile:
        methods.append(msg("{name}: {text}", name=msg("Model"), text=MODELS[options.model]))
    return methods


ANALYSIS = Analysis(
    id="alt",
    title=TITLE,
    question=msg("I tested at high stress: how long will units last in normal use?"),
    options=AltOptions,
    compute=run,
    roles=roles_of(LIFE, without=("equipment", "cause", "downtime")),
    offers=lambda options: offered_laws(TITLE, options.law_ids),
)
