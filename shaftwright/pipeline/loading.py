"""A design as an object: read from a file, or built in code."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from shaftwright.inputs.loader import load_spec
from shaftwright.inputs.resolving.files import paths_from
from shaftwright.inputs.source import Source
from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.report.files import write_file

FilePath = str | os.PathLike[str]
Changes = Mapping[str, object]
_IN_CODE = "<design>"


class DesignFile:
    """A design whose keys, units and names are valid. It is immutable, and may be given in place of a path.

    Get one from `load_design` or `build_design`.
    """

    def __init__(self, source: Source) -> None:
        self._source, self._spec = source, load_spec(source)

    @property
    def text(self) -> str:
        """The design as TOML, with the comments that it was read with."""
        return self._source.text

    @property
    def data(self) -> dict[str, Any]:
        """A copy of its tables and keys, as `build_design` takes them."""
        return self._source.parse()

    def changed(self, changes: Changes) -> "DesignFile":
        """Return a copy with inputs set by their path, as in `{"shafts.main.speed": "600 rpm"}`."""
        return DesignFile(source_of(self, changes))

    def save(self, output: FilePath, *, overwrite: bool = False) -> Path:
        """Write the design to the file `output`.

        Paths in it are changed so that they lead to the same files.
        """
        moved = self._source.with_values(paths_from(self._spec, Path(output).parent))
        return write_file(output, moved.text.encode(), overwrite)

    def __repr__(self) -> str:
        return f"<DesignFile {self._source.path.name}>"


DesignLike = FilePath | DesignFile


def load_design(path: FilePath) -> DesignFile:
    """Read a design file.

    Args:
        path: The TOML file.

    Raises:
        InputError: The file cannot be read, or a key, unit or name in it is not valid.
    """
    return DesignFile(source_of(path))


def build_design(data: Mapping[str, Any], *, folder: FilePath = ".") -> DesignFile:
    """Build a design from the tables and keys that a design file would hold.

    Args:
        data: Nested dictionaries. A quantity is text such as "40 mm", or a pint quantity. None leaves a key
            out.
        folder: The folder in which the files lie that the design names.

    Raises:
        InputError: A key, unit or name is not valid.
    """
    import tomlkit  # only here, so that a plain `check` does not wait for it

    if not isinstance(data, Mapping):
        raise _input_error(f"a {type(data).__name__} is not a dict.", "To read a file, use `load_design`.")
    return DesignFile(Source(Path(folder, _IN_CODE), tomlkit.dumps(as_plain_data(data))))


def source_of(design: DesignLike | Source, changes: Changes | None = None) -> Source:
    if changes:
        return source_of(design).changed({path: as_plain_data(value) for path, value in changes.items()})
    if isinstance(design, DesignFile):
        return design._source
    if isinstance(design, Source):
        return design
    if not isinstance(design, str | os.PathLike):
        fix = "Give a path, or what `load_design` or `build_design` returns."
        raise _input_error(f"a {type(design).__name__} is not a design.", fix)
    return Source.read(Path(design))


def as_plain_data(item: Any) -> Any:
    """Convert Python objects to what a design file can hold.

    None leaves a key out. NumPy's numbers, paths and pint's quantities are taken for what they stand for.
    """
    if isinstance(item, Mapping):
        return {str(key): as_plain_data(each) for key, each in item.items() if each is not None}
    if isinstance(item, list | tuple):
        return [as_plain_data(each) for each in item]
    if isinstance(item, os.PathLike):
        return os.fspath(item)
    if hasattr(item, "magnitude") and hasattr(item, "units"):
        return _quantity_as_text(item)
    if hasattr(item, "tolist"):
        return as_plain_data(item.tolist())
    if not isinstance(item, str | int | float):
        fix = (
            "Use dicts, lists, text, numbers and booleans. "
            'A quantity is text such as "40 mm", or a pint quantity.'
        )
        raise _input_error(f"a design file cannot hold {item!r:.60}.", fix)
    return item


def _quantity_as_text(quantity: Any) -> Any:
    """Write a pint quantity as a user would type it. One that holds an array gives a list."""
    magnitude = as_plain_data(quantity.magnitude)
    if isinstance(magnitude, list):
        return [_quantity_as_text(each) for each in quantity]
    unit = f"{quantity.units:~C}".replace("turn", "rev")  # pint calls a revolution a turn.
    return f"{magnitude!r} {unit}" if unit else magnitude


def patterns(given: str | Iterable[str]) -> tuple[str, ...]:
    """Return the patterns as a tuple. A single pattern need not stand in a list."""
    return (given,) if isinstance(given, str) else tuple(given)


def _input_error(cause: str, fix: str) -> InputError:
    return InputError(InputIssue((), cause, fix, _IN_CODE))
