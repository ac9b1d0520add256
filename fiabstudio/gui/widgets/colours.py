"""The colours and icons that suit the light or dark scheme."""

from typing import NamedTuple

from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import (
    QApplication,
    QWidget,
)


class Shades(NamedTuple):
    """The colours of a scheme, by what they are for."""

    page: str
    stripe: str  # every other row, and what stands out a little from a page
    panel: str
    field: str
    line: str
    outline: str  # of fields and buttons
    hover: str
    chosen: str
    text: str
    faint: str
    disabled: str
    accent: str
    primary: str  # under white text


LIGHT = Shades(
    page="#ffffff",
    stripe="#f7f9fb",
    panel="#f1f4f8",
    field="#ffffff",
    line="#dce2e9",
    outline="#bfc8d3",
    hover="#e5ecf4",
    chosen="#d3e4f5",
    text="#1c2530",
    faint="#566070",
    disabled="#8b95a1",
    accent="#14507d",
    primary="#1b68a3",
)
DARK = Shades(
    page="#1f2329",
    stripe="#252a31",
    panel="#292e36",
    field="#333a44",
    line="#3a424d",
    outline="#525c69",
    hover="#38414d",
    chosen="#2c4a66",
    text="#e6e9ed",
    faint="#b4bdc8",
    disabled="#7d8794",
    accent="#7cc0f5",
    primary="#2f6fa3",
)


def is_dark() -> bool:
    """Whether the window is in a dark scheme."""
    return QApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128


def shades() -> Shades:
    """The colours of the scheme in force."""
    return DARK if is_dark() else LIGHT


def accent() -> QColor:
    """The colour of headings, links and icons."""
    return QColor(shades().accent)


def paint_as_page(widget: QWidget) -> None:
    """Give a widget and what it holds the background of a page, not that of a panel."""
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.Window, QColor(shades().page))
    widget.setPalette(palette)
    widget.setAutoFillBackground(True)


def icon(name: str, colour: QColor | None = None) -> QIcon:
    """The Material Design icon of this name, by default in the accent colour."""
    # QtAwesome is slow to load, and the first paint needs no icon.
    from fiabstudio.gui.widgets.icon_font import font_icon

    faded = QApplication.palette().color(QPalette.ColorGroup.Disabled, QPalette.ColorRole.Text)
    return font_icon(name, colour or accent(), faded)


def tint(widget: QWidget, colour: QColor) -> None:
    """Set the colour of a widget's text."""
    palette = widget.palette()
    palette.setColor(QPalette.ColorRole.WindowText, colour)
    palette.setColor(QPalette.ColorRole.Text, colour)
    widget.setPalette(palette)
