"""Safety against tooth breakage. Source: ISO 6336-3:2006, method B; with Lewis's estimate beside it."""

from typing import NamedTuple

import numpy as np

from shaftwright.analysis.gears.iso6336.limits import root_life
from shaftwright.analysis.gears.iso6336.loading import StageLoading, record_product
from shaftwright.analysis.gears.mesh import GearMesh, MeshingGear, is_rare
from shaftwright.models.base.samples import Real, nominal, ratio
from shaftwright.models.drivetrain.gear_pairs import involute
from shaftwright.models.drivetrain.gear_rating import Treatment
from shaftwright.models.drivetrain.gears import DEDENDUM, ToothGeometry
from shaftwright.results.formulas import Equation, Formula, figure
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_SOURCE = "ISO 6336-3"
_REVERSED_BENDING_FACTOR = 0.7  # of the strength under a load from one side
_SLIP_LAYERS = {"nitrided": 0.1005, "case-hardened": 0.003, "induction-hardened": 0.003}  # in mm
# The static notch sensitivity of a hard surface is a straight line in YS: its slope and its offset.
_STATIC_LINES = {"nitrided": (0.2, 0.6), "case-hardened": (0.44, 0.12), "induction-hardened": (0.44, 0.12)}
# That of other steels has a factor, and a yield strength in MPa at which that factor holds.
_STATIC_SUPPORTS = {"normalised": (0.93, 200), "through-hardened": (0.82, 300)}
_SURFACE_FITS = {"normalised": (5.306, 4.203, 0.01), "nitrided": (4.299, 3.259, 0.0058)}
_USUAL_SURFACE_FIT = (1.674, 0.529, 0.1)


class RootSection(NamedTuple):
    """The critical section, between the points where the fillets slope at 30 degrees.

    Lengths are in modules.
    """

    chord: Real
    fillet_radius: Real
    lever: Real
    load_angle: Real

    @property
    def notch(self) -> Real:
        return self.chord / (2 * self.fillet_radius)


def root_section(gear: ToothGeometry, load_radius: Real) -> RootSection:
    """Return the critical section of a spur gear that is cut by a rack, with the thinning for backlash."""
    z = gear.teeth
    alpha = gear.pressure_angle
    rho = gear.rack_tip_radius
    thinning = gear.backlash / gear.module
    e = np.pi / 4 + thinning / 2 - DEDENDUM * np.tan(alpha) - (1 - np.sin(alpha)) * rho / np.cos(alpha)
    g = rho - DEDENDUM + gear.shift
    h = 2 / z * (np.pi / 2 - e) - np.pi / 3
    theta: Real = np.pi / 6
    for _ in range(6):  # Newton's method on theta = 2 g / z tan(theta) - h
        theta = theta - (theta - 2 * g / z * np.tan(theta) + h) / (1 - 2 * g / z / np.cos(theta) ** 2)
    offset = g / np.cos(theta) - rho
    at_load = np.arccos(gear.base_diameter / (2 * load_radius))
    half_tooth = (
        (np.pi / 2 + 2 * gear.shift * np.tan(alpha) - thinning) / z + involute(alpha) - involute(at_load)
    )
    load_angle = at_load - half_tooth
    return RootSection(
        z * np.sin(np.pi / 3 - theta) + np.sqrt(3) * offset,
        rho + 2 * g**2 / (np.cos(theta) * (z * np.cos(theta) ** 2 - 2 * g)),
        (z * np.cos(alpha) / np.cos(load_angle) - z * np.cos(np.pi / 3 - theta) - offset) / 2,
        load_angle,
    )


def form_factor(section: RootSection, pressure_angle: Real) -> Real:
    """Return the form factor YF."""
    return 6 * section.lever * np.cos(section.load_angle) / (section.chord**2 * np.cos(pressure_angle))


def stress_correction_factor(section: RootSection) -> Real:
    """Return the stress correction factor YS. Valid: a notch parameter of 1 to 8."""
    chord_over_lever = section.chord / np.maximum(section.lever, 1e-3)
    return (1.2 + 0.13 * chord_over_lever) * section.notch ** (1 / (1.21 + 2.3 / chord_over_lever))


def helix_factor(overlap: Real, helix: Real) -> Real:
    """Return the helix angle factor Yβ."""
    return 1 - np.minimum(overlap, 1.0) * np.minimum(helix, np.pi / 6) * 1.5 / np.pi


def lewis_factor(teeth: Real) -> Real:
    """Return Lewis's Y for unshifted 20 degree full-depth teeth under a load at the tip."""
    return np.pi * (0.154 - 0.912 / teeth)


def slip_layer(treatment: Treatment, yield_strength: Real) -> Real:
    """Return the thickness of the slip layer, in mm. It is interpolated in the standard's table."""
    if treatment in _SLIP_LAYERS:
        return _SLIP_LAYERS[treatment]
    layers = (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014)
    return np.interp(yield_strength / 1e6, (300, 400, 500, 600, 800, 1000), layers)


def notch_sensitivity(
    treatment: Treatment, yield_strength: Real, notch: Real, correction: Real
) -> tuple[Real, Real]:
    """Return the relative notch sensitivity factor Yδ rel T, for a long life and for a static load."""
    if treatment in _STATIC_LINES:
        slope, offset = _STATIC_LINES[treatment]
        static = slope * correction + offset
    else:
        factor, strength = _STATIC_SUPPORTS[treatment]
        support = factor * (1e6 * strength / yield_strength) ** 0.25
        static = (1 + support * (correction - 1)) / (1 + support)
    layer = slip_layer(treatment, yield_strength)
    return (1 + np.sqrt(layer * (1 + 2 * notch) / 5)) / (1 + np.sqrt(layer * 1.2)), static


def surface_factor(treatment: Treatment, roughness: Real) -> Real:
    """Return the relative surface factor YR rel T. Valid: Rz up to 40 µm; below 1 µm it gains no more."""
    most, fall, power = _SURFACE_FITS.get(treatment, _USUAL_SURFACE_FIT)
    return most - fall * (np.maximum(1e6 * roughness, 1.0) + 1) ** power


def size_factor(hard: bool, module: Real) -> Real:
    """Return the size factor YX. `module` is in m."""
    return np.clip(1.05 - 10 * module, 0.8, 1.0) if hard else np.clip(1.03 - 6 * module, 0.85, 1.0)


def record_root_shape(mesh: GearMesh, side: MeshingGear) -> None:
    """Record the root factors that do not depend on the load."""
    recorder, gear = side.recorder, side.contact.normal_tooth.gear
    sizes = {symbol: side.sizes[symbol] for symbol in ("z", "mn", "x", "beta", "rho")}
    loaded = sizes | {"eps_alpha": mesh.recorder["usable_contact_ratio"]}
    found = root_section(gear, side.contact.load_radius)
    where = "of the tooth in the normal section, where its fillets slope at 30 degrees"
    chord, radius = (
        recorder.record(f"root_{name}", value * gear.module, f"the {name} {where}", sizes, _SOURCE)
        for name, value in (("chord", found.chord), ("radius", found.fillet_radius))
    )
    formula = "for a load at the outer point of single contact"
    is_bent = np.greater(found.lever, 1e-3)
    lever = recorder.record(
        "root_lever",
        found.lever * gear.module,
        formula,
        loaded,
        _SOURCE,
        valid=is_bent,
        validity="a load above the root section",
    )
    angle = recorder.record("load_angle", found.load_angle, formula, loaded, _SOURCE)
    section = RootSection(
        chord.value / gear.module, radius.value / gear.module, lever.value / gear.module, angle.value
    )
    inputs = {
        "hF": lever,
        "mn": side.sizes["mn"],
        "alpha_F": angle,
        "sF": chord,
        "alpha": side.sizes["alpha"],
    }
    formula = "6 hF mn cos(alpha_F) / (sF^2 cos(alpha))"
    recorder.record("form_factor", form_factor(section, gear.pressure_angle), formula, inputs, _SOURCE)
    notch = recorder.record(
        "notch_parameter", section.notch, "sF / (2 rhoF)", {"sF": chord, "rhoF": radius}, _SOURCE
    )
    recorder.record(
        "stress_correction_factor",
        stress_correction_factor(section),
        "(1.2 + 0.13 sF / hF) qs^(1 / (1.21 + 2.3 hF / sF))",
        {"sF": chord, "hF": lever, "qs": notch},
        _SOURCE,
        valid=(notch.value >= 1) & (notch.value < 8),
        validity="a notch parameter of 1 to 8; `verify` solves the real root",
    )
    inputs = {"eps_beta": mesh.recorder["overlap_ratio"], "beta": side.sizes["beta"]}
    helix = helix_factor(inputs["eps_beta"].value, inputs["beta"].value)
    formula = "1 - min(eps_beta, 1) min(beta, 30 deg) / (120 deg)"
    recorder.record("root_helix_factor", helix, formula, inputs, _SOURCE)
    width = np.minimum(gear.width, mesh.width + 2 * gear.module)
    inputs = {"b own": side.gear_recorder["width"], "b": mesh.recorder["shared_width"], "mn": sizes["mn"]}
    recorder.record("root_width", width, "min(b own, b + 2 mn)", inputs, _SOURCE)


def check_root(
    mesh: GearMesh, side: MeshingGear, loading: StageLoading, limit: Value | None, cycles: Value
) -> None:
    case = loading.case
    recorder = side.recorder.in_case(case.name)
    sizes = {"Ft": loading.force, "b": recorder["root_width"], "mn": side.sizes["mn"]}
    unit_stress = loading.force.value / (sizes["b"].value * sizes["mn"].value)
    shape = {
        "YF": recorder["form_factor"],
        "YS": recorder["stress_correction_factor"],
        "Ybeta": recorder["root_helix_factor"],
    }
    stress = unit_stress * shape["YF"].value * shape["YS"].value * shape["Ybeta"].value
    nominal_stress = recorder.record(
        "nominal_root_stress", stress, "Ft / (b mn) YF YS Ybeta", sizes | shape, _SOURCE
    )
    gear = side.contact.normal_tooth.gear
    if abs(np.degrees(nominal(gear.pressure_angle)) - 20) < 0.01 and np.min(gear.teeth) >= 7:
        formula: Formula = Equation(
            "pi (0.154 - 0.912 / z)", "it allows for neither profile shift nor stress concentration"
        )
        teeth = side.virtual_teeth
        lewis = side.recorder.record("lewis_factor", lewis_factor(gear.teeth), formula, {"z": teeth}, "Lewis")
        recorder.record(
            "lewis_stress", unit_stress / lewis.value, "Ft / (b mn Y)", sizes | {"Y": lewis}, "Lewis"
        )
    root_stress = record_product(
        recorder, "root_stress", {"sigma_F0": nominal_stress, "KF": loading.root_factor}, _SOURCE
    )
    if limit is None:
        why = f'ISO 6336-5 has no limit for "{side.rated.material.name}"; give `root_limit`'
        mesh.skip(recorder, "root_safety", why)
        return
    reversal = np.where(np.logical_and(side.both_ways, not is_rare(case)), _REVERSED_BENDING_FACTOR, 1.0)[()]
    formula = Equation(
        figure(reversal), f"it is {_REVERSED_BENDING_FACTOR} for an idler or a reversing torque"
    )
    factors = {
        "sigma_Flim": limit,
        "YM": recorder.record("reversal_factor", reversal, formula, {}, "ISO 6336-3, Annex B"),
    }
    treatment = side.rated.strength.treatment
    if treatment:
        factors |= _steel_factors(side, treatment, cycles)
    strength = record_product(recorder, "root_strength", factors, _SOURCE)
    inputs = {"sigma_FG": strength, "sigma_F": root_stress}
    safety = recorder.record(
        "root_safety", ratio(strength.value, root_stress.value), "sigma_FG / sigma_F", inputs, _SOURCE
    )
    asked = case.requirements
    recorder.at_least(safety, mesh.conditions.root_safety or asked.fatigue_safety or asked.static_safety)


def _steel_factors(side: MeshingGear, treatment: Treatment, cycles: Value) -> dict[str, Value]:
    recorder, wheel = side.recorder.in_case(cycles.case), side.rated
    curve = root_life(treatment)
    share = curve.fatigue_share(cycles.value)
    module = side.sizes["mn"]
    long_life, static = _record_notch_sensitivities(side, recorder, treatment)
    roughness = side.gear_recorder.given("root_roughness", wheel.strength.root_roughness)

    def record(quantity: str, value: Real, formula: Formula, **inputs: Value) -> Value:
        return recorder.record(quantity, value, formula, inputs | {"N": cycles}, _SOURCE)

    sensitivity = long_life.value**share * static.value ** (1 - share)
    surface = surface_factor(treatment, roughness.value) ** share
    size = size_factor(wheel.has_hard_flanks, module.value) ** share
    s = curve.share_expression
    most, fall, power = _SURFACE_FITS.get(treatment, _USUAL_SURFACE_FIT)
    size_formula = (
        "min(max(1.05 - 0.01 mn, 0.8), 1)" if wheel.has_hard_flanks else "min(max(1.03 - 0.006 mn, 0.85), 1)"
    )
    return {
        "YST": side.recorder.constant("test_gear_factor", 2.0, _SOURCE),
        "YNT": record("root_life_factor", curve.factor(cycles.value), curve.words),
        "Ydelta": record(
            "notch_sensitivity_factor",
            sensitivity,
            f"Yd^{s} * Yds^(1 - {s})",
            Yd=long_life,
            Yds=static,
        ),
        "YR": record(
            "root_surface_factor",
            surface,
            Equation(f"({most} - {fall} (max(Rz / (1 um), 1) + 1)^{power})^{s}", f"for {treatment} steel"),
            Rz=roughness,
        ),
        "YX": record(
            "root_size_factor",
            size,
            Equation(f"{size_formula.replace('mn', 'mn / (1 mm)')}^{s}"),
            mn=module,
        ),
    }


def _record_notch_sensitivities(
    side: MeshingGear, recorder: Recorder, treatment: Treatment
) -> tuple[Value, Value]:
    """Record the factors for a long life and for a static load, relative to the test gear."""
    material, notch = side.rated.material, recorder["notch_parameter"]
    inputs = {"YS": recorder["stress_correction_factor"]}
    long_life, static = notch_sensitivity(treatment, material.yield_strength, notch.value, inputs["YS"].value)
    if treatment in _STATIC_LINES:
        formula = "{} YS + {}".format(*_STATIC_LINES[treatment])
    else:
        inputs["Sy"] = side.gear_recorder.of_material("yield_strength", material.yield_strength, material)
        support = "{} ({} MPa / Sy)^0.25".format(*_STATIC_SUPPORTS[treatment])
        formula = f"(1 + {support} (YS - 1)) / (1 + {support})"
    thickness = 1e-3 * slip_layer(treatment, material.yield_strength)
    layer = side.gear_recorder.constant(
        "slip_layer", thickness, f"{_SOURCE}, for {treatment} {material.name}"
    )
    fatigue_formula = "(1 + sqrt(rho (1 + 2 qs) / (5 mm))) / (1 + sqrt(1.2 rho / (1 mm)))"
    return (
        recorder.derived(
            "long_life_sensitivity", long_life, fatigue_formula, {"rho": layer, "qs": notch}, _SOURCE
        ),
        recorder.derived("static_sensitivity", static, formula, inputs, _SOURCE),
    )
