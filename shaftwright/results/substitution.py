"""A value's formula with the numbers put in.

A formula is an expression in the symbols of the value's inputs, or else a description in words.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from shaftwright.models.base.frozen import frozen
from shaftwright.results.formulas import as_equation
from shaftwright.results.values import Value

_FUNCTIONS = "sqrt cbrt min max abs exp ln log10 sin cos tan asin acos atan sinh cosh tanh z Gamma"
# No unit is a single letter, which may be a symbol.
_UNITS = "MPa GPa Pa ksi mm um kN kg deg rad rpm rev Hz inch second minutes years m/s N/mm kelvin cSt"
_TERM_PATTERNS = {
    "function": rf"(?:{_FUNCTIONS.replace(' ', '|')})(?=\()",
    "number": r"\d+(?:\.\d+)?(?:e[-+]?\d+)?|pi\b",
    "unit": rf"(?:{_UNITS.replace(' ', '|')})\b",
    "sign": r"[-+*/^,]",
    "open": r"\(",
    "close": r"\)",
    "bar": r"\|",
}


@frozen
class _Term:
    kind: str  # "input", "word", or a key of `_TERM_PATTERNS`
    text: str
    spaced: bool  # whether a space stands before it


def with_numbers(value: Value, shown: Callable[[Value], str] = lambda each: each.text) -> str:
    """Return the formula with its inputs put in, such as "1 + 0.82 × (1.9 - 1)".

    It is empty for a description.
    """
    terms = _cached_terms(as_equation(value.equation).expression, tuple(value.inputs))
    kinds = {term.kind for term in terms}
    if "word" in kinds or not terms:
        return ""
    result = ""
    for index, term in enumerate(terms):
        text = "×" if term.text == "*" else term.text
        if term.kind == "input":
            text = shown(value.inputs[term.text])
            has_exponent = index + 1 < len(terms) and terms[index + 1].text == "^"
            after_sign = index > 0 and terms[index - 1].kind != "open"
            if (has_exponent and " " in text) or (text.startswith("-") and (has_exponent or after_sign)):
                text = f"({text})"
        if index and _is_product(terms[index - 1], term):
            result += " × " + text
        else:
            result += f" {text}" if term.spaced else text
    return result


def symbols_in(expression: str, symbols: tuple[str, ...]) -> list[str]:
    """Return those of the `symbols` that occur in an expression."""
    return [term.text for term in _cached_terms(expression, symbols) if term.kind == "input"]


def _is_product(left: _Term, right: _Term) -> bool:
    if left.kind == "number" and right.kind == "unit":
        return False
    return left.kind not in ("sign", "open", "function") and right.kind not in ("sign", "close")


@lru_cache(maxsize=4096)
def _cached_terms(expression: str, keys: tuple[str, ...]) -> tuple[_Term, ...]:
    """Return the terms from a cache, since a formula recurs at every notch and in every case."""
    return tuple(_terms(expression, keys))


def _terms(expression: str, keys: Iterable[str]) -> Iterator[_Term]:
    """Split an expression into terms. Keys may hold spaces and signs, so the longest match is taken."""
    names = "|".join(map(re.escape, sorted(keys, key=len, reverse=True))) or "(?!)"
    patterns = (
        {"function": _TERM_PATTERNS["function"], "input": rf"(?:{names})(?![\w'])"}
        | _TERM_PATTERNS
        | {"word": r"\S"}
    )
    any_term = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in patterns.items())
    between_bars = False
    for match in re.finditer(rf" *(?:{any_term})", expression):
        kind = str(match.lastgroup)
        if kind == "bar":
            between_bars = not between_bars
            kind = "open" if between_bars else "close"
        yield _Term(kind, match[0].strip(), match[0].startswith(" "))
