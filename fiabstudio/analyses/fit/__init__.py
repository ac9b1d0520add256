"""Fit laws to life data or to a log's intervals, and say which suits best."""

from dataclasses import replace

from fiabstudio.analyses.declaration.analysis import Analysis, Inputs
from fiabstudio.analyses.fit import constant_rate
from fiabstudio.analyses.fit.contours import contour_figure
from fiabstudio.analyses.fit.key_figures import key_figures
from fiabstudio.analyses.fit.modes import fit_by_mode, modes_method
from fiabstudio.analyses.fit.notes import lyonnet_ranks_give_way
from fiabstudio.analyses.fit.options import BOUNDS, METHODS, POSITIONS, PRESETS, RANKS, FitOptions
from fiabstudio.analyses.fit.strategies import Findings, fit_by_group, fit_whole_sample
from fiabstudio.analyses.fit.tables import FitTables
from fiabstudio.analyses.gate.inspections import if_found_at_inspections, inspection_findings
from fiabstudio.analyses.gate.population import population_findings, trend_findings
from fiabstudio.analyses.gate.renewal import renewal_notes
from fiabstudio.analyses.gate.verdict import Advice, advice
from fiabstudio.analyses.inputs.data_options import LIFE_ROLES, on_grouped_lives
from fiabstudio.analyses.inputs.law_input import decision_steps, offered_laws
from fiabstudio.analyses.inputs.logged_costs import with_logged_costs
from fiabstudio.analyses.inputs.positions import with_lives_of_groups
from fiabstudio.analyses.inputs.sample import MOST_GROUPS_DRAWN, Sample, sample_of, scope_of
from fiabstudio.analyses.presentation.group_tests import group_test_table
from fiabstudio.analyses.presentation.timeline import timeline
from fiabstudio.core.laws import LAWS, Domain
from fiabstudio.core.life.fitting import require_failures
from fiabstudio.results.figure import Figure
from fiabstudio.results.result import Result
from fiabstudio.support.errors import BadRows, InputError
from fiabstudio.support.language import Message, msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import Note
from fiabstudio.support.progress import Context

TITLE = msg("Law comparison")
_MOST_GROUPS_OFFERED = 4


def run(inputs: Inputs, options: FitOptions, context: Context) -> Result:
    options.check_fixed_names()
    if options.gamma and "weibull" in options.law_ids and options.detail in ("", "weibull"):
        # Whoever moves the γ slider wants to see the law that has this threshold.
        options = replace(options, detail="weibull3")
    sample = with_lives_of_groups(sample_of(inputs.required_sheet(), options))
    data = sample.data
    require_failures(data)
    _refuse_zero_times(sample, options)
    if sample.rows.has("by") and sample.rows.has("mode"):
        raise InputError(msg("Choose either groups or failure modes, not both."))

    # Before the fits, so that its working arrays are not in memory together with theirs.
    unlike = trend_findings(sample) if sample.rows.has("by") else population_findings(sample)
    findings = _findings(sample, options, context, is_mixed=bool(unlike))
    conclusions = findings.conclusions
    if unlike and not sample.rows.has("by") and not isinstance(conclusions[-1], Advice):
        pooled = msg("All lives together — {sentence}", sentence=conclusions[-1])
        conclusions = [*conclusions[:-1], pooled]
    other_answers, assumed = _assumptions(sample, options)
    tables = FitTables(findings, options, from_log=sample.history is not None)
    requirement = constant_rate.requirement_report(data, options)
    contours = _contour_figures(findings, options, context)

    return Result(
        analysis="fit",
        title=TITLE,
        conclusions=(*conclusions, *other_answers, *map(advice, requirement.conclusions)),
        tables=(
            *tables.all(),
            group_test_table(findings.group_tests),
            requirement.table,
            *constant_rate.estimator_tables(data, options, tables.times),
        ),
        figures=(*findings.figures, *contours, timeline(data)),
        notes=(*unlike, *assumed, *findings.notes, *requirement.notes, *sample.notes),
        methods=(*sample.methods, *_methods(sample, findings, options)),
        scope=_scope(sample),
        next_steps=(
            *_group_steps(sample, findings),
            *(_next_steps(sample) if findings.models else ()),
        ),
        models=with_logged_costs(findings.models, sample, options),
        unit=data.unit,
        key_figures=key_figures(findings),
    )


def _assumptions(sample: Sample, options: FitOptions) -> tuple[list[Message], list[Note]]:
    """The other answers that the making of the lives leaves open, and the notes on them."""
    is_whole = not (sample.rows.has("by") or sample.rows.has("mode"))
    if coarse := inspection_findings(sample, options):
        return if_found_at_inspections(sample.data) if is_whole else [], coarse
    if not is_whole:
        return [], []
    notes = renewal_notes(sample, options)
    return [note.message.with_flags("") for note in notes if not note.verdict], notes


def _scope(sample: Sample) -> Message:
    """The line of counts, which tells why a log has more failures than the lives that they end."""
    logged = len(sample.history.intervals.counted) if sample.history else 0
    if logged <= sample.data.failures:
        return scope_of(sample.data)
    return msg(
        "{scope} · of {logged} failures in the log, the others end no known interval",
        scope=scope_of(sample.data),
        logged=logged,
    )


def _findings(sample: Sample, options: FitOptions, context: Context, is_mixed: bool) -> Findings:
    if sample.rows.has("mode"):
        return fit_by_mode(sample, options, context)
    if sample.rows.has("by"):
        return fit_by_group(sample, options, context)
    return fit_whole_sample(sample, options, context, is_mixed)


def _contour_figures(findings: Findings, options: FitOptions, context: Context) -> list[Figure]:
    if not options.contour and options.bounds != "likelihood":
        return []
    fits = [
        (comparison.label, candidate.likelihood_fit)
        for comparison, candidate in findings.plotted
        if candidate.id == findings.detailed_id
    ]
    figure = contour_figure(fits[:MOST_GROUPS_DRAWN], options.confidence, context)
    return [figure] if figure else []


def _group_steps(sample: Sample, findings: Findings) -> list[NextStep]:
    """A fit of each group alone, from which to decide, if a few groups of lives differ."""
    names = [group.comparison.label for group in findings.plotted]
    is_offered = findings.pooling_is_refused and on_grouped_lives(None, sample.rows.sheet)
    if not is_offered or len(names) > _MOST_GROUPS_OFFERED:
        return []
    return [
        NextStep(msg("“{name}” alone", name=name), "fit", {"only_group": [name]})
        for name in names
        if isinstance(name, str)
    ]


def _next_steps(sample: Sample) -> tuple[NextStep, ...]:
    steps = list(decision_steps())
    if sample.data.suspensions or (sample.history and sample.history.until):
        steps.append(NextStep(msg("Forecast"), "forecast", linked="law"))
    if sample.history or sample.process:
        steps.append(NextStep(msg("Is it getting worse?"), "repairable"))
    return tuple(steps)


def _refuse_zero_times(sample: Sample, options: FitOptions) -> None:
    """Refuse a failure at time zero, or the normal law would rank first for want of rivals."""
    at_zero = sample.data.rows[sample.data.upper == 0]
    if len(at_zero) and any(LAWS[law].time_domain is not Domain.REAL for law in options.law_ids):
        raise BadRows(
            msg(
                "Row {row:#}, value 0: a failure at time zero cannot be fitted by a law of life. "
                "Exclude the row if the unit was dead on arrival, or give its true running time.",
                row=sample.rows.sheet.row_number(at_zero[0]),
            ),
            at_zero.tolist(),
        )


def _bound_methods(findings: Findings, options: FitOptions) -> list[Message]:
    kinds = {
        candidate.bounds.id
        for comparison in findings.comparisons
        for candidate in comparison.candidates
    }
    methods = []

    if titles := tuple(title for kind, title in BOUNDS.items() if kind in kinds):
        methods.append(
            msg(
                "Bounds at {level:%}, {sides}: {kinds}.",
                level=options.confidence,
                sides=msg("two-sided") if options.sides == "two" else msg("one-sided"),
                kinds=titles,
            )
        )
    if "bootstrap" in kinds:
        methods.append(
            msg(
                "{count} samples were simulated, censored as the data were (seed {seed:#}).",
                count=options.replicates,
                seed=options.seed,
            )
        )
    return methods


def _methods(sample: Sample, findings: Findings, options: FitOptions) -> list[Message]:
    methods = [msg("Estimation: {method}.", method=METHODS[options.method])]
    methods += _bound_methods(findings, options)
    if sample.data.has_intervals:
        methods.append(msg("Points: Turnbull's estimate, at the end of each interval."))
    else:
        ranks = "johnson" if lyonnet_ranks_give_way(sample.data, options) else options.ranks
        methods.append(
            msg(
                "Ranks: {ranks}. Positions: {positions}.",
                ranks=RANKS[ranks],
                positions=POSITIONS[options.positions],
            )
        )

    if findings.all_modes:
        methods.append(modes_method(sample.data))
    if len(options.law_ids) > 1:
        methods.append(
            msg(
                "The ranking compares the laws with each other; it does not prove that any "
                "of them fits."
            )
        )
    return methods


ANALYSIS = Analysis(
    id="fit",
    title=TITLE,
    question=msg("Which law describes my failures, and how long do my units last?"),
    options=FitOptions,
    compute=run,
    roles=(*LIFE_ROLES, "by", "mode"),
    presets=PRESETS,
    offers=lambda options: offered_laws(TITLE, options.laws),
)
