"""The shaft of a published river turbine under a random flow speed, and the seasonal river model.

The study's design speed (4 m/s) and correlation time (0.485 years) were fitted to its slope probabilities.
"""

from datetime import date, timedelta

import numpy as np
import pytest
from designs import bearings, saved, shaft_file
from scipy import stats

from shaftwright import InputError, assess_reliability
from shaftwright.analysis.reliability.over_time.histories import river_speed
from shaftwright.analysis.reliability.over_time.saddlepoint import Saddlepoint
from shaftwright.inputs.tables.discharges import fit_discharges
from shaftwright.models.design.uncertainty import MONTH

DRIVES = {"inputs": ["cases.river.load_factor"], "design_speed": "4 m/s"}
STEADY = {"process": DRIVES | {"mean": "3 m/s", "sd": "0.5 m/s", "correlation_time": "0.485 years"}}
GEAR, FAR_BEARING = "shafts.s.loads.gear.at", "shafts.s.bearings.B.at"
SCATTER = {
    "shafts.s.steps.a.diameter": {"sd": "0.1 mm"},
    "materials.steel.elastic_modulus": {"sd": "10 GPa"},
    "materials.steel.yield_strength": {"sd": "20 MPa"},
    GEAR: {"sd": "0.1 mm"},
    FAR_BEARING: {"sd": "0.1414 mm"},  # the sum of two lengths
}


def turbine(diameter, years=20, planes=1, flow=STEADY, uncertain=SCATTER, **reliability):
    gear = {"at": "170 mm", "fy": "-876.4 N", "mz": "-56.97 N*m", "torque": "reaction"}
    pairs = [{"inputs": [GEAR, FAR_BEARING], "coefficient": 0.707}] if uncertain else []
    return shaft_file(
        (diameter, 340),
        material={"elastic_modulus": "193 GPa", "yield_strength": "205 MPa", "tensile_strength": "515 MPa"},
        bearings=bearings(20, 320, type="plain", slope_limit="0.0005 rad"),
        loads={
            "gear": gear | ({"fz": "3405 N"} if planes == 2 else {}),
            "rotor": {"at": "340 mm", "torque": "221.3431 N*m"},
        },
        top={
            "requirements": {"life": f"{years} years", "static_safety": 1.5},
            "methods": {"beam": "euler-bernoulli"},
            "cases": {"river": {"load_factor": 1}},
            "uncertain": uncertain,
            "reliability": {"checks": ["s.B.slope"], "correlations": pairs} | flow | reliability,
        },
    )


def test_slope_probabilities_are_the_published_ones(tmp_path):
    review = assess_reliability(saved(tmp_path, turbine(33, precision="0.5 %")), method="monte-carlo")
    curve, years = review.reliability.over_time, [0, 9, 19]
    by_sampling, by_saevsp = [0.093028, 0.501527, 0.725395], [0.093972, 0.491308, 0.71107]
    assert curve.form[years] == pytest.approx(by_sampling, rel=0.03)
    assert curve.form[years] == pytest.approx(by_saevsp, rel=0.03)
    assert review.values["system.failure_probability_year_10"].number == curve.form[9]
    assert review.reliability.probabilities_by_check["system"].form.evaluations < 500
    assert max(curve.evaluations) < 500
    for year, published in zip(years, by_sampling, strict=True):  # the fit itself is good to 1.2 %
        found = curve.sampled[year]
        assert found.probability == pytest.approx(published, rel=0.012 + 3 * found.variation)
    assert np.all(np.diff(curve.form) > 0)
    assert np.all(np.diff([each.probability for each in curve.sampled]) >= 0)


@pytest.mark.parametrize(
    ("years", "published"), [(1, 38.803), (4, 39.067), (8, 39.114), (12, 39.273), (16, 39.32), (20, 39.342)]
)
def test_one_plane_diameters_are_the_published_ones(tmp_path, years, published):
    """The target is crossed within 1 % either side of each."""
    for factor, fails in ((0.99, True), (1.01, False)):
        review = assess_reliability(saved(tmp_path, turbine(factor * published)), method="form")
        assert (review.reliability.over_time.form[years - 1] > 1e-5) == fails


def test_in_two_planes_the_published_shaft_fails_in_its_first_year(tmp_path):
    review = assess_reliability(saved(tmp_path, turbine(33, years=1, planes=2)), method="monte-carlo")
    assert review.values["system.failure_probability"].number == pytest.approx(0.999478, abs=0.001)


def test_two_planes_need_54_mm(tmp_path):
    review = assess_reliability(saved(tmp_path, turbine("auto", planes=2, target=1e-5, precision="4 %")))
    assert review.sizes[0].needed == pytest.approx(0.05407, rel=0.003)  # by SAEVSP
    assert review.values["s.a.target_diameter"].number == pytest.approx(0.05425, rel=0.003)  # by upcrossings
    assert review.sizes[0].value == pytest.approx(0.055)
    assert review.checks["system.failure_probability"].status == "pass"


def test_sampled_histories_agree_with_the_rate_of_upcrossings(tmp_path):
    """That rate, with Owen's T function and quadrature over diameter and modulus, gives 1.808e-5."""
    review = assess_reliability(saved(tmp_path, turbine(39.342)))
    assert review.values["system.failure_probability"].number == pytest.approx(1.808e-5, rel=0.06)
    assert review.values["system.equivalent_safety"].number == pytest.approx(2.011, abs=2e-3)


def test_saddlepoint_follows_a_skewed_distribution_into_its_tail():
    exact, scores = stats.gamma(60), np.array([-2.0, 0.0, 2.0, 4.0])
    found = Saddlepoint.of(exact.ppf((np.arange(200_000) + 0.5) / 200_000)).quantile(scores)
    assert stats.norm.ppf(exact.cdf(found)) == pytest.approx(scores, abs=0.04)


def test_river_speed_is_that_of_the_study():
    assert river_speed(np.array([1212, 3885]), 4e-4, 0.025) == pytest.approx([1.921, 2.524], abs=6e-4)


def test_a_river_of_independent_months_fails_as_their_product_says(tmp_path):
    mean = 2300 - 1100 * np.cos(np.arange(12) * np.pi / 6)
    river = DRIVES | {
        "bed_slope": 4e-4,
        "roughness": 0.025,
        "correlation_time": "1 day",
        "monthly_mean": [f"{each:.3f} m^3/s" for each in mean],
        "monthly_sd": [f"{each / 2:.3f} m^3/s" for each in mean],
    }
    text = turbine(30, years=2, flow={"river": river}, uncertain={})
    chance = assess_reliability(saved(tmp_path, text)).reliability.probabilities_by_check["system"]
    flows = np.geomspace(1e3, 1e5, 2000)
    limit = np.interp(4 * (30 / 33.037) ** 2, river_speed(flows, 4e-4, 0.025), flows)
    months = stats.lognorm(np.sqrt(np.log(1.25)), scale=mean / np.sqrt(1.25)).cdf(limit)
    exact = 1 - months[0] * months.prod() ** 2
    assert chance.sampled.probability == pytest.approx(exact, rel=0.06)
    assert chance.form.probability == pytest.approx(exact, rel=0.15)  # four cumulants only


def record(tmp_path, spelling, years=4, step=10):
    days = [date(2001, 1, 1) + timedelta(n) for n in range(0, 365 * years, step)]
    path = tmp_path / "river.csv"
    rows = (f'"{day:{spelling}}",{100 * day.month + 7 * (day.year * day.month % 13)}' for day in days)
    path.write_text("\n".join(["Date,Discharge [m3/s]", *rows]))
    return path


@pytest.mark.parametrize(
    "spelling", ["%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y %H:%M", "%b %d, %Y", "%Y%m%d", "%B %Y"]
)
def test_dates_may_be_spelt_in_other_ways(tmp_path, spelling):
    expected = fit_discharges(record(tmp_path, "%Y-%m-%d"), None)
    (other := tmp_path / "other").mkdir()
    assert fit_discharges(record(other, spelling), None) == expected


def test_ambiguous_dates_are_refused_until_their_order_is_given(tmp_path):
    path = record(tmp_path, "01/%m/%Y")
    with pytest.raises(InputError, match="day or the month first"):
        fit_discharges(path, None)
    assert fit_discharges(path, "day-first").months == 48
    with pytest.raises(InputError, match="too few different years of January"):
        fit_discharges(record(tmp_path, "%Y-%m-%d", years=2), None)


def test_fit_recovers_the_model_that_made_the_record(tmp_path):
    count, random = 12 * 400, np.random.default_rng(1)
    scores = random.standard_normal(count)
    for n in range(1, count):
        scores[n] = 0.6 * scores[n - 1] + 0.8 * scores[n]
    rows = (
        f"{1600 + n // 12},{n % 12 + 1},{np.exp(5 + n % 12 / 6 + 0.4 * u):.3f}" for n, u in enumerate(scores)
    )
    (path := tmp_path / "river.csv").write_text("\n".join(["year,month,flow (m^3/s)", *rows]))
    fit = fit_discharges(path, None)
    assert fit.log_mean == pytest.approx(5 + np.arange(12) / 6, abs=0.06)  # three standard errors
    assert fit.log_sd == pytest.approx([0.4] * 12, abs=0.045)
    assert np.exp(-((MONTH / fit.correlation_time) ** 2)) == pytest.approx(0.6, abs=0.035)
