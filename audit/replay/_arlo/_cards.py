"""The cards that count for a contest, in a polling or a comparison audit."""

from collections import Counter

from audit.replay._account import Account
from audit.replay._arlo._report import (
    NOT_FOUND,
    Contest,
    Draw,
    Item,
    Report,
    Round,
    changes,
    votes_text,
)


def _every_draw(report: Report) -> list[Draw]:
    return [draw for contest in report.contests for draw in report.draws(contest)]


def sample_of(report: Report, contest: Contest) -> list[Draw]:
    """A targeted contest counts its own draws. Any other counts each sampled card once."""
    if contest.targeted:
        return report.draws(contest)
    first: dict[Item, Draw] = {}
    for draw in sorted(_every_draw(report), key=lambda draw: draw.round):
        first.setdefault(draw.item, draw)
    return list(first.values())


def counted_in(report: Report, contest: Contest, number: int) -> list[list[Item]]:
    """The cards behind a round's audited votes, in each way that Arlo has counted them.

    Today an untargeted contest, and any of a hybrid audit, has each card once a round.
    """
    own = [draw.item for draw in sample_of(report, contest) if draw.round == number]
    if contest.targeted:
        return [own, list(dict.fromkeys(own))] if report.type == "HYBRID" else [own]
    drawn = [draw.item for draw in _every_draw(report) if draw.round == number]
    return [list(dict.fromkeys(drawn)), drawn, own]


def check_votes(report: Report, contest: Contest, round: Round, findings: Account) -> Counter[str]:
    """A round's audited votes against its readings. The result is what the risk is to use.

    Reports differ in whether an overvote's marks are in them.
    """
    stated = Counter({name: count for name, count in round.votes.items() if name != NOT_FOUND})
    ways = counted_in(report, contest, round.number)
    readings = [(cards, read) for cards in ways for read in (Item.vote, Item.paper)]
    counts = [Counter(n for item in cards for n in read(item, contest)) for cards, read in readings]
    if stated in counts or not round.votes:
        return stated if round.votes else counts[0]
    again = _drawn_after(report, round.number)
    once = Counter(name for item in ways[0] if item not in again for name in item.vote(contest))
    if once <= stated <= counts[0]:
        findings.note(
            f"{contest.name}: round {round.number} has fewer audited votes than its cards show "
            "now. The missing ones are on cards that a later round drew and read again."
        )
        return stated
    odd = changes(stated, counts[0])
    findings.differs(
        f"{contest.name}, round {round.number}: the audited votes in {round.row.where} are "
        f"{votes_text({name: stated[name] for name in odd})}, but the readings of "
        f"the sampled cards add up to {votes_text({name: counts[0][name] for name in odd})}."
    )
    return counts[0]


def _drawn_after(report: Report, number: int) -> set[Item]:
    return {i for i in report.items for c in report.contests for n, _ in i.tickets(c) if n > number}


def closed_rounds(
    report: Report, contest: Contest, findings: Account
) -> tuple[list[Round], list[Draw]]:
    """The rounds that have a risk, and their draws, all of which must have been read.

    A card that an open round draws again may be waiting to be read again.
    """
    closed = [round for round in report.rounds(contest) if round.risk]
    numbers = {round.number for round in closed}
    sample = [draw for draw in sample_of(report, contest) if draw.round in numbers]
    waiting = _drawn_after(report, max(numbers, default=0))
    for draw in sample:
        if draw.item.status == "NOT_AUDITED" and draw.item not in waiting:
            findings.differs(
                f"{contest.name}: round {draw.round} has a risk, but {draw.item} was not audited "
                f"({draw.item.row.where})."
            )
    return closed, sample
