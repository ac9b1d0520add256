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
# 2/3 and 1oo2 are votes. 1/100 is a probability. 1/20 may be either, so it is refused.
_VOTE = re.compile(r"([2-9]) ?/ ?[2-9]|([1-9]\d?)oo\d\d?")
_RATE = re.compile(r"(.*\d) ?/ ?([^\W\d]+)")
_FIT = re.compile(r"(.*\d)\s*fits?", re.IGNORECASE)
_RATIO = re.compile(r"(.*\d)\s*/\s*(\d.*)")
_LEAST_DENOMINATOR = 100
_NUMERIC = re.compile(r"[-−+]?[.,]?\d[-−+\d\s.,/%eE]*")


def read_probability(text: str) -> float | None:
    """A probability typed as a number, a percentage or "1/10000"; None for no text."""
    if ratio := _RATIO.fullmatch(text.strip()):
        among = Number(_LEAST_DENOMINATOR, inclusive=True).check(typed_number(ratio[2])) or 1
        count = Number(0, among, inclusive=True).check(typed_number(ratio[1])) or 0
        return count / among
    number = text.strip().removesuffix("%")
    whole = 1 if number == text.strip() else 100
    value = Number(0, whole, inclusive=True).check(typed_number(number))
    return None if value is None else float(f"{value / whole:.15g}")


def _says(text: str, word: Message) -> bool:
    return text.casefold() in (say(word).casefold(), word.render("en").casefold())


def reads_as_value(text: str) -> bool:
    """Whether a text is a value, even a wrong one such as 5000, rather than a name."""
    try:
        with_typed_value(BasicEvent(""), text)
    except InputError:
        return bool(_NUMERIC.fullmatch(text))
    return True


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
                "such as 5000 h, a rate such as 2e-4/h or 2000 FIT, or a gate: OR, AND, 2/3, NOT, "
                "XOR.",
                text=text,
            )
        ) from error


def _event(node: Node, text: str) -> BasicEvent:
    event = BasicEvent(node.name, label=node.label)
    if rate := _rate(text):
        return replace(event, life=TypedLaw("exponential", (("rate", rate[0]),), rate[1]))
    if number_and_unit(text, "")[1]:
        return replace(event, life=with_mean(None, *read_time(text, "")))
    return replace(event, probability=read_probability(text))


def _rate(text: str) -> tuple[float, str] | None:
    """The rate and the unit of "2000 FIT", "2e-4/h" or "1/5000 h"; None for another text."""
    if fit := _FIT.fullmatch(text):
        return read_time(fit[1], "")[0] / 1e9, "hours"
    if per_time := _RATE.fullmatch(text):
        return read_time(f"{per_time[1]} {per_time[2]}", "")
    if (ratio := _RATIO.fullmatch(text)) and number_and_unit(ratio[2], "")[1]:
        time, unit = read_time(ratio[2], "")
        return (Number(0).check(typed_number(ratio[1])) or 0) / time, unit
    return None
