"""A beam on any number of rigid or elastic bearings, solved by integration along its length.

Each unknown reaction is integrated as a unit load beside the real ones. Equilibrium and the compliance of
each bearing then fix the reactions. No stiffness matrix is formed, so very short segments and very
stiff bearings cost no accuracy, and every step broadcasts over the sample axis. Each result is
worked out when it is first asked for, so samples of strength on two bearings cost no deflection.
"""

from collections.abc import Mapping, Sequence
from copy import copy
from functools import cached_property

import numpy as np

from shaftwright.analysis.beam.hub_loads import loads_on_axle, reversed_load
from shaftwright.analysis.beam.integration import AppliedLoads, Bending, Ends, cumulative_sum, sum_to_the_left
from shaftwright.analysis.beam.softening import SeatCompliance, Softening
from shaftwright.analysis.beam.stations import Beam, interleave, softened_beam
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Array, Real, along, any_true, nominal, stack
from shaftwright.models.loads.loads import Case, Load
from shaftwright.models.loads.supports import Support
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.review import Diagrams

Pair = tuple[Array, Array]  # in the x-y and in the x-z plane
_NO_SPREAD_LOAD = np.zeros(1)


@frozen(eq=False)
class Reaction:
    """What a bearing puts on the shaft. Pairs hold the x-y and the x-z plane."""

    force: tuple[Real, Real]
    couple: tuple[Real, Real]
    thrust: Real


class SupportedBeam:
    """A beam on its bearings, ready for any number of load sets."""

    def __init__(self, beam: Beam, shaft: Shaft, softening: Softening | None = None) -> None:
        self.beam = softened_beam(beam, softening) if softening else beam
        self.shaft, self.softening = shaft, softening
        self.seats = [beam.station(bearing.at) for bearing in shaft.bearings]
        self.tilting = [n for n, bearing in enumerate(shaft.bearings) if nominal(bearing.tilt_stiffness)]
        # A pressure centre beyond the shaft's end acts on that end through a rigid arm.
        self.arms = {
            n: bearing.at - beam.x[..., self.seats[n]]
            for n, bearing in enumerate(shaft.bearings)
            if not 0 <= nominal(bearing.at) <= nominal(shaft.length)
        }
        self.centres = [beam.x[..., seat] + self.arms.get(n, 0.0) for n, seat in enumerate(self.seats)]
        self._supports: Mapping[str, Support] = {}

    def in_case(self, case: Case) -> "SupportedBeam":
        """Return the beam on the secant springs that its computed bearings have in this load case."""
        if not case.supports:
            return self
        other = copy(self)
        vars(other).pop("_inverses", None)
        other.shaft, other._supports = self.shaft.on_supports_of(case), case.supports
        return other

    def solve(self, loads: Sequence[Load], weight: bool = True, end: int = 0) -> "Statics":
        """Solve the beam under `loads`.

        With `weight`, they are the whole load at this `end` of the load cycle. Then the weight of the shaft
        and its discs acts too, and computed bearings rest where they do at that end.
        """
        acting = (*loads, *self.shaft.disc_weights()) if weight else loads
        if self.shaft.axle:
            acting = loads_on_axle(self.shaft.hub_bearings, acting)
        return Statics(self, acting, weight, end)

    def support_stiffness(self, plane: int, numbers: Sequence[int]) -> Array:
        """Return the forces and then the couples of some bearings, as their housings shift and then tilt."""
        rows = np.array([*numbers, *(len(self.seats) + self.tilting.index(n) for n in numbers)])
        return self._inverses[plane][..., rows[:, None], rows]

    def seat_compliance(self, name: str) -> SeatCompliance:
        """Return the compliance of the seat of a bearing, disc or load. A plain beam has none."""
        return self.softening.seats[name] if self.softening else SeatCompliance()

    def unknowns(self, plane: int, free: Bending, end: int | None) -> list[Array]:
        """Return each bearing's force, the couples of those that resist tilt, and the left end's
        deflection and slope.
        """
        residuals = self._residuals(free)
        for number, bearing in enumerate(self.shaft.bearings):
            if end is not None and bearing.name in self._supports:
                rows = number, len(self.seats) + self.tilting.index(number)
                for row, rest in zip(rows, self._supports[bearing.name].rest[end][plane], strict=True):
                    residuals[row] = residuals[row] - rest
        return list(np.einsum("...ij,...j->i...", self._inverses[plane], -stack(residuals)))

    def _on_rigid_bearings(self) -> Array:
        """Return the matrix that turns the `unknowns` into the `_residuals`, if no bearing gives.

        It is kept for all the springs that this beam may stand on.
        """
        beam, key = self.beam, (tuple(self.seats), tuple(self.tilting))
        if not self.arms and key in beam.influences:
            return beam.influences[key]
        nothing = AppliedLoads([], _NO_SPREAD_LOAD)
        unit_loads = [
            (nothing.plus([(i, 1.0)]), nothing.plus([(i, self.arms[n])] if n in self.arms else []))
            for n, i in enumerate(self.seats)
        ]
        unit_loads += [(nothing, nothing.plus([(self.seats[n], 1.0)])) for n in self.tilting]
        columns: list[Sequence[Real]] = [self._residuals(Bending(beam, *unit)) for unit in unit_loads]
        columns.append([1.0] * len(self.seats) + [0.0] * (len(self.tilting) + 2))
        columns.append([*self.centres, *[1.0] * len(self.tilting), 0.0, 0.0])
        rigid = np.stack(np.broadcast_arrays(*map(stack, columns)), axis=-1)
        if not self.arms:
            beam.influences[key] = rigid
        return rigid

    @cached_property
    def _inverses(self) -> list[Array]:
        """For each plane, the inverse of the matrix that turns the `unknowns` into the `_residuals`."""
        bearings, rigid = self.shaft.bearings, self._on_rigid_bearings()
        seats = [self.seat_compliance(bearing.name) for bearing in bearings]
        tilts = [1 / bearings[n].tilt_stiffness + seats[n].tilt for n in self.tilting]
        compliances = (
            stack(
                [
                    *(1 / b.support_stiffness[plane] + seats[n].radial for n, b in enumerate(bearings)),
                    *tilts,
                    0.0,
                    0.0,
                ]
            )
            for plane in (0, 1)
        )
        return [
            np.linalg.inv(rigid + compliance[..., None] * np.eye(rigid.shape[-1]))
            for compliance in compliances
        ]

    def _residuals(self, bending: Bending) -> list[Real]:
        """Return the motion at each restraint with none at x = 0, then the shear and
        moment past the far end.
        """

        def at(ends: Ends, station: int) -> Array:
            return ends[1][..., station - 1] if station else ends[0][..., 0]

        return [
            *(
                at(bending.deflection, station) + self.arms.get(n, 0.0) * at(bending.slope, station)
                for n, station in enumerate(self.seats)
            ),
            *(at(bending.slope, self.seats[n]) for n in self.tilting),
            *bending.unbalance,
        ]


class SupportedHub(SupportedBeam):
    """The hub of an axle on its bearings. Only its reactions have a meaning.

    It is solved under the opposite of its loads, so that each reaction is the bearing's force on the axle.
    """

    def solve(self, loads: Sequence[Load], weight: bool = True, end: int = 0) -> "Statics":
        acting = (*loads, *self.shaft.disc_weights()) if weight else loads
        return Statics(self, [reversed_load(load) for load in acting], weight=False)


@frozen(eq=False)
class _Plane:
    """The solution in one bending plane: x-y for `index` 0, and x-z for 1."""

    supported: SupportedBeam
    index: int
    free: Bending  # under the loads, without the reactions
    end: int | None  # of the load cycle; None for loads that only add to those of an end

    @cached_property
    def _unknowns(self) -> list[Array]:
        return self.supported.unknowns(self.index, self.free, self.end)

    @cached_property
    def held(self) -> list[tuple[Real, Real]]:
        """The force and the couple of each bearing.

        For two simple supports, they follow from equilibrium alone.
        """
        seats = self.supported.seats
        tilting = self.supported.tilting
        x = self.free.beam.x
        if len(seats) == 2 and not tilting:
            (shear, moment), (a, b) = self.free.unbalance, self.supported.centres
            first = (shear * (x[..., -1] - b) - moment) / (b - a)
            return [(first, 0.0), (-shear - first, 0.0)]
        clamping = dict(zip(tilting, self._unknowns[len(seats) : -2], strict=True))
        return [(self._unknowns[n], clamping.get(n, 0.0)) for n in range(len(seats))]

    @cached_property
    def bent(self) -> Bending:
        """The bending under the loads and the reactions together."""
        seats, free = self.supported.seats, self.free
        forces = free.forces.plus([(i, force) for i, (force, _) in zip(seats, self.held, strict=True)])
        couples = free.couples.plus([(seats[n], self.held[n][1]) for n in self.supported.tilting])
        couples = couples.plus([(seats[n], self.held[n][0] * arm) for n, arm in self.supported.arms.items()])
        return Bending(free.beam, forces, couples)

    def slope(self) -> Array:
        return interleave(*self.bent.slope) + along(self._unknowns[-1])

    def deflection(self) -> Array:
        end_deflection, end_slope = map(along, self._unknowns[-2:])
        return interleave(*self.bent.deflection) + end_deflection + end_slope * self.free.beam.ends


@frozen(eq=False)
class Statics:
    """The beam under one set of loads. Its results along the shaft are those of `Diagrams`."""

    supported: SupportedBeam
    loads: Sequence[Load]
    weight: bool
    end: int = 0

    @cached_property
    def diagrams(self) -> Diagrams:
        bending = self.shear, self.moment, self.slope, self.deflection
        couples = {name: each.couple for name, each in self.reactions.items()}
        along_axis = self.torque, self.axial, self.twist
        return Diagrams(self.supported.beam.ends, *bending, *along_axis, self.loads, self._weight(1), couples)

    @cached_property
    def reactions(self) -> dict[str, Reaction]:
        bearings = self.supported.shaft.bearings
        held = (plane.held for plane in self._planes)
        return {
            b.name: Reaction((y[0], z[0]), (y[1], z[1]), thrust)
            for b, y, z, thrust in zip(bearings, *held, self._thrusts, strict=True)
        }

    @cached_property
    def shear(self) -> Pair:
        y, z = (sum_to_the_left(self.supported.beam, plane.bent.forces) for plane in self._planes)
        return y, z

    @cached_property
    def moment(self) -> Pair:
        return self._planes[0].bent.moment_diagram(), self._planes[1].bent.moment_diagram()

    @cached_property
    def slope(self) -> Pair:
        return self._planes[0].slope(), self._planes[1].slope()

    @cached_property
    def deflection(self) -> Pair:
        return self._planes[0].deflection(), self._planes[1].deflection()

    @cached_property
    def torque(self) -> Array:
        return sum_to_the_left(self.supported.beam, self._applied("torque", sign=-1))

    @cached_property
    def axial(self) -> Array:
        held = list(zip(self.supported.seats, self._thrusts, strict=True))
        return -sum_to_the_left(self.supported.beam, self._axial_loads.plus(held))

    @cached_property
    def twist(self) -> Array:
        beam = self.supported.beam
        mean = (self.torque[..., 0::2] + self.torque[..., 1::2]) / 2
        return interleave(*cumulative_sum(beam, [], mean * beam.lengths / beam.torsional_stiffness))

    @cached_property
    def _planes(self) -> list[_Plane]:
        in_y = self._applied("fy", self._weight(1)), self._applied("mz")
        in_z = self._applied("fz"), self._applied("my", sign=-1)
        beam = self.supported.beam
        end = self.end if self.weight else None
        return [_Plane(self.supported, n, Bending(beam, *each), end) for n, each in enumerate((in_y, in_z))]

    @cached_property
    def _axial_loads(self) -> AppliedLoads:
        return self._applied("fx", self._weight(0))

    @cached_property
    def _thrusts(self) -> list[Array]:
        axial_loads, lengths = self._axial_loads, self.supported.beam.lengths
        net = sum(fx for _, fx in axial_loads.points) + np.sum(axial_loads.spread * lengths, axis=-1)
        return [np.where(b.takes(net), -net, 0.0) for b in self.supported.shaft.bearings]

    def _weight(self, axis: int) -> Array:
        g = self.supported.shaft.gravity[axis]
        return (
            along(g) * self.supported.beam.mass_per_length if self.weight and any_true(g) else _NO_SPREAD_LOAD
        )

    def _applied(self, component: str, spread: Array = _NO_SPREAD_LOAD, sign: int = 1) -> AppliedLoads:
        """Return one component of all loads, added to the distributed load `spread`."""
        beam = self.supported.beam
        points, segments = [], np.arange(len(beam.places) - 1)
        for load in self.loads:
            amount = sign * getattr(load, component)
            if load.spread:
                first, last = map(beam.station, load.span)
                spread = spread + along(amount / load.width) * ((first <= segments) & (segments < last))
            elif any_true(amount):
                points.append((beam.station(load.at), amount))
        return AppliedLoads(points, spread)
