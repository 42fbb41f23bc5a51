"""Build small trains for tests. Bare numbers for lengths are mm."""

import numpy as np
import tomlkit
from designs import STEEL, bearings, mm, steps

NYLON = {
    "elastic_modulus": "3.4 GPa",
    "poisson_ratio": 0.4,
    "density": "1160 kg/m^3",
    "yield_strength": "90 MPa",
    "tensile_strength": "96 MPa",
}


def tooth_geometry(teeth, module, width, **keys):
    """A gear with no place yet."""
    return {"teeth": teeth, "module": mm(module), "width": mm(width), **keys}


def gear(teeth, at=110, module=2.5, width=30, **keys):
    return {"at": mm(at)} | tooth_geometry(teeth, module, width, **keys)


def shaft(diameter=22, length=200, **keys):
    """A plain one on two rigid bearings."""
    held = bearings(0.2 * length, 0.9 * length, dynamic_rating="30 kN", static_rating="19 kN")
    return {"material": "steel", "steps": steps((diameter, length)), "bearings": held} | keys


def end(**keys):
    return {"end": {"at": "10 mm", **keys}}


def stage(driver, driven, direction=0, **keys):
    return {"driver": driver, "driven": driven, "direction": f"{direction} deg", **keys}


def train_file(shafts, stages=None, **top):
    document = {"format": 1, "gravity": False, "materials": {"steel": STEEL}, "shafts": shafts}
    return tomlkit.dumps(document | {"stages": stages or {}} | top)


def pair(pinion=None, wheel=None, mesh=None, p=None, w=None, **top):
    """Shaft `p` takes in 40 N m at 1500 rpm, and drives `w` through 20 and 60 teeth."""
    first = shaft(speed="1500 rpm", loads=end(torque="40 N*m"), gears={"g": gear(20) | (pinion or {})})
    second = shaft(loads=end(torque="reaction"), gears={"g": gear(60) | (wheel or {})})
    shafts = {
        name: {key: value for key, value in table.items() if value is not None}
        for name, table in (("p", first | (p or {})), ("w", second | (w or {})))
    }
    return train_file(shafts, {"first": stage("p.g", "w.g") | (mesh or {})}, **top)


def chain_file(
    *pairs, bores=None, torque="40 N*m", speed="1500 rpm", material="42CrMo4", stage=None, load=None, top=None
):
    """Shafts s0, s1..., on which stage1, stage2... join a gear `out` to the next one's gear `in`."""
    shafts = {
        f"s{n}": {
            "material": material,
            "steps": steps((bore, 600)),
            "bearings": bearings(20, 580, dynamic_rating="30 kN", static_rating="19 kN"),
            "gears": {},
        }
        for n, bore in enumerate(bores or [20] * (len(pairs) + 1))
    }
    stages = {}
    for n, (driver, driven) in enumerate(pairs):
        shafts[f"s{n}"]["gears"]["out"] = {"at": mm(200 + 200 * (n % 2))} | driver
        shafts[f"s{n + 1}"]["gears"]["in"] = {"at": mm(200 + 200 * (n % 2))} | driven
        stages[f"stage{n + 1}"] = {"driver": f"s{n}.out", "driven": f"s{n + 1}.in"} | (stage or {})
    shafts["s0"] |= {"speed": speed, "loads": {"motor": {"at": "5 mm", "torque": torque} | (load or {})}}
    shafts[f"s{len(pairs)}"]["loads"] = {"machine": {"at": "595 mm", "torque": "reaction"}}
    return train_file(shafts, stages, **{"materials": {"nylon": NYLON}} | (top or {}))


def load_on(design, name, case=""):
    title, part = name.split(".")
    loads = next(each.loads for each in design.shaft(title).cases if each.name == case)
    return next(load for load in loads if load.name == part)


def wrench(load):
    """Its force, and its moment about its seat."""
    return np.array([load.fx, load.fy, load.fz]), np.array([load.torque, load.my, load.mz])
