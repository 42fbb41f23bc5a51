"""Gather a blade's stations and foils, from the design file or from the files that it names."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from shaftwright.inputs.tables.polars import read_polar
from shaftwright.inputs.tables.tabular import DataTable, read_table
from shaftwright.models.base import units
from shaftwright.models.base.display import show
from shaftwright.models.base.errors import BadValue, InputError, InputIssue, KeyPath
from shaftwright.models.base.file_names import locate
from shaftwright.models.turbine.blade import Blade, Polar
from shaftwright.models.turbine.blade_spec import MOST_STATIONS, BladeSpec
from shaftwright.models.turbine.rotor_spec import RotorSpec

_PATH = ("rotor", "blade")
_COLUMNS = {
    "radius": ("r",),
    "r/R": ("relative radius",),
    "chord": ("c",),
    "twist": ("theta", "beta", "twist angle"),
    "polar": ("foil", "airfoil", "aerofoil"),
}
_LEAST_TIP_RADIUS = (
    0.8  # of the radius: a table that ends earlier is more likely in the wrong unit than short
)


@dataclass(frozen=True)
class _Station:
    radius: float
    chord: float
    twist: float
    polar: Path | None
    error_at: Callable[[str, str, str], InputError]  # from the key or column, the cause and the fix


def resolve_blade(rotor: RotorSpec, blade: BladeSpec, folder: Path) -> Blade:
    """Return the blade with its lengths as fractions of the stated radius, so that a
    sampled radius scales it.
    """
    radius = rotor.stated["radius"]
    stations = (
        _stations_in_design_file(blade, folder)
        if blade.table is None
        else _stations_in_csv(folder / blade.table, radius)
    )
    hub = stations[0].radius if rotor.hub_radius is None else rotor.stated["hub_radius"]
    _validate_stations(stations, hub, radius)
    return Blade(
        rotor.blades,
        hub / radius,
        tuple(min(each.radius / radius, 1.0) for each in stations),
        tuple(each.chord / radius for each in stations),
        tuple(each.twist for each in stations),
        tuple(_polar(each, blade, folder) for each in stations),
        blade.tip_loss,
        blade.hub_loss,
    )


def _input_error(path: KeyPath, key: str, cause: str, fix: str) -> InputError:
    return InputError(InputIssue((*path, key), cause, fix))


def _stations_in_design_file(blade: BladeSpec, folder: Path) -> list[_Station]:
    return [
        _Station(
            each.radius,
            each.chord,
            each.twist,
            folder / each.polar if each.polar else None,
            partial(_input_error, (*_PATH, "stations", str(number))),
        )
        for number, each in enumerate(blade.stations, start=1)
    ]


def _stations_in_csv(path: Path, radius: float) -> list[_Station]:
    table = _table(path)
    if "radius" not in table and "r/R" not in table:
        raise InputError(InputIssue((), 'has no column "radius" or "r/R".', "Add one of them.", str(path)))
    first = {"radius": units.LENGTH} if "radius" in table else {"r/R": None}
    columns = table.numbers({**first, "chord": units.LENGTH, "twist": units.ANGLE}, gaps=False)
    if "r/R" in columns:
        columns["r/R"] *= radius
    rows = zip(*(column.tolist() for column in columns.values()), _polar_paths(table), strict=True)
    return [
        _Station(at, chord, twist, polar, partial(table.error_at, row))
        for row, (at, chord, twist, polar) in enumerate(rows)
    ]


def tabled_polars(path: Path) -> list[Path]:
    """Return the files that the blade table at `path` names."""
    return [polar for polar in _polar_paths(_table(path)) if polar]


def _table(path: Path) -> DataTable:
    return read_table(path, _COLUMNS, ("chord", "twist"), MOST_STATIONS)


def _polar_paths(table: DataTable) -> list[Path | None]:
    folder = table.path.parent
    return [folder / locate(folder, name) if name else None for name in table.texts("polar")]


def _validate_stations(stations: list[_Station], hub: float, radius: float) -> None:
    if len(stations) < 2:
        raise stations[0].error_at(
            "radius", "a blade needs at least two stations.", "Give its root and its tip."
        )
    before = 0.0
    for each in stations:
        at = show(each.radius, "m")
        if each.radius <= before:
            fix = "List the stations from root to tip, each at its own radius above zero."
            raise each.error_at("radius", f"{at} is not further out than {show(before, 'm')}.", fix)
        if not hub * (1 - 1e-9) <= each.radius <= radius * (1 + 1e-9):
            cause = f"{at} is not between the hub, {show(hub, 'm')}, and the tip, {show(radius, 'm')}."
            raise each.error_at("radius", cause, "Measure it from the axis, and check the rotor's `radius`.")
        if not 0 <= each.chord <= radius or (each.chord == 0 and each is not stations[-1]):
            raise each.error_at(
                "chord", f"a chord of {show(each.chord, 'm')} is impossible on this rotor.", "Check its unit."
            )
        if abs(each.twist) > math.pi / 2:
            raise each.error_at("twist", "the twist exceeds 90 deg.", "Check its unit.")
        before = each.radius
    if before < _LEAST_TIP_RADIUS * radius:
        cause = f"the last station is at {show(before, 'm')}, far short of the tip at {show(radius, 'm')}."
        raise stations[-1].error_at("radius", cause, "Add stations, or check the rotor's `radius`.")


def _polar(station: _Station, blade: BladeSpec, folder: Path) -> Polar:
    path = station.polar or (folder / blade.polar if blade.polar else None)
    if path is None:
        raise station.error_at(
            "polar", "this station has no polar.", "Give `polar` for the station, or under [rotor.blade]."
        )
    try:
        return read_polar(path)
    except BadValue as error:
        fault = station.error_at if station.polar else partial(_input_error, _PATH)
        raise fault("polar", f'"{path}" {error.cause}', error.fix) from None
