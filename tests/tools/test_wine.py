"""The parts of `python -m tools.wine` that need neither Wine nor a network."""

import io
import tarfile

import pytest

from tools.wine.interpreter import requirements_of, unpack_python
from tools.wine.prefix import imported_functions

# As objdump -p prints them.
IMPORTS = """
	DLL Name: icuuc.dll
	vma:  Hint/Ord Member-Name Bound-To
	5e1a2c	  312  ucnv_open
	5e1a38	   17  ucnv_close

 005dd4f0	005de0a8 00000000 00000000 005e1b00 003c5000

	DLL Name: MSCMS.dll
	vma:  Hint/Ord Member-Name Bound-To
	5e1b10	    4  OpenColorProfileW

"""


def test_only_the_imports_from_one_library_are_listed():
    assert imported_functions(IMPORTS, "icuuc.dll") == ["ucnv_open", "ucnv_close"]
    assert imported_functions(IMPORTS, "mscms.dll") == ["OpenColorProfileW"]
    assert imported_functions(IMPORTS, "user32.dll") == []


def test_the_requirements_are_the_projects_without_its_linters(text_file):
    pyproject = text_file(
        '[project]\ndependencies = ["numpy>=2"]\n'
        'optional-dependencies.dev = ["mypy", "pytest", "types-polib"]\n'
    )
    assert requirements_of(pyproject) == ["numpy>=2", "pytest", "colorama", "tzdata"]


def test_another_interpreter_than_the_pinned_one_is_refused(tmp_path):
    with tarfile.open(download := tmp_path / "python.tar.gz", "w:gz") as archive:
        archive.addfile(tarfile.TarInfo("python/data.zip"), io.BytesIO())
    with pytest.raises(SystemExit, match="does not hold the CPython that was expected"):
        unpack_python(download, tmp_path / "python")
    assert not (tmp_path / "python").exists()
