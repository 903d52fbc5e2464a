"""Opening the SQLite file as one transaction, and saying plainly when that fails."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path

from sqlalchemy import Connection, Engine, NullPool, QueuePool, create_engine
from sqlalchemy.exc import DBAPIError

from audit._errors import AuditError
from audit.store._tables import APPLICATION_ID, REVISION

_SECONDS_TO_WAIT = 120  # for another person's command to finish
_FOREIGN = "is not an audit database. Name the right file with --db"
_CAUSES = {
    sqlite3.SQLITE_FULL: "cannot be saved: the disk is full. Nothing was changed; make room "
    "and run the command again",
    sqlite3.SQLITE_IOERR: "cannot be read or saved: the disk is full, failing or unplugged. "
    "Nothing was changed; check the disk and run the command again",
    sqlite3.SQLITE_READONLY: "or its folder is read-only. Nothing was changed; allow writing to "
    "both, or copy the file to a folder of your own",
    sqlite3.SQLITE_CANTOPEN: "cannot be opened. Check that its folder exists and is not "
    "read-only, and that you may read the file",
    sqlite3.SQLITE_BUSY: "is in use by another program. Nothing was changed; try again",
    sqlite3.SQLITE_NOTADB: "is not an audit database, or is damaged. Name the right file with --db",
}


@contextmanager
def transaction(
    path: Path, *, write: bool, create: bool = False, keep: bool = False
) -> Iterator[Connection]:
    """All of the block's changes are saved, or none. Writers take turns.

    Opening costs more than a small query, so a server may `keep` the file open until `let_go`.
    """
    if not create and not path.is_file():
        raise _no_audit(path)
    if path.is_file() and path.stat().st_size == 1:  # SQLite would take it for an empty file
        raise AuditError(f"{path} {_FOREIGN}.")
    try:
        with _engine(path.absolute(), path.stat().st_ino if keep else None).connect() as connection:
            _begin(connection, path, write, create)
            yield connection
            connection.commit()
            connection.info["checked"] = True
    except DBAPIError as error:
        raise _explained(path, error) from error


def let_go(path: Path) -> None:
    """Windows cannot move a file that is open."""
    with suppress(OSError):
        _engine(path.absolute(), path.stat().st_ino).dispose()


@lru_cache(maxsize=4)
def _engine(path: Path, kept_inode: int | None) -> Engine:
    """It keeps compiled statements. A file that took another's place gets its own."""

    def connect() -> sqlite3.Connection:
        return sqlite3.connect(
            path, timeout=_SECONDS_TO_WAIT, isolation_level=None, check_same_thread=False
        )

    pool = NullPool if kept_inode is None else QueuePool
    return create_engine("sqlite://", creator=connect, poolclass=pool)


def damaged(path: Path, faults: Sequence[str] = ()) -> AuditError:
    return AuditError(f"{path} is damaged. Restore a copy of it; nothing was changed.", faults)


def _explained(path: Path, error: DBAPIError) -> AuditError:
    code = getattr(error.orig, "sqlite_errorcode", 0)
    if code == sqlite3.SQLITE_CONSTRAINT_TRIGGER:
        return AuditError(f"{path} refuses the change: {error.orig}. Nothing was changed.")
    if code == sqlite3.SQLITE_READONLY_ROLLBACK:
        return AuditError(
            f"{path} is read-only, and a command that was cut off must be undone before it can "
            f"be read. Allow writing to it and its folder, and keep {path.name}-journal beside it."
        )
    if cause := _CAUSES.get(code & 0xFF):
        return AuditError(f"{path} {cause}.")
    return damaged(path, [f"SQLite says: {error.orig}."])


def _begin(connection: Connection, path: Path, write: bool, create: bool) -> None:
    try:
        is_new = not connection.info.get("checked")  # a kept file is checked once
        if is_new:
            # The rollback journal keeps the audit in one file, which people copy and email.
            connection.exec_driver_sql("PRAGMA synchronous = EXTRA")
            connection.exec_driver_sql("PRAGMA fullfsync = ON")  # macOS flushes only so
        connection.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
        if is_new:
            (_create if create else _check_format)(connection, path)
    except UnicodeDecodeError as error:  # SQLite's complaint quotes the damaged bytes
        raise damaged(path) from error


def _no_audit(path: Path) -> AuditError:
    return AuditError(
        f"There is no audit in {path}. Start one with "
        '`audit init --name "..." --risk-limit 5%`, or name another file with --db.'
    )


def _is_empty(connection: Connection) -> bool:
    return not connection.exec_driver_sql("SELECT count(*) FROM sqlite_master").scalar()


def _is_ours(connection: Connection) -> bool:
    return bool(connection.exec_driver_sql("PRAGMA application_id").scalar() == APPLICATION_ID)


def _create(connection: Connection, path: Path) -> None:
    if not _is_empty(connection):
        holds = "an audit" if _is_ours(connection) else "another program's data"
        raise AuditError(f"{path} already holds {holds}. Name a new file with --db.")
    connection.exec_driver_sql(f"PRAGMA application_id = {APPLICATION_ID}")
    _migrate(connection)


def _check_format(connection: Connection, path: Path) -> None:
    if _is_empty(connection):
        raise _no_audit(path)
    if not _is_ours(connection):
        raise AuditError(f"{path} {_FOREIGN}.")
    found = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    if found == REVISION:
        return
    if not (isinstance(found, str) and found.isdecimal() and int(found)):
        raise damaged(path)
    if int(found) > int(REVISION):
        raise AuditError(
            f"{path} was written by a newer release of audit (format {found}). "
            "Install that release to open it; nothing was changed."
        )
    _migrate(connection)


def _migrate(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    scripts = str(Path(__file__).with_name("_migrations"))
    config.set_main_option("script_location", scripts.replace("%", "%%"))
    command.upgrade(config, "head")
