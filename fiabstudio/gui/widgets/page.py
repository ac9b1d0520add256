"""The base class of the window's tabs."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from fiabstudio.gui.state.document import Document


class Page(QWidget):
    """The tab of one item of the project: a sheet, an analysis, a diagram or the report.

    `panel` goes beside the page, `commands` are the menu entries that it answers, by name, and
    `status` is its text for the status bar. `item_id` becomes 0 once the page is closed. A
    page that is short of width may turn off `shows_tree` and `shows_panel`.
    """

    status_changed = Signal()
    room_changed = Signal()

    def __init__(self, document: Document, item_id: int) -> None:
        super().__init__()
        self.document = document
        self.item_id = item_id
        self.panel = QWidget()
        self.commands: dict[str, Callable[[], object]] = {}
        self.status = ""
        self.shows_tree = self.shows_panel = True

    def refresh(self) -> None:
        """Catch up with the project. Only the page in view is asked to."""

    def show_row(self, row_id: int) -> None:
        """Select a row of the page's sheet."""

    def commit(self) -> None:
        """Take in whatever is still being typed."""

    def set_status(self, text: str) -> None:
        self.status = text
        self.status_changed.emit()
