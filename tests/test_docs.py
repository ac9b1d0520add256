"""The manual's commands and code run, and its links lead somewhere."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

import fiabstudio as fs
from fiabstudio.cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(kind):
    return [
        block
        for page in PAGES
        for block in re.findall(rf"```{kind}\n(.*?)```", page.read_text("utf-8"), re.S)
    ]


COMMANDS = [
    found[1]
    for block in blocks("sh")
    for line in block.splitlines()
    if (found := re.match(r"(?:fiabstudio|python installer/bootstrap.py run) (\w.*)", line))
]


@pytest.fixture
def checkout(qapp, tmp_path, monkeypatch):
    for folder in ("resources/examples", "tests/project/formats"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_runs(checkout, command):
    words = shlex.split(command)
    assert main(words) == 0
    assert all(Path(word).stat().st_size for word in words if word.endswith((".pdf", ".xlsx")))


@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: "python")
def test_the_code_runs(checkout, code, capsys):
    exec(code, {})
    assert capsys.readouterr().out


def test_the_diagram_file_is_valid():
    (content,) = blocks("json")
    assert fs.System(fs.Diagram.from_dict(json.loads(content))).reliability(0) == pytest.approx(
        0.99
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#:]+)#?([^):]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists()
        assert (
            not anchor
            or f"# {anchor.replace('-', ' ')}\n"
            in (page.parent / target).read_text("utf-8").lower()
        )
