"""The interpreter of the Windows packages: python.org's embeddable zip, checked and unpacked."""

import re
import struct
import sys
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from installer.steps import BuildError

# The builder's own Python compiles the bytecode, so the embedded one must be of its version.
VERSION = f"{sys.version_info.major}.{sys.version_info.minor}"
STEM = f"python{VERSION.replace('.', '')}"
_REQUIRED = (
    *(f"{STEM}.dll", f"{STEM}.zip", f"{STEM}._pth"),
    *("python.exe", "python3.dll", "vcruntime140.dll", "_ctypes.pyd", "LICENSE.txt"),
)
_AMD64 = 0x8664


def wanted_zip() -> str:
    """A sentence that says which file the build needs."""
    return (
        "The build needs the Windows embeddable package (64-bit) from python.org, "
        f"python-{VERSION}.N-embed-amd64.zip, as downloaded."
    )


def check_embeddable(file: Path) -> None:
    """Refuse a file that is not the 64-bit embeddable Python of the builder's version."""
    try:
        with ZipFile(file) as archive:
            fault = _fault(archive)
    except BadZipFile:
        fault = "is not a zip file, or is damaged"
    except OSError as error:
        fault = f"cannot be read ({error.strerror})"
    if fault:
        raise BuildError(f"{file} {fault}. {wanted_zip()}")


def unpack(file: Path, runtime: Path, packages: Path) -> None:
    """Unpack Python into `runtime`, set to import from `packages` and from nowhere else."""
    with ZipFile(file) as archive:
        archive.extractall(runtime)
    # With this file, Python ignores the registry, PYTHONPATH and any other Python of the user's.
    search_path = [f"{STEM}.zip", ".", packages.relative_to(runtime).as_posix()]
    (runtime / f"{STEM}._pth").write_text("\n".join([*search_path, ""]), encoding="utf-8")


def _fault(archive: ZipFile) -> str:
    names = archive.namelist()
    libraries = (re.fullmatch(r"(.*/)?python3(\d+)\.dll", name) for name in names)
    library = next(filter(None, libraries), None)
    if library is None:
        return "holds no Python for Windows"
    folder, version = library[1], f"3.{library[2]}"
    if folder:
        return f"has Python in the folder {folder}, not at its top"
    if version != VERSION:
        return f"holds Python {version}, but Python {VERSION} runs this build, and they must agree"
    if missing := [name for name in _REQUIRED if name not in names]:
        return f"lacks {', '.join(missing)}"
    if _processor(archive.read(library[0])) != _AMD64:
        return "is not for 64-bit Intel and AMD processors"
    return ""


def _processor(program: bytes) -> int | None:
    """The Machine field of a Windows program's header."""
    try:
        (header,) = struct.unpack_from("<I", program, 0x3C)
        return int(struct.unpack_from("<H", program, header + 4)[0])
    except struct.error:
        return None
