"""What migrations share. Released formats are built by this, so its results must not change."""

from collections.abc import Mapping

import sqlalchemy as sa
from alembic import op

_TYPES: dict[str, type] = {
    "text": sa.Text,
    "int": sa.Integer,
    "float": sa.Float,
    "bool": sa.Boolean,
    "json": sa.JSON,
    "blob": sa.LargeBinary,
}


def create(tables: Mapping[str, str]) -> None:
    """Each table's columns are written as "name cards:int"."""
    for table, columns in tables.items():
        parts = [column.partition(":") for column in columns.split()]
        op.create_table(
            table,
            sa.Column("id", sa.Integer, primary_key=True),
            *(sa.Column(name, _TYPES[kind or "text"](), nullable=False) for name, _, kind in parts),
        )


def add_column(table: str, name: str, kind: str, default: str) -> None:
    op.add_column(table, sa.Column(name, _TYPES[kind](), nullable=False, server_default=default))


def create_inputs(tables: Mapping[str, str]) -> None:
    """Tables that the freeze locks."""
    create(tables)
    for table in tables:
        for event in ("INSERT", "UPDATE", "DELETE"):
            _forbid(event, table, "EXISTS (SELECT 1 FROM freezes)", "the audit is frozen")


def create_facts(tables: Mapping[str, str]) -> None:
    """Tables that are only added to."""
    create(tables)
    for table in tables:
        for event in ("UPDATE", "DELETE"):
            _forbid(event, table, "1", "this table is append-only")
        if table in ("freezes", "seeds"):
            _forbid("INSERT", table, f"EXISTS (SELECT 1 FROM {table})", "once only")
        else:
            # INSERT OR REPLACE would remove a row without firing the trigger on DELETE.
            taken = f'EXISTS (SELECT 1 FROM "{table}" WHERE id = NEW.id)'
            _forbid("INSERT", table, taken, "this table is append-only")


def _forbid(event: str, table: str, when: str, why: str) -> None:
    op.execute(
        f'CREATE TRIGGER {table}_{event.lower()} BEFORE {event} ON "{table}" WHEN {when} '
        f"BEGIN SELECT RAISE(ABORT, '{why}'); END"
    )
