"""The errors that users are meant to see."""

from fiabstudio.language import Message


class InputError(ValueError):
    """The input cannot be used. The message names the cause; `row` is the id of the sheet row."""

    def __init__(self, message: Message, *, row: int | None = None) -> None:
        super().__init__(message.render("en"))
        self.message = message
        self.row = row


class Cancelled(Exception):
    """The work was cancelled, or its inputs changed while it ran."""
