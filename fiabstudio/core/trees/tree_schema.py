"""What the JSON of a fault tree may hold, checked key by key."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from fiabstudio.core.model import LawChoice, Link, TypedLaw
from fiabstudio.core.systems.diagram_schema import in_range
from fiabstudio.support.errors import InputError, not_one_of
from fiabstudio.support.language import Message, msg
from fiabstudio.support.units import checked_unit

FORMAT = 1
Fields: TypeAlias = dict[str, Any]


class TreeFields(NamedTuple):
    """The checked content of a fault tree, as plain values."""

    top: str
    gates: list[Fields]
    events: list[Fields]
    houses: list[Fields]
    unit: str


def in_node(name: str, problem: Message) -> InputError:
    """The error for a problem in one gate or event, naming it."""
    return InputError(msg("“{name}”: {problem}", name=name, problem=problem))


def read_fields(content: Any, in_project: bool, kinds: Sequence[str]) -> TreeFields:
    """Check decoded JSON, and raise `InputError` at the first gate or event at fault."""
    if not isinstance(content, Mapping) or not all(
        isinstance(nodes, list | tuple)
        for nodes in (content.get("gates"), content.get("events"), content.get("houses", ()))
    ):
        raise InputError(msg("A fault tree must have a list of “gates” and a list of “events”."))
    if content.get("format", FORMAT) != FORMAT:
        raise InputError(
            msg("This fault tree was saved by a newer Fiab Studio. Update the program to open it.")
        )

    return TreeFields(
        top=str(content.get("top") or ""),
        gates=_nodes(content["gates"], lambda given: _gate(given, kinds)),
        events=_nodes(content["events"], lambda given: _event(given, in_project)),
        houses=_nodes(content.get("houses", ()), _house),
        unit=checked_unit(str(content.get("unit") or "")),
    )


def _nodes(listed: Sequence[Any], read: Callable[[Mapping[str, Any]], Fields]) -> list[Fields]:
    nodes = []
    for given in listed:
        name = given.get("name") if isinstance(given, Mapping) else None
        if not isinstance(name, str) or not name.strip():
            raise InputError(msg("A gate or an event has no “name”."))
        try:
            nodes.append({"name": name, "label": str(given.get("label") or ""), **read(given)})
        except InputError as error:
            raise in_node(name, error.message) from error
    return nodes


def _check_keys(given: Mapping[str, Any], *own: str) -> None:
    keys = ("name", "label", *own)
    for key in given.keys() - set(keys):
        raise InputError(msg("“{key}” is not one of {keys}.", key=str(key), keys=keys))


def _gate(given: Mapping[str, Any], kinds: Sequence[str]) -> Fields:
    _check_keys(given, "kind", "inputs", "needs")
    if given.get("kind") not in kinds:
        raise not_one_of(given.get("kind", ""), kinds)
    inputs = given.get("inputs", ())
    if not isinstance(inputs, list | tuple) or not all(isinstance(name, str) for name in inputs):
        raise InputError(msg("“inputs” must be a list of names."))

    fields = {"kind": given["kind"], "inputs": tuple(inputs)}
    if "needs" in given or given["kind"] == "atleast":
        needs = _number(given, "needs", 1, 1e6)
        if needs % 1:
            raise InputError(msg("{value:#} is not a whole number.", value=needs))
        fields["needs"] = int(needs)
    return fields


def _event(given: Mapping[str, Any], in_project: bool) -> Fields:
    _check_keys(given, "probability", "life")
    if given.get("life") is None:
        is_given = given.get("probability") is not None
        return {"probability": _number(given, "probability", 0, 1)} if is_given else {}
    if given.get("probability") is not None:
        raise InputError(msg("give it a “probability” or a “life”, not both."))
    return {"life": _law(given["life"], in_project)}


def _house(given: Mapping[str, Any]) -> Fields:
    _check_keys(given, "occurs")
    if not isinstance(given.get("occurs", False), bool):
        raise not_one_of(given["occurs"], ("true", "false"))
    return {"occurs": given.get("occurs", False)}


def _number(given: Mapping[str, Any], key: str, low: float = -1e300, high: float = 1e300) -> float:
    value = given.get(key, "")
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise InputError(
            msg("“{key}” must be a number, not “{value}”.", key=str(key), value=str(value))
        )
    return in_range(key, value, low, high)


def _law(given: Any, in_project: bool) -> LawChoice:
    if isinstance(given, Mapping) and in_project and "link" in given:
        return Link(int(_number(given, "link")), str(given.get("model", "")))
    if not isinstance(given, Mapping) or "law" not in given:
        raise InputError(
            msg(
                "a law is written as its name and its parameters, such as {example}.",
                example='{"law": "exponential", "rate": 0.001}',
            )
        )

    parameters = tuple((key, _number(given, key)) for key in given if key not in ("law", "unit"))
    law = TypedLaw(str(given["law"]), parameters, checked_unit(str(given.get("unit") or "")))
    if not in_project:
        law.resolve({})  # raises if a parameter is missing or out of range
    return law
