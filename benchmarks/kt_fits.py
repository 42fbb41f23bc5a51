"""Set the hand fits for Kt beside the meridian FEA, where they go beyond the published charts.

Prints the least and the greatest ratio of hand to FEA value for each family of shapes. Below 1 is unsafe.
Run: python benchmarks/kt_fits.py
"""

import tempfile
from pathlib import Path

import numpy as np
import tomlkit

from shaftwright import check_design
from shaftwright.models.base.loadings import LOADINGS
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.verify.axisymmetric.factors import solve_factors
from shaftwright.verify.axisymmetric.job import RoundNotch


def step(name, diameter, length=200, **keys):
    return {"name": name, "diameter": f"{diameter} mm", "length": f"{length} mm", **keys}


def shoulder(small, large, radius, bore=0):
    return {"steps": [step("a", small), step("b", large)], "fillet": f"{radius} mm", "bore": f"{bore} mm"}


def relief(small, large, form, bore=0):
    return {"steps": [step("a", small), step("b", large, relief=form)], "bore": f"{bore} mm"}


def groove(diameter, depth, radius, width, bore=0):
    sizes = {"depth": f"{depth} mm", "radius": f"{radius} mm", "width": f"{width} mm"}
    return {"steps": [step("a", diameter, 400)], "grooves": {"g": {"on": "a", **sizes}}, "bore": f"{bore} mm"}


def taper(large, length, radius, bore=0):
    steps = [step("a", 40), step("b", 40, length, end_diameter=f"{large} mm"), step("c", large)]
    return {"steps": steps, "fillet": f"{radius} mm", "bore": f"{bore} mm"}


FAMILIES = {
    "ring grooves": [
        groove(*sizes)
        for sizes in [(10, 0.2, 0.1, 1.1), (20, 0.5, 0.12, 1.3), (50, 1.5, 0.2, 2.15), (100, 1.75, 0.3, 3.15)]
    ],
    "other flat grooves": [
        groove(40, *sizes) for sizes in [(1.25, 0.05, 1.85), (4, 0.5, 3), (4, 1, 10), (2, 1, 20), (5, 2, 8)]
    ],
    "shallow shoulders": [shoulder(40, *sizes) for sizes in [(40.2, 1), (40.5, 1), (40.6, 0.05), (40.8, 4)]],
    "tall shoulders": [
        shoulder(40, *sizes) for sizes in [(120, 1), (80, 0.4), (68, 0.4), (240, 2), (240, 0.4)]
    ],
    "relief grooves": [
        relief(*sizes)
        for sizes in [(10, 14, "E"), (20, 25, "E"), (40, 44, "E"), (30, 60, "F"), (100, 120, "E")]
    ],
    "feet of tapers": [
        taper(*sizes)
        for sizes in [(41, 50, 1), (44, 40, 1), (50, 50, 1), (50, 50, 0.2), (60, 20, 1), (80, 100, 4)]
    ],
    "tubes: shoulders": [
        *(shoulder(40, large, radius, bore) for large, radius in [(42, 1), (50, 2)] for bore in (30, 38)),
        relief(40, 50, "E", 34),
    ],
    "tubes: grooves": [
        groove(40, *sizes, bore) for sizes in [(1.25, 0.15, 1.85), (2, 1, 2)] for bore in (25, 32)
    ],
    "tubes: tapers": [taper(large, 50, 1, bore) for large in (44, 60) for bore in (30, 38)],
}


def ratios(keys, path):
    path.write_text(tomlkit.dumps({"format": 1, "shafts": {"s": {"material": "C45", **keys}}}), "utf-8")
    review = check_design(path)
    shaft = review.design.shafts[0]
    notch = shaft_notches(shaft)[0]
    solved = solve_factors(RoundNotch.of(shaft, notch)).factors
    return [review.values[f"s.{notch.name}.kt_{each}"].number / solved[each].value for each in LOADINGS]


def main():
    print(f"| Shapes | Count | {' | '.join(LOADINGS)} |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for family, shapes in FAMILIES.items():
            found = np.array([ratios(keys, Path(folder) / "design.toml") for keys in shapes])
            spans = (f"{column.min():.2f} to {column.max():.2f}" for column in found.T)
            print(f"| {family} | {len(shapes)} | {' | '.join(spans)} |", flush=True)


if __name__ == "__main__":
    main()
