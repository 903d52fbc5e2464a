"""What the audit boards must read."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from audit._grouping import group_by
from audit.election._audit import Audit
from audit.election._contest import Contest
from audit.election._places import Place
from audit.planning._advice import advised_results
from audit.risk._ledger import Ledger
from audit.risk._measuring import Measurer
from audit.risk._verdicts import ContestResult
from audit.store._store import load
from audit.workflow._steps import require_draw


@dataclass(frozen=True)
class Task:
    """What a board must read at one place. It never depends on what a record holds."""

    place: Place
    contests: tuple[Contest, ...]
    """All that are asked for."""
    unread: tuple[Contest, ...]
    """Those of them with no reading that counts yet."""
    imprint: str = ""
    """The id that the voting system says it stamped on the card, if any."""

    @property
    def pending(self) -> bool:
        """A contest that is not targeted is asked for, but holds nothing up."""
        return any(contest.targeted for contest in self.unread)


def worklist(db: Path) -> tuple[Audit, list[Task]]:
    """A task for every drawn card (batch) and extra batch, read or not, in draw order."""
    audit = load(db)
    require_draw(audit)
    measurer = Measurer(audit)
    return audit, tasks(measurer, open_contests(advised_results(measurer, bounds=False)))


def open_contests(results: Iterable[ContestResult]) -> set[str]:
    return {result.contest.name for result in results if result.is_open}


def by_jurisdiction(tasks: Iterable[Task]) -> dict[str, list[Task]]:
    return group_by(tasks, lambda task: task.place.batch.jurisdiction)


def tasks(measurer: Measurer, still_open: Collection[str], *, imprinted: bool = True) -> list[Task]:
    """A card is read for the contests of its round, and for any that are open now.

    Only its jurisdiction narrows them. A board must not learn which contests its record holds.
    """
    audit = measurer.audit
    asked_in = {round_.number: round_.contests for round_ in audit.rounds}
    read = {contest.name: measurer.settled.of(contest.name) for contest in audit.inputs.contests}

    @cache
    def asked(jurisdiction: str, round_: int | None) -> tuple[Contest, ...]:
        names = {*still_open, *asked_in[round_]} if round_ else read.keys()
        return tuple(
            c for c in audit.inputs.contests if c.name in names and c.held_in(jurisdiction)
        )

    waiting: set[int] = set()
    places = measurer.places.all.values()
    for key, alike in group_by(places, lambda p: (p.batch.jurisdiction, p.round)).items():
        items = {place.item for place in alike}
        waiting.update(*(items.difference(read[contest.name]) for contest in asked(*key)))
    needs, found = _batch_needs(measurer), []
    ids = imprints(measurer.frames[0].ledger, measurer.places.all) if imprinted else {}
    for item, place in measurer.places.all.items():
        contests = asked(place.batch.jurisdiction, place.round)
        if place.position is None:
            contests = tuple(c for c in contests if item in read[c.name] or needs(place, c))
        unread = tuple(c for c in contests if item not in read[c.name]) if item in waiting else ()
        found.append(Task(place, contests, unread, ids.get(item, "")))
    return found


def _batch_needs(measurer: Measurer) -> Callable[[Place, Contest], bool]:
    """Whether a batch must be counted for a contest. An extra one is, for all on its cards."""
    audit, owner = measurer.audit, measurer.places.owner
    limited = audit.rounds[-1].needs if audit.rounds else {}
    extra = {owner(item) for group in audit.groups if group.kind == "extra" for item in group.items}

    @cache
    def sample(name: str) -> set[int]:
        return set(map(owner, measurer.prefix(measurer.by_name[name]).drawn.tolist()))

    def needs(place: Place, contest: Contest) -> bool:
        if place.item in sample(contest.name):
            return True
        batches = place.batches
        carried = any(dict(batch.contest_cards).get(contest.name) != 0 for batch in batches)
        return carried and (place.item in extra or contest.name not in limited)

    return needs


def imprints(ledger: Ledger, cards: Collection[int]) -> dict[int, str]:
    """The imprinted id of each of these cards that has one."""
    if ledger.inputs.settings.kind == "batch":
        return {}
    ids = ledger.imprints(np.fromiter(cards, np.int64, len(cards)))
    return {card: imprint for card, imprint in zip(cards, ids, strict=True) if imprint}
