"""Where the command puts a result."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fiabstudio.cli.parser import Parser
from fiabstudio.cli.repeated_flags import GivenFlag
from fiabstudio.export.formats import FORMATS, save_result
from fiabstudio.export.json_text import json_pieces
from fiabstudio.export.plain_text import result_as_text
from fiabstudio.results.result import Result
from fiabstudio.support.language import msg
from fiabstudio.support.overwriting import check_outputs


def add_output_flags(parser: Parser) -> None:
    output = msg("Output")
    parser.add(output, "--json", msg("Print JSON instead of text"), action="store_true")
    add_report_flags(parser)
    parser.add(output, "--csv", msg("Write every table to a CSV file"), type=Path, metavar="OUT")


def add_report_flags(parser: Parser) -> None:
    """Add the outputs that a whole report has, as a single result does."""
    output = msg("Output")
    parser.add(output, "--pdf", msg("Write a PDF"), type=Path, metavar="OUT")
    parser.add(output, "--docx", msg("Write a Word document"), type=Path, metavar="OUT")
    help = msg("Put every table and figure in the PDF or the Word document")
    parser.add(output, "--full", help, action="store_true")
    help = msg("Write every table to an Excel workbook")
    parser.add(output, "--xlsx", help, type=Path, metavar="OUT")


def check_output_flags(flags: dict[str, Any], given: Sequence[GivenFlag]) -> None:
    """Refuse an output that would replace another, or any file that the command names."""
    outputs = {f"--{name}": flags[name] for name in FORMATS if flags[name]}
    named = [flags.get("file"), *(each.value for each in given if each.flag not in outputs)]
    inputs = [Path(name) for name in named if name and os.path.isfile(name)]  # noqa: PTH113
    check_outputs(list(outputs.values()), inputs)


def write_outputs(result: Result, flags: dict[str, Any], language: str) -> None:
    """Write the files that the flags ask for, then print the result."""
    for file_format in FORMATS:
        if target := flags[file_format]:
            save_result(result, target, language, file_format, full=flags["full"])

    if flags["json"]:
        for piece in json_pieces(result, language):
            print(piece, end="")
        print()
    else:
        print(result_as_text(result, language))
