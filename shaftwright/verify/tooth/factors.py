"""The root stress factor of one tooth. Only a job that is running loads the mesher."""

from shaftwright.results.fea.estimates import Accuracy
from shaftwright.results.fea.tooth import ToothResult
from shaftwright.verify.tooth.job import LoadedTooth


def solve_root(job: LoadedTooth, accuracy: Accuracy) -> ToothResult:
    """Solve the root stress factor. Call it in a worker process, which then loads the mesher."""
    from shaftwright.verify.tooth.solution import solve_tooth

    return solve_tooth(job, accuracy)
