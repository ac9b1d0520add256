import qtawesome
from PySide6.QtGui import QColor

from fiabstudio.gui.widgets import icon_font
from fiabstudio.gui.widgets.colours import icon


def test_an_icon_is_drawn_without_installing_any_font(qapp, monkeypatch):
    installed = []

    def install(self, folder, system_wide=False):
        installed.append(folder)
        return folder

    # QtAwesome calls this on every system, though it copies and registers only on Windows.
    monkeypatch.setattr(qtawesome.IconicFont, "_install_fonts", install)
    icon_font._font_of.cache_clear()

    image = icon("square", QColor("red")).pixmap(32, 32).toImage()
    assert image.pixelColor(image.rect().center()) == QColor("red")
    assert installed == []

    # Left to itself, it does install them: this test is watching the right place.
    qtawesome.IconicFont(("mdi6", *(file.name for file in icon_font.ICON_FILES)))
    assert installed
