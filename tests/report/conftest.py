"""Reviews to put on the page. Their FEA results are made up, so that no test here waits for a solver."""

from dataclasses import replace

import numpy as np
import pytest
from designs import bearings, saved, shaft_file

from shaftwright.analysis.checks import assess
from shaftwright.pipeline.commands.checking import check_design
from shaftwright.results.fea.estimates import Comparison, Estimate
from shaftwright.results.fea.notch import NotchField, NotchResult
from shaftwright.results.fea.solid import SolidResult, StressField


@pytest.fixture(scope="session")
def checked(tmp_path_factory):
    """Checks a shaft of 30 and 40 mm, with `force` midway between bearings 200 mm apart."""

    def check(force="-2000 N", **keys):
        keys = {
            "fillet": "1 mm",
            "bearings": bearings(0, 200, type="plain"),
            "loads": {"belt": {"at": "100 mm", "fy": force}},
        } | keys
        folder = tmp_path_factory.mktemp("design")
        review = check_design(saved(folder, shaft_file((30, 80), (40, 120), **keys)))
        return replace(review, rotors=assess(review.design, with_plot_data=True).rotors)

    return check


def _cylinder(radius, start, end, rings=20, around=24):
    x, angle = np.meshgrid(
        np.linspace(start, end, rings), np.arange(around) * 2 * np.pi / around, indexing="ij"
    )
    points = np.column_stack([x.ravel(), radius * np.cos(angle).ravel(), radius * np.sin(angle).ravel()])
    here = np.arange(rings * around).reshape(rings, around)
    beside = np.roll(here, -1, axis=1)
    halves = (here[:-1], beside[:-1], beside[1:]), (here[:-1], beside[1:], here[1:])
    return points, np.concatenate([np.stack(half, axis=-1).reshape(-1, 3) for half in halves])


@pytest.fixture(scope="session")
def verified(checked):
    """With a solid whose stress peaks at 123 MPa, one notch, and FEA values of each status."""
    review = checked()
    points, triangles = _cylinder(0.015, 0.0, 0.2)
    stress = np.linspace(0, 50e6, len(points))
    stress[200] = 123e6
    axis = np.column_stack([np.linspace(0, 0.2, 9), np.zeros(9), np.zeros(9)])
    field = StressField(np.zeros_like(points), np.zeros((len(points), 6)), stress, 0 * stress, axis)
    solid = SolidResult(points, np.zeros((1, 10), int), triangles, 0.5, 0.0, (), {"": field})

    points, triangles = _cylinder(0.015, -0.01, 0.01)
    unit_stress = np.zeros((4, len(points), 6))
    unit_stress[1:3, :, 0] = points[:, [2, 1]].T / (np.pi * 0.015**4 / 4)
    notch = NotchResult({}, {}, NotchField(points, triangles, unit_stress, np.ones(len(points), bool)))

    def compared(id, ratio, status, reason):
        hand = review.values[id]
        history = tuple((n, hand.number * (ratio or 1) * (1 + 10 / n)) for n in (1000, 4000, 16000))
        fea = Estimate(ratio and hand.number * ratio, ratio and 0.01, "a test's own", history, reason)
        return id, Comparison(hand.id, hand.number, fea, hand.unit, status, reason)

    comparisons = (
        compared("s.critical_speed_1", 0.98, "agrees", "within 5%"),
        compared("s.a/b.kt_bending", 1.2, "differs", "the chart is a curve fit"),
        compared("s.max_deflection", None, "inconclusive", "the mesh did not converge"),
    )
    return replace(review, solids={"s": solid}, notches={"s.a/b": notch}, comparisons=dict(comparisons))
