"""The selected row of a browser: what to do about it, its own costs, and its figures."""

from functools import partial
from itertools import zip_longest

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.editors import number_text
from fiabstudio.gui.analysis.figure_view import FigureView
from fiabstudio.gui.state.wording import caption, language, say, tooltip
from fiabstudio.results.browser import Descent, RowDetail
from fiabstudio.results.figure import Figure
from fiabstudio.support.language import formats, msg

_SETTINGS, _FIGURES = 2, 3


class RowPane(QWidget):
    """`value_typed` carries an option's name, the row's key in it, and the text typed."""

    step_chosen = Signal(object)
    descent_chosen = Signal()
    value_typed = Signal(str, str, str)

    def __init__(self) -> None:
        super().__init__()
        self._detail: RowDetail | None = None
        self.name, self.sentence = widgets.heading(), widgets.label()
        self.name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.name.setWordWrap(False)
        self.views = [FigureView() for _ in range(_FIGURES)]
        for view in self.views:
            view.setMinimumSize(100, 120)
        self.strip = widgets.holder(widgets.row(*self.views, spacing=0))
        self._open = widgets.button(msg("Analyse this row"), self._take_opening, "row-open")
        self._open.setToolTip(tooltip(msg("On its own lives alone, without what the others show")))
        self._descend = widgets.button("", self.descent_chosen.emit, "row-down")

        self._labels = [widgets.label(wrap=False) for _ in range(_SETTINGS)]
        self._entries = [widgets.Entry(f"row-setting-{index}") for index in range(_SETTINGS)]
        top = widgets.row(self.name)
        top.setStretch(0, 1)
        for index, (label, entry) in enumerate(zip(self._labels, self._entries, strict=True)):
            entry.setFixedWidth(self.fontMetrics().averageCharWidth() * 10)
            entry.setToolTip(tooltip(msg("Type a cost for this row alone")))
            entry.entered.connect(partial(self._take_text, index))
            top.addWidget(label)
            top.addWidget(entry)
        top.addWidget(self._descend)
        top.addWidget(self._open)

        self.sentence.setFixedHeight(2 * self.fontMetrics().lineSpacing())  # so that no row moves
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignTop)
        layout = widgets.column(top, self.sentence, self.strip, spacing=1)
        layout.setStretch(2, 1)
        self.setLayout(layout)

    @property
    def descent(self) -> Descent | None:
        return self._detail.descent if self._detail else None

    @property
    def figures(self) -> tuple[Figure, ...]:
        return self._detail.figures if self._detail else ()

    def show_detail(self, detail: RowDetail | None) -> None:
        for entry in self._entries:
            entry.commit()  # for the row that it was typed for
        self._detail = detail
        self.name.setText(say(detail.name if detail else msg("No row matches.")))
        self.sentence.setText(say(detail.sentence) if detail else "")
        self.sentence.setToolTip(tooltip(detail.sentence if detail else ""))
        for view, figure in zip_longest(self.views, self.figures):
            view.show_figure(figure)
            view.setVisible(figure is not None)
        self._open.setEnabled(bool(detail and detail.opening))
        self._descend.setVisible(self.descent is not None)
        if self.descent:
            self._descend.setText(caption(self.descent.label))

        settings = detail.settings if detail else ()
        for index, (label, entry) in enumerate(zip(self._labels, self._entries, strict=True)):
            label.setVisible(index < len(settings))
            entry.setVisible(index < len(settings))
            if index < len(settings):
                setting = settings[index]
                label.setText(say(setting.label))
                entry.setAccessibleName(say(setting.label))
                entry.setPlaceholderText(
                    formats.format_number(setting.in_force, language(), 3, trim=True)
                )
                entry.show_value(number_text(setting.typed))

    def _take_opening(self) -> None:
        if self._detail and self._detail.opening:
            self.step_chosen.emit(self._detail.opening)

    def _take_text(self, index: int, text: str) -> None:
        if self._detail and index < len(self._detail.settings):
            setting = self._detail.settings[index]
            self.value_typed.emit(setting.option, setting.key, text)
