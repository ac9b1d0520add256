"""Choosing between the long run of independent blocks and that of dependent ones."""

from collections.abc import Mapping, Sequence

from fiabstudio.analyses.system.long_run import LongRunSection
from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.dependence.long_run import LongRun, Settings, needs_long_run
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.support.progress import Context


def settings_of(linked: Mapping[Link, Model], unit: str, options: SystemOptions) -> Settings:
    return Settings(linked, unit, options.replicates, options.seed, options.simulate)


def dependent_section(
    diagram: Diagram,
    flat: Diagram,
    blocks: Sequence[Block],
    components: Components,
    linked: Mapping[Link, Model],
    options: SystemOptions,
    context: Context,
) -> LongRunSection | None:
    """The section on downtime; None if each block fails and comes back by itself."""
    if not needs_long_run(flat, blocks, components):
        return None
    solved = LongRun(flatten(diagram), settings_of(linked, components.unit, options), context)
    return LongRunSection(diagram, solved, Confidence(options.confidence))
