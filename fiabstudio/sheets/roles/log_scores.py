"""How well a column suits each role of a dated log.

Each public function is the score for the role of that name. None rules the column out. `search.py`
explains the scale.
"""

import numpy as np

from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.reading.terms import Term, ValueTerm
from fiabstudio.sheets.reading.vocabulary import value_terms
from fiabstudio.sheets.roles.meanings import Basis, Meaning
from fiabstudio.sheets.roles.order_types import (
    flag_meanings,
    lists_causes,
    says_cancelled,
    work_meanings,
    work_word,
)
from fiabstudio.sheets.roles.profile import Profile
from fiabstudio.support.units import convertible

_NOT_AN_EVENT = (Term.CLERICAL, Term.COMMISSIONING, Term.PREVIOUS, Term.PLANNED)
_LONGEST_ORDER_TYPE = 50  # characters
_ENDINGS = (Term.RESTORED, Term.END, Term.CLOSED)
_STOPPAGE = (Term.FAILURE, Term.STOP, Term.DOWNTIME, Term.SYMPTOM, Term.EVENT)
_LASTING = (Term.DURATION, Term.DOWNTIME, Term.DELAY)
_ABOUT_WORK = (Term.WORK, Term.REPAIR, Term.ORDER, Term.EVENT, Term.STOP, Term.DOWNTIME)
_WHEN = (Term.DATE, Term.TIME, Term.CLOCK, Term.UNIT)
_REMARKS = (
    *(Term.CAUSE, Term.SYMPTOM, Term.FAILURE, Term.STOP, Term.DOWNTIME),
    *(Term.DESCRIPTION, Term.TYPE, Term.WORK),
)
_NOT_A_DOWNTIME = (
    *(Term.COST, Term.RATE, Term.IDENTIFIER, Term.STATISTIC, Term.CONDITION, Term.GRADE),
    *(Term.START, Term.DATE, Term.CUMULATIVE, Term.PREVIOUS, Term.REPORTED),
    *(Term.BETWEEN, Term.LIFE, Term.AGE, Term.METER, Term.RUNNING, Term.CURRENCY),
)


def date(column: Profile) -> float | None:
    """The score as the date on which the equipment failed or was stopped."""
    if not column.is_date:
        return None
    score = _date_heading_score(column)
    if score > 0:
        score -= 3 * (1 - column.filled)  # a row with no date is lost
    if column.distinct == 1 and len(column.column) > 1:
        score -= 1.5  # such as the date of the export
    return score


def _date_heading_score(column: Profile) -> float:
    heading = column.heading
    if heading.has(Term.PLANNED):
        return -1.5 if heading.has(*_ENDINGS) else -0.5
    if heading.has(*_NOT_AN_EVENT):
        return -2.0
    if heading.has(*_ENDINGS):
        return -0.6

    if heading.only(Term.STOP, *_WHEN):  # a bare "Stop" may also be the end of the work
        return 3.0 if heading.has(Term.STOP) else 2.5
    if heading.has(*_STOPPAGE):
        return 4.0
    if heading.has(Term.START):
        return 2.9
    return 2.6 if heading.has(Term.REPORTED) else 1.8


def restored(column: Profile) -> float | None:
    """The score as the date on which the equipment ran again."""
    heading = column.heading
    if not column.is_date or heading.has(*_NOT_AN_EVENT):
        return None
    if heading.has(Term.RESTORED):
        return 3.2
    if heading.has(Term.END):
        return 3.0 if heading.has(*_STOPPAGE) else 2.4
    if heading.has(Term.CLOSED):  # an office's date more often than the machine's
        return 0.3 if heading.has(Term.REPAIR, Term.ACTUAL) else -0.3
    if heading.only(Term.START, Term.STOP, *_WHEN) and heading.has(Term.START, Term.STOP):
        return 0.6  # of the machine or of the work: the order of the dates will tell
    if heading.has(Term.START, Term.REPORTED, Term.FAILURE):
        return None
    return 0.8 if heading.has(Term.REPAIR) else -0.8


def _is_an_hour(column: Profile) -> bool:
    return column.is_time_of_day and not column.heading.has(Term.DURATION, Term.DELAY, Term.LABOUR)


def clock(column: Profile) -> float | None:
    """The score as the hour of the failure, when it is apart from the date."""
    heading = column.heading
    if not _is_an_hour(column) or heading.has(*_ENDINGS):
        return None
    if heading.has(Term.START, Term.REPORTED) or heading.only(*_WHEN):
        return 1.5
    if heading.has(Term.DOWNTIME, Term.RUNNING, Term.TOTAL):
        return None
    return 1.2 if heading.has(Term.FAILURE, Term.CLOCK, Term.SYMPTOM, Term.EVENT) else 0.2


def restored_clock(column: Profile) -> float | None:
    """The score as the hour of the restoration, when it is apart from the date."""
    heading = column.heading
    if not _is_an_hour(column):
        return None
    if heading.has(Term.RESTORED, Term.END):
        return 1.5
    return 0.2 if heading.only(Term.CLOSED, Term.STOP, Term.START, *_WHEN) else None


def downtime(column: Profile) -> float | None:
    """The score as the length of each stoppage."""
    heading = column.heading
    if heading.has(*_NOT_A_DOWNTIME) or not convertible(column.column.reading.unit, "hours"):
        return None
    if column.is_text and heading.has(Term.UNIT) and heading.has(Term.DOWNTIME, Term.STOP):
        # Under "Downtime (min)", words are bad cells, however many, and must be named as such.
        has_numbers = any(name.isdecimal() for name in column.labels.names)
        return 1.5 if has_numbers else None
    if not column.is_measure or not len(column.known) or "%" in column.name:
        return None

    is_timed = heading.has(*_LASTING, Term.TIME, Term.UNIT) or column.column.kind is Kind.DURATION
    if heading.has(*_ENDINGS):
        return _ending_as_downtime(column) if is_timed else None
    if column.is_flag and not is_timed:
        return None
    if heading.has(Term.COUNT, Term.NUMBER) and not heading.has(Term.UNIT):
        return None

    if column.is_unheaded:
        return 0.6 if column.column.kind is Kind.DURATION else -0.6
    if heading.has(Term.PLANNED):
        return 3.0 if heading.has(Term.NEGATION) else None  # "Unplanned"
    if heading.has(Term.LABOUR):
        return -0.4 if is_timed else None  # man-hours are not the machine's hours

    score = _downtime_heading_score(column, is_timed)
    if score is not None:
        return score - 0.4 * column.unknown_words
    return _bare_time_as_downtime(column) if is_timed else None


def _ending_as_downtime(column: Profile) -> float | None:
    """A "Time to restore" or a "Time to close" is a duration, but an "End time" is an hour."""
    if column.is_time_of_day:
        return None
    if column.heading.has(Term.RESTORED):
        return 2.4
    return -0.4 if column.heading.has(Term.CLOSED) else None


def _may_be_an_hour(column: Profile) -> bool:
    """Whether 08:30 could be a time of day as well as eight and a half hours."""
    return column.is_time_of_day and not column.heading.has(*_LASTING)


def _downtime_heading_score(column: Profile, is_timed: bool) -> float | None:
    """How plainly the heading names a stoppage, a repair or a duration; None if it names none."""
    heading = column.heading
    if heading.has(Term.DOWNTIME):
        return 4.0
    if heading.has(Term.STOP, Term.FAILURE) and is_timed:
        if not _may_be_an_hour(column):
            return 3.4
        return 0.3 if heading.has(Term.CLOCK, Term.FAILURE) else 1.8
    if heading.has(Term.REPAIR) and is_timed:
        return 2.7
    if heading.has(Term.DURATION, Term.DELAY):
        return 2.5
    return 2.0 if heading.has(Term.STOP) and not column.is_flag else None


def _bare_time_as_downtime(column: Profile) -> float | None:
    """The score of a time whose heading says nothing of a stoppage."""
    heading = column.heading
    if _may_be_an_hour(column) and not heading.has(Term.TOTAL):
        return -1.2 if heading.has(Term.WORK) else None  # it must agree with the dates
    if heading.has(Term.WORK):
        return 1.4 - 0.4 * column.unknown_words
    return 0.4 if heading.only(Term.TIME, Term.UNIT, Term.TOTAL, Term.CLOCK) else -0.4


def kind(column: Profile) -> float | None:
    """The score as the order type, which tells failures from other work."""
    heading = column.heading
    is_a_person = heading.has(Term.PERSON) and not heading.has(Term.DESCRIPTION)
    is_a_place = heading.has(Term.AREA) and not heading.has(Term.TYPE, *_ABOUT_WORK)
    names_a_thing = is_a_person or is_a_place or heading.has(Term.EQUIPMENT)
    if heading.has(Term.IDENTIFIER) and not column.repeats and not heading.has(Term.TYPE):
        return None  # "Incident id"
    if column.is_date or (names_a_thing and not heading.has(Term.STATUS, Term.FAILURE)):
        return None

    has_failure_codes = column.is_whole and heading.has(Term.FAILURE, Term.CAUSE)
    if column.is_flag or (has_failure_codes and "0" in column.words):
        return _flag_as_kind(column)
    if _is_prose(column):
        return _remarks_as_kind(column) if lists_causes(column.name) else None
    if not column.words or (column.is_text and lists_causes(column.name)):
        return _remarks_as_kind(column)
    return None if heading.has(Term.GRADE) else _order_types_as_kind(column)


def _is_prose(column: Profile) -> bool:
    """Whether its few values are sentences, which happen to be few because the rows are."""
    return bool(column.words) and min(map(len, column.words)) > _LONGEST_ORDER_TYPE


def _order_types_as_kind(column: Profile) -> float | None:
    """The score of a few distinct words, from the heading and the words that are known."""
    heading = column.heading
    is_about_work = heading.has(*_ABOUT_WORK, Term.DELAY) or work_word(column.name) is not None
    is_named = heading.has(Term.TYPE) and (
        is_about_work or heading.only(Term.TYPE, Term.IDENTIFIER)
    )
    senses = {word: sense for word in column.words if (sense := work_word(word))}
    recognised = {sense.meaning for sense in senses.values() if sense.basis is Basis.RECOGNISED}
    is_spelled = any(len(word) > 1 for word in senses)  # C and P alone could be anything
    are_all_known = len(senses) == len(column.words)

    if not (is_spelled or is_named or are_all_known):
        return _unknown_words_as_kind(column)
    if {Meaning.FAILURE, Meaning.PREVENTIVE} <= recognised:
        if is_named:
            return 4.5
        return 4.0 if is_spelled else 0.8
    if column.is_workflow:
        return None

    if is_named and (recognised or is_about_work or are_all_known):
        if is_spelled:
            return 4.1 if is_about_work and recognised else 3.0
        return 1.1 if heading.has(Term.IDENTIFIER) or heading.unknown else 2.0
    return _partly_known_words_as_kind(column, recognised, is_named)


def _unknown_words_as_kind(column: Profile) -> float | None:
    """A few unknown words under "Event" or "Type" are left out, but asked about."""
    heading = column.heading
    is_some_type = heading.terms == {Term.TYPE} and column.is_text
    is_vague = heading.only(Term.EVENT, Term.TYPE) or is_some_type
    return -0.4 if is_vague and 1 < len(column.codes) <= 12 else None


def _partly_known_words_as_kind(
    column: Profile, recognised: set[Meaning], is_named: bool
) -> float | None:
    """The score where neither the heading nor a corrective and a preventive type settle it."""
    words = column.words
    if Meaning.FAILURE in recognised and len(recognised) > 1:
        return 2.5
    if any(value_terms(word).has(ValueTerm.PREVENTIVE) for word in words):
        return 1.5
    are_trades = all(value_terms(word).has(ValueTerm.TRADE) for word in words)
    if len(column.codes) < 2 or are_trades:
        return None
    if is_named:
        return 1.1

    known_share = 1 - sum(work_word(word) is None for word in words) / len(words)
    if known_share >= 0.5 and not recognised and all(len(word) <= 8 for word in words):
        return 1.2  # SAP's codes
    if known_share == 1 and len({sense.meaning for sense in map(work_word, words) if sense}) > 1:
        return 1.5  # such as "Repair" and "Maintenance"
    if known_share < 0.2 or recognised == {Meaning.FAILURE} or column.heading.has(Term.PART):
        return None
    return -0.4


def _flag_as_kind(column: Profile) -> float | None:
    heading = column.heading
    if len(column.codes) < 2 or heading.has(Term.COST, Term.PREVIOUS, Term.UNIT, Term.DURATION):
        return None
    if heading.has(Term.FAILURE):
        if heading.unknown:  # it may flag one sort of failure only
            return 0.6
        return 3.6 if column.is_flag else 3.0
    if heading.has(Term.CAUSE):  # a code of 0 may mean that nothing failed
        return -0.4
    if senses := flag_meanings(column.name):
        return 3.6 if senses[0].basis is Basis.RECOGNISED else -0.3
    return -0.5 if heading.has(*_STOPPAGE, Term.STATUS, Term.REPAIR) else None


def _remarks_as_kind(column: Profile) -> float | None:
    """The score of causes or free text, of which some name planned work."""
    heading = column.heading
    if not (column.is_text and heading.has(*_REMARKS)):
        return None

    read_under = column.name if lists_causes(column.name) else "text"
    senses = work_meanings(read_under, column.codes or column.labels.names, column.evidence)
    other_work = tuple(
        name for name, sense in senses.items() if sense.meaning is not Meaning.FAILURE
    )
    if not other_work:
        has_guesses = any(sense.basis is Basis.GUESSED for sense in senses.values())
        return 1.1 if column.codes and has_guesses else None

    share = float(np.mean(column.labels.where(other_work)))
    if share == 1:
        return None  # no failure would be left
    if heading.has(Term.DESCRIPTION) or not column.repeats:
        if share <= 0.05:  # in free text, a few rows always mention a check or a test
            return None
        return 1.2 if share >= 0.2 and column.codes else -0.3
    return 1.2 + share + (0.2 if heading.has(Term.CAUSE) else 0.0)


def state(column: Profile) -> float | None:
    """The score as the order status, which matters only if some orders were cancelled."""
    cancelled = list(map(says_cancelled, column.words))
    is_workflow = column.is_workflow and not column.heading.has(Term.CAUSE, Term.SYMPTOM)
    is_state = column.heading.has(Term.STATUS) or is_workflow
    return 2.0 if is_state and any(cancelled) and not all(cancelled) else None
