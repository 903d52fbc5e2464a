"""Facts as JSON, and the journal that must agree with them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from audit.election._audit import Audit, Draw, Entry, Fact, Group, HandCount, Round, Seen
from audit.election._marks import marks_from

TABLES: Mapping[type, str] = {
    Round: "rounds",
    Draw: "draws",
    Entry: "entries",
    HandCount: "hand_counts",
    Group: "groups",
}
"""Each is the name of a field of `Audit`, of a table, and of a key in a journal entry."""

FIRST_PREVIOUS = "0" * 64


def _seen(value: Any) -> Seen:
    return marks_from(value) if isinstance(value, list) else value


_FROM_JSON: Mapping[str, Callable[..., Fact]] = {
    "rounds": lambda number, contests, sizes: Round(number, tuple(contests), sizes),
    "draws": Draw,
    "entries": lambda item, contest, seen, *rest: Entry(item, contest, _seen(seen), *rest),
    "hand_counts": lambda contest, cards, reason: HandCount(
        contest, tuple((marks_from(marks), count) for marks, count in cards), reason
    ),
    "groups": lambda kind, name, items: Group(kind, name, tuple(items)),
}


def facts_from_json(table: str, rows: Sequence[Sequence[Any]]) -> tuple[Any, ...]:
    make = _FROM_JSON[table]
    return tuple(make(*row) for row in rows)


def journaled(audit: Audit, table: str) -> tuple[Any, ...]:
    """The facts of one table, as the journal has them."""
    return facts_from_json(table, [row for e in audit.journal for row in e.details.get(table, ())])


def journal_faults(audit: Audit) -> Iterator[str]:
    """Where the chain of hashes is broken, or the audit is not what its journal says."""
    previous = FIRST_PREVIOUS
    for number, entry in enumerate(audit.journal, 1):
        if (entry.number, entry.previous, entry.hash) != (number, previous, entry.expected_hash()):
            yield f"Journal entry {number} was changed, added or dropped."
        previous = entry.hash
    for table in TABLES.values():
        pairs = zip_longest(journaled(audit, table), getattr(audit, table))
        row = next((i for i, (logged, held) in enumerate(pairs, 1) if logged != held), None)
        if row:
            yield f"Row {row} of {table} is not as the journal has it."
    for key, value in (("fingerprint", audit.fingerprint), ("seed", audit.seed)):
        logged = [entry.details[key] for entry in audit.journal if key in entry.details]
        if logged != ([] if value is None else [value]):
            yield f"The {key} is not as the journal has it."
