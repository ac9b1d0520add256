"""The program's icon, in the formats of Windows and macOS."""

import struct
from pathlib import Path

from PySide6.QtCore import QBuffer, QSize
from PySide6.QtGui import QImage, QImageReader, QImageWriter

from fiabstudio.export.pdf import start_qt
from installer.steps import ROOT, BuildError

ICON = ROOT / "resources" / "icons" / "fiabstudio.svg"
_WINDOWS_SIZES = (16, 24, 32, 48, 64, 256)


def write_icns(file: Path) -> None:
    """Write the icon for macOS."""
    if not _drawn(256).save(str(file)):
        raise BuildError("The icon could not be written as .icns.")


def write_ico(file: Path) -> None:
    """Write the icon for Windows, drawn at each size. Qt's own writer stores only one."""
    pictures = [_as_png(_drawn(size)) for size in _WINDOWS_SIZES]
    directory = struct.pack("<3H", 0, 1, len(pictures))
    offset = len(directory) + 16 * len(pictures)
    for size, picture in zip(_WINDOWS_SIZES, pictures, strict=True):
        side = size % 256  # one byte, in which 0 stands for 256
        directory += struct.pack("<4B2H2I", side, side, 0, 0, 1, 32, len(picture), offset)
        offset += len(picture)
    file.write_bytes(b"".join([directory, *pictures]))


def _drawn(size: int) -> QImage:
    start_qt()
    reader = QImageReader(str(ICON))
    reader.setScaledSize(QSize(size, size))
    return reader.read()


def _as_png(image: QImage) -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())
