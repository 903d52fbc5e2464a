"""Whether a record, even one whose hashes were all redone, tells of a properly run audit."""

from collections.abc import Iterator, Sequence

import numpy as np

from audit.election._audit import Audit, Seen
from audit.election._facts import TABLES
from audit.risk._measuring import Measurer
from audit.risk._order import Order
from audit.workflow.read._desk import SET_ASIDE


def step_faults(audit: Audit) -> Iterator[str]:
    """Inputs come before the freeze, then the seed, then draws; and groups before their counts."""
    frozen = seeded = False
    counted: set[int] = set()
    drawn: list[Sequence[int]] = []
    rounds = 0
    for entry in audit.journal:
        details, facts = entry.details, entry.details.keys() & TABLES.values()
        before_freeze = not frozen and (facts or "seed" in details)
        before_seed = not seeded and facts & {"rounds", "draws", "entries", "withdrawals"}
        late_input = frozen and not facts and not details.keys() & {"seed", SET_ASIDE}
        combined = (items for kind, _, items in details.get("groups", ()) if kind == "combined")
        if before_freeze or before_seed or late_input or any(map(counted.intersection, combined)):
            yield f"Journal entry {entry.number} ({entry.action}) is out of order."
        drawn += details.get("draws", ())
        rounds += len(details.get("rounds", ()))
        for round_, kept, *_ in details.get("withdrawals", ()):
            gone = [(of, item) for number, of, item, _ in drawn if number > kept]
            if round_ != rounds or any(of != round_ or item in counted for of, item in gone):
                yield f"Journal entry {entry.number} withdraws what was read, or an earlier round."
            drawn = drawn[:kept]
        frozen, seeded = frozen or "fingerprint" in details, seeded or "seed" in details
        counted.update(row[0] for row in details.get("entries", ()))
    if not frozen:
        yield "The journal has no freeze."


def misdrawn(audit: Audit, order: Order) -> Iterator[tuple[int, str]]:
    """Each drawn item that is not at its rank in the seed's order, with a sentence."""
    items = order.first(max((draw.rank for draw in audit.draws), default=0))
    seen: set[int] = set()
    for number, draw in enumerate(audit.draws, 1):
        due = int(items[draw.rank - 1]) if 0 < draw.rank <= len(items) else None
        if draw.item != due:
            yield draw.item, f"Draw {draw.number} is item {draw.item}, but the seed gives {due}."
        elif draw.number != number or draw.item in seen:
            yield draw.item, f"Draw {draw.number} is repeated, or follows one that was dropped."
        seen.add(draw.item)


def draw_faults(measurer: Measurer, order: Order) -> Iterator[str]:
    """Each round must state each contest's true sample, and draw nothing outside the samples."""
    audit = measurer.audit
    if {draw.round for draw in audit.draws} - {round_.number for round_ in audit.rounds}:
        yield "The draws and the rounds do not belong together."
    for round_ in audit.rounds:
        ranks = np.array([d.rank for d in audit.draws if d.round <= round_.number], np.int64)
        for name, size in order.unbroken(measurer.frames, ranks).items():
            if round_.sizes[name] != size:
                yield (
                    f'Round {round_.number} claims {round_.sizes[name]:,} draws for "{name}", '
                    f"but has {size:,}: a draw was added, dropped or skipped."
                )
    drawn, sampled = measurer.in_order, set()
    for frame in measurer.frames if audit.rounds else ():
        size = audit.rounds[-1].sizes[frame.contest.name]
        sampled.update(drawn[frame.holds(drawn)][:size].tolist())
    for draw in audit.draws:
        if draw.item not in sampled:
            yield f"Draw {draw.number} is in no contest's sample: it was added, or others skipped."


def entry_faults(measurer: Measurer) -> Iterator[str]:
    double_entry = measurer.settings.double_entry
    contests = {contest.name for contest in measurer.audit.inputs.contests}
    held: dict[tuple[int, str, str], Seen] = {}
    for number, entry in enumerate(measurer.audit.entries, 1):
        key = (entry.item, entry.contest, entry.board if double_entry else "")
        if entry.item not in measurer.places.all:
            yield f"Reading {number} is of item {entry.item}, which was not drawn."
        elif entry.contest not in contests:
            yield f'Reading {number} is of "{entry.contest}", which is no contest of the audit.'
        elif held.get(key, entry.seen) != entry.seen and not entry.reason:
            yield f"Reading {number} changes {measurer.places[entry.item]} with no reason."
        held[key] = entry.seen
