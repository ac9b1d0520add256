"""What is too large or not understood, met in the window."""

import json

from PySide6.QtWidgets import QAbstractButton

from fiabstudio.project.storage import save_project
from tests.nested_diagrams import doubling
from tests.toolkit import warned


def test_a_doubling_diagram_says_why_it_has_no_result(user, tmp_path):
    save_project(doubling(25), tmp_path / "a.fiab")
    user.drop(tmp_path / "a.fiab")
    user.show(25)
    user.settle()
    user.click(next(b for b in user.page.findChildren(QAbstractButton) if b.text() == "Results"))
    assert "The diagram is too large" in user.banners()


def test_a_diagram_files_unknown_key_is_announced_once(user, text_file):
    blocks, links = [{"id": "P", "reliability": 0.9}], [["entry", "P"], ["P", "exit"]]
    user.drop(text_file(json.dumps({"blocks": blocks, "links": links, "unti": "h"}), "a.json"))
    assert not warned(user.result, "unknown_keys")
    assert user.banners("warning").count("The key “unti”") == 1
