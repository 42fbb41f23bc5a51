"""Show how a load of the design file becomes a load of one case: by its factors, its offset and its power."""

import math

from shaftwright.analysis.derivations.restating import is_same, try_equation
from shaftwright.inputs.resolving.cases import power_case
from shaftwright.models.base.samples import nominal
from shaftwright.models.design.spec import Spec
from shaftwright.models.loads.case_spec import CaseSpec
from shaftwright.models.loads.cycles import cycle_factors
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.solvers import CYCLE
from shaftwright.results.values import Value

_SOURCE = "statics"
# The force whose offset adds to each couple, and the sign of that moment.
_OFFSET_MOMENTS = {"my": ("fz", -1), "mz": ("fy", 1)}


def case_factors(recorder: Recorder, written: Spec, prepared: Spec) -> dict[str, Value]:
    """Record the factor k on the loads of a case, and the further kT on its torques. One of 1 is left out."""
    case, stated = prepared.cases.get(recorder.case), written.cases.get(recorder.case, CaseSpec())
    if case is None:
        return {}
    factors = {}
    for symbol, quantity, number, in_file in (
        ("k", "load_factor", case.load_factor, stated.load_factor),
        ("kT", "factor_on_torques", case.factor_on_torques, stated.torque_factor),
    ):
        if is_same(number, 1.0):
            continue
        if is_same(number, in_file):
            factors[symbol] = recorder.given(quantity, number)
        else:
            what = "what the peak of the spectrum, or the rotor in this case, makes of the stated loads"
            factors[symbol] = recorder.derived(quantity, number, what, {}, CYCLE)
    return factors


def derive_stated(
    ledger: Ledger, prepared: Spec, table: object, value: Value, factors: dict[str, Value]
) -> bool:
    """Explain one component by the `table` of its load, and return whether that gives the recorded number."""
    component, part = value.id.quantity.name, ledger.recorder(value.id.place)
    stated = getattr(table, component, None)
    stated = None if isinstance(stated, str) else stated
    factors = {symbol: each for symbol, each in factors.items() if symbol == "k" or component == "torque"}
    cycle, quantity = (
        ("torque_cycle", "torque_cycle_factor") if component == "torque" else ("force_cycle", "cycle_factor")
    )
    peak = cycle_factors(getattr(table, cycle, "steady"))[0]
    if peak != 1 and table is not None:
        factors["c"] = part.constant(quantity, peak, f"one plus the ripple of its `{cycle}`")

    if stated is not None and not factors and is_same(stated, value.value):
        return True  # It stays an input, with its key and its line.

    terms: dict[str, float] = {}
    inputs: dict[str, Value] = {}
    if stated is not None:
        inputs[component] = part.given(f"stated_{component}", stated)
        terms[f"+ {component}"] = nominal(stated)
    force_name, sign = _OFFSET_MOMENTS.get(component, ("", 0))
    force, offset = getattr(table, force_name, None), getattr(table, "offset", 0.0)
    if force and offset:
        inputs |= {"e": part.given("offset", offset), force_name: part.given(f"stated_{force_name}", force)}
        terms[f"{'+' if sign > 0 else '-'} e {force_name}"] = sign * nominal(offset * force)
    power = getattr(table, "power", None) if component == "torque" else None
    speed = _speed_of_power(ledger, prepared, value) if power else None
    if power and speed:
        inputs |= {"P": part.given("stated_power", power), "omega": speed}
        sense = math.copysign(1, nominal(power * value.value))  # that of the rotation
        terms[f"{'+' if sense > 0 else '-'} P / omega"] = sense * nominal(power / speed.value)
    if not terms:
        return False

    total = " ".join(terms).removeprefix("+ ")
    expression = " ".join([*factors, f"({total})"]) if factors else total
    result = math.prod(each.value for each in factors.values()) * sum(terms.values())
    formula = Equation(expression, "omega in rad/s" if "omega" in inputs else "")
    return try_equation(ledger, value, result, formula, factors | inputs, _SOURCE)


def _speed_of_power(ledger: Ledger, prepared: Spec, torque: Value) -> Value | None:
    """Return the lowest speed at which the load has its full power."""
    case = power_case(prepared, torque.case)
    recorder = ledger.recorder(torque.id.owner, case)
    is_from_cut_in = not is_same(getattr(prepared.cases.get(case), "range_start", 1.0), 1.0)
    return ledger.values.get(recorder.id("speed" if is_from_cut_in else "lowest_speed"))
