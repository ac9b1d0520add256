"""The life of dependent blocks without repair, against closed forms, quadrature and simulation."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, special, stats

import fiabstudio as fs
from fiabstudio.core.systems.dependence.histories import first_failures
from fiabstudio.core.systems.dependence.units import Cluster
from fiabstudio.core.systems.system import System
from fiabstudio.support.progress import Context
from tests.core.systems.dependence.plants import constant, random_plant, weibull
from tests.toolkit import row
from tools.sample_diagrams import series, vote


def system(content):
    return System(fs.Diagram.from_dict(content))


@pytest.mark.parametrize(("scale", "expected"), [(1000, 0.600424), (2000, 0.705669)])
def test_a_hot_and_a_warm_spare(scale, expected):
    """Hot, they are in parallel. The warm figure is by quadrature, with the equivalent age s/2."""
    block = {"life": weibull(1.5, 1000), "spares": 1, "dormant": weibull(1.5, scale)}
    assert system(series([block])).reliability(1000) == approx(expected, abs=2e-6)


def test_a_switch_before_two_cold_spares():
    """R = exp(−λt) Σ (pλt)ᵏ/k!. A Weibull of shape 1 takes the way of numerical integrals."""
    for life in (constant(1), weibull(1, 1)):
        law = system(series([{"life": life, "spares": 2, "switch": 0.9}]))
        assert law.reliability(2) == approx(np.exp(-2) * (1 + 1.8 + 1.8**2 / 2), rel=1e-5)
        assert law.mean() == approx(1 + 0.9 + 0.81, rel=1e-5)


def test_a_sharp_spare_after_a_main_unit_that_fails_early():
    main, spare = stats.weibull_min(0.6, scale=1000), stats.weibull_min(8, scale=50)
    block = {"life": weibull(0.6, 1000), "spares": 1, "spare_life": weibull(8, 50), "switch": 0.9}
    for time in (30, 60, 500):
        both = integrate.quad(lambda s, t=time: spare.pdf(s) * main.cdf(t - s), 0, min(time, 99))[0]
        expected = 0.9 * both + 0.1 * main.cdf(time)
        assert system(series([block])).unreliability(time) == approx(expected, rel=1e-3)


def test_a_tiny_unreliability_keeps_its_digits_under_a_load():
    """Three failures in turn, at the rates 3, 4 and 5: F ≈ 60 t³/3!, and f ≈ 30 t²."""
    loads = [{"blocks": ["B0", "B1", "B2"], "factors": [1, 2, 5]}]
    law = system(vote(1, [{"life": constant(1)}] * 3) | {"shared_loads": loads})
    assert law.unreliability(1e-9) == approx(1e-26, rel=1e-6, abs=0)
    assert law.density(1e-9) == approx(3e-17, rel=1e-6, abs=0)
    assert law.mean() == approx(1 / 3 + 1 / 4 + 1 / 5)


@pytest.mark.parametrize("interval", [0.02, 0.5])
def test_preventive_replacement(interval):
    """R(kT + u) = R(T)ᵏ R(u), and the mean is ∫₀ᵀR / F(T)."""
    law = system(series([{"life": weibull(2, 1), "replace_every": interval}]))
    assert law.reliability(2.5 * interval) == approx(np.exp(-2.25 * interval**2))
    mean = np.sqrt(np.pi) / 2 * special.erf(interval) / -np.expm1(-(interval**2))
    assert law.mean() == approx(mean, rel=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_simulated_lives_agree_with_exact_ones(seed):
    diagram = fs.Diagram.from_dict(random_plant(seed, with_repair=False))
    result = fs.analyse("system", diagram, simulate=True, replicates=1500, at=[1.0])
    estimate = row(result, "reliability")
    assert abs(estimate["reliability"] - System(diagram).reliability(1)) < 4 * estimate["std_error"]


def test_simulated_warm_spares_agree_with_their_integral():
    block = {"life": weibull(2, 1), "spares": 2, "dormant": weibull(1, 3), "spare_life": weibull(3, 1)}
    law = system(series([block]))
    cluster = Cluster.of_one(next(iter(law.components)).units)
    lives = first_failures(cluster, 3000, np.random.default_rng(1), Context())[0]
    assert stats.kstest(lives, law.unreliability).pvalue > 0.001


def test_wearing_blocks_that_share_a_load_are_simulated_unasked():
    """On the scale of H = t² they are exponential: R = 3 exp(−2H) − 2 exp(−3H)."""
    loads = [{"blocks": ["B0", "B1"], "factors": [1, 3]}]
    content = vote(1, [{"life": weibull(2, 1)}] * 2) | {"shared_loads": loads}
    result = fs.analyse("system", fs.Diagram.from_dict(content), replicates=3000, at=[0.8])
    estimate, expected = row(result, "reliability"), 3 * np.exp(-1.28) - 2 * np.exp(-1.92)
    assert abs(estimate["reliability"] - expected) < 4 * estimate["std_error"]
    assert {"simulated", "no_exact_solution"} <= {note.code for note in result.notes}
