"""The declaration of a drawn model, from which the project, the command and the window work."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from fiabstudio.support.language import Message

if TYPE_CHECKING:
    from fiabstudio.core.model import Link, Model
    from fiabstudio.project.document import Project
    from fiabstudio.support.notes import Note

DrawingT = TypeVar("DrawingT")


class DrawnModel(ABC, Generic[DrawingT]):
    """A kind of model that the user draws, and that one analysis reads in place of a sheet.

    The window lists the kinds as it starts, so each method imports what it needs when called.
    """

    id: str  # its key in a project, and the end of its commands: new-ID, import-ID, export-ID
    analysis: str  # the id of the analysis that reads it
    page: str  # its editor, as "module:Class"
    suffix: str  # of its own file, without the dot
    icon: str
    keys: str  # the shortcut for a new one

    menu: Message  # the title of the menu that its commands head
    heading: Message  # over those of a project
    short: Message  # on the toolbar
    new_text: Message
    import_text: Message
    export_text: Message
    file_type: Message  # in file dialogs
    file_help: Message  # in the command's help

    @abstractmethod
    def value_type(self) -> type[DrawingT]:
        """The immutable class of its drawings."""

    @abstractmethod
    def empty(self, language: str) -> DrawingT:
        """What a new one starts as."""

    @abstractmethod
    def to_json(self, drawing: DrawingT) -> dict[str, Any]:
        """The drawing as a project stores it."""

    @abstractmethod
    def from_json(self, saved: Mapping[str, Any], in_project: bool) -> DrawingT:
        """The drawing of some JSON. `in_project` allows links, and what is half drawn."""

    @abstractmethod
    def read(self, path: Path) -> DrawingT:
        """The drawing in a file of its own."""

    @abstractmethod
    def write(self, drawing: DrawingT, path: Path) -> None:
        """Write a drawing that is `standalone`."""

    @abstractmethod
    def links(self, drawing: DrawingT) -> Iterable[Link]:
        """Its links to the laws of other studies."""

    @abstractmethod
    def standalone(self, drawing: DrawingT, model_of: Callable[[Link], Model]) -> DrawingT:
        """A `whole` drawing with its links replaced by their present values, to leave a project."""

    def check_writable(self, drawing: DrawingT) -> None:
        """Refuse a `standalone` drawing that its file cannot hold, before a name is asked for."""
        return

    def parts(self, drawing: DrawingT) -> set[int]:
        """The ids of the studies whose drawings are parts of this one."""
        return set()

    def whole(self, project: Project, study_id: int) -> DrawingT:
        """A study's drawing, with its `parts` written in."""
        drawing: DrawingT = project.studies[study_id].diagram
        return drawing

    def adopted(self, drawing: DrawingT) -> tuple[DrawingT, Iterable[Note]]:
        """A file's drawing made ready for the editor, and what to tell the user about it."""
        return drawing, ()
