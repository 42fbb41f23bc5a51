"""Size rotating shafts by hand methods, export STEP, and check each number against FEA.

The names here are the public API; see docs/reference/python.md. Everything else may change.
They are imported on first use, so that the command line and the worker processes start quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shaftwright.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        api = import_module("shaftwright.api")
        if name != "__all__" and name not in api.__all__:
            raise AttributeError(f"module 'shaftwright' has no attribute {name!r}")
        return getattr(api, name)

    def __dir__() -> list[str]:
        return list(import_module("shaftwright.api").__all__)
