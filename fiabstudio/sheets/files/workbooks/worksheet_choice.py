"""Choosing the worksheet to read."""

from typing import NamedTuple

from fiabstudio.sheets.files.grid import Grid
from fiabstudio.sheets.files.header import Header, find_header
from fiabstudio.sheets.files.workbooks.opening import Workbook
from fiabstudio.sheets.reading.terms import Term
from fiabstudio.sheets.reading.vocabulary import heading_terms
from fiabstudio.sheets.reading.words import plain_words
from fiabstudio.sheets.sheet import ALL_ALIKE
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import first_few, msg
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.progress import Context

_SHORTEST_TABLE = 5
_RELIABILITY_TERMS = (
    *(Term.FAILURE, Term.STOP, Term.DOWNTIME, Term.REPAIR, Term.WORK, Term.CAUSE),
    *(Term.SUSPENSION, Term.CENSORING, Term.LIFE, Term.BETWEEN),
)


class _Score(NamedTuple):
    """How much a worksheet looks like data. Scores are compared field by field."""

    has_values: bool = False
    relevance: int = 0
    length: int = 0


def choose_worksheet(book: Workbook, wanted: str, context: Context) -> Grid:
    """The worksheet asked for, or else the visible one that looks most like data."""
    names = _candidates(book, wanted)
    best, best_score = Grid([]), _Score()
    with_data: list[str] = []
    headings: dict[str, set[str]] = {}
    first_error = None
    for index, name in enumerate(names):
        try:
            grid = book.grid(name, context.part(index, len(names)))
        except InputError as error:
            problem = msg("Worksheet “{name}”: {problem}", name=name, problem=error.message)
            first_error = first_error or InputError(problem)
            continue

        header = find_header(grid.rows, None)
        length = len(grid.rows) - header.body
        if header.has_values and (header.roles_named or length >= _SHORTEST_TABLE):
            with_data.append(name)
        if header.has_values:
            headings[name] = set(filter(None, map(plain_words, header.headings)))
        score = _Score(header.has_values, _relevance(name, header), length)
        if score > best_score:
            best, best_score = grid, score

    if first_error:
        if not with_data:
            raise first_error
        best.notes.append(warning("unread_worksheet", first_error.message))
    best.alike = _alike(best.worksheet, headings)
    best.notes += _choice_notes(best, with_data, had_choice=len(names) > 1)
    best.worksheets = book.names
    return best


def _candidates(book: Workbook, wanted: str) -> tuple[str, ...]:
    if not wanted:
        return tuple(name for name in book.names if name not in book.hidden) or book.names
    if wanted not in book.names:
        raise InputError(
            msg(
                "There is no worksheet “{name}”. The workbook has: {names}.",
                name=wanted,
                names=book.names,
            )
        )
    return (wanted,)


def _alike(worksheet: str, headings: dict[str, set[str]]) -> tuple[str, ...]:
    """The worksheets that share nearly all the headings of this one; none if it is alone."""
    own = headings.get(worksheet, set())
    names = [name for name, each in headings.items() if len(each & own) > 0.8 * len(each | own)]
    return tuple(names) if len(names) > 1 else ()


def _choice_notes(grid: Grid, with_data: list[str], had_choice: bool) -> list[Note]:
    worksheet = grid.worksheet
    if grid.alike:
        message = msg(
            "Only the worksheet “{name}” was read. These have the same headings, and can be read "
            "with it: {others}.",
            name=worksheet,
            others=first_few([name for name in grid.alike if name != worksheet]),
        )
        return [warning("other_worksheets", message.with_flags(f'--sheet "{ALL_ALIKE}"'))]
    if others := [name for name in with_data if name != worksheet]:
        message = msg(
            "The worksheet “{name}” was read. There is also data in {others}.",
            name=worksheet,
            others=first_few(others),
        )
        return [warning("other_worksheets", message.with_flags("--sheet"))]
    if had_choice:
        return [info("worksheet", msg("The worksheet “{name}” was read.", name=worksheet))]
    return []


def _relevance(worksheet: str, header: Header) -> int:
    """A mark from 0 to 3: 1 if the headings name a role, and more for terms of reliability."""
    if not header.roles_named:
        return 0
    named = list(map(heading_terms, (worksheet, *header.headings)))
    return 1 + min(2, sum(any(each.has(term) for each in named) for term in _RELIABILITY_TERMS))
