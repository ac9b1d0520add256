"""What a project's report holds. It names results and never copies them, so it follows the data."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

PAPERS = ("A4", "Letter")
_TEXTS = ("title", "author", "company", "paper", "language")


@dataclass(frozen=True)
class Entry:
    """`shown` holds the user's departures from the usual choice of tables and figures."""

    study: int
    shown: Mapping[str, bool] = field(default_factory=dict)


@dataclass(frozen=True)
class Outline:
    """A part that is a string is a comment. With no `language`, the reader's is used."""

    parts: tuple[Entry | str, ...] = ()
    title: str = ""
    author: str = ""
    company: str = ""
    logo: bytes = b""
    paper: str = "A4"
    language: str = ""

    @property
    def studies(self) -> list[int]:
        return [part.study for part in self.parts if isinstance(part, Entry)]

    def spliced(self, start: int, stop: int, *parts: Entry | str) -> Self:
        return replace(self, parts=(*self.parts[:start], *parts, *self.parts[stop:]))

    def without(self, study_id: int) -> Self:
        return replace(
            self,
            parts=tuple(
                part for part in self.parts if isinstance(part, str) or part.study != study_id
            ),
        )

    def to_json(self) -> dict[str, Any]:
        parts = [
            {"comment": part}
            if isinstance(part, str)
            else {"analysis": part.study, "shown": dict(part.shown)}
            for part in self.parts
        ]
        return {
            **{name: getattr(self, name) for name in _TEXTS},
            "logo": base64.b64encode(self.logo).decode(),
            "parts": parts,
        }

    @classmethod
    def from_json(cls, saved: Mapping[str, Any]) -> Self:
        parts = tuple(
            str(part["comment"])
            if "comment" in part
            else Entry(int(part["analysis"]), dict(part["shown"]))
            for part in saved["parts"]
        )
        return cls(
            parts,
            logo=base64.b64decode(saved["logo"]),
            **{name: str(saved[name]) for name in _TEXTS},
        )
