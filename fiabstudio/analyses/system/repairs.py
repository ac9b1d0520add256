"""Choosing between the long run of independent blocks and that of dependent ones."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from fiabstudio.analyses.system.long_run import LongRunSection
from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.dependence.long_run import LongRun, Settings, needs_long_run
from fiabstudio.core.systems.dependence.what_if import without_cause
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.support.errors import InputError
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
    drawn, settings = flatten(diagram), settings_of(linked, components.unit, options)
    solved = LongRun(drawn, settings, context)

    def without_causes(name: str) -> dict[str, float]:
        """Only a cause within a cluster needs this: any other is ranked as a block."""
        hidden = {solved.blocks[c.variable].id for s in solved.clusters for c in s.cluster.causes}
        left = {}
        for index, cause in enumerate(drawn.common_causes):
            change = without_cause(drawn, index)
            if name in cause.blocks and change.subject in hidden:
                with suppress(InputError):
                    left[change.subject] = LongRun(change.diagram, settings, context).unavailability
        return left

    return LongRunSection(diagram, solved, Confidence(options.confidence), without_causes)
