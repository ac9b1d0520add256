"""A repaired system: two pumps in parallel (MTBF 1,000 h, MTTR 10 h), then a valve (5,000, 24)."""

import re

import pytest

import fiabstudio as fs
from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.core.model import TypedLaw
from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram
from fiabstudio.export.selection import exhibit_key, printed_exhibits
from fiabstudio.project.document import Project, Study
from fiabstudio.project.evaluator import Evaluator

PUMP_DOWN, VALVE_UP = 10 / 1010, 5000 / 5024
# It stops when one pump fails while the other is down, or when the valve fails while a pump runs.
FREQUENCY = 2 * PUMP_DOWN * VALVE_UP / 1010 + (1 - PUMP_DOWN**2) / 5024


def station(law_unit="hours", repaired=True, **options):
    def block(name, *means):
        life, repair = (TypedLaw("exponential", (("rate", 1 / m),), law_unit) for m in means)
        return Block(name, life, repair=repair if repaired else None)

    blocks = (block("A", 1000, 10), block("B", 1000, 10), block("V", 5000, 24))
    links = ((ENTRY, "A"), (ENTRY, "B"), ("A", "V"), ("B", "V"), ("V", EXIT))
    study = Study("S", "system", SystemOptions(**options), diagram=Diagram(blocks, links))
    return Evaluator().result(Project().with_study(1, study), 1)


def labels(result):
    texts = [
        f"{figure.label}, no repair" if str(figure.detail) == "with no repair" else figure.label
        for figure in result.key_figures
    ]
    tables = [table for table in result.tables if len(table)]
    texts += [each.title for each in (*tables, *result.figures)]
    texts += [field.heading for table in tables for field in table.shown_fields]
    return [str(text) for text in texts]


@pytest.mark.parametrize(
    ("options", "hours", "tolerance"),
    [({}, 1, 1e-9), ({"unit": "days"}, 24, 1e-9), ({"simulate": True}, 1, 0.05)],
)
def test_the_key_figures_are_those_with_repair(options, hours, tolerance):
    result = station(**options)
    ids = [figure.id for figure in result.key_figures]
    assert ids[:4] == ["availability", "stoppages_per_year", "downtime_per_year", "mtbf"]
    summary = result.table("summary")
    assert summary.value(0, "mtbf") * hours == pytest.approx(1 / FREQUENCY, rel=tolerance)
    assert summary.value(0, "stoppages_per_year") == pytest.approx(8760 * FREQUENCY, rel=tolerance)
    assert re.search(r"stoppages and .* down a year, MTBF", str(result.conclusions[0]))


@pytest.mark.parametrize("unit", ["", "km"])
def test_stoppages_are_not_counted_by_the_year_without_a_unit_of_time(unit):
    ids = {figure.id for figure in station(unit).key_figures}
    assert ids & {"mtbf", "stoppages_per_year"} == {"mtbf"}


def test_the_short_report_draws_the_downtime_and_not_the_life_without_repair():
    printed = set(map(exhibit_key, printed_exhibits(station(), {}, full=False)))
    assert printed & {"figure:downtime", "figure:overview"} == {"figure:downtime"}


def test_what_ignores_repair_says_so_only_where_there_is_repair():
    shown = labels(station(at=(500,)))
    for start in ("Reliability at", "R(t)", "F(t)", "MTTF", "B10", "B-lives", "All ", "Importance"):
        matching = [label for label in shown if label.startswith(start)]
        assert matching
        assert all(label.endswith(", no repair") for label in matching)
    assert {"A(t)", "Availability"} <= set(shown)
    assert not any("no repair" in label for label in labels(station(repaired=False)))


def test_the_short_report_draws_each_sub_diagram():
    pump = {"id": "P", "life": {"law": "exponential", "rate": 0.001}}
    inner = {"blocks": [pump], "links": [["entry", "P"], ["P", "exit"]]}
    links = [["entry", "Pumping"], ["Pumping", "exit"]]
    result = fs.analyse("system", {"blocks": [{"id": "Pumping", "diagram": inner}], "links": links})
    titles = [str(each.title) for each in printed_exhibits(result, {}, full=False)]
    assert "Sub-diagram “Pumping”" in titles
