"""Runs `audit` in a process that can be killed, limited or deprived of its rights.

Children fork from a server that has done the slow imports, and has started no threads.
"""

import multiprocessing
import os
import signal
import sqlite3
import sys
from itertools import count

from click.testing import CliRunner
from sqlalchemy import Engine, event

from audit.cli._main import main

_NOBODY = 65534
_PRELOADED = [
    *(f"audit.workflow.prepare._{name}" for name in ("starting", "loading", "loading_records")),
    *(f"audit.workflow.read._{name}" for name in ("entering", "correcting", "hand_counts")),
    *(f"audit.formats.inputs._{name}" for name in ("contests", "manifests", "readings")),
    "audit.workflow.draw._drawing",
    "audit.formats.cvrs",
    *(
        "alembic.command",
        "sqlalchemy.dialects.sqlite",
        "click.testing",
        "rich.table",
        "audit.cli._entry._session",
        "pytest",
    ),
]


class Child:
    """`hazard` is a function of this module and its arguments, applied before the command."""

    def __init__(self, args, input=None, hazard=()):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(_PRELOADED)
        self._result, sending = context.Pipe(duplex=False)
        task = (sending, os.getcwd(), list(map(str, args)), input, hazard)
        self._process = context.Process(target=_run, args=task, daemon=True)
        self._process.start()
        sending.close()

    def wait(self):
        """Sets the exit status, which is minus the signal if it was killed, and the output."""
        try:
            self.status, self.output, self.moments = self._result.recv()
            self._process.join()
        except EOFError:
            self._process.join()
            self.status, self.output = self._process.exitcode, ""
        return self


_moments = count()


def _run(sending, folder, args, input, hazard):
    os.chdir(folder)
    os.environ.pop("AUDIT_DB", None)
    if hazard:
        hazard[0](*hazard[1:])
    result = CliRunner().invoke(main, args, input, catch_exceptions=False)
    sending.send((result.exit_code, result.output, next(_moments)))


def killed_at(moment):
    """SIGKILL as SQLite starts its nth statement or row. With None, only count them."""

    def tick(statement):
        if next(_moments) == moment:
            os.kill(os.getpid(), signal.SIGKILL)

    @event.listens_for(Engine, "connect")
    def watch(connection, record):
        connection.set_trace_callback(tick)
        # A tiny cache makes SQLite write to the file before the commit, as a large load does.
        connection.execute("PRAGMA cache_size = 1")

    event.listen(Engine, "close", lambda connection, record: tick("closed"))


def files_limited_to(size, fatal):
    """Writing past this offset fails; or, if `fatal`, the kernel kills in mid-write."""
    import resource

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL if fatal else signal.SIG_IGN)
    sys.dont_write_bytecode = True
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def no_room_to_grow():
    """SQLite's own page quota, which fails with the same code as a full disk."""
    event.listen(Engine, "connect", lambda c, record: c.execute("PRAGMA max_page_count = 1"))


def unprivileged():
    """Root may write to anything, so it uses the database with nobody's rights.

    It takes its own back in between, as Python itself may lie where only root can read.
    """
    if os.geteuid():
        return

    def drop(*_):
        os.seteuid(_NOBODY)

    def resume(*_):
        os.seteuid(0)

    connect = sqlite3.connect

    def connect_as_nobody(*args, **options):
        drop()
        try:
            return connect(*args, **options)
        finally:
            resume()

    sqlite3.connect = connect_as_nobody
    event.listen(Engine, "before_cursor_execute", drop)
    event.listen(Engine, "after_cursor_execute", resume)
    event.listen(Engine, "handle_error", resume)
