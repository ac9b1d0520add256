"""A result on screen: its subject, its answer, its key figures, one note, and the rest in tabs."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QApplication, QBoxLayout, QLabel, QScrollArea, QSplitter, QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.browser_tab import BrowserTab
from fiabstudio.gui.analysis.figure_tab import FigureTab
from fiabstudio.gui.analysis.key_figure_row import KeyFigureRow
from fiabstudio.gui.analysis.result_tabs import ResultTabs
from fiabstudio.gui.analysis.table_view import TableTab, TableView
from fiabstudio.gui.state.wording import caption, say, tooltip
from fiabstudio.gui.widgets.banner import Offer
from fiabstudio.gui.widgets.notes_view import NotesView
from fiabstudio.results.result import Result
from fiabstudio.results.table import Place, Table
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Text, msg

_METHOD, _OVERVIEW = msg("Method"), msg("Overview")
_ROOM_FOR_THE_REST = 540  # pixels of height that the lead table leaves to the text and the tabs
_DETAIL = 2
_ROOM_FOR_A_FIGURE = 700  # pixels of width that a table beside it must leave


class _TabKey(NamedTuple):
    """What identifies a tab from one result to the next: its class of widget and its title."""

    kind: type[QWidget]
    title: Text


def _lead_table(result: Result) -> Table | None:
    """The main table, if there is one."""
    tables = (table for table in result.tables if len(table) and table.place is Place.LEAD)
    return next(tables, None)


def _table_rank(table: Table) -> int:
    """0 for the main table, then 1 or `_DETAIL`. One of a single row repeats the key figures."""
    if table.place is Place.LEAD:
        return 0 if len(table) > 1 else _DETAIL
    return 1 if table.place is Place.MAIN else _DETAIL


def _tab_contents(result: Result, elsewhere: Table | None) -> dict[_TabKey, Any]:
    """What each tab shows: lists of figures, tables, or the text of the methods.

    The first figure, or a browser of rows, comes first, then the main table; details come last.
    """
    figures: dict[_TabKey, Any] = {}
    for figure in result.figures:
        figures.setdefault(_TabKey(FigureTab, figure.tab), []).append(figure)
    left_out = (elsewhere, result.browser and result.browser.table)
    tables = {
        _TabKey(TableTab, table.title): table
        for table in result.tables
        if len(table) and table.place is not Place.HIDDEN and table not in left_out
    }
    tables = dict(sorted(tables.items(), key=lambda each: _table_rank(each[1])))

    if result.browser:
        first = {_TabKey(BrowserTab, _OVERVIEW): result.browser} | dict(list(tables.items())[:2])
    else:
        first = dict(list(figures.items())[:1])
        first |= dict(list(tables.items())[:1])
    main = {key: some for key, some in figures.items() if some[0].place is not Place.DETAIL}
    main |= {key: table for key, table in tables.items() if _table_rank(table) < _DETAIL}
    contents = first | main | figures | tables

    paragraphs: list[Text] = list(result.methods)
    if elsewhere is not None and elsewhere.footnote:
        paragraphs.insert(0, elsewhere.footnote)
    contents[_TabKey(QScrollArea, _METHOD)] = "\n\n".join(map(say, paragraphs))
    return contents


def _selectable(label: QLabel) -> QLabel:
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


class ResultView(QScrollArea):
    """A result, or the reason why there is none.

    Tabs are kept from one result to the next, so that a zoom or a dragged slider survives.
    """

    row_chosen = Signal(int)
    row_excluded = Signal(int)
    record_selected = Signal(object)
    option_moved = Signal(str, object, object)
    option_typed = Signal(str, str, str)
    save_requested = Signal(object)
    step_chosen = Signal(object)
    review_requested = Signal()
    enlarged = Signal(bool)

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.result: Result | None = None
        self.subject = _selectable(widgets.label(faint=True))
        self.headline = _selectable(widgets.label(bold=True, scale=1.2))
        self.conclusions = _selectable(widgets.label())
        self.key_figures = KeyFigureRow()
        self.notes = NotesView(self.row_chosen.emit, review=self.review_requested.emit, brief=True)
        self.lead = TableView(compact=True)
        self.lead.row_chosen.connect(self.row_chosen)
        self._steps = widgets.row(spacing=18)
        self._last_line = widgets.row(self._steps, spacing=18)

        self.tabs = ResultTabs()
        self.tabs.tabBarClicked.connect(lambda: self.ensureWidgetVisible(self.tabs, 0, 0))
        self._pages: dict[_TabKey, QWidget] = {}

        self._header = widgets.holder(
            widgets.column(
                *(self.subject, self.headline, self.conclusions, self.key_figures),
                *(self.notes, self.lead),
                self._last_line,
                spacing=5,
            )
        )
        self.beside = TableTab()
        self.beside.view.row_chosen.connect(self.row_chosen)
        self.beside.view.record_selected.connect(self.record_selected)
        self._body = QSplitter(childrenCollapsible=False)
        self._body.addWidget(self.tabs)
        self._body.addWidget(self.beside)
        self._body.setStretchFactor(0, 1)
        layout = widgets.column(self._header, self._body, margin=10, spacing=5)
        layout.setStretch(1, 1)
        layout.addStretch()
        content = widgets.holder(layout)
        content.setBackgroundRole(QPalette.ColorRole.Base)
        self.setWidget(content)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.show_message(msg("Computing…"))

    def add_beside_steps(self, widget: QWidget) -> None:
        self._last_line.insertWidget(0, widget)

    def show_message(
        self, text: Text = "", error: InputError | None = None, offers: Sequence[Offer] = ()
    ) -> None:
        """Show a text or an error in place of the result, whose numbers no longer hold."""
        self.result = None
        self.mark_stale(False)
        self._header.show()
        self._header.setEnabled(True)
        widgets.show_text(self.conclusions, text)
        self.notes.show_notes((), error, offers if error else ())
        widgets.empty(self._steps)
        for label, action in () if error else offers:
            self._steps.addWidget(widgets.link(label, action, "offer"))
        self._steps.addStretch()
        for part in (
            self.subject,
            self.headline,
            self.key_figures,
            self.lead,
            self.tabs,
            self._body,
        ):
            part.hide()

    def mark_stale(self, stale: bool) -> None:
        """Grey out what is about to be replaced; the slider stays alive."""
        views = (getattr(page, "view", page) for page in self._pages.values())
        for part in (
            self.headline,
            self.conclusions,
            self.key_figures,
            self.lead,
            self.beside,
            *views,
        ):
            part.setEnabled(not stale)

    def show_result(self, result: Result) -> None:
        self.mark_stale(False)
        if result is self.result:
            return
        self.result = result
        self._show_header()
        self._show_exhibits(result)

    def _is_beside(self, result: Result) -> bool:
        """Whether the main table has room to stand beside the figure."""
        has_both = result.key_figures and result.figures and len(_lead_table(result) or ()) > 1
        room = min(self.width() / 2, self.width() - _ROOM_FOR_A_FIGURE)
        return bool(has_both) and not result.browser and self.beside.view.least_width < room

    def _show_exhibits(self, result: Result) -> None:
        """The main table is above the tabs if there are no key figures, else in or beside them."""
        if (lead := _lead_table(result)) and result.key_figures:
            self.beside.show_table(lead)
        is_beside = self._is_beside(result)
        self.beside.setVisible(is_beside)
        if is_beside:
            needed = self.beside.view.least_width + 20
            self._body.setSizes([self.width() - needed - 30, needed])

        is_in_a_tab = result.key_figures and not (is_beside or result.browser)
        contents = _tab_contents(result, None if is_in_a_tab else lead)
        self._arrange_tabs(list(contents))
        for key, content in contents.items():
            self._fill(self._pages[key], content)
        self.tabs.show()
        self._body.show()

    def _show_header(self) -> None:
        """Show what stands above the tabs.

        It waits while a slider is held: a new note would pull the slider from under the pointer.
        """
        sliding = any(
            isinstance(page, FigureTab) and page.is_sliding for page in self._pages.values()
        )
        if self.result is None or sliding:
            self._header.setEnabled(self.result is None)
            return

        self._header.setEnabled(True)
        first, *others = map(say, self.result.conclusions)
        widgets.show_text(self.subject, self.result.about)
        widgets.show_text(self.headline, first)
        widgets.show_text(self.conclusions, " ".join(others))
        self.key_figures.show_figures(self.result.key_figures)
        self.notes.show_notes(self.result.notes)

        lead = None if self.result.key_figures else _lead_table(self.result)
        self.lead.setVisible(lead is not None)
        if lead is not None:
            self.lead.show_table(lead)
            self.lead.setToolTip(tooltip(lead.footnote or ""))

        widgets.empty(self._steps)
        for step in self.result.next_steps:
            text = msg("→ {text}", text=step.label)
            name = "step-export" if step.exports else f"step-{step.analysis}"
            self._steps.addWidget(widgets.link(text, partial(self.step_chosen.emit, step), name))
        self._steps.addStretch()
        QTimer.singleShot(0, self, self._wrap_last_line)  # once the new links are laid out

    def _wrap_last_line(self) -> None:
        """Put the links under the fields asked for, if both would make the page too wide."""
        items = filter(None, map(self._last_line.itemAt, range(self._last_line.count())))
        fits = sum(item.sizeHint().width() + 18 for item in items) < self.width() - 30
        directions = QBoxLayout.Direction
        self._last_line.setDirection(directions.LeftToRight if fits else directions.TopToBottom)
        self._last_line.setSpacing(18 if fits else 0)

    def _toggle_header(self) -> None:
        self._header.setVisible(self._header.isHidden())
        self.enlarged.emit(self._header.isHidden())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._wrap_last_line()
        self.lead.limit_rows(max(4, (self.height() - _ROOM_FOR_THE_REST) // 22))
        if self.result and self._is_beside(self.result) == self.beside.isHidden():
            self._show_exhibits(self.result)

    def _arrange_tabs(self, keys: list[_TabKey]) -> None:
        """Have exactly these tabs, reusing those that exist and staying on the current one."""
        if keys == list(self._pages):
            return
        current = self.tabs.currentWidget()
        self.tabs.clear()
        for key in self._pages.keys() - keys:
            widgets.discard(self._pages[key])

        self._pages = {key: self._pages.get(key) or self._new_page(key.kind) for key in keys}
        for (_, title), page in self._pages.items():
            self.tabs.addTab(page, caption(title))
        if current in self._pages.values():
            self.tabs.setCurrentWidget(current)
        self.tabs.fold_details()

    def _new_page(self, kind: type) -> QWidget:
        if kind is FigureTab:
            figures = FigureTab()
            figures.view.row_chosen.connect(self.row_chosen)
            figures.view.row_excluded.connect(self.row_excluded)
            figures.option_moved.connect(self.option_moved)
            figures.save_requested.connect(self.save_requested)
            figures.slider_released.connect(self._show_header)
            figures.enlarge_requested.connect(self._toggle_header)
            return figures

        if kind is BrowserTab:
            browser = BrowserTab()
            browser.level_chosen.connect(
                lambda name, level: self.option_moved.emit(name, level, None)
            )
            browser.row_chosen.connect(self.row_chosen)
            browser.row_excluded.connect(self.row_excluded)
            browser.detail.step_chosen.connect(self.step_chosen)
            browser.detail.value_typed.connect(self.option_typed)
            browser.save_requested.connect(self.save_requested)
            browser.enlarge_requested.connect(self._toggle_header)
            return browser

        if kind is TableTab:
            table = TableTab()
            table.view.row_chosen.connect(self.row_chosen)
            table.view.record_selected.connect(self.record_selected)
            return table

        text = _selectable(widgets.label())
        text.setAlignment(Qt.AlignmentFlag.AlignTop)
        text.setMargin(10)
        return widgets.scrolling(text)

    def _fill(self, page: QWidget, content: Any) -> None:
        if isinstance(page, FigureTab):
            page.show_figures(content)
        elif isinstance(page, TableTab):
            page.show_table(content)
        elif isinstance(page, BrowserTab):
            page.show_browser(content)
        elif text := page.findChild(QLabel):
            text.setText(content)

    def copy(self) -> None:
        """Copy what has the focus: selected text, the lead table, or the tab in view."""
        focused, page = QApplication.focusWidget(), self.tabs.currentWidget()
        if isinstance(focused, QLabel) and focused.hasSelectedText():
            QApplication.clipboard().setText(focused.selectedText())
        elif isinstance(focused, TableView):
            focused.copy()
        elif isinstance(page, FigureTab):
            page.copy()
        elif isinstance(page, TableTab):
            page.view.copy()
        elif isinstance(page, BrowserTab):
            page.table.copy()
