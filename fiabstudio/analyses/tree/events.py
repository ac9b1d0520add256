"""The table of what was given for each basic event."""

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation.papers import parameter_lines
from fiabstudio.core.model import Model
from fiabstudio.core.trees.events import Events
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.language import Message, msg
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
