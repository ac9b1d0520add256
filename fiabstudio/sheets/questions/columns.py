"""The questions left by the weighing: readings that come close, and columns not accounted for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fiabstudio.sheets.answers import Answer
from fiabstudio.sheets.extract.coded_values import coded_values
from fiabstudio.sheets.extract.extraction import Extraction, Selection
from fiabstudio.sheets.kinds.weighing import TableInterpretation, Weighing
from fiabstudio.sheets.questions.effects import summary_of
from fiabstudio.sheets.questions.question import Choice, Question
from fiabstudio.sheets.reading.terms import Term
from fiabstudio.sheets.roles.life_scores import holds_quantities
from fiabstudio.sheets.roles.profile import Profile
from fiabstudio.sheets.roles.role import ROLES
from fiabstudio.sheets.roles.search import MARGIN
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.notes import Note, question_note

# A column this well suited to a vacant role is not left out without asking.
_WELL_SUITED = 1.5
# Below this score, a workshop or a place may only stand in for a tag that we do not recognise.
_STAND_IN = 2.0
# Below this score, the heading does not name the role: only the values, or the order, chose it.
_UNNAMED = 1.0
# Headings whose scores are closer than this name a role equally well.
_AS_WELL_NAMED = 0.5
# A second column that is named as an age or a running time is always offered.
_PLAINLY_A_TIME = 3.0
_MOST_RIVALS = 3
_IN_A_MACHINES_CODE = {Term.IDENTIFIER, Term.NUMBER, Term.EQUIPMENT, Term.APPARATUS, Term.SERIAL}
# The code of the warning on a vacant role, where it is not "unused_column".
CODES_IF_VACANT = {
    "status": "no_status",
    "count": "unused_count",
    "kind": "unused_kind",
    "equipment": "single_equipment",
}
_QUESTION_TEXTS = {
    "time": msg("Which column holds the times to failure?"),
    "start": msg("Did each failure happen between two ages?"),
    "status": msg("Which column tells failures from suspensions?"),
    "count": msg("Which column gives the number of units in each row?"),
    "entry": msg("Which column gives the age at which each unit began to be observed?"),
    "clock": msg("Which column gives the hour of each failure?"),
    "restored-clock": msg("Which column gives the hour at which the equipment ran again?"),
    "inspected": msg("Which column gives the number of units inspected at each time?"),
    "last-seen": msg("Which column says until when the units that did not fail were observed?"),
    "date": msg("Which column dates the failures?"),
    "equipment": msg("Which column tells the machines apart?"),
    "kind": msg("Which column tells failures from other work?"),
    "downtime": msg("Which column gives the downtime?"),
    "restored": msg("Which column says when the equipment ran again?"),
}


class ColumnQuestions:
    """The questions on a sheet's kind and on the column of each decisive role.

    A rival reading is asked about only if it changes the figures. That is judged on an excerpt, so
    that a long log stays quick.
    """

    def __init__(self, sheet: Sheet, selection: Selection | None = None) -> None:
        self._sheet, self._selection = sheet, selection
        self._weighing = Weighing(sheet)
        self._current = self._weighing.current_reading()
        self._kind = self._current.kind
        self._codings = {coding.role: coding for coding in self._kind.codings}
        self._asked: list[dict[str, tuple[int, ...]]] = []

    def all(self) -> list[Question]:
        if not self._kind.suits(self._sheet.roles):
            return []
        questions = [self._on_kind(), *map(self._on_role, self._kind.decisive)]
        return [question for question in questions if question]

    def _changes_figures(self, reading: TableInterpretation) -> bool:
        """Whether the reading can be carried out, and gives other figures than ours if any."""
        sheets = [self._sheet, self._weighing.sheet_with(reading)]
        if len(self._weighing.rows) < len(self._sheet):
            sheets = [sheet.take_rows(self._weighing.rows) for sheet in sheets]
        ours, theirs = (summary_of(sheet, self._selection) for sheet in sheets)
        return theirs is not None and (ours is None or bool(ours.differences(theirs)))

    def _on_kind(self) -> Question | None:
        readings = [
            self._weighing.reading(kind)
            for kind in self._weighing.allowed_kinds()
            if kind is not self._kind
        ]
        readings = [reading for reading in readings if not self._takes_groups_as_machines(reading)]
        ours = self._current.plausibility if self._current.is_possible else 0.0
        rivals = [
            reading.kind
            for reading in readings
            if reading.plausibility > ours - MARGIN and self._changes_figures(reading)
        ]
        if not rivals:
            return None

        choices = (
            Choice(kind.in_short, Answer(kind.id), f"--table {kind.id}")
            for kind in (self._kind, *rivals)
        )
        return Question("guessed_table", msg("What kind of table is this?"), tuple(choices))

    def _takes_groups_as_machines(self, reading: TableInterpretation) -> bool:
        """Groups that the user named are not repaired machines, unless their heading says so."""
        tags = reading.assigned.get("equipment")
        if tags is None or "equipment" in self._sheet.stated_roles:
            return False
        return not (self._is_unstated(tags) or tags.heading.has(Term.TAG, Term.EQUIPMENT))

    def _on_role(self, role: str) -> Question | None:
        if role in self._sheet.stated_roles:
            return None
        own = self._sheet.roles.get(role, ())
        joined_tags = self._joined_tags() if role == "equipment" else []
        rivals = [ids for ids in self._rivals(role) if ids not in joined_tags]
        rivals = [*rivals[: _MOST_RIVALS - len(joined_tags)], *joined_tags]
        if not rivals and not self._needs_confirming(role):
            return None

        choices = tuple(self._choice(role, ids) for ids in (own, *rivals))
        text = _QUESTION_TEXTS.get(role) or msg(
            "Which column has the role “{role}”?", role=ROLES[role].label
        )
        if own:
            return Question("guessed_column", text, choices, role=role)
        return Question(CODES_IF_VACANT.get(role, "unused_column"), text, choices, role=role)

    def _needs_confirming(self, role: str) -> bool:
        """Whether a needed role rests on too little to be taken in silence, even with no rival.

        Its heading speaks against it, or says nothing while other columns of numbers are left.
        """
        column = self._current.assigned.get(role)
        if column is None or not self._kind.requires(role):
            return False
        score = self._score(role, column)
        return score < 0 or (score < _UNNAMED and any(map(holds_quantities, self._unused())))

    def _unused(self) -> list[Profile]:
        return [column for column in self._current.columns if not self._sheet.roles_of(column.id)]

    def _rivals(self, role: str) -> Iterator[tuple[int, ...]]:
        """The other columns, or none, that could as well have the role and change the answer."""
        for column in self._other_candidates(role):
            ids = (column.id,) if column else ()
            reading = self._weighing.reading(self._kind, {role: ids})
            if not reading.is_possible or dict(reading.roles) in self._asked:
                continue

            is_credible = (
                reading.score > self._current.score - MARGIN
                or self._is_left_out(role, column, reading)
                or self._could_replace_stand_in(role, column)
            )
            if not is_credible:
                continue
            if self._has_unknown_values(role, reading) or self._changes_figures(reading):
                self._asked.append(dict(reading.roles))
                yield ids

    def _score(self, role: str, column: Profile) -> float:
        return self._weighing.search(self._kind).score_of(role, column)

    def _other_candidates(self, role: str) -> list[Profile | None]:
        """The other columns that suit the role, then None if it could be left vacant."""
        own = self._sheet.roles.get(role, ())
        others: list[Profile | None] = [
            column
            for column in self._weighing.search(self._kind).candidates(role)
            if column.id not in own and self._is_unstated(column)
        ]
        ours = self._current.assigned.get(role)
        # Of a column plainly made of statuses, only the values can be in doubt.
        if ours and (role not in self._codings or self._score(role, ours) < MARGIN):
            others.append(None)
        return others

    def _is_left_out(self, role: str, column: Profile | None, reading: TableInterpretation) -> bool:
        """Whether an unused column suits the role too well to be passed over in silence."""
        if column is None or self._sheet.roles_of(column.id):
            return False
        if "status" in self._sheet.roles and "status" not in reading.roles:
            return False
        if role == "kind" and _flags_stoppages(column):
            return True

        ours, score = self._current.assigned.get(role), self._score(role, column)
        if score < _WELL_SUITED:
            return False
        if ours is None or role in self._codings or _is_fuller(role, column, ours):
            return True
        if role == "date" and column.has_hours and not ours.has_hours:
            return "clock" not in self._sheet.roles
        if role == "time":
            return score >= _PLAINLY_A_TIME
        # A check may have put it behind ours, but its heading still has to be accounted for.
        return role in ("date", "downtime") and score > self._score(role, ours) - _AS_WELL_NAMED

    def _could_replace_stand_in(self, role: str, column: Profile | None) -> bool:
        """Whether our tags are so weak that any column of words, or none, could do as well."""
        ours = self._current.assigned.get(role)
        if role != "equipment" or ours is None:
            return False
        is_vague = ours.heading.terms == {Term.APPARATUS} and ours.heading.unknown  # "Rack unit"
        if self._score(role, ours) >= _STAND_IN and not is_vague:
            return False
        return column is None or column.is_text

    def _is_unstated(self, column: Profile) -> bool:
        """Whether the user has not already given it a use."""
        return self._sheet.stated_roles.isdisjoint(self._sheet.roles_of(column.id))

    def _has_unknown_values(self, role: str, reading: TableInterpretation) -> bool:
        """Whether a vacant role would get values whose effect only the user can tell."""
        if role not in self._codings or role in self._sheet.roles:
            return False
        rows = Extraction(replace(self._sheet, roles=reading.roles))
        return any(value.is_doubtful for value in coded_values(rows, self._codings[role]).values)

    def _joined_tags(self) -> list[tuple[int, ...]]:
        """The columns that may tell machines apart more finely than the one that does now."""
        tags = self._current.assigned.get("equipment")
        if tags is None or len(self._sheet.roles["equipment"]) > 1:
            return []
        joined = []
        if alternatives := self._alternative_tags(tags):
            joined.append((tags.id, *alternatives))
        if place := _place_that_splits(tags, self._current.columns):
            joined.append((place.id, tags.id))
        elif finer := _finer_than_classes(tags, self._unused()):
            joined += [(finer.id, tags.id), (finer.id,)]
        if code := _code_within_names(tags, self._unused()):
            joined.append((code.id,))
        return list(dict.fromkeys(joined))[:_MOST_RIVALS]

    def _alternative_tags(self, tags: Profile) -> list[int]:
        """The unused columns that tag other rows: trucks in one column, excavators in the next."""
        ids, tagged = [], ~tags.labels.where(("",))
        for column in self._current.columns:
            is_tag = column.heading.has(Term.EQUIPMENT, Term.APPARATUS, Term.TAG, Term.IDENTIFIER)
            if not is_tag or tagged.all() or self._sheet.roles_of(column.id):
                continue
            filled = ~column.labels.where(("",))
            if filled.any() and not (filled & tagged).any():
                ids.append(column.id)
                tagged = tagged | filled
        return ids

    def _choice(self, role: str, ids: tuple[int, ...]) -> Choice:
        names = [self._sheet.column(column_id).name for column_id in ids]
        label: Text = " + ".join(names) or msg("No column")
        if role == "start" and ids:
            label = msg("Yes, after “{column}”", column=names[0])
        elif role == "start":
            label = msg("No, at a known age")
        flags = " ".join(f'--{role} "{name}"' for name in names) or f"--{role} none"
        return Choice(label, Answer(roles={role: ids}), flags)


def _place_that_splits(tags: Profile, columns: Sequence[Profile]) -> Profile | None:
    """A column of places across which tags recur: "Unit 1" in two plants may be two machines."""
    # A true tag may move between workshops, but seldom between plants.
    is_tag = tags.looks_like_tags and tags.heading.has(Term.TAG, Term.EQUIPMENT)
    places = (Term.SITE,) if is_tag else (Term.SITE, Term.AREA, Term.LOCATION, Term.EQUIPMENT)

    for place in sorted(columns, key=lambda column: len(column.heading.unknown)):
        heading = place.heading
        if place.id == tags.id or not heading.has(*places):
            continue
        if heading.has(Term.TYPE, Term.STATUS, Term.MODEL, Term.STOP):
            continue
        holds_names = place.is_text or (place.is_whole and not heading.has(Term.UNIT))
        is_usable = holds_names and place.repeats and place.filled > 0.9
        if is_usable and tags.distinct_pairs(place) > 1.1 * len(tags.labels.names):
            return place
    return None


def _finer_than_classes(tags: Profile, unused: Sequence[Profile]) -> Profile | None:
    """A column of codes that splits tags which are plain words: "Inverter" may be a class."""
    if tags.looks_like_tags or not tags.is_text:
        return None
    for column in unused:
        heading = column.heading
        is_code = heading.terms <= {Term.IDENTIFIER} and (
            heading.has(Term.IDENTIFIER) or column.name.lower().endswith("id")
        )
        if is_code and column.repeats and tags.distinct_pairs(column) > 1.1 * tags.distinct:
            return column
    return None


def _code_within_names(tags: Profile, unused: Sequence[Profile]) -> Profile | None:
    """A column of codes, each under one of our tags: several machines may share a name."""
    if tags.heading.has(Term.TAG, Term.IDENTIFIER):
        return None
    for column in unused:
        heading = column.heading
        is_code = heading.has(Term.IDENTIFIER) and heading.terms <= _IN_A_MACHINES_CODE
        if not (is_code and column.repeats and column.distinct > tags.distinct):
            continue
        if tags.distinct_pairs(column) <= 1.05 * len(column.labels.names):
            return column
    return None


def _flags_stoppages(column: Profile) -> bool:
    """Whether it ticks the rows on which the machine stopped, as SAP's notifications do."""
    return column.is_flag and column.heading.only(Term.STOP, Term.DOWNTIME, Term.EQUIPMENT)


def _is_fuller(role: str, column: Profile, ours: Profile) -> bool:
    """A row with no date or no tag is left out, which a fuller column would avoid."""
    return role in ("date", "equipment") and column.filled > ours.filled + 0.1


def as_warning(question: Question) -> Note:
    """The question as a result states it: what was assumed, and how to say otherwise."""
    assumed, *others = question.choices
    message: Message = msg(
        "{question} Assumed: {assumed}.", question=question.text, assumed=_quoted(assumed)
    )
    if others:
        message = msg(
            "{first} Also possible, with another result: {others}.",
            first=message,
            others=tuple(map(_quoted, others)),
        )
    else:
        message = msg("{first} Its heading does not say so.", first=message)
    flags = ", ".join(choice.flags for choice in question.choices)
    return question_note(question.code, message.with_flags(flags))


def _quoted(choice: Choice) -> Message:
    return msg("“{text}”", text=choice.label)
