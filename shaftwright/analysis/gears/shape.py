"""Whether teeth can be cut, and whether they run together: checks that need no load."""

import numpy as np

from shaftwright.analysis.gears.mesh import GearMesh, MeshingGear
from shaftwright.models.base.samples import nominal
from shaftwright.results.formulas import Equation
from shaftwright.results.values import Value

# In modules.
_HARMLESS_UNDERCUT = 0.01  # of missing shift, which lets the usual 17 teeth pass
_THINNEST_TIP = {False: 0.2, True: 0.4}  # by whether it is hardened, and so brittle
_LEAST_CLEARANCE = 0.1
_HARMLESS_INTERFERENCE = 1e-4
_GEOMETRY = "ISO 21771, with the basic rack of ISO 53"


def check_shape(mesh: GearMesh, root_space: bool = True) -> None:
    """Check the shape of the teeth.

    Without `root_space`, the costly checks of tip clearance and interference are skipped.
    """
    recorder, contact = mesh.recorder, mesh.contact
    both = {f"{s}{n}": side.sizes[s] for n, side in enumerate(mesh.sides, start=1) for s in ("z", "x", "rho")}
    for side in mesh.sides:
        _check_tooth(side)
        if root_space:
            _check_root_space(side, both)
    words = Equation(
        "g / pbt", "g is the path of contact on which both flanks are involutes, and pbt the base pitch"
    )
    transverse = recorder.record("usable_contact_ratio", contact.ratio, words, both, _GEOMETRY)
    widths = {f"b{n}": side.gear_recorder["width"] for n, side in enumerate(mesh.sides, start=1)}
    recorder.record("shared_width", mesh.width, "min(b1, b2)", widths, _GEOMETRY)
    overlap = recorder["overlap_ratio"]
    total = transverse.value + overlap.value
    inputs = {"eps_alpha": transverse, "eps_beta": overlap}
    recorder.at_least(
        recorder.record("total_contact_ratio", total, "eps_alpha + eps_beta", inputs, _GEOMETRY),
        mesh.conditions.least_contact_ratio,
        is_geometric=True,
    )


def _check_tooth(side: MeshingGear) -> None:
    recorder, tooth, sizes = side.gear_recorder, side.contact.own, side.sizes
    gear = tooth.gear
    formula = "1.25 - rho (1 - sin(alpha)) - z sin(atan(tan(alpha) / cos(beta)))^2 / (2 cos(beta))"
    inputs = {symbol: sizes[symbol] for symbol in ("rho", "alpha", "z", "beta")}
    least = recorder.record("least_shift", tooth.least_shift, formula, inputs, _GEOMETRY)
    inputs = {"x_min": least, "x": sizes["x"]}
    missing = np.maximum(least.value - gear.shift, 0.0)
    undercut = recorder.record(
        "undercut", missing, Equation("max(x_min - x, 0)", "in modules"), inputs, _GEOMETRY
    )
    cure = f"the tool undercuts the teeth; shift = {np.ceil(1000 * nominal(least.value)) / 1000:g} cures it"
    recorder.at_most(
        undercut, _HARMLESS_UNDERCUT, cure if nominal(missing) > _HARMLESS_UNDERCUT else "", is_geometric=True
    )

    thickness = "the normal thickness on the tip circle, or 0 if the flanks meet below it"
    tip = recorder.record("tip_thickness", np.maximum(tooth.tip_thickness, 0.0), thickness, sizes, _GEOMETRY)
    thinnest = _THINNEST_TIP[side.rated.has_hard_flanks] * gear.module
    cure = "the teeth are nearly pointed; use less shift, more teeth or `shorten_tips`"
    recorder.at_least(
        tip, thinnest, cure if nominal(tip.value) < nominal(thinnest) else "", is_geometric=True
    )


def _check_root_space(side: MeshingGear, sizes: dict[str, Value]) -> None:
    recorder = side.recorder
    contact = side.contact
    module = side.contact.own.gear.module
    words = "the gap between its root circle and the mate's tips"
    clearance = recorder.record(
        "root_clearance", np.maximum(contact.tip_clearance, 0.0), words, sizes, _GEOMETRY
    )
    tight = nominal(clearance.value) < _LEAST_CLEARANCE * nominal(module)
    recorder.at_least(
        clearance,
        _LEAST_CLEARANCE * module,
        "set `shorten_tips` on its mate" if tight else "",
        is_geometric=True,
    )
    words = "the depth to which the mate's tips penetrate its fillets"
    depth = recorder.record("interference", contact.interference, words, sizes, "the generated outlines")
    interferes = nominal(depth.value) > _HARMLESS_INTERFERENCE * nominal(module)
    cure = "use larger shifts, or a smaller `rack_tip_radius`"
    recorder.at_most(depth, _HARMLESS_INTERFERENCE * module, cure if interferes else "", is_geometric=True)
