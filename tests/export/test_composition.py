from dataclasses import replace

import docx
import pytest

import fiabstudio as fs
from fiabstudio.export.blocks import Heading, NumberedFigure, NumberedTable, Paragraph, Voice
from fiabstudio.export.composition import compose
from fiabstudio.export.pages.printing import Pages
from fiabstudio.export.pdf import paper_size, start_qt
from fiabstudio.export.report import Report, Section
from fiabstudio.results.result import KeyFigure
from fiabstudio.support.language import msg
from tests.export.samples import PUMPS, RESULT
from tests.toolkit import pdf_text

WEAR = {"law": "weibull", "shape": 2.4, "scale": 7300, "unit": "hours"}


@pytest.fixture(scope="module")
def spares():
    return fs.analyse("spares", law=WEAR, units=36, horizon=8760)


def pages_of(*parts):
    start_qt()
    return Pages(Report("Review", parts, "en"), paper_size("A4"))


@pytest.mark.parametrize("count", [2, 6, 30])
def test_several_results_have_a_figure_on_the_first_page_and_none_twice(spares, count):
    pages = pages_of(*(Section.of(spares, f"Part {rank}") for rank in range(count)))
    figures = [block for block in pages.blocks if isinstance(block, NumberedFigure)]
    assert len(figures) == count
    assert pages.page_of[figures[0]] == 1


def test_a_table_fills_the_hole_before_a_tall_figure():
    law = fs.analyse("law", law=WEAR)
    pages = pages_of("line\n" * 22, Section("Review", RESULT, (PUMPS, law.figures[0], PUMPS)))
    exhibits = [each for each in pages.blocks if isinstance(each, NumberedFigure | NumberedTable)]
    assert [(each.caption[:8], pages.page_of[each]) for each in exhibits] == [
        ("Table 1.", 1),
        ("Table 2.", 1),
        ("Figure 1", 2),
    ]


def test_a_heading_adds_only_what_its_title_leaves_out():
    result = replace(RESULT, subject=("P1", msg("{names} only", names=("Wear",)), "2025"))
    parts = Section.of(result, "P1, Wear"), Section.of(result, "P10")
    blocks = compose(Report("Review", parts, "en"))
    assert [each.text for each in blocks if isinstance(each, Heading) and each.level == 1][1:3] == [
        "1. P1, Wear — 2025",
        "2. P10 — P1 · Wear only · 2025",
    ]


def test_the_subject_line_does_not_repeat_the_title():
    result = replace(RESULT, subject=("eDrive", msg("by {column}", column="Lot")))

    def subject(title):
        paragraphs = [b for b in compose(Report.of(result, "en", title)) if type(b) is Paragraph]
        return [each.text for each in paragraphs if each.voice is Voice.SUBJECT]

    assert subject("Fleet") == ["eDrive · by Lot"]
    assert subject("eDrive") == ["By Lot"]
    assert subject("eDrive, by Lot") == []


def test_a_key_figure_in_doubt_has_a_sign_and_its_legend(tmp_path):
    figures = KeyFigure("a", "Life", "76 d", in_doubt=True), KeyFigure("b", "Count", "12")
    for ending in ("pdf", "docx"):
        fs.save(replace(RESULT, key_figures=figures), tmp_path / f"a.{ending}")
    text = pdf_text(tmp_path / "a.pdf")
    assert "76 d †" in text
    assert "† In doubt" in text
    values = docx.Document(tmp_path / "a.docx").tables[0].rows[1].cells
    assert [cell.text for cell in values] == ["76 d\u00a0†", "12"]

    fs.save(replace(RESULT, key_figures=figures[1:]), tmp_path / "a.pdf")
    assert "†" not in pdf_text(tmp_path / "a.pdf")


def test_the_report_of_a_stock_states_its_target(tmp_path, spares):
    fs.save(spares, tmp_path / "a.pdf", "fr")
    assert "Horizon = 8 760 heures ; Taux de service = 95 %" in pdf_text(tmp_path / "a.pdf")
