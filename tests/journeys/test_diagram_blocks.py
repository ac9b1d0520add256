"""What a block stands for. Each is given the rate 0.001 per hour, and rates add in series."""

import json
import math

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from fiabstudio.core.model import Link, TypedLaw
from tests.journeys.draughtsman import Draughtsman, fill_blank_blocks, mttf
from tests.journeys.user import LEFT, PLAIN
from tests.toolkit import row, rows, said
from tools.sample_diagrams import bridge, exponential


def test_a_block_that_is_not_filled_in_gives_the_structure_and_no_figure(user, one_block):
    one_block.drop("Parallel", 120, 0)
    assert said(user.result).startswith("Give the law of")
    assert "mean life" not in said(user.result)
    assert row(user.result, "summary")["mttf"] is None
    assert [(r["order"], r["probability"]) for r in rows(user.result, "cut_sets")] == [
        (1, None),
        (2, None),
    ]


def test_a_fixed_reliability_counts_only_once_it_is_typed(user, one_block):
    one_block.click("B1")
    user.pick("block-nature", "reliability")
    assert said(user.result).startswith("Give the law of B1")
    user.fill("block-reliability", "0.9")
    assert row(user.result, "summary")["reliability"] == pytest.approx(0.9)


def test_standby_and_a_refused_value(user, one_block):
    one_block.click("B1")
    user.fill("block-spares", "2")
    assert mttf(user) == pytest.approx(3000)  # three lives, one after another
    user.fill("block-factor", "-1")
    assert user.find("block-factor").text() == "1"


def test_a_block_follows_its_fit_across_units(user, tmp_path):
    path = tmp_path / "lives.csv"
    path.write_text("Time (days)\n10\n20\n30\n40\n")
    user.import_file(path)
    user.page.options.set_options({"laws": ["exponential"]})
    name = user.project.name_of(2)
    user.command("new-diagram")
    hand = Draughtsman(user)
    hand.drop("Block", 160, 0)
    hand.drop(name, 400, 0)
    for link in (("entry", "B1"), ("B1", name), (name, "exit")):
        hand.link(*link)
    assert mttf(user) == pytest.approx(1 / (0.001 + 1 / (25 * 24)))  # a mean of 25 days
    user.show(1)
    user.cell(0, 0)
    user.type("110\n")
    user.show(3)
    assert mttf(user) == pytest.approx(1 / (0.001 + 1 / (50 * 24)))  # a mean of 50 days


def test_a_diagram_inside_another_and_no_circle_offered(user, one_block):
    fill_blank_blocks(user)
    user.command("new-diagram")
    outer = Draughtsman(user)
    outer.drop("System", 280, 0)
    outer.link("entry", "System")
    outer.link("System", "exit")
    assert mttf(user) == pytest.approx(1000)
    user.show(1)
    one_block.click("B1")
    assert user.find("block-nature").values == ["life", "reliability", "node"]
    assert not user.page.block_palette.findItems("System", Qt.MatchFlag.MatchStartsWith)
    assert not [law for law in user.find("block-life").values if isinstance(law, Link)]


def test_life_fits_and_repair_fits_are_each_offered_in_their_own_list(user, tmp_path):
    path = tmp_path / "times.csv"
    path.write_text("Time (hours)\n10\n20\n30\n40\n")
    user.fit_file(path)
    user.choose("analyses", "maintainability")
    user.command("new-diagram")
    Draughtsman(user).drop("Block", 280, 0)
    lives, repairs = (user.find(name).values for name in ("block-life", "block-repair"))
    assert {law.study for law in lives if isinstance(law, Link)} == {2}
    assert {law.study for law in repairs if isinstance(law, Link)} == {3}
    assert "bathtub-additive" in set(lives) - set(repairs)


def test_a_mirror_is_the_same_component_once_its_original_is_picked(user, one_block):
    one_block.drop("Block", 120, 0)
    assert mttf(user) == pytest.approx(500)
    user.pick("block-nature", "same_as")
    assert user.find("block-same_as").values == [("same_as", "B1")]
    assert mttf(user) == pytest.approx(500)
    user.pick("block-same_as", ("same_as", "B1"))
    assert mttf(user) == pytest.approx(1000)


def test_mtbf_and_mttr_are_typed_on_the_block_as_one_edit(user, one_block):
    one_block.click("B1")
    user.type("2 days\t30 min\tPump\n")
    (block,) = one_block.canvas.diagram.blocks
    assert block.id == "Pump"
    assert block.life == TypedLaw("exponential", (("rate", 1 / 2),), "days")
    assert block.repair == TypedLaw("exponential", (("rate", 1 / 30),), "minutes")
    user.settle()
    assert "90.3" in user.find("answer-sentence").text()  # hours down a year: 8760 × 0.5 / 48.5
    user.command("undo")
    assert one_block.canvas.diagram.by_id["B1"].is_blank


def test_a_typed_mtbf_keeps_the_shape_of_a_weibull_law(user, one_block):
    one_block.click("B1")
    user.pick("block-life", "weibull")
    user.fill("block-life-shape", "2")
    one_block.click("B1")
    user.type("500\n")
    life = one_block.canvas.diagram.by_id["B1"].life
    assert dict(life.parameters) == pytest.approx({"shape": 2, "scale": 500 / math.gamma(1.5)})

    user.press("F2")  # the card rounds what it shows, which must not become the value
    user.type("\t8\n")
    assert one_block.canvas.diagram.by_id["B1"].life == life


@pytest.mark.parametrize("typed", ["0\n", "5 furlongs\n", "5\t-1\n"])
def test_a_refused_mean_time_changes_nothing(user, one_block, typed):
    one_block.click("B1")
    before = user.project
    user.type(typed)
    assert user.page.card.isVisible()
    user.press("Esc")
    assert (user.page.card.isVisible(), user.project) == (False, before)


def test_a_click_elsewhere_applies_the_card_to_every_selected_block(user, one_block):
    one_block.drop("Parallel", 120, 0)
    user.press("Ctrl+A")
    user.type("1000")
    one_block.click("entry")
    assert user.result.table("summary").value(0, "mttf") == pytest.approx(1000 * (1 - 1 / 3))


def test_blocks_are_grouped_opened_and_renamed(user, one_block):
    one_block.drop("Parallel", 120, 0)
    expected, before = mttf(user), user.project
    user.command("group")
    assert set(one_block.canvas.diagram.by_id) == {"B1", "Subsystem"}
    assert mttf(user) == pytest.approx(expected)
    user.fill("block-name", "Pumps")
    assert user.project.name_of(2) == "Pumps"

    place = one_block.canvas.mapFromScene(one_block.at("Pumps"))
    QTest.mouseDClick(one_block.canvas.viewport(), LEFT, PLAIN, place)
    assert mttf(user) == pytest.approx(1500)  # 1 / λ + 1 / 2λ
    user.click("arrow-up-left")
    assert user.page.item_id == 1
    user.command("undo")
    user.command("undo")
    assert user.project == before


def test_ungrouping_gives_the_blocks_back_in_one_step(user, one_block):
    one_block.drop("Parallel", 120, 0)
    expected, drawn = mttf(user), one_block.canvas.diagram
    user.command("group")
    grouped = user.project
    user.press("Ctrl+Shift+G")
    diagram = one_block.canvas.diagram
    assert (diagram.by_id, set(diagram.links)) == (drawn.by_id, set(drawn.links))
    assert list(user.project.studies) == [1]
    assert mttf(user) == pytest.approx(expected)
    user.command("undo")
    assert user.project == grouped


def test_a_repair_is_asked_for_by_its_mttr_and_never_as_lambda(user, one_block):
    fill_blank_blocks(user)
    one_block.click("B1")
    user.pick("block-repair", "exponential")
    assert user.find("answer-sentence").text() == "Give the MTTR of “B1”."
    form = user.find("block-repair-rate").parentWidget()
    assert [label.text() for label in form.findChildren(QLabel)] == ["MTTR", "or rate μ"]
    user.fill("block-repair-mean-time", "8")
    assert user.find("block-repair-rate").text() == "0.125"
    assert "μ = 0.125/h" in str(user.result.table("blocks").value(0, "repair"))


def test_a_sub_diagram_written_in_a_file_can_be_opened(user, tmp_path):
    path = tmp_path / "nested.json"
    blocks = [{"id": "Bridge", "diagram": bridge(exponential(0.001))}]
    path.write_text(
        json.dumps({"blocks": blocks, "links": [["entry", "Bridge"], ["Bridge", "exit"]]})
    )
    user.window.open_path(path)
    Draughtsman(user).click("Bridge")
    user.press("Return")
    assert len(user.page.canvas.diagram.blocks) == 5
    user.show(1)
    assert mttf(user) == pytest.approx(49 / (60 * 0.001))


def test_a_typed_time_keeps_its_meaning_when_the_unit_changes(user, one_block):
    fill_blank_blocks(user)
    user.settle()
    user.fill("option-at", "48")
    assert user.project.studies[1].options.unit == "hours"
    user.settle()
    user.pick("option-unit", "days")
    assert row(user.result, "reliability", time=2)["reliability"] == pytest.approx(np.exp(-0.048))
