"""Check the wall of a hub over its keyway. It depends on the shaft's diameter, so it takes part in sizing."""

from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.cast_hubs import cast_iron_strength, leave_open_if_cast
from shaftwright.analysis.features.fit_strength import KEYWAY_FACTOR
from shaftwright.analysis.features.joint_loads import record_peak
from shaftwright.models.assembly.keys import keys_under, keyways
from shaftwright.models.base.samples import Real, nominal, ratio
from shaftwright.models.features.keyseat import Keyseat
from shaftwright.models.materials.material import Material
from shaftwright.models.shaft.fitted_hubs import may_be_cast, stated_material
from shaftwright.models.shaft.hubs import hub_rings
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_SOURCE = "tension in the wall over the keyway"


def check_keyed_hubs(recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
    """Check that each keyed hub has a wall over its keyway, and that the force of the key cannot tear it."""
    shaft = solutions[0].shaft
    for hub in shaft.hubs:
        seats = keys_under(shaft, hub)
        if not seats:
            continue
        hub_recorder, seat, keyway = recorder.part(hub.name), seats[0], keyways(shaft, hub)[0]
        corner = np.hypot(keyway.top, keyway.width / 2)
        walls = [(np.maximum(ring.diameter / 2 - corner, 0.0), ring.length) for ring in hub_rings(hub)]
        formula = "from the corner of the keyway to the outside of the part"
        wall = hub_recorder.record("hub_wall", walls[0][0], formula, {}, "geometry")
        depth = keyway.top - nominal(hub.bore) / 2
        why = "the wall must be at least as thick as the keyway is deep, as a rule of thumb"
        hub_recorder.at_least(wall, depth, why, is_geometric=True)

        formula = "the wall over the keyway times its length"
        section = hub_recorder.record(
            "hub_section", sum(height * length for height, length in walls), formula, {}, "geometry"
        )
        strength, note = _record_strength(hub_recorder, seat, stated_material(shaft, hub))
        for solution in solutions:
            case_recorder = hub_recorder.in_case(solution.case.name)
            own_loads = [load for load in solution.case.loads if load.name == hub.name]
            torque = record_peak(case_recorder, "hub_torque", own_loads, "torque")
            inputs = {"T": torque, "d": hub_recorder.given("shaft_diameter", hub.bore)}
            force = case_recorder.derived(
                "hub_force", 2 * torque.value / hub.bore, "2 T / d", inputs, "statics"
            )
            safety = case_recorder.record(
                "hub_safety",
                ratio(strength.value * section.value, force.value),
                "Sy A / F",
                {"Sy": strength, "A": section, "F": force},
                _SOURCE,
            )
            case_recorder.at_least(safety, solution.case.requirements.static_safety, note)
            if seat.hub_yield_strength is None and may_be_cast(shaft, hub):
                of_wall = ratio(cast_iron_strength() / KEYWAY_FACTOR * section.value, force.value)
                in_iron = np.minimum(of_wall, _flank_safety_in_iron(solution.recorder.part(seat.name)))
                leave_open_if_cast(
                    case_recorder, "hub_safety", in_iron, "give its key a `hub_yield_strength`"
                )


def _flank_safety_in_iron(key: Recorder) -> Real:
    """Return the safety of a keyway in grey iron against crushing. `key` has the results of one case."""
    values = key.ledger.values
    if key.id("key_force") not in values:
        return np.inf
    reversal = values.get(key.id("key_reversal_factor"))
    flank = (key["key_height"].value - key["depth"].value) * key["key_bearing_length"].value
    return ratio((reversal.value if reversal else 1.0) * cast_iron_strength() * flank, key["key_force"].value)


def _record_strength(recorder: Recorder, seat: Keyseat, material: Material | None) -> tuple[Value, str]:
    """Record the stress that the wall of a hub bears. Also return what the check must say about it."""
    if material and material.is_brittle:
        basis = f"{material.name} is brittle, so the keyway counts with a notch factor of {KEYWAY_FACTOR:g}"
        tensile = recorder.of_material("tensile_strength", material.tensile_strength, material)
        formula = Equation(f"Sut / {KEYWAY_FACTOR:g}", basis)
        strength = recorder.derived(
            "hub_yield_strength", tensile.value / KEYWAY_FACTOR, formula, {"Sut": tensile}, _SOURCE
        )
        return strength, basis
    if seat.hub_yield_strength is not None:
        return recorder.given("hub_yield_strength", seat.hub_yield_strength), ""
    if material:
        return recorder.of_material("hub_yield_strength", material.yield_strength, material), ""
    basis = "the hub is taken to be as strong as the key"
    strength = recorder.assumed(
        "hub_yield_strength", seat.key_yield_strength, basis, "the `hub_yield_strength` of its key"
    )
    return strength, f"{basis}; if it is of cast iron or a light alloy, give the key a `hub_yield_strength`"
