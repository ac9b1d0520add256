"""Events by age: one row to a failure of a repaired machine, with the machine's age then."""

from collections.abc import Sequence

import numpy as np

from fiabstudio.sheets.extract.coded_values import EVENT, closes_each_history
from fiabstudio.sheets.extract.events_by_age import EventsByAge, events_by_age_of
from fiabstudio.sheets.kinds.kind import TableKind
from fiabstudio.sheets.kinds.life import LIFE
from fiabstudio.sheets.kinds.summary import Summary, failures, machines, mean_time
from fiabstudio.sheets.reading.terms import Term, ValueTerm
from fiabstudio.sheets.reading.vocabulary import value_terms
from fiabstudio.sheets.roles import label_scores, life_checks, life_scores
from fiabstudio.sheets.roles.meanings import Evidence, Meaning
from fiabstudio.sheets.roles.profile import Profile
from fiabstudio.sheets.roles.search import IMPOSSIBLE, Assignment, Check
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import msg
from fiabstudio.support.units import quantity

# The share of the steps at which an age may fall through a slip of the pen.
_STRAY_FALLS = 0.03
# The leads over life data that get the user asked, with this kind assumed or not.
_SLIGHTLY_AHEAD, _SLIGHTLY_BEHIND = 0.5, -0.5


def _ages_rise_on_each_machine(assigned: Assignment, columns: Sequence[Profile]) -> float:
    """Ages that rise within each tag, but not overall, show that a column holds the tags."""
    if "time" not in assigned:
        return IMPOSSIBLE
    if "equipment" not in assigned:
        return 0.0

    time = assigned["time"]
    steps = _steps(assigned["equipment"].labels.codes, time.values)
    rise_within_tags = len(steps) >= 8 and np.mean(steps < 0) <= _STRAY_FALLS
    return 1.0 if rise_within_tags and (np.diff(time.values) < 0).any() else 0.0


def _steps(tags: Array, ages: Array) -> Array:
    """The change from each row's age to the next of the same machine."""
    order = np.argsort(tags, kind="stable")
    return np.asarray(np.diff(ages[order])[np.diff(tags[order]) == 0])


def _end_rows(status: Profile) -> Array:
    """Whether each row's status reads as the end of its machine's observation."""
    labels = status.whole.labels
    senses = EVENT.guess(status.name, labels.names, Evidence())
    return labels.where(tuple(name for name in senses if senses[name].meaning is Meaning.END))


def _plausibility(assigned: Assignment, columns: Sequence[Profile]) -> float:
    """That of life data, plus a lead: only the pattern of the ages tells the two kinds apart."""
    if assigned["time"].heading.has(Term.BETWEEN):
        return IMPOSSIBLE
    if "equipment" in assigned:
        lead = _lead_of_a_fleet(assigned)
    else:
        lead = _lead_of_one_machine(assigned, columns)
    return LIFE.plausibility(assigned, columns) + lead


def _lead_of_a_fleet(assigned: Assignment) -> float:
    """By how much the ages of several tagged machines are likelier than lives."""
    time, equipment, status = assigned["time"], assigned["equipment"], assigned.get("status")
    tags, ages = equipment.whole.labels.codes, time.whole.values.array()
    if np.bincount(tags).max() < 2:
        return IMPOSSIBLE

    # The plainest sign is one row to end each machine's history, at its greatest age.
    ends = _end_rows(status) if status else np.zeros(len(tags), dtype=bool)
    counts = assigned["count"].whole.values.array() if "count" in assigned else np.ones(len(tags))
    if not (counts[ends] > 1).any() and closes_each_history(ends, tags, ages):
        return 3.0 if ends.sum() >= 4 else _SLIGHTLY_AHEAD  # a few groups can end so by chance
    if status and status.is_flag and closes_each_history(~ends, tags, ages) and tags.max() >= 3:
        return _SLIGHTLY_AHEAD  # 0 and 1 may be meant the other way round

    if np.bincount(tags, ends).max() > 1:
        return IMPOSSIBLE  # a history ends only once
    return _lead_of_rising_ages(time, equipment, _steps(tags, ages))


def _lead_of_rising_ages(time: Profile, equipment: Profile, steps: Array) -> float:
    """Lives in no order fall at half the steps. Ages fall only where a clock is restarted."""
    tags_are_named = (label_scores.repeated_tag(equipment) or 0) >= 1
    fewest_steps = 4 if tags_are_named else 20
    if len(steps) < fewest_steps:
        return IMPOSSIBLE

    falls = np.mean(steps < 0)
    if falls > _STRAY_FALLS:
        may_be_restarts = len(steps) >= 40 and falls <= 0.15
        return _SLIGHTLY_BEHIND if may_be_restarts else IMPOSSIBLE

    ages_are_named = time.heading.has(Term.CUMULATIVE, Term.METER, Term.AGE)
    return _SLIGHTLY_AHEAD if ages_are_named and tags_are_named else _SLIGHTLY_BEHIND


def _lead_of_one_machine(assigned: Assignment, columns: Sequence[Profile]) -> float:
    """One machine's ages look like sorted lives, unless they are named or preventive work is."""
    time, status = assigned["time"], assigned.get("status")
    if len(time.known) < 4 or not time.is_sorted:
        return IMPOSSIBLE
    if time.heading.has(Term.CUMULATIVE, Term.METER):
        return _SLIGHTLY_AHEAD
    if status:
        has_preventive = any(value_terms(word).has(ValueTerm.PREVENTIVE) for word in status.words)
        return _SLIGHTLY_BEHIND if has_preventive else IMPOSSIBLE

    events = (Term.FAILURE, Term.SYMPTOM, Term.EVENT)
    if any(column.numbers_the_rows and column.heading.has(*events) for column in columns):
        return _SLIGHTLY_BEHIND  # "Failure no." counts one machine's failures, or ranks lives
    if "count" in assigned and assigned["count"].heading.has(Term.FAILURE):
        return _SLIGHTLY_BEHIND  # the failures of one system, period by period
    if not time.heading.has(Term.LIFE) and any(map(_describes_events, columns)):
        return _SLIGHTLY_BEHIND  # rows that say more than a time may be in the order of writing
    return IMPOSSIBLE


def _describes_events(column: Profile) -> bool:
    """Whether it holds the mode or the severity of each failure, in no order."""
    is_of_failures = column.heading.has(Term.CAUSE, Term.SYMPTOM, Term.FAILURE, Term.GRADE)
    if not (is_of_failures and column.is_text) or len(column.words) < 2:
        return False
    changes = np.count_nonzero(np.diff(column.labels.codes))
    return column.repeats and int(changes) >= 2 * len(column.words)


def _summarise(events: EventsByAge) -> Summary:
    ages, oldest = events.ages, np.zeros(len(events.tags))
    np.maximum.at(oldest, events.equipment, ages.lower)
    count = int(ages.exact.sum())
    figures = {"failures": failures(count), "machines": machines(len(events.tags))}
    if count:
        figures["between"] = mean_time(msg("MTBF"), oldest.sum() / count, ages.unit)

    sentence = msg(
        "{failures} on {machines}, each followed up to an age of {age} at most",
        failures=figures["failures"].text,
        machines=figures["machines"].text,
        age=quantity(oldest.max(), ages.unit),
    )
    return Summary(sentence, figures)


EVENTS = TableKind(
    id="events",
    label=msg("Events by age"),
    in_short=msg("Events by age, on a running meter"),
    needs=(("time",),),
    usual=("equipment", "time", "status"),
    scores={
        "time": life_scores.age,
        "equipment": label_scores.repeated_tag,
        "status": life_scores.status,
        "entry": life_scores.entry,
        "count": life_scores.count,
        "cause": label_scores.cause,
    },
    checks=(
        Check(("time", "equipment"), _ages_rise_on_each_machine),
        Check(("time", "status", "entry"), life_checks.entry_comes_first),
        Check(("status", "count"), life_checks.counts_make_sense),
        Check(("status", "cause"), label_scores.cause_is_named),
    ),
    decisive=("time", "equipment", "status", "count", "entry"),
    codings=(EVENT,),
    plausibility=_plausibility,
    extract=events_by_age_of,
    summarise=_summarise,
)
