"""The `fiabstudio` command: the window, one analysis, or the report of a project."""

import errno
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout, suppress

from fiabstudio.analyses import ANALYSIS_IDS
from fiabstudio.cli.code_page import SpellingStream
from fiabstudio.cli.parser import language_in, window_parser
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg, system_language
from fiabstudio.support.saving import cause_of

# Exit statuses.
BAD_INPUT = 2
INTERRUPTED = 130
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)  # the second on Windows


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, or else the process's, and return its exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    # Our matrices are small: more threads only spin, and stall each other on a busy machine.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A program started from a Windows shortcut has no streams.
    output, errors = (each and SpellingStream(each) for each in (sys.stdout, sys.stderr))
    with redirect_stdout(output), redirect_stderr(errors):
        return _status_of(words)


def _status_of(words: list[str]) -> int:
    """Run the command, and turn what goes wrong into a message."""
    stated_language = language_in(words)
    language = stated_language or system_language()

    try:
        try:
            return _dispatch(words, language, stated_language)
        finally:
            if sys.stdout:
                sys.stdout.flush()  # so that a full disk shows here, and not as Python exits
    except InputError as error:
        problem = _with_remedy(error)
    except MemoryError:
        problem = msg("There is not enough memory for this work.")
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        if error.filename is not None:
            problem = msg(
                "“{file}” could not be read: {cause}.",
                file=str(error.filename),
                cause=cause_of(error),
            )
        else:
            # Python would try to write what is left once more as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if error.errno in _CLOSED_PIPE:  # the reader, `head` for one, has seen enough
                return 0
            problem = msg("The output could not be written: {cause}.", cause=cause_of(error))

    with suppress(OSError):
        print(problem.render(language, flags=True), file=sys.stderr)
    return BAD_INPUT


def _dispatch(words: list[str], language: str, stated_language: str | None) -> int:
    """Run the subcommand, importing only what it needs."""
    # It comes first, or after "--lang CODE".
    command = next((word for word in words[:3] if word in (*ANALYSIS_IDS, "report")), None)
    if command is None:
        wants_help = "-h" in words or "--help" in words
        parser = window_parser(language, describe=wants_help)
        file = parser.parse_args(words).file
        parser.print_repeated_flags()
        from fiabstudio.gui.shell.application import open_window

        return open_window(file, stated_language)

    words.remove(command)
    if command == "report":
        from fiabstudio.cli.report_command import run_report

        return run_report(words, language)

    from fiabstudio.cli.analysis_command import run_analysis

    return run_analysis(command, words, language)


def _with_remedy(error: InputError) -> Message:
    """The error's message, with the flags that do what the window offers as a button."""
    if error.remedy is None or error.remedy.analysis or error.message.flags:
        return error.message
    flags = (f"--{name.replace('_', '-')}" for name in error.remedy.values)
    return error.message.with_flags(", ".join(flags))
