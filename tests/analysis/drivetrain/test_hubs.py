import pytest
from designs import review_of
from trains import pair


def flagged(text):
    return {id: check.status for id, check in review_of(text).checks.items() if "torque_transfer" in id}


def test_a_gear_with_nothing_to_carry_its_torque_is_not_checked():
    assert flagged(pair()) == {"p.g.torque_transfer": "not checked", "w.g.torque_transfer": "not checked"}


@pytest.mark.parametrize("joint", ["keyseats", "press_fits"])
@pytest.mark.parametrize(("at", "under_it"), [("110 mm", True), ("60 mm", False)])
def test_a_joint_counts_only_under_the_hub(joint, at, under_it):
    found = flagged(pair(p={joint: {"joint": {"at": at, "length": "25 mm"}}}))
    assert ("p.g.torque_transfer" not in found) is under_it


def test_a_gear_that_is_cut_into_its_shaft_needs_no_joint():
    assert set(flagged(pair(pinion={"integral": True}))) == {"w.g.torque_transfer"}
