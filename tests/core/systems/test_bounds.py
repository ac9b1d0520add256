"""Bounds on blocks in series, where the delta method has a closed form."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import fiabstudio as fs
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model, TypedLaw
from fiabstudio.core.systems.bounds import system_bounds
from fiabstudio.core.systems.diagram import Block


def fit(rate):
    """An exponential fit whose ln λ has a standard error of 0.2."""
    return Model(fs.law("exponential", rate=rate), covariance=np.array([[0.04]]))


def bounds_of(first, second, linked):
    blocks = (Block("A", first), Block("B", second))
    diagram = fs.Diagram(blocks, (("entry", "A"), ("A", "B"), ("B", "exit")))
    system = fs.System(diagram, linked=linked)
    return system_bounds(system, linked, np.array([10.0]), Confidence(0.9))


@pytest.mark.parametrize(
    ("second", "total_rate", "std_error"),
    [(Link(1), 0.02, 0.2), (Link(2), 0.04, 0.2 * np.hypot(1 / 4, 3 / 4))],
    ids=["one fit", "two fits"],
)
def test_blocks_on_one_fit_move_together(second, total_rate, std_error):
    """H = Σλ·t and MTTF = 1/Σλ. The slope of ln Σλ in a fit's ln λ is that fit's share of Σλ."""
    bounds = bounds_of(Link(1), second, {Link(1): fit(0.01), Link(2): fit(0.03)})
    low_rate, high_rate = total_rate * np.exp(stats.norm.ppf([0.05, 0.95]) * std_error)
    assert (*bounds.lower, *bounds.upper) == approx(np.exp([-10 * high_rate, -10 * low_rate]))
    assert (bounds.mttf_lower, bounds.mttf_upper) == approx((1 / high_rate, 1 / low_rate))


def test_laws_without_a_covariance_give_no_bounds():
    certain = Model(fs.law("exponential", rate=0.01))
    assert bounds_of(Link(1), Link(1), {Link(1): certain}) is None


def test_no_bound_exceeds_what_the_typed_blocks_allow():
    """With ln λ as uncertain as 3, the delta method would pass the other block's e^−1."""
    vague = Model(fs.law("exponential", rate=0.001), covariance=np.array([[9.0]]))
    typed = TypedLaw("exponential", (("rate", 0.1),))
    assert bounds_of(Link(1), typed, {Link(1): vague}).upper == approx([np.exp(-1)])
