"""The block diagram, as a drawn model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fiabstudio.project.drawn.declaration import DrawnModel
from fiabstudio.support.errors import Incomplete
from fiabstudio.support.language import first_few, msg

if TYPE_CHECKING:
    from fiabstudio.core.model import Link, Model
    from fiabstudio.core.systems.diagram import Diagram
    from fiabstudio.project.document import Project
    from fiabstudio.support.notes import Note


class BlockDiagramModel(DrawnModel["Diagram"]):
    """Blocks linked from Entry to Exit. A block may stand for another diagram of the project."""

    id = "diagram"
    analysis = "system"
    page = "fiabstudio.gui.diagram.page:DiagramPage"
    suffix = "json"
    icon = "sitemap-outline"
    keys = "Ctrl+B"

    menu = msg("&System")
    heading = msg("Diagrams")
    short = msg("Diagram")
    new_text = msg("New diagram")
    import_text = msg("Import a diagram…")
    export_text = msg("Export the diagram…")
    file_type = msg("Block diagram")
    file_help = msg("A diagram, as JSON")

    def value_type(self) -> type[Diagram]:
        from fiabstudio.core.systems.diagram import Diagram

        return Diagram

    def empty(self, language: str) -> Diagram:
        from fiabstudio.core.systems.diagram import ENTRY, EXIT, Diagram

        return Diagram(positions={ENTRY: (0.0, 0.0), EXIT: (560.0, 0.0)})

    def to_json(self, drawing: Diagram) -> dict[str, Any]:
        return drawing.to_dict()

    def from_json(self, saved: Mapping[str, Any], in_project: bool) -> Diagram:
        from fiabstudio.core.systems.diagram_file import diagram_from_json

        if in_project:
            return diagram_from_json(saved, in_project=True)
        return self.value_type().from_dict(saved)

    def read(self, path: Path) -> Diagram:
        from fiabstudio.project.diagram_files import read_diagram

        return read_diagram(path)

    def write(self, drawing: Diagram, path: Path) -> None:
        from fiabstudio.project.diagram_files import write_diagram

        write_diagram(drawing, path)

    def links(self, drawing: Diagram) -> Iterable[Link]:
        from fiabstudio.core.model import Link

        return [law for law in drawing.laws() if isinstance(law, Link)]

    def standalone(self, drawing: Diagram, model_of: Callable[[Link], Model]) -> Diagram:
        from fiabstudio.core.systems.flattening import flatten
        from fiabstudio.project.diagram_files import with_typed_links

        if blank := [block.id for block in flatten(drawing).blocks if block.is_blank]:
            raise Incomplete(
                msg("Give the law of {names} before exporting.", names=first_few(blank))
            )
        return with_typed_links(drawing, model_of)

    def parts(self, drawing: Diagram) -> set[int]:
        found = set()
        for block in drawing.blocks:
            if isinstance(block.diagram, int):
                found.add(block.diagram)
            elif block.diagram is not None:
                found |= self.parts(block.diagram)
        return found

    def whole(self, project: Project, study_id: int) -> Diagram:
        from fiabstudio.project.evaluator import inline_sub_diagrams

        return inline_sub_diagrams(project, study_id)

    def adopted(self, drawing: Diagram) -> tuple[Diagram, Iterable[Note]]:
        """Unknown keys are mentioned once, since a project keeps nothing of them."""
        from fiabstudio.core.systems.diagram_file import unknown_key_notes

        return replace(drawing, unknown_keys=()), unknown_key_notes(drawing)
