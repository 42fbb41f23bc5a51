"""Check a step that is really a plate: a flange, a collar with a load on its rim, or the end of a drum.

The plate is an annulus that is clamped to the shaft at its root, and loaded at its outer edge, which is free
to rotate. Kirchhoff's theory gives its radial bending stress at the root.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.strength.static import record_yield_safety
from shaftwright.models.base.parts import Part
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.loads.loads import Load
from shaftwright.models.shaft.flanges import Flange
from shaftwright.models.shaft.load_paths import flange_under
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import Step
from shaftwright.results.formulas import Equation
from shaftwright.results.solvers import BEAM, SHAPE

AnyPart = TypeVar("AnyPart", bound=Part)
_SOURCE = "Kirchhoff's theory of annular plates"


class Plate(NamedTuple):
    """The annulus through which the loads of a step pass in the radial direction."""

    root_radius: Real
    outer_radius: Real
    thickness: Real
    closes_a_drum: bool  # whether it joins a journal to a tube, so that all section forces pass through it


class PlateLoads(NamedTuple):
    moment: Real
    thrust: Real
    torque: Real
    radial_force: Real


def tilting_coefficient(radius_ratio: Real, poisson_ratio: Real) -> Real:
    """Return the radial moment per length at the root, over M / b, where a moment M tilts the plate."""
    k, nu = radius_ratio, poisson_ratio
    return ((3 + nu) - 2 * (1 + nu) * k**2 - (1 - nu) * k**4) / ((3 + nu) + (1 - nu) * k**4) / (2 * np.pi)


def thrust_coefficient(radius_ratio: Real, poisson_ratio: Real) -> Real:
    """Return the radial moment per length at the root, over F, where a thrust F dishes the plate."""
    k, nu = radius_ratio, poisson_ratio
    return (-2 * (1 + nu) * np.log(k) + (1 - nu) * (1 - k**2)) / ((1 + nu) + (1 - nu) * k**2) / (4 * np.pi)


def plate_of(shaft: Shaft, index: int) -> Plate | None:
    """Return the weakest plate that the loads of the step with this index pass through, if there is one.

    A plate is thinner than the radius of its root. A thicker one is stronger than the shaft beside it.
    A bolted flange is always a plate, and takes its loads at the bolt circle.
    """
    step = shaft.steps[index]
    for flange in shaft.flanges:
        if flange.index == index:
            return Plate(flange.root_diameter(shaft.steps) / 2, flange.bolt_circle / 2, step.length, False)
    if nominal(step.length) >= nominal(step.diameter) / 2:
        return None
    plates = list(_drum_ends(shaft, index))
    if _parts_on(
        shaft, step, (*shaft.discs, *shaft.bearings, *(e for case in shaft.cases for e in case.loads))
    ):
        plates += _flanges(shaft, index)

    def is_thin(plate: Plate) -> bool:
        root, outer, thickness = map(nominal, plate[:3])
        return thickness < root and outer - root > thickness / 2

    def weakness(plate: Plate) -> float:
        root, outer, thickness = map(nominal, plate[:3])
        return float(tilting_coefficient(root / outer, 0.3)) / (root * thickness**2)

    return max(filter(is_thin, plates), key=weakness, default=None)


def _flanges(shaft: Shaft, index: int) -> Iterator[Plate]:
    """Yield the plate outside each ledge beside a step. Each further ledge makes the plate thicker."""
    steps, outer = shaft.steps, _radius(shaft.steps[index])
    first = last = index
    while first > 0 or last < len(steps) - 1:
        beside = [each for each in (first - 1, last + 1) if 0 <= each < len(steps)]
        ledge = max(beside, key=lambda each: nominal(_radius(steps[each])))
        yield Plate(_radius(steps[ledge]), outer, steps[last].end - steps[first].start, closes_a_drum=False)
        first, last = min(first, ledge), max(last, ledge)


def _drum_ends(shaft: Shaft, index: int) -> Iterator[Plate]:
    """Yield the plate between a journal on one side of a step and a wider bore on the other."""
    if 0 < index < len(shaft.steps) - 1:
        left, step, right = shaft.steps[index - 1 : index + 2]
        yield Plate(left.end_diameter / 2, np.minimum(right.bore, step.diameter) / 2, step.length, True)
        yield Plate(right.diameter / 2, np.minimum(left.bore, step.diameter) / 2, step.length, True)


def _radius(step: Step) -> Real:
    return np.maximum(step.diameter, step.end_diameter) / 2


def _parts_on(shaft: Shaft, step: Step, parts: Sequence[AnyPart]) -> list[AnyPart]:
    """Return the parts that sit on a step."""
    return [part for part in parts if shaft.step_at(part.seat_middle) is step]


def check_plate(solution: LoadCaseSolution, step: Step, plate: Plate) -> None:
    """Check that the root of a plate does not yield in one load case."""
    recorder = solution.recorder.part(step.name)
    flange = next((each for each in solution.shaft.flanges if solution.shaft.steps[each.index] is step), None)
    if flange:
        loads = flange_loads(solution, flange)
    else:
        loads = _section_forces(solution, step) if plate.closes_a_drum else _rim_loads(solution, step)
    basis = "the peak that passes through the plate"
    M, F, T, V = (
        recorder.derived(f"plate_{name}", load, basis, solution.loads, BEAM)
        for name, load in loads._asdict().items()
    )
    b = recorder.derived(
        "plate_root_radius", plate.root_radius, "the radius at which the plate joins the shaft", {}, SHAPE
    )
    a = recorder.derived(
        "plate_outer_radius", plate.outer_radius, "the radius at which its loads act", {}, SHAPE
    )
    t = recorder.derived(
        "plate_thickness", plate.thickness, "the thickness of the plate along the shaft", {}, SHAPE
    )
    k = recorder.record("plate_radius_ratio", b.value / a.value, "b / a", {"b": b, "a": a}, "geometry")
    nu = solution.recorder["poisson_ratio"]

    root_moment = M.value / b.value * tilting_coefficient(k.value, nu.value)
    root_moment = root_moment + F.value * thrust_coefficient(k.value, nu.value)
    bending = recorder.record(
        "plate_bending_stress",
        6 * root_moment / t.value**2,
        "6 (M ((3 + nu) - 2 (1 + nu) k^2 - (1 - nu) k^4) / (2 pi b ((3 + nu) + (1 - nu) k^4))"
        " + F ((1 - nu) (1 - k^2) - 2 (1 + nu) ln(k)) / (4 pi ((1 + nu) + (1 - nu) k^2))) / t^2",
        {"M": M, "F": F, "b": b, "t": t, "k": k, "nu": nu},
        _SOURCE,
        validity="the loads act at the outer edge",
    )
    root_area = 2 * np.pi * b.value * t.value
    normal = bending.value + 2 * V.value / root_area
    shear = np.hypot(T.value / b.value, F.value + 2 * M.value / b.value) / root_area
    stress = recorder.record(
        "plate_stress",
        np.sqrt(normal**2 + 3 * shear**2),
        Equation(
            "sqrt((sigma + V / (pi b t))^2 + 3 ((T / b)^2 + (F + 2 M / b)^2) / (2 pi b t)^2)",
            "the largest normal and shear stresses at the root are taken together",
        ),
        {"sigma": bending, "M": M, "F": F, "T": T, "V": V, "b": b, "t": t},
        _SOURCE,
    )
    safety = record_yield_safety(recorder, "plate_safety", solution.recorder["yield_strength"], stress)
    recorder.at_least(safety, solution.case.requirements.static_safety)


def _section_forces(solution: LoadCaseSolution, step: Step) -> PlateLoads:
    ends = solution.beam.ends_touching(step.start, step.end)
    forces = solution.moment, solution.axial, solution.torque, solution.shear
    return PlateLoads(*(force[..., ends].max(axis=-1) for force in forces))


def flange_loads(solution: LoadCaseSolution, flange: Flange) -> PlateLoads:
    """Return the sum of the peaks of the loads that are bolted to a flange, at its mating face."""
    shaft = solution.shaft

    def peaks(load: Load, arm: Real) -> PlateLoads:
        arm = np.round(arm, 12)  # A load on the face has no arm, but for round-off.
        moment = np.hypot(load.my - arm * load.fz, load.mz + arm * load.fy)
        return PlateLoads(moment, np.abs(load.fx), np.abs(load.torque), np.hypot(load.fy, load.fz))

    rows = [
        PlateLoads(*map(np.maximum, *(peaks(end, load.at - flange.face) for end in (load, load.at_trough))))
        for load in (*solution.case.loads, *shaft.disc_weights())
        if flange_under(shaft, load) is flange
    ]
    return PlateLoads(*(sum(column) for column in zip((0.0,) * 4, *rows, strict=True)))


def _rim_loads(solution: LoadCaseSolution, step: Step) -> PlateLoads:
    """Return the sum of the peaks of all loads, weights and bearing reactions on a step."""
    shaft = solution.shaft

    def peaks(load: Load) -> PlateLoads:
        return PlateLoads(
            np.hypot(load.my, load.mz), np.abs(load.fx), np.abs(load.torque), np.hypot(load.fy, load.fz)
        )

    rows = [
        PlateLoads(*map(np.maximum, peaks(load), peaks(load.at_trough)))
        for load in _parts_on(shaft, step, (*solution.case.loads, *shaft.disc_weights()))
    ]
    for bearing in _parts_on(shaft, step, shaft.bearings):
        recorder = solution.recorder.part(bearing.name)
        couple = recorder["couple"].value if bearing.takes_a_couple else 0.0
        rows.append(PlateLoads(couple, recorder["thrust"].value, 0.0, recorder["reaction"].value))
    return PlateLoads(*(sum(column) for column in zip((0.0,) * 4, *rows, strict=True)))
