"""Where each failure mode applies. `failure_modes.csv` names these functions, and the manual prints their
docstrings.
"""

from collections.abc import Callable, Sequence

import numpy as np

from shaftwright.analysis.axles.modes import has_only_steady_load
from shaftwright.analysis.drivetrain.stopping import polar_inertia
from shaftwright.analysis.failure_modes.subjects import Subject
from shaftwright.analysis.features import joint_modes, profile_modes, reversals
from shaftwright.analysis.features.cross_pin import holds_pin
from shaftwright.analysis.joints import retention
from shaftwright.analysis.joints.parts import carried_parts, name_of_part
from shaftwright.analysis.rotordynamics.supports import needs_damped_model
from shaftwright.analysis.spectrum.levels import Levels
from shaftwright.analysis.strength import local_sections, thin_tubes
from shaftwright.analysis.strength.plates import plate_of
from shaftwright.models.base.parts import SAME_PLACE, STANDARD_GRAVITY
from shaftwright.models.base.samples import any_true, nominal
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.bearings.oil import CENTISTOKES, Oil
from shaftwright.models.features.flat import Flat
from shaftwright.models.features.groove import Groove
from shaftwright.models.features.hole import Hole
from shaftwright.models.features.press_fit import PressFit
from shaftwright.models.features.spline import Spline
from shaftwright.models.features.thread import Thread
from shaftwright.models.loads.loads import LOAD_COMPONENTS, Case, Load
from shaftwright.models.materials.material import ZERO_CELSIUS
from shaftwright.models.shaft.load_paths import is_integral, loads_through
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.iso286 import letter_of
from shaftwright.results.values import Value

Condition = Callable[[Subject], bool]
CONDITIONS: dict[str, Condition] = {}
_SCUFFING_SPEED = 4.0  # in m/s


def _condition(function: Condition) -> Condition:
    """Register a function in `CONDITIONS` under its own name."""
    CONDITIONS[function.__name__] = function
    return function


def _shaft(subject: Subject) -> Shaft:
    assert subject.shaft
    return subject.shaft


def _loads(subject: Subject) -> list[Load]:
    """Return the loads on the subject's shaft, of all load cases."""
    return [load for case in _shaft(subject).cases for load in case.loads]


def _governing_value(subject: Subject, id: str) -> float:
    """Return a result in its governing case, by its id below the subject, or zero if there is none."""
    value = subject.recorder.ledger.values.get(f"{subject.recorder.name}.{id}")
    return nominal(value.value) if value else 0.0


def _first_critical(subject: Subject) -> Value | None:
    """Return the shaft's first critical speed, or the first peak of its damped model if that is lower."""
    shaft, values = _shaft(subject), subject.recorder.ledger.values
    names = (
        ["critical_speed_1", "damped_critical_speed_1"] if needs_damped_model(shaft) else ["critical_speed_1"]
    )
    found = [values[id] for name in names if (id := f"{shaft.name}.{name}") in values]
    return min(found, key=lambda each: nominal(each.value), default=None)


def _temperatures(subject: Subject) -> list[float]:
    """Return the temperatures in °C that the file gives to the subject's steps."""
    given = (step.surface.temperature for step in subject.steps)
    return [nominal(each) - ZERO_CELSIUS for each in given if each is not None]


def _oil(subject: Subject) -> Oil | None:
    """Return the oil of a rolling bearing or of a film, if the file describes it."""
    assert isinstance(subject.part, Bearing)
    lubrication = subject.part.lubrication or subject.part.film
    return lubrication.oil if lubrication else None


@_condition
def always(subject: Subject) -> bool:
    """Always."""
    return True


@_condition
def is_supported(subject: Subject) -> bool:
    """The shaft has bearings."""
    is_plain_joint = subject.kind == "shoulder" and subject.part is None
    return not _shaft(subject).is_free and not is_plain_joint


@_condition
def is_checked_for_fatigue(subject: Subject) -> bool:
    """A load case does not waive fatigue, and no spectrum gives it `fatigue_damage` instead."""
    if subject.recorder.id("fatigue_damage") in subject.recorder.ledger.checks:
        return False
    return is_supported(subject) and any(case.requirements.fatigue_safety for case in _shaft(subject).cases)


@_condition
def turns(subject: Subject) -> bool:
    """The shaft turns."""
    return _shaft(subject).top_speed > 0


@_condition
def is_unloaded(subject: Subject) -> bool:
    """No force, couple or torque acts on the shaft."""
    ends = [end for load in _loads(subject) for end in (load, load.at_trough)]
    return is_supported(subject) and not any(
        any_true(getattr(end, name)) for end in ends for name in LOAD_COMPONENTS
    )


@_condition
def leaves_out_a_heavy_weight(subject: Subject) -> bool:
    """Gravity is off, and the weight is more than a tenth of the sum of the bearing loads."""
    shaft = _shaft(subject)
    if shaft.is_free or is_unloaded(subject) or any(map(any_true, shaft.gravity)):
        return False
    mass = _governing_value(subject, "mass") + sum(nominal(disc.mass) for disc in shaft.discs)
    reactions = sum(_governing_value(subject, f"{bearing.name}.reaction") for bearing in shaft.bearings)
    return STANDARD_GRAVITY * mass > reactions / 10


@_condition
def has_load_of_unknown_frequency(subject: Subject) -> bool:
    """A torque varies and there are no `torsion_orders`, or a force varies and there are no `orders`."""
    shaft = _shaft(subject)

    def varies(*components: str) -> bool:
        pairs = [(load, load.at_trough) for load in _loads(subject)]
        return any(
            np.any(getattr(high, name) != getattr(low, name)) for high, low in pairs for name in components
        )

    twists = varies("torque") and not shaft.torsion_orders
    return twists or (varies("fx", "fy", "fz", "my", "mz") and not (shaft.orders or shaft.torsion_orders))


@_condition
def is_sensitive_to_unbalance(subject: Subject) -> bool:
    """The shaft runs above its first critical speed, or above 7500 rpm with no turning load."""
    speed, first = _shaft(subject).top_speed, _first_critical(subject)
    first_critical = nominal(first.value) if first else 0.0
    # At 7500 rpm an unbalance of grade G 6.3 pulls with half the rotor's weight.
    is_fast = speed > 7500 * np.pi / 30 and not any(load.turning for load in _loads(subject))
    return is_supported(subject) and (is_fast or 0 < first_critical < speed)


@_condition
def deflects_visibly(subject: Subject) -> bool:
    """A limit is given, or the shaft deflects by more than 1/3000 of its length."""
    return _governing_value(subject, "max_deflection") > nominal(_shaft(subject).length) / 3000


@_condition
def may_be_brittle(subject: Subject) -> bool:
    """The shaft is below -20 °C, stronger than 1400 MPa, or neither steel nor aluminium."""
    material = _shaft(subject).material
    is_cold = min(_temperatures(subject), default=0.0) < -20.001
    is_doubtful = material.family == "other" or nominal(material.tensile_strength) > 1400e6
    return is_supported(subject) and (is_cold or is_doubtful)


@_condition
def is_wet(subject: Subject) -> bool:
    """Its `environment` is not dry."""
    return any(step.surface.environment != "dry" for step in subject.steps)


@_condition
def has_closed_cavity(subject: Subject) -> bool:
    """A bore is wider than some bore on each side of it."""
    bores = [nominal(step.bore) for step in subject.steps]
    return any(
        bores[index] > max(min(bores[:index]), min(bores[index + 1 :])) + SAME_PLACE
        for index in range(1, len(bores) - 1)
    )


@_condition
def can_drift_axially(subject: Subject) -> bool:
    """No bearing holds the shaft in one or both axial directions."""
    held_directions = {
        sign for bearing in _shaft(subject).seated_bearings for sign in (*bearing.holds, bearing.facing)
    }
    return is_supported(subject) and not {-1, 1} <= held_directions


@_condition
def expands_between_bearings(subject: Subject) -> bool:
    """Two bearings locate the shaft, and it is more than 40 K from 20 °C."""
    locating = [bearing for bearing in _shaft(subject).seated_bearings if retention.must_be_retained(bearing)]
    return len(locating) > 1 and any(abs(each - 20) > 40.001 for each in _temperatures(subject))


@_condition
def is_plate(subject: Subject) -> bool:
    """A loaded step, or the end of a drum, is thinner than the radius of the shaft beside it."""
    shaft = _shaft(subject)
    index = next(index for index, step in enumerate(shaft.steps) if step is subject.steps[0])
    return is_supported(subject) and plate_of(shaft, index) is not None


@_condition
def is_highly_stressed_plate(subject: Subject) -> bool:
    """The plate's bending stress is more than the nominal one of a solid shaft of its root diameter."""
    root_radius = _governing_value(subject, "plate_root_radius")
    if not root_radius:
        return False
    moment, thrust = _governing_value(subject, "plate_moment"), _governing_value(subject, "plate_thrust")
    shaft_stress = (4 * moment / root_radius + thrust) / (np.pi * root_radius**2)
    strength = nominal(_shaft(subject).material.yield_strength)
    return _governing_value(subject, "plate_bending_stress") > max(shaft_stress, strength / 100)


@_condition
def is_thin_tube(subject: Subject) -> bool:
    """The wall is thinner than a fifth of its mean radius."""
    return is_supported(subject) and thin_tubes.is_thin_tube(subject.steps[0])


@_condition
def has_force_on_thin_wall(subject: Subject) -> bool:
    """A bearing, a disc or a radial force sits on a wall that is thinner than a tenth of its mean radius."""
    shaft, step = _shaft(subject), subject.steps[0]
    if thin_tubes.slenderness(step) <= 10:
        return False
    forces = [load for load in _loads(subject) if any_true(load.fy) or any_true(load.fz)]
    parts = (*shaft.bearings, *shaft.hub_bearings, *shaft.discs, *forces)
    return any(shaft.step_at(part.seat_middle) is step for part in parts)


@_condition
def has_undeclared_press_fit(subject: Subject) -> bool:
    """The step's `fit` is p or tighter, and no press fit lies on it."""
    shaft, step = _shaft(subject), subject.steps[0]
    is_declared = any(shaft.step_at(fit.at) is step for fit in shaft.features_of(PressFit))
    return step.fit is not None and letter_of(step.fit) >= "p" and not is_declared


@_condition
def has_ring_section(subject: Subject) -> bool:
    """The larger step also has the larger bore."""
    return not _shaft(subject).is_free and local_sections.has_ring_section(*subject.steps)


@_condition
def holds_a_ring(subject: Subject) -> bool:
    """The groove holds a ring."""
    return is_supported(subject) and isinstance(subject.part, Groove) and subject.part.ring


@_condition
def holds_a_pin(subject: Subject) -> bool:
    """The hole has `pin = true`, or it is the only joint where a torque enters."""
    return (
        is_supported(subject) and isinstance(subject.part, Hole) and holds_pin(_shaft(subject), subject.part)
    )


@_condition
def passes_torque(subject: Subject) -> bool:
    """It passes a torque to the shaft, and is not cut into it."""
    recorder = subject.recorder
    part_loads = [
        load for load in _loads(subject) if name_of_part(recorder, load) == recorder.id("torque").part
    ]
    return any(load.twists and not is_integral(_shaft(subject), load) for load in part_loads)


@_condition
def must_be_retained(subject: Subject) -> bool:
    """It is a hub, a disc, a load with thrust, or a bearing that locates the shaft."""
    if isinstance(subject.part, Bearing):
        return retention.must_be_retained(subject.part)
    names = [part.name for part in carried_parts(subject.recorder, _shaft(subject))]
    return is_supported(subject) and subject.recorder.id("retention").part in names


@_condition
def is_hot_for_a_bearing(subject: Subject) -> bool:
    """Its seat or its oil is above 120 °C."""
    oil = _oil(subject)
    temperatures = _temperatures(subject) + ([nominal(oil.temperature) - ZERO_CELSIUS] if oil else [])
    return max(temperatures, default=0.0) > 120.001


@_condition
def is_heated_by_its_seat(subject: Subject) -> bool:
    """The shaft turns, and its seat is over 20 K warmer than the oil in the bearing."""
    oil = _oil(subject)
    if oil is None or not turns(subject):
        return False
    warmest = max(nominal(oil.temperature), _governing_value(subject, "outlet_temperature")) - ZERO_CELSIUS
    return any(each > warmest + 20.001 for each in _temperatures(subject))


@_condition
def has_stiff_oil(subject: Subject) -> bool:
    """The shaft turns, and the oil is thicker than 5000 mm²/s at its `oil_temperature`."""
    oil = _oil(subject)
    return oil is not None and turns(subject) and nominal(oil.viscosity) > 5000 * CENTISTOKES


@_condition
def lacks_a_modified_life(subject: Subject) -> bool:
    """The shaft turns, and the bearing has no modified life."""
    return turns(subject) and subject.recorder.id("modified_life") not in subject.recorder.ledger.checks


@_condition
def has_unusual_ring_fit(subject: Subject) -> bool:
    """The shaft turns, and the `fit` of its seat is not js, k, m or n, or p above 140 mm, or a
    press fit under it is tighter than p.
    """
    if _shaft(subject).axle:
        return False
    if subject.part and turns(subject) and joint_modes.is_pressed_too_tight(_shaft(subject), subject.part):
        return True
    fit = subject.steps[0].fit
    usual_fits = ["js", "k", "m", "n"] + (["p"] if nominal(subject.steps[0].diameter) > 0.14 else [])
    return turns(subject) and fit is not None and letter_of(fit) not in usual_fits


@_condition
def meshes_fast(subject: Subject) -> bool:
    """The pitch line speed is above 4 m/s."""
    return _governing_value(subject, "pitch_line_speed") > _SCUFFING_SPEED


@_condition
def meshes_slowly(subject: Subject) -> bool:
    """The pitch line speed is at most 4 m/s."""
    return not meshes_fast(subject)


@_condition
def starts_a_large_inertia(subject: Subject) -> bool:
    """The torque takes over a second to bring the shaft's inertia up to speed, and no
    case has more torque.
    """
    shaft = _shaft(subject)
    torques = [max((nominal(load.peak_torque) for load in case.loads), default=0.0) for case in shaft.cases]
    driving_torques = [torque for torque in torques if torque]
    has_rotor = any(name_of_part(subject.recorder, load) != load.name for load in _loads(subject))
    if not driving_torques or has_rotor or max(driving_torques) > 1.5 * min(driving_torques):
        return False
    return nominal(polar_inertia(shaft)) * shaft.top_speed > max(driving_torques)


@_condition
def holds_a_pin_under_varying_load(subject: Subject) -> bool:
    """Its pin carries a torque or a thrust that pulsates or reverses."""
    if not isinstance(subject.part, Hole) or not holds_a_pin(subject):
        return False
    loads = loads_through(_shaft(subject), tuple(_loads(subject)), subject.part)
    return any(
        np.any(load.torque != load.at_trough.torque) or np.any(load.fx != load.at_trough.fx) for load in loads
    )


@_condition
def carries_a_turning_load(subject: Subject) -> bool:
    """The loads that turn with the shaft are larger than the fixed ones and the weight together."""
    return not _shaft(subject).axle and _has_mainly_turning_loads(subject, _shaft(subject).cases)


@_condition
def has_turning_load_on_axle(subject: Subject) -> bool:
    """In a lasting case of an axle, the turning loads are larger than the fixed ones and the weight."""
    lasting = [case for case in _shaft(subject).cases if case.share > 0]
    return bool(_shaft(subject).axle) and _has_mainly_turning_loads(subject, lasting)


@_condition
def has_unusual_fit_on_axle(subject: Subject) -> bool:
    """On an axle, the `fit` of its seat is not f, g or h."""
    fit = subject.steps[0].fit
    return bool(_shaft(subject).axle) and fit is not None and letter_of(fit) not in ("f", "g", "h")


@_condition
def lacks_an_unbalance(subject: Subject) -> bool:
    """The hub turns, but no load turns with it."""
    return turns(subject) and not any(load.turning for load in _loads(subject))


@_condition
def has_steady_loads(subject: Subject) -> bool:
    """There is no spectrum, and a fixed force or couple has no cycle, or there is none but the weight."""
    return not Levels.of(subject.recorder.ledger) and has_only_steady_load(_shaft(subject))


@_condition
def has_undescribed_frame(subject: Subject) -> bool:
    """The axle has no `tilt_stiffness`."""
    axle = _shaft(subject).axle
    return axle is not None and not axle.frame_is_described


def _has_mainly_turning_loads(subject: Subject, cases: Sequence[Case]) -> bool:
    shaft = _shaft(subject)
    for case in cases:
        loads = [
            (load.turning, nominal(np.hypot(load.fy, load.fz)))
            for load in (*case.loads, *shaft.disc_weights())
        ]
        if sum(force if turning else -force for turning, force in loads) > 0:
            return turns(subject)
    return False


@_condition
def drives_a_hub(subject: Subject) -> bool:
    """A torque enters the shaft through it."""
    assert isinstance(subject.part, Spline | Flat)
    return any(load.twists for load in loads_through(_shaft(subject), tuple(_loads(subject)), subject.part))


@_condition
def blocks_its_hub(subject: Subject) -> bool:
    """It has no open end, or its hub reaches past a closed one."""
    assert isinstance(subject.part, Spline | Flat)
    return profile_modes.blocks_its_hub(_shaft(subject), subject.part)


@_condition
def has_unequal_stiffness(subject: Subject) -> bool:
    """It has one or two flats, and the shaft runs above 0.4 times its first critical speed."""
    assert isinstance(subject.part, Flat)
    return profile_modes.has_unequal_stiffness(_shaft(subject), subject.part, _first_critical(subject))


@_condition
def may_walk(subject: Subject) -> bool:
    """Rotating bending can make its whole length slip, or a reversing torque has a slip safety below 2.2."""
    assert isinstance(subject.part, PressFit)
    return joint_modes.may_walk(subject.recorder, _shaft(subject), subject.part)


@_condition
def carries_reversing_torque(subject: Subject) -> bool:
    """A torque that reverses enters the shaft through it."""
    assert isinstance(subject.part, Flat)
    return joint_modes.carries_reversing_torque(_shaft(subject), subject.part)


@_condition
def has_unseen_torque_cycle(subject: Subject) -> bool:
    """The torque reverses between two cases that are checked for fatigue, apart from a brake's stop."""
    return reversals.has_unseen_torque_cycle(_shaft(subject))


@_condition
def may_touch_a_cage(subject: Subject) -> bool:
    """The face of its nut covers more than 40 % of the section of the bearing that it lies against."""
    assert isinstance(subject.part, Thread)
    return joint_modes.may_touch_a_cage(_shaft(subject), subject.part)


@_condition
def is_trapped(subject: Subject) -> bool:
    """A larger step lies between it and each end of the shaft, and it is not cut into the shaft."""
    shaft, part = _shaft(subject), subject.part
    assert part
    bore = nominal(shaft.diameter_at(part.at))
    larger_steps = [
        step
        for step in shaft.steps
        if max(nominal(step.diameter), nominal(step.end_diameter)) > bore + SAME_PLACE
    ]
    sides = {nominal(step.start) > nominal(part.at) for step in larger_steps if step is not subject.steps[0]}
    return len(sides) == 2 and not is_integral(shaft, part)


@_condition
def has_no_described_belt(subject: Subject) -> bool:
    """No table under `[belts]` names the pulley."""
    return subject.recorder.id("wrap_angle") in subject.recorder.ledger.values
