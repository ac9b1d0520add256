"""What can be dragged onto the canvas."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QMimeData

from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.gui import widgets
from fiabstudio.gui.diagram.fragments import as_mime_data, ready_made, single_block
from fiabstudio.gui.drawing.palette import FragmentList, fitted_laws
from fiabstudio.project.dependencies import possible_sub_diagrams
from fiabstudio.project.document import Project
from fiabstudio.project.library import Part
from fiabstudio.support.language import Text, msg


class _Section(NamedTuple):
    """Blocks of one origin, under their heading."""

    title: Text
    icon: str
    blocks: list[Block]


def _sections(project: Project, study_id: int, parts: Sequence[Part]) -> list[_Section]:
    fits = [Block(name, link) for link, name in fitted_laws(project, study_id).items()]
    diagrams = [
        Block(project.name_of(key), diagram=key) for key in possible_sub_diagrams(project, study_id)
    ]
    components = [Block(part.name, part.law, factor=part.factor) for part in parts]
    return [
        _Section(msg("Fitted laws"), "chart-bell-curve-cumulative", fits),
        _Section(msg("Diagrams"), "sitemap-outline", diagrams),
        _Section(msg("Library"), "book-outline", components),
    ]


class Palette(FragmentList):
    """The list of ready-made fragments, fitted laws, other diagrams and library components."""

    def __init__(self) -> None:
        super().__init__(msg("Blocks"))

    def offer(self, project: Project, study_id: int, parts: Sequence[Part]) -> None:
        """List what the diagram of this study can be made of."""
        sections = _sections(project, study_id, parts)
        if not self.start_over(sections):
            return

        for template in ready_made().values():
            self.add_fragment(template.name, widgets.icon(template.icon), template.fragment)
        for section in sections:
            if section.blocks:
                self.add_heading(section.title)
            for block in section.blocks:
                self.add_fragment(block.id, widgets.icon(section.icon), single_block(block))

    def encoded(self, fragment: Diagram) -> QMimeData:
        return as_mime_data(fragment)
