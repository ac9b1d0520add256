"""Reaching a user's file, with a message for each reason why that can fail."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.saving import cause_of


@contextmanager
def open_to_read(path: Path) -> Iterator[BinaryIO]:
    """Yield the open file. Any `OSError` becomes an `InputError` that names it and the cause."""
    try:
        if "\0" in str(path):
            raise FileNotFoundError
        if path.is_dir():  # Windows would report that access is denied
            raise IsADirectoryError(errno.EISDIR, "")
        with path.open("rb") as file:
            yield file
    except FileNotFoundError as error:
        raise InputError(msg("The file “{file}” does not exist.", file=str(path))) from error
    except OSError as error:
        raise InputError(
            msg("“{file}” could not be read: {cause}.", file=path.name, cause=cause_of(error))
        ) from error


def is_missing(path: Path) -> bool:
    """Whether there is known to be no such file.

    One in a folder without access may well be there: reading it will say what is wrong.
    """
    try:
        return not path.is_file()
    except PermissionError:
        return False
    except OSError:  # a share that is gone, or a name from another system
        return True
