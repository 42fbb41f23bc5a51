"""Solve each train, and hand its shafts their speeds and the plain loads of its parts."""

from collections.abc import Mapping
from dataclasses import replace

from shaftwright.analysis.drivetrain.belt_tensions import belt_loads
from shaftwright.analysis.drivetrain.belts import with_belt
from shaftwright.analysis.drivetrain.flow import (
    PowerFlow,
    balanced,
    given_flow,
    load_path,
    stated_speeds,
    with_torques,
)
from shaftwright.analysis.drivetrain.mates import mesh_with_mate
from shaftwright.analysis.drivetrain.meshing import (
    record_forces,
    record_geometry,
    usual_deflection,
)
from shaftwright.analysis.drivetrain.ratios import Gearing
from shaftwright.analysis.drivetrain.shutdown import (
    brakes_of,
    loads_naming,
    service_cases,
    stopping,
    with_stop_case,
)
from shaftwright.inputs.resolving.cases import load_case_problems
from shaftwright.inputs.resolving.derived_loads import with_load
from shaftwright.inputs.resolving.drivetrain.belts import belts_by_pulley
from shaftwright.inputs.resolving.drivetrain.frames import driven_direction, shaft_frames, with_tilts
from shaftwright.inputs.resolving.drivetrain.links import Link, trains
from shaftwright.inputs.resolving.drivetrain.stages import SolvedStage
from shaftwright.inputs.resolving.drivetrain.tooth_geometry import (
    gear_path,
    gear_spec,
    mate_stages,
    mesh_problems,
    tooth_geometry,
    unsettled_problems,
)
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import InputError, KeyPath
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.design.spec import Spec
from shaftwright.models.drivetrain.drives import Frame
from shaftwright.models.drivetrain.gears import UNCROWNED_SLOPE, PartName, StageDuty
from shaftwright.models.loads.loads import LOAD_COMPONENTS, NO_LOAD, Load
from shaftwright.models.loads.spec import DerivedLoad, LoadSpec
from shaftwright.results.ledger import Ledger

ByPart = dict[PartName, dict[str, Load]]  # and then by case


def solve_trains(spec: Spec, ledger: Ledger, defaults: Defaults) -> Spec:
    """Find the speeds and torques of every drivetrain, and add the loads of its parts to the shafts."""
    if not any(s.gears or s.brakes or s.pulleys or s.couplings for s in spec.shafts.values()):
        return spec
    problems = list(unsettled_problems(spec))
    if not problems:
        problems = [each for name in spec.stages for each in mesh_problems(spec, name)]
    if problems:
        raise InputError(*problems)
    frames = shaft_frames(spec)
    for name in spec.stages:
        record_geometry(ledger, spec, name)
    spec = _with_drive_loads(with_tilts(spec, frames))
    gearings = [Gearing.of(spec, train, ledger) for train in trains(spec)]
    typed = spec
    for gearing in gearings:
        for brake in brakes_of(spec, gearing).values():
            spec = with_stop_case(spec, gearing, brake, defaults)
    for problem in load_case_problems(spec):  # before the loads are rewritten with the cases that exist
        if problem.path[2] != "loads":  # a seal, a magnetic pull or a liquid, which is not rewritten
            raise InputError(problem)
        _, shaft, _, part, key = problem.path
        raise InputError(replace(problem, path=(*load_path(spec, PartName(shaft, part)), key)))
    for gearing in gearings:
        spec = _solve_train(spec, typed, gearing, frames, ledger, defaults)
    return spec


def _solve_train(
    spec: Spec, typed: Spec, gearing: Gearing, frames: Mapping[str, Frame], ledger: Ledger, defaults: Defaults
) -> Spec:
    """Solve one train. `typed` is the design before a brake's load case was copied from another case."""
    brakes, flows = brakes_of(spec, gearing), {}
    for case in spec.cases or [""]:
        flow = given_flow(spec, gearing, case)
        name = brakes.get(case)
        if name:
            flow, brake = stopping(spec, flow, name, loads_naming(typed, case), ledger, defaults)
            spec = with_spec_values(spec, {("shafts", name.shaft, "brakes", name.part): brake})
        flows[case] = balanced(spec, flow, case)
    loads: ByPart = {}
    with_mates = {name: stage for name, stage in mate_stages(spec).items() if name.shaft in gearing.turns}
    for name, stage in with_mates.items():
        meshes = {c: mesh_with_mate(ledger.recorder(stage, c), spec, flow) for c, flow in flows.items()}
        loads[name] = {case: load for case, (load, _) in meshes.items()}
        spec = _with_duties(spec, stage, tuple(duty for _, duty in meshes.values()))
    for case, flow in flows.items():
        for name, load in flow.loads.items():
            if name in with_mates:
                continue
            shaft = spec.shafts[name.shaft]
            if brakes or name.part in shaft.pulleys or name.part in shaft.couplings:  # others stay as typed
                loads.setdefault(name, {})[case] = load
        for link in (link for link in gearing.train.links if not link.belt):
            for name, load in _link_loads(spec, link, flow, frames, ledger, case).items():
                by_case = loads.setdefault(name, {})
                by_case[case] = _sum(by_case[case], load) if case in by_case else load
    for link in gearing.train.links:
        pulls = belt_loads(ledger.recorder(link.belt), spec, link, flows, defaults) if link.belt else {}
        for name, by_case in pulls.items():
            inertia_torques = loads.get(name, {})
            loads[name] = {
                case: _sum(load, inertia_torques.get(case, NO_LOAD)) for case, load in by_case.items()
            }
    for name, by_case in loads.items():
        spec = _with_part(spec, name, by_case, ledger, defaults)
    return _with_motion(spec, gearing, flows) if gearing.train.links else spec


def _with_drive_loads(spec: Spec) -> Spec:
    """The torque of a pulley, or of a coupling or a mate outside the design, is at first a plain load."""
    changes: dict[KeyPath, object] = {}
    for title, shaft in spec.shafts.items():
        for group in ("pulleys", "couplings"):
            for name, part in getattr(shaft, group).items():
                if part.torque is not None or part.power is not None:
                    keys = {key: value for key, value in part if key in LoadSpec.model_fields}
                    load = LoadSpec.model_construct(set(LoadSpec.model_fields), offset=0.0, **keys)
                    changes["shafts", title, "loads", name] = load
    for gear, stage in mate_stages(spec).items():
        seat, mate = gear_spec(spec, gear), spec.stages[stage].mate
        keys = {key: getattr(mate, key) for key in ("torque", "power", "torque_cycle")}
        changes["shafts", gear.shaft, "loads", gear.part] = LoadSpec.model_construct(
            set(LoadSpec.model_fields), offset=0.0, at=seat.at, on=seat.on, **keys
        )
    return with_spec_values(spec, changes)


def _link_loads(
    spec: Spec, link: Link, flow: PowerFlow, frames: Mapping[str, Frame], ledger: Ledger, case: str
) -> dict[PartName, Load]:
    torques = {name: flow.torques(link, name.shaft) for name in (link.driver, link.driven)}
    if link.stage is None:
        return {name: with_torques(NO_LOAD, ends) for name, ends in torques.items()}
    speed = flow.speeds[link.driver.shaft]
    recorder = ledger.recorder(link.stage, case)
    forces = record_forces(recorder, spec, torques[link.driver], speed[1] if speed else None)
    directions = spec.stages[link.stage].direction, driven_direction(spec, link.stage, frames)
    loads = {}
    for (name, ends), direction in zip(torques.items(), directions, strict=True):
        peak, *trough = (replace(forces[name].load(direction, end), torque=end) for end in ends)
        loads[name] = replace(peak, trough=trough[0] if trough else None)
    return loads


def _sum(one: Load, other: Load) -> Load:
    """Add two loads on one part, such as those of the two meshes of an idler."""
    trough = _sum(one.at_trough, other.at_trough) if one.trough or other.trough else None
    return replace(
        one, **{key: getattr(one, key) + getattr(other, key) for key in LOAD_COMPONENTS}, trough=trough
    )


def _with_part(
    spec: Spec, name: PartName, by_case: dict[str, Load], ledger: Ledger, defaults: Defaults
) -> Spec:
    """Return the design with the loads of one gear, brake, pulley, coupling, load or disc added."""
    shaft, recorder = spec.shafts[name.shaft], ledger.recorder(str(name))
    if name.part in shaft.gears:
        return _with_gear(spec, name, by_case, defaults)
    brake = shaft.brakes.get(name.part)
    if brake:
        width = brake.thickness if brake.hub_length is None else brake.hub_length
        return with_load(spec, *name, brake, by_case, width=width)
    pulley = shaft.pulleys.get(name.part)
    if pulley and name in belts_by_pulley(spec):
        return with_load(spec, *name, pulley, by_case, width=pulley.width)
    if pulley:
        idle = dict.fromkeys(spec.cases or [""], NO_LOAD)  # the belt stays tight
        by_case = with_belt(recorder, pulley, idle | by_case, service_cases(spec))
        return with_load(spec, *name, pulley, by_case, width=pulley.width)
    coupling = shaft.couplings.get(name.part)
    if coupling:
        for case, load in by_case.items():
            case_recorder = recorder.in_case(case)
            torque = case_recorder.given(
                "peak_torque", load.peak_torque, "the balance of the train's torques"
            )
            if coupling.rated_torque is not None:
                case_recorder.at_most(torque, coupling.rated_torque)
        return with_load(spec, *name, coupling, by_case, width=coupling.width)
    typed_load = shaft.loads.get(name.part)
    if typed_load:
        keys = dict(typed_load) | {"torque": None, "power": None, "cases": tuple(by_case), "by_case": by_case}
        final = DerivedLoad.model_construct(typed_load.model_fields_set, **keys)
        return with_spec_values(spec, {("shafts", name.shaft, "loads", name.part): final})
    disc = shaft.discs[name.part]
    return with_load(spec, *name, disc, by_case, width=disc.width)


def _with_gear(spec: Spec, name: PartName, by_case: dict[str, Load], defaults: Defaults) -> Spec:
    """Add a gear's load to its shaft.

    The default limits are for teeth in service, so they do not apply in rare cases. The user's own hold in
    all.
    """
    gear = gear_spec(spec, name)
    teeth = tooth_geometry(spec, name)
    path = gear_path(name)
    basis = "Shigley, Table 7-2, in the cases of service"
    crowned = f"{basis}, for teeth that are not crowned; crowned ones may have more"
    slope = defaults.fill((*path, "slope_limit"), gear.slope_limit, UNCROWNED_SLOPE, "rad", crowned)
    usual = usual_deflection(teeth.module)
    deflection = defaults.fill((*path, "deflection_limit"), gear.deflection_limit, usual, "m", basis)
    for case in service_cases(spec):
        by_case[case] = replace(by_case[case], slope_limit=slope, deflection_limit=deflection)
    width = teeth.axial_width if gear.hub_length is None else gear.hub_length
    return with_load(
        spec,
        *name,
        gear,
        by_case,
        width=width,
        slope_limit=gear.slope_limit,
        deflection_limit=gear.deflection_limit,
    )


def _with_motion(spec: Spec, gearing: Gearing, flows: Mapping[str, PowerFlow]) -> Spec:
    """Add the speed of every shaft, and the duty of every stage, in each load case."""
    changes: dict[KeyPath, object] = {
        ("shafts", name, "speed"): speed for name, speed in stated_speeds(spec, gearing, None).items()
    }
    for title, case in spec.cases.items():
        others = case.speed if isinstance(case.speed, dict) else {}
        changes["cases", title, "speed"] = others | {n: s for n, s in flows[title].speeds.items() if s}
    for link in gearing.train.links:
        if link.stage:
            spec = _with_duties(spec, link.stage, tuple(_duty(link, *each) for each in flows.items()))
    return with_spec_values(spec, changes)


def _with_duties(spec: Spec, name: str, duties: tuple[StageDuty, ...]) -> Spec:
    stage = spec.stages[name]
    solved = SolvedStage.model_construct(stage.model_fields_set, **dict(stage), duties=duties)
    return with_spec_values(spec, {("stages", name): solved})


def _duty(link: Link, case: str, flow: PowerFlow) -> StageDuty:
    peak, *trough = (-torque for torque in flow.torques(link, link.driver.shaft))
    return StageDuty(case, peak, trough[0] if trough else None, *(flow.speeds[name] for name in link.shafts))
