"""The SVG writer, its axes and the rasteriser, against plain geometry."""

import base64
import io
import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from shaftwright.models.base.display import display_units
from shaftwright.report.figures import raster
from shaftwright.report.figures.axis import Axis, limits, linear_axis, log_axis
from shaftwright.report.figures.plot import Plot
from shaftwright.report.figures.rotor import unbalance_response
from shaftwright.report.figures.style import LineStyle, TextStyle
from shaftwright.report.figures.surface import StressView, close_up
from shaftwright.report.figures.svg import Box, Figure
from shaftwright.report.page import to_html
from shaftwright.report.sections.machine import assembly
from shaftwright.results.assembly import PartSurface
from shaftwright.results.rotordynamics import UnbalanceResponse


def elements(figure, tag):
    return ElementTree.fromstring(figure.to_svg()).findall(f"{{*}}{tag}")


def runs(path):
    """Return the points of each unbroken part of a path."""
    return [np.array(run.split(), float).reshape(-1, 2).tolist() for run in path.get("d").split("M")[1:]]


@pytest.mark.parametrize(
    ("low", "high", "labels"),
    [
        (0, 660, ["0", "200", "400", "600"]),
        (0, 1.06, ["0.00", "0.25", "0.50", "0.75", "1.00"]),
        (-0.3, 0.1, ["−0.3", "−0.2", "−0.1", "0.0", "0.1"]),
    ],
)
def test_ticks_are_round_numbers_that_read_as_their_values(low, high, labels):
    ticks = linear_axis(low, high).ticks
    assert list(ticks.values()) == labels
    assert list(ticks) == pytest.approx([float(label.replace("−", "-")) for label in labels])


@pytest.mark.parametrize("values", [[0.0], [7.0, 7.0], [np.nan], [1e-12, 3e-12], [-4e13, np.inf]])
def test_any_values_get_an_axis_with_two_different_labels(values):
    assert len(set(linear_axis(*limits(values), intervals=2).ticks.values())) >= 2


@pytest.mark.parametrize(("low", "high"), [(3, 8), (0.3, 6), (1e-9, 1e9)])
def test_a_logarithmic_axis_has_a_readable_number_of_ticks(low, high):
    ticks = log_axis(low, high).ticks
    assert 2 <= len(ticks) <= 8
    assert all(low <= tick <= high for tick in ticks)


def test_a_line_lies_where_its_axes_say_and_breaks_at_a_missing_value():
    figure = Figure(200, 200)
    plot = Plot(figure, Box(10, 20, 100, 80), Axis(0, 4), log_axis(1, 100))
    plot.line([0, 1, 2, 3, 4], [1, 10, np.nan, 10, 100], LineStyle("black"))
    assert runs(elements(figure, "path")[0]) == [[[10, 100], [35, 60]], [[85, 60], [110, 20]]]


def test_a_long_line_keeps_its_jumps_and_spikes():
    x = np.r_[0:31, 30, 30, 30:61]
    y = np.r_[np.zeros(31), 9, 5, np.full(31, 5)]
    figure = Figure(100, 100)
    figure.line(np.column_stack([x, y]), LineStyle("black"))
    assert runs(elements(figure, "path")[0]) == [[[0, 0], [30, 0], [30, 9], [30, 5], [60, 5]]]


def test_text_and_links_in_a_figure_stay_text():
    name = '</text><script>"&'
    figure = Figure(100, 100, name)
    figure.clip_path(figure.view.corners)
    figure.text(name, 0, 0, TextStyle(), link=name)
    (link,) = elements(figure, "a")
    assert (link.get("href"), link[0].text) == (name, name)


def test_every_picture_of_the_page_is_well_formed_and_has_only_finite_numbers(verified):
    pictures = re.findall(r'data:image/svg\+xml;base64,([^"]*)', to_html(verified))
    assert len(pictures) > 5
    for picture in pictures:
        for path in ElementTree.fromstring(base64.b64decode(picture)).findall(".//{*}path"):
            assert not re.search("nan|inf", path.get("d"))


@pytest.mark.parametrize("amplitude", [[0, 0, 0], [0, np.inf, 1e-6]])
def test_a_response_of_zero_or_without_limit_can_be_drawn(verified, amplitude):
    response = UnbalanceResponse(np.array([0.0, 100, 200]), np.array(amplitude, float))
    texts = [text.text for text in elements(unbalance_response(verified.design.shafts[0], response), "text")]
    assert ("undamped resonance" in texts) == (np.inf in amplitude)


def square(left, top, size, height):
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * size + (left, top)
    return np.column_stack([corners, np.full(4, height)])[[[0, 1, 2], [0, 2, 3]]]


@pytest.mark.parametrize("height", [-1, 1])
def test_a_pixel_shows_the_nearest_triangle_and_none_is_missed(height):
    corners = np.concatenate([square(0.5, 0.5, 6, 0), square(3.5, -4.5, 9, height)])
    coverage = raster.rasterise(corners, rows=8, columns=10)
    expected = np.full((8, 10), -1)
    expected[0:5, 4:10] = 1
    expected[1:7, 1:7] = 0
    if height > 0:
        expected[0:5, 4:10] = 1
    assert coverage.picture(coverage.triangles // 2, background=-1).tolist() == expected.tolist()


def test_a_linear_field_is_interpolated_exactly():
    corners = square(0.3, 0.8, 6, 0)
    coverage = raster.rasterise(corners, rows=8, columns=10)
    row, column = np.divmod(coverage.pixels, 10)
    values = raster.interpolate(coverage, corners, 5 + 2 * corners[..., 0] - 3 * corners[..., 1])
    assert values == pytest.approx(5 + 2 * column - 3 * row)


def test_a_close_up_is_red_at_high_stress_and_blue_at_low_stress():
    points = np.array([(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0), (0, 0, 0)], float)
    triangles = np.array([(0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)])
    stress = 50e6 + 20e6 * points[:, 0] + 20e6 * points[:, 1]
    figure = close_up(StressView(points, triangles, stress, 4, 100e6), np.array([0.0, 0, 1]), reach=1.0)
    source = elements(figure, "image")[0].get("href").partition(",")[2]
    picture = np.asarray(Image.open(io.BytesIO(base64.b64decode(source))))
    assert (picture[5, -5].argmax(), picture[-5, 5].argmax()) == (0, 2)


def test_the_picture_of_an_assembly_is_reused_only_for_the_same_parts_and_units(checked, monkeypatch):
    drawn, draw = [], assembly.assembly_picture
    monkeypatch.setattr(assembly, "assembly_picture", lambda *given: drawn.append(1) or draw(*given))
    points = 0.0123 * np.array([(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)])
    triangles = np.array([(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)])

    def times_drawn(review, points):
        assembly.content(replace(review, surfaces={"s": PartSurface(points, triangles)}))
        return len(drawn)

    assert times_drawn(checked(), points) == times_drawn(checked("-3000 N"), points) == 1
    assert times_drawn(checked(), points * (1, 2, 1)) == 2
    with display_units("us"):
        assert times_drawn(checked(), points) == 3
