"""A finished figure with its name, as it stands in the review page and as the Python API gives it."""

import base64
import os
from dataclasses import dataclass, field
from pathlib import Path

from shaftwright.report.figures.svg import Figure


@dataclass(frozen=True)
class Picture:
    """One figure of the review. In a notebook it shows itself.

    Attributes:
        name: Its key in the result of `draw_figures`, such as "main.campbell".
        svg: The figure as an SVG document.
    """

    name: str
    svg: str = field(repr=False)

    @classmethod
    def of(cls, name: str, figure: Figure) -> "Picture":
        return cls(name, str(figure.to_svg()))

    def save(self, output: str | os.PathLike[str]) -> Path:
        """Write the figure to the SVG file `output`, and return its path."""
        path = Path(output)
        path.write_text(self.svg, encoding="utf-8")
        return path

    def __str__(self) -> str:
        """Return the figure as a data URL, which is the form that the page's templates need."""
        return f"data:image/svg+xml;base64,{base64.b64encode(self.svg.encode()).decode()}"

    def _repr_svg_(self) -> str:
        return self.svg
