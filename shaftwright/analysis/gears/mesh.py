"""The data from which every check of one gear stage starts."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Array, Mask, Real, nominal, stack
from shaftwright.models.drivetrain.gear_rating import RatingConditions, ToothStrength
from shaftwright.models.drivetrain.gears import PartName, Stage, StageDuty, ToothGeometry
from shaftwright.models.drivetrain.tooth_contact import Contact
from shaftwright.models.loads.loads import Case
from shaftwright.models.materials.material import Material
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.values import Value

ROLES = ("driver", "driven")
_STIFFEST_PLASTIC = 30e9


@frozen
class RatedGear:
    """A gear, without its seat."""

    name: PartName
    teeth: ToothGeometry
    material: Material
    strength: ToothStrength

    @property
    def is_plastic(self) -> bool:
        return nominal(self.material.elastic_modulus) < _STIFFEST_PLASTIC

    @property
    def has_hard_flanks(self) -> bool:
        return self.strength.treatment not in (None, "normalised", "through-hardened")


@frozen
class MeshingGear:
    """One gear in one stage. Its results are `STAGE.driver.*` or `STAGE.driven.*`."""

    rated: RatedGear
    contact: Contact
    recorder: Recorder  # of this gear in this stage
    gear_recorder: Recorder  # of the gear itself
    meshes: int  # how many mates it has
    both_ways: Mask  # whether both of its flanks are loaded

    @cached_property
    def sizes(self) -> dict[str, Value]:
        """The sizes of the rated gear, by symbol.

        For a bevel gear they are those of the equivalent spur gear.
        """
        recorder, gear = self.gear_recorder, self.contact.own.gear
        names = {"z": "teeth", "mn": "module", "x": "shift", "alpha": "pressure_angle", "beta": "helix_angle"}
        sizes = {symbol: recorder[name] for symbol, name in (names | {"d": "reference_diameter"}).items()}
        sizes["rho"] = recorder.given("rack_tip_radius", gear.rack_tip_radius)
        if not self.rated.teeth.is_bevel:
            return sizes | {"db": recorder["base_diameter"]}
        source = "the equivalent spur gear at mid-face (Tredgold)"
        inputs = {"z": sizes["z"], "delta": recorder["cone_angle"]}
        z = recorder.record("equivalent_teeth", gear.teeth, "z / cos(delta)", inputs, source)
        inputs = {"dm": recorder["mean_diameter"], "z": sizes["z"]}
        mn = recorder.record("mean_module", gear.module, "dm / z", inputs, source)
        d = recorder.record(
            "equivalent_diameter", gear.reference_diameter, "z mn", {"z": z, "mn": mn}, source
        )
        return sizes | {"z": z, "mn": mn, "d": d, "db": recorder["equivalent_base_diameter"]}

    @property
    def pitch_diameter(self) -> Value:
        """The reference diameter at the middle of the face."""
        return self.gear_recorder["mean_diameter" if self.rated.teeth.is_bevel else "reference_diameter"]

    @cached_property
    def virtual_teeth(self) -> Value:
        """The number of teeth of the spur gear that has this tooth in its normal section."""
        inputs = {symbol: self.sizes[symbol] for symbol in ("z", "beta", "alpha")}
        formula = "z / (cos(beta) (1 - (sin(beta) cos(alpha))^2))"
        teeth = self.contact.normal_tooth.gear.teeth
        return self.recorder.derived("virtual_teeth", teeth, formula, inputs, "ISO 6336-3")


@frozen(eq=False)
class ShaftGap:
    """The gap that the shafts open between the flanks, at one end of a load cycle."""

    load_share: Real  # the torque at this end, over the peak of the cycle
    tilt: Real  # the rate at which the gap opens along the face, if both gears are rigid
    swing: Real  # how much more or less the tilt may be, as under a load that turns with a shaft
    body: Array  # what the bending and twist of the gears add, at each place along the face


@frozen
class GearMesh:
    recorder: Recorder
    sides: tuple[MeshingGear, MeshingGear]
    conditions: RatingConditions
    cases: Sequence[Case]
    swings: Mapping[str, Mask]  # by case: whether its torque has a cycle
    surplus: Mapping[str, Real]  # by case: the largest force on either gear, over that on the driver
    gaps: Mapping[str, list[ShaftGap]] | None = None  # by case; unknown until the shafts are sized
    expected_tilt: Real = 0.0  # what the search for teeth allows for in their place

    @cached_property
    def width(self) -> Real:
        """The face width that both gears share."""
        return np.minimum(self.sides[0].rated.teeth.width, self.sides[1].rated.teeth.width)

    @property
    def contact(self) -> Contact:
        return self.sides[0].contact

    def of_both(self, *symbols: str) -> dict[str, Value]:
        """Return some `sizes` of both gears. Their symbols end in 1 for the driver, and in 2 for its mate."""
        return {
            f"{each}{n}": side.sizes[each] for each in symbols for n, side in enumerate(self.sides, start=1)
        }

    def skip(self, recorder: Recorder, safety: str, why: str) -> None:
        """Record a check that cannot be made. It is inconclusive if the stage itself requires that safety."""
        recorder.skip(safety, why, "inconclusive" if safety in self.conditions.stated else "not checked")


def stage_mesh(
    ledger: Ledger,
    stage: Stage,
    stages: Sequence[Stage],
    wheels: Mapping[PartName, RatedGear],
    cases: Sequence[Case],
) -> GearMesh:
    """Gather the data of one stage.

    `stages` are all of the design, and `cases` those of the driver's shaft.
    """
    recorder = ledger.recorder(stage.name)
    fatigue_cases = {case.name for case in cases if not is_rare(case)}
    varied = (torque_levels(ledger, case) for case in fatigue_cases)
    reverses = any(each is not None and each.min() < 0 < each.max() for each in varied)
    contact = Contact.of(wheels[stage.driver].teeth, wheels[stage.driven].teeth)
    driver, driven = (
        MeshingGear(
            wheels[name],
            gear_contact,
            recorder.part(role),
            ledger.recorder(str(name)),
            sum(name in (each.driver, each.driven) for each in stages),
            _bends_both_ways(name, stages, fatigue_cases) | reverses,
        )
        for role, name, gear_contact in zip(
            ROLES, (stage.driver, stage.driven), (contact, contact.turned), strict=True
        )
    )
    swings = {duty.case: np.not_equal(duty.torque, _cycle_torques(duty)[-1]) for duty in stage.duties}
    surplus = {duty.case: _surplus(duty, stage.efficiency) for duty in stage.duties}
    return GearMesh(recorder, (driver, driven), stage.conditions, cases, swings, surplus)


def is_rare(case: Case) -> bool:
    """Return whether a load case is a rare event, in which teeth are rated for their static strength."""
    return case.requirements.fatigue_safety is None


def torque_levels(ledger: Ledger, case: str) -> Array | None:
    """Return the factor on the torque at each level, if a spectrum varies this case."""
    return ledger.curves.get(ledger.recorder("spectrum", case).id("torque_factor"))


def _cycle_torques(duty: StageDuty) -> tuple[Real, ...]:
    return (duty.torque,) if duty.trough is None else (duty.torque, duty.trough)


def _surplus(duty: StageDuty, efficiency: Real) -> Real:
    """Return the factor for the loss that the driven gear also carries where power flows
    towards the driver.
    """
    speed = duty.driver_speed[1] if duty.driver_speed else 0.0
    peak = stack([np.abs(end) for end in _cycle_torques(duty)]).max(axis=-1)
    reverse_peak = stack([np.abs(end) * (end * speed < 0) / efficiency for end in _cycle_torques(duty)]).max(
        axis=-1
    )
    return np.maximum(reverse_peak / np.where(peak > 0, peak, 1.0), 1.0)


def _bends_both_ways(name: PartName, stages: Sequence[Stage], cases: set[str]) -> Mask:
    """Whether its mates turn it in both senses: as an idler, within a cycle, or from case to case."""
    torques = [
        torque * (1.0 if name == stage.driver else _driven_sense(stage))
        for stage in stages
        if name in (stage.driver, stage.driven)
        for duty in stage.duties
        if duty.case in cases
        for torque in _cycle_torques(duty)
    ]
    signed = stack([0.0, *torques])
    most, least = signed.max(axis=-1), signed.min(axis=-1)
    return np.minimum(most, -least) > 1e-6 * np.maximum(most, -least)


def _driven_sense(stage: Stage) -> float:
    """Return the sign of the driven gear's torque relative to the driver's. Their powers add up to zero."""
    for duty in stage.duties:
        if duty.driver_speed and duty.driven_speed:
            product = nominal(duty.driver_speed[1] * duty.driven_speed[1])
            if product:
                return -float(np.sign(product))
    return 1.0
