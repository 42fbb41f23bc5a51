"""The spectrum of loads, and the damage and life that it gives at each section and bearing."""

from typing import Any

from shaftwright.report.figures.machine.spectrum import cycle_spectrum, time_at_load
from shaftwright.report.figures.picture import Picture
from shaftwright.results.review import Review


def content(review: Review) -> dict[str, Any]:
    if "spectrum.share" not in review.curves:
        return {}
    share, load, pairs, rates = (review.curves[f"spectrum.{n}"] for n in ("share", "load", "pairs", "rates"))
    checks = [c for c in review.checks.values() if c.id.quantity.name == "fatigue_damage" and not c.id.case]
    ids = [value.id for value in review.values.values()]
    damaged = [c for c in checks if c.status != "pass" or c.worst_utilisation > 0]
    damaged.sort(key=lambda check: -check.worst_utilisation)
    cycles = None
    if rates.size:
        cycles = Picture.of("spectrum.cycles", cycle_spectrum(abs(load[pairs[1]] - load[pairs[0]]), rates))
    return {
        "time": Picture.of("spectrum.time", time_at_load(load, share)),
        "cycles": cycles,
        "ids": [id for id in ids if id.owner == "spectrum" and not id.quantity.is_a("crank")],
        "spots": [check.id.place for check in damaged],
        "unharmed": len(checks) - len(damaged),
        "bearings": [id.place for id in ids if id.quantity.name == "spectrum_load" and not id.case],
    }
