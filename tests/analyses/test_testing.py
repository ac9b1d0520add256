import numpy as np
import pytest
from scipy import integrate, optimize, stats

import fiabstudio as fs
from fiabstudio.analyses.alt.kinds import Profile
from fiabstudio.core.testing.study import Plan
from tests.support import analyse, codes, estimate, example, row, rows, said

approx = pytest.approx
TWINS = {
    "weibull": lambda shape, scale: stats.weibull_min(shape, scale=scale),
    "lognormal": lambda shape, scale: stats.lognorm(shape, scale=scale),
    "loglogistic": lambda shape, scale: stats.fisk(shape, scale=scale),
    "gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
    "lomax": lambda shape, scale: stats.lomax(shape, scale=scale),
}


def best_of(loglik, start):
    found = optimize.minimize(
        lambda p: -loglik(p), start, method="Nelder-Mead", options={"xatol": 1e-6, "fatol": 1e-8}
    )
    return found.x, -found.fun


def test_motor_insulation_as_published():
    """In decimal logarithms, the known fit of these data has σ = 0.259 and a slope of 4,310 K."""
    result = fs.analyse(
        "alt",
        example("motor-insulation.csv"),
        stress="Temperature (°C):arrhenius",
        use=130,
        law="lognormal",
    )
    assert estimate(result, "lognormal", "sigma") / np.log(10) == approx(0.259, abs=5e-4)
    energy = estimate(result, "lognormal", "activation_energy")
    assert energy / 8.617333262e-5 / np.log(10) == approx(4310, abs=5)
    coolest = rows(result, "levels")[0]
    assert (coolest["units"], coolest["failures"]) == (10, 0)
    assert coolest["acceleration_factor"] == approx(
        np.exp(energy / 8.617333262e-5 * (1 / 403.15 - 1 / 423.15))
    )
    assert "extrapolation" in codes(result)


@pytest.mark.parametrize("law", TWINS)
def test_every_law_on_inspections_with_late_entry(law):
    generator, volts = np.random.default_rng(4), np.repeat([2.0, 3, 5], 60)
    lives = TWINS[law](1.3, 900 * volts**-1.5).rvs(random_state=generator)
    volts, lives = volts[lives > 10], lives[lives > 10]
    start = np.minimum(lives // 10 * 10, 600)
    end = np.where(start < 600, start + 10, np.inf)

    def loglik(p):
        twin = TWINS[law](np.exp(p[0]), np.exp(p[1]) * volts ** p[2])
        return np.log((twin.sf(start) - twin.sf(end)) / twin.sf(10)).sum()

    point, value = best_of(loglik, [0.2, 6.8, -1.5])
    data = {
        "start": start,
        "end": [None if e == np.inf else e for e in end],
        "entry": [10] * len(end),
        "volts": volts,
    }
    result = analyse("alt", data, stress="volts:inverse-power", use=1, law=law, percent=[50])
    assert row(result, "comparison")["loglik"] == approx(value, abs=1e-5)
    assert row(result, "percentiles")["time"] == approx(
        TWINS[law](*np.exp(point[:2])).median(), rel=1e-3
    )


def test_kelvins_are_read_from_the_heading():
    data = {"time": [900, 1500, 1100, 300, 420, 350]}
    celsius = analyse(
        "alt", {**data, "T (°C)": [100] * 3 + [140] * 3}, stress="T (°C):eyring", use=50
    )
    kelvin = analyse(
        "alt", {**data, "T (K)": [373.15] * 3 + [413.15] * 3}, stress="T (K):eyring", use=323.15
    )
    assert rows(kelvin, "comparison")[0]["b10"] == approx(
        rows(celsius, "comparison")[0]["b10"], rel=1e-5
    )


@pytest.mark.parametrize(
    ("heading", "cool", "hot", "use"),
    [
        ("Temp (K)", 373.15, 413.15, 323.15),
        ("degF", 212, 284, 122),
        ("Oven", "100 °C", "140 °C", 50),
        ("Oven", "212°F", "284°F", 122),
    ],
)
def test_temperature_scales_with_the_column_named_by_position(heading, cool, hot, use):
    result = analyse(
        "alt",
        {heading: [cool] * 2 + [hot] * 2, "time": [900, 1100, 150, 250]},
        stress="C1:arrhenius",
        use=use,
        law="exponential",
    )
    energy = np.log(5) * 8.617333262e-5 / (1 / 373.15 - 1 / 413.15)
    assert estimate(result, "exponential", "activation_energy") == approx(energy, rel=1e-5)


def test_an_absurd_use_stress_is_refused():
    with pytest.raises(fs.InputError, match="too far"):
        fs.analyse("alt", example("motor-insulation.csv"), stress="C1:arrhenius", use=-270)


def test_a_hazard_factor_of_exponentials_is_the_ratio_of_rates():
    data = {"Time": [5, 9, 16, 1, 2, 3], "Group": ["normal"] * 3 + ["harsh"] * 3}
    result = analyse("alt", data, stress="Group:hazard-factor", use=0, law="exponential")
    found = row(result, "parameters", parameter="hazard_factor")
    assert (found["estimate"], found["std_error"]) == approx((5, 5 * (2 / 3) ** 0.5), rel=1e-4)


def test_a_ramp_from_zero_has_a_closed_form():
    times = 100 * np.random.default_rng(2).weibull(3, 40)

    def loglik(p):
        pace = lambda t: np.where(t < 60, t / 6, 10) ** p[1] / np.exp(p[0])  # noqa: E731
        ramp = np.minimum(times, 60)
        return (
            np.log(pace(times)) - ramp * pace(ramp) / (p[1] + 1) - (times - ramp) * pace(times)
        ).sum()

    result = analyse(
        "alt",
        {"time": times},
        stress="V:inverse-power",
        use=5,
        law="exponential",
        profile=[[0, 0, 1 / 6], [60, 10]],
    )
    assert row(result, "comparison")["loglik"] == approx(best_of(loglik, [8, 2])[1], abs=1e-4)


@pytest.mark.parametrize(
    ("levels", "relation"),
    [
        ([3, 3, 3, 3], "log-linear"),
        ([1, 1, 2, 2], "log-quadratic"),
        ([1, 1, 1, 1], "hazard-factor"),
    ],
)
def test_too_few_levels_are_refused(levels, relation):
    with pytest.raises(fs.InputError, match="levels"):
        analyse("alt", {"time": [5, 7, 2, 3], "x": levels}, stress=f"x:{relation}", use=0)


def test_failures_at_one_level_give_no_slope():
    data = {"time": [50, 50, 50, 7, 9, 12], "status": list("SSSFFF"), "x": [1, 1, 1, 2, 2, 2]}
    with pytest.raises(fs.InputError, match="levels"):
        analyse("alt", data, stress="x:log-linear", use=0)


def test_unlike_shapes_are_noticed():
    generator = np.random.default_rng(1)
    groups = [100 * generator.weibull(1, 30), 10 * generator.weibull(4, 30)]
    result = analyse(
        "alt",
        {"time": np.concatenate(groups), "x": [1] * 30 + [2] * 30},
        stress="x:log-linear",
        use=0,
        law="weibull",
    )
    apart = sum(
        stats.weibull_min.logpdf(g, *stats.weibull_min.fit(g, floc=0)).sum() for g in groups
    )
    assert row(result, "tests")["statistic"] == approx(
        2 * (apart - row(result, "comparison")["loglik"]), rel=1e-5
    )
    assert "common_shape" in codes(result)


def test_zero_failures_with_a_lognormal_sigma():
    times = np.array([400, 700, 1000])

    def reliability(confidence):
        mu = optimize.brentq(
            lambda mu: stats.norm.sf((np.log(times) - mu) / 0.5).prod() - 1 + confidence, 0, 20
        )
        return stats.norm.sf((np.log(500) - mu) / 0.5)

    result = analyse(
        "zero-failure", {"time": times, "status": ["S"] * 3}, sigma=0.5, at=500, confidence=0.9
    )
    assert row(result, "estimates", estimator="chosen-confidence")["reliability"] == approx(
        reliability(0.9)
    )
    assert row(result, "estimates", estimator="integrated-confidence")["reliability"] == approx(
        integrate.fixed_quad(np.vectorize(reliability), 0, 1, n=60)[0], abs=1e-4
    )


def test_a_few_failures_and_a_prior():
    result = fs.analyse(
        "zero-failure", total_time=1000, failures=2, prior_failures=1, prior_time=500, at=100
    )
    assert row(result, "estimates", estimator="chosen-confidence")["mttf"] == approx(
        2000 / stats.chi2.ppf(0.95, 6)
    )
    bayes = row(result, "estimates", estimator="bayes")
    assert (bayes["reliability"], bayes["rate"], bayes["mttf"]) == approx(
        ((15 / 16) ** 3, 3 / 1500, 750)
    )
    assert row(result, "posterior")["median"] == approx(stats.gamma.median(3) / 1500)


@pytest.mark.parametrize("unknown", ["units", "test_time", "confidence", "reliability"])
def test_a_plan_is_solved_for_what_is_missing(unknown):
    whole = {
        "units": 12,
        "test_time": 1400,
        "reliability": 0.85,
        "confidence": stats.binom.sf(1, 12, 1 - 0.85**1.96),
    }
    given = {name: value for name, value in whole.items() if name != unknown}
    assert row(fs.analyse("demonstration", mission=1000, shape=2, failures=1, **given), "plan")[
        unknown
    ] == approx(whole[unknown])


def test_the_plan_for_an_mtbf():
    found = row(fs.analyse("demonstration", mtbf=500, failures=2, confidence=0.8), "plan")
    assert found["total_time"] == approx(250 * stats.chi2.ppf(0.8, 6))


def test_progressive_type_two_keeps_the_exponential_result():
    result = fs.analyse(
        "simulate",
        law={"law": "exponential", "rate": 1},
        units=20,
        failures=8,
        removed=[2, 2, 0, 3],
        replicates=20_000,
    )
    assert row(result, "estimators")["mean"] == approx(8 / 7, abs=0.012)
    assert sum(r["count"] for r in rows(result, "sample")) == 20


def test_progressive_type_one_withdraws_working_units():
    plan = Plan(50, end=2.0, removed=(5, 5), withdrawals=(0.2, 0.5))
    time, failed, suspended = plan.draw(
        fs.law("exponential", rate=1), 4000, np.random.default_rng(1)
    )
    assert ((time == 0.2) * suspended).sum(axis=1).tolist() == [5] * 4000
    assert failed.sum() / time.sum() == approx(1, abs=0.01)


def test_samples_without_an_estimate_are_counted():
    result = fs.analyse(
        "simulate", law={"law": "exponential", "rate": 1}, units=5, test_time=0.2, replicates=4000
    )
    assert row(result, "estimators")["no_estimate"] / 4000 == approx(np.exp(-1), abs=0.025)
    assert "no_finite_estimate" in codes(result)


def test_a_study_with_stress_is_a_regression():
    law = {"law": "lognormal", "mu": 5, "sigma": 0.5}
    found = row(
        fs.analyse("simulate", law=law, units=10, level=[1, 2, 3], effect=-1),
        "estimators",
        parameter="slope",
    )
    assert (found["mean"], found["rmse"]) == approx((-1, 0.5 / 20**0.5), abs=0.008)


def test_a_profile_file_in_french_out_of_order_and_with_remarks(text_file):
    path = text_file("Tension;Début;Pente;Remarque\n14;300;0,05;rampe\n10,5;0;;palier\n")
    assert Profile().check(path) == ((0, 10.5, 0), (300, 14, 0.05))


@pytest.mark.parametrize(("shortening", "warned"), [(1.05, True), (10, False)])
def test_a_stress_whose_effect_is_not_shown_is_reported(shortening, warned):
    lives = [40, 70, 90, 130, 200]
    data = {"U (V)": [20] * 5 + [30] * 5, "Time": lives + [life / shortening for life in lives]}
    result = analyse("alt", data, stress="U (V):inverse-power", use=12, law="weibull")
    assert ("no_stress_effect" in codes(result)) == warned
    assert "U = 12\u00a0V" in said(result)


def test_a_bound_is_not_to_be_quoted_when_the_data_contradict_its_shape():
    data = {"Time": [900, 950, 1000, 1020, 1100, 300], "Status": list("FFFFFS")}
    result = analyse("zero-failure", data)
    assert ("rate_not_constant" in codes(result), "Quote" in said(result)) == (True, False)


def test_an_mtbf_plan_is_judged_on_the_whole_units_that_it_runs():
    result = fs.analyse("demonstration", mtbf=1000, test_time=2000)
    assert f"must be {2 * 2000 / -np.log(0.9):,.0f}" in said(result)
