"""Find a file by the name that a design file gives, however the operating system spells that name."""

import os
import unicodedata
from pathlib import Path


def composed(text: str) -> str:
    """Return the text with each accent joined to its letter, so that names which look the same are equal."""
    return unicodedata.normalize("NFC", text)


def locate(folder: Path, name: str) -> str:
    """Return the path `name` as it is spelt below `folder`.

    Windows writes backslashes, and macOS separates accents.
    """
    if os.path.lexists(folder / name):
        return name
    found = Path()
    for part in Path(name.replace("\\", "/")).parts:
        twins = (each for each in neighbours(folder / found / part) if composed(each) == composed(part))
        found /= next(twins, part)
    return found.as_posix()


def neighbours(path: Path) -> list[str]:
    """List the names in the folder of a path, or none if the folder cannot be read."""
    try:
        return sorted(each.name for each in path.parent.iterdir())
    except (OSError, ValueError):
        return []
