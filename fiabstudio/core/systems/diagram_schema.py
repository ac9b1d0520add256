"""What the JSON of a diagram may hold, checked key by key. docs/file-format.md describes it."""

import math
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

from fiabstudio.core.model import LawChoice, Link, TypedLaw
from fiabstudio.core.systems.groups import CommonCause, Duration, SharedLoad
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg
from fiabstudio.support.units import checked_unit

FORMAT = 1
ENTRY, EXIT = "entry", "exit"
MOST_SPARES = 1000
Position: TypeAlias = tuple[float, float]
DIAGRAM_KEYS = (
    "blocks",
    "links",
    "unit",
    ENTRY,
    EXIT,
    "format",
    "crews",
    "common_causes",
    "shared_loads",
)
LAW_KEYS = ("life", "repair", "spare_life", "dormant")
DURATION_KEYS = ("parts_delay", "replace_every", "proof_test")
EACH_UNIT, ALL_USED = "each_unit", "all_used"
MOST_CREWS = 1000
HIGHEST_BETA = 0.999
LOAD_FACTORS = (1e-3, 1e6)
# The keys of a block that mean something only beside others.
NEEDED_KEYS = {
    "spare_life": ("life", "spares"),
    "dormant": ("life", "spares"),
    "switch": ("life", "spares"),
    "repair_policy": ("spares", "repair"),
    "parts_delay": ("repair",),
    "replace_every": ("life",),
    "proof_test": ("life",),
}

_DEEPEST_NESTING = 30
_BLOCK_KEYS = (
    "id",
    "life",
    "reliability",
    "repair",
    "spares",
    "factor",
    "needs",
    "same_as",
    "diagram",
    "position",
    *NEEDED_KEYS,
)
# A block has one of these, unless it is a vote.
_KIND_KEYS = ("life", "reliability", "same_as", "diagram")
# Remarks that other programs or people add; any other unknown key is taken for a typing error.
_IGNORED_KEYS = (
    "name",
    "label",
    "comment",
    "description",
    "note",
    "remark",
    "remarks",
    "source",
    "x",
    "y",
)


class DiagramFields(NamedTuple):
    """The checked content of a diagram, as plain values.

    `blocks` gives each block's fields by its id. An inline sub-diagram is a `DiagramFields`.
    `unknown_keys` are those at the top of the diagram, or of one within it, that were ignored.
    """

    blocks: dict[str, dict[str, Any]]
    links: tuple[tuple[str, str], ...]
    positions: dict[str, Position]
    unit: str
    unknown_keys: tuple[str, ...] = ()
    crews: int = 0
    common_causes: tuple[CommonCause, ...] = ()
    shared_loads: tuple[SharedLoad, ...] = ()


def in_block(name: str, problem: Message) -> InputError:
    """The error for a problem in one block, naming that block."""
    return InputError(msg("Block “{name}”: {problem}", name=name, problem=problem))


def read_fields(content: Any, in_project: bool = False, depth: int = 0) -> DiagramFields:
    """Check decoded JSON, and raise `InputError` at the first block or link at fault.

    In a project, laws may be links or half typed, and a sub-diagram may be an id.
    """
    _check_top_level(content, depth)

    blocks: dict[str, dict[str, Any]] = {}
    positions = {}
    unit = _unit(content)
    for number, given in enumerate(content["blocks"], 1):
        name = _block_id(given, number)
        try:
            if name in blocks or name in (ENTRY, EXIT):
                raise InputError(msg("this name is already in use."))
            blocks[name] = _block_fields(given, in_project, depth)
            if "format" in content and given.get("spares") and given.get("repair"):
                # Saved by a release that knew no other policy, unless it names one.
                blocks[name].setdefault("repair_policy", ALL_USED)
            blocks[name] |= _stated_times(blocks[name], unit)
            if "position" in given:
                positions[name] = _position(given["position"])
        except InputError as error:
            raise in_block(name, error.message) from error
    if not in_project:
        _check_originals(blocks)

    positions |= {end: _position(content[end]) for end in (ENTRY, EXIT) if end in content}
    links = tuple(dict.fromkeys(_link(link, blocks) for link in content["links"]))
    return DiagramFields(
        blocks,
        links,
        positions,
        unit,
        _unknown_keys(content, blocks),
        crews=0 if content.get("crews") is None else _whole_number(content, "crews", 1, MOST_CREWS),
        common_causes=tuple(
            CommonCause(names, _number(given, "beta", 0, HIGHEST_BETA))
            for names, given in _groups(content, "common_causes", "beta", blocks)
        ),
        shared_loads=tuple(
            SharedLoad(names, _factors(given["factors"]))
            for names, given in _groups(content, "shared_loads", "factors", blocks)
        ),
    )


def _stated_times(fields: Mapping[str, Any], diagram_unit: str) -> dict[str, Duration]:
    """A block's bare times with their unit, so that they keep their meaning wherever it goes."""
    life = fields.get("life")
    unit = diagram_unit or (life.unit if isinstance(life, TypedLaw) else "")
    times = {key: fields[key] for key in DURATION_KEYS if fields.get(key)}
    return {key: Duration(time.value, time.unit or unit) for key, time in times.items()}


def _groups(
    content: Mapping[str, Any], key: str, value_key: str, blocks: Collection[str]
) -> Iterator[tuple[tuple[str, ...], Mapping[str, Any]]]:
    """The names of the blocks in each group listed under `key`, and the group as it was given."""
    groups = content.get(key) or []
    for given in groups if isinstance(groups, list | tuple) else [None]:
        if (
            not isinstance(given, Mapping)
            or given.keys() - set(_IGNORED_KEYS) != {"blocks", value_key}
            or not isinstance(given["blocks"], list | tuple)
        ):
            raise InputError(
                msg(
                    "“{key}” must be a list of groups, each with a list of “blocks” and “{value}”.",
                    key=key,
                    value=value_key,
                )
            )
        names = tuple(dict.fromkeys(map(str, given["blocks"])))
        for name in names:
            if name not in blocks:
                raise InputError(msg("“{key}”: there is no block “{name}”.", key=key, name=name))
        yield names, given


def _factors(given: Any) -> tuple[float, ...]:
    if not isinstance(given, list | tuple) or not given:
        raise InputError(msg("“factors” must be a list of numbers, such as [1, 3]."))
    return tuple(_number({"factors": value}, "factors", *LOAD_FACTORS) for value in given)


def _unknown_keys(
    content: Mapping[str, Any], blocks: Mapping[str, Mapping[str, Any]]
) -> tuple[str, ...]:
    keys = [str(key)[:60] for key in content if key not in (*DIAGRAM_KEYS, *_IGNORED_KEYS)]
    for fields in blocks.values():
        if isinstance(inner := fields.get("diagram"), DiagramFields):
            keys += inner.unknown_keys
    return tuple(dict.fromkeys(keys))


def _check_top_level(content: Any, depth: int) -> None:
    if depth > _DEEPEST_NESTING:
        raise InputError(
            msg("Sub-diagrams are nested more than {limit} levels deep.", limit=_DEEPEST_NESTING)
        )
    if not isinstance(content, Mapping) or not all(
        isinstance(content.get(key), list | tuple) for key in ("blocks", "links")
    ):
        raise InputError(msg("A diagram must have a list of “blocks” and a list of “links”."))
    if content.get("format", FORMAT) != FORMAT:
        raise InputError(
            msg("This diagram was saved by a newer Fiab Studio. Update the program to open it.")
        )


def _check_originals(blocks: Mapping[str, Mapping[str, Any]]) -> None:
    for name, fields in blocks.items():
        original = fields.get("same_as")
        if original and original not in blocks:
            raise in_block(
                name, msg("there is no block “{name}” for it to be the same as.", name=original)
            )


def _block_id(given: Any, number: int) -> str:
    value = given.get("id") if isinstance(given, Mapping) else None
    is_name = isinstance(value, str | int) and not isinstance(value, bool)
    if not is_name or not str(value).strip():
        raise InputError(msg("Block number {number:#} has no “id”.", number=number))
    return str(value)


def _block_kind(given: Mapping[str, Any]) -> str:
    """Which of `_KIND_KEYS` a block has, or "" for a vote. Its other keys must suit that kind."""
    for key in given.keys() - {*_BLOCK_KEYS, *_IGNORED_KEYS}:
        raise InputError(msg("“{key}” is not one of {keys}.", key=str(key), keys=_BLOCK_KEYS))

    kinds = [key for key in _KIND_KEYS if given.get(key) is not None]
    if len(kinds) > 1 or not (kinds or "needs" in given):
        raise InputError(
            msg(
                "give it one of “life”, “reliability”, “same_as” and “diagram”, or "
                "“needs” for a vote."
            )
        )

    kind = kinds[0] if kinds else ""
    for key in ("repair", "factor", "spares"):
        is_allowed = kind == "life" or (kind == "reliability" and key == "spares")
        if given.get(key) and not is_allowed:
            raise InputError(msg("“{key}” needs a “life”.", key=key))
    return kind


def _block_fields(given: Mapping[str, Any], in_project: bool, depth: int) -> dict[str, Any]:
    kind = _block_kind(given)
    fields: dict[str, Any] = {}
    if kind == "life":
        fields["life"] = _law(given["life"], in_project)
    elif kind == "reliability":
        fields["reliability"] = _number(given, "reliability", 0, 1)
    elif kind == "same_as":
        fields["same_as"] = str(given["same_as"])
    elif kind == "diagram":
        inner = given["diagram"]
        is_id = in_project and isinstance(inner, int)
        fields["diagram"] = inner if is_id else read_fields(inner, in_project, depth + 1)

    for key in ("repair", "spare_life", "dormant"):
        if given.get(key) is not None:
            fields[key] = _law(given[key], in_project)
    if "spares" in given:
        fields["spares"] = _whole_number(given, "spares", 0, MOST_SPARES)
    if "factor" in given:
        fields["factor"] = _number(given, "factor", 1e-9, 1e9)
    if "needs" in given:
        fields["needs"] = _whole_number(given, "needs", 1, 1e6)
    return fields | _upkeep_fields(given)


def _upkeep_fields(given: Mapping[str, Any]) -> dict[str, Any]:
    """The switch, the repair policy and the times of a block."""
    for key in NEEDED_KEYS.keys() & given.keys():
        for other in NEEDED_KEYS[key]:
            if given[key] is not None and not given.get(other):
                raise InputError(msg("“{key}” needs “{other}”.", key=key, other=other))

    fields: dict[str, Any] = {
        key: _duration(given, key) for key in DURATION_KEYS if given.get(key) is not None
    }
    if given.get("switch") is not None:
        fields["switch"] = _number(given, "switch", 0, 1)
    if (policy := given.get("repair_policy")) is not None:
        if policy not in (EACH_UNIT, ALL_USED):
            raise InputError(
                msg("“{key}” is not one of {keys}.", key=str(policy), keys=(EACH_UNIT, ALL_USED))
            )
        fields["repair_policy"] = policy
    return fields


def _duration(given: Mapping[str, Any], key: str) -> Duration | None:
    """A number, or a `value` with its `unit`. A delay of zero is none."""
    value, unit = given[key], ""
    if isinstance(value, Mapping) and "value" in value and value.keys() <= {"value", "unit"}:
        value, unit = value["value"], _unit(value)
    number = _number({key: value}, key, 0 if key == "parts_delay" else 1e-9, 1e15)
    return Duration(number, unit) if number else None


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def _number(
    given: Mapping[str, Any], key: str, low: float = -math.inf, high: float = math.inf
) -> float:
    value = given[key]
    if isinstance(value, str):  # as a spreadsheet's export may write it
        with suppress(ValueError):
            value = float(value)
    if not _is_number(value):
        raise InputError(
            msg(
                "“{key}” must be a number, not “{value}”.", key=str(key), value=str(given[key])[:60]
            )
        )
    return in_range(key, value, low, high)


def in_range(key: str, value: float, low: float, high: float) -> float:
    if not low <= value <= high:
        raise InputError(
            msg(
                "“{key}” must be between {low} and {high}, not {value:#}.",
                key=key,
                low=low,
                high=high,
                value=value,
            )
        )
    return float(value)


def _parameter(given: Mapping[str, Any], key: str) -> float:
    """A law's parameter, which may be written as a fraction such as "1/3200"."""
    if isinstance(given[key], str) and given[key].count("/") == 1:
        with suppress(ValueError, ZeroDivisionError):
            numerator, denominator = map(float, given[key].split("/"))
            return _number({key: numerator / denominator}, key)
    return _number(given, key)


def _whole_number(given: Mapping[str, Any], key: str, low: float, high: float) -> int:
    value = _number(given, key, low, high)
    if value % 1:
        raise InputError(msg("{value:#} is not a whole number.", value=value))
    return int(value)


def _unit(given: Mapping[str, Any]) -> str:
    return checked_unit(str(given.get("unit") or ""))


def _law(given: Any, in_project: bool) -> LawChoice:
    if in_project and "link" in given:
        return Link(int(given["link"]), str(given.get("model", "")))
    if not isinstance(given, Mapping) or "law" not in given:
        raise InputError(
            msg(
                "a law is written as its name and its parameters, such as {example}.",
                example='{"law": "exponential", "rate": 0.001}',
            )
        )

    keys = [key for key in given if key not in ("law", "unit", *_IGNORED_KEYS)]
    name = unicodedata.normalize("NFKC", str(given["law"])).strip(" .").lower()
    law = TypedLaw(name, tuple((key, _parameter(given, key)) for key in keys), _unit(given))
    if not in_project:
        law.resolve({})  # raises if a parameter is missing or out of range
    return law


def _position(given: Any) -> Position:
    is_pair = isinstance(given, list | tuple) and len(given) == 2
    if not is_pair or not all(_is_number(value) and abs(value) < 1e7 for value in given):
        raise InputError(msg("a position is two numbers, not “{value}”.", value=str(given)))
    return float(given[0]), float(given[1])


def _link(given: Any, names: Collection[str]) -> tuple[str, str]:
    if not isinstance(given, list | tuple) or len(given) != 2:
        raise InputError(msg("The link {link} is not a pair of names.", link=str(given)))

    source, target = map(str, given)
    for end in (source, target):
        if end not in names and end not in (ENTRY, EXIT):
            raise InputError(
                msg(
                    "The link from “{source}” to “{target}”: there is no block “{name}”.",
                    source=source,
                    target=target,
                    name=end,
                )
            )
    return source, target
