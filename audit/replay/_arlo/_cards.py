"""The cards that count for a contest, in a polling or a comparison audit."""

from collections import Counter
from collections.abc import Sequence

from audit._findings import Findings
from audit.replay import _hindsight
from audit.replay._arlo._report import (
    Contest,
    Draw,
    Item,
    Report,
    Round,
    changes,
    votes_text,
)


def sample_of(report: Report, contest: Contest) -> list[Draw]:
    """A targeted contest counts its own draws. Any other counts each sampled card once."""
    if contest.targeted:
        return report.draws(contest)
    every = [draw for other in report.contests for draw in report.draws(other)]
    first: dict[Item, Draw] = {}
    for draw in sorted(every, key=lambda draw: draw.round):
        first.setdefault(draw.item, draw)
    return list(first.values())


def counted_in(report: Report, contest: Contest, number: int) -> list[Item]:
    """The cards behind a round's audited votes. An untargeted contest has each once a round."""
    contests = [contest] if contest.targeted else report.contests
    drawn = [draw.item for c in contests for draw in report.draws(c) if draw.round == number]
    return drawn if contest.targeted else _hindsight.without_repeats(drawn)


def unequal_votes(contest: Contest, round: Round, counted: Counter[str]) -> str:
    odd = changes(round.votes, counted)
    return (
        f"{contest.name}, round {round.number}: the audited votes in {round.row.where} are "
        f"{votes_text({name: round.votes.get(name, 0) for name in odd})}, but the readings of "
        f"the sampled cards add up to {votes_text({name: counted[name] for name in odd})}."
    )


def check_all_read(
    contest: Contest, sample: Sequence[Draw], closed: set[int], findings: Findings
) -> None:
    for draw in sample:
        if draw.round in closed and draw.item.status == "NOT_AUDITED":
            findings.differs(
                f"{contest.name}: round {draw.round} has a risk, but {draw.item} was not audited "
                f"({draw.item.row.where})."
            )
