"""The whole answer of an analysis."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import reduce

from fiabstudio.core.model import Model
from fiabstudio.results.browser import RowBrowser
from fiabstudio.results.figure import Figure
from fiabstudio.results.table import Table
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import Note


class Basis(Enum):
    """What a key figure rests on, which decides what a finding leaves of it."""

    COUNTED = auto()  # a fact of the data or of the options: it stands
    ESTIMATED = auto()  # it loses its bounds, and is marked as in doubt
    ADVISED = auto()  # it is withheld


@dataclass(frozen=True)
class KeyFigure:
    """One of the few numbers that answer the question, as a person would say it.

    `value` holds its unit. `detail` is a short line under it, usually its bounds, and `meaning`
    explains the label. It is `in_doubt` once a finding has undermined it.
    """

    id: str
    label: Text
    value: Text
    detail: Text = ""
    meaning: Text = ""
    basis: Basis = Basis.ESTIMATED
    in_doubt: bool = False


@dataclass(frozen=True, eq=False)
class Result:
    """What an analysis returns: conclusions, tables, figures and notes.

    `conclusions` is the answer in plain words, and `methods` says how it was reached. `scope` is
    one line on the data used, and `source` names where they came from. `models` holds the laws
    that other analyses may link to, best first. `unit` is that of its times. `subject` says what it
    is about, in parts: machines, causes, period. A `browser` makes one of its tables the page's
    centre. `asks_for` names the options that the answer hangs on, to be offered beside it, and
    `currency` is that of its costs. Its three to five `key_figures` stand under the conclusions.
    `inputs` states the values of the options on which the answer rests. `source_path` is the file
    that held the data, if any did.
    """

    analysis: str
    title: Message
    conclusions: tuple[Message, ...]
    tables: tuple[Table, ...] = ()
    figures: tuple[Figure, ...] = ()
    notes: tuple[Note, ...] = ()
    methods: tuple[Message, ...] = ()
    scope: Message | None = None
    source: str = ""
    next_steps: tuple[NextStep, ...] = ()
    models: Mapping[str, Model] = field(default_factory=dict)
    unit: str = ""
    subject: tuple[Text, ...] = ()
    browser: RowBrowser | None = None
    asks_for: tuple[str, ...] = ()
    currency: str = ""
    key_figures: tuple[KeyFigure, ...] = ()
    inputs: tuple[Message, ...] = ()
    source_path: str = ""

    @property
    def about(self) -> Text:
        """The subject in one line; empty if the result is about a whole table."""
        parts = self.subject or ("",)
        return reduce(
            lambda first, second: msg("{first} · {second}", first=first, second=second), parts
        )

    def titled(self, name: Text = "") -> Text:
        """A name for the result, by default its title, followed by its subject."""
        name = name or self.title
        return msg("{first} — {second}", first=name, second=self.about) if self.subject else name

    def table(self, table_id: str) -> Table:
        """The table with this id. Raises `KeyError`, listing the ids, if there is none."""
        for table in self.tables:
            if table.id == table_id:
                return table
        raise KeyError(f"{table_id!r} is not one of {[table.id for table in self.tables]}")

    @property
    def warnings(self) -> tuple[Note, ...]:
        """The notes of level "warning"."""
        return tuple(note for note in self.notes if note.level == "warning")

    @property
    def info_notes(self) -> tuple[Note, ...]:
        """The notes that only inform."""
        return tuple(note for note in self.notes if note.level != "warning")
