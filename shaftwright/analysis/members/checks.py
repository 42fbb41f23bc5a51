"""Check each of `[members]`: its stress range, its peak stress, and its damage over a spectrum."""

import math

import numpy as np

from shaftwright.analysis.members.details import EUROCODE, damage_per_cycle, record_strength
from shaftwright.analysis.members.stresses import Stresses, record_stresses
from shaftwright.analysis.spectrum.levels import PEAK, REVERSE, Levels, record_damage
from shaftwright.inputs.resolving.cases import case_speed
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.models.base.samples import nominal, ratio
from shaftwright.models.design.spec import Spec
from shaftwright.models.loads.case_spec import CaseSpec
from shaftwright.models.turbine.member_spec import MemberSpec
from shaftwright.models.turbine.rotor_spec import RotorSpec
from shaftwright.results.ledger import Ledger, Recorder


def check_members(spec: Spec, ledger: Ledger, defaults: Defaults) -> Spec:
    for name, member in spec.members.items():
        if name in ("rotor", "pump", "spectrum", *spec.shafts, *spec.stages):
            raise InputError(
                InputIssue(("members", name), f'other results go by the name "{name}".', "Rename it.")
            )
        defaults.note_fixed(("members", name), member)
        recorder = ledger.recorder(name)
        stresses = record_stresses(recorder, member)
        admissible, notch = record_strength(recorder, member, stresses.only_bends, defaults)
        margin = recorder.record(
            "fatigue_safety",
            ratio(admissible.value, notch.value * stresses.range.value),
            "S / (K dsigma)",
            {"S": admissible, "K": notch, "dsigma": stresses.range},
            "stress ranges, with no regard to the mean",
        )
        recorder.at_least(margin, member.safety)
        levels = Levels.of(ledger)
        _check_peak(recorder, member, stresses, levels)
        if _is_pushed(recorder, member, levels):
            recorder.skip("buckling_safety", "it is compressed, and its free length is not known")
        if harder := _harder_cases(spec, member):
            recorder.skip("safety_in_cases", f"it is checked at its usual load only, and not in {harder}")
        if levels:
            _check_damage(recorder, member, stresses, levels, spec.requirements.life)
    return spec


def _harder_cases(spec: Spec, member: MemberSpec) -> str:
    """The load cases that may load it more, in words."""
    machine = {"pump-rod": spec.pump, "blade-root": spec.rotor, None: None}[member.role]
    if isinstance(machine, RotorSpec) and machine.iec:
        return "the load cases of IEC 61400-2"

    def fastest(case: CaseSpec) -> float:
        speed = case_speed(spec, machine.shaft, case) if machine and machine.shaft else None
        return abs(nominal(speed[1])) if speed else 0.0

    return ", ".join(
        f'the case "{name}"'
        for name, case in spec.cases.items()
        if name not in (PEAK, REVERSE)
        and (abs(nominal(case.load_factor)) > 1 or fastest(case) > 1.001 * fastest(CaseSpec()))
    )


def _is_pushed(recorder: Recorder, member: MemberSpec, levels: Levels | None) -> bool:
    """A pump rod is, once the crank drives it down faster than it would fall."""
    if member.role == "pump-rod":
        pump = recorder.ledger.recorder("pump")
        faster = max(1.0, np.max(levels.crank_speed / pump["speed"].value)) if levels else 1.0
        return bool(np.any(pump["acceleration"].value * faster**2 > pump["gravity"].value))
    if member.force is None or member.arm is not None:
        return False
    return any(
        np.any(end * np.append(1.0, levels.load if levels else [])[:, None] < 0) for end in member.force
    )


def _check_peak(recorder: Recorder, member: MemberSpec, stresses: Stresses, levels: Levels | None) -> None:
    stress, formula = stresses.peak(None), "the greatest nominal stress of its cycle"
    if levels:
        stress, formula = (
            max(stress, np.max(stresses.peak(levels))),
            f"{formula}, at any level of the spectrum",
        )
    peak = recorder.record("greatest_stress", stress, formula, {"dsigma": stresses.range}, "nominal stress")
    if member.yield_strength is None:
        recorder.skip("static_safety", "it has no `yield_strength`")
        return
    inputs = {"Sy": recorder.given("yield_strength", member.yield_strength), "sigma": peak}
    safety = ratio(member.yield_strength, peak.value)
    recorder.at_least(recorder.record("static_safety", safety, "Sy / sigma", inputs, "first yield"), 1.5)


def _overridden(recorder: Recorder, *quantities: str) -> float:
    """The factor by which the user's own ranges differ from ours. It holds at every level."""
    values = (recorder.ledger.values.get(recorder.id(quantity)) for quantity in quantities)
    return math.prod(float(v.value / v.hand.value) for v in values if v and v.hand and v.hand.value)


def _check_damage(
    recorder: Recorder, member: MemberSpec, stresses: Stresses, levels: Levels, life: float
) -> None:
    (low, high), speed = stresses.over(levels)
    low, high = np.broadcast_arrays(low, high)
    if np.isnan(speed).any() and np.any(high > low):
        recorder.skip(
            "fatigue_damage", "the spectrum has no speed at which its cycle comes round", "inconclusive"
        )
        return
    one, other = levels.pairs
    ranges = np.concatenate(
        [high - low, np.maximum(high[one], high[other]) - np.minimum(low[one], low[other])]
    )
    rates = np.concatenate([levels.share * np.nan_to_num(speed) / (2 * np.pi), levels.rates])
    admissible, notch, eurocode = (
        recorder["admissible_range"],
        recorder["notch_factor"],
        member.category is not None,
    )
    ranges = (
        notch.value * ranges[rates > 0] * _overridden(recorder, "force_range", "moment_range", "stress_range")
    )
    plain, factored = (
        float(rates[rates > 0] @ damage_per_cycle(factor * ranges, admissible.value, eurocode))
        for factor in (1.0, member.safety)
    )
    source = (
        EUROCODE if eurocode else "a curve of Eurocode 3's slopes through the admissible range at 5e6 cycles"
    )
    inputs = {"S": admissible, "K": notch, "dsigma": stresses.range}
    record_damage(recorder, plain, factored * life, recorder.given("service_life", life), inputs, source)
