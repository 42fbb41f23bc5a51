"""A plain bearing has no rating, so its check is left to the user."""

from collections.abc import Sequence

from shaftwright.analysis.beam.load_case import State
from shaftwright.analysis.bearings.bearing_analysis import BearingAnalysis
from shaftwright.analysis.bearings.loads import Duty
from shaftwright.results.ledger import Page


class PlainAnalysis(BearingAnalysis):
    def check(self, page: Page, loads: Sequence[tuple[State, Duty]]) -> None:
        reason = "a plain bearing has no rating life; check its pressure and its oil film yourself"
        page.part(self.bearing.name).skip("life", reason)
