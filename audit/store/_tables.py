"""The tables of the current format. A change here needs a migration in `_migrations/versions`."""

from typing import Any

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Float,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
)
from sqlalchemy.types import UserDefinedType

REVISION = "2"  # formats are numbered in order, so a higher one is from a newer release
APPLICATION_ID = 0x524C4131  # "RLA1", in the SQLite header

metadata = MetaData()


class _JsonText(UserDefinedType[str]):
    """JSON that the store writes and parses itself."""

    cache_ok = True

    def get_col_spec(self, **_: Any) -> str:
        return "JSON"


def _table(table: str, /, **columns: Any) -> Table:
    """Rows keep the order in which they were added, by `id`."""
    declared = [Column(name, kind, nullable=False) for name, kind in columns.items()]
    return Table(table, metadata, Column("id", Integer, primary_key=True), *declared)


# Inputs: replaced freely before the freeze, and locked by triggers after it.
settings = _table(
    "settings",
    name=Text,
    risk_limit=Float,
    kind=Text,
    method=Text,
    sampler=Text,
    double_entry=Boolean,
    label=Text,
    edition=Integer,
    extra_batches=Text,
)
batches = _table(
    "batches",
    jurisdiction=Text,
    tabulator=Text,
    name=Text,
    cards=Integer,
    container=Text,
    in_order=Boolean,
    contest_cards=JSON,
)
contests = _table("contests", definition=JSON)
exports = _table("exports", jurisdiction=Text, description=JSON)
arrays = _table("arrays", jurisdiction=Text, checksum=Text, width=Integer, data=LargeBinary)
batch_totals = _table(
    "batch_totals", jurisdiction=Text, tabulator=Text, name=Text, contest=Text, votes=JSON
)
aliases = _table("aliases", jurisdiction=Text, found=Text, name=Text)
roster = _table("roster", name=Text)

# Facts: triggers refuse to change or delete a row.
freezes = _table("freezes", fingerprint=Text)
seeds = _table("seeds", seed=Text)
rounds = _table("rounds", number=Integer, contests=JSON, sizes=JSON, needs=JSON)
draws = _table("draws", number=Integer, round=Integer, item=Integer, rank=Integer)
entries = _table("entries", item=Integer, contest=Text, seen=JSON, board=Text, reason=Text)
Index("entries_by_item", entries.c.item)
hand_counts = _table("hand_counts", contest=Text, cards=JSON, reason=Text)
groups = _table("groups", kind=Text, name=Text, items=JSON)
notes = _table("notes", kind=Text, jurisdiction=Text, board=Text, item=Integer, text=Text)
Index("notes_by_item", notes.c.item)
late_cards = _table("late_cards", jurisdiction=Text, cards=Integer, reason=Text)
withdrawals = _table("withdrawals", round=Integer, kept=Integer, sizes=JSON, reason=Text)
journal = _table(
    "journal",
    number=Integer,
    time=Text,
    action=Text,
    summary=Text,
    details=_JsonText,
    previous=Text,
    hash=Text,
)


# Who may use the web pages. This is no part of the audit, and never of its journal or record.
codes = _table("codes", role=Text, jurisdiction=Text, board=Text, digest=Text, revoked=Boolean)
boards = _table("boards", jurisdiction=Text, boards=Integer)
Index("codes_by_digest", codes.c.digest)
