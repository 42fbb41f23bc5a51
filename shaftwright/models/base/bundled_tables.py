"""The bundled tables in `data/`. Each file names its source."""

import csv
import tomllib
from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any


def data_file(name: str) -> Traversable:
    """Return a file of the folder `models/data`."""
    return files("shaftwright.models") / "data" / name


def data_text(name: str) -> str:
    """Return the text of a bundled file."""
    return data_file(name).read_text("utf-8")


def data_rows(name: str) -> list[dict[str, str]]:
    """Return the rows of a CSV file of the folder `models/data`."""
    return table_rows(data_file(name))


def table_rows(file: Traversable) -> list[dict[str, Any]]:
    """Return the rows of a bundled CSV file, whose `#` lines are comments."""
    lines = file.read_text("utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


@cache
def series(name: str) -> tuple[float, ...]:
    """Return a rising list of standard sizes, in m."""
    return tuple(size / 1000 for size in tomllib.loads(data_text("series.toml"))[name])
