"""Writing a file so that a failure halfway leaves the earlier one whole."""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Text, msg

_DRAFTS = f".{'[0-9a-f]' * 12}.part"
# A draft that has not grown for this long belongs to a program that was killed.
_ABANDONED_AFTER_SECONDS = 120
# An antivirus or OneDrive holds a new file for a moment. These add up to about three seconds.
RETRY_PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8, 1.5)


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yield a draft beside `target`; once written, it is flushed and takes the target's place.

    Any `OSError` becomes an `InputError` that names the file and the cause.
    """
    place = Path(os.path.realpath(target))
    draft = place.parent / f".{secrets.token_hex(6)}.part"

    try:
        if place.is_dir():
            raise IsADirectoryError(errno.EISDIR, "")
        if place.exists() and not os.access(place, os.W_OK):
            raise _not_written(target, msg("it is read-only"))
        remove_abandoned_drafts(place.parent)
        draft.touch()
        yield draft

        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        with suppress(OSError):  # no earlier file, or a share that has no permissions
            shutil.copymode(place, draft)
        _move_into_place(draft, place)
    except OSError as error:
        raise _not_written(target, cause_of(error)) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _move_into_place(draft: Path, target: Path) -> None:
    """Windows refuses to replace a file that any program has open."""
    for pause in (0.0, *RETRY_PAUSES):
        time.sleep(pause)
        with suppress(PermissionError):
            draft.replace(target)
            return
    cause = msg(
        "it seems to be open in another program, such as Excel or a PDF reader. Close it there, "
        "or choose another name"
    )
    raise _not_written(target, cause)


def _not_written(target: Path, cause: Text) -> InputError:
    return InputError(msg("“{file}” could not be written: {cause}.", file=target.name, cause=cause))


def remove_abandoned_drafts(folder: Path) -> None:
    """Delete the drafts that interrupted saves have left in a folder."""
    with suppress(OSError):
        for draft in folder.glob(_DRAFTS):
            with suppress(OSError):
                if time.time() - draft.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                    draft.unlink()


def cause_of(error: OSError) -> Text:
    """Why a file could not be read or written, in the user's terms where we can."""
    match error.errno:
        case errno.ENOSPC | errno.EDQUOT | errno.EFBIG:
            return msg("the disk is full")
        case errno.EACCES | errno.EPERM | errno.EROFS:
            return msg("access is denied, or the file is open in another program")
        case errno.ENOENT | errno.ENOTDIR:
            return msg("the file or its folder does not exist")
        case errno.EISDIR:
            return msg("it is a folder")
    return error.strerror or str(error)
