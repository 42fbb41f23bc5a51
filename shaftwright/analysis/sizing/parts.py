"""Choose the standard parts for one set of diameters: bearings, the fillets beside them, and keys."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.beam.response import record_reactions
from shaftwright.analysis.beam.statics import SupportedBeam
from shaftwright.analysis.beam.stations import shaft_beam
from shaftwright.analysis.bearings.checks import check_bearings
from shaftwright.analysis.bearings.seats import check_seat
from shaftwright.analysis.features.parallel_key import check_key
from shaftwright.analysis.properties import record_inputs
from shaftwright.inputs.resolving.catalogue_lookup import candidates, needs_selection
from shaftwright.inputs.resolving.design import (
    resolve_methods,
    resolve_shaft,
    shaft_problems,
    with_chosen_bearings,
    with_feature_size,
)
from shaftwright.inputs.resolving.prepared import PreparedSpec
from shaftwright.models.base.defaults import UnlistedDefaults
from shaftwright.models.base.display import mm
from shaftwright.models.base.errors import InputError, InputIssue, KeyPath
from shaftwright.models.base.samples import nominal
from shaftwright.models.features.keyseat import Keyseat
from shaftwright.models.shaft.feature_problems import cut_problems
from shaftwright.models.shaft.profile import plain_spans
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.shaft.spec import ShaftSpec
from shaftwright.models.shaft.support import support_problems
from shaftwright.models.steps.context import Sizes
from shaftwright.models.steps.step import Step, shoulder_rise
from shaftwright.results.checks import Check
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import FeaCorrection, Ledger, Recorder
from shaftwright.results.sizes import SizeChoice

_UNMET = ("fail", "inconclusive")


def has_parts_to_choose(shaft: ShaftSpec) -> bool:
    catalogued = any(needs_selection(bearing) or bearing.designation for bearing in shaft.bearings.values())
    return catalogued or any(feature.has_auto_size for _, _, feature in shaft.features())


@dataclass(frozen=True)
class Fitted:
    """A shaft with its standard parts chosen, or else the reasons why it cannot be built."""

    shaft: Shaft | None = None
    parts: tuple[SizeChoice, ...] = ()
    unmet: tuple[Check, ...] = ()  # the checks of its bearings that the choice could not meet
    problems: tuple[InputIssue, ...] = ()


# A choice of parts, the ids of the values that it rests on, and the FEA values among those.
_Remembered = tuple[Fitted, set[str], dict[str, FeaCorrection]]


class FittedShafts:
    """Remembers the parts chosen for each set of diameters, for all sizings of one design.

    A review sizes its shafts again with FEA values, of which most, such as notch factors, have no part
    in the choice. A choice is used again only if the FEA values that entered it are still the same.
    """

    def __init__(self, spec: PreparedSpec) -> None:
        self.spec = spec
        self._known: dict[str, dict[tuple[object, ...], _Remembered]] = {name: {} for name in spec.shafts}

    def count(self, name: str) -> int:
        """Return how many sets of diameters have been tried on this shaft."""
        return len(self._known[name])

    def fit(self, name: str, diameters: Sizes, corrections: Mapping[str, FeaCorrection]) -> Fitted:
        """Choose the parts of the shaft `name`, with these `diameters` for its "auto" steps."""
        known, key = self._known[name], tuple(diameters.items())
        if key in known:
            fitted, recorded, entered = known[key]
            if _among(corrections, recorded) == entered:
                return fitted
        selector = _PartSelector(self.spec, name, corrections, diameters)
        try:
            fitted = selector.run()
        except InputError as error:
            fitted = Fitted(problems=error.problems)
        recorded = selector.recorded_ids()
        known[key] = fitted, recorded, _among(corrections, recorded)
        return fitted


def _among(corrections: Mapping[str, FeaCorrection], ids: set[str]) -> dict[str, FeaCorrection]:
    return {id: value for id, value in corrections.items() if id in ids}


class _PartSelector:
    """Chooses for each part the smallest that passes its own checks, or else the one that comes nearest."""

    def __init__(
        self, spec: PreparedSpec, name: str, corrections: Mapping[str, FeaCorrection], diameters: Sizes
    ) -> None:
        self._spec, self._name, self._corrections, self._diameters = spec, name, corrections, diameters
        self._methods = resolve_methods(spec)
        self._chosen: dict[KeyPath, SizeChoice] = {}
        self._states_by_support: dict[tuple[object, ...], list[LoadCaseSolution]] = {}
        self._ledgers: list[Ledger] = []

    def run(self) -> Fitted:
        """Choose the parts. Raises `InputError` if the shaft cannot be built."""
        keyed = [name for name, spec in self._spec.shafts[self._name].keyseats.items() if spec.has_auto_size]
        for name in keyed:
            self._choose("keyseats", name, "length", 0.0)
        shaft = resolve_shaft(self._spec, self._name, self._sizes(), UnlistedDefaults())
        # The shortest keys show whether the shaft can be built at all; each then grows on its own.
        for keyseat in [each for each in shaft.features_of(Keyseat) if each.name in keyed]:
            shaft = with_feature_size(self._spec, shaft, keyseat, "length", keyseat.standard_lengths()[0])
        problems = shaft_problems(shaft)
        if problems:
            raise InputError(*problems)
        inputs = self._recorder(Ledger())
        inputs.ledger.curves = dict(self._spec.derived.curves)  # the levels of a spectrum
        record_inputs(inputs, shaft)
        shaft, unmet = self._lightest_bearings(shaft, inputs.ledger)
        for keyseat in [each for each in shaft.features_of(Keyseat) if each.name in keyed]:
            shaft = self._shortest_key(shaft, keyseat, inputs.ledger)
        return Fitted(shaft, tuple(self._chosen.values()), unmet)

    def recorded_ids(self) -> set[str]:
        """Return the id of every value that the choice rests on."""
        return {id for ledger in self._ledgers for id in ledger.values}

    def _choose(
        self, group: str, part: str, key: str, value: float | str, check: str = "", reason: str = ""
    ) -> None:
        path = ("shafts", self._name, group, part, key)
        self._chosen[path] = SizeChoice(ResultId(f"{self._name}.{part}.{key}"), path, value, check, reason)

    def _sizes(self) -> Sizes:
        return {**self._diameters, **{path: choice.value for path, choice in self._chosen.items()}}

    def _recorder(self, start: Ledger) -> Recorder:
        """Return a recorder for one attempt, on a copy of what `start` holds."""
        self._ledgers.append(start.snapshot().continued(self._spec.overrides, self._corrections))
        return self._ledgers[-1].recorder(self._name)

    def _lightest_bearings(self, shaft: Shaft, inputs: Ledger) -> tuple[Shaft, tuple[Check, ...]]:
        """Choose all bearings together, since each moves its pressure centre and so changes
        the others' loads.
        """
        given = self._spec.shafts[self._name].bearings
        fitting = {
            b.name: candidates(self._spec, given[b.name], nominal(shaft.diameter_at(b.middle)))
            for b in shaft.bearings
            if needs_selection(given[b.name])
        }
        waiting = {name: entries for name, entries in fitting.items() if entries}
        if not waiting and not any(bearing.entry for bearing in shaft.bearings):
            return shaft, ()
        nearest: dict[str, tuple[tuple[int, float], str]] = {}
        for name, entries in waiting.items():
            self._choose(
                "bearings", name, "designation", entries[0].designation, "", "the lightest on its seat"
            )
        while True:
            fitted = self._with_corners_cleared(with_chosen_bearings(self._spec, shaft, self._sizes()))
            unmet = self._unmet(fitted, inputs) if waiting else {}
            failing = [name for name in waiting if unmet[name]]
            if not failing:
                # Bearings change the shape only through the fillets beside them.
                reshaped = fitted.steps is not shaft.steps
                problems = shaft_problems(fitted) if reshaped else tuple(support_problems(fitted))
                if problems:
                    raise InputError(*problems)
                return fitted, tuple(check for checks in unmet.values() for check in checks)
            for name in failing:
                tried, worst = waiting[name].pop(0).designation, unmet[name][0]
                miss = (len(unmet[name]), worst.worst_utilisation), tried
                nearest[name] = min(nearest.get(name, miss), miss)
                if waiting[name]:
                    reason = f"with {tried}, {worst.id}: {worst.reason}"
                    self._choose(
                        "bearings", name, "designation", waiting[name][0].designation, worst.id, reason
                    )
                else:
                    reason = "no bearing for this seat passes, and this one comes nearest"
                    self._choose("bearings", name, "designation", nearest[name][1], worst.id, reason)
                    del waiting[name]

    def _with_corners_cleared(self, shaft: Shaft) -> Shaft:
        """Make each default fillet smaller where it would foul the corner of the bearing beside it."""
        self._chosen = {path: choice for path, choice in self._chosen.items() if path[-1] != "fillet"}
        recorder = self._recorder(Ledger())
        fillets: dict[str, float] = {}
        for bearing in shaft.bearings:
            if bearing.entry is None or not bearing.entry.corner_radius:
                continue
            check_seat(recorder, shaft, bearing)
            check = recorder.ledger.checks.get(recorder.part(bearing.name).id("shoulder_fillet"))
            if check is None or check.status not in _UNMET:
                continue
            radius = bearing.entry.corner_radius
            reason = f"no larger, to clear the corner of {bearing.entry.designation}"
            for step in self._default_fillets(shaft, shaft.step_at(bearing.middle)):
                if nominal(step.fillet) > radius:
                    self._choose("steps", step.name, "fillet", radius, check.id, reason)
                    fillets[step.name] = radius
        if not fillets:
            return shaft
        steps = [replace(s, fillet=fillets[s.name]) if s.name in fillets else s for s in shaft.steps]
        return replace(shaft, steps=tuple(steps))

    def _default_fillets(self, shaft: Shaft, seat: Step) -> Iterator[Step]:
        """Return the steps whose fillet lies on this seat, and is not given in the file."""
        given = self._spec.shafts[self._name]
        for (left, right), typed in zip(pairwise(shaft.steps), given.steps[1:], strict=True):
            smaller = {1: left, -1: right}.get(shoulder_rise(left, right))
            if smaller is seat and typed.fillet is None and given.fillet is None:
                yield right

    def _unmet(self, shaft: Shaft, inputs: Ledger) -> dict[str, list[Check]]:
        """Return the checks that each bearing does not pass, worst first."""
        loaded = self._loaded(shaft, inputs)
        recorder = self._recorder(loaded[0].recorder.ledger)
        check_bearings(
            recorder, [each.with_same_statics(shaft, recorder.in_case(each.case.name)) for each in loaded]
        )
        found = [check for check in recorder.ledger.checks.values() if check.status in _UNMET]
        found.sort(key=lambda check: -check.worst_utilisation)
        return {
            b.name: [c for c in found if (c.id.owner, c.id.part) == (shaft.name, b.name)]
            for b in shaft.bearings
        }

    def _loaded(self, shaft: Shaft, inputs: Ledger) -> list[LoadCaseSolution]:
        """Solve the reactions in each load case, once for all bearings that hold the shaft alike."""
        support = tuple((b.at, b.holds, b.stiffness, b.tilt_stiffness) for b in shaft.bearings)
        if support not in self._states_by_support:
            recorder, methods = self._recorder(inputs), self._methods
            supported = SupportedBeam(shaft_beam(shaft, methods.beam), shaft)
            solutions = [
                LoadCaseSolution(shaft, case, methods, supported, recorder.in_case(case.name))
                for case in shaft.cases
            ]
            for solution in solutions:
                record_reactions(solution)
            self._states_by_support[support] = solutions
        return self._states_by_support[support]

    def _shortest_key(self, shaft: Shaft, keyseat: Keyseat, inputs: Ledger) -> Shaft:
        """Choose the shortest key that passes.

        All standard lengths are checked at once, along the sample axis.
        """
        lengths, recorder = keyseat.standard_lengths(), self._recorder(inputs)
        recorder.part(keyseat.name).given("length", np.array(lengths))
        for case in shaft.cases:
            check_key(recorder.in_case(case.name), shaft, case, keyseat, self._methods.static)
        used = np.zeros(len(lengths))
        for check in recorder.ledger.checks.values():
            used = np.fmax(used, check.utilisation)
        index = int(np.argmax(used <= max(used.min(), 1.0) * (1 + 1e-12)))
        governing = recorder.part(keyseat.name).id("key_safety")
        reason = f"at {mm(lengths[index - 1])} the key is too weak"
        for length in lengths[index:0:-1]:
            self._choose("keyseats", keyseat.name, "length", length, governing, reason)
            longer = with_feature_size(self._spec, shaft, keyseat, "length", length)
            if not any(cut_problems(("shafts", shaft.name), longer, plain_spans(longer))):
                return longer
            reason = "the longest standard key that fits"
        reason = reason if index else "the shortest standard key that bears over its own width"
        self._choose("keyseats", keyseat.name, "length", lengths[0], "", reason)
        return shaft
