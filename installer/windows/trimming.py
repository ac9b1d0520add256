"""Removes from the Windows runtime what the window and the command never load."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from fiabstudio.charts.fonts import FONT_FILES
from fiabstudio.gui.widgets.icon_font import ICON_FILES
from fiabstudio.support.language import LANGUAGES
from installer.steps import BuildError

_UNUSED_PYTHON = (
    *("pythonw.exe", "python.cat", "_msi.pyd", "winsound.pyd", "_sqlite3.pyd", "sqlite3.dll"),
    # Nothing uses the network, and hashlib has its own digests besides OpenSSL's.
    *("_ssl.pyd", "_hashlib.pyd", "libssl-*.dll", "libcrypto-*.dll"),
)
_UNUSED_IN_PACKAGES = (
    *("bin", "**/tests", "**/include", "**/includes", "**/__pycache__", "*.dist-info/sboms"),
    *(f"**/*.{suffix}" for suffix in ("pyi", "pyx", "pxd", "pxi", "h", "c", "lib", "a", "whl")),
    *(f"scipy/{name}" for name in ("cluster", "datasets", "fftpack", "io", "odr", "signal")),
    *(f"lxml/{name}" for name in ("html", "isoschematron", "objectify.*")),
    *(f"shiboken6/{name}140.dll" for name in ("concrt", "vcamp", "vccorlib", "vcomp")),
    "pyqtgraph/examples",
)
# We use the first five. pyqtgraph and QtPy import the other two.
_QT_MODULES = ("Core", "Gui", "Widgets", "Svg", "PrintSupport", "OpenGL", "OpenGLWidgets")
_QT_PLUGINS = (
    *("platforms/qwindows", "platforms/qoffscreen", "iconengines/qsvgicon"),
    *(f"imageformats/q{name}" for name in ("gif", "ico", "jpeg", "svg", "webp")),
)
# These belong to Windows. A copy beside the program, such as one made for Wine, would hide them.
_SYSTEM_LIBRARIES = {"ucrtbase.dll", "bcryptprimitives.dll", "icuuc.dll", "mscms.dll"}


def trim(runtime: Path, packages: Path) -> None:
    """Remove the unused parts of Python, of Qt and of the other packages."""
    for folder, patterns in ((runtime, _UNUSED_PYTHON), (packages, _UNUSED_IN_PACKAGES)):
        for pattern in patterns:
            _remove(folder.glob(pattern))

    _keep_only(packages / "PySide6", _used_qt(packages / "PySide6"))
    fonts = {"fontpkg_lato/files": FONT_FILES, "qtawesome/fonts": ICON_FILES}
    for name, used in fonts.items():
        _keep_only(packages / name, {packages / name / file.name for file in used})


def refuse_system_libraries(application: Path) -> None:
    """Stop the build if it would ship a library that only Windows should provide."""
    for file in application.rglob("*"):
        if file.name.lower() in _SYSTEM_LIBRARIES:
            raise BuildError(f"{file} is a library of Windows itself, and must not be shipped.")


def with_libraries(programs: Iterable[Path], libraries: Iterable[Path]) -> set[Path]:
    """The programs, and those of the libraries that they name, directly or not."""
    waiting, unused = list(programs), set(libraries)
    used = set(waiting)
    while waiting:
        content = waiting.pop().read_bytes().lower()
        named = {file for file in unused if f"{file.name.lower()}\0".encode() in content}
        unused -= named
        used |= named
        waiting += named
    return used


def _used_qt(qt: Path) -> set[Path]:
    programs = [qt / f"Qt{name}.pyd" for name in _QT_MODULES]
    programs += [qt / "plugins" / f"{name}.dll" for name in _QT_PLUGINS]
    _require(programs)
    # Qt names its software OpenGL, of 20 MB, but we draw nothing with OpenGL.
    libraries = set(qt.glob("*.dll")) - {qt / "opengl32sw.dll"}
    return {
        *with_libraries(programs, libraries),
        *qt.glob("*.py"),
        *qt.glob("support/*.py"),
        *(file for code in LANGUAGES for file in qt.glob(f"translations/qtbase_{code}.qm")),
    }


def _keep_only(folder: Path, kept: set[Path]) -> None:
    _require(kept)
    parents = {parent for file in kept for parent in file.parents}
    _remove(set(folder.rglob("*")) - kept - parents)


def _require(files: Iterable[Path]) -> None:
    for file in files:
        if not file.exists():
            raise BuildError(f"The wheels lack {file}. Bring {Path(__file__).name} up to date.")


def _remove(paths: Iterable[Path]) -> None:
    for path in list(paths):
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
