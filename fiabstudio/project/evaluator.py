"""Working out a study's result, and before it the results that it links to."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.declaration.analysis import Inputs
from fiabstudio.analyses.declaration.law_choice import links_in
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.diagram_schema import in_block
from fiabstudio.core.systems.nesting import check_size
from fiabstudio.project.document import Project, Study
from fiabstudio.project.drawn import drawn_model
from fiabstudio.project.figure_edits import with_edited_figures
from fiabstudio.project.overlays import Fit
from fiabstudio.results.result import Result
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Text, msg, within
from fiabstudio.support.notes import Note
from fiabstudio.support.progress import Context


class _Source(NamedTuple):
    """A study that another links to."""

    title: Text
    result: Result


class _LinkTarget(NamedTuple):
    """The model that a link names, and the result that holds it."""

    model: Model
    result: Result


class _CacheKey(NamedTuple):
    """All that a result depends on. Sheets and results compare by identity, so at no cost."""

    study: Study
    sheet: Sheet | None
    sources: tuple[_Source, ...]


class _CacheEntry(NamedTuple):
    key: object
    result: Result


class Evaluator:
    """Computes the results of a project's studies, and caches the latest of each.

    It may be used from several threads.
    """

    def __init__(self) -> None:
        self._cache: dict[int, _CacheEntry] = {}
        self._edited: dict[int, _CacheEntry] = {}

    def result(self, project: Project, study_id: int, context: Context | None = None) -> Result:
        """A study's result, whose figures carry the user's edits. Those cause no refit."""
        for deleted in self._cache.keys() - project.studies.keys():
            self._cache.pop(deleted, None)
            self._edited.pop(deleted, None)
        context = context or Context()
        result = self._result(project, study_id, context, path=())
        if not (edits := project.studies[study_id].figures):
            return result

        links = dict.fromkeys(link for each in edits.values() for link in each.overlays)
        fits = {link: self._fit(project, link, context) for link in links}
        name = project.title_of(study_id)
        key = (result, edits, fits, name if fits else "")
        if (entry := self._edited.get(study_id)) is None or entry.key != key:
            entry = _CacheEntry(key, with_edited_figures(result, edits, name, fits))
            self._edited[study_id] = entry
        return entry.result

    def _fit(self, project: Project, link: Link, context: Context) -> Fit | None:
        """The fit to lay on a paper, or None if it is gone or cannot be computed."""
        try:
            model, result = self._follow(project, link, context, path=())
        except InputError:
            return None
        return Fit(project.title_of(link.study), result, model)

    def model(self, project: Project, link: Link, context: Context | None = None) -> Model:
        """The model that a link now gives."""
        return self._follow(project, link, context or Context(), path=()).model

    def _result(
        self, project: Project, study_id: int, context: Context, path: tuple[int, ...]
    ) -> Result:
        """`path` holds the studies that are waiting for this one."""
        study = project.studies[study_id]
        if study_id in path:
            raise _cycle_error(project, path, study_id)

        diagram, links = None, list(links_in(study.options).values())
        if study.diagram is not None and (drawn := drawn_model(study.analysis)):
            diagram = drawn.whole(project, study_id)
            links += drawn.links(diagram)
        targets = {
            link: self._follow(project, link, context, (*path, study_id))
            for link in dict.fromkeys(links)
        }
        key = _CacheKey(
            study=replace(study, name="", diagram=diagram, figures={}),
            sheet=project.sheets.get(study.sheet or 0),
            sources=_sources(project, targets),
        )
        if (entry := self._cache.get(study_id)) and entry.key == key:
            return entry.result

        context.check()
        linked = {link: target.model for link, target in targets.items()}
        inputs = Inputs(
            sheet=sheet_of(project, study),
            linked=linked,
            diagram=diagram,
            inherited=_inherited_warnings(project, targets),
            subject=() if diagram else _inherited_subject(key.sources),
        )
        result = load_analysis(study.analysis).run(inputs, study.options, context)

        self._cache[study_id] = _CacheEntry(key, result)
        return result

    def _follow(
        self, project: Project, link: Link, context: Context, path: tuple[int, ...]
    ) -> _LinkTarget:
        if link.study not in project.studies:
            raise InputError(msg("The fit that this law was linked to has been deleted."))
        name = project.title_of(link.study)
        try:
            result = self._result(project, link.study, context, path)
        except InputError as error:
            raise InputError(within(name, error.message)) from error

        model = result.models.get(link.model or next(iter(result.models), ""))
        if model is None:
            raise InputError(msg("“{name}” no longer gives the law that was linked to.", name=name))
        return _LinkTarget(model, result)


def _sources(project: Project, targets: Mapping[Link, _LinkTarget]) -> tuple[_Source, ...]:
    # By id: two analyses named in different languages can have one title.
    results = {link.study: target.result for link, target in targets.items()}
    return tuple(_Source(project.title_of(study), result) for study, result in results.items())


def sheet_of(project: Project, study: Study) -> Sheet | None:
    """The study's sheet, with the study's own choice of columns."""
    if study.sheet is None:
        return None
    if study.sheet not in project.sheets:
        raise InputError(
            msg("The sheet of this analysis has been deleted. Choose another, or undo.")
        )
    return project.sheets[study.sheet].with_roles(study.roles)


def inline_sub_diagrams(project: Project, study_id: int, path: tuple[int, ...] = ()) -> Diagram:
    """A study's diagram, with the diagrams that its blocks stand for written in."""
    if study_id in path:
        raise _cycle_error(project, path, study_id)
    diagrams = project.diagrams
    diagram = diagrams[study_id]
    if not path:
        check_size(diagram, diagrams)

    def with_inner_diagram(block: Block) -> Block:
        if not isinstance(block.diagram, int):
            return block
        if block.diagram not in diagrams:
            raise in_block(block.id, msg("the diagram it stands for has been deleted."))
        return replace(
            block, diagram=inline_sub_diagrams(project, block.diagram, (*path, study_id))
        )

    return replace(diagram, blocks=tuple(map(with_inner_diagram, diagram.blocks)))


def _cycle_error(project: Project, path: tuple[int, ...], repeated: int) -> InputError:
    names = tuple(project.studies[key].name for key in path[path.index(repeated) :])
    return InputError(msg("These links go round in a circle: {names}.", names=names))


def _inherited_warnings(project: Project, targets: Mapping[Link, _LinkTarget]) -> tuple[Note, ...]:
    """The warnings of linked results: one about a fit holds for every decision drawn from it."""
    notes = (
        replace(note, inherited_from=project.title_of(link.study), passed_on=True)
        for link, (model, result) in targets.items()
        for note in (*model.findings, *(note for note in result.warnings if note.passed_on))
    )
    return tuple(dict.fromkeys(notes))


def _inherited_subject(sources: Iterable[_Source]) -> tuple[Text, ...]:
    return tuple(dict.fromkeys(part for source in sources for part in source.result.subject))
