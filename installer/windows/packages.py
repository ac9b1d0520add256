"""Assembles the Windows application, then makes its installer and its portable zip."""

import compileall
import shutil
from pathlib import Path
from py_compile import PycInvalidationMode
from zipfile import ZIP_DEFLATED, ZipFile

from fiabstudio.version import __version__
from installer.icons import write_ico
from installer.notices import embedded_notices
from installer.steps import BUILD, DIST, INSTALLER, ROOT, BuildError, run
from installer.windows import embedded_python
from installer.windows.shipped.fiabstudio_start import PORTABLE_FOLDER
from installer.windows.toolchain import Toolchain
from installer.windows.trimming import refuse_system_libraries, trim
from installer.windows.wheels import install_wheels

SOURCES = INSTALLER / "windows"
APPLICATION = BUILD / "Fiab Studio"
# Apart from the two programs, so that their folder can join the PATH without bringing any DLL.
RUNTIME = APPLICATION / "fiabstudio-runtime"
PACKAGES = RUNTIME / "lib"
_ICON = BUILD / "fiabstudio.ico"
_PORTABLE_NOTE = (
    "While this folder exists, Fiab Studio keeps its settings, its component library and its "
    "recovery copies here.\r\n\r\n"
    "Tant que ce dossier existe, Fiab Studio y garde ses réglages, sa bibliothèque de composants "
    "et ses copies de récupération.\r\n"
)


def package_for_windows(embeddable: Path, toolchain: Toolchain) -> None:
    """Write the installer and the portable zip, around this embeddable Python."""
    embedded_python.unpack(embeddable, RUNTIME, PACKAGES)
    install_wheels(PACKAGES)
    notices = embedded_notices(RUNTIME, PACKAGES)
    (APPLICATION / "NOTICES.txt").write_text(notices, encoding="utf-8-sig", newline="\r\n")
    trim(RUNTIME, PACKAGES)
    _add_our_code()
    precompile(PACKAGES)
    write_ico(_ICON)
    _compile_launchers(toolchain)
    refuse_system_libraries(APPLICATION)

    write_portable_zip(APPLICATION, DIST / f"fiabstudio-{__version__}-windows-portable.zip")
    _write_installer(toolchain, DIST / f"fiabstudio-{__version__}-setup.exe")


def precompile(packages: Path) -> None:
    """Replace each source file by its bytecode: a quick first start, and half as many files."""
    # The stamp of a source file means nothing without it, and would make each build different.
    unstamped = PycInvalidationMode.UNCHECKED_HASH
    if not compileall.compile_dir(
        packages, quiet=1, legacy=True, stripdir=packages, optimize=0, invalidation_mode=unstamped
    ):
        raise BuildError("A file could not be compiled; the message is above.")
    for source in list(packages.rglob("*.py")):
        source.unlink()


def write_portable_zip(application: Path, file: Path) -> None:
    """Zip the application with the folder that makes it keep its settings beside itself."""
    with ZipFile(file, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(application.rglob("*")):
            archive.write(path, path.relative_to(application.parent))
        note = f"{application.name}/{PORTABLE_FOLDER}/README.txt"
        archive.writestr(note, _PORTABLE_NOTE.encode("utf-8-sig"))


def _add_our_code() -> None:
    caches = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "fiabstudio", PACKAGES / "fiabstudio", ignore=caches)
    shutil.copytree(ROOT / "resources", PACKAGES / "fiabstudio" / "_resources")
    for module in (SOURCES / "shipped").glob("*.py"):
        shutil.copy(module, PACKAGES)


def _compile_launchers(toolchain: Toolchain) -> None:
    # The tools work in one folder, with a header: windres mangles spaces and quotes in options.
    shutil.copytree(SOURCES / "launcher", BUILD, dirs_exist_ok=True)
    numbers = [part if part.isdigit() else "0" for part in __version__.split(".")]
    values = {
        "VERSION": f'"{__version__}"',
        "VERSION_NUMBERS": ",".join([*numbers, "0", "0", "0"][:4]),
        "PYTHON_LIBRARY": f'L"{RUNTIME.name}\\\\{embedded_python.STEM}.dll"',
    }
    header = "".join(f"#define {name} {value}\n" for name, value in values.items())
    (BUILD / "build.h").write_text(header, encoding="utf-8")
    run(toolchain.windres, "launcher.rc", "resources.o", folder=BUILD)

    # Python recurses on the stack of the program that loads it: give it 8 MB, as Linux does.
    options = ("-Os", "-s", "-Wall", "-municode", "-Wl,--stack,0x800000")
    for name, kind in (("Fiab Studio.exe", "-mwindows"), ("fiabstudio.exe", "-mconsole")):
        output = ("-o", f"{APPLICATION.name}/{name}")
        run(toolchain.gcc, *options, kind, "launcher.c", "resources.o", *output, folder=BUILD)


def _write_installer(toolchain: Toolchain, file: Path) -> None:
    values = {
        "VERSION": __version__,
        "SOURCE": APPLICATION,
        "RUNTIME": RUNTIME.name,
        "KILOBYTES": sum(path.stat().st_size for path in APPLICATION.rglob("*")) // 1024,
        "ICON": _ICON,
        "OUT": file,
    }
    definitions = (f"-D{name}={value}" for name, value in values.items())
    script = SOURCES / "fiabstudio.nsi"
    run(toolchain.makensis, "-V2", "-INPUTCHARSET", "UTF8", *definitions, script)
