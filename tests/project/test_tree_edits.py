import pytest

from fiabstudio.core.model import TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind, HouseEvent
from fiabstudio.project import tree_edits as edits
from fiabstudio.project.tree_edits import TOP, Seat
from fiabstudio.support.errors import InputError

# Two trains, which share their power.
TREE = FaultTree(
    "Top",
    (
        Gate("Top", GateKind.AND, ("Train 1", "Train 2")),
        Gate("Train 1", inputs=("P1", "Power")),
        Gate("Train 2", inputs=("P2", "Power")),
    ),
    (BasicEvent("P1", 0.1), BasicEvent("P2", 0.2), BasicEvent("Power", 0.01)),
)


def test_deleting_a_branch_keeps_what_another_uses():
    tree = edits.remove(TREE, Seat("Top", 0))
    assert set(tree.by_name) == {"Top", "Train 2", "P2", "Power"}
    assert edits.remove(tree, TOP).top == "Train 2"
    with pytest.raises(InputError, match="stays at the top"):
        edits.remove(TREE, TOP)


def test_a_copied_train_has_its_own_pump_and_the_same_power():
    tree = edits.paste(TREE, Seat("Top", 2), edits.copy(TREE, Seat("Top", 0)))
    assert tree.inputs_of("Top") == ("Train 1", "Train 2", "Train 3")
    assert tree.inputs_of("Train 3") == ("P3", "Power")
    assert tree.by_name["P3"] == BasicEvent("P3", 0.1)


def test_cutting_and_pasting_gives_the_same_tree():
    seat = Seat("Top", 0)
    tree = edits.paste(edits.remove(TREE, seat), seat, edits.copy(TREE, seat))
    assert tree.by_name == TREE.by_name


def test_a_shared_gate_is_pasted_as_it_is_now():
    branch = edits.copy(TREE, Seat("Top", 0))._replace(shared=frozenset(TREE.by_name))
    tree = edits.paste(edits.remove(TREE, Seat("Train 1", 0)), Seat("Train 2", 0), branch)
    assert tree.inputs_of("Train 2")[0] == "Train 1"
    assert "P1" not in tree.by_name


def test_a_copied_law_keeps_the_unit_of_its_tree():
    event = BasicEvent("A", life=TypedLaw("exponential", (("rate", 2.0),)))
    source = FaultTree("T", (Gate("T", inputs=("A",)),), (event,), unit="years")
    tree = edits.paste(TREE, Seat("Top", 0), edits.copy(source, Seat("T", 0)))
    assert tree.by_name["A"].life.unit == "years"


def test_moving_to_the_right_lands_before_the_target():
    tree, seat = edits.move(TREE, Seat("Top", 0), Seat("Top", 2))
    assert (tree.inputs_of("Top"), seat) == (("Train 2", "Train 1"), Seat("Top", 1))


def test_renaming_follows_every_use_and_only_a_blank_event_may_take_a_used_name():
    tree = edits.rename(TREE, Seat("Train 1", 1), " Mains  supply ")
    assert tree.inputs_of("Train 2") == ("P2", "Mains supply")

    tree = edits.rename(edits.add(TREE, Seat("Top", 0), BasicEvent("E1")), Seat("Top", 0), "power")
    assert tree.inputs_of("Top")[0] == "Power"
    assert "E1" not in tree.by_name


def test_a_gate_above_the_top_is_the_new_top():
    tree = edits.gate_above(TREE, TOP, "G1")
    assert (tree.top, tree.inputs_of("G1")) == ("G1", ("Top",))


@pytest.mark.parametrize(
    ("edit", "reason"),
    [
        (lambda: edits.move(TREE, Seat("Top", 0), Seat("P1", 0)), "own causes"),
        (lambda: edits.repeat(TREE, Seat("Train 1", 0), "Top"), "own causes"),
        (lambda: edits.repeat(TREE, Seat("Train 1", 0), "Power"), "already under"),
        (lambda: edits.rename(TREE, Seat("Train 1", 0), "P2"), "exists already"),
        (lambda: edits.rename(TREE, TOP, " "), "needs a name"),
        (lambda: edits.with_node(TREE, HouseEvent("Train 1")), "has causes"),
        (lambda: edits.add(TREE, TOP, BasicEvent("X")), "one top"),
    ],
)
def test_an_edit_that_would_break_the_tree_is_refused(edit, reason):
    with pytest.raises(InputError, match=reason):
        edit()
