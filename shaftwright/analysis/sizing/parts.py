"""Choose the standard parts for one set of diameters: bearings, the fillets beside them, and keys."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from shaftwright.analysis.beam.response import record_reactions
from shaftwright.analysis.beam.statics import Supported
from shaftwright.analysis.beam.stations import shaft_beam
from shaftwright.analysis.elements.bearing_seats import check_seat
from shaftwright.analysis.elements.bearings import check_bearings
from shaftwright.analysis.elements.keys import check_key
from shaftwright.analysis.properties import record_inputs
from shaftwright.analysis.state import State
from shaftwright.models.catalogues.choosing import candidates, needs_selection
from shaftwright.models.catalogues.keys import key_lengths
from shaftwright.models.design import Keyseat, Shaft, Step
from shaftwright.models.display import mm
from shaftwright.models.errors import InputError, KeyPath
from shaftwright.models.notches import shoulder_rise
from shaftwright.models.outline import plain_spans
from shaftwright.models.resolving.defaults import UnlistedDefaults
from shaftwright.models.resolving.resolve import (
    resolve_methods,
    resolve_shaft,
    shaft_problems,
    with_chosen_bearings,
    with_key_length,
)
from shaftwright.models.resolving.shafts.cuts import cut_problems
from shaftwright.models.resolving.shafts.parts import Sizes
from shaftwright.models.results.ledger import Ledger, Page, Solved
from shaftwright.models.results.records import Check
from shaftwright.models.results.review import SizeChoice
from shaftwright.models.samples import nominal
from shaftwright.models.spec import ShaftSpec, Spec

_UNMET = ("fail", "inconclusive")


def has_parts_to_choose(shaft: ShaftSpec) -> bool:
    catalogued = any(needs_selection(bearing) or bearing.designation for bearing in shaft.bearings.values())
    return catalogued or any(isinstance(keyseat.length, str) for keyseat in shaft.keyseats.values())


class Fitting:
    """Each part is the least that passes its own checks, or else the one that comes nearest."""

    def __init__(self, spec: Spec, name: str, solved: Mapping[str, Solved], diameters: Sizes) -> None:
        self._spec, self._name, self._solved, self._diameters = spec, name, solved, diameters
        self._methods = resolve_methods(spec)
        self._chosen: dict[KeyPath, SizeChoice] = {}
        self._states_by_support: dict[tuple[object, ...], list[State]] = {}

    def run(self) -> tuple[Shaft, tuple[SizeChoice, ...]]:
        """Raises `InputError` if the shaft cannot be built."""
        keyed = [n for n, k in self._spec.shafts[self._name].keyseats.items() if isinstance(k.length, str)]
        for name in keyed:
            self._choose("keyseats", name, "length", 0.0)
        shaft = resolve_shaft(self._spec, self._name, self._sizes(), UnlistedDefaults())
        # The shortest keys show whether the shaft can be built at all; each then grows on its own.
        for keyseat in [k for k in shaft.keyseats if k.name in keyed]:
            shaft = with_key_length(self._spec, shaft, keyseat.name, key_lengths(keyseat)[0])
        shaft = self._lightest_bearings(_feasible(shaft))
        for keyseat in [k for k in shaft.keyseats if k.name in keyed]:
            shaft = self._shortest_key(shaft, keyseat)
        return shaft, tuple(self._chosen.values())

    def _choose(
        self, group: str, part: str, key: str, value: float | str, check: str = "", reason: str = ""
    ) -> None:
        path = ("shafts", self._name, group, part, key)
        self._chosen[path] = SizeChoice(f"{self._name}.{part}.{key}", path, value, check, reason)

    def _sizes(self) -> Sizes:
        return {**self._diameters, **{path: choice.value for path, choice in self._chosen.items()}}

    def _page(self, shaft: Shaft) -> Page:
        page = Ledger(self._spec.overrides, self._solved).page(shaft.name)
        page.ledger.curves = dict(self._spec.derived[0].curves)  # the levels of a spectrum
        record_inputs(page, shaft)
        return page

    def _lightest_bearings(self, shaft: Shaft) -> Shaft:
        """All at once, since each moves its pressure centre and so changes the other's load."""
        given = self._spec.shafts[self._name].bearings
        waiting = {
            b.name: found
            for b in shaft.bearings
            if needs_selection(given[b.name])
            and (found := candidates(self._spec, given[b.name], nominal(shaft.diameter_at(b.middle))))
        }
        if not waiting and not any(bearing.entry for bearing in shaft.bearings):
            return shaft
        nearest: dict[str, tuple[tuple[int, float], str]] = {}
        for name, entries in waiting.items():
            self._choose(
                "bearings", name, "designation", entries[0].designation, "", "the lightest on its seat"
            )
        while True:
            fitted = self._with_corners_cleared(with_chosen_bearings(self._spec, shaft, self._sizes()))
            unmet = self._unmet(fitted) if waiting else {}
            failing = [name for name in waiting if unmet[name]]
            if not failing:
                return _feasible(fitted)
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
                    reason = "none on this seat passes, and this comes nearest"
                    self._choose("bearings", name, "designation", nearest[name][1], worst.id, reason)
                    del waiting[name]

    def _with_corners_cleared(self, shaft: Shaft) -> Shaft:
        """Make each default fillet smaller where it would foul the corner of the bearing beside it."""
        self._chosen = {path: choice for path, choice in self._chosen.items() if path[-1] != "fillet"}
        page = Ledger(self._spec.overrides, self._solved).page(shaft.name)
        fillets: dict[str, float] = {}
        for bearing in shaft.bearings:
            if bearing.entry is None or not bearing.entry.corner_radius:
                continue
            check_seat(page, shaft, bearing)
            check = page.ledger.checks.get(page.part(bearing.name).id("shoulder_fillet"))
            if check is None or check.status not in _UNMET:
                continue
            radius = bearing.entry.corner_radius
            reason = f"no larger, to clear the corner of {bearing.entry.designation}"
            for step in self._default_fillets(shaft, shaft.step_at(bearing.middle)):
                if nominal(step.fillet) > radius:
                    self._choose("steps", step.name, "fillet", radius, check.id, reason)
                    fillets[step.name] = radius
        steps = [replace(s, fillet=fillets[s.name]) if s.name in fillets else s for s in shaft.steps]
        return replace(shaft, steps=tuple(steps))

    def _default_fillets(self, shaft: Shaft, seat: Step) -> Iterator[Step]:
        """The steps whose fillet lies on this seat, and is not given in the file."""
        given = self._spec.shafts[self._name]
        for (left, right), typed in zip(pairwise(shaft.steps), given.steps[1:], strict=True):
            smaller = {1: left, -1: right}.get(shoulder_rise(left, right))
            if smaller is seat and typed.fillet is None and given.fillet is None:
                yield right

    def _unmet(self, shaft: Shaft) -> dict[str, list[Check]]:
        """Return the checks that each bearing does not pass, worst first."""
        loaded = self._loaded(shaft)
        page = loaded[0].page.ledger.continued(self._spec.overrides, self._solved).page(shaft.name)
        check_bearings(page, [each.with_same_statics(shaft, page.in_case(each.case.name)) for each in loaded])
        found = [check for check in page.ledger.checks.values() if check.status in _UNMET]
        found.sort(key=lambda check: -check.worst_utilisation)
        return {
            b.name: [c for c in found if c.id.startswith(f"{shaft.name}.{b.name}.")] for b in shaft.bearings
        }

    def _loaded(self, shaft: Shaft) -> list[State]:
        """Solve the reactions in each load case, once for all bearings that hold the shaft alike."""
        support = tuple((b.at, b.holds, b.stiffness, b.tilt_stiffness) for b in shaft.bearings)
        if support not in self._states_by_support:
            page, methods = self._page(shaft), self._methods
            supported = Supported(shaft_beam(shaft, methods.beam), shaft)
            states = [State(shaft, case, methods, supported, page.in_case(case.name)) for case in shaft.cases]
            for state in states:
                record_reactions(state)
            self._states_by_support[support] = states
        return self._states_by_support[support]

    def _shortest_key(self, shaft: Shaft, keyseat: Keyseat) -> Shaft:
        """All standard lengths go through the key's check at once, on the sample axis."""
        lengths, page = key_lengths(keyseat), self._page(shaft)
        page.part(keyseat.name).given("length", np.array(lengths), "m")
        for case in shaft.cases:
            check_key(page.in_case(case.name), shaft, case, keyseat, self._methods.static)
        used = np.zeros(len(lengths))
        for check in page.ledger.checks.values():
            used = np.fmax(used, check.utilisation)
        index = int(np.argmax(used <= max(used.min(), 1.0) * (1 + 1e-12)))
        governing = page.part(keyseat.name).id("key_safety")
        reason = f"at {mm(lengths[index - 1])} the key is too weak"
        for length in lengths[index:0:-1]:
            self._choose("keyseats", keyseat.name, "length", length, governing, reason)
            longer = with_key_length(self._spec, shaft, keyseat.name, length)
            if not any(cut_problems(("shafts", shaft.name), longer, plain_spans(longer))):
                return longer
            reason = "the longest standard key that fits"
        reason = reason if index else "the shortest standard key that bears over its own width"
        self._choose("keyseats", keyseat.name, "length", lengths[0], "", reason)
        return shaft


def _feasible(shaft: Shaft) -> Shaft:
    if problems := shaft_problems(shaft):
        raise InputError(*problems)
    return shaft
