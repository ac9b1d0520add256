"""The reliability and availability of a block diagram."""

from collections.abc import Mapping
from dataclasses import replace

from fiabstudio.analyses.declaration.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.system.conventions import with_conventions
from fiabstudio.analyses.system.exact import exact_result
from fiabstudio.analyses.system.options import TITLE, SystemOptions
from fiabstudio.analyses.system.simulated import simulated_result
from fiabstudio.analyses.system.structure import check_repair_times, structure_result
from fiabstudio.analyses.system.what_if import with_what_if
from fiabstudio.analyses.system.without_repair import with_repair_stated
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.dependence.lives import NeedsSimulation
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.diagram_file import unknown_key_notes
from fiabstudio.results.result import Result
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.notes import info
from fiabstudio.support.progress import Context


def run(inputs: Inputs, options: SystemOptions, context: Context) -> Result:
    if inputs.diagram is None:
        raise InputError(msg("This analysis needs a diagram."))
    result = structure_result(inputs.diagram, inputs.linked, options, context)
    if result is None:
        check_repair_times(inputs.diagram)
        result = with_repair_stated(_solve(inputs.diagram, inputs.linked, options, context))
        result = with_what_if(result, inputs.diagram, inputs.linked, options, context)
        result = with_conventions(result, inputs.diagram, inputs.linked, options, context)
    return replace(result, notes=(*unknown_key_notes(inputs.diagram), *result.notes))


def _solve(
    diagram: Diagram, linked: Mapping[Link, Model], options: SystemOptions, context: Context
) -> Result:
    if options.simulate:
        return simulated_result(diagram, linked, options, context)
    try:
        return exact_result(diagram, linked, options, context)
    except NeedsSimulation as reason:
        result = simulated_result(diagram, linked, options, context)
        return replace(result, notes=(*result.notes, info("no_exact_solution", reason.message)))


ANALYSIS = Analysis(
    "system",
    TITLE,
    msg("How reliable is a system made of these blocks, and which should I improve?"),
    SystemOptions,
    run,
    Takes.DIAGRAM,
    offers=lambda options: {"": TITLE},
)
