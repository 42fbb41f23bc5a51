"""The drawing of one shaft: its main view, close-ups, fits and notes."""

import math
import textwrap
from collections.abc import Iterator
from itertools import count, pairwise, product

import numpy as np

from shaftwright.geometry.drawing.block import LETTER, ROW, Block, Stroke, number, text_width
from shaftwright.geometry.drawing.closeups import detail, millimetres, section
from shaftwright.geometry.drawing.contour import draw_curves, draw_edges, on_paper
from shaftwright.geometry.drawing.crowding import Callout, Span, spread_above, stack_below
from shaftwright.geometry.drawing.sheet import Sheet, composed
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.design.design import Design
from shaftwright.models.features.records import Hole, Keyseat
from shaftwright.models.shaft.notches import Notch, shaft_notches
from shaftwright.models.shaft.profile import end_chamfers, plain_spans, shaft_outline
from shaftwright.models.shaft.seat_fits import seat_fits
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.shaft.volume import shaft_volume
from shaftwright.models.steps.iso286 import deviations
from shaftwright.models.steps.step import Step

_SEAT_ROUGHNESS = 6.3e-6  # Rz; a seat gets this unless the calculation already rests on a finer one
_LETTERS = "ABCDEFGHJKLMNPSTUVWXYZ"


def shaft_sheet(design: Design, shaft: Shaft) -> Sheet:
    names = ("".join(each) for size in count(1) for each in product(_LETTERS, repeat=size))
    shown = {
        n: next(names) for n in shaft_notches(shaft) if n.relief or n.kind in ("groove", "keyseat", "hole")
    }
    closeups = [
        section(shaft, notch.part, letter)
        if isinstance(notch.part, Keyseat | Hole)
        else detail(shaft, notch, letter)
        for notch, letter in shown.items()
    ]
    teeth = sum(disc.mass for disc in shaft.discs for g in shaft.gears if g.integral and g.name == disc.name)
    mass = show(shaft_volume(shaft) * shaft.material.density + teeth, "kg", 3)
    title = {
        "Part": f"Shaft {shaft.name}, about {mass}",
        "Design": design.name,
        "Material": shaft.material.name,
        "General": f"ISO 2768-mK; {_roughness(_general_roughness(shaft))}; break sharp outer edges",
    }
    longest = max(nominal(shaft.length), *(3 * nominal(step.diameter) for step in shaft.steps))
    others = [*closeups, *_fits_table(shaft), _notes(shaft)]
    return composed(lambda scale: _main_view(shaft, shown, scale), 1000 * longest, others, title)


def _main_view(shaft: Shaft, shown: dict[Notch, str], scale: float) -> Block:
    """Seen from +y, so that keyseats face the reader."""
    block, outline = Block(scale), shaft_outline(shaft)
    draw_curves(block, outline.outer)
    draw_edges(block, outline.outer)
    draw_curves(block, (curve for curve in outline.inner if curve.start[1] or curve.end[1]), "hidden")
    block.line((-4 + 0j, on_paper(block, shaft.length) + 4 + 0j), "centre")
    callouts = [*_draw_cuts(block, shaft, shown), *_draw_teeth(block, shaft), *_edge_callouts(block, shaft)]
    low, _ = block.bounds()
    callouts += _draw_diameters(block, shaft)
    stack_below(block, _lengths(block, shaft), low.imag - 2)
    spread_above(block, callouts, block.bounds()[1].imag + 3, -8, on_paper(block, shaft.length) + 8)
    return block


def _top(block: Block, shaft: Shaft, x: Real) -> complex:
    return complex(on_paper(block, x), on_paper(block, shaft.diameter_at(x)) / 2)


def _draw_cuts(block: Block, shaft: Shaft, shown: dict[Notch, str]) -> Iterator[Callout]:
    for keyseat in shaft.keyseats:
        half = 0.5j * on_paper(block, keyseat.width)
        milled = keyseat.form == "end-milled"
        start, end = (on_paper(block, x) for x in (keyseat.straight_span if milled else keyseat.span))
        for side, x in ((-1, start), (1, end)):
            block.line((start + side * half, end + side * half))
            rounded = milled and keyseat.open_end != side
            block.strokes.append(
                Stroke((x - side * half, x + side * half), "outline", complex(x) if rounded else None)
            )
    for hole in shaft.holes:
        block.circle(complex(on_paper(block, hole.at)), on_paper(block, hole.width) / 2)
    for thread in shaft.threads:
        root = on_paper(block, shaft.diameter_at(thread.at) / 2 - thread.depth)
        for side in (1, -1):
            span = plain_spans(shaft)[shaft.step_at(thread.at).name]
            block.line((on_paper(block, x) + 1j * side * root for x in span), "thin")
    for notch, letter in shown.items():
        top = _top(block, shaft, (notch.span[0] + notch.span[1]) / 2)
        if notch.kind in ("keyseat", "hole"):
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
        if notch.kind == "shoulder" and not notch.relief and notch.name in arcs:
            tip = complex(arcs[notch.name].trace(np.array([0.5]))[0][0]) * 1000 * block.scale
            yield tip, f"R{millimetres(notch.radius)}"
    for x, inwards, chamfer in zip((0.0, shaft.length), (1, -1), end_chamfers(shaft), strict=True):
        if chamfer:
            yield (
                _top(block, shaft, x) + on_paper(block, chamfer) * (inwards - 1j) / 2,
                f"{millimetres(chamfer)}×45°",
            )


def _draw_diameters(block: Block, shaft: Shaft) -> list[Callout]:
    """Each across its step's longest bare stretch. One whose text has no room there is called out."""
    fits, spans, callouts = seat_fits(shaft), plain_spans(shaft), []
    threads = {shaft.step_at(thread.at).name: thread for thread in shaft.threads}
    for step in shaft.steps:
        pattern = f"Ø<> {fits[step.name].code}" if step.name in fits else "Ø<>"
        if thread := threads.get(step.name):
            pattern = f"M<>×{millimetres(thread.pitch)}-6g"
        start, end = _bare_stretch(shaft, *spans[step.name])
        top, room = _top(block, shaft, (start + end) / 2), on_paper(block, end - start)
        text, said = block.worded(pattern, 2 * top.imag), []
        if nominal(step.widening):
            said.append(f"cone Ø{millimetres(step.diameter)} to Ø{millimetres(step.end_diameter)}")
        elif room > 3 * LETTER and top.imag - on_paper(block, step.bore) / 2 > text_width(text) + 4:
            block.height(top.conjugate(), top, top.real + LETTER / 2, pattern, y=top.imag / 2 - 1)
        elif room > 3 * LETTER and 2 * top.imag > text_width(text) + 6:
            block.height(top.conjugate(), top, top.real + LETTER / 2, pattern, y=0.0)
        else:
            said.append(text)
        if (roughness := _step_roughness(step, step.name in fits)) != _general_roughness(shaft):
            said.append(_roughness(roughness))
        callouts += [(top - min(room / 4, 4) * (not nominal(step.widening)), ", ".join(said))] * bool(said)
    return callouts


def _bare_stretch(shaft: Shaft, start: float, end: float) -> tuple[float, float]:
    cuts = (part.span for part in (*shaft.keyseats, *shaft.grooves, *shaft.holes))
    inside = sorted((nominal(a), nominal(b)) for a, b in cuts if nominal(b) > start and nominal(a) < end)
    marks = [start, *(x for span in inside for x in span), end]
    return max(zip(marks[::2], marks[1::2], strict=True), key=lambda span: span[1] - span[0])


def _lengths(block: Block, shaft: Shaft) -> list[list[Span]]:
    """Cuts from their own step's left end; then the steps, of which the longest takes up the tolerances."""

    def foot(x: Real) -> complex:
        return _top(block, shaft, x).conjugate()

    cuts: list[Span] = []
    for keyseat in shaft.keyseats:
        start, end = (complex(on_paper(block, x)) for x in keyseat.span)
        cuts.append((start, end, "<>"))
        cuts += [(foot(shaft.step_at(keyseat.at).start), start, "<>")] * (not keyseat.open_end)
    cuts += [(foot(shaft.step_at(g.at).start), foot(g.span[0]), "<>") for g in shaft.grooves]
    cuts += [(foot(shaft.step_at(h.at).start), complex(on_paper(block, h.at)), "<>") for h in shaft.holes]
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


def _notes(shaft: Shaft) -> Block:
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
    notes += [f"Thread {t.name} is {'rolled' if t.rolled else 'cut'}, right-hand." for t in shaft.threads]
    for keyseat in (keyseat for keyseat in shaft.keyseats if keyseat.form == "sled-runner"):
        notes.append(
            f"Keyseat {keyseat.name} runs out with a cutter of R{millimetres(keyseat.cutter_radius)}."
        )
    notes += [
        f"For the teeth see the sheet {shaft.name}.{gear.name}." for gear in shaft.gears if gear.integral
    ]
    notes += ["The grip of a press fit is not calculated: confirm its class."] * bool(shaft.press_fits)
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
