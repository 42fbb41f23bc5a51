"""Draw the sketches of the manual into docs/images. Run it with `make docs`.

Positions are in points, with y downwards.
"""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from shaftwright.report.figures.style import (
    BLUE,
    DASH_DOT,
    DASHED,
    INK,
    ORANGE,
    SOFT,
    STEEL,
    Fill,
    LineStyle,
    TextStyle,
)
from shaftwright.report.figures.svg import Box, Figure

FOLDER = Path(__file__).parents[1] / "docs" / "images"
METAL, CUT = Fill(STEEL, LineStyle(INK, 1)), Fill("white", LineStyle(INK, 1))
THIN, CENTRE = LineStyle(SOFT, 0.5), LineStyle(SOFT, 0.5, DASH_DOT)
Point = tuple[float, float]


class Sketch:
    """A part of a figure, with its own origin."""

    def __init__(self, figure: Figure, origin: Point = (0, 0)) -> None:
        self.figure, self.origin = figure, np.array(origin)

    def shape(self, points: Sequence[Point], style: Fill = METAL) -> None:
        self.figure.polygon(self.origin + points, style)

    def line(self, points: Sequence[Point], style: LineStyle = THIN) -> None:
        self.figure.line(self.origin + points, style)

    def text(self, text: str, at: Point, colour: str = BLUE, bold: bool = False) -> None:
        x, y = self.origin + at
        self.figure.text(text, x, y, TextStyle(9.5, colour, "middle", bold))

    def arrow(self, points: Sequence[Point], colour: str = BLUE, width: float = 0.7) -> None:
        self.line(points, LineStyle(colour, width))
        tip, before = complex(*points[-1]), complex(*points[-2])
        head = tip + (before - tip) / abs(before - tip) * np.array([0, 5 + 1.6j, 5 - 1.6j]) * (
            0.6 + width / 2
        )
        self.figure.polygon(self.origin + np.column_stack([head.real, head.imag]), Fill(colour), layer=3)

    def dimension(self, start: Point, end: Point, text: str, text_at: Point) -> None:
        self.arrow([start, end])
        self.arrow([end, start])
        self.text(text, text_at)

    def leader(self, text: str, text_at: Point, tip: Point) -> None:
        self.arrow([(text_at[0], text_at[1] + 7), tip])
        self.text(text, text_at)

    def half_shaft(self, contour: Sequence[Point]) -> None:
        """Draw the metal between this contour and the axis, which lies at y = 110."""
        self.shape([(contour[0][0], 110), *contour, (contour[-1][0], 110)])
        self.line([(contour[0][0] - 6, 110), (contour[-1][0] + 6, 110)], CENTRE)


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Return points on an arc. Angles are in degrees, anticlockwise as the reader sees them."""
    angles = np.radians(np.linspace(start, end, 2 + int(abs(end - start) / 4)))
    return [(centre[0] + radius * np.cos(angle), centre[1] - radius * np.sin(angle)) for angle in angles]


def axes() -> Figure:
    sketch = Sketch(Figure(600, 190))
    for left, right, radius, name in ((60, 150, 14, "hub"), (150, 290, 22, "body"), (290, 370, 16, "seat")):
        sketch.shape(Box(left, 90 - radius, right - left, 2 * radius).corners)
        sketch.text(name, ((left + right) / 2, 98), SOFT)
    sketch.arrow([(60, 90), (405, 90)], INK, 1)
    sketch.arrow([(60, 90), (60, 25)], INK, 1)
    sketch.arrow([(60, 90), (28, 122)], INK, 1)
    for name, place in (("x", (412, 90)), ("y", (60, 16)), ("z", (22, 128))):
        sketch.text(name, place, INK, bold=True)
    sketch.leader("shoulder hub/body", (140, 40), (149, 74))
    sketch.shape([(330, 106), (322, 122), (338, 122)], Fill(BLUE))
    sketch.text('on = "seat"', (330, 133))
    sketch.arrow([(250, 68), (250, 28)], ORANGE, 1.4)
    sketch.text("positive fy", (250, 18), ORANGE)
    for x in (60, 250):
        sketch.line([(x, 90), (x, 165)])
    sketch.dimension((60, 158), (250, 158), "at", (155, 150))

    for tip, text, place in (
        ((565, 100), "fx, torque, speed", (548, 114)),
        ((490, 35), "fy, my", (490, 25)),
        ((455, 135), "fz, mz", (452, 146)),
    ):
        sketch.arrow([(490, 100), tip], ORANGE, 1.4)
        sketch.text(text, place, ORANGE)
    sketch.text("Moments follow the right-hand rule.", (505, 172), SOFT)
    return sketch.figure


def fillet(sketch: Sketch) -> None:
    sketch.half_shaft([(10, 78), (16, 72), *arc((78, 60), 12, -90, 0), (90, 45), (150, 45)])
    sketch.leader("fillet", (68, 36), (86, 68))
    sketch.leader("chamfer", (26, 44), (13, 74))
    sketch.line([(90, 110), (90, 126)])
    sketch.line([(150, 110), (150, 126)])
    sketch.dimension((90, 121), (150, 121), "length", (120, 130))


def relief(sketch: Sketch) -> None:
    sketch.half_shaft([(10, 72), (45, 72), (85, 84), *arc((98, 72), 12, -90, 0), (110, 40), (150, 40)])
    sketch.line([(45, 72), (104, 72)])
    sketch.dimension((90, 72), (90, 84), "depth t", (84, 94))
    sketch.leader("radius r", (80, 40), (107, 80))
    sketch.text('relief = "E r x t"', (80, 124))


def taper(sketch: Sketch) -> None:
    sketch.shape([(10, 40), (150, 56), (150, 104), (10, 120)])
    sketch.line([(4, 80), (156, 80)], CENTRE)
    sketch.dimension((16, 41), (16, 119), "diameter", (42, 64))
    sketch.dimension((144, 55), (144, 105), "end_diameter", (108, 92))


def keyseat(sketch: Sketch) -> None:
    sketch.half_shaft(
        [(10, 60), (35, 60), *arc((40, 77), 5, 180, 270), *arc((120, 77), 5, -90, 0), (125, 60), (150, 60)]
    )
    for x in (35, 125):
        sketch.line([(x, 60), (x, 40)])
    sketch.dimension((35, 45), (125, 45), "length", (80, 37))
    sketch.line([(90, 60), (125, 60)])
    sketch.dimension((110, 60), (110, 82), "depth", (94, 71))
    sketch.arrow([(50, 93), (37, 81)])
    sketch.text("floor_radius", (72, 99))


def keyseat_from_above(sketch: Sketch) -> None:
    sketch.shape(Box(10, 40, 140, 70).corners)
    sketch.shape([*arc((47, 75), 12, 90, 270), *arc((113, 75), 12, -90, 90)], CUT)
    sketch.dimension((100, 63), (100, 87), "width", (83, 75))
    for x in (35, 125):
        sketch.line([(x, 75), (x, 126)])
    sketch.dimension((35, 121), (125, 121), "length", (80, 130))


def sled_runner(sketch: Sketch) -> None:
    sketch.half_shaft([(10, 70), *arc((60, 43), 42, 220, 270), *arc((100, 43), 42, 270, 320), (150, 70)])
    sketch.arrow([(100, 43), (119, 80)])
    sketch.text("cutter_radius", (100, 36))
    for x in (28, 132):
        sketch.line([(x, 70), (x, 126)])
    sketch.dimension((28, 121), (132, 121), "length", (80, 130))


def groove(sketch: Sketch) -> None:
    sketch.half_shaft(
        [(10, 60), (60, 60), *arc((67, 77), 7, 180, 270), *arc((103, 77), 7, -90, 0), (110, 60), (150, 60)]
    )
    for x in (60, 110):
        sketch.line([(x, 60), (x, 40)])
    sketch.dimension((60, 45), (110, 45), "width", (85, 37))
    sketch.line([(105, 84), (124, 84)])
    sketch.dimension((119, 60), (119, 84), "depth", (135, 72))
    sketch.arrow([(48, 93), (62, 82)])
    sketch.text("radius", (42, 99))


def hole_and_thread(sketch: Sketch) -> None:
    teeth = [(10 + 7 * n, 78 if n % 2 == 0 else 68) for n in range(9)]
    sketch.half_shaft([*teeth, (74, 78), (74, 58), (150, 58)])
    sketch.shape(Box(102, 58, 22, 52).corners, CUT)
    for x, top in ((31, 68), (45, 68), (102, 58), (124, 58)):
        sketch.line([(x, top), (x, 42)])
    sketch.dimension((31, 47), (45, 47), "pitch", (38, 35))
    sketch.dimension((102, 47), (124, 47), "diameter", (113, 35))


def press_fit(sketch: Sketch) -> None:
    sketch.half_shaft([(10, 78), (150, 78)])
    sketch.shape(Box(45, 52, 70, 26).corners, Fill("white", LineStyle(INK, 1), hatching="lines"))
    for x in (45, 115):
        sketch.line([(x, 52), (x, 38)])
    sketch.dimension((45, 43), (115, 43), "length", (80, 35))


def features() -> Figure:
    panels: dict[str, Callable[[Sketch], None]] = {
        "Shoulder": fillet,
        "Relief groove, form E": relief,
        "Taper": taper,
        "Keyseat, from the side": keyseat,
        "Keyseat, from +y": keyseat_from_above,
        "Sled-runner keyseat": sled_runner,
        "Groove": groove,
        "Thread and cross hole": hole_and_thread,
        "Press fit": press_fit,
    }
    figure = Figure(540, 440)
    for index, (title, draw) in enumerate(panels.items()):
        sketch = Sketch(figure, (10 + 180 * (index % 3), 148 * (index // 3)))
        sketch.text(title, (80, 16), INK, bold=True)
        draw(sketch)
    return figure


def direction() -> Figure:
    sketch = Sketch(Figure(330, 190))
    driver, driven = (90, 125), (169, 70)
    sketch.shape(arc(driver, 38, 0, 360))
    sketch.shape(arc(driven, 58, 0, 360), Fill("#e9dfcf", LineStyle(INK, 1)))
    sketch.line([driver, driven], LineStyle(SOFT, 0.7, DASHED))
    sketch.arrow([driver, (90, 30)], INK, 1)
    sketch.arrow([driver, (215, 125)], INK, 1)
    sketch.text("y", (90, 21), INK, bold=True)
    sketch.text("z", (223, 125), INK, bold=True)
    sketch.arrow(arc(driver, 62, 90, 35), BLUE, 1)
    sketch.text("direction", (66, 62))
    sketch.text("driver", (90, 140), INK)
    sketch.text("driven", (185, 60), INK)
    sketch.text("Seen from the driver's left end, along +x.", (165, 180), SOFT)
    return sketch.figure


if __name__ == "__main__":
    for drawing in (axes, features, direction):
        (FOLDER / f"{drawing.__name__}.svg").write_text(drawing().to_svg() + "\n", "utf-8")
