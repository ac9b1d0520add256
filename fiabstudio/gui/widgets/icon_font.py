"""The font of the icons, loaded for this process alone.

On Windows, `qtawesome.icon` first copies a dozen fonts into the user's profile and registers them
there for good. It does not when it is told which folder a font is in, so we tell it.
"""

from functools import lru_cache
from pathlib import Path

import qtawesome
from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QColor, QIcon

_FOLDER = Path(qtawesome.__file__).parent / "fonts"
# Material Design Icons, and the names of its characters. The file names carry a version.
ICON_FILES = tuple(max(_FOLDER.glob(f"materialdesignicons6-*.{kind}")) for kind in ("ttf", "json"))


def font_icon(name: str, colour: QColor, disabled: QColor) -> QIcon:
    """The Material Design icon of this name, with its colour when enabled and when disabled."""
    picture: QIcon = _font_of(QCoreApplication.instance()).icon(
        f"mdi6.{name}", color=colour, color_disabled=disabled, color_selected=colour
    )
    return picture


@lru_cache(maxsize=1)
def _font_of(application: QCoreApplication | None) -> qtawesome.IconicFont:
    # The argument is the key of the cache: Qt forgets its fonts when an application ends.
    return qtawesome.IconicFont(("mdi6", *(file.name for file in ICON_FILES), str(_FOLDER)))
