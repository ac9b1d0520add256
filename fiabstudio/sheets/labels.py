"""Tags and causes: text in which case and stray spaces make no difference."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.sheets.cells import cell_text
from fiabstudio.sheets.reading.rules import factorise
from fiabstudio.sheets.reading.words import unaccented


@dataclass(frozen=True, eq=False)
class Labels:
    """`codes` indexes `names`, in which "" stands for an empty cell.

    `respelled` lists the names that were also found under another spelling.
    """

    names: tuple[str, ...]
    codes: Array
    respelled: tuple[str, ...] = ()

    def where(self, names: tuple[str, ...]) -> Array:
        wanted = set(map(label_key, names))
        return np.array([label_key(name) in wanted for name in self.names], dtype=bool)[self.codes]


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).replace("\u200b", "").split())


def label_key(text: str) -> str:
    return unicodedata.normalize("NFKC", _tidy(text)).casefold().rstrip(".")


def natural_key(text: str) -> tuple[tuple[int, str], ...]:
    """Sorts P-2 before P-10, and Échauffement among the Es."""
    parts = re.split(r"(\d+)", unaccented(text))
    return tuple(
        (len(p.lstrip("0")), p.lstrip("0")) if i % 2 else (0, p) for i, p in enumerate(parts)
    )


def labels_of(cells: Array) -> Labels:
    """Each label is named by its most frequent spelling."""
    codes, distinct = factorise(cells.tolist())
    texts = [cell_text(cell) for cell in distinct]
    spellings: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))
    keys = [label_key(text) for text in texts]
    for key, text, uses in zip(keys, texts, np.bincount(codes).tolist(), strict=True):
        spellings[key][_tidy(text)] += uses
    name_of = {key: max(uses, key=uses.__getitem__) for key, uses in spellings.items()}
    names = sorted(name_of.values(), key=lambda name: (natural_key(name), name))
    position = {name: index for index, name in enumerate(names)}
    renumbered = np.array([position[name_of[key]] for key in keys], dtype=np.int64)
    written: dict[str, set[str]] = defaultdict(set)
    for key, text in zip(keys, texts, strict=True):
        written[name_of[key]].add(text)
    respelled = tuple(name for name in names if name and len(written[name]) > 1)
    return Labels(tuple(names), renumbered[codes], respelled)
