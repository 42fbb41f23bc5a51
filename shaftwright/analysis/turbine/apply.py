"""Turn `[rotor]` into a disc, loads, speeds, orders and load cases on its shaft."""

from dataclasses import replace

import numpy as np

from shaftwright.analysis.turbine.design_point import record_design_point
from shaftwright.analysis.turbine.iec import iec_duties
from shaftwright.analysis.turbine.inputs import Sheet, refusal
from shaftwright.analysis.turbine.load_cases import Duty, braking_duties, running_duties
from shaftwright.analysis.turbine.masses import record_mass_loads, record_peak_factor
from shaftwright.analysis.turbine.mounting import Mounting, record_mounting
from shaftwright.analysis.turbine.operation import trace_curves
from shaftwright.analysis.turbine.thrust import record_thrust
from shaftwright.inputs.resolving.cases import case_speed
from shaftwright.inputs.resolving.derived_loads import with_disc, with_load
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import InputError, Problem, suggest
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.base.samples import Real
from shaftwright.models.design.spec import Spec
from shaftwright.models.loads.case_spec import CaseSpec
from shaftwright.models.loads.loads import Load
from shaftwright.models.turbine.rotor_spec import RotorSpec
from shaftwright.results.ledger import Ledger

DISC, LOAD, UNBALANCE = "rotor", "rotor_load", "rotor_unbalance"


class _RotorCase(CaseSpec):
    """Partial safety factors reach two requirements that a file's own cases cannot set."""

    buckling_safety: float | None = None
    bearing_static_safety: float | None = None


def add_rotor(spec: Spec, ledger: Ledger, defaults: Defaults) -> Spec:
    rotor = spec.rotor
    if rotor is None:
        return spec
    _check_names(spec, rotor)
    defaults.note_fixed(("rotor",), rotor)
    sheet = Sheet(spec, rotor, ledger.page("rotor"), defaults)
    sheet.given("hub_radius")
    record_design_point(sheet)
    mounting = record_mounting(sheet)
    record_peak_factor(sheet)
    record_thrust(sheet)
    record_mass_loads(sheet)
    trace_curves(sheet)
    braking = braking_duties(sheet)
    if mounting is None:
        return spec
    if not isinstance(rotor.torque, str):
        sheet.needed("shaft", "design_torque")
    duties = running_duties(sheet) | (iec_duties(sheet, rotor.iec, braking) if rotor.iec else braking)
    return _with_loads(_with_cases(_with_rotor(sheet, mounting), mounting, duties), sheet, mounting, duties)


def _check_names(spec: Spec, rotor: RotorSpec) -> None:
    for table, names in (("shafts", spec.shafts), ("stages", spec.stages)):
        if "rotor" in names:
            cause = 'the results of [rotor] already go by the name "rotor".'
            raise InputError(Problem((table, "rotor"), cause, "Rename this one."))
    if rotor.shaft is None:
        return
    if rotor.shaft not in spec.shafts:
        raise refusal(
            "shaft", f'there is no shaft "{rotor.shaft}".', suggest(rotor.shaft, spec.shafts, "shafts")
        )
    shaft = spec.shafts[rotor.shaft]
    for group, name, _ in (*shaft.parts(), *(("steps", step.name, step) for step in shaft.steps)):
        if name in (DISC, LOAD, UNBALANCE):
            cause = f'[rotor] puts its own "{name}" on this shaft.'
            raise InputError(
                Problem(("shafts", rotor.shaft, group, name), cause, "Rename this one, or remove it.")
            )


def _with_rotor(sheet: Sheet, mounting: Mounting) -> Spec:
    """Its speed, its mass, and blade passing as an excitation of both bending and torsion."""
    here, shaft = ("shafts", mounting.shaft), sheet.spec.shafts[mounting.shaft]
    passing = float(sheet.rotor.blades)
    spec = with_spec_values(
        sheet.spec,
        {
            (*here, "speed"): mounting.speed,
            (*here, "orders"): tuple(dict.fromkeys((*shaft.orders, passing))),
            (*here, "torsion_orders"): tuple(dict.fromkeys((*shaft.torsion_orders, passing))),
        },
    )
    mass, inertia = (each.value if (each := sheet.known(name)) else 0.0 for name in ("mass", "polar_inertia"))
    if not (np.any(mass) or np.any(inertia)):
        return spec
    if passing == 2 and np.any(inertia):
        sheet.page.note(
            "two blades tilt more easily about their own line; the critical speeds use the mean inertia"
        )
    keys = {
        "mass": mass,
        "polar_inertia": inertia,
        "diametral_inertia": inertia / 2,
        "offset": mounting.offset,
    }
    return with_disc(spec, mounting.shaft, DISC, mounting.seat, **keys)


def _with_cases(spec: Spec, mounting: Mounting, duties: dict[str, Duty]) -> Spec:
    """A table of the file with the name of one of the rotor's cases changes that case, key by key."""
    if len(duties) == 1 and not spec.cases:
        return spec
    cases: dict[str, CaseSpec] = {}
    for name, duty in duties.items():
        keys = dict(duty.rules)
        if duty.speed is not None:
            keys["speed"] = {mounting.shaft: (mounting.sense * duty.speed,) * 2}
        if own := spec.cases.get(name):
            keys |= {key: getattr(own, key) for key in own.model_fields_set}
        cases[name] = _RotorCase.model_construct(set(keys), **keys)
    others = {name: case for name, case in spec.cases.items() if name not in cases}
    return with_spec_values(spec, {("cases",): cases | others})


def _with_loads(spec: Spec, sheet: Sheet, mounting: Mounting, duties: dict[str, Duty]) -> Spec:
    """In a case of the file's own the rotor is running. A case's `load_factor` holds for its loads too."""
    loads, unbalances = {}, {}
    for name, case in (spec.cases or {"": CaseSpec()}).items():
        duty = duties.get(name, duties["running"])
        peak, trough = (_hub_load(sheet, mounting, duty, end, case.load_factor) for end in (0, 1))
        swings = any(np.any(high != low) for high, low in (duty.thrust, duty.torque, duty.moment))
        loads[name] = replace(peak, trough=trough if swings else None)
        force: Real = 0.0
        if duty.unbalanced and (speed := case_speed(spec, mounting.shaft, case)):
            share = (speed[1] / sheet.page["top_speed"].value) ** 2
            force = case.load_factor * share * sheet.page["unbalance_force"].value
        unbalances[name] = Load(
            "", 0.0, 0.0, fy=force, mz=mounting.offset * force, turning=bool(np.any(force))
        )
    balancing = sheet.rotor.torque if isinstance(sheet.rotor.torque, str) else None
    spec = with_load(spec, mounting.shaft, LOAD, mounting.seat, loads, torque=balancing)
    if any(load.turning for load in unbalances.values()):
        spec = with_load(spec, mounting.shaft, UNBALANCE, mounting.seat, unbalances, frame="turning")
    return spec


def _hub_load(sheet: Sheet, mounting: Mounting, duty: Duty, end: int, factor: Real) -> Load:
    downstream = -mounting.outward if sheet.rotor.position == "upwind" else mounting.outward
    thrust, torque, moment = (factor * each[end] for each in (duty.thrust, duty.torque, duty.moment))
    return Load(
        "", 0.0, 0.0, fx=downstream * thrust, torque=mounting.sense * torque, mz=-mounting.outward * moment
    )
