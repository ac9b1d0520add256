"""The list of the project's sheets and analyses."""

from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QLocale, QPoint, Qt
from PySide6.QtGui import QAction, QColor, QKeySequence
from PySide6.QtWidgets import QMenu, QStyledItemDelegate, QTreeWidget, QTreeWidgetItem

from fiabstudio.gui import widgets
from fiabstudio.gui.state.document import REPORT_ID, Document
from fiabstudio.gui.state.wording import say, tooltip, tr
from fiabstudio.project.document import Project
from fiabstudio.project.drawn import DRAWN_MODELS
from fiabstudio.support.language import Message, msg

_ID = Qt.ItemDataRole.UserRole


class _Section(NamedTuple):
    """The items of one kind."""

    heading: Message
    icon: str
    item_ids: list[int]


def _sections(project: Project) -> list[_Section]:
    analyses = [item_id for item_id, study in project.studies.items() if study.diagram is None]
    return [
        _Section(msg("Sheets"), "table", list(project.sheets)),
        _Section(msg("Analyses"), "chart-bell-curve-cumulative", analyses),
        *(_Section(each.heading, each.icon, list(project.drawings(each))) for each in DRAWN_MODELS),
    ]


class _TwoLines(QStyledItemDelegate):
    """Puts the analysis under its subject, since many titles begin alike."""

    def displayText(self, value: str, locale: QLocale | QLocale.Language) -> str:
        return "\N{LINE SEPARATOR}".join(value.rsplit(" · ", 1))


class ProjectTree(QTreeWidget):
    """The project's items by kind, to open, rename, duplicate or delete."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._listed: list[tuple[int, str]] = []
        self._items: dict[int, QTreeWidgetItem] = {}
        self._typed_name: tuple[int, str] | None = None

        self.setAccessibleName(tr("Project"))
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setIndentation(0)
        self.setItemDelegate(_TwoLines(self))
        self.setFrameShape(QTreeWidget.Shape.NoFrame)

        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._show_menu)
        self.itemClicked.connect(self._open)
        self.itemActivated.connect(self._open)
        self.itemChanged.connect(self._remember_name)
        # Queued, because the edit rebuilds the very item that sends the signal.
        self.itemDelegate().closeEditor.connect(self._rename, Qt.ConnectionType.QueuedConnection)
        self._add_actions()

    def _add_actions(self) -> None:
        for name, text, keys, slot in (
            ("rename", msg("Rename"), "F2", lambda: self.edit(self.currentIndex())),
            ("duplicate", msg("Duplicate"), "", self._duplicate),
            ("delete", msg("Delete"), "Del", self._delete),
        ):
            action = QAction(say(text), self, shortcut=QKeySequence(keys))
            action.setObjectName(f"item-{name}")
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            action.triggered.connect(slot)
            self.addAction(action)

    def refresh(self, current: int | None) -> None:
        """Catch up with the project, and select the item whose id is `current`."""
        project = self.document.project
        listed = [
            (item_id, self.document.name_of(item_id))
            for section in _sections(project)
            for item_id in section.item_ids
        ]
        if listed != self._listed:
            self._listed = listed
            self._rebuild(project)
        if current in self._items:
            self.setCurrentItem(self._items[current])

    def _rebuild(self, project: Project) -> None:
        self.clear()
        self._items = {}
        for section in _sections(project):
            if section.item_ids:
                self._add_section(section)

        report = self._items[REPORT_ID] = QTreeWidgetItem(self, [self.document.name_of(REPORT_ID)])
        report.setData(0, _ID, REPORT_ID)
        report.setFont(0, widgets.label(bold=True).font())
        report.setIcon(0, widgets.icon("file-document-outline"))
        self.expandAll()

    def _add_section(self, section: _Section) -> None:
        parent = QTreeWidgetItem([say(section.heading)])
        parent.setFlags(Qt.ItemFlag.ItemIsEnabled)
        parent.setFont(0, widgets.label(bold=True).font())
        parent.setForeground(0, QColor(widgets.shades().faint))
        for item_id in section.item_ids:
            name = self.document.name_of(item_id)
            item = self._items[item_id] = QTreeWidgetItem(parent, [name])
            item.setData(0, _ID, item_id)
            item.setIcon(0, widgets.icon(section.icon))
            item.setToolTip(0, tooltip(name))
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
        self.addTopLevelItem(parent)

    def _current_id(self) -> int | None:
        """The id of the current sheet or study; None on a heading or on the report."""
        item = self.currentItem()
        item_id = item.data(0, _ID) if item else None
        return None if item_id == REPORT_ID else item_id

    def _open(self, item: QTreeWidgetItem) -> None:
        if (item_id := item.data(0, _ID)) is not None:
            self.document.reveal.emit(item_id, None)
            self.setFocus()

    def _show_menu(self, place: QPoint) -> None:
        if self._current_id() is not None and self.itemAt(place):
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addActions(self.actions())
            menu.popup(self.viewport().mapToGlobal(place))

    def _remember_name(self, item: QTreeWidgetItem) -> None:
        self._typed_name = item.data(0, _ID), item.text(0).strip()

    def _rename(self) -> None:
        typed, self._typed_name = self._typed_name, None
        self._listed = []  # forces a rebuild, which takes back a name that is refused
        if typed:
            item_id, name = typed
            project = self.document.project
            if item_id in project and name not in ("", self.document.name_of(item_id)):
                renamed = project.renamed(item_id, project.free_name(name))
                self.document.edit(msg("Rename"), renamed, item_id)
        self.refresh(self._current_id())

    def _duplicate(self) -> None:
        project, item_id = self.document.project, self._current_id() or 0
        if item_id in project.sheets:
            self.document.add(msg("Duplicate"), replace(project.sheets[item_id]))
        elif item_id in project.studies:
            self.document.add(msg("Duplicate"), project.studies[item_id])

    def _delete(self) -> None:
        if (item_id := self._current_id()) is not None:
            self.document.edit(msg("Delete"), self.document.project.without(item_id), item_id)
