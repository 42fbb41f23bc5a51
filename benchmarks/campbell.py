"""Time a Campbell diagram of 50 speeds beside ROSS's, and compare the frequencies.

    python -m venv ross-env && ross-env/bin/pip install "ross-rotordynamics==2.3.*" "plotly<6.1"
    OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 python benchmarks/campbell.py ross-env/bin/python

The rotor is that of Friswell et al., Dynamics of Rotating Machines, section 5.9. Both times are CPU times for
building the model and tracking its modes, after a run to warm up.
"""

import argparse
import json
import subprocess
import time
from math import pi
from pathlib import Path

import numpy as np
import tomlkit

from shaftwright.analysis.prepare import prepare
from shaftwright.analysis.rotordynamics.plot_data import campbell
from shaftwright.analysis.rotordynamics.rotor import lateral_model
from shaftwright.inputs.loader import load_spec
from shaftwright.inputs.resolving.design import resolve
from shaftwright.inputs.source import Source

SPEEDS = np.linspace(0.0, 4000 * pi / 30, 50)
ROSS_ELEMENTS = 30
REPEATS = 5
BEARINGS = {
    "isotropic": {},
    "anisotropic": {"stiffness_z": "8e5 N/m"},
    "damped": {"damping": "3000 N*s/m"},
    "anisotropic, damped": {"stiffness_z": "8e5 N/m", "damping": "3000 N*s/m"},
}


def shaft_on(bearing):
    steel = {"elastic_modulus": "211 GPa", "poisson_ratio": 211 / 162.4 - 1, "density": "7810 kg/m^3"}
    steel |= {"yield_strength": "530 MPa", "tensile_strength": "625 MPa"}
    held = {"stiffness": "1e6 N/m", "type": "plain"} | bearing
    discs = {"one": ("0.5 m", 32.59, 0.3296, 0.1781), "two": ("1 m", 51.53, 0.8051, 0.4236)}
    shaft = {
        "material": "steel",
        "steps": [{"name": "all", "diameter": "50 mm", "length": "1.5 m"}],
        "bearings": {"A": held | {"at": "0 m", "locating": True}, "B": held | {"at": "1.5 m"}},
        "discs": {
            name: {"at": at, "mass": f"{mass} kg"}
            | {"polar_inertia": f"{polar} kg*m^2", "diametral_inertia": f"{tilting} kg*m^2"}
            for name, (at, mass, polar, tilting) in discs.items()
        },
    }
    text = tomlkit.dumps({"format": 1, "materials": {"steel": steel}, "shafts": {"rotor": shaft}})
    return resolve(prepare(load_spec(Source(Path("rotor.toml"), text))), {}).shafts[0]


def ours(shaft):
    campbell(lateral_model(shaft, "timoshenko"), SPEEDS)
    start = time.process_time()
    for _ in range(REPEATS):
        diagram = campbell(lateral_model(shaft, "timoshenko"), SPEEDS)
    return (time.process_time() - start) / REPEATS, 2 * pi * diagram.frequencies


def theirs(shaft, python):
    material = shaft.material
    given = {
        "E": material.elastic_modulus,
        "G": material.shear_modulus,
        "density": material.density,
        "length": shaft.length,
        "diameter": shaft.steps[0].diameter,
        "elements": ROSS_ELEMENTS,
        "discs": [(d.at, d.mass, d.diametral_inertia, d.polar_inertia) for d in shaft.discs],
        "bearings": [(b.at, *b.stiffness, b.damping) for b in shaft.bearings],
        "speeds": SPEEDS.tolist(),
    }
    command = [python, str(Path(__file__).with_name("campbell_ross.py"))]
    done = subprocess.run(command, input=json.dumps(given), stdout=subprocess.PIPE, text=True, check=True)
    return json.loads(done.stdout.splitlines()[-1])


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("python", help="the Python of an environment that has ROSS")
    python = parser.parse_args().python
    print("| Bearings | ROSS | shaftwright | Ratio | Frequencies | Largest gap |\n|---|---|---|---|---|---|")
    for name, bearing in BEARINGS.items():
        shaft = shaft_on(bearing)
        (seconds, frequencies), ross = ours(shaft), theirs(shaft, python)
        # ROSS lists torsional modes too, so each of our frequencies is set beside the nearest of its.
        gaps = [
            np.abs(np.divide(listed, frequency) - 1).min()
            for column, listed in zip(frequencies.T, ross["frequencies"], strict=True)
            for frequency in column
        ]
        print(
            f"| {name} | {ross['seconds']:.1f} s | {1000 * seconds:.0f} ms | {ross['seconds'] / seconds:.0f}"
            f" | {len(gaps)} | {100 * max(gaps):.3f} % |",
            flush=True,
        )
    print(f"ROSS {ross['version']}, with {ROSS_ELEMENTS} elements")


if __name__ == "__main__":
    main()
