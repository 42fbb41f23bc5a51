"""The sheet of one gear: its data table, and its blank in section."""

import math

from shaftwright.geometry.drawing.block import Block, number
from shaftwright.geometry.drawing.closeups import millimetres
from shaftwright.geometry.drawing.contour import draw_part, on_paper
from shaftwright.geometry.drawing.crowding import stack_below
from shaftwright.geometry.drawing.sheet import DrawingSheet, compose_sheet
from shaftwright.models.assembly.component import Component
from shaftwright.models.assembly.items import components
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.design.design import Design
from shaftwright.models.drivetrain import gear_pairs
from shaftwright.models.drivetrain.gears import Gear, PartName
from shaftwright.models.drivetrain.tooth_contact import base_helix
from shaftwright.models.shaft.shaft import Shaft


def gear_sheet(design: Design, shaft: Shaft, gear: Gear) -> DrawingSheet:
    part = next(each for each in components(design) if each.id == f"{shaft.name}.{gear.name}")
    tapered, table = bool(nominal(shaft.step_at(gear.at).widening)), Block()
    table.table(
        [
            *_tooth_rows(gear),
            *_hub_rows(shaft, gear, part),
            *_mesh_rows(design, PartName(shaft.name, gear.name)),
        ]
    )
    title = {
        "Part": f"Gear {part.id}" + (", cut into its shaft" if gear.integral else ""),
        "Design": design.name,
        "Material": ", ".join(filter(None, (gear.material.name, gear.strength.treatment))),
        "General": "ISO 2768-mK; break sharp outer edges",
    }
    # Its diameter runs up the sheet, where there is about half the room that there is across.
    return compose_sheet(
        lambda scale: _blank(gear, part, tapered, scale), 1900 * nominal(gear.tip_diameter), [table], title
    )


def span_over_teeth(gear: Gear) -> tuple[int, float]:
    """Return the number of teeth whose span touches the flanks near their middle, and that span."""
    z, m, x, angle = map(nominal, (gear.teeth, gear.module, gear.shift, gear.pressure_angle))
    middle = math.acos(min(nominal(gear.base_diameter / (gear.reference_diameter + 2 * x * m)), 1.0))
    involute = nominal(gear_pairs.involute(gear.transverse_pressure_angle))
    roll = math.tan(middle) / math.cos(base_helix(gear)) ** 2 - 2 * x * math.tan(angle) / z - involute
    count = max(round(z * roll / math.pi + 0.5), 2)
    span = m * math.cos(angle) * ((count - 0.5) * math.pi + z * involute) + 2 * x * m * math.sin(angle)
    return count, span - nominal(gear.backlash) * math.cos(angle)


def _blank(gear: Gear, part: Component, tapered: bool, scale: float) -> Block:
    block = Block(scale)
    draw_part(block, part.shape, 0j, 1 + 0j)
    points = [complex(*point) * 1000 * scale for piece in part.shape.swept for point in piece]
    left = min(p.real for p in points)
    right = max(p.real for p in points)
    top = max(points, key=lambda p: p.imag)
    block.line((left - 4, right + 4), "centre")
    for x in (left, right):  # the edges of the bore, seen behind the cut
        edge = min((p for p in points if abs(p.real - x) < 1e-6), key=lambda p: p.imag)
        block.line((edge, edge.conjugate()))
    sizes = [(top, "Ø<>")]
    if not gear.is_bevel:
        for side in (1j, -1j):
            face = (on_paper(block, gear.at + way * gear.width / 2) + 2 * way for way in (-1, 1))
            block.line((x + side * on_paper(block, gear.reference_diameter) / 2 for x in face), "centre")
    if not gear.integral:
        hub = max((p for p in points if p.real > right - 1e-6), key=lambda p: p.imag)
        if hub.imag < top.imag - 1e-6 and not gear.is_bevel:
            sizes.insert(0, (hub, "Ø<>"))
        if not tapered:
            sizes.insert(0, (complex(right, on_paper(block, gear.bore) / 2), "Ø<> H7"))
    for index, (point, pattern) in enumerate(sizes, start=1):
        block.height(point.conjugate(), point, right + 10 * index, pattern)
    teeth = [complex(*point).conjugate() * 1000 * scale for point in part.shape.teeth]
    ends = [
        min((p.conjugate() for p in points if abs(p.real - x) < 1e-6), key=lambda p: p.imag)
        for x in (left, right)
    ]
    face_ends = sorted(teeth, key=lambda p: p.real)
    face_dimensions = []
    if not gear.is_bevel and face_ends[0].real > left + 1e-6:  # The face is narrower than the hub.
        face_dimensions = [(ends[0], face_ends[0], "<>"), (face_ends[0], face_ends[-1], "<>")]
    stack_below(block, [face_dimensions, [(ends[0], ends[1], "<>")]], -top.imag - 1)
    return block


def _degrees(angle: Real) -> str:
    return f"{number(math.degrees(abs(nominal(angle))))}°"


def _tooth_rows(gear: Gear) -> list[tuple[str, str]]:
    kind = "straight bevel" if gear.is_bevel else "helical" if nominal(gear.helix) else "spur"
    rows = [
        ("Kind", kind),
        ("Teeth", str(gear.teeth)),
        ("Outer module" if gear.is_bevel else "Normal module", millimetres(gear.module)),
        ("Pressure angle", _degrees(gear.pressure_angle)),
        ("Basic rack", f"addendum 1, dedendum 1.25, tip radius {number(nominal(gear.rack_tip_radius))}"),
        ("Profile shift", f"{nominal(gear.shift):+.4f}"),
        ("Face width", millimetres(gear.width)),
        ("Reference diameter", millimetres(gear.reference_diameter)),
        ("Tip diameter", millimetres(gear.tip_diameter)),
        ("Root diameter", millimetres(gear.root_diameter)),
        ("Thinning for backlash", millimetres(gear.backlash)),
        ("Flank roughness", f"Rz {number(1e6 * nominal(gear.strength.flank_roughness))}"),
        ("Root roughness", f"Rz {number(1e6 * nominal(gear.strength.root_roughness))}"),
    ]
    if gear.strength.hardness is not None:
        rows.append(("Hardness", f"{nominal(gear.strength.hardness):.0f} HV"))
    if gear.is_bevel:
        cone = [("Pitch cone angle", _degrees(gear.cone_angle))]
        cone.append(("Outer cone distance", millimetres(gear_pairs.cone_distance(gear))))
        mounting = millimetres(gear_pairs.apex_distance(gear) + gear.hub_length / 2)
        if not gear.integral:
            cone.append(("Apex to far end of bore", mounting))
        return rows + cone
    if kind == "helical":
        rows.insert(
            4, ("Helix", f"{_degrees(gear.helix)} {'right' if nominal(gear.helix) > 0 else 'left'}-hand")
        )
    count, span = span_over_teeth(gear)
    measurable = span * abs(math.sin(nominal(gear.helix))) < nominal(gear.width)
    return [
        *rows,
        (f"Span over {count} teeth", millimetres(span) if measurable else "the face is too narrow"),
    ]


def _hub_rows(shaft: Shaft, gear: Gear, part: Component) -> list[tuple[str, str]]:
    rows = []
    step = shaft.step_at(gear.at)
    if step.widening and not gear.integral:
        rows.append(
            ("Bore", f"a cone of 1:{number(abs(nominal(step.length / step.widening)))}, to suit its seat")
        )
    for keyway in part.shape.keyways:
        rows.append(
            (
                "Keyway",
                f"{millimetres(keyway.width)} JS9, {millimetres(keyway.top + gear.bore / 2)} over bore",
            )
        )
    return rows


def _mesh_rows(design: Design, name: PartName) -> list[tuple[str, str]]:
    rows = []
    for stage in (each for each in design.stages if name in (each.driver, each.driven)):
        mate = stage.driven if name == stage.driver else stage.driver
        rows.append(("Mate", f"{mate}, {design.gear(mate).teeth} teeth"))
        if nominal(stage.centre_distance):
            rows.append(("Centre distance", millimetres(stage.centre_distance)))
        rows.append(("Accuracy grade", f"{stage.conditions.quality}, ISO 1328"))
    return rows
