"""An audit as the record's tables. Every cell is text, and the first row is the header."""

import json
from collections.abc import Iterator
from functools import cache

from audit.election._audit import Audit, Note, Seen, seen_text
from audit.election._inputs import Inputs, batch_details
from audit.election._marks import as_text
from audit.formats.record._cells import Table

FORMAT = "ballot-audit record"
VERSION = 2
CHECKSUMS = "SHA256SUMS"

_BATCH = ["jurisdiction", "tabulator", "batch"]
_PLACE = ["item", *_BATCH, "position"]
HEADERS = {
    "manifest.csv": [*_BATCH, "cards", "container"],
    "batch-totals.csv": [*_BATCH, "contest", "candidate", "votes"],
    "names.csv": ["jurisdiction", "found", "name"],
    "draws.csv": ["draw", "round", "rank", *_PLACE],
    "rounds.csv": ["round", "contest", "asked", "sample"],
    "readings.csv": ["entry", *_PLACE, "contest", "choice", "board", "reason"],
    "corrections.csv": ["entry", *_PLACE, "contest", "choice", "board", "reason", "replaces"],
    "hand-counts.csv": ["count", "contest", "choice", "number", "reason"],
    "groups.csv": ["group", "kind", "name", *_PLACE],
}
SINCE_VERSION_2 = {
    "jurisdictions.csv": ["jurisdiction"],
    "batch-details.csv": ["item", "in_order", "contest", "cards"],
    "notes.csv": ["note", "kind", *_PLACE, "board", "text"],
    "late-cards.csv": ["jurisdiction", "cards", "reason"],
    "withdrawals.csv": ["round", "kept", "reason"],
}
HEADERS |= SINCE_VERSION_2
DISCREPANCIES = "discrepancies.csv"
"""Since version 2. Like the results, it is worked out from the rest."""


def input_tables(inputs: Inputs) -> dict[str, Table]:
    rows = {
        "manifest.csv": [[*b.key, str(b.cards), b.container] for b in inputs.manifest.batches],
        "batch-totals.csv": [
            [*row.batch, row.contest, name, str(votes)]
            for row in inputs.batch_totals
            for name, votes in (row.votes or {}).items() or [("", "")]
        ],
        "names.csv": [[alias.jurisdiction, alias.found, alias.name] for alias in inputs.aliases],
        "jurisdictions.csv": [[name] for name in inputs.roster],
        "batch-details.csv": [
            [str(item), "yes" if in_order else "no", contest, str(cards)]
            for item, in_order, carrying in batch_details(inputs.manifest)
            for contest, cards in carrying or [("", "")]
        ],
    }
    return {name: [HEADERS[name], *table] for name, table in rows.items()}


def fact_tables(audit: Audit) -> dict[str, Table]:
    """What the journal holds, laid out for people."""
    manifest = audit.inputs.manifest

    @cache
    def place(item: int) -> tuple[str, ...]:
        if audit.inputs.settings.kind == "batch":
            return str(item), *manifest.batches[item - 1].key, ""
        batch, position = manifest.locate(item)
        return str(item), *batch.key, str(position)

    def nowhere(note: Note) -> tuple[str, ...]:
        return "", note.jurisdiction, "", "", ""

    readings = [
        [str(number), *place(e.item), e.contest, _choice(e.seen), e.board, e.reason]
        for number, e in enumerate(audit.entries, 1)
    ]
    rows = {
        "draws.csv": [
            [*map(str, (d.number, d.round, d.rank)), *place(d.item)] for d in audit.draws
        ],
        "rounds.csv": [
            [str(round_.number), name, "yes" if name in round_.contests else "no", str(size)]
            for round_ in audit.rounds
            for name, size in sorted(round_.sizes.items())
        ],
        "readings.csv": readings,
        "corrections.csv": [[*readings[i], earlier] for i, earlier in _corrections(audit)],
        "hand-counts.csv": [
            [str(number), count.contest, as_text(marks), str(cards), count.reason]
            for number, count in enumerate(audit.hand_counts, 1)
            for marks, cards in count.cards
        ],
        "groups.csv": [
            [str(number), group.kind, group.name, *place(item)]
            for number, group in enumerate(audit.groups, 1)
            for item in group.items
        ],
        "notes.csv": [
            [str(number), n.kind, *(place(n.item) if n.item else nowhere(n)), n.board, n.text]
            for number, n in enumerate(audit.notes, 1)
        ],
        "late-cards.csv": [list(map(str, late)) for late in audit.late_cards],
        "withdrawals.csv": [[str(w.round), str(w.kept), w.reason] for w in audit.withdrawals],
    }
    return {name: [HEADERS[name], *table] for name, table in rows.items()}


def _choice(seen: Seen) -> str:
    if seen is None or isinstance(seen, tuple):
        return seen_text(seen)
    return json.dumps(seen, sort_keys=True, ensure_ascii=False)


def _corrections(audit: Audit) -> Iterator[tuple[int, str]]:
    """The index of each entry with a reason, and the numbers of the entries that it follows."""
    earlier: dict[tuple[int, str], list[str]] = {
        (entry.item, entry.contest): [] for entry in audit.entries if entry.reason
    }
    for index, entry in enumerate(audit.entries):
        if (numbers := earlier.get((entry.item, entry.contest))) is not None:
            if entry.reason:
                yield index, " ".join(numbers)
            numbers.append(str(index + 1))
