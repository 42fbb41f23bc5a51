"""What the checks ask of each type of bearing."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.bearings.loads import BearingDuty
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.results.ledger import Recorder


class BearingAnalysis(ABC):
    """The hand methods for one bearing."""

    def __init__(self, bearing: Bearing) -> None:
        self.bearing = bearing

    @abstractmethod
    def check(self, recorder: Recorder, loads: Sequence[tuple[LoadCaseSolution, BearingDuty]]) -> None:
        """Check it under its loads in every load case. `recorder` is that of the shaft."""
