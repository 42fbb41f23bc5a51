"""Add to a `Spec` the plain loads and masses that a rotor, a gear or a brake puts on a shaft."""

from collections.abc import Mapping
from typing import Any

from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.base.parts import PartSpec
from shaftwright.models.design.spec import Spec
from shaftwright.models.loads.loads import Load
from shaftwright.models.loads.spec import DerivedLoad, DiscSpec


def with_load(
    spec: Spec, shaft: str, name: str, seat: PartSpec, by_case: Mapping[str, Load], **keys: Any
) -> Spec:
    """Add a load that differs by load case.

    The only case of a file without `[cases]` is "". `keys` are those of a load, such as `width`.
    """
    load = DerivedLoad.model_construct(
        None, **_SI_DEFAULTS | keys, at=seat.at, on=seat.on, cases=tuple(by_case), by_case=by_case
    )
    return with_spec_values(spec, {("shafts", shaft, "loads", name): load})


def with_disc(spec: Spec, shaft: str, name: str, seat: PartSpec, **keys: Any) -> Spec:
    """Add a rigid mass. `keys` are those of a disc, in SI units."""
    disc = DiscSpec.model_construct(
        None, **{"offset": 0.0, "polar_inertia": 0.0} | keys, at=seat.at, on=seat.on
    )
    return with_spec_values(spec, {("shafts", shaft, "discs", name): disc})


_SI_DEFAULTS: dict[str, Any] = {
    "offset": 0.0,
    "frame": "fixed",
    "torque_cycle": "steady",
    "force_cycle": "steady",
}
