"""How each kind of feature appears on the drawing of its shaft."""

from abc import ABC, abstractmethod
from typing import Generic, Literal, TypeVar

import numpy as np

from shaftwright.geometry.drawing.block import Block, Stroke
from shaftwright.geometry.drawing.closeups import (
    CrossSection,
    arc_points,
    detail,
    millimetres,
    surface_on_paper,
)
from shaftwright.geometry.drawing.contour import on_paper
from shaftwright.geometry.drawing.crowding import Span
from shaftwright.models.base.samples import nominal
from shaftwright.models.features.feature import Notch, NotchSource
from shaftwright.models.features.groove import Groove
from shaftwright.models.features.hole import Hole
from shaftwright.models.features.keyseat import Keyseat
from shaftwright.models.features.press_fit import PressFit
from shaftwright.models.features.shoulder import Shoulder
from shaftwright.models.features.thread import Thread
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.profile import plain_spans
from shaftwright.models.shaft.shaft import Shaft

Drawn = TypeVar("Drawn", bound=NotchSource)


class FeatureDrawing(ABC, Generic[Drawn]):
    """The main view is seen from +y, so that the cuts face the reader."""

    def __init__(self, shaft: Shaft, feature: Drawn, notch: Notch) -> None:
        self.shaft, self.feature, self.notch = shaft, feature, notch

    @property
    @abstractmethod
    def close_up_kind(self) -> Literal["section", "detail", "none"]:
        """Whether the drawing shows it in a cross-section, in an enlarged detail, or in neither."""

    @abstractmethod
    def draw(self, block: Block) -> None:
        """Draw what the main view shows of it, apart from the outer contour."""

    @abstractmethod
    def dimensions(self, block: Block) -> list[Span]:
        """Return the lengths that place it, measured from the left end of its step."""

    def close_up(self, letter: str) -> Block:
        """Return its section or detail, under this letter."""
        return detail(self.shaft, self.notch, letter, is_toleranced=False)

    def diameter_pattern(self) -> str:
        """Return the text of its step's diameter, with <> for the number, if it changes that text."""
        return ""

    def notes(self) -> list[str]:
        """Return the sentences that it adds to the notes of the drawing."""
        return []

    def _step_start(self, block: Block) -> complex:
        return surface_on_paper(block, self.shaft, self.notch.step.start).conjugate()


class ShoulderDrawing(FeatureDrawing[Shoulder]):
    @property
    def close_up_kind(self) -> Literal["detail", "none"]:
        return "detail" if self.notch.relief else "none"

    def draw(self, block: Block) -> None:
        """The outer contour shows it."""

    def dimensions(self, block: Block) -> list[Span]:
        return []


class GrooveDrawing(FeatureDrawing[Groove]):
    close_up_kind = "detail"

    def draw(self, block: Block) -> None:
        """The outer contour shows it."""

    def dimensions(self, block: Block) -> list[Span]:
        left_wall = surface_on_paper(block, self.shaft, self.feature.span[0]).conjugate()
        return [(self._step_start(block), left_wall, "<>")]

    def close_up(self, letter: str) -> Block:
        return detail(self.shaft, self.notch, letter, is_toleranced=self.feature.ring)


class KeyseatDrawing(FeatureDrawing[Keyseat]):
    close_up_kind = "section"

    def draw(self, block: Block) -> None:
        keyseat = self.feature
        half = 0.5j * on_paper(block, keyseat.width)
        is_end_milled = keyseat.form == "end-milled"
        start, end = (on_paper(block, x) for x in (keyseat.straight_span if is_end_milled else keyseat.span))
        for side, x in ((-1, start), (1, end)):
            block.line((start + side * half, end + side * half))
            centre = complex(x) if is_end_milled and keyseat.open_end != side else None
            block.strokes.append(Stroke((x - side * half, x + side * half), "outline", centre))

    def dimensions(self, block: Block) -> list[Span]:
        start, end = (complex(on_paper(block, x)) for x in self.feature.span)
        if self.feature.open_end:
            return [(start, end, "<>")]
        return [(start, end, "<>"), (self._step_start(block), start, "<>")]

    def close_up(self, letter: str) -> Block:
        keyseat, view = self.feature, CrossSection(self.notch)
        block, radius, half = view.block, view.radius, view.half_width
        opening = np.arcsin(half / radius)
        corner = on_paper(block, keyseat.floor_radius)
        floor = 1j * (radius - on_paper(block, keyseat.depth))
        centre = complex(half - corner, floor.imag + corner)
        outer = arc_points(radius, np.pi / 2 + opening, 2.5 * np.pi - opening)
        outer += arc_points(corner, 0, -np.pi / 2, centre)
        outer += arc_points(corner, -np.pi / 2, -np.pi, -centre.conjugate())
        view.hatch([outer, arc_points(view.bore, 0, 2 * np.pi)] if view.bore else [outer])

        is_metric = keyseat.standard == "din6885"
        view.dimension_width("<> P9" if is_metric else "<>")
        depth_text = f"<> {self._depth_tolerance()}/0" if is_metric else "<>"
        block.height(floor + half, 1j * radius, radius + 12, depth_text)
        radius_text = (
            f"R{millimetres(keyseat.floor_radius)} min" if nominal(keyseat.floor_radius) else "sharp"
        )
        block.callout(radius_text, floor - half, complex(-radius * 0.9 - 3, radius * 0.9 + 2))
        return view.titled(letter)

    def notes(self) -> list[str]:
        if self.feature.form != "sled-runner":
            return []
        return [
            f"Keyseat {self.feature.name} runs out with a cutter of "
            f"R{millimetres(self.feature.cutter_radius)}."
        ]

    def _depth_tolerance(self) -> str:
        """DIN 6885 allows more for a higher key."""
        height = nominal(self.feature.key_height)
        if height < 0.0065:
            return "+0.1"
        return "+0.2" if height < 0.019 else "+0.3"


class HoleDrawing(FeatureDrawing[Hole]):
    close_up_kind = "section"

    def draw(self, block: Block) -> None:
        block.circle(complex(on_paper(block, self.feature.at)), on_paper(block, self.feature.width) / 2)

    def dimensions(self, block: Block) -> list[Span]:
        return [(self._step_start(block), complex(on_paper(block, self.feature.at)), "<>")]

    def close_up(self, letter: str) -> Block:
        view = CrossSection(self.notch)

        def flank(radius: float) -> list[complex]:
            if radius <= view.half_width:
                return []
            angle = np.arccos(view.half_width / radius)
            return arc_points(radius, -angle, angle)

        right = flank(view.radius) + flank(view.bore)[::-1]
        view.hatch([right, [-point for point in right]])
        view.block.circle(0j, view.radius)
        view.dimension_width("Ø<> through")
        return view.titled(letter)


class ThreadDrawing(FeatureDrawing[Thread]):
    close_up_kind = "none"

    def draw(self, block: Block) -> None:
        root = on_paper(block, self.notch.diameter / 2)
        span = plain_spans(self.shaft)[self.notch.step.name]
        for side in (1, -1):
            block.line((on_paper(block, x) + 1j * side * root for x in span), "thin")

    def dimensions(self, block: Block) -> list[Span]:
        return []

    def diameter_pattern(self) -> str:
        return f"M<>×{millimetres(self.feature.pitch)}-6g"

    def notes(self) -> list[str]:
        return [f"Thread {self.feature.name} is {'rolled' if self.feature.rolled else 'cut'}, right-hand."]


class PressFitDrawing(FeatureDrawing[PressFit]):
    close_up_kind = "none"

    def draw(self, block: Block) -> None:
        """The tolerance class of its step shows it."""

    def dimensions(self, block: Block) -> list[Span]:
        return []

    def notes(self) -> list[str]:
        return ["The grip of a press fit is not calculated: confirm its class."]


# There is no default: a kind of feature that is missing here raises `KeyError`.
DRAWINGS: dict[type[NotchSource], type[FeatureDrawing]] = {
    Shoulder: ShoulderDrawing,
    Keyseat: KeyseatDrawing,
    Groove: GrooveDrawing,
    Hole: HoleDrawing,
    Thread: ThreadDrawing,
    PressFit: PressFitDrawing,
}


def feature_drawings(shaft: Shaft) -> list[FeatureDrawing]:
    """Return the drawing of each shoulder and feature, from left to right."""
    return [DRAWINGS[type(notch.feature)](shaft, notch.feature, notch) for notch in shaft_notches(shaft)]
