"""Files in a folder that the user may not enter. The denial is simulated, since root has none."""

import errno
import io
import os

import pytest

import fiabstudio as fs
from fiabstudio.project.library import load_library, save_library
from fiabstudio.project.remembered import RememberedAnswers
from fiabstudio.project.storage import open_project


@pytest.fixture
def closed(tmp_path, monkeypatch):
    def denying(function):
        def call(path, *arguments, **options):
            if str(path).startswith(str(tmp_path / "closed")):
                raise PermissionError(errno.EACCES, "")
            return function(path, *arguments, **options)

        return call

    for module, name in [(os, "stat"), (os, "mkdir"), (os, "open"), (os, "utime"), (io, "open")]:
        monkeypatch.setattr(module, name, denying(getattr(module, name)))
    return tmp_path / "closed" / "file"


USES = {
    "table": fs.read_sheet,
    "diagram": lambda path: fs.analyse("system", path),
    "project": open_project,
    "library": load_library,
    "saved library": lambda path: save_library([], path),
    "answers": lambda path: RememberedAnswers(path).forget(fs.make_sheet({"time": [1]})),
}


@pytest.mark.parametrize("use", USES)
def test_the_cause_is_named(closed, use):
    with pytest.raises(fs.InputError, match="access is denied"):
        USES[use](closed)


@pytest.mark.parametrize(("name", "cause"), [("", "it is a folder"), ("a\0b", "does not exist")])
def test_a_path_that_is_no_file(tmp_path, name, cause):
    with pytest.raises(fs.InputError, match=cause):
        fs.read_sheet(tmp_path / name)
