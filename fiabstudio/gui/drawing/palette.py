"""The list beside a canvas, of what can be dragged onto it."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QMimeData, QSize, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from fiabstudio.core.model import Link
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.law_editor import linkable_models
from fiabstudio.gui.state.wording import say, tooltip
from fiabstudio.project.document import Project
from fiabstudio.support.language import Text


def fitted_laws(project: Project, study_id: int) -> dict[Link, str]:
    """The fits that a drawing can link to, with their names."""
    return {
        link: project.name_of(link.study)
        for link in linkable_models(project, study_id)
        if not link.model and project.studies[link.study].diagram is None
    }


class FragmentList(QListWidget):
    """Fragments of a drawing, under headings.

    `fragment_chosen` carries the fragment that was double-clicked or entered.
    """

    fragment_chosen = Signal(object)

    def __init__(self, title: Text) -> None:
        super().__init__()
        self.setObjectName("palette")
        self.setAccessibleName(say(title))
        self.setDragDropMode(QListWidget.DragDropMode.DragOnly)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(self.fontMetrics().averageCharWidth() * 21)
        self.setIconSize(QSize(18, 18))
        self.setWordWrap(True)
        self.setSpacing(1)
        self.setFrameShape(QListWidget.Shape.NoFrame)
        self.itemActivated.connect(
            lambda item: self.fragment_chosen.emit(self._fragments[self.row(item)])
        )
        self._fragments: dict[int, Any] = {}
        self._shown: object = None

    def start_over(self, contents: object) -> bool:
        """Empty the list for new contents, and say so; unless they are the ones it shows."""
        if contents == self._shown:
            return False
        self._shown, self._fragments = contents, {}
        self.clear()
        return True

    def add_heading(self, title: Text) -> None:
        heading = QListWidgetItem(say(title), self)
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        heading.setForeground(widgets.accent())
        heading.setFont(widgets.label(bold=True).font())

    def add_fragment(self, name: Text, icon: QIcon, fragment: object, about: Text = "") -> None:
        self._fragments[self.count()] = fragment
        QListWidgetItem(icon, say(name), self).setToolTip(tooltip(about or name))

    def encoded(self, fragment: Any) -> QMimeData:
        """A fragment as it is dragged."""
        raise NotImplementedError

    def mimeData(self, items: Sequence[QListWidgetItem]) -> QMimeData:
        return self.encoded(self._fragments[self.row(items[0])])
