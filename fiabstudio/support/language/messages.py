"""A sentence and its arguments, kept apart until a language is chosen."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from numbers import Integral, Real
from typing import Any, TypeAlias

from fiabstudio.support.language import formats
from fiabstudio.support.language.catalogue import translate, translate_plural

PLACEHOLDER = re.compile(r"\{(\w+)(?::(%|#|\d|the|The|lower))?\}")
# The context, in the catalogues, of the form that a name takes within a sentence.
IN_SENTENCE = "in a sentence"


@dataclass(frozen=True, repr=False)
class Message:
    """A text to show, not yet translated. Its English wording is also its id in the catalogues.

    `{x}` writes a number to four significant digits, `{x:2}` to two, `{x:%}` as a percentage and
    `{x:#}` in full without grouping. A tuple is written as a list. A string is the user's own
    text and is never translated. `flags` are those of the command that act on what is said.

    A translation may also ask for `{x:the}` or `{x:The}`, the form of a name within a sentence
    (« la loi lognormale »), and for `{x:lower}`, a sentence that carries on from another.
    """

    text: str
    arguments: tuple[tuple[str, Any], ...] = ()
    plural_text: str = ""
    flags: str = ""

    def with_flags(self, flags: str) -> "Message":
        return replace(self, flags=flags)

    def with_count(self, n: float) -> "Message":
        """A message with plural forms and no other argument, for a measure such as 1.5."""
        return replace(self, arguments=(("n", n),))

    def render(self, language: str, *, flags: bool = False) -> str:
        """The text in a language. Its `flags`, of no use in the window, follow if asked for."""
        values = dict(self.arguments)

        def fill(placeholder: re.Match[str]) -> str:
            name, style = placeholder.groups()
            return _format_argument(values.get(name, placeholder[0]), style, language, flags)

        text = PLACEHOLDER.sub(fill, self.template(language))
        return f"{text} ({self.flags})" if flags and self.flags else text

    def template(self, language: str) -> str:
        """The translated text, before its arguments are filled in."""
        if not self.plural_text:
            return translate(self.text, language)
        return translate_plural(self.text, self.plural_text, dict(self.arguments)["n"], language)

    def __str__(self) -> str:
        return self.render("en", flags=True)

    def __repr__(self) -> str:
        return repr(str(self))


Text: TypeAlias = Message | str


def msg(text: str, /, **arguments: Any) -> Message:
    """A message. `text` must be a literal, so that `tools.catalogue` finds it."""
    return Message(text, tuple(arguments.items()))


def plural(one: str, many: str, /, n: float, **arguments: Any) -> Message:
    """A message whose form depends on the count `n`."""
    return Message(one, (("n", int(n)), *arguments.items()), many)


def render(text: Text, language: str) -> str:
    """A message in a language, or a plain string as it is."""
    return text if isinstance(text, str) else text.render(language)


def first_few(items: Sequence[Any], most: int = 5) -> tuple[Any, ...]:
    """A list argument that stays short: "3, 8, 9 and 40 more"."""
    if len(items) <= most:
        return tuple(items)
    return (*items[: most - 1], msg("{count} more", count=len(items) - most + 1))


def quoted(names: Iterable[Text], most: int = 5) -> tuple[Any, ...]:
    """As `first_few`, each in quotation marks."""
    return first_few([msg("“{text}”", text=name) for name in names], most)


def within(name: Text, text: Message) -> Message:
    """A message from another sheet or analysis, saying which."""
    message = msg("In “{name}”: {text}", name=name, text=text)
    # An analysis is often named after its sheet, which the text may already start with.
    is_said = text.text == message.text and str(dict(text.arguments)["name"]) == str(name)
    return text if is_said else message


def _format_argument(value: Any, style: str | None, language: str, flags: bool) -> str:
    if isinstance(value, Message):
        return _format_message(value, style, language, flags)
    if isinstance(value, tuple):
        styles = [style] + ["the" if style == "The" else style] * len(value)
        items = [
            _format_argument(item, own, language, flags)
            for item, own in zip(value, styles, strict=False)
        ]
        return _format_list(items, language)
    if isinstance(value, datetime):
        return formats.format_date(value, language)
    if not isinstance(value, Real):
        return str(value)

    if style == "%":
        return formats.format_percent(float(value), language)
    if style == "#":
        return formats.format_exact(float(value), language)
    if isinstance(value, Integral):
        return formats.format_fixed(int(value), language)
    return formats.format_number(float(value), language, int(style or 4), trim=True)


def _format_message(message: Message, style: str | None, language: str, flags: bool) -> str:
    text = message.render(language, flags=flags)
    if style == "lower" and _opens_with_common_word(message, language):
        return text[:1].lower() + text[1:]
    if style in ("the", "The"):
        name = translate(message.text, language, IN_SENTENCE)
        if name != message.text:
            return name[:1].upper() + name[1:] if style == "The" else name
    return text


def _opens_with_common_word(message: Message, language: str) -> bool:
    """Whether a capital only marks the start: not so in an acronym, or in the user's own text."""
    template = message.template(language)
    if opening := PLACEHOLDER.match(template):
        first = dict(message.arguments).get(opening[1])
        if opening[2] == "The":
            return isinstance(first, Message)
        return isinstance(first, Message) and _opens_with_common_word(first, language)
    return not (template[1:2].isupper() or template[1:2].isdigit())


def _format_list(items: list[str], language: str) -> str:
    if len(items) < 2:
        return "".join(items)
    return msg("{others} and {last}", others=", ".join(items[:-1]), last=items[-1]).render(language)
