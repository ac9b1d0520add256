"""Diagrams that multiply each other. Each level uses the one below twice: 2^levels blocks."""

import pytest

import fiabstudio as fs
from fiabstudio.core.model import Link
from fiabstudio.core.systems import nesting
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.export.project_report import report_of
from fiabstudio.project.evaluator import Evaluator, inline_sub_diagrams
from fiabstudio.support.progress import Context
from tests.nested_diagrams import doubling, nested


def test_doubling_is_refused_without_being_written_out():
    with pytest.raises(fs.InputError, match="more than 50,000 blocks"):
        Evaluator().result(doubling(40), 40)


def test_a_report_is_refused_before_its_smaller_diagrams_are_solved():
    with pytest.raises(fs.InputError, match=r"In “D15”.*too large"):
        report_of(doubling(40), None, "en", Context())


def test_the_size_is_that_of_the_flat_diagram(monkeypatch):
    project = doubling(5)
    size = len(flatten(inline_sub_diagrams(project, 5)).blocks)
    monkeypatch.setattr(nesting, "MOST_BLOCKS", size)
    nesting.check_size(project.diagrams[5], project.diagrams)
    monkeypatch.setattr(nesting, "MOST_BLOCKS", size - 1)
    with pytest.raises(fs.InputError, match="too large"):
        nesting.check_size(project.diagrams[5], project.diagrams)


def test_a_chain_has_a_greatest_depth():
    for blocks in (
        lambda key: [Block("a", diagram=key - 1)],
        lambda key: [Block("a", Link(key - 1))],
    ):
        project = nested(52, blocks)
        assert inline_sub_diagrams(project, 51).blocks
        with pytest.raises(fs.InputError, match="more than 50 levels"):
            Evaluator().result(project, 52)


def test_laws_linked_to_diagrams_multiply_too():
    project = nested(30, lambda key: [Block(f"{i}", Link(max(1, key - i))) for i in (1, 2)])
    assert Evaluator().result(project, 4).conclusions
    with pytest.raises(fs.InputError, match="laws linked to other diagrams"):
        Evaluator().result(project, 30)


def test_many_diagrams_linked_once_each_are_a_plant():
    others = {key: Diagram((Block("a", Link(0)),)) for key in range(1, 600)} | {0: Diagram()}
    plant = Diagram(tuple(Block(f"{key}", Link(key)) for key in range(1, 600)))
    assert nesting.check_size(plant, others) is None
