"""Show where the requirements of a load case come from, if the rotor makes that case."""

from shaftwright.analysis.derivations.restating import record_derivation, try_candidates
from shaftwright.models.design.spec import Spec
from shaftwright.models.loads.case_spec import RotorCase
from shaftwright.results.ledger import Ledger
from shaftwright.results.solvers import TURBINE

_KEYS = {"key_required_safety": "static_safety", "cycles": "cycles"}  # of a load case, by their quantities


def derive_requirements(ledger: Ledger, written: Spec, prepared: Spec) -> None:
    ids = ("rotor.iec.ultimate_factor", "rotor.iec.cycles")
    candidates = [ledger.values[id] for id in ids if id in ledger.values]
    for value in list(ledger.values.values()):
        key, case = _KEYS.get(value.id.quantity.name), prepared.cases.get(value.id.case)
        if not (
            key and value.origin == "input" and isinstance(case, RotorCase) and key in case.model_fields_set
        ):
            continue
        if getattr(written.cases.get(value.case), key, None) is not None:
            continue
        if not try_candidates(ledger, value, candidates, {}, "the rotor's load case"):
            record_derivation(ledger, value, "what the rotor requires in this load case", {}, TURBINE)
