"""The editors of the simple kinds of option, and the base class of all editors."""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from fiabstudio.analyses.declaration import option_kinds as kinds
from fiabstudio.analyses.declaration.options import Option
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.typed_times import number_and_unit
from fiabstudio.gui.state.wording import caption, language, say, tooltip
from fiabstudio.project.document import Project
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import LOCALES, formats, msg
from fiabstudio.support.language.messages import Text
from fiabstudio.support.units import UNITS, conversion


@dataclass(frozen=True)
class EditorContext:
    """What an editor may need besides its own value. `unfolded` is "More options"."""

    project: Project
    study_id: int
    options: Any
    sheet: Sheet | None
    unfolded: bool


class Editor(QWidget):
    """The widget that edits one option of an analysis.

    `edited` carries a value that the option's kind has yet to check. A `wide` editor takes the
    whole width of the panel, with no label beside it.
    """

    edited = Signal(object)
    wide = False

    def __init__(self, option: Option) -> None:
        super().__init__()
        self.option = option

    def show_value(self, value: Any, context: EditorContext) -> None:
        """Show the option's value in force."""
        raise NotImplementedError

    def show_unit(self, unit: str, currency: str = "") -> None:
        """Show the latest result's unit if this option is a time, or its currency if money."""

    def _hold(self, main: QWidget, *others: QWidget) -> None:
        """Lay out widgets in a row. The first takes the option's name and the focus."""
        main.setObjectName(f"option-{self.option.flag}")
        main.setAccessibleName(say(self.option.label))
        self.setLayout(widgets.row(main, *others, spacing=4))
        self.setFocusProxy(main)


def number_text(value: float | None) -> str:
    """A number for a field, with all its digits and the language's decimal mark."""
    return "" if value is None else formats.format_exact(value, language())


def typed_number(text: str) -> str:
    """The text with a point for the language's own decimal mark, and no point for thousands."""
    if "/" in text:
        return "/".join(map(typed_number, text.split("/")))
    locale = LOCALES[language()]
    if locale.thousands == "." and re.fullmatch(r"\s*[-−]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?\s*", text):
        text = text.replace(".", "")
    return text.replace(locale.decimal, ".")


class ChoiceEditor(Editor):
    """A drop-down list."""

    def __init__(self, option: Option, kind: kinds.Choice) -> None:
        super().__init__(option)
        self._picker = widgets.Picker(kind.labels.items())
        self._picker.picked.connect(self.edited)
        self._hold(self._picker)

    def show_value(self, value: str, context: EditorContext) -> None:
        self._picker.select(value)


class ChoicesEditor(Editor):
    """Boxes to tick: the usual choices in two columns, and the others under "More"."""

    wide = True

    def __init__(self, option: Option, kind: kinds.Choices) -> None:
        super().__init__(option)
        self._usual = list(kind.labels)[: kind.usual]
        self._boxes = {key: QCheckBox(caption(text)) for key, text in kind.labels.items()}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)

        self._more = widgets.Fold(msg("More"))
        self._more.setObjectName(f"option-{option.flag}-more")
        self._more.toggled.connect(self._show_boxes)

        usual_rows = (len(self._usual) + 1) // 2
        for index, (key, box) in enumerate(self._boxes.items()):
            box.setObjectName(f"option-{option.flag}-{key}")
            box.clicked.connect(self._emit)
            if key in self._usual:
                grid.addWidget(box, *divmod(index, 2))
            else:
                grid.addWidget(box, usual_rows + index, 0, 1, 2)
        if len(self._boxes) > len(self._usual):
            grid.addWidget(self._more, usual_rows, 0, 1, 2)

    def _emit(self) -> None:
        self.edited.emit([key for key, box in self._boxes.items() if box.isChecked()])

    def _show_boxes(self) -> None:
        for key, box in self._boxes.items():
            box.setVisible(key in self._usual or box.isChecked() or self._more.isChecked())

    def show_value(self, value: tuple[str, ...], context: EditorContext) -> None:
        for key, box in self._boxes.items():
            box.setChecked(key in value)
        self._show_boxes()

    def lock(self, keys: tuple[str, ...]) -> None:
        """Grey out the boxes of the choices that are made elsewhere."""
        for key, box in self._boxes.items():
            box.setEnabled(key not in keys)


class _QuantityEditor(Editor):
    """A field followed by its unit."""

    def __init__(self, option: Option, kind: kinds.Number, hint: Text) -> None:
        super().__init__(option)
        self._kind, self._entry = kind, widgets.Entry(hint=hint)
        self._suffix = widgets.label(wrap=False)
        self._suffix.setObjectName(f"option-{option.flag}-suffix")
        self._hold(self._entry, self._suffix)
        self.show_unit("")

    def show_unit(self, unit: str, currency: str = "") -> None:
        self._unit = unit if self._kind.time else ""
        symbol: Text = UNITS[unit].symbol if self._unit else ""
        if self._kind.money:
            symbol = currency
        widgets.show_text(self._suffix, "%" if self._kind.share else symbol)

    def _number(self, text: str) -> str:
        """A typed number. A time that states another unit is converted to the one shown."""
        if self._unit:
            with suppress(InputError, ValueError):  # the option then refuses the text, and says why
                number, unit = number_and_unit(text, self._unit)
                if unit != self._unit or number != text:
                    return f"{float(typed_number(number)) * conversion(unit, self._unit):.10g}"
        return typed_number(text)


class NumberEditor(_QuantityEditor):
    """A field for one number. A share is shown and typed as a percentage."""

    def __init__(self, option: Option, kind: kinds.Number) -> None:
        super().__init__(option, kind, kind.empty)
        self._entry.entered.connect(self._emit)

    def _emit(self, text: str) -> None:
        text = self._number(text).strip()
        # 0.9 typed for a confidence can only mean 90 %.
        is_fraction = self._kind.low >= 0.5 and text.startswith(("0.", "0,"))
        if self._kind.share and text and not is_fraction:
            text = text.removesuffix("%") + "%"
        self.edited.emit(text)

    def show_value(self, value: float | None, context: EditorContext) -> None:
        if self._kind.share and value is not None:
            value = round(100 * value, 10)  # 100 × 0.07 is not quite 7
        self._entry.show_value(number_text(value))


class ListEditor(_QuantityEditor):
    """A field for numbers separated by semicolons."""

    def __init__(self, option: Option, kind: kinds.Numbers) -> None:
        example = msg("e.g. 100; 500") if kind.each.high > 500 else msg("e.g. 10; 50")
        super().__init__(option, kind.each, example)
        self._entry.entered.connect(self._emit)

    def _emit(self, text: str) -> None:
        parts = text.replace(", ", ";").split(";")
        self.edited.emit([self._number(part) for part in parts if part.strip()])

    def show_value(self, value: tuple[float, ...], context: EditorContext) -> None:
        self._entry.show_value("; ".join(map(number_text, value)))


class AssignmentsEditor(Editor):
    """Values for some of a set of names, typed one at a time and listed below."""

    def __init__(self, option: Option, kind: kinds.Assignments) -> None:
        super().__init__(option)
        self._kind = kind
        self._values: dict[str, float] = {}
        self._name = widgets.Picker(name=f"option-{option.flag}-name")
        self._entry = widgets.Entry(f"option-{option.flag}", msg("estimated"))
        self._given = widgets.label(faint=True)
        self._name.picked.connect(self._show_entry)
        self._entry.entered.connect(self._emit)
        self.setLayout(widgets.column(self._name, self._entry, self._given, spacing=3))

    def _emit(self, text: str) -> None:
        name = self._name.value()
        values: dict[str, float | str] = dict(self._values)
        values.pop(name, None)
        if text.strip():
            values[name] = typed_number(text)
        self.edited.emit(values)

    def _show_entry(self) -> None:
        self._entry.show_value(number_text(self._values.get(self._name.value())))

    def show_value(self, value: tuple[tuple[str, float], ...], context: EditorContext) -> None:
        self._values, current = dict(value), self._name.value()
        names = {**{name: name for name in self._values}, **self._kind.names(context.options)}
        self._name.offer(names.items())
        self._name.select(current if current in names else next(iter(names), None))
        self._show_entry()
        widgets.show_text(
            self._given,
            "\n".join(f"{say(names[name])} = {number_text(number)}" for name, number in value),
        )


class SwitchEditor(Editor):
    """A box to tick."""

    wide = True

    def __init__(self, option: Option, kind: kinds.Switch) -> None:
        super().__init__(option)
        self._box = QCheckBox(caption(option.label))
        self._box.setToolTip(tooltip(option.help))
        self._box.clicked.connect(lambda checked: self.edited.emit(checked))
        self._hold(self._box)

    def show_value(self, value: bool, context: EditorContext) -> None:
        self._box.setChecked(value)


class BlockEditor(Editor):
    """A list of the diagram's components, to choose one or leave the choice automatic."""

    def __init__(self, option: Option, kind: kinds.BlockNames) -> None:
        super().__init__(option)
        self._picker = widgets.Picker()
        self._picker.picked.connect(lambda name: self.edited.emit([name] if name else []))
        self._hold(self._picker)

    def show_value(self, value: tuple[str, ...], context: EditorContext) -> None:
        from fiabstudio.project.sub_diagrams import possible_pivots  # only diagrams need it

        names = dict.fromkeys([*value, *possible_pivots(context.project, context.study_id)])
        self._picker.offer([("", msg("Automatic")), *((name, name) for name in names)])
        self._picker.select(value[0] if value else "")
