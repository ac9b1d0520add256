"""How well a column suits the roles that name things, and those that hold costs.

A score of None rules the column out. `search.py` explains the scale.
"""

from collections.abc import Sequence

import numpy as np

from fiabstudio.sheets.reading.amounts import currencies_in
from fiabstudio.sheets.reading.terms import Term, ValueTerm
from fiabstudio.sheets.reading.vocabulary import value_terms
from fiabstudio.sheets.roles.profile import Profile
from fiabstudio.sheets.roles.search import IMPOSSIBLE, Assignment

# A cause, a part or an area changes no life, so it never outweighs a role that does.
_DESCRIPTIVE = 0.25
# In fewer rows, values may all differ, or all be alike, by chance.
_ENOUGH_ROWS = 8
_NOT_A_COST = (
    *(Term.RATE, Term.PLANNED, Term.IDENTIFIER, Term.CUMULATIVE, Term.STATISTIC, Term.AREA),
    *(Term.CLERICAL, Term.COUNT),
)
_NOT_A_NAME = (
    *(Term.DATE, Term.TIME, Term.DURATION, Term.RUNNING, Term.LIFE, Term.AGE, Term.METER),
    *(Term.COST, Term.RATE, Term.COUNT, Term.STATISTIC, Term.STATUS, Term.GRADE, Term.PERSON),
)
# From the most specific term to the least; the first that a heading has gives its score.
_NAMES_EQUIPMENT = {
    Term.TAG: 4.0,
    Term.EQUIPMENT: 3.6,
    Term.APPARATUS: 2.5,
    Term.SERIAL: 2.3,
    Term.LOCATION: 1.5,
    Term.AREA: 1.3,
    Term.PART: 1.2,
    Term.SITE: 1.0,
}


def _holds_names(column: Profile) -> bool:
    """Whether the cells can be names: words other than yes and no, or whole numbers."""
    is_answer = column.is_text and column.is_flag and len(column.words) > 1
    # "Tag" is also a day, in German.
    is_tag = column.heading.has(Term.TAG) and column.heading.has(Term.EQUIPMENT, Term.IDENTIFIER)
    is_number = is_tag or (column.is_whole and not column.heading.has(Term.UNIT, Term.CONDITION))
    return (column.is_text or is_number) and not (is_answer or column.heading.has(*_NOT_A_NAME))


def _equipment_heading_score(column: Profile) -> float | None:
    """How plainly the heading alone names a piece of equipment."""
    heading = column.heading
    score = next((score for term, score in _NAMES_EQUIPMENT.items() if heading.has(term)), None)
    names_the_job = heading.has(Term.ORDER, Term.WORK) and not heading.has(Term.EQUIPMENT)
    if score is None or names_the_job:
        return None
    if heading.has(Term.TYPE, Term.MODEL):
        return 0.4  # a family of machines

    if score > 2 and heading.has(Term.PART):
        score = 1.4  # "Machine part"
    elif score > 2 and heading.has(Term.AREA, Term.LOCATION, Term.SITE):
        score = 2.0  # "Asset location"

    # A code tells machines apart better than a name, and a name better than a description.
    if heading.has(Term.IDENTIFIER, Term.NUMBER):
        score += 0.4
    wordiness = 0.7 if heading.has(Term.DESCRIPTION) else 0.0
    if heading.has(Term.NAME):
        wordiness += 0.1
    return score - wordiness - 0.3 * column.unknown_words


def _empty_tags_penalty(column: Profile) -> float:
    """A row with no tag is lost: a few cost little, and many nearly rule the column out."""
    return 3 * (1 - column.filled) ** 2


def _tells_of_an_event(column: Profile) -> bool:
    events = (Term.CAUSE, Term.SYMPTOM, Term.FAILURE, Term.STOP, Term.DOWNTIME)
    return column.heading.has(*events)


def _holds_shifts(column: Profile) -> bool:
    shifts = sum(value_terms(word).only(ValueTerm.SHIFT) for word in column.words)
    return 2 * shifts > len(column.words)


def unit_name(column: Profile) -> float | None:
    """The score as the tag in a table with one row to a unit."""
    if not _holds_names(column) or _tells_of_an_event(column):
        return None
    score = _equipment_heading_score(column)
    if score is None or score < 1 or (column.numbers_the_rows and score < 3):
        return None
    return _DESCRIPTIVE * score


def repeated_tag(column: Profile) -> float | None:
    """The score as the tag in a table with one row to an event, where tags repeat."""
    if not _holds_names(column) or _tells_of_an_event(column) or _holds_shifts(column):
        return None
    score = _equipment_heading_score(column)
    if score is None:
        return _unnamed_tag(column)

    if len(column.column) >= _ENOUGH_ROWS:
        if not column.repeats:
            score -= 1.2
        elif column.distinct == 1:  # the log of one machine, if the heading plainly says so
            score = min(score, 3.2 if score > 3 else 1.1)
    return score - _empty_tags_penalty(column)


def _unnamed_tag(column: Profile) -> float | None:
    """The score as a tag from the values, under a heading that names no equipment."""
    heading = column.heading
    if not heading.terms <= {Term.IDENTIFIER, Term.NAME, Term.NUMBER, Term.MODEL}:
        return None
    if not column.repeats:
        some_repeat = column.distinct < round(column.filled * len(column.column))
        # "Car id" may name a new machine in each row, where a bare "Id" numbers the rows.
        may_be_tags = some_repeat or bool(heading.unknown)
        return -0.6 if may_be_tags and heading.has(Term.IDENTIFIER) else None

    if heading.only(Term.IDENTIFIER, Term.NAME, Term.NUMBER):
        score = 1.3
    elif column.looks_like_tags or heading.has(Term.IDENTIFIER):
        score = 0.6
    elif column.is_text and column.distinct > 1:
        score = -0.4
    elif column.distinct > 2:  # two numbers alone are more likely a flag
        score = -0.7
    else:
        return None

    if column.distinct <= 1:
        score = -0.5
    return score - _empty_tags_penalty(column)


def cause(column: Profile) -> float | None:
    """The score as the cause or the mode of each failure."""
    heading = column.heading
    if not _holds_names(column) or (column.is_flag and not heading.has(Term.CAUSE)):
        return None
    are_statuses = {word.upper() for word in column.words} == {"F", "S"}
    score = _cause_heading_score(column)
    if are_statuses or score is None:
        return None

    if len(column.column) >= _ENOUGH_ROWS and not column.repeats:
        if heading.has(Term.IDENTIFIER, Term.NUMBER):
            return None  # "Failure no."
        score -= 1.2  # free text
    if heading.has(Term.LABOUR):
        score -= 1.5  # the reason for waiting

    # A short name reads better in a Pareto chart than a description or a number.
    illegibility = 0.5 if heading.has(Term.DESCRIPTION, Term.MODEL) else 0.0
    if not column.is_text:
        illegibility += 0.3
    return _DESCRIPTIVE * (score - illegibility - 0.4 * (1 - column.filled))


def _cause_heading_score(column: Profile) -> float | None:
    heading = column.heading
    if heading.has(Term.CAUSE):
        return 3.0
    if heading.has(Term.SYMPTOM):
        return 2.4
    if _tells_of_an_event(column) and (column.is_text or heading.has(Term.TYPE)):
        return 2.0
    is_vague = heading.only(Term.TYPE) or column.is_unheaded
    return 0.5 if is_vague and column.is_text and column.filled > 0.5 else None


def cause_is_named(assigned: Assignment, columns: Sequence[Profile]) -> float:
    """Statuses or order types give the cause too only if they are named or worded so."""
    if len(assigned) < 2 or len(set(assigned.values())) > 1:
        return 0.0
    column = assigned["cause"]
    has_trades = any(value_terms(word).has(ValueTerm.TRADE) for word in column.words)
    return 0.0 if _tells_of_an_event(column) or has_trades else IMPOSSIBLE


def part(column: Profile) -> float | None:
    """The score as the part or sub-assembly that failed."""
    heading = column.heading
    if not (_holds_names(column) and heading.has(Term.PART)):
        return None
    if heading.has(Term.CAUSE, Term.SYMPTOM):
        return None

    score = 2.2
    if heading.has(Term.SERIAL, Term.IDENTIFIER, Term.DESCRIPTION):
        score -= 0.5  # the part's plain name is preferred
    return _DESCRIPTIVE * score


def area(column: Profile) -> float | None:
    """The score as the workshop or the line."""
    heading = column.heading
    if not (_holds_names(column) and column.repeats and column.distinct > 1):
        return None
    if not heading.has(Term.AREA):
        return _DESCRIPTIVE * 1.2 if heading.has(Term.SITE, Term.LOCATION) else None

    score = 2.0
    if heading.has(Term.LABOUR, Term.WORK) or heading.unknown:
        score -= 0.4  # it may be the crew's department rather than the machine's
    return _DESCRIPTIVE * score


def area_is_not_the_tag(assigned: Assignment, columns: Sequence[Profile]) -> float:
    return IMPOSSIBLE if len(assigned) == 2 and assigned["area"] is assigned["equipment"] else 0.0


def costs(unused: Sequence[Profile]) -> list[Profile]:
    """The columns of costs to add up: a total alone, or else the actual costs that make one."""
    amounts = [column for column in unused if _is_an_actual_cost(column)]
    totals = [column for column in amounts if _is_a_sum(column, amounts)]
    if not totals:
        totals = [column for column in amounts if _is_a_total(column, amounts)]
    if not totals:
        return amounts
    # Where the other parts are mostly zero, the largest part passes for the sum too.
    return [max(totals, key=lambda column: column.known.sum())]


def _is_an_actual_cost(column: Profile) -> bool:
    heading = column.heading
    if not (column.is_measure and len(column.known)) or heading.has(*_NOT_A_COST):
        return False
    is_lost_time = heading.has(Term.DURATION) and not heading.has(Term.COST)
    is_hourly_price = "/" in column.name and heading.has(Term.UNIT)
    if is_lost_time or is_hourly_price:
        return False
    return _is_named_as_money(column) or _holds_amounts(column)


def _is_named_as_money(column: Profile) -> bool:
    return column.heading.has(Term.COST, Term.CURRENCY) or bool(currencies_in(column.name))


def _is_a_total(column: Profile, among: Sequence[Profile]) -> bool:
    """Whether it is headed "Total cost", or "Cost" and is never below the other costs."""
    if not column.heading.only(Term.TOTAL, Term.COST, Term.ACTUAL, Term.CURRENCY):
        return False
    others = [other.values for other in among if other is not column]
    is_greatest = not any((values > column.values).any() for values in others)
    return column.heading.has(Term.TOTAL) or is_greatest


def _holds_amounts(column: Profile) -> bool:
    """Whether most cells carry a currency, under a heading with no unknown word."""
    if not column.column.reading.currency or column.heading.unknown:
        return False
    return 2 * sum(bool(currencies_in(name)) for name in column.labels.names) > column.distinct


def _is_a_sum(total: Profile, among: Sequence[Profile]) -> bool:
    """Whether it equals the sum of the others, but for rounding or for slight overheads."""
    parts = [np.nan_to_num(column.values) for column in among if column is not total]
    if not parts:
        return False
    summed, whole = np.sum(parts, axis=0), np.nan_to_num(total.values)
    if np.isclose(summed, whole, rtol=0.005, atol=0.02).mean() >= 0.9:
        return True
    has_overheads = (whole >= summed).all() and np.median(whole) < 1.25 * np.median(summed)
    return bool(len(parts) > 1 and has_overheads)
