"""The load cases of a spectrum's highest level and of its most negative one."""

from dataclasses import replace

from shaftwright.analysis.spectrum.levels import PEAK, REVERSE, Levels
from shaftwright.analysis.spectrum.sources import spectrum_error
from shaftwright.analysis.turbine.load_cases import RARE
from shaftwright.inputs.resolving.cases import case_speed, power_case
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import KeyPath
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.design.spec import Spec
from shaftwright.models.loads.case_spec import CaseSpec
from shaftwright.models.loads.loads import Load
from shaftwright.models.loads.resolve import load_in_case
from shaftwright.models.loads.spec import DerivedLoad
from shaftwright.models.turbine.spectrum_spec import SpectrumSpec
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.solvers import CYCLE


def varied_case(spec: Spec, given: SpectrumSpec) -> str:
    return given.case or next(name for name in spec.cases if name not in (PEAK, REVERSE))


def with_peaks(spec: Spec, recorder: Recorder, varied: str, levels: Levels) -> Spec:
    """Add the load cases of the peaks.

    A table of the file that has the name of such a case changes it, key by key.
    """
    if not spec.shafts:
        return spec
    if varied not in (*spec.cases, "running"):
        cause = f'"{varied}" is an event that the rotor or a brake makes.'
        raise spectrum_error("case", cause, "Name a running case.")
    base, cases = (
        spec.cases.get(varied, CaseSpec()),
        dict(spec.cases),
    )  # as in the file, before gears add speeds
    factors = {PEAK: max(levels.load.max(), levels.thrust.max(), 0.0)}
    if levels.load.min() < 0:
        factors[REVERSE] = levels.load.min()
    changes: dict[KeyPath, object] = {}
    for name, factor in factors.items():
        if name == varied:
            raise spectrum_error(
                "case", f'the case "{name}" is that of the peak.', "Name the case that varies."
            )
        keys = {key: getattr(base, key) for key in base.model_fields_set & {"speed", "static_safety"}}
        keys |= RARE | {"load_factor": base.load_factor * factor}
        user_case = spec.cases.get(name)
        if user_case:
            keys |= {key: getattr(user_case, key) for key in user_case.model_fields_set}
        cases[name] = CaseSpec.model_construct(set(keys), **keys)
        if name == REVERSE and keys["load_factor"] * base.load_factor < 0:
            recorder.in_case(varied).trace(
                "reverse_factor", levels.load / (keys["load_factor"] / base.load_factor)
            )
        if spec.pump:
            recorder.in_case(name).derived(
                "crank_speed", levels.crank_speed.max(), "that of the fastest level", {}, CYCLE
            )
            recorder.in_case(name).derived(
                "crank_factor", base.load_factor, "that of the case that varies", {}, CYCLE
            )
    for shaft_name, shaft in spec.shafts.items():
        for table in ("loads", "pulleys", "couplings"):
            for part, load in getattr(shaft, table).items():
                if load.cases and varied in load.cases:
                    changes["shafts", shaft_name, table, part, "cases"] = (*load.cases, *factors)
    return with_spec_values(spec, changes | {("cases",): cases})


def hold_constant_loads(spec: Spec, _ledger: Ledger, _defaults: Defaults) -> Spec:
    """Keep the `constant` forces at their size in the peak cases, since larger ones could hide a force that
    they oppose.

    This comes after the trains, which give the speeds. A pulley's belt keeps the tension that a peak needs.
    """
    given = spec.spectrum
    if given is None:
        return spec
    changes: dict[KeyPath, object] = {}
    varied = varied_case(spec, given)
    for shaft_name, shaft in spec.shafts.items():
        for part, load in shaft.loads.items():
            if f"{shaft_name}.{part}" not in given.constant or part in shaft.pulleys:
                continue
            path = ("shafts", shaft_name, "loads")
            by_case = {}
            for name, case in spec.cases.items():
                if load.cases is None or name in load.cases:
                    speed = case_speed(spec, shaft_name, spec.cases[power_case(spec, name)])
                    by_case[name] = load_in_case(
                        path, part, load, speed, case.load_factor, name, case.factor_on_torques
                    )
            for name in by_case.keys() & {PEAK, REVERSE} if varied in by_case else ():
                by_case[name] = _with_torque_of(by_case[varied], by_case[name])
            keys = dict(load) | {"power": None, "cases": tuple(by_case), "by_case": by_case}
            keys["torque"] = load.torque if isinstance(load.torque, str) else None
            changes[*path, part] = DerivedLoad.model_construct(load.model_fields_set, **keys)
    return with_spec_values(spec, changes)


def _with_torque_of(load: Load, other: Load) -> Load:
    trough = load.trough and _with_torque_of(load.trough, other.at_trough)
    return replace(load, torque=other.torque, trough=trough)
