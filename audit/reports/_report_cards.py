"""The report's lists of rounds and of drawn cards."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from audit.election._audit import Note
from audit.election._manifest import natural
from audit.election._marks import EXTRA_CARDS, NOT_FOUND, NOT_ON_CARD, WRITE_IN
from audit.election._places import Place
from audit.workflow.publish._reporting import Report

_MOST_COLUMNS = 3
# About 3 MB of text. Beyond it the page gets slow, and the public record serves better.
_MOST_READINGS = 60_000
_TOTAL = re.compile(r"(.+?): ([0-9,]+)(?:; |$)")
_NO_VOTES = {NOT_FOUND: "Cards missing", EXTRA_CARDS: "Cards beyond the manifest"}


class RoundLine(NamedTuple):
    number: int
    drawn: int
    so_far: int
    cards: int
    """More than `drawn` in a batch audit."""
    read: int
    """Those of the round with any reading."""
    confirmed: int
    """Targeted contests whose risk was within the limit at its end."""


@dataclass(frozen=True)
class CardList:
    columns: tuple[str, ...]
    rows: tuple[tuple[Place, tuple[str, ...]], ...]
    """Each place, with a cell for each column."""
    abridged: bool
    """The cells say how many contests were read, not what was seen."""
    read: int
    cards_read: int
    missing: tuple[Place, ...]
    extra: int
    lacking: int
    """Cards of the manifest that the counted batches did not hold."""
    beyond: int

    @property
    def lines(self) -> int:
        return sum(1 + max((c.count("\n") for c in cells), default=0) for _, cells in self.rows)


def round_list(report: Report) -> list[RoundLine]:
    drawn, cards, read = Counter[int | None](), Counter[int | None](), Counter[int | None]()
    for place, readings in report.cards:
        drawn[place.round] += 1
        cards[place.round] += place.cards
        read[place.round] += bool(readings)
    limit = report.status.audit.inputs.settings.risk_limit
    targeted = {result.contest.name for result in report.status.contests if result.contest.targeted}
    first_within = Counter(
        min((number for number, _, risk in trace.by_round if risk <= limit), default=0)
        for name, trace in report.traces.items()
        if name in targeted
    )
    lines, so_far, confirmed = [], 0, 0
    for number in (held.number for held in report.status.audit.rounds):
        so_far += drawn[number]
        confirmed += first_within[number]
        lines.append(
            RoundLine(number, drawn[number], so_far, cards[number], read[number], confirmed)
        )
    return lines


def card_list(report: Report) -> CardList:
    """A column for each of a few contests. More share one cell, and very many are only counted."""
    names = tuple(result.contest.name for result in report.status.contests)
    double_entry = report.status.audit.inputs.settings.double_entry
    unread, abridged = "No agreed reading" if double_entry else "Not read", False
    if len(names) <= _MOST_COLUMNS:
        columns = names
        rows = tuple((place, _spread(seen, names, unread)) for place, seen in report.cards)
    else:
        columns = ("Readings",)
        shown = sum(text != NOT_ON_CARD for _, seen in report.cards for text in seen.values())
        abridged = shown > _MOST_READINGS
        rows = tuple(
            (place, (_together(seen, abridged) or unread,)) for place, seen in report.cards
        )
    read = [place for place, seen in report.cards if seen and not _missing(seen)]
    held = dict(report.miscounted)
    return CardList(
        columns,
        rows,
        abridged,
        read=len(read),
        cards_read=sum(held.get(place, place.cards) for place in read),
        missing=tuple(place for place, seen in report.cards if _missing(seen)),
        extra=sum(place.draw is None for place, _ in report.cards),
        lacking=sum(max(place.cards - cards, 0) for place, cards in held.items()),
        beyond=sum(max(cards - place.cards, 0) for place, cards in held.items()),
    )


def said(report: Report) -> list[tuple[Note, Place | None]]:
    """The boards' notes by jurisdiction, each with the card (batch) that it is about."""
    places = {place.item: place for place, _ in report.cards}
    notes = sorted(report.status.audit.notes, key=lambda n: (n.jurisdiction, natural(n.board)))
    return [(note, places.get(note.item)) for note in notes]


def differing(first: str, second: str) -> tuple[str, str]:
    """Two counts of a batch, as in "Ana: 5; Bo: 3", without the totals on which they agree."""
    ours, theirs = (dict(_TOTAL.findall(text)) for text in (first, second))
    # A count that has no line for write-ins leaves them as reported.
    names = [name for name in ours | theirs if name != WRITE_IN or name in theirs]
    names = [name for name in names if ours.get(name, "0") != theirs.get(name, "0")]
    if not (names and ours and theirs) or re.search("[0-9] / ", first):  # several boards' counts
        return first, second
    left, right = (
        "; ".join(f"{_NO_VOTES.get(name, name)}: {totals.get(name, 0)}" for name in names)
        for totals in (ours, theirs)
    )
    return left, right


def _missing(seen: Mapping[str, str]) -> bool:
    return bool(seen) and all(text == NOT_FOUND for text in seen.values())


def _spread(seen: Mapping[str, str], names: tuple[str, ...], unread: str) -> tuple[str, ...]:
    return tuple(seen.get(name, "–" if seen else unread) for name in names)


def _together(seen: Mapping[str, str], abridged: bool) -> str:
    if not seen:
        return ""
    if _missing(seen):
        return NOT_FOUND
    if abridged:
        return f"Read in {len(seen):,} of the contests"
    lines = (f"{name}: {text}" for name, text in seen.items() if text != NOT_ON_CARD)
    return "\n".join(lines) or "None of the contests is on the card"
