"""Spare the samples the equilibrium of the rolling elements, by holding each computed bearing's stiffness."""

from shaftwright.analysis.prepare import prepare
from shaftwright.analysis.rolling_contact.springs import with_computed_bearings
from shaftwright.inputs.resolving.bearing_internals import COMPUTED_KEYS
from shaftwright.inputs.resolving.design import resolve
from shaftwright.models.base.errors import KeyPath
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.base.samples import nominal
from shaftwright.models.design.spec import Spec
from shaftwright.models.steps.context import Sizes

HELD_NOTE = (
    "each computed bearing is held at its least secant stiffness under the stated loads in service, and "
    "resists no tilt. The probability leaves out how that changes with the loads"
)


def with_held_bearings(written: Spec, sizes: Sizes) -> Spec:
    """Return the design with a stated stiffness in place of each computed one, if the file asks for it."""
    if written.reliability.bearing_stiffness == "solved":
        return written
    design = resolve(prepare(written), sizes)
    changes: dict[KeyPath, object] = {}
    for shaft in design.shafts:
        cases = with_computed_bearings(shaft, design.methods.beam).cases
        in_service = [case for case in cases if case.share > 0] or cases
        for name in cases[0].supports:
            path = ("shafts", shaft.name, "bearings", name)
            changes |= {(*path, key): None for key in COMPUTED_KEYS}
            changes[*path, "stiffness"] = min(nominal(case.supports[name].stiffness) for case in in_service)
    return with_spec_values(written, changes)
