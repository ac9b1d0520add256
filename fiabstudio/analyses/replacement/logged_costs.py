"""The costs that were not typed, taken from the log that the law was fitted to."""

from dataclasses import replace
from typing import NamedTuple

from fiabstudio.analyses.presentation.money import amount
from fiabstudio.analyses.replacement.options import ReplacementOptions
from fiabstudio.core.model import Link, LoggedCosts, Model
from fiabstudio.support.errors import Incomplete
from fiabstudio.support.language import msg
from fiabstudio.support.notes import Note, info, warning


class Costed(NamedTuple):
    """The options with their costs filled in, the notes on that, and the log's currency."""

    options: ReplacementOptions
    notes: tuple[Note, ...] = ()
    currency: str = ""


def with_costs_from_log(options: ReplacementOptions, model: Model) -> Costed:
    """A planned replacement costs what one did, or else what a repair does without its downtime."""
    logged = model.costs()
    prices_downtime = logged and logged.repair > 0 and logged.downtime_hours > 0
    costed = _filled(options, logged)
    is_offered = isinstance(options.law, Link)  # else the flag is already reported as unused
    if not (is_offered and options.downtime_cost) or (prices_downtime and not options.failure_cost):
        return costed
    message = msg(
        "The price of an hour of downtime was not used: it prices only the stoppages of a log, "
        "when no cost of a failure is typed. Include the downtime in the costs that you type."
    )
    unused = warning("ignored_options", message.with_flags("--downtime-cost"))
    return costed._replace(notes=(unused, *costed.notes))


def _filled(options: ReplacementOptions, logged: LoggedCosts | None) -> Costed:
    if logged is None or not logged.repair > 0:
        return Costed(options)
    typed = (options.preventive_cost, options.failure_cost)
    asks_for_target_alone = options.reliability and not any((*typed, options.downtime_cost))
    if all(typed) or asks_for_target_alone:
        return Costed(options, currency=logged.currency)

    has_downtime = logged.downtime_hours > 0
    lost = (options.downtime_cost or 0) * logged.downtime_hours if has_downtime else 0
    planned = logged.replacement if logged.replacement > 0 else logged.repair
    preventive, failure = typed[0] or planned, typed[1] or logged.repair + lost
    if preventive == failure and not any(typed):
        raise Incomplete(
            msg(
                "In the log a repair costs {amount}. Give the price of an hour of downtime, or the "
                "whole cost of a failure.",
                amount=amount(logged.repair, logged.currency, digits=3),
            )
        )

    message = msg(
        "With the log's costs, a planned replacement comes to {preventive} and a failure to "
        "{failure}.",
        preventive=amount(preventive, logged.currency, digits=3),
        failure=amount(failure, logged.currency, digits=3),
    )
    notes = [info("logged_costs", message)]
    if has_downtime and not typed[1] and options.downtime_cost is None:
        message = msg("Downtime has no price yet, so a failure costs only its repair.")
        notes.append(warning("downtime_unpriced", message))
    filled = replace(options, preventive_cost=preventive, failure_cost=failure)
    return Costed(filled, tuple(notes), logged.currency)
