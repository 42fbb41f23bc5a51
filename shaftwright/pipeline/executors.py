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
_PATIENCE = 5  # seconds, for a scheduler to answer and to have a worker
_ONE_AT_A_TIME = Lock()  # gmsh and OCCT keep global state, and a Dask worker may have several threads


def executor(scheduler: str | None = None, needs_cad: bool = False) -> Executor:
    """Local workers, which start to load the CAD kernel at once if the run `needs_cad`; or else a cluster."""
    if scheduler is not None:
        return Cluster(scheduler)
    return Workers(preload=CAD_AND_FEA if needs_cad else ())


class Cluster(Executor):
    """Dask runs a job again elsewhere if its worker is lost, and gives up on one that kills several."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise _refusal("this needs Dask.", "Run: pip install distributed") from None
        try:
            self._client = Client(address, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError) as error:
            fix = "Start one with `dask scheduler`, and give its address, such as tcp://127.0.0.1:8786."
            raise _refusal(f'no scheduler answers at "{address}".', fix) from error
        try:
            self._client.wait_for_workers(1, timeout=_PATIENCE)
            same = set(self._client.run(code_version).values()) == {code_version()}
        except Exception as error:  # whatever a worker raises on import comes back as it is
            self._client.close()
            fix = f"Start `dask worker {address} --nthreads 1` where shaftwright is installed."
            raise _refusal(f"the cluster has no worker that can run shaftwright ({error}).", fix) from error
        if not same:
            self._client.close()
            raise _refusal(
                "a worker has another shaftwright or other libraries.", "Install the same versions on all."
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

        self._client.submit(_alone, lambda: fn(*args, **kwargs), pure=False).add_done_callback(finish)
        return result

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._client.close()


def _alone(job: Callable[[], T]) -> T:
    with _ONE_AT_A_TIME:
        return guarded(job)


def _refusal(cause: str, fix: str) -> InputError:
    return InputError(InputIssue((), cause, fix, "--scheduler"))
