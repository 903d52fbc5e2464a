"""Where paper and voting system differ. It shows records, so none of it is ever for a board."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np

from audit._words import risk_text
from audit.election._audit import Audit, seen_text
from audit.election._places import Place
from audit.risk._frames import Frame
from audit.risk._measuring import Measurer
from audit.store._store import load
from audit.workflow._steps import known_jurisdiction, require_frozen
from audit.workflow.draw._tasks import imprints
from audit.workflow.read._notes import OTHER_ID
from audit.workflow.read._slips import Pair, likely_slips

# Discrepancies whose own effect on the risk is worked out: in one contest, and in all.
_WHAT_IFS, _ALL_WHAT_IFS = 20, 400
_WAITING = " The measured risk will take it in once the earlier draws are read."
_OUTSIDE = " It is outside the contest's sample so far, yet counts among the errors in hand."
_COLUMNS = (
    *("Jurisdiction", "ID", "Imprinted ID", "Contest", "Record", "Reading", "Kind", "Effect"),
    *("Comment", "Slip"),
)


@dataclass(frozen=True)
class Discrepancy:
    place: Place
    contest: str
    recorded: str
    seen: str
    kind: str
    """As in "two-vote overstatement"."""
    effect: str
    """In words: what it does to the evidence."""
    imprint: str = ""
    comment: str = ""
    """What the boards noted about the card (batch)."""
    slip: str = ""
    """A mistake in fetching or copying that would explain it."""

    def as_json(self) -> dict[str, Any]:
        batch = self.place.batch
        return {
            "jurisdiction": batch.jurisdiction,
            "id": str(self.place).removeprefix(f"{batch.jurisdiction}, "),
            "tabulator": batch.tabulator,
            "batch": batch.name,
            "position": self.place.position,
            "imprinted_id": self.imprint,
            "contest": self.contest,
            "record": self.recorded,
            "reading": self.seen,
            "kind": self.kind,
            "effect": self.effect,
            "comment": self.comment,
            "slip": self.slip,
        }


def listing(db: Path, jurisdiction: str = "") -> tuple[Audit, list[Discrepancy]]:
    audit = load(db)
    require_frozen(audit)
    measurer = Measurer(audit)
    name, places = known_jurisdiction(audit, jurisdiction), measurer.places.all
    items = {i for i in places if places[i].batch.jurisdiction == name} if name else None
    return audit, discrepancies(measurer, items, what_ifs=True)


def discrepancies(
    measurer: Measurer, items: Collection[int] | None = None, *, what_ifs: bool = False
) -> list[Discrepancy]:
    """In storage order; with `items`, only on those cards (batches).

    With `what_ifs`, the first few of each contest say what the risk would be without them.
    """
    if measurer.settings.kind == "polling":
        return []
    found = [one for frame in measurer.frames for one in _of(measurer, frame, items, what_ifs)]
    if not found:
        return []
    pairs = [pair for pair, *_ in found]
    slips = likely_slips(measurer, pairs)
    said = _comments(measurer.audit)
    ids = imprints(measurer.frames[0].ledger, {pair.place.item for pair in pairs})
    found.sort(key=lambda one: one[0].place.storage_order)
    return [
        Discrepancy(
            pair.place,
            pair.contest,
            recorded,
            seen_text(pair.paper),
            kind,
            effect,
            ids.get(pair.place.item, ""),
            said.get(pair.place.item, ""),
            slips.get((pair.place.item, pair.contest), ""),
        )
        for pair, recorded, kind, effect in found
    ]


def _of(
    measurer: Measurer, frame: Frame, only: Collection[int] | None, what_ifs: bool
) -> Iterator[tuple[Pair, str, str, str]]:
    places = measurer.places
    items, seen = measurer.all_read(frame)
    if only is not None:
        kept = [item in only for item in map(places.owner, items.tolist())]
        items, seen = items[np.array(kept, bool)], list(compress(seen, kept))
    differences = frame.differences(items, seen, places.together) if seen else {}
    if not differences:
        return
    paper = measurer.readings(frame)
    prefix = measurer.prefix(frame)
    used, drawn = ({*map(places.owner, part.tolist())} for part in (prefix.read, prefix.drawn))
    left = min(_WHAT_IFS, _ALL_WHAT_IFS // len(measurer.frames) or 1) if what_ifs else 0
    risk = risk_text(measurer.risk(frame)) if left else ""
    for item in sorted(differences, key=lambda item: places[item].draw or np.inf):
        difference = differences[item]
        effect = difference.effect
        if item not in used:
            effect += _WAITING if item in drawn else _OUTSIDE
        elif left:
            left -= 1
            without = risk_text(measurer.supposing(frame, item, difference.agreeing).risk(frame))
            if without != risk:
                effect += f" Without it the risk would be {without}, not {risk}."
        if isinstance(read := paper[item], Mapping):  # in one order, however it was typed
            read = {n: read[n] for n in (*frame.contest.rivals, *sorted(read)) if n in read}
        pair = Pair(places[item], frame.contest.name, difference.agreeing, read)
        yield pair, difference.recorded, difference.kind, effect


def _comments(audit: Audit) -> dict[int, str]:
    """All that boards noted about each card (batch)."""
    said: dict[int, list[str]] = defaultdict(list)
    for note in audit.notes:
        if note.item:
            other = note.kind == OTHER_ID
            said[note.item].append(f"The card there bears {note.text}." if other else note.text)
    return {item: " / ".join(dict.fromkeys(texts)) for item, texts in said.items()}


def slips(found: Iterable[Discrepancy]) -> list[str]:
    """A sentence for each likely slip."""
    return list(dict.fromkeys(f"{one.place}: {one.slip}" for one in found if one.slip))


def discrepancy_rows(found: Iterable[Discrepancy]) -> list[Sequence[str]]:
    """A header and a row for each, for a spreadsheet."""
    keys = [title.lower().replace(" ", "_") for title in _COLUMNS]
    return [_COLUMNS, *(itemgetter(*keys)(one.as_json()) for one in found)]
