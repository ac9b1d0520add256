"""Fit laws to life data or to a log's intervals, and say which suits best."""

from fiabstudio.analyses.analysis import Analysis, Inputs
from fiabstudio.analyses.common.sample import Sample, sample_of, scope_of
from fiabstudio.analyses.fit.cautions import cautions
from fiabstudio.analyses.fit.comparison import compare
from fiabstudio.analyses.fit.figures import fit_figures
from fiabstudio.analyses.fit.options import METHODS, POSITIONS, FitOptions
from fiabstudio.analyses.fit.tables import FitTables
from fiabstudio.analyses.fit.verdict import conclusions
from fiabstudio.core.laws import LAWS, Domain
from fiabstudio.core.model import Model
from fiabstudio.errors import InputError
from fiabstudio.language import Message, msg
from fiabstudio.progress import Context
from fiabstudio.results.result import Result
from fiabstudio.sheets.roles import LIFE_ROLES, LOG_ROLES

TITLE = msg("Law comparison")


def run(inputs: Inputs, options: FitOptions, context: Context) -> Result:
    sample = sample_of(inputs.required_sheet(), options)
    _refuse_zero_times(sample, options)
    comparison = compare(sample.data, options, context)
    detailed = comparison.detailed(options.detail)
    by_preference = sorted(comparison.candidates, key=lambda candidate: candidate is not detailed)
    return Result(
        "fit",
        TITLE,
        tuple(conclusions(comparison, options.detail)),
        FitTables([comparison], options, detailed.id if detailed else "").all(),
        tuple(fit_figures(comparison, detailed)) if detailed else (),
        (*cautions(comparison, options), *sample.notes),
        (*sample.methods, *_methods(options)),
        scope_of(sample.data),
        models={
            c.id: Model(c.fit.law, sample.data.unit, c.fit.stretched_covariance)
            for c in by_preference
        },
    )


def _refuse_zero_times(sample: Sample, options: FitOptions) -> None:
    """Fitting only the laws that allow it would crown the normal law by default."""
    at_zero = sample.data.rows[sample.data.upper == 0]
    if len(at_zero) and any(LAWS[law].time_domain is Domain.POSITIVE for law in options.laws):
        raise InputError(
            msg(
                "Row {row:#}, value 0: a failure at time zero cannot be fitted by a law of life. "
                "Exclude the row if the unit was dead on arrival, or give its true running time.",
                row=sample.rows.sheet.row_number(at_zero[0]),
            ),
            row=int(at_zero[0]),
        )


def _methods(options: FitOptions) -> list[Message]:
    if options.method == "mle":
        bounds = msg(
            "Bounds at {level:%} from the observed Fisher information.", level=options.confidence
        )
    else:
        bounds = msg(
            "Bounds at {level:%} from {count} simulated samples, censored as the data were "
            "(seed {seed:#}).",
            level=options.confidence,
            count=options.replicates,
            seed=options.seed,
        )
    return [
        msg("Estimation: {method}.", method=METHODS[options.method]),
        bounds,
        msg(
            "Points: Johnson's adjusted ranks. Positions: {positions}.",
            positions=POSITIONS[options.positions],
        ),
        msg(
            "The ranking compares the laws with each other; it does not prove that any "
            "of them fits."
        ),
    ]


ANALYSIS = Analysis(
    "fit",
    TITLE,
    msg("Which law describes my failures, and how long do my units last?"),
    FitOptions,
    run,
    roles=(*LIFE_ROLES, *LOG_ROLES),
    offers=lambda options: {"": TITLE, **{law: LAWS[law].title for law in options.laws}},
)
