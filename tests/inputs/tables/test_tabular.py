import numpy as np
import pytest

from shaftwright.inputs.tables.tabular import MOST_LINES, read_table
from shaftwright.models.base import units
from shaftwright.models.base.errors import InputError

COLUMNS = {"name": (), "bore": ("d",), "outer diameter": ("D",), "rating": ("C",)}


def read(folder, text, encoding="utf-8"):
    (folder / "t.csv").write_bytes(text.encode(encoding))
    table = read_table(folder / "t.csv", COLUMNS, ("name", "bore"))
    return table.texts("name"), *table.numbers({"bore": units.LENGTH, "rating": units.FORCE}).values()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "name,bore [mm],rating [N]\nä,12.5,1200\nb,20,\n",
        "My list\r\n\r\nName;d (mm);D (mm);C (N)\r\nä;12,5;30;1.200\r\n;;;\r\nb;20;40;-\r\n",
        "# comment\nNAME\tBore\tRating\n\tmm\tkN\nä\t12,5\t1,200\nb\t20\n",
        'name, bore, rating / N, notes\nä, 1.25 cm, "1,200.0", "x, y"\nb, 20 mm, n/a,\n',
        "name,bore [mm],rating [N]\n,-,-\nä,12.5,1200\nb,20,\n",
        '# name,bore_mm,rating N\nä,12.5,"1,200"\nb,20,\n',
        'name;d [mm];C [N];notes\nä;12,5;1 200;"two\nlines"\nb;20;#N/A;3" long\n',
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, text, encoding):
    names, bores, ratings = read(tmp_path, text, encoding)
    assert names == ["ä", "b"]
    np.testing.assert_allclose([bores, ratings], [[0.0125, 0.02], [1200, np.nan]])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("name;bore [mm]\na;1,200\n", r"t.csv:2, bore: .*ambiguous"),
        ("name,bore\na,12\n", "no unit"),
        ("name,bore [kg]\na,12\n", "not a length"),
        ("name,bore [mm]\na,12,5\n", "more cells"),
        ("name,bore [mm]\na,1\nb,inf\n", "t.csv:3"),
        ("name,width\na,12\n", 'no column "bore"'),
        ("name,bore [mm],d [in]\na,1,2\n", "two columns"),
        ("name,bore [mm]\n", "no rows"),
        ("name;bore [mm]\na;1.200\nb;977\n", r"t.csv:2, bore: .*ambiguous"),
        ("name;bore [mm]\na;1.5\nb;2,5\nc;1.200\n", r"t.csv:4, bore: .*ambiguous"),
        ("name,bore [100 mm]\na,1\n", "unknown unit"),
        ("name,bore [mm]\n,[in]\na,1\n", "two units"),
        ("name,bore [mm]\na,#DIV/0!\nb,2\n", "t.csv:2, bore: .*#DIV/0!"),
        ("name,bore [mm]\na,1e300\n", "too large"),
        ('name,bore [mm],notes\na,1,"open\nb,2,\nc,3,\n', "t.csv:2: .*not CSV"),
        ('name,bore [mm],notes\na,1,"open\nb,2,\nc,3,"shut"\n', "t.csv:2: .*not CSV"),
    ],
)
def test_an_ambiguous_or_broken_table_is_refused(tmp_path, text, said):
    with pytest.raises(InputError, match=said):
        read(tmp_path, text)


def test_a_columns_own_numbers_settle_its_decimal_mark(tmp_path):
    _, bores, ratings = read(tmp_path, "name;d [m];C [N]\na;12,5;1.125\nb;1.125;0.5\n")
    assert (bores.tolist(), ratings.tolist()) == ([12.5, 1125], [1.125, 0.5])


def test_pure_numbers_heed_the_unit_in_their_heading(tmp_path):
    (path := tmp_path / "t.csv").write_text("a [%],b [-],c [x1000]\n80,50 %,1\n")
    table = read_table(path, dict.fromkeys("abc", ()), ())
    assert [*table.numbers({"a": None, "b": None}).values()] == [[0.8], [0.5]]
    with pytest.raises(InputError, match="x1000"):
        table.numbers({"c": None})


def test_all_faulty_cells_come_at_once(tmp_path):
    with pytest.raises(InputError) as caught:
        read(tmp_path, "name,d [mm],C [N]\na,x,1\nb,2,#REF!\nc,x,3\n")
    assert sorted((p.line, *p.path) for p in caught.value.problems) == [
        (2, "bore"),
        (3, "rating"),
        (4, "bore"),
    ]


def test_a_table_past_its_limits_is_refused(tmp_path):
    (path := tmp_path / "t.csv").write_text("name\n" + "a\n" * 9)
    with pytest.raises(InputError, match="more than 5 rows"):
        read_table(path, COLUMNS, (), most=5)
    path.write_text("name\n" + "\n" * MOST_LINES)
    with pytest.raises(InputError, match="lines"):
        read_table(path, COLUMNS, ())


def test_a_short_utf_8_file_is_not_taken_for_another_encoding(tmp_path):
    assert read(tmp_path, "name,bore [µm]\nα,12\n")[0] == ["α"]
