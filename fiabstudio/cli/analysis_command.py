"""Running one analysis from its flags, all of which derive from its declaration."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import Any

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.declaration.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.declaration.ignored_flags import with_ignored_flags_note
from fiabstudio.analyses.declaration.law_choice import UNIT_CHOICE, LawKind
from fiabstudio.analyses.declaration.option_kinds import Assignments, Switch, as_list
from fiabstudio.analyses.declaration.options import Option, declared_options, with_values
from fiabstudio.cli.outputs import add_output_flags, check_output_flags, write_outputs
from fiabstudio.cli.parser import Parser
from fiabstudio.cli.repeated_flags import GivenFlag, repeated_flag_notes
from fiabstudio.cli.sheet_flags import add_sheet_flags, sheet_from_flags
from fiabstudio.project.drawn import drawn_model
from fiabstudio.results.result import Result
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context

# Keeps the names of options apart from those of the other flags.
_OPTION_PREFIX = "option:"


def run_analysis(analysis_id: str, words: list[str], language: str) -> int:
    """Run `fiabstudio ANALYSIS` with these arguments, and return its exit status."""
    analysis = load_analysis(analysis_id)
    parser = parser_of(analysis, language)
    flags = vars(parser.parse_args(words))
    check_output_flags(flags, parser.given)
    result = _result(analysis, _options_from_flags(analysis, flags, parser.given), flags, language)
    notes = (*repeated_flag_notes(parser.given), *result.notes)
    write_outputs(replace(result, notes=notes), flags, language)
    return 0


def _result(analysis: Analysis[Any], options: Any, flags: dict[str, Any], language: str) -> Result:
    file = flags.get("file")
    if file is None and analysis.takes in (Takes.SHEET, Takes.DIAGRAM):
        raise InputError(msg("Name the file to analyse."))

    if file and (drawn := drawn_model(analysis.id)):
        result = analysis.run(Inputs(diagram=drawn.read(file)), options, Context())
        return replace(result, source=file.name)

    sheet = sheet_from_flags(file, analysis, flags, language) if file else None
    result = analysis.run(Inputs(sheet), options, Context())
    return with_ignored_flags_note(result, analysis, options, sheet)


def parser_of(analysis: Analysis[Any], language: str) -> Parser:
    """The parser of an analysis: its outputs, its options and the reading of its file."""
    name = f"fiabstudio {analysis.id}"
    if analysis.takes is Takes.NOTHING:
        usage = msg("{command} [options]", command=name)
    else:
        usage = msg("{command} [FILE] [options]", command=name)
    parser = Parser(name, usage, analysis.question, language)
    add_output_flags(parser)

    options = declared_options(analysis.options)
    for field, option in options.items():
        _add_option(parser, field, option)
        if isinstance(option.kind, LawKind):
            _add_law_flags(parser, option, needs_unit="unit" not in options)
    if analysis.presets:
        help = msg("A set of options; other flags take precedence")
        parser.add(msg("Method"), "--preset", help, metavar="|".join(analysis.presets))

    if drawn := drawn_model(analysis.id):
        parser.add(msg("File"), "file", drawn.file_help, nargs="?", type=Path, metavar="FILE")
    elif analysis.takes is not Takes.NOTHING:
        add_sheet_flags(parser, analysis)
    return parser


def _add_option(parser: Parser, field: str, option: Option) -> None:
    settings: dict[str, Any] = {"dest": _OPTION_PREFIX + field, "default": argparse.SUPPRESS}
    if isinstance(option.kind, Switch):
        settings["action"] = "store_true"
    else:
        repeatable = option.kind.repeatable or _takes_several_laws(option)
        settings["action"] = "append" if repeatable else "store"
        settings["metavar"] = option.kind.placeholder
    parser.add(option.group, f"--{option.flag}", option.help, **settings)


def _takes_several_laws(option: Option) -> bool:
    return isinstance(option.kind, LawKind) and option.kind.several


def _add_law_flags(parser: Parser, option: Option, needs_unit: bool) -> None:
    """A law option's own flag only names the law. These give its parameters and its unit."""
    help = msg("A parameter of the law, such as shape=2, mtbf=3200 or rate=1/3200")
    if _takes_several_laws(option):
        help = msg("A parameter of the law named before it, such as shape=2 or rate=1/3200")
    parser.add(option.group, "--param", help, action="append", metavar="NAME=VALUE")
    if needs_unit:
        help = msg("The law's unit of time")
        parser.add(option.group, "--unit", help, metavar=UNIT_CHOICE.placeholder)


def _options_from_flags(
    analysis: Analysis[Any], flags: dict[str, Any], given: list[GivenFlag]
) -> Any:
    defaults = analysis.options()
    values = {
        key.removeprefix(_OPTION_PREFIX): value
        for key, value in flags.items()
        if key.startswith(_OPTION_PREFIX)
    }

    for field, option in declared_options(analysis.options).items():
        if isinstance(option.kind, LawKind) and (field in values or flags["param"]):
            # Parameters alone mean the default law only where that law is the one under test.
            default_law = getattr(getattr(defaults, field), "law", "")
            named = values.get(field, default_law if option.kind.to_test else "")
            unit = flags.get("unit") or values.get("unit", "")
            laws = [
                {**dict(Assignments().check(parameters)), "law": law, "unit": unit}
                for law, parameters in _with_parameters(as_list(named), f"--{option.flag}", given)
            ]
            values[field] = laws if option.kind.several else laws[0]
    values = analysis.with_preset(flags.get("preset") or "", values)
    return with_values(defaults, analysis.infer(values))


def _with_parameters(
    laws: list[str], law_flag: str, given: list[GivenFlag]
) -> list[tuple[str, list[str]]]:
    """Each law with the `--param` values that follow it. Any before the first law are its own."""
    paired: list[tuple[str, list[str]]] = [(law, []) for law in laws]
    named = 0
    for each in given:
        named += each.flag == law_flag
        if each.flag == "--param":
            paired[min(max(named, 1), len(laws)) - 1][1].append(each.value)
    return paired
