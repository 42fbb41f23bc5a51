"""Run the checks of every stage."""

from shaftwright.analysis.gears.iso6336.flank import check_flanks, record_flank_shape
from shaftwright.analysis.gears.iso6336.limits import record_cycles, record_limit
from shaftwright.analysis.gears.iso6336.loading import StageLoading, record_loading
from shaftwright.analysis.gears.iso6336.root import check_root, record_root_shape
from shaftwright.analysis.gears.mesh import GearMesh, MeshingGear, RatedGear, stage_mesh
from shaftwright.analysis.gears.shape import check_shape
from shaftwright.models.base.samples import nominal
from shaftwright.models.design.design import Design
from shaftwright.models.drivetrain.gears import PartName, Stage
from shaftwright.models.materials.material import Surface
from shaftwright.results.ledger import Ledger, Recorder

_HOT = 423.15  # K: about where case-hardened steel is tempered


def check_stages(ledger: Ledger, design: Design) -> None:
    cases = {shaft.name: shaft.cases for shaft in design.shafts}
    wheels = {}
    for shaft in design.shafts:
        for gear in shaft.gears:
            name = PartName(shaft.name, gear.name)
            wheels[name] = RatedGear(name, gear, gear.material, gear.strength)
    for stage in design.stages:
        check_mesh(stage_mesh(ledger, stage, design.stages, wheels, cases[stage.driver.shaft]))
        _flag_overhang(ledger.recorder(stage.name), design, stage)
    meshed = {name for stage in design.stages for name in (stage.driver, stage.driven)}
    for name in wheels:
        if name in meshed:
            surface = design.shaft(name.shaft).step_at(design.gear(name).at).surface
            _flag_surroundings(ledger.recorder(str(name)), surface)
        else:
            why = "this gear is in no stage, so its teeth are not checked and put no force on the shaft"
            ledger.recorder(str(name)).skip("root_safety", why)


def _flag_overhang(recorder: Recorder, design: Design, stage: Stage) -> None:
    name = min(stage.driver, stage.driven, key=lambda each: design.gear(each).teeth)
    places = [nominal(bearing.middle) for bearing in design.shaft(name.shaft).bearings]
    is_between = places and min(places) < nominal(design.gear(name).at) < max(places)
    if stage.conditions.face_load_factor is None and not is_between:
        recorder.note(
            f"{name} is overhung, but KHβ is estimated for a pinion between its bearings, "
            "and may be too low; give `face_load_factor` if you know it"
        )


def _flag_surroundings(recorder: Recorder, seat: Surface) -> None:
    if seat.environment != "dry":
        recorder.note("this gear's seat is wet, but its teeth are rated as running in oil, with no corrosion")
    if seat.temperature is not None and nominal(seat.temperature) > _HOT:
        recorder.note(
            "this gear's seat is hot, but its teeth are rated with no loss of strength or of oil film"
        )


def check_mesh(mesh: GearMesh, root_space: bool = True) -> None:
    """Check the shape and the strength of the teeth. `root_space` is that of `check_shape`."""
    check_shape(mesh, root_space)
    record_flank_shape(mesh)
    flank_limits = [record_limit(side, "flank") for side in mesh.sides]
    root_limits = [record_limit(side, "root") for side in mesh.sides]
    for side in mesh.sides:
        record_root_shape(mesh, side)
        if side.rated.is_plastic:
            side.recorder.skip(
                "wear_life", "the heating and wear of plastic teeth need their supplier's data"
            )
    for case in mesh.cases:
        if mesh.recorder.in_case(case.name).id("pitch_line_speed") not in mesh.recorder.ledger.values:
            for side in mesh.sides:
                for quantity in ("root_safety", "flank_safety"):
                    mesh.skip(side.recorder.in_case(case.name), quantity, "the gears have no speed")
            continue
        speed = mesh.recorder.in_case(case.name)["pitch_line_speed"]
        swings = mesh.swings[case.name]
        cycles = [record_cycles(side, case, speed, swings) for side in mesh.sides]
        loading = record_loading(mesh, case, flank_limits, cycles)
        check_flanks(mesh, loading, flank_limits, cycles)
        for side, limit, count in zip(mesh.sides, root_limits, cycles, strict=True):
            check_root(mesh, side, loading, limit, count)
            _check_speed(side, loading)


def _check_speed(side: MeshingGear, loading: StageLoading) -> None:
    recorder = side.recorder.in_case(loading.case.name)
    limit = side.rated.strength.speed_limit
    speed = loading.speed
    if limit is not None:
        recorder.at_most(
            recorder.record("pitch_line_speed", speed.value, "v", {"v": speed}, "ISO 6336-1"), limit
        )
    elif side.rated.is_plastic:
        recorder.skip(
            "pitch_line_speed", f"this plastic runs at {speed.text}; give its supplier's `speed_limit`"
        )
