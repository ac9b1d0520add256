"""How well a column suits each role of a table of times.

Each public function is the score for the role of that name. None rules the column out. `search.py`
explains the scale.
"""

import numpy as np

from fiabstudio.sheets.reading.terms import Term, ValueTerm
from fiabstudio.sheets.reading.vocabulary import value_terms
from fiabstudio.sheets.roles.meanings import Meaning
from fiabstudio.sheets.roles.profile import Profile
from fiabstudio.sheets.roles.statuses import meaning_of_yes, status_word

PLAINLY_A_LIFE = 4.0
_PLAINLY_A_STATUS = 3.0
# Such a column is the time only if the table has no better one, and the user is then warned.
_LAST_RESORT = -1.5
_TIMED = (Term.TIME, Term.DURATION, Term.AGE, Term.UNIT)
# A column of counts has some small ones, where a column of lives seldom does.
_SMALL_COUNT = 50
_NOT_A_LIFE = (
    *(Term.PLANNED, Term.STATISTIC, Term.COST, Term.RATE, Term.CONDITION, Term.GRADE),
    *(Term.LABOUR, Term.COMMISSIONING, Term.ENTRY, Term.DOWNTIME, Term.DELAY, Term.STOP),
    *(Term.LOSS, Term.AT_RISK),
)
_NAMES_A_THING = (
    *(Term.IDENTIFIER, Term.NUMBER, Term.ORDER, Term.SERIAL, Term.TAG, Term.COUNT),
    *(Term.MODEL, Term.TYPE, Term.STATUS, Term.DATE, Term.CENSORING),
)


def _is_code(column: Profile) -> bool:
    """Whether it holds only the few small numbers that programs use as censoring codes."""
    return column.is_whole and set(column.known.tolist()) <= {-1, 0, 1, 2}


def time(column: Profile) -> float | None:
    """The score as the age at failure or at suspension."""
    heading = column.heading
    if not column.is_measure:
        # Words under "Time" are faulty times, and must be named as such.
        is_faulty = column.is_text and not column.is_flag and heading.only(Term.LIFE, *_TIMED)
        return 0.1 if is_faulty else None
    if column.is_time_of_day and heading.has(Term.START, Term.END, Term.CLOCK):
        return _LAST_RESORT
    if _holds_calendar_years(column):
        return None
    is_repair_time = heading.has(Term.REPAIR) and not heading.has(Term.BETWEEN, Term.AGE)
    if heading.has(*_NOT_A_LIFE) or is_repair_time:
        return _LAST_RESORT

    score = _time_heading_score(column)
    if score is None:
        return _unnamed_time(column)
    return _less_time_penalties(column, score)


def _time_heading_score(column: Profile) -> float | None:
    """How plainly the heading names a life; None if it names no kind of time."""
    heading = column.heading
    if heading.has(Term.LIFE, Term.BETWEEN) or (heading.has(Term.FAILURE) and heading.has(*_TIMED)):
        return PLAINLY_A_LIFE + 0.4
    if heading.has(Term.RUNNING, Term.AGE):
        return 3.2
    if heading.has(*_TIMED):
        if len(column.name) <= 2 and not column.name.islower():
            return 0.9  # T is also a temperature, and Mn an element
        return 2.8 if heading.has(Term.TIME, Term.DURATION) else 2.6
    return 2.0 if heading.has(Term.METER) else None


def holds_quantities(column: Profile) -> bool:
    """Whether it holds numbers that are neither row numbers, codes nor identifiers."""
    if not column.is_measure:
        return False
    return not (column.numbers_the_rows or _is_code(column) or _looks_like_identifiers(column))


def _unnamed_time(column: Profile) -> float:
    """The score as a time of numbers whose heading names no kind of time."""
    heading = column.heading
    if not holds_quantities(column):
        return _LAST_RESORT - 1
    if heading.only(Term.NUMBER):  # N, in fatigue tests, is the life in cycles
        return 1.6 if len(column.known) and np.median(column.known) >= 1000 else 0.2
    if heading.has(*_NAMES_A_THING):
        return _LAST_RESORT

    if heading.has(Term.FAILURE):
        score = 1.8
    elif heading.has(Term.EQUIPMENT, Term.APPARATUS):
        score = 0.3
    else:
        score = 0.5
    return _less_time_penalties(column, score)


def _less_time_penalties(column: Profile, score: float) -> float:
    """The score less each sign that these are not the lives. It stays above a vacant role's."""
    heading = column.heading
    other_times = 1.5 if heading.has(Term.CUMULATIVE) else 0.0
    if heading.has(Term.SUSPENSION):
        other_times += 1.2
    score -= other_times
    if heading.has(Term.START, Term.LOWER, Term.PREVIOUS, Term.WORK):
        score -= 1.2

    if column.numbers_the_rows or _is_code(column):
        score -= 1.0
    if np.count_nonzero(column.known == 0) > 0.1 * len(column.known):
        score -= 0.3  # lives are seldom zero

    # An unknown word may change the heading's sense, though hardly that of a plain life.
    if score > PLAINLY_A_LIFE:
        score -= 0.1 * column.unknown_words
    elif score > 1:
        score -= 0.5 * column.unknown_words
    return max(score, 0.1)


def _holds_calendar_years(column: Profile) -> bool:
    is_named = column.is_whole and column.column.reading.unit == "years"
    return is_named and bool(((column.known >= 1900) & (column.known <= 2100)).all())


def _looks_like_identifiers(column: Profile) -> bool:
    """Large whole numbers, all different, that differ only in their last digits."""
    known = column.known
    if not (column.is_whole and len(known) >= 4 and column.distinct == len(known)):
        return False
    return bool(known.min() >= 1000 and np.ptp(known) < 0.02 * known.min())


def age(column: Profile) -> float | None:
    """The score as the time of an event, which may be counted from new."""
    score = time(column)
    is_counter = column.is_measure and column.heading.has(Term.CUMULATIVE, Term.METER)
    return PLAINLY_A_LIFE if is_counter and score != _LAST_RESORT else score


def _bound(column: Profile, *terms: Term) -> float | None:
    """The score as one end of an interval, if the heading has one of these terms."""
    heading = column.heading
    if not (column.is_measure and heading.has(*terms)):
        return None
    if heading.has(*_NOT_A_LIFE) or column.is_time_of_day:
        return None
    return 2.1 if heading.unknown else 2.6


def start(column: Profile) -> float | None:
    """The score as the age at which a unit was last seen working."""
    heading = column.heading
    if column.is_measure and not heading.terms:
        return 0.4
    names_an_event = heading.has(Term.EVENT, Term.FAILURE, Term.CLERICAL, Term.WORK)
    if names_an_event and not heading.has(Term.LOWER, Term.INTERVAL):
        return None  # "Days since the last event" is a time of its own
    return _bound(column, Term.START, Term.LOWER, Term.INSPECTED, Term.PREVIOUS)


def end(column: Profile) -> float | None:
    """The score as the age at which a unit was first seen failed."""
    heading = column.heading
    if not column.is_measure or column.is_time_of_day:
        return None
    if heading.has(Term.START, Term.LOWER, Term.PREVIOUS):
        return None
    if heading.has(Term.END, Term.UPPER) or heading.only(Term.STOP, *_TIMED):
        return max(_bound(column, Term.END, Term.UPPER) or 2.0, time(column) or 0)
    if not heading.terms and is_open_ended(column):
        return 0.8

    # A plain time can close an interval, but is a little likelier to stand alone.
    score = time(column)
    is_plain = score and (score > 2 or (score > 1 and heading.has(Term.INSPECTED, Term.FAILURE)))
    return score - 0.3 if score and is_plain else None


def is_open_ended(column: Profile) -> bool:
    """Whether some cell says "inf", as the end of a suspension's interval does."""
    return any(str(cell).lower().startswith("inf") for cell in set(column.column.cells))


def entry(column: Profile) -> float | None:
    """The score as the age at which a unit began to be observed (left truncation)."""
    if not column.is_measure or column.is_flag:
        return None
    if column.heading.has(Term.ENTRY):
        return 3.0
    if column.heading.has(Term.START):
        return 1.2 if start(column) else None
    return 1.0 if column.heading.only(Term.TIME) else None


def status(column: Profile) -> float | None:
    """The score as the column that tells failures from suspensions."""
    heading = column.heading
    if not column.words or column.column.reading.unit:
        return None
    if heading.has(Term.GRADE, Term.COUNT, Term.NUMBER):
        return None

    # "Surface condition" and "Load state" are no statuses.
    is_other_flag = bool(heading.unknown) and column.is_flag
    is_named = heading.has(Term.CENSORING, Term.SUSPENSION) or (
        heading.has(Term.STATUS, Term.EVENT) and not is_other_flag
    )
    if column.is_flag:
        return _flag_as_status(column, is_named)
    if not column.is_text:
        return _numbers_as_status(column, is_named)
    score = _known_words_as_status(column, is_named)
    return _unknown_words_as_status(column) if score is None else score


def is_plainly_a_status(column: Profile | None) -> bool:
    return column is not None and (status(column) or 0) >= _PLAINLY_A_STATUS


def _numbers_as_status(column: Profile, is_named: bool) -> float | None:
    heading, codes = column.heading, column.words
    are_few_digits = column.is_whole and len(codes) <= 6 and column.known.max() < 10
    if not are_few_digits:
        return None
    if is_named and not heading.has(*_TIMED):
        return 1.6
    if heading.has(Term.FAILURE, Term.CAUSE) and "0" in codes:
        return 1.2  # numbered failure modes, with 0 for none
    is_vague = heading.terms <= {Term.FAILURE, Term.IDENTIFIER, Term.TYPE}
    return -0.6 if len(codes) == 2 and is_vague else None


def _unknown_words_as_status(column: Profile) -> float | None:
    heading, words = column.heading, column.words
    if column.is_workflow:
        return None
    if heading.has(Term.STATUS, Term.CENSORING, Term.SUSPENSION) and 1 < len(words) <= 6:
        # "Condition" may also name the groups of a test.
        return -0.3 if heading.has(Term.CONDITION) else 1.5
    if heading.has(Term.CAUSE, Term.SYMPTOM, Term.EVENT, Term.FAILURE) and "" in column.codes:
        return -0.3  # units without a failure mode may not have failed

    are_abbreviations = 2 < len(words) <= 5 and all(
        word.isalpha() and word.isupper() and 1 < len(word) <= 4 for word in words
    )
    is_vague = heading.terms <= {Term.EVENT, Term.TYPE}
    return -0.7 if is_vague and (len(words) == 2 or are_abbreviations) else None


def _flag_as_status(column: Profile, is_named: bool) -> float | None:
    if column.heading.only(Term.REMOVED):
        return 2.0
    if is_named or meaning_of_yes(column.name):
        return 4.2 if column.heading.has(Term.CENSORING, Term.SUSPENSION) else 3.6
    if len(column.codes) < 2:
        return None
    if column.is_unheaded or column.heading.has(Term.REMOVED, Term.RUNNING):
        return 2.0
    return None if column.heading.has(Term.CONDITION, Term.MODEL, Term.AREA) else -0.4


def _known_words_as_status(column: Profile, is_named: bool) -> float | None:
    """The score from the words that tell of a failure or of a suspension; None if too few do."""
    heading, words = column.heading, column.words
    meanings = {word: meaning for word in words if (meaning := status_word(word))}
    if not meanings:
        return None
    is_spelled = any(len(word) > 1 for word in meanings)
    if len(meanings) < len(words) and not (is_spelled or is_named):
        return None  # A, C and D are grades

    is_expected = is_named or column.is_unheaded or heading.only(Term.TYPE)
    are_sides = all(value_terms(word).has(ValueTerm.LEFT, ValueTerm.RIGHT) for word in words)
    if are_sides and not is_expected:
        return -0.4  # the left and right wheels

    is_fail_or_pass = {word.upper() for word in words} == {"F", "P"}
    if len(set(meanings.values())) > 1 or is_fail_or_pass:
        return 4.0 if is_spelled or is_expected else 2.5
    if Meaning.FAILURE in meanings.values():
        return 2.0 if is_expected and not heading.has(Term.CAUSE, Term.SYMPTOM) else None

    # Only the censored units are named; the other words may be modes of failure.
    if is_expected or heading.has(Term.CAUSE, Term.SYMPTOM, Term.FAILURE):
        return _PLAINLY_A_STATUS
    return 0.5 if is_spelled else None


def _holds_counts(column: Profile) -> bool:
    known = column.known
    if not (column.is_whole and len(known)) or known.min() < 0:
        return False
    return not (column.numbers_the_rows and known.min() <= 1)


def count(column: Profile) -> float | None:
    """The score as the number of units that each row stands for."""
    heading = column.heading
    if heading.has(Term.COUNT) and heading.only(Term.COUNT, Term.APPARATUS, Term.STATUS):
        return _plainly_named_count(column)
    if not _holds_counts(column) or heading.has(Term.SUSPENSION, Term.REMOVED):
        return None
    if heading.has(*_NOT_A_LIFE, *_TIMED, Term.LIFE, Term.CUMULATIVE, Term.IDENTIFIER, Term.TYPE):
        return None

    has_small_values = column.known.min() <= _SMALL_COUNT
    if heading.has(Term.FAILURE):
        if heading.has(Term.COUNT, Term.NUMBER):
            return 3.0
        return 1.7 if has_small_values else None
    if heading.has(Term.COUNT):
        return 0.6 if heading.unknown else 2.5
    if heading.only(Term.NUMBER):
        return 0.6 if has_small_values else None

    looks_like_counts = column.repeats and column.known.min() <= 2
    if not looks_like_counts:
        return None
    if heading.has(Term.NUMBER):
        return 2.0 if heading.only(Term.NUMBER, Term.EVENT) else -0.4
    return None if heading.terms else -0.5


def _plainly_named_count(column: Profile) -> float | None:
    """A few bad cells do not rule it out, as they must be named; but niobium (Nb) is no count."""
    if column.numbers_the_rows and column.heading.has(Term.APPARATUS):
        return None  # the number of each unit
    whole = np.count_nonzero((column.known % 1 == 0) & (column.known > 0))
    needed = 0.9 if len(column.name) <= 2 else 0.3
    return 3.5 if column.is_measure and whole >= max(needed * len(column.known), 1) else None


def removed(column: Profile) -> float | None:
    """The score as the number of working units withdrawn at each time."""
    heading = column.heading
    if not _holds_counts(column) or heading.has(*_TIMED, Term.CUMULATIVE, Term.COST):
        return None
    if heading.has(Term.AT_RISK):
        return 2.6
    if heading.has(Term.REMOVED):
        return 1.2 if column.is_flag else 3.0
    return 2.6 if heading.has(Term.SUSPENSION, Term.CENSORING) else None


def suspended(column: Profile) -> float | None:
    """The score as a list of suspension times, apart from the failures."""
    heading = column.heading
    is_times = column.is_measure and not (_is_code(column) or heading.has(Term.COUNT, Term.NUMBER))
    if not (is_times and heading.has(Term.SUSPENSION, Term.CENSORING)):
        return None
    return 2.4 - 0.2 * column.unknown_words


def inspected(column: Profile) -> float | None:
    """The score as the number of units inspected once at each time."""
    heading = column.heading
    if not _holds_counts(column) or heading.has(*_TIMED, Term.FAILURE, Term.PREVIOUS):
        return None
    if heading.has(Term.INSPECTED):
        return 0.8
    return -0.2 if heading.has(Term.COUNT, Term.NUMBER, Term.TOTAL) else None
