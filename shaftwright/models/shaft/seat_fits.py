"""The ISO 286 tolerance class of each step that carries a part."""

from dataclasses import dataclass

from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import nominal
from shaftwright.models.shaft.shaft import Shaft


@dataclass(frozen=True)
class Fit:
    code: str
    usual_for: str = ""  # the part whose usual class it is, unless the file gives it


def seat_fits(shaft: Shaft) -> dict[str, Fit]:
    """By step. Where parts share a step, a press fit decides before a bearing, and a bearing before a hub."""
    hubs = (*shaft.keyseats, *shaft.pulleys, *shaft.couplings, *shaft.brakes, *shaft.discs)
    cut_in = {shaft.step_at(gear.at).name for gear in shaft.gears if gear.integral}
    seats = [(hub.at, Fit("k6", "a hub")) for hub in hubs if shaft.step_at(hub.at).name not in cut_in]
    for bearing in shaft.bearings:
        large = nominal(shaft.diameter_at(bearing.middle)) > 0.1 + SAME_PLACE
        rolling = Fit("m6" if large else "k6", "a rolling bearing")
        seats.append((bearing.middle, Fit("f7", "a plain bearing") if bearing.type == "plain" else rolling))
    seats += [(fit.at, Fit("s6", "a press fit")) for fit in shaft.press_fits]
    usual = {shaft.step_at(at).name: fit for at, fit in seats}
    threaded = {shaft.step_at(thread.at).name for thread in shaft.threads}
    return {
        step.name: Fit(step.fit) if step.fit else usual[step.name]
        for step in shaft.steps
        if step.fit or (step.name in usual.keys() - threaded and not nominal(step.widening))
    }
