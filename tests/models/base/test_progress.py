from types import SimpleNamespace

from shaftwright.models.base import progress
from shaftwright.models.base.progress import progress_stage, progress_to, report_progress


def test_messages_start_after_two_seconds_and_come_at_most_every_two_seconds(monkeypatch):
    clock, told = SimpleNamespace(now=0.0), []
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: clock.now))
    with progress_to(told.append), progress_stage("sizing"):
        for second in (0.0, 1.9, 2.1, 4.0, 4.2):
            clock.now = second
            report_progress(f"at {second} s")
    clock.now = 60.0
    report_progress("after the block")
    assert told == ["sizing: at 2.1 s", "sizing: at 4.2 s"]
