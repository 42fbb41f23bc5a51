"""The bundled designs and schemas."""

from importlib.resources import files
from pathlib import Path

from shaftwright.models.base.errors import InputError, InputIssue, suggest
from shaftwright.pipeline.loading import FilePath
from shaftwright.report.files import write_file

SCHEMAS = ("design", "review")


def example_names() -> list[str]:
    """Return the names of the bundled designs that `new_design` can write."""
    names = (file.name for file in files("shaftwright.examples").iterdir())
    return sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml"))


def new_design(output: FilePath, example: str = "starter", *, overwrite: bool = False) -> Path:
    """Write a commented starter design, or a bundled example.

    Args:
        output: The file to write.
        example: One of `example_names()`.
        overwrite: Whether a file that exists may be replaced.

    Returns:
        The path of the file.
    """
    if example not in example_names():
        fix = suggest(example, example_names(), "examples")
        raise InputError(InputIssue((), f'there is no example "{example}".', fix, "shaftwright new"))
    return write_file(output, (files("shaftwright.examples") / f"{example}.toml").read_bytes(), overwrite)


def schema_text(kind: str) -> str:
    return (files("shaftwright") / "schemas" / f"{kind}.schema.json").read_text("utf-8")
