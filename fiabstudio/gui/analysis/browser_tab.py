"""The tab in which many rows are searched, drawn together, and opened one at a time."""

from functools import partial

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QSplitter, QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.figure_tab import COPY, SAVE, copy_figure
from fiabstudio.gui.analysis.figure_view import EDIT, FigureView
from fiabstudio.gui.analysis.row_pane import RowPane
from fiabstudio.gui.analysis.table_view import TableView
from fiabstudio.gui.state.wording import caption, say, tr
from fiabstudio.results.browser import Descent, RowBrowser
from fiabstudio.sheets.reading.words import unaccented
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import msg, plural

_TALL = 480  # pixels


class BrowserTab(QWidget):
    """The table of rows, the same rows in a figure beside it, and the selected row below.

    Going down into a row only filters the rows of the next level, so their figures do not change.
    `level_chosen` carries the name of the option that sets the level, and its new value.
    """

    level_chosen = Signal(str, str)
    row_chosen = Signal(int)
    row_excluded = Signal(int)
    enlarge_requested = Signal()
    save_requested = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._browser: RowBrowser | None = None
        self._searched: list[str] = []
        self._shown: Array = np.arange(0)
        self._selected: int | None = None
        self._trail: list[tuple[str, Descent]] = []  # the levels left, and by which row

        self.table, self.view, self.detail = TableView(), FigureView(), RowPane()
        self.view.setMinimumSize(200, 110)
        self.table.index_selected.connect(self._select)
        self.table.activated.connect(self._descend)
        self.view.item_chosen.connect(self.table.select_index)
        self.view.item_opened.connect(self._open_item)
        for view in (self.view, *self.detail.views):
            view.menu_opening.connect(partial(self._offer_image, view))
            view.row_chosen.connect(self.row_chosen)
            view.row_excluded.connect(self.row_excluded)
        self.detail.descent_chosen.connect(self._descend)

        beside = QSplitter(childrenCollapsible=False)
        beside.addWidget(self.table)
        beside.addWidget(self.view)
        beside.setSizes([6300, 3700])
        self._layout = widgets.column(self._tools(), beside, self.detail, margin=4, spacing=3)
        self._layout.setStretch(1, 3)
        self.detail.strip.hide()
        self.setLayout(self._layout)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """On a small screen, the row's figures join the list of those beside the table."""
        super().resizeEvent(event)
        if (is_tall := self.height() >= _TALL) == self.detail.strip.isHidden():
            self.detail.strip.setVisible(is_tall)
            self._layout.setStretch(2, 2 if is_tall else 0)
            self._draw()

    def _tools(self) -> QWidget:
        self._level = widgets.Picker(name="rows-level")
        self._class = widgets.Picker(name="rows-filter")
        self._figure = widgets.Picker(name="rows-figure")
        for picker in (self._level, self._class, self._figure):
            picker.setSizeAdjustPolicy(widgets.Picker.SizeAdjustPolicy.AdjustToContents)
        self._level.picked.connect(self._choose_level)
        self._class.picked.connect(self._filter)
        self._figure.picked.connect(self._draw)

        self._search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self._search.setObjectName("rows-search")
        self._search.setAccessibleName(tr("Search"))
        self._search.setMaximumWidth(self.fontMetrics().averageCharWidth() * 22)
        self._search.textChanged.connect(self._filter)
        self._back = widgets.link("", self._ascend, "rows-back", msg("Back to the level above"))
        self._count = widgets.label(faint=True, wrap=False)
        enlarge = widgets.tool_button(
            "arrow-expand-vertical",
            msg("Enlarge the figure, or bring the text back"),
            self.enlarge_requested.emit,
        )
        edit = widgets.tool_button("pencil-outline", EDIT, self.view.edit)
        left = (self._level, self._search, self._class, self._back, self._count)
        return widgets.holder(widgets.row(*left, None, self._figure, edit, enlarge))

    def _offer_image(self, view: FigureView, menu: QMenu) -> None:
        if view.figure:
            menu.addAction(say(COPY), partial(copy_figure, view))
            menu.addAction(say(SAVE), lambda: self.save_requested.emit(view.as_shown()))

    def show_browser(self, browser: RowBrowser) -> None:
        """Take new rows, staying on the same one if it is still there."""
        names = self._names(self._selected)
        self._browser, table = browser, browser.table
        while self._trail and self._trail[-1][1].level != browser.level:
            self._trail.pop()

        self.table.name_fields = browser.name_fields
        self._level.offer(browser.levels.items())
        self._level.select(browser.level)
        self._level.setVisible(len(browser.levels) > 1)
        self._offer_classes(browser)
        every_row = [self._names(row) for row in range(len(table))]
        self._searched = [unaccented(" ".join(filter(None, row))) for row in every_row]
        self._selected = every_row.index(names) if names in every_row else None
        self._filter()

    def _names(self, row: int | None) -> tuple[str, ...]:
        if self._browser is None or row is None:
            return ()
        return tuple(self._browser.table.columns[name][row] for name in self._browser.name_fields)

    def _offer_classes(self, browser: RowBrowser) -> None:
        field = next(field for field in browser.table.fields if field.id == browser.filter_field)
        present, picked = set(browser.table.columns[field.id]), self._class.value()
        choices = [(value, label) for value, label in field.labels.items() if value in present]
        self._class.offer([(None, msg("All actions")), *choices])
        self._class.select(picked if picked in present else None)

    def _filter(self) -> None:
        if (browser := self._browser) is None:
            return
        table, kept = browser.table, np.ones(len(browser.table), dtype=bool)
        for word in unaccented(self._search.text()).split():
            kept &= [word in text for text in self._searched]
        if (wanted := self._class.value()) is not None:
            kept &= np.asarray(table.columns[browser.filter_field]) == wanted
        self._back.setVisible(bool(self._trail))
        if self._trail:
            descent = self._trail[-1][1]
            kept &= np.asarray(table.columns[descent.field]) == descent.value
            self._back.setText(caption(msg("← {text}", text=descent.value or msg("(empty)"))))

        self._shown, selected = np.flatnonzero(kept), self._selected
        widgets.show_text(self._count, plural("{n} row", "{n} rows", len(self._shown)))
        self.table.show_rows(table, self._shown.tolist())
        if not len(self._shown):
            self._select(None)
        else:
            is_kept = selected is not None and kept[selected]
            self.table.select_index(
                selected if selected is not None and is_kept else self.table.rows[0]
            )

    def _select(self, row: int | None) -> None:
        self._selected = row
        self.detail.show_detail(
            None if row is None or not self._browser else self._browser.detail(row)
        )
        self._draw()

    def _draw(self) -> None:
        overviews = self._browser.overviews(self._shown, self._selected) if self._browser else ()
        if self.detail.strip.isHidden():
            overviews += self.detail.figures
        # The id of a row's figure is its kind, a colon, and the row.
        figures = {figure.id.partition(":")[0]: figure for figure in overviews}
        picked = self._figure.value()
        kind = picked if picked in figures else next(iter(figures), "")
        self.view.show_figure(figures.get(kind))
        if figures:
            self._figure.offer((key, figure.usual_title) for key, figure in figures.items())
            self._figure.select(kind)

    def _open_item(self) -> None:
        """A double click on a bar goes down into its row; on the last level it edits the figure."""
        if self.detail.descent:
            self._descend()
        else:
            self.view.edit()

    def _choose_level(self, level: str) -> None:
        self._trail.clear()
        self._go_to(level)

    def _go_to(self, level: str) -> None:
        if self._browser and level != self._browser.level:
            self.level_chosen.emit(self._browser.level_option, level)
        else:
            self._filter()

    def _descend(self) -> None:
        if not (self._browser and (descent := self.detail.descent)):
            return
        self._trail.append((self._browser.level, descent))
        self._search.blockSignals(True)
        self._search.clear()
        self._search.blockSignals(False)
        self._class.select(None)
        self._go_to(descent.level)

    def _ascend(self) -> None:
        if self._trail:
            self._go_to(self._trail.pop()[0])
