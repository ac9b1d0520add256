"""The options of the fault tree analysis."""

from dataclasses import dataclass

from fiabstudio.analyses.declaration import usual_options as usual
from fiabstudio.analyses.declaration.law_choice import UNIT_OR_AUTOMATIC
from fiabstudio.analyses.declaration.option_kinds import Number, Numbers
from fiabstudio.analyses.declaration.options import OUTPUT, option
from fiabstudio.support.language import msg

TITLE = msg("Fault tree")


@dataclass(frozen=True, kw_only=True)
class TreeOptions:
    unit: str = option(
        "",
        UNIT_OR_AUTOMATIC,
        msg("Unit of time"),
        msg("The unit of the results; by default that of the tree"),
        OUTPUT,
    )
    at: tuple[float, ...] = option(
        (),
        Numbers(Number(inclusive=True, time=True)),
        msg("Mission time"),
        msg("One or more times; cut sets and importance are for the first. By default, a year"),
        OUTPUT,
    )
    most_sets: int = option(
        1000,
        Number(0, 100_000, inclusive=True, whole=True),
        msg("Sets listed"),
        msg("How many cut sets to list at most; with 0, they are not even counted"),
        OUTPUT,
        advanced=True,
    )
    confidence: float = usual.confidence_option(advanced=True)
