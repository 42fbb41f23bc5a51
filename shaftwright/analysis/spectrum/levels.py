"""A spectrum as the checks see it: levels of load and speed, and the cycles between them."""

from collections.abc import Mapping
from dataclasses import fields

from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Array, ratio
from shaftwright.models.loads.loads import SPECTRUM_PEAK
from shaftwright.models.turbine.spectrum_spec import YEAR
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.values import Value

MINER = "Palmgren-Miner rule"
PEAK, REVERSE = SPECTRUM_PEAK, "spectrum-reverse"  # load cases


@frozen(eq=False)
class Levels:
    """The levels of a spectrum.

    They are counted once, before sizing, and are kept among the ledger's curves.
    """

    share: Array  # of the time
    load: Array  # the factor on the loads of the case that varies
    thrust: Array  # the same for the rotor's thrust and moments
    speed_ratio: Array  # over the highest speed of that case
    speed: Array  # of the spectrum's shaft or rotor; NaN if it is not known
    crank_speed: Array
    pairs: Array  # two rows: the levels between which the series cycles
    rates: Array  # of those cycles, per second

    def keep(self, ledger: Ledger) -> None:
        """Store the levels among the ledger's curves."""
        for field in fields(self):
            ledger.recorder("spectrum").trace(field.name, getattr(self, field.name))

    @classmethod
    def of(cls, ledger: Ledger) -> "Levels | None":
        if "spectrum.share" not in ledger.curves:
            return None
        return cls(*(ledger.curves[f"spectrum.{field.name}"] for field in fields(cls)))


def record_damage(
    recorder: Recorder, rate: float, factored: float, life: Value, inputs: Mapping[str, Value], source: str
) -> None:
    """Record and check Miner's sum.

    `rate` is the damage per second as loaded, and `factored` that of a life with the required safety.
    """
    source, spectrum = f"{MINER}; {source}", recorder.ledger.recorder("spectrum")
    inputs = {**inputs, "peak factor": spectrum["peak_factor"], "series cycles": spectrum["yearly_cycles"]}
    formula = Equation(
        "sum(n / N)", "over one year, with one cycle for each turn, and the cycles of the series"
    )
    yearly = recorder.record("yearly_damage", rate * YEAR, formula, inputs, source)
    recorder.record("life_years", ratio(1.0, yearly.value), "1 / D", {"D": yearly}, MINER)
    formula = Equation(
        "sum(n / N)", "over the service life, with the loads multiplied by the required safety"
    )
    damage = recorder.record("fatigue_damage", factored, formula, {**inputs, "L": life}, source)
    recorder.at_most(damage, 1.0, "" if factored else "no cycle does damage")
