"""Seeded random keyseats and cross holes, of every form that the local model solves. Bare numbers are mm."""

import random

from notch_cases import shaft_of

from shaftwright.models.base.errors import InputError
from shaftwright.models.features.feature import Notch
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.shaft import Shaft

FAMILIES = (
    "closed keyseat",
    "cross hole",
    "keyseat between shoulders",
    "open keyseat",
    "cross hole in a tube",
    "keyseat in a tube",
    "sled-runner keyseat",
    "keyseat with a large radius",
    "keyseat beside a hole or groove",
)


def random_notch(seed: int) -> tuple[str, Shaft, Notch]:
    """The family, the shaft and the notch. The families take turns. A refused design is drawn again."""
    family, draw = FAMILIES[seed % len(FAMILIES)], random.Random(seed)
    while True:
        steps, keys = _design(family, draw)
        try:
            shaft = shaft_of(*steps, **keys)
        except InputError:
            continue
        return family, shaft, next(notch for notch in shaft_notches(shaft) if notch.name == "n")


def _design(family: str, draw: random.Random) -> tuple[list[tuple[float, float]], dict]:
    diameter = draw.choice([8, 11, 16, 20, 25, 32, 40, 55, 80, 120])

    def share(low: float, high: float) -> float:
        return round(diameter * draw.uniform(low, high), 2)

    length = share(0.3, 0.6) if "cross hole" in family else share(0.8, 1.8)
    if family == "sled-runner keyseat":
        length += diameter
    crowded = family in ("keyseat between shoulders", "open keyseat") or draw.random() < 0.3
    before, after = (share(0.06, 0.4) if crowded else share(1, 3) for _ in range(2))
    steps = [
        (share(0.7, 0.95), 2 * diameter),
        (diameter, before + length + after),
        (share(1.1, 1.4), 2 * diameter),
    ]
    middle = 2 * diameter + before + length / 2
    keys: dict = {"fillet": f"{share(0.01, 0.04)} mm"}
    if "tube" in family:
        steps[0] = (share(0.9, 0.97), 2 * diameter)
        keys["bore"] = f"{share(0.3, 0.85 if 'hole' in family else 0.6)} mm"
    if "cross hole" in family:
        return steps, keys | {"holes": {"n": {"at": f"{middle} mm", "diameter": f"{share(0.06, 0.35)} mm"}}}

    keyseat = {"at": f"{middle} mm", "length": f"{length} mm"}
    if family == "keyseat with a large radius":
        keyseat["floor_radius"] = f"{share(0.025, 0.1)} mm"
        keys |= draw.choice([{}, {"bore": f"{share(0.3, 0.55)} mm"}])
    elif draw.random() < 0.5:  # or else the radius of DIN 6885
        keyseat["floor_radius"] = f"{share(0.004, 0.02)} mm"
    if family == "open keyseat":
        del keyseat["at"]
        keyseat |= {"on": "b", "open": "left"}
    elif family == "sled-runner keyseat":
        keyseat["form"] = "sled-runner"
    elif family == "keyseat beside a hole or groove":
        steps[1] = (diameter, before + length + after + diameter)
        beside = {"at": f"{middle + length / 2 + share(0.25, 0.6)} mm"}
        if draw.random() < 0.5:
            keys["holes"] = {"m": beside | {"diameter": f"{share(0.1, 0.2)} mm"}}
        else:
            sizes = {"width": share(0.04, 0.08), "depth": share(0.02, 0.04), "radius": share(0.005, 0.01)}
            keys["grooves"] = {"m": beside | {name: f"{size} mm" for name, size in sizes.items()}}
    return steps, keys | {"keyseats": {"n": keyseat}}
