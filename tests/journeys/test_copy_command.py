"""The command copied from the window must give the numbers that the window shows."""

import json

import pytest
from PySide6.QtWidgets import QApplication

from fiabstudio.cli import main
from fiabstudio.export.json_text import result_as_json
from fiabstudio.project.examples import examples
from tests.journeys.copied_command import copied_arguments


def run_copied(user, capsys):
    """The tables that the copied command prints."""
    user.command("copy-command")
    assert main([*copied_arguments(), "--json"]) == 0
    return json.loads(capsys.readouterr().out)["tables"]


def test_the_copied_command_names_the_source_until_the_sheet_differs(user, lives, tmp_path, capsys):
    user.pick("role-by", 2)
    assert run_copied(user, capsys) == json.loads(result_as_json(user.result, "en"))["tables"]
    assert str(lives) in QApplication.clipboard().text()
    user.page.view.row_excluded.emit(2)
    user.will_choose_file(tmp_path / "kept.xlsx")
    assert (
        run_copied(user, capsys)["parameters"]
        == json.loads(result_as_json(user.result, "en"))["tables"]["parameters"]
    )


@pytest.mark.parametrize(
    ("example", "item", "table"),
    [
        ("step-stress", 2, "parameters"),
        ("decisions", 3, "policies"),
        ("plant", 5, "importance"),
        ("zero-failures", 1, "estimates"),
        ("compressors", 4, "trend"),
    ],
)
def test_the_copied_command_gives_the_same_numbers(user, tmp_path, capsys, example, item, table):
    user.window.files.open_example(examples()[example])
    user.show(item)
    user.will_choose_file(tmp_path / "data")
    expected = json.loads(result_as_json(user.result, "en"))["tables"][table]
    assert run_copied(user, capsys)[table] == [pytest.approx(record) for record in expected]
