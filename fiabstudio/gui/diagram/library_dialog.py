"""The component library. Each change is saved as it is made."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QMessageBox,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from fiabstudio.analyses.law_choice import LawKind
from fiabstudio.analyses.option_kinds import Number
from fiabstudio.analyses.system.drawing import law_summary
from fiabstudio.core.model import LawChoice, Link, TypedLaw
from fiabstudio.errors import Cancelled, InputError
from fiabstudio.gui import preferences, widgets
from fiabstudio.gui.analysis.editors import number_text, typed_number
from fiabstudio.gui.analysis.law_editor import LawForm
from fiabstudio.gui.background import wait_for
from fiabstudio.gui.dialogs import ask, fill_in
from fiabstudio.gui.document import Document
from fiabstudio.gui.file_dialogs import DATA_FILES, file_to_open
from fiabstudio.gui.notes_view import NotesView
from fiabstudio.gui.wording import language, say, tr
from fiabstudio.language import Text, msg, plural
from fiabstudio.project.library import (
    RATE_FORMS,
    Part,
    load_library,
    parts_in,
    rate_law,
    save_library,
)
from fiabstudio.sheets.files.read import import_file
from fiabstudio.sheets.sheet import ImportChoices, unique_name

TITLE = msg("Component library")


def _path() -> Path:
    return preferences.data_folder() / "library.json"


def library_parts() -> list[Part]:
    return load_library(_path())


class LibraryDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        self._parts = library_parts()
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
        actions = (
            ("add", msg("Add…"), self._add),
            ("edit", msg("Edit…"), self._edit),
            ("delete", msg("Delete"), self._delete),
            ("import", msg("Import from Excel…"), self._import),
        )
        buttons = [
            widgets.button(text, partial(self._attempt, action), f"library-{name}")
            for name, text, action in actions
        ]
        for button in buttons[1:3]:
            button.setEnabled(False)
            self.table.itemSelectionChanged.connect(
                lambda button=button: button.setEnabled(bool(self._selected))
            )
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        hint = widgets.label(
            msg(
                "Your own components, kept between projects. They appear in the palette of every "
                "diagram. A workbook needs a name column, and a rate, FIT, MTBF, or "
                "shape and scale."
            ),
            faint=True,
        )
        self.setLayout(
            widgets.column(
                hint, self.table, self._notes, widgets.row(*buttons, None, close), margin=12
            )
        )
        self._list()

    def _attempt(self, action: Callable[[], None]) -> None:
        self._notes.show_notes(())
        try:
            action()
        except InputError as error:
            self._notes.show_notes((), InputError(error.message))
        except Cancelled:
            pass

    def _list(self) -> None:
        self.table.clear()
        for part in self._parts:
            QTreeWidgetItem(
                self.table,
                [part.name, say(law_summary(part.law)), number_text(part.factor), part.source],
            )
        for column in range(3):
            self.table.setColumnWidth(column, max(110, self.table.sizeHintForColumn(column) + 20))

    def _save(self, parts: list[Part]) -> None:
        save_library(parts, _path())
        self._parts = parts
        self._list()

    @property
    def _selected(self) -> list[int]:
        return [self.table.indexOfTopLevelItem(item) for item in self.table.selectedItems()]

    def _add(self) -> None:
        if part := _PartForm(self._document, None).ask(self):
            self._save(_joined(self._parts, [part]))

    def _edit(self) -> None:
        for index in self._selected[:1]:
            if part := _PartForm(self._document, self._parts[index]).ask(self):
                self._save([*self._parts[:index], part, *self._parts[index + 1 :]])

    def _delete(self) -> None:
        gone, yes = self._selected, QMessageBox.StandardButton.Yes
        question = plural(
            "Delete {n} component from the library?",
            "Delete {n} components from the library?",
            len(gone),
        )
        if gone and ask(self, question, QMessageBox.StandardButton.No, yes) == yes:
            self._save([part for index, part in enumerate(self._parts) if index not in gone])

    def _import(self) -> None:
        if path := file_to_open(self, msg("Import"), DATA_FILES):
            parts, notes = wait_for(
                self,
                msg("Import"),
                lambda context: parts_in(
                    import_file(path, ImportChoices(), language(), context).sheet
                ),
            )
            self._save(_joined(self._parts, parts))
            self._notes.show_notes([replace(note, row=None) for note in notes])


def _joined(parts: list[Part], added: list[Part]) -> list[Part]:
    """Nothing is overwritten: a namesake with other data is kept under a numbered name."""
    joined = list(parts)
    for part in added:
        if part not in joined:
            joined.append(
                replace(part, name=unique_name(part.name, {other.name for other in joined}))
            )
    return joined


def _positive(entry: widgets.Entry, name: Text) -> float:
    try:
        return Number(0).check(typed_number(entry.text())) or 0.0
    except InputError as error:
        raise InputError(
            msg(
                "{name}: {text}",
                name=name,
                text=error.message if entry.text() else msg("a number is needed."),
            )
        ) from error


class _PartForm:
    def __init__(self, document: Document, part: Part | None) -> None:
        self._document = document
        self._name, self._rate, self._factor, self._source = (
            widgets.Entry(f"part-{name}") for name in ("name", "rate", "factor", "source")
        )
        self._name.setText(part.name if part else "")
        self._factor.setText(number_text(part.factor if part else 1))
        self._source.setText(part.source if part else "")
        self._form = widgets.Picker(RATE_FORMS.items(), "part-form")
        self._as_rate = widgets.holder(widgets.row(self._rate, self._form))
        self._form.setMinimumContentsLength(24)
        self._law = LawForm("part-law", msg("Law"), LawKind(), msg("A constant rate"))
        self._law.edited.connect(self._choose)
        self._choice: LawChoice | None = None
        self._made: Part | None = None
        self._choose(part.law if part else None)

    def _choose(self, choice: LawChoice | None) -> None:
        self._choice = choice
        self._law.show_law(choice, self._document.project)
        self._as_rate.setEnabled(choice is None)

    def ask(self, parent: QWidget) -> Part | None:
        fields: list[tuple[Text, QWidget]] = [
            (msg("Name"), self._name),
            ("", self._law),
            (msg("Rate or MTBF"), self._as_rate),
            (msg("Factor"), self._factor),
            (msg("Source"), self._source),
        ]
        hint = msg("Give a rate, type a law, or copy a fit of the project as it now stands.")
        return self._made if fill_in(parent, TITLE, hint, fields, self._make) else None

    def _make(self) -> None:
        for entry in self._law.findChildren(widgets.Entry):
            entry.commit()
        name, source, choice = self._name.text().strip(), self._source.text().strip(), self._choice
        if not name:
            raise InputError(msg("A block needs a name."))
        if isinstance(choice, Link):
            project, evaluator, link = self._document.project, self._document.evaluator, choice
            choice = TypedLaw.of(
                wait_for(
                    self._law,
                    msg("Computing…"),
                    lambda context: evaluator.model(project, link, context),
                )
            )
            source = source or project.name_of(link.study)
        law = choice or rate_law(self._form.value(), _positive(self._rate, msg("Rate or MTBF")))
        law.resolve({})
        self._made = Part(name, law, _positive(self._factor, msg("Factor")), source)
