"""What each kind of result is: its unit, its name in words, and which way is safer.

`quantities.csv` declares them all. No other module draws a conclusion from the spelling of a name.
"""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, Literal

from shaftwright.models.base.bundled_tables import table_rows
from shaftwright.models.base.loadings import Loading

Role = Literal[
    "safety factor",  # it means failure below 1, whatever is required of it
    "cumulative",  # it depends on all the loads of the service life, and not only on their peak
    "stress concentration factor",
    "fatigue notch factor",
    "notch stress",
    "tooth stress",
    "reaction",
    "displacement",
    "natural frequency",
    "bare shaft",  # it is found without bearings and discs
    "train frequency",
    "critical speed",  # of synchronous forward whirl
    "crossing",  # a speed at which an excitation order meets a mode
    "unbalance",
    "probability",  # it takes a reliability analysis to find it
    "probability target",
    "crank",
]
_PLACEHOLDERS = {
    "n": r"\d+",
    "order": r"\d+(?:p\d+)?",  # a dot would split an id, so the order 2.5 is written 2p5
    "loading": "tension|bending|torsion",
    "mode": "bending|torsion|axial",
    "whirl": "forward|backward|torsion|train",
    "end": "low|high",
    "name": ".+",
}


@dataclass(frozen=True)
class Quantity:
    """One kind of result, such as `fatigue_safety` or `critical_speed_2`."""

    name: str  # the last part of an id
    unit: str  # in SI
    label: str  # in words
    better: Literal["more", "less", "neither"] = "neither"
    roles: frozenset[Role] = frozenset()
    shown_as: str = ""  # the display unit, if it is not the usual one for `unit`
    family: str = ""  # its row of the table, such as "critical_speed_{n}"; empty if the table has none
    number: int = 0  # of its mode
    order: float = 1.0  # of its excitation
    loading: Loading | None = None
    mode: str = ""  # "bending", "torsion" or "axial"
    whirl: str = (
        ""  # what its order meets: "forward" or "backward" whirl, "torsion", or a mode of the "train"
    )

    def is_a(self, *roles: Role) -> bool:
        """Return whether it has any of these roles."""
        return not self.roles.isdisjoint(roles)


@lru_cache(maxsize=10_000)
def quantity_named(name: str) -> Quantity:
    """Return the quantity of this name. One that is not declared, as a user may type it, has no `family`."""
    rows = _rows()
    if name in rows:
        return _quantity(name, rows[name], {})
    for family, pattern in _patterns().items():
        match = pattern.fullmatch(name)
        if match:
            return _quantity(name, rows[family], match.groupdict())
    return Quantity(name, "", name.replace("_", " "))


def declared_quantities() -> list[Quantity]:
    """List one quantity for each row of the table. Those of a family keep their placeholders."""
    return [_quantity(name, row, {}) for name, row in _rows().items()]


def _quantity(name: str, row: dict[str, Any], words: dict[str, Any]) -> Quantity:
    if "order" in words:
        words["order"] = words["order"].replace("p", ".")
    return Quantity(
        name,
        row["unit"],
        row["label"].format(**words) if words else row["label"],
        better=row["better"],
        roles=frozenset(filter(None, row["roles"].split(";"))),
        shown_as=row["shown_as"],
        family=row["name"],
        number=int(words.get("n", 0)),
        order=float(words.get("order", 1)),
        loading=words.get("loading"),
        mode=words.get("mode", ""),
        whirl=words.get("whirl", ""),
    )


@cache
def _rows() -> dict[str, dict[str, Any]]:
    return {row["name"]: row for row in table_rows(files("shaftwright.results") / "quantities.csv")}


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    groups = {key: f"(?P<{key}>{pattern})" for key, pattern in _PLACEHOLDERS.items()}
    return {name: re.compile(name.format(**groups)) for name in _rows() if "{" in name}
