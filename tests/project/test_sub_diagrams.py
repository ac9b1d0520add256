"""Grouping must leave the system as it was. The reference is a search through every state."""

import random
from dataclasses import replace
from itertools import pairwise, product

import pytest

from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.charts.diagram.layout import with_positions
from fiabstudio.core.model import TypedLaw
from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.project import sub_diagrams, ungrouping
from fiabstudio.project.diagram_edits import with_blocks
from fiabstudio.project.document import Project, Study
from fiabstudio.project.evaluator import Evaluator
from fiabstudio.support.errors import InputError
from tools.sample_diagrams import bridge, exponential, vote


def works(flat, working):
    passing = {ENTRY}
    for _ in flat.blocks:
        for block in flat.blocks:
            inputs = sum(a in passing and b == block.id for a, b in flat.links)
            is_up = block.is_node or block.original_id.removeprefix("G/") in working
            if is_up and inputs >= block.needs:
                passing.add(block.id)
    return any(a in passing and b == EXIT for a, b in flat.links)


def random_diagram(rng):
    blocks = [Block(name, reliability=0.9, needs=rng.choice((1, 1, 1, 2))) for name in "ABCD"]
    blocks.append(rng.choice((Block("E", same_as="A"), Block("E", needs=2), Block("E"))))
    links = [
        (a, b)
        for a, b in product([ENTRY, *"ABCDE"], [*"ABCDE", EXIT])
        if a != b and rng.random() < (0.6 if a == ENTRY else 0.3) and (a, b) != (ENTRY, EXIT)
    ]
    return with_positions(Diagram(tuple(blocks), tuple(links)))


def test_a_grouping_that_is_accepted_changes_no_state_of_the_system():
    rng, telling = random.Random(1), 0
    states = [
        {n for n, up in zip("ABCD", ups, strict=True) if up} for ups in product((0, 1), repeat=4)
    ]
    for _ in range(1000):
        diagram = random_diagram(rng)
        try:
            outer, inner = sub_diagrams.group(
                diagram, rng.sample("ABCDE", rng.randint(2, 4)), "G", 2
            )
        except InputError:
            continue
        blocks = tuple(replace(b, diagram=inner) if b.id == "G" else b for b in outer.blocks)
        flat = flatten(replace(outer, blocks=blocks))
        before = [works(diagram, state) for state in states]
        assert [works(flat, state) for state in states] == before
        telling += len(set(before)) == 2
    assert telling > 40


def test_ungrouping_changes_no_state_of_the_system():
    rng, telling, junctions = random.Random(2), 0, 0
    for _ in range(150):
        outer, inner = random_diagram(rng), random_diagram(rng)
        group = Block("B", diagram=inner, needs=outer.by_id["B"].needs)
        outer = with_blocks(outer, [group])
        whole, names = ungrouping.ungroup(outer, "B", inner)
        assert whole.positions.keys() == {ENTRY, EXIT, *whole.by_id}
        junctions += len(whole.blocks) > 9
        flat, seen = flatten(outer), set()
        for _ in range(20):
            kept, moved = (
                rng.sample("ACD", rng.randint(1, 3)),
                rng.sample("ABCD", rng.randint(1, 4)),
            )
            before = works(flat, {*kept, *(f"B/{name}" for name in moved)})
            assert works(whole, {*kept, *map(names.get, moved)}) == before
            seen.add(before)
        telling += len(seen) == 2
    assert telling > 30
    assert junctions > 10


def test_ungrouping_keeps_units_pivots_and_a_diagram_used_elsewhere():
    pump = Block("P", TypedLaw("exponential", (("rate", 0.01),)))
    inner = with_positions(Diagram((pump,), tuple(pairwise((ENTRY, "P", EXIT))), unit="days"))
    links = tuple(pairwise((ENTRY, "P", "G", "H", EXIT)))
    blocks = (pump, Block("G", diagram=2), Block("H", diagram=2))
    outer = with_positions(Diagram(blocks, links, unit="hours"))
    project = Project().with_study(
        1, Study("S", "system", SystemOptions(pivots=("H/P",)), diagram=outer)
    )
    project = project.with_study(2, Study("G", "system", SystemOptions(), diagram=inner))
    for name, is_kept in (("G", True), ("H", False)):
        ungrouped = ungrouping.ungroup(project.diagrams[1], name, inner)
        project = ungrouping.with_ungrouped(project, 1, name, ungrouped)
        assert (2 in project) == is_kept
        mttf = Evaluator().result(project, 1).table("summary").value(0, "mttf")
        assert mttf == pytest.approx(1 / (0.01 + 2 * 0.01 / 24))
    assert project.studies[1].options.pivots == ("P 3",)


def test_a_mirrored_sub_diagram_is_not_ungrouped():
    inner = with_positions(Diagram.from_dict(bridge(exponential(1))))
    outer = with_positions(Diagram((Block("G", diagram=inner), Block("M", same_as="G"))))
    with pytest.raises(InputError, match="“M” is a mirror"):
        ungrouping.ungroup(outer, "G", inner)


def grouped_results(diagram, names, **options):
    diagram = with_positions(diagram)
    before = Project().with_study(
        1, Study("S", "system", SystemOptions(**options), diagram=diagram)
    )
    after = sub_diagrams.with_sub_diagram(
        before, 1, "G", sub_diagrams.group(diagram, names, "G", 2)
    )
    return [Evaluator().result(project, 1) for project in (before, after)]


def test_the_pivot_follows_its_block_into_the_group():
    diagram = Diagram.from_dict(bridge(exponential(0.01)))
    before, after = grouped_results(diagram, "12345", pivots=("1",))
    assert after.table("factorisation").value(0, "pivot") == "G/1"
    mttf = before.table("summary").value(0, "mttf")
    assert after.table("summary").value(0, "mttf") == pytest.approx(mttf)


def test_the_results_keep_their_unit():
    hours, days = (TypedLaw("exponential", (("rate", 0.01),), unit) for unit in ("hours", "days"))
    blocks = (Block("A", reliability=0.9), Block("B", hours), Block("C", days))
    diagram = Diagram(blocks, tuple(pairwise((ENTRY, *"ACB", EXIT))))
    assert [result.unit for result in grouped_results(diagram, "AC")] == ["hours", "hours"]


def test_each_refusal_gives_its_reason():
    def reason(diagram, names):
        with pytest.raises(InputError) as refusal:
            sub_diagrams.group(with_positions(diagram), names, "G", 2)
        return str(refusal.value.message)

    assert "would add a path from" in reason(Diagram.from_dict(bridge(exponential(1))), "12")
    voting = Diagram.from_dict(vote(2, [exponential(1)] * 3))
    assert "the vote" in reason(voting, [b.id for b in voting.blocks if b.is_component])
    blocks = (Block("A", reliability=0.9), Block("B", reliability=0.9), Block("C", same_as="A"))
    mirrored = Diagram(blocks, tuple(pairwise((ENTRY, *"ABC", EXIT))))
    assert "“C” is a mirror of “A”" in reason(mirrored, "AB")


def test_only_connected_components_can_be_pivots():
    blocks = (Block("A", reliability=0.9), Block("J"), Block("Loose", reliability=0.9))
    diagram = Diagram(blocks, tuple(pairwise((ENTRY, *"AJ", EXIT))))
    project = Project().with_study(1, Study("S", "system", SystemOptions(), diagram=diagram))
    assert sub_diagrams.possible_pivots(project, 1) == ["A"]
