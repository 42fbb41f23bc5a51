"""Of a burst of edits, only the last is calculated."""

import asyncio
import threading
from pathlib import Path

from designs import example

from shaftwright.editor import jobs
from shaftwright.editor.solver import LiveSolver
from shaftwright.pipeline.live import LiveDesign


class CountingWorker:
    """Stands for the pool and for its worker. It runs each job here, once `gate` is open."""

    is_lost = False

    def __init__(self):
        self.texts, self.has_begun, self.gate = [], threading.Event(), threading.Event()

    def start(self):
        return self

    def run(self, job, time_limit):
        if job.func is jobs.check:
            self.texts.append(job.args[0].text)
        self.has_begun.set()
        assert self.gate.wait(60)
        return job()

    def kill(self):
        pass


def test_of_the_edits_made_while_a_check_runs_only_the_last_is_calculated_and_shown(tmp_path):
    texts = [f"{example('countershaft')}\n# edit {n}\n" for n in range(10)]
    worker = CountingWorker()

    async def edit_ten_times():
        solver = LiveSolver(worker, lambda: None)
        solver.solves_shoulders = False
        for text in texts:
            solver.follow(LiveDesign(tmp_path, Path("design.toml"), text))
            await asyncio.to_thread(worker.has_begun.wait, 60)
            assert not solver.is_current
        worker.gate.set()
        while solver.activity:
            await asyncio.sleep(0.01)
        return solver

    solver = asyncio.run(edit_ten_times())
    assert worker.texts == [texts[0], texts[-1]]
    assert solver.is_current and solver.shown.design.text == texts[-1]
