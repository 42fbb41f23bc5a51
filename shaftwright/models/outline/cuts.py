"""What is cut into the body of revolution, in plain numbers that need no shaft."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Cut:
    """A tool whose axis travels from x = `first` to `last`.

    The open end of a slot is cut off square there.
    """

    name: str
    form: Literal["end-milled", "sled-runner", "hole"]
    first: float
    last: float
    width: float  # along z; a hole's diameter
    floor: float = 0.0  # its y
    floor_radius: float = 0.0
    open_end: int = 0  # -1 on the left, 1 on the right
    cutter_radius: float = 0.0  # of a sled-runner
