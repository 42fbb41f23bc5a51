"""The other files that a design reads."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from shaftwright.inputs.resolving.blade import tabled_polars
from shaftwright.models.base.errors import KeyPath
from shaftwright.models.design.spec import Spec


def input_files(spec: Spec) -> list[Path]:
    """List the files that the design names, and the files that those name in turn."""
    paths = [spec.folder / name for _, name in _named(spec)]
    if spec.rotor and spec.rotor.blade and spec.rotor.blade.table:
        paths += tabled_polars(spec.folder / spec.rotor.blade.table)
    return list(dict.fromkeys(paths))


def paths_from(spec: Spec, folder: Path) -> dict[KeyPath, str]:
    """Return the keys that must change for a copy of the design in `folder` to find the same files."""
    changes = {}
    for key, name in _named(spec):
        path, start = spec.folder / name, folder.resolve()
        if start != spec.folder.resolve() and not Path(name).is_absolute():
            path = path.parent.resolve() / path.name
            with suppress(ValueError):  # it is on another drive
                path = Path(os.path.relpath(path, start))
            changes[key] = path.as_posix()
    return changes


def _named(spec: Spec) -> Iterator[tuple[KeyPath, str]]:
    keys: dict[KeyPath, str | None] = {
        ("shafts", title, "bearings", name, "catalogue"): bearing.catalogue
        for title, shaft in spec.shafts.items()
        for name, bearing in shaft.bearings.items()
    }
    if spec.spectrum:
        keys["spectrum", "series"] = spec.spectrum.series
    if spec.reliability.river:
        keys["reliability", "river", "discharges"] = spec.reliability.river.discharges
    if spec.rotor and spec.rotor.blade:
        blade = spec.rotor.blade
        keys |= {("rotor", "blade", "table"): blade.table, ("rotor", "blade", "polar"): blade.polar}
        for number, station in enumerate(blade.stations, start=1):
            keys["rotor", "blade", "stations", str(number), "polar"] = station.polar
    return ((key, name) for key, name in keys.items() if name is not None)
