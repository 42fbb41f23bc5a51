"""What users stored in format 1 must open in every later release. Never edit the files in `format_1`.

Numbers are not compared, since a wrong one may be corrected.
"""

import json
from pathlib import Path

import pytest
from schemas import faults

from shaftwright import check_design, diff_designs
from shaftwright.pipeline.commands.examples import schema_text

FOLDER = Path(__file__).with_name("format_1")
STORED = json.loads((FOLDER / "review.json").read_text("utf-8"))


def promises(schema, path=""):
    """Each key, each of its choices, and its default."""
    for name, inner in schema.get("properties", {}).items():
        yield f"{path}{name}" + (f" = {json.dumps(inner['default'])}" if "default" in inner else "")
        yield from promises(inner, f"{path}{name}.")
    for inner in (schema.get("additionalProperties"), schema.get("items"), *schema.get("anyOf", ())):
        yield from promises(inner, path) if inner else ()
    yield from (f"{path[:-1]} may be {json.dumps(word)}" for word in schema.get("enum", ()))


def test_every_key_choice_and_default_is_kept():
    released = [line for path in FOLDER.glob("keys*.txt") for line in path.read_text("utf-8").splitlines()]
    assert len(released) > 1400
    assert set(released) - set(promises(json.loads(schema_text("design")))) == set()


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.toml")), ids=lambda path: path.stem)
def test_a_design_opens_and_keeps_its_ids_and_their_units(path):
    released = json.loads((FOLDER / "ids.json").read_text("utf-8"))[path.stem]
    values = check_design(path).values
    assert {id: values[id].unit for id in released if id in values} == released


def test_a_stored_review_opens_whole():
    assert faults("review", STORED) == []
    assert all(STORED[part] for part in ("sizes", "cures", "comparisons", "claims", "meshes", "reliability"))
    changed = (
        FOLDER / "review.json",
        check_design(FOLDER / "stepped.toml", changes={"shafts.main.fillet": "0.5 mm"}),
    )
    found = diff_designs(*changed)
    assert [(each.path, each.old, each.new) for each in found.inputs] == [
        ("shafts.main.fillet", "1 mm", "0.5 mm")
    ]
    assert found.old_verdict == STORED["verdict"]
    assert "main.seat/body.fatigue_safety" in [move.id for move in found.checks if move.old and move.new]
