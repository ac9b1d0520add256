"""What must not be overwritten: the user's data, another output, and another window's work."""

import hashlib
import os
from collections.abc import Iterable, Sequence
from pathlib import Path, PureWindowsPath

from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg


def check_outputs(outputs: Sequence[Path], inputs: Sequence[Path]) -> None:
    """Raise `InputError` if an output would replace one of the inputs, or another output."""
    for index, output in enumerate(outputs):
        if is_input(output, inputs):
            raise InputError(
                msg(
                    "“{file}” holds the data: choose another name for the output.", file=output.name
                )
            )
        if any(is_same_file(output, other) for other in outputs[:index]):
            raise InputError(
                msg("“{file}” is named for two outputs: give each its own.", file=output.name)
            )


def is_input(path: Path, inputs: Iterable[Path]) -> bool:
    """Whether a file is one of the inputs, or has the name of one that has moved."""
    if not _exists(path):
        return False
    name = path.name.casefold()
    return any(
        is_same_file(path, each) if _exists(each) else PureWindowsPath(each).name.casefold() == name
        for each in inputs
    )


def is_same_file(first: Path, second: Path) -> bool:
    """Whether two paths lead to one file, which need not exist yet."""
    if _exists(first) and _exists(second):
        return first.samefile(second)
    # Case is ignored everywhere, as it is on most users' disks.
    return os.path.realpath(first).casefold() == os.path.realpath(second).casefold()


def _exists(path: Path) -> bool:
    return os.path.exists(path)  # noqa: PTH110 (Path.exists raises in a folder without access)


def fingerprint(path: Path) -> str:
    """A digest of a file's content; "" if it cannot be read.

    Its date would not do: OneDrive and copies change that of a file whose content is the same.
    """
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""
