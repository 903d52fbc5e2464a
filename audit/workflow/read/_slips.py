"""Mistakes in fetching or copying that would explain a discrepancy. They are hints for the
coordinator, who checks them against the signed tally sheets. No risk depends on them.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from audit._grouping import group_by
from audit._words import listed, plural
from audit.election._audit import Seen, is_lost
from audit.election._marks import UNDECIDED
from audit.election._places import Place
from audit.risk._measuring import Measurer

# Hand counts often differ from the machine's by a vote or two, so those are left alone.
_FEW_VOTES = 3
_MANY_VOTES = 10
_NEAR = 5  # a slip must explain all but one in so many of the votes that differ
_MANY_CONTESTS = 3
_A_STACK = 50  # a count that is off by one vote in so many may lack a stack of cards


class Pair(NamedTuple):
    """One contest of one card (batch), as the voting system has it and as it was read."""

    place: Place
    contest: str
    machine: Seen
    paper: Seen


def likely_slips(measurer: Measurer, differing: Sequence[Pair]) -> dict[tuple[int, str], str]:
    """By item and contest."""
    pairs = [pair for pair in differing if not is_lost(pair.paper) and pair.paper != UNDECIDED]
    if measurer.settings.kind != "batch":
        by_card = group_by(pairs, lambda pair: pair.place.item)
        hints = _card_slips(measurer, by_card)
        return {(item, p.contest): hint for item, hint in hints.items() for p in by_card[item]}
    alike = group_by(pairs, lambda pair: (pair.place.batch.jurisdiction, pair.contest))
    return {
        (pair.place.item, pair.contest): f'In "{pair.contest}", {hint}'
        for others in alike.values()
        for pair in others
        if (hint := _count_slip(pair, others))
    }


def _count_slip(pair: Pair, others: Sequence[Pair]) -> str:
    machine, paper = pair.machine, pair.paper
    if not (isinstance(machine, Mapping) and isinstance(paper, Mapping)):
        return ""
    counted = {name: paper.get(name, 0) for name in machine}
    moved = [name for name in machine if abs(counted[name] - machine[name]) >= _FEW_VOTES]
    if not moved:
        return ""
    gap = _gap(counted, machine)
    ours, theirs = (sorted(votes[name] for name in moved) for votes in (counted, machine))
    if _NEAR * sum(abs(a - b) for a, b in zip(ours, theirs, strict=True)) <= gap:
        return f"the totals of {listed(moved)} look swapped."
    if gap >= _MANY_VOTES and not any(counted.values()):
        return "every total is 0. Was the contest left uncounted?"
    for other in others if gap >= _MANY_VOTES else ():
        if isinstance(other.machine, Mapping) and _NEAR * _gap(counted, other.machine) <= gap:
            return f"the count fits {other.place}. The rows may be swapped."
    if len(moved) == 1 and _mistyped(counted[moved[0]], machine[moved[0]]):
        return f"{counted[moved[0]]:,} for {moved[0]} may be a mistyped {machine[moved[0]]:,}."
    if gap >= max(_MANY_VOTES, sum(machine.values()) // _A_STACK):
        return f"the count is off by {plural(gap, 'vote')}. Was a stack left out or counted twice?"
    return ""


def _gap(counted: Mapping[str, int], machine: Mapping[str, int]) -> int:
    return sum(abs(votes - machine.get(name, 0)) for name, votes in counted.items())


def _mistyped(typed: int, meant: int) -> bool:
    """Digits in another order, one too many or too few, or a wrong one before the last."""
    if abs(typed - meant) < _MANY_VOTES - 1:
        return False
    short, long = sorted((str(typed), str(meant)), key=len)
    if len(short) < len(long):
        return any(long[:i] + long[i + 1 :] == short for i in range(len(long)))
    return sorted(short) == sorted(long) or sum(map(str.__ne__, short, long)) == 1


def _card_slips(measurer: Measurer, by_card: Mapping[int, Sequence[Pair]]) -> dict[int, str]:
    hints = {}
    for item, pairs in by_card.items():
        if len(pairs) >= _MANY_CONTESTS:
            hints[item] = f"It differs in {len(pairs)} contests. Was another card taken?"
        if len(pairs) > 1 and (position := _neighbour(measurer, pairs)):
            hints[item] = f"The reading fits card {position}. Was that one taken instead?"
    if len(by_card) < 2:
        return hints
    sheet = sorted(measurer.places.all.values(), key=lambda p: p.storage_order)
    rounds = group_by(sheet, lambda place: (place.batch.jurisdiction, place.round))
    for first, second in (two for rows in rounds.values() for two in pairwise(rows)):
        ours = {(p.contest, p.machine, p.paper) for p in by_card.get(first.item, ())}
        if ours and ours == {(p.contest, p.paper, p.machine) for p in by_card.get(second.item, ())}:
            for one, other in ((first, second), (second, first)):
                hints[one.item] = f"The reading fits {other}. The rows may be swapped."
    return hints


def _neighbour(measurer: Measurer, pairs: Sequence[Pair]) -> int | None:
    """The position before or after, if its record has what was read in all these contests."""
    place = pairs[0].place
    position, paper = place.position or 0, {pair.contest: pair.paper for pair in pairs}
    frames = [frame for frame in measurer.frames if frame.contest.name in paper]
    for step in (-1, 1):
        card = np.array([place.item + step])
        if 1 <= position + step <= place.batch.cards and all(
            record is not None and record.marks == paper[frame.contest.name]
            for frame in frames
            for record in frame.ledger.recorded(frame.contest, card)
        ):
            return position + step
    return None
