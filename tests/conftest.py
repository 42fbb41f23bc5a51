import gc
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # tests already run in parallel

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """Tests neither read nor fill the user's cache."""
    os.environ["SHAFTWRIGHT_CACHE"] = str(tmp_path_factory.mktemp("cache"))


# `make quick` leaves these out. They solve by FEA, build solids, sample, search, or run whole commands.
SLOW = (
    "tests/verify/",
    "tests/pipeline/",
    "tests/editor/",
    "tests/examples/",
    "tests/geometry/",
    "tests/report/test_browser",
    "tests/analysis/reliability/",
    "tests/analysis/sizing/",
    "tests/analysis/audit/",
    "tests/analysis/test_failure_modes",
    "tests/analysis/test_invariants",
    "tests/analysis/test_stiffness_band",
    "tests/analysis/gears/test_tooth_search",
    "tests/analysis/gears/test_tooth_rating",
    "tests/analysis/gears/test_face_load",
    "tests/analysis/rotordynamics/test_frequencies",
    "tests/analysis/rotordynamics/test_combinations",
    "tests/analysis/strength/test_fits_against_elasticity",
    "tests/analysis/features/test_neighbours",
    "tests/analysis/films/test_journal_bearings",
    "tests/analysis/joints/test_same_defect",
    "tests/analysis/members/test_windpump",
    "tests/analysis/drivetrain/test_brakes",
    "tests/analysis/bearings/test_computed_bearings",
    "tests/analysis/rotordynamics/test_rotor_parts",
    "tests/report/test_page",
    "tests/results/test_derivation",
    "tests/test_format_1",
    "tests/test_commands",
    "tests/test_fuzz",
    "tests/test_manual",
    "tests/test_schemas",
)


# These files take longest. They start first, so that no worker is left alone with one at the end.
FIRST = ("tests/examples/test_bundled", "tests/analysis/reliability/", "tests/test_manual", "tests/editor/")


def pytest_ignore_collect(collection_path, config):
    """`make quick` does not even import the slow tests, since they load the CAD kernel and the mesher."""
    is_slow = collection_path.relative_to(config.rootpath).as_posix().startswith(SLOW)
    return True if is_slow and config.option.markexpr == "not slow" else None


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.nodeid.startswith(FIRST))
    for item in items:
        if item.nodeid.startswith(SLOW):
            item.add_marker(pytest.mark.slow)


def pytest_collection_finish():
    """The garbage collector would otherwise search every module and every test again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as a failure, as CI does")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"This test may not be skipped. {report.longrepr[2]}"
    return report
