"""The long lists of a project file, written and read a piece at a time.

A zip's sizes do not tell a damaged project from a repetitive one. Its content does: a list is
given up as soon as it holds more than its sheet could.
"""

import io
import json
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from fiabstudio.project.sheet_json import cell_to_json
from fiabstudio.support.arrays import Array
from fiabstudio.support.progress import Context

# No single call keeps the window waiting.
_CELLS_AT_ONCE = 20_000
_PIECE = 500_000
# More than the longest cell that can be imported, with each of its characters escaped.
_LONGEST_ITEM = 16_000_000


class OversizedPart(ValueError):
    """The part of the file that it names holds more than a project could have put there."""


def write_list(archive: ZipFile, name: str, values: Array, context: Context) -> None:
    # The size is not known beforehand, and without Zip64 it could not pass 2 GB.
    with archive.open(name, "w", force_zip64=True) as member:
        member.write(b"[")
        for start in range(0, len(values), _CELLS_AT_ONCE):
            context.report(start / len(values))
            if start:
                member.write(b",")
            chunk = values[start : start + _CELLS_AT_ONCE].tolist()
            member.write(json.dumps(chunk, default=cell_to_json)[1:-1].encode())
        member.write(b"]")


def read_list(archive: ZipFile, name: str, most: int, context: Context) -> Iterator[list[Any]]:
    """The items of a list, in runs. Raises `ValueError` unless it is a list of `most` or less."""
    count = 0
    for items in _runs(archive, name, context):
        count += len(items)
        if count > most:
            raise OversizedPart(name)
        yield items


def _runs(archive: ZipFile, name: str, context: Context) -> Iterator[list[Any]]:
    with io.TextIOWrapper(archive.open(name), "utf-8-sig") as stream:
        text = stream.read(_PIECE).lstrip()
        if not text.startswith("["):
            raise ValueError(name)
        while piece := stream.read(_PIECE):
            context.check()
            items, text = _whole_items(text)
            if len(text) > _LONGEST_ITEM:
                raise OversizedPart(name)
            yield items
            text += piece
        yield json.loads(text)


def _whole_items(text: str) -> tuple[list[Any], str]:
    """The items that are complete in the start of a list, and the start of a list of the others."""
    stop = len(text)
    for _ in range(2):
        if (comma := text.rfind(",", 0, stop)) < 0:
            return [], text
        try:
            return json.loads(text[:comma] + "]"), "[" + text[comma + 1 :]
        except json.JSONDecodeError as error:
            stop = error.pos  # if the comma was within a text, this is where that text opens
    raise ValueError(text[:80])
