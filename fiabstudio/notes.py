"""Remarks that travel with data and results."""

from dataclasses import dataclass
from typing import Literal

from fiabstudio.language import Message
from fiabstudio.language.messages import Text


@dataclass(frozen=True)
class Note:
    """`code` is the same in every language; `row` is the id of the first sheet row concerned.

    `inherited_from` names the linked analysis that first raised it. One that is not
    `passed_on` has no bearing on the laws that others link to.
    """

    level: Literal["info", "warning"]
    code: str
    message: Message
    row: int | None = None
    inherited_from: Text = ""
    passed_on: bool = True

    @property
    def text(self) -> str:
        """In English."""
        return str(self.message)


def info(code: str, message: Message, row: int | None = None) -> Note:
    return Note("info", code, message, row)


def warning(code: str, message: Message, row: int | None = None) -> Note:
    return Note("warning", code, message, row)
