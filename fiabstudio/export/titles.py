"""The name of a result in a report, with no part of its subject said twice."""

import re
from dataclasses import replace

from fiabstudio.results.result import Result
from fiabstudio.support.language import Message, Text, msg, render


def subject_beyond(result: Result, title: Text, language: str) -> Text:
    """The parts of a result's subject that a title does not already name, in one line."""
    said = render(title, language)
    left = tuple(part for part in result.subject if not _is_named(part, said, language))
    return replace(result, subject=left).about


def subject_line(result: Result, title: Text, language: str) -> str:
    """The same on a line of its own, with a capital unless the user's text opens it."""
    line = render(subject_beyond(result, title, language), language)
    first = next((part for part in result.subject if line.startswith(render(part, language))), "")
    is_ours = isinstance(first, Message) and not first.template(language).startswith("{")
    return line[:1].upper() + line[1:] if is_ours else line


def full_name(result: Result, title: Text, language: str) -> Text:
    """A title, followed by what it leaves out of the result's subject."""
    rest = subject_beyond(result, title, language)
    return msg("{first} — {second}", first=title, second=rest) if rest else title


def _is_named(part: Text, title: str, language: str) -> bool:
    if isinstance(part, Message) and (names := dict(part.arguments).get("names")):
        part = msg("{names}", names=names)  # a title has "Wear" for "Wear only"
    words = render(part, language)
    return words in title and bool(re.search(rf"(?<![\w-]){re.escape(words)}(?![\w-])", title))
