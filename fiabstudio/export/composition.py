"""What a report says, in order: title block, conclusions, results, methods.

The PDF, the printer and Word all write these blocks, so they cannot differ in content.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from fiabstudio.charts.tree.sheets import on_sheets
from fiabstudio.export.blocks import (
    Block,
    Contents,
    ContentsEntry,
    FullPageFigure,
    Heading,
    KeyFigures,
    NumberedFigure,
    NumberedTable,
    Paragraph,
    Tile,
    TitleBlock,
    Voice,
)
from fiabstudio.export.excerpt import excerpt_of
from fiabstudio.export.remarks import Remarks, remarks_by_section
from fiabstudio.export.report import Report, Section
from fiabstudio.export.safe_text import bounded
from fiabstudio.export.selection import Exhibit, main_figure
from fiabstudio.export.titles import full_name, subject_line
from fiabstudio.results.figure import Figure
from fiabstudio.results.result import KeyFigure
from fiabstudio.support.language import Text, msg, render
from fiabstudio.support.language.formats import MISSING
from fiabstudio.version import __version__

PAGES_FOR_CONTENTS = 5  # from this length, a report has a table of contents
_WARNINGS_ABOVE_FIGURE = 2  # the others follow it, so that it stays on the first page
_MOST_ENTRIES_ON_TOP = 8  # a longer table of contents would push the figure off the first page
_LONGEST_NAME, _LONGEST_PARAGRAPH = 300, 4000  # characters; only a stray cell makes more
_DOUBT_MARK = "†"  # a sign, not a colour, so that it survives a photocopy


def compose(report: Report) -> list[Block]:
    """All that a report says, without a table of contents."""
    return list(_Composer(report).blocks())


def with_contents(blocks: list[Block], report: Report) -> list[Block]:
    """The blocks with a table of contents.

    That of several results lists them, under the title if they are few. That of a single one lists
    its tables and figures. It then follows the conclusions, which keep the first page.
    """
    is_single = len(report.sections) == 1
    entries = []
    for block in blocks:
        if isinstance(block, Heading) and block.level == 1:
            entries.append(ContentsEntry(block.text, 1, block))
        elif is_single and isinstance(block, NumberedTable | NumberedFigure):
            entries.append(ContentsEntry(block.caption, 2, block))
    if not entries:
        return blocks
    parts = [at for at, each in enumerate(blocks) if isinstance(each, Heading) and each.level == 1]
    comes_later = is_single or len(entries) > _MOST_ENTRIES_ON_TOP
    position = parts[1] if comes_later and len(parts) > 1 else 1
    contents = Contents(msg("Table of contents").render(report.language), tuple(entries))
    return [*blocks[:position], contents, *blocks[position:]]


def _opens_with_figure(section: Section) -> bool:
    return bool(section.exhibits) and section.exhibits[0] is main_figure(section.result)


def _with_sheets(section: Section) -> Section:
    """The section with each large tree cut into sheets, which follow one another.

    They come last, unless the tree is the main figure: its first sheet is with the conclusions.
    """
    kept: list[Exhibit] = []
    last: list[Exhibit] = []
    for exhibit in section.exhibits:
        sheets = on_sheets(exhibit) if isinstance(exhibit, Figure) else []
        if len(sheets) < 2:
            kept.append(exhibit)
        elif exhibit is main_figure(section.result):
            figures = (sheets[0] if each is exhibit else each for each in section.result.figures)
            section = replace(section, result=replace(section.result, figures=tuple(figures)))
            kept += sheets
        else:
            last += sheets
    return replace(section, exhibits=(*kept, *last))


class _Composer:
    """Turns one report into blocks, numbering its tables and figures as it goes."""

    def __init__(self, report: Report) -> None:
        parts = (_with_sheets(each) if isinstance(each, Section) else each for each in report.parts)
        self._report = report = replace(report, parts=tuple(parts))
        self._remarks = remarks_by_section(report.sections, report.language)
        self._table_numbers = count(1)
        self._figure_numbers = count(1)
        # The first result that has a figure to go with its conclusions shows it there.
        self._illustrated = next(filter(_opens_with_figure, report.sections), None)

    def blocks(self) -> Iterator[Block]:
        sections = self._report.sections
        yield self._title_block()
        if len(sections) > 1:
            yield from self._all_conclusions()

        numbered = enumerate(self._remarks, 1)
        for part in self._report.parts:
            if isinstance(part, str):
                yield Paragraph(part, Voice.COMMENT)
            elif isinstance(part, Figure):
                yield FullPageFigure(part)
            elif len(sections) == 1:
                yield from self._only_section(part, self._remarks[0])
            else:
                yield from self._numbered_section(part, *next(numbered))

        if sections:
            yield from self._methods()

    def _render(self, text: Text, most: int = _LONGEST_PARAGRAPH) -> str:
        return bounded(render(text, self._report.language), most, self._report.language)

    def _name(self, section: Section) -> str:
        name = full_name(section.result, section.title, self._report.language)
        return self._render(name, _LONGEST_NAME)

    def _title_block(self) -> TitleBlock:
        report = self._report
        day = self._render(msg("{value}", value=report.day))
        lines = ["  ·  ".join(filter(None, (report.author, report.company, day)))]
        if sources := [each.result.source for each in report.sections if each.result.source]:
            lines.append(self._render(msg("Data: {files}", files=tuple(dict.fromkeys(sources)))))
        return TitleBlock(self._render(report.title), tuple(lines), report.logo)

    def _only_section(self, section: Section, remarks: Remarks) -> Iterator[Block]:
        """The answer and its figure, then the rest."""
        language, title = self._report.language, self._report.title
        if render(section.title, language) == render(title, language):
            about = self._render(subject_line(section.result, title, language), _LONGEST_NAME)
        else:
            about = self._name(section)
        if about:
            yield Paragraph(about, Voice.SUBJECT, keep_with_next=True)
        yield from self._scope(section)
        yield Heading(self._render(msg("Conclusions")))
        yield from self._answer(section, remarks)
        yield from (Paragraph(self._render(note), Voice.NOTE) for note in remarks.notes)

        if exhibits := self._later_exhibits(section):
            yield Heading(self._render(msg("Results")))
            yield from map(self._exhibit, exhibits)

    def _all_conclusions(self) -> Iterator[Block]:
        yield Heading(self._render(msg("Conclusions")))
        for section, remarks in zip(self._report.sections, self._remarks, strict=True):
            yield Heading(self._name(section), level=2)
            yield from self._answer(section, remarks)

    def _numbered_section(self, section: Section, number: int, remarks: Remarks) -> Iterator[Block]:
        yield Heading(f"{number}. {self._name(section)}")
        yield from self._scope(section)
        exhibits = self._later_exhibits(section)
        keep = bool(exhibits)  # what introduces them stays with the first
        if section is self._illustrated:
            pointer = msg("Its main figure is Figure 1, with the conclusions.")
            yield Paragraph(self._render(pointer), Voice.SMALL_PRINT, keep)
        yield from (Paragraph(self._render(note), Voice.NOTE, keep) for note in remarks.notes)
        yield from map(self._exhibit, exhibits)

    def _later_exhibits(self, section: Section) -> tuple[Exhibit, ...]:
        return section.exhibits[1:] if section is self._illustrated else section.exhibits

    def _answer(self, section: Section, remarks: Remarks) -> Iterator[Block]:
        """The conclusions, the key figures, what they rest on, and the warnings."""
        yield from self._conclusions(section, remarks)
        yield from self._key_figures(section)
        if inputs := " ".join(map(self._render, section.result.inputs)):
            yield Paragraph(self._render(msg("Inputs: {text}", text=inputs)), Voice.METHOD)

        cautions = self._cautions(remarks)
        yield from cautions[:_WARNINGS_ABOVE_FIGURE]
        if section is self._illustrated:
            yield self._exhibit(section.exhibits[0])
        yield from cautions[_WARNINGS_ABOVE_FIGURE:]

    def _conclusions(self, section: Section, remarks: Remarks) -> Iterator[Block]:
        """The conclusions. Under a finding, the first is its verdict, and stands out."""
        has_finding = any(note.verdict for note in section.result.notes)
        last = len(remarks.conclusions) - 1
        for index, text in enumerate(remarks.conclusions):
            voice = Voice.FINDING if has_finding and not index else Voice.BODY
            # An answer is read in one piece, with its key figures.
            keep = index < last or bool(section.result.key_figures)
            yield Paragraph(self._render(text), voice, keep)

    def _scope(self, section: Section) -> Iterator[Block]:
        if scope := section.result.scope:
            keep = bool(section.exhibits)
            yield Paragraph(self._render(scope), Voice.SMALL_PRINT, keep_with_next=keep)

    def _key_figures(self, section: Section) -> Iterator[Block]:
        block = KeyFigures(tuple(map(self._tile, section.result.key_figures)))
        if block.tiles:
            yield block
        if block.has_doubt:
            legend = msg("{mark} In doubt: do not quote this value alone.", mark=_DOUBT_MARK)
            yield Paragraph(self._render(legend), Voice.SMALL_PRINT)

    def _tile(self, figure: KeyFigure) -> Tile:
        texts = (figure.label, figure.value, figure.detail)
        label, value, detail = (self._render(text, _LONGEST_NAME // 2) for text in texts)
        if figure.in_doubt and value != MISSING:
            return Tile(label, f"{value}\u00a0{_DOUBT_MARK}", detail, in_doubt=True)
        return Tile(label, value, detail)

    def _cautions(self, remarks: Remarks) -> list[Block]:
        cautions = (msg("Caution: {text}", text=warning) for warning in remarks.warnings)
        return [Paragraph(self._render(caution), Voice.CAUTION) for caution in cautions]

    def _exhibit(self, exhibit: Exhibit) -> Block:
        if isinstance(exhibit, Figure):
            number = next(self._figure_numbers)
            caption = msg("Figure {number}. {title}", number=number, title=exhibit.title)
            return NumberedFigure(number, self._render(caption, _LONGEST_NAME), exhibit)

        number, excerpt = next(self._table_numbers), excerpt_of(exhibit, self._report.language)
        caption = msg("Table {number}. {title}", number=number, title=excerpt.title)
        return NumberedTable(number, self._render(caption), excerpt)

    def _methods(self) -> Iterator[Block]:
        """A paragraph for each result; those with the same methods share one."""
        names_by_text: dict[str, list[str]] = {}
        for section in self._report.sections:
            if text := " ".join(map(self._render, section.result.methods)):
                names_by_text.setdefault(text, []).append(
                    self._render(section.title, _LONGEST_NAME)
                )

        yield Heading(self._render(msg("Methods")))
        for rank, (text, names) in enumerate(names_by_text.items(), 1):
            if len(self._report.sections) > 1:
                yield Heading("  ·  ".join(dict.fromkeys(names)), level=2)
            # The last line of the report never stands alone on a page.
            yield Paragraph(text, Voice.METHOD, keep_with_next=rank == len(names_by_text))
        version = msg("Computed with Fiab Studio {version}.", version=__version__)
        yield Paragraph(self._render(version), Voice.SMALL_PRINT)
