"""When all cards have been counted, the count names the winner."""

from collections.abc import Iterator
from typing import NamedTuple

from audit._words import plural
from audit.election._audit import Audit
from audit.election._contest import Contest
from audit.election._facts import facts_from_json
from audit.election._tallies import FullCount
from audit.risk._frames import Frame
from audit.risk._frames._base import WRITE_INS_COULD_WIN
from audit.risk._measuring import Measurer

LEAST_SHARE = 0.9
"""A count with less than this share of another's votes is a count of only a part."""


class Counted(NamedTuple):
    full: FullCount | None = None
    doubt: str = ""
    """If all cards were counted and that settles nothing: why."""


class LoadedCount(NamedTuple):
    """A hand count as it was recorded."""

    full: FullCount
    reason: str
    partial: bool
    """It has too few votes to overrule what was read or counted before it."""


def loaded_counts(measurer: Measurer, frame: Frame) -> Iterator[LoadedCount]:
    """The contest's hand counts, the oldest first. The last that is not partial stands."""
    own = [count for count in measurer.audit.hand_counts if count.contest == frame.contest.name]
    fullest = votes_read(measurer, frame) if own else 0
    for _, cards, reason in own:
        count = FullCount(frame.contest, cards)
        if not (partial := is_partial(count, fullest, frame)):
            fullest = max(fullest, count.votes.total())
        yield LoadedCount(count, reason, partial)


def counted(measurer: Measurer, frame: Frame) -> Counted:
    """The latest recorded hand count that stands; or the readings, if they leave no doubt."""
    whole = [one.full for one in loaded_counts(measurer, frame) if not one.partial]
    if not whole:
        return _by_readings(measurer, frame)
    contest, found = frame.contest, whole[-1]
    if found.needs_names:
        return Counted(doubt=WRITE_INS_COULD_WIN)
    if not found.is_certain(late := _late_since_count(measurer.audit, contest)):
        return Counted(
            doubt=f"The {plural(late, 'card')} that turned up after the hand count could change "
            "its outcome. Count them too, and load the totals of all cards."
        )
    return Counted(found)


def _late_since_count(audit: Audit, contest: Contest) -> int:
    """Late cards that the journal has after the contest's last hand count."""
    cards = 0
    for entry in audit.journal if audit.late_cards else ():
        if any(row[0] == contest.name for row in entry.details.get("hand_counts", ())):
            cards = 0
        for late in facts_from_json("late_cards", entry.details.get("late_cards", ())):
            cards += late.cards * late.could_carry(contest)
    return cards


def is_partial(count: FullCount, fuller: int, frame: Frame) -> bool:
    """Whether it is far short both of so many votes, counted before, and of the reported ones."""
    reported = sum(frame.contest.votes.values()) or sum(frame.tally.values())
    return count.votes.total() < LEAST_SHARE * min(fuller, reported)


def votes_read(measurer: Measurer, frame: Frame) -> int:
    cards, _ = frame.count(*measurer.all_read(frame), measurer.places.together)
    return FullCount(frame.contest, cards.items()).votes.total()


def _by_readings(measurer: Measurer, frame: Frame) -> Counted:
    contest, prefix, together = frame.contest, measurer.prefix(frame), measurer.places.together
    if not 0 < len(prefix.seen) == frame.size:
        return Counted()
    if miscount := frame.miscount(prefix.read, prefix.seen, together):
        return Counted(doubt=miscount)
    items, seen = measurer.all_read(frame)
    if frame.by_style and len(items) == frame.ledger.cards(contest):
        cards, unknown = Frame.count(frame, items, seen, together)
        unknown += max(frame.unaccounted_among(seen), frame.unexplained_cards())
    elif frame.by_style and (contradiction := measurer.contradiction(frame)):
        return Counted(doubt=contradiction)
    else:
        cards, unknown = frame.count(prefix.read, prefix.seen, together)
        unknown += max(frame.phantoms, frame.unaccounted_among(prefix.seen))
        unknown += frame.beyond_population(items, seen, together)
    count = FullCount(contest, cards.items())
    if count.needs_names:
        return Counted(doubt=WRITE_INS_COULD_WIN)
    if count.is_certain(unknown + measurer.late(frame)):
        return Counted(count)
    return Counted(
        doubt=f"Every {measurer.audit.unit} was drawn, but the cards that were not found or "
        "cannot be checked could change the outcome. Find them, and count the contest by hand."
    )
