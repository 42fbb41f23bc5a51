"""The checks that count, over the space of the uncertain inputs, and their design points."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import get_args

import numpy as np

from shaftwright.analysis.beam.load_case import Family
from shaftwright.analysis.beam.stations import SEGMENTS
from shaftwright.analysis.reliability.limit_states import LimitStates, Outcomes
from shaftwright.analysis.reliability.methods.form import DesignPoint, design_points, within_range
from shaftwright.analysis.reliability.space import StandardNormalSpace
from shaftwright.models.base.samples import Array
from shaftwright.models.design.uncertainty import UncertainInput
from shaftwright.results.ids import matches

COSTLY: tuple[Family, ...] = ("speeds", "buckling")  # these solve an eigenproblem for each sample
_RADII = (2, 4, 5, 6, 7, 8)
_KEPT = 5
_PROBE, _FAR_PROBES = 4.0, (6.0, 8.0)  # standard deviations


@dataclass(frozen=True, eq=False)
class Variant:
    """One limit state, up to a stop of the histories, with some diameters times a scale."""

    row: int
    stop: int = -1
    scale: float = 1.0


@dataclass(frozen=True, eq=False)
class ReliabilityProblem:
    solutions: LimitStates
    space: StandardNormalSpace
    ids: tuple[str, ...]  # of the checks that vary, for each load case and each way to fail
    families: Mapping[str, Family]  # of those that have one
    starts: Array  # where the search for each one's design point begins
    certain: Mapping[str, bool]  # the checks that no uncertain input reaches, and whether each fails
    open: Mapping[str, str]  # those with no answer even as stated, and why
    probes: int  # the evaluations that it took to learn this

    @classmethod
    def of(
        cls, solutions: LimitStates, space: StandardNormalSpace, *filters: Sequence[str]
    ) -> "ReliabilityProblem":
        """The checks that match a pattern of each filter. One of fit counts only if it is named in full."""
        stated = solutions.checks({})[0]
        named = {pattern for patterns in filters for pattern in patterns}
        chosen = {
            id: check
            for id, check in stated.items()
            if all(matches(id, patterns) for patterns in filters) and (not check.is_geometric or id in named)
        }
        open = {id: check.reason for id, check in chosen.items() if check.status == "inconclusive"}
        ids = [id for id, check in chosen.items() if check.value and id not in open]
        families, probes = solutions.families(ids), _probes(space)
        found = _lean(solutions, families, ids).outcomes(space.at(probes), ids)
        varies = np.asarray((_has_moved(found, found) | found.unknown).any(axis=1))
        starts, count = _starts(probes, found), len(probes)
        if idle := [id for id, moves in zip(ids, varies, strict=True) if not moves]:
            # The least margin of several places is flat until an uncertain load makes another the worst.
            long = probes[np.linalg.norm(probes, axis=1) > 1]
            far, rows = np.vstack([radius / _PROBE * long for radius in _FAR_PROBES]), np.flatnonzero(~varies)
            there = _lean(solutions, families, idle).outcomes(space.at(far), ids)
            moved = (_has_moved(there, found) & ~there.unknown)[rows]
            nearest = np.argmin(np.where(moved, np.abs(there.margins[rows]), np.inf), axis=1)
            varies[rows], starts[rows], count = moved.any(axis=1), far[nearest], count + len(far)
        certain = {id: bool(found.failed[row, 0]) for row, id in enumerate(ids) if not varies[row]}
        varying = tuple(id for id in ids if id not in certain)
        lean = _lean(solutions, families, varying)
        return cls(lean, space, varying, families, starts[varies], certain, open, count)._with_other_ways()

    def _with_other_ways(self) -> "ReliabilityProblem":
        """A check may fail in several ways, such as by a high load or by a low strength.

        A failure along an axis that its tangent plane does not foresee starts a search of its own.
        """
        axes = np.eye(len(self.space.units))
        u = np.vstack([radius * axes for size in _RADII for radius in (size, -size)])
        failed = self.solutions.without(*COSTLY).outcomes(self.space.at(u), self.ids).failed
        rows: list[int] = []
        starts: list[Array] = []
        for row, point in enumerate(self.points):
            nearest: dict[tuple[float, ...], Array] = {}
            for each in u[failed[row] & (u @ point.direction < point.index - 1)] if point.index > 0 else ():
                nearest.setdefault(tuple(np.sign(each)), each)
            rows += [row] * len(nearest)
            starts += nearest.values()
        tried = replace(self, ids=tuple(self.ids[row] for row in rows), starts=np.array(starts))
        ways = list(enumerate(self.points))
        for row, point in zip(rows, tried.points, strict=True):
            known = (np.linalg.norm(point.u - other.u) < 1 for same, other in ways if same == row)
            if point.converged and not point.is_far and not any(known):
                ways.append((row, point))
        ids, others = tuple(self.ids[row] for row, _ in ways), [point.u for _, point in ways[len(self.ids) :]]
        found = replace(self, ids=ids, starts=np.vstack([self.starts, *others]), probes=self.probes + len(u))
        vars(found)["points"] = [point for _, point in ways]  # spares the same searches again
        return found

    def costly_family(self, row: int) -> str:
        """Empty for a check that is worked out for all samples at once."""
        family = self.families.get(self.ids[row], "")
        return family if family in COSTLY else ""

    def lean_states(self, rows: Sequence[int]) -> LimitStates:
        return _lean(self.solutions, self.families, [self.ids[row] for row in rows])

    def for_sampling(self, rows: Sequence[int]) -> "ReliabilityProblem":
        """With these checks alone, and as few stations as they need, at their design points too."""
        ids = tuple(self.ids[row] for row in rows)
        found = (self.points[row].u for row in rows if np.isfinite(self.points[row].index))
        solutions = self.lean_states(rows)
        if solutions.selection.segments == SEGMENTS and not any(map(self.costly_family, rows)):
            solutions = solutions.coarsest(self.space.at(np.vstack([_probes(self.space), *found])), ids)
        return replace(self, solutions=solutions, ids=ids, starts=self.starts[list(rows)])

    @cached_property
    def points(self) -> list[DesignPoint]:
        """Of each check, over the whole life."""
        return self.search([Variant(row) for row in range(len(self.ids))])

    def likeliest(self, also: Collection[str] = ()) -> "ReliabilityProblem":
        """With the checks that matter at sizes near these, and searches that start at their design points.

        `also` names checks that matter more than FORM knows.
        """
        points = self.points
        ranked = sorted((r for r, p in enumerate(points) if p.index < np.inf), key=lambda r: points[r].index)
        rows = [
            row
            for rank, row in enumerate(ranked)
            if points[row].probability > 1e-3 * points[ranked[0]].probability
            or self.ids[row] in also
            or (rank < _KEPT and not self.costly_family(row))
        ]
        return replace(self.for_sampling(rows), starts=np.array([points[row].u for row in rows]))

    def search(self, variants: Sequence[Variant], scaled: Sequence[UncertainInput] = ()) -> list[DesignPoint]:
        """The design point of each variant."""
        if not variants:
            return []
        rows, stops, scales = (np.array([getattr(v, name) for v in variants]) for name in vars(Variant(0)))
        kinds = np.array([self.costly_family(row) for row in rows])

        def judged(what: str, u: Array, which: Array) -> Array:
            samples = self.space.at(u, stops[which])
            for input in scaled:
                samples[input] = samples.get(input, input.stated) * scales[which]
            found = np.empty(len(u), dtype=float if what == "margins" else bool)
            for kind in set(kinds[which]):
                own = kinds[which] == kind
                solutions = self.solutions.without(*(family for family in COSTLY if family != kind))
                outcomes = solutions.outcomes({input: each[own] for input, each in samples.items()}, self.ids)
                found[own] = getattr(outcomes, what)[rows[which[own]], np.arange(np.count_nonzero(own))]
            return found

        points = design_points(partial(judged, "margins"), self.starts[rows])
        return within_range(points, partial(judged, "unknown"))

    def invalid_reason(self, point: DesignPoint) -> str:
        """Why a design point cannot be trusted; empty if it can."""
        histories = self.space.histories
        if not point.converged:
            return "FORM did not converge"
        if histories and not point.is_far and not histories.extremes[-1].reaches(point.u[-1]):
            return "the design point is beyond the range of the saddlepoint distribution"
        return ""


def _lean(solutions: LimitStates, families: Mapping[str, Family], ids: Sequence[str]) -> LimitStates:
    """Without the families that none of `ids` belongs to."""
    return solutions.without(*set(get_args(Family)).difference(map(families.get, ids)))


def _probes(space: StandardNormalSpace) -> Array:
    """The medians; a small step and a long one either way along each axis; and a few points off the axes."""
    axes = np.eye(size := len(space.units))
    slanted = np.random.default_rng(0).standard_normal((8, size))
    slanted *= _PROBE / np.linalg.norm(slanted, axis=1, keepdims=True)
    return np.vstack([np.zeros(size), 1e-3 * axes, _PROBE * axes, -_PROBE * axes, slanted])


def _has_moved(found: Outcomes, usual: Outcomes) -> Array:
    """Away from the reserves at the first of the `usual` probes."""
    return ~np.isclose(found.reserves, usual.reserves[:, :1], rtol=1e-9, atol=0)


def _starts(probes: Array, found: Outcomes) -> Array:
    """The medians, or the probe nearest to failure where the margin has no slope there."""
    margins = found.margins
    with np.errstate(invalid="ignore"):
        change = np.abs(margins[:, 1 : probes.shape[1] + 1] - margins[:, :1]).max(axis=1)
    nearest = np.argmin(np.nan_to_num(np.abs(margins), nan=np.inf), axis=1)
    return probes[np.where(np.isfinite(change) & (change > 1e-7), 0, nearest)]
