"""Running one analysis from its flags, all of which derive from its declaration."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import Any

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.law_choice import UNIT_CHOICE, LawKind
from fiabstudio.analyses.option_kinds import Assignments, Switch
from fiabstudio.analyses.options import Option, declared_options, with_values
from fiabstudio.cli.outputs import add_output_flags, write_outputs
from fiabstudio.cli.parser import Parser
from fiabstudio.errors import InputError
from fiabstudio.language import msg
from fiabstudio.progress import Context
from fiabstudio.sheets.files.read import import_file
from fiabstudio.sheets.roles import ROLES
from fiabstudio.sheets.sheet import ImportChoices, Sheet

_SEPARATORS = {"tab": "\t", "space": " ", "\\t": "\t"}


def run_analysis(analysis_id: str, words: list[str], language: str) -> int:
    analysis = load_analysis(analysis_id)
    given = vars(parser_of(analysis, language).parse_args(words))
    options = _options(analysis, given)
    file = given.get("file")
    if file is None and analysis.takes in (Takes.SHEET, Takes.DIAGRAM):
        raise InputError(msg("Name the file to analyse."))
    if file and analysis.takes is Takes.DIAGRAM:
        from fiabstudio.project.diagram_files import read_diagram

        result = replace(
            analysis.run(Inputs(diagram=read_diagram(file)), options, Context()), source=file.name
        )
    else:
        result = analysis.run(
            Inputs(_sheet(file, analysis, given, language) if file else None), options, Context()
        )
    write_outputs(result, given, language)
    return 0


def parser_of(analysis: Analysis[Any], language: str) -> Parser:
    name = f"fiabstudio {analysis.id}"
    usage = msg("{command} [FILE] [options]", command=name)
    if analysis.takes is Takes.NOTHING:
        usage = msg("{command} [options]", command=name)
    parser = Parser(name, usage, analysis.question, language)
    add_output_flags(parser)
    declared = declared_options(analysis.options)
    for field, option in declared.items():
        _add_option(parser, field, option, has_unit="unit" in declared)
    if analysis.presets:
        help = msg("A set of options; other flags take precedence")
        parser.add(msg("Method"), "--preset", help, metavar="|".join(analysis.presets))
    if analysis.takes is Takes.DIAGRAM:
        parser.add(
            msg("File"), "file", msg("A diagram, as JSON"), nargs="?", type=Path, metavar="FILE"
        )
    elif analysis.takes is not Takes.NOTHING:
        _add_file_flags(parser, analysis)
    return parser


def _add_option(parser: Parser, field: str, option: Option, has_unit: bool) -> None:
    settings: dict[str, Any] = {"dest": f"option:{field}", "default": argparse.SUPPRESS}
    if isinstance(option.kind, Switch):
        settings["action"] = "store_true"
    else:
        settings |= {
            "action": "append" if option.kind.repeatable else "store",
            "metavar": option.kind.placeholder,
        }
    parser.add(option.group, f"--{option.flag}", option.help, **settings)
    if isinstance(option.kind, LawKind):
        parser.add(
            option.group,
            "--param",
            msg("A parameter of the law"),
            action="append",
            metavar="NAME=VALUE",
        )
        if not has_unit:
            parser.add(
                option.group,
                "--unit",
                msg("The law's unit of time"),
                metavar=UNIT_CHOICE.placeholder,
            )


def _add_file_flags(parser: Parser, analysis: Analysis[Any]) -> None:
    file = msg("File")
    parser.add(file, "file", msg("A workbook or a text file"), nargs="?", type=Path, metavar="FILE")
    parser.add(file, "--sheet", msg("The worksheet to read"), default="", metavar="NAME")
    parser.add(
        file,
        "--header-row",
        msg("The row of the headings; 0 if there are none"),
        type=int,
        metavar="N",
    )
    parser.add(
        file, "--separator", msg("One character, or tab, space or none"), default="", metavar="X"
    )
    parser.add(file, "--encoding", msg("The encoding of a text file"), default="", metavar="NAME")
    parser.add(
        file, "--decimal", msg("The decimal mark"), default="", choices=(".", ","), metavar=".|,"
    )
    parser.add(
        file, "--date-order", msg("Day first or month first"), default="", choices=("dmy", "mdy")
    )
    section = msg("Columns (a heading, a position such as C2, or none)")
    for role in analysis.roles:
        parser.add(section, f"--{role}", ROLES[role].meaning, dest=f"role:{role}", metavar="COLUMN")


def _options(analysis: Analysis[Any], given: dict[str, Any]) -> Any:
    values = {
        key.removeprefix("option:"): v for key, v in given.items() if key.startswith("option:")
    }
    for field, option in declared_options(analysis.options).items():
        if isinstance(option.kind, LawKind) and (field in values or given["param"]):
            unit = given.get("unit") or values.get("unit", "")
            parameters = dict(Assignments().check(given["param"] or ()))
            law = values.get(field, getattr(getattr(analysis.options(), field), "law", ""))
            values[field] = {
                **parameters,
                "law": law if field in values or option.kind.to_test else "",
                "unit": unit,
            }
    return with_values(analysis.options(), analysis.with_preset(given.get("preset") or "", values))


def _sheet(file: Path, analysis: Analysis[Any], given: dict[str, Any], language: str) -> Sheet:
    choices = ImportChoices(
        given["sheet"],
        given["header_row"],
        _SEPARATORS.get(given["separator"], given["separator"]),
        given["encoding"],
        given["decimal"],
        given["date_order"],
    )
    sheet = import_file(file, choices, language, Context()).sheet
    named = {role: given[f"role:{role}"] for role in analysis.roles if given[f"role:{role}"]}
    return sheet.with_roles(
        {role: None if name == "none" else name for role, name in named.items()}
    )
