"""The preview of an import, with the settings by which its file is read."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.files import preferences
from fiabstudio.gui.preview.dialog import PreviewDialog
from fiabstudio.gui.preview.review import remember_answers
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.state.wording import tr
from fiabstudio.gui.widgets.banner import Banner, Offer
from fiabstudio.project.remembered import RememberedAnswers
from fiabstudio.sheets.files.read import Imported
from fiabstudio.sheets.sheet import ALL_ALIKE, ImportChoices, Sheet
from fiabstudio.support.errors import Cancelled, InputError
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.progress import Context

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


class _Loaded(NamedTuple):
    """A file as read, and its sheet with the answers remembered for its headings, if any."""

    imported: Imported
    recalled: Sheet | None


class ImportDialog(PreviewDialog):
    """The preview of a file before it joins the project.

    `chosen` carries the sheet, and whether to analyse it at once.
    """

    chosen = Signal(object, bool)
    shown_elsewhere = ("other_worksheets",)

    def __init__(self, parent: QWidget, name: str, read: Reader) -> None:
        self._name, self._read, self._choices = name, read, ImportChoices()
        self._answers = RememberedAnswers(preferences.answers_file())
        imported, recalled = self._load_first(parent)
        super().__init__(parent, msg("Import “{file}”", file=name), imported.sheet)
        self._as_read = imported.sheet

        self._recalled_banner = Banner(
            "info",
            msg("Read with the answers you gave for a file with the same headings."),
            [(msg("Forget them"), self._forget)],
        )
        self.questions_layout.insertWidget(0, self._recalled_banner)
        self._worksheets = widgets.column()
        self.questions_layout.insertLayout(0, self._worksheets)
        self._add_file_settings()
        self._add_buttons()
        self._show_import(imported, recalled)

    def _add_buttons(self) -> None:
        self.analyse = widgets.button(
            msg("Import and analyse"), lambda: self._accept(analyse=True), "import-and-fit"
        )
        self.buttons.addButton(self.analyse, QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.addButton(
            widgets.button(msg("Import only"), lambda: self._accept(analyse=False), "import-only"),
            QDialogButtonBox.ButtonRole.ActionRole,
        )
        self.analyse.setDefault(True)
        self.analyse.setFocus()

    def _add_file_settings(self) -> None:
        self._form, self._top_form = widgets.form(), widgets.form()
        self.side.insertLayout(0, self._top_form)
        self._pickers = {
            name: widgets.Picker(choices, name) for name, (_, choices) in _SETTINGS.items()
        }
        for name, picker in self._pickers.items():
            picker.picked.connect(lambda value, name=name: self._change_choice(name, value))
            widgets.add_field(self._form_of(name), _SETTINGS[name][0], picker)

        self._header = QSpinBox(maximum=100_000)
        self._header.setSpecialValueText(tr("None"))
        self._header.setKeyboardTracking(False)
        self._header.valueChanged.connect(lambda row: self._change_choice("header_row", row))
        widgets.add_field(self._form, msg("Row of headings"), self._header)
        self.side.insertWidget(self.side.count() - 1, widgets.label(msg("File"), bold=True))
        self.side.insertLayout(self.side.count() - 1, self._form)

    def _form_of(self, setting: str) -> QFormLayout:
        """All else follows from the worksheet, so it comes first."""
        return self._top_form if setting == "worksheet" else self._form

    def _load_first(self, parent: QWidget) -> _Loaded:
        """The file, read with the settings stated for the last one that read like it."""
        imported, recalled = self._load(parent, self._choices)
        self._read_unaided = imported.sheet
        if choices := self._answers.recall_choices(imported.sheet):
            with suppress(InputError):  # that worksheet may be gone
                imported, recalled = self._load(parent, choices)
                self._choices, recalled = choices, recalled or imported.sheet
        return _Loaded(imported, recalled)

    def _load(self, parent: QWidget, choices: ImportChoices) -> _Loaded:
        def load(context: Context) -> _Loaded:
            imported = self._read(choices, context)
            return _Loaded(imported, self._answers.recall(imported.sheet))

        return wait_for(parent, msg("Reading “{file}”…", file=self._name), load)

    def _change_choice(self, name: str, value: Any) -> None:
        choices = replace(self._choices, **{name: value})
        if name == "worksheet":
            choices = replace(choices, header_row=None)
        self._read_with(choices)

    def _read_with(self, choices: ImportChoices) -> None:
        try:
            imported, recalled = self._load(self, choices)
        except Cancelled:
            self._show_choices()
        except InputError as error:
            self._show_choices()
            self.refusal.show_notes((), error)
        else:
            self._choices = choices
            self._show_import(imported, recalled)

    def _show_import(self, imported: Imported, recalled: Sheet | None) -> None:
        self._detected, self._as_read = imported.found, imported.sheet
        worksheets: list[tuple[str, Text]] = [(name, name) for name in imported.worksheets]
        if len(worksheets) > 1:
            worksheets.append((ALL_ALIKE, msg("All those with the same headings")))
        self._pickers["worksheet"].offer(worksheets)
        self._show_choices()
        self._ask_for_worksheet(imported)
        self._recalled_banner.setVisible(recalled is not None)
        self.questions.forget_answers()
        self.show_sheet(imported.sheet if recalled is None else recalled)

    def _ask_for_worksheet(self, imported: Imported) -> None:
        widgets.empty(self._worksheets)
        for note in imported.sheet.notes:
            if note.code in self.shown_elsewhere:
                name = imported.found.worksheet
                offers: list[Offer] = [
                    (msg("Keep it"), partial(self._change_choice, "worksheet", name)),
                    (msg("Choose another…"), self._pickers["worksheet"].showPopup),
                ]
                if imported.can_stack:
                    stack = partial(self._change_choice, "worksheet", ALL_ALIKE)
                    offers[1] = (msg("Read them all"), stack)
                self._worksheets.addWidget(Banner("warning", note.message, offers))

    def _show_choices(self) -> None:
        for name, picker in self._pickers.items():
            # These two have no "Automatic", and show what was detected instead.
            shown = self._detected if name in ("worksheet", "separator") else self._choices
            picker.select(getattr(shown, name))
            self._form_of(name).setRowVisible(picker, self._applies(name))

        self._header.blockSignals(True)
        self._header.setValue(self._detected.header_row or 0)
        self._header.blockSignals(False)

    def _applies(self, setting: str) -> bool:
        """Whether this file has such a setting: a workbook has no separator or encoding."""
        if setting == "worksheet":
            return self._pickers[setting].count() > 1
        return setting in ("decimal", "date_order") or bool(getattr(self._detected, setting))

    def _forget(self) -> None:
        with suppress(InputError):
            self._answers.forget(self._as_read)
            self._answers.forget(self._read_unaided)
        self._read_with(ImportChoices())

    def _accept(self, analyse: bool) -> None:
        self.accept()
        remember_answers(self.sheet, self._as_read)
        with suppress(InputError):
            self._answers.remember_choices(self._read_unaided, self._choices)
        self.chosen.emit(self.sheet, analyse)
