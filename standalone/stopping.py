"""Ctrl-C and SIGTERM as a request to cancel."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager


@contextmanager
def stop_requests() -> Iterator[Callable[[], bool]]:
    """Give a test of whether the run was told to stop. Told twice, it is interrupted at once.

    The first signal raises nothing: Python drops an exception that meets a finalizer, and one
    that came between two renames would leave the outputs half replaced.
    """
    asked = False

    def note(*_: object) -> None:
        nonlocal asked
        if asked:
            raise KeyboardInterrupt
        asked = True

    with ExitStack() as earlier:
        if threading.current_thread() is threading.main_thread():
            for stop in (signal.SIGINT, signal.SIGTERM):
                # A shell has its background jobs ignore Ctrl-C. None is a handler outside Python.
                if signal.getsignal(stop) not in (signal.SIG_IGN, None):
                    earlier.callback(signal.signal, stop, signal.signal(stop, note))
        yield lambda: asked
