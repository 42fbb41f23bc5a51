"""The ids of results: `owner.quantity`, with `@case` at the end for one load case."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase


def with_case(id: str, case: str) -> str:
    """The only case of a file without `[cases]` has no name, and adds nothing."""
    return f"{id}@{case}" if case else id


def bare_id(id: str) -> str:
    """Without its case."""
    return id.partition("@")[0]


def case_of(id: str) -> str:
    return id.partition("@")[2]


def owner_of(id: str) -> str:
    """All before the quantity, such as "main.left/seat"."""
    return bare_id(id).rpartition(".")[0]


def quantity_of(id: str) -> str:
    return bare_id(id).rpartition(".")[2]


def matches(id: str, patterns: Sequence[str]) -> bool:
    """Whether a glob fits it, with or without its case. With no patterns, all do."""
    return not patterns or any(fnmatchcase(each, p) for p in patterns for each in (id, bare_id(id)))


def near_ids(wrong: str, ids: Iterable[str]) -> str:
    """A fix for a wrong id: those that hold it as a part, or else the nearest in spelling."""
    known = {id.casefold(): id for id in ids if "@" in wrong or "@" not in id}
    wanted = wrong.casefold()
    holding = sorted((id for id in known if wanted in id), key=len)
    near = holding[:5] or get_close_matches(wanted, known, n=3, cutoff=0.5)
    if not near:
        return "An id is shaft.quantity or shaft.part.quantity; `shaftwright check --json` lists them all."
    return "Did you mean " + " or ".join(f'"{known[id]}"' for id in near) + "?"
