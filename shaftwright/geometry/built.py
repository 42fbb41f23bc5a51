"""Built parts, in a form that can be sent between processes and stored in the cache."""

import hashlib
from dataclasses import dataclass
from typing import NamedTuple

from shaftwright.results.assembly import PartSurface

Vector = tuple[float, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Built:
    brep: bytes
    surface: PartSurface
    step: bytes | None  # of a part with teeth

    def __repr__(self) -> str:
        """Return a text that identifies the solid, for use in the cache key of the assembly."""
        return f"Built({hashlib.sha256(self.brep).hexdigest()})"


class Placed(NamedTuple):
    name: str
    built: Built
    colour: str
    origin: Vector  # of its shaft, in m
    x_axis: Vector
    z_axis: Vector
