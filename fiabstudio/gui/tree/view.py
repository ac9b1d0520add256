"""The picture of a tree in the editor: what is folded, selected, lit and in sight."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPen, QTransform
from PySide6.QtWidgets import QGraphicsScene

from fiabstudio.charts.text import CENTRE, write
from fiabstudio.charts.theme import font_of
from fiabstudio.charts.tree.layout import Layout, Spot, lay_out
from fiabstudio.charts.tree.painter import TreePainter, extent_of, foot_of, outline_of
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Node
from fiabstudio.gui.drawing.view import DrawingView
from fiabstudio.gui.state.wording import language
from fiabstudio.gui.tree.folding import folded_at_first, gates_above
from fiabstudio.project import tree_edits as edits
from fiabstudio.project.tree_edits import TOP, Seat
from fiabstudio.results.figure import TreeSketch
from fiabstudio.support.language import msg

_DRAFT = " "  # no typed name is blank
_READABLE_SCALE = 0.7
_SMALLEST_SCALE_WITH_HANDLES = 0.3
_ROOM_FOR_HINT = 44


class TreeView(DrawingView):
    """Shows a tree, laid out automatically.

    It has no item for each event, and paints only what is in sight, so that thousands stay quick.
    `draft` is the seat of an event whose name is being typed, and that the tree does not hold yet.
    """

    selection_changed = Signal()
    moved = Signal()  # the picture, within the view

    def __init__(self) -> None:
        super().__init__(msg("Fault tree"))
        self.layout_shown = Layout()
        self.spots: dict[Seat, Spot] = {}
        self.draft: Seat | None = None
        self.sketch = TreeSketch(FaultTree())
        self._shown = self.tree
        self._seat: Seat | None = TOP
        self._folded: set[str] = set()
        self._opened_to_light: set[str] = set()
        self._drop_target: Spot | None = None
        self._painter = TreePainter(self.sketch, self.layout_shown, language(), self.theme)
        self.setScene(QGraphicsScene(self))

    @property
    def tree(self) -> FaultTree:
        return self.sketch.tree

    @property
    def selected(self) -> Spot | None:
        return self.spots.get(self._seat) if self._seat else None

    @property
    def selected_node(self) -> Node | None:
        spot = self.selected
        return self.tree.by_name.get(spot.name) if spot else None

    def extent(self) -> QRectF:
        if not self.spots:
            return QRectF()
        return extent_of(self.layout_shown).adjusted(0, 0, 0, _ROOM_FOR_HINT)

    def show_sketch(self, sketch: TreeSketch) -> None:
        """Show a tree. Gates unfold for as long as an event under them is lit."""
        before, self.sketch = self.sketch, sketch
        if not before.tree.nodes:
            self._folded = folded_at_first(sketch.tree)
        if sketch.tree is not before.tree:
            self.draft = None
        if sketch.lit != before.lit:
            self._opened_to_light = gates_above(sketch.tree, sketch.lit, self._folded)

        if sketch.tree is before.tree and sketch.lit == before.lit:
            self._prepare_painter()
            return
        self._lay_out()
        if sketch.lit and sketch.lit != before.lit:
            self._show_lit()

    def show_draft(self, seat: Seat | None) -> None:
        """Make room for a new event at a seat, and select it; or give that room up."""
        if seat is not None:
            edits.add(self.tree, seat, BasicEvent(_DRAFT))  # raises if it cannot go there
            self._seat = seat
            self._unfold_to(seat.gate)
        self.draft = seat
        self._lay_out()
        self._show_selection()

    def select(self, seat: Seat | None, scroll: bool = True) -> None:
        """Select what is at a seat, unfolding and scrolling to it if need be."""
        self._seat = seat
        if seat is not None and seat not in self.spots:
            self._unfold_to(seat.gate)
            self._lay_out()
        self._show_selection(scroll)

    def select_name(self, name: str) -> None:
        """Select an event where it first comes, or a gate where it is developed."""
        self._folded -= gates_above(self.tree, [name], self._folded)
        self._lay_out()
        self.select(next(spot.seat for spot in self.layout_shown.spots if spot.name == name))

    def _unfold_to(self, gate: str) -> None:
        if self._folded:
            self._folded -= {gate, *gates_above(self.tree, [gate], self._folded)}

    def can_fold(self, spot: Spot) -> bool:
        return not spot.is_transfer and bool(self._shown.inputs_of(spot.name))

    def toggle_fold(self, spot: Spot) -> None:
        if not self.can_fold(spot):
            return
        self._opened_to_light.discard(spot.name)
        self._folded = self._folded | {spot.name} if spot.inputs else self._folded - {spot.name}
        self._seat = spot.seat
        self._lay_out()
        for each in self.spots[spot.seat].inputs[:1] if spot.seat in self.spots else ():
            self.ensureVisible(outline_of(each), 10, 10)
        self._show_selection()

    def fold_all(self, folded: bool) -> None:
        """Fold every gate under the top, or unfold them all."""
        self._opened_to_light = set()
        self._folded = {gate.name for gate in self.tree.gates if folded} - {self.tree.top}
        self._keeps_all_in_sight = True
        self._lay_out()
        self._show_selection()

    def _lay_out(self) -> None:
        """Place the spots anew, keeping the selection, or else its gate, still on screen."""
        before, tree = self.spots, self.tree
        self._shown = edits.add(tree, self.draft, BasicEvent(_DRAFT)) if self.draft else tree
        closed = self._folded - self._opened_to_light
        self.layout_shown = lay_out(
            self._shown, edits.roots(self._shown), lambda name: name not in closed
        )
        self.spots = {spot.seat: spot for spot in self.layout_shown.spots}
        self._drop_target = None
        self._prepare_painter()
        if not self.spots:
            return

        self.make_room_to_pan()
        anchor = self.selected or self.layout_shown.spots[0]
        while anchor.parent and anchor.seat not in before:
            anchor = anchor.parent
        if old := before.get(anchor.seat):
            self._scroll_by(foot_of(anchor) - foot_of(old))
        if self._keeps_all_in_sight and (not before or self.fitting_scale() >= _READABLE_SCALE):
            self.refit()
        self.moved.emit()

    def _scroll_by(self, shift: QPointF) -> None:
        keeps = self._keeps_all_in_sight
        self.pan((shift * -self.transform().m11()).toPoint())
        self._keeps_all_in_sight = keeps

    def _prepare_painter(self) -> None:
        shown = replace(self.sketch, tree=self._shown)
        self._painter = TreePainter(shown, self.layout_shown, language(), self.theme)
        self.viewport().update()

    def refit(self) -> None:
        """The whole tree if it can then be read, or else the part around the selection."""
        scale = max(self.fitting_scale(), _READABLE_SCALE)
        self.setTransform(QTransform.fromScale(scale, scale))
        extent, sight = self.extent(), self.in_sight
        spot = self.selected or self.layout_shown.spots[0]
        slack = max(extent.width() - sight.width(), 0) / 2
        middle = extent.center().x()
        x = min(max(foot_of(spot).x(), middle - slack), middle + slack)
        self.centerOn(x, sight.height() / 2 - 4)  # a tree hangs from the top of the view
        self.ensureVisible(outline_of(spot), 4, 4)
        self.moved.emit()

    def _show_selection(self, scroll: bool = True) -> None:
        if scroll and (spot := self.selected) and self.isVisible():
            needed = outline_of(spot).adjusted(0, 0, 0, _ROOM_FOR_HINT)
            if not self.in_sight.contains(needed):
                self.ensureVisible(needed, 40, 4)
        self.viewport().update()
        self.selection_changed.emit()

    def _show_lit(self) -> None:
        """Bring each lit event into sight once, zooming out if they are far apart."""
        firsts = {spot.name: spot for spot in reversed(self.layout_shown.spots)}
        area = QRectF()
        for name in self.sketch.lit & firsts.keys():
            area |= outline_of(firsts[name])
        if area.isNull() or self.in_sight.contains(area):
            return
        room = self.viewport().size()
        scale = min(_READABLE_SCALE, 0.95 * room.width() / area.width())
        scale = min(scale, 0.9 * room.height() / area.height())
        self.setTransform(QTransform.fromScale(scale, scale))
        self.centerOn(area.center())

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.moved.emit()

    def spot_at(self, point: QPointF) -> Spot | None:
        return next((s for s in self.layout_shown.spots if outline_of(s).contains(point)), None)

    def handle_of(self, spot: Spot) -> QRectF:
        """Where a gate is clicked to fold or unfold it."""
        handle = QRectF(0, 0, 16 if spot.inputs else 38, 16)
        handle.moveCenter(foot_of(spot) + QPointF(0, 1))
        return handle

    def mark_drop_target(self, spot: Spot | None) -> None:
        self._drop_target = spot
        self.viewport().update()

    def drawBackground(self, painter: QPainter, area: QRectF | QRect) -> None:
        area, scale = QRectF(area), self.transform().m11()
        painter.fillRect(area, QColor(self.theme.background))
        self._paint_selection(painter)
        self._painter.paint(painter, area, scale)
        if scale >= _SMALLEST_SCALE_WITH_HANDLES:
            for spot in filter(self.can_fold, self.layout_shown.spots):
                if area.intersects(handle := self.handle_of(spot)):
                    self._paint_handle(painter, spot, handle)

    def _paint_selection(self, painter: QPainter) -> None:
        """Frame the selected spot, and more faintly the other spots of the same event."""
        selected = self.selected
        for spot in self.layout_shown.spots:
            if spot is selected or spot is self._drop_target:
                painter.setPen(QPen(self.theme.colour(0 if spot is selected else 2), 2))
            elif selected and spot.name == selected.name:
                painter.setPen(QPen(self.theme.colour(0), 1, Qt.PenStyle.DotLine))
            else:
                continue
            painter.setBrush(self.theme.colour(0, 0.07))
            painter.drawRoundedRect(outline_of(spot), 6, 6)

    def _paint_handle(self, painter: QPainter, spot: Spot, handle: QRectF) -> None:
        theme, is_open = self.theme, bool(spot.inputs)
        painter.setPen(QPen(QColor(theme.frame), 1))
        painter.setBrush(QColor(theme.background) if is_open else theme.colour(0))
        painter.drawRoundedRect(handle.adjusted(1, 1, -1, -1), 7, 7)
        painter.setFont(font_of(12, bold=True))
        text = "−" if is_open else f"+{len(self._shown.inputs_of(spot.name))}"
        write(painter, handle, text, theme.faint_text if is_open else theme.background, CENTRE)
