"""A command as it must be typed in each shell."""

import os
import re
import shlex
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from fiabstudio.support.overwriting import is_same_file

_NAME = "fiabstudio"
_PLAIN = re.compile(r"[A-Za-z0-9_./:\\=+-]+")


def program_words() -> list[str]:
    """The words that start this very installation: its bare name, if the PATH leads to it."""
    python = Path(sys.executable)
    name = f"{_NAME}.exe" if os.name == "nt" else _NAME
    folders = (python.parent, python.parent / "Scripts", python.parent.parent)
    own = next((folder / name for folder in folders if (folder / name).is_file()), None)
    if own is None:  # pythonw has no console to print in
        return [str(python.with_name(python.name.replace("pythonw", "python"))), "-m", _NAME]

    # Windows also looks in the current folder, which the user's shell will not be in.
    on_path = shutil.which(_NAME)
    is_found = on_path and Path(on_path).is_absolute() and is_same_file(Path(on_path), own)
    return [_NAME if is_found else str(own)]


def for_posix(words: Sequence[str]) -> str:
    return shlex.join(words)


def for_command_prompt(words: Sequence[str]) -> str:
    """The line for cmd.exe, as typed at its prompt."""
    # Between quotes a pair of % would still name a variable, and only outside can ^ escape them.
    return " ".join(
        "^%".join(_double_quoted(part) if part else "" for part in word.split("%"))
        if word.count("%") > 1
        else _double_quoted(word)
        for word in words
    )


def for_powershell(words: Sequence[str]) -> str:
    """The line for Windows PowerShell or PowerShell 7."""
    program, *arguments = words
    start = program if _PLAIN.fullmatch(program) else f"& {_single_quoted(program)}"
    # The two versions pass on quotes and empty arguments differently, except after --%.
    if any('"' in word or not word for word in arguments):
        return " ".join([start, "--%", *map(_double_quoted, arguments)])
    return " ".join([start, *map(_single_quoted, arguments)])


def _double_quoted(word: str) -> str:
    """A quote within is doubled, since cmd.exe would take an escaped one as the closing one."""
    if _PLAIN.fullmatch(word):
        return word
    doubled = re.sub(r'(\\+)(?="|$)', r"\1\1", word)  # backslashes escape only before a quote
    return '"' + doubled.replace('"', '""') + '"'


def _single_quoted(word: str) -> str:
    """PowerShell takes the curly apostrophes for quotes too."""
    return word if _PLAIN.fullmatch(word) else "'" + re.sub("['‘’‚‛]", r"\g<0>\g<0>", word) + "'"
