"""The plain bearing. It supports the shaft, but has no rating."""

from shaftwright.models.bearings.family import BearingFamily


class Plain(BearingFamily):
    name = "plain"
    is_rolling = False
    has_rollers = False
    has_one_way_rows = False
    stiffness_per_bore = 5
    slope_limit = None

    def usual_fit(self, seat_diameter: float) -> str:
        return "f7"
