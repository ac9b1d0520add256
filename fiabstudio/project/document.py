"""A project. It never changes: an edit makes a new one that shares what was not touched."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from fiabstudio.project.drawn import BLOCK_DIAGRAM
from fiabstudio.project.naming import study_titles
from fiabstudio.project.outline import Outline
from fiabstudio.support.language import Text

if TYPE_CHECKING:
    from fiabstudio.core.systems.diagram import Diagram
    from fiabstudio.project.drawn.declaration import DrawingT, DrawnModel
    from fiabstudio.project.figure_edits import FigureEdits
    from fiabstudio.sheets.roles.role import Roles
    from fiabstudio.sheets.sheet import Sheet


@dataclass(frozen=True)
class Study:
    """An analysis as the user set it up. `roles` overrides the roles of its sheet's columns.

    Unless it `has_own_name`, it is named after its data, in the reader's language.
    `figures` holds the user's edits, by the id of the figure. `diagram` is the drawing, if the
    analysis reads a drawn model of any kind.
    """

    name: str
    analysis: str
    options: Any
    sheet: int | None = None
    roles: Roles = field(default_factory=dict)
    diagram: Any = None
    has_own_name: bool = True
    figures: Mapping[str, FigureEdits] = field(default_factory=dict)


@dataclass(frozen=True)
class View:
    """The ids of the tabs that were open when a project was saved, and of the one in front."""

    tabs: tuple[int, ...] = ()
    current: int | None = None


@dataclass(frozen=True)
class Project:
    """The user's document: its sheets, its studies and the outline of its report.

    Sheets and studies share one series of ids, and an id is never used twice. Projects that
    differ only by their `view` are equal, since opening a tab is no edit.
    """

    sheets: Mapping[int, Sheet] = field(default_factory=dict)
    studies: Mapping[int, Study] = field(default_factory=dict)
    next_id: int = 1
    report: Outline = field(default_factory=Outline)
    view: View = field(default=View(), compare=False)

    def __contains__(self, item_id: int) -> bool:
        return item_id in self.sheets or item_id in self.studies

    @property
    def is_empty(self) -> bool:
        return not (self.sheets or self.studies)

    @property
    def diagrams(self) -> dict[int, Diagram]:
        """The block diagrams, by the id of their study."""
        return self.drawings(BLOCK_DIAGRAM)

    def drawings(self, model: DrawnModel[DrawingT]) -> dict[int, DrawingT]:
        """The drawings of one kind, by the id of their study."""
        return {
            key: study.diagram
            for key, study in self.studies.items()
            if study.analysis == model.analysis and study.diagram is not None
        }

    def name_of(self, item_id: int) -> str:
        return (self.sheets[item_id] if item_id in self.sheets else self.studies[item_id]).name

    def title_of(self, item_id: int) -> Text:
        """The name to show. That of an analysis never renamed follows its data and the language."""
        return self._titles[item_id] if item_id in self.studies else self.name_of(item_id)

    @cached_property
    def _titles(self) -> dict[int, Text]:
        return study_titles(self)

    def free_name(self, wanted: str) -> str:
        """The name, with a number after it if another item already has it."""
        from fiabstudio.sheets.sheet import unique_name

        return unique_name(wanted, set(map(self.name_of, (*self.sheets, *self.studies))))

    def with_sheet(self, sheet_id: int, sheet: Sheet) -> Self:
        return replace(
            self, sheets={**self.sheets, sheet_id: sheet}, next_id=max(self.next_id, sheet_id + 1)
        )

    def with_study(self, study_id: int, study: Study) -> Self:
        return replace(
            self, studies={**self.studies, study_id: study}, next_id=max(self.next_id, study_id + 1)
        )

    def renamed(self, item_id: int, name: str) -> Self:
        if item_id in self.sheets:
            return self.with_sheet(item_id, replace(self.sheets[item_id], name=name))
        return self.with_study(
            item_id, replace(self.studies[item_id], name=name, has_own_name=True)
        )

    def without(self, item_id: int) -> Self:
        """Delete an item. Studies that depended on it stay, and report the broken link."""
        return replace(
            self,
            sheets={key: sheet for key, sheet in self.sheets.items() if key != item_id},
            studies={key: study for key, study in self.studies.items() if key != item_id},
            report=self.report.without(item_id),
        )
