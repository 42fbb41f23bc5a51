from concurrent.futures import Executor, Future

import pytest
from designs import shaft_of

from shaftwright.geometry import shaft_step
from shaftwright.verify.solid.study import SolidStudy


class InThisProcess(Executor):
    """Spares each test the start of a worker, which takes longer than its meshes."""

    def submit(self, fn, /, *args, **kwargs):
        job = Future()
        job.set_result(fn(*args, **kwargs))
        return job


@pytest.fixture(scope="session")
def workers():
    return InThisProcess()


@pytest.fixture(scope="session")
def study(workers):
    """The estimates and the solid of a design's first shaft."""

    def run(text, quantities, accuracy="draft"):
        shaft = shaft_of(text)
        return SolidStudy(shaft, lambda: shaft_step(shaft), quantities, workers, accuracy).result(
            lambda _: None
        )

    return run
