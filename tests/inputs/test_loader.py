"""A design file as people type it, and all of its faults at once."""

import json
import re
import unicodedata
from pathlib import Path
from typing import Literal, get_args, get_origin

import pytest
from designs import STEEL, bearings, example, saved, shaft_file
from pydantic import TypeAdapter, ValidationError

from shaftwright import InputError, check_design, diff_designs
from shaftwright.analysis.prepare import prepare
from shaftwright.inputs.key_problems import tables_in
from shaftwright.inputs.loader import load_spec, reporting_errors
from shaftwright.inputs.resolving.design import resolve
from shaftwright.inputs.source import Source
from shaftwright.models.design.spec import Spec

BAR = (40, 200)
GEAR = {"on": "a", "teeth": 20, "module": "4 mm", "width": "20 mm"}


def loaded(text):
    return load_spec(Source(Path("design.toml"), text))


def faults(text, read=loaded):
    """Each as the text of its line, and its message."""
    with pytest.raises(InputError) as caught:
        read(text)
    return [(text.split("\n")[p.line - 1] if p.line else "", str(p)) for p in caught.value.problems]


def choices(annotation):
    if get_origin(annotation) is Literal:
        return [word for word in get_args(annotation) if isinstance(word, str)]
    return [word for argument in get_args(annotation) for word in choices(argument)]


def keys_with_choices(table):
    for field in table.model_fields.values():
        if choices(field.annotation):
            yield field
        for inner in tables_in(field.annotation):
            yield from keys_with_choices(inner)


def test_every_choice_is_read_in_any_case_and_spacing():
    fields = list(keys_with_choices(Spec))
    assert len(fields) > 50
    for field in fields:
        read = TypeAdapter(field.rebuild_annotation()).validate_python
        for word in choices(field.annotation):
            gapped = (re.sub(r"(?<=\w)[-_]", gap, word) for gap in (" ", "_", "", "–", "\u00a0"))
            for typed in (word.upper(), f" {word.title()} ", word.replace("-", "−"), *gapped):
                assert read(typed) == word
        with pytest.raises(ValidationError):
            read("x")  # neither "+x" nor "-x"


def test_numbers_in_quotes_and_pasted_gaps_are_read(tmp_path):
    text = shaft_file(BAR, material={"poisson_ratio": "0,28"}, temperature="80,5\u00a0℃")
    spec = load_spec(Source.read(saved(tmp_path, text.replace(" = ", "\u00a0=\u00a0"))))
    assert (spec.materials["steel"].poisson_ratio, spec.shafts["s"].temperature) == (0.28, 353.65)


@pytest.mark.parametrize("name", ["主轴", "вал 1", "Größe", "میل\u200cلنگ", "शाफ़्ट"])
def test_a_name_in_any_script_is_one_name_however_its_accents_are_stored(tmp_path, name):
    apart, joined = (unicodedata.normalize(form, name) for form in ("NFD", "NFC"))
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / f"{apart}.csv").touch()
    text = shaft_file(BAR, bearings={"A": {"on": "b", "catalogue": f"data\\{joined}.csv"}})
    text = text.replace('"a"', f'"{apart}"').replace('"b"', f'"{joined}"')
    source = Source.read(saved(tmp_path, text).rename(tmp_path / f"{name}.toml"))
    shaft = load_spec(source.changed({f"shafts.s.steps.{apart}.length": "1 m"})).shafts["s"]
    assert (shaft.steps[0].name, shaft.steps[0].length) == (shaft.bearings["A"].on, 1.0)
    assert (tmp_path / shaft.bearings["A"].catalogue).is_file()


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (shaft_file(BAR, gears={"G": GEAR, "g": GEAR}), "only in letter case"),
        (shaft_file(BAR, gears={"轮" * 50: GEAR}).replace("shafts.s", f'shafts."{"轴" * 50}"'), "too long"),
        (shaft_file(BAR, discs={"x" * 61: {"on": "a", "mass": "1 kg"}}), "cannot be a name"),
        (shaft_file(BAR).replace("s.steel", "s.c45").replace('"steel"', '"C45"'), 'or the table "c45"'),
        (shaft_file(BAR, top={"spectrum": {"series": "data\table.csv"}}), "backslash"),
        (shaft_file(BAR, top={"spectrum": {"bins": [{"tme": "1 h"}]}}), 'Did you mean "time"'),
        (shaft_file(BAR, top={"alternatives": {"shaft": "s", "materials": {"a": {"x": 1}}}}), "unknown key"),
        (shaft_file(BAR, top={"gearboxes": {"g": {"stages": ["a"], "ratio": 2, "teeth": [9]}}}), "too short"),
        (shaft_file(BAR) + '[overrides]\ns.mass = "1 kg"', "lacks its quotes"),
        (shaft_file(BAR) + "[uncertain]\nshafts.s.speed = { cov = 0.1 }", "lacks its quotes"),
        (shaft_file(BAR, top={"format": 2, "novelty": 1}), "later shaftwright"),
        (shaft_file(*[BAR] * 501), "at most 500"),
        (shaft_file(BAR, discs={f"d{n}": {} for n in range(501)}), "at most 500"),
        (shaft_file(BAR, top={"shafts": {f"s{n}": {} for n in range(101)}}), "at most 100"),
        (shaft_file(BAR, top={"cases": {f"c{n}": {"x": 1} for n in range(1001)}}), "at most 1000"),
        ("x = " + "[" * 33 + "]" * 33, "nested more than 32"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_one_fault_gives_one_message_with_its_line(text, said):
    ((line, message),) = faults(text)
    assert line
    assert said in message


def test_a_missing_file_gets_its_line_and_a_near_match(tmp_path):
    (tmp_path / "torque.csv").touch()
    with pytest.raises(InputError, match=r'(?s)design.toml:\d+, spectrum.series.*mean "torque.csv"'):
        check_design(saved(tmp_path, shaft_file(BAR, top={"spectrum": {"series": "Torque.CSV"}})))


def test_faults_of_keys_names_and_shapes_come_together_in_the_order_of_the_file():
    edits = [
        ("poisson_ratio = 0.3", "poisson_ratio = 0.5", "less than 0.5"),
        ('material = "steel"', 'material = "Steal"', 'Did you mean "steel"'),
        ('finish = "machined"', 'finsh = "machined"', 'Did you mean "finish"'),
        ('at = "300 mm"', 'at = "400 mm"', "bearings.B.at: 400 mm is off the shaft"),
        ('at = "220 mm"\nmass', 'on = "pinion_set"\nmass', 'Did you mean "pinion_seat"'),
        ('fy = "-905.1 N"', 'fy = "-92 kg"', "mass is not a force"),
        ('pinion_key]\nat = "222 mm"', 'pinion_key]\nat = "280 mm"', "cylindrical only"),
    ]
    text = example("countershaft")
    for old, new, _ in edits:
        text = text.replace(old, new)
    for (line, message), (_, new, said) in zip(faults(text), edits, strict=True):
        assert new.partition("\n")[0] in line
        assert said in message


def test_a_later_fault_does_not_hide_others():
    def read(text):
        with reporting_errors(source := Source(Path("design.toml"), text)):
            resolve(prepare(load_spec(source)), {})

    parts = {
        "bearings": bearings(20, 180, designation="6999"),
        "loads": {"F": {"on": "a", "torque": "1 N*m"}},
        "keyseats": {"k": {"at": "10 mm", "length": "40 mm"}},
    }
    said = ["is not in the bundled", "is not in the bundled", "do not balance", "cylindrical only"]
    for (_, message), words in zip(faults(shaft_file(BAR, **parts), read), said, strict=True):
        assert words in message


def test_all_slips_of_quoting_come_at_once():
    text = 'name = “Shaft”\ngravity = True\n[shafts.Welle_ä]\nx = { a = 40 mm, b = 1.5 }\ny = "C:\\data"\n'
    said = ['Write "Shaft"', "Write true", 'Write "Welle_ä"', 'Write "40 mm"', "use / instead"]
    for (_, message), words in zip(faults(text), said, strict=True):
        assert words in message


LAYOUTS = """format = 1
name = '''
[spectrum]
'''
materials.steel = { base = "C45" }
[spectrum]
bins = [  # ] {
  { time = "1 h", torque = "1 N*m" },
  { time = "1 h", torque = "wrong" },
]
[[shafts."s 1".steps]]
name = "a"
diameter = "40 mm"
length = "9 mm"
[[shafts."s 1".steps]]
diameter = "wrong"
name = "b"
length = "9 mm"
[shafts."s 1"]
material = "steel"
orders = [
  2,
  "wrong",
]
"""


@pytest.mark.parametrize("changes", [{}, {"gravity": True, "spectrum.case": "x"}])
def test_lines_are_found_in_any_layout_and_do_not_move_with_a_change(changes):
    found = faults(LAYOUTS, lambda text: load_spec(Source(Path("design.toml"), text).changed(changes)))
    assert [line for line, _ in found] == [line for line in LAYOUTS.split("\n") if "wrong" in line]


def test_all_wrong_changes_come_at_once():
    changes = {"shafts.t.bore": "1 mm", "shafts.s.steps.b.length": "1 mm", "name": None}
    assert len(faults(shaft_file(BAR), lambda text: Source(Path("design.toml"), text).changed(changes))) == 3


def test_a_flood_of_faults_is_cut_short():
    with pytest.raises(InputError) as caught:
        loaded(shaft_file(BAR, material=STEEL | {f"k{n}": 1 for n in range(500)}))
    assert len(str(caught.value).split("\n")) == 101


def test_a_design_past_the_size_limit_is_refused(tmp_path):
    with pytest.raises(InputError, match="larger than 2 MB"):
        check_design(saved(tmp_path, "#" * 2_000_001))


def test_a_review_in_a_later_format_is_refused(tmp_path):
    (path := tmp_path / "review.json").write_text(json.dumps({"format": 2}))
    with pytest.raises(InputError, match=r"(?s)in format 2.*Upgrade"):
        diff_designs(path, path)
