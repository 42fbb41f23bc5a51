"""The three kinds of load that a cross-section of a shaft carries."""

from typing import Literal

Loading = Literal["tension", "bending", "torsion"]

LOADINGS: tuple[Loading, ...] = ("tension", "bending", "torsion")
