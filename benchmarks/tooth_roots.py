"""The FEA's root stress beside ISO 6336-3's YF YS, and how much a larger model changes it."""

import math

from shaftwright.analysis.gears.iso6336.root import form_factor, root_section, stress_correction_factor
from shaftwright.models.drivetrain.gears import ToothGeometry
from shaftwright.models.drivetrain.tooth_contact import Contact
from shaftwright.verify.tooth.job import LoadedTooth
from shaftwright.verify.tooth.mesh import Sector, mesh_sector
from shaftwright.verify.tooth.solution import solve_on, solve_tooth

# Teeth, the mate's teeth, shift, pressure angle in degrees, and the rack's tip radius.
GEARS = (
    (10, 90, 0.0, 20, 0.38),
    (20, 72, 0.0, 20, 0.38),
    (72, 20, 0.0, 20, 0.38),
    (150, 150, 0.0, 20, 0.38),
    (12, 40, 0.5, 20, 0.38),
    (40, 40, 0.0, 20, 0.1),
    (25, 50, 0.0, 25, 0.3),
    (30, 60, 0.0, 14.5, 0.38),
)


def row(teeth: int, mate: int, shift: float, degrees: float, rounding: float) -> str:
    angle = math.radians(degrees)
    one, other = (
        ToothGeometry(teeth=z, shift=x, module=1.0, width=1.0, pressure_angle=angle, rack_tip_radius=rounding)
        for z, x in ((teeth, shift), (mate, 0.0))
    )
    job = LoadedTooth.of(Contact.of(one, other), 0.3)
    section = root_section(job.gear, job.load_radius)
    standard = form_factor(section, angle) * stress_correction_factor(section)
    found = solve_tooth(job, "normal").factor
    assert found.value is not None, found.cause
    larger = solve_on(job, mesh_sector(job, 2, Sector(neighbours=4, depth=20))).peak()[0]
    gear = f"{teeth} / {mate} | {shift:g} | {degrees:g}° | {rounding:g}"
    gaps = f"{found.value / standard - 1:+.1%} | {larger / found.value - 1:+.1%}"
    return f"| {gear} | {standard:.3f} | {found.value:.3f} ± {found.error:.1%} | {gaps} |".replace("%", " %")


if __name__ == "__main__":
    print("| Teeth / mate | Shift | Pressure angle | Tip radius | ISO | FEA | Gap | Larger model |")
    print("|---" * 8 + "|")
    for gear in GEARS:
        print(row(*gear), flush=True)
