"""Steady response to the residual unbalance that a balance grade allows.

A grade fixes the amount of unbalance but not its place. Here every disc and every element of the shaft
has the permissible eccentricity, each at the angle that is worst for the result in question.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shaftwright.analysis.rotordynamics.crossings import whirl_inertia
from shaftwright.analysis.rotordynamics.modal_model import block_diagonal
from shaftwright.analysis.rotordynamics.rotor import LateralModel, lateral_model, radial_stiffness
from shaftwright.models.base.samples import Array, Real, each_sample, nominal
from shaftwright.models.design.methods import BeamTheory
from shaftwright.models.loads.loads import Case
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_UNDAMPED = 1e-4  # below this damping ratio, what the model leaves out would decide the height of a peak
_RANGE_SPEEDS = 21
_STANDARD = "ISO 21940-11"


def permissible_eccentricity(grade: Real, service_speed: Real) -> Real:
    """Return the permissible eccentricity of a rigid rotor's centre of mass, e = G / Omega (ISO 21940-11)."""
    return grade / service_speed


@dataclass(frozen=True, eq=False)
class UnbalancedRotor:
    """A rotor with unit eccentricity. Its motion is y = Re(Y e^(i Omega t)), z = Im(Z e^(i Omega t))."""

    rotor: LateralModel

    def sweep(self, slowest: float, fastest: float, count: int) -> tuple[Array, Array]:
        """Return evenly spaced speeds with every peak between them, and at each the largest orbit and the
        bearing forces.

        They are infinite at an undamped resonance.
        """
        peaks = self._resonances.real
        undamped = peaks[np.abs(self._resonances.imag) < _UNDAMPED * peaks]
        inside = peaks[(slowest <= peaks) & (peaks <= fastest)]
        speeds = np.unique(np.append(np.linspace(slowest, fastest, count), inside))
        found = np.full((len(speeds), 1 + len(self.rotor.shaft.bearings)), np.inf)
        for row, speed in zip(found, speeds, strict=True):
            if not np.any(np.abs(undamped - speed) <= _UNDAMPED * speed):
                row[:] = self._at(speed)
        return speeds, found

    def _at(self, speed: float) -> Array:
        rotor, (inertia, damping) = self.rotor, self._matrices
        dynamic = np.eye(len(inertia)) + 1j * speed * damping - speed**2 * inertia
        forces = speed**2 * self._unbalances
        loads = np.vstack([plane.motion.T @ forces for plane in rotor.planes])
        amounts = np.split(np.linalg.solve(dynamic, loads), len(rotor.planes))
        motions = [plane.motion @ amount for plane, amount in zip(rotor.planes, amounts, strict=True)]
        carried = []
        for own, other, shares in zip(motions, motions[::-1], self._shares, strict=True):
            dampers = 1j * speed * rotor.damping[:, None] * own
            inertial = speed**2 * (rotor.body.inertia[:, None] * own - rotor.polar[:, None] * other)
            carried.append(shares.T @ (forces + inertial - dampers) + dampers[rotor.bearing_rows])
        return np.append(
            _summed_orbit_radius(motions)[: rotor.mesh.x.size].max(), _summed_orbit_radius(carried)
        )

    @cached_property
    def _matrices(self) -> tuple[Array, Array]:
        rotor, planes = self.rotor, self.rotor.planes
        inertia = whirl_inertia(planes, planes[0].weighted(rotor.polar, planes[-1]), 1.0)
        return inertia, block_diagonal(*(plane.weighted(rotor.damping) for plane in planes))

    @cached_property
    def _resonances(self) -> Array:
        """The complex speeds at which the response has its poles."""
        inertia, damping = self._matrices
        scale, unit = np.sqrt(np.abs(inertia).max()), np.eye(len(inertia))
        inverse = np.linalg.eigvals(np.block([[-damping, -inertia / scale], [scale * unit, 0 * unit]]))
        return np.asarray(-1j / inverse[inverse.imag < 0])

    @cached_property
    def _unbalances(self) -> Array:
        """The mass of each element and of each disc, with the shape (rows, sources)."""
        line, discs = self.rotor.mesh, len(self.rotor.shaft.discs)
        source = np.append(
            np.repeat(line.element, line.x.shape[1]), len(line.dropped_terms) + np.arange(discs)
        )
        masses = np.zeros((len(self.rotor.masses), source[-1] + 1))
        masses[np.arange(len(source)), source] = self.rotor.masses[: len(source)]
        return masses

    @cached_property
    def _shares(self) -> list[Array]:
        return [self.rotor.supported(stiffness)[1] for stiffness in radial_stiffness(self.rotor.shaft)]


def _summed_orbit_radius(planes: list[Array]) -> Array:
    """Return the sum over the sources of the major radius of each orbit, which is its forward plus
    its backward radius.
    """
    y, z = planes[0], planes[-1]
    return np.asarray(np.sum(np.abs(y + z) + np.abs(y - z), axis=1) / 2)


def record_unbalance(
    recorder: Recorder, shaft: Shaft, theory: BeamTheory, inputs: dict[str, Value]
) -> Value | None:
    """Record the unbalance response, and return the eccentricity, if the shaft has a
    balance grade and turns.
    """
    if shaft.balance_grade is None:
        return None
    turning = [case for case in shaft.cases if case.speed and np.all(case.speed[1])]
    if not turning:
        recorder.note("the shaft has a `balance_grade` but does not turn, so it has no unbalance response")
        return None
    # An overspeed must not shrink the unbalance, so the service speed is that of the longest-lasting case.
    service = recorder.in_case(max(turning, key=_service_rank).name)["speed"]
    grade = recorder.given("balance_grade", shaft.balance_grade)
    permitted = permissible_eccentricity(grade.value, service.value)
    e = recorder.record("eccentricity", permitted, "G / Omega", {"G": grade, "Omega": service}, _STANDARD)

    def solve(one: Shaft) -> Array:
        model = UnbalancedRotor(lateral_model(one, theory))
        ranges = ([abs(float(end)) for end in case.speed] for case in one.cases if case.speed)
        return np.array([model.sweep(slow, fast, _RANGE_SPEEDS)[1].max(axis=0) for slow, fast in ranges])

    found = np.moveaxis(each_sample(solve, shaft), (-2, -1), (0, 1))
    for case, (orbit, *forces) in zip((case for case in shaft.cases if case.speed), found, strict=True):
        case_recorder = recorder.in_case(case.name)
        given = {"e": e, "slowest": case_recorder["lowest_speed"], "fastest": case_recorder["speed"]} | inputs
        results = [(case_recorder, "unbalance_amplitude", orbit, "largest orbit radius on the shaft")]
        for bearing, force in zip(shaft.bearings, forces, strict=True):
            results.append(
                (case_recorder.part(bearing.name), "unbalance_force", force, "largest turning force")
            )
        for place, quantity, per_metre, what in results:
            place.record(
                quantity,
                np.where(np.isfinite(per_metre), np.nan_to_num(per_metre, posinf=0.0) * e.value, np.inf),
                f"{what} over the operating range, with every mass off centre at its worst angle",
                given,
                f"steady response of the rotor to the unbalance of {_STANDARD}",
                valid=np.isfinite(per_metre),
                validity="the response is unbounded at an undamped critical speed in the operating range. "
                "Set `damping` and a finite `stiffness` on each bearing",
            )
    return e


def _service_rank(case: Case) -> tuple[float, float]:
    """Rank a case by its share of the life.

    Of equal cases the slower counts, which allows the larger unbalance.
    """
    return round(case.share, 9), -abs(nominal(case.speed[1])) if case.speed else 0.0
