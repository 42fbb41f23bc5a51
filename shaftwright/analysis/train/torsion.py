"""Torsional modes of a train: each shaft twists as a rod, and each mesh or coupling is a spring.

Friswell, Penny, Garvey and Lees, Dynamics of Rotating Machines, section 9.6. The shafts' centres stay put.
"""

from dataclasses import dataclass

import numpy as np

from shaftwright.analysis.dynamics.line import RESOLVED_MODES, shaft_line
from shaftwright.analysis.dynamics.rotor import twisting
from shaftwright.analysis.dynamics.vibrating import Body, block_diagonal
from shaftwright.models.design import Design, PartName, Shaft
from shaftwright.models.samples import Array, Real, each_sample


@dataclass(frozen=True)
class _End:
    shaft: int
    at: Real
    lever: Real  # the spring's stretch for a turn of one radian here


@dataclass(frozen=True)
class _Spring:
    ends: tuple[_End, _End]
    stiffness: Real


def train_frequencies(design: Design, shafts: tuple[Shaft, ...]) -> Array:
    """The lowest of these joined shafts, in rad/s, with modes on the last axis. The train is free to turn."""
    index = {shaft.name: n for n, shaft in enumerate(shafts)}

    def gear(name: PartName) -> _End:
        found = design.gear(name)
        return _End(
            index[name.shaft], found.at, found.mean_diameter / 2 * np.cos(found.transverse_pressure_angle)
        )

    def half(shaft: str, part: str) -> _End:
        return _End(index[shaft], next(c.at for c in design.shaft(shaft).couplings if c.name == part), 1.0)

    stages = (stage for stage in design.stages if stage.driver.shaft in index)
    springs = [_Spring((gear(stage.driver), gear(stage.driven)), stage.mesh_stiffness) for stage in stages]
    springs += [
        _Spring((half(shaft.name, coupling.name), half(*coupling.to)), coupling.torsional_stiffness)
        for shaft in shafts
        for coupling in shaft.couplings
        if coupling.to
    ]
    return each_sample(lambda one: _solve(*one), (shafts, tuple(springs)))


def _solve(shafts: tuple[Shaft, ...], springs: tuple[_Spring, ...]) -> Array:
    """A train has no loop, so each shaft's angle may count positive the way that it turns."""
    lines = [shaft_line(shaft) for shaft in shafts]
    bodies = [twisting(shaft, line) for shaft, line in zip(shafts, lines, strict=True)]
    starts = np.cumsum([0, *(len(body.inertia) for body in bodies)])
    stretch = np.zeros((len(springs), starts[-1]))
    for row, spring in zip(stretch, springs, strict=True):
        for end, sign in zip(spring.ends, (1, -1), strict=True):
            row[starts[end.shaft] + lines[end.shaft].point(end.at)] = sign * end.lever
    whole = Body(
        block_diagonal(*(body.rigid for body in bodies)),
        block_diagonal(*(body.elastic for body in bodies)),
        np.concatenate([body.inertia for body in bodies]),
    )
    joined, _ = whole.on_springs(stretch, np.array([spring.stiffness for spring in springs]))
    return joined.frequencies(RESOLVED_MODES)
