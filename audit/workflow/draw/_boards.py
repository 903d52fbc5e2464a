"""Which audit board fetches and reads which cards."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from audit.election._manifest import BatchKey
from audit.election._places import Place
from audit.workflow.draw._tasks import Task


def assign(tasks: Sequence[Task], boards: int) -> dict[tuple[str, int], list[Task]]:
    """The pending tasks in storage order, by jurisdiction and board (from 1).

    Give all tasks, read or not. Who gets a container never depends on what has been read, so
    paperwork that was printed in the morning still holds in the afternoon. A board with nothing
    left to do has no entry.
    """
    places: dict[str, list[Place]] = defaultdict(list)
    for task in tasks:
        places[task.place.batch.jurisdiction].append(task.place)
    owners = {name: _share_out(found, boards) for name, found in places.items()}
    work: dict[tuple[str, int], list[Task]] = defaultdict(list)
    for task in sorted(tasks, key=lambda t: (t.place.batch.storage_order, t.place.position or 0)):
        if task.pending:
            name = task.place.batch.jurisdiction
            work[name, owners[name][_container(task.place)]].append(task)
    return dict(sorted(work.items()))


def _container(place: Place) -> str | BatchKey:
    """What is opened as one. Where the manifest names no container, that is the batch."""
    named = (batch.container for batch in (place.batch, *place.members) if batch.container)
    return next(named, place.batch.key)


def _share_out(places: Sequence[Place], boards: int) -> dict[str | BatchKey, int]:
    """Each container goes to the board with the least work so far, the fullest first.

    That is Graham's longest-processing-time rule. It is applied to the latest round, then to
    batches outside the sample, then to what earlier rounds add, which is usually read already.
    """
    latest = max(place.round or 0 for place in places)
    waves: dict[float, Counter[str | BatchKey]] = defaultdict(Counter)
    for place in sorted(places, key=lambda place: place.batch.storage_order):
        waves[place.round or latest - 0.5][_container(place)] += place.cards
    owner: dict[str | BatchKey, int] = {}
    loads = dict.fromkeys(range(1, min(boards, len(places)) + 1), 0)
    for _, wave in sorted(waves.items(), reverse=True):
        for container in wave.keys() & owner.keys():
            loads[owner[container]] += wave[container]
        for container, cards in wave.most_common():
            if container not in owner:
                owner[container] = min(loads, key=loads.__getitem__)
                loads[owner[container]] += cards
    return owner
