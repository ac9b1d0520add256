"""How the editor and the result share the page of a drawn model."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSplitter, QToolButton, QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.result_view import ResultView
from fiabstudio.gui.drawing.answer_bar import AnswerBar
from fiabstudio.gui.state.wording import caption, tooltip
from fiabstudio.support.language import Message, msg

_RESULT_SHARE, _RESULT_SHARE_BESIDE_PALETTE = 0.52, 0.47
_WIDE_WINDOW = 1800  # pixels: room for the tree, the palette, the canvas, the result and the panel
_LEAST_RESULT_WIDTH = 360


def _switch(name: str, icon: str, text: Message, about: Message) -> QToolButton:
    button = QToolButton()
    button.setCheckable(True)
    button.setObjectName(name)
    button.setText(caption(text))
    button.setToolTip(tooltip(about))
    button.setIcon(widgets.icon(icon))
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


class Workbench(QSplitter):
    """The editor, with either the answer in brief under it or the whole result beside it.

    `toggle` is the button that goes from one to the other. In a narrow window, an open result makes
    the page `is_crowded`: all else then gives way, and `panel_toggle` calls the panel back.
    """

    room_changed = Signal()

    def __init__(self, view: ResultView) -> None:
        super().__init__(handleWidth=5, childrenCollapsible=False)
        self.answer, self._view = AnswerBar(), view
        self.is_crowded = False
        self._was_shown = self._was_unfolded = False
        view.setMinimumWidth(_LEAST_RESULT_WIDTH)

        about = msg("The whole result: curves, importance and cut sets")
        self.toggle = _switch("show-results", "chart-line", msg("Results"), about)
        about = msg("The properties of the selection, and the options of the analysis")
        self.panel_toggle = _switch("show-panel", "tune", msg("Settings"), about)
        self.panel_toggle.hide()

        self.toggle.toggled.connect(self._unfold)
        self.panel_toggle.toggled.connect(self.room_changed)
        self.answer.clicked.connect(lambda: self.toggle.setChecked(True))

    def hold(self, editor: QWidget) -> None:
        self.addWidget(widgets.holder(widgets.column(editor, self.answer, spacing=0)))
        self.addWidget(self._view)
        self._view.hide()

    def _unfold(self, unfolded: bool) -> None:
        if not self._was_unfolded:  # the current tab is one left by the half-done drawing
            self._was_unfolded = True
            self._view.tabs.setCurrentIndex(0)
        self.answer.setVisible(not unfolded)
        self._view.setVisible(unfolded)
        self._view.verticalScrollBar().setValue(0)
        self.panel_toggle.setChecked(False)
        self._check_room()
        self._share_width()

    def _share_width(self) -> None:
        result = _RESULT_SHARE if self.is_crowded else _RESULT_SHARE_BESIDE_PALETTE
        # Only the proportion counts, once the sizes are above the least that each part accepts.
        self.setSizes([round(share * _WIDE_WINDOW) for share in (1 - result, result)])

    def _check_room(self) -> None:
        is_crowded = self.toggle.isChecked() and self.window().width() < _WIDE_WINDOW
        if is_crowded != self.is_crowded:
            self.is_crowded = is_crowded
            self.panel_toggle.setVisible(is_crowded)
            self.room_changed.emit()
            self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        QTimer.singleShot(0, self, self._check_room)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._was_shown:
            self._was_shown = True
            QTimer.singleShot(0, self, self._unfold_if_wide)

    def _unfold_if_wide(self) -> None:
        if self.window().width() >= _WIDE_WINDOW:
            self.toggle.setChecked(True)
