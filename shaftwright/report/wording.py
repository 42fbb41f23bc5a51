"""The sentences and table cells that the terminal and the page share."""

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from urllib.parse import quote

from shaftwright.inputs.claims import in_claimed_unit
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import nominal
from shaftwright.models.drivetrain.gears import MateName
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.results.audit.claims import Claim
from shaftwright.results.checks import Check
from shaftwright.results.fea.estimates import AGREEMENT, Comparison
from shaftwright.results.ids import ResultId, with_case
from shaftwright.results.review import Review
from shaftwright.results.values import Value

MARKS = {"pass": "✓", "agrees": "✓", "fail": "✗", "differs": "≠", "inconclusive": "?", "not checked": "–"}
_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon eta theta nu pi rho sigma tau phi psi omega Omega".split(),  # noqa: SIM905
        "αβγδεηθνπρστφψωΩ",
        strict=True,
    )
)


def outcome(review: Review) -> str:
    """Return the verdict for a reader. A design with nothing to check, such as a free body, is no pass."""
    return "not checked" if review.verdict == "pass" and review.nothing_checked else review.verdict


def tally(review: Review) -> str:
    """Return the counts for the headline, such as "40 passed; 3 failure modes not checked"."""
    counts = {
        "failed": len(review.checks_that("fail")),
        "inconclusive": len(review.checks_that("inconclusive")),
        "passed": len(review.checks_that("pass")),
        "FEA values inconclusive": sum(c.status == "inconclusive" for c in comparisons(review)),
    }
    answered = ", ".join(f"{count} {what}" for what, count in counts.items() if count)
    open_count, signed_count = len(review.open_failure_modes), len(signed_off(review))
    remaining = (
        f"{open_count} failure {'mode is' if open_count == 1 else 'modes are'} not checked"
        if open_count
        else "no failure mode is open"
    )
    if review.strict and open_count:
        remaining += ", which a strict run does not accept"
    if signed_count:
        remaining += f"; {signed_count} {'is' if signed_count == 1 else 'are'} signed off"
    return f"{answered}; {remaining}" if answered else remaining


def signed_off(review: Review) -> list[Check]:
    """List the failure modes that are not checked, but that the designer has accepted."""
    return [check for check in review.checks_that("not checked") if check.signed_off]


def unplaced_parts(review: Review) -> list[Check]:
    """List the parts that the search for clashes leaves out, because their size is not known."""
    unchecked = review.checks_that("not checked")
    return [check for check in unchecked if check.severity == "bookkeeping" and not check.signed_off]


def grouped_by_reason(review: Review, checks: Iterable[Check]) -> dict[str, list[Check]]:
    """Group checks by their sign-off, or else by their reason. The groups keep the order of the checks."""
    groups: dict[str, list[Check]] = {}
    for check in checks:
        groups.setdefault(check.signed_off or shared_reason(review, check.id, check.reason), []).append(check)
    return groups


OUTSIDE_THE_DESIGN = "The strength of housings and foundations, and the leakage of seals, are not checked."


def scope(review: Review) -> str:
    """Return a sentence on how much of the verdict is verified by FEA."""
    if not review.comparisons:
        return "Hand methods only: nothing here was verified by FEA."
    solved = {
        c.id.place for c in review.comparisons.values() if c.id.quantity.is_a("stress concentration factor")
    }
    unsolved = [
        f"{shaft.name}.{notch.name}"
        for shaft in review.design.shafts
        for notch in shaft_notches(shaft)
        if f"{shaft.name}.{notch.name}" not in solved
    ]
    statement = "Where FEA is less favourable than the hand value, the checks use the FEA value."
    named = ", ".join(unsolved[:4])
    if len(unsolved) > 4:
        named += f" and {len(unsolved) - 4} more notches"
    return statement + (
        f" The stress concentration factors of {named} come from charts alone." if unsolved else ""
    )


def ordered_checks(review: Review) -> list[Check]:
    """List the checks that were made: failures first, then the inconclusive ones, then the passes."""
    return [check for status in ("fail", "inconclusive", "pass") for check in review.checks_that(status)]


def comparisons(review: Review) -> list[Comparison]:
    """List each comparison in its governing load case, with critical speeds and notch factors first."""

    def rank(comparison: Comparison) -> tuple[bool, bool, bool]:
        is_a = comparison.id.quantity.is_a
        return not is_a("critical speed"), not is_a("stress concentration factor"), is_a("bare shaft")

    return sorted((each for each in review.comparisons.values() if not each.id.case), key=rank)


def label(id: str) -> str:
    """Return the quantity of an id in words, such as "fatigue safety"."""
    return ResultId(id).quantity.label


def comparison_cells(comparison: Comparison) -> tuple[str, str, str, str]:
    """Return the hand value, the FEA value, its error and the gap as text."""
    fea, unit = comparison.fea, comparison.id.quantity.shown_as or comparison.unit
    return show(comparison.hand, unit), show(fea.value, unit), error(fea.error), _gap(comparison)


def _gap(comparison: Comparison) -> str:
    gap = comparison.gap
    if gap is None or comparison.fea.value == 0:
        return ""
    if comparison.status == "differs" and round(abs(gap), 3) == AGREEMENT:  # It must not read as the limit.
        return f"{math.copysign(math.ceil(abs(gap) * 1e4) / 100, gap):+.2f} %"
    return signed(gap)


def claim_answer(claim: Claim) -> str:
    """Return the hand value that a claim is compared with, in the claim's own unit."""
    if claim.computed is None:
        return "none"
    answer = in_claimed_unit(claim.computed, claim.given, claim.claimed, claim.unit)
    return answer or Value(claim.id, claim.computed, claim.unit).text


def error(share: float | None) -> str:
    """Return a relative error as a percentage, rounded up."""
    return "" if share is None else f"±{math.ceil(share * 1000) / 10:.1f} %"


def signed(share: float | None) -> str:
    return "" if share is None else f"{round(share * 100, 1) + 0.0:+.1f} %"  # The sum turns -0.0 into 0.0.


def utilisation(check: Check) -> str:
    used = float(check.utilisation)
    if math.isnan(used) or used > 9.99:
        return "" if math.isnan(used) else "> 999 %"
    if 1 + 1e-12 < used < 1.01:
        return f"{math.ceil(used * 1000) / 10:.1f} %"  # a failure must not read as 100 %
    return f"{used * 100:.0f} %"


def margin(check: Check) -> str:
    """Return how far the value lies from its limit, as in "8.1 % below the required 2"."""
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


def in_case(review: Review, id: str, case: str) -> str:
    """Return the id of a value in this case, or its bare id if it is the same in all."""
    return with_case(id, case) if with_case(id, case) in review.values else id


def address(id: str, kind: str = "value") -> str:
    """Return the link within the page that opens a value, or one of its `other_numbers`."""
    return f"#{kind}={quote(id, safe='/@')}"


def other_numbers(review: Review, id: str) -> dict[str, str]:
    """Return the numbers that the page may show for an id besides its value, by the kind of their address."""
    found, value = {}, review.values.get(id)
    if value and value.hand:
        found["replaced"] = value.hand.text
    comparison = review.comparisons.get(id)
    if comparison:
        found["hand"], found["fea"], _, _ = comparison_cells(comparison)
    if id in review.claims:
        found["claim"] = claim_answer(review.claims[id])
    return found


def address_of(review: Review, id: str, text: object) -> str:
    """Return the link for a text about an id. If the text is one of the id's numbers, it opens that one."""
    for kind, number in other_numbers(review, id).items():
        if number == text and not (id in review.values and review.values[id].text == text):
            return address(id, kind)
    return address(id)


def place(review: Review, id: str, with_shaft: bool = True) -> str:
    """Return where a value belongs, as in "at shoulder left/seat".

    The shaft is named only if there are several.
    """
    return " ".join(filter(None, place_words(review, id, with_shaft)))


def place_words(review: Review, id: str, with_shaft: bool = True) -> tuple[str, str]:
    """Return the preposition and the rest of `place` apart."""
    parts = ResultId(id)
    shaft = next((shaft for shaft in review.design.shafts if shaft.name == parts.owner), None)
    names_shaft = with_shaft and len(review.design.shafts) > 1
    if shaft is None:
        return "of", _outside_a_shaft(review, parts)
    if not parts.part:
        return ("of", f"shaft {shaft.name}") if names_shaft else ("", "")
    kinds = {feature.name: ("at", feature.traits.label) for feature in shaft.features}
    kinds |= {disc.name: ("of", "") for disc in shaft.discs}
    kinds |= {bearing.name: ("of", "bearing") for bearing in shaft.seated_bearings}
    kinds |= {step.name: ("of", "step") for step in shaft.steps}
    preposition, kind = kinds.get(parts.part, ("at", "shoulder" if parts.is_at_shoulder else ""))
    named = f"{kind} {parts.part}".strip()
    return preposition, f"{named} on shaft {shaft.name}" if names_shaft else named


def _outside_a_shaft(review: Review, id: ResultId) -> str:
    """Name the owner of a result that is no shaft. A stage's gear is named with its shaft."""
    stage = next((stage for stage in review.design.all_stages if stage.name == id.owner), None)
    if stage is None:
        return f"{id.owner} {id.part}".strip()
    gear = {"driver": stage.driver, "driven": stage.driven}.get(id.part)
    if gear is None:
        return f"stage {id.owner} {id.part}".strip()
    if isinstance(gear, MateName):
        return f"the mating gear in stage {stage.name}"
    return f"gear {gear.part} on shaft {gear.shaft} in stage {stage.name}"


def phrase(review: Review, id: str, with_shaft: bool = True) -> str:
    """Return an id in words, such as "fatigue safety at shoulder left/seat"."""
    of_check = ResultId(id).place
    if of_check in review.checks:  # such as the diameter that a check needs
        return f"{label(id)} for the {phrase(review, of_check, with_shaft)}"
    return f"{label(id)} {place(review, id, with_shaft)}".strip()


def title(review: Review, id: str, with_shaft: bool = True) -> str:
    return capital(phrase(review, id, with_shaft))


def pieces(review: Review, text: str) -> Iterator[tuple[str, str]]:
    """Split a text into pieces of three kinds: the "id" of a result, a "key" of the design file,
    and plain "words".
    """
    for piece in re.split(r"(`[^`]+`|[\w-]+(?:\.[\w/-]+)+(?:@[\w-]+)?)", text):
        if piece in review.values or piece in review.checks:
            yield "id", piece
        elif len(piece) > 2 and piece[0] == piece[-1] == "`":
            yield "key", piece[1:-1]
        else:
            yield "words", piece.replace("<=", "≤").replace(">=", "≥")


def shared_reason(review: Review, id: str, reason: str) -> str:
    """Return the reason without the part's own name, so that parts with the same reason can
    be listed together.
    """
    for kind, piece in pieces(review, reason):
        if kind == "id" and ResultId(piece).place == ResultId(id).place:
            reason = reason.replace(piece, label(piece), 1)
    return reason


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentence(text: str) -> str:
    """Return a reason as a sentence. One that starts with an id or a name keeps its spelling."""
    first = text.partition(" ")[0].rstrip(",;")
    return text and (capital(text) if first.isalpha() else text).removesuffix(".") + "."


@lru_cache(maxsize=4096)
def typeset(formula: str) -> str:
    """Return a formula with Greek letters, roots and powers as a textbook prints them."""
    formula = re.sub(rf"\b({'|'.join(_GREEK)})(?:_|\b)", lambda match: _GREEK[match[1]], formula)
    formula = re.sub(r"\^([234])(?![\d.])", lambda match: "²³⁴"[int(match[1]) - 2], formula)
    return formula.replace("sqrt(", "√(").replace(" - ", " − ").replace("<=", "≤").replace(">=", "≥")


def alternatives(review: Review) -> tuple[list[str], dict[str, str]]:
    """Return the compared materials, and the heading of each quantity that any of them has."""
    currency = f", {review.currency}" if review.currency else ", in the currency of the prices"
    headings = {
        "yield_strength": "Yield strength",
        "diameter": "Diameter",
        "mass": "Mass",
        "cost": f"Cost of one{currency}",
        "batch_cost": "Cost of the batch" + (currency if review.currency else ""),
        "saving": "Saving",
    }
    ids = [value.id for value in review.values.values() if value.id.owner == "alternatives" and value.id.part]
    names = [id.part for id in ids if id.quantity.name == "mass"]
    present = {id.quantity.name for id in ids}
    return names, {name: heading for name, heading in headings.items() if name in present}
