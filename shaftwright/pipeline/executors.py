"""Where jobs run: in local processes, or on a Dask cluster. A job that fails raises `Unsolved`."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from threading import Lock
from typing import Any, TypeVar

from shaftwright.cache import code_version
from shaftwright.models.base.errors import InputError, InputIssue, Unsolved
from shaftwright.verify.processes import guarded
from shaftwright.verify.workers import CAD_AND_FEA, Workers

T = TypeVar("T")
_TIMEOUT = 5  # seconds, for a scheduler to answer and to have a worker
_ONE_AT_A_TIME = Lock()  # gmsh and OCCT keep global state, and a Dask worker may have several threads


def executor(scheduler: str | None = None, needs_cad: bool = False) -> Executor:
    """Return the local workers, or the cluster at `scheduler`.

    If the run `needs_cad`, local workers start to load the CAD kernel at once.
    """
    if scheduler is not None:
        return Cluster(scheduler)
    return Workers(preload=CAD_AND_FEA if needs_cad else ())


class Cluster(Executor):
    """Dask runs a job again elsewhere if its worker is lost, and gives up on one that kills several."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise _scheduler_error(
                "running on a cluster needs Dask, which is not installed.", "Run: pip install distributed"
            ) from None
        try:
            self._client = Client(address, timeout=_TIMEOUT, set_as_default=False)
        except (OSError, ValueError) as error:
            fix = "Start one with `dask scheduler`, and give its address, such as tcp://127.0.0.1:8786."
            raise _scheduler_error(f'no scheduler answers at "{address}".', fix) from error
        try:
            self._client.wait_for_workers(1, timeout=_TIMEOUT)
            same = set(self._client.run(code_version).values()) == {code_version()}
        except Exception as error:  # whatever a worker raises on import comes back as it is
            self._client.close()
            fix = f"Start `dask worker {address} --nthreads 1` where shaftwright is installed."
            raise _scheduler_error(
                f"the cluster has no worker that can run shaftwright ({error}).", fix
            ) from error
        if not same:
            self._client.close()
            raise _scheduler_error(
                "a worker has a different version of shaftwright or of its libraries.",
                "Install the same versions on every machine.",
            )

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        result: Future[T] = Future()

        def finish(job: Any) -> None:
            if not result.set_running_or_notify_cancel():
                return
            try:
                result.set_result(job.result())
            except (Unsolved, InputError) as error:
                result.set_exception(error)
            except BaseException as error:  # a cancelled job is no `Exception`
                result.set_exception(Unsolved(f"the cluster could not finish it ({type(error).__name__})"))

        self._client.submit(_run_exclusively, lambda: fn(*args, **kwargs), pure=False).add_done_callback(
            finish
        )
        return result

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._client.close()


def _run_exclusively(job: Callable[[], T]) -> T:
    with _ONE_AT_A_TIME:
        return guarded(job)


def _scheduler_error(cause: str, fix: str) -> InputError:
    return InputError(InputIssue((), cause, fix, "--scheduler"))
