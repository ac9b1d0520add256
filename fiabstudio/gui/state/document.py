"""The open project. Every edit goes through here, and so every edit can be undone."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from fiabstudio.gui.state.background import LatestJobRunner
from fiabstudio.gui.state.wording import language, say
from fiabstudio.project.document import Project, Study, View
from fiabstudio.project.naming import with_current_names
from fiabstudio.support.errors import Cancelled, InputError
from fiabstudio.support.language import Message, msg

if TYPE_CHECKING:
    from fiabstudio.project.evaluator import Evaluator
    from fiabstudio.sheets.sheet import Sheet


REPORT_ID = -1  # the id of the report's page; those of sheets and studies are positive


class Document(QObject):
    """The open project, with its file, its undo history and the worker for its results.

    Pages also ask through its signals for what only the window can do: show an item, report a
    problem.
    """

    changed = Signal()  # by an edit, an undo or a redo
    replaced = Signal()  # by another project
    reveal = Signal(int, object)  # an item's id, and the id of a row in it or None
    announce = Signal(str, object)  # a banner's level and message
    offer = Signal(object, object)  # a banner's message and button

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = Project()
        self.path: Path | None = None
        self.fingerprint = ""  # of that file, when this window last read or wrote it
        self.view = View()  # kept up to date by the workspace
        self.history = QUndoStack(self)
        self.results = LatestJobRunner(self)

    @cached_property
    def evaluator(self) -> Evaluator:
        """The cache of results. It is imported on first use, so that the window shows sooner."""
        from fiabstudio.project.evaluator import Evaluator

        return Evaluator()

    @property
    def modified(self) -> bool:
        """Whether there are unsaved changes."""
        return not self.history.isClean()

    @property
    def project_with_view(self) -> Project:
        """The project as it is saved: with the tabs that are open now."""
        return replace(self.project, view=self.view)

    @property
    def title(self) -> str:
        return self.path.stem if self.path else say(msg("Untitled"))

    def holds(self, item_id: int) -> bool:
        """Whether there is a page to show for this id."""
        return item_id in self.project or (item_id == REPORT_ID and not self.project.is_empty)

    def name_of(self, item_id: int) -> str:
        return say(msg("Report") if item_id == REPORT_ID else self.project.title_of(item_id))

    def load(self, project: Project, path: Path | None, modified: bool = False) -> None:
        """Replace the project with another, and forget the undo history."""
        self.results.abandon()
        self.project, self.path = with_current_names(project, language()), path
        self.history.clear()
        if modified:
            self.history.resetClean()
        self.replaced.emit()

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """A context in which bad input becomes a banner, and a cancellation is no error."""
        try:
            yield
        except InputError as error:
            self.announce.emit("error", error.message)
        except Cancelled:
            pass

    def edit(
        self, action: Message, project: Project, item_id: int | None = None, gesture: object = None
    ) -> None:
        """Make `project` the current one, as an undo step named `action`.

        Undoing it shows `item_id` again. Successive edits of one `gesture`, such as the moves of a
        slider, undo together.
        """
        if project != self.project:
            project = with_current_names(project, language())
            self.history.push(_UndoStep(self, say(action), project, item_id, gesture))

    def edit_sheet(
        self, action: Message, sheet_id: int, change: Callable[[Sheet], Sheet], reveal: bool = True
    ) -> None:
        """Apply `change` to a sheet. With `reveal`, undoing it shows the sheet again."""
        if sheet_id not in self.project.sheets:
            return
        with self.attempt():
            sheet = change(self.project.sheets[sheet_id])
            self.edit(
                action, self.project.with_sheet(sheet_id, sheet), sheet_id if reveal else None
            )

    def edit_study(
        self, action: Message, study_id: int, gesture: object = None, **changes: Any
    ) -> None:
        """Change some fields of a study."""
        if study := self.project.studies.get(study_id):
            self.edit(
                action,
                self.project.with_study(study_id, replace(study, **changes)),
                study_id,
                gesture,
            )

    def add(self, action: Message, *items: Sheet | Study) -> int:
        """Add items under names not yet in use, show the last, and return its id."""
        project = self.project
        for item in items:
            item = replace(item, name=project.free_name(item.name))
            if isinstance(item, Study):
                project = project.with_study(project.next_id, item)
            else:
                project = project.with_sheet(project.next_id, item)

        last_id = project.next_id - 1
        self.edit(action, project, last_id)
        self.reveal.emit(last_id, None)
        return last_id


class _UndoStep(QUndoCommand):
    """An edit, kept as the projects before and after it."""

    def __init__(
        self, document: Document, text: str, after: Project, item_id: int | None, gesture: object
    ) -> None:
        super().__init__(text)
        self._document, self._item_id, self._gesture = document, item_id, gesture
        self._before, self._after = document.project, after
        self._done_once = False

    def id(self) -> int:
        return -1 if self._gesture is None else 1  # Qt never merges steps whose id is -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _UndoStep) or other._gesture != self._gesture:
            return False
        self._after = other._after
        return True

    def redo(self) -> None:
        self._show(self._after)
        self._done_once = True

    def undo(self) -> None:
        self._show(self._before)

    def _show(self, project: Project) -> None:
        self._document.project = project
        self._document.changed.emit()
        if self._done_once and self._item_id is not None and self._document.holds(self._item_id):
            self._document.reveal.emit(self._item_id, None)
