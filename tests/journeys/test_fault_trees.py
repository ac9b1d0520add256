"""Fault trees built with the keyboard and with the mouse, then saved, reopened and printed."""

import json
import math
import os
import random

import docx
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from fiabstudio.charts.tree.painter import box_of
from fiabstudio.cli import main
from fiabstudio.core.model import TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind
from fiabstudio.project.open_psa import write_tree
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from tests.journeys.copied_command import copied_arguments
from tests.journeys.pdf_reading import pdf_holds, unspaced
from tests.journeys.user import LEFT, PLAIN
from tests.toolkit import pdf_text


def top_probability(user):
    return user.result.table("summary").value(0, "probability")


def place_of(user, name):
    canvas = user.page.canvas
    spot = next(spot for spot in canvas.layout_shown.spots if spot.name == name)
    return canvas.mapFromScene(box_of(spot).center())


def drop(user, entry, on):
    """Drop the palette's entry on a gate, or beside an event."""
    palette = user.page.node_palette
    content = palette.mimeData(palette.findItems(entry, Qt.MatchFlag.MatchExactly))
    user.drop_data(content, user.page.canvas.viewport(), place_of(user, on))
    user.settle()


def drag(user, name, onto, modifier=PLAIN):
    surface, start, end = user.page.canvas.viewport(), place_of(user, name), place_of(user, onto)
    QTest.mousePress(surface, LEFT, modifier, start)
    QTest.mouseMove(surface, end)
    QTest.mouseRelease(surface, LEFT, modifier, end)
    user.settle()


def save_and_reopen(user, path):
    tree = user.page.canvas.tree
    user.will_choose_file(path)
    user.command("save")
    user.command("new")
    user.drop(path)
    user.settle()
    assert user.page.canvas.tree == tree


def type_two_trains(user):
    """Two trains that share their power: P = 0.01 + 0.99 × 0.1 × 0.2 = 0.0298."""
    user.command("new-tree")
    user.type("No flow = AND\nTrain A\n\tPump A = 0.1\nPower = 1 %\n")
    user.press("Shift+Tab")
    user.type("Train B\n\tPump B = 0.2\npower\n\n")


def test_a_tree_is_typed_as_an_outline_saved_and_printed(user, tmp_path):
    type_two_trains(user)
    tree = user.page.canvas.tree
    assert {gate.name: gate.inputs for gate in tree.gates} == {
        "No flow": ("Train A", "Train B"),
        "Train A": ("Pump A", "Power"),
        "Train B": ("Pump B", "Power"),
    }
    assert top_probability(user) == pytest.approx(0.0298)
    assert "2.98" in user.find("answer-sentence").text()

    user.press("Ctrl+Z")  # a line is one step
    assert top_probability(user) == pytest.approx((1 - 0.9 * 0.99) * 0.2)
    user.press("Ctrl+Y")
    assert user.page.canvas.tree == tree

    user.press("Home")
    for key in ("Down", "Right", "Down"):
        user.press(key)
    user.type("7\n")  # no probability: the line stays, to be mended
    assert "not understood" in user.banners("error")
    user.press("Backspace")
    user.type("0.5\n")
    assert top_probability(user) == pytest.approx(0.01 + 0.99 * 0.1 * 0.5)

    save_and_reopen(user, tmp_path / "trains.fiab")
    printed = user.export_pdf(tmp_path / "trains.pdf")
    assert all(pdf_holds(printed, text) for text in ("No flow AND", "Train B", "p = 0.5"))


def test_a_tree_is_built_with_the_mouse_follows_a_fit_and_is_printed(user, lives, tmp_path):
    fit = user.page.item_id
    name = user.project.name_of(fit)
    user.command("new-tree")
    drop(user, "AND gate", on="Top event")
    drop(user, name, on="G1")
    drop(user, "Basic event", on="Top event")
    user.fill("node-probability", "0.5")
    drag(user, "E1", onto="G1")
    drop(user, "AND gate", on="Top event")
    drag(user, "E1", onto="G2", modifier=Qt.KeyboardModifier.ControlModifier)
    drop(user, "House event", on="G2")
    user.fill("option-at", "25")

    # The fit's mean is 25 h.
    assert top_probability(user) == pytest.approx(0.5 * (1 - math.exp(-1)))
    user.pick("node-occurs", True)
    assert top_probability(user) == pytest.approx(0.5)
    user.command("undo")

    drag(user, "G1", onto="E1")
    assert "its own causes" in user.banners("error")

    save_and_reopen(user, tmp_path / "linked.fiab")
    tree = user.page.item_id
    user.show(fit)
    user.page.view.row_excluded.emit(5)  # the life of 40 h, so that the mean becomes 20 h
    user.show(tree)
    assert top_probability(user) == pytest.approx(0.5 * (1 - math.exp(-25 / 20)))
    assert pdf_holds(user.export_pdf(tmp_path / "linked.pdf"), "MTBF 20 h")


def test_a_tree_leaves_as_a_file_a_command_and_a_diagram(user, tmp_path, capsys):
    type_two_trains(user)
    path = user.will_choose_file(tmp_path / "trains.xml")
    user.command("copy-command")
    assert main([*copied_arguments(), "--json"]) == 0
    (summary,) = json.loads(capsys.readouterr().out)["tables"]["summary"]
    assert summary["probability"] == pytest.approx(0.0298)

    user.drop(path)
    assert top_probability(user) == pytest.approx(0.0298)
    user.command("to-diagram")
    assert user.result.table("summary").value(0, "reliability") == pytest.approx(0.9702)
    user.command("to-tree")
    assert top_probability(user) == pytest.approx(0.0298)
    assert len(user.project.studies) == 4


def test_a_large_tree_folds_lights_a_cut_set_and_prints_on_sheets(user, tmp_path):
    pairs = [Gate(f"G{n}", GateKind.AND, (f"A{n}", f"B{n}")) for n in range(12)]
    events = [BasicEvent(f"{side}{n}", (n + 1) / 100) for n in range(12) for side in "AB"]
    top = Gate("Top", inputs=tuple(gate.name for gate in pairs))
    write_tree(FaultTree("Top", (top, *pairs), tuple(events)), tmp_path / "large.xml")
    user.drop(tmp_path / "large.xml")
    cut_sets, canvas = user.result.table("cut_sets"), user.page.canvas

    def shown():
        return {spot.name: spot for spot in canvas.layout_shown.spots}

    assert "A11" not in shown()
    user.click("show-results")
    user.page.view.record_selected.emit({"events": cut_sets.value(0, "events")})
    assert canvas.sketch.lit == {"A11", "B11"}
    assert canvas.in_sight.contains(box_of(shown()["A11"]))

    user.command("find")
    user.type("B10\n")
    assert canvas.selected.name == "B10"
    user.press("Up")
    user.press("Space")
    assert "B10" not in shown()

    printed = unspaced(pdf_text(user.export_pdf(tmp_path / "large.pdf")))
    assert all(f"{event.name}p=" in printed for event in events)  # over its symbol and its value
    assert unspaced("Fault tree, sheet 2 of") in printed
    user.will_choose_file(tmp_path / "large.docx")
    user.command("word")
    captions = [each.text for each in docx.Document(tmp_path / "large.docx").paragraphs]
    assert any("Fault tree, sheet 2 of" in text for text in captions)


def test_random_keys_and_drags_leave_a_sound_tree_and_all_undo(user):
    type_two_trains(user)
    canvas, history, chance = user.page.canvas, user.window.document.history, random.Random(1)
    start, first_step = canvas.tree, history.index()
    keys = (
        "Return Return Tab Shift+Tab Ins Del Esc Space F2 Up Down Left Right Ctrl+Left Ctrl+Right"
    )
    lines = ("a", "b", "Power", "Train A", "=0.1", "=AND", "=NOT", "=2/3", "=true", "<b>=?")
    commands = ("cut", "copy", "paste", "paste-repeated", "gate-above", "fold-all", "unfold-all")

    def press():
        key = QKeySequence(chance.choice(keys.split()))[0]
        QTest.keyClick(QApplication.focusWidget(), key.key(), key.keyboardModifiers())

    def drag_one():
        spots = (chance.choice(canvas.layout_shown.spots) for _ in range(2))
        here, there = (canvas.mapFromScene(box_of(spot).center()) for spot in spots)
        held = chance.choice((PLAIN, Qt.KeyboardModifier.ControlModifier))
        QTest.mousePress(canvas.viewport(), LEFT, held, here)
        QTest.mouseMove(canvas.viewport(), there)
        QTest.mouseRelease(canvas.viewport(), LEFT, held, there)

    def run():
        user.window.run_command(chance.choice(commands))

    for _ in range(int(os.environ.get("FIABSTUDIO_STEPS", "100"))):
        canvas.outliner.setFocus() if canvas.outliner.isVisible() else canvas.setFocus()
        chance.choice(
            (press, press, press, drag_one, run, lambda: user.type(chance.choice(lines)))
        )()
        assert canvas.tree.checked().connected == canvas.tree.by_name.keys()
        assert canvas.draft is None or canvas.outliner.isVisible()

    user.page.commit()
    assert history.index() > first_step
    history.setIndex(first_step)
    assert canvas.tree == start


def test_a_value_typed_on_a_selected_node_never_renames_it(user):
    user.command("new-tree")
    user.type("Top\nWinter = false\nPump = 0.5\nValve = OR\n\n")
    canvas = user.page.canvas
    for name, text in [("Winter", "true"), ("Pump", ".2"), ("Valve", "0.01"), ("Top", "and")]:
        canvas.select_name(name)
        user.type(f"{text}\n")
    assert set(canvas.tree.by_name) == {"Top", "Winter", "Pump", "Valve"}
    assert top_probability(user) == pytest.approx(0.002)
    assert str(canvas.sketch.details["Top"]) == "0.002"
    assert "2 events alike (100" in user.page.workbench.answer.figures.text()

    canvas.select_name("Top")
    user.type("2 pumps lost\n")
    assert canvas.tree.top == "2 pumps lost"


def test_a_law_that_open_psa_lacks_is_refused_before_a_file_name_is_asked(user, monkeypatch):
    asked = []
    monkeypatch.setattr("fiabstudio.gui.drawing.page.file_to_save", lambda *given: asked.append(1))
    user.command("new-tree")
    event = BasicEvent("Seal", life=TypedLaw("lognormal", (("mu", 8), ("sigma", 1)), "hours"))
    user.page.edit_drawing(
        msg("Change an event"), FaultTree("Top", (Gate("Top", inputs=("Seal",)),), (event,))
    )
    user.settle()
    with pytest.raises(InputError, match="Open-PSA has no law"):
        user.page.commands["export-tree"]()
    assert not asked


def test_the_sheets_of_a_tree_follow_one_another_on_paper(user, tmp_path):
    gates = [Gate(f"G{g}", inputs=tuple(f"E{g}{e}" for e in range(6))) for g in range(3)]
    events = tuple(BasicEvent(name, 0.01) for gate in gates for name in gate.inputs)
    top = Gate("Top", inputs=("G0", "G1", "G2"), label="Long words " * 20 + "to the end")
    user.command("new-tree")
    user.page.edit_drawing(msg("Change an event"), FaultTree("Top", (top, *gates), events))
    user.settle()
    user.export_pdf(tmp_path / "tree.pdf")
    text = unspaced(pdf_text(tmp_path / "tree.pdf"))
    assert text.index(unspaced("sheet 3 of")) < text.index(unspaced("Table 1."))
    assert unspaced("to the end") in text


def test_a_mission_typed_before_the_tree_is_finished_keeps_its_unit(user):
    user.command("new-tree")
    user.settle()
    user.fill("option-at", "2 days")
    options = user.project.studies[1].options
    assert (options.at, options.unit) == ((48,), "hours")
