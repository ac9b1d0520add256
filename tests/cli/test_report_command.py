"""Rebuilding a project's report from the command line."""

import pytest
from pytest import approx

import fiabstudio as fs
from fiabstudio.analyses.fit.options import FitOptions
from fiabstudio.project.document import Project, Study
from fiabstudio.project.storage import save_project
from tests.cli.workbooks import numbers_in


@pytest.fixture
def project_file(tmp_path, text_file):
    sheet = fs.read_sheet(text_file("time\n10\n20\n60\n"))
    study = Study("Pumps", "fit", FitOptions(laws=("exponential",)), sheet=1)
    save_project(Project().with_sheet(1, sheet).with_study(2, study), tmp_path / "a.fiab")
    return tmp_path / "a.fiab"


def test_reloading_follows_the_file_and_leaves_the_project(run, project_file, text_file, tmp_path):
    """The MTTF is the mean of the times: 30 as saved, and 370 in the new file."""
    text_file("time\n110\n300\n700\n")
    before, workbook = project_file.read_bytes(), tmp_path / "out.xlsx"

    assert run("report", project_file, "--xlsx", workbook).printed.startswith("Pumps\n  ")
    assert approx(30) in numbers_in(workbook)
    assert run("report", project_file, "--reload", "--xlsx", workbook).status == 0
    assert approx(370) in numbers_in(workbook)
    assert project_file.read_bytes() == before


@pytest.mark.parametrize("name", ["a.fiab", "data.csv"])
def test_neither_the_project_nor_its_data_is_overwritten(run, project_file, tmp_path, name):
    assert "holds the data" in run("report", project_file, "--xlsx", tmp_path / name).error


@pytest.mark.parametrize("place", ["data.csv", "elsewhere/data.csv"])
def test_data_that_moved_with_the_project_are_not_overwritten(run, project_file, tmp_path, place):
    (moved := tmp_path / "moved" / place).parent.mkdir(parents=True)
    (tmp_path / "data.csv").rename(moved)
    project_file = project_file.rename(tmp_path / "moved" / "a.fiab")
    assert "holds the data" in run("report", project_file, "--reload", "--xlsx", moved).error
