"""The figures that share a tab, with their tools and their slider."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QMenu, QSizePolicy, QSlider, QWidget

from fiabstudio.export.images import figure_image
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.figure_view import CURSOR, EDIT, LAY, PERIOD, FigureView
from fiabstudio.gui.state.wording import caption, language, say, tr
from fiabstudio.results.figure import Figure, Slider
from fiabstudio.support.language import Message, msg

COPY, SAVE = msg("Copy the figure"), msg("Save the figure as PNG or SVG…")
_SLIDER_STEPS = 500


def copy_figure(view: FigureView) -> None:
    """Put the figure in view on the clipboard, with its zoom."""
    if figure := view.as_shown():
        QApplication.clipboard().setImage(figure_image(figure, language()))


class _Tool(NamedTuple):
    """An action on the figure, offered as a button and in the context menu."""

    icon: str
    text: Message
    action: Callable[[], object]


class FigureTab(QWidget):
    """A tab that shows one of its figures at a time.

    `option_moved` carries an option's name, its new value, and a token for the gesture.
    """

    option_moved = Signal(str, object, object)
    save_requested = Signal(object)
    slider_released = Signal()
    enlarge_requested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.view = FigureView()
        self.view.menu_opening.connect(self._add_tools)
        self._figures: dict[str, Figure] = {}
        self._current_id = ""

        self._picker = widgets.Picker(name="figure-choice")
        self._picker.setSizeAdjustPolicy(widgets.Picker.SizeAdjustPolicy.AdjustToContents)
        self._picker.picked.connect(self._choose)
        self._title = widgets.label(bold=True, wrap=False)
        self._slider = _SliderBar()
        self._slider.moved.connect(self.option_moved)
        self._slider.handle.sliderReleased.connect(self.slider_released)

        self._title.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self._title.setMinimumWidth(40)  # a long title that the user wrote must not widen the page
        view = self.view
        self._cursor = widgets.tool_button("ray-vertex", CURSOR, view.toggle_cursor)
        self._period = widgets.tool_button("calendar-range", PERIOD, view.toggle_period)
        self._lay = widgets.tool_button("layers-plus", LAY, view.lay_fits)
        self._edit = widgets.tool_button("pencil-outline", EDIT, view.edit)
        self._cursor.setCheckable(True)
        self._period.setCheckable(True)
        view.tools_changed.connect(self._show_tools)

        buttons = [self._cursor, self._period, self._lay, self._edit]
        buttons += [widgets.tool_button(*tool) for tool in self._tools()]
        top = widgets.row(self._picker, self._title, self._slider, None, *buttons, spacing=2)
        top.setStretchFactor(self._slider, 50)
        layout = widgets.column(top, self.view, margin=4, spacing=2)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def _tools(self) -> list[_Tool]:
        enlarge = msg("Enlarge the figure, or bring the text back")
        reset_zoom = msg("Reset the zoom (drag on the figure to zoom in)")
        return [
            _Tool("arrow-expand-vertical", enlarge, self.enlarge_requested.emit),
            _Tool("magnify-minus-outline", reset_zoom, self.view.reset_zoom),
            _Tool("content-copy", COPY, self.copy),
            _Tool(
                "content-save-outline", SAVE, lambda: self.save_requested.emit(self.view.as_shown())
            ),
        ]

    def _show_tools(self) -> None:
        """Offer only the tools that suit the figure in view."""
        view = self.view
        self._cursor.setVisible(view.offers_cursor)
        self._cursor.setChecked(bool(view.cursors))
        self._period.setVisible(view.offers_period)
        self._period.setChecked(view.period.days is not None)
        self._lay.setVisible(view.offers_fits)
        self._edit.setVisible(view.editor is not None)

    def showEvent(self, event: QShowEvent) -> None:
        self._show_tools()  # it may have been filled before it was put on its page

    @property
    def is_sliding(self) -> bool:
        return self._slider.handle.isSliderDown()

    def show_figures(self, figures: Sequence[Figure]) -> None:
        """Take new figures. The user's choice among them stays, unless the first has changed."""
        if next(iter(self._figures), None) != figures[0].id:
            self._current_id = ""
        self._figures = {figure.id: figure for figure in figures}
        self._picker.offer((figure.id, figure.usual_title) for figure in figures)
        self._picker.setVisible(len(figures) > 1)
        widgets.show_text(self._title, figures[0].usual_title if len(figures) == 1 else None)
        self._choose(self._current_id if self._current_id in self._figures else figures[0].id)

    def _choose(self, figure_id: str) -> None:
        self._current_id = figure_id
        self._picker.select(figure_id)
        self.view.show_figure(self._figures[figure_id])
        self._slider.show_slider(self._figures[figure_id].slider)

    def _add_tools(self, menu: QMenu) -> None:
        for tool in self._tools():
            if tool.action != self.view.reset_zoom:  # the view offers that itself
                menu.addAction(say(tool.text), tool.action)

    def copy(self) -> None:
        copy_figure(self.view)


class _SliderBar(QWidget):
    """The slider that sets an option from a figure, with a menu of suggested values."""

    moved = Signal(str, object, object)

    def __init__(self) -> None:
        super().__init__()
        self._spec: Slider | None = None
        self._gesture = object()  # a new one at each press, so that each drag is one undo step
        self._label = widgets.label(wrap=False)
        self._label.setMinimumWidth(self.fontMetrics().averageCharWidth() * 12)
        self.handle = QSlider(Qt.Orientation.Horizontal)
        self.handle.setMaximum(_SLIDER_STEPS)
        self.handle.setObjectName("figure-slider")
        self.handle.valueChanged.connect(self._slide)
        self.handle.sliderPressed.connect(lambda: setattr(self, "_gesture", object()))
        self.handle.setMinimumWidth(120)
        self.suggestions = QMenu(self)
        suggest = widgets.button(msg("Suggest"), lambda: None, "suggestions")
        suggest.setMenu(self.suggestions)
        self.setLayout(widgets.row(self._label, self.handle, suggest))
        self.setContentsMargins(4, 0, 0, 0)

    def show_slider(self, spec: Slider | None) -> None:
        before, self._spec = self._spec, spec
        self.setVisible(spec is not None)
        if spec is None:
            return

        self._label.setText(tr("{symbol} = {value}", symbol=spec.label, value=spec.value))
        self.handle.setAccessibleName(say(spec.label))
        if not self.handle.isSliderDown():
            share = (spec.value - spec.low) / (spec.high - spec.low)
            self.handle.blockSignals(True)
            self.handle.setValue(round(_SLIDER_STEPS * min(1, max(0, share))))
            self.handle.blockSignals(False)
        if before is None or before.suggestions != spec.suggestions:
            self._show_suggestions(spec)

    def _show_suggestions(self, spec: Slider) -> None:
        self.suggestions.clear()
        for text, value in spec.suggestions:
            setting = msg("{symbol} = {value}", symbol=spec.label, value=value)
            self.suggestions.addAction(
                caption(msg("{name}: {text}", name=text, text=setting)),
                partial(self.moved.emit, spec.option, value, None),
            )

    def _slide(self, step: int) -> None:
        if spec := self._spec:
            value = spec.low + (spec.high - spec.low) * step / _SLIDER_STEPS
            self.moved.emit(spec.option, min(spec.high, float(f"{value:.5g}")), self._gesture)
