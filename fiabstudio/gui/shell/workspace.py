"""The project's tree, its open pages, and the panel of the page in view."""

from pkgutil import resolve_name

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtWidgets import QScrollArea, QSplitter, QStackedWidget, QTabWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.files import preferences
from fiabstudio.gui.shell.project_tree import ProjectTree
from fiabstudio.gui.state.document import REPORT_ID, Document
from fiabstudio.gui.state.wording import caption, tooltip
from fiabstudio.gui.widgets.page import Page
from fiabstudio.project.document import View
from fiabstudio.project.drawn import drawn_model
from fiabstudio.support.language import msg

_TAB_CHARACTERS = 44


class Workspace(QSplitter):
    """The project tree on the left, the pages in tabs, and the current page's panel.

    Only the page in view is kept up to date, so only its result is computed.
    """

    state_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.pages: dict[int, Page] = {}
        self._panels: dict[int, QScrollArea] = {}
        self._rearranging = False

        self.tree = ProjectTree(document)
        self.tabs = QTabWidget(documentMode=True, tabsClosable=True, movable=True)
        self.tabs.tabBar().setObjectName("pages")
        self.tabs.tabBar().setExpanding(False)
        hint = msg("Choose a sheet or an analysis on the left.")
        self._hint = widgets.holder(
            widgets.row(None, widgets.label(hint, faint=True, wrap=False), None)
        )
        self._centre, self._side = QStackedWidget(), QStackedWidget()
        self._centre.addWidget(self._hint)
        self._centre.addWidget(self.tabs)

        for part in (self.tree, self._centre, self._side):
            self.addWidget(part)
        self.setHandleWidth(1)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(1, 1)
        self._side.setMinimumWidth(self.fontMetrics().averageCharWidth() * 46)
        self.setSizes([210, 836, 320])
        if saved := preferences.recall("splitter", QByteArray()):
            self.restoreState(saved)

        self.splitterMoved.connect(lambda: preferences.remember("splitter", self.saveState()))
        self.tabs.currentChanged.connect(self.refresh)
        self.tabs.tabBar().tabMoved.connect(self._record_view)
        self.tabs.tabCloseRequested.connect(self.close_tab)

    @property
    def current(self) -> Page | None:
        """The page in view."""
        page = self.tabs.currentWidget()
        return page if isinstance(page, Page) else None

    def restore(self, view: View) -> None:
        """Open the tabs of a view, in its order. Only the one in front is computed."""
        self._rearranging = True
        for item_id in dict.fromkeys(filter(self.document.holds, view.tabs)):
            self._open(item_id, self.tabs.count())
        if front := self.pages.get(view.current or 0):
            self.tabs.setCurrentWidget(front)
        self._rearranging = False
        self.refresh()
        if page := self.current:
            page.setFocus()

    def _record_view(self) -> None:
        ids = sorted(self.pages, key=lambda item_id: self.tabs.indexOf(self.pages[item_id]))
        self.document.view = View(tuple(ids), self.current.item_id if self.current else None)

    def reveal(self, item_id: int, row_id: int | None = None) -> None:
        """Bring an item's page into view, opening it if need be, and select a row in it."""
        if not self.document.holds(item_id):
            return
        if before := self.current:
            before.commit()

        place = sum(key < item_id for key in self.pages)  # in order of id
        page = self.pages.get(item_id) or self._open(item_id, place)
        self.tabs.setCurrentWidget(page)
        self.refresh()
        if page is not before:
            page.setFocus()
        if row_id is not None:
            page.show_row(row_id)

    def _open(self, item_id: int, place: int) -> Page:
        page = self.pages[item_id] = _page_class(self.document, item_id)(self.document, item_id)
        widgets.paint_as_page(page)
        self._panels[item_id] = widgets.scrolling(page.panel)
        self._side.addWidget(self._panels[item_id])
        page.status_changed.connect(self.state_changed)
        page.room_changed.connect(self._make_room)
        self.tabs.insertTab(place, page, "")
        return page

    def close_tab(self, index: int) -> None:
        page = self.tabs.widget(index)
        if isinstance(page, Page):
            page.commit()
            self._close(page.item_id)
            self.refresh()

    def _close(self, item_id: int) -> None:
        page, panel = self.pages.pop(item_id), self._panels.pop(item_id)
        self._rearranging = True
        self.tabs.removeTab(self.tabs.indexOf(page))
        self._side.removeWidget(panel)
        self._rearranging = False
        page.item_id = 0  # a field that loses the focus now must edit nothing
        widgets.discard(page)
        widgets.discard(panel)

    def retire(self) -> None:
        """Stop following the project: this workspace is about to be replaced."""
        self._rearranging = True
        self.blockSignals(True)
        for page in self.pages.values():
            page.item_id = 0

    def refresh(self) -> None:
        """Catch up with the project: the tabs, the tree and the page in view."""
        if self._rearranging:
            return

        for item_id in [key for key in self.pages if not self.document.holds(key)]:
            self._close(item_id)
        for item_id, open_page in self.pages.items():
            self._name_tab(self.tabs.indexOf(open_page), self.document.name_of(item_id))

        page = self.current
        self._record_view()
        self.tree.refresh(self.document.view.current)
        self._centre.setCurrentWidget(self.tabs if page else self._hint)
        self._make_room()
        self.document.results.abandon()
        if page:
            self._side.setCurrentWidget(self._panels[page.item_id])
            page.refresh()
        self.state_changed.emit()

    def _make_room(self) -> None:
        page = self.current
        self.tree.setVisible(page is None or page.shows_tree)
        self._side.setVisible(page is None or page.shows_panel)

    def _name_tab(self, index: int, name: str) -> None:
        """The subject and the analysis are shortened each on its own, so that both show."""
        metrics, parts = self.tabs.fontMetrics(), name.rsplit(" · ", 1)
        room = metrics.averageCharWidth() * _TAB_CHARACTERS // len(parts)
        shortened = (metrics.elidedText(part, Qt.TextElideMode.ElideRight, room) for part in parts)
        text = caption(" · ".join(shortened))
        if text != self.tabs.tabText(index):
            self.tabs.setTabText(index, text)
        self.tabs.setTabToolTip(index, tooltip(name))


def _page_class(document: Document, item_id: int) -> type[Page]:
    """The kind of page that shows an item. Each is imported on first use, for a quick start."""
    if item_id in document.project.sheets:
        from fiabstudio.gui.sheet.page import SheetPage

        return SheetPage
    if item_id == REPORT_ID:
        from fiabstudio.gui.report.page import ReportPage

        return ReportPage
    study = document.project.studies[item_id]
    if study.diagram is not None and (drawn := drawn_model(study.analysis)):
        page: type[Page] = resolve_name(drawn.page)
        return page
    from fiabstudio.gui.analysis.page import StudyPage

    return StudyPage
