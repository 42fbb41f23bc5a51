"""From a design file to its hand calculation."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial

from shaftwright.analysis.checks import assess
from shaftwright.analysis.derivations.linking import with_derivations
from shaftwright.analysis.flow_curves import flow_curves
from shaftwright.analysis.prepare import prepare
from shaftwright.analysis.sizing.alternatives import compare_alternatives
from shaftwright.analysis.sizing.limit_speeds import limit_speeds
from shaftwright.analysis.sizing.parts import FittedShafts
from shaftwright.analysis.sizing.scaling import needed_diameters
from shaftwright.analysis.sizing.search import Sizing
from shaftwright.analysis.sizing.stiffer_gear_shafts import unmet_stages, with_tighter_slopes
from shaftwright.analysis.sizing.trial import NotchFactors
from shaftwright.inputs.loader import load_spec, reporting_errors
from shaftwright.inputs.resolving.design import resolve
from shaftwright.inputs.resolving.prepared import PreparedSpec
from shaftwright.inputs.resolving.table_notes import table_notes
from shaftwright.inputs.source import Source
from shaftwright.models.base.display import UnitSystem, display_units
from shaftwright.models.base.frozen import frozen
from shaftwright.models.design.spec import Spec
from shaftwright.pipeline.auditing import add_claims_and_cures
from shaftwright.pipeline.loading import Changes, DesignLike, source_of
from shaftwright.pipeline.probabilities import ReliabilityStudy, choose_sizes, with_probabilities
from shaftwright.results.ledger import FeaCorrection
from shaftwright.results.review import Review


@frozen
class LoadedDesign:
    """A design file that has been read."""

    source: Source
    written: Spec
    spec: PreparedSpec
    units: UnitSystem
    strict: bool = False  # whether an open failure mode makes the verdict inconclusive

    def run_hand_checks(
        self,
        corrections: Mapping[str, FeaCorrection] | None = None,
        factors: NotchFactors | None = None,
        frozen: Mapping[str, Sizing] | None = None,
        with_plot_data: bool = False,
    ) -> Review:
        """Size the design with any FEA `corrections` that are known, and check it by hand methods alone.

        The shafts in `frozen` keep the sizes that are given there.
        """
        sizing = choose_sizes(self.written, self.spec, corrections, factors, frozen, self._fitted)
        review = assess(resolve(self.spec, sizing.sizes), with_plot_data=with_plot_data)
        for spec, notes in with_tighter_slopes(self.written, review):
            stiffer = choose_sizes(self.written, spec, corrections, factors, frozen, FittedShafts(spec))
            repeated = assess(resolve(self.spec, stiffer.sizes), with_plot_data=with_plot_data)
            has_no_new_fault = set(stiffer.unmet_ids) <= set(sizing.unmet_ids)
            if has_no_new_fault and not unmet_stages(self.written, repeated):
                sizing, review = replace(stiffer, notes=(*stiffer.notes, *notes)), repeated
                break
        sizes = (*review.design.derived.choices, *sizing.choices)
        return replace(review, sizes=sizes, sizing_notes=sizing.notes, source=self.source.record)

    def finalise_review(
        self, review: Review, cures: bool = False, study: ReliabilityStudy | None = None
    ) -> Review:
        """Add what needs the final sizes: derivations, probabilities, other materials, claims and cures."""
        review = with_probabilities(with_derivations(review, self.written, self.spec), self.written, study)
        review = replace(review, notes=(*review.notes, *table_notes(self.written)))
        if self.spec.alternatives:
            compared = compare_alternatives(self.spec, self.spec.alternatives, review)
            review = replace(review, values={**review.values, **compared})
            review = replace(review, currency=self.spec.alternatives.currency)
        review = self.with_required_diameters(review, self.spec.claims)
        sizes = {choice.path: choice.value for choice in review.sizes}
        review = replace(review, values={**review.values, **limit_speeds(self.written, sizes, review)})
        if cures and self.written.rotor:  # Only the page shows these curves, as it does the cures.
            review = replace(review, curves={**review.curves, **flow_curves(self.written, review)})
        review = replace(review, view=partial(_notebook_view, self.units), strict=self.strict)
        return add_claims_and_cures(
            review, self.spec, sizes, review.fea_corrections(as_ratio=True), cures, self.written
        )

    def with_required_diameters(self, review: Review, ids: Iterable[str]) -> Review:
        """Add the required diameters among `ids`. They are calculated only on request."""
        return replace(review, values={**review.values, **needed_diameters(self.spec, review, ids)})

    def sized_source(self, review: Review) -> Source:
        """Return the design file with every "auto" filled in."""
        typed = {c.path: c.value if isinstance(c.value, int) else c.text for c in review.sizes}
        return replace(self.source.with_values(typed), changes=(), saved="")

    @cached_property
    def _fitted(self) -> FittedShafts:
        return FittedShafts(self.spec)


@contextmanager
def open_design(
    design: DesignLike | Source, changes: Changes | None, units: UnitSystem = "metric", strict: bool = False
) -> Iterator[LoadedDesign]:
    """Read a design.

    Inside this block text is in these `units`, and each input error gets its file and line.
    """
    source = source_of(design, changes)
    with display_units(units), reporting_errors(source):
        written = load_spec(source)
        yield LoadedDesign(source, written, prepare(written), units, strict)


def add_plot_data(review: Review) -> Review:
    """Add the mode shapes and Campbell diagrams, which a plain `check` leaves out."""
    if review.rotors or review.comparisons:
        return review
    return replace(review, rotors=assess(review.design, with_plot_data=True).rotors)


def _notebook_view(units: UnitSystem, review: Review) -> str:
    from shaftwright.report.page import to_notebook_html  # a plain `check` need not load the page

    with display_units(units):
        return to_notebook_html(add_plot_data(review))
