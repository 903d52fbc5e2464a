"""Which audit board fetches and reads which cards."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TypeAlias

from audit._grouping import group_by
from audit.election._manifest import BatchKey
from audit.election._places import Place
from audit.store._store import opened
from audit.workflow.draw._tasks import Task

Boards: TypeAlias = int | Mapping[str, int]
"""How many there are in every jurisdiction, or in each. One that is left out has one."""
Work: TypeAlias = dict[tuple[str, int], list[Task]]
"""Tasks in storage order, by jurisdiction and board (from 1)."""

_UNEVEN = 1.2
"""A board has too much work if it has more than this many times what it need have."""


def boards_set(db: Path) -> dict[str, int]:
    """The numbers of boards that were given with their sign-in codes."""
    with opened(db) as store:
        return store.boards()


def boards_in(boards: Boards, jurisdiction: str) -> int:
    return boards if isinstance(boards, int) else boards.get(jurisdiction, 1)


def in_storage_order(tasks: Iterable[Task]) -> list[Task]:
    return sorted(tasks, key=lambda t: t.place.storage_order)


def shares(tasks: Sequence[Task], boards: Boards, double_entry: bool = False) -> Work:
    """All of each board's tasks, read or not. A board with none has no entry.

    Give all tasks. Who gets a batch never depends on what has been read, so paperwork that was
    printed in the morning still holds in the afternoon. Under double entry a board goes on to the
    next board's tasks, and the last to the first's.
    """
    places = group_by((task.place for task in tasks), lambda place: place.batch.jurisdiction)
    owners = {name: _share_out(found, boards_in(boards, name)) for name, found in places.items()}
    work: Work = defaultdict(list)
    for task in in_storage_order(tasks):
        batch = task.place.batch
        work[batch.jurisdiction, owners[batch.jurisdiction][batch.key]].append(task)
    if double_entry:
        for (name, board), first in [(key, [*own]) for key, own in work.items()]:
            if (before := board - 1 or boards_in(boards, name)) != board:
                work[name, before] += first
    return dict(sorted(work.items()))


def assign(tasks: Sequence[Task], boards: Boards) -> Work:
    """What each board has still to fetch. A board with nothing left has no entry."""
    left = {key: [t for t in own if t.pending] for key, own in shares(tasks, boards).items()}
    return {key: own for key, own in left.items() if own}


def _container(place: Place) -> str | BatchKey:
    """What is opened as one. Where the manifest names no container, that is the batch."""
    named = (batch.container for batch in (place.batch, *place.members) if batch.container)
    return next(named, place.batch.key)


def _share_out(places: Sequence[Place], boards: int) -> dict[BatchKey, int]:
    """The latest round is shared first, then batches outside the sample, then earlier rounds,
    which are usually read already. So what is added later moves nothing.
    """
    latest = max(place.round or 0 for place in places)
    stored = sorted(places, key=lambda place: place.batch.storage_order)
    waves = group_by(stored, lambda place: place.round or latest - 0.5)
    dealt = _Deal(min(boards, len(places)))
    for _, wave in sorted(waves.items(), reverse=True):
        dealt = dealt.evenly(wave)
    return dealt.batches


class _Deal:
    """Who has each batch and container so far, and how many cards each board has."""

    def __init__(self, boards: int) -> None:
        self.loads = dict.fromkeys(range(1, boards + 1), 0)
        self.batches: dict[BatchKey, int] = {}
        self.containers: dict[str | BatchKey, int] = {}

    def evenly(self, wave: Sequence[Place]) -> "_Deal":
        """A container stays with one board, unless that makes the work uneven, as it does where
        a "container" is a whole voting method. Then the fullest are split into their batches.
        """
        sizes = Counter[str | BatchKey]()
        for place in wave:
            sizes[_container(place)] += place.cards
        fullest = [container for container, _ in sizes.most_common()]
        goal = _UNEVEN * max(self._with(wave, sizes).loads.values())
        deals = (self._with(wave, {*fullest[:count]}) for count in range(len(fullest) + 1))
        return next(deal for deal in deals if max(deal.loads.values()) <= goal)

    def _with(self, wave: Sequence[Place], split: Collection[str | BatchKey]) -> "_Deal":
        """Each pile goes to the board with the least work so far, the largest first. That is
        Graham's longest-processing-time rule.
        """
        deal = _Deal(0)
        deal.loads, deal.batches = dict(self.loads), dict(self.batches)
        deal.containers = dict(self.containers)
        piles: dict[str | BatchKey, list[Place]] = defaultdict(list)
        for place in wave:
            key, container = place.batch.key, _container(place)
            whole = container not in split
            if board := self.batches.get(key) or (whole and self.containers.get(container)):
                deal._give(board, [place])
            else:
                piles[container if whole else key].append(place)
        for pile in sorted(piles.values(), key=lambda pile: -sum(place.cards for place in pile)):
            deal._give(min(deal.loads, key=deal.loads.__getitem__), pile)
        return deal

    def _give(self, board: int, pile: Sequence[Place]) -> None:
        for place in pile:
            self.loads[board] += place.cards
            self.batches[place.batch.key] = board
            self.containers.setdefault(_container(place), board)
