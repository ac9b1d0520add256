"""What was given for each basic event: as a table, and as the line under its symbol."""

from collections.abc import Mapping
from dataclasses import replace

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation.papers import parameter_lines
from fiabstudio.analyses.system.drawing import law_summary
from fiabstudio.core.model import Link, Model, TypedLaw
from fiabstudio.core.trees.events import Events
from fiabstudio.core.trees.tree import BasicEvent, FaultTree
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.units import short_rate, unit_name

_MOST_PRINTED = 60
_COLUMNS = (
    Field("event", msg("Event"), Style.TEXT),
    Field("label", msg("Description"), Style.TEXT),
    Field("law", "", Style.TEXT, shown=False),
    Field("life", msg("Life law"), Style.TEXT),
    Field("probability", msg("Fixed probability"), Style.GIVEN),
)


def event_table(events: Events | None) -> Table:
    """So that a reader can check the figures. It has no rows until all the events are given."""
    rows = []
    for event in events.all if events else ():
        model = events.models[event.life] if events and event.life else None
        rows.append(
            {
                "event": event.name,
                "label": event.label or None,
                "law": model and model.law.id,
                "life": model and _description(model),
                "probability": None if model else event.probability,
            }
        )
    place = Place.MAIN if len(rows) <= _MOST_PRINTED else Place.DETAIL
    return fields.table_of("events", msg("Basic events"), _COLUMNS, rows, place)


def _description(model: Model) -> Message:
    law, text = model.law, model.law.title
    if law.id == "exponential":
        rate = short_rate(msg("{value}", value=law.parameters["rate"]), model.unit)
        stated = msg("{symbol} = {value}", symbol="λ", value=rate)
        return msg("{name}: {text}", name=text, text=stated)
    if law.specs:
        text = msg("{name}: {text}", name=text, text=parameter_lines(law))
    if model.unit:
        text = msg("{text} (times in {unit})", text=text, unit=unit_name(model.unit))
    return text


def event_details(tree: FaultTree, linked: Mapping[Link, Model]) -> dict[str, Text]:
    """The line written under each basic event."""
    return {event.name: _detail(event, tree.unit, linked) for event in tree.events}


def _detail(event: BasicEvent, unit: str, linked: Mapping[Link, Model]) -> Text:
    if event.is_blank:
        return msg("to fill in")
    if isinstance(event.life, TypedLaw):
        return law_summary(replace(event.life, unit=event.life.unit or unit))
    if event.life is None:
        return msg("q = {value}", value=event.probability)

    text: Text = "…"
    if model := linked.get(event.life):
        text = law_summary(TypedLaw.of(model)) if model.law.specs else model.law.title
    return msg("→ {text}", text=text)
