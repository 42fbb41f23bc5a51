"""Lets a long calculation say what it is doing, without a callback in every function on the way to it."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

QUIET_SECONDS = 2.0  # before the first message, and between two messages


@dataclass
class _Listener:
    tell: Callable[[str], None]
    quiet_until: float


_listener: ContextVar[_Listener | None] = ContextVar("listener", default=None)
_stage: ContextVar[str] = ContextVar("stage", default="")


@contextmanager
def progress_to(tell: Callable[[str], None] | None) -> Iterator[None]:
    """Inside this block, `tell` is given a message about every two seconds. Quick work sends it none."""
    token = _listener.set(None if tell is None else _Listener(tell, time.monotonic() + QUIET_SECONDS))
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def progress_stage(name: str) -> Iterator[None]:
    """Inside this block, each message starts with `name`, which says what the work is for."""
    token = _stage.set(name)
    try:
        yield
    finally:
        _stage.reset(token)


def report_progress(message: str) -> None:
    """Say what is being done now. Most messages are dropped, so a loop may call this on every pass."""
    listener = _listener.get()
    if listener is None or time.monotonic() < listener.quiet_until:
        return
    listener.quiet_until = time.monotonic() + QUIET_SECONDS
    stage = _stage.get()
    listener.tell(f"{stage}: {message}" if stage else message)
