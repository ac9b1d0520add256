"""The preview of an import: what was understood, and the means to say otherwise."""

from collections.abc import Callable, Mapping
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeAlias

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QSpinBox, QTableView, QWidget

from fiabstudio.analyses.common.data_options import DataOptions
from fiabstudio.analyses.common.sample import sample_of, scope_of
from fiabstudio.errors import Cancelled, InputError
from fiabstudio.gui import widgets
from fiabstudio.gui.background import Latest, wait_for
from fiabstudio.gui.notes_view import NotesView
from fiabstudio.gui.role_form import RoleForm
from fiabstudio.gui.sheet.model import SheetModel
from fiabstudio.gui.sheet.view import fit_columns
from fiabstudio.gui.wording import language, say, tr
from fiabstudio.language import Message, Text, msg
from fiabstudio.notes import Note
from fiabstudio.progress import Context
from fiabstudio.sheets.editing.structure import give_role
from fiabstudio.sheets.files.read import Imported
from fiabstudio.sheets.roles import LIFE_ROLES, LOG_ROLES
from fiabstudio.sheets.sheet import ImportChoices, Sheet

Reader: TypeAlias = Callable[[ImportChoices, Context], Imported]
_AUTOMATIC = ("", msg("Automatic"))
_SETTINGS: dict[str, tuple[Message, list[tuple[str, Text]]]] = {
    "worksheet": (msg("Worksheet"), []),
    "separator": (
        msg("Separator"),
        [
            (";", msg("Semicolon")),
            (",", msg("Comma")),
            ("\t", msg("Tab")),
            (" ", msg("Space")),
            ("|", msg("Vertical bar")),
            ("none", msg("None")),
        ],
    ),
    "encoding": (
        msg("Encoding"),
        [
            _AUTOMATIC,
            ("utf-8", "UTF-8"),
            ("utf-16", "UTF-16"),
            ("cp1252", "Windows-1252"),
            ("cp1256", "Windows-1256"),
            ("mac_roman", "Macintosh"),
            ("cp850", "MS-DOS"),
        ],
    ),
    "decimal": (msg("Decimal mark"), [_AUTOMATIC, (",", msg("Comma")), (".", msg("Point"))]),
    "date_order": (
        msg("Order of dates"),
        [_AUTOMATIC, ("dmy", msg("day/month/year")), ("mdy", msg("month/day/year"))],
    ),
}


class ImportDialog(QDialog):
    """`chosen` carries the sheet, and whether to fit laws to it at once."""

    chosen = Signal(object, bool)

    def __init__(self, parent: QWidget, name: str, read: Reader) -> None:
        self._name, self._read, self._choices = name, read, ImportChoices()
        imported = self._load(parent, self._choices)
        super().__init__(parent)
        self.sheet = imported.sheet
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Import “{file}”", file=name))
        self._checker = Latest(self)
        self.finished.connect(self._checker.finish)

        self._model = SheetModel(self.sheet, editable=False)
        self.table = QTableView(wordWrap=False)
        self.table.setAlternatingRowColors(True)
        self.table.setModel(self._model)
        self.table.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.summary = widgets.label(bold=True)
        self.notes = NotesView(self._show_row)
        left = widgets.column(self.summary, self.notes, self.table)
        left.setStretch(2, 1)
        side = widgets.scrolling(widgets.holder(self._side()))
        side.setFixedWidth(self.fontMetrics().averageCharWidth() * 50)

        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.analyse = widgets.button(
            msg("Import and fit laws"), lambda: self._accept(True), "import-and-fit"
        )
        buttons.addButton(self.analyse, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(
            widgets.button(msg("Import only"), lambda: self._accept(False), "import-only"),
            QDialogButtonBox.ButtonRole.ActionRole,
        )
        buttons.rejected.connect(self.reject)
        self.setLayout(widgets.column(widgets.row(left, side, spacing=12), buttons, margin=12))
        self.analyse.setDefault(True)
        self.analyse.setFocus()
        self.resize(min(1040, parent.width() - 40), min(620, parent.height() - 40))
        self._show_import(imported)

    def _side(self) -> Any:
        self._roles = RoleForm((*LIFE_ROLES, *LOG_ROLES))
        self._roles.changed.connect(self._change_roles)
        self._more = widgets.Fold(msg("More roles"))
        self._more.toggled.connect(lambda unfolded: self._roles.show_sheet(self.sheet, unfolded))
        self._form = widgets.form()
        self._pickers = {
            name: widgets.Picker(choices, name) for name, (_, choices) in _SETTINGS.items()
        }
        for name, picker in self._pickers.items():
            picker.picked.connect(lambda value, name=name: self._change_choice(name, value))
            widgets.add_field(self._form, _SETTINGS[name][0], picker)
        self._header = QSpinBox(maximum=100_000)
        self._header.setSpecialValueText(tr("None"))
        self._header.setKeyboardTracking(False)
        self._header.valueChanged.connect(lambda row: self._change_choice("header_row", row))
        widgets.add_field(self._form, msg("Row of headings"), self._header)
        columns, file = (
            widgets.label(msg("Columns"), bold=True),
            widgets.label(msg("File"), bold=True),
        )
        return widgets.column(columns, self._roles, self._more, file, self._form, None, spacing=8)

    def _load(self, parent: QWidget, choices: ImportChoices) -> Imported:
        return wait_for(
            parent,
            msg("Reading “{file}”…", file=self._name),
            lambda context: self._read(choices, context),
        )

    def _change_choice(self, name: str, value: Any) -> None:
        choices = replace(self._choices, **{name: value})
        if name == "worksheet":
            choices = replace(choices, header_row=None)
        try:
            imported = self._load(self, choices)
        except Cancelled:
            self._show_choices()
        except InputError as error:
            self._show_choices()
            self.notes.show_notes((), error)
        else:
            self._choices = choices
            self._show_import(imported)

    def _show_import(self, imported: Imported) -> None:
        self._found = imported.found
        self._pickers["worksheet"].offer((name, name) for name in imported.worksheets)
        self._show_choices()
        self._show_sheet(imported.sheet)

    def _show_choices(self) -> None:
        for name, picker in self._pickers.items():
            found = getattr(self._found, name)
            picker.select(
                found if name in ("worksheet", "separator") else getattr(self._choices, name)
            )
            self._form.setRowVisible(picker, bool(found) or name in ("decimal", "date_order"))
        self._header.blockSignals(True)
        self._header.setValue(self._found.header_row or 0)
        self._header.blockSignals(False)

    def _change_roles(self, changes: Mapping[str, int | None]) -> None:
        sheet = self.sheet.with_roles(changes)
        for role, column_id in changes.items():
            if column_id is not None:
                sheet = give_role(sheet, column_id, role, language())
        self._show_sheet(sheet)

    def _show_sheet(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._model.show_sheet(sheet)
        fit_columns(self.table, self._model)
        self._roles.show_sheet(sheet, self._more.isChecked())
        self.summary.setText(tr("Rows: {count}", count=len(sheet)))
        self.notes.show_notes(sheet.notes)

        def check(context: Context) -> tuple[Message, tuple[Note, ...]]:
            sample = sample_of(sheet, DataOptions())
            return scope_of(sample.data), sample.notes

        self._checker.start(check, self._show_check)

    def _show_check(self, outcome: Future[tuple[Message, tuple[Note, ...]]]) -> None:
        with suppress(Cancelled):
            try:
                scope, notes = outcome.result()
            except InputError as error:
                self.notes.show_notes(self.sheet.notes, error)
            else:
                self.summary.setText(f"{self.summary.text()}  →  {say(scope)}")
                self.notes.show_notes(notes)

    def _show_row(self, row_id: int) -> None:
        if (index := self.sheet.index_of(row_id)) is not None:
            self.table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
            self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
            self.table.selectRow(index)

    def _accept(self, analyse: bool) -> None:
        self.accept()
        self.chosen.emit(self.sheet, analyse)
