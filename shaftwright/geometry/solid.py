"""The cadquery solid of a shaft, in mm, along +x."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

import cadquery as cq
import numpy as np

from shaftwright.models.base.errors import Unsolved
from shaftwright.models.outline.curves import Curve, Outline, Point
from shaftwright.models.outline.cuts import Cut
from shaftwright.models.shaft.profile import shaft_cuts, shaft_outline
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.shaft.volume import shaft_volume

VOLUME_TOLERANCE = 1e-4  # the kernel's own integration of a keyed solid is good to about 1e-5
_PAST_THE_FACE = 0.005  # in mm: less than the least gap that a feasible design has


def shaft_solid(shaft: Shaft) -> cq.Solid:
    """Proven to have the volume that its outline and cuts have on paper."""
    solid = cut_solid(shaft_outline(shaft), shaft_cuts(shaft), f'"{shaft.name}"')
    miss = solid.Volume() * 1e-9 / shaft_volume(shaft) - 1
    if abs(miss) > VOLUME_TOLERANCE:
        raise Unsolved(f'the solid of "{shaft.name}" misses the volume of its outline by {miss:.3%}')
    return solid


def cut_solid(outline: Outline, cuts: Sequence[Cut], called: str = "the part") -> cq.Solid:
    """Revolve the outline, whose arcs are the fillets, and cut the keyseats and cross holes."""
    clear = max(_mm(curve.end[1]) for curve in outline.loop()) + 1
    with building(called):
        body = revolved(outline.loop())
        for cut in cuts:
            body = body.cut(_drill(cut, clear) if cut.form == "hole" else _cutter(cut, clear))
    return one_solid(body, called)


def key_solid(seat: Cut, top: float) -> cq.Solid:
    """It fills its seat, bar a sled-runner's run-outs, up to y = `top`."""
    if seat.form == "end-milled":
        return _cutter(seat, _mm(top), past=0.0).Solids()[0]
    sizes = _mm(seat.last - seat.first), _mm(top - seat.floor), _mm(seat.width)
    bar = cq.Workplane(origin=(_mm(seat.first), _mm(seat.floor), 0)).box(
        *sizes, centered=(False, False, True)
    )
    return (bar.edges("|X and <Y").fillet(_mm(seat.floor_radius)) if seat.floor_radius else bar).val()


def revolved(loop: Sequence[Curve]) -> cq.Solid:
    face = cq.Face.makeFromWires(cq.Wire.assembleEdges([edge(curve) for curve in loop]))
    return cq.Solid.revolve(face, 360, (0, 0, 0), (1, 0, 0))


def turned(section: Sequence[Point]) -> cq.Solid:
    return revolved([Curve(a, b) for a, b in pairwise((*section, section[0]))])


@contextmanager
def building(called: str) -> Iterator[None]:
    try:
        yield
    except Unsolved:
        raise
    except Exception as error:  # OCCT's failures share no base class
        raise Unsolved(f"the CAD kernel could not build {called} ({error})") from error


def one_solid(body: cq.Shape, called: str) -> cq.Solid:
    solids = body.Solids()
    if len(solids) != 1 or not solids[0].isValid():
        raise Unsolved(f"the CAD kernel did not make {called} one valid solid")
    return solids[0]


def _mm(length: float) -> float:
    return length * 1000


def _vector(point: Point) -> cq.Vector:
    """The outline is drawn towards -y, which keeps the seam away from the keyseats."""
    return cq.Vector(_mm(point[0]), -_mm(point[1]), 0)


def edge(curve: Curve) -> cq.Edge:
    if curve.centre is None:
        return cq.Edge.makeLine(_vector(curve.start), _vector(curve.end))
    middle = curve.trace(np.array([0.5]))[0][0]
    return cq.Edge.makeThreePointArc(
        _vector(curve.start), _vector((middle.real, middle.imag)), _vector(curve.end)
    )


def _drill(hole: Cut, clear: float) -> cq.Shape:
    start = cq.Vector(_mm(hole.first), -clear, 0)
    return cq.Solid.makeCylinder(_mm(hole.width) / 2, 2 * clear, start, cq.Vector(0, 1, 0))


def _cutter(keyseat: Cut, clear: float, past: float = _PAST_THE_FACE) -> cq.Shape:
    """All that the tool sweeps below y = `clear`. At an open end it stops just past the step."""
    floor, width, past = _mm(keyseat.floor), _mm(keyseat.width), keyseat.open_end * past
    first, last = _mm(keyseat.first) + min(past, 0), _mm(keyseat.last) + max(past, 0)
    if keyseat.form == "end-milled":
        plane = cq.Plane(origin=(0, floor, 0), xDir=(1, 0, 0), normal=(0, 1, 0))
        tool = _slot(cq.Workplane(plane), first, last, width / 2).extrude(clear - floor)
        rims = tool.faces("<Y").edges()
    else:
        radius = _mm(keyseat.cutter_radius)
        side = cq.Workplane("XY", origin=(0, floor + radius, -width / 2))
        tool = _slot(side, first, last, radius).extrude(width)
        rims = tool.faces("|Z").edges()
    swept = (rims.fillet(_mm(keyseat.floor_radius)) if keyseat.floor_radius > 0 else tool).val()
    if not keyseat.open_end:
        return swept
    size = 4 * (swept.BoundingBox().DiagonalLength + clear)
    corner = (last if keyseat.open_end > 0 else first - size, -size / 2, -size / 2)
    return swept.cut(cq.Solid.makeBox(size, size, size, corner))


def _slot(plane: cq.Workplane, first: float, last: float, radius: float) -> cq.Workplane:
    """The outline of a circle that travels from x = `first` to `last`."""
    return plane.center((first + last) / 2, 0).slot2D(last - first + 2 * radius, 2 * radius)
