"""How time and memory grow from 100,000 unknowns to a million, on the countershaft's load case.

    python benchmarks/scaling.py [UNKNOWNS ...]

Each mesh is solved in a fresh worker with one thread, by the code that a review runs: assembly, the factor,
the unit responses of all seats, and the check of equilibrium. Meshing is not counted. Linux only.
"""

import re
import sys
import time
from pathlib import Path

import numpy as np
from modes import DESIGN, mesh_of

from shaftwright import check_design
from shaftwright.geometry import shaft_step
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.verify.solid.mesh import SolidMesh
from shaftwright.verify.solid.model_input import SolidModelInput
from shaftwright.verify.solid.solution import solve_mesh
from shaftwright.verify.solid.statics import case_values
from shaftwright.verify.workers import Workers

MOST_GB = 8


def measured(solid: SolidMesh, shaft: Shaft) -> tuple[float, float, float]:
    """CPU seconds, the process's peak memory in GB, and the largest deflection."""
    start = time.process_time()
    units = solve_mesh(solid, SolidModelInput.of(shaft), criticals=None).units
    deflection = case_values(units, shaft, shaft.cases[0])["max_deflection"]
    # Not `getrusage`, whose peak includes that of the process that started this one.
    peak = 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])
    return time.process_time() - start, peak / 1e9, deflection


def main() -> int:
    shaft = check_design(DESIGN).design.shafts[0]
    step, rows = shaft_step(shaft), []
    print(f"{'unknowns':>10}{'CPU s':>8}{'GB':>7}{'deflection, µm':>16}")
    for unknowns in map(int, sys.argv[1:] or (100_000, 300_000, 1_050_000)):
        solid = mesh_of(shaft, step, unknowns)
        with Workers(1, time_limit=3600) as workers:
            seconds, memory, deflection = workers.submit(measured, solid, shaft).result()
        rows.append((solid.points.size, seconds, memory))
        print(f"{solid.points.size:10}{seconds:8.1f}{memory:7.2f}{1e6 * deflection:16.3f}", flush=True)
    if len(rows) > 1:
        size, seconds, memory = np.log(np.divide(rows[-1], rows[0]))
        print(f"Time grows as unknowns^{seconds / size:.2f}, and memory as unknowns^{memory / size:.2f}.")
    print(f"{rows[-1][0]} unknowns took {rows[-1][2]:.2f} GB (target: a million in {MOST_GB} GB).")
    return int(rows[-1][2] >= MOST_GB)


if __name__ == "__main__":
    raise SystemExit(main())
