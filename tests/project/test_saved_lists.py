"""Projects that unpack to too much, and those that are only large or repetitive."""

import io
import json
import zipfile
from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import fiabstudio as fs
from fiabstudio.project import saved_lists, storage
from fiabstudio.project.document import Project
from fiabstudio.support.progress import Context
from tests.sheets.files.workbooks.builders import parts_of, zipped


@pytest.fixture(autouse=True)
def low_limits(monkeypatch):
    monkeypatch.setattr(saved_lists, "_PIECE", 16)
    monkeypatch.setattr(saved_lists, "_LONGEST_ITEM", 1000)
    monkeypatch.setattr(storage, "_LARGE_INDEX", 10_000)


@pytest.fixture
def path(tmp_path):
    sheet = fs.make_sheet({"time": [1, 2, 3]})
    storage.save_project(Project().with_sheet(1, sheet), tmp_path / "a.fiab")
    return tmp_path / "a.fiab"


def rewrite(path, part, change):
    parts = parts_of(path.read_bytes())
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, change(content.decode()) if name == part else content)


@settings(
    max_examples=60, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture]
)
@given(st.lists(st.text('a,"\\]{é ') | st.none() | st.integers() | st.just({"date": "a,b"})))
def test_a_list_is_read_whole_wherever_its_pieces_end(items):
    archive = zipfile.ZipFile(io.BytesIO(zipped({"list": json.dumps(items)})))
    runs = saved_lists.read_list(archive, "list", len(items), Context())
    assert [item for run in runs for item in run] == items


@pytest.mark.parametrize(
    ("part", "content"),
    [
        ("sheets/1/1.json", "[" + "1," * 5000 + "never read"),
        ("sheets/1/1.json", '[1, 2, "' + "x" * 5000),
        ("sheets/1/rows.json", "[" + " " * 5000),
        ("project.json", "[" + "{}," * 50_000),
    ],
    ids=["cells", "text", "spaces", "index"],
)
def test_a_part_that_holds_too_much_is_named(path, part, content):
    rewrite(path, part, lambda _: content)
    with pytest.raises(fs.InputError, match=f"its part “{part}” unpacks to far more"):
        storage.open_project(path)


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("sheets/1/rows.json", "2", "1"),
        ("project.json", '"scale": 1.0', '"scale": NaN'),
        ("project.json", '"scale": 1.0', '"scale": null'),
        ("project.json", '"date_order": "', '"date_order": "x'),
    ],
)
def test_what_would_be_misread_or_could_not_be_saved_again_is_refused(path, part, old, new):
    rewrite(path, part, lambda text: text.replace(old, new))
    with pytest.raises(fs.InputError, match="is damaged"):
        storage.open_project(path)


@pytest.mark.parametrize("depth", [200, 4000])
def test_deep_nesting_is_named(path, depth):
    rewrite(path, "project.json", lambda _: "[" * depth + "]" * depth)
    with pytest.raises(fs.InputError, match="nested more than 120 levels"):
        storage.open_project(path)


def test_a_repetitive_project_that_we_saved_opens(path):
    cells = {"text": ["seal, " * 20] * 200, "date": [datetime(2024, 1, 2)] * 200}
    project = Project().with_sheet(1, fs.make_sheet(cells))
    project = replace(project, report=replace(project.report, parts=("x" * 500_000,)))
    storage.save_project(project, path)

    opened = storage.open_project(path)
    assert opened.report == project.report
    assert [list(column.cells) for column in opened.sheets[1].columns] == list(cells.values())
