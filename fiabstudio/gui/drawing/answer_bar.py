"""The answer in three lines, which stand under the canvas while the full result is folded."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPalette
from PySide6.QtWidgets import QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.figure_view import screen_theme
from fiabstudio.gui.state.wording import say
from fiabstudio.gui.widgets.colours import tint
from fiabstudio.gui.widgets.labels import ElidedLine
from fiabstudio.results.result import KeyFigure, Result
from fiabstudio.support.language import Text, msg, plural

_STALE_AFTER_MILLISECONDS = 400


def _value_of(figure: KeyFigure) -> Text:
    """A contributor's share means nothing without its name."""
    if figure.id == "contributor" and figure.detail:
        return msg("{heading} ({unit})", heading=figure.detail, unit=figure.value)
    return figure.value


class AnswerBar(QWidget):
    """The first conclusion, the key figures and the first warning of a result.

    Its height never changes, so that no block moves under the pointer when a result arrives.
    """

    clicked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.sentence, self.figures, self.warning = (
            ElidedLine(f"answer-{name}") for name in ("sentence", "figures", "warning")
        )
        self.sentence.setFont(widgets.label(bold=True).font())
        tint(self.warning, QColor(screen_theme().warning))
        lines = widgets.column(self.sentence, self.figures, self.warning, spacing=2)
        lines.setContentsMargins(10, 6, 10, 6)
        self.setLayout(lines)
        self.setObjectName("answer")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self._stale_timer = QTimer(self, singleShot=True, interval=_STALE_AFTER_MILLISECONDS)
        self._stale_timer.timeout.connect(lambda: self.show_message(msg("Computing…")))
        self.show_message(msg("Computing…"))

    def mark_stale_soon(self) -> None:
        """Withdraw the figures, unless the next result comes at once."""
        if not self._stale_timer.isActive():
            self._stale_timer.start()

    def show_result(self, result: Result) -> None:
        self._stale_timer.stop()
        first, *others = map(say, result.conclusions)
        figures = [
            say(msg("{name}: {text}", name=figure.label, text=_value_of(figure)))
            for figure in result.key_figures
            if not figure.in_doubt
        ]
        self.sentence.show_text(first)
        self.figures.show_text("   ·   ".join(figures) or " ".join(others))

        warning: Text = ""
        if warnings := result.warnings:
            count = plural("{n} warning", "{n} warnings", len(warnings))
            warning = msg("{name}: {text}", name=count, text=warnings[0].message)
        self.warning.show_text(warning)

    def show_message(self, text: Text, reason: Text = "") -> None:
        """Show why there is no result."""
        self._stale_timer.stop()
        self.sentence.show_text(text)
        self.figures.show_text("")
        self.warning.show_text(reason)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit()
