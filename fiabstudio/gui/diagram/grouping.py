"""Grouping blocks into a sub-diagram, ungrouping one, and opening one."""

from dataclasses import replace

from fiabstudio.charts.diagram.layout import with_positions
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.gui.diagram.canvas import Canvas
from fiabstudio.gui.diagram.commands import require_selection
from fiabstudio.gui.state.document import Document
from fiabstudio.gui.state.wording import say
from fiabstudio.project import diagram_edits as edits
from fiabstudio.project import sub_diagrams, ungrouping
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg


def group_selection(document: Document, study_id: int, canvas: Canvas) -> None:
    """Put the selected blocks in a new diagram of the project, and one block in their place."""
    project, names = document.project, require_selection(canvas, fewest=2, ends=False)
    name = sub_diagrams.free_name(project, study_id, say(msg("Subsystem")))
    outer, inner = sub_diagrams.group(canvas.diagram, names, name, project.next_id)
    grouped = sub_diagrams.Grouped(outer, with_positions(inner))
    document.edit(
        msg("Group into a sub-diagram"),
        sub_diagrams.with_sub_diagram(project, study_id, name, grouped),
        study_id,
    )
    canvas.drawing.select([name])


def ungroup_selection(document: Document, study_id: int, canvas: Canvas) -> None:
    """Put the blocks of each selected sub-diagram in its place, and select them."""
    diagram, project = canvas.diagram, document.project
    selected = [diagram.by_id[name] for name in canvas.drawing.selected if name in diagram.by_id]
    groups = [block for block in selected if block.diagram is not None]
    if not groups:
        raise InputError(msg("Select a sub-diagram first."))

    unit, arrivals = project.studies[study_id].options.unit, list[str]()
    for block in groups:
        inner = block.diagram
        if not isinstance(inner, Diagram):
            if inner not in project.diagrams:
                raise _deleted(block)
            inner = project.diagrams[inner]
        ungrouped = ungrouping.ungroup(diagram, block.id, with_positions(inner), unit)
        project = ungrouping.with_ungrouped(project, study_id, block.id, ungrouped)
        diagram = ungrouped.diagram
        arrivals += ungrouped.names.values()
    document.edit(msg("Ungroup"), project, study_id)
    canvas.drawing.select(arrivals)


def _deleted(block: Block) -> InputError:
    return InputError(msg("The diagram that “{name}” stands for has been deleted.", name=block.id))


def open_sub_diagram(document: Document, study_id: int, diagram: Diagram, block: Block) -> None:
    """Show the diagram that a block stands for.

    One that came written into the block, from a file, first becomes an item of the project.
    """
    project, inner = document.project, block.diagram
    if isinstance(inner, Diagram):
        outer = edits.with_blocks(diagram, [replace(block, diagram=project.next_id)])
        grouped = sub_diagrams.Grouped(outer, with_positions(inner))
        document.edit(
            msg("Open the sub-diagram"),
            sub_diagrams.with_sub_diagram(project, study_id, project.free_name(block.id), grouped),
            study_id,
        )
        inner = project.next_id
    if inner not in document.project.diagrams:
        raise _deleted(block)
    document.reveal.emit(inner, None)
