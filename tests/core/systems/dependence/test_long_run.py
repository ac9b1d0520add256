"""The long run of dependent blocks, against closed forms, and simulation against exact answers."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, special

from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.systems.dependence.long_run import LongRun, Settings, sil_band
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.support.errors import Cancelled, InputError
from fiabstudio.support.progress import Context
from tests.core.systems.dependence.plants import constant, long_run, random_plant, repaired, weibull
from tools.sample_diagrams import series, vote

SURE = Confidence(0.9999)


def birth_death(failure_rates, repair_rates):
    """The long-run probability of each number of failed units."""
    weights = np.cumprod([1, *np.divide(failure_rates, repair_rates)])
    return weights / weights.sum()


def assert_within_noise(simulated, unavailability, frequency=None):
    assert simulated.is_simulated
    margin, frequency_margin = simulated.margins(SURE)
    assert abs(simulated.unavailability - unavailability) < margin < 0.35 * unavailability
    assert frequency is None or abs(simulated.frequency - frequency) < frequency_margin


@pytest.mark.parametrize(
    ("content", "failure_rates", "repair_rates"),
    [
        (series([repaired(1, 20, spares=2)]), [1, 1, 1], [20, 20, 20]),
        (series([repaired(1, 20, spares=2)]) | {"crews": 2}, [1, 1, 1], [20, 40, 40]),
        (series([repaired(1, 20, spares=1, dormant=constant(0.5))]), [1.5, 1], [20, 20]),
        (vote(1, [repaired(1, 20)] * 4) | {"crews": 2}, [4, 3, 2, 1], [20, 40, 40, 40]),
        (vote(1, [repaired(1e-8, 1)] * 3) | {"crews": 1}, [3e-8, 2e-8, 1e-8], [1, 1, 1]),
        (
            vote(1, [repaired(1, 20)] * 2)
            | {"shared_loads": [{"blocks": ["B0", "B1"], "factors": [1, 3]}]},
            [2, 3],
            [20, 40],
        ),
    ],
)
def test_birth_and_death_chains(content, failure_rates, repair_rates):
    solved, down = long_run(content), birth_death(failure_rates, repair_rates)[-1]
    assert not solved.is_simulated
    assert solved.unavailability == approx(down, rel=1e-9, abs=0)
    assert solved.frequency == approx(down * repair_rates[-1], rel=1e-9, abs=0)


def test_only_the_dependent_blocks_are_solved_together():
    """Thirty sub-diagrams in series, each a pair with its own crew: availabilities multiply."""
    pair = vote(1, [repaired(1, 20)] * 2) | {"crews": 1}
    solved = long_run(series([{"diagram": pair}] * 30 + [repaired(1, 99)]))
    assert [each.chain.size for each in solved.clusters] == [5] * 30
    down = birth_death([2, 1], [20, 20])[-1]
    assert 1 - solved.unavailability == approx((1 - down) ** 30 * 0.99)
    assert solved.caused_by([[60]]) == approx([(1 - down) ** 30 * 0.01])


def test_interleaved_groups_agree_with_enumeration():
    """Two loads lie across a 2-out-of-4 vote. It is down with three or four blocks failed."""
    loads = [{"blocks": names, "factors": [1, 3]} for names in (["B0", "B2"], ["B1", "B3"])]
    solved = long_run(vote(2, [repaired(1, 5)] * 4) | {"shared_loads": loads})
    failed = np.convolve(*[birth_death([2, 3], [5, 10])] * 2)
    assert solved.unavailability == approx(failed[3:].sum())
    assert solved.frequency == approx(failed[3] * 15)


def test_a_repaired_pair_with_a_common_cause():
    """The balance of the three states: none, one and both failed."""
    causes = [{"blocks": ["B0", "B1"], "beta": 0.2}]
    solved = long_run(vote(1, [repaired(1, 10)] * 2) | {"common_causes": causes})
    one = (1.6 + 0.2) / 10
    both = (0.2 + one) / 20
    assert solved.unavailability == approx(both / (1 + one + both))


def test_a_cold_pair_with_any_laws():
    """With exponential lives, P(X < Y) is 1 − E[exp(−λY)], which is known for a gamma repair."""
    block = {"life": constant(1), "repair": {"law": "gamma", "shape": 3, "scale": 0.1}, "spares": 1}
    stops = 1 - 1.1**-3
    solved = long_run(series([block]))
    assert not solved.is_simulated
    assert solved.unavailability == approx((0.3 - stops) / (1.3 - stops))
    assert solved.frequency == approx(stops / (1.3 - stops))


def test_the_simulation_of_a_wearing_pair_agrees_with_its_formula():
    content = series([{"life": weibull(2, 1), "repair": weibull(3, 0.6), "spares": 1}])
    exact = long_run(content)
    simulated = long_run(content, replicates=1000, always_simulates=True)
    assert_within_noise(simulated, exact.unavailability, exact.frequency)


def test_the_simulation_of_parts_and_replacement_agrees_with_renewal_theory():
    """A load of factor 1 forces a simulation and changes nothing. Up time is ∫₀ᵀR / F(T)."""
    block = {"life": weibull(2, 1), "repair": constant(5), "parts_delay": 0.3, "replace_every": 0.5}
    up = np.sqrt(np.pi) / 2 * special.erf(0.5) / -np.expm1(-0.25)
    loads = [{"blocks": ["B0", "B1"], "factors": [1, 1]}]
    simulated = long_run(series([block] * 2) | {"shared_loads": loads}, replicates=1000)
    assert_within_noise(simulated, 1 - (up / (up + 0.5)) ** 2)
    assert long_run(series([block])).unavailability == approx(0.5 / (up + 0.5))


@pytest.mark.parametrize("seed", range(10))
def test_the_simulation_agrees_with_the_markov_chain(seed):
    content = random_plant(seed)
    exact = long_run(content)
    assert not exact.is_simulated
    simulated = long_run(content, replicates=1200, seed=seed, always_simulates=True)
    assert_within_noise(simulated, exact.unavailability, exact.frequency)


def test_a_simulation_is_repeatable_reports_progress_and_can_be_cancelled():
    content = series([repaired(1, 5, spares=1, parts_delay=0.1)])
    first, again, other = (long_run(content, replicates=200, seed=s) for s in (1, 1, 2))
    assert first.unavailability == again.unavailability != other.unavailability

    context = Context(lambda fraction: fraction > 0.3 and context.cancel())
    with pytest.raises(Cancelled):
        LongRun(flatten(Diagram.from_dict(content)), Settings({}, "", replicates=200), context)


def test_tests_at_different_intervals():
    """The mean of F₁(t mod 2) · F₂(t mod 3) over the six units of time after which they repeat."""
    blocks = [{"life": weibull(2, 9), "proof_test": 2}, {"life": constant(0.1), "proof_test": 3}]

    def both_failed(time):
        return np.expm1(-((time % 2 / 9) ** 2)) * np.expm1(-0.1 * (time % 3))

    area = integrate.quad(both_failed, 0, 6, points=[2, 3, 4])[0]
    solved = long_run(vote(1, blocks))
    assert solved.unavailability == approx(area / 6)
    assert solved.by_phase.max() == approx(both_failed(6 - 1e-12))


def test_a_repair_after_the_test_adds_its_time():
    """To first order, PFDavg = λ(T/2 + MTTR)."""
    solved = long_run(series([repaired(1e-8, 1 / 72, proof_test=8760)]))
    assert solved.unavailability == approx(1e-8 * (4380 + 72), rel=1e-3)


def test_tests_that_never_fall_together_are_refused():
    blocks = [{"life": constant(0.1), "proof_test": interval} for interval in (1, np.pi)]
    with pytest.raises(InputError, match="fall together"):
        long_run(series(blocks))


def test_the_sil_bands_include_their_lower_ends():
    assert [sil_band(pfd) for pfd in (0.1, 0.099, 0.01, 0.001, 1e-4, 9e-5)] == [0, 1, 1, 2, 3, 4]
