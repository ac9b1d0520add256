"""The result for a fault tree, put together from its sections.

A tree that is still being built gets a hint, and what its structure alone tells.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.analyses.presentation.tree_drawing import tree_figure
from fiabstudio.analyses.tree import notes
from fiabstudio.analyses.tree.cut_sets import CutSetsSection
from fiabstudio.analyses.tree.events import event_table
from fiabstudio.analyses.tree.gates import gate_table
from fiabstudio.analyses.tree.importance import ImportanceSection, importance_table
from fiabstudio.analyses.tree.options import TITLE, TreeOptions
from fiabstudio.analyses.tree.probability import (
    ProbabilitySection,
    probability_fields,
    probability_table,
)
from fiabstudio.core.model import Link, Model
from fiabstudio.core.trees.compiling import compile_gates, compile_logic
from fiabstudio.core.trees.decision_graph import FALSE, DecisionGraph
from fiabstudio.core.trees.events import Events
from fiabstudio.core.trees.logic import Logic, lack_of
from fiabstudio.core.trees.top_event import TopEvent, holds_at_rest, single_causes
from fiabstudio.core.trees.tree import BasicEvent, FaultTree
from fiabstudio.results.figure import Figure
from fiabstudio.results.result import KeyFigure, Result
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.arrays import floats
from fiabstudio.support.errors import Incomplete
from fiabstudio.support.language import Message, msg, plural, quoted
from fiabstudio.support.notes import Note, warning
from fiabstudio.support.progress import Context
from fiabstudio.support.units import scope_in

_MOST_DRAWN = 3000  # inputs of gates
_MOST_PRINTED = 150


def tree_result(
    tree: FaultTree, linked: Mapping[Link, Model], options: TreeOptions, context: Context
) -> Result:
    if not tree.top:
        raise Incomplete(msg("The tree needs a gate at its top."))
    logic = Logic.of(tree)
    if hint := _hint(tree, logic):
        return _structure_result(tree, logic, hint, linked, options, context)

    # Laws are checked first, since the structure may take long.
    events = Events(_basic_events(tree, logic), linked, tree.unit, options.unit)
    graph = compile_logic(logic, context.part(0, 4))
    top, structure = TopEvent(graph, events), _Structure(logic, graph)
    probability = ProbabilitySection(tree.top, top, options, context.part(1, 4))
    measures, when = top.importance(probability.mission), probability.when
    importance = ImportanceSection(events.all, measures, when)
    most = 0 if structure.holds_at_rest else options.most_sets
    sets = CutSetsSection(logic, graph, most, context.part(2, 4), measures.probability, when)
    gates = _gate_probabilities(tree, logic, events, probability.mission, context.part(3, 4))

    summary = {**probability.summary(), **structure.summary(), "cut_sets": sets.count}
    return Result(
        analysis="tree",
        title=TITLE,
        conclusions=(probability.conclusion(), structure.conclusion(), *importance.conclusions()),
        tables=(
            _summary_table(summary, events.unit, options),
            *sets.tables(),
            importance_table(importance),
            probability_table(probability.rows(), events.unit, options),
            event_table(events),
            gate_table(tree, {tree.top: probability.value} | gates, when),
        ),
        figures=(
            *_tree_figures(tree, linked, gates, when),
            *probability.figures(),
            *importance.figures(),
        ),
        notes=(
            *notes.structure_notes(tree, logic),
            *notes.law_notes(events),
            *notes.time_notes(events, options.at, probability.mission),
            *probability.notes(),
            *sets.notes(),
            *_drawing_notes(tree),
        ),
        methods=tuple(probability.methods()),
        scope=scope_in(structure.size, events.unit) if probability.is_timed else structure.size,
        unit=events.unit,
        key_figures=(
            probability.key_figure(),
            *importance.key_figures(),
            *sets.key_figures(),
            *structure.key_figures(),
        ),
    )


def _basic_events(tree: FaultTree, logic: Logic) -> list[BasicEvent]:
    nodes = (tree.by_name[name] for name in logic.events)
    return [node for node in nodes if isinstance(node, BasicEvent)]


def _hint(tree: FaultTree, logic: Logic) -> Message | None:
    """The next thing to do for the tree to have a probability; None if it has one."""
    lacks = (lack_of(gate) for gate in tree.gates if gate.name in tree.connected)
    if lack := next(filter(None, lacks), None):
        return lack
    if blank := [event.name for event in _basic_events(tree, logic) if event.is_blank]:
        return msg(
            "Give a probability or a law to {names} to get the probability of the top event.",
            names=quoted(blank),
        )
    return None


def _structure_result(
    tree: FaultTree,
    logic: Logic,
    hint: Message,
    linked: Mapping[Link, Model],
    options: TreeOptions,
    context: Context,
) -> Result:
    if tree.top in logic.events:  # nothing is under it yet
        raise Incomplete(hint)
    graph = compile_logic(logic, context.part(0, 2))
    structure = _Structure(logic, graph)
    most = 0 if structure.holds_at_rest else options.most_sets
    sets = CutSetsSection(logic, graph, most, context.part(1, 2))

    return Result(
        analysis="tree",
        title=TITLE,
        conclusions=(hint, structure.conclusion()),
        tables=(
            _summary_table({**structure.summary(), "cut_sets": sets.count}, "", options),
            *sets.tables(),
            importance_table(None),
            probability_table([], "", options),
            event_table(None),
            gate_table(tree, {}),
        ),
        figures=tuple(_tree_figures(tree, linked, {}, None)),
        notes=(
            *notes.unfinished_notes(tree, logic),
            *notes.structure_notes(tree, logic),
            *sets.notes(),
            *_drawing_notes(tree),
        ),
        scope=structure.size,
        key_figures=(*sets.key_figures(), *structure.key_figures()),
    )


class _Structure:
    """What the logic tells without any probability."""

    def __init__(self, logic: Logic, graph: DecisionGraph) -> None:
        self._logic, self._is_impossible = logic, graph.root == FALSE
        self.holds_at_rest = holds_at_rest(graph)
        self._single = [logic.events[number] for number in single_causes(graph)]
        self.size = plural("{n} basic event", "{n} basic events", len(logic.events))

    def summary(self) -> dict[str, Any]:
        logic = self._logic
        return {"events": len(logic.events), "gates": len(logic.gates), "single": len(self._single)}

    def conclusion(self) -> Message:
        if self._is_impossible:
            return msg("No combination of events gives the top event: check the gates.")
        if self.holds_at_rest:
            return msg("The top event holds even when no event has occurred, so it has no cut set.")
        if not self._single:
            return msg("No single event is enough to cause it.")
        if self._logic.negating_gates:
            return plural(
                "{n} event is enough if no other has occurred: {names}.",
                "{n} events are each enough if no other has occurred: {names}.",
                len(self._single),
                names=quoted(self._single),
            )
        return plural(
            "{n} event is enough on its own: {names}.",
            "{n} events are each enough on their own: {names}.",
            len(self._single),
            names=quoted(self._single),
        )

    def key_figures(self) -> list[KeyFigure]:
        meaning = msg("The events that give the top event on their own")
        gates = plural("{n} gate", "{n} gates", len(self._logic.gates))
        return [
            key.count_figure("single", msg("Single causes"), len(self._single), meaning=meaning),
            key.count_figure("events", msg("Basic events"), len(self._logic.events), detail=gates),
        ]


def _summary_table(values: Mapping[str, Any], unit: str, options: TreeOptions) -> Table:
    columns = (
        *probability_fields(unit, options),
        Field("cut_sets", msg("Cut sets"), Style.COUNT),
        Field("single", msg("Single causes"), Style.COUNT),
        Field("events", msg("Basic events"), Style.COUNT),
        Field("gates", msg("Gates"), Style.COUNT),
    )
    return fields.table_of("summary", msg("Summary"), columns, [values], place=Place.LEAD)


def _size(tree: FaultTree) -> int:
    return sum(len(gate.inputs) for gate in tree.gates)


def _gate_probabilities(
    tree: FaultTree, logic: Logic, events: Events, time: float, context: Context
) -> dict[str, float]:
    """The exact probability of each gate, if the tree is of modest size."""
    if _size(tree) > _MOST_PRINTED:
        return {}
    graphs, chances = compile_gates(logic, context), events.at(floats([time]))
    return {name: float(each.probability(*chances, Context())[0]) for name, each in graphs.items()}


def _tree_figures(
    tree: FaultTree, linked: Mapping[Link, Model], gates: Mapping[str, float], when: Message | None
) -> list[Figure]:
    """The tree itself, which is the main figure unless it is large."""
    if _size(tree) > _MOST_DRAWN:
        return []
    figure = tree_figure(tree, linked, gates)
    if gates and when:
        figure = replace(figure, title=msg("Fault tree and probabilities {when}", when=when))
    return [replace(figure, place=Place.MAIN if _size(tree) <= _MOST_PRINTED else Place.DETAIL)]


def _drawing_notes(tree: FaultTree) -> list[Note]:
    if _size(tree) <= _MOST_DRAWN:
        return []
    message = msg(
        "The tree is not drawn in reports: its gates have {count} inputs, and the limit is {most}. "
        "The results are those of the whole tree.",
        count=_size(tree),
        most=_MOST_DRAWN,
    )
    return [warning("tree_not_drawn", message)]
