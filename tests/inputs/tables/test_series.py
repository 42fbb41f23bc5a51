import pytest

from shaftwright.inputs.tables.series import read_series
from shaftwright.models.base.errors import InputError


def read(folder, times, heading="time", values=(1, 2, 3, 4), order=None, skip=False):
    rows = "".join(f"{time};{value}\n" for time, value in zip(times, values, strict=False))
    (folder / "log.csv").write_text(f"{heading};torque [kN*m]\n{rows}")
    return read_series(folder / "log.csv", None, order, skip)


@pytest.mark.parametrize(
    ("heading", "times"),
    [
        ("time [min]", [0, 10, 20]),
        ("time", ["2024-02-28 23:50", "2024-02-29T00:00:00", "2024-02-29 00:10:00.0"]),
        ("timestamp", ["31.03.2024 23:50", "01.04.2024 00:00", "01.04.2024 00:10"]),
        ("time", ["3/31/2024 11:50 PM", "4/1/2024 12:00 AM", "4/1/2024 12:10 AM"]),
        ("time", ["2024-03-31T01:50+01:00", "2024-03-31T03:00+02:00", "2024-03-31T01:10Z"]),
        ("date;time", ["2024-12-31;23:50", "2025-01-01;00:00", "2025-01-01;00:10"]),
        ("date", ["45351,993055556", "45352", "45352,006944444"]),
        ("Zeit", ["30. Sep 2024 23:50", "1. Okt 2024 00:00", "Tue, October 1st 2024 00:10"]),
        ("time_ms", [0, 600_000, 1_200_000]),
        ("time", ["9:50:00", "10:00:00", "10:10:00"]),
    ],
)
def test_times_are_read_as_loggers_write_them(tmp_path, heading, times):
    series = read(tmp_path, times, heading)
    assert series.durations.tolist() == [600] * 3
    assert series.columns["torque"].tolist() == [1000, 2000, 3000]


@pytest.mark.parametrize(
    ("times", "values", "words"),
    [
        ([0, 1, 2, 9], [1, 2, 3, 4], r"log.csv:5, time: there is a gap of 7 s"),
        ([0, 1, 2, 3], [1, "", 3, 4], r"log.csv:3, torque: this cell has no value"),
        ([0, 1, 1, 2], [1, 2, 3, 4], r"log.csv:4, time: this time repeats that of line 3"),
        ([0, 2, 1, 3], [1, 2, 3, 4], r"log.csv:4, time: this time is earlier"),
        ([0, 1, "#REF!", 3], [1, 2, 3, 4], r"log.csv:4, time"),
        (["01/02/2024", "01/03/2024", "01/04/2024"], [1, 2, 3], "the day or the month first"),
        (["2024-02-29 10:00", "2024-02-30 10:00", "2024-03-01 10:00"], [1, 2, 3], "no such day"),
        (["1 ott 2024", "2 ott 2024", "3 ott 2024"], [1, 2, 3], "not a date"),
        (["2024-W05 10:00", "2024-W05 11:00", "2024-W05 12:00"], [1, 2, 3], "not a date"),
        (["2024-005 10:00", "2024-005 11:00", "2024-005 12:00"], [1, 2, 3], "not a date"),
        ([0, 1, 2], ["1.081", 977, "2.150"], r"log.csv:2, torque: .*ambiguous"),
        ([0, 1], [1, 2], "three rows"),
    ],
)
def test_a_faulty_series_is_refused_by_line(tmp_path, times, values, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, times, "time [s]", values)


def test_the_order_of_day_and_month_can_be_given(tmp_path):
    series = read(tmp_path, ["01/02/2024", "01/03/2024", "01/04/2024"], order="month-first")
    assert series.durations.tolist() == [86400] * 3


def test_a_skipped_gap_takes_no_time_and_is_reported(tmp_path):
    series = read(tmp_path, [0, 1, 2, 9], "time [s]", skip=True)
    assert series.durations.tolist() == [1] * 4
    assert "60 % of log.csv, the first at line 5" in series.gaps


def test_an_empty_file_is_named(tmp_path):
    (tmp_path / "log.csv").write_text("")
    with pytest.raises(InputError, match="no heading"):
        read_series(tmp_path / "log.csv", None, None, False)
