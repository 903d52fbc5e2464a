"""Editions, the roster, boards' notes, late cards, withdrawals and sign-in codes."""

from alembic import op

from audit.store._migrations._building import add_column, create, create_facts, create_inputs

revision = "2"
down_revision = "1"


def upgrade() -> None:
    frozen = op.get_bind().exec_driver_sql("SELECT count(*) FROM freezes").scalar()
    add_column("settings", "edition", "int", "1" if frozen else "2")
    add_column("settings", "extra_batches", "text", "")
    add_column("batches", "in_order", "bool", "1")
    add_column("batches", "contest_cards", "json", "[]")
    add_column("rounds", "needs", "json", "{}")
    create_inputs({"roster": "name"})
    create_facts(
        {
            "notes": "kind jurisdiction board item:int text",
            "late_cards": "jurisdiction cards:int reason",
            "withdrawals": "round:int kept:int sizes:json reason",
        }
    )
    create(
        {
            "codes": "role jurisdiction board digest revoked:bool",
            "boards": "jurisdiction boards:int",
        }
    )
    op.create_index("entries_by_item", "entries", ["item"])
    op.create_index("notes_by_item", "notes", ["item"])
    op.create_index("codes_by_digest", "codes", ["digest"])
