"""Ten modes of the free countershaft, beside CalculiX on the same mesh.

    python benchmarks/modes.py

Both get one thread, and times are CPU seconds.
"""

import os

os.environ |= dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")

import time
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import calculix
import numpy as np

from shaftwright import check_design
from shaftwright.geometry import shaft_step
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.verify.inp import to_inp
from shaftwright.verify.solid.fields import solid_result
from shaftwright.verify.solid.mesh import SolidMesh, mesh_solid
from shaftwright.verify.solid.model_input import SolidModelInput
from shaftwright.verify.solid.solution import solve_mesh

DESIGN = Path(str(files("shaftwright.examples") / "countershaft.toml"))
RIGID, MODES = 6, 10


def mesh_of(shaft: Shaft, step: bytes, unknowns: int) -> SolidMesh:
    """Of about so many unknowns. From one level to the next they grow by a factor of about 1.7."""
    zones, level = SolidModelInput.of(shaft).zones, 3 + np.log(unknowns / 100_000) / np.log(1.7)
    for _ in range(5):
        solid = mesh_solid(step, zones, level)
        if abs(miss := np.log(unknowns / solid.points.size)) < 0.045:
            break
        level += miss / np.log(1.7)
    return solid


def main() -> int:
    shaft = replace(check_design(DESIGN).design.shafts[0], bearings=(), discs=(), cases=())
    solid = mesh_of(shaft, shaft_step(shaft), 100_000)
    start = time.process_time()
    solved = solve_mesh(solid, SolidModelInput.of(shaft), criticals=0)
    seconds = time.process_time() - start
    ours = np.sort([solved.values[name] for name in solved.shapes])[:MODES]
    theirs = calculix.run(to_inp(solid_result(shaft, solved, (), {})).decode())
    gap = np.abs(ours / theirs.frequencies()[RIGID : RIGID + MODES] - 1).max()
    ratio = theirs.cpu_seconds / seconds
    print(f"Ten modes of the free shaft, from the mesh of {solid.points.size} unknowns:")
    print(f"  shaftwright {seconds:.1f} s, {calculix.version()} {theirs.cpu_seconds:.1f} s")
    print(f"  {ratio:.1f} times as fast (target: 4); they differ by {gap:.4%} at most (target: 0.1 %)")
    return int(ratio < 4 or gap > 1e-3)


if __name__ == "__main__":
    raise SystemExit(main())
