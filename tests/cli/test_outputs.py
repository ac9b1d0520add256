"""The files that the command writes."""

import re

import pytest
from pytest import approx

import fiabstudio as fs
from tests.cli.workbooks import numbers_in
from tests.toolkit import COMPRESSORS


def test_a_missing_file_or_folder_is_named(run, tmp_path):
    assert "absent.csv” does not exist" in run("fit", tmp_path / "absent.csv").error
    assert (
        "could not be written"
        in run("fit", COMPRESSORS, "--csv", tmp_path / "no" / "out.csv").error
    )


def test_the_data_file_is_never_overwritten(run, text_file):
    path = text_file("time\n1\n2\n")
    assert run("fit", path, "--csv", path).status == 2
    assert path.read_text() == "time\n1\n2\n"


def test_every_file_asked_for_is_written(run, text_file, tmp_path):
    """The exponential MTTF is the mean of the times, 370."""
    data, workbook, csv = (
        text_file("time\n110\n300\n700\n"),
        tmp_path / "a.xlsx",
        tmp_path / "a.csv",
    )
    assert run("fit", data, "--law", "exponential", "--xlsx", workbook, "--csv", csv).status == 0
    assert approx(370) in numbers_in(workbook)
    numbers = re.findall(r"\d+(?:\.\d+)?", csv.read_text("utf-8"))
    assert approx(370) in list(map(float, numbers))


def test_two_outputs_cannot_share_a_name(run, text_file, tmp_path):
    words = ("--xlsx", tmp_path / "out", "--csv", tmp_path / "." / "OUT")
    assert "two outputs" in run("fit", text_file("time\n1\n2\n"), *words).error
    assert not (tmp_path / "out").exists()


def test_a_file_named_by_an_option_is_an_input_too(run, text_file, tmp_path):
    (profile := tmp_path / "steps.csv").write_bytes(b"start,stress\n0,10\n")
    words = ("alt", text_file("time\n1\n2\n"), "--profile", profile, "--csv", profile)
    assert "holds the data" in run(*words).error


def test_the_python_function_spares_the_data_too(text_file):
    path = text_file("time\n1\n2\n")
    with pytest.raises(fs.InputError, match="holds the data"):
        fs.save(fs.analyse("fit", path), path)
