"""The first format."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None

_TYPES: dict[str, type] = {
    "text": sa.Text,
    "int": sa.Integer,
    "float": sa.Float,
    "bool": sa.Boolean,
    "json": sa.JSON,
    "blob": sa.LargeBinary,
}
_INPUTS = {
    "settings": "name risk_limit:float kind method sampler double_entry:bool label",
    "batches": "jurisdiction tabulator name cards:int container",
    "contests": "definition:json",
    "exports": "jurisdiction description:json",
    "arrays": "jurisdiction checksum width:int data:blob",
    "batch_totals": "jurisdiction tabulator name contest votes:json",
    "aliases": "jurisdiction found name",
}
_FACTS = {
    "freezes": "fingerprint",
    "seeds": "seed",
    "rounds": "number:int contests:json sizes:json",
    "draws": "number:int round:int item:int rank:int",
    "entries": "item:int contest seen:json board reason",
    "hand_counts": "contest cards:json reason",
    "groups": "kind name items:json",
    "journal": "number:int time action summary details:json previous hash",
}


def upgrade() -> None:
    for table, columns in (_INPUTS | _FACTS).items():
        parts = [column.partition(":") for column in columns.split()]
        op.create_table(
            table,
            sa.Column("id", sa.Integer, primary_key=True),
            *(sa.Column(name, _TYPES[kind or "text"](), nullable=False) for name, _, kind in parts),
        )
    for table in _INPUTS:
        for event in ("INSERT", "UPDATE", "DELETE"):
            _forbid(event, table, "EXISTS (SELECT 1 FROM freezes)", "the audit is frozen")
    for table in _FACTS:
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
