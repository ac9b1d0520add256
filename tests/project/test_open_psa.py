"""Reading and writing fault trees as Open-PSA XML."""

import math
import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from pytest import approx

import fiabstudio as fs
from fiabstudio.core.model import TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind, HouseEvent
from fiabstudio.project.open_psa import read_tree, write_tree
from fiabstudio.project.open_psa_reading import parse_tree
from fiabstudio.project.open_psa_writing import format_tree
from fiabstudio.support.errors import InputError
from tests.core.trees.random_trees import probability_of, random_tree, top_states

needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")
A, B = '<basic-event name="a"/>', '<event name="b"/>'
TIME = "<system-mission-time/>"


def number(value):
    return f'<float value="{value}"/>'


def model(formula=A, a='<float value="0.1"/>', more=""):
    return f"""<opsa-mef><define-fault-tree name="t">
        <define-gate name="top">{formula}</define-gate>
        <define-basic-event name="a">{a}</define-basic-event>
        <define-basic-event name="b">{number(0.2)}</define-basic-event>{more}
        </define-fault-tree></opsa-mef>""".encode()


def probability(tree, **options):
    return fs.analyse("tree", tree, **options).table("summary").value(0, "probability")


def by_scram(path, *flags):
    command = ["scram", "--bdd", "--probability", "true", *flags, path]
    report = subprocess.run(command, capture_output=True, check=True).stdout
    return float(ElementTree.fromstring(report).find(".//sum-of-products").get("probability"))


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (f"<and>{A}<not>{B}</not></and>", 0.1 * 0.8),
        (f"<nand>{A}{B}</nand>", 1 - 0.02),
        (f"<nor>{A}{B}</nor>", 0.9 * 0.8),
        (f"<xor>{A}{B}</xor>", 0.1 * 0.8 + 0.9 * 0.2),
        (f'<atleast min="2">{A}{B}<constant value="true"/></atleast>', 1 - 0.9 * 0.8),
        (f"<or>{A}{A}</or>", 0.1),
    ],
)
def test_formulas(formula, expected):
    assert probability(parse_tree(model(formula))) == approx(expected)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (f'<exponential><parameter name="rate"/>{TIME}</exponential>', 1 - math.exp(-0.2)),
        (f'<exponential><parameter name="rate"/>{number(50)}</exponential>', 1 - math.exp(-0.1)),
        (f"<Weibull>{number(160)}{number(2)}{number(20)}{TIME}</Weibull>", 1 - math.exp(-0.25)),
        (f'<sub><int value="1"/><div>{number(3)}{number(4)}</div></sub>', 0.25),
    ],
)
def test_expressions(expression, expected):
    rate = f'<define-parameter name="rate"><mul>{number(2)}{number(1e-3)}</mul></define-parameter>'
    assert probability(parse_tree(model(a=expression, more=rate)), at=[100]) == approx(expected)


def test_a_private_name_hides_a_public_one_only_in_its_component():
    component = f"""<define-component name="c" role="private">
        <define-gate name="g">{A}</define-gate>
        <define-basic-event name="a">{number(0.5)}</define-basic-event></define-component>"""
    tree = parse_tree(model(f'<and>{A}<gate name="c.g"/></and>', more=component))
    assert probability(tree) == approx(0.1 * 0.5)


def test_a_second_top_and_an_event_defined_elsewhere_are_kept_and_said():
    other = f'<define-gate name="other">{B}</define-gate>'
    result = fs.analyse("tree", parse_tree(model(f'<or>{A}<event name="z"/></or>', more=other)))
    assert "Give a probability or a law to “z”" in str(result.conclusions[0])
    assert [note.text for note in result.warnings] == [
        "Not under the top event, and so left out: other."
    ]


CIRCLE = '<define-parameter name="p"><parameter name="p"/></define-parameter>'
IN_FIT = f'<define-parameter name="p" unit="fit">{number(0.5)}</define-parameter>'


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (model(more='<define-CCF-group name="c"/>'), "“define-CCF-group” is not supported"),
        (b'<opsa-mef><include file="other.xml"/></opsa-mef>', "“include” is not supported"),
        (model(f"<imply>{A}{B}</imply>"), "“top”.*“imply” is not supported"),
        (model(f"<xor>{A}{B}{A}</xor>"), "“xor”.*operands: 3"),
        (model(f'<atleast min="3">{A}{B}</atleast>'), "from 1 to 2, not “3”"),
        (model('<gate name="nowhere"/>'), "“nowhere” is used, but is not defined"),
        (model('<gate name="a"/>'), "“a” is used as a “gate”"),
        (model('<gate name="top"/>'), "“top” is among its own causes"),
        (model(more='<define-house-event name="a"/>'), "“a” is defined twice"),
        (model(a="<GLM/>"), "“a”.*“GLM” is not supported"),
        (model(a="<lognormal-deviate/>"), "“lognormal-deviate” is not supported"),
        (model(a=f"<mul>{number(1e-6)}{TIME}</mul>"), "“system-mission-time”"),
        (model(a=number(1.5)), "1.5, is not within 0 to 1"),
        (model(a=number("nan")), "“nan” does not give a number"),
        (model(a=f"<div>{number(1)}{number(0)}</div>"), "“div” does not give a number"),
        (model(a='<parameter name="p"/>', more=CIRCLE), "defined from one another"),
        (model(a='<parameter name="p"/>', more=IN_FIT), "unit “fit”"),
        (model("<not>" * 500 + A + "</not>" * 500), "nested"),
        (b'<!DOCTYPE opsa-mef [<!ENTITY p "0.1">]>' + model(a=number("&p;")), "entities"),
        (b'<!DOCTYPE opsa-mef SYSTEM "other.dtd">' + model(), "entities"),
        (model()[:-30], "not valid XML, at line"),
        (b'<?xml version="1.0" encoding="unheard-of"?><a/>', "not valid XML"),
        (b"<svg/>", "not an Open-PSA file"),
        (b"<opsa-mef/>", "no gate"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(content, says):
    with pytest.raises(InputError, match=says):
        parse_tree(content)


PUMP = TypedLaw("weibull3", (("shape", 2.0), ("scale", 100.0), ("threshold", 10.0)))
FRENCH = FaultTree(
    "Plus d’eau",
    (
        Gate("2 voies", GateKind.AT_LEAST, ("Pompe é", "Pompe è", "Pompe_e"), 2),
        Gate("Plus d’eau", GateKind.AND, ("2 voies", "<hiver>"), label="Réseau & bâche"),
    ),
    (
        BasicEvent("Pompe é", life=PUMP),
        BasicEvent("Pompe è", life=TypedLaw("exponential", (("rate", 0.001),), "hours")),
        BasicEvent("Pompe_e", 0.25),
    ),
    (HouseEvent("<hiver>", True),),
    "days",
)
_P, _Q = 1 - math.exp(-0.16), 1 - math.exp(-1.2)
FRENCH_AT_50_DAYS = _P * _Q + 0.25 * (_P + _Q - 2 * _P * _Q)


def test_names_labels_and_the_unit_survive_a_file(tmp_path):
    write_tree(FRENCH, tmp_path / "réseau 1.xml")
    back = read_tree(tmp_path / "réseau 1.xml")
    assert replace(back, events=()) == replace(FRENCH, events=())
    assert probability(back, at=[50]) == approx(FRENCH_AT_50_DAYS)


@pytest.mark.parametrize("unit", ["", "km"])
def test_lives_that_are_not_times_are_written_as_they_are(unit):
    event = BasicEvent("a", life=replace(PUMP, unit=unit))
    tree = FaultTree("g", (Gate("g", inputs=("a",)),), (event,), unit=unit)
    assert parse_tree(format_tree(tree, "t")) == tree


def test_what_the_format_cannot_hold_is_refused_by_name():
    lognormal = BasicEvent("a", life=TypedLaw("lognormal", (("mu", 5), ("sigma", 1))))
    with pytest.raises(InputError, match=r"“a”.*no law “Lognormal”"):
        format_tree(FaultTree("g", (Gate("g", inputs=("a",)),), (lognormal,)), "t")
    with pytest.raises(InputError, match="causes of “g”"):
        format_tree(FaultTree("g", (Gate("g"),)), "t")


def test_random_trees_survive_a_file():
    for seed in range(40):
        tree = random_tree(seed)
        assert top_states(parse_tree(format_tree(tree, "t"))) == top_states(tree)


@needs_scram
def test_scram_opens_our_files_and_finds_the_same_probability(tmp_path):
    write_tree(FRENCH, path := tmp_path / "tree.xml")
    assert by_scram(path, "--mission-time", "1200") == approx(FRENCH_AT_50_DAYS, rel=1e-5)
    for seed in range(8):
        write_tree(tree := random_tree(seed), path)
        assert by_scram(path) == approx(probability_of(tree, top_states(tree)), rel=1e-5)
