"""How long `check` takes as a whole process, and how that grows with steps, cases, sizing and shafts."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from shaftwright import check_design, new_design


def cpu_seconds() -> float:
    """Return the CPU time of this process and of the processes that it has waited for."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def seconds(*jobs: Callable[[], object], repeats: int = 9) -> list[float]:
    """The median CPU time of each. They take turns, so that a busy moment slows all alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats):
        for job, taken in zip(jobs, times, strict=True):
            start = cpu_seconds()
            job()
            taken.append(cpu_seconds() - start)
    return [statistics.median(taken) for taken in times]


def process(*arguments: object) -> Callable[[], object]:
    return lambda: subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, check=False)


def stepped(folder: Path, steps: int, cases: int) -> Callable[[], object]:
    rows = ",\n".join(
        f'{{ name = "s{n}", diameter = "{40 + 5 * (n % 2)} mm", length = "{2000 / steps} mm" }}'
        for n in range(steps)
    )
    ratings = 'stiffness = "200 kN/mm", dynamic_rating = "42 kN", static_rating = "24 kN"'
    path = folder / f"{steps}-{cases}.toml"
    path.write_text(
        f"""format = 1
[shafts.s]
material = "C45"
speed = "400 rpm"
steps = [{rows}]
bearings.A = {{ at = "1 mm", locating = true, {ratings} }}
bearings.B = {{ at = "1999 mm", {ratings} }}
loads.F = {{ at = "900 mm", fy = "1 kN", torque = "100 N*m" }}
loads.out = {{ at = "0 mm", torque = "reaction" }}
"""
        + "".join(f"[cases.c{n}]\nload_factor = {1 + n / 100}\n" for n in range(cases))
    )
    return lambda: check_design(path)


def sized(folder: Path, steps: int, deflection: str = "") -> Callable[[], object]:
    """A shaft of 800 mm in so many "auto" steps, on bearings that are chosen too."""
    rows = ",\n".join(
        f'{{ name = "s{n}", diameter = "auto", length = "{800 / steps} mm" }}' for n in range(steps)
    )
    requirements = f'requirements.deflection = "{deflection}"' if deflection else ""
    path = folder / f"auto-{steps}-{deflection}.toml"
    path.write_text(
        f"""format = 1
{requirements}
[shafts.s]
material = "C45"
speed = "400 rpm"
steps = [{rows}]
bearings.A = {{ on = "s0", locating = true }}
bearings.B = {{ on = "s{steps - 1}" }}
loads.F = {{ at = "330 mm", fy = "6 kN", torque = "300 N*m" }}
loads.out = {{ at = "0 mm", torque = "reaction" }}
"""
    )
    return lambda: check_design(path)


def train(folder: Path, shafts: int) -> Callable[[], object]:
    """A row of so many shafts, of which each drives the next through a pair of gears."""
    ratings = 'dynamic_rating = "30 kN", static_rating = "19 kN"'
    teeth = 'teeth = 24, module = "2 mm", width = "20 mm"'
    lines = ["format = 1"]
    for n in range(shafts):
        lines += [
            f"[shafts.s{n}]",
            'material = "42CrMo4"',
            'steps = [{ name = "body", diameter = "20 mm", length = "600 mm" }]',
            f'bearings.A = {{ at = "20 mm", locating = true, {ratings} }}',
            f'bearings.B = {{ at = "580 mm", {ratings} }}',
        ]
        if n == 0:
            lines += ['speed = "1500 rpm"', 'loads.motor = { at = "5 mm", torque = "10 N*m" }']
        else:
            lines.append(f'gears.in = {{ at = "{400 - 200 * (n % 2)} mm", {teeth} }}')
        if n == shafts - 1:
            lines.append('loads.machine = { at = "595 mm", torque = "reaction" }')
        else:
            lines.append(f'gears.out = {{ at = "{200 + 200 * (n % 2)} mm", {teeth} }}')
            lines += [f"[stages.stage{n}]", f'driver = "s{n}.out"', f'driven = "s{n + 1}.in"']
    path = folder / f"train-{shafts}.toml"
    path.write_text("\n".join(lines))
    return lambda: check_design(path)


def print_growth(what: str, jobs: dict[int, Callable[[], object]]) -> None:
    """Print the time at each count, and its ratio to the time at the count before."""
    times = seconds(*jobs.values(), repeats=3)
    for (count, taken), before in zip(zip(jobs, times, strict=True), [None, *times], strict=False):
        growth = f", {taken / before:.1f} times as long" if before else ""
        print(f"{count} {what}: {taken:.2f} s{growth}")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        design = new_design(folder / "countershaft.toml", "countershaft")
        imports, check = seconds(
            process("-c", "import numpy; from pydantic import BaseModel"),
            process("-m", "shaftwright", "check", design),
        )
        print(f"check {check:.2f} s, imports alone {imports:.2f} s: {check / imports:.2f} times")
        base, longer, busier = seconds(
            stepped(folder, 20, 3), stepped(folder, 200, 3), stepped(folder, 20, 30), repeats=5
        )
        print(f"20 steps in 3 cases: {base:.3f} s")
        print(f"ten times the steps: {longer / base:.1f} times; the cases: {busier / base:.1f} times")
        print_growth('"auto" steps', {n: sized(folder, n) for n in (5, 10, 20, 40)})
        print_growth('"auto" steps, stiff', {n: sized(folder, n, "0.1 mm") for n in (5, 10, 20, 40)})
        print_growth("shafts in a train", {n: train(folder, n) for n in (8, 16, 32, 64)})


if __name__ == "__main__":
    main()
