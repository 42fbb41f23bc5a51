from designs import shaft_of
from trains import pair

from shaftwright.models.shaft.seat_fits import SeatFit, seat_fits


def test_a_bearing_keeps_its_fit_on_the_step_of_a_gear_that_is_cut_in():
    assert seat_fits(shaft_of(pair(pinion={"integral": True}))) == {"a": SeatFit("k6", "a rolling bearing")}
