"""The dialog in which a figure is edited."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Literal

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QLayout,
    QLineEdit,
    QWidget,
)

from fiabstudio.charts.frame import Frame
from fiabstudio.charts.plot import rulers_of
from fiabstudio.charts.scales import Ruler, inverse, transform
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.figure_fields import (
    ColourPicker,
    LineRow,
    RemarkRow,
    ValueField,
    text_field,
)
from fiabstudio.gui.state.wording import caption, say
from fiabstudio.project.figure_edits import AxisEdits, FigureEdits, Part, parts_of
from fiabstudio.results.figure import Band, Figure, Ink, Markers, Plot, Remark, Rug
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Text, msg

_LEGENDS = (("above", msg("Above")), ("below", msg("Below")), ("none", msg("Hidden")))
_PARTS: dict[Part, Text] = {
    "bands": msg("Confidence bands"),
    "parameters": msg("Parameters"),
    "shape": msg("β scale"),
    "guides": msg("Reading lines"),
}
_SET_ASIDE = msg(
    "Some edits were made when an axis had another unit or measure. They are kept, and come back "
    "with it."
)


class _AxisFields:
    """The title and the ends of one axis, given its ruler as the analysis made it."""

    def __init__(self, name: str, about: Text, ruler: Ruler, edits: AxisEdits) -> None:
        self._ruler = ruler
        low, high = inverse(ruler.axis.scale, [ruler.low, ruler.high]).tolist()
        self.label = text_field(f"{name}-label", about, edits.label, ruler.axis.label)
        self._low = ValueField(f"{name}-low", msg("Minimum"), ruler, edits.low, low)
        self._high = ValueField(f"{name}-high", msg("Maximum"), ruler, edits.high, high)
        self.parts: list[QWidget] = [widgets.label(about, wrap=False), self.label]
        if not ruler.axis.names:
            self.parts += [self._low, self._high]
        for end in (self._low, self._high):
            end.setFixedWidth(end.fontMetrics().averageCharWidth() * 14)

    def edits(self, new_lines: Sequence[float]) -> AxisEdits:
        """What was typed. An end left empty moves out as far as a new line needs."""
        ruler, low, high = self._ruler, self._low.value(), self._high.value()
        start = ruler.low if low is None else transform(ruler.axis.scale, low)
        end = ruler.high if high is None else transform(ruler.axis.scale, high)
        if start >= end:
            problem = msg(
                "On “{axis}”, the minimum must be below the maximum.", axis=ruler.axis.label
            )
            raise InputError(problem)

        scale = ruler.axis.scale
        places = transform(scale, new_lines)
        first, last = places.min(initial=float(start)), places.max(initial=float(end))
        margin = 0.04 * (last - first)
        if low is None and first < start:
            low = float(inverse(scale, first - margin))
        if high is None and last > end:
            high = float(inverse(scale, last + margin))
        return AxisEdits(self.label.text().strip(), low, high)


class FigureDialog(QDialog):
    """The fields of a figure, and of its plot at `index`, whose `frame` is None for a diagram.

    Once it is accepted, `edits` holds the outcome.
    """

    def __init__(
        self, parent: QWidget, figure: Figure, edits: FigureEdits, index: int, frame: Frame | None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(say(msg("Edit the figure")))
        self.edits, self._frame = edits, frame
        self._figure, self._index = figure.unedited or figure, index
        self._names: dict[str, QLineEdit] = {}
        self._colours: dict[Ink, ColourPicker] = {}
        self._shown: dict[Part, QCheckBox] = {}
        self._rows: list[LineRow | RemarkRow] = []
        self._row_list = widgets.column(spacing=4)

        self._title = text_field("figure-title", msg("Title"), edits.title, self._figure.title)
        self._monochrome = QCheckBox(caption(msg("Black and white")))
        self._monochrome.setObjectName("figure-monochrome")
        self._monochrome.setChecked(edits.monochrome)
        self._legend = widgets.Picker(_LEGENDS, "figure-legend")
        self._legend.setAccessibleName(say(msg("Legend")))
        self._legend.select(edits.legend)

        parts: list[QWidget | QLayout] = [self._titles_and_axes()]
        if frame:
            if edits.has_set_aside(figure, index):
                parts.append(widgets.label(_SET_ASIDE, faint=True))
            if parts_of(figure):
                parts.append(self._parts())
            parts += [self._series(), self._annotations(frame)]
        else:
            parts.append(self._monochrome)
        content = widgets.holder(widgets.column(*parts, None, margin=2, spacing=14))
        self._scroll = widgets.scrolling(content)
        self._problem = widgets.error_label()
        self.setLayout(widgets.column(self._scroll, self._problem, self._buttons(), margin=12))
        size = content.sizeHint()
        self.resize(max(640, size.width() + 50), min(600, size.height() + 130))

    def _titles_and_axes(self) -> QLayout:
        grid = QGridLayout()
        grid.setColumnStretch(1, 1)
        grid.addWidget(widgets.label(msg("Title"), wrap=False), 0, 0)
        grid.addWidget(self._title, 0, 1, 1, 3)
        plot = self._figure.plots[self._index]
        if not isinstance(plot, Plot):
            return grid

        own = self.edits.of_plot(self._figure, self._index)
        self._plot_title = text_field("plot-title", msg("This plot"), own.title, plot.title)
        if plot.title or len(self._figure.plots) > 1:
            grid.addWidget(widgets.label(msg("This plot"), wrap=False), 1, 0)
            grid.addWidget(self._plot_title, 1, 1, 1, 3)
        for column, heading in ((2, msg("Minimum")), (3, msg("Maximum"))):
            grid.addWidget(widgets.label(heading, faint=True, wrap=False), 2, column)

        across, up = rulers_of(plot)
        self._x = _AxisFields("x", msg("Horizontal axis"), across, own.x)
        self._y = _AxisFields("y", msg("Vertical axis"), up, own.y)
        for row, fields in enumerate((self._x, self._y), 3):
            for column, part in enumerate(fields.parts):
                grid.addWidget(part, row, column)
        return grid

    def _parts(self) -> QLayout:
        """A box to tick for each part of the figure that can be hidden."""
        for part in filter(parts_of(self._figure).__contains__, _PARTS):
            self._shown[part] = box = QCheckBox(caption(_PARTS[part]))
            box.setObjectName(f"show-{part}")
            box.setChecked(part not in self.edits.hidden)
        heading = widgets.label(msg("Display"), bold=True, wrap=False)
        return widgets.row(heading, *self._shown.values(), None, spacing=14)

    def _series(self) -> QLayout:
        """A line for each entry of the legend. Series of one ink share a colour."""
        grid, labels = QGridLayout(), dict(self.edits.labels)
        grid.setColumnStretch(0, 1)
        plots = (plot for plot in self._figure.plots if isinstance(plot, Plot))
        drawn = [series for plot in plots for series in plot.series]
        drawn.sort(key=lambda series: (not series.label, isinstance(series, Band | Rug)))
        for series in drawn:
            key, row = str(series.label), grid.rowCount()
            if key and key not in self._names:
                name = f"legend-{len(self._names)}"
                self._names[key] = text_field(name, series.label, labels.get(key, ""), series.label)
                grid.addWidget(self._names[key], row, 0)
            elif series.ink not in self._colours:
                unnamed = msg("Marks without a name") if not key else series.label
                if key and isinstance(series, Markers):
                    unnamed = msg("Points of {name}", name=series.label)
                grid.addWidget(widgets.label(unnamed), row, 0)
            if series.ink not in self._colours:
                colour = dict(self.edits.colours).get(series.ink)
                self._colours[series.ink] = ColourPicker(f"colour-{len(self._colours)}", colour)
                grid.addWidget(self._colours[series.ink], row, 1)
        for picker in self._colours.values():
            picker.setDisabled(self.edits.monochrome)
            self._monochrome.toggled.connect(picker.setDisabled)

        heading = widgets.label(msg("Legend and colours"), bold=True, wrap=False)
        return widgets.column(widgets.row(heading, None, self._legend, self._monochrome), grid)

    def _annotations(self, frame: Frame) -> QLayout:
        own = self.edits.of_plot(self._figure, self._index)
        for line in own.lines:
            self._add_row(LineRow(frame, line.axis, line))
        for remark in own.remarks:
            self._add_row(RemarkRow(remark))

        top = widgets.row(widgets.label(msg("Lines and notes"), bold=True, wrap=False), None)
        if not frame.x.axis.names:
            add = partial(self._add_line, frame, "x")
            top.addWidget(widgets.button(msg("+ Vertical line"), add, "add-x-line"))
        if not frame.y.axis.names:
            add = partial(self._add_line, frame, "y")
            top.addWidget(widgets.button(msg("+ Horizontal line"), add, "add-y-line"))
        top.addWidget(widgets.button(msg("+ Note"), self.add_remark, "add-note"))
        return widgets.column(top, self._row_list)

    def _add_line(self, frame: Frame, axis: Literal["x", "y"]) -> None:
        self._focus_on(self._add_row(LineRow(frame, axis, None)))

    def add_remark(self, corner: QPointF | None = None) -> None:
        """Start a note at a pixel; by default near the top, or by the shortest bars."""
        if frame := self._frame:
            area, step = frame.area, len(self._rows) % 6
            if corner is None and frame.y.axis.names:  # bars shorten downwards, which leaves room
                corner = area.bottomRight() - QPointF(area.width() / 2.5, 28 + 26 * step)
            corner = corner or area.topLeft() + QPointF(area.width() / 3, 10 + 26 * step)
            x, y = frame.x.value_at(corner.x()), frame.y.value_at(min(corner.y(), area.bottom()))
            self._focus_on(self._add_row(RemarkRow(Remark(x, y, ""))))

    def _add_row(self, row: LineRow | RemarkRow) -> QWidget:
        self._rows.append(row)
        self._row_list.addWidget(row)
        row.show()
        return row.first

    def _focus_on(self, field: QWidget) -> None:
        field.setFocus()
        if content := self._scroll.widget():
            content.adjustSize()
        self._scroll.ensureWidgetVisible(field)

    def start_at(self, place: QPointF) -> None:
        """Put the caret in the field of what lies at a pixel: an axis, a note, or the title."""
        field: QWidget = self._title
        if frame := self._frame:
            notes = [row.first for row in self._rows if isinstance(row, RemarkRow)]
            if place.y() > frame.area.bottom():
                field = self._x.label
            elif place.x() < frame.area.left():
                field = self._y.label
            field = next((notes[n] for n, at in frame.remarks.items() if at.contains(place)), field)
        field.setFocus()

    def _buttons(self) -> QWidget:
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        restore = widgets.button(msg("Restore the original"), self._restore, "figure-restore")
        buttons.addButton(restore, QDialogButtonBox.ButtonRole.ResetRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        return buttons

    def _restore(self) -> None:
        self.edits = FigureEdits()
        super().accept()

    def accept(self) -> None:
        """Close, unless a field holds a mistake, which is then explained."""
        try:
            self.edits = self._typed()
        except InputError as error:
            widgets.show_text(self._problem, error.message)
        else:
            super().accept()

    def _typed(self) -> FigureEdits:
        names = dict(self.edits.labels) | {k: v.text().strip() for k, v in self._names.items()}
        colours = dict(self.edits.colours) | {k: v.colour for k, v in self._colours.items()}
        shown = dict.fromkeys(self.edits.hidden, False)
        shown |= {part: box.isChecked() for part, box in self._shown.items()}
        edits = replace(
            self.edits,
            hidden=tuple(part for part, is_shown in shown.items() if not is_shown),
            title=self._title.text().strip(),
            legend=self._legend.value(),
            monochrome=self._monochrome.isChecked(),
            labels=tuple((key, name) for key, name in names.items() if name),
            colours=tuple((ink, colour) for ink, colour in colours.items() if colour is not None),
        )
        if self._frame is None:
            return edits

        lines = [line for row in self._rows if isinstance(row, LineRow) and (line := row.line())]
        remarks = (row.remark() for row in self._rows if isinstance(row, RemarkRow))
        before = edits.of_plot(self._figure, self._index)
        new = [line for line in lines if line not in before.lines]
        own = replace(
            before,
            title=self._plot_title.text().strip(),
            x=self._x.edits([line.value for line in new if line.axis == "x"]),
            y=self._y.edits([line.value for line in new if line.axis == "y"]),
            lines=tuple(lines),
            remarks=tuple(filter(None, remarks)),
        )
        return edits if own == before else edits.with_plot(own)
