"""Does the stated error of a round notch's factor cover its true error?

Seeded random notches are solved at each accuracy, and again on a far finer mesh of a piece twice as long.
Run `python benchmarks/meridian_errors.py [NOTCHES_PER_FAMILY]`. It exits with 1 if an error is not covered.
"""

import math
import random
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

import tomlkit

from shaftwright.analysis.prepare import prepare
from shaftwright.inputs.loader import load_spec
from shaftwright.inputs.resolving.design import resolve
from shaftwright.inputs.source import Source
from shaftwright.models.base.errors import InputError
from shaftwright.models.base.loadings import LOADINGS
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.verify.axisymmetric.job import RoundNotch
from shaftwright.verify.axisymmetric.refinement import PLANS, MeridianPlan, refine

Table = dict[str, Any]
D = 40.0  # mm
REFERENCE = MeridianPlan(target=0.0, limit=0.01, stages=((2, 4),))


class Draw(random.Random):
    def spread(self, low: float, high: float) -> float:
        return math.exp(self.uniform(math.log(low), math.log(high)))

    def radius(self) -> float:
        return D * self.spread(0.005, 0.3)

    def larger(self) -> float:
        return D * (1 + self.spread(0.02, 1.5))


def sized(**sizes: float) -> Table:
    return {key: f"{size:.4f} mm" for key, size in sizes.items()}


def step(name: str, diameter: float, length: float = 5 * D, **sizes: float) -> Table:
    return {"name": name, **sized(diameter=diameter, length=length, **sizes)}


def shoulder(draw: Draw) -> Table:
    return {"steps": [step("a", D), step("b", draw.larger(), fillet=draw.radius())]}


def tall_fillet(draw: Draw) -> Table:
    radius = draw.radius()
    return {"steps": [step("a", D), step("b", D + 2 * radius * draw.spread(0.05, 1), fillet=radius)]}


def groove(draw: Draw, at: float = 2 * D) -> Table:
    radius = draw.radius()
    width = 2 * radius * draw.choice([1, draw.spread(1, 8)])
    cut = sized(at=at - width / 2, width=width, depth=D * draw.spread(0.01, 0.25), radius=radius)
    return {"steps": [step("a", D)], "grooves": {"g": cut}}


def thin_wall(draw: Draw) -> Table:
    table = draw.choice([shoulder, groove])(draw)
    root = D - 2 * float(table["grooves"]["g"]["depth"][:-3]) if "grooves" in table else D
    return table | sized(bore=root * (1 - draw.spread(0.02, 0.3)))


def taper(draw: Draw) -> Table:
    radius, length, large = draw.radius(), D * draw.spread(0.2, 3), draw.larger()
    if draw.random() < 0.5:
        return {
            "steps": [step("a", D), step("b", D, length, end_diameter=large, fillet=radius), step("c", large)]
        }
    cone = step("a", D + length * draw.uniform(-0.2, 0.3), length, end_diameter=D)
    return {"steps": [cone, step("b", large, fillet=radius)]}


def relief(draw: Draw) -> Table:
    size = draw.choice(["0.4x0.2", "0.8x0.3", "1.2x0.2", "2.5x0.4", "4x0.5"])
    if draw.random() < 0.25:
        thread = {"on": "a", **sized(pitch=draw.choice([1, 1.5, 4]))}
        return {"steps": [step("a", D), step("b", draw.larger())], "threads": {"t": thread}}
    return {"steps": [step("a", D), step("b", draw.larger()) | {"relief": draw.choice("EF") + size}]}


def collar(draw: Draw) -> Table:
    steps = [
        step("a", D),
        step("b", draw.larger(), D * draw.spread(0.02, 1)),
        step("c", D * draw.uniform(0.8, 1)),
    ]
    return {"steps": steps, **sized(fillet=draw.radius())}


def groove_beside_shoulder(draw: Draw) -> Table:
    radius = draw.radius()
    steps = [step("a", D), step("b", draw.larger(), fillet=radius)]
    return groove(draw, 5 * D - radius - D * draw.spread(0.005, 1.5)) | {"steps": steps}


def stepped_bore(draw: Draw) -> Table:
    bores = [D * draw.uniform(0.3, 0.9), D * draw.choice([0, draw.uniform(0.3, 0.9)])]
    draw.shuffle(bores)
    large = step("b", draw.larger(), fillet=draw.radius(), bore=bores[1])
    return {"steps": [step("a", D, bore=bores[0]), large]}


FAMILIES = (
    shoulder,
    tall_fillet,
    groove,
    thin_wall,
    taper,
    relief,
    collar,
    groove_beside_shoulder,
    stepped_bore,
)


def feasible_shaft(family: Callable[[Draw], Table], draw: Draw) -> Shaft:
    steel = {"elastic_modulus": "210 GPa", "poisson_ratio": 0.3, "density": "7850 kg/m^3"}
    steel |= {"yield_strength": "530 MPa", "tensile_strength": "625 MPa"}
    while True:
        shafts = {"s": {"material": "steel", **family(draw)}}
        text = tomlkit.dumps({"format": 1, "materials": {"steel": steel}, "shafts": shafts})
        try:
            return resolve(prepare(load_spec(Source(Path("random.toml"), text))), {}).shafts[0]
        except InputError:
            continue


def study(family: Callable[[Draw], Table], count: int) -> int:
    """Prints one row for each accuracy, and returns how many errors were not covered."""
    errors: dict[str, list[tuple[float, float]]] = defaultdict(list)  # (true, stated)
    seconds: dict[str, list[float]] = defaultdict(list)
    for seed in range(count):
        draw = Draw(f"{family.__name__} {seed}")
        shaft = feasible_shaft(family, draw)
        notch = draw.choice([each for each in shaft_notches(shaft) if each.kind in ("shoulder", "groove")])
        right = refine(RoundNotch.of(shaft, notch, diameters=3.0), REFERENCE).factors
        for accuracy, plan in PLANS.items():
            started = time.process_time()
            found = refine(RoundNotch.of(shaft, notch), plan).factors
            seconds[accuracy].append(time.process_time() - started)
            for loading in LOADINGS:
                value, stated = found[loading].value, found[loading].error
                if value is not None and stated is not None:
                    errors[accuracy].append((abs(value / right[loading].history[-1][1] - 1), stated))
    for accuracy, pairs in errors.items():
        print(
            f"| {family.__name__.replace('_', ' ')} | {accuracy} | {len(pairs)} of {3 * count} "
            f"| {max(true for true, _ in pairs):.3%} | {max(true / stated for true, stated in pairs):.2f} "
            f"| {median(seconds[accuracy]):.3f} |",
            flush=True,
        )
    return sum(true > stated for pairs in errors.values() for true, stated in pairs)


if __name__ == "__main__":
    print("| Family | Accuracy | Conclusive | Worst true error | Worst true / stated | Median CPU s |")
    print("|---|---|---|---|---|---|")
    uncovered = sum(study(family, int(sys.argv[1]) if sys.argv[1:] else 20) for family in FAMILIES)
    print(f"\nErrors not covered: {uncovered}")
    sys.exit(uncovered > 0)
