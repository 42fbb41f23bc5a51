"""The stresses that an interference fit causes in its hub and its shaft, and what joining them takes."""

import numpy as np

from shaftwright.analysis.beam.sections import section_properties
from shaftwright.analysis.features.fit_pressure import SOURCE, Joint, expansion_of, record_expansion
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Real, along, any_true, nominal, ratio
from shaftwright.models.drivetrain.gears import Gear
from shaftwright.models.materials.material import WARMEST, ZERO_CELSIUS
from shaftwright.models.shaft.load_paths import gap
from shaftwright.results.formulas import Equation
from shaftwright.results.values import Value

# An interference is a fixed strain, which an overload does not raise. So it needs less margin than a load.
_YIELD_SAFETY = 1.2
_FRACTURE_SAFETY = 2.0
KEYWAY_FACTOR = 3.0  # by which a keyway or a pin's hole may raise the stress in a hub
_JOINING_CLEARANCE = 0.001  # as a share of the diameter
# Hardened steel is tempered above the first temperature, and no steel hub is heated above the second.
_HARDENED_STEEL_LIMIT, _MILD_STEEL_LIMIT = ZERO_CELSIUS + 200, ZERO_CELSIUS + 350


def check_hub(joint: Joint) -> None:
    """Check the bore of the hub at the largest interference: for yield, or for fracture if it is brittle."""
    recorder, hub, material = joint.recorder, joint.hub, joint.hub.material
    hoop, equivalent = _record_hub_stresses(joint)
    if hub.is_material_assumed and any_true(equivalent.value):
        reason = f"the strength of the hub is not known, and its stress is {equivalent.text}"
        recorder.skip("hub_safety", f"{reason}; give the fit its `hub_material`")
        return
    stress, strength, required = equivalent, material.yield_strength, _YIELD_SAFETY
    if material.is_brittle:
        stress, strength, required = hoop, material.tensile_strength, _FRACTURE_SAFETY
    inputs = {"R": recorder.of_material("hub_strength", strength, material), "sigma": stress}
    safety = recorder.record(
        "hub_safety",
        ratio(strength, stress.value),
        "R / sigma",
        inputs,
        SOURCE,
        valid=not material.invalid_reason,
        validity=material.invalid_reason,
    )
    notes = [f"{material.name} is brittle"] if material.is_brittle else []
    if joint.fit.hub_temperature is None and nominal(joint.warmings[1]) > 0:
        notes.append("the hub is taken to stay cold on its warm shaft; if not, give its `hub_temperature`")
    recorder.at_least(safety, required, "; ".join(notes))

    shaft, temperature = joint.solution.shaft, joint.fit.hub_temperature
    keys = [f for f in shaft.features if f.traits.loose_part == "key" and gap(f, joint.fit) < -SAME_PLACE]
    if keys and nominal(safety.value) < KEYWAY_FACTOR * required:
        recorder.leave_open(
            "hub_safety",
            f"the hub is stressed to {stress.text}, and its keyway raises that stress by an unknown amount",
        )
    elif len(hub.parts) > 1:
        recorder.leave_open("hub_safety", "several parts share this fit; give each a fit of its own")
    elif temperature is not None and nominal(temperature) > ZERO_CELSIUS + WARMEST + 1e-6:
        recorder.leave_open(
            "hub_safety", f"above {WARMEST} °C the hub may soften, or creep and lose its grip"
        )


def _record_hub_stresses(joint: Joint) -> tuple[Value, Value]:
    """Record the hoop and the von Mises stress at the bore, each in the worse of standstill and service.

    Standstill takes `largest_pressure`, so that an FEA value counts. If that is the pressure in service, then
    service governs in any case.
    """
    recorder = joint.recorder
    sizes = {"D": recorder["hub_diameter"], "d": recorder["shaft_diameter"]}
    inputs = {
        "rho": recorder["hub_density"],
        "omega": recorder["speed"],
        "nu": recorder["hub_poisson_ratio"],
        "D": sizes["D"] if joint.hub.body_diameter is None else recorder["body_diameter"],
        "d": sizes["d"],
    }
    density, speed, nu, body_diameter, d = (each.value for each in inputs.values())
    spinning = recorder.record(
        "spinning_stress",
        density * speed**2 * ((3 + nu) * body_diameter**2 + (1 - nu) * d**2) / 16,
        "rho omega^2 ((3 + nu) D^2 + (1 - nu) d^2) / 16",
        inputs,
        "elasticity of a rotating disc",
    )
    outer = sizes["D"].value
    hoop_ratio = recorder.record(
        "hoop_ratio", ratio(outer**2 + d**2, outer**2 - d**2), "(D^2 + d^2) / (D^2 - d^2)", sizes, SOURCE
    )
    inputs = {
        "k": hoop_ratio,
        "p0": recorder["largest_pressure"],
        "p1": recorder["running_pressure"],
        "s": spinning,
    }
    k, cold_pressure, running_pressure, spinning_stress = (each.value for each in inputs.values())
    service_hoop_stress = k * running_pressure + spinning_stress
    hoop = recorder.record(
        "hub_hoop_stress",
        np.maximum(k * cold_pressure, service_hoop_stress),
        "max(k p0, k p1 + s)",
        inputs,
        SOURCE,
    )
    equivalent = recorder.record(
        "hub_stress",
        np.sqrt(
            np.maximum(
                cold_pressure**2 * (k**2 + k + 1),
                service_hoop_stress**2 + service_hoop_stress * running_pressure + running_pressure**2,
            )
        ),
        Equation(
            "sqrt(max(p0^2 (k^2 + k + 1), (k p1 + s)^2 + (k p1 + s) p1 + p1^2))", "von Mises at the bore"
        ),
        inputs,
        SOURCE,
    )
    return hoop, equivalent


def check_shaft(joint: Joint) -> None:
    """Check the shaft for yield under the largest pressure. A tube's bending and torsion are added to it."""
    recorder = joint.recorder
    inputs = {"p": recorder["largest_pressure"]}
    pressure, formula = inputs["p"].value, "p"
    if joint.hub.body_diameter is not None:  # the body of the part is stiffer than its hub
        inputs |= {"c": recorder["fit_compliance"], "cb": recorder["body_compliance"]}
        pressure, formula = pressure * inputs["c"].value / inputs["cb"].value, "p c / cb"
    if any_true(joint.bore.value):
        inputs |= {"d": recorder["shaft_diameter"], "di": joint.bore}
        hoop = 2 * pressure / (1 - (joint.bore.value / inputs["d"].value) ** 2)
        stress = _with_beam_stresses(
            joint,
            recorder.record("shaft_hoop_stress", hoop, f"2 {formula} / (1 - (di / d)^2)", inputs, SOURCE),
        )
    else:
        stress = recorder.record("crushing_stress", pressure, formula, inputs, SOURCE)
    inputs = {"Sy": joint.solution.recorder["yield_strength"], "sigma": stress}
    material = joint.solution.shaft.material
    safety = recorder.record(
        "crushing_safety",
        ratio(inputs["Sy"].value, stress.value),
        "Sy / sigma",
        inputs,
        SOURCE,
        valid=not material.invalid_reason,
        validity=material.invalid_reason,
    )
    recorder.at_least(safety, _YIELD_SAFETY)


def _with_beam_stresses(joint: Joint, hoop: Value) -> Value:
    """Record the von Mises stress at the bore of a tube, where its loads stretch it."""
    solution, recorder, bore = joint.solution, joint.recorder, joint.bore.value
    diameter, (start, end) = recorder["shaft_diameter"].value, joint.fit.span
    places = solution.beam.ends
    is_under = (places >= along(start) - SAME_PLACE) & (places <= along(end) + SAME_PLACE)
    section = section_properties(diameter, bore)
    surface_stresses = {
        loading: np.where(is_under, peaks, 0.0).max(axis=-1) / section[loading]
        for loading, peaks in solution.peaks.items()
    }
    axial = surface_stresses["tension"] + surface_stresses["bending"] * bore / diameter
    shear = surface_stresses["torsion"] * bore / diameter
    basis = "at the bore, from the largest section loads under the fit"
    inputs = {
        "st": hoop,
        "sx": recorder.given("fit_axial_stress", axial, basis),
        "tau": recorder.given("fit_shear_stress", shear, basis),
    }
    stress = np.sqrt(hoop.value**2 + hoop.value * axial + axial**2 + 3 * shear**2)
    return recorder.record("crushing_stress", stress, "sqrt(st^2 + st sx + sx^2 + 3 tau^2)", inputs, SOURCE)


def check_joining(joint: Joint) -> None:
    """Record the force that presses the hub on, and check the temperature at which it slides on instead."""
    recorder, material = joint.recorder, joint.hub.material
    inputs = {
        "mu": recorder["friction"],
        "p": recorder["cold_pressure"],
        "d": recorder["shaft_diameter"],
        "l": recorder["grip_length"],
    }
    friction, pressure, diameter, length = (each.value for each in inputs.values())
    if not joint.step.slope:  # a taper has its push-up force
        force = friction * pressure * np.pi * diameter * length
        recorder.record("press_in_force", force, "mu p pi d l", inputs, SOURCE)
    largest_interference = recorder["largest_interference"]
    if joint.fit.joining == "pressed" or nominal(largest_interference.value) <= 0:
        return
    if expansion_of(material) is None:
        recorder.skip("joining_temperature", f'give the material "{material.name}" its `thermal_expansion`')
        return
    inputs = {
        "T0": recorder["room_temperature"],
        "U": largest_interference,
        "d": inputs["d"],
        "ah": record_expansion(recorder, "hub_expansion", material),
    }
    temperature = recorder.record(
        "joining_temperature",
        inputs["T0"].value
        + (largest_interference.value + _JOINING_CLEARANCE * diameter) / (inputs["ah"].value * diameter),
        f"T0 + (U + {_JOINING_CLEARANCE} d) / (ah d)",
        inputs,
        SOURCE,
    )
    safe_temperature, temperature_limit = _heating_limits(joint)
    is_too_hot = nominal(temperature.value) > nominal(temperature_limit)
    cure = 'take less interference, or set joining = "pressed"'
    recorder.at_most(temperature, temperature_limit, cure if is_too_hot else "")
    if nominal(temperature.value) > nominal(safe_temperature):
        words = f"the hub must be heated to {temperature.text}"
        reason = f"{words}, and it is not known whether it stands that; give the fit its `joining_limit`"
        recorder.leave_open("joining_temperature", reason)


def _heating_limits(joint: Joint) -> tuple[Real, Real]:
    """Return the temperature that surely does the hub no harm, and that above which it surely does."""
    hub, material = joint.hub, joint.hub.material
    if joint.fit.joining_limit is not None:
        return joint.fit.joining_limit, joint.fit.joining_limit
    if hub.is_material_assumed or material.heating_limit is None:
        return (_HARDENED_STEEL_LIMIT if material.is_steel else 0.0), _MILD_STEEL_LIMIT
    has_hard_teeth = any(
        isinstance(part, Gear) and part.strength.treatment in ("case-hardened", "induction-hardened")
        for part in hub.parts
    )
    limit = min(material.heating_limit, _HARDENED_STEEL_LIMIT) if has_hard_teeth else material.heating_limit
    return limit, limit
