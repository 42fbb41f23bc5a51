"""Record a stage's geometry and tooth forces, and turn them into loads on its two shafts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from shaftwright.inputs.resolving.drivetrain.tooth_geometry import tooth_geometry
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.design.spec import Spec
from shaftwright.models.drivetrain import gear_pairs
from shaftwright.models.drivetrain.gears import PartName, ToothGeometry
from shaftwright.models.loads.loads import NO_LOAD, Load
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.solvers import TEETH
from shaftwright.results.values import Value

_GEOMETRY = "involute geometry, as in ISO 21771"
_FORCES = "statics of the tooth force, without friction"
# Shigley, Table 7-2, for diametral pitches up to 10, up to 19, and finer: (least module, deflection).
_DEFLECTIONS = ((2.5e-3, 0.254e-3), (1.3e-3, 0.127e-3), (0.0, 0.0762e-3))


def usual_deflection(module: Real) -> float:
    return next(limit for least, limit in _DEFLECTIONS if nominal(module) >= least - 1e-9)


def side_load(direction: Real, radius: Real, outward: Real, around: Real, axial: Real) -> Load:
    """Return the load on the axis from a force that acts at `radius`. Its torque is not included.

    `outward` points along `direction`, and `around` is right-handed about x.
    """
    y, z = np.cos(direction), np.sin(direction)
    # A quarter turn leaves round-off in one plane, which would be listed as a load.
    y, z, couple = np.round(y, 15), np.round(z, 15), axial * radius
    fy, fz = outward * y - around * z, outward * z + around * y
    return replace(NO_LOAD, fx=axial, fy=fy, fz=fz, my=couple * z, mz=-couple * y)


@frozen
class ToothForces:
    """The magnitudes of the tooth forces on one gear at its working circle, under `torque`."""

    gear: ToothGeometry
    torque: Real
    radius: Real
    tangential: Real
    radial: Real
    axial: Real

    def load(self, direction: Real, torque: Real) -> Load:
        """Return the load on the shaft when the mesh puts `torque` on it.

        Either flank pushes the gears apart.
        """
        share = torque / np.where(self.torque == 0, 1.0, self.torque)
        # The force is square to the tooth's line; and it pushes a cone away from its apex.
        sense = -self.gear.apex * np.abs(share) - np.sign(self.gear.helix) * share
        outward = -np.abs(share) * self.radial
        return side_load(direction, self.radius, outward, share * self.tangential, sense * self.axial)


def record_geometry(ledger: Ledger, spec: Spec, name: str) -> None:
    stage, recorder = spec.stages[name], ledger.recorder(name)
    gears = tooth_geometry(spec, stage.driver), tooth_geometry(spec, stage.driven)
    driver, driven = ledger.recorder(str(stage.driver)), ledger.recorder(str(stage.driven))
    teeth = driver.given("teeth", gears[0].teeth), driven.given("teeth", gears[1].teeth)
    one = _record_gear(driver, gears[0], mate_teeth=teeth[1])
    other = _record_gear(driven, gears[1], mate_teeth=teeth[0])

    def both(*symbols: str) -> dict[str, Value]:
        return {f"{s}{n}": values[s] for s in symbols for n, values in ((1, one), (2, other))}

    recorder.record("ratio", other["z"].value / one["z"].value, "z2 / z1", both("z"), "definition")
    recorder.given("efficiency", stage.efficiency)
    which = ", of the equivalent spur gears" if gears[0].is_bevel else ""
    angle = recorder.record(
        "working_pressure_angle",
        gear_pairs.working_pressure_angle(*gears),
        Equation(
            "inv(alpha_w) = inv(alpha_t) + 2 tan(alpha) (x1 + x2) / (z1 + z2)",
            f"transverse, without backlash{which}",
        ),
        both("z", "x") | {"alpha": one["alpha"], "beta": one["beta"]},
        _GEOMETRY,
    )
    inputs = both("d") | {"alpha_w": angle}
    if not gears[0].is_bevel:
        formula = Equation("(d1 + d2) cos(atan(tan(alpha) / cos(beta))) / (2 cos(alpha_w))")
        inputs |= {"alpha": one["alpha"], "beta": one["beta"]}
        recorder.record("centre_distance", gear_pairs.centre_distance(*gears), formula, inputs, _GEOMETRY)
    formula = Equation(
        "(sqrt(da1^2 - db1^2) + sqrt(da2^2 - db2^2) - (db1 + db2) tan(alpha_w)) z1 / (2 pi d1 cos(alpha_t))",
        f"the path of contact over the base pitch{which}",
    )
    inputs = both("da", "db") | {"alpha_w": angle, "z1": one["z"], "d1": one["d"], "alpha_t": one["alpha_t"]}
    recorder.record("contact_ratio", gear_pairs.contact_ratio(*gears), formula, inputs, _GEOMETRY)
    formula = Equation("min(b1, b2) sin(beta) / (pi m)")
    inputs = both("b") | {"m": one["m"], "beta": one["beta"]}
    recorder.record("overlap_ratio", gear_pairs.overlap_ratio(*gears), formula, inputs, _GEOMETRY)


def _record_gear(recorder: Recorder, gear: ToothGeometry, mate_teeth: Value) -> dict[str, Value]:
    values = {
        "z": recorder["teeth"],
        "m": recorder.given("module", gear.module),
        "b": recorder.given("width", gear.width),
        "x": recorder.given("shift", gear.shift),
        "alpha": recorder.given("pressure_angle", gear.pressure_angle),
        "beta": recorder.given("helix_angle", np.abs(gear.helix)),
    }
    inputs = {symbol: values[symbol] for symbol in ("z", "m", "beta")}
    d = recorder.record("reference_diameter", gear.reference_diameter, "z m / cos(beta)", inputs, _GEOMETRY)
    if gear.is_bevel:
        inputs = {"z": values["z"], "z mate": mate_teeth}
        cone = recorder.derived("cone_angle", gear.cone_angle, "atan(z / z mate)", inputs, _GEOMETRY)
        values["delta"] = cone
        mean = d.value - gear.width * np.sin(cone.value)
        inputs = {"d": d, "b": values["b"], "delta": cone}
        d = recorder.record("mean_diameter", mean, "d - b sin(delta)", inputs, "geometry of the pitch cone")
    values["d"] = d
    return values | _record_circles(recorder, gear, values)


def _record_circles(recorder: Recorder, gear: ToothGeometry, sizes: dict[str, Value]) -> dict[str, Value]:
    """Record the base and the tip circle. For a bevel gear they are those of the equivalent spur gear."""
    spur = gear_pairs.equivalent_spur(gear)

    def record(quantity: str, value: Real, formula: str, symbols: str) -> Value:
        inputs = {symbol: known[symbol] for symbol in symbols.split()}
        return recorder.derived(quantity, value, formula, inputs, _GEOMETRY)

    what = "what keeps the basic rack's clearance at the root of its mate, in modules"
    known = sizes | {
        "k": recorder.derived("tip_shortening", gear.tip_shortening, what, {"x": sizes["x"]}, TEETH)
    }
    angle = spur.transverse_pressure_angle
    known["alpha_t"] = record(
        "transverse_pressure_angle", angle, "atan(tan(alpha) / cos(beta))", "alpha beta"
    )
    if gear.is_bevel:
        base = record(
            "equivalent_base_diameter", spur.base_diameter, "d cos(alpha) / cos(delta)", "d alpha delta"
        )
        formula = "d / cos(delta) + 2 d / z (1 + x - k)"
        tip = record("equivalent_tip_diameter", spur.tip_diameter, formula, "d delta z x k")
    else:
        base = record("base_diameter", spur.base_diameter, "d cos(alpha_t)", "d alpha_t")
        tip = record("tip_diameter", spur.tip_diameter, "d + 2 m (1 + x - k)", "d m x k")
    return {"alpha_t": known["alpha_t"], "db": base, "da": tip}


def record_forces(
    recorder: Recorder, spec: Spec, torques: Sequence[Real], speed: Real | None
) -> Mapping[PartName, ToothForces]:
    """Record the tooth forces of a stage, and return them by gear.

    `torques` and `speed` are those of the driver.
    """
    stage = spec.stages[recorder.name]
    gear = tooth_geometry(spec, stage.driver)
    mate = tooth_geometry(spec, stage.driven)
    driver_recorder = recorder.ledger.recorder(str(stage.driver))
    peak = np.maximum(np.abs(torques[0]), np.abs(torques[-1]))
    torque = recorder.given("torque", peak, "the peak on the driver, from the balance of the train's torques")
    d = driver_recorder["mean_diameter" if gear.is_bevel else "reference_diameter"]
    inputs = {"T": torque, "d": d}
    force = recorder.record("tangential_force", 2 * peak / d.value, "2 T / d", inputs, _FORCES)
    if speed is not None:
        omega = recorder.given("driver_speed", np.abs(speed), "the highest of the driver's shaft")
        inputs = {"omega": omega, "d": d}
        recorder.record("pitch_line_speed", omega.value * d.value / 2, "omega d / 2", inputs, "definition")
    working_diameter, tangential, radial, axial = (_bevel if gear.is_bevel else _cylindrical)(
        recorder, driver_recorder, force, d
    )
    ratio = recorder["ratio"].value
    on_mate = (axial, radial) if gear.is_bevel else (radial, axial)  # at right angles the two trade places
    return {
        stage.driver: ToothForces(gear, peak, working_diameter / 2, tangential, radial, axial),
        stage.driven: ToothForces(mate, peak * ratio, working_diameter * ratio / 2, tangential, *on_mate),
    }


def _cylindrical(
    recorder: Recorder, driver_recorder: Recorder, force: Value, d: Value
) -> tuple[Real, Real, Real, Real]:
    """Return the working diameter, and the tangential, radial and axial force there."""
    a = recorder["centre_distance"]
    u = recorder["ratio"]
    angle = recorder["working_pressure_angle"]
    helix = driver_recorder["helix_angle"]
    working_diameter = recorder.in_case("").record(
        "working_diameter", 2 * a.value / (1 + u.value), "2 a / (1 + u)", {"a": a, "u": u}, _GEOMETRY
    )
    tangential = force.value * d.value / working_diameter.value
    inputs = {"Ft": force, "d": d, "dw": working_diameter, "alpha_w": angle}
    formula = "Ft d / dw tan(alpha_w)"
    radial = recorder.record("radial_force", tangential * np.tan(angle.value), formula, inputs, _FORCES)
    inputs = {"Ft": force, "beta": helix}
    axial = recorder.record("axial_force", force.value * np.tan(helix.value), "Ft tan(beta)", inputs, _FORCES)
    return working_diameter.value, tangential, radial.value, axial.value


def _bevel(
    recorder: Recorder, driver_recorder: Recorder, force: Value, d: Value
) -> tuple[Real, Real, Real, Real]:
    angle, cone = driver_recorder["pressure_angle"], driver_recorder["cone_angle"]
    separating_force = force.value * np.tan(angle.value)
    inputs = {"Ft": force, "alpha": angle, "delta": cone}
    formula = Equation("Ft tan(alpha) cos(delta)", "on the driver, and equal to the axial force on its mate")
    radial = recorder.record("radial_force", separating_force * np.cos(cone.value), formula, inputs, _FORCES)
    formula = Equation("Ft tan(alpha) sin(delta)", "on the driver, and equal to the radial force on its mate")
    axial = recorder.record("axial_force", separating_force * np.sin(cone.value), formula, inputs, _FORCES)
    return d.value, force.value, radial.value, axial.value
