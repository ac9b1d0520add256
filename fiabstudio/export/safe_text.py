"""Users' text made fit for a file: of a bounded length, and with nothing that XML forbids."""

import re

from fiabstudio.support.language import msg

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def writable(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return _NOT_IN_XML.sub(" ", text)


def bounded(text: str, most: int, language: str) -> str:
    """The text in at most `most` characters, saying so if it is cut.

    Its end is kept, since that of a sentence holds its numbers, and that of a tag its rank.
    """
    if len(text) <= most:
        return text
    mark = f" {msg('[… text cut …]').render(language)} "
    end = most // 4
    return text[: most - end - len(mark)] + mark + text[-end:]
