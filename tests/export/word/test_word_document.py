from dataclasses import replace

import docx
import pypdf

import fiabstudio as fs
from fiabstudio.export.pdf import write_pdf
from fiabstudio.export.report import Report, Section
from fiabstudio.export.word.document import write_docx
from tests.export.samples import HOSTILE, RESULT
from tests.toolkit import example


def texts(document, style):
    return [each.text for each in document.paragraphs if each.style.name == style]


def fields(document):
    return [each.text.strip() for each in document.element.xpath("//w:instrText")]


def test_headings_captions_tables_and_figures_are_those_of_word(tmp_path):
    fs.save(fs.analyse("system", example("bridge.json")), tmp_path / "a.docx", "fr")
    document = docx.Document(tmp_path / "a.docx")
    assert texts(document, "Heading 1") == ["Conclusions", "Résultats", "Méthodes"]
    assert texts(document, "Caption")[0] == "Figure 1. Diagramme de fiabilité"
    assert set(fields(document)) == {r"SEQ Figure \* ARABIC", r"SEQ Tableau \* ARABIC"}
    assert document.tables[-1]._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")

    image = next(iter(document.part.package.image_parts)).image
    assert round(image.px_width / document.inline_shapes[0].width.inches) == 300


def test_no_heading_or_caption_touches_the_table_above_it(tmp_path):
    # There LibreOffice would not keep it with what follows.
    fs.save(fs.analyse("system", example("bridge.json")), tmp_path / "a.docx")
    body = docx.Document(tmp_path / "a.docx").element.body
    styles = {each.style for each in body.xpath("w:tbl/following-sibling::*[1]")}
    assert styles == {None, "SmallPrint"}


def test_users_text_stays_text(tmp_path):
    report = Report("T" * 300, (*HOSTILE, "a\x00b", Section.of(RESULT)), "en", author="\x0b")
    write_docx(report, tmp_path / "a.docx")
    document = docx.Document(tmp_path / "a.docx")
    assert texts(document, "Author Comment") == [*HOSTILE, "a b"]
    assert [cell.text for cell in document.tables[0].rows[1].cells][:2] == ["P1", "1,234.6"]


def test_the_contents_of_a_long_report_lead_to_its_headings(tmp_path):
    parts = (Section.of(RESULT, "North"), "line\n" * 220, Section.of(RESULT, "South"))
    report = Report("Review", parts, "en")
    write_docx(report, tmp_path / "a.docx")
    write_pdf(report, tmp_path / "a.pdf")
    pages = [
        " ".join(each.extract_text().split()) for each in pypdf.PdfReader(tmp_path / "a.pdf").pages
    ]
    last = max(number for number, text in enumerate(pages, 1) if "2. South" in text)
    assert last >= 5
    assert f"2. South {last}" in pages[0]

    document = docx.Document(tmp_path / "a.docx")
    assert texts(document, "toc 1")[2] == f"2. South\t{last}"
    assert fields(document)[0].startswith("TOC ")
    links = document.element.xpath("//w:hyperlink/@w:anchor")
    assert links == document.element.xpath("//w:bookmarkStart/@w:name")

    write_docx(replace(report, parts=parts[::2]), tmp_path / "a.docx")
    assert not any(each.startswith("TOC") for each in fields(docx.Document(tmp_path / "a.docx")))
