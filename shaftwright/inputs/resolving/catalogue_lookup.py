"""Match a bearing of the design file with its catalogue."""

from shaftwright.inputs.tables.bearing_catalogue import BUNDLED, Catalogue, read_catalogue, type_named_by
from shaftwright.models.base.errors import InputError, InputIssue, KeyPath, suggest
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.bearings.bearing import CatalogueEntry
from shaftwright.models.bearings.family import BearingType
from shaftwright.models.bearings.spec import BearingSpec
from shaftwright.models.design.spec import Spec


def needs_selection(part: BearingSpec) -> bool:
    return part.is_rolling and part.designation in (None, "auto") and not _is_rated(part)


def candidates(spec: Spec, part: BearingSpec, seat: float) -> list[CatalogueEntry]:
    """Return the bearings of its type that fit a seat of this diameter, lightest first."""
    return catalogue_of(spec, part).fitting(part.type or "deep-groove", seat)


def seat_diameters(spec: Spec, path: KeyPath, part: BearingSpec) -> tuple[float, ...] | None:
    """Return the seat diameters that the catalogue allows, in rising order, or None if any will do."""
    if needs_selection(part):
        kind = part.type or "deep-groove"
        return tuple(sorted({entry.bore for entry in catalogue_of(spec, part).entries if entry.type == kind}))
    entry = named_entry(spec, path, part, part.designation)
    return (entry.bore,) if entry else None


def catalogue_of(spec: Spec, part: BearingSpec) -> Catalogue:
    return read_catalogue(BUNDLED if part.catalogue is None else spec.folder / part.catalogue, part.type)


def least_limiting_speed(kind: BearingType, seat: float) -> float | None:
    """Return the lowest limiting speed of the bundled bearings of this type, at the next
    bore up from `seat`.
    """
    entries = read_catalogue(BUNDLED, None).entries
    large = [e for e in entries if e.type == kind and e.bore > seat - SAME_PLACE and e.speed_limit]
    least = min(large, key=lambda entry: (entry.bore, entry.speed_limit), default=None)
    return least.speed_limit if least else None


def named_entry(
    spec: Spec, path: KeyPath, part: BearingSpec, designation: str | None
) -> CatalogueEntry | None:
    """Return the catalogue row that a designation names.

    A designation that no catalogue has is only a label, for a bearing that brings its own ratings.
    """
    place = (*path, "designation")
    if designation == "auto" and not needs_selection(part):
        cause = "only a rolling bearing without ratings of its own can be selected."
        raise InputError(InputIssue(place, cause, 'Remove either "auto", or the ratings or the plain type.'))
    if designation in (None, "auto") or not part.is_rolling:
        return None
    catalogue = catalogue_of(spec, part)
    entry = catalogue.find(designation)
    if entry is None and not _is_rated(part):
        near = suggest(designation, (each.designation for each in catalogue.entries), "bearings in it")
        fix = f"{near} Or give its `dynamic_rating` and `static_rating`, or a `catalogue` that has it."
        raise InputError(InputIssue(place, f'"{designation}" is not in {catalogue.name}.', fix))
    if entry and part.type not in (None, entry.type):
        cause = f'{entry.designation} is of the type "{entry.type}", not "{part.type}".'
        raise InputError(InputIssue((*path, "type"), cause, "Remove `type`, or name another bearing."))
    return entry


def bearing_type(path: KeyPath, part: BearingSpec, entry: CatalogueEntry | None) -> BearingType:
    if entry:
        return entry.type
    if part.type or part.designation in (None, "auto"):
        return part.type or "deep-groove"
    kind = type_named_by(part.designation)
    if kind:
        return kind
    raise InputError(
        InputIssue(path, f'"{part.designation}" does not identify the type of bearing.', "Give its `type`.")
    )


def _is_rated(part: BearingSpec) -> bool:
    return part.dynamic_rating is not None or part.static_rating is not None
