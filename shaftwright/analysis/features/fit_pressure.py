"""The contact pressure of an interference fit, by Lamé's equations for two elastic rings in plane stress."""

from functools import cached_property

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.spectrum.levels import PEAK, REVERSE, Levels
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Real, any_true, nominal, ratio
from shaftwright.models.features.press_fit import PressFit
from shaftwright.models.materials.material import ROOM_TEMPERATURE, Material
from shaftwright.models.shaft.fitted_hubs import FittedHub, bores_under
from shaftwright.models.steps.step import Step
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import CYCLE, SHAPE
from shaftwright.results.values import Value

SOURCE = "DIN 7190-1"
EXPANSION_OF_STEEL = 11.5e-6
_COMPLIANCE = "((D^2 + d^2) / (D^2 - d^2) + nuh) / Eh + ((d^2 + di^2) / (d^2 - di^2) - nu) / E"


@frozen
class Joint:
    """One press fit in one load case, with the recorder of that fit."""

    solution: LoadCaseSolution
    fit: PressFit
    step: Step
    hub: FittedHub
    recorder: Recorder

    @cached_property
    def bores(self) -> tuple[Value, Value]:
        """The narrowest and the widest bore under the hub. They are one value, unless a hole ends there."""
        own = self.solution.recorder.part(self.step.name)["bore"]
        narrowest, widest = bores_under(self.solution.shaft, self.fit, self.hub)
        if nominal(widest) <= nominal(own.value):
            return own, own
        basis = "the hole in the end of the shaft"
        drilled = self.recorder.given("widest_bore", widest, basis)
        if nominal(narrowest) == nominal(widest):
            return drilled, drilled
        return self.recorder.given("narrowest_bore", narrowest, basis), drilled

    @property
    def bore(self) -> Value:
        """The widest bore under the hub, which gives the grip and the stress in the shaft."""
        return self.bores[1]

    @property
    def may_cool_with_its_shaft(self) -> bool:
        """Whether the shaft is colder than the room, and the temperature of the hub is not given."""
        return self.fit.hub_temperature is None and any_true(np.less(self.warmings[1], 0.0))

    @property
    def warmings(self) -> tuple[Real, Real]:
        """How far the hub and the shaft are above room temperature."""
        hub, shaft = self.fit.hub_temperature, self.step.surface.temperature
        return (
            0.0 if hub is None else hub - ROOM_TEMPERATURE,
            0.0 if shaft is None else shaft - ROOM_TEMPERATURE,
        )

    def without_expansion(self) -> Material | None:
        """Return a material whose thermal expansion is needed in service, but is not known."""
        rises = (self.warmings[1],) * 2 if self.may_cool_with_its_shaft else self.warmings
        pairs = zip((self.hub.material, self.solution.shaft.material), rises, strict=True)
        return next((each for each, rise in pairs if any_true(rise) and expansion_of(each) is None), None)


def expansion_of(material: Material) -> Real | None:
    if material.thermal_expansion is None and material.family == "steel":
        return EXPANSION_OF_STEEL
    return material.thermal_expansion


def record_expansion(recorder: Recorder, quantity: str, material: Material) -> Value:
    """Record a coefficient of thermal expansion. One that is not known is only ever multiplied by zero."""
    expansion = expansion_of(material)
    key = f"`materials.{material.name}.thermal_expansion`"
    if expansion is None:
        return recorder.assumed(quantity, 0.0, "it is not needed at room temperature", key)
    if material.thermal_expansion is None:
        return recorder.assumed(quantity, expansion, "usual for steel", key)
    return recorder.of_material(quantity, expansion, material)


def compliance(hub: Material, shaft: Material, outer: Real, diameter: Real, bore: Real) -> Real:
    """Return the interference, as a share of the diameter, for each Pa of contact pressure."""
    hub_term = ratio(outer**2 + diameter**2, outer**2 - diameter**2) + hub.poisson_ratio
    shaft_term = (diameter**2 + bore**2) / (diameter**2 - bore**2) - shaft.poisson_ratio
    return hub_term / hub.elastic_modulus + shaft_term / shaft.elastic_modulus


def growth(material: Material, diameter: Real, other: Real) -> Real:
    """Return the growth of a spinning ring's `diameter` per (rad/s)². `other` is its other diameter."""
    nu = material.poisson_ratio
    shape = (3 + nu) * other**2 + (1 - nu) * diameter**2
    return material.density * diameter * shape / (16 * material.elastic_modulus)


def record_pressures(joint: Joint, least: Value, largest: Value) -> None:
    """Record the contact pressure at the least and at the largest interference, and the lift-off speed."""
    recorder = joint.recorder
    _record_elasticity(joint)
    _record_losses(joint)
    cold_inputs = {
        "G": recorder["smoothing_loss"],
        "d": recorder["shaft_diameter"],
        "c": recorder["fit_compliance"],
    }
    running_inputs = cold_inputs | {"S": recorder["speed_loss"], "H": recorder["thermal_loss"]}
    smoothing_loss, diameter, speed_loss, thermal_loss = (running_inputs[symbol].value for symbol in "GdSH")
    if joint.bores[0] is not joint.bore:
        cold_inputs["c"] = recorder["least_compliance"]
    tightest_inputs = running_inputs | cold_inputs | {"U": largest}
    if joint.may_cool_with_its_shaft:
        tightest_inputs["H"] = _record_least_thermal_loss(recorder)
    for quantity, inputs in (
        ("least_pressure", running_inputs | {"U": least}),
        ("running_pressure", tightest_inputs),
    ):
        left = inputs["U"].value - smoothing_loss - speed_loss - inputs["H"].value
        pressure = np.maximum(left, 0.0) / (diameter * inputs["c"].value)
        recorder.record(quantity, pressure, "max(U - G - S - H, 0 mm) / (d c)", inputs, SOURCE)
    pressure = np.maximum(largest.value - smoothing_loss, 0.0) / (diameter * cold_inputs["c"].value)
    states = {
        "p0": recorder.record(
            "cold_pressure", pressure, "max(U - G, 0 mm) / (d c)", cold_inputs | {"U": largest}, SOURCE
        ),
        "p1": recorder["running_pressure"],
    }
    worst = np.maximum(states["p0"].value, states["p1"].value)
    recorder.record("largest_pressure", worst, "max(p0, p1)", states, SOURCE)

    rate = recorder["loss_per_speed"]
    if any_true(np.greater(rate.value, 0.0)):  # otherwise the shaft grows faster than its hub
        speed = np.sqrt(
            ratio(np.maximum(least.value - smoothing_loss - thermal_loss, 0.0), np.maximum(rate.value, 0.0))
        )
        inputs = {"U": least, "G": running_inputs["G"], "H": running_inputs["H"], "k": rate}
        recorder.record("lift_off_speed", speed, "sqrt(max(U - G - H, 0 mm) / k)", inputs, SOURCE)


def _record_least_thermal_loss(recorder: Recorder) -> Value:
    """Record the loss with the hub at 20 °C or as cold as its shaft, whichever leaves the fit tighter."""
    names = {"H": "thermal_loss", "d": "shaft_diameter", "ah": "hub_expansion", "a": "shaft_expansion"}
    names |= {"T": "shaft_temperature", "T0": "room_temperature"}
    inputs = {symbol: recorder[name] for symbol, name in names.items()}
    loss, diameter, of_hub, of_shaft, temperature, room = (each.value for each in inputs.values())
    least = np.minimum(loss, diameter * (of_hub - of_shaft) * (temperature - room))
    formula = Equation("min(H, d (ah - a) (T - T0))", "the hub may be as cold as its shaft")
    return recorder.record("least_thermal_loss", least, formula, inputs, SOURCE)


def _spectrum_speed_factor(solution: LoadCaseSolution) -> float:
    """Return the speed of the fastest level that a load case stands for, over its own speed, or else 1."""
    ledger, case = solution.recorder.ledger, solution.case.name
    levels = Levels.of(ledger)
    if levels is None:
        return 1.0
    if case in (PEAK, REVERSE):  # The case that varies covers each level with no more than its own load.
        is_covered = (levels.load < 0) if case == REVERSE else (np.maximum(levels.load, levels.thrust) > 1)
        return float(levels.speed_ratio[is_covered].max(initial=1.0))
    is_varied = ledger.recorder("spectrum", case).id("tail") in ledger.curves
    return float(levels.speed_ratio.max(initial=1.0)) if is_varied else 1.0


def _record_elasticity(joint: Joint) -> None:
    """Record the elastic constants of the hub, and the compliance of the fit."""
    recorder, hub, shaft_recorder = joint.recorder, joint.hub, joint.solution.recorder
    assert hub.diameter is not None
    material = hub.material

    def of_hub(quantity: str, value: Real) -> Value:
        if hub.is_material_assumed:
            return recorder.assumed(quantity, value, f"that of {material.name}", "`hub_material`")
        return recorder.of_material(quantity, value, material)

    of_hub("hub_density", material.density)
    inputs = {
        "d": recorder["shaft_diameter"],
        "E": shaft_recorder["elastic_modulus"],
        "nu": shaft_recorder["poisson_ratio"],
        "Eh": of_hub("hub_modulus", material.elastic_modulus),
        "nuh": of_hub("hub_poisson_ratio", material.poisson_ratio),
    }
    rings = [("fit_compliance", "hub_diameter", hub.diameter, joint.bore)]
    if joint.bores[0] is not joint.bore:
        rings.append(("least_compliance", "hub_diameter", hub.diameter, joint.bores[0]))
    if hub.body_diameter is not None:
        rings.append(("body_compliance", "body_diameter", hub.body_diameter, joint.bore))
    for quantity, size, outer, bore in rings:
        if size == "hub_diameter" and joint.fit.hub_diameter is not None:
            outside = recorder.given(size, outer)
        else:
            outside = recorder.derived(size, outer, "that of the part which sits on this fit", {}, SHAPE)
        recorder.record(
            quantity,
            compliance(material, joint.solution.shaft.material, outer, inputs["d"].value, bore.value),
            _COMPLIANCE,
            inputs | {"di": bore, "D": outside},
            SOURCE,
            validity="hub and shaft stay elastic",
        )


def _record_losses(joint: Joint) -> None:
    """Record the interference that smoothing, spinning and warming take away."""
    recorder, fit, shaft_recorder = joint.recorder, joint.fit, joint.solution.recorder
    hub, shaft, diameter = joint.hub.material, joint.solution.shaft.material, recorder["shaft_diameter"]
    roughness = joint.step.surface.seat_roughness + fit.hub_roughness
    surfaces = {
        "Rz": recorder.assumed(
            "seat_roughness",
            joint.step.surface.seat_roughness,
            "that of its finish",
            "the `roughness` of its step",
        ),
        "Rzh": recorder.given("hub_roughness", fit.hub_roughness),
    }
    inputs = {
        "g": recorder.given("smoothing", fit.smoothing),
        "Rz": recorder.derived("joint_roughness", roughness, "Rz + Rzh", surfaces, SOURCE),
    }
    recorder.record("smoothing_loss", fit.smoothing * roughness, "g Rz", inputs, SOURCE)

    outer = recorder["hub_diameter" if joint.hub.body_diameter is None else "body_diameter"]
    rate = recorder.record(
        "loss_per_speed",
        growth(hub, diameter.value, outer.value) - growth(shaft, diameter.value, joint.bores[0].value),
        "d (rhoh ((3 + nuh) D^2 + (1 - nuh) d^2) / Eh - rho ((3 + nu) di^2 + (1 - nu) d^2) / E) / 16",
        {"d": diameter, "D": outer, "di": joint.bores[0]}
        | {
            "rhoh": recorder["hub_density"],
            "nuh": recorder["hub_poisson_ratio"],
            "Eh": recorder["hub_modulus"],
        }
        | {
            "rho": shaft_recorder["density"],
            "nu": shaft_recorder["poisson_ratio"],
            "E": shaft_recorder["elastic_modulus"],
        },
        "elasticity of a rotating disc",
    )
    fastest = (
        shaft_recorder["speed"].value if joint.solution.case.speed and not joint.solution.shaft.axle else 0.0
    )
    factor = _spectrum_speed_factor(joint.solution)
    fastest = factor * fastest
    of_shaft = {"omega": shaft_recorder["speed"]} if any_true(fastest) else {}
    speed = recorder.derived(
        "speed", fastest, f"the highest of the {'spectrum' if factor > 1 else 'load case'}", of_shaft, CYCLE
    )
    inputs = {"k": rate, "omega": speed}
    recorder.record("speed_loss", rate.value * fastest**2, "k omega^2", inputs, SOURCE)

    room = recorder.constant("room_temperature", ROOM_TEMPERATURE, "ISO 286")
    hub_rise, shaft_rise = joint.warmings
    if not (any_true(hub_rise) or any_true(shaft_rise)):
        recorder.record("thermal_loss", 0.0, Equation("0", "hub and shaft are at 20 °C"), {}, SOURCE)
        return
    inputs = {
        "d": diameter,
        "ah": record_expansion(recorder, "hub_expansion", hub),
        "a": record_expansion(recorder, "shaft_expansion", shaft),
        "Th": recorder.assumed(
            "hub_temperature", ROOM_TEMPERATURE + hub_rise, "that of the room", "`hub_temperature`"
        ),
        "T": recorder.assumed(
            "shaft_temperature",
            ROOM_TEMPERATURE + shaft_rise,
            "that of the room",
            "the `temperature` of its step",
        ),
        "T0": room,
    }
    loss = diameter.value * (inputs["ah"].value * hub_rise - inputs["a"].value * shaft_rise)
    recorder.record("thermal_loss", loss, "d (ah (Th - T0) - a (T - T0))", inputs, SOURCE)
