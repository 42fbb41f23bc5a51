"""The torques of a train in one load case."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from shaftwright.analysis.drivetrain.ratios import Gearing, Passed
from shaftwright.inputs.resolving.drivetrain.links import Link
from shaftwright.models.base.display import show
from shaftwright.models.base.errors import InputError, InputIssue, KeyPath
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.design.spec import Spec
from shaftwright.models.drivetrain.gears import PartName
from shaftwright.models.loads.loads import Load
from shaftwright.models.loads.resolve import ROUNDING, Speed, load_in_case


@dataclass(frozen=True)
class PowerFlow:
    """The loads from outside, before any belt's pull, and what the links pass on of their torques."""

    gearing: Gearing
    speeds: Mapping[str, Speed]
    loads: Mapping[PartName, Load]
    reaction: PartName | None
    passed: tuple[Passed, ...] = ()  # at each end of the cycle; just one if all torques are steady

    def torques(self, link: Link, shaft: str) -> list[Real]:
        return [end[link, shaft] for end in self.passed]

    def felt_at(self, shaft: str, torques: Mapping[PartName, Real]) -> tuple[Passed, Real]:
        """What these torques add up to at one shaft, after the losses on their way."""
        applied: dict[str, Real] = {}
        for name, torque in torques.items():
            applied[name.shaft] = applied.get(name.shaft, 0.0) + torque
        return self.gearing.balance(applied, shaft, self.speeds[shaft])


def load_path(spec: Spec, name: PartName) -> KeyPath:
    shaft = spec.shafts[name.shaft]
    group = next((group for group in ("pulleys", "couplings") if name.part in getattr(shaft, group)), "loads")
    return "shafts", name.shaft, group, name.part


def stated_speeds(spec: Spec, gearing: Gearing, case: str | None) -> dict[str, Speed]:
    """A speed that the case gives to any shaft of the train sets aside those of the shafts' own tables."""
    names = [name for name in spec.shafts if name in gearing.turns]
    own = spec.cases[case].speed if case else None
    by_shaft = own if isinstance(own, dict) else dict.fromkeys(names, own)
    of_case = {n: (("cases", str(case), "speed"), speed) for n in names if (speed := by_shaft.get(n))}
    of_shafts = {n: (("shafts", n, "speed"), speed) for n in names if (speed := spec.shafts[n].speed)}
    return gearing.speeds(of_case or of_shafts)


def given_flow(spec: Spec, gearing: Gearing, case: str) -> PowerFlow:
    """The loads as the file gives them, not yet balanced."""
    speeds, factor = stated_speeds(spec, gearing, case), spec.cases[case].load_factor if case else 1.0
    loads, reaction = {}, None
    for shaft in gearing.turns:
        for part, load in spec.shafts[shaft].loads.items():
            if load.cases is not None and case not in load.cases:
                continue
            name = PartName(shaft, part)
            loads[name] = load_in_case(load_path(spec, name)[:-1], part, load, speeds[shaft], factor, case)
            if isinstance(load.torque, str) and reaction:
                cause = (
                    f'"{reaction}" already takes the reaction torque of this train, so its split is unknown.'
                )
                path = (*load_path(spec, name), "torque")
                raise InputError(InputIssue(path, cause, "Give one of them its own `torque` or `power`."))
            reaction = name if isinstance(load.torque, str) else reaction
    return PowerFlow(gearing, speeds, loads, reaction)


def balanced(spec: Spec, flow: PowerFlow, case: str) -> PowerFlow:
    """With the reaction's torque, and those of all links."""
    ends = [{name: load.torque for name, load in flow.loads.items()}]
    lows = {name: load.at_trough.torque for name, load in flow.loads.items()}
    if any(np.any(low != ends[0][name]) for name, low in lows.items()):
        ends.append(lows)
    loaded = [name for name, torque in ends[0].items() if nominal(torque)]
    root = (
        flow.reaction.shaft
        if flow.reaction
        else (loaded[-1].shaft if loaded else flow.gearing.train.shafts[0])
    )
    passed, rests = zip(*(flow.felt_at(root, end) for end in ends), strict=True)
    loads = dict(flow.loads)
    if flow.reaction:
        load = loads[flow.reaction]
        loads[flow.reaction] = with_torques(load, [load.torque - rest for rest in rests])
    else:
        for end, links, rest in zip(ends, passed, rests, strict=True):
            here = [t for name, t in end.items() if name.shaft == root]
            here += [t for (_, shaft), t in links.items() if shaft == root]
            if abs(nominal(rest)) > ROUNDING * max((abs(nominal(t)) for t in here), default=0.0):
                raise InputError(_unbalanced(spec, loaded[-1], rest, case))
    return replace(flow, loads=loads, passed=passed)


def with_torques(load: Load, torques: list[Real]) -> Load:
    """One torque for each end of the cycle, or just one that is steady."""
    swings = load.trough or len(torques) > 1
    trough = replace(load.at_trough, torque=torques[-1]) if swings else None
    return replace(load, torque=torques[0], trough=trough)


def _unbalanced(spec: Spec, name: PartName, rest: Real, case: str) -> InputIssue:
    where = f' in case "{case}"' if case else ""
    cause = (
        f'the torques of this train do not balance{where}: {show(rest, "N*m")} are left on "{name.shaft}".'
    )
    fix = 'Give the load that takes the rest torque = "reaction". Each pair of gears reverses the direction.'
    return InputIssue(load_path(spec, name), cause, fix)
