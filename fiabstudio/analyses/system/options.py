"""The options of the system analysis."""

from dataclasses import dataclass

from fiabstudio.analyses.declaration import usual_options as usual
from fiabstudio.analyses.declaration.law_choice import UNIT_OR_AUTOMATIC
from fiabstudio.analyses.declaration.option_kinds import BlockNames, Number, Switch
from fiabstudio.analyses.declaration.options import OUTPUT, option
from fiabstudio.support.language import msg

TITLE = msg("System")
B_LIVES = (1.0, 5.0, 10.0, 50.0, 90.0)


@dataclass(frozen=True, kw_only=True)
class SystemOptions:
    unit: str = option(
        "",
        UNIT_OR_AUTOMATIC,
        msg("Unit of time"),
        msg("The unit of the results; by default that of the first block"),
        OUTPUT,
    )
    at: tuple[float, ...] = usual.times_option()
    pivots: tuple[str, ...] = option(
        (),
        BlockNames(),
        msg("Pivot"),
        msg("The block to factorise on first; by default it is chosen for you"),
        OUTPUT,
        flag="pivot",
    )
    what_if: bool = option(
        False,
        Switch(),
        msg("Try one more crew or spare"),
        msg("Compare the downtime with one more repair crew, or one more spare on a block"),
        OUTPUT,
        flag="what-if",
    )
    percent: tuple[float, ...] = usual.percents_option(
        msg("Percentages failed; by default 1, 5, 10, 50 and 90")
    )
    most_sets: int = option(
        1000,
        Number(1, 100_000, inclusive=True, whole=True),
        msg("Sets listed"),
        msg("How many cut sets and path sets to list at most"),
        OUTPUT,
        advanced=True,
    )
    confidence: float = usual.confidence_option(advanced=True)
    simulate: bool = option(
        False,
        Switch(),
        msg("Simulate"),
        msg("Estimate by simulation, for a diagram too entangled to solve exactly"),
        advanced=True,
    )
    replicates: int = usual.replicates_option(20_000)
    seed: int = usual.seed_option()
