"""From a `Design` to solids and STEP. cadquery is slow to import, so only a job that is running loads it."""

from shaftwright.geometry.built import Built, Placed
from shaftwright.models.assembly.component import Component
from shaftwright.models.shaft.shaft import Shaft


def shaft_step(shaft: Shaft) -> bytes:
    """The STEP file of one shaft, proven to read back whole. Meant for a worker process."""
    from shaftwright.geometry.solid import shaft_solid
    from shaftwright.geometry.step import to_step

    return to_step(shaft_solid(shaft), shaft.name)


def built_part(shaft: Shaft, component: Component, cut_in: tuple[Component, ...] = ()) -> Built:
    """One part of `shaft`; or the shaft itself, with the gears that are `cut_in`. For a worker process."""
    from shaftwright.geometry.assembly import build

    return build(shaft, component, cut_in)


def assembly_step(name: str, parts: tuple[Placed, ...]) -> bytes:
    """For a worker process."""
    from shaftwright.geometry.assembly import assemble

    return assemble(name, parts)
