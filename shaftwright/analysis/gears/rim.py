"""Check the rim between a gear's bore and its teeth. It depends on the shaft, so it takes part in sizing."""

from collections.abc import Sequence

import numpy as np

from shaftwright.models.assembly.component import Keyway
from shaftwright.models.assembly.keys import keyways
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.drivetrain.gear_pairs import cone_distance
from shaftwright.models.drivetrain.gears import ToothGeometry
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE, TEETH

_LEAST_RIM = 1.2  # tooth heights; above it, the rim factor YB of ISO 6336-3 is 1
_CURE = "use a smaller step diameter, a larger gear, or integral = true"


def check_rims(recorder: Recorder, shaft: Shaft) -> None:
    """Check the rim of each gear on a shaft.

    A pinion that is cut into its shaft has a rim only if that shaft is hollow.
    """
    for gear in shaft.gears:
        if not gear.integral:
            check_rim(recorder.part(gear.name), gear, gear.bore, keyways(shaft, gear))
        elif np.any(shaft.step_at(gear.at).bore):
            hollow = shaft.step_at(gear.at).bore
            check_rim(recorder.part(gear.name), gear, hollow, (), "use a smaller bore, or a larger gear")


def check_rim(
    recorder: Recorder, gear: ToothGeometry, bore: Real, keyways_in_bore: Sequence[Keyway], cure: str = _CURE
) -> None:
    """Check the thickness of one rim. That of a bevel gear is least at its inner end."""
    scale = 1 - gear.width / cone_distance(gear) if gear.is_bevel else 1.0
    inner_radius = bore / 2
    for slot in keyways_in_bore:
        inner_radius = np.maximum(inner_radius, np.hypot(slot.top, slot.width / 2))
    inputs = {
        "df": recorder.derived(
            "least_root_diameter",
            scale * gear.root_diameter,
            "the root diameter, at the inner end of a bevel gear",
            {},
            TEETH,
        ),
        "r": recorder.derived(
            "bore_reach",
            inner_radius,
            "the radius of its keyway's corners" if keyways_in_bore else "half its bore",
            {},
            SHAPE,
        ),
    }
    thickness = np.maximum(inputs["df"].value / 2 - inner_radius, 0.0)
    rim = recorder.record("rim_thickness", thickness, "max(df / 2 - r, 0)", inputs, "geometry")
    least = _LEAST_RIM * scale * (gear.addendum + gear.dedendum)
    recorder.at_least(rim, least, cure if nominal(thickness) < nominal(least) else "", is_geometric=True)
