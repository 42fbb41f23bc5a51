"""A pool of worker processes for gmsh and OCCT, which keep global state and can crash or hang."""

import queue
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from threading import Lock
from typing import Any, TypeVar

from loky import cpu_count

from shaftwright.models.base.errors import Unsolved
from shaftwright.verify import processes
from shaftwright.verify.processes import ForkServer, Worker, spawn_worker

T = TypeVar("T")
_MOST_WORKERS = 4  # each may hold a factorised solid

# What the jobs of a review import. The CAD kernel is by far the slowest.
CAD_AND_FEA = (
    "shaftwright.geometry.assembly",
    "shaftwright.verify.submodel.refinement",
    "shaftwright.verify.axisymmetric.refinement",
    "shaftwright.verify.solid.solution",
)
_early_servers: list[ForkServer] = []


@contextmanager
def importing_cad_early() -> Iterator[None]:
    """Start to import `CAD_AND_FEA` now, for the first `Workers` in this block that preloads them.

    The command line uses it before its own imports, since no FEA can begin until the CAD kernel is loaded.
    """
    if processes.CAN_FORK:
        _early_servers.append(ForkServer(CAD_AND_FEA))
    try:
        yield
    finally:
        while _early_servers:
            _early_servers.pop().stop()


class Workers(Executor):
    """A job that crashes, hangs or runs out of memory raises `Unsolved`, and harms no other job.

    Jobs start in the order in which they were submitted. If there are modules to `preload`, their import
    begins at once, beside whatever the caller does next. Otherwise no process starts before the first job.
    """

    def __init__(
        self, count: int | None = None, time_limit: float = 600.0, preload: Sequence[str] = ()
    ) -> None:
        count = count or min(cpu_count(), _MOST_WORKERS)
        self._time_limit, self._preload = time_limit, preload
        self._lock, self._closed = Lock(), False
        self._server: ForkServer | None = None
        self._workers: set[Worker] = set()
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        self._threads = ThreadPoolExecutor(count)
        if preload and processes.CAN_FORK:
            started_early = preload == CAD_AND_FEA and _early_servers
            self._server = _early_servers.pop() if started_early else ForkServer(preload)
        elif preload:
            for _ in range(count):
                self._idle.put(self._new_worker())

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        return self._threads.submit(self._run, partial(fn, *args, **kwargs))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Stop the workers. Running jobs are ended too, since nothing will read their results."""
        with self._lock:
            self._closed = True
            workers = list(self._workers)
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.kill()
        if self._server:
            self._server.stop()

    def _run(self, job: Callable[[], T]) -> T:
        worker = None
        try:
            worker = self._idle_or_new_worker()
            return worker.run(job, self._time_limit)
        except (TimeoutError, EOFError) as error:
            if worker:
                worker.kill()
                worker = None
            if isinstance(error, TimeoutError):
                raise Unsolved(f"the worker process gave no answer in {self._time_limit:g} s") from None
            raise Unsolved("the worker process crashed, or was stopped for lack of memory") from None
        finally:
            if worker:
                self._idle.put(worker)

    def _idle_or_new_worker(self) -> Worker:
        with suppress(queue.Empty):
            while True:
                worker = self._idle.get_nowait()
                if not worker.is_lost:
                    return worker
        return self._new_worker()

    def _new_worker(self) -> Worker:
        with self._lock:
            if self._closed:
                raise Unsolved("the run was stopped")
            if not processes.CAN_FORK:
                worker = spawn_worker(self._preload)
                self._workers.add(worker)
                return worker
            if not (self._server and self._server.is_alive):
                self._server = ForkServer(self._preload)
            server = self._server
        return server.fork_worker(self._time_limit)  # the server ends its own workers
