"""The pieces of a report, in its language and in no particular format."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from fiabstudio.export.excerpt import Excerpt
from fiabstudio.results.figure import Figure

_MOST_ENTRIES_KEPT_WHOLE = 20


class Voice(Enum):
    """What a paragraph is, from which each format takes its type."""

    SUBJECT = auto()
    BODY = auto()
    FINDING = auto()
    COMMENT = auto()
    CAUTION = auto()
    NOTE = auto()
    METHOD = auto()
    SMALL_PRINT = auto()


@dataclass(frozen=True, eq=False)
class TitleBlock:
    """The head of the first page. Its `lines` give the author, the date and the data."""

    title: str
    lines: tuple[str, ...]
    logo: bytes


@dataclass(frozen=True, eq=False)
class Heading:
    """The title of a part of the report (level 1), or of an analysis within a part (level 2)."""

    text: str
    level: int = 1


@dataclass(frozen=True, eq=False)
class Paragraph:
    """A paragraph of plain text."""

    text: str
    voice: Voice = Voice.BODY
    keep_with_next: bool = False


class Tile(NamedTuple):
    """One key figure, as text."""

    label: str
    value: str
    detail: str
    in_doubt: bool = False


@dataclass(frozen=True, eq=False)
class KeyFigures:
    """A result's key figures, side by side."""

    tiles: tuple[Tile, ...]

    @property
    def bands(self) -> list[tuple[str, ...]]:
        """The labels, the values and the details."""
        return list(
            zip(*((each.label, each.value, each.detail) for each in self.tiles), strict=True)
        )

    @property
    def has_doubt(self) -> bool:
        """Whether a value is in doubt, in which case the next block explains its mark."""
        return any(tile.in_doubt for tile in self.tiles)


@dataclass(frozen=True, eq=False)
class NumberedTable:
    """A table under its caption, which includes its number."""

    number: int
    caption: str
    excerpt: Excerpt


@dataclass(frozen=True, eq=False)
class NumberedFigure:
    """A figure under its caption, which includes its number."""

    number: int
    caption: str
    figure: Figure


@dataclass(frozen=True, eq=False)
class FullPageFigure:
    """A figure that has a page to itself, such as a blank paper."""

    figure: Figure


class ContentsEntry(NamedTuple):
    """A line of the table of contents, and the block that it leads to."""

    text: str
    level: int
    target: "Block"


@dataclass(frozen=True, eq=False)
class Contents:
    """The table of contents. Its page numbers come from the layout."""

    title: str
    entries: tuple[ContentsEntry, ...]

    def in_order_of(self, blocks: "list[Block]") -> "Contents":
        """The same entries, in the order in which their targets now come."""
        entries = sorted(self.entries, key=lambda entry: blocks.index(entry.target))
        return Contents(self.title, tuple(entries))

    def keeps_with_next(self, entry: ContentsEntry) -> bool:
        """Whether an entry stays with the next: a short table of contents is not cut."""
        return len(self.entries) <= _MOST_ENTRIES_KEPT_WHOLE and entry is not self.entries[-1]


Block: TypeAlias = (
    TitleBlock
    | Heading
    | Paragraph
    | KeyFigures
    | NumberedTable
    | NumberedFigure
    | FullPageFigure
    | Contents
)
