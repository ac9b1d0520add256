"""Building systems whose blocks depend on each other. Each block has λ = 0.001 per hour."""

import math

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QDialog, QFormLayout, QLabel

from tests.journeys.draughtsman import fill_blank_blocks
from tests.toolkit import pdf_text, row


def summary(user, column):
    return row(user.result, "summary")[column]


def test_a_dependent_pair_is_built_saved_reopened_and_printed(user, hand, open_window, tmp_path):
    for name, y in (("B1", -50), ("B2", 50)):
        hand.drop("Block", 280, y)
        hand.link("entry", name)
        hand.link(name, "exit")
    hand.drag(QPointF(180, -110), QPointF(380, 110))
    user.fill("block-life-rate", "0.001")
    user.pick("block-repair", "exponential")
    user.fill("block-repair-mean-time", "50")
    user.fill("diagram-crews", "1")
    assert summary(user, "unavailability") == pytest.approx(0.005 / 1.105)  # births and deaths

    user.fill("block-load-1", "3")
    user.fill("block-beta", "10")  # a share or a percentage, but not a bare 10
    assert not hand.canvas.diagram.common_causes
    user.fill("block-beta", "10 %")
    one = (0.0018 + 0.0001) / 0.02  # the balance of none, one and both failed
    both = (0.0001 + one * (3 * 0.0009 + 0.0001)) / 0.02
    down = both / (1 + one + both)
    assert summary(user, "unavailability") == pytest.approx(down)
    user.command("undo")
    assert not hand.canvas.diagram.common_causes
    user.command("redo")

    user.click("answer")
    user.click_offer("→ What would one more crew or spare buy?")
    two_crews = both / 2 / (1 + one + both / 2)
    assert row(user.result, "what_if", kind="crew")["unavailability"] == pytest.approx(two_crews)

    path = user.will_choose_file(tmp_path / "pair.fiab")
    user.command("save")
    other = open_window()
    other.window.open_path(path)
    other.show(1)
    assert summary(other, "unavailability") == pytest.approx(down)
    printed = " ".join(pdf_text(other.export_pdf(tmp_path / "pair.pdf")).split())
    for words in ("Common cause β1", "1 repair crew", "load ×3", "One more crew", "Markov chain"):
        assert words in printed


def test_spares_and_proof_tests_behind_the_fold(user, one_block):
    fill_blank_blocks(user)
    one_block.click("B1")
    user.fill("block-spares", "1")
    assert not user.all_visible("block-switch")
    user.click("block-upkeep")
    user.fill("block-switch", "0,95")
    user.pick("block-dormant", "exponential")
    user.fill("block-dormant-rate", "0.0002")
    assert summary(user, "mttf") == pytest.approx(1000 + 0.95 / 0.0012)

    user.fill("block-spares", "0")
    user.fill("block-proof_test", "2 days")
    assert summary(user, "pfd_avg") == pytest.approx(1 + math.expm1(-0.048) / 0.048)
    assert user.find("block-proof_test").text() == "2 d"


def test_the_library_says_where_rates_come_from(user):
    read = []

    def open_help(library):
        user.click("library-sources")
        sources = library.findChild(QDialog, "rate-sources")
        read.extend(label.text() for label in sources.findChildren(QLabel))
        sources.reject()
        library.reject()

    user.will_answer(open_help)
    user.command("library")
    assert {"FIDES", "MIL-HDBK-217", "OREDA", "NPRD", "Your own fits"} <= set(read)


def test_the_panel_reads_units_and_percentages_and_objects_under_the_field(user, one_block):
    fill_blank_blocks(user)
    one_block.click("B1")
    user.fill("block-life-mean-time", "10 years")
    assert summary(user, "mttf") == pytest.approx(87_600)
    user.pick("block-life", "weibull")
    user.fill("block-life-shape", "1")
    user.fill("block-life-scale", "2 days")
    user.fill("block-spares", "1")
    user.click("block-upkeep")
    user.fill("block-switch", "95")
    assert summary(user, "mttf") == pytest.approx(48 * 1.95, rel=1e-4)

    for name in ("block-switch", "block-spares", "block-beta"):
        user.fill(name, "950")
        field = user.find(name)
        form = next(f for f in user.window.findChildren(QFormLayout) if f.indexOf(field) >= 0)
        added = form.getWidgetPosition(form.itemAt(form.count() - 1).widget())[0]
        assert added == form.getWidgetPosition(field)[0] + 1


def test_asking_for_the_comparison_shows_it(user, one_block):
    fill_blank_blocks(user)
    assert not user.find("show-results").isChecked()
    user.click("option-what-if")
    assert user.find("show-results").isChecked()
