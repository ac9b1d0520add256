"""What can be dragged onto a fault tree."""

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap

from fiabstudio.charts.tree.symbols import symbol
from fiabstudio.core.trees.tree import BasicEvent
from fiabstudio.gui import widgets
from fiabstudio.gui.drawing.palette import FragmentList, fitted_laws
from fiabstudio.gui.tree.fragments import KINDS, as_mime_data, new_node
from fiabstudio.project.document import Project
from fiabstudio.project.tree_edits import Branch, branch_of
from fiabstudio.support.language import msg


def _picture(kind: str, colour: QColor) -> QPixmap:
    picture = QPixmap(80, 80)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(40, 40)
        painter.scale(2, 2)
        painter.setPen(QPen(colour, 3))
        painter.drawPath(symbol(kind))
    return picture


class TreePalette(FragmentList):
    """The list of gates and events, and of the fits that an event can follow."""

    def __init__(self) -> None:
        super().__init__(msg("Gates and events"))

    def offer(self, project: Project, study_id: int) -> None:
        fits = fitted_laws(project, study_id)
        if not self.start_over(fits):
            return

        for kind, (name, about) in KINDS.items():
            icon = QIcon(_picture(kind, widgets.accent()))
            icon.addPixmap(
                _picture(kind, self.palette().highlightedText().color()), QIcon.Mode.Selected
            )
            self.add_fragment(name, icon, branch_of(new_node(kind)), about)
        if fits:
            self.add_heading(msg("Fitted laws"))
        for link, title in fits.items():
            event = BasicEvent(title, life=link)
            self.add_fragment(title, widgets.icon("chart-bell-curve-cumulative"), branch_of(event))

    def encoded(self, fragment: Branch) -> QMimeData:
        return as_mime_data(fragment)
