"""The probability, the cut sets and the importance measures of a fault tree."""

from fiabstudio.analyses.declaration.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.tree.options import TITLE, TreeOptions
from fiabstudio.analyses.tree.result import tree_result
from fiabstudio.core.trees.tree import FaultTree
from fiabstudio.results.result import Result
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context


def run(inputs: Inputs, options: TreeOptions, context: Context) -> Result:
    return tree_result(inputs.drawing(FaultTree), inputs.linked, options, context)


ANALYSIS = Analysis(
    "tree",
    TITLE,
    msg("How likely is this feared event, and which failures lead to it?"),
    TreeOptions,
    run,
    Takes.DIAGRAM,
)
