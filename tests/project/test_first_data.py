"""The example and the blank sheet that an analysis without data offers."""

import pytest

from fiabstudio.analyses import ANALYSIS_IDS, load_analysis
from fiabstudio.project.document import Project, Study
from fiabstudio.project.evaluator import Evaluator
from fiabstudio.project.examples import example_for
from fiabstudio.project.first_data import awaits_data, blank_sheet_for, with_example
from fiabstudio.sheets.kinds import kind_of

STUDIES = [Study("A", name, load_analysis(name).options()) for name in ANALYSIS_IDS]


@pytest.mark.parametrize("study", [*filter(awaits_data, STUDIES)], ids=lambda study: study.analysis)
def test_each_offers_columns_that_it_reads(study):
    analysis, sheet = load_analysis(study.analysis), blank_sheet_for(study.analysis, "fr")
    assert analysis.table in ("", kind_of(sheet).id)
    assert not analysis.roles or set(sheet.roles) <= set(analysis.roles)


@pytest.mark.parametrize(
    "study", [s for s in STUDIES if s.analysis not in ("system", "tree")], ids=lambda s: s.analysis
)
def test_each_offers_an_example_that_runs(study):
    # An id other than the example's own, so that a link left as it was would break.
    project = with_example(Project().with_study(7, study), 7, example_for(study.analysis), "en")
    assert not awaits_data(project.studies[7])
    assert Evaluator().result(project, 7).tables
