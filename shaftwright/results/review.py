"""Everything that one run found out about a design."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

from shaftwright.models.base.errors import KeyPath
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Array, Real
from shaftwright.models.design.design import Design
from shaftwright.models.loads.loads import Load
from shaftwright.results.by_id import ResultsById
from shaftwright.results.checks import Check, Status
from shaftwright.results.failure_modes import Severity
from shaftwright.results.ledger import DerivedResults, FeaCorrection
from shaftwright.results.notes import Note, most_important_first
from shaftwright.results.rotordynamics import RotorResult
from shaftwright.results.sizes import SizeChoice
from shaftwright.results.values import Value

if TYPE_CHECKING:  # A plain `check` has none of these results, and need not load them.
    from shaftwright.results.assembly import PartSurface
    from shaftwright.results.audit.claims import Claim
    from shaftwright.results.audit.cures import Cure
    from shaftwright.results.fea.contact import ContactResult
    from shaftwright.results.fea.estimates import Comparison
    from shaftwright.results.fea.film import FilmResult
    from shaftwright.results.fea.notch import NotchResult
    from shaftwright.results.fea.original import OriginalPeaks
    from shaftwright.results.fea.section import SectionResult
    from shaftwright.results.fea.solid import SolidResult
    from shaftwright.results.fea.tooth import ToothResult
    from shaftwright.results.reliability import Reliability

Verdict = Literal["pass", "fail", "inconclusive"]


@frozen
class InputFile:
    """The design file as it was run."""

    path: Path
    text: str  # with any changes for this run
    changes: tuple[KeyPath, ...]  # the paths of those changes
    saved: str = ""  # the text before those changes, whose lines the user sees


@frozen
class ResolvedDesign(Design):
    """A complete design, together with the calculation by which its loads were derived."""

    derived: DerivedResults = field(repr=False)


@dataclass(frozen=True, eq=False)
class Diagrams:
    """The internal forces and the deflection along a shaft, for the loads as given, in SI units.

    Each pair holds the x-y plane and the x-z plane. Where a curve jumps, `x` has the same value twice.

    Attributes:
        x: The distance from the left end, in m.
        shear: The sum of the forces to the left, in N.
        moment: The bending moment in N m. A positive one bends the shaft concave towards +y or +z.
        slope: The rotation of the section, in rad.
        deflection: The deflection, in m.
        torque: The torque, in N m.
        axial: The axial force in N. Tension is positive.
        twist: The angle of twist from the left end, in rad.
    """

    x: Array
    shear: tuple[Array, Array]
    moment: tuple[Array, Array]
    slope: tuple[Array, Array]
    deflection: tuple[Array, Array]
    torque: Array
    axial: Array
    twist: Array
    # The rest is not public. It is what the free body behind a bending moment needs.
    loads: Sequence[Load] = field(default=(), repr=False)  # as they act on the beam, with the discs' weights
    weight: Real = field(default=0.0, repr=False)  # along y, per length of each segment
    couples: Mapping[str, tuple[Real, Real]] = field(default_factory=dict, repr=False)  # by bearing


@dataclass(frozen=True, eq=False, repr=False)
class Review:
    """The result of a run, such as `check_design`, `verify_design` or `review_design`.

    In a notebook it shows its page. Only the attributes that are listed here are public.

    Attributes:
        values: Every number with its formula, inputs and source, by id. A mistyped id raises a `KeyError`
            that names the nearest ones.
        checks: Every check, by id.
        sizes: What was chosen for each "auto", and why.
        comparisons: Each FEA value beside its hand value, by id.
        claims: Each of the design file's claims with its finding, by id.
        cures: The smallest changes that make a failing check pass, by its id.
    """

    design: ResolvedDesign
    values: Mapping[str, Value]
    checks: Mapping[str, Check]
    notes: tuple[Note, ...]
    diagrams: Mapping[str, Mapping[str, Diagrams]]  # by shaft, then by load case
    curves: Mapping[str, Array] = field(default_factory=dict)  # see `Recorder.trace`
    rotors: Mapping[str, RotorResult] = field(default_factory=dict)  # by shaft
    sizes: tuple[SizeChoice, ...] = ()
    sizing_notes: tuple[Note, ...] = ()
    comparisons: Mapping[str, Comparison] = field(default_factory=dict)
    source: InputFile | None = None
    notches: Mapping[str, NotchResult] = field(default_factory=dict)  # by `shaft.notch`
    solids: Mapping[str, SolidResult] = field(default_factory=dict)  # by shaft
    teeth: Mapping[str, ToothResult] = field(default_factory=dict)  # by `stage.driver` and `stage.driven`
    contacts: Mapping[str, ContactResult] = field(default_factory=dict)  # by `shaft.fit`
    surfaces: Mapping[str, PartSurface] = field(default_factory=dict)  # of the assembly, by the part's id
    claims: Mapping[str, Claim] = field(default_factory=dict)
    cures: Mapping[str, tuple[Cure, ...] | None] = field(default_factory=dict)  # by id; None if not sought
    reliability: Reliability | None = None
    currency: str = ""  # of the costs of the compared materials
    strict: bool = False  # whether an open failure mode makes the verdict inconclusive
    view: Callable[[Review], str] | None = field(default=None, repr=False)  # makes its page
    cross_sections: Mapping[str, SectionResult] = field(default_factory=dict)  # by `shaft.feature`
    films: Mapping[str, FilmResult] = field(default_factory=dict)  # by the id of their Sommerfeld number
    originals: Mapping[str, OriginalPeaks] = field(default_factory=dict)  # by shaft

    def __post_init__(self) -> None:
        for name in ("values", "checks", "comparisons"):
            object.__setattr__(self, name, ResultsById(getattr(self, name)))

    def __repr__(self) -> str:
        counts = [f"{len(self.checks_that(status))} {status}" for status in get_args(Status)]
        lines = [f'<Review of "{self.design.name}": {self.verdict}', f"  checks: {', '.join(counts)}"]
        if self.governing:
            lines.append(f"  governing: {self.governing.id}, {self.governing.reason}")
        lines.append(f"  {len(self.values)} values, {len(self.comparisons)} FEA comparisons>")
        return "\n".join(lines)

    def _repr_html_(self) -> str | None:
        """In a notebook the review shows itself."""
        return self.view(self) if self.view else None

    @property
    def verdict(self) -> Verdict:
        """The verdict: "fail" if a check fails, "inconclusive" if a check or an FEA value has no answer, and
        otherwise "pass". In a `strict` run it is also inconclusive if a failure mode is open, or if nothing
        was checked.
        """
        if self.checks_that("fail"):
            return "fail"
        unsolved = any(each.status == "inconclusive" for each in self.comparisons.values())
        if unsolved or self.checks_that("inconclusive"):
            return "inconclusive"
        if self.strict and (self.open_failure_modes or self.nothing_checked):
            return "inconclusive"
        return "pass"

    @property
    def open_failure_modes(self) -> list[Check]:
        """The failure modes that are neither checked nor signed off, with the most severe first."""
        unchecked = self.checks_that("not checked")
        return [check for check in unchecked if not check.signed_off and check.severity != "bookkeeping"]

    @property
    def nothing_checked(self) -> bool:
        """Whether no check of strength, stiffness or life has an answer, as for a shaft without bearings."""
        answered = self.checks_that("pass") + self.checks_that("fail")
        return all(check.is_geometric for check in answered)

    @property
    def all_notes(self) -> tuple[Note, ...]:
        return most_important_first(self.sizing_notes + self.notes)

    def fea_corrections(self, as_ratio: bool) -> dict[str, FeaCorrection]:
        """Return the FEA values that the checks use.

        With `as_ratio`, they follow the hand values to other sizes.
        """
        used = [c for c in self.comparisons.values() if c.used]
        if as_ratio:  # an instability that the beam lacks has no hand value to follow
            used = [c for c in used if c.hand is not None or not c.id.quantity.is_a("stability")]
        return {
            c.id: FeaCorrection(c.fea.value, c.hand if as_ratio else None)
            for c in used
            if c.fea.value or (c.fea.value == 0 and c.id.quantity.is_a("stability"))
        }

    def checks_that(self, status: Status) -> list[Check]:
        """Return the checks with this status, each in its governing case, the most utilised first.

        Those that are not checked have the most severe first. A case that was not checked is listed by itself
        where another governs, so that a pass cannot hide it.
        """
        checks = [check for check in self.checks.values() if not check.repeats]
        found = [check for check in checks if not check.id.case and check.status == status]
        if status != "not checked":
            return sorted(
                found, key=lambda check: (check.is_geometric and status == "pass", -check.worst_utilisation)
            )
        found += [
            replace(check, value=None, note=f"in case {check.id.case}, {check.reason}")
            for check in checks
            if check.id.case
            and check.status == status
            and self.checks[check.id.without_case].status != status
        ]
        return sorted(found, key=lambda check: get_args(Severity).index(check.severity or "fracture"))

    @property
    def governing(self) -> Check | None:
        """The check with the least margin."""
        margins = [check for check in self.checks_that("pass") if not check.is_geometric]
        return next(iter(self.checks_that("fail") + margins), None)
