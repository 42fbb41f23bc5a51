import hashlib
import json

import pytest
from designs import bearings, shaft_file

from shaftwright import check_design, diff_designs
from shaftwright.cli import main
from shaftwright.report.document import to_json
from shaftwright.results.audit.differences import Change


def design(diameter="30 mm", torque="400 N*m", **keys):
    loads = {"in": {"at": "0 mm", "torque": torque}, "out": {"at": "200 mm", "torque": "reaction"}}
    return shaft_file((diameter, 200), bearings=bearings(30, 170), loads=loads, **keys)


@pytest.fixture
def file(tmp_path):
    def write(text, as_review=False):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.toml"
        path.write_text(text, "utf-8")
        if as_review:
            path.with_suffix(".json").write_text(to_json(check_design(path)), "utf-8")
        return str(path.with_suffix(".json") if as_review else path)

    return write


def test_another_spelling_of_the_same_design_is_no_change(file):
    old = design(top={"overrides": {"s.max_moment": "1 kN*m"}})
    top = {"requirements": {"static_safety": 2}, "overrides": {"s.max_moment": "1000 Nm"}}
    found = diff_designs(file(old), file(design("3 cm", "0.4 kN*m", speed="10 Hz", top=top)))
    assert (found.inputs, found.checks) == ((), ())


@pytest.mark.parametrize("reviews", [(False, False), (True, True), (True, False)])
def test_a_newly_failing_check_is_status_1(file, capsys, reviews):
    old, new = map(file, (design(), design("20 mm")), reviews)
    assert main(["diff", old, new, "--json"]) == 1
    found = json.loads(capsys.readouterr().out)
    assert found["inputs"] == [{"path": "shafts.s.steps.a.diameter", "old": "30 mm", "new": "20 mm"}]
    move = next(move for move in found["checks"] if move["id"] == "s.static_safety")
    assert move["new"]["value"] / move["old"]["value"] == pytest.approx((20 / 30) ** 3)
    assert "s.static_safety" in found["newly_failing"]
    assert main(["diff", new, old]) == 0
    assert "✗ fail → ✓ pass" in capsys.readouterr().out


def test_a_check_that_failed_before_does_not_close_the_gate(file):
    assert main(["diff", file(design("20 mm")), file(design("19.9 mm"))]) == 0


def test_a_tighter_requirement_is_a_changed_input_and_a_new_failure(file):
    found = diff_designs(file(design()), file(design(top={"requirements": {"static_safety": 5.0}})))
    assert found.inputs == (Change("requirements.static_safety", None, "5.0"),)
    assert found.newly_failing[0] == "s.static_safety"


def test_a_load_case_that_newly_fails_counts_although_another_failed_before(file):
    def cases(second):
        return design(top={"cases": {"one": {"load_factor": 3}, "two": {"load_factor": second}}})

    assert "s.static_safety@two" in diff_designs(file(cases(1)), file(cases(2.5))).newly_failing


def test_a_check_that_loses_its_answer_is_status_3(file):
    old = shaft_file(
        (30, 100),
        (36, 100),
        fillet="1 mm",
        bearings=bearings(0, 200),
        loads={"F": {"at": "90 mm", "fy": "1 kN"}},
    )
    assert main(["diff", file(old), file(old.replace('"1 mm"', '"0 mm"'))]) == 3


def test_steps_in_another_order_are_a_change(file):
    old = shaft_file((30, 100), (30, 100))
    new = old.replace('"a"', '"c"').replace('"b"', '"a"').replace('"c"', '"b"')
    assert diff_designs(file(old), file(new)).inputs == (
        Change("shafts.s.steps", '["a", "b"]', '["b", "a"]'),
    )


def test_a_review_without_its_input_is_compared_with_a_note(file):
    document = json.loads(to_json(check_design(file(design()))))
    bare = json.dumps({key: document[key] for key in ("format", "verdict", "values", "checks")})
    found = diff_designs(file(bare), file(design("20 mm")))
    assert "s.static_safety" in found.newly_failing
    assert "inputs were not compared" in found.notes[0]


@pytest.mark.parametrize(
    "text", ["{", "{}", '{"format": 2}', '{"format": 1, "verdict": "pass", "values": {}, "checks": {"a": 1}}']
)
def test_a_broken_review_is_status_2(file, capsys, text):
    broken = file(text)
    assert main(["diff", broken, file(design())]) == 2
    assert broken in capsys.readouterr().err


def test_review_json_holds_its_input_and_is_the_same_from_any_folder(tmp_path):
    texts = []
    for folder in (tmp_path / "a", tmp_path / "b"):
        folder.mkdir()
        (folder / "shaft.toml").write_bytes(design().encode())
        texts.append(to_json(check_design(folder / "shaft.toml")))
    assert texts[0] == texts[1]
    document = json.loads(texts[0])
    assert document["input"]["text"] == design()
    assert document["input"]["sha256"] == hashlib.sha256(design().encode()).hexdigest()
    assert {"shaftwright", "python", "numpy"} <= document["versions"].keys()
