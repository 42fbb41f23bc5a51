"""The folder that a design's results go to."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from shaftwright.inputs.resolving.files import input_files, paths_from
from shaftwright.inputs.source import Source
from shaftwright.pipeline.loaded_design import LoadedDesign
from shaftwright.pipeline.loading import FilePath
from shaftwright.report.files import Destination, checksum
from shaftwright.results.review import Review


class Output:
    """Raises `InputError` at once if `folder` is unusable. Only `overwrite` frees the design file."""

    def __init__(self, file: LoadedDesign, folder: FilePath, overwrite: bool = False) -> None:
        self.folder, self._file, self._named = Path(folder), file, input_files(file.written)
        self._destination = Destination(self.folder, None if overwrite else file.source.path, self._named)

    def sized_text(self, review: Review) -> bytes:
        """The design with its sizes filled in, as a file in this folder."""
        return self._sized(review).text.encode()

    def write_sized(self, name: str, review: Review) -> None:
        """A design file is the user's own, so it never turns stale."""
        self._destination.write({name: self.sized_text(review)})

    def write(self, files: Mapping[str, bytes], review: Review) -> None:
        """Results of the design with the sizes of `review`. Its comments and its file's name do not count."""
        design = self._sized(review).parse(), self.named_checksums()
        self._destination.write(files, hashlib.sha256(repr(design).encode()).hexdigest())

    def named_checksums(self) -> list[str]:
        """Of the other files that the design reads."""
        return [checksum(path) for path in self._named]

    def _sized(self, review: Review) -> Source:
        return self._file.sized_source(review).with_values(paths_from(self._file.written, self.folder))
