"""From a `Design` to solids and STEP. cadquery is slow to import, so only a job that is running loads it."""

from shaftwright.geometry.built import Built, Placed
from shaftwright.models.assembly.component import Component
from shaftwright.models.shaft.shaft import Shaft


def shaft_step(shaft: Shaft) -> bytes:
    """Return the STEP file of one shaft, after checking that it reads back whole.

    Call it in a worker process.
    """
    from shaftwright.geometry.solid import shaft_solid
    from shaftwright.geometry.step import to_step

    return to_step(shaft_solid(shaft), shaft.name)


def built_part(shaft: Shaft, component: Component, cut_in: tuple[Component, ...] = ()) -> Built:
    """Build one part of `shaft`, or the shaft itself with the gears that are `cut_in`.

    Call it in a worker process.
    """
    from shaftwright.geometry.assembly import build

    return build(shaft, component, cut_in)


def assembly_step(name: str, parts: tuple[Placed, ...]) -> bytes:
    """Return the STEP file of the assembly. Call it in a worker process."""
    from shaftwright.geometry.assembly import assemble

    return assemble(name, parts)
