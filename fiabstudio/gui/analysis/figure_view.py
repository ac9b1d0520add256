"""A figure on screen: its picture, what can be read and dragged on it, and its menu."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QWheelEvent,
)
from PySide6.QtWidgets import QMenu, QWidget

from fiabstudio.charts.figure import paint_titled_figure
from fiabstudio.charts.frame import Frame
from fiabstudio.charts.theme import DARK, LIGHT, Theme
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis import figure_zoom as zoom
from fiabstudio.gui.analysis.figure_cursor import paint_crosshair, paint_cursor, readable_curves
from fiabstudio.gui.analysis.figure_dialog import FigureDialog
from fiabstudio.gui.analysis.figure_editor import FigureEditor
from fiabstudio.gui.analysis.figure_handles import Handle, annotation_handles, with_handle_at
from fiabstudio.gui.analysis.figure_period import PeriodBar, days_drawn
from fiabstudio.gui.analysis.figure_points import bar_at, nearest_point, rounded_value
from fiabstudio.gui.state.wording import language, say, tr
from fiabstudio.project.figure_edits import FigureEdits, edited_figure
from fiabstudio.project.overlays import paper_of
from fiabstudio.results.figure import Figure
from fiabstudio.support.language import msg

if TYPE_CHECKING:
    from fiabstudio.gui.analysis.figure_layer import Layer

CURSOR = msg("Read the curves with a cursor")
PERIOD = msg("Choose a period on the timeline")
LAY = msg("Lay other fits on this paper…")
EDIT = msg("Edit the figure (or double-click it)…")


def screen_theme() -> Theme:
    """The colours of figures that suit the window's scheme."""
    return DARK if widgets.is_dark() else LIGHT


class FigureView(QWidget):
    """The widget that paints a figure, and passes the gestures on it to a `Layer`.

    A drag zooms, as does Ctrl with the wheel; a drag with Shift or the middle button pans.
    `frames`, `zooms` and `cursors` are by the index of the plot. A mark that stands for a table's
    row sends that row's index when it is clicked, and when it is double-clicked. Elsewhere, a
    double click edits the figure.
    """

    row_chosen = Signal(int)
    row_excluded = Signal(int)
    item_chosen = Signal(int)
    item_opened = Signal(int)
    menu_opening = Signal(QMenu)
    tools_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self.frames: list[Frame] = []
        self.zooms: zoom.Zooms = {}
        self.cursors: dict[int, float] = {}
        self.period = PeriodBar(self)
        self.period.chosen.connect(self._set_period)
        self._picture: QPixmap | None = None
        self._pointer: QPointF | None = None
        self._layer: Layer | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(360, 150)

    def show_figure(self, figure: Figure | None) -> None:
        """Show a figure, or none. The zoom stays if it is a new version of the same one."""
        if zoom.identity(figure) != zoom.identity(self.figure):
            self.zooms, self.cursors = {}, {}
        self.period.end()
        self.figure = figure
        self.setAccessibleName(say(figure.title) if figure else "")
        self._redraw()
        self.tools_changed.emit()

    def as_shown(self) -> Figure | None:
        """The figure with its zoom, to be copied or saved."""
        return self.figure and zoom.zoomed(self.figure, self.zooms)

    def reset_zoom(self) -> None:
        self.zooms = {}
        self._redraw()

    # The tools

    @property
    def editor(self) -> FigureEditor | None:
        """Where the edits of this figure are kept, if it can be edited."""
        editor = FigureEditor.of(self)
        return editor if editor and self.figure and editor.has_result else None

    @property
    def offers_cursor(self) -> bool:
        return any(map(readable_curves, zoom.plots_of(self.figure)))

    @property
    def offers_period(self) -> bool:
        editor = FigureEditor.of(self)
        return bool(editor and editor.takes_period and days_drawn(zoom.plots_of(self.figure)))

    @property
    def offers_fits(self) -> bool:
        return bool(self.figure and paper_of(self.figure) and self.editor)

    def toggle_cursor(self) -> None:
        """Put a cursor in the middle of each plot that has curves, or take them away."""
        shown, self.cursors = self.cursors, {}
        for index, frame in enumerate([] if shown else self._fresh_frames()):
            if readable_curves(frame.plot):
                self._move_cursor(index, frame.area.center().x())
        self._show_tools()

    def toggle_period(self) -> None:
        if self.period.days is None and (days := days_drawn(zoom.plots_of(self.figure))):
            self.period.begin(days)
        else:
            self.period.end()
        self._show_tools()

    def lay_fits(self) -> None:
        if self.figure and (editor := self.editor):
            editor.choose_fits(self.figure)

    def edit(self, place: QPointF | None = None, adds_note: bool = False) -> None:
        """Open the dialog on the plot at a pixel, by default on the first one."""
        figure, editor, frames = self.figure, self.editor, self._fresh_frames()
        if not (figure and editor):
            return
        index = 0 if place is None else self._plot_near(place)
        frame = frames[index] if frames else None
        dialog = FigureDialog(self, figure, editor.edits_of(figure), index, frame)
        if adds_note:
            dialog.add_remark(place)
        elif place is not None:
            dialog.start_at(place)
        if dialog.exec():
            editor.save(figure, dialog.edits)
        dialog.deleteLater()

    def _show_tools(self) -> None:
        self._gestures()
        self._cover()
        self.update()
        self.tools_changed.emit()

    def _move_cursor(self, index: int, pixel: float) -> None:
        if self.figure:
            value = rounded_value(self.frames[index].x, pixel)
            linked = zoom.linked_plots(self.figure, index)
            self.cursors |= {n: value for n in linked if readable_curves(self.frames[n].plot)}

    def _set_period(self, values: Mapping[str, Any]) -> None:
        self.toggle_period()
        self.reset_zoom()
        if editor := FigureEditor.of(self):
            editor.set_period(values)

    def _keep_zoom(self) -> None:
        if self.figure and (editor := self.editor):
            edits = zoom.with_zoom_kept(editor.edits_of(self.figure), self.figure, self.zooms)
            editor.save(self.figure, edits)

    # Painting

    def _redraw(self) -> None:
        self._picture = None
        self.update()

    def _fresh_frames(self) -> list[Frame]:
        """The frames, once the figure is painted off screen. Readings are then drawn over it."""
        ratio = self.devicePixelRatioF()
        if self._picture is None or self._picture.size() != self.size() * ratio:
            self._picture, self.frames = QPixmap(self.size() * ratio), []
            self._picture.setDevicePixelRatio(ratio)
            if figure := self.as_shown():
                with QPainter(self._picture) as painter:
                    area, theme = QRectF(self.rect()), screen_theme()
                    self.frames = paint_titled_figure(painter, area, figure, language(), theme)
            self._cover()
        return self.frames

    def paintEvent(self, event: QPaintEvent) -> None:
        frames = self._fresh_frames()
        if self.figure is None or self._picture is None:
            return
        with QPainter(self) as painter:
            painter.setOpacity(1 if self.isEnabled() else 0.35)
            painter.drawPixmap(0, 0, self._picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            theme = screen_theme().for_figure(self.figure)
            for number, value in self.cursors.items():
                if frames[number].x.shows(value):
                    paint_cursor(painter, frames[number], value, theme)
            if self._pointer and (index := self._frame_at(self._pointer)) is not None:
                paint_crosshair(painter, frames[index], self._pointer, theme)

    # Gestures

    def _gestures(self) -> Layer:
        """The layer, made when the pointer first comes, so that no figure waits for pyqtgraph."""
        if self._layer is None:
            from fiabstudio.gui.analysis.figure_layer import Layer

            self._layer = Layer(self)
            self._layer.zoomed.connect(self._zoom)
            self._layer.clicked.connect(self._click)
            self._layer.moved.connect(self._move)
            self._cover()
        return self._layer

    def _cover(self) -> None:
        """Tell the layer where the plots and the handles now are."""
        if self._layer is None:
            return
        handles = annotation_handles(self.frames) if self.editor else {}
        for index, frame in enumerate(self.frames):
            if index in self.cursors and frame.x.shows(self.cursors[index]):
                at = frame.x.pixel(self.cursors[index])
                handles[Handle("cursor", index)] = QRectF(at, 0, 0, 0)
            if self.period.days and frame.x.axis.scale == "date":
                left, right = frame.x.pixels(self.period.days).tolist()
                handles[Handle("period", index)] = QRectF(left, 0, right - left, 0)
        self.period.move(max(0, (self.width() - self.period.width()) // 2), 0)
        self._layer.cover([frame.area for frame in self.frames], handles)

    def _zoom(self, index: int, view: QRectF) -> None:
        if self.figure:
            linked = zoom.linked_plots(self.figure, index)
            self.zooms = zoom.with_view(self.zooms, self.frames[index], linked, index, view)
            self._redraw()

    def _click(self, place: QPointF) -> None:
        if (row := self._row_at(place)) is not None:
            self.row_chosen.emit(row)
        elif (item := self._item_at(place)) is not None:
            self.item_chosen.emit(item)
        elif (index := self._frame_at(place)) is not None and index in self.cursors:
            self._move(Handle("cursor", index), QRectF(place, place), True)

    def _move(self, handle: Handle, place: QRectF, dropped: bool) -> None:
        """Follow a handle. An annotation becomes an edit, and one undo step, once it is let go."""
        frame = self.frames[handle.plot]
        if handle.kind == "cursor":
            self._move_cursor(handle.plot, place.left())
        elif handle.kind == "period":
            # A second more, so that an end that was not moved stays on its day.
            self.period.select(*(frame.x.value_at(x) + 1 for x in (place.left(), place.right())))
        elif self.figure and (editor := self.editor):
            edits = editor.edits_of(self.figure)
            own = edits.of_plot(self.figure, handle.plot)
            self._preview(
                edits.with_plot(with_handle_at(own, frame, handle, place.topLeft())), dropped
            )
            return
        self._cover()
        self.update()

    def _preview(self, edits: FigureEdits, save: bool) -> None:
        if self.figure and (editor := self.editor):
            self.figure = edited_figure(self.figure, edits)
            self._redraw()
            if save:
                editor.save(self.figure, edits)

    def _pass_on(self, event: QMouseEvent | QWheelEvent) -> None:
        self._fresh_frames()
        self._gestures().take(event)
        event.accept()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._pass_on(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = None if event.buttons() else event.position()
        self._pass_on(event)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._pass_on(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if (item := self._item_at(event.position())) is not None:
            self.item_opened.emit(item)
        elif self.editor:
            self.edit(event.position())
        else:
            self.reset_zoom()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._pass_on(event)
        else:
            event.ignore()  # the page scrolls

    def leaveEvent(self, event: QEvent) -> None:
        self._pointer = None
        if self._layer:
            self._layer.take(event)
        self.update()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu, place = QMenu(self), QPointF(event.pos())
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if (row := self._row_at(place)) is not None:
            menu.addAction(tr("Show the row"), lambda: self.row_chosen.emit(row))
            menu.addAction(tr("Exclude this row"), lambda: self.row_excluded.emit(row))
            menu.addSeparator()

        editable, in_plot = self.editor is not None, self._frame_at(place) is not None
        for offered, text, action in (
            (editable, EDIT, lambda: self.edit(place)),
            (editable and in_plot, msg("Add a note here…"), lambda: self.edit(place, True)),
            (editable and self.zooms, msg("Keep this zoom in the project"), self._keep_zoom),
            (self.offers_fits, LAY, self.lay_fits),
            (self.offers_cursor, CURSOR, self.toggle_cursor),
            (self.offers_period, PERIOD, self.toggle_period),
        ):
            if offered:
                entry = menu.addAction(say(text), action)
                entry.setCheckable(text in (CURSOR, PERIOD))
                entry.setChecked(bool(self.cursors if text == CURSOR else self.period.days))
        if self.zooms:
            menu.addAction(tr("Reset the zoom"), self.reset_zoom)
        menu.addSeparator()
        self.menu_opening.emit(menu)
        menu.popup(event.globalPos())

    # What is where

    def _frame_at(self, place: QPointF) -> int | None:
        """The index of the plot at a pixel."""
        for index, frame in enumerate(self.frames):
            if frame.area.adjusted(-3, -3, 3, 3).contains(place):
                return index
        return None

    def _plot_near(self, place: QPointF) -> int:
        """The index of the plot whose area, or whose axes on its left and under it, are nearest."""
        areas = [frame.area.adjusted(-45, -20, 0, 40) for frame in self.frames]
        gaps = [
            max(area.left() - place.x(), place.x() - area.right(), 0)
            + max(area.top() - place.y(), place.y() - area.bottom(), 0)
            for area in areas
        ]
        return gaps.index(min(gaps)) if gaps else 0

    def _row_at(self, place: QPointF) -> int | None:
        index = self._frame_at(place)
        point = None if index is None else nearest_point(self.frames[index], place)
        return point.row if point else None

    def _item_at(self, place: QPointF) -> int | None:
        if (index := self._frame_at(place)) is None:
            return None
        point = nearest_point(self.frames[index], place)
        return point.item if point else bar_at(self.frames[index], place)
