"""Find and read a text file, however it was named and saved."""

import codecs
import os
import re
from contextlib import suppress
from pathlib import Path

from shaftwright.models.base.errors import BadValue


def read_text(path: Path, largest: int, missing: str = "Check the path.") -> str:
    """UTF-8, UTF-16 or Windows-1252, with any line ends. `largest` is in bytes; `missing` is a fix."""
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size  # of a pipe it is 0
            data = file.read(largest + 1) if size <= largest else b""
    except (OSError, ValueError) as error:
        raise BadValue(f"cannot be read: {getattr(error, 'strerror', error)}.", missing) from error
    if max(size, len(data)) > largest:
        raise BadValue(f"is larger than {largest / 1e6:g} MB.", "Check that it is the right file.")
    for encoding in _encodings(data):
        with suppress(UnicodeError):
            if "\0" not in (text := data.decode(encoding)):
                return text.replace("\r\n", "\n").replace("\r", "\n")
    raise BadValue("is not a text file.", "Save it as UTF-8 text; from a spreadsheet, as CSV.")


def _encodings(data: bytes) -> tuple[str, ...]:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    if re.match(rb"(?:[\t-~]\0){2}|(?:\0[\t-~]){2}", data):  # no mark, but it starts with plain letters
        return ("utf-16-le" if data[0] else "utf-16-be",)
    return ("utf-8-sig",) if data.startswith(codecs.BOM_UTF8) else ("utf-8", "cp1252")
