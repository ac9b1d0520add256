"""Printing in a code page that lacks β or superscripts, as Windows gives to a redirected command.

Other programs expect that code page, so the text is spelled out in it rather than sent as UTF-8.
"""

import re
import unicodedata
from typing import Any, TextIO

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_ON_THE_LINE = str.maketrans(_SUPERSCRIPTS, "0123456789-+")
_POWER = re.compile(f"(×10)?([{_SUPERSCRIPTS}]+)")
_SPELLED = {
    **dict.fromkeys("−–—‑", "-"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”«»", '"'),
    **dict.fromkeys("·•", "*"),
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "≠": "!=",
    "±": "+/-",
    "×": "x",
    "∞": "inf",
    "√": "sqrt",
    "→": "->",
    "←": "<-",
    "▸": ">",
    "€": "EUR",
    "°": "deg",
    "œ": "oe",
    "Œ": "OE",
    "†": "(!)",
    "λ": "lambda",
    "Λ": "Lambda",
    "µ": "mu",
    "∫": "integral",
    "─": "-",
}


def in_code_page(text: str, encoding: str) -> str:
    """The text with each character that the encoding lacks spelled in those that it has."""
    if _fits(text, encoding):
        return text
    if not _fits(_SUPERSCRIPTS, encoding):
        text = _POWER.sub(lambda m: ("e" if m[1] else "^") + m[2].translate(_ON_THE_LINE), text)
    lacking = (character for character in set(text) if not _fits(character, encoding))
    return text.translate({ord(character): _spelled(character) for character in lacking})


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeError:
        return False
    return True


def _spelled(character: str) -> str:
    """A character in ASCII: a sign, a Greek letter's name, a bare letter, or else its code."""
    if character in _SPELLED:
        return _SPELLED[character]
    if greek := re.fullmatch(r"GREEK (\w+) LETTER (\w+)", unicodedata.name(character, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return bare or character.encode("ascii", "backslashreplace").decode()


class SpellingStream:
    """A text stream that spells out what its encoding lacks."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        return self._stream.write(in_code_page(text, self._stream.encoding or "utf-8"))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)
