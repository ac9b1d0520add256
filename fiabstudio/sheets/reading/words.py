"""Words compared without regard to case, accents or punctuation, and the units they name."""

import re
import unicodedata
from functools import lru_cache

_UNIT_WORDS = {
    "seconds": "s sec secs second seconds seconde secondes",
    "minutes": "min mins mn minute minutes",
    "hours": "h hr hrs hour hours heure heures",
    "days": "j jr jrs jour jours d day days",
    "weeks": "wk wks week weeks sem semaine semaines",
    "months": "mo month months mois",
    "years": "yr yrs year years an ans annee annees",
    "km": "km kms kilometre kilometres kilometer kilometers kilometrage",
    "miles": "mi mile miles",
    "cycles": "cycle cycles",
    "demands": "demands sollicitation sollicitations",
}
UNIT_OF_WORD = {word: unit for unit, words in _UNIT_WORDS.items() for word in words.split()}
NOT_KNOWN = frozenset(
    {
        "na",
        "n/a",
        "n.a.",
        "nan",
        "nd",
        "n/d",
        "nc",
        "null",
        "-",
        "–",
        "*",
        "?",
        "en cours",
        "00.00.0000",
        "00/00/0000",
        "0000-00-00",
        "31.12.9999",
        "31/12/9999",
        "9999-12-31",
    }
)


def unaccented(text: str) -> str:
    """Lower case, without accents; wide letters and odd spaces become plain ones."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))


@lru_cache(maxsize=4096)
def plain_words(text: str) -> str:
    """ "Durée d'arrêt (h)" and "DureeDArret_h" both give words separated by single spaces."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)
    return " ".join(re.findall(r"[^\W_]+", unaccented(spaced)))


def unit_in_heading(heading: str) -> str:
    # "Hours (×1000)" is not in hours, and a wrong unit is worse than none.
    if re.search(r"[x×*]\s*10|10\^|\b1[ ,]?000\b|milli|thousand", unaccented(heading)):
        return ""
    words = plain_words(heading).split()
    # A single letter is a unit only at the end: "TBF (d)", but not "Durée d'arrêt".
    named = [w for i, w in enumerate(words) if len(w) > 2 or i == len(words) - 1]
    return next((UNIT_OF_WORD[word] for word in reversed(named) if word in UNIT_OF_WORD), "")
