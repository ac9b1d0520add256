"""What an analysis shows while it has no data: the columns it reads, and the ways to get them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QVBoxLayout, QWidget

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.declaration.analysis import Takes
from fiabstudio.gui import widgets
from fiabstudio.gui.files.file_dialogs import DATA_FILES, file_to_open
from fiabstudio.gui.shell import adding
from fiabstudio.gui.state.wording import language
from fiabstudio.gui.widgets.banner import Offer
from fiabstudio.gui.widgets.page import Page
from fiabstudio.project.examples import example_for
from fiabstudio.project.first_data import awaits_data, blank_sheet_for, empty_sheet_of, with_example
from fiabstudio.sheets.roles.role import ROLES
from fiabstudio.support.language import Message, msg

_HINTS = {
    Takes.SHEET: msg("This analysis has no data yet. It reads a table with columns like these:"),
    Takes.OPTIONAL_SHEET: msg(
        "Type the totals of the test on the right, or give a table with columns like these:"
    ),
    Takes.NOTHING: msg(
        "Choose a law on the right, or have one fitted to a table with columns like these:"
    ),
}


class DataInvitation(QWidget):
    """Stands in for the `result` of a page as long as its study awaits data."""

    def __init__(self, page: Page, result: QWidget) -> None:
        super().__init__()
        self._page, self._document, self._result = page, page.document, result
        self._analysis = load_analysis(page.document.project.studies[page.item_id].analysis)
        self._example = example_for(self._analysis.id)
        self._empty_sheet: int | None = None
        self.hide()

    def refresh(self) -> None:
        """Take the place of the result, or give it back."""
        project = self._document.project
        study = project.studies[self._page.item_id]
        self._empty_sheet = empty_sheet_of(project, study)
        is_needed = awaits_data(study) or self._empty_sheet is not None
        if is_needed:
            if self.layout() is None:  # most pages never need it
                self._build()
            self._sources.setVisible(self._empty_sheet is None)
            self._reminder.setVisible(self._empty_sheet is not None)
        if is_needed == self.isHidden():
            self.setVisible(is_needed)
            self._result.setVisible(not is_needed)

    def _build(self) -> None:
        self._sources = widgets.holder(self._ways_to_data())
        show = widgets.button(msg("Go to the sheet"), self._show_sheet, "data-sheet", primary=True)
        hint = msg(
            "Its sheet is still empty. Type or paste rows there, and the result will follow."
        )
        self._reminder = widgets.holder(
            widgets.column(widgets.label(hint, faint=True), widgets.row(show, None), spacing=12)
        )
        content = widgets.column(
            widgets.heading(self._analysis.title, scale=1.6),
            widgets.label(self._analysis.question, scale=1.15),
            self._sources,
            self._reminder,
            spacing=12,
        )

        centre = widgets.holder(content)
        centre.setMaximumWidth(680)
        line = widgets.row(None, centre, None)
        line.setStretch(1, 20)
        self.setLayout(widgets.column(None, line, None, None, margin=20))

    def _ways_to_data(self) -> QVBoxLayout:
        buttons = widgets.row(
            widgets.button(msg("Import data…"), self._import, "data-import", primary=True),
            widgets.button(msg("Paste from Excel"), self._paste, "data-paste"),
            widgets.button(msg("Type in a blank sheet"), self._add_blank_sheet, "data-blank"),
            None,
            spacing=8,
        )
        hint = widgets.label(_HINTS[self._analysis.takes], faint=True)
        layout = widgets.column(hint, self._column_table(), buttons, spacing=12)
        for text, load in self.example_offers():
            layout.addWidget(widgets.link(text, load, "data-example"))
        return layout

    def example_offers(self) -> list[Offer]:
        """The offer to load the example, unless it would replace the user's own settings."""
        study = self._document.project.studies[self._page.item_id]
        is_untouched = study.sheet is None and study.options == self._analysis.options()
        if (example := self._example) is None or not (is_untouched or awaits_data(study)):
            return []
        title = example.translated(example.title, language())
        return [(msg("Try it on an example: {name}", name=title), self._load_example)]

    def _column_table(self) -> QFrame:
        """The headings of the blank sheet, each beside what goes under it."""
        table, sheet = QFrame(), blank_sheet_for(self._analysis.id, language())
        table.setObjectName("card")
        grid = QGridLayout(table)
        grid.setContentsMargins(14, 12, 14, 12)
        grid.setHorizontalSpacing(20)
        grid.setColumnStretch(1, 1)
        for line, column in enumerate(sheet.columns):
            roles = sheet.roles_of(column.id)
            meaning: Message = (
                ROLES[roles[0]].meaning if roles else msg("Temperature, voltage or load applied")
            )
            heading = widgets.label(column.name, bold=True, wrap=False)
            grid.addWidget(heading, line, 0, Qt.AlignmentFlag.AlignTop)
            grid.addWidget(widgets.label(meaning, faint=True), line, 1)
        return table

    def _show_sheet(self) -> None:
        self._document.reveal.emit(self._empty_sheet or 0, None)

    def _import(self) -> None:
        if path := file_to_open(self, msg("Import"), DATA_FILES):
            adding.import_path(self.window(), self._document, path)

    def _paste(self) -> None:
        adding.import_pasted(self.window(), self._document)

    def _add_blank_sheet(self) -> None:
        sheet = blank_sheet_for(self._analysis.id, language())
        adding.add_sheet(self._document, msg("New sheet"), sheet)

    def _load_example(self) -> None:
        if example := self._example:
            document, study_id = self._document, self._page.item_id
            project = with_example(document.project, study_id, example, language())
            document.edit(msg("Load the example"), project, study_id)
            document.announce.emit("info", example.translated(example.about, language()))
