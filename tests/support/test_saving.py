"""Saving beside an antivirus, Excel, or the remains of a killed program."""

import os
from pathlib import Path

import pytest

from fiabstudio.support import saving
from fiabstudio.support.errors import InputError


def save(path, text):
    with saving.replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")


@pytest.fixture
def held(tmp_path, monkeypatch):
    """A function that gives a file which cannot be replaced for so many attempts."""
    monkeypatch.setattr(saving, "RETRY_PAUSES", (0, 0, 0))
    replace = Path.replace

    def hold(attempts):
        refusals = iter(range(attempts))

        def refuse_or_replace(draft, target):
            if next(refusals, None) is not None:
                raise PermissionError
            return replace(draft, target)

        save(tmp_path / "a.pdf", "old")
        monkeypatch.setattr(Path, "replace", refuse_or_replace)
        return tmp_path / "a.pdf"

    return hold


def test_a_file_held_for_a_moment_is_replaced(held):
    save(path := held(2), "new")
    assert path.read_bytes() == b"new"


def test_a_file_that_stays_open_is_named_as_such_and_left_whole(held, tmp_path):
    with pytest.raises(InputError, match=r"a\.pdf.*open in another program, such as Excel"):
        save(held(99), "new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


@pytest.mark.skipif(os.name != "nt", reason="Only Windows protects a file that is open")
def test_windows_own_refusal_gets_that_message(tmp_path, monkeypatch):
    monkeypatch.setattr(saving, "RETRY_PAUSES", ())
    save(path := tmp_path / "a.xlsx", "old")
    with path.open("rb"), pytest.raises(InputError, match="open in another program, such as"):
        save(path, "new")


def test_only_our_own_old_drafts_are_removed(tmp_path):
    old, fresh, other = ".0123456789ab.part", ".ba9876543210.part", "film.part"
    for name in (old, fresh, other):
        (tmp_path / name).touch()
    for name in (old, other):
        os.utime(tmp_path / name, (1e9, 1e9))
    save(tmp_path / "a", "")
    assert {path.name for path in tmp_path.iterdir()} == {fresh, other, "a"}
