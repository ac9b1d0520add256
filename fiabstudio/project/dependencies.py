"""Which studies rest on which, through linked laws and sub-diagrams."""

from collections.abc import Iterable

from fiabstudio.analyses.declaration.law_choice import links_in
from fiabstudio.core.systems.nesting import check_size
from fiabstudio.project.document import Project, Study
from fiabstudio.project.drawn import BLOCK_DIAGRAM, drawn_model
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import within


def dependants(project: Project, study_id: int) -> set[int]:
    """A study and all that rest on it, however indirectly: those that it must not link to."""
    sources = {key: _sources(study) for key, study in project.studies.items()}
    found = {study_id}
    while new := {key for key in sources.keys() - found if sources[key] & found}:
        found |= new
    return found


def possible_sub_diagrams(project: Project, study_id: int) -> list[int]:
    """The diagrams that a block of this one can stand for without making a circle."""
    excluded = dependants(project, study_id)
    return [key for key in project.diagrams if key not in excluded]


def parent_diagrams(project: Project, study_id: int) -> list[int]:
    """The diagrams in which a block stands for this one."""
    parts = BLOCK_DIAGRAM.parts
    return [key for key, diagram in project.diagrams.items() if study_id in parts(diagram)]


def check_diagram_sizes(project: Project, study_ids: Iterable[int]) -> None:
    """Refuse any of these studies whose diagram is too large, before time goes into the others."""
    diagrams = project.diagrams
    for study_id in filter(diagrams.__contains__, study_ids):
        try:
            check_size(diagrams[study_id], diagrams)
        except InputError as error:
            raise InputError(within(project.title_of(study_id), error.message)) from error


def _sources(study: Study) -> set[int]:
    sources = {link.study for link in links_in(study.options).values()}
    if study.diagram is not None and (drawn := drawn_model(study.analysis)):
        sources |= {link.study for link in drawn.links(study.diagram)} | drawn.parts(study.diagram)
    return sources
