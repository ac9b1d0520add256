"""Diagrams, libraries and remembered answers, as editors and people write them."""

import json
from dataclasses import replace

import pytest

import fiabstudio as fs
from fiabstudio.project import json_files
from fiabstudio.project.diagram_files import read_diagram
from fiabstudio.project.library import Part, load_library, rate_law, save_library
from fiabstudio.project.library_import import parts_in
from fiabstudio.project.remembered import RememberedAnswers
from tests.toolkit import warned

DIAGRAM = {
    "blocks": [{"id": "P", "life": {"law": "exponential", "rate": 0.001}}],
    "links": [["entry", "P"], ["P", "exit"]],
}
TEXT = json.dumps(DIAGRAM)


def test_unknown_keys_at_the_top_are_named_and_remarks_are_not(text_file):
    inner = DIAGRAM | {"unti": "days", "comment": "as built"}
    outer = DIAGRAM | {"blocks": [{"id": "P", "diagram": inner}], "mission": 100}
    notes = fs.analyse("system", text_file(json.dumps(outer))).warnings
    assert [note.code for note in notes] == ["unknown_keys"]
    assert "“mission” and “unti”" in notes[0].text
    assert not warned(fs.analyse("system", DIAGRAM | {"unit": "days", "name": "Line 1"}))


@pytest.mark.parametrize(
    "text",
    [
        f"```json\r\n{TEXT}\r\n```",
        TEXT.replace("exponential", " Exponential."),
        TEXT.replace("0.001", '"0.001", "remarks": "checked"'),
    ],
    ids=["fence", "case", "text"],
)
def test_a_diagram_as_it_is_typed(text_file, text):
    assert read_diagram(text_file(text)) == fs.Diagram.from_dict(DIAGRAM)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        (TEXT.replace("]]", "],]"), 'near .*"exit"'),
        (TEXT.replace("0.001", "9" * 5000), "thousands of digits"),
        ("[" * 5000, "nested more than 120 levels"),
        ("[" + "{}," * 6000, "more than 10,000 items"),
    ],
    ids=["empty", "comma", "digits", "deep", "large"],
)
def test_a_diagram_is_refused_with_its_cause(text_file, monkeypatch, text, cause):
    monkeypatch.setattr(json_files, "MOST_JSON_ITEMS", 10_000)
    with pytest.raises(fs.InputError, match=cause):
        read_diagram(text_file(text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_answers_saved_again_by_an_editor(tmp_path, encoding):
    path, sheet = tmp_path / "answers.json", fs.make_sheet({"time": [1, 2]})
    RememberedAnswers(path).remember(replace(sheet, skip_bad_rows=True))
    path.write_text(path.read_text("utf-8"), encoding)
    assert RememberedAnswers(path).recall(sheet).skip_bad_rows


@pytest.mark.parametrize("text", ["[" * 5000, '{"files": {"time": {"meanings": null}}}'], ids="ab")
def test_damaged_answers_are_replaced(text_file, text):
    answers, sheet = RememberedAnswers(text_file(text)), fs.make_sheet({"time": [1, 2]})
    assert answers.recall(sheet) is None
    answers.remember(replace(sheet, skip_bad_rows=True))
    assert answers.recall(sheet).skip_bad_rows


@pytest.mark.parametrize(
    ("old", "new"),
    [("1.5", "NaN"), ('"Pump"', "null"), ("exponential", "x"), ("1.5", "[" * 5000)],
    ids=["factor", "name", "law", "deep"],
)
def test_a_damaged_library_is_named(tmp_path, old, new):
    path = tmp_path / "library.json"
    save_library([Part("Pump", rate_law("fit", 120), 1.5)], path)
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(fs.InputError, match=r"library\.json"):
        load_library(path)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Rate,Factor\n0.1,2\n0.2,1\n", "No column holds the components' names"),
        (
            "Name,Rate\nPump,0.1\nValve,\n",
            "Row 3: no failure rate or parameter was found under “Rate”",
        ),
        ("Name,Rate,Factor\nPump,about 0.1,2\nValve,0.2,1\n", "Row 2: “about 0.1”"),
    ],
)
def test_a_sheet_of_components_is_refused_with_its_cause(text_file, text, cause):
    with pytest.raises(fs.InputError, match=cause):
        parts_in(fs.read_sheet(text_file(text)))
