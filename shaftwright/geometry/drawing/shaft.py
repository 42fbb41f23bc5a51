"""The drawing of one shaft: its main view, close-ups, fits and notes."""

import math
import textwrap
from collections.abc import Iterator
from itertools import count, pairwise, product

import numpy as np

from shaftwright.geometry.drawing.block import LETTER, ROW, Block, number, text_width
from shaftwright.geometry.drawing.closeups import millimetres, surface_on_paper
from shaftwright.geometry.drawing.contour import draw_curves, draw_edges, on_paper
from shaftwright.geometry.drawing.crowding import Callout, Span, spread_above, stack_below
from shaftwright.geometry.drawing.features import FeatureDrawing, feature_drawings
from shaftwright.geometry.drawing.sheet import DrawingSheet, compose_sheet
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.design.design import Design
from shaftwright.models.features.shoulder import Shoulder
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.profile import end_chamfers, plain_spans, shaft_outline
from shaftwright.models.shaft.seat_fits import seat_fits
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.shaft.volume import shaft_volume
from shaftwright.models.steps.iso286 import deviations
from shaftwright.models.steps.step import Step

_SEAT_ROUGHNESS = 6.3e-6  # Rz; a seat gets this unless the calculation already rests on a finer one
_LETTERS = "ABCDEFGHJKLMNPSTUVWXYZ"


def shaft_sheet(design: Design, shaft: Shaft) -> DrawingSheet:
    names = ("".join(each) for size in count(1) for each in product(_LETTERS, repeat=size))
    features = feature_drawings(shaft)
    shown = {feature: next(names) for feature in features if feature.close_up_kind != "none"}
    closeups = [feature.close_up(letter) for feature, letter in shown.items()]
    teeth = sum(disc.mass for disc in shaft.discs for g in shaft.gears if g.integral and g.name == disc.name)
    mass = show(shaft_volume(shaft) * shaft.material.density + teeth, "kg", 3)
    title = {
        "Part": f"Shaft {shaft.name}, about {mass}",
        "Design": design.name,
        "Material": shaft.material.name,
        "General": f"ISO 2768-mK; {_roughness(_general_roughness(shaft))}; break sharp outer edges",
    }
    longest = max(nominal(shaft.length), *(3 * nominal(step.diameter) for step in shaft.steps))
    others = [*closeups, *_fits_table(shaft), _notes(shaft, features)]
    return compose_sheet(
        lambda scale: _main_view(shaft, features, shown, scale), 1000 * longest, others, title
    )


def _main_view(
    shaft: Shaft, features: list[FeatureDrawing], shown: dict[FeatureDrawing, str], scale: float
) -> Block:
    """Draw the whole shaft as seen from +y. `shown` gives the letter of each feature that has a close-up."""
    block, outline = Block(scale), shaft_outline(shaft)
    draw_curves(block, outline.outer)
    draw_edges(block, outline.outer)
    draw_curves(block, (curve for curve in outline.inner if curve.start[1] or curve.end[1]), "hidden")
    block.line((-4 + 0j, on_paper(block, shaft.length) + 4 + 0j), "centre")
    for feature in features:
        feature.draw(block)
    callouts = [
        *_mark_close_ups(block, shaft, shown),
        *_draw_teeth(block, shaft),
        *_edge_callouts(block, shaft),
    ]
    low, _ = block.bounds()
    callouts += _draw_diameters(block, shaft, features)
    stack_below(block, _lengths(block, shaft, features), low.imag - 2)
    spread_above(block, callouts, block.bounds()[1].imag + 3, -8, on_paper(block, shaft.length) + 8)
    return block


def _mark_close_ups(block: Block, shaft: Shaft, shown: dict[FeatureDrawing, str]) -> Iterator[Callout]:
    for feature, letter in shown.items():
        top = surface_on_paper(block, shaft, feature.notch.feature.at)
        if feature.close_up_kind == "section":
            block.line((top + 2j, (top + 2j).conjugate()), "centre")
            yield top + 2j, f"{letter}-{letter}"
        else:
            block.circle(top, 3.5, "thin")
            yield top + 3.5j, letter


def _draw_teeth(block: Block, shaft: Shaft) -> Iterator[Callout]:
    for gear in (gear for gear in shaft.gears if gear.integral):
        start, end = (on_paper(block, gear.at + side * gear.axial_width / 2) for side in (-1, 1))
        tip, pitch = (0.5j * on_paper(block, d) for d in (gear.tip_diameter, gear.reference_diameter))
        block.box(start - tip, end + tip)
        for side in (1, -1):
            block.line((start - 2 + side * pitch, end + 2 + side * pitch), "centre")
        yield (start + end) / 2 + tip, f"{gear.teeth} teeth, tip Ø{millimetres(gear.tip_diameter)}"


def _edge_callouts(block: Block, shaft: Shaft) -> Iterator[Callout]:
    arcs = {curve.notch: curve for curve in shaft_outline(shaft).outer if curve.centre}
    for notch in shaft_notches(shaft):
        if isinstance(notch.feature, Shoulder) and not notch.relief and notch.name in arcs:
            tip = complex(arcs[notch.name].trace(np.array([0.5]))[0][0]) * 1000 * block.scale
            yield tip, f"R{millimetres(notch.radius)}"
    for x, inwards, chamfer in zip((0.0, shaft.length), (1, -1), end_chamfers(shaft), strict=True):
        if chamfer:
            yield (
                surface_on_paper(block, shaft, x) + on_paper(block, chamfer) * (inwards - 1j) / 2,
                f"{millimetres(chamfer)}×45°",
            )


def _draw_diameters(block: Block, shaft: Shaft, features: list[FeatureDrawing]) -> list[Callout]:
    """Dimension each step across its longest bare stretch.

    Return a callout for each whose text has no room there.
    """
    fits, spans, callouts = seat_fits(shaft), plain_spans(shaft), []
    own_patterns = {
        each.notch.step.name: each.diameter_pattern() for each in features if each.diameter_pattern()
    }
    for step in shaft.steps:
        pattern = f"Ø<> {fits[step.name].code}" if step.name in fits else "Ø<>"
        pattern = own_patterns.get(step.name, pattern)
        start, end = _bare_stretch(shaft, *spans[step.name])
        top = surface_on_paper(block, shaft, (start + end) / 2)
        room = on_paper(block, end - start)
        text, callout_parts = block.dimension_text(pattern, 2 * top.imag), []
        if nominal(step.widening):
            callout_parts.append(f"cone Ø{millimetres(step.diameter)} to Ø{millimetres(step.end_diameter)}")
        elif room > 3 * LETTER and top.imag - on_paper(block, step.bore) / 2 > text_width(text) + 4:
            block.height(top.conjugate(), top, top.real + LETTER / 2, pattern, y=top.imag / 2 - 1)
        elif room > 3 * LETTER and 2 * top.imag > text_width(text) + 6:
            block.height(top.conjugate(), top, top.real + LETTER / 2, pattern, y=0.0)
        else:
            callout_parts.append(text)
        roughness = _step_roughness(step, step.name in fits)
        if roughness != _general_roughness(shaft):
            callout_parts.append(_roughness(roughness))
        if callout_parts:
            offset = 0.0 if nominal(step.widening) else min(room / 4, 4)
            callouts.append((top - offset, ", ".join(callout_parts)))
    return callouts


def _bare_stretch(shaft: Shaft, start: float, end: float) -> tuple[float, float]:
    cuts = (feature.span for feature in shaft.features if not feature.traits.covers_surface)
    inside = sorted((nominal(a), nominal(b)) for a, b in cuts if nominal(b) > start and nominal(a) < end)
    marks = [start, *(x for span in inside for x in span), end]
    return max(zip(marks[::2], marks[1::2], strict=True), key=lambda span: span[1] - span[0])


def _lengths(block: Block, shaft: Shaft, features: list[FeatureDrawing]) -> list[list[Span]]:
    """Return three rows of dimensions: the features, the steps, and the whole length.

    The longest step takes up the tolerances.
    """

    def foot(x: Real) -> complex:
        return surface_on_paper(block, shaft, x).conjugate()

    cuts = [span for feature in features for span in feature.dimensions(block)]
    for gear in (gear for gear in shaft.gears if gear.integral):
        marks = (shaft.step_at(gear.at).start, gear.at - gear.axial_width / 2, gear.at + gear.axial_width / 2)
        cuts += [(foot(start), foot(end), "<>") for start, end in pairwise(marks)]
    longest = max(shaft.steps, key=lambda step: nominal(step.length))
    steps = [(foot(s.start), foot(s.end), "(<>)" if s is longest else "<>") for s in shaft.steps]
    return [cuts, steps if len(steps) > 1 else [], [(foot(0.0), foot(shaft.length), "<>")]]


def _fits_table(shaft: Shaft) -> Iterator[Block]:
    rows, steps = [], {step.name: step for step in shaft.steps}
    for name, fit in seat_fits(shaft).items():
        limits = deviations(fit.code, nominal(steps[name].diameter))
        upper, lower = (
            (f"{d / 1000:+.4f}".removesuffix("0") if d else "0" for d in limits) if limits else ("", "")
        )
        size = f"Ø{millimetres(steps[name].diameter)} {fit.code}"
        rows.append(
            (size, upper, lower, name, f"usual for {fit.usual_for}" if fit.usual_for else "as designed")
        )
    if rows:
        block = Block()
        block.table([("ISO 286", "Upper", "Lower", "Seat", "Class"), *rows])
        yield block


def _notes(shaft: Shaft, features: list[FeatureDrawing]) -> Block:
    material, block = shaft.material, Block()
    strengths = (
        f"{show(material.yield_strength, 'Pa')} yield and {show(material.tensile_strength, 'Pa')} tensile"
    )
    notes = [f"The calculation rests on {strengths} strength, and on no radius being smaller than drawn."]
    bores = {(millimetres(step.bore)) for step in shaft.steps}
    if len(bores) == 1 and nominal(shaft.steps[0].bore):
        notes.append(f"Bore Ø{bores.pop()} through.")
    elif len(bores) > 1:
        bored = (s for s in shaft.steps if nominal(s.bore))
        spans = (f"Ø{millimetres(s.bore)} from {millimetres(s.start)} to {millimetres(s.end)}" for s in bored)
        notes.append(f"Bore, from the left end: {', '.join(spans)}.")
    for step in shaft.steps:
        if step.surface.hardening != "none":
            notes.append(
                f"From {millimetres(step.start)} to {millimetres(step.end)}: {step.surface.hardening}."
            )
    notes += dict.fromkeys(note for feature in features for note in feature.notes())
    notes += [
        f"For the teeth see the sheet {shaft.name}.{gear.name}." for gear in shaft.gears if gear.integral
    ]

    lines = (
        line
        for n, note in enumerate(notes, 1)
        for line in textwrap.wrap(f"{n}. {note}", 75, subsequent_indent="    ")
    )
    for index, line in enumerate(lines):
        block.text(line, -0.85j * ROW * index, "left")
    return block


def _step_roughness(step: Step, seat: bool) -> float:
    return min(nominal(step.surface.roughness), _SEAT_ROUGHNESS if seat else math.inf)


def _general_roughness(shaft: Shaft) -> float:
    return max(nominal(step.surface.roughness) for step in shaft.steps)


def _roughness(rz: float) -> str:
    return f"Rz {number(rz * 1e6)}"
