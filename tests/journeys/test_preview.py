"""The import preview: its sentence, its questions, and the answers that it keeps.

Expected values are counted from the rows; an exponential MTTF is the total time over the failures.
"""

import json

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QPushButton

from fiabstudio.cli import main
from tests.journeys.copied_command import copied_arguments
from tests.toolkit import pdf_text, row, warned

ORDERS = """Order,Equipment,Order Type,Start date,Downtime
4001,EX-1,ZA,2024-01-15,30
4002,EX-1,ZB,2024-02-14,60
4003,EX-1,ZB,2024-03-15,90
4004,EX-1,ZA,2024-04-14,30
4005,EX-1,ZA,2024-05-14,120
"""


def preview(user):
    """The open preview, once it has worked out its questions and their effects."""
    user.find("import-and-fit" if not user.project.sheets else "table-kind")
    dialog = QApplication.activeModalWidget()
    user.qtbot.waitUntil(lambda: dialog.understanding is not None and dialog.checker.job is None)
    return dialog


def card(user, words):
    (found,) = (card for card in preview(user).questions.cards if words in card.text.text())
    return found


def answer(user, words, label):
    user.click(next(b for b in card(user, words).buttons if b.text().startswith(label)))
    return preview(user)


def answer_all(user):
    answer(user, "ZA", "Failure")
    answer(user, "ZB", "Preventive")
    return answer(user, "unit", "minutes")


def test_a_question_shows_the_effect_of_each_answer(user, text_file):
    user.drop(text_file(ORDERS))
    assert preview(user).summary.text() == "5 failures on 1 machine, January 2024 to May 2024"
    effects = [label.text().split(" · ")[0] for label in card(user, "ZB").effects]
    assert effects == ["5 failures", "3 failures", "3 failures", "3 failures"]
    assert answer_all(user).summary.text().startswith("3 failures and 2 preventive jobs")
    user.click("import-and-fit")
    # Two intervals in 120 days, less the first two half hours of downtime.
    assert row(user.result, "comparison", law="exponential")["mttf"] == pytest.approx(
        (120 - 1 / 24) / 2
    )
    assert not any(note.asks for note in user.result.notes)


def test_no_button_moves_after_an_answer(open_window, text_file):
    user = open_window("fr")
    user.drop(text_file(ORDERS))
    dialog = preview(user)

    def places():
        user.qtbot.wait(20)
        return [(b.mapTo(dialog, b.rect().topLeft()), b.size()) for b in buttons]

    cards = list(dialog.questions.cards)
    buttons = [button for each in cards for button in each.buttons]
    before = places()
    for each, choice in zip(cards, (0, 1, 0), strict=True):
        user.click(each.buttons[choice])
        preview(user)
        assert places() == before


def test_an_answer_can_be_changed_in_its_question_or_in_the_list(user, text_file):
    user.drop(text_file(ORDERS))
    answer(user, "ZB", "Ignore")
    assert "2 other jobs" in answer(user, "ZB", "Other work").summary.text()
    user.pick("meaning-ZB", "preventive")
    assert "2 preventive jobs" in preview(user).summary.text()


def test_next_months_file_is_read_with_the_same_answers(user, text_file, capsys):
    user.drop(text_file(ORDERS))
    answer_all(user)
    user.click("import-only")
    later = text_file(ORDERS + "4006,EX-1,ZB,2024-06-13,30\n", "june.csv")
    user.drop(later)
    dialog = preview(user)
    assert (dialog.questions.cards, dialog.summary.text()[:32]) == (
        [],
        "3 failures and 3 preventive jobs",
    )
    main(["log", str(later), "--remembered", "--json", "--unit", "hours"])
    assert json.loads(capsys.readouterr().out)["tables"]["summary"][0]["mttr"] == 1

    user.click_offer("Forget them")
    assert len(preview(user).questions.cards) == 3
    dialog.reject()


def test_a_new_order_type_is_the_only_one_asked_about(user, text_file):
    user.drop(text_file(ORDERS))
    answer_all(user)
    user.click("import-only")
    user.drop(text_file(ORDERS + "4006,EX-1,ZC,2024-06-13,30\n", "june.csv"))
    (only,) = preview(user).questions.cards
    assert "ZC" in only.text.text()
    preview(user).reject()


def test_a_question_left_open_can_be_answered_from_the_result(user, text_file, tmp_path):
    user.import_file(text_file(ORDERS))
    assert "That is a guess" in user.banners("warning")
    assert "--" not in user.banners() + pdf_text(user.export_pdf(tmp_path / "a.pdf"))
    user.click(next(b for b in user.page.findChildren(QPushButton) if b.text() == "Answer…"))
    answer_all(user)
    user.click("apply-reading")
    assert (row(user.result, "sample")["failures"], warned(user.result, "unknown_kinds")) == (2, "")
    user.press("Ctrl+Z")
    assert row(user.result, "sample")["failures"] == 4


def test_the_command_copied_gives_the_same_answers(user, text_file, capsys):
    user.drop(text_file(ORDERS))
    answer_all(user)
    user.click("import-and-fit")
    expected = row(user.result, "comparison", law="exponential")["mttf"]
    user.command("copy-command")
    main([*copied_arguments(), "--json"])
    compared = json.loads(capsys.readouterr().out)["tables"]["comparison"]
    assert [entry["mttf"] for entry in compared if entry["law"] == "exponential"] == [expected]


BAD = "Test 7\n\ntime\n100\n2OO\n300\n500\n"


def test_bad_rows_are_left_out_in_one_click(user, text_file):
    user.drop(text_file(BAD))
    preview(user)
    user.click_offer("Leave out 1 row")
    assert preview(user).summary.text().startswith("3 failures")
    user.click("import-and-fit")
    assert row(user.result, "comparison", law="exponential")["mttf"] == pytest.approx(300)


def test_a_row_has_one_number_everywhere(user, text_file):
    def number_shown(model):
        return model.headerData(1, Qt.Orientation.Vertical)

    user.drop(text_file(BAD))
    assert number_shown(preview(user).table.model()) == "5"
    assert "Row 5" in user.banners("error")
    user.click("import-and-fit")
    assert "Row 5" in user.banners("error")
    user.click_offer("Leave out 1 row")
    assert "left out: 5" in user.banners("warning")
    user.show(1)
    assert number_shown(user.page.model) == "5"


def test_costs_in_several_columns(user, text_file):
    def tick_the_others(dialog):
        user.click("column-3")
        user.click("column-4")
        dialog.accept()

    user.import_file(text_file("Date,Asset,x,y\n2024-01-15,A,1.5,10\n2024-02-15,A,2.5,20\n"))
    user.choose("analyses", "log")
    user.click("more-options")
    user.click("column-roles")
    user.will_answer(tick_the_others, QDialog)
    user.pick("role-cost", "several")
    assert row(user.result, "summary")["cost"] == 34


def test_twelve_times_typed_into_a_new_sheet_give_a_fit(user):
    user.command("new-life-sheet")
    user.cell(0, 0)
    user.type("".join(f"{100 * time}\n" for time in range(1, 13)))
    user.choose("analyses", "fit")
    assert row(user.result, "comparison", law="exponential")["mttf"] == pytest.approx(650)
    assert user.banners("error") == ""


def test_an_answer_that_was_undone_is_not_remembered(user, text_file):
    user.import_file(text_file(ORDERS))
    user.click(next(b for b in user.page.findChildren(QPushButton) if b.text() == "Answer…"))
    answer_all(user)
    user.click("apply-reading")
    user.command("undo")
    user.drop(text_file(ORDERS, "again.csv"))
    user.find("import-and-fit")
    assert "3 questions below" in preview(user).progress.text()


def test_a_question_on_a_column_can_be_answered_with_any_other(user, text_file):
    lines = [f"2024-01-{10 + n},Site {n % 2},Press {n % 3}" for n in range(12)]
    user.drop(text_file("\n".join(["Date,Site,Requested by", *lines])))
    assert "on 2 machines" in preview(user).summary.text()
    user.pick("other-column", (3,))
    assert "on 3 machines" in preview(user).summary.text()
