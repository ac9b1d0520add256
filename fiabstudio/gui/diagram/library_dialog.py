"""The component library. Each change is saved as it is made."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QMessageBox,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from fiabstudio.analyses.system.drawing import law_summary
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.editors import number_text
from fiabstudio.gui.diagram.part_form import TITLE, PartForm
from fiabstudio.gui.diagram.rate_sources import QUESTION, show_rate_sources
from fiabstudio.gui.files import preferences
from fiabstudio.gui.files.file_dialogs import DATA_FILES, file_to_open
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.state.document import Document
from fiabstudio.gui.state.wording import language, say, tr
from fiabstudio.gui.widgets.dialogs import ask, choose
from fiabstudio.gui.widgets.notes_view import NotesView
from fiabstudio.project.library import Part, load_library, save_library
from fiabstudio.project.library_import import parts_in
from fiabstudio.sheets.files.read import import_file
from fiabstudio.sheets.sheet import ImportChoices, unique_name
from fiabstudio.support.errors import Cancelled, InputError
from fiabstudio.support.language import msg, plural
from fiabstudio.support.notes import info

_HINT = msg(
    "Your own components, kept between projects. They appear in the palette of every "
    "diagram. A workbook needs a name column, and a rate, FIT, MTBF, or shape and scale."
)


def _library_file() -> Path:
    return preferences.data_folder() / "library.json"


def library_parts() -> list[Part]:
    """The library's components, read again whenever the file has changed."""
    path, stamp = _library_file(), None
    with suppress(OSError):
        status = path.stat()
        stamp = status.st_mtime_ns, status.st_size, status.st_ino
    return list(_parts_of(path, stamp))


@lru_cache(maxsize=1)
def _parts_of(path: Path, stamp: object) -> list[Part]:
    """The components in a file. `stamp` serves only as the key of the cache."""
    return load_library(path)


class LibraryDialog(QDialog):
    """The list of the user's components, to add to, edit, delete or import."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        self._parts = library_parts()  # first, so that an unreadable file leaves no dialog behind
        super().__init__(parent)
        self._document = document
        self.setWindowTitle(say(TITLE))
        self.resize(720, 440)

        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.table.setHeaderLabels([tr("Name"), tr("Law"), tr("Factor"), tr("Source")])
        self.table.itemActivated.connect(lambda: self._attempt(self._edit))
        self._notes = NotesView(lambda row: None)
        self._notes.hide()

        hint = widgets.label(_HINT, faint=True)
        sources = widgets.link(QUESTION, partial(show_rate_sources, self), "library-sources")
        self.setLayout(
            widgets.column(hint, sources, self.table, self._notes, self._buttons(), margin=12)
        )
        self._list_parts()

    def _buttons(self) -> QHBoxLayout:
        add, edit, delete, import_ = (
            widgets.button(text, partial(self._attempt, action), f"library-{name}")
            for name, text, action in (
                ("add", msg("Add…"), self._add),
                ("edit", msg("Edit…"), self._edit),
                ("delete", msg("Delete"), self._delete),
                ("import", msg("Import from Excel…"), self._import),
            )
        )

        def follow_selection() -> None:
            for button in (edit, delete):
                button.setEnabled(bool(self._selected_rows))

        follow_selection()
        self.table.itemSelectionChanged.connect(follow_selection)
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        return widgets.row(add, edit, delete, import_, None, close)

    def _attempt(self, action: Callable[[], None]) -> None:
        """Run an action, and show in the dialog any error that it raises."""
        self._notes.show_notes(())
        try:
            action()
        except InputError as error:
            self._notes.show_notes((), InputError(error.message))
        except Cancelled:
            pass

    def _list_parts(self) -> None:
        self.table.clear()
        for part in self._parts:
            QTreeWidgetItem(
                self.table,
                [part.name, say(law_summary(part.law)), number_text(part.factor), part.source],
            )
        for column in range(3):
            self.table.setColumnWidth(column, max(110, self.table.sizeHintForColumn(column) + 20))

    def _save(self, change: Callable[[list[Part]], list[Part]]) -> None:
        """Apply a change to the library as it is now, which another window may have written."""
        current = load_library(_library_file())
        parts = change(current)
        save_library(parts, _library_file())
        if current != self._parts:
            message = msg("The library was changed in another window. Those changes are kept.")
            self._notes.show_notes([info("library_changed", message)])
        self._parts = parts
        self._list_parts()

    @property
    def _selected_rows(self) -> list[int]:
        return [self.table.indexOfTopLevelItem(item) for item in self.table.selectedItems()]

    def _add(self) -> None:
        if part := PartForm(self._document, None).ask(self):
            self._save(lambda parts: _merge_parts(parts, [part]))

    def _edit(self) -> None:
        for index in self._selected_rows[:1]:
            old = self._parts[index]
            if new := PartForm(self._document, old).ask(self):
                self._replace(old, new)

    def _replace(self, old: Part, new: Part) -> None:
        if old in load_library(_library_file()):
            self._save(lambda parts: [new if part == old else part for part in parts])
            return

        question = msg("“{name}” was changed or deleted in another window.", name=old.name)
        match choose(self, question, msg("Keep both versions"), msg("Keep only mine")):
            case 0:
                self._save(lambda parts: _merge_parts(parts, [new]))
            case 1:
                self._save(
                    lambda parts: _merge_parts([p for p in parts if p.name != old.name], [new])
                )
            case _:
                self._save(list)

    def _delete(self) -> None:
        rows, yes = self._selected_rows, QMessageBox.StandardButton.Yes
        question = plural(
            "Delete {n} component from the library?",
            "Delete {n} components from the library?",
            len(rows),
        )
        if rows and ask(self, question, QMessageBox.StandardButton.No, yes) == yes:
            deleted = [self._parts[row] for row in rows]
            self._save(lambda parts: [part for part in parts if part not in deleted])

    def _import(self) -> None:
        if path := file_to_open(self, msg("Import"), DATA_FILES):
            imported, notes = wait_for(
                self,
                msg("Import"),
                lambda context: parts_in(
                    import_file(path, ImportChoices(), language(), context).sheet
                ),
            )
            self._save(lambda parts: _merge_parts(parts, imported))
            self._notes.show_notes([replace(note, row=None) for note in notes])


def _merge_parts(parts: list[Part], added: list[Part]) -> list[Part]:
    """The parts with the added ones. A namesake with other data gets a numbered name."""
    joined = list(parts)
    for part in added:
        if part not in joined:
            joined.append(
                replace(part, name=unique_name(part.name, {other.name for other in joined}))
            )
    return joined
