"""Compare the inputs of two design files as quantities, so that 40 mm equals 4 cm."""

import json
import math
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from pydantic import BaseModel

from shaftwright.models.base.errors import BadValue, InputError, KeyPath
from shaftwright.models.base.units import read_in_unit
from shaftwright.models.design.spec import Spec
from shaftwright.results.audit.differences import Change

_ABSENT = object()


def changed_inputs(old_text: str, new_text: str, units: Mapping[str, str]) -> list[Change]:
    """List the inputs that differ.

    `units` gives the SI unit of each id, for overrides and claims. Raises `ValueError` for bad TOML.
    """
    (old, old_meaning), (new, new_meaning) = _read(old_text, units), _read(new_text, units)
    changes = []
    for path in {**new, **old}:
        before, after = old.get(path, _ABSENT), new.get(path, _ABSENT)
        meanings = old_meaning.get(path, before), new_meaning.get(path, after)
        if not (_same(before, after) or _same(*meanings)):
            changes.append(Change(".".join(path), _as_written(before), _as_written(after)))
    return changes


def _read(text: str, units: Mapping[str, str]) -> tuple[dict[KeyPath, Any], dict[KeyPath, Any]]:
    """Return each key as it is written, and its meaning in SI units.

    The meanings include the fixed defaults.
    """
    data = tomllib.loads(text)
    written, meanings = dict(_leaves(data)), {}
    # A saved file may be one that this version refuses. Its keys are then compared as text.
    with suppress(ValueError, InputError):
        meanings = dict(_leaves(Spec.model_validate(data)))
    for path, value in written.items():
        if path[0] in ("overrides", "claims") and path[-1] != "note" and len(path) > 1 and path[1] in units:
            with suppress(BadValue):
                meanings[path] = read_in_unit(value, units[path[1]])
    return written, meanings


def _leaves(node: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    """Yield each value with its path.

    A list of named tables, such as the steps, gives its order as one value and each item by its name.
    """
    if isinstance(node, list | tuple) and node and all(isinstance(item, dict | BaseModel) for item in node):
        named = {str(dict(item).get("name", n)): dict(item) for n, item in enumerate(node, start=1)}
        yield path, list(named)
        node = {name: {k: v for k, v in item.items() if k != "name"} for name, item in named.items()}
    if isinstance(node, dict | BaseModel):
        for key, value in dict(node).items():
            yield from _leaves(value, (*path, key))
    else:
        yield path, node


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(_same, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-12)
    return bool(one == other)


def _as_written(value: Any) -> str | None:
    if value is _ABSENT:
        return None
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)
