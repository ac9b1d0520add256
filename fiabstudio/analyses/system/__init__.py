"""The reliability and availability of a block diagram."""

from dataclasses import replace

from fiabstudio.analyses.declaration.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.system.exact import exact_result
from fiabstudio.analyses.system.options import TITLE, SystemOptions
from fiabstudio.analyses.system.simulated import simulated_result
from fiabstudio.analyses.system.structure import check_repair_times, structure_result
from fiabstudio.analyses.system.without_repair import with_repair_stated
from fiabstudio.core.systems.diagram_file import unknown_key_notes
from fiabstudio.results.result import Result
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context


def run(inputs: Inputs, options: SystemOptions, context: Context) -> Result:
    if inputs.diagram is None:
        raise InputError(msg("This analysis needs a diagram."))
    result = structure_result(inputs.diagram, inputs.linked, options, context)
    if result is None:
        check_repair_times(inputs.diagram)
        solve = simulated_result if options.simulate else exact_result
        result = with_repair_stated(solve(inputs.diagram, inputs.linked, options, context))
    return replace(result, notes=(*unknown_key_notes(inputs.diagram), *result.notes))


ANALYSIS = Analysis(
    "system",
    TITLE,
    msg("How reliable is a system made of these blocks, and which should I improve?"),
    SystemOptions,
    run,
    Takes.DIAGRAM,
    offers=lambda options: {"": TITLE},
)
