import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from fiabstudio.core.model import Link
from tests.support import COMPRESSORS, estimate, example, pdf_text, row


def test_the_panel_starts_simple_and_unfolds(user):
    user.import_file(example("compressor-printed-intervals.csv"))
    assert not user._visible("option-law-gamma") + user._visible("option-bounds")
    user.click("more-options")
    user.pick("preset", "minitab")
    assert estimate(user.result, "weibull", "shape") == pytest.approx(0.706076, rel=1e-5)
    user.fill("option-fix", "1,5")
    assert estimate(user.result, "weibull", "shape") == 1.5


def test_sliding_the_threshold_is_one_undo_step(user):
    user.import_file(example("compressor-printed-intervals.csv"))
    steps = user.window.document.history.count()
    for _ in range(3):
        QTest.keyClick(user.find("figure-slider"), Qt.Key.Key_PageDown)
        user.settle()
    assert (
        estimate(user.result, "weibull3", "threshold") == user.project.studies[2].options.gamma < 0
    )
    assert user.window.document.history.count() == steps + 1


def test_groups_tests_and_the_calculator(user, tmp_path):
    user.import_file(COMPRESSORS)
    user.choose("analyses", "law")
    user.pick("option-law", Link(2, "weibull"))
    assert row(user.result, "summary")["median"] == pytest.approx(
        260.760282 * 0.693147181 ** (1 / 0.757262761)
    )
    user.show(2)
    user.choose("analyses", "gof")
    assert "not rejected" in pdf_text(user.export_pdf(tmp_path / "a.pdf"))
    user.choose("analyses", "nonparametric")
    user.click("more-options")
    user.pick("role-by", 3)
    assert "3 groups" in user.page.view.headline.text()
