"""The result for a system that is solved exactly, put together from its sections."""

from collections.abc import Mapping
from functools import partial

from fiabstudio.analyses.system import tables
from fiabstudio.analyses.system.availability import AvailabilitySection
from fiabstudio.analyses.system.blocks import block_table
from fiabstudio.analyses.system.dependence import dependence_methods, dependence_table
from fiabstudio.analyses.system.downtime import DowntimeSection
from fiabstudio.analyses.system.drawing import diagram_figures
from fiabstudio.analyses.system.factorisation import FactorisationSection
from fiabstudio.analyses.system.importance import ImportanceSection
from fiabstudio.analyses.system.key_figures import key_figures
from fiabstudio.analyses.system.long_run_curves import LongRunCurves
from fiabstudio.analyses.system.minimal_sets import SetsSection
from fiabstudio.analyses.system.notes import mission_notes, system_notes
from fiabstudio.analyses.system.options import TITLE, SystemOptions
from fiabstudio.analyses.system.ranking import with_sub_diagrams
from fiabstudio.analyses.system.reliability import ReliabilitySection
from fiabstudio.analyses.system.repairs import dependent_section
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.dependence.common_causes import is_common_event
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.downtime import exact_downtime
from fiabstudio.core.systems.system import System
from fiabstudio.results.result import Result
from fiabstudio.support.language import plural
from fiabstudio.support.progress import Context
from fiabstudio.support.units import scope_in


def exact_result(
    diagram: Diagram, linked: Mapping[Link, Model], options: SystemOptions, context: Context
) -> Result:
    system = System(diagram, options.unit, linked=linked, context=context)
    unit, confidence = system.unit, Confidence(options.confidence)
    flat, blocks, components = system.flat_diagram, system.blocks, system.components
    size = sum(not is_common_event(block) for block in blocks)

    reliability = ReliabilitySection(system, linked, options)
    times = reliability.times
    dependent = dependent_section(diagram, flat, blocks, components, linked, options, context)
    curves = dependent and LongRunCurves(dependent.solved, times.rows, options)
    availability = curves or AvailabilitySection(system, times, options)
    downtime = dependent or DowntimeSection(
        diagram, components, partial(exact_downtime, system.bdd)
    )
    importance = ImportanceSection(system, times, at_every_time=bool(options.at))
    sets = SetsSection(system, None if system.loads else times, options.most_sets)
    factorisation = FactorisationSection(system, times, options.pivots)

    conclusions = (
        *downtime.conclusions(without_repair=reliability.conclusion()),
        *importance.conclusions(),
        *factorisation.conclusions(),
    )

    summary = {
        "blocks": size,
        **reliability.summary(),
        **availability.summary(),
        **downtime.summary(),
        **sets.summary(),
    }
    columns = reliability.columns() | availability.columns()
    all_tables = (
        *downtime.tables(),
        tables.reliability_table(columns, unit, confidence),
        tables.summary_table(summary, unit, confidence),
        importance.gain_table(),
        importance.table(),
        *sets.tables(),
        *factorisation.tables(),
        tables.percentile_table(reliability.percents, reliability.b_lives, unit),
        block_table(blocks, components),
        dependence_table(flat, blocks, components),
    )

    tints = with_sub_diagrams(diagram, importance.scores) if downtime.is_empty else downtime.tints()
    figures = (
        *diagram_figures(diagram, linked, tints, by_downtime=not downtime.is_empty),
        *downtime.figures(),
        *availability.figures(),
        *reliability.figures(),
        *factorisation.figures(),
        *importance.figures(),
    )
    methods = (
        *(curves.methods() if curves else ()),
        *reliability.methods(has_ties=dependent is not None),
        *dependence_methods(flat, blocks),
        *(() if curves else availability.methods()),
        *importance.methods(),
    )

    return Result(
        analysis="system",
        title=TITLE,
        conclusions=conclusions,
        tables=all_tables,
        figures=figures,
        notes=(
            *system_notes(flat, blocks, components),
            *(dependent.notes() if dependent else ()),
            *(curves.notes() if curves else ()),
            *reliability.notes(),
            *importance.notes(),
            *mission_notes(system.components, options.at),
            *sets.notes(),
            *factorisation.notes(),
        ),
        methods=methods,
        scope=scope_in(plural("{n} block", "{n} blocks", size), unit),
        models={"system": Model(system.without_context(), unit)} if system.depends_on_time else {},
        unit=unit,
        key_figures=(dependent and dependent.key_figures())
        or key_figures(summary, unit, confidence.level, reliability.key_figure(), system),
    )
