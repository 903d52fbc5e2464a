"""Whether a contest's votes can be for one seat, where the results do not give the seats."""

from collections.abc import Sequence
from dataclasses import replace

from audit.election._contest import Contest
from audit.formats.results import _headings as kinds
from audit.formats.results._headings import Headings, kind_of
from audit.formats.results._parts import grouped, votes_of
from audit.formats.tables._layouts import CANDIDATE, JURISDICTIONS
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Row


def with_seats_that_fit(contest: Contest, rows: Sequence[Row], headings: Headings) -> Contest:
    """Each ballot gives one vote, undervote or overvote for each seat."""
    ballots, under, over = (
        _statistic(rows, headings, kind) for kind in (kinds.BALLOTS, kinds.UNDER, kinds.OVER)
    )
    votes = sum(contest.votes.values())
    if not ballots:
        return contest
    option = f'--seats "{contest.name}=N"'
    for seats in range(2, len(contest.votes) + 1):
        # An overvote is counted once by some systems, and once for each seat by others.
        if seats * ballots - votes - under in (over, seats * over) and (under or over):
            rows[0].warn(
                f'"{contest.name}" was given {seats} winners: its votes, undervotes and overvotes '
                f"come to just {seats} for each ballot. If that is wrong, give {option}."
            )
            return replace(contest, seats=seats)
    if votes > ballots:
        rows[0].warn(
            f'"{contest.name}" has {votes:,} votes on {ballots:,} ballots, so it cannot be for one '
            f"seat. Give its seats with {option}, or the audit will check only who came first."
        )
    return contest


def _statistic(rows: Sequence[Row], headings: Headings, kind: str) -> int:
    """From rows of its own, or from a column that repeats it beside each of a place's rows."""
    if own := [row for row in rows if kind_of(row[CANDIDATE]) == kind]:
        return votes_of(own)
    places = grouped(rows, [JURISDICTIONS, *headings.of(kinds.PART)]).values()
    return sum(
        max(whole_number(row[key]) or 0 for row in place)
        for key in headings.of(kind)[:1]
        for place in places
    )
