# PyInstaller's recipe, for Linux and macOS. frozen.py runs it, once the icon and notices are made.
import re
import sys
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files, collect_submodules

from fiabstudio.charts.fonts import FONT_FILES
from fiabstudio.support.language import LANGUAGES
from fiabstudio.version import __version__

ROOT = Path(SPECPATH).parent
BUILD = ROOT / "build"
# The parts of Qt that PyInstaller collects and that we never load.
UNUSED_QT = re.compile(
    r"Qt6?(Qml|Quick|Network|Pdf|VirtualKeyboard|EglFS|EglFs)"
    r"|plugins.(egldeviceintegrations|generic|tls|networkinformation)"
    r"|q(eglfs|linuxfb|minimal|minimalegl|vkkhrdisplay|vnc|gtk3|pdf|tiff|tga|wbmp|virtualkeyboard\w*)\."
    rf"|translations.(?!qtbase_({'|'.join(LANGUAGES)}))\w+\.qm$"
)


def without_unused_qt(entries):
    return [entry for entry in entries if not UNUSED_QT.search(entry[0])]


def without_spare_libraries(binaries):
    """Drop the Linux system libraries that only the unused parts of Qt needed.

    The C++ runtime is left to the system too, whose graphics drivers may need a newer one.
    """
    system = {name: file for name, file, kind in binaries if "/" not in name and kind == "BINARY"}
    waiting = [file for name, file, kind in binaries if name not in system and kind != "SYMLINK"]
    unneeded = set(system)
    while waiting:
        needed = {Path(name).name for name, _ in get_imports(waiting.pop())} & unneeded
        unneeded -= needed
        waiting += [system[name] for name in needed]

    spare = {name for name in unneeded if name.startswith("lib") and "python" not in name}
    spare |= {"libstdc++.so.6", "libgcc_s.so.1"}
    return [entry for entry in binaries if entry[0] not in spare]


analysis = Analysis(
    [str(ROOT / "installer" / "launch.py")],
    pathex=[str(ROOT)],
    # Analyses are imported by name, where PyInstaller cannot see it.
    hiddenimports=collect_submodules("fiabstudio"),
    datas=[
        (str(ROOT / "resources"), "fiabstudio/_resources"),
        (str(BUILD / "NOTICES.txt"), "."),
        # Only the weights that we use. Their licence is in the notices.
        *((str(file), "fontpkg_lato/files") for file in FONT_FILES),
        *collect_data_files("docx"),
        # python-docx opens "parts/../templates", so that folder must exist on Linux and macOS.
        *collect_data_files("docx", include_py_files=True, includes=["parts/__init__.py"]),
        *collect_data_files("pyqtgraph", excludes=["**/examples"]),
    ],
    # pandas serves the Python API alone; the others are optional imports of our libraries.
    excludes=[
        *("pandas", "matplotlib", "PIL", "tkinter", "readline", "setuptools", "yaml"),
        *("pytest", "_pytest", "hypothesis", "mypy", "pygments", "rich", "babel", "ssl", "sqlite3"),
        *(f"PySide6.Qt{name}" for name in ("Network", "Qml", "Quick", "Test", "Sql", "UiTools")),
    ],
)
datas = without_unused_qt(analysis.datas)
binaries = without_unused_qt(analysis.binaries)
if sys.platform.startswith("linux"):
    binaries = without_spare_libraries(binaries)

code = PYZ(analysis.pure)
on_macos = sys.platform == "darwin"
icon = str(BUILD / "fiabstudio.icns") if on_macos else None
program = EXE(
    code, analysis.scripts, exclude_binaries=True, name="fiabstudio", console=not on_macos, icon=icon
)
folder = COLLECT(program, binaries, datas, name="fiabstudio")

if on_macos:
    project = {
        "CFBundleTypeName": "Fiab Studio project",
        "CFBundleTypeExtensions": ["fiab"],
        "CFBundleTypeRole": "Editor",
    }
    BUNDLE(
        folder,
        name="Fiab Studio.app",
        icon=icon,
        version=__version__,
        bundle_identifier="org.fiabstudio.fiabstudio",
        info_plist={"CFBundleDocumentTypes": [project], "NSHighResolutionCapable": True},
    )
