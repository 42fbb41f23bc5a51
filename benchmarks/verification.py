"""Print the FEA tables of docs/validation.md: our values beside closed forms, published cases and CalculiX.

    python benchmarks/verification.py [closed] [published] [calculix]

It ends with status 1 if a gap is larger than the row allows.
"""

import os

os.environ |= dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")

import math
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import calculix
import numpy as np
from notch_cases import (
    DENSITY,
    MODULUS,
    POISSON_RATIO,
    calculix_factors,
    design_text,
    first_notch,
    prandtl_factor,
)

from shaftwright import check_design, verify_design
from shaftwright.models.base.loadings import LOADINGS
from shaftwright.results.fea.estimates import Estimate
from shaftwright.verify.axisymmetric.factors import solve_factors
from shaftwright.verify.axisymmetric.job import RoundNotch
from shaftwright.verify.submodel.factors import solve_local
from shaftwright.verify.submodel.job import LocalNotch
from shaftwright.verify.submodel.mesh import LocalModel

SHEAR_MODULUS = MODULUS / (2 * (1 + POISSON_RATIO))


@dataclass(frozen=True)
class Row:
    case: str
    ours: Estimate
    reference: float
    source: str
    slack: float | None  # how far the reference itself may be off; None if it is only shown

    @property
    def gap(self) -> float:
        return math.inf if self.ours.value is None else self.ours.value / self.reference - 1

    @property
    def holds(self) -> bool:
        return self.slack is None or abs(self.gap) <= (self.ours.error or 0.0) + self.slack

    def __str__(self) -> str:
        ours = "inconclusive" if self.ours.value is None else f"{self.ours.value:.4g}"
        error = "" if self.ours.error is None else f"{self.ours.error:.2%}"
        slack = (
            "not judged" if self.slack is None else f"{self.slack:.1%}{'' if self.holds else ' **missed**'}"
        )
        cells = (self.case, ours, error, f"{self.reference:.4g}", f"{self.gap:+.2%}", slack, self.source)
        return f"| {' | '.join(cells)} |"


def keyseat(
    length: float, width: float = 14, depth: float = 5.5, radius: float = 0.3, form: str = "end-milled"
) -> LocalNotch:
    """In a 45 mm bar."""
    sizes = {"length": length, "width": width, "depth": depth, "floor_radius": radius}
    keys = {"on": "a", "form": form} | {key: f"{size} mm" for key, size in sizes.items()}
    return LocalNotch.of(*first_notch((45, length + 150), keyseats={"k": keys}))


def solved(folder: Path, text: str, *ids: str) -> list[Estimate]:
    (folder / "design.toml").write_text(text, "utf-8")
    review = verify_design(folder / "design.toml", folder / "out", only=ids)
    return [review.comparisons[id].fea for id in ids]


def closed_forms(folder: Path) -> Iterator[Row]:
    groove = {"on": "a", "width": "0.2 mm", "depth": "0.1 mm", "radius": "0.1 mm"}
    found = solve_factors(RoundNotch.of(*first_notch((200, 600), grooves={"g": groove}))).factors
    yield Row("Round groove, r/d = 0.0005, tension", found["tension"], 3.065, "Ling's half plane", 0.003)
    yield Row("The same, torsion", found["torsion"], 2.0, "half plane in antiplane shear", 0.003)

    found = solve_local(
        LocalNotch.of(*first_notch((40, 200), holes={"h": {"on": "a", "diameter": "1 mm"}}))
    ).factors
    yield Row("Cross hole of d/40, tension", found["tension"], 3.0, "Kirsch's thin plate", 0.05)
    yield Row("The same, torsion", found["torsion"], 2.0, "Kirsch's thin plate", 0.05)

    for radius in (0.135, 0.3, 0.9):
        found = solve_local(keyseat(150, radius=radius)).factors
        case = f"Keyseat 14 × 5.5 × 150 in 45, r = {radius}, torsion"
        yield Row(
            case, found["torsion"], prandtl_factor(45, 14, 5.5, radius), "Prandtl's function in 2D", 0.003
        )

    (torsion,) = solved(folder, design_text((40, 600)), "s.torsion_frequency_1")
    exact = math.sqrt(SHEAR_MODULUS / DENSITY) / (2 * 0.6)
    yield Row("Free bar 40 × 600, first torsion mode, Hz", torsion, exact, "√(G/ρ) / 2L", 0.0)

    bearings = {
        name: {"at": f"{at} mm", "stiffness": "rigid", "locating": name == "A"}
        for name, at in (("A", 20), ("B", 820))
    }
    text = design_text((40, 840), bearings=bearings, loads={"F": {"at": "420 mm", "fy": "-1000 N"}})
    sag, slope = solved(folder, text, "s.max_deflection", "s.A.slope")
    bending = MODULUS * math.pi * 0.04**4 / 64
    shear = 6 * (1 + POISSON_RATIO) / (7 + 6 * POISSON_RATIO) * SHEAR_MODULUS * math.pi * 0.02**2
    exact = 1000 * 0.8**3 / (48 * bending) + 1000 * 0.8 / (4 * shear)
    yield Row("Bar 40, span 800, 1 kN at its middle: sag, m", sag, exact, "Timoshenko's beam", 0.003)
    yield Row(
        "The same, slope at a bearing, rad", slope, 1000 * 0.8**2 / (16 * bending), "Timoshenko's beam", 0.003
    )


def published_cases(folder: Path) -> Iterator[Row]:
    y = 5.5 / 45
    fit = (1.0428 * y + 0.5355) * (0.3 / 45) ** (2.8074 * y**2 - 0.8091 * y - 0.2476)
    found = solve_local(keyseat(150)).factors
    yield Row("Keyseat 14 × 5.5 × 150 in 45, r = 0.3, torsion", found["torsion"], fit, "Pedersen's fit", 0.02)

    found, u = solve_local(keyseat(90, 45 / 4, 45 / 8, 0.02 * 45)).factors, 0.1 / 0.02
    case = "Keyseat d/4 × d/8 × 2d, r/d = 0.02"
    yield Row(f"{case}, bending", found["bending"], 1.426 + 0.1643 * u - 0.0019 * u**2, "Pilkey's fit", None)
    yield Row("The same, torsion", found["torsion"], 1.953 + 0.1434 * u - 0.0021 * u**2, "Pilkey's fit", None)

    bearings = {"A": {"at": "0.75 in", "locating": True}, "B": {"at": "10.75 in"}}
    loads = {
        "G": {"at": "2.75 in", "fy": "-197 lbf", "fz": "540 lbf"},
        "J": {"at": "8.5 in", "fy": "-885 lbf", "fz": "-2431 lbf"},
    }
    text = design_text((50.8, 190.5), (41.275, 101.6), fillet="4 mm", bearings=bearings, loads=loads)
    (folder / "design.toml").write_text(text, "utf-8")
    moment = check_design(folder / "design.toml").values["s.a/b.moment"].number / (4.4482216 * 0.0254)
    case = "Countershaft, moment at the shoulder, lbf·in (hand method)"
    yield Row(case, Estimate(moment, None), 3651, "Shigley, example 7-2", 0.001)


def beside_calculix(folder: Path) -> Iterator[Row]:
    shaft, notch = first_notch((30, 108), (36, 108), fillet="1.5 mm")
    shoulder, seat = LocalNotch.of(shaft, notch), keyseat(50)
    sled = keyseat(70, radius=0.6, form="sled-runner")
    for case, job, ours, scale in (
        ("Shoulder 30 to 36, r = 1.5, meridian", shoulder, solve_factors(RoundNotch.of(shaft, notch)), 0.42),
        ("Keyseat 14 × 5.5 × 50 in 45, r = 0.3", seat, solve_local(seat), 0.56),
        ("Sled-runner 14 × 5.5 × 70 in 45, r = 0.6", sled, solve_local(sled), 0.56),
    ):
        mesh = LocalModel(job).mesh(scale, np.zeros((0, 3)))
        theirs, _ = calculix_factors(job, mesh)
        for loading in LOADINGS:
            source = f"nodal peak, {mesh.points.size} unknowns"
            yield Row(f"{case}, {loading}", ours.factors[loading], theirs[loading], source, 0.01)

    ids = {"bending_frequency_1": "first bending", "bending_frequency_2": "second bending"}
    ids |= {"torsion_frequency_1": "first torsion"}
    text = design_text((30, 150), (45, 200), (35, 150), fillet="2 mm")
    ours = solved(folder, text, *(f"s.{id}" for id in ids))
    theirs = calculix.run((folder / "out" / "s.modes.inp").read_text("utf-8")).frequencies()
    for name, found in zip(ids.values(), ours, strict=True):
        nearest = float(theirs[np.argmin(np.abs(theirs - found.value))])
        on_the_mesh = Estimate(found.history[-1][1], None)  # the deck holds the finest mesh
        yield Row(
            f"Free shaft 30/45/35, {name} mode on the finest mesh, Hz",
            on_the_mesh,
            nearest,
            "`s.modes.inp`",
            0.001,
        )


TABLES = {"closed": closed_forms, "published": published_cases, "calculix": beside_calculix}


def main() -> int:
    rows = []
    for name in sys.argv[1:] or TABLES:
        if name not in TABLES:
            raise SystemExit(__doc__)
        print(f"\n{calculix.version() if name == 'calculix' else name}\n")
        print(f"| Case | Ours | Stated error | Reference | Gap | Slack | Source |\n{'|---' * 7}|")
        with tempfile.TemporaryDirectory() as folder:
            for row in TABLES[name](Path(folder)):
                print(str(row).replace("%", " %"), flush=True)
                rows.append(row)
    return int(not all(row.holds for row in rows))


if __name__ == "__main__":
    raise SystemExit(main())
