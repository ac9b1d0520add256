"""What goes into the Windows packages, and what stays out."""

import re
import runpy
from zipfile import ZipFile

import pytest

from installer.steps import ROOT, BuildError
from installer.windows import trimming
from installer.windows.packages import precompile, write_portable_zip
from installer.windows.wheels import missing_requirements


def test_what_only_windows_requires_is_found_from_any_system(tmp_path):
    (tmp_path / "plots-1.dist-info").mkdir()
    (tmp_path / "plots-1.dist-info" / "METADATA").write_text(
        "Name: Plots\n"
        "Requires-Dist: colorama>=0.4; sys_platform == 'win32'\n"
        "Requires-Dist: dbus; sys_platform == 'linux'\n"
        "Requires-Dist: pytest; extra == 'test'\n"
    )
    assert missing_requirements(["plots", "pandas>=2"], tmp_path) == ["colorama>=0.4"]


def test_a_library_is_kept_only_if_something_kept_names_it(tmp_path):
    contents = {"a.pyd": b"GUI.dll\0", "gui.dll": b"core.dll\0", "core.dll": b"", "qml.dll": b""}
    for name, content in contents.items():
        (tmp_path / name).write_bytes(content)
    kept = trimming.with_libraries([tmp_path / "a.pyd"], tmp_path.glob("*.dll"))
    assert {file.name for file in kept} == {"a.pyd", "gui.dll", "core.dll"}


def test_nothing_that_the_program_imports_is_trimmed():
    source = "".join(file.read_text("utf-8") for file in (ROOT / "fiabstudio").rglob("*.py"))
    assert set(re.findall(r"PySide6\.Qt(\w+)", source)) <= set(trimming._QT_MODULES)
    of_scipy = {f"scipy/{name}" for name in re.findall(r"scipy(?:\.| import )(\w+)", source)}
    assert "scipy/special" in of_scipy
    assert of_scipy.isdisjoint(trimming._UNUSED_IN_PACKAGES)


def test_a_library_of_windows_itself_is_never_shipped(tmp_path):
    trimming.refuse_system_libraries(tmp_path)
    (tmp_path / "runtime").mkdir()
    (tmp_path / "runtime" / "ICUUC.dll").touch()
    with pytest.raises(BuildError, match="must not be shipped"):
        trimming.refuse_system_libraries(tmp_path)


def test_bytecode_replaces_the_source_and_hides_the_builders_folder(tmp_path):
    (tmp_path / "law.py").write_text("def shape(): return 2")
    precompile(tmp_path)
    assert [file.name for file in tmp_path.iterdir()] == ["law.pyc"]
    shape = runpy.run_path(str(tmp_path / "law.pyc"))["shape"]
    assert (shape(), shape.__code__.co_filename) == (2, "law.py")


def test_only_the_zip_has_the_folder_of_settings(tmp_path):
    application = tmp_path / "Fiab Studio"
    application.mkdir()
    (application / "fiabstudio.exe").touch()
    write_portable_zip(application, tmp_path / "portable.zip")
    with ZipFile(tmp_path / "portable.zip") as archive:
        names = archive.namelist()
    assert names == ["Fiab Studio/fiabstudio.exe", "Fiab Studio/settings/README.txt"]
    assert not (application / "settings").exists()
