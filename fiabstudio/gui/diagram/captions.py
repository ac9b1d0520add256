"""The line under the name of each block on the canvas."""

from fiabstudio.analyses.system.drawing import block_details
from fiabstudio.core.model import Link, TypedLaw
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.gui.diagram.mean_times import mean_of
from fiabstudio.project.document import Project
from fiabstudio.support.language import Text, msg
from fiabstudio.support.units import symbol_after


def block_captions(diagram: Diagram, project: Project) -> dict[str, Text]:
    """Each block's MTBF or law, or the item of the project that it follows."""
    usual = block_details(diagram, {})
    return {b.id: _caption(b, diagram.unit, project) or usual[b.id] for b in diagram.blocks}


def _caption(block: Block, usual_unit: str, project: Project) -> Text:
    life = block.life
    if isinstance(life, TypedLaw) and life.law == "exponential" and (mean := mean_of(life)):
        unit = life.unit or usual_unit
        return msg("MTBF {value:4} {unit}", value=mean, unit=symbol_after(mean, unit))

    source = life.study if isinstance(life, Link) else block.diagram
    if not isinstance(source, int):
        return ""
    if source not in project:
        return msg("Broken link")
    if project.name_of(source) != block.id:
        return msg("→ {text}", text=project.title_of(source))
    return msg("fitted law") if life else msg("sub-diagram")
