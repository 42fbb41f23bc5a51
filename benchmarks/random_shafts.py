"""Take seeded random shafts with every kind of feature through solid, mesh and solve.

    python benchmarks/random_shafts.py [--first 0] [--count 100] [--accuracy draft] [--log FILE] [--show SEED]

Each is at least two diameters long. It is conclusive if every value of its whole solid has a number.
With `--log`, a run that was stopped goes on where it left off. `--show` prints one design file.
"""

import argparse
import json
import os
import random
import tempfile
import time
from concurrent.futures import Executor
from functools import partial
from pathlib import Path
from typing import Any

import tomlkit

from shaftwright import check_design
from shaftwright.geometry import shaft_step
from shaftwright.models.base.errors import InputError
from shaftwright.results.review import Review
from shaftwright.verify.solid.error_estimate import is_static
from shaftwright.verify.solid.study import SolidStudy, is_modal
from shaftwright.verify.workers import Workers

Table = dict[str, Any]


def mm(length: float) -> str:
    return f"{length:.2f} mm"


def random_design(seed: int) -> tuple[str, Review]:
    """The first design drawn from this seed that the product accepts, and its hand checks."""
    draw = random.Random(seed)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "design.toml")
        while True:
            path.write_text(text := tomlkit.dumps(_document(draw)), "utf-8")
            try:
                return text, check_design(path)
            except InputError:
                continue


def _document(draw: random.Random) -> Table:
    size = draw.choice([12, 20, 30, 45, 70, 120])
    diameters = [size * draw.uniform(0.8, 1.5) for _ in range(draw.randint(1, 6))]
    lengths = [d * draw.uniform(0.3, 4) for d in diameters]
    stretch = max(1.0, 2 * max(diameters) / sum(lengths))  # a washer has no modes of a shaft to compare
    lengths = [stretch * length for length in lengths]
    bore = min(diameters) * draw.choice([0, 0, 0, 0, 0.15, 0.4, 0.6, 0.85])
    shaft: Table = {"material": "42CrMo4", "speed": "1500 rpm", "bore": mm(bore), "steps": []}
    shaft["chamfer"] = mm(size * draw.choice([0, 0, 0.03]))
    for n, (diameter, length) in enumerate(zip(diameters, lengths, strict=True)):
        step = {"name": f"s{n}", "diameter": mm(diameter), "length": mm(length)}
        if n and draw.random() < 0.15:
            step["relief"] = draw.choice("EF")
        elif n:
            step["fillet"] = mm(diameter * draw.choice([0, 0.005, 0.02, 0.05, 0.15]))
        if draw.random() < 0.1:
            step["bore"] = mm(diameter * draw.uniform(0.2, 0.6))
        shaft["steps"].append(step)
        _add_feature(draw, shaft, step, (diameter, length), sum(lengths[:n]))
    if draw.random() < 0.85:
        _add_parts(draw, shaft, sum(lengths), size)
    return {"format": 1, "gravity": draw.random() < 0.7, "shafts": {"shaft": shaft}}


def _add_feature(
    draw: random.Random, shaft: Table, step: Table, sizes: tuple[float, float], start: float
) -> None:
    (diameter, length), name = sizes, step["name"]
    at = mm(start + length * draw.uniform(0.3, 0.7))
    kind = draw.choice(["plain", "plain", "taper", "keyseats", "keyseats", "grooves", "holes", "threads"])
    if kind == "taper":
        step["end_diameter"] = mm(diameter * draw.uniform(0.8, 1.2))
    elif kind == "keyseats":
        part = {"on": name, "length": mm(length * draw.uniform(0.4, 0.8))}
        part |= draw.choice([{}, {}, {"form": "sled-runner"}, {"open": draw.choice(["left", "right"])}])
    elif kind == "grooves":
        width = diameter * draw.uniform(0.03, 0.15)
        part = {"at": at, "width": mm(width), "depth": mm(diameter * draw.uniform(0.02, 0.08))}
        part["radius"] = mm(width * draw.choice([0, 0.1, 0.3]))
    elif kind == "holes":
        part = {"at": at, "diameter": mm(diameter * draw.uniform(0.08, 0.3))}
    elif kind == "threads":
        part = {"on": name, "pitch": mm(max(0.5, round(diameter / 20)))}
    if kind not in ("plain", "taper"):
        shaft.setdefault(kind, {})[f"{name}_cut"] = part


def _add_parts(draw: random.Random, shaft: Table, length: float, size: float) -> None:
    def place(low: float = 0.0, high: float = 1.0) -> Table:
        width = draw.choice([{}, {}, {}, {"width": mm(size * draw.uniform(0.1, 1))}])
        return {"at": mm(0.999 * length * draw.choice([low, high, *[draw.uniform(low, high)] * 4])), **width}

    spans = draw.choice([[(0, 0.3), (0.6, 1)]] * 3 + [[(0, 0.2), (0.4, 0.6), (0.8, 1)]])
    shaft["bearings"] = {}
    for name, span in zip("ABC", spans, strict=False):
        bearing = place(*span) | {"locating": name == "A", "type": "plain"}
        bearing["stiffness"] = draw.choice(["rigid", f"{size * draw.uniform(1, 15):.0f} kN/mm"])
        extras = [{"stiffness_z": f"{size * draw.uniform(1, 15):.0f} kN/mm"}, {"tilt_stiffness": "rigid"}]
        shaft["bearings"][name] = bearing | draw.choice([{}] * 8 + extras)
    shaft["discs"], shaft["loads"] = {}, {}
    for n in range(draw.randint(0, 2)):
        mass, radius = (size / 20) ** 3 * draw.uniform(0.3, 3), size / 1000 * draw.uniform(1.5, 4)
        disc = {"mass": f"{mass:.4f} kg", "polar_inertia": f"{mass * radius**2 / 2:.7f} kg*m^2"}
        shaft["discs"][f"disc{n}"] = place() | disc | {"offset": mm(size * draw.choice([0, 0, 0.5]))}
    for n in range(draw.randint(1, 3)):
        load = place() | {axis: f"{size**2 * draw.uniform(-2, 2):.0f} N" for axis in ("fx", "fy", "fz")}
        load |= {"torque": f"{size**3 / 500:.1f} N*m" if n else "reaction", "slope_limit": "0.002 rad"}
        extras = [{"frame": "turning"}, {"force_cycle": "pulsating"}, {"spread": mm(length / 4)}]
        shaft["loads"][f"load{n}"] = load | draw.choice([{}] * 3 + extras)


def hand_values(hand: Review) -> dict[str, float]:
    """Those that the whole solid gives too, by their ids without the shaft's name."""
    numbers = {id.partition(".")[2]: value.number for id, value in hand.values.items()}
    return {
        q: number for q, number in numbers.items() if number is not None and (is_static(q) or is_modal(q))
    }


def solve_seed(seed: int, workers: Executor, accuracy: str = "draft") -> Table:
    _, hand = random_design(seed)
    shaft, start = hand.design.shafts[0], time.perf_counter()
    numbers = hand_values(hand)
    try:
        study = SolidStudy(shaft, partial(shaft_step, shaft), list(numbers), workers, accuracy)
        found, solid = study.result(lambda _: None)
    except Exception as error:  # whatever it is, it counts as a crash and the run goes on
        return {"seed": seed, "outcome": "crash", "causes": [repr(error)]}
    causes = {each.cause: q for q, each in found.items() if each.value is None}
    crashed = any("worker" in cause for cause in causes)
    gaps = {q: each.value / numbers[q] - 1 for q, each in found.items() if each.value and numbers[q]}
    return {
        "seed": seed,
        "outcome": "crash" if crashed else "inconclusive" if causes else "conclusive",
        "unknowns": solid.unknowns if solid else 0,
        "seconds": round(time.perf_counter() - start, 1),
        "farthest from hand": max(
            ((q, round(g, 3)) for q, g in gaps.items()), key=lambda e: abs(e[1]), default=None
        ),
        "causes": [f"{q}: {cause}" for cause, q in causes.items()],
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--accuracy", choices=("draft", "normal"), default="draft")
    parser.add_argument("--log", type=Path)
    parser.add_argument("--show", type=int)
    options = parser.parse_args()
    if options.show is not None:
        print(random_design(options.show)[0])
        return 0
    lines = options.log.read_text("utf-8").splitlines() if options.log and options.log.exists() else []
    rows = {row["seed"]: row for row in map(json.loads, lines)}
    seeds = range(options.first, options.first + options.count)
    with tempfile.TemporaryDirectory() as folder, Workers(1) as workers:
        os.environ["SHAFTWRIGHT_CACHE"] = folder
        for seed in (seed for seed in seeds if seed not in rows):
            rows[seed] = solve_seed(seed, workers, options.accuracy)
            print(line := json.dumps(rows[seed]), flush=True)
            if options.log:
                with options.log.open("a", encoding="utf-8") as log:
                    print(line, file=log)
    outcomes = [rows[seed]["outcome"] for seed in seeds]
    conclusive, crashes = outcomes.count("conclusive"), outcomes.count("crash")
    print(f"{conclusive} of {len(seeds)} conclusive (target: 99 %), and {crashes} crashes (target: none)")
    return int(crashes > 0 or conclusive < 0.99 * len(seeds))


if __name__ == "__main__":
    raise SystemExit(main())
