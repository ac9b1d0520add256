"""The packages for Linux and macOS, which PyInstaller builds on the platform itself."""

import platform
import shutil
import subprocess
import sys
from pathlib import Path

from fiabstudio.version import __version__
from installer.icons import ICON, write_icns
from installer.notices import debian_notices, frozen_notices
from installer.steps import BUILD, DIST, INSTALLER, run

APPLICATION = BUILD / "frozen" / "fiabstudio"
_DEBIAN_CONTROL = """Package: fiabstudio
Version: {version}
Architecture: {architecture}
Maintainer: Fiab Studio
Section: science
Priority: optional
Installed-Size: {size}
Depends: libc6 (>= {libc}), libstdc++6, libegl1, libgl1, libxcb1, fontconfig
Description: Reliability analysis for maintenance engineers
 From an intervention log or test results to a fitted law, a decision and a PDF.
"""


def freeze() -> None:
    """Gather Python, the package, its libraries and their licences in `APPLICATION`."""
    (BUILD / "NOTICES.txt").write_text(frozen_notices(), encoding="utf-8")
    folders = ("--distpath", APPLICATION.parent, "--workpath", BUILD / "work")
    run(
        sys.executable,
        "-m",
        "PyInstaller",
        "--noconfirm",
        "--log-level=WARN",
        *folders,
        INSTALLER / "fiabstudio.spec",
    )


def add_desktop_files(share: Path) -> None:
    """Copy the menu entry, the file type and the icon into a Linux `share` folder."""
    places = {
        "applications": INSTALLER / "linux" / "fiabstudio.desktop",
        "mime/packages": INSTALLER / "linux" / "fiabstudio.xml",
        "icons/hicolor/scalable/apps": ICON,
    }
    for folder, file in places.items():
        (share / folder).mkdir(parents=True)
        shutil.copy(file, share / folder)


def package_for_linux() -> None:
    """Make a tarball, and a .deb where Debian's tools are installed."""
    if shutil.which("dpkg-deb"):
        with (APPLICATION / "_internal" / "NOTICES.txt").open("a", encoding="utf-8") as notices:
            notices.write(debian_notices(APPLICATION / "_internal"))
        _make_deb(BUILD / "deb")

    add_desktop_files(APPLICATION / "share")
    shutil.copy(INSTALLER / "linux" / "add-to-menu.sh", APPLICATION)
    archive = DIST / f"fiabstudio-{__version__}-linux-{platform.machine()}"
    shutil.make_archive(str(archive), "gztar", APPLICATION.parent, APPLICATION.name)


def _make_deb(tree: Path) -> None:
    shutil.copytree(APPLICATION, tree / "opt" / "fiabstudio", symlinks=True)
    add_desktop_files(tree / "usr" / "share")
    links = {
        "usr/bin/fiabstudio": "fiabstudio",
        "usr/share/doc/fiabstudio/copyright": "_internal/NOTICES.txt",
    }
    for link, target in links.items():
        (tree / link).parent.mkdir(parents=True)
        (tree / link).symlink_to(f"/opt/fiabstudio/{target}")

    (tree / "DEBIAN").mkdir()
    control = _DEBIAN_CONTROL.format(
        version=__version__,
        architecture=subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip(),
        size=sum(file.lstat().st_size for file in tree.rglob("*")) // 1024,
        libc=platform.libc_ver()[1],
    )
    (tree / "DEBIAN" / "control").write_text(control, encoding="utf-8")
    run("dpkg-deb", "--root-owner-group", "-Zxz", "-z3", "--build", tree, DIST)


def package_for_macos() -> None:
    """Make a disk image."""
    volume = BUILD / "volume"
    shutil.copytree(
        APPLICATION.parent / "Fiab Studio.app", volume / "Fiab Studio.app", symlinks=True
    )
    (volume / "Applications").symlink_to("/Applications")
    run(
        "hdiutil",
        "create",
        "-ov",
        "-volname",
        "Fiab Studio",
        "-srcfolder",
        volume,
        DIST / f"fiabstudio-{__version__}.dmg",
    )


def package_for_this_platform() -> None:
    """Freeze the application, and write this platform's packages."""
    if sys.platform == "darwin":
        write_icns(BUILD / "fiabstudio.icns")
        freeze()
        package_for_macos()
    else:
        freeze()
        package_for_linux()
