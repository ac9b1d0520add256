"""Writing a report's blocks to a .docx file.

Word lays out its own pages. It is given the margins and type of the PDF, so the PDF's layout says
how tall each figure can be, whether there is a table of contents, and its first page numbers.
"""

import re
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path

import docx
from docx.oxml.ns import qn
from docx.text.paragraph import Paragraph
from PySide6.QtCore import QBuffer, QIODevice, QLocale, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPainter

from fiabstudio.charts.figure import paint_figure
from fiabstudio.charts.theme import LIGHT
from fiabstudio.export import blocks, typography
from fiabstudio.export.pages.printing import Pages
from fiabstudio.export.pages.title_block import LOGO_SIZE
from fiabstudio.export.pdf import paper_size, start_qt
from fiabstudio.export.report import Report
from fiabstudio.export.safe_text import writable
from fiabstudio.export.word import markup
from fiabstudio.export.word.markup import element, length
from fiabstudio.export.word.styles import VOICE_STYLES, define_styles
from fiabstudio.export.word.tables import add_key_figures, add_table, close_table
from fiabstudio.results.figure import Figure
from fiabstudio.support.language import msg, render
from fiabstudio.support.progress import Context
from fiabstudio.support.saving import replacing
from fiabstudio.version import __version__

_PIXEL_RATIO = 3.125  # 300 dots per inch
_SPARE_HEIGHT = 0.05  # the share of a figure's height left in case Word's text runs longer
_LONGEST_PROPERTY = 255
_LONGEST_FOOTER = 90


def write_docx(report: Report, path: Path, context: Context | None = None) -> None:
    """Write a report. Raises `InputError` if the file cannot be written."""
    context = context or Context()
    start_qt()
    pages = Pages(report, paper_size(report.paper))
    writer = _Writer(pages)
    for index, block in enumerate(pages.blocks):
        context.report(index / len(pages.blocks))
        writer.add(block, context)

    context.check()
    with replacing(path) as draft:
        writer.document.save(str(draft))


class _Writer:
    """A Word document to which blocks are added in order."""

    def __init__(self, pages: Pages) -> None:
        self.document = docx.Document()
        self._pages, self._report, self._width = pages, pages.report, pages.body.width()
        self._bookmarks = {
            entry.target: number
            for block in pages.blocks
            if isinstance(block, blocks.Contents)
            for number, entry in enumerate(block.entries, 1)
        }

        language_tag = QLocale(self._report.language).name().replace("_", "-")
        define_styles(self.document, self._width, language_tag)
        self._set_page()
        self._set_properties()
        self._add_footer()

    def add(self, block: blocks.Block, context: Context) -> None:
        if not isinstance(block, blocks.Paragraph) or block.keep_with_next:
            close_table(self.document)
        match block:
            case blocks.TitleBlock():
                self._add_title(block)
            case blocks.Heading():
                self._mark(self._paragraph(block.text, f"Heading {block.level}"), block)
            case blocks.Paragraph():
                paragraph = self._paragraph(block.text, VOICE_STYLES[block.voice])
                paragraph.paragraph_format.keep_with_next = block.keep_with_next or None
            case blocks.KeyFigures():
                add_key_figures(self.document, block, self._width)
            case blocks.NumberedTable():
                self._add_caption(block)
                add_table(self.document, block.excerpt, self._width, context)
                if block.excerpt.footnote:
                    self._paragraph(block.excerpt.footnote, VOICE_STYLES[blocks.Voice.SMALL_PRINT])
            case blocks.NumberedFigure():
                self._add_caption(block)
                self._add_figure(block.figure, self._pages.figure_height(block))
            case blocks.FullPageFigure():
                self._add_figure(block.figure, self._pages.figure_height(block))
            case blocks.Contents():
                self._add_contents(block)

    def _paragraph(self, text: str, style: str) -> Paragraph:
        return self.document.add_paragraph(writable(text), style)

    def _mark(self, paragraph: Paragraph, block: blocks.Block) -> None:
        if block in self._bookmarks:
            markup.add_bookmark(paragraph, self._bookmarks[block])

    def _set_page(self) -> None:
        page, size = self.document.sections[0], self._pages.size
        page.page_width, page.page_height = length(size.width()), length(size.height())
        page.left_margin = page.right_margin = length(typography.SIDE_MARGIN)
        page.top_margin = length(typography.TOP_MARGIN)
        page.bottom_margin = length(typography.BOTTOM_MARGIN)
        page.header_distance = page.footer_distance = length(32)

    def _set_properties(self) -> None:
        report, properties = self._report, self.document.core_properties
        properties.title = writable(render(report.title, report.language))[:_LONGEST_PROPERTY]
        properties.author = writable(report.author)[:_LONGEST_PROPERTY]
        properties.comments = f"Fiab Studio {__version__}"
        properties.language = report.language
        properties.created = properties.modified = datetime.now(UTC)

        # The template is that of an older Word, which would open it in compatibility mode.
        mode = "w:compat/w:compatSetting[@w:name='compatibilityMode']"
        for setting in self.document.settings.element.xpath(mode):
            setting.set(qn("w:val"), "15")

    def _add_footer(self) -> None:
        report, footer = self._report, self.document.sections[0].footer.paragraphs[0]
        title = " ".join(writable(render(report.title, report.language)).split())
        if len(title) > _LONGEST_FOOTER:
            title = title[:_LONGEST_FOOTER] + "…"
        footer.add_run(f"{title}\t")

        numbering = msg("Page {number} of {count}", number="PAGE", count="NUMPAGES")
        fields = {"PAGE": 1, "NUMPAGES": len(self._pages)}
        for piece in re.split("(NUMPAGES|PAGE)", numbering.render(report.language)):
            if piece in fields:
                markup.add_field(footer, piece, fields[piece])
            else:
                footer.add_run(piece)

    def _add_title(self, block: blocks.TitleBlock) -> None:
        title, logo = self._paragraph(block.title, "Title"), QImage.fromData(block.logo)
        if not logo.isNull():
            size = QSizeF(logo.size()).scaled(LOGO_SIZE, Qt.AspectRatioMode.KeepAspectRatio)
            sides = length(size.width()), length(size.height())
            markup.float_right(title.add_run().add_picture(_png(logo), *sides))

        lines = [self._paragraph(line, "Byline") for line in block.lines]
        rule = element("pBdr", markup.border("bottom", typography.ACCENT, 1.5, space=6))
        lines[-1]._p.get_or_add_pPr().append(rule)

    def _add_caption(self, block: blocks.NumberedTable | blocks.NumberedFigure) -> None:
        """A caption whose number is a field, in the same sequence as those that Word inserts."""
        before, number, after = writable(block.caption).partition(str(block.number))
        caption = self._paragraph(before, "Caption")
        sequence = re.sub(r"\W", "", before) or type(block).__name__
        markup.add_field(caption, rf"SEQ {sequence} \* ARABIC", number)
        caption.add_run(after)
        caption.paragraph_format.space_after = length(3)
        if block in self._bookmarks:  # so that it is still listed once Word updates the contents
            caption._p.get_or_add_pPr().append(element("outlineLvl", val=1))
        self._mark(caption, block)

    def _add_figure(self, figure: Figure, height: float) -> None:
        size = QSizeF(self._width, height * (1 - _SPARE_HEIGHT))
        image = QImage((size * _PIXEL_RATIO).toSize(), QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        with QPainter(image) as painter:
            painter.scale(_PIXEL_RATIO, _PIXEL_RATIO)
            place = QRectF(0, 0, size.width(), size.height())
            paint_figure(painter, place, figure, self._report.language, LIGHT)

        run = self._paragraph("", "Figure").add_run()
        picture = run.add_picture(_png(image), width=length(self._width))
        for side in "TBLR":  # or LibreOffice pushes it into the margin
            picture._inline.set(f"dist{side}", "0")
        picture._inline.docPr.set("descr", writable(render(figure.title, self._report.language)))

    def _add_contents(self, block: blocks.Contents) -> None:
        # LibreOffice does not keep a heading with a table of contents that starts the next page.
        heading, pages = self._paragraph(block.title, "TOC Heading"), self._pages
        previous = pages.blocks[pages.blocks.index(block) - 1]
        if pages.page_of[block] > pages.page_of[previous]:
            heading.paragraph_format.page_break_before = True

        depth = max(entry.level for entry in block.entries)
        for number, entry in enumerate(block.entries, 1):
            line = self._paragraph("", f"toc {entry.level}")
            line.paragraph_format.keep_with_next = block.keeps_with_next(entry) or None
            if number == 1:
                markup.begin_field(line, rf'TOC \o "1-{depth}" \h \z \u')
            with markup.link_to(line, number):
                line.add_run(f"{writable(entry.text)}\t")
                page = pages.page_of[entry.target]
                markup.add_field(line, rf"PAGEREF {markup.bookmark_name(number)} \h", page)
            if number == len(block.entries):
                markup.end_field(line)


def _png(image: QImage) -> BytesIO:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    QImageWriter(buffer, b"png").write(image)
    return BytesIO(buffer.data().data())
