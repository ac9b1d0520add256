"""The part of the result that says what one more crew or one more spare would buy."""

import math
from collections.abc import Mapping
from dataclasses import replace

from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.analyses.system.repairs import settings_of
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.dependence.what_if import MOST_BLOCKS_TRIED, Change, Outcome, what_if
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.downtime import HOURS_A_YEAR
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.results.result import Result
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support import rounding
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import info
from fiabstudio.support.progress import Context
from fiabstudio.support.units import quantity

_QUESTION = NextStep(msg("What would one more crew or spare buy?"), values={"what_if": True})
_QUESTION_ON_TESTS = NextStep(msg("What would more frequent tests buy?"), values={"what_if": True})


def with_what_if(
    result: Result,
    diagram: Diagram,
    linked: Mapping[Link, Model],
    options: SystemOptions,
    context: Context,
) -> Result:
    """The result with the comparison if it was asked for, or else with the offer of it."""
    downtime = result.table("downtime")
    is_tested = any(note.code == "sil_band" for note in result.notes)
    if not (options.what_if and len(downtime)):
        question = _QUESTION_ON_TESTS if is_tested else _QUESTION
        steps = (*result.next_steps, question) if len(downtime) else result.next_steps
        notes = result.notes
        if options.what_if:
            message = msg("Crews and spares are compared once a block has a repair law or a test.")
            notes += (info("what_if_withheld", message),)
        return replace(result, tables=(*result.tables, _table([])), next_steps=steps, notes=notes)

    settings, confidence = settings_of(linked, result.unit, options), Confidence(options.confidence)
    ranked = [downtime.value(row, "block") for row in range(len(downtime))]
    try:
        outcomes, refused = what_if(flatten(diagram), ranked, settings, confidence, context)
        reasons = [msg("{name}: {text}", name=_label(each), text=why) for each, why in refused]
    except InputError as error:
        outcomes, reasons = [], [error.message]

    first, *others = result.conclusions
    return replace(
        result,
        conclusions=(first, *([_conclusion(outcomes, is_tested)] if outcomes else []), *others),
        tables=(_table(outcomes, is_tested), *result.tables),
        notes=(*result.notes, *(info("what_if_withheld", reason) for reason in reasons)),
    )


def _label(change: Change) -> Message:
    if change.kind == "spare":
        return msg("One more spare for “{name}”", name=change.subject)
    if change.kind == "cause":
        return msg("No common cause {name}", name=change.subject)
    if change.kind == "test":
        return msg("Tests twice as often")
    if change.subject:
        return msg("One more crew for “{name}”", name=change.subject)
    return msg("One more crew")


def _conclusion(outcomes: list[Outcome], is_tested: bool) -> Message:
    """The best change of each kind, of those that can be told from no change."""
    best: dict[str, Message] = {}
    for each in outcomes:
        if math.isnan(each.saved):
            effect = msg("too few stoppages left for this simulation to measure")
        elif each.saved <= each.margin:
            continue
        elif is_tested:
            effect = msg("PFDavg {value:2}", value=each.unavailability)
        else:
            hours = HOURS_A_YEAR * each.saved
            hours = rounding.nearest(hours, 2) if each.margin else hours
            effect = msg("{hours} less downtime a year", hours=quantity(hours, "hours"))
        sentence = msg("{change}: {effect}.", change=_label(each.change), effect=effect)
        best.setdefault(each.change.kind, sentence)
    if not best and any(each.margin for each in outcomes):
        return msg("No change tried makes a difference that stands out of the simulation's noise.")
    if not best:
        return msg("No change tried would cut the downtime.")
    sentence, *others = best.values()
    for other in others:
        sentence = msg("{sentence} {next}", sentence=sentence, next=other)
    return advice(sentence)


def _table(outcomes: list[Outcome], is_tested: bool = False) -> Table:
    is_simulated = any(each.margin for each in outcomes)
    noise = msg("The simulation's noise on the hours saved")
    columns = (
        Field("change", msg("Change made"), Style.TEXT),
        Field("kind", "", Style.TEXT, shown=False),
        Field("block", "", Style.TEXT, shown=False),
        Field("availability", msg("Availability"), Style.FINE_PERCENT, shown=not is_tested),
        Field("unavailability", msg("PFDavg"), Style.ROUGH, shown=is_tested),
        Field("downtime_per_year", msg("Downtime (h/year)"), Style.ROUGH),
        Field("hours_saved_per_year", msg("Saved (h/year)"), Style.ROUGH),
        Field("margin", "±", Style.ROUGH, shown=is_simulated, meaning=noise),
    )
    rows = [
        {
            "change": _label(each.change),
            "kind": each.change.kind,
            "block": each.change.subject,
            "availability": 1 - each.unavailability,
            "unavailability": each.unavailability,
            "downtime_per_year": HOURS_A_YEAR * each.unavailability,
            "hours_saved_per_year": HOURS_A_YEAR * each.saved,
            "margin": HOURS_A_YEAR * each.margin,
        }
        for each in outcomes
    ]
    footnote = msg(
        "Each change is made alone. A spare is an installed standby unit, tried on up to {count} "
        "blocks that cause the most downtime.",
        count=MOST_BLOCKS_TRIED,
    )
    if not any(each.change.kind == "spare" for each in outcomes):
        footnote = msg("Each change is made alone.")
    return fields.table_of("what_if", msg("What if"), columns, rows, Place.MAIN, footnote=footnote)
