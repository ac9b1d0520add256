"""Zooming, sliding and clicking on a figure."""

import math
from datetime import datetime

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QStyle, QStyleOptionComboBox

from fiabstudio.charts.plot import rulers_of
from fiabstudio.gui.analysis.figure_cursor import cursor_text
from fiabstudio.gui.analysis.figure_view import FigureView
from fiabstudio.results.figure import Axis, Curve, Figure, Plot
from fiabstudio.sheets.cells import seconds_of
from tests.journeys.user import LEFT, PLAIN
from tests.toolkit import estimate, example, row


def weibull_paper(user, text_file):
    """The view of four failures on Weibull paper, painted."""
    user.import_file(text_file("time\n500\n20\n90\n1300\n"))
    (view,) = (each for each in user.page.findChildren(FigureView) if each.isVisible())
    user.pick("figure-choice", "paper-weibull")
    view.grab()
    return view


def pixel_of(view, time, probability):
    frame = view.frames[0]
    return QPoint(round(frame.x.pixel(time)), round(frame.y.pixel(probability)))


def drag(view, start, end):
    QTest.mouseMove(view, start)
    QTest.mousePress(view, LEFT, PLAIN, start)
    QTest.mouseMove(view, (start + end) / 2)
    QTest.mouseMove(view, end)
    QTest.mouseRelease(view, LEFT, PLAIN, end)
    view.grab()


def test_a_point_leads_to_its_row_and_the_paper_zooms(user, text_file):
    view = weibull_paper(user, text_file)
    drag(view, pixel_of(view, 40, 0.8), pixel_of(view, 200, 0.2))
    assert view.frames[0].x.shows(90)
    assert not view.frames[0].x.shows(500)

    user.click("magnify-minus-outline")
    view.grab()
    # Benard's median rank of the second failure of four: (2 − 0.3) / (4 + 0.4).
    QTest.mouseClick(view, LEFT, PLAIN, pixel_of(view, 90, 1.7 / 4.4))
    assert user.page.view.currentIndex().data() == "90"


def test_a_drag_with_shift_carries_the_paper_along(user, text_file):
    view, shift = weibull_paper(user, text_file), Qt.KeyboardModifier.ShiftModifier
    start, end = pixel_of(view, 90, 0.5), pixel_of(view, 200, 0.5)
    QTest.mousePress(view, LEFT, shift, start)
    QTest.mouseMove(view, end)
    QTest.mouseRelease(view, LEFT, shift, end)
    view.grab()
    assert view.frames[0].x.pixel(90) == pytest.approx(end.x(), abs=1)


def test_sliding_the_threshold_is_one_undo_step(user):
    user.import_file(example("compressor-printed-intervals.csv"))
    steps = user.window.document.history.count()
    for _ in range(3):
        QTest.keyClick(user.find("figure-slider"), Qt.Key.Key_PageDown)
        user.settle()
    assert (
        estimate(user.result, "weibull3", "threshold") == user.project.studies[2].options.gamma < 0
    )
    assert user.window.document.history.count() == steps + 1


def test_a_point_is_excluded_from_its_plot(user, text_file):
    user.import_file(text_file("time\n10\n20\n9000\n"))
    user.page.view.row_excluded.emit(4)
    assert row(user.result, "comparison", law="exponential")["mttf"] == pytest.approx(15)  # 30 / 2
    assert "1 row was excluded" in user.banners("warning")


def edit(user, view, respond):
    """Double-click above the axes, and answer the dialog."""
    user.will_answer(respond)
    QTest.mouseDClick(view, LEFT, PLAIN, QPoint(5, 5))
    user.settle()
    view.grab()


def test_a_figure_is_edited_dragged_and_restored_by_undo(user, text_file):
    view = weibull_paper(user, text_file)
    tables, steps = user.result.tables, user.window.document.history.count()
    problems = []

    def respond(dialog):
        user.fill("figure-title", "<b>Pump</b>")
        user.fill("y-high", "100")
        dialog.accept()
        problems.append(dialog.isVisible())  # a Weibull paper has no 100 %
        user.fill("y-high", "95")
        user.click("add-x-line")
        user.fill("line-value", "300")
        user.click("add-note")
        user.fill("note-text", "Seal")
        dialog.accept()

    edit(user, view, respond)
    plot = view.figure.plots[0]
    assert (problems, view.figure.title, plot.y.high) == ([True], "<b>Pump</b>", 0.95)
    assert user.result.tables is tables  # no refit

    drag(view, pixel_of(view, 300, 0.02), pixel_of(view, 100, 0.02))
    user.settle()
    view.grab()
    note = view.frames[0].remarks[0]
    drag(view, note.center().toPoint(), note.center().toPoint() + QPoint(40, 30))
    user.settle()
    view.grab()
    moved = view.frames[0].remarks[0].topLeft() - note.topLeft()
    assert (moved.x(), moved.y()) == pytest.approx((40, 30), abs=1)
    assert view.figure.plots[0].lines[0].value == pytest.approx(100, rel=0.02)
    assert (view.zooms, user.window.document.history.count()) == ({}, steps + 3)

    for _ in range(3):
        user.command("undo")
    assert view.figure.unedited is None


def test_the_cursor_reads_the_law_and_a_copy_keeps_the_zoom(user, text_file):
    view = weibull_paper(user, text_file)
    user.click("ray-vertex")
    drag(view, pixel_of(view, view.cursors[0], 0.02), pixel_of(view, 200, 0.02))
    shape, scale = (estimate(user.result, "weibull", name) for name in ("shape", "scale"))
    survived = 100 * math.exp(-((view.cursors[0] / scale) ** shape))
    assert view.cursors[0] == pytest.approx(200, rel=0.02)
    assert f"R = {survived:.3g}" in cursor_text(view.frames[0], view.cursors[0])

    user.click("content-copy")
    whole = user.application.clipboard().image()
    drag(view, pixel_of(view, 15, 0.8), pixel_of(view, 120, 0.2))
    user.click("content-copy")
    assert user.application.clipboard().image() != whole
    assert rulers_of(view.as_shown().plots[0])[0].value_at(1) == pytest.approx(120, rel=0.02)


def test_the_wheel_zooms_plots_of_one_time_axis_together(qtbot):
    view, times = FigureView(), np.array([0.0, 100.0])
    qtbot.addWidget(view)
    plots = [Plot(Axis(x), Axis("y"), (Curve(times, times),)) for x in ("t", "t", "other")]
    view.show_figure(Figure("three", "", "", tuple(plots)))
    view.resize(1200, 300)
    view.show()
    view.grab()
    at, control = view.frames[0].area.center(), Qt.KeyboardModifier.ControlModifier
    turn = (QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, control)
    wheel = QWheelEvent(at, view.mapToGlobal(at), *turn, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(view, wheel)
    view.grab()
    assert [frame.x.shows(5) for frame in view.frames] == [False, False, True]
    assert [frame.y.shows(5) for frame in view.frames] == [False, True, True]


def test_a_period_brushed_on_the_timeline_is_analysed_alone(user, text_file):
    days = "".join(f"P1,2024-{month:02}-15\n" for month in range(1, 13))
    user.import_file(text_file(f"equipment,date\n{days}"), "import-only")
    user.choose("analyses", "log")
    timeline = next(figure for figure in user.result.figures if figure.id == "timeline")
    view = next(each for each in user.page.findChildren(FigureView) if each.isVisible())
    view.show_figure(timeline)
    user.click("calendar-range")
    start, end = (seconds_of(datetime(2024, month, 1, 12)) for month in (3, 10))
    drag(view, pixel_of(view, start, 0), pixel_of(view, end, 0))
    user.click("period-analyse")
    options = user.project.studies[2].options
    since, until = (seconds_of(datetime.fromisoformat(d)) for d in (options.since, options.until))
    assert (since, until) == pytest.approx((start, end), abs=1.5 * 86_400)


def test_parts_are_hidden_a_title_is_drawn_and_a_far_line_comes_into_view(user, text_file):
    view = weibull_paper(user, text_file)
    top = view.frames[0].area.top()

    def respond(dialog):
        user.fill("figure-title", "Pump")
        for part in ("parameters", "shape"):
            user.find(f"show-{part}").click()
        user.click("add-x-line")
        user.fill("line-value", "50000")
        dialog.accept()

    edit(user, view, respond)
    (frame,) = view.frames
    assert (frame.box, frame.plot.shape, frame.x.shows(50_000)) == (None, None, True)
    assert frame.area.top() > top + 15
    assert user.find("figure-choice").currentText() == "Weibull paper"
    user.command("undo")
    view.grab()
    assert view.frames[0].box is not None


def test_the_list_of_figures_has_room_for_its_longest_title(open_window, text_file):
    user = open_window("fr")
    weibull_paper(user, text_file)
    picker, option = user.find("figure-choice"), QStyleOptionComboBox()
    picker.resize(picker.sizeHint())
    picker.initStyleOption(option)
    field = (QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField)
    titles = map(picker.itemText, range(picker.count()))
    longest = max(map(picker.fontMetrics().horizontalAdvance, titles))
    assert picker.style().subControlRect(*field, picker).width() - 2 > longest
