"""A dictionary of results that helps with a mistyped id."""

from typing import NoReturn, TypeVar

from shaftwright.results.ids import near_ids

T = TypeVar("T")


class ResultsById(dict[str, T]):
    """A plain dictionary, except that the `KeyError` for an unknown id names the nearest ones."""

    def __missing__(self, id: str) -> NoReturn:
        raise KeyError(f"There is no {id!r}. {near_ids(str(id), self)}")
