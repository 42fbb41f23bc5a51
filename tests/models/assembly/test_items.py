import pytest

from shaftwright.models.assembly.items import file_stem


@pytest.mark.parametrize(
    ("id", "stem"),
    [
        ("Assembly", "Assembly (shaft)"),
        ("AUX", "AUX (shaft)"),
        ("com1.wheel", "com1 (shaft).wheel"),
        ("assembly.wheel", "assembly.wheel"),
        ("auxiliary.con", "auxiliary.con"),
    ],
)
def test_a_file_takes_the_name_of_neither_the_assembly_nor_a_windows_device(id, stem):
    assert file_stem(id) == stem
