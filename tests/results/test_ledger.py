import numpy as np

from shaftwright.results.ledger import FeaCorrection, Ledger


def chain(ledger, case="", stress=100.0, valid=True):
    recorder = ledger.recorder("s", case)
    kt = recorder.record("kt_bending", 2.0, "chart", {}, "book", valid=valid, validity="r/d >= 0.01")
    safety = recorder.record(
        "static_safety", 400 / (kt.value * stress), "400 / (Kt sigma)", {"Kt": kt}, "book"
    )
    recorder.at_least(safety, 1.5)
    return ledger.checks[safety.id]


def test_an_override_flows_downstream_and_beats_the_fea():
    assert chain(Ledger({}, {"s.kt_bending": FeaCorrection(2.5)})).value.number == 1.6
    assert chain(Ledger({"s.kt_bending": 4.0}, {"s.kt_bending": FeaCorrection(2.5)})).value.number == 1.0


def test_a_value_out_of_range_never_passes():
    check = chain(Ledger(), valid=False)
    assert (check.status, check.value.number) == ("inconclusive", None)
    assert "s.kt_bending" in check.reason
    assert chain(Ledger({"s.kt_bending": 2.0}), valid=False).status == "pass"


def test_pass_and_validity_are_masks():
    check = chain(Ledger(), stress=np.array([100.0, 200.0, 100.0]), valid=np.array([True, True, False]))
    assert check.passed.tolist() == [True, False, False]
    assert check.failed.tolist() == [False, True, False]


def test_the_bare_id_is_the_worst_case():
    ledger = Ledger()
    chain(ledger, "normal", 100.0)
    chain(ledger, "peak", 200.0)
    ledger.select_governing_cases()
    assert (ledger.checks["s.static_safety"].status, ledger.values["s.static_safety"].case) == (
        "fail",
        "peak",
    )


def test_a_negative_value_does_not_reach_a_positive_limit():
    assert chain(Ledger(), stress=-100.0).status == "fail"
    check = chain(Ledger(), stress=np.array([100.0, -100.0]))
    assert check.failed.tolist() == [False, True]
