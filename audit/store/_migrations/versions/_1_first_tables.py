"""The first format."""

from audit.store._migrations._building import create_facts, create_inputs

revision = "1"
down_revision = None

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
    create_facts(_FACTS)
    create_inputs(_INPUTS)
