import os
import sys

import pytest

from installer.windows.shipped.fiabstudio_path import with_folder, without_folder
from installer.windows.shipped.fiabstudio_start import keep_settings_beside, without_console

FOLDER = r"C:\Users\Hélène\Fiab Studio"
LONG_PATH = ";".join(rf"%USERPROFILE%\tool {number}" for number in range(1000))


@pytest.mark.parametrize(
    "path", ["", "a", "a;", ";a;;b", f"{FOLDER} 2", pytest.param(LONG_PATH, id="long")]
)
def test_the_path_gains_the_folder_once_and_comes_back_unchanged(path):
    added = with_folder(path, FOLDER)
    assert added.startswith(path)
    assert added.split(";").count(FOLDER) == 1
    assert with_folder(added, FOLDER) == added
    assert without_folder(added, FOLDER) == path


def test_the_folder_is_recognised_however_it_is_spelt():
    assert without_folder(f'a;"{FOLDER.upper()}\\";b', FOLDER) == "a;b"


def test_a_folder_that_would_be_two_entries_is_refused():
    with pytest.raises(ValueError, match="semicolon"):
        with_folder("a", r"C:\b;c")


def test_only_a_portable_copy_keeps_its_settings_beside_itself(tmp_path, monkeypatch):
    program = tmp_path / "Fiab Studio.exe"
    monkeypatch.setenv("FIABSTUDIO_HOME", "")
    keep_settings_beside(program)
    assert not os.environ["FIABSTUDIO_HOME"]

    (tmp_path / "settings").mkdir()
    keep_settings_beside(program)
    assert os.environ["FIABSTUDIO_HOME"] == str(tmp_path / "settings")

    monkeypatch.setenv("FIABSTUDIO_HOME", "chosen")
    keep_settings_beside(program)
    assert os.environ["FIABSTUDIO_HOME"] == "chosen"


def test_without_a_console_only_a_failure_is_shown():
    def warn():
        print("a warning", file=sys.stderr)
        return 0

    def fail():
        raise ImportError("Qt is missing")

    def refuse():
        print("No such flag", file=sys.stderr)
        sys.exit(2)

    shown = []
    assert (without_console(warn, shown.append), shown) == (0, [])
    assert without_console(fail, shown.append) == 1
    assert shown[0].startswith("Fiab Studio could not start.")
    assert shown[0].endswith("ImportError: Qt is missing\n")
    assert (without_console(refuse, shown.append), shown[1:]) == (2, ["No such flag\n"])
