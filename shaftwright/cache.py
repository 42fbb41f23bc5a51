"""The disk cache. A result is found by its input and by the code that made it.

An entry that is damaged or cannot be read counts as absent.
"""

import hashlib
import os
import pickle
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import distributions
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from platformdirs import user_cache_path

T = TypeVar("T")
_LARGEST = 2e9  # bytes in all. Beyond this, the least recently used entries are deleted.
_PACKAGES = ("geometry", "models", "report", "results", "verify")
_LIBRARIES = (
    *("shaftwright", "numpy", "scipy", "gmsh", "scikit-fem", "cadquery", "cadquery-ocp"),
    *("ezdxf", "matplotlib", "jinja2", "pillow", "plotly"),
)
_DIGEST = hashlib.sha256().digest_size


def cached(key: object, compute: Callable[[], T]) -> T:
    """Return the stored result for `key`, or else compute, store and return it.

    The `repr` of the key must contain everything that the result depends on.
    """
    found = load(key)
    if found is None:
        found = compute()
        store(key, found)
    return found


def load(key: object) -> Any:
    """Return the stored result for `key`, or None if there is none."""
    path = _path(key)
    try:
        content = path.read_bytes()
        if hashlib.sha256(memoryview(content)[_DIGEST:]).digest() != content[:_DIGEST]:
            return None
        with suppress(OSError):
            os.utime(path)
        return pickle.loads(memoryview(content)[_DIGEST:])
    except (OSError, pickle.UnpicklingError):
        return None


def store(key: object, result: object) -> None:
    """Store a result. The entry appears whole or not at all, so that several runs can share the folder."""
    path, content = _path(key), pickle.dumps(result, pickle.HIGHEST_PROTOCOL)
    with suppress(OSError):
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".writing-", dir=path.parent) as staging:
            with Path(staging, path.name).open("wb") as file:
                file.writelines((hashlib.sha256(content).digest(), content))
            Path(staging, path.name).replace(path)
        _prune(path.parent)


def array_key(array: np.ndarray) -> str:
    """Return a text that stands for the whole array in a key. Its own `repr` leaves most of it out."""
    return f"{array.dtype}{array.shape}{hashlib.sha256(array.tobytes()).hexdigest()}"


def _path(key: object) -> Path:
    folder = Path(os.environ.get("SHAFTWRIGHT_CACHE") or user_cache_path("shaftwright", appauthor=False))
    return folder / f"{hashlib.sha256(code_version() + repr(key).encode()).hexdigest()}.fea"


@cache
def code_version() -> bytes:
    """Return a checksum of the libraries and of the parts of this package that a stored result depends on."""
    versions = [[found.version for found in distributions(name=name)][:1] for name in _LIBRARIES]
    digest = hashlib.sha256(repr(versions).encode())
    for package in _PACKAGES:
        for folder, _, names in sorted(os.walk(Path(__file__).parent / package)):
            for name in sorted(names):
                if name.endswith((".py", ".csv", ".toml")):
                    digest.update(Path(folder, name).read_bytes())
    return digest.digest()


def _prune(folder: Path) -> None:
    entries = sorted(((path.stat(), path) for path in folder.glob("*.fea")), key=lambda e: -e[0].st_mtime)
    total = 0
    for status, path in entries:
        total += status.st_size
        if total > _LARGEST:
            path.unlink(missing_ok=True)
