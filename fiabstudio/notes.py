"""Remarks that travel with data and results."""

from dataclasses import dataclass
from typing import Literal

from fiabstudio.language import Message


@dataclass(frozen=True)
class Note:
    """`code` is the same in every language; `row` is the id of the first sheet row concerned."""

    level: Literal["info", "warning"]
    code: str
    message: Message
    row: int | None = None


def info(code: str, message: Message, row: int | None = None) -> Note:
    return Note("info", code, message, row)


def warning(code: str, message: Message, row: int | None = None) -> Note:
    return Note("warning", code, message, row)
