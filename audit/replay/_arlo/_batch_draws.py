"""Arlo's draw of batches, in proportion to their error bounds and with replacement."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby

from audit._words import plural, some
from audit.election._manifest import BatchKey
from audit.replay._account import Account, Part
from audit.replay._arlo import _batch_rows
from audit.replay._arlo._batch_totals import Tally
from audit.replay._arlo._measured import report_tickets
from audit.replay._arlo._report import Contest, Draw, Item
from audit.replay._macro import Batches
from audit.sampling._tickets import batch_ticket, next_ticket, printed

_OLDER_DIGITS = 12  # Nine, after any leading nines. Today's have 18.


def is_older_sampler(draws: Sequence[Draw]) -> bool:
    return bool(draws) and 2 * sum(len(d.ticket) - 2 <= _OLDER_DIGITS for d in draws) > len(draws)


def identify(
    contest: Contest,
    draws: Sequence[Draw],
    tallies: Mapping[BatchKey, Tally],
    seed: str | None,
    findings: Account,
) -> tuple[list[BatchKey], int]:
    """The batch of each draw, and how many tickets are right.

    Tickets are only labels here, but they tell which member of a combined batch was drawn. A
    repeat's ticket follows from the one before as it was printed.
    """

    def ticket_of(key: BatchKey, _: int = 0) -> str:
        return printed(batch_ticket(seed or "", key.jurisdiction, key.name))

    due: dict[Item, dict[str, BatchKey]] = {}
    keys, wrong = [], []
    for draw in draws:
        item = draw.item
        group = _batch_rows.members(item, tallies)
        # With no totals to go by, any run of the pieces between commas may be a member.
        possible = group if tallies else _batch_rows.possible_members(item)
        if item not in due:
            due[item] = {ticket_of(member): member for member in possible}
        key = due[item].pop(draw.ticket, None)
        if key:
            due[item][printed(next_ticket(draw.ticket))] = key
        else:
            wrong.append(draw)
        keys.append(key or group[0])
    if is_older_sampler(draws):
        findings.unchecked(
            "The tickets have nine digits, and so come from the batch sampler that Arlo used until "
            "2021. Its draw is not redone here."
        )
    elif seed and draws:
        report_tickets(contest, seed, len(draws), wrong, ticket_of, findings)
    return keys, len(draws) - len(wrong)


def redraw(seed: str, batches: Batches, sizes: Mapping[int, int]) -> list[int]:
    """A round that brings the draws up to the number of batches takes all that are left."""
    picks = batches.draw(seed, sum(sizes.values()))
    done = 0
    for number in sorted(sizes):
        if done + sizes[number] >= len(batches.keys):
            return picks[:done] + sorted(set(range(len(batches.keys))) - set(picks[:done]))
        done += sizes[number]
    return picks


def compare(
    contest: Contest,
    draws: Sequence[Draw],
    keys: list[BatchKey],
    batches: Batches,
    order: list[int],
    findings: Account,
) -> int:
    """How many of the published draws are those of `order`."""
    expected = [batches.keys[i] for i in order]
    rounds = sorted(draw.round for draw in draws)
    published = Counter(zip((draw.round for draw in draws), keys, strict=True))
    derived = Counter(zip(rounds, expected, strict=False))
    matched = (published & derived).total()
    if matched < len(draws):
        findings.differs(
            f"{contest.name}: {len(draws) - matched:,} of {plural(len(draws), 'draw')} are not "
            f"those that the seed and the input files give. The report has "
            f"{some((str(key) for _, key in published - derived), 3)}, where they give "
            f"{some((str(key) for _, key in derived - published), 3) or 'nothing'}. The likely "
            "cause is a changed count, or batch totals whose rows are in another order."
            f"{_whereabouts(batches, keys, order)}",
            Part.DRAW,
        )
    if matched:
        findings.matches(
            f"{contest.name}: {matched:,} of {plural(len(draws), 'draw')} are those that the seed, "
            "the manifests and the batch totals give."
        )
    return matched


def _whereabouts(batches: Batches, keys: list[BatchKey], order: list[int]) -> str:
    """A sentence on where one changed count would have to lie, or nothing.

    It moves the draws that come before its batch one way, and those that come after the other.
    """
    if len(keys) != len(order) or not all(key in batches.index for key in keys):
        return ""
    pairs = zip(sorted(batches.index[key] for key in keys), sorted(order), strict=True)
    moved = [pair for pair in pairs if pair[0] != pair[1]]
    runs = [list(run) for _, run in groupby(moved, lambda pair: pair[0] < pair[1])]
    if len(runs) == 2:
        first, last = sorted((min(runs[0][-1]), max(runs[1][0])))
        span = f"from {batches.keys[first]} to {batches.keys[last]}"
    elif len(runs) == 1:
        first, last = max(moved[0]), min(moved[-1])
        if last - first < 2:
            return ""
        span = f"up to {batches.keys[first]}, or from {batches.keys[last]} on"
    else:
        return ""
    return f" If it is one count, it lies in the batches {span}, with jurisdictions by name."
