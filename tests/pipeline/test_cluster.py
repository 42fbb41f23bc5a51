"""A real Dask cluster on loopback."""

import os
import signal
import socket
from math import pi
from statistics import NormalDist

import pytest
from designs import SY, bearings, saved, shaft_file
from distributed import Client, LocalCluster, get_task_stream

from shaftwright import InputError, assess_reliability, sweep_design, verify_design

LOADED = {
    "bearings": bearings(0, 200, type="plain"),
    "loads": {"F": {"at": "100 mm", "fy": "3 kN"}},
    "fillet": "1.5 mm",
}


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as running:
        yield running


@pytest.fixture
def design(tmp_path):
    return saved(tmp_path, shaft_file((30, 100), (36, 100), **LOADED))


def test_fea_jobs_run_there(cluster, design):
    review = verify_design(design, only=["*.kt_*"], scheduler=cluster.scheduler_address)
    assert review.comparisons["s.a/b.kt_bending"].fea.value == pytest.approx(2.08976, rel=0.01)


def test_monte_carlo_on_two_workers_gives_what_one_process_does(cluster, tmp_path):
    """Five chunks make two jobs."""
    top = {"uncertain": {"shafts.s.loads.F.fy": {"cov": 0.3}}}
    top["reliability"] = {"checks": ["s.static_safety"], "budget": 100_000, "precision": "0.1 %"}
    design = saved(tmp_path, shaft_file((17, 200), top=top, **LOADED))

    def sampled(scheduler):
        review = assess_reliability(design, method="monte-carlo", seed=5, scheduler=scheduler)
        return review.reliability.probabilities_by_check["system"].sampled

    here = sampled(None)
    yielding = SY * pi * 0.017**3 / 32 / 0.05
    assert here.probability == pytest.approx(NormalDist(-3000, 900).cdf(-yielding), rel=3 * here.variation)
    with Client(cluster, set_as_default=False) as client, get_task_stream(client) as jobs:
        assert sampled(cluster.scheduler_address) == here
    assert len(jobs.data) == 2


def test_a_sweep_that_loses_a_worker_midway_gives_what_local_processes_do(cluster, design, tmp_path):
    keys = {"vary": {"shafts.s.loads.F.fy": [f"{n}00 N" for n in range(1, 25)]}, "show": ["*_safety"]}
    with Client(cluster, set_as_default=False) as client:
        victim = next(iter(client.run(os.getpid).values()))
        lose = {"point 4 of 24": lambda: os.kill(victim, signal.SIGKILL)}
        there = sweep_design(
            design,
            tmp_path / "there",
            scheduler=cluster.scheduler_address,
            progress=lambda stage: lose.pop(stage, int)(),
            **keys,
        )
    assert not lose
    assert there == sweep_design(design, tmp_path / "here", **keys)


def test_an_unreachable_scheduler_is_bad_input(design, monkeypatch):
    monkeypatch.setattr("shaftwright.pipeline.executors._TIMEOUT", 0.3)
    with socket.socket() as ours:  # a port of our own on which nobody listens
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="no scheduler answers"):
            verify_design(design, scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")
