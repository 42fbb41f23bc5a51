"""How each FEA value settles as its mesh is refined."""

from collections.abc import Sequence

import numpy as np

from shaftwright.report.figures.axis import limits, linear_axis, log_axis, log_limits
from shaftwright.report.figures.plot import Plot
from shaftwright.report.figures.style import BLUE, DASHED, ORANGE, SOFT, LineStyle, Marker
from shaftwright.report.figures.svg import Box, Figure
from shaftwright.results.fea.estimates import Comparison

_CONVERGED = LineStyle(BLUE, 0.8, opacity=0.7), Marker("circle", 4, "#4a8cc2")
_NOT_CONVERGED = LineStyle(ORANGE, 0.8, DASHED, opacity=0.7), Marker("cross", 3, edge=LineStyle(ORANGE, 1))


def has_history(comparison: Comparison) -> bool:
    """Return whether the value has a convergence history to plot.

    A value of zero has only round-off to show.
    """
    history = comparison.fea.history
    return (
        len(history) > 1
        and 0 not in (comparison.fea.value, history[-1][1])
        and bool(np.isfinite(history).all())
    )


def convergence_plot(title: str, comparisons: Sequence[Comparison]) -> Figure:
    """Draw one line for each value, as its distance from the value that is reported.

    A value of the whole solid is extrapolated beyond its finest mesh. A value that did not converge has none,
    so its finest mesh stands in.
    """
    histories = [np.array(comparison.fea.history).T for comparison in comparisons]
    thousands = [unknowns / 1000 for unknowns, _ in histories]
    distances = [
        100 * (values / (each.fea.value or values[-1]) - 1)
        for each, (_, values) in zip(comparisons, histories, strict=True)
    ]
    errors = [0.0 if each.fea.value is None else 100 * (each.fea.error or 0.0) for each in comparisons]
    low, high = log_limits(*thousands)
    multiples = (1,) if high > 50 * low else (1, 2, 5) if high > 4 * low else (1, 1.5, 2, 3, 5, 7)
    plot = Plot(
        Figure(230, 180),
        Box(46, 22, 173, 124),
        log_axis(low, high, "Unknowns, thousands", multiples=multiples),
        linear_axis(*limits(*distances, max(errors), -max(errors)), "From the result, %"),
    )
    for comparison, unknowns, distance, error in zip(comparisons, thousands, distances, errors, strict=True):
        line, marker = _NOT_CONVERGED if comparison.fea.value is None else _CONVERGED
        plot.line(unknowns, distance, line)
        plot.markers(unknowns, distance, marker)
        if error:
            plot.error_bar(unknowns[-1], -error, error, LineStyle(SOFT, 0.7), cap=5)
    plot.horizontal_line(0, LineStyle(SOFT, 0.5))
    plot.draw_x_axis()
    plot.draw_y_axis()
    plot.draw_title(title)
    return plot.figure
