"""The section of the result that shows the factorisation step by step."""

import re
from collections.abc import Mapping, Sequence

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.system.abridging import abridged, boxes_around
from fiabstudio.analyses.system.times import Times
from fiabstudio.core.systems import formulas
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.factorisation import (
    MOST_BLOCKS,
    Branch,
    BranchReliability,
    PivotStep,
    factorise,
    pivot_steps,
    whole_formula,
)
from fiabstudio.core.systems.system import System
from fiabstudio.results.figure import Figure, Sketch
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, first_few, msg
from fiabstudio.support.notes import Note, info

_LONGEST_FORMULA = 600
_FORMULA_TOO_LONG_FOR_CAPTION = 120
_MOST_FOR_POLYNOMIAL = 20
_STEPS_PRINTED = 3


class FactorisationSection:
    """The steps of the factorisation as a table and as drawings, and the formulas they lead to.

    It is empty if some blocks share a load, or if it is `withheld`.
    """

    def __init__(
        self, system: System, times: Times, pivots: Sequence[str], withheld: bool = False
    ) -> None:
        self._withheld = withheld or bool(system.loads)
        self._system, self._times = system, times
        self._is_small = len(system.components) <= MOST_BLOCKS

        self._branches: list[Branch] = []
        if (pivots or self._is_small) and not self._withheld:
            components = [_component_named(system, name) for name in pivots]
            self._branches = factorise(system.flat_diagram, components)
        self._steps = pivot_steps(system, self._branches, times.rows)

        size = len(system.components)
        self._polynomial = ""
        if 0 < size <= _MOST_FOR_POLYNOMIAL and not self._withheld:
            self._polynomial = formulas.polynomial(system.bdd.polynomial(size))

    def conclusions(self) -> list[Message]:
        if not self._polynomial or not self._system.components.are_identical:
            return []
        formula = self._polynomial
        return [msg("With identical blocks of reliability r: R = {formula}.", formula=formula)]

    def notes(self) -> list[Note]:
        if self._withheld:
            return []
        if self._branches and all(branch.pivot or branch.formula for branch in self._branches):
            return []
        message = msg(
            "The factorisation is too long to show in full. The results are exact all the same."
        )
        return [info("steps_truncated", message)]

    def tables(self) -> list[Table]:
        return [self.formula_table(), self._step_table()]

    def formula_table(self) -> Table:
        general = whole_formula(self._branches)
        rows = []
        if 0 < len(general) <= _LONGEST_FORMULA:
            rows.append({"kind": "general", "formula": general})
        if self._polynomial:
            rows.append({"kind": "identical", "formula": self._polynomial})

        kinds = {
            "general": msg("In general"),
            "identical": msg("If every block had one reliability r"),
        }
        columns = (
            Field("kind", msg("Case"), Style.TEXT, labels=kinds),
            Field("formula", msg("System reliability"), Style.TEXT),
        )
        footnote = None
        if re.search(r"\[\d+/\d+: ", general):
            footnote = msg("[k/n: …] is the chance that at least k of these n work.")
        return fields.table_of("formulas", msg("Formulas"), columns, rows, footnote=footnote)

    def _step_table(self) -> Table:
        times = self._times
        columns = (
            Field("step", msg("Step"), Style.COUNT),
            Field("depth", msg("Step"), Style.TEXT, shown=False),
            Field("given", msg("Given"), Style.TEXT),
            Field("pivot", msg("Pivot"), Style.TEXT),
            fields.time_field(self._system.unit),
            Field("pivot_reliability", msg("R of the pivot"), Style.PROBABILITY),
            Field("if_working", msg("R if it works"), Style.PROBABILITY),
            Field("if_failed", msg("R if it has failed"), Style.PROBABILITY),
            Field("reliability", msg("Reliability"), Style.PROBABILITY),
        )

        rows = [
            {"step": number, "time": time, **_step_row(step, index)}
            for index, time in enumerate(times.rows)
            for number, step in enumerate(self._steps, 1)
        ]
        focus = ("time", times.mission) if len(times.rows) > 1 else None
        title = msg("Factorisation steps")
        return fields.table_of("factorisation", title, columns, rows, focus=focus)

    def figures(self) -> list[Figure]:
        if not self._is_small:
            return []
        return [self._step_figure(number, step) for number, step in enumerate(self._steps, 1)]

    def _step_figure(self, number: int, step: PivotStep) -> Figure:
        """The diagram with its pivot marked, then what remains if that works and if it fails."""
        branch = step.whole.branch
        pivot, blocks = branch.pivot, branch.diagram.blocks
        boxes, title = boxes_around(branch.diagram, pivot), _condition_text(branch.given)
        if self._system.depends_on_time:
            title = msg("{text}, {when}", text=title, when=self._times.when)
        whole = Sketch(
            abridged(branch.diagram, boxes),
            title=title,
            caption=_equation(step, self._times.mission_index),
            details=_repetition_labels(branch.diagram),
            lit=frozenset(block.id for block in blocks if block.original_id == pivot),
        )

        if_working = self._remainder_sketch(step.if_working, {pivot: True}, boxes)
        if_failed = self._remainder_sketch(step.if_failed, {pivot: False}, boxes)
        return Figure(
            id=f"step-{number}",
            title=msg("Step {number}: pivot on “{name}”", number=number, name=pivot),
            tab=msg("Factorisation"),
            plots=(whole, if_working, if_failed),
            place=Place.MAIN if number <= _STEPS_PRINTED else Place.DETAIL,
        )

    def _remainder_sketch(
        self, remainder: BranchReliability, given: dict[str, bool], boxes: Mapping[str, str]
    ) -> Sketch:
        branch, formula = remainder.branch, remainder.branch.formula
        value = float(remainder.reliability[self._times.mission_index])
        if branch.pivot:
            number = [step.whole.branch for step in self._steps].index(branch) + 1
            caption = msg("R = {value:5}: see step {number}", value=value, number=number)
        elif formula not in ("", "0", "1") and len(formula) < _FORMULA_TOO_LONG_FOR_CAPTION:
            caption = msg("R = {formula} = {value:5}", formula=formula, value=value)
        else:
            caption = msg("R = {value:5}", value=value)

        return Sketch(
            abridged(branch.diagram, boxes),
            title=_condition_text(given),
            caption=caption,
            details=_repetition_labels(branch.diagram),
        )


def _component_named(system: System, pivot: str) -> str:
    """The component that the user means by a pivot, which may be a repetition of it."""
    block = system.flat_diagram.by_id.get(pivot)
    name = block.original_id if block else pivot
    if name not in system.components.names:
        raise InputError(
            msg(
                "The pivot “{name}” is not a connected block. The blocks are: {names}.",
                name=name,
                names=first_few(system.components.names, 12),
            )
        )
    return name


def _step_row(step: PivotStep, time_index: int) -> dict[str, object]:
    branch = step.whole.branch
    return {
        "depth": len(branch.given),
        "given": _condition_text(branch.given),
        "pivot": branch.pivot,
        "pivot_reliability": step.pivot_reliability[time_index],
        "if_working": step.if_working.reliability[time_index],
        "if_failed": step.if_failed.reliability[time_index],
        "reliability": step.whole.reliability[time_index],
    }


def _equation(step: PivotStep, time_index: int) -> Message:
    pivot_reliability = float(step.pivot_reliability[time_index])
    return msg(
        "R = {r:5} × {works:5} + {q:5} × {fails:5} = {whole:5}",
        r=pivot_reliability,
        q=1 - pivot_reliability,
        works=float(step.if_working.reliability[time_index]),
        fails=float(step.if_failed.reliability[time_index]),
        whole=float(step.whole.reliability[time_index]),
    )


def _condition_text(given: Mapping[str, bool]) -> Message:
    parts = tuple(
        msg("“{name}” works", name=name) if works else msg("“{name}” has failed", name=name)
        for name, works in given.items()
    )
    return msg("{value}", value=parts) if parts else msg("The whole system")


def _repetition_labels(diagram: Diagram) -> dict[str, str]:
    return {block.id: f"= {block.same_as}" for block in diagram.blocks if block.same_as}
