"""Build the packages into dist/: those of this platform, or with --windows those of Windows."""

import argparse
import shutil
import sys
from pathlib import Path

from installer.frozen import package_for_this_platform
from installer.steps import BUILD, DIST, BuildError
from installer.windows.embedded_python import check_embeddable, wanted_zip
from installer.windows.packages import package_for_windows
from installer.windows.toolchain import find_toolchain


def build(embeddable: Path | None) -> None:
    """Build for Windows around this embeddable Python, or without one for this platform."""
    if embeddable is not None:
        check_embeddable(embeddable)
        toolchain = find_toolchain()
        _start_afresh()
        package_for_windows(embeddable, toolchain)
    elif sys.platform == "win32":
        raise BuildError(f"Add --windows FILE. {wanted_zip()}")
    else:
        _start_afresh()
        package_for_this_platform()


def _start_afresh() -> None:
    shutil.rmtree(BUILD, ignore_errors=True)
    BUILD.mkdir()
    DIST.mkdir(exist_ok=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="bootstrap.py package", description=__doc__)
    parser.add_argument("--windows", type=Path, metavar="FILE", help=wanted_zip())
    try:
        build(parser.parse_args().windows)
    except BuildError as error:
        print(error, file=sys.stderr)
        return 2
    print(*sorted(DIST.iterdir()), sep="\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
