"""Facts as JSON, and the journal that must agree with them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from audit.election._audit import (
    Audit,
    Draw,
    Entry,
    Fact,
    Group,
    HandCount,
    LateCards,
    Note,
    Round,
    Seen,
    Withdrawal,
)
from audit.election._marks import marks_from

TABLES: Mapping[type, str] = {
    Round: "rounds",
    Draw: "draws",
    Entry: "entries",
    HandCount: "hand_counts",
    Group: "groups",
    Note: "notes",
    LateCards: "late_cards",
    Withdrawal: "withdrawals",
}
"""Each is the name of a field of `Audit`, of a table, and of a key in a journal entry."""

FIRST_PREVIOUS = "0" * 64


def _seen(value: Any) -> Seen:
    return marks_from(value) if isinstance(value, list) else value


_FROM_JSON: Mapping[str, Callable[..., Fact]] = {
    "rounds": lambda number, contests, *rest: Round(number, tuple(contests), *rest),
    "draws": Draw,
    "entries": lambda item, contest, seen, *rest: Entry(item, contest, _seen(seen), *rest),
    "hand_counts": lambda contest, cards, reason: HandCount(
        contest, tuple((marks_from(marks), count) for marks, count in cards), reason
    ),
    "groups": lambda kind, name, items: Group(kind, name, tuple(items)),
    "notes": Note,
    "late_cards": LateCards,
    "withdrawals": Withdrawal,
}


def facts_from_json(table: str, rows: Sequence[Sequence[Any]]) -> tuple[Any, ...]:
    make = _FROM_JSON[table]
    return tuple([row if type(row) is Entry else make(*row) for row in rows])


def standing(audit: Audit) -> Audit:
    """The audit without the draws that were withdrawn."""
    rounds, draws = audit.rounds, audit.draws
    for taken in audit.withdrawals:
        draws = tuple(d for d in draws if d.round != taken.round or d.number <= taken.kept)
        rounds = tuple(
            r._replace(sizes=taken.sizes) if r.number == taken.round else r for r in rounds
        )
    return replace(audit, rounds=rounds, draws=draws)


def as_journaled(audit: Audit) -> Audit:
    """The audit with the facts that its journal holds."""
    facts: dict[str, Any] = {
        table: facts_from_json(table, [r for e in audit.journal for r in e.details.get(table, ())])
        for table in TABLES.values()
    }
    return standing(replace(audit, **facts))


def journal_faults(audit: Audit) -> Iterator[str]:
    """Where the chain of hashes is broken, or the audit is not what its journal says."""
    previous = FIRST_PREVIOUS
    for number, entry in enumerate(audit.journal, 1):
        if (entry.number, entry.previous, entry.hash) != (number, previous, entry.expected_hash()):
            yield f"Journal entry {number} was changed, added or dropped."
        previous = entry.hash
    journaled = as_journaled(audit)
    for table in TABLES.values():
        if (logged := getattr(journaled, table)) != (held := tuple(getattr(audit, table))):
            row = next(i for i, (a, b) in enumerate(zip_longest(logged, held), 1) if a != b)
            yield f"Row {row} of {table} is not as the journal has it."
    for key, value in (("fingerprint", audit.fingerprint), ("seed", audit.seed)):
        stated = [entry.details[key] for entry in audit.journal if key in entry.details]
        if stated != ([] if value is None else [value]):
            yield f"The {key} is not as the journal has it."
