"""Show where each force and torque on a shaft comes from: the file, the rotor, or the balance of a train."""

from collections.abc import Iterator

import numpy as np

from shaftwright.analysis.derivations.restating import (
    Inputs,
    by_id,
    input_at,
    record_derivation,
    try_candidates,
    try_equation,
    values_of,
)
from shaftwright.analysis.derivations.stated_loads import case_factors, derive_stated
from shaftwright.analysis.features.joint_loads import recorded_loads
from shaftwright.analysis.turbine.apply import LOAD, UNBALANCE
from shaftwright.analysis.turbine.pump import CRANK
from shaftwright.inputs.resolving.drivetrain.links import Train, trains
from shaftwright.models.base.frozen import frozen
from shaftwright.models.design.spec import Spec
from shaftwright.models.drivetrain.gears import PartName
from shaftwright.models.loads.loads import LOAD_COMPONENTS
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Ledger
from shaftwright.results.review import ResolvedDesign
from shaftwright.results.solvers import TRAIN, TURBINE
from shaftwright.results.values import Value


def derive_loads(ledger: Ledger, written: Spec, prepared: Spec, design: ResolvedDesign) -> None:
    for train in trains(written):
        cases = design.shaft(train.shafts[0]).cases
        sources = {
            case.name: _TrainLoads(ledger, written, prepared, design, train, case.name).derive()
            for case in cases
        }
        for shaft in map(design.shaft, train.shafts):
            for brake in shaft.brakes:
                for quantity in ("driving_torque", "running_torque"):
                    torque = input_at(ledger.recorder(f"{shaft.name}.{brake.name}"), quantity)
                    if torque:
                        what = "the torque of the train's loads at this shaft, after the losses on the way"
                        record_derivation(ledger, torque, what, sources[brake.case], TRAIN)


@frozen
class _TrainLoads:
    """The loads of one train in one load case."""

    ledger: Ledger
    written: Spec
    prepared: Spec
    design: ResolvedDesign
    train: Train
    case: str

    def derive(self) -> Inputs:
        """Explain every load. Return what the balance of the train starts from."""
        torques, passed_on = [], []
        for shaft in map(self.design.shaft, self.train.shafts):
            factors = case_factors(self.ledger.recorder(shaft.name, self.case), self.written, self.prepared)
            for value in self._components(shaft):
                if not self._derive_applied(value, factors):
                    passed_on.append(value)
                elif value.id.quantity.name == "torque":
                    torques.append(value)
        links = [link.stage or link.belt for link in self.train.links]
        sources = by_id([*torques, *self._known(f"{n}.{q}" for n in links for q in ("ratio", "efficiency"))])
        with_brakes = sources | by_id(self._known(self._shutdown_torques()))
        for value in passed_on:
            self._derive_passed_on(value, with_brakes)
        self._derive_peaks(with_brakes)
        return sources

    def _components(self, shaft: Shaft) -> list[Value]:
        loads = (load for case in shaft.cases if case.name == self.case for load in case.loads)
        recorders = [self.ledger.recorder(f"{shaft.name}.{load.name}", self.case) for load in loads]
        return [value for each in recorders for name in LOAD_COMPONENTS if (value := input_at(each, name))]

    def _known(self, ids: Iterator[str]) -> list[Value]:
        return [self.ledger.values[id] for id in ids if id in self.ledger.values]

    def _shutdown_torques(self) -> Iterator[str]:
        for shaft in map(self.design.shaft, self.train.shafts):
            yield from (f"{shaft.name}.{b.name}.shutdown_torque" for b in shaft.brakes if b.case == self.case)

    def _table(self, value: Value) -> object:
        """Return the table of the design file that states this load, if there is one."""
        shaft, part = self.written.shafts[value.id.owner], value.id.part
        if self._machine(value) == "rotor":
            return self.written.rotor
        mates = (each.name for each in self.design.mate_stages if (value.id.owner, part) in each.on_shafts)
        of_mates = (self.written.stages[name].mate for name in mates)
        return (
            shaft.loads.get(part)
            or shaft.pulleys.get(part)
            or shaft.couplings.get(part)
            or next(of_mates, None)
        )

    def _machine(self, value: Value) -> str:
        """Return "rotor" or "pump" if the load is one of theirs."""
        if (
            self.written.rotor
            and self.written.rotor.shaft == value.id.owner
            and value.id.part in (LOAD, UNBALANCE)
        ):
            return "rotor"
        is_typed = value.id.part in self.written.shafts[value.id.owner].loads
        return "pump" if self.written.pump and value.id.part == CRANK and not is_typed else ""

    def _is_reaction(self, value: Value) -> bool:
        return (
            value.id.quantity.name == "torque" and getattr(self._table(value), "torque", None) == "reaction"
        )

    def _derive_applied(self, value: Value, factors: dict[str, Value]) -> bool:
        """Explain a load that acts on the train from outside, and return whether it is one."""
        machine = self._machine(value)
        if self._is_reaction(value):
            return False
        if not machine:
            return derive_stated(self.ledger, self.prepared, self._table(value), value, factors)
        known = self.design.derived.values
        alike = values_of(known, machine, value.unit)
        factors = {symbol: each for symbol, each in factors.items() if symbol == "k"}
        if not try_candidates(self.ledger, value, alike, factors, f"the {machine}'s load case"):
            is_couple = value.id.quantity.name in ("my", "mz")
            inputs = by_id([*alike, *(values_of(known, machine, "N") if is_couple else ())])
            what = f"the sum of the {machine}'s loads that act in this case, at its seat"
            record_derivation(self.ledger, value, what, factors | inputs, TURBINE)
        return True

    def _derive_passed_on(self, value: Value, sources: Inputs) -> None:
        if value.id.quantity.name != "torque":
            what = "the force of its teeth, its belt or its lining, resolved into the axes of the shaft"
            record_derivation(self.ledger, value, what, by_id(self._forces_on(value)), TRAIN)
            return
        if self._is_reaction(value):
            loads = (
                load
                for case in self.design.shaft(value.id.owner).cases
                if case.name == self.case
                for load in case.loads
            )
            rest = [load for load in loads if load.name != value.id.part]
            others = recorded_loads(self.ledger.recorder(value.id.owner, self.case), rest, "torque")
            formula = Equation(f"-({' + '.join(others)})", "the torques on a shaft add up to zero")
            if try_equation(
                self.ledger, value, -sum(each.value for each in others.values()), formula, others, "statics"
            ):
                return
        record_derivation(
            self.ledger, value, "the torque that balances the train's other torques", sources, TRAIN
        )

    def _forces_on(self, value: Value) -> list[Value]:
        """Return the forces that were found for a gear's stages, a pulley's belt, or the part itself."""
        part = PartName(value.id.owner, value.id.part)
        places = [each.name for each in self.design.all_stages if part in each.on_shafts]
        places += [link.belt for link in self.train.links if link.belt and part in (link.driver, link.driven)]
        return [
            each
            for each in self.design.derived.values.values()
            if each.unit == "N"
            and each.id.place in (*places, value.id.place)
            and each.id.case in ("", self.case)
        ]

    def _derive_peaks(self, sources: Inputs) -> None:
        """Explain the peak torque of each stage, coupling and pulley."""
        stages = (each for each in self.design.all_stages if each.on_shafts[0].shaft in self.train.shafts)
        places = [(each.name, "torque", str(each.on_shafts[0])) for each in stages]
        for shaft in map(self.design.shaft, self.train.shafts):
            places += [
                (f"{shaft.name}.{each.name}", "peak_torque", f"{shaft.name}.{each.name}")
                for each in (*shaft.couplings, *shaft.pulleys)
            ]
        for place, quantity, part in places:
            peak = input_at(self.ledger.recorder(place, self.case), quantity)
            torque = self.ledger.values.get(self.ledger.recorder(part, self.case).id("torque"))
            if peak and not (
                torque
                and try_equation(self.ledger, peak, np.abs(torque.value), "|T|", {"T": torque}, "statics")
            ):
                record_derivation(self.ledger, peak, "the peak over the load cycle", sources, TRAIN)
