"""The stress that teeth endure: the limits of ISO 6336-5, and how they change with the number of cycles."""

from typing import NamedTuple

import numpy as np

from shaftwright.analysis.gears.mesh import MeshingGear, is_rare
from shaftwright.models.base.samples import Mask, Real, nominal
from shaftwright.models.drivetrain.gear_rating import ToothStrength, Treatment
from shaftwright.models.loads.loads import Case
from shaftwright.results.formulas import Equation
from shaftwright.results.values import Value

_FLANK_KNEE = 5e7  # cycles: the last knee of any life curve


class StrengthLine(NamedTuple):
    """A limit in MPa, as `slope` times the hardness plus `offset`, between two hardnesses."""

    slope: Real
    offset: Real
    softest: Real
    hardest: Real


# ISO 6336-5, Table 1, for wrought steel of quality MQ. Its first row is in Brinell: 0.95 HV.
_LINES = {
    "normalised": {"flank": StrengthLine(0.95, 190, 110, 221), "root": StrengthLine(0.432, 69, 110, 221)},
    "through-hardened carbon": {
        "flank": StrengthLine(0.925, 360, 135, 210),
        "root": StrengthLine(0.24, 163, 115, 215),
    },
    "through-hardened alloy": {
        "flank": StrengthLine(1.313, 373, 200, 360),
        "root": StrengthLine(0.425, 187, 200, 360),
    },
    "induction-hardened": {
        "flank": StrengthLine(0.541, 882, 500, 615),
        "root": StrengthLine(0.138, 290, 500, 570),
    },
    "case-hardened": {"flank": StrengthLine(0, 1500, 660, 800), "root": StrengthLine(0, 425, 660, 800)},
    "nitrided through-hardening": {
        "flank": StrengthLine(0, 998, 450, 650),
        "root": StrengthLine(0, 363, 450, 650),
    },
    "nitrided nitriding": {"flank": StrengthLine(0, 1250, 650, 900), "root": StrengthLine(0, 420, 650, 900)},
}


class LifeCurve(NamedTuple):
    """A life factor that is straight on log-log axes: `peak` at `static` cycles, 1 at
    `knee`, and 0.85 at 1e10.
    """

    peak: float
    static: float
    knee: float

    @property
    def words(self) -> str:
        beyond = f"ln(max(N / {self.knee:g}, 1)) / ln(1e10 / {self.knee:g})"
        return f"{self.peak}^(1 - {self.share_expression}) * 0.85^({beyond})"

    @property
    def share_expression(self) -> str:
        """`fatigue_share`, in the cycles N."""
        span = f"{self.knee / self.static:g}"
        return f"(ln(min(max(N / {self.static:g}, 1), {span})) / ln({span}))"

    def fatigue_share(self, cycles: Real) -> Real:
        """Return 0 where the static strength holds, and 1 from the knee onwards."""
        return np.log(np.clip(cycles, self.static, self.knee) / self.static) / np.log(self.knee / self.static)

    def factor(self, cycles: Real) -> Real:
        """Return the life factor.

        The standard ends at 1e10 cycles, and the line is continued downwards beyond that.
        """
        beyond = np.log(np.maximum(cycles, self.knee) / self.knee) / np.log(1e10 / self.knee)
        return self.peak ** (1 - self.fatigue_share(cycles)) * 0.85**beyond


def flank_life(treatment: Treatment) -> LifeCurve:
    return LifeCurve(1.3, 1e5, 2e6) if treatment == "nitrided" else LifeCurve(1.6, 1e5, _FLANK_KNEE)


def root_life(treatment: Treatment) -> LifeCurve:
    if treatment in ("normalised", "through-hardened"):
        return LifeCurve(2.5, 1e4, 3e6)
    return LifeCurve(1.6 if treatment == "nitrided" else 2.5, 1e3, 3e6)


def record_limit(side: MeshingGear, place: str) -> Value | None:
    """Record σHlim of the "flank" or σFlim of the "root", unless it is unknown."""
    recorder, strength = side.gear_recorder, side.rated.strength
    given = getattr(strength, f"{place}_limit")
    if given is not None:
        return recorder.given(f"{place}_limit", given)
    if strength.hardness is None:
        return None
    hardness = recorder.given("hardness", strength.hardness, "in HV")
    softer, harder = _steel_groups(strength)
    is_hard = np.greater_equal(hardness.value, _LINES[harder][place].softest)
    # Each sample takes the row of its own hardness; the text is that of the design as stated.
    sample_line = StrengthLine(
        *(np.where(is_hard, *pair) for pair in zip(_LINES[harder][place], _LINES[softer][place], strict=True))
    )
    group = harder if nominal(is_hard) else softer
    line = _LINES[group][place]
    return recorder.record(
        f"{place}_limit",
        1e6 * (sample_line.slope * np.minimum(hardness.value, sample_line.hardest) + sample_line.offset),
        f"({line.slope:g} min(HV, {line.hardest:g}) + {line.offset:g}) MPa",
        {"HV": hardness},
        f"ISO 6336-5, Table 1: {group} steel of quality MQ",
        valid=np.greater_equal(hardness.value, sample_line.softest),
        validity=f"at least {line.softest:g} HV; else give `{place}_limit`",
    )


def _steel_groups(strength: ToothStrength) -> tuple[str, str]:
    """Return the row of the table for a soft steel of this kind, and for a hard one."""
    if strength.treatment == "through-hardened":
        return "through-hardened carbon", f"through-hardened {'alloy' if strength.alloyed else 'carbon'}"
    if strength.treatment == "nitrided":
        return "nitrided through-hardening", "nitrided nitriding"
    return str(strength.treatment), str(strength.treatment)


def record_cycles(side: MeshingGear, case: Case, speed: Value, swings: Mask) -> Value:
    """Record how often a tooth is loaded. `speed` is the pitch-line speed.

    A torque that `swings` causes fatigue even if the gears hardly turn, and its number of cycles is not
    known.
    """
    recorder = side.recorder.in_case(case.name)
    if is_rare(case):
        return recorder.derived(
            "load_cycles",
            1.0,
            Equation("1", "a rare event, whose `fatigue_safety` is waived"),
            {},
            "ISO 6336-2",
        )
    life = recorder.given("service_life", case.requirements.life)
    diameter = side.rated.teeth.mean_diameter
    cycles = side.meshes * speed.value * life.value / (np.pi * diameter)
    inputs = {"v": speed, "L": life, "d": side.pitch_diameter}
    turns, remark = f"{side.meshes} v L / (pi d)", "the figure is the number of its mates"
    words = Equation(turns, remark)
    if case.cycles is not None:  # one count for all shafts, which a fast gear's turns may outrun
        cycles = np.maximum(case.share * cycles, case.cycles)
        inputs["q"] = recorder.assumed("share", case.share, "the whole life", "the `share` of a load case")
        inputs["N"] = recorder.given("cycles", case.cycles)
        words = Equation(f"max(q * {turns}, N)", remark)
    elif np.any(swings):
        cycles = np.maximum(cycles, np.where(swings, _FLANK_KNEE, 0.0))
        words = Equation(f"max({turns}, {_FLANK_KNEE:g})", f"{remark}; the torque is cyclic")
    return recorder.record("load_cycles", cycles, words, inputs, "ISO 6336-2")
