"""Finding the terms in a heading or a value, however its words are joined or ordered."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, TypeVar

from fiabstudio.sheets.reading.words import plain_words

T = TypeVar("T")
_LONGEST_PHRASE = 4
_LONGEST_COMPOUND = 40
# Other words of two letters turn up by chance inside longer ones.
_SHORT_PARTS = frozenset({"id", "no", "nr", "dt", "wo", "to", "nb"})


@dataclass(frozen=True)
class TermMatch(Generic[T]):
    """The terms found in a text, its words, and those of them that no term accounts for."""

    terms: frozenset[T]
    words: tuple[str, ...]
    unknown: tuple[str, ...]

    def has(self, *terms: T) -> bool:
        """Whether any of these terms is there."""
        return not self.terms.isdisjoint(terms)

    def only(self, *terms: T) -> bool:
        """Whether the text is made of some of these terms and of nothing else."""
        return bool(self.terms) and not self.unknown and self.terms <= set(terms)


class Lexicon(Generic[T]):
    """Phrases and the terms that they stand for. The longest phrase wins.

    A word that ends in * stands for any ending. A word that is not listed is tried without a
    final s, then as listed words run together (ASSETNUM, Störungsbeginn).
    """

    def __init__(self, entries: Iterable[tuple[str, T]], fillers: Iterable[str]) -> None:
        self._fillers = frozenset(map(plain_words, fillers))
        self._phrases: dict[tuple[str, ...], set[T]] = defaultdict(set)
        self._stems: dict[str, set[T]] = defaultdict(set)
        for phrase, term in entries:
            if phrase.endswith("*"):
                self._stems[plain_words(phrase)].add(term)
            else:
                self._phrases[tuple(_words_of(phrase))].add(term)
        self._words = {word for phrase in self._phrases for word in phrase}
        self._parts = lru_cache(maxsize=16_384)(self._split)

    def find_terms(self, text: str) -> TermMatch[T]:
        """The terms in a text. A filler word has none, unless it is alone or starts a phrase."""
        words = [part for word in _words_of(text) for part in self._parts(word) or [word]]
        terms: set[T] = set()
        unknown = []
        position = 0
        while position < len(words):
            length, found = self._longest_phrase(words[position : position + _LONGEST_PHRASE])
            word = words[position]
            is_filler = word in self._fillers and len(words) > 1
            if length > 1 or not is_filler:
                terms |= found
            if not (found or is_filler or word.isdecimal()):
                unknown.append(word)
            position += length

        meaningful = tuple(word for word in words if word not in self._fillers)
        return TermMatch(terms=frozenset(terms), words=meaningful, unknown=tuple(unknown))

    def _longest_phrase(self, words: list[str]) -> tuple[int, set[T]]:
        """The length and the terms of the longest phrase that these words start with."""
        for length in range(len(words), 0, -1):
            *first, last = words[:length]
            for ending in (last, last.removesuffix("s")):
                if terms := self._phrases.get((*first, ending)):
                    return length, terms
        stems = (terms for stem, terms in self._stems.items() if words[0].startswith(stem))
        return 1, next(stems, set())

    def _split(self, word: str) -> list[str]:
        """The listed words that make up this one; none if it is not made of them."""
        if word in self._words or word.removesuffix("s") in self._words:
            return [word]
        if len(word) > _LONGEST_COMPOUND:
            return []

        for cut in range(len(word) - 2, 1, -1):
            head, tail = word[:cut], word[cut:]
            if (
                _can_be_part(head)
                and _can_be_part(tail)
                and (head in self._words or head.removesuffix("s") in self._words)
                and (rest := self._parts(tail))
            ):
                return [head, *rest]
        return []


def _can_be_part(word: str) -> bool:
    if word == "eur":  # the ending of many French words, far more often than a currency
        return False
    return len(word) > 2 or word in _SHORT_PARTS


def _words_of(text: str) -> list[str]:
    spelled = re.sub(r"\b[nN] ?[°º]|#|№", " no ", text).replace("°", " deg ")
    spelled = re.sub(r"(?<=[a-z]{3})(?=[A-Z]{2})", " ", spelled)  # TiempoPNP
    return re.findall(r"\d+|[^\d\s]+", plain_words(spelled))
