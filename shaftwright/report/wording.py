"""The sentences and table cells that the terminal and the page share."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import quote

from shaftwright.models.base.display import show
from shaftwright.models.base.samples import nominal
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.results.checks import Check
from shaftwright.results.fea.estimates import Comparison
from shaftwright.results.ids import bare_id, with_case
from shaftwright.results.review import Review

MARKS = {"pass": "✓", "agrees": "✓", "fail": "✗", "differs": "≠", "inconclusive": "?", "not checked": "–"}
_SYMBOLS = {"kt": "Kt", "kf": "Kf", "q": "notch sensitivity", "max": "largest", "mises": "Mises"}
_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon eta theta nu pi rho sigma tau phi psi omega Omega".split(),  # noqa: SIM905
        "αβγδεηθνπρστφψωΩ",
        strict=True,
    )
)
_KINDS = {
    "of step": "steps",
    "of bearing": "bearings",
    "of": "discs",
    "at keyseat": "keyseats",
    "at groove": "grooves",
    "at hole": "holes",
    "at thread": "threads",
    "at press fit": "press_fits",
}


def outcome(review: Review) -> str:
    """The verdict for a reader. A design with nothing to check, such as a free body, is no pass."""
    checked = any(not check.fit for check in review.checks_that("pass"))
    return "not checked" if review.verdict == "pass" and not checked else review.verdict


def tally(review: Review) -> str:
    counts = {
        "failed": len(review.checks_that("fail")),
        "inconclusive": len(review.checks_that("inconclusive")),
        "passed": len(review.checks_that("pass")),
        "not checked": len(review.checks_that("not checked")),
        "FEA values inconclusive": sum(c.status == "inconclusive" for c in comparisons(review)),
    }
    return ", ".join(f"{count} {what}" for what, count in counts.items() if count)


def scope(review: Review) -> str:
    """How far FEA stands behind the verdict."""
    if not review.comparisons:
        return "Hand methods only: nothing here was verified by FEA."
    unsolved = [
        f"{shaft.name}.{notch.name}"
        for shaft in review.design.shafts
        for notch in shaft_notches(shaft)
        if not any(id.startswith(f"{shaft.name}.{notch.name}.kt_") for id in review.comparisons)
    ]
    said = "Where FEA is less favourable than the hand value, the checks use the FEA value."
    named = ", ".join(unsolved[:4]) + f" and {len(unsolved) - 4} more notches" * (len(unsolved) > 4)
    return said + (f" Chart factors alone stand behind {named}." if unsolved else "")


def ordered_checks(review: Review) -> list[Check]:
    return [
        c for status in ("fail", "inconclusive", "not checked", "pass") for c in review.checks_that(status)
    ]


def comparisons(review: Review) -> list[Comparison]:
    """Critical speeds and notch factors first, and each id in its governing case."""
    bare = (each for id, each in review.comparisons.items() if "@" not in id)
    return sorted(bare, key=lambda c: ("critical_speed" not in c.id, ".kt_" not in c.id, ".free_" in c.id))


def comparison_cells(comparison: Comparison) -> tuple[str, str, str, str]:
    """Hand value, FEA value, its error, and the gap."""
    fea, gap = comparison.fea, comparison.gap
    return (
        show(comparison.hand, comparison.unit),
        show(fea.value, comparison.unit),
        error(fea.error),
        "" if fea.value == 0 else signed(gap),
    )


def error(share: float | None) -> str:
    """Rounded up."""
    return "" if share is None else f"±{math.ceil(share * 1000) / 10:.1f} %"


def signed(share: float | None) -> str:
    return "" if share is None else f"{round(share * 100, 1) + 0.0:+.1f} %"


def utilisation(check: Check) -> str:
    used = float(check.utilisation)
    if math.isnan(used) or used > 9.99:
        return "" if math.isnan(used) else "> 999 %"
    if 1 + 1e-12 < used < 1.01:
        return f"{math.ceil(used * 1000) / 10:.1f} %"  # a failure must not read as 100 %
    return f"{used * 100:.0f} %"


def margin(check: Check) -> str:
    """How far the value lies from its limit, as in "8.1 % below the required 2"."""
    if check.value is None or check.limit is None:
        return ""
    value, limit = nominal(check.value.value), nominal(check.limit)
    named = "the required" if check.sense == "at least" else "the limit of"
    named += f" {show(limit, check.value.shown_as)}"
    if limit <= 0 or not math.isfinite(value):
        return f"against {named}"
    if value > 3 * limit:
        return f"{show(value / limit, digits=2)} times {named}"
    if check.value.shown_as == "%" or math.isclose(value, limit):  # per cent of per cent would mislead
        return f"against {named}"
    distance = show(abs(value / limit - 1), "%", 2).replace(" ", "\N{NO-BREAK SPACE}")
    return f"{distance} {'above' if value > limit else 'below'} {named}"


def split_id(id: str) -> tuple[str, str, str]:
    """The shaft or stage, the step or part if there is one, and the quantity."""
    owner, *parts = bare_id(id).split(".")
    return owner, ".".join(parts[:-1]), parts[-1] if parts else ""


def in_case(review: Review, id: str, case: str) -> str:
    """The id of a value in this case, or its bare id if it is the same in all."""
    return with_case(id, case) if with_case(id, case) in review.values else id


def address(id: str) -> str:
    """The link within the page that opens a value."""
    return f"#value={quote(id, safe='/@')}"


def quantity_words(quantity: str) -> str:
    words = re.sub(r"^(k[tf]|q)_(\w+)", lambda m: f"{_SYMBOLS[m[1]]} in {m[2]}", quantity).split("_")
    return " ".join(_SYMBOLS.get(word, word) for word in words)


def place(review: Review, id: str, with_shaft: bool = True) -> str:
    """Where a value belongs, as in "at shoulder left/seat". The shaft is named only if there are several."""
    owner, part, _ = split_id(id)
    shaft = next((shaft for shaft in review.design.shafts if shaft.name == owner), None)
    several = with_shaft and len(review.design.shafts) > 1
    if shaft is None:
        return f"of {owner} {part}".strip()
    if not part:
        return f"of shaft {owner}" * several
    kinds = (kind for kind, parts in _KINDS.items() if any(p.name == part for p in getattr(shaft, parts)))
    return f"{next(kinds, 'at shoulder' if '/' in part else 'at')} {part}" + f" on shaft {owner}" * several


def phrase(review: Review, id: str, with_shaft: bool = True) -> str:
    """An id in words, such as "fatigue safety at shoulder left/seat"."""
    return f"{quantity_words(split_id(id)[2])} {place(review, id, with_shaft)}".strip()


def title(review: Review, id: str, with_shaft: bool = True) -> str:
    return capital(phrase(review, id, with_shaft))


def pieces(review: Review, text: str) -> Iterator[tuple[str, str]]:
    """A text in pieces of three kinds: "id" of a result, "key" of the design file, and plain "words"."""
    for piece in re.split(r"(`[^`]+`|[\w-]+(?:\.[\w/-]+)+(?:@[\w-]+)?)", text):
        if piece in review.values or piece in review.checks:
            yield "id", piece
        elif len(piece) > 2 and piece[0] == piece[-1] == "`":
            yield "key", piece[1:-1]
        else:
            yield "words", piece.replace("<=", "≤").replace(">=", "≥")


def shared_reason(review: Review, id: str, reason: str) -> str:
    """Without the part's own name, so that parts with the same trouble can be told of together."""
    for kind, piece in pieces(review, reason):
        if kind == "id" and split_id(piece)[:2] == split_id(id)[:2]:
            reason = reason.replace(piece, quantity_words(split_id(piece)[2]), 1)
    return reason


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentence(text: str) -> str:
    """A reason on its own. One that starts with an id or a name keeps its spelling."""
    first = text.partition(" ")[0].rstrip(",;")
    return text and (capital(text) if first.isalpha() else text).removesuffix(".") + "."


@lru_cache(maxsize=4096)
def typeset(formula: str) -> str:
    """With Greek letters, roots and powers as a textbook prints them."""
    formula = re.sub(rf"\b({'|'.join(_GREEK)})(?:_|\b)", lambda match: _GREEK[match[1]], formula)
    formula = re.sub(r"\^([234])(?![\d.])", lambda match: "²³⁴"[int(match[1]) - 2], formula)
    return formula.replace("sqrt(", "√(").replace(" - ", " − ").replace("<=", "≤").replace(">=", "≥")


def alternatives(review: Review) -> tuple[list[str], dict[str, str]]:
    """The compared materials, and the heading of each quantity that any of them has."""
    headings = {
        "yield_strength": "Yield strength",
        "diameter": "Diameter",
        "mass": "Mass",
        "cost": "Cost of one",
    }
    headings |= {"batch_cost": "Cost of the batch", "saving": "Saving"}
    found = [id.partition(".")[2].rpartition(".") for id in review.values if id.startswith("alternatives.")]
    names = [name for name, _, quantity in found if quantity == "mass"]
    return names, {
        quantity: headings[quantity] for quantity in headings if any(f[2] == quantity for f in found)
    }
