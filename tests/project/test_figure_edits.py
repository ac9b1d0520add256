"""Edits of figures, and other fits laid on a paper."""

import math
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

import fiabstudio as fs
from fiabstudio.analyses.fit import FitOptions
from fiabstudio.charts.figure import paint_figure
from fiabstudio.charts.theme import LIGHT
from fiabstudio.core.model import Link
from fiabstudio.export.images import figure_image, write_image
from fiabstudio.project.document import Project, Study
from fiabstudio.project.evaluator import Evaluator
from fiabstudio.project.figure_edits import AxisEdits, FigureEdits
from fiabstudio.project.storage import open_project, save_project
from fiabstudio.results.figure import Band, Curve, Markers, ReferenceLine, Remark, Rug
from tests.toolkit import codes

PAPER = "paper-weibull"


@pytest.fixture
def project():
    return (
        Project()
        .with_sheet(1, fs.make_sheet({"time (days)": [10, 20, 60]}))
        .with_study(2, Study("Pump", "fit", FitOptions(laws=("weibull",)), 1))
        .with_sheet(3, fs.make_sheet({"time (hours)": [2400, 4800, 14400]}))
        .with_study(4, Study("Fan", "fit", FitOptions(laws=("exponential",)), 3))
    )


def changed(project, **changes):
    return project.with_study(2, replace(project.studies[2], **changes))


def paper(project, evaluator=None):
    figures = (evaluator or Evaluator()).result(project, 2).figures
    return next(figure for figure in figures if figure.id == PAPER)


def annotated(project):
    edits = FigureEdits("Seals", "below", colours=(("weibull", "#aa0000"), ("", 2)))
    own = replace(
        edits.of_plot(paper(project), 0),
        x=AxisEdits("Age in days", low=5.0),
        lines=(ReferenceLine("x", 30.0, "Overhaul"),),
        remarks=(Remark(12.0, 0.9, "New supplier"),),
        box_at=(0.5, 0.5),
    )
    return changed(project, figures={PAPER: edits.with_plot(own)})


def test_edits_are_saved_and_reach_an_image_without_a_refit(project, tmp_path, qapp):
    evaluator, edited = Evaluator(), annotated(project)
    plain = evaluator.result(project, 2)
    assert evaluator.result(edited, 2).tables is plain.tables
    assert evaluator.result(edited, 2) is evaluator.result(edited, 2)

    save_project(edited, tmp_path / "edited.fiab")
    reopened = open_project(tmp_path / "edited.fiab")
    assert reopened.studies[2].figures == edited.studies[2].figures
    write_image(paper(reopened), tmp_path / "paper.svg", "en")
    drawing = (tmp_path / "paper.svg").read_text(encoding="utf-8")
    for text in (">Seals</text>", "Age in days", "Overhaul (30)", "New supplier", "#aa0000"):
        assert text in drawing


def test_black_and_white_leaves_no_colour(project, qapp):
    figure = replace(paper(annotated(project)), monochrome=True)
    image = figure_image(figure, "en")
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4)[:, :3]
    assert np.ptp(pixels, axis=1).max() == 0


def test_what_was_placed_in_days_is_not_drawn_in_hours(project):
    options = replace(project.studies[2].options, unit="hours")
    figure = paper(changed(annotated(project), options=options))
    (plot,) = figure.plots
    assert (figure.title, plot.lines, plot.remarks) == ("Seals", (), ())
    assert "hours" in str(plot.x.label)


def test_another_fit_is_laid_in_the_unit_and_on_the_axes_of_the_paper(project):
    """The fan's mean life is 7200 h, or 300 days; its own paper plots R, and this one F."""
    project = changed(project, figures={PAPER: FigureEdits(overlays=(Link(4),))})
    (plot,) = paper(project).plots
    fan = {type(each): each for each in plot.series if str(each.label).startswith("Fan")}
    assert fan[Curve].formula(np.array([300.0]))[0] == pytest.approx(1 - math.exp(-1))
    assert fan[Markers].x == pytest.approx([100, 200, 600])
    assert fan[Markers].y == pytest.approx(np.array([0.7, 1.7, 2.7]) / 3.4, abs=0.002)  # Benard
    assert (fan[Markers].rows, plot.x.high > 600) == (None, True)
    assert all(each.x.min() > 0 for each in plot.series if isinstance(each, Band))
    assert "fit_not_laid" in codes(Evaluator().result(project.without(4), 2))


def test_a_second_law_of_the_same_data_leaves_the_points_as_they_were(project):
    lives = {"time (days)": [10, 20, 60, 70], "status": ["failure"] * 3 + ["suspension"]}
    project = changed(
        project.with_sheet(1, fs.make_sheet(lives)),
        options=FitOptions(laws=("weibull", "lognormal")),
        figures={PAPER: FigureEdits(overlays=(Link(2, "lognormal"),))},
    )
    (plot,) = paper(project).plots
    marks = [(str(each.label), each.ink) for each in plot.series if isinstance(each, Markers | Rug)]
    assert marks == [("Failures", ""), ("Suspensions", "")]
    assert (plot.fits_of, [ink for ink, _ in plot.fits]) == ("Pump", ["weibull", "lognormal"])


@pytest.mark.parametrize(
    ("law", "expected"),
    [("exponential", "MTTF = 300"), ("lognormal", "In hours:"), ("weibull", None)],
)
def test_the_parameters_of_a_laid_fit_are_in_the_unit_of_the_paper_or_say_theirs(
    project, law, expected
):
    """In days, the fan's lives are ten times the pump's, and so is its η."""
    project = project.with_study(4, replace(project.studies[4], options=FitOptions(laws=(law,))))
    (plot,) = paper(changed(project, figures={PAPER: FigureEdits(overlays=(Link(4),))})).plots
    expected = expected or f"η = {10 * plot.paper.laws[''].scale:.4g}"
    assert expected in map(str, plot.fits[1][1])


def test_several_fits_are_named_beside_the_axes_and_their_bands_are_unshaded(
    project, tmp_path, qapp
):
    edits = FigureEdits(overlays=(Link(4),), labels=(("Fan · Exponential", "Spare"),))
    figure = paper(changed(project, figures={PAPER: edits}))
    write_image(figure, tmp_path / "paper.svg", "en")
    drawing = (tmp_path / "paper.svg").read_text(encoding="utf-8")
    assert (drawing.count(">Pump · Weibull<"), drawing.count(">Spare<")) == (1, 1)
    assert 'fill-opacity="0.1' not in drawing

    image = QImage(640, 430, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        (frame,) = paint_figure(painter, QRectF(image.rect()), figure, "en", LIGHT)
    assert (frame.box, frame.area.right() < 490) == (None, True)


def test_hidden_parts_are_saved_and_left_out(project, tmp_path):
    edits = FigureEdits(hidden=("bands", "parameters", "shape", "guides"))
    save_project(changed(project, figures={PAPER: edits}), tmp_path / "bare.fiab")
    (plot,) = paper(open_project(tmp_path / "bare.fiab")).plots
    assert [type(each) for each in plot.series] == [Curve, Markers]
    assert (plot.box, plot.shape, plot.guides) == ((), None, ())


def test_edits_of_the_axis_that_did_not_change_stay_and_the_latest_hold(project):
    def in_unit(unit, edits):
        options = replace(project.studies[2].options, unit=unit)
        return paper(changed(project, options=options, figures={PAPER: edits}))

    edits, b10 = FigureEdits(), ReferenceLine("y", 0.1, "B10")
    days, hours = in_unit("days", edits), in_unit("hours", edits)
    overhaul = ReferenceLine("x", 30.0)
    edits = edits.with_plot(replace(edits.of_plot(days, 0), lines=(overhaul, b10)))
    assert in_unit("hours", edits).plots[0].lines == (b10,)
    assert (edits.has_set_aside(hours, 0), edits.has_set_aside(days, 0)) == (True, False)

    edits = edits.with_plot(replace(edits.of_plot(hours, 0), lines=()))
    assert in_unit("hours", edits).plots[0].lines == ()
    assert in_unit("days", edits).plots[0].lines == (overhaul,)


def test_a_fitted_line_runs_to_the_ends_given_to_its_axis(project):
    edits = FigureEdits()
    edits = edits.with_plot(replace(edits.of_plot(paper(project), 0), x=AxisEdits("", 0.01, 5000)))
    (plot,) = paper(changed(project, figures={PAPER: edits})).plots
    (line,), law = (each for each in plot.series if isinstance(each, Curve)), plot.paper.laws[""]
    assert line.x[[0, -1]] == pytest.approx([0.01, 5000])
    assert line.y[0] == pytest.approx((0.01 / law.scale) ** law.shape, rel=1e-3)
