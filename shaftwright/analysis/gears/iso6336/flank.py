"""Safety against pitting. Source: ISO 6336-2:2006 with its 2008 correction, method B."""

import numpy as np

from shaftwright.analysis.gears.iso6336.limits import flank_life
from shaftwright.analysis.gears.iso6336.loading import StageLoading, record_product
from shaftwright.analysis.gears.mesh import GearMesh, MeshingGear
from shaftwright.models.base.samples import Real, ratio
from shaftwright.models.drivetrain.tooth_contact import Contact, base_helix
from shaftwright.results.formulas import Equation
from shaftwright.results.solvers import TEETH
from shaftwright.results.values import Value

_SOURCE = "ISO 6336-2"


def zone_factor(base_helix: Real, transverse_angle: Real, working_angle: Real) -> Real:
    """Return the zone factor ZH. The angles are in rad."""
    return np.sqrt(2 * np.cos(base_helix) / np.tan(working_angle)) / np.cos(transverse_angle)


def elasticity_factor(modulus: Real, poisson: Real, mate_modulus: Real, mate_poisson: Real) -> Real:
    """Return the elasticity factor ZE, in Pa^0.5."""
    return 1 / np.sqrt(np.pi * ((1 - poisson**2) / modulus + (1 - mate_poisson**2) / mate_modulus))


def contact_ratio_factor(transverse: Real, overlap: Real) -> Real:
    """Return the contact ratio factor Zε. Valid: a transverse contact ratio of 1 to 2.5."""
    overlap = np.minimum(overlap, 1.0)
    return np.sqrt((4 - transverse) / 3 * (1 - overlap) + overlap / np.maximum(transverse, 0.1))


def single_contact_factor(contact: Contact, overlap: Real) -> Real:
    """Return ZB or ZD, the ratio of the stress at the inner point of single contact to that
    at the pitch point.
    """
    inner = np.maximum(contact.last_roll - contact.base_pitch, contact.first_roll)
    radius_products = (roll * (contact.line_length - roll) for roll in (contact.pitch_roll, inner))
    spur = np.sqrt(np.clip(ratio(*radius_products), 1.0, 1e6))
    return spur - np.minimum(overlap, 1.0) * (spur - 1)


def film_factors(
    limit: Real, viscosity: Real, speed: Real, roughness: Real, radius: Real
) -> tuple[Real, Real, Real]:
    """Return ZL, Zv and ZR, for the lesser σHlim, the viscosity in mm²/s at 40 °C, and
    the relative radius.
    """
    strength = np.clip(limit / 1e6, 850, 1200)
    base = strength / 4375 + 0.6357
    lubricant = base + 4 * (1 - base) / (1.2 + 134 / viscosity) ** 2
    velocity = base + 0.02 + 2 * (0.98 - base) / np.sqrt(0.8 + ratio(32.0, speed))
    return lubricant, velocity, (3e-6 / (roughness * np.cbrt(0.01 / radius))) ** (0.32 - 0.0002 * strength)


def record_flank_shape(mesh: GearMesh) -> None:
    """Record the flank factors that do not depend on the load."""
    recorder, contact = mesh.recorder, mesh.contact
    gear, driver = contact.own.gear, mesh.sides[0].sizes
    angles = {"alpha": driver["alpha"], "beta": driver["beta"]}
    zone = zone_factor(base_helix(gear), gear.transverse_pressure_angle, contact.pressure_angle)
    angles["alpha_w"] = recorder["working_pressure_angle"]
    angles["alpha_t"] = mesh.sides[0].gear_recorder["transverse_pressure_angle"]
    formula = "sqrt(2 cos(asin(sin(beta) cos(alpha))) / tan(alpha_w)) / cos(alpha_t)"
    recorder.record("zone_factor", zone, formula, angles, _SOURCE)
    recorder.record(
        "flank_helix_factor",
        np.cos(gear.helix) ** -0.5,
        "1 / sqrt(cos(beta))",
        {"beta": angles["beta"]},
        _SOURCE,
    )
    elastic = {}
    for n, side in enumerate(mesh.sides, start=1):
        material = side.rated.material
        elastic[f"E{n}"] = side.gear_recorder.of_material(
            "elastic_modulus", material.elastic_modulus, material
        )
        elastic[f"nu{n}"] = side.gear_recorder.of_material("poisson_ratio", material.poisson_ratio, material)
    factor = elasticity_factor(*(each.value for each in elastic.values()))
    formula = "1 / sqrt(pi ((1 - nu1^2) / E1 + (1 - nu2^2) / E2))"
    recorder.record("elasticity_factor", factor, formula, elastic, _SOURCE)
    transverse = recorder["usable_contact_ratio"]
    overlap = recorder["overlap_ratio"]
    recorder.record(
        "contact_ratio_factor",
        contact_ratio_factor(transverse.value, overlap.value),
        "sqrt((4 - eps_alpha) / 3 (1 - min(eps_beta, 1)) + min(eps_beta, 1) / eps_alpha)",
        {"eps_alpha": transverse, "eps_beta": overlap},
        _SOURCE,
        valid=(transverse.value >= 1) & (transverse.value <= 2.5),
        validity="a transverse contact ratio of 1 to 2.5",
    )
    for side in mesh.sides:
        factor = single_contact_factor(side.contact, overlap.value)
        spur = side.recorder.derived(
            "spur_contact_factor",
            single_contact_factor(side.contact, 0.0),
            "sqrt(rho1 rho2 at the pitch point / rho1 rho2 where single contact begins), and at least 1",
            mesh.of_both("db") | {"alpha_w": angles["alpha_w"], "eps_alpha": transverse},
            TEETH,
        )
        words, inputs = "M - min(eps_beta, 1) (M - 1)", {"M": spur, "eps_beta": overlap}
        side.recorder.record("single_contact_factor", factor, words, inputs, _SOURCE)


def check_flanks(
    mesh: GearMesh, loading: StageLoading, limits: list[Value | None], cycles: list[Value]
) -> None:
    case = loading.case.name
    recorder = mesh.recorder.in_case(case)
    names = {"ZH": "zone", "ZE": "elasticity", "Zeps": "contact_ratio", "Zbeta": "flank_helix"}
    factors = {symbol: recorder[f"{name}_factor"] for symbol, name in names.items()}
    one, other = (side.sizes["d"] for side in mesh.sides)
    width = recorder["shared_width"]
    stress = np.sqrt(loading.force.value / width.value * (1 / one.value + 1 / other.value))
    for factor in factors.values():
        stress = stress * factor.value
    inputs = factors | {"Ft": loading.force, "b": width, "d1": one, "d2": other}
    formula = "ZH ZE Zeps Zbeta sqrt(Ft / b (1 / d1 + 1 / d2))"
    nominal_stress = recorder.record("nominal_contact_stress", stress, formula, inputs, _SOURCE)
    for side, limit, count in zip(mesh.sides, limits, cycles, strict=True):
        case_recorder = side.recorder.in_case(case)
        inputs = {
            "ZB": case_recorder["single_contact_factor"],
            "sigma_H0": nominal_stress,
            "KH": loading.flank_factor,
        }
        stress = inputs["ZB"].value * nominal_stress.value * np.sqrt(loading.flank_factor.value)
        contact_stress = case_recorder.record(
            "contact_stress", stress, "ZB sigma_H0 sqrt(KH)", inputs, _SOURCE
        )
        if limit is None:
            why = f'ISO 6336-5 has no limit for "{side.rated.material.name}"; give `flank_limit`'
            mesh.skip(case_recorder, "flank_safety", why)
            continue
        factors = {"sigma_Hlim": limit}
        if side.rated.strength.treatment:
            factors |= _life_and_film(mesh, side, loading, limits, count)
        strength = record_product(case_recorder, "flank_strength", factors, _SOURCE)
        inputs = {"sigma_HG": strength, "sigma_H": contact_stress}
        safety = case_recorder.record(
            "flank_safety", ratio(strength.value, contact_stress.value), "sigma_HG / sigma_H", inputs, _SOURCE
        )
        case_recorder.at_least(safety, mesh.conditions.flank_safety)


def _life_and_film(
    mesh: GearMesh, side: MeshingGear, loading: StageLoading, limits: list[Value | None], cycles: Value
) -> dict[str, Value]:
    """Record and return the life factor ZNT and the lubricant film factor ZLvR."""
    recorder, case_recorder = (each.in_case(loading.case.name) for each in (mesh.recorder, side.recorder))
    assert side.rated.strength.treatment
    curve = flank_life(side.rated.strength.treatment)
    life = case_recorder.record(
        "flank_life_factor", curve.factor(cycles.value), curve.words, {"N": cycles}, _SOURCE
    )
    known = [limit.value for limit in limits if limit]
    oil = mesh.recorder.given("oil_grade", mesh.conditions.oil_grade)
    mean = sum(each.rated.strength.flank_roughness for each in mesh.sides) / 2
    surfaces = {
        f"Rz{n}": each.gear_recorder.given("flank_roughness", each.rated.strength.flank_roughness)
        for n, each in enumerate(mesh.sides, start=1)
    }
    roughness = mesh.recorder.derived("flank_roughness", mean, "(Rz1 + Rz2) / 2", surfaces, _SOURCE)
    contact = mesh.contact
    radius = contact.pitch_roll * contact.turned.pitch_roll / contact.line_length
    found = film_factors(
        np.minimum(known[0], known[-1]), oil.value, loading.speed.value, roughness.value, radius
    )
    strengths = {f"sigma_Hlim{n}": limit for n, limit in enumerate(limits, start=1) if limit}
    weaker = mesh.recorder.derived(
        "weaker_flank_limit",
        np.clip(np.minimum(known[0], known[-1]), 850e6, 1200e6),
        f"max(min({', '.join(strengths)}, 1200 MPa), 850 MPa)",
        strengths,
        _SOURCE,
    )
    circles = mesh.of_both("db") | {"alpha_w": mesh.recorder["working_pressure_angle"]}
    formula = "db1 db2 tan(alpha_w) / (2 (db1 + db2))"
    curvature = mesh.recorder.derived("relative_flank_radius", radius, formula, circles, _SOURCE)
    c_l, c_v = (f"(S / (4375 MPa) + {constant})" for constant in (0.6357, 0.6557))
    lubricant = f"{c_l} + 4 (1 - {c_l}) / (1.2 + 134 / VG)^2"
    velocity = f"{c_v} + 2 (1 - {c_v}) / sqrt(0.8 + 32 m/s / v)"
    finish = "(3 um / (Rz cbrt(10 mm / rho)))^(0.32 - S / (5000 MPa))"
    inputs = {
        "ZL": recorder.record("lubricant_factor", found[0], lubricant, {"S": weaker, "VG": oil}, _SOURCE),
        "Zv": recorder.record(
            "velocity_factor", found[1], velocity, {"S": weaker, "v": loading.speed}, _SOURCE
        ),
        "ZR": recorder.record(
            "roughness_factor", found[2], finish, {"S": weaker, "Rz": roughness, "rho": curvature}, _SOURCE
        ),
    }
    film = (inputs["ZL"].value * inputs["Zv"].value * inputs["ZR"].value) ** curve.fatigue_share(cycles.value)
    words = Equation(f"(ZL Zv ZR)^{curve.share_expression}")
    return {
        "ZNT": life,
        "ZLvR": case_recorder.record("film_factor", film, words, inputs | {"N": cycles}, _SOURCE),
    }
