"""The radial and axial load on each bearing of one case, through its cycle and through a turn."""

from dataclasses import dataclass

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.bearings.iso281 import induced_thrust
from shaftwright.models.base.samples import Array, Mask, Real, along, is_single
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.results.values import Value

NO_FORCE = 1e-6  # in N: less is round-off
_SWING = (1 + np.cos(np.linspace(0, 2 * np.pi, 12, endpoint=False))) / 2  # 1 as given, 0 at the trough
_TURN = np.exp(1j * np.linspace(0, 2 * np.pi, 16, endpoint=False))
_PAIRS = "equilibrium of single rows with neither play nor preload, as bearing makers give it"


@dataclass(frozen=True, eq=False)
class BearingDuty:
    """The loads on one bearing in one case.

    The arrays hold evenly spaced instants, and the values hold their peaks.
    """

    radial: Array
    axial: Array
    peak_radial: Value
    peak_axial: Value

    @property
    def is_steady(self) -> bool:
        return self.radial.shape[-1] == 1 and self.axial.shape[-1] == 1


def bearing_duties(solution: LoadCaseSolution) -> dict[str, BearingDuty]:
    bearings, recorder = solution.shaft.bearings, solution.recorder
    radial, pushed = {}, {}
    for bearing in bearings:
        part_recorder, (force, thrust) = recorder.part(bearing.name), _loads_at_instants(solution, bearing)
        radial[bearing.name] = _with_peak(force, part_recorder["reaction"].value)
        pushed[bearing.name] = _with_peak(thrust, part_recorder["thrust"].value, bearing.facing or 1)
    if any(bearing.facing for bearing in bearings):
        return _shared_thrust(solution, radial, pushed)
    duties = {}
    for name, thrust in pushed.items():
        part_recorder = recorder.part(name)
        peak = part_recorder.record(
            "axial_load", part_recorder["thrust"].value, "Ka", {"Ka": part_recorder["thrust"]}, "statics"
        )
        duties[name] = BearingDuty(
            radial[name], _with_peak(np.abs(thrust), peak.value), part_recorder["reaction"], peak
        )
    return duties


def _loads_at_instants(solution: LoadCaseSolution, bearing: Bearing) -> tuple[Array, Array]:
    """Return the radial force and the signed thrust at each instant.

    Loads vary as a sine, independently of the turn.
    """
    motion, name = solution.motion, bearing.name
    whirls = motion.whirls(lambda statics: statics.reactions[name].force)
    swing = _SWING if len(motion.fixed) > 1 else np.ones(1)
    turn = np.tile(_TURN, len(swing)) if whirls else 1.0
    swing = np.repeat(swing, len(_TURN) if whirls else 1)

    def swinging(ends: list[Real]) -> Array:
        return along(ends[0]) * swing + along(ends[-1]) * (1 - swing)

    reactions = [statics.reactions[name] for statics in motion.fixed]
    force = swinging([each.force[0] + 1j * each.force[1] for each in reactions])  # type: ignore[misc]
    if whirls:
        force = force + swinging([w[0] for w in whirls]) * turn + swinging([w[1] for w in whirls]) / turn
    net = swinging([-sum(each.thrust for each in statics.reactions.values()) for statics in motion.fixed])
    return np.abs(force), net * bearing.takes(net)


def _with_peak(instants: Array, peak: Real, sign: int = 1) -> Array:
    """Scale the load at each instant to a recorded peak, which an override or the FEA may have set."""
    if instants.shape == (1,) and is_single(peak):  # one steady load, which is by far the usual case
        direction = np.sign(instants[0]) if abs(instants[0]) > 0 else sign
        return np.array([direction * (0.0 if peak < NO_FORCE else float(peak))])
    own = np.abs(instants).max(axis=-1, keepdims=True)
    peak = np.where(np.less(peak, NO_FORCE), 0.0, peak)
    return along(peak) * np.where(own > 0, instants / np.where(own > 0, own, 1.0), sign)


def _shared_thrust(
    solution: LoadCaseSolution, radial: dict[str, Array], pushed: dict[str, Array]
) -> dict[str, BearingDuty]:
    """Share out the thrust.

    Each single row induces a force on the shaft, and the bearing that opposes the net force takes it.
    """
    bearings, recorder = solution.shaft.bearings, solution.recorder
    induced, inputs, unrated = {}, {}, []
    for bearing in bearings:
        name, part_recorder = bearing.name, recorder.part(bearing.name)
        induced[name], inputs[f"Ka {name}"] = np.zeros(1), part_recorder["thrust"]
        if bearing.facing and bearing.factors.Y is None:
            unrated.append(name)
        elif bearing.facing:
            force, y = part_recorder["reaction"], part_recorder.in_case("")["Y"]
            peak = induced_thrust(force.value, y.value)
            own = part_recorder.record("induced_thrust", peak, "0.5 Fr / Y", {"Fr": force, "Y": y}, _PAIRS)
            induced[name], inputs[f"Fi {name}"] = _with_peak(radial[name], own.value), own
    left_over = sum((pushed[b.name] - b.facing * induced[b.name] for b in bearings), np.zeros(1))
    takes = {b.name: [sign for sign in b.holds if b.facing in (0, sign)] for b in bearings}
    held = np.isin(np.sign(left_over), [sign for signs in takes.values() for sign in signs])
    valid: Mask = np.all(held | (np.abs(left_over) < NO_FORCE), axis=-1)
    validity = (
        "a bearing must react the induced axial load. "
        'Set locating = "+x" on one bearing and "-x" on the other'
    )
    if unrated:
        valid = False
        validity = (
            f'the induced axial load of "{unrated[0]}" must be known. Give that bearing a `designation`'
        )
    duties = {}
    for bearing in bearings:
        name, part_recorder = bearing.name, recorder.part(bearing.name)
        axial = induced[name] + np.abs(left_over) * np.isin(np.sign(left_over), takes[name])
        formula = (
            "its own induced thrust, plus the net of the external and all induced thrusts if it reacts that"
        )
        sure = valid if bearing.facing or bearing.holds else True
        peak_axial = part_recorder.record(
            "axial_load", axial.max(axis=-1), formula, inputs, _PAIRS, valid=sure, validity=validity
        )
        duties[name] = BearingDuty(
            radial[name], _with_peak(axial, peak_axial.value), part_recorder["reaction"], peak_axial
        )
    return duties
