"""Common causes, shared loads and crews follow the blocks through every edit."""

from dataclasses import replace

import pytest

from fiabstudio.charts.diagram.layout import with_positions
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.project import diagram_edits as edits
from fiabstudio.project.group_edits import with_common_cause
from fiabstudio.project.sub_diagrams import group
from fiabstudio.project.ungrouping import ungroup
from fiabstudio.support.errors import InputError
from tests.core.systems.dependence.plants import long_run, repaired
from tools.sample_diagrams import series

PAIR = ("B0", "B1")
PLANT = with_positions(
    Diagram.from_dict(
        series([repaired(1, 9, spares=1, switch=0.9), repaired(1, 9), repaired(2, 5)])
        | {"common_causes": [{"blocks": PAIR, "beta": 0.1}], "crews": 1}
        | {"shared_loads": [{"blocks": PAIR, "factors": [1, 2]}]}
    )
)


def members(diagram):
    return [each.blocks for each in (*diagram.common_causes, *diagram.shared_loads)]


def test_renaming_deleting_and_changing_kind():
    assert members(edits.rename(PLANT, "B0", "P")) == [("P", "B1")] * 2
    assert members(edits.without(PLANT, ["B2"])) == [PAIR] * 2
    assert members(edits.without(PLANT, ["B1"])) == []
    assert members(edits.with_blocks(PLANT, [Block("B1", reliability=0.9)])) == []
    mirrored = edits.with_blocks(PLANT, [Block("B2", same_as="B1")])
    assert members(edits.without(mirrored, ["B1"])) == [("B0", "B2")] * 2


def test_a_setting_goes_with_what_it_rests_on():
    changed = edits.with_blocks(PLANT, [replace(PLANT.by_id["B0"], spares=0)])
    assert changed.by_id["B0"].switch == 1


def test_a_copy_has_groups_of_its_own():
    pasted, names = edits.add_fragment(PLANT, edits.fragment_of(PLANT, PAIR), (0, 300))
    assert members(pasted) == [PAIR, tuple(names)] * 2
    assert members(edits.fragment_of(PLANT, ["B1", "B2"])) == []


def test_a_new_group_takes_its_blocks_from_the_old():
    assert with_common_cause(PLANT, ["B1"], 0.2).common_causes == ((PAIR, 0.2),)
    assert with_common_cause(PLANT, ["B1", "B2"], 0.2).common_causes == ((("B1", "B2"), 0.2),)
    assert with_common_cause(PLANT, PAIR, None).common_causes == ()


def test_grouping_and_ungrouping_leave_the_system_as_it_was():
    outer, inner = group(PLANT, PAIR, "S", 7)
    nested = edits.with_blocks(outer, [Block("S", diagram=inner)])
    back = ungroup(outer, "S", with_positions(inner)).diagram
    before = long_run(PLANT.to_dict()).unavailability
    for diagram in (nested, back):
        assert long_run(diagram.to_dict()).unavailability == pytest.approx(before)

    with pytest.raises(InputError, match="share a cause or a load"):
        group(PLANT, ["B1", "B2"], "S", 7)
    with pytest.raises(InputError, match="crews of its own"):
        ungroup(outer, "S", replace(with_positions(inner), crews=1))
