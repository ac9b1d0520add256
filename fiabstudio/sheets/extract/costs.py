"""What each job of a log cost, and in which currency."""

from dataclasses import dataclass

import numpy as np

from fiabstudio.sheets.column import Column
from fiabstudio.sheets.extract.extraction import Extraction
from fiabstudio.sheets.reading.amounts import currencies_in
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.reading.terms import Term
from fiabstudio.sheets.reading.vocabulary import heading_terms
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import first_few, msg, quoted
from fiabstudio.support.notes import question_note, warning

ADDED_COSTS, PARTIAL_COSTS = "added_costs", "partial_costs"


@dataclass(frozen=True, eq=False)
class Costs:
    """The cost of each row in use, NaN where none is given. `currency` is "" if none is stated."""

    amounts: Array
    currency: str


def costs_of(rows: Extraction) -> Costs | None:
    """The sum of the cost columns; None if there are none, or if they cannot be added."""
    if not rows.has("cost"):
        return None
    currencies = _currencies(rows)
    if len(currencies) > 1:
        message = msg(
            "The costs are in several currencies ({names}), and were not added.",
            names=first_few(currencies),
        )
        rows.notes.append(warning("mixed_currencies", message.with_flags("--cost")))
        return None
    if may_overlap(rows.sheet):
        message = msg(
            "The columns {names} were added. If one includes another, the costs are too high.",
            names=quoted([column.name for column in rows.sheet.columns_for("cost")]),
        )
        rows.notes.append(question_note(ADDED_COSTS, message.with_flags("--cost")))
    elif others := possible_costs(rows.sheet):
        message = msg(
            "The costs may be too low: the amounts under {names} were not added to them.",
            names=quoted([column.name for column in others]),
        )
        rows.notes.append(question_note(PARTIAL_COSTS, message.with_flags("--cost")))

    parts = np.array([rows.optional_values("cost", c) for c in rows.sheet.columns_for("cost")])
    amounts = np.where(np.isnan(parts).all(axis=0), np.nan, np.nansum(parts, axis=0))
    return Costs(amounts, currencies[0] if currencies else "")


def may_overlap(sheet: Sheet) -> bool:
    """Whether columns of costs are added on a guess: not all are named as shares of a job."""
    columns = sheet.columns_for("cost")
    if len(columns) < 2 or "cost" in sheet.stated_roles:
        return False
    headings = [heading_terms(column.name) for column in columns]
    return not all(
        heading.has(Term.LABOUR, Term.PART, Term.EXPENSE) and not heading.has(Term.TOTAL)
        for heading in headings
    )


def possible_costs(sheet: Sheet) -> list[Column]:
    """The unused amounts that may be other shares of the cost, when ours is not named a total."""
    columns = sheet.columns_for("cost")
    if not columns or "cost" in sheet.stated_roles:
        return []
    headings = [heading_terms(column.name) for column in columns]
    whole = (Term.COST, Term.ACTUAL, Term.CURRENCY, Term.WORK, Term.REPAIR, Term.ORDER)
    if any(h.has(Term.TOTAL) or (h.only(*whole) and not h.unknown) for h in headings):
        return []
    return [column for column in sheet.unused_columns() if _may_be_amounts(column)]


def _may_be_amounts(column: Column) -> bool:
    """Whether it holds varied numbers under a heading that names nothing else."""
    heading = heading_terms(column.name)
    if column.kind is not Kind.NUMBER or not heading.terms <= {Term.PART, Term.EXPENSE}:
        return False
    values = column.values.array()
    return not column.reading.unit and len(np.unique(values[values >= 10])) > 2


def _currencies(rows: Extraction) -> list[str]:
    """The currencies named in the headings, beside the amounts, or in a column of their own."""
    texts = []
    for column in rows.sheet.columns_for("cost"):
        texts.append(column.name)
        if column.reading.currency:
            texts += [cell for cell in set(column.cells) if isinstance(cell, str)]

    currencies = set(currencies_in(" ".join(texts)))
    for column in rows.sheet.unused_columns():
        if _lists_currencies(column.name):
            for name in filter(None, column.labels.take_rows(rows.indexes).names):
                currencies.update(currencies_in(name) or [name])
    if currencies & {"USD", "CAD", "AUD", "MXN", "COP", "CLP"}:  # the sign of each of these
        currencies.discard("$")
    return sorted(currencies)


def _lists_currencies(heading: str) -> bool:
    named = heading_terms(heading)
    is_alone = named.only(Term.CURRENCY, Term.IDENTIFIER, Term.ORDER, Term.COST)
    return is_alone and named.has(Term.CURRENCY) and not currencies_in(heading)
