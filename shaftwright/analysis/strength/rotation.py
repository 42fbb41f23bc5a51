"""Check the centrifugal stress in everything that turns: rims, gears, brake discs and large steps."""

from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Real, any_true, nominal, ratio
from shaftwright.models.drivetrain.drives import DISC_METALS, DiscMetal
from shaftwright.models.loads.loads import Disc
from shaftwright.models.materials.material import Material
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE

CAST_IRON_RIM_SPEED = 33.0  # in m/s; it is the 6500 ft/min of MPTA-B13i
# In Pa. Grey iron is brittle, so it gets half of its tensile strength of 200 MPa. The steel is S235.
_DISC_STRENGTHS: dict[DiscMetal, float] = {"cast-iron": 100e6, "steel": 235e6}
_NEGLIGIBLE = 0.02  # A hoop stress below this share of the yield strength gets no check.


def hoop_stress(density: Real, poisson_ratio: Real, speed: Real, diameter: Real, bore: Real) -> Real:
    """Return the hoop stress at the bore of a spinning disc, in Pa. `speed` is in rad/s.

    With no bore this is twice the stress at the centre of a solid disc, which allows for a flaw there.
    Source: Timoshenko and Goodier, Theory of Elasticity, rotating discs.
    """
    return density * speed**2 * ((3 + poisson_ratio) * diameter**2 + (1 - poisson_ratio) * bore**2) / 16


def check_rotation(solutions: Sequence[LoadCaseSolution], rotor_name: str | None) -> None:
    """Check every part of a shaft at the highest speed of each case. A turbine's rotor has no rim."""
    for solution in solutions:
        if solution.case.speed is None:
            continue
        shaft = solution.shaft
        for step in () if shaft.axle else shaft.steps:
            diameter = np.maximum(step.diameter, step.end_diameter)
            _check_material(solution, step.name, shaft.material, diameter, step.bore)
        for gear in shaft.gears:
            _check_material(solution, gear.name, gear.material, gear.tip_diameter, gear.bore)
        for brake in shaft.brakes:
            density, strength = DISC_METALS[brake.metal][0], _DISC_STRENGTHS[brake.metal]
            basis = f"our own planning value for {brake.metal}"
            sizes = 2 * brake.outer_radius, brake.bore
            _check_bursting(solution, brake.name, (density, 0.3, strength), sizes, basis)
        wheels = {pulley.name: pulley.diameter for pulley in shaft.pulleys}
        wheels |= {coupling.name: coupling.diameter for coupling in shaft.couplings}
        others = {rotor_name, *(part.name for part in (*shaft.gears, *shaft.brakes))}
        for disc in shaft.discs:
            if disc.name not in others:
                _check_rim_speed(solution, disc, wheels.get(disc.name))


def _check_material(
    solution: LoadCaseSolution, name: str, material: Material, diameter: Real, bore: Real
) -> None:
    properties = material.density, material.poisson_ratio, material.yield_strength
    _check_bursting(
        solution, name, properties, (diameter, bore), f"material {material.name}: {material.source}"
    )


def _check_bursting(
    solution: LoadCaseSolution,
    name: str,
    properties: tuple[Real, Real, Real],
    sizes: tuple[Real, Real],
    basis: str,
) -> None:
    """Check one disc. Its `properties` are its density, its Poisson's ratio and its strength."""
    (density, poisson_ratio, strength), (diameter, bore) = properties, sizes
    if (
        nominal(hoop_stress(density, poisson_ratio, solution.shaft.top_speed, *sizes) / strength)
        < _NEGLIGIBLE
    ):
        return
    recorder: Recorder = solution.recorder.part(name)
    speed = solution.recorder["speed"]
    inputs = {
        "rho": recorder.constant("density", density, basis),
        "nu": recorder.constant("poisson_ratio", poisson_ratio, basis),
        "omega": speed,
        "D": recorder.derived("rim_diameter", diameter, "the outer diameter of the part", {}, SHAPE),
        "d": recorder.given("ring_bore", bore),
    }
    stress = recorder.record(
        "hoop_stress",
        hoop_stress(density, poisson_ratio, speed.value, diameter, bore),
        "rho omega^2 ((3 + nu) D^2 + (1 - nu) d^2) / 16",
        inputs,
        "elasticity of a rotating disc",
    )
    inputs = {"S": recorder.constant("burst_strength", strength, basis), "sigma": stress}
    safety = recorder.record(
        "burst_safety", ratio(strength, stress.value), "S / sigma", inputs, stress.source
    )
    recorder.at_least(safety, solution.case.requirements.static_safety)


def _check_rim_speed(solution: LoadCaseSolution, disc: Disc, known_diameter: Real | None) -> None:
    """Check a part whose material is not known.

    A plain disc is taken to be solid, which gives its diameter.
    """
    shaft, recorder = solution.shaft, solution.recorder.part(disc.name)
    is_pulley = any(pulley.name == disc.name for pulley in shaft.pulleys)
    if known_diameter is not None:
        diameter = known_diameter
    elif any_true(disc.mass):
        diameter = np.sqrt(8 * disc.polar_inertia / disc.mass)
    else:
        return
    is_fast = nominal(diameter) * shaft.top_speed / 2 > CAST_IRON_RIM_SPEED
    if not (is_pulley or is_fast or disc.rim_speed_limit is not None):
        return
    if known_diameter is not None:
        rim = recorder.given("rim_diameter", diameter)
    else:
        of_disc = recorder.in_case("")
        inputs = {
            "Ip": of_disc.given("polar_inertia", disc.polar_inertia),
            "m": of_disc.given("mass", disc.mass),
        }
        formula = Equation("sqrt(8 Ip / m)", "for a solid disc of this mass and inertia")
        rim = recorder.derived("rim_diameter", diameter, formula, inputs)
    inputs = {"omega": solution.recorder["speed"], "D": rim}
    speed = recorder.record(
        "rim_speed", inputs["omega"].value * diameter / 2, "omega D / 2", inputs, "MPTA-B13i"
    )
    if disc.rim_speed_limit is not None:
        recorder.at_most(speed, disc.rim_speed_limit)
    elif nominal(speed.value) <= CAST_IRON_RIM_SPEED:
        recorder.at_most(speed, CAST_IRON_RIM_SPEED, "that is the usual limit for grey cast iron")
    else:
        why = (
            f"its rim runs at {speed.text}, above the {show(CAST_IRON_RIM_SPEED, 'm/s')} that are usual "
            "for grey cast iron; give its maker's `rim_speed_limit`"
        )
        recorder.skip("rim_speed", why, "inconclusive" if is_pulley else "not checked")
