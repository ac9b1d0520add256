"""The view that every canvas is built on: zoom, pan, gestures and hints."""

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QDropEvent,
    QMouseEvent,
    QPainter,
    QPen,
    QResizeEvent,
    QSinglePointEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QGraphicsView

from fiabstudio.charts.theme import font_of
from fiabstudio.gui.analysis.figure_view import screen_theme
from fiabstudio.gui.drawing.gestures import Gesture, Panning
from fiabstudio.gui.state.wording import say
from fiabstudio.support.language import Message

ZOOM_IN, ZOOM_OUT = 1.25, 0.8
_SMALLEST_SCALE, _LARGEST_SCALE = 0.02, 4.0
_ROOM_TO_PAN = 20_000  # around the drawing, in units of the scene


class DrawingView(QGraphicsView):
    """The view in which a model is drawn.

    It changes nothing itself: it sends `edited`, and is then shown the new drawing. Until the user
    zooms or pans, it keeps the whole drawing in sight.
    """

    edited = Signal(object, object, object)  # the action, the new drawing, the gesture

    def __init__(self, title: Message) -> None:
        super().__init__()
        self.theme = screen_theme()
        self.setObjectName("canvas")
        self.setAccessibleName(say(title))
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAcceptDrops(True)
        self.setMinimumSize(280, 120)

        self._gesture = self.resting_gesture()
        self._keeps_all_in_sight = True

    def extent(self) -> QRectF:
        """The rectangle that holds the drawing, in the scene; a null one while there is none."""
        raise NotImplementedError

    def resting_gesture(self) -> Gesture:
        """The gesture in force when there is no other."""
        return Gesture()

    def press(self, event: QMouseEvent) -> None:
        """Answer a press of the mouse that does not pan."""

    def hint(self) -> Message | None:
        """What to do next, written at the foot of the view."""
        return None

    def edit(self, action: Message, drawing: object, gesture: object = None) -> None:
        """Ask for the drawing to be replaced, as an undo step named `action`."""
        self.edited.emit(action, drawing, gesture)

    @property
    def in_sight(self) -> QRectF:
        return self.mapToScene(self.viewport().rect()).boundingRect()

    def scene_point(self, event: QSinglePointEvent | QDropEvent) -> QPointF:
        """Where an event took place, in the scene."""
        return self.mapToScene(event.position().toPoint())

    def make_room_to_pan(self) -> None:
        room = _ROOM_TO_PAN
        self.setSceneRect(self.sceneRect() | self.extent().adjusted(-room, -room, room, room))

    def fitting_scale(self) -> float:
        """The scale at which the whole drawing fits the view, at no more than its natural size."""
        extent, room = self.extent().adjusted(-10, 0, 10, 0), self.viewport().size()
        return min(1.0, room.width() / extent.width(), room.height() / max(extent.height(), 1))

    def show_all(self) -> None:
        """Fit the whole drawing in the view."""
        scale = max(self.fitting_scale(), _SMALLEST_SCALE)
        self.setTransform(QTransform.fromScale(scale, scale))
        self.centerOn(self.extent().center())
        self._keeps_all_in_sight = True

    def refit(self) -> None:
        """Frame the drawing anew, since it or the view has changed size."""
        self.show_all()

    def zoom(self, factor: float, around: QPoint | None = None) -> None:
        """Zoom by a factor, keeping still the pixel `around`, by default the centre."""
        around = around or self.viewport().rect().center()
        anchor = self.mapToScene(around)
        scale = min(max(self.transform().m11() * factor, _SMALLEST_SCALE), _LARGEST_SCALE)
        self.setTransform(QTransform.fromScale(scale, scale))
        self.pan(around - self.mapFromScene(anchor))

    def pan(self, shift: QPoint) -> None:
        """Move the drawing in the view by so many pixels."""
        self._keeps_all_in_sight = False
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() - shift.x())
        self.verticalScrollBar().setValue(self.verticalScrollBar().value() - shift.y())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._keeps_all_in_sight and not self.extent().isNull():
            self.refit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier or event.pixelDelta().isNull():
            self.zoom(1.0015 ** event.angleDelta().y(), event.position().toPoint())
        else:  # two fingers on a touchpad
            self.pan(event.pixelDelta())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        left = event.button() == Qt.MouseButton.LeftButton
        alt = event.modifiers() & Qt.KeyboardModifier.AltModifier
        if event.button() == Qt.MouseButton.MiddleButton or (left and alt):
            self._gesture = Panning(self, event.position().toPoint(), interrupted=self._gesture)
        else:
            self.press(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._gesture.move(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.end_gesture().release(event)

    def end_gesture(self) -> Gesture:
        """Go back to rest, and return the gesture that was under way."""
        gesture, self._gesture = self._gesture, self.resting_gesture()
        self.viewport().update()
        return gesture

    def drawForeground(self, painter: QPainter, area: QRectF | QRect) -> None:
        if (line := self._gesture.pending_link()) is not None:
            painter.setPen(QPen(self.theme.colour(0), 2, Qt.PenStyle.DashLine))
            painter.drawLine(line)
        elif hint := self.hint():
            self._draw_hint(painter, say(hint))

    def _draw_hint(self, painter: QPainter, hint: str) -> None:
        painter.resetTransform()
        painter.setFont(font_of(12))
        alignment = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
        flags = alignment | Qt.TextFlag.TextWordWrap
        area = self.viewport().rect().adjusted(10, 10, -10, -4)
        behind = painter.boundingRect(area, flags, hint).adjusted(-6, -2, 6, 4)
        painter.fillRect(behind, QColor(self.theme.background))
        painter.setPen(QColor(self.theme.faint_text))
        painter.drawText(area, flags, hint)
