"""Record the tolerances and the stiffness of the teeth, which decide how they share the load."""

import numpy as np

from shaftwright.analysis.gears.iso6336.load_factors import pair_stiffness, tolerances
from shaftwright.analysis.gears.mesh import GearMesh, MeshingGear
from shaftwright.models.base.samples import nominal
from shaftwright.results.formulas import Equation
from shaftwright.results.values import Value

_TOLERANCES = "ISO 1328-1:1995, clause 6, unrounded"
_PITCH = "2^((Q - 5) / 2) (0.3 (mn / (1 mm) + 0.4 sqrt(d / (1 mm))) + 4) * 1 um"
_SLOPE = "2^((Q - 5) / 2) (0.07 sqrt(d / (1 mm)) + 0.45 sqrt(b / (1 mm)) + 3) * 1 um"
_PAIR = Equation(
    "1 GPa / (0.04723 + (0.15551 - 0.11654 x1) / z1 + (0.25791 - 0.24188 x2) / z2 "
    "- 0.00635 x1 - 0.00193 x2 + 0.00529 x1^2 + 0.00182 x2^2)",
    "gear 1 is the pinion, and 1 GPa is 1 N/(mm µm)",
)
_MESH = Equation(
    "0.8 * 0.975 cos(beta) * 2 / (206 GPa / E1 + 206 GPa / E2) cth (0.75 eps_alpha + 0.25)",
    "with CM = 0.8, and CB = 0.975 for the basic rack",
)


def record_tolerances(mesh: GearMesh, side: MeshingGear) -> tuple[Value, Value]:
    """Record the single pitch tolerance and the helix slope tolerance of one gear."""
    module, diameter = mesh.contact.own.gear.module, side.rated.teeth.mean_diameter
    pitch, slope = tolerances(mesh.conditions.quality, module, diameter, mesh.width)
    common = {"Q": mesh.recorder["quality"], "d": side.pitch_diameter}
    of_pitch, of_slope = common | {"mn": side.sizes["mn"]}, common | {"b": mesh.recorder["shared_width"]}
    return (
        side.recorder.derived("pitch_tolerance", 1e-6 * pitch, _PITCH, of_pitch, _TOLERANCES),
        side.recorder.derived("helix_tolerance", 1e-6 * slope, _SLOPE, of_slope, _TOLERANCES),
    )


def record_mesh_stiffness(mesh: GearMesh) -> Value:
    """Record the mesh stiffness cγα, per width of the face."""
    recorder, source = mesh.recorder, "ISO 6336-1, 9.3"
    one, other = (side.contact.normal_tooth.gear for side in mesh.sides)
    of_a_pair = 1e9 * np.where(
        np.less_equal(one.teeth, other.teeth),
        pair_stiffness(one.teeth, one.shift, other.teeth, other.shift),
        pair_stiffness(other.teeth, other.shift, one.teeth, one.shift),
    )
    teeth: dict[str, Value] = {}
    for n, side in enumerate(sorted(mesh.sides, key=lambda each: nominal(each.virtual_teeth.value)), start=1):
        teeth |= {f"z{n}": side.virtual_teeth, f"x{n}": side.sizes["x"]}
    pair = recorder.derived("pair_stiffness", of_a_pair[()], _PAIR, teeth, source)

    moduli = {f"E{n}": side.gear_recorder["elastic_modulus"] for n, side in enumerate(mesh.sides, start=1)}
    helix, contact_ratio = mesh.sides[0].sizes["beta"], recorder["usable_contact_ratio"]
    of_materials = 2 / sum(206e9 / each.value for each in moduli.values())
    pairs = 0.75 * contact_ratio.value + 0.25
    stiffness = 0.8 * 0.975 * np.cos(helix.value) * of_materials * pair.value * pairs
    inputs = moduli | {"beta": helix, "cth": pair, "eps_alpha": contact_ratio}
    return recorder.derived("mesh_stiffness", stiffness, _MESH, inputs, source)
