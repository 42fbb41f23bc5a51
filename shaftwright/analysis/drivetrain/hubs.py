"""List the parts for which the design gives no joint to carry their torque into the shaft."""

from shaftwright.models.base.parts import SAME_PLACE, Part
from shaftwright.models.base.samples import nominal
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Recorder


def flag_loose_hubs(recorder: Recorder, shaft: Shaft) -> None:
    """List each hub without a joint as not checked.

    A joint is also a notch, so leaving it out is unconservative.
    """
    twisting = {load.name for case in shaft.cases for load in case.loads if load.twists}
    joints = [feature for feature in shaft.features if feature.traits.transmits_torque]
    for hub in shaft.hubs:
        if hub.name in twisting and not any(_overlap(hub, joint) for joint in joints):
            recorder.part(hub.name).skip(
                "torque_transfer",
                "no key or press fit lies under this hub, so neither its joint nor the notch of that "
                "joint is checked",
            )


def _overlap(one: Part, other: Part) -> bool:
    starts, ends = zip(one.span, other.span, strict=True)
    return min(map(nominal, ends)) - max(map(nominal, starts)) > SAME_PLACE
