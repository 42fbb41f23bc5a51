"""The stress range that a weld, thread, hole or notch endures, and its S-N curve."""

import math

import numpy as np

from shaftwright.analysis.strength.fatigue import shigley
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.samples import Array, Real, ratio
from shaftwright.models.turbine.member_spec import MemberDetail, MemberSpec
from shaftwright.results.formulas import Equation, figure
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

EUROCODE = "EN 1993-1-9"
_PRACTICE = "windpump practice for small, dry parts of mild steel"
KNEE, _CUT_OFF = 5e6, 1e8  # cycles
_IN_BENDING = 180e6
# The low end of the range endured in tension, and the high end of the stress raiser for bending.
# A hole is known to fail at 40 to 60 MPa, so it gets the plain range over its stress raiser.
_DETAILS: dict[MemberDetail, tuple[float, float]] = {
    "plain": (90e6, 1.0),
    "weld": (30e6, 4.0),
    "cut-thread": (30e6, 3.0),
    "rolled-thread": (40e6, 3.0),
    "hole": (30e6, 3.0),
    "notch": (40e6, 3.0),
}


def damage_per_cycle(ranges: Array, knee: Real, eurocode: bool, slope: Real = 5) -> Array:
    """Return the damage of one cycle, on a curve of slope 3 down to `knee` at 5e6 cycles, and of `slope`
    below.

    Ranges lie on the last axis.

    By EN 1993-1-9 there is no damage past 1e8 cycles, and none at all while no range exceeds the knee.
    """
    relative = ratio(ranges, knee)
    damage = relative ** np.where(relative >= 1, 3, slope) / KNEE
    if eurocode:
        return np.where((damage >= 1 / _CUT_OFF) & (relative > 1).any(axis=-1, keepdims=True), damage, 0.0)
    return np.asarray(damage)


def record_strength(
    recorder: Recorder, member: MemberSpec, only_bends: bool, defaults: Defaults
) -> tuple[Value, Value]:
    """Record the admissible stress range in air, and the notch factor that goes with it."""

    def factor(key: str, usual: Real = 1.0, basis: str = "the range holds for the detail as it is") -> Value:
        given = getattr(member, key)
        value = defaults.fill(("members", recorder.name, key), given, usual, "", basis)
        return recorder.given(key, value, f"default: {basis}" if given is None else "design file")

    in_tension, raiser = _DETAILS[member.detail]
    usual: dict[str, tuple[Real, str]] = {}
    if member.category is not None:
        category = recorder.constant("category", member.category * 1e6, f"{EUROCODE}, for its `category`")
        gamma = factor("partial_factor", 1.35, "safe-life design, with a high consequence of failure")
        basic = recorder.record(
            "basic_range",
            (2e6 / KNEE) ** (1 / 3) * category.value / gamma.value,
            Equation("(2 / 5)^(1 / 3) C / gamma_Mf", "the constant-amplitude fatigue limit"),
            {"C": category, "gamma_Mf": gamma},
            EUROCODE,
        )
        if member.detail in ("cut-thread", "rolled-thread"):
            diameter = (
                member.diameter
                if member.diameter is not None
                else np.sqrt(4 * recorder["area"].value / np.pi)
            )
            usual["size_factor"] = np.minimum(0.030 / diameter, 1.0) ** 0.25, "(30 mm / d)^0.25 above 30 mm"
    elif member.admissible_range is not None:
        basic = recorder.given("basic_range", member.admissible_range)
    else:
        words = "plain, in bending" if only_bends else f"{member.detail}, in tension"
        path = ("members", recorder.name, "admissible_range")
        stress = _IN_BENDING if only_bends else in_tension
        defaults.fill(path, None, stress, "Pa", f"dry mild steel, {words}")
        basic = recorder.record(
            "basic_range",
            stress,
            Equation(figure(stress / 1e6, "MPa"), f"from a table: {words}"),
            {},
            _PRACTICE,
        )
        if only_bends:
            usual = {
                "size_factor": (
                    np.minimum(shigley.size_factor(recorder["diameter"].value), 1.0),
                    "Shigley's fit",
                ),
                "surface_factor": (0.75, "mill scale"),
                "notch_factor": (raiser, f"the high end for the detail {member.detail}"),
            }
    size, surface, notch = (
        factor(k, *usual.get(k, ())) for k in ("size_factor", "surface_factor", "notch_factor")
    )
    inputs = {"S": basic, "k_size": size, "k_surface": surface}
    product = math.prod(each.value for each in inputs.values())
    quantity = "admissible_range" if member.environment == "dry" else "dry_admissible_range"
    return recorder.record(quantity, product, " ".join(inputs), inputs, basic.source), notch
