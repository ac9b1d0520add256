"""Choosing between the long run of independent blocks and that of dependent ones."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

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

# If a simulation is this precise, one so many times shorter tells whether a cause halves it.
_PRECISE, _SHORTER = 0.1, 8
_FEWEST = 1000  # replicates, which take no time worth saving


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
        left, brief = {}, settings
        if solved.margins(Confidence(options.confidence))[0] < _PRECISE * solved.unavailability:
            replicates = max(settings.replicates // _SHORTER, min(settings.replicates, _FEWEST))
            brief = replace(settings, replicates=replicates, histories=dict(settings.histories))
        for index, cause in enumerate(drawn.common_causes):
            change = without_cause(drawn, index)
            if name in cause.blocks and change.subject in hidden:
                with suppress(InputError):
                    left[change.subject] = LongRun(change.diagram, brief, context).unavailability
        return left

    return LongRunSection(diagram, solved, Confidence(options.confidence), without_causes)
