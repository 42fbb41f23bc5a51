"""Build small turbine designs for tests."""

from pathlib import Path

from designs import bearings, shaft_file

from shaftwright.analysis.prepare import prepare
from shaftwright.inputs.loader import load_spec
from shaftwright.inputs.source import Source
from shaftwright.models.base.key_paths import with_spec_values

GRAVITY = 9.80665
# Angle in deg, lift, drag; and radius in m, chord in m, twist in deg. benchmarks/bem_ccblade.py has the same.
FOIL = (
    (-90, 0.0, 1.3),
    (-12, -0.8, 0.04),
    (0, 0.4, 0.01),
    (9, 1.3, 0.02),
    (18, 1.15, 0.15),
    (45, 0.9, 0.8),
    (90, 0.0, 1.3),
)
SHAPE = ((0.3, 0.23, 22), (0.5, 0.19, 13), (0.75, 0.14, 7), (1.0, 0.11, 4), (1.5, 0.075, 1))


def turbine_file(rotor, diameter=50, top=None, material=None, **shaft):
    """A 400 mm shaft `s` with next to no weight, a hub at 20 mm, and bearings at 50 and 350 mm."""
    keys = {
        "speed": None,
        "bearings": bearings(50, 350),
        "loads": {"out": {"at": "390 mm", "torque": "reaction"}},
    }
    rotor = {
        key: value for key, value in ({"shaft": "s", "at": "20 mm"} | rotor).items() if value is not None
    }
    return shaft_file(
        (diameter, 400),
        top={"gravity": True, "rotor": rotor} | (top or {}),
        material={"density": "1e-3 kg/m^3"} | (material or {}),
        **keys | shaft,
    )


def bladed(folder, foil=FOIL, blade=None, **rotor):
    """The table of a rotor whose blade is `SHAPE`, with its polar saved in `folder`."""
    polar = folder / "foil.csv"
    polar.write_text("alpha,cl,cd\n" + "".join(f"{a},{lift},{drag}\n" for a, lift, drag in foil))
    stations = [{"radius": f"{r} m", "chord": f"{c} m", "twist": f"{t} deg"} for r, c, t in SHAPE]
    table = {key: v for key, v in ({"stations": stations, "polar": str(polar)} | (blade or {})).items() if v}
    return {"radius": "1.5 m", "flow_speed": "8 m/s", "tip_speed_ratio": 6, "blade": table} | rotor


def sampled(text, **keys):
    """The prepared `Spec`, with samples in the place of these keys of its rotor."""
    written = load_spec(Source(Path("design.toml"), text))
    return prepare(with_spec_values(written, {("rotor", key): value for key, value in keys.items()}))
