"""From the start page, or an analysis with no data, to a result. The lives have a mean of 25."""

import pytest
from PySide6.QtWidgets import QApplication

from tests.toolkit import row

LIVES = "Time\n10\n20\n30\n40\n"


def mean_life(user):
    return row(user.result, "comparison", law="exponential")["mttf"]


def test_a_pictured_example_opens(user):
    user.click("example-generator-fans")
    assert user.result is not None
    assert user.window.workspace.tabs.tabToolTip(1) == "<qt>Generator fans · Law comparison</qt>"


def test_a_blank_sheet_is_taken_up(user):
    user.choose("analyses", "fit")
    user.click("data-blank")
    user.show(1)
    user.click("data-sheet")
    user.settle()
    user.type("10\n20\n30\n40\n")
    user.show(1)
    assert mean_life(user) == pytest.approx(25)
    assert user.page.view.isVisible()


def test_pasted_data_are_taken_up_in_one_undo_step(user):
    user.choose("analyses", "fit")
    QApplication.clipboard().setText(LIVES)
    user.click("data-paste")
    user.click("import-and-fit")
    assert (mean_life(user), list(user.project.studies)) == (pytest.approx(25), [1])
    user.command("undo")
    assert not user.project.sheets
    user.click("data-example")
    assert len(user.project.sheets[user.project.studies[1].sheet]) == 70


def test_a_decision_takes_up_a_file_through_a_fit(user, text_file):
    user.choose("analyses", "spares")
    user.will_choose_file(text_file(LIVES))
    user.click("data-import")
    user.click("import-and-fit")
    assert user.page.item_id == 1
    user.show(user.project.studies[1].options.law.study)
    assert mean_life(user) == pytest.approx(25)


def test_an_analysis_that_reads_no_sheet_offers_its_example(user):
    user.choose("analyses", "demonstration")
    user.click("offer")
    # ln 0.1 / (1.5² ln 0.9) = 9.7
    assert "Test 10 units" in str(user.result.conclusions[0])
    assert not user.project.sheets


def test_the_reason_for_a_refusal_outlasts_an_edit_of_another_option(user):
    def problems():
        return [label for label in user.page.options._problems.values() if label.isVisible()]

    user.choose("analyses", "demonstration")
    user.fill("option-reliability", "250")
    user.fill("option-failures", "1")
    assert len(problems()) == 1
    user.fill("option-reliability", "90")
    assert not problems()


def test_a_blank_sheet_has_the_decimal_mark_of_its_language(open_window):
    user = open_window("fr")
    user.command("new-life-sheet")
    assert user.find("column-decimal").value() == ","
