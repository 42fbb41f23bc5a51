"""The solution of one shaft in one load case, from which all its checks start."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal

from shaftwright.analysis.beam.clamping import ClampedLength, clamped_cycle, clamped_peaks
from shaftwright.analysis.beam.cycles import CyclicResponse, LoadCycle
from shaftwright.analysis.beam.sections import section_properties
from shaftwright.analysis.beam.softening import Softening
from shaftwright.analysis.beam.statics import SupportedBeam, SupportedHub
from shaftwright.analysis.beam.stations import SEGMENTS, Beam
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.loadings import LOADINGS, Loading
from shaftwright.models.base.samples import Array, any_true
from shaftwright.models.design.methods import Methods
from shaftwright.models.loads.loads import LOAD_COMPONENTS, Case
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import Recorder
from shaftwright.results.review import Diagrams
from shaftwright.results.values import Value

CheckFamily = Literal["speeds", "buckling", "teeth", "notches", "elements", "stiffness"]  # of checks


@frozen
class CheckSelection:
    """Which checks are calculated. Sampling and searches leave out those that they do not need."""

    segments: int = SEGMENTS
    without: frozenset[CheckFamily] = frozenset()
    places: frozenset[str] | None = None  # if given, the names of the only notches and plain steps to check
    softening: Softening | None = None  # if given, the checks run on the softened beam

    def has(self, family: CheckFamily) -> bool:
        return family not in self.without


ALL_CHECKS = CheckSelection()


def selection_for(shaft: Shaft, ids: Sequence[ResultId]) -> CheckSelection:
    """Return a selection that leaves out most of what the checks with these ids do not depend on."""
    if any(id.place == shaft.name for id in ids):  # a check of the whole shaft may rest on all of its notches
        return ALL_CHECKS
    if any(id.quantity.is_a("probe check") for id in ids):
        return ALL_CHECKS
    without: set[CheckFamily] = {"speeds"}
    if all(ResultId(id).quantity.name in ("fatigue_safety", "yield_safety") for id in ids):
        without |= {"stiffness", "elements"}
    places = frozenset(id.part for id in ids)
    return CheckSelection(without=frozenset(without), places=places)


@frozen(eq=False)
class LoadCaseSolution:
    """One shaft in one load case.

    Its arrays hold the peak magnitudes, over the load cycle and over a turn, at both ends of each segment.
    """

    shaft: Shaft
    case: Case
    methods: Methods
    supported: SupportedBeam
    recorder: Recorder
    clamped: tuple[ClampedLength, ...] = ()  # the lengths that nuts and end plates put in tension

    @property
    def beam(self) -> Beam:
        return self.supported.beam

    @cached_property
    def motion(self) -> CyclicResponse:
        return CyclicResponse(self.supported.in_case(self.case), self.case)

    @cached_property
    def on_bearings(self) -> "LoadCaseSolution":
        """The solution of whatever turns in the bearings: that of the hub for an axle, and otherwise this."""
        if not self.shaft.axle or isinstance(self.supported, SupportedHub):
            return self
        hub = replace(self.shaft, bearings=self.shaft.hub_bearings)
        return replace(self, shaft=hub, supported=SupportedHub(self.beam, hub))

    def with_same_statics(self, shaft: Shaft, recorder: Recorder) -> "LoadCaseSolution":
        """Return the solution for a shaft that differs only in what does not affect the
        beam, such as a rating.
        """
        solution = replace(self, shaft=shaft, recorder=recorder)
        vars(solution)["motion"] = self.motion  # this fills the cached property
        return solution

    @property
    def diagrams(self) -> Diagrams:
        """The signed diagrams, for the loads as they are given."""
        return self.motion.given.diagrams

    @cached_property
    def cycle(self) -> LoadCycle:
        return clamped_cycle(self.clamped, self.motion.fixed, self.motion.cycle())

    @cached_property
    def shear(self) -> Array:
        return self.motion.peak(lambda statics: statics.shear)

    @cached_property
    def moment(self) -> Array:
        return self.motion.peak(lambda statics: statics.moment)

    @cached_property
    def slope(self) -> Array:
        return self.motion.peak(lambda statics: statics.slope)

    @cached_property
    def deflection(self) -> Array:
        return self.motion.peak(lambda statics: statics.deflection)

    @cached_property
    def torque(self) -> Array:
        return self.motion.largest(lambda statics: statics.torque)

    @cached_property
    def axial(self) -> Array:
        return self.motion.largest(lambda statics: statics.axial)

    @property
    def peaks(self) -> dict[Loading, Array]:
        """The section loads that cause each kind of stress."""
        peaks: dict[Loading, Array] = {"tension": self.axial, "bending": self.moment, "torsion": self.torque}
        return clamped_peaks(self.clamped, self.motion.fixed, peaks)

    @cached_property
    def loads(self) -> dict[str, Value]:
        """The load components that act, recorded as inputs."""

        source = "design file, with power, reaction torque, offset and load factor resolved"
        return {
            f"{load.name}.{name}": self.recorder.part(load.name).given(name, getattr(load, name), source)
            for load in self.case.loads
            for name in LOAD_COMPONENTS
            if any_true(getattr(load, name))
        }

    @cached_property
    def beam_source(self) -> str:
        theory = "Timoshenko" if self.methods.beam == "timoshenko" else "Euler-Bernoulli"
        return f"{theory} beam of plain steps" + (
            ", with self-weight" if any_true(self.shaft.gravity[1]) else ""
        )


_ROUND_OFF = 1.0  # Pa; a stress below this is the beam solver's round-off, not a load


def without_round_off(loads: Mapping[Loading, Array], beam: Beam) -> dict[Loading, Array]:
    """Return the section loads along the shaft, with exact zeros where nothing acts."""
    section = section_properties(beam.diameter, beam.bore)
    return {k: loads[k] * (loads[k] > _ROUND_OFF * section[k]) for k in LOADINGS}
