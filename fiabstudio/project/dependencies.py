"""Which studies rest on which, through linked laws and sub-diagrams."""

from fiabstudio.analyses.declaration.law_choice import links_in
from fiabstudio.project.document import Project, Study
from fiabstudio.project.drawn import BLOCK_DIAGRAM, drawn_model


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


def _sources(study: Study) -> set[int]:
    sources = {link.study for link in links_in(study.options).values()}
    if study.diagram is not None and (drawn := drawn_model(study.analysis)):
        sources |= {link.study for link in drawn.links(study.diagram)} | drawn.parts(study.diagram)
    return sources
