"""Choosing a law: one of the project's fits, or one typed in."""

import itertools
import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QWidget

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.declaration.law_choice import UNIT_CHOICE, LawKind, TypedLaws, typed_laws
from fiabstudio.analyses.declaration.option_kinds import Assignments, Choices
from fiabstudio.analyses.declaration.options import Option
from fiabstudio.core.laws import COUNT_LAWS, LAWS, USUAL_LAWS
from fiabstudio.core.laws.synonyms import measure, measures_of, own_parameters, size_parameter
from fiabstudio.core.model import LawChoice, Link, TypedLaw
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.editors import (
    ChoicesEditor,
    Editor,
    EditorContext,
    number_text,
    typed_number,
)
from fiabstudio.gui.analysis.typed_times import number_and_unit
from fiabstudio.project.dependencies import dependants
from fiabstudio.project.document import Project
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.units import conversion

# The fields that may be filled in place of a law's scale: the end of their name, and their label.
_MEASURE_FIELDS = {
    "mean": ("mean-time", msg("or mean")),
    "median": ("median-time", msg("or median")),
    "rate": ("rate", msg("or rate 1/θ")),
}
_REPAIR_LAWS = ("exponential", "lognormal", "weibull", "gamma", "erlang", "normal", "loglogistic")
_MEASURE_HELP = {
    "mean": msg("The MTBF, or the MTTR of a repair"),
    "median": msg("The time by which half have failed, or are repaired"),
}


def linkable_models(project: Project, study_id: int = 0, repairs: bool = False) -> dict[Link, Text]:
    """The models that the project's other studies offer to this one, with their names.

    They are laws of repair time with `repairs`, and of life without. None makes a circle of links.
    """
    excluded = dependants(project, study_id)
    models: dict[Link, Text] = {}
    for key, study in project.studies.items():
        analysis, name = load_analysis(study.analysis), project.title_of(key)
        if key in excluded or analysis.offers_repairs != repairs:
            continue
        for model, title in analysis.offers(study.options).items():
            models[Link(key, model)] = (
                msg("{name}: {text}", name=name, text=title) if model else name
            )
    return models


def _short_text(value: float | None) -> str:
    """A parameter to eight digits, for reading. The value in force keeps all of its own."""
    return number_text(value and float(f"{value:.8g}"))


def _measure_of(typed: TypedLaw, name: str) -> float | None:
    """The law's mean, median or rate; while it is half typed, the one that was typed if any."""
    try:
        value = measure(typed.resolve({}).law, name)
    except InputError:
        given = dict(typed.parameters)
        return 1 / given["scale"] if name == "rate" and given.get("scale") else given.get(name)
    return value if math.isfinite(value) else None


class LawForm(QWidget):
    """The fields that choose a law: a link to a fit, or a law with its parameters and unit.

    `name` starts the object names of the fields. `none` is what having no law is called, where that
    is allowed. `edited` carries the new choice.
    """

    edited = Signal(object)

    def __init__(
        self, name: str, title: Message, kind: LawKind, none: Message | None = None
    ) -> None:
        super().__init__()
        self._name, self._none, self._kind = name, none, kind
        self._laws = LAWS | COUNT_LAWS if kind.counts else LAWS
        self._value: LawChoice | None = None

        self._law = widgets.Picker(name=name)
        self._law.picked.connect(self._choose)
        self._unit = widgets.Picker(UNIT_CHOICE.labels.items(), f"{name}-unit")
        self._unit.picked.connect(lambda unit: self._change_typed_law(unit=unit))
        self._entries: dict[str, widgets.Entry] = {}
        self._entries_law = ""
        self._measures: dict[str, widgets.Entry] = {}
        self._parameters = QWidget()
        self._problem = widgets.error_label()

        top, self._bottom = widgets.form(), widgets.form()
        widgets.add_field(top, title, self._law)
        widgets.add_field(self._bottom, msg("Unit of time"), self._unit)
        self._layout = widgets.column(top, self._parameters, self._problem, self._bottom, spacing=5)
        self.setLayout(self._layout)

    def show_law(self, value: LawChoice | None, project: Project, study_id: int = 0) -> None:
        """Show the choice in force. `study_id` is the study that it belongs to, if any."""
        self._value = value
        choices: dict[Link | str | None, Text] = {None: self._none} if self._none else {}
        choices.update(self._link_choices(project, study_id).items())
        for law in self._laws.values():
            if (
                not self._kind.repairs
                or law.id in _REPAIR_LAWS
                or law.id == getattr(value, "law", "")
            ):
                choices[law.id] = law.title
        self._law.offer(choices.items())

        typed = value if isinstance(value, TypedLaw) else None
        self._law.select(typed.law if typed else value)
        has_unit = typed is not None and not self._kind.to_test and typed.law in LAWS
        self._bottom.setRowVisible(self._unit, has_unit)
        self._make_entries(typed.law if typed else "")
        self._show_parameters()

    def _link_choices(self, project: Project, study_id: int) -> dict[Link, Text]:
        """The links on offer, and the one in force even if it no longer is."""
        choices: dict[Link, Text] = {}
        if self._kind.takes_links:
            for link, name in linkable_models(project, study_id, self._kind.repairs).items():
                choices[link] = msg("Linked: {name}", name=name)

        current = self._value
        if isinstance(current, Link) and current not in choices:
            if current.study in project.studies:
                choices[current] = msg("Linked: {name}", name=project.title_of(current.study))
            else:
                choices[current] = msg("Broken link")
        return choices

    def _show_parameters(self) -> None:
        if isinstance(typed := self._value, TypedLaw):
            self._unit.select(typed.unit)
            for name, entry in self._entries.items():
                entry.show_value(_short_text(dict(typed.parameters).get(name)))
            for name, entry in self._measures.items():
                entry.show_value(_short_text(_measure_of(typed, name)))

    def _make_entries(self, law_id: str) -> None:
        """Replace the fields of the parameters with those of this law, or with none for ""."""
        if law_id == self._entries_law:
            return
        self._entries_law, self._entries, self._measures = law_id, {}, {}
        self._problem.hide()
        form = widgets.form()
        if law_id:
            self._add_entries(form, law_id)

        parameters = widgets.holder(form)
        self._layout.replaceWidget(self._parameters, parameters)
        widgets.discard(self._parameters)
        self._parameters = parameters

        order = [self._law, *parameters.findChildren(widgets.Entry), self._unit]
        for first, second in itertools.pairwise(order):
            QWidget.setTabOrder(first, second)

    def _add_entries(self, form: QFormLayout, law_id: str) -> None:
        if law_id == "exponential" and self._kind.repairs:
            self._add_repair_entries(form)
            return

        hint = msg("estimated") if self._kind.to_test else ""
        for spec in self._laws[law_id].specs:
            entry = self._entries[spec.name] = widgets.Entry(f"{self._name}-{spec.name}", hint)
            entry.entered.connect(partial(self._take_parameter, spec.name))
            label = msg("Rate") if law_id == "exponential" else spec.label
            widgets.add_field(form, msg("{name} {symbol}", name=label, symbol=spec.symbol), entry)

        for name in self._offered_measures(law_id):
            suffix, label = _MEASURE_FIELDS[name]
            entry = self._measures[name] = widgets.Entry(f"{self._name}-{suffix}")
            entry.entered.connect(partial(self._take_measure, name))
            if law_id == "exponential":
                label = msg("or MTBF")
            widgets.add_field(form, label, entry, _MEASURE_HELP.get(name, ""))

    def _add_repair_entries(self, form: QFormLayout) -> None:
        """A repair is stated by its MTTR, and its rate is written μ."""
        mean = self._measures["mean"] = widgets.Entry(f"{self._name}-mean-time")
        mean.entered.connect(partial(self._take_measure, "mean"))
        widgets.add_field(form, msg("MTTR"), mean, msg("Mean time to repair"))
        rate = self._entries["rate"] = widgets.Entry(f"{self._name}-rate")
        rate.entered.connect(partial(self._take_parameter, "rate"))
        widgets.add_field(form, msg("or rate μ"), rate)

    def _offered_measures(self, law_id: str) -> list[str]:
        """The measures that get a field: those that are customary for the law."""
        customary = {
            "exponential": ("mean",),
            "gamma": ("rate", "mean"),
            "erlang": ("rate", "mean"),
            "normal": (),
            "logistic": (),
        }.get(law_id, ("mean", "median"))
        return [name for name in customary if name in measures_of(self._laws[law_id])]

    def _choose(self, choice: Link | str | None) -> None:
        """Take a link, no law, or the id of a law whose parameters are yet to be typed."""
        typed = self._value if isinstance(self._value, TypedLaw) else None
        if not isinstance(choice, str):
            self.edited.emit(choice)
        elif not typed or typed.law != choice:
            self.edited.emit(TypedLaw(choice, (), typed.unit if typed else ""))

    def _take_parameter(self, name: str, text: str) -> None:
        size = size_parameter(self._laws[self._entries_law])
        self._take_value(name, text, self._measures if size and name == size.name else ())

    def _take_measure(self, name: str, text: str) -> None:
        size = size_parameter(self._laws[self._entries_law])
        self._take_value(name, text, [*self._measures, *([size.name] if size else [])])

    def _take_value(self, name: str, text: str, replaced: Collection[str]) -> None:
        """Set or clear one value, in place of those that state the same thing."""
        current = self._value.parameters if isinstance(self._value, TypedLaw) else ()
        given = {key: value for key, value in current if key != name and key not in replaced}
        with self._showing_problem():
            unit = self._value.unit if isinstance(self._value, TypedLaw) else ""
            if text.strip():
                number, typed_unit = (
                    number_and_unit(text, unit) if self._is_time(name) else (text, unit)
                )
                value = dict(Assignments().check({name: typed_number(number)}))[name]
                given[name] = value * conversion(typed_unit, unit)
                unit = unit or typed_unit
            if given.keys() - self._entries.keys():
                with suppress(Incomplete):  # a mean may be typed before the shape
                    given = own_parameters(self._laws[self._entries_law], given)
            order = (*self._entries, *self._measures)
            self._change_typed_law(
                parameters=tuple((key, given[key]) for key in order if key in given), unit=unit
            )

    def _is_time(self, name: str) -> bool:
        """Whether a value may be typed with its unit, as in "10 years"."""
        if self._kind.to_test or self._entries_law not in LAWS:
            return False
        specs = LAWS[self._entries_law].specs
        return name in ("mean", "median") or any(
            s.name == name and s.time_power == 1 for s in specs
        )

    @contextmanager
    def _showing_problem(self) -> Iterator[None]:
        """A context in which a refused value gives way to the one in force, with the reason."""
        self._problem.hide()
        try:
            yield
        except InputError as error:
            self._show_parameters()
            widgets.show_text(self._problem, error.message)

    def _change_typed_law(self, **changes: Any) -> None:
        if isinstance(self._value, TypedLaw):
            self.edited.emit(replace(self._value, **changes))


class LawEditor(Editor):
    """A `LawForm` as the editor of an option, with boxes for more laws if it takes several."""

    wide = True

    def __init__(self, option: Option, kind: LawKind) -> None:
        super().__init__(option)
        self._form = LawForm(f"option-{option.flag}", option.label, kind)
        self._laws: tuple[TypedLaw, ...] = ()
        self._others: ChoicesEditor | None = None
        if not kind.several:
            self._form.edited.connect(self.edited)
            self.setLayout(widgets.column(self._form))
            return

        choices = Choices({law.id: law.title for law in LAWS.values()}, len(USUAL_LAWS))
        self._others = ChoicesEditor(replace(option, flag=f"{option.flag}-also"), choices)
        self._others.edited.connect(self._take_others)
        self._form.edited.connect(self._take_first)
        self.setLayout(widgets.column(self._form, widgets.label(msg("Also test")), self._others))

    def _take_first(self, first: TypedLaw) -> None:
        self.edited.emit([first, *(law for law in self._laws[1:] if law.law != first.law)])

    def _take_others(self, ticked: list[str]) -> None:
        held = {law.law: law for law in self._laws}
        self.edited.emit([*self._laws[:1], *(held.get(law, TypedLaw(law)) for law in ticked)])

    def show_value(self, value: LawChoice | TypedLaws | None, context: EditorContext) -> None:
        self._laws = typed_laws(value)
        first = value[0] if isinstance(value, tuple) else value
        self._form.show_law(first, context.project, context.study_id)
        if self._others:
            ids = tuple(law.law for law in self._laws)
            self._others.show_value(ids, context)
            self._others.lock(ids[:1])
