"""Find the hand methods for each bearing of a shaft, and run its checks."""

from collections.abc import Sequence

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.bearings.bearing_analysis import BearingAnalysis
from shaftwright.analysis.bearings.cylindrical import CylindricalAnalysis
from shaftwright.analysis.bearings.deep_groove import DeepGrooveAnalysis
from shaftwright.analysis.bearings.loads import bearing_duties
from shaftwright.analysis.bearings.plain import PlainAnalysis
from shaftwright.analysis.bearings.rolling import RollingAnalysis
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.bearings.factors import factor_names
from shaftwright.models.bearings.family import BearingType
from shaftwright.results.ledger import Recorder

# There is no default: a type of bearing that is missing here raises `KeyError`.
BEARING_ANALYSES: dict[BearingType, type[BearingAnalysis]] = {
    "deep-groove": DeepGrooveAnalysis,
    "angular-contact": RollingAnalysis,
    "cylindrical": CylindricalAnalysis,
    "tapered": RollingAnalysis,
    "spherical": RollingAnalysis,
    "plain": PlainAnalysis,
}


def check_bearings(recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
    """Check every bearing of a shaft in every load case."""
    bearings = solutions[0].shaft.bearings
    for bearing in bearings:
        _record_ratings(recorder.part(bearing.name), bearing)
    duties = [bearing_duties(solution) for solution in solutions]
    for bearing in bearings:
        loads = [(solution, duty[bearing.name]) for solution, duty in zip(solutions, duties, strict=True)]
        BEARING_ANALYSES[bearing.type](bearing).check(recorder, loads)


def _record_ratings(recorder: Recorder, bearing: Bearing) -> None:
    """Record the load ratings and load factors that the bearing has."""
    entry = bearing.entry
    for name in ("dynamic_rating", "static_rating"):
        rating = getattr(bearing, name)
        if entry and rating is not None and rating is getattr(entry, name):
            recorder.given(name, rating, f"{entry.designation} in {entry.source}")
        elif rating is not None:
            recorder.given(name, rating)
    for name in factor_names(bearing.factors):
        recorder.given(name, getattr(bearing.factors, name), "design file, catalogue or stated default")
