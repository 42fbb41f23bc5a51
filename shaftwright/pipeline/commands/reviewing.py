"""The commands that build solids: `export`, `verify` and `review`. They load their libraries when called."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import replace
from typing import TYPE_CHECKING

from shaftwright.models.base.display import UnitSystem
from shaftwright.models.base.errors import Unsolved
from shaftwright.models.base.progress import progress_to
from shaftwright.pipeline.commands.checking import checked
from shaftwright.pipeline.loaded_design import opened
from shaftwright.pipeline.loading import Changes, DesignLike, FilePath, patterns
from shaftwright.pipeline.probabilities import usual_study
from shaftwright.pipeline.saving import Output
from shaftwright.report.files import prepare_review_files, review_files
from shaftwright.results.fea.estimates import Accuracy
from shaftwright.results.notes import Note
from shaftwright.results.review import Review

if TYPE_CHECKING:
    import cadquery as cq

Progress = Callable[[str], None]


def export_design(
    design: DesignLike, output: FilePath, *, changes: Changes | None = None, units: UnitSystem = "metric"
) -> Review:
    """Write the solids, the assembly and the parts list to the folder `output`.

    If a solid cannot be built, the rest is written and `Unsolved` is raised.
    """
    from shaftwright.pipeline.exporting import exported
    from shaftwright.pipeline.verification import running_jobs

    with running_jobs(needs_cad=True) as jobs, opened(design, changes, units) as file:
        folder = Output(file, output)
        review = file.finished(checked(file))
        if not review.design.shafts:
            return replace(
                review,
                notes=(*review.notes, Note("", "the file has no shaft, so there is nothing to export")),
            )
        parts = exported(review.design, jobs)
        folder.write(parts.files, review)
        if parts.failures:
            raise Unsolved("; ".join(parts.notes))
    return review


def build_solids(design: DesignLike, *, changes: Changes | None = None) -> "dict[str, cq.Solid]":
    """The cadquery solid of each shaft and of each part on it, by id: in mm, and in its shaft's axes.

    Raises `Unsolved` if one cannot be built.
    """
    from shaftwright.pipeline.exporting import built_solids
    from shaftwright.pipeline.verification import running_jobs

    with running_jobs(needs_cad=True) as jobs, opened(design, changes) as file:
        return built_solids(checked(file).design, jobs)


def verify_design(
    design: DesignLike,
    output: FilePath | None = None,
    *,
    only: Sequence[str] = (),
    accuracy: Accuracy = "normal",
    changes: Changes | None = None,
    units: UnitSystem = "metric",
    progress: Progress | None = None,
    scheduler: str | None = None,
) -> Review:
    """Set FEA values beside the hand values. With `output`, write each solved solid there.

    `only` holds glob patterns; just the ids that match one are solved. `progress` is told each stage.
    `scheduler` is the address of a Dask cluster, to run the jobs there and not in local processes.
    """
    from shaftwright.pipeline.feedback import verify_as_sized
    from shaftwright.pipeline.verification import running_jobs

    # A few chosen ids may be those of shoulders, which need no CAD kernel and should not wait for it.
    needs_cad = not only
    with (
        progress_to(progress),
        running_jobs(accuracy, progress, scheduler, needs_cad) as jobs,
        opened(design, changes, units) as file,
    ):
        folder = Output(file, output) if output else None
        review = file.finished(verify_as_sized(file, jobs, patterns(only)))
        if folder:
            folder.write(_field_files(review), review)
    return review


def review_design(
    design: DesignLike,
    output: FilePath,
    *,
    accuracy: Accuracy = "normal",
    changes: Changes | None = None,
    units: UnitSystem = "metric",
    progress: Progress | None = None,
    scheduler: str | None = None,
) -> Review:
    """Size, export, verify and write the review to the folder `output`.

    Where FEA makes a check fail, "auto" sizes are chosen again with what it found.
    """
    from shaftwright.pipeline.exporting import exported, start_export
    from shaftwright.pipeline.feedback import size_with_all_fea
    from shaftwright.pipeline.verification import running_jobs

    with (
        progress_to(progress),
        running_jobs(accuracy, progress, scheduler, needs_cad=True) as jobs,
        opened(design, changes, units) as file,
    ):
        folder = Output(file, output)

        def beside_the_fea(hand: Review) -> None:
            start_export(hand.design, jobs)
            prepare_review_files()

        review = size_with_all_fea(file, jobs, beside_the_fea)
        # The export only waits for its workers, so a thread lets it go on beside the work here.
        thread = ThreadPoolExecutor(1)
        export = thread.submit(copy_context().run, exported, review.design, jobs)
        thread.shutdown(wait=False)
        written = {"sized.toml": folder.sized_text(review)} | _field_files(review)
        review = file.finished(review, cures=True, study=usual_study(file.written))
        review = export.result().added_to(review)
        jobs.progress("writing the review")
        folder.write(written | export.result().files | review_files(review), review)
    return review


def _field_files(review: Review) -> dict[str, bytes]:
    from shaftwright.models.assembly.items import file_stem
    from shaftwright.verify.inp import to_inp
    from shaftwright.verify.vtu import to_vtu

    writers = {"vtu": to_vtu, "modes.inp": to_inp}
    return {
        f"{file_stem(name)}.{ending}": write(solid)
        for name, solid in review.solids.items()
        for ending, write in writers.items()
    }
