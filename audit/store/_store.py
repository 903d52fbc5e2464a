"""An audit into its tables, and back."""

import gc
import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, Select, Table, bindparam, select

from audit._canonical import Spelled
from audit._errors import AuditError
from audit._grouping import group_by
from audit.election._audit import Audit, Entry, Fact, JournalEntry, Note
from audit.election._contest import Contest
from audit.election._export import Export, Packed
from audit.election._facts import FIRST_PREVIOUS, TABLES, facts_from_json, journal_faults, standing
from audit.election._inputs import Alias, Inputs, Settings, contest_as_json, contest_from_json
from audit.election._manifest import Batch, BatchKey, Manifest
from audit.election._records import BatchVotes
from audit.store import _tables as t
from audit.store._access import Access
from audit.store._database import damaged, transaction
from audit.store._entries import Entries


@cache
def _all_of(table: Table) -> Select[Any]:
    return select(*list(table.c)[1:]).order_by(table.c.id)


@cache
def _by_item(table: Table) -> Select[Any]:
    return _all_of(table).where(table.c.item.in_(bindparam("items")))


# Building a query takes longer than running it, and the web pages run these for every request.
_AFTER = _all_of(t.journal).where(t.journal.c.id > bindparam("id"))
_NEWEST = select(t.journal.c.number, t.journal.c.hash).order_by(t.journal.c.id.desc()).limit(1)


@contextmanager
def opened(
    path: Path, *, write: bool = False, create: bool = False, keep: bool = False
) -> Iterator["Store"]:
    with transaction(path, write=write or create, create=create, keep=keep) as connection:
        yield Store(connection, path)


def load(path: Path) -> Audit:
    """An open file holds off everyone who saves, so the checks wait until it is closed."""
    with opened(path) as store:
        audit = store.unchecked()
    return store.checked(audit)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Loading makes many small objects and no cycles. Looking for them would double its time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@contextmanager
def _saving() -> Iterator[None]:
    try:
        yield
    except UnicodeEncodeError as error:
        raise AuditError(
            f"{error.object!a} has a character that is not valid text, so nothing was saved. "
            "Type it again."
        ) from error
    except OverflowError as error:
        raise AuditError("A number is too large to be saved. Check the counts.") from error


def _step(row: Sequence[Any], details: Mapping[str, Any]) -> JournalEntry:
    number, time, action, summary, _, previous, hashed = row
    return JournalEntry(number, time, action, summary, details, previous, hashed)


def _batch(row: Sequence[Any]) -> Batch:
    jurisdiction, tabulator, name, cards, container, in_order, carrying = row
    contest_cards = tuple((contest, count) for contest, count in carrying)
    return Batch(jurisdiction, tabulator, name, cards, container, in_order, contest_cards)


class Store:
    def __init__(self, connection: Connection, path: Path) -> None:
        self._connection = connection
        self._path = path
        self.access = Access(connection)

    def load(self) -> Audit:
        """The whole audit, checked against its journal and its fingerprint."""
        return self.checked(self.unchecked())

    def unchecked(self) -> Audit:
        with self._reading(), _collector_paused():
            if self._connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
                raise damaged(self._path)
            # SQLite pads a last page that was cut short, and may then find it sound.
            page = self._connection.exec_driver_sql("PRAGMA page_size").scalar_one()
            if self._path.stat().st_size % page:
                raise damaged(self._path)
            return standing(self._audit())

    def checked(self, audit: Audit) -> Audit:
        with self._reading(), _collector_paused():
            faults = list(journal_faults(audit))
            if audit.fingerprint and audit.fingerprint != audit.inputs.fingerprint():
                faults.append("The inputs no longer give the fingerprint.")
        if faults:
            raise damaged(self._path, faults)
        return audit

    def settings(self) -> Settings:
        with self._reading():
            return Settings(*self._rows(t.settings)[0])

    def is_frozen(self) -> bool:
        return bool(self._rows(t.freezes))

    def inputs(self) -> Inputs:
        with self._reading():
            return self._inputs()

    def entries(self, items: Sequence[int]) -> tuple[Entry, ...]:
        """The entries for a few items, without the cost of loading the audit."""
        with self._reading():
            return facts_from_json("entries", self._rows_about(t.entries, items))

    def notes(self, items: Sequence[int]) -> tuple[Note, ...]:
        """Item 0 gives the notes that are about no one card."""
        with self._reading():
            return facts_from_json("notes", self._rows_about(t.notes, items))

    def journal_after(self, last: JournalEntry) -> list[JournalEntry] | None:
        """What was added since; or None if the file no longer holds that entry."""
        if not self.holds(last):
            return None
        with self._reading():
            rows: Iterable[Sequence[Any]] = self._connection.execute(_AFTER, {"id": last.number})
            return [_step(row, json.loads(row[4])) for row in rows]

    def journal_end(self) -> JournalEntry:
        newest = _all_of(t.journal).order_by(None).order_by(t.journal.c.id.desc()).limit(1)
        with self._reading():
            rows: Sequence[Sequence[Any]] = self._connection.execute(newest).all()
            [row] = rows
            return _step(row, json.loads(row[4]))

    def boards(self) -> dict[str, int]:
        """How many audit boards each jurisdiction has, where that was set."""
        return {row[0]: row[1] for row in self._rows(t.boards)}

    def put_boards(self, counts: Mapping[str, int]) -> None:
        self._replace(t.boards, list(counts.items()))

    def facts(self, table: str) -> tuple[Any, ...]:
        with self._reading():
            return facts_from_json(table, self._rows(t.metadata.tables[table]))

    def holds(self, last: JournalEntry) -> bool:
        """Whether this is still the file that had that entry, and was only added to."""
        found = self._connection.exec_driver_sql(
            "SELECT hash FROM journal WHERE id = ?", (last.number,)
        )
        return bool(found.scalar() == last.hash)

    def try_writing(self) -> None:
        """Fails where a real change would. It ends the transaction, having changed nothing."""
        self._connection.exec_driver_sql("PRAGMA user_version = 0")
        self._connection.rollback()

    def record(self, action: str, summary: str, facts: Iterable[Fact] = (), **details: Any) -> None:
        """Add one journal entry, and the facts that it brings."""
        by_table: dict[str, list[Any]] = group_by(facts, lambda fact: TABLES[type(fact)])
        entries = Entries.of(by_table.pop("entries", []))
        for name, rows in by_table.items():
            self._insert(t.metadata.tables[name], rows)
        details |= by_table
        with _saving():
            entries.insert(self._connection)
        last, previous = self._connection.execute(_NEWEST).first() or (0, FIRST_PREVIOUS)
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        head = last + 1, now, action, summary
        whole = entries.among(details) if entries.rows else details
        text = whole.text if isinstance(whole, Spelled) else json.dumps(details)
        hashed = JournalEntry(*head, whole, previous, hash="").expected_hash()
        self._insert(t.journal, [(*head, text, previous, hashed)])

    def put_settings(self, settings: Settings) -> None:
        self._replace(t.settings, [tuple(asdict(settings).values())])

    def put_batches(self, batches: Iterable[Batch]) -> None:
        self._replace(
            t.batches,
            [(*b.key, b.cards, b.container, b.in_order, b.contest_cards) for b in batches],
        )

    def put_contests(self, contests: Iterable[Contest]) -> None:
        self._replace(t.contests, [(contest_as_json(contest),) for contest in contests])

    def put_batch_totals(self, totals: Iterable[BatchVotes]) -> None:
        self._replace(t.batch_totals, [(*row.batch, row.contest, row.votes) for row in totals])

    def put_aliases(self, aliases: Iterable[Alias]) -> None:
        self._replace(t.aliases, [(a.jurisdiction, a.found, a.name) for a in aliases])

    def put_roster(self, names: Iterable[str]) -> None:
        self._replace(t.roster, [(name,) for name in names])

    def put_export(self, jurisdiction: str, export: Export | None) -> None:
        for table in (t.exports, t.arrays):
            self._connection.execute(table.delete().where(table.c.jurisdiction == jurisdiction))
        if export is not None:
            self._insert(t.exports, [(jurisdiction, export.described())])
            packed = {p.checksum: p for p in (*export.arrays(), export.imprints) if p}.values()
            self._insert(t.arrays, [(jurisdiction, p.checksum, p.width, p.data) for p in packed])

    def put_fingerprint(self, fingerprint: str) -> None:
        self._insert(t.freezes, [(fingerprint,)])

    def put_seed(self, seed: str) -> None:
        self._insert(t.seeds, [(seed,)])

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """Rows that SQLite finds sound may still hold nonsense."""
        try:
            yield
        except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
            raise damaged(self._path) from error

    def _audit(self) -> Audit:
        entries, steps = Entries.read(self._connection), self._rows(t.journal)
        facts: Mapping[str, Any] = {
            name: entries.rows if name == "entries" else self.facts(name)
            for name in TABLES.values()
        }
        return Audit(
            self._inputs(),
            fingerprint=next((row[0] for row in self._rows(t.freezes)), None),
            seed=next((row[0] for row in self._rows(t.seeds)), None),
            journal=tuple(map(_step, steps, entries.journal_details([row[4] for row in steps]))),
            **facts,
        )

    def _inputs(self) -> Inputs:
        arrays: dict[str, dict[str, Packed]] = defaultdict(dict)
        for jurisdiction, checksum, width, data in self._rows(t.arrays):
            arrays[jurisdiction][checksum] = Packed(width, checksum, data)
        return Inputs(
            self.settings(),
            Manifest(map(_batch, self._rows(t.batches))),
            tuple(contest_from_json(row[0]) for row in self._rows(t.contests)),
            {
                name: Export.from_description(description, arrays[name])
                for name, description in self._rows(t.exports)
            },
            tuple(BatchVotes(BatchKey(*r[:3]), r[3], r[4]) for r in self._rows(t.batch_totals)),
            tuple(Alias(*row) for row in self._rows(t.aliases)),
            tuple(row[0] for row in self._rows(t.roster)),
        )

    def _rows(self, table: Table) -> Sequence[Sequence[Any]]:
        return self._connection.execute(_all_of(table)).all()

    def _rows_about(self, table: Table, items: Sequence[int]) -> Sequence[Sequence[Any]]:
        return self._connection.execute(_by_item(table), {"items": items}).all()

    def _insert(self, table: Table, rows: Sequence[Sequence[Any]]) -> None:
        names = table.c.keys()[1:]
        if not rows:
            return
        with _saving():
            self._connection.execute(
                table.insert(), [dict(zip(names, row, strict=True)) for row in rows]
            )

    def _replace(self, table: Table, rows: Sequence[Sequence[Any]]) -> None:
        self._connection.execute(table.delete())
        self._insert(table, rows)
