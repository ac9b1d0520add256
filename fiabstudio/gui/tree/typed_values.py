"""What may be typed after "=" on a line of a tree: a gate's logic, or an event's value."""

import re
from dataclasses import replace

from fiabstudio.analyses.declaration.option_kinds import Number
from fiabstudio.charts.tree.symbols import GATE_WORDS
from fiabstudio.core.model import TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, Gate, GateKind, HouseEvent, Node
from fiabstudio.gui.analysis.editors import typed_number
from fiabstudio.gui.analysis.typed_times import number_and_unit
from fiabstudio.gui.diagram.mean_times import read_time, with_mean
from fiabstudio.gui.state.wording import say
from fiabstudio.gui.tree.fragments import of_kind
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg

TRUTHS = {True: msg("true"), False: msg("false")}
# 2/3 and 1oo2 are votes. 1/20 and 2/100 may be meant as probabilities, so they are refused.
_VOTE = re.compile(r"([2-9]) ?/ ?[2-9]|([1-9]\d?)oo\d\d?")
_RATE = re.compile(r"(.*\d) ?/ ?([^\W\d]+)")


def read_probability(text: str) -> float | None:
    """A probability typed as a number or as a percentage; None for no text."""
    number = text.strip().removesuffix("%")
    whole = 1 if number == text.strip() else 100
    value = Number(0, whole, inclusive=True).check(typed_number(number))
    return None if value is None else float(f"{value / whole:.15g}")


def _says(text: str, word: Message) -> bool:
    return text.casefold() in (say(word).casefold(), word.render("en").casefold())


def with_typed_value(node: Node, text: str) -> Node:
    """The node that this text makes of another, under the same name."""
    for kind, word in GATE_WORDS.items():
        if _says(text, word):
            return of_kind(node, kind)
    for occurs, word in TRUTHS.items():
        if _says(text, word):
            return HouseEvent(node.name, occurs, node.label)
    if vote := _VOTE.fullmatch(text):
        inputs = node.inputs if isinstance(node, Gate) else ()
        return Gate(node.name, GateKind.AT_LEAST, inputs, int(vote[1] or vote[2]), node.label)

    try:
        return _event(node, text)
    except InputError as error:
        raise InputError(
            msg(
                "“{text}” is not understood. After “=”, type a probability from 0 to 1, an MTBF "
                "such as 5000 h, a rate such as 2e-4/h, or a gate: OR, AND, 2/3, NOT, XOR.",
                text=text,
            )
        ) from error


def _event(node: Node, text: str) -> BasicEvent:
    event = BasicEvent(node.name, label=node.label)
    if per_time := _RATE.fullmatch(text):
        rate, unit = read_time(f"{per_time[1]} {per_time[2]}", "")
        return replace(event, life=TypedLaw("exponential", (("rate", rate),), unit))
    if number_and_unit(text, "")[1]:
        return replace(event, life=with_mean(None, *read_time(text, "")))
    return replace(event, probability=read_probability(text))
