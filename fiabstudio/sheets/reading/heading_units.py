"""The unit that a heading states, and the factor of its values: "Life (thousands of km)"."""

import re

from fiabstudio.sheets.reading.vocabulary import MULTIPLIER_OF_WORD, UNIT_OF_WORD
from fiabstudio.sheets.reading.words import plain_words, unaccented

# "Hours ×1000" and "1000 km", but not "per 1000 km", nor "Pump 100".
_FACTOR = re.compile(
    r"(?:(?<![a-z])[x×*]\s*|[(\[]\s*(?:in |en )?|\b(?:in|en) |^)"
    r"(?:1((?:[ ,.]?0){2,6})(?![\d.,])|(?:10\^|1e)(\d)\b)"
)
_THOUSANDS = re.compile(r"\bk(?:ilo)?(cycles?|miles?|hours?|hrs?|h)\b")


def _words(heading: str) -> list[str]:
    return _THOUSANDS.sub(r"kilo \1", plain_words(heading)).split()


def unit_in_heading(heading: str) -> str:
    """The last unit that a heading names, or ""."""
    words = _words(heading)
    if "milli" in words or any(word.startswith("millis") for word in words):
        return ""

    # A short word is a unit only at the end: "TBF (d)", but not "Durée d'arrêt".
    candidates = [w for i, w in enumerate(words) if len(w) > 2 or w == "km" or i == len(words) - 1]
    if "mo" in candidates and "(mo)" not in heading:  # main-d'œuvre, mano de obra
        candidates.remove("mo")
    if len(words) == 1 and words[0] in ("d", "s", "j"):  # a variable's name
        return ""
    return next((UNIT_OF_WORD[word] for word in reversed(candidates) if word in UNIT_OF_WORD), "")


def scale_in_heading(heading: str) -> float:
    """The factor by which a heading says that its values are to be multiplied, or 1."""
    text = f" {' '.join(_words(heading))} "
    if re.search(r" (per|par|pour|por|pro) ", text):
        return 1.0
    for phrase, factor in MULTIPLIER_OF_WORD.items():
        if f" {phrase} " in text:
            return factor

    found = _FACTOR.search(unaccented(re.sub("10([²³⁴⁵⁶])", r"10^\1", heading)))
    if not found:
        return 1.0
    zeros, exponent = found.groups()
    if zeros and (found.start() or unit_in_heading(heading)):
        return 10.0 ** zeros.count("0")
    return 10.0 ** int(exponent) if exponent else 1.0
