"""The command `reliability`."""

from collections.abc import Sequence

from shaftwright.models.base.display import UnitSystem
from shaftwright.pipeline.commands.checking import checked
from shaftwright.pipeline.loaded_design import opened
from shaftwright.pipeline.loading import Changes, DesignLike, FilePath, patterns
from shaftwright.pipeline.probabilities import ReliabilityStudy
from shaftwright.pipeline.saving import Output
from shaftwright.report.files import review_files
from shaftwright.results.reliability import Method
from shaftwright.results.review import Review


def assess_reliability(
    design: DesignLike,
    output: FilePath | None = None,
    *,
    method: Method = "importance",
    only: Sequence[str] = (),
    seed: int = 0,
    scheduler: str | None = None,
    changes: Changes | None = None,
    units: UnitSystem = "metric",
) -> Review:
    """What `check_design` gives, with the failure probability of each check and of the system.

    FORM always runs; "monte-carlo" and "importance" then sample. `only` holds glob patterns of checks.
    Long runs use local processes, or the Dask cluster at `scheduler`; the results are the same.
    """
    study = ReliabilityStudy(method, patterns(only), seed, scheduler)
    with opened(design, changes, units) as file:
        folder = Output(file, output) if output else None
        review = file.finished(checked(file, with_plot_data=folder is not None), folder is not None, study)
        if folder:
            folder.write(review_files(review), review)
    return review
