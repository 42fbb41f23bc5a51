"""A plain bearing has no rating, so its check is left to the user."""

from collections.abc import Sequence

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.bearings.bearing_analysis import BearingAnalysis
from shaftwright.analysis.bearings.loads import BearingDuty
from shaftwright.results.ledger import Recorder


class PlainAnalysis(BearingAnalysis):
    def check(self, recorder: Recorder, loads: Sequence[tuple[LoadCaseSolution, BearingDuty]]) -> None:
        reason = "a plain bearing has no rating life; check its pressure and its oil film yourself"
        recorder.part(self.bearing.name).skip("life", reason)
