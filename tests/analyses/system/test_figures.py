"""The data of every figure of the system analysis, against closed forms."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import fiabstudio as fs
from fiabstudio.analyses.declaration.analysis import Inputs
from fiabstudio.analyses.system import ANALYSIS
from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.diagram import Block
from fiabstudio.results.figure import Band, Curve
from fiabstudio.support.progress import Context
from tests.toolkit import row
from tools.sample_diagrams import bridge, exponential, series, vote

RATE, REPAIR_RATE = 0.01, 0.09
PAIR = vote(1, [exponential(RATE)] * 2)
REPAIR = {"repair": {"law": "exponential", "rate": REPAIR_RATE}}


def plots_of(result):
    return {figure.id: figure.plots for figure in result.figures}


def plots(content, **options):
    return plots_of(fs.analyse("system", content, **options))


def pair_reliability(times):
    """Two blocks in parallel: 2r − r², with r = exp(−λt)."""
    return 2 * np.exp(-RATE * times) - np.exp(-2 * RATE * times)


def pair_density(times):
    """Minus the derivative of the reliability."""
    return 2 * RATE * (np.exp(-RATE * times) - np.exp(-2 * RATE * times))


def pair_hazard(times):
    return pair_density(times) / pair_reliability(times)


def block_unavailability(times):
    """The two-state Markov model: λ/(λ + μ)·(1 − exp(−(λ + μ)t))."""
    return 0.1 * -np.expm1(-0.1 * times)


def test_no_figure_is_left_untested():
    assert list(plots(bridge({**exponential(RATE), **REPAIR}))) == [
        "diagram",
        "tinted",
        "downtime",
        "availability",
        "overview",
        "reliability",
        "density",
        "hazard",
        "step-1",
        "importance",
    ]
    assert list(plots(PAIR, simulate=True, replicates=200)) == ["diagram", "reliability"]


@pytest.mark.parametrize(
    ("position", "name", "closed_form"),
    [
        (0, "reliability", pair_reliability),
        (1, "density", pair_density),
        (2, "hazard", pair_hazard),
    ],
)
def test_the_curves_alone_and_in_the_overview(position, name, closed_form):
    """They run until 99 % have failed: (1 − r)² = 0.99."""
    figures, last_time = plots(PAIR), -np.log(1 - 0.99**0.5) / RATE
    for plot in (*figures[name], figures["overview"][position]):
        (curve,) = plot.series
        assert curve.x == approx(np.linspace(0, last_time, 121))
        assert curve.y == approx(closed_form(curve.x))


def test_the_band_of_a_linked_fit():
    """One block, whose ln λ has a standard error of 0.2: the bounds on λ are λ·exp(±0.2z)."""
    diagram = fs.Diagram((Block("A", Link(1)),), (("entry", "A"), ("A", "exit")))
    fit = Model(fs.law("exponential", rate=RATE), covariance=np.array([[0.04]]))
    inputs = Inputs(linked={Link(1): fit}, diagram=diagram)
    result = ANALYSIS.run(inputs, SystemOptions(confidence=0.9, at=(50.0,)), Context())
    low_rate, high_rate = RATE * np.exp(0.2 * stats.norm.ppf([0.05, 0.95]))

    band, curve = plots_of(result)["reliability"][0].series
    assert (type(band), list(band.x)) == (Band, list(curve.x))
    assert band.lower == approx(np.exp(-high_rate * band.x))
    assert band.upper == approx(np.exp(-low_rate * band.x))

    at_50, summary = row(result, "reliability"), row(result, "summary")
    assert (at_50["lower"], at_50["upper"]) == approx(np.exp([-50 * high_rate, -50 * low_rate]))
    assert (summary["mttf_lower"], summary["mttf_upper"]) == approx((1 / high_rate, 1 / low_rate))


def test_the_exact_availability():
    """The pair is down when both blocks are. The curve runs for six mean repair times."""
    (plot,) = plots(vote(1, [{**exponential(RATE), **REPAIR}] * 2))["availability"]
    curve, long_run = plot.series
    assert curve.x == approx(np.linspace(0, 6 / REPAIR_RATE, 121))
    assert curve.y == approx(1 - block_unavailability(curve.x) ** 2)
    assert long_run.x == approx([0, 6 / REPAIR_RATE])
    assert long_run.y == approx([0.99, 0.99])


def test_the_simulated_availability_and_its_noise():
    """A Weibull law of shape 1 is simulated. The band is two binomial standard errors each way."""
    block = {"life": {"law": "weibull", "shape": 1, "scale": 1 / RATE}, **REPAIR}
    (plot,) = plots(series([block]), replicates=10_000)["availability"]
    band, curve, long_run = plot.series
    std_error = np.sqrt(0.1 * 0.9 / 10_000)

    assert curve.x[-1] == approx(3 * np.log(100) / RATE)  # three times B99
    assert curve.y == approx(1 - block_unavailability(curve.x), abs=4 * std_error)
    assert long_run.y == approx([0.9, 0.9])

    steady = band.x > 150
    assert (type(band), list(band.x)) == (Band, list(curve.x))
    assert (curve.y - band.lower)[steady] == approx(2 * std_error, rel=0.06)
    assert (band.upper - curve.y)[steady] == approx(2 * std_error, rel=0.06)


def test_the_simulated_reliability():
    """Within four standard errors of 20,000 histories, until about 99 % have failed."""
    (plot,) = plots(PAIR, simulate=True)["reliability"]
    (curve,) = plot.series
    assert (type(curve), curve.x[0]) == (Curve, 0)
    assert pair_reliability(curve.x[-1]) == approx(0.01, abs=0.003)
    assert curve.y == approx(pair_reliability(curve.x), abs=0.014)


# In series, Q = 1 − 0.9 × 0.8. A block's Birnbaum measure is the other's reliability, and its
# Fussell-Vesely measure is that times its own unreliability, over Q.
SERIES = series([{"reliability": 0.9}, {"reliability": 0.8}])
RISK_SHARES = {"B1": 0.9 * 0.2 / 0.28, "B0": 0.8 * 0.1 / 0.28}


def test_the_bars_of_importance():
    (plot,) = plots(SERIES)["importance"]
    fussell_vesely, birnbaum = plot.series
    assert plot.x.names == ("B1", "B0")
    assert [str(bars.label) for bars in plot.series] == ["Fussell-Vesely", "Birnbaum"]
    assert fussell_vesely.height == approx(list(RISK_SHARES.values()))
    assert birnbaum.height == approx([0.9, 0.8])

    # The two bars of a block meet above its name.
    assert (*fussell_vesely.left, *fussell_vesely.right) == approx((-0.4, 0.6, 0, 1))
    assert (*birnbaum.left, *birnbaum.right) == approx((0, 1, 0.4, 1.4))


def test_the_bars_of_downtime():
    """A lone block is down λ/(λ + μ) of the year."""
    (plot,) = plots(series([{**exponential(RATE), **REPAIR}]))["downtime"]
    assert plot.series[0].height == approx([8760 * RATE / (RATE + REPAIR["repair"]["rate"])])


def test_the_diagram_and_its_tints():
    figures = plots(SERIES)
    (plain,), (tinted,) = figures["diagram"], figures["tinted"]
    assert plain.diagram == tinted.diagram == fs.Diagram.from_dict(SERIES)
    assert (plain.tints, tinted.tints) == ({}, approx(RISK_SHARES))


def test_what_is_written_on_each_kind_of_block():
    weibull = {"life": {"law": "weibull", "shape": 2, "scale": 100, "unit": "hours"}}
    blocks = [{"reliability": 0.9}, exponential(RATE), weibull, {"same_as": "B1"}]
    (sketch,) = plots(series([*blocks, {"diagram": PAIR}, {"needs": 1}]))["diagram"]
    assert list(map(str, sketch.details.values())) == [
        "R = 0.9",
        "MTBF 100 ",
        "β 2, η 100 h",
        "= B1",
        "sub-diagram",
        "",
    ]


def test_the_factorisation_of_the_bridge():
    """With 3 working, R = (1 − 0.1²)²; with 3 failed, R = 1 − (1 − 0.9²)²."""
    whole, if_working, if_failed = plots(bridge({"reliability": 0.9}))["step-1"]
    assert whole.lit == {"3"}
    assert str(whole.caption) == "R = 0.9 × 0.9801 + 0.1 × 0.9639 = 0.97848"

    assert str(if_working.title) == "“3” works"
    assert str(if_working.caption).endswith("= 0.9801")
    assert if_working.diagram.by_id["3"].is_node
    assert set(if_working.diagram.links) == set(whole.diagram.links) - {("1", "4"), ("2", "5")}

    assert str(if_failed.title) == "“3” has failed"
    assert str(if_failed.caption).endswith("= 0.9639")
    assert set(if_failed.diagram.links) == {link for link in whole.diagram.links if "3" not in link}
