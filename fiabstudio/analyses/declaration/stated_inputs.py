"""The values given to an analysis on which its answer rests, as a reader needs them on paper."""

from datetime import datetime
from typing import Any

from fiabstudio.analyses.declaration import option_kinds as kinds
from fiabstudio.analyses.declaration.options import DATA, METHOD, OUTPUT, Option, declared_options
from fiabstudio.analyses.presentation.money import amount
from fiabstudio.results.result import Result
from fiabstudio.support.language import Message, Text, first_few, msg, quoted
from fiabstudio.support.units import exact_quantity

# The subject, the scope, the methods or the headings of the tables already show these.
_SHOWN_ELSEWHERE = (
    *("unit", "currency", "since", "until", "only_equipment", "only_area", "only_part"),
    *(
        "only_cause",
        "only_group",
        "at",
        "percent",
        "detail",
        "contour",
        "level",
        "period",
        "most_sets",
    ),
    *("use", "replicates", "seed", "what_if"),
)
_MOST_LISTED = 12


def stated_inputs(options: Any, sheet: Any, result: Result) -> tuple[Message, ...]:
    """A sentence for each group of options, with the values that have an effect.

    A default is stated if it is a number that stands in for data, such as a service level.
    Laws and stresses are left to the methods, which give them in full.
    """
    defaults = type(options)()
    unused = {note.message.flags for note in result.notes if note.code == "ignored_options"}
    by_group: dict[Message, list[Message]] = {}
    for name, option in declared_options(options).items():
        value = getattr(options, name)
        is_given = value != getattr(defaults, name) or _default_matters(option)
        if name in _SHOWN_ELSEWHERE or value in (None, ()) or not is_given:
            continue
        if f"--{option.flag}" in unused or (option.when and not option.when(options, sheet)):
            continue
        if isinstance(option.kind, kinds.Switch):
            by_group.setdefault(option.group, []).append(option.label)
        elif (text := _value(option.kind, value, options, result)) is not None:
            entry = msg("{label} = {value}", label=_label(option), value=text)
            by_group.setdefault(option.group, []).append(entry)
    return tuple(_sentence(group, entries) for group, entries in by_group.items())


def _default_matters(option: Option) -> bool:
    # Bounds name their own level of confidence.
    is_number = isinstance(option.kind, kinds.Number | kinds.Numbers)
    return is_number and not option.advanced and option.label != msg("Confidence")


def _label(option: Option) -> Message:
    """The option's label, unless that only makes sense under the one before it in the panel."""
    standing_alone = {
        msg("or demands"): msg("Demands"),
        msg("or lognormal σ"): msg("Lognormal σ"),
        msg("or an MTBF"): msg("MTBF"),
        msg("in a time of"): msg("Total time"),
    }
    return standing_alone.get(option.label, option.label)


def _value(kind: kinds.OptionKind, value: Any, options: Any, result: Result) -> Any:
    """The value as an argument of a message; None for a kind that is not stated."""
    match kind:
        case kinds.Number():
            return _number(kind, value, result)
        case kinds.Numbers():
            return first_few([_number(kind.each, each, result) for each in value], _MOST_LISTED)
        case kinds.Choice():
            return kind.labels[value]
        case kinds.Choices():
            return tuple(kind.labels[each] for each in value)
        case kinds.Values() | kinds.BlockNames():
            return quoted(value, _MOST_LISTED)
        case kinds.Day():
            return kind.words.get(value) or datetime.fromisoformat(value)
        case kinds.Assignments():
            names = kind.names(options)
            pairs = [
                msg("{value:#} ({name})", value=number, name=names.get(name, name))
                for name, number in value
            ]
            return first_few(pairs, _MOST_LISTED)
    return None


def _number(kind: kinds.Number, value: float | None, result: Result) -> Text:
    """A number as it was typed, not rounded, with its unit."""
    if value is None:
        return kind.empty or msg("none")
    if kind.share:
        return msg("{value:#}\u00a0{unit}", value=round(100 * value, 10), unit="%")
    if kind.time:
        return exact_quantity(value, result.unit)
    if kind.money and (value < 100 or value == round(value)):
        return amount(value, result.currency)
    if kind.money and result.currency:
        return msg("{value:#}\u00a0{unit}", value=value, unit=result.currency)
    return msg("{value}", value=value) if kind.whole else msg("{value:#}", value=value)


def _sentence(group: Message, entries: list[Message]) -> Message:
    listed = entries[0]
    for entry in entries[1:]:
        listed = msg("{first}; {second}", first=listed, second=entry)
    if group in (DATA, METHOD, OUTPUT):  # these add nothing to the labels under them
        return msg("{text}.", text=listed)
    return msg("{group} — {text}.", group=group, text=listed)
