"""The commands `check` and `size`."""

from pathlib import Path

from shaftwright.models.base.display import UnitSystem
from shaftwright.pipeline.loaded_design import LoadedDesign, opened
from shaftwright.pipeline.loading import Changes, DesignLike, FilePath
from shaftwright.pipeline.saving import Output
from shaftwright.report.files import review_files
from shaftwright.results.review import Review


def check_design(
    design: DesignLike,
    output: FilePath | None = None,
    *,
    changes: Changes | None = None,
    units: UnitSystem = "metric",
) -> Review:
    """Size what is "auto" and run every hand check. With `output`, write the review to that folder.

    `changes` sets inputs for this run by their path, as in `{"shafts.main.speed": "600 rpm"}`.
    `units` is for text and pictures; numbers are always SI.
    """
    with opened(design, changes, units) as file:
        folder = Output(file, output) if output else None
        review = file.finished(checked(file, with_plot_data=folder is not None), cures=folder is not None)
        if folder:
            folder.write(review_files(review), review)
    return review


def size_design(
    design: DesignLike,
    output: FilePath,
    *,
    changes: Changes | None = None,
    overwrite: bool = False,
    units: UnitSystem = "metric",
) -> Review:
    """Write the design to the file `output`, comments kept, with every "auto" filled in."""
    path = Path(output)
    with opened(design, changes, units) as file:
        folder = Output(file, path.parent, overwrite)
        review = file.finished(checked(file))
        folder.write_sized(path.name, review)
    return review


def checked(file: LoadedDesign, drawn: bool = False) -> Review:
    """By hand methods, and with solved notch factors if the file asks for them."""
    if file.spec.methods.kt == "chart":
        return file.by_hand(with_plot_data=drawn)
    # A plain `check` need not load these.
    from shaftwright.pipeline.feedback import size_with_notch_factors
    from shaftwright.pipeline.verification import running_jobs

    with running_jobs() as jobs:
        return size_with_notch_factors(file, jobs)
