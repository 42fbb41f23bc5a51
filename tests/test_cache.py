from concurrent.futures import ThreadPoolExecutor

import pytest
from designs import bearings, saved, shaft_file

from shaftwright import cache, verify_design
from shaftwright.verify.workers import Workers


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SHAFTWRIGHT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.mark.parametrize("damage", [lambda b: b[:-1], lambda b: b"", lambda b: b[:40] + b"x" + b[41:]])
def test_a_damaged_entry_is_a_miss_and_is_mended(folder, damage):
    assert cache.cached("key", lambda: "first") == cache.cached("key", lambda: "second") == "first"
    (entry,) = folder.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert cache.cached("key", lambda: "third") == cache.load("key") == "third"


def test_a_cache_that_cannot_be_written_is_only_a_miss(folder):
    folder.write_text("a file, where the folder should be")
    assert [cache.cached("key", lambda n=n: n) for n in (1, 2)] == [1, 2]


def test_other_code_does_not_find_the_entry(monkeypatch):
    cache.store("key", 1)
    monkeypatch.setattr(cache, "code_version", lambda: b"another version")
    assert cache.load("key") is None


@pytest.mark.parametrize("package", ["geometry", "models", "report", "verify"])
def test_an_edit_of_the_code_behind_a_stored_result_changes_the_version(tmp_path, monkeypatch, package):
    monkeypatch.setattr(cache, "__file__", str(tmp_path / "cache.py"))
    (tmp_path / package / "inner").mkdir(parents=True)
    before = cache.code_version.__wrapped__()
    (tmp_path / package / "inner" / "edited.py").write_text("x = 1")
    assert cache.code_version.__wrapped__() != before


def test_writers_at_the_same_time_leave_a_whole_entry():
    def write_and_read(n):
        cache.store("key", [n] * 100_000)
        return len(set(cache.load("key")))

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(write_and_read, range(32))) == {1}


def test_equal_notches_are_solved_once_and_a_load_change_solves_none(tmp_path, monkeypatch):
    submitted, submit = [], Workers.submit
    monkeypatch.setattr(Workers, "submit", lambda *job: submitted.append(job) or submit(*job))
    sizes, loads = [(30, 200), (36, 200), (30, 200), (36, 200)], {"F": {"on": "b", "fy": "1 kN"}}
    path = saved(tmp_path, shaft_file(*sizes, bearings=bearings(0, 800), loads=loads, fillet="1.5 mm"))
    first = verify_design(path, only=["s.a/b.kt_*", "s.c/d.kt_*"])
    again = verify_design(path, only=["s.c/d.kt_*"], changes={"shafts.s.loads.F.fy": "2 kN"})
    assert len(submitted) == 1
    assert again.comparisons["s.c/d.kt_bending"].fea == first.comparisons["s.a/b.kt_bending"].fea
