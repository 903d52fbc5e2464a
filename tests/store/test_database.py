"""The file's format, its guards, and files that are damaged or not ours."""

import random
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import NullPool, create_engine

from audit._errors import AuditError
from audit.election._audit import Entry, Group, HandCount
from audit.store import _tables
from audit.store._store import load, opened
from tests.store.small_audits import DB, sheet, start

INPUTS = [
    "settings",
    "batches",
    "contests",
    "exports",
    "arrays",
    "batch_totals",
    "aliases",
    "roster",
]
FACTS = [name for name in _tables.metadata.tables if name not in (*INPUTS, "codes", "boards")]
INIT = ("init", "--name", "Made up", "--risk-limit", "5%")


def run_sql(script):
    with closing(sqlite3.connect(DB, isolation_level=None)) as file:
        file.executescript(script)


def filler(table, id="NULL"):
    blanks = ", ".join(["'0'"] * (len(_tables.metadata.tables[table].c) - 1))
    return f'INTO "{table}" VALUES ({id}, {blanks})'


@pytest.fixture
def under_way(audit):
    audit("load", "readings", sheet(start(audit), "Ana"))


def test_the_migrations_build_the_declared_tables(audit):
    audit(*INIT)
    with create_engine(f"sqlite:///{DB}", poolclass=NullPool).connect() as connection:
        context = MigrationContext.configure(connection, opts={"compare_type": True})
        assert compare_metadata(context, _tables.metadata) == []
        assert context.get_current_revision() == _tables.REVISION


def test_triggers_lock_the_inputs_at_the_freeze_and_the_facts_always(audit):
    audit(*INIT)
    for table in [*INPUTS, *FACTS]:  # a trigger fires only on a row, and the freeze comes last
        run_sql(f"INSERT {filler(table)}")
    for table in [*INPUTS, *FACTS]:
        changes = [f'UPDATE "{table}" SET id = id + 9', f'DELETE FROM "{table}"']
        changes.append(f"INSERT OR REPLACE {filler(table, 1)}")
        if table in (*INPUTS, "freezes", "seeds"):
            changes.append(f"INSERT {filler(table)}")
        for change in changes:
            with pytest.raises(sqlite3.IntegrityError, match="frozen|append-only|once only"):
                run_sql(change)


def test_a_refused_change_is_not_called_damage(under_way):
    with pytest.raises(AuditError, match="once only"), opened(DB, write=True) as store:
        store.put_seed("1")


def test_facts_come_back_as_they_went_in(under_way):
    entries = (
        Entry(7, 'Peña\'s "race"', (("A", "B"), (), ("007",)), "01", "a\nb\0c"),
        Entry(8, "1e3", None),
        Entry(8, "Levy", {"Yes": 0, "12": 3}),
        Entry(9, "Levy", ()),
    )
    count, group = HandCount("Levy", (((("Yes",),), 3),), "why"), Group("extra", "", (1, 2))
    with opened(DB, write=True) as store:
        store.record("test", "Added facts.", [*entries, count, group])
        assert store.entries([8]) == entries[1:3]
    found = load(DB)
    assert (found.entries[3:], found.hand_counts, found.groups) == (entries, (count,), (group,))


@pytest.mark.parametrize("error", [KeyboardInterrupt, UnicodeError])
def test_an_error_undoes_the_step_and_is_not_blamed_on_the_file(under_way, error):
    with pytest.raises(error), opened(DB, write=True) as store:
        store.record("test", "Added a reading.", [Entry(1, "Mayor", ())])
        raise error
    assert len(load(DB).entries) == 3


def test_a_name_that_is_not_valid_text_is_refused(audit):
    assert "not valid text" in audit.refused("init", "--name", "Pe\udcf1a", "--risk-limit", "5%")
    audit(*INIT)


@pytest.mark.parametrize(
    ("table", "change", "fault"),
    [
        ("entries", """UPDATE entries SET seen = '[["Bo"]]' WHERE id = 2""", "Row 2 of entries"),
        ("entries", "DELETE FROM entries WHERE id = 3", "Row 3 of entries"),
        ("entries", "UPDATE entries SET seen = '[['", "damaged"),
        ("journal", "UPDATE journal SET time = '2000' WHERE id = 2", "Journal entry 2"),
        ("journal", "DELETE FROM journal WHERE id = 7", "Row 1 of entries"),
        ("seeds", "UPDATE seeds SET seed = '1'", "The seed"),
        ("batches", "UPDATE batches SET cards = 99", "fingerprint"),
        ("settings", "UPDATE settings SET risk_limit = 0.2", "fingerprint"),
        ("draws", "DROP TABLE draws", "damaged"),
        ("draws", "DELETE FROM alembic_version", "damaged"),
    ],
)
def test_a_change_made_behind_the_triggers_is_found(audit, under_way, table, change, fault):
    run_sql(f"DROP TRIGGER {table}_update; DROP TRIGGER {table}_delete; {change}")
    error = audit.refused("status")
    assert "damaged" in error and fault in error


def test_damage_anywhere_is_either_reported_or_harmless(under_way):
    def contents():
        found = load(DB)
        return found.inputs.fingerprint(), found.seed, found.draws, found.entries, found.journal

    sound, data, chance, reported = contents(), DB.read_bytes(), random.Random(3), 0
    used = [at for at, byte in enumerate(data) if byte]
    for at in [*range(16, 100, 4), *chance.sample(used, 100)]:
        DB.write_bytes(data[:at] + bytes([data[at] ^ 1 << chance.randrange(8)]) + data[at + 1 :])
        try:
            assert contents() == sound, at
        except AuditError as error:
            assert "damaged" in error.message or "not an audit" in error.message, at
            reported += 1
    assert reported > 50


@pytest.mark.parametrize("share", [0.01, 0.5, 0.99])
def test_a_file_that_was_copied_in_part_is_damaged(audit, under_way, share):
    DB.write_bytes(DB.read_bytes()[: int(DB.stat().st_size * share)])
    assert "damaged" in audit.refused("log")


@pytest.mark.parametrize("kind", ["text", "one byte", "sqlite"])
def test_a_file_that_is_not_ours_is_named_and_left_alone(audit, kind):
    if kind == "sqlite":
        run_sql("CREATE TABLE voters (name)")
    else:
        DB.write_text("Batch Name,Number of Ballots\n" * 50 if kind == "text" else "7")
    untouched = DB.read_bytes()
    for args in (["status"], ["enter"], ["seed", "1"]):
        assert "not an audit database" in audit.refused(*args)
    assert "--db" in audit.refused(*INIT)
    assert DB.read_bytes() == untouched


def test_a_file_from_a_newer_release_is_named_and_left_alone(audit, under_way):
    run_sql(f"UPDATE alembic_version SET version_num = '{int(_tables.REVISION) + 1}'")
    untouched = DB.read_bytes()
    for args in (["status"], ["enter"], ["draw"]):
        assert "newer release" in audit.refused(*args)
    assert DB.read_bytes() == untouched


def test_a_missing_audit_is_not_created_by_looking_and_an_existing_one_is_not_replaced(audit):
    assert "audit init" in audit.refused("log")
    assert not DB.exists()
    assert "folder exists" in audit.refused("--db", "nowhere/audit.db", *INIT)
    audit(*INIT)
    assert "already holds an audit" in audit.refused(*INIT)


@pytest.mark.parametrize("name", ["Peña 100% #1.db", "a&b=c;d'.db"])
def test_any_file_name_will_do(audit, tmp_path, name):
    audit("--db", name, *INIT)
    assert len(load(tmp_path / name).journal) == 1
