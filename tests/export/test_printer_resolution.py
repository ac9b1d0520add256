"""Printers whose dots are not square, such as those of 600 × 1200 to the inch."""

from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPdfWriter
from pytest import approx

from fiabstudio.export.blank_papers import blank_paper
from fiabstudio.export.pages.printing import Pages, print_report


class TallDots(QPdfWriter):
    """A device with half as many dots to the inch downwards as across, hence half the rows."""

    def logicalDpiY(self):
        return super().logicalDpiY() // 2

    def height(self):
        return super().height() // 2


def test_each_axis_is_scaled_by_its_own_resolution(tmp_path, monkeypatch):
    painted = []

    def note(pages, painter, number):
        size = pages.size.toTuple()
        painted.append((size, painter.transform().map(*size)))

    monkeypatch.setattr(Pages, "paint", note)
    device = TallDots(str(tmp_path / "a.pdf"))
    device.setPageMargins(QMarginsF())
    print_report(blank_paper("weibull", "en"), device)

    ((pixels, dots),) = painted
    assert pixels == approx((210 / 25.4 * 96, 297 / 25.4 * 96), abs=1)  # A4
    assert dots == approx((device.width(), device.height()))
