"""Files of every format ever released open whole. The samples are never rewritten."""

from pathlib import Path

import pytest

from fiabstudio.core.model import TypedLaw
from fiabstudio.project.evaluator import Evaluator
from fiabstudio.project.library import Part, load_library
from fiabstudio.project.outline import Entry
from fiabstudio.project.storage import open_project
from tests.support import estimate, row

FORMATS = Path(__file__).with_name("formats")


def test_project_format_1():
    project, evaluator = open_project(FORMATS / "1.fiab"), Evaluator()
    results = {study.name: evaluator.result(project, key) for key, study in project.studies.items()}
    assert len(results) == 16
    assert estimate(results["fit"], "exponential", "rate") == pytest.approx(3 / 100)
    assert row(results["log"], "equipment", equipment="007")["mttr"] == pytest.approx(1)
    assert row(results["Plant"], "summary")["mttf"] == pytest.approx(0.9 * 2 * 100 / 3)
    assert (project.sheets[1].columns[0].cells[4], project.sheets[1].source.name) == (
        "oops",
        "essais.csv",
    )
    report = project.report
    assert report.parts == ("À lire", Entry(3, {"table:percentiles": False}), Entry(18))
    assert (report.title, report.paper, report.language, report.logo[1:4]) == (
        "Bilan",
        "Letter",
        "fr",
        b"PNG",
    )


def test_library_format_1():
    law = TypedLaw("exponential", (("rate", 5e-7),), "hours")
    assert load_library(FORMATS / "library-1.json") == [Part("Relais", law, 2.0, "Essai")]
