"""From a work-order export to a plan, and around the plant's page."""

import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from fiabstudio.gui.analysis.browser_tab import BrowserTab
from tests.journeys.pdf_reading import pdf_holds
from tests.toolkit import example, row, rows, said

DAIRY = example("dairy-work-orders.xlsx")


@pytest.fixture
def plant(user):
    user.import_file(DAIRY)
    user.fill("asked-downtime-cost", "400")
    user.settle()
    return user.page.view.findChild(BrowserTab)


def names(plant, column=0):
    model = plant.table.model()
    return [model.text(index, column) for index in range(model.rowCount())]


def test_from_an_export_to_a_plan_in_excel_and_on_paper(open_window, tmp_path):
    user = open_window("fr")
    user.import_file(example("laiterie-interventions.xlsx"))
    assert "indiquez le prix d’une heure d’arrêt" in user.page.view.headline.text()
    user.fill("asked-downtime-cost", "400")
    user.settle()
    user.will_choose_file(tmp_path / "plan.xlsx")
    user.click("step-export")

    lines = list(openpyxl.load_workbook(tmp_path / "plan.xlsx")["Plan"].values)[1:]
    assert {line[2] for line in lines} == {"Garniture", "Roulement", "Courroie"}
    assert pdf_holds(user.export_pdf(tmp_path / "plan.pdf"), "Prochaine")


def test_searching_filtering_and_sorting(user, plant):
    user.fill("rows-search", "pmp")
    assert sorted(names(plant)) == [f"PMP-{number:02}" for number in range(1, 13)]
    user.pick("rows-filter", "investigate")
    assert names(plant) == ["PMP-04", "PMP-09"]
    for expected in (["PMP-04", "PMP-09"], ["PMP-09", "PMP-04"]):
        QTest.mouseClick(
            plant.table.horizontalHeader().viewport(), Qt.MouseButton.LeftButton, pos=QPoint(20, 8)
        )
        assert names(plant) == expected
    user.fill("rows-search", "nothing")
    assert (names(plant), plant.view.figure) == ([], None)


def test_going_down_and_back_leaves_the_plan_as_it_was(user, plant):
    saving = row(user.result, "summary")["saving"]
    user.pick("rows-level", "area")
    user.settle()
    plant.table.select_index(
        [each["area"] for each in rows(user.result, "items")].index("Utilities")
    )
    user.click("row-down")
    user.settle()
    assert sorted(names(plant)) == [f"PMP-{number:02}" for number in range(1, 13, 2)]
    user.click("row-down")
    user.settle()
    assert (set(names(plant)), sorted(names(plant, 1))) == (
        {"PMP-09"},
        ["Bearing", "Seal"],
    )
    assert row(user.result, "summary")["saving"] == saving
    user.click("rows-back")
    user.settle()
    assert len(names(plant)) == 6


def test_a_bar_and_a_point_select_their_rows(user, plant):
    def click_at(x, y):
        plant.view.repaint()
        (frame,) = plant.view.frames
        place = QPoint(round(frame.x.pixel(x)), round(frame.y.pixel(y)))
        QTest.mouseClick(plant.view, Qt.MouseButton.LeftButton, pos=place)

    click_at(1000, 2)
    assert plant.detail.name.text() == names(plant)[2]
    user.pick("rows-figure", "jack_knife")
    worst = row(user.result, "items", equipment="PMP-04")
    click_at(worst["failures"], worst["mttr_hours"])
    assert plant.detail.name.text() == "PMP-04"


def test_a_cost_for_one_row_then_that_row_on_its_own(user, plant):
    user.pick("rows-level", "position")
    user.settle()
    user.fill("rows-search", "FIL-02 seal")
    user.fill("row-setting-1", "9000")
    assert row(user.result, "plan", equipment="FIL-02", part="Seal")["failure_cost"] == 9000
    assert row(user.result, "plan", equipment="FIL-03", part="Seal")["failure_cost"] < 3000

    user.click("row-open")
    assert user.result.analysis == "fit"
    assert user.project.name_of(user.page.item_id) == "Seal, FIL-02"
    user.click("step-replacement")
    assert user.project.studies[user.page.item_id].options.failure_cost == 9000


def test_replacement_takes_its_costs_from_the_log(user, plant):
    user.pick("rows-level", "position")
    user.settle()
    user.fill("rows-search", "FIL-03 seal")
    user.click("row-open")
    user.settle()
    user.click("step-replacement")
    user.settle()

    jobs = [
        job for job in openpyxl.load_workbook(DAIRY).active.values if job[2:4] == ("FIL-03", "Seal")
    ]
    failure = sum(400 * job[5] + job[6] + job[7] for job in jobs) / len(jobs)
    assert f"a failure to {round(failure, -1):,.0f}\u00a0€" in " ".join(
        n.text for n in user.result.notes
    )
    assert said(user.result).startswith("Replace at")


def test_a_date_is_typed_straight_through(open_window):
    user = open_window("fr")
    user.import_file(DAIRY)
    user.pick("option-from", "")
    assert "05/01/2022" in user.page.view.subject.text()
    user.fill("option-from-date", "01/02/2024")
    user.settle()
    assert user.page.view.subject.text().startswith("du 01/02/2024")


def test_the_pareto_and_a_row_keep_their_own_edits(user):
    def annotate(note):
        def respond(dialog):
            user.click("add-note")
            user.fill("note-text", note)
            user.click("add-x-line")
            user.fill("line-value", "50")
            dialog.accept()

        user.will_answer(respond)
        QTest.mouseDClick(plant.view, Qt.MouseButton.LeftButton, pos=QPoint(3, 3))
        user.settle()

    def marks():
        (plot,) = plant.view.figure.plots
        return [remark.text for remark in plot.remarks], len(plot.lines)

    user.import_file(DAIRY)
    plant = user.page.view.findChild(BrowserTab)
    annotate("Overhauled")
    user.fill("rows-search", "PMP")  # which changes the share in the axis's title
    assert marks() == (["Overhauled"], 1)
    user.fill("asked-downtime-cost", "400")
    user.settle()
    assert marks() == (["Overhauled"], 1)
    user.page.view.option_moved.emit("rank_by", "downtime", None)
    user.settle()
    assert marks() == (["Overhauled"], 0)  # 50 euros are not 50 hours

    plant.setFixedHeight(300)  # where a row's figures join the list
    user.pick("rows-figure", "paper")
    annotate("Worn")
    assert marks() == (["Worn"], 1)
    plant.table.select_index(plant.table.rows[1])
    assert (plant.view.figure.id.startswith("paper"), marks()) == (True, ([], 0))
