"""Slow steps in a process of their own, so that they never hold up a board's save.

Unlike those of `multiprocessing`, this process ends with its pipe when the server is killed.
"""

import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import closing, suppress
from threading import BoundedSemaphore, Lock
from typing import Any

from audit._errors import AuditError

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import _serve; _serve()"
_AT_ONCE = BoundedSemaphore(2)  # each may need a gigabyte


class Worker:
    """Runs one function at a time, and keeps what it has loaded."""

    def __init__(self) -> None:
        self._turn = Lock()
        self._process: Any = None

    def __call__(self, function: Callable[..., Any], *arguments: Any) -> Any:
        with self._turn:
            if self._process is None or self._process.poll() is not None:
                command = [sys.executable, "-c", _START, *sys.path]
                self._process = subprocess.Popen(
                    command, stdin=subprocess.PIPE, stdout=subprocess.PIPE
                )
            try:
                pickle.dump((function, arguments), self._process.stdin)
                self._process.stdin.flush()
                worked, result = pickle.load(self._process.stdout)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
                self.close()
                raise AuditError("That was cut off, perhaps for lack of memory.") from error
        if worked:
            return result
        raise AuditError(*result) if isinstance(result, tuple) else RuntimeError(result)

    def close(self) -> None:
        if self._process:
            with suppress(OSError), self._process:
                self._process.kill()


def run_apart(function: Callable[..., Any], *arguments: Any) -> Any:
    """In a new process, which gives its memory back."""
    with _AT_ONCE, closing(Worker()) as worker:
        return worker(function, *arguments)


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server
    if hasattr(os, "nice"):
        os.nice(5)
    asks, answers, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr
    with suppress(EOFError, BrokenPipeError):
        while True:
            function, arguments = pickle.load(asks)
            try:
                answer = (True, function(*arguments))
            except AuditError as error:
                answer = (False, (error.message, error.problems))
            except Exception:
                answer = (False, traceback.format_exc())
            pickle.dump(answer, answers)
            answers.flush()
    os._exit(0)  # with no complaint about a pipe that cannot be flushed
