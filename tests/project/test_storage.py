"""Saving and opening a project, and what happens when either goes wrong."""

import errno
import json
import os
import subprocess
import sys
import zipfile

import pytest

import fiabstudio as fs
from fiabstudio.project.document import Project
from fiabstudio.project.evaluator import Evaluator
from fiabstudio.project.examples import examples
from fiabstudio.project.storage import FORMAT, open_project, save_project


@pytest.mark.parametrize("name", examples())
def test_a_reopened_example_gives_identical_results(tmp_path, name):
    project = examples()[name].project("fr")
    save_project(project, tmp_path / "a.fiab")
    reopened = open_project(tmp_path / "a.fiab")
    for key in project.studies:
        assert fs.to_dict(Evaluator().result(reopened, key), "fr") == fs.to_dict(
            Evaluator().result(project, key), "fr"
        )


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "work" / "a.fiab"
    path.parent.mkdir()
    save_project(examples()["compressors"].project("en"), path)
    return path


@pytest.mark.parametrize(
    ("code", "cause"), [(errno.ENOSPC, "disk is full"), (errno.EROFS, "access is denied")]
)
def test_a_failed_save_leaves_the_earlier_file_whole(saved, monkeypatch, code, cause):
    def fail(*_):
        raise OSError(code, "")

    before = saved.read_bytes()
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(fs.InputError, match=cause):
        save_project(examples()["eight-times"].project("en"), saved)
    assert (saved.read_bytes(), list(saved.parent.iterdir())) == (before, [saved])


def test_a_kill_while_saving_leaves_the_earlier_file_whole(saved):
    before = saved.read_bytes()
    script = (
        "import os, sys, pathlib; from fiabstudio.project import storage; path = "
        "pathlib.Path(sys.argv[1]);"
        "storage.write_list = lambda *_: os._exit(9); "
        "storage.save_project(storage.open_project(path), path)"
    )
    assert subprocess.call([sys.executable, "-c", script, saved]) == 9
    assert saved.read_bytes() == before


def test_a_column_longer_than_one_chunk_is_saved_whole(tmp_path):
    times = [float(time) for time in range(1, 20_003)]
    save_project(Project().with_sheet(1, fs.make_sheet({"time": times})), tmp_path / "a.fiab")
    assert list(open_project(tmp_path / "a.fiab").sheets[1].columns[0].cells) == times


def rewrite_index(path, change):
    """Apply `change` to the index of a saved project."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    index = json.loads(members["project.json"])
    change(index)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in {**members, "project.json": json.dumps(index)}.items():
            archive.writestr(name, content)


def test_a_newer_file_is_refused_by_name(saved):
    rewrite_index(saved, lambda index: index.update(format=FORMAT + 1, written_by="9.1"))
    with pytest.raises(fs.InputError, match=r"a\.fiab.*newer.*9\.1"):
        open_project(saved)


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.write_bytes(path.read_bytes()[:700]),
        lambda path: path.write_text("time\n1\n"),
        lambda path: rewrite_index(path, lambda index: index.pop("sheets")),
        lambda path: rewrite_index(path, lambda index: index["sheets"][0]["roles"].update(date=99)),
    ],
)
def test_a_damaged_file_says_so(saved, damage):
    damage(saved)
    with pytest.raises(fs.InputError, match="damaged"):
        open_project(saved)
