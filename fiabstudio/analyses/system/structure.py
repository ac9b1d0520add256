"""The result for a diagram whose blocks are not all filled in: what its drawing alone tells."""

from collections.abc import Mapping
from dataclasses import replace

from fiabstudio.analyses.system import tables
from fiabstudio.analyses.system.drawing import diagram_figures
from fiabstudio.analyses.system.factorisation import FactorisationSection
from fiabstudio.analyses.system.importance import single_point_sentence
from fiabstudio.analyses.system.key_figures import key_figures
from fiabstudio.analyses.system.minimal_sets import SetsSection
from fiabstudio.analyses.system.notes import unconnected_notes
from fiabstudio.analyses.system.options import TITLE, SystemOptions
from fiabstudio.analyses.system.times import untimed
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model, TypedLaw
from fiabstudio.core.systems.dependence.common_causes import with_common_events
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.core.systems.network import network_of
from fiabstudio.core.systems.system import System
from fiabstudio.results.result import Result
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import first_few, msg, plural
from fiabstudio.support.progress import Context


def check_repair_times(diagram: Diagram) -> None:
    """Ask for a missing or impossible MTTR by that name: the law itself would speak of λ."""
    flat = flatten(diagram)
    for block in flat.blocks:
        repair = block.repair
        if (
            block.id in flat.connected
            and isinstance(repair, TypedLaw)
            and repair.law == "exponential"
        ):
            if not repair.parameters:
                raise Incomplete(msg("Give the MTTR of “{name}”.", name=block.id))
            if dict(repair.parameters).get("rate", 1) <= 0:
                raise InputError(
                    msg("The repair rate μ of “{name}” must be above 0.", name=block.id)
                )


def structure_result(
    diagram: Diagram, linked: Mapping[Link, Model], options: SystemOptions, context: Context
) -> Result | None:
    """Single points, minimal sets and formulas; None if every connected block has its law."""
    flat = flatten(diagram)
    if not any(block.is_blank for block in flat.blocks):
        return None
    blocks = network_of(flat)[1]
    blank = [block.id for block in blocks if block.is_blank]
    if not blank:
        return None

    request = msg("Give the law of {names} to get the system's figures.", names=first_few(blank))
    if options.simulate:
        raise Incomplete(request)

    # The structure is the same whatever the reliabilities, and none of these is shown.
    drawn = with_common_events(flat)
    bare = [
        replace(block, life=None, repair=None, reliability=0.5) if block.is_component else block
        for block in drawn.blocks
    ]
    system = System(replace(drawn, blocks=tuple(bare), shared_loads=(), teams=()), context=context)
    sets = SetsSection(system, None, options.most_sets)
    factorisation = FactorisationSection(
        system, untimed(), options.pivots, withheld=bool(flat.shared_loads)
    )
    formulas = factorisation.conclusions() if len(blank) == len(blocks) else []
    summary = {"blocks": len(blocks), **sets.summary()}
    return Result(
        analysis="system",
        title=TITLE,
        conclusions=(request, single_point_sentence(system), *formulas),
        tables=(
            tables.summary_table(summary, "", Confidence(options.confidence)),
            *sets.tables(),
            factorisation.formula_table(),
        ),
        figures=tuple(diagram_figures(diagram, linked, {})),
        notes=(*unconnected_notes(flat), *sets.notes()),
        scope=plural("{n} block", "{n} blocks", len(blocks)),
        key_figures=key_figures(summary, "", options.confidence, system=system),
    )
