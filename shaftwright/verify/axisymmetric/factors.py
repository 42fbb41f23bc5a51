"""The three factors of one shoulder or groove. Only a job that is running loads the mesher."""

from shaftwright.results.fea.estimates import Accuracy
from shaftwright.results.fea.notch import NotchResult
from shaftwright.verify.axisymmetric.job import RoundNotch

__all__ = ["RoundNotch", "solve_factors"]


def solve_factors(job: RoundNotch, accuracy: Accuracy = "normal") -> NotchResult:
    """Solve the factors for tension, bending and torsion. Call it in a worker process."""
    from shaftwright.verify.axisymmetric.refinement import PLANS, refine

    return refine(job, PLANS[accuracy])
