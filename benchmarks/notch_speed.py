"""A shoulder's three factors within 1 %: on the meridian, and from CalculiX in 3D.

    python benchmarks/notch_speed.py

Both get one thread, and times are CPU seconds with meshing included. Each side counts one solution: the
coarsest that brings its three factors within 1 %. The meridian is also timed as `verify` runs it, with the
further solutions that its error estimate needs, and with its field.

CalculiX gets a half model, and runs twice: with the whole fillet refined, as one does who seeks the peak, and
with only a strip of it refined, as one can who knows that the stress is the same all round.
"""

import os

os.environ |= dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")

import time

import calculix
import numpy as np
from notch_cases import calculix_factors, first_notch

from shaftwright.models.base.loadings import LOADINGS
from shaftwright.verify.axisymmetric.factors import solve_factors
from shaftwright.verify.axisymmetric.job import RoundNotch
from shaftwright.verify.axisymmetric.refinement import PLANS, MeridianPlan, refine
from shaftwright.verify.submodel.job import LocalNotch
from shaftwright.verify.submodel.mesh import LocalModel
from shaftwright.verify.submodel.sizes import ring

TARGET, WITHIN = 100, 0.01


def main() -> int:
    shaft, notch = first_notch((30, 108), (36, 108), fillet="1.5 mm")
    job, local = RoundNotch.of(shaft, notch), LocalNotch.of(shaft, notch)
    converged = solve_factors(job, "fine").factors

    def miss(factors: dict) -> float:
        return max(abs(factors[loading] / converged[loading].value - 1) for loading in LOADINGS)

    def timed(plan: MeridianPlan) -> tuple[float, float]:
        start = time.process_time()
        results = [refine(job, plan).factors for _ in range(20)]
        seconds = (time.process_time() - start) / len(results)
        return seconds, miss({loading: each.history[-1][1] for loading, each in results[0].items()})

    print("Shoulder 30 to 36 mm, radius 1.5 mm; misses are from the meridian's finest values")
    for stage in PLANS["normal"].stages:
        single, own_miss = timed(MeridianPlan(WITHIN, WITHIN, (stage,)))
        print(f"  meridian, one solution of order {stage[1]}: {single:.3f} s, off by {own_miss:.2%}")
        if own_miss <= WITHIN:
            break
    proven, proven_miss = timed(PLANS["normal"])
    print(f"  meridian, with its error estimate and field: {proven:.3f} s, off by {proven_miss:.2%}")

    model, ratios = LocalModel(local), []
    whole = np.concatenate([ring(arc, 0.3, np.pi) for arc in local.own_arcs])
    for name, hot in (("a strip", np.zeros((0, 3))), ("the whole fillet", whole)):
        for scale in 1.6 * 0.8 ** np.arange(8):
            start = time.process_time()
            mesh = model.mesh(scale, hot)
            meshing = time.process_time() - start
            factors, seconds = calculix_factors(local, mesh)
            print(f"  {calculix.version()}, {name} refined, {mesh.points.size} unknowns: ", end="")
            print(f"{meshing + seconds:.1f} s, off by {miss(factors):.2%}", flush=True)
            if miss(factors) <= WITHIN:
                break
        else:
            raise SystemExit("CalculiX did not come within 1 %.")
        ratios.append((meshing + seconds) / single)
        print(f"  the meridian is {ratios[-1]:.0f} times as fast (target: {TARGET}), ", end="")
        print(f"or {ratios[-1] * single / proven:.0f} times with its error estimate and field")
    return int(own_miss > WITHIN or ratios[-1] < TARGET)


if __name__ == "__main__":
    raise SystemExit(main())
