"""The likely meaning of each order type, and of each order status, in a dated log."""

import re
from collections.abc import Iterable, Sequence

from fiabstudio.sheets.reading.terms import Term, ValueTerm
from fiabstudio.sheets.reading.vocabulary import CANCELLED_WORDS, heading_terms, value_terms
from fiabstudio.sheets.roles.meanings import Basis, Evidence, Meaning, Sense, guessed_sense
from fiabstudio.sheets.roles.statuses import answers_in

_FEW_TYPES = 6
_FEW_REASONS = 40
_LETTERS = {"C": Meaning.FAILURE, "P": Meaning.PREVENTIVE}
_SAP_TYPES = {
    ValueTerm.LIKELY_FAILURE: Meaning.FAILURE,
    ValueTerm.LIKELY_PREVENTIVE: Meaning.PREVENTIVE,
    ValueTerm.LIKELY_OTHER: Meaning.OTHER,
}


def work_word(value: str) -> Sense | None:
    """The meaning of an order type by itself; only a guess if some of its words are unknown."""
    if letter := _LETTERS.get(value.strip().upper()):
        return Sense(letter)

    said = value_terms(value)
    negated = said.has(ValueTerm.NEGATION)
    if said.has(ValueTerm.PREVENTIVE) and said.has(ValueTerm.CORRECTIVE, ValueTerm.FAILURE):
        return guessed_sense(Meaning.FAILURE)  # "corrective after preventive"
    if said.has(ValueTerm.PREVENTIVE):
        return Sense(Meaning.FAILURE if negated else Meaning.PREVENTIVE)
    if said.has(ValueTerm.CORRECTIVE, ValueTerm.FAILURE):
        return Sense(Meaning.OTHER if negated else Meaning.FAILURE)
    if said.has(ValueTerm.PLANNED) and not said.has(ValueTerm.OTHER):
        return Sense(Meaning.FAILURE if negated else Meaning.PREVENTIVE)
    return _other_work_word(value)


def _other_work_word(value: str) -> Sense | None:
    """The meaning of an order type that says neither corrective nor preventive."""
    said = value_terms(value)
    basis = Basis.GUESSED if said.unknown else Basis.RECOGNISED
    if said.has(ValueTerm.CANCELLED):
        return guessed_sense(Meaning.IGNORE)
    if said.has(ValueTerm.SERVICING, ValueTerm.UPKEEP) and not said.has(ValueTerm.NEGATION):
        return Sense(Meaning.PREVENTIVE, basis)
    if said.has(ValueTerm.OTHER):
        return Sense(Meaning.OTHER, basis)
    if said.only(ValueTerm.SUSPENSION, ValueTerm.NEUTRAL) and said.has(ValueTerm.SUSPENSION):
        return Sense(Meaning.OTHER)  # "running", in a log of states
    if said.only(ValueTerm.MAINTENANCE):
        return guessed_sense(Meaning.PREVENTIVE)
    if said.only(ValueTerm.END, ValueTerm.REMOVED):
        return guessed_sense(Meaning.END)

    if re.fullmatch(r"[YZ][A-Z]{2,3}", value) and not said.terms:  # a company's own SAP type
        sense = work_word(value[1:])
        return sense and guessed_sense(sense.meaning)
    return next(
        (guessed_sense(meaning) for term, meaning in _SAP_TYPES.items() if said.has(term)), None
    )


def flag_meanings(heading: str) -> tuple[Sense, Sense] | None:
    """What yes and no mean, in that order, under a heading such as "Breakdown" or "Planned"."""
    named = heading_terms(heading)
    if named.has(Term.FAILURE):
        failure, other = Sense(Meaning.FAILURE), Sense(Meaning.OTHER)
        return (other, failure) if named.has(Term.NEGATION) else (failure, other)

    yes = work_word(heading) if len(heading) > 1 and not named.has(Term.GRADE) else None
    if yes is None or yes.meaning not in (Meaning.FAILURE, Meaning.PREVENTIVE):
        return None
    said = value_terms(heading)
    if said.unknown or not said.has(ValueTerm.PREVENTIVE, ValueTerm.PLANNED, ValueTerm.CORRECTIVE):
        yes = guessed_sense(yes.meaning)
    opposite = Meaning.FAILURE if yes.meaning is Meaning.PREVENTIVE else Meaning.PREVENTIVE
    return yes, Sense(opposite, yes.basis)


def lists_causes(heading: str) -> bool:
    """Whether the column says why the equipment stopped, rather than what work was done."""
    named = heading_terms(heading)
    return named.has(Term.CAUSE, Term.SYMPTOM, Term.FAILURE, Term.DESCRIPTION)


def speaks_of_incidents(headings: Iterable[str]) -> bool:
    """Whether a table's headings name incidents or delays, and none names failures."""
    named = list(map(heading_terms, headings))
    return any(h.has(Term.INCIDENT, Term.DELAY) for h in named) and not any(
        h.has(Term.FAILURE) for h in named
    )


def work_meanings(heading: str, values: Sequence[str], evidence: Evidence) -> dict[str, Sense]:
    """The meaning of every value in a column of order types; "" is an empty cell."""
    written = [value for value in values if value]
    answers = answers_in(written)
    if answers and all(value in answers or _is_number(value) for value in written):
        return _yes_no_senses(heading, values)

    are_order_types = any(map(_is_corrective, written)) and len(written) <= _FEW_TYPES
    if lists_causes(heading) and not are_order_types:
        return _cause_senses(heading, values, evidence)
    return _order_type_senses(heading, values)


def _cause_senses(heading: str, values: Sequence[str], evidence: Evidence) -> dict[str, Sense]:
    senses = {value: _cause_sense(heading, value, evidence) for value in values}
    is_mixed = any(sense.meaning is not Meaning.FAILURE for sense in senses.values())
    if not is_mixed or len(values) > _FEW_REASONS or heading_terms(heading).has(Term.FAILURE):
        return senses

    # Some are not failures, so the others may not all be either.
    evidence = evidence._replace(of_incidents=True)
    return {value: _cause_sense(heading, value, evidence) for value in values}


def _order_type_senses(heading: str, values: Sequence[str]) -> dict[str, Sense]:
    written = [value for value in values if value]
    names_failures = any(map(_is_corrective, written))
    senses = {value: sense for value in written if (sense := work_word(value))}
    for value in written:
        if value_terms(value).only(ValueTerm.TRADE, ValueTerm.MAINTENANCE):
            basis = Basis.GUESSED if names_failures else Basis.RECOGNISED
            senses.setdefault(value, Sense(Meaning.FAILURE, basis))
        elif names_failures and not lists_causes(heading):
            # Beside "Corrective", an unknown type is more likely other work than more failures.
            senses.setdefault(value, guessed_sense(Meaning.OTHER))

    senses |= _follow_ups(written)
    names_trades = any(value_terms(value).only(ValueTerm.TRADE) for value in written)
    if not names_failures and (names_trades or not heading_terms(heading).has(Term.TYPE)):
        # Under "Resolution" an inspection may answer a failure, and beside "Mechanical",
        # "Lubrication" may be a sort of failure.
        senses |= {
            value: guessed_sense(sense.meaning)
            for value, sense in senses.items()
            if value_terms(value).has(ValueTerm.SERVICING)
            or (names_trades and value_terms(value).has(ValueTerm.UPKEEP))
        }
    senses = {value: senses.get(value, guessed_sense(Meaning.FAILURE)) for value in values}
    if all(sense == guessed_sense(Meaning.OTHER) for sense in senses.values()):
        return dict.fromkeys(values, guessed_sense(Meaning.FAILURE))  # a list of requests alone
    return senses


def _follow_ups(values: Sequence[str]) -> dict[str, Sense]:
    """Beside "Breakdown", "Repair" may be the work that follows it and not another failure."""
    if not any(_is_corrective(v) and value_terms(v).has(ValueTerm.FAILURE) for v in values):
        return {}
    return {
        value: guessed_sense(Meaning.FAILURE)
        for value in values
        if (said := value_terms(value)).has(ValueTerm.CORRECTIVE)
        and not said.has(ValueTerm.FAILURE, ValueTerm.NEGATION, ValueTerm.PREVENTIVE)
    }


def _is_corrective(value: str) -> bool:
    said = value_terms(value)
    plain = (ValueTerm.CORRECTIVE, ValueTerm.FAILURE)
    return said.has(*plain) and said.only(*plain, ValueTerm.MAINTENANCE, ValueTerm.NEUTRAL)


def _is_number(value: str) -> bool:
    return bool(re.fullmatch(r"\d+([.,]0*)?", value))


def _yes_no_senses(heading: str, values: Sequence[str]) -> dict[str, Sense]:
    yes, no = flag_meanings(heading) or (
        guessed_sense(Meaning.FAILURE),
        guessed_sense(Meaning.OTHER),
    )
    answers = answers_in([value for value in values if value])
    by_answer = {True: yes, False: no, None: guessed_sense(yes.meaning)}
    return {
        value: by_answer[answers.get(value)] if value else guessed_sense(no.meaning)
        for value in values
    }


def _cause_sense(heading: str, value: str, evidence: Evidence) -> Sense:
    """A cause is that of a failure, unless it names something else.

    Machines also stop for other reasons than failures, so an unknown reason for a stop is in doubt.
    """
    named, said = heading_terms(heading), value_terms(value)
    of_stops = named.has(Term.STOP, Term.DOWNTIME) or evidence.of_incidents
    of_failures = named.has(Term.FAILURE) or not of_stops

    sense = work_word(value) if len(value) > 1 and not said.has(*_SAP_TYPES) else None
    if sense and sense.meaning in (Meaning.PREVENTIVE, Meaning.OTHER):
        is_plain = said.has(ValueTerm.PREVENTIVE, ValueTerm.PLANNED) or not (
            said.unknown or said.has(ValueTerm.UPKEEP)
        )
        is_a_job = said.has(ValueTerm.SERVICING) and not named.has(Term.CAUSE, Term.FAILURE)
        if is_plain or is_a_job or not of_failures:
            return guessed_sense(sense.meaning)
    if said.only(ValueTerm.NO) and len(value) > 1:
        return guessed_sense(Meaning.OTHER)

    is_legible = all(word.isascii() for word in said.unknown)  # no other script is known
    # "Software" is a sort of failure, but "Software update" may be a job.
    is_a_trade = said.has(ValueTerm.TRADE) and not said.unknown
    names_a_failure = is_a_trade or said.has(ValueTerm.FAILURE, ValueTerm.CORRECTIVE)
    is_sure = (of_failures and is_legible) or names_a_failure
    return Sense(Meaning.FAILURE) if is_sure else guessed_sense(Meaning.FAILURE)


def says_cancelled(status: str) -> bool:
    """Whether an order status says cancelled, in full or cut short: ANN, ANUL, STORN."""
    said = value_terms(status)
    is_code = len(said.words) == 1 and len(said.words[0]) >= 3 and not said.terms
    return said.has(ValueTerm.CANCELLED) or (
        is_code and any(word.startswith(said.words[0]) for word in CANCELLED_WORDS)
    )


def state_meanings(heading: str, values: Sequence[str], evidence: Evidence) -> dict[str, Sense]:
    """The meaning of every order status: an order is kept unless it was cancelled."""
    return {
        value: guessed_sense(Meaning.IGNORE) if says_cancelled(value) else Sense(Meaning.KEEP)
        for value in values
    }
