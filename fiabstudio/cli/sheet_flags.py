"""The flags that say how a file is read, and the sheet that they give."""

from functools import partial
from pathlib import Path
from typing import Any

from fiabstudio.analyses.declaration.analysis import Analysis
from fiabstudio.cli.parser import Parser
from fiabstudio.sheets.answers import apply_statements
from fiabstudio.sheets.extract.conventions import CONVENTIONS
from fiabstudio.sheets.files.read import import_file
from fiabstudio.sheets.kinds import KINDS
from fiabstudio.sheets.roles.meanings import Meaning
from fiabstudio.sheets.roles.role import ROLES
from fiabstudio.sheets.roles.stoppages import DOWNTIME_UNITS
from fiabstudio.sheets.sheet import ImportChoices, Sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context

_SEPARATORS = {"tab": "\t", "space": " ", "\\t": "\t"}


def add_sheet_flags(parser: Parser, analysis: Analysis[Any]) -> None:
    _add_file_flags(parser)
    _add_answer_flags(parser, analysis)
    _add_role_flags(parser, analysis)


def _add_file_flags(parser: Parser) -> None:
    add = partial(parser.add, msg("File"))
    add("file", msg("A workbook or a text file"), nargs="?", type=Path, metavar="FILE")
    add(
        "--sheet",
        msg("The worksheet to read; * for all those with the same headings"),
        default="",
        metavar="NAME",
    )
    add("--header-row", msg("The row of the headings; 0 if there are none"), type=int, metavar="N")
    add("--separator", msg("One character, or tab, space or none"), default="", metavar="X")
    add("--encoding", msg("The encoding of a text file"), default="", metavar="NAME")
    add("--decimal", msg("The decimal mark"), default="", choices=(".", ","), metavar=".|,")
    add("--date-order", msg("Day first or month first"), default="", choices=("dmy", "mdy"))


def _add_answer_flags(parser: Parser, analysis: Analysis[Any]) -> None:
    """Add the flags that answer what the window would ask about a file."""
    add = partial(parser.add, msg("Reading"))
    kinds = [analysis.table] if analysis.table else list(KINDS)
    add("--table", msg("The kind of table"), choices=kinds, metavar="|".join(kinds))

    meanings = tuple(map(str, Meaning))
    help = msg("What a status or an order type means: {meanings}", meanings=meanings)
    add("--meaning", help, action="append", metavar="VALUE=MEANING")

    for convention in CONVENTIONS.values():
        flag, dest = f"--{convention.id}", f"convention:{convention.id}"
        add(flag, convention.help, dest=dest, choices=("yes", "no"), metavar="yes|no")
    if "downtime" in analysis.roles:
        help = msg("The unit of the column of downtimes")
        add("--downtime-unit", help, choices=DOWNTIME_UNITS, metavar="|".join(DOWNTIME_UNITS))

    help = msg("Leave out the rows that cannot be used, and name them")
    add("--skip-bad-rows", help, action="store_true")
    help = msg("Use the answers given in the window for files with these headings")
    add("--remembered", help, action="store_true")


def _add_role_flags(parser: Parser, analysis: Analysis[Any]) -> None:
    add = partial(parser.add, msg("Columns (a heading, a position such as C2, or none)"))
    for role in analysis.roles:
        action = "append" if ROLES[role].many else "store"
        add(f"--{role}", ROLES[role].meaning, dest=f"role:{role}", action=action, metavar="COLUMN")


def sheet_from_flags(
    file: Path, analysis: Analysis[Any], flags: dict[str, Any], language: str
) -> Sheet:
    """Import a file, and give it the roles, meanings and conventions that the flags state."""
    sheet = import_file(file, _import_choices(flags), language, Context()).sheet
    if flags["remembered"]:
        sheet = _with_remembered_answers(sheet)

    answers = {name: flags[f"convention:{name}"] for name in CONVENTIONS}
    return apply_statements(
        analysis.with_suitable_roles(sheet),
        table=flags["table"] or "",
        columns=_stated_columns(analysis, flags),
        meanings=dict(map(_value_and_meaning, flags["meaning"] or ())),
        conventions={name: answer == "yes" for name, answer in answers.items() if answer},
        downtime_unit=flags.get("downtime_unit") or "",
        skip_bad_rows=flags["skip_bad_rows"],
    )


def _import_choices(flags: dict[str, Any]) -> ImportChoices:
    return ImportChoices(
        worksheet=flags["sheet"],
        header_row=flags["header_row"],
        separator=_SEPARATORS.get(flags["separator"], flags["separator"]),
        encoding=flags["encoding"],
        decimal=flags["decimal"],
        date_order=flags["date_order"],
    )


def _stated_columns(analysis: Analysis[Any], flags: dict[str, Any]) -> dict[str, Any]:
    """The column or columns named for each role; None where the user said "none"."""
    columns = {}
    for role in analysis.roles:
        if names := flags[f"role:{role}"]:
            columns[role] = None if names in ("none", ["none"]) else names
    return columns


def _value_and_meaning(text: str) -> tuple[str, str]:
    value, equals, meaning = text.rpartition("=")
    if not equals:
        raise InputError(msg("“{value}” is not written as NAME=VALUE.", value=text))
    return value, meaning.strip()


def _with_remembered_answers(sheet: Sheet) -> Sheet:
    from fiabstudio.gui.files.preferences import answers_file
    from fiabstudio.project.remembered import RememberedAnswers

    recalled = RememberedAnswers(answers_file()).recall(sheet)
    if recalled is None:
        raise InputError(msg("No answers are remembered for a file with these headings."))
    return recalled
