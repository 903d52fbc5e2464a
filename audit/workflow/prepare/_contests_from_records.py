"""Contests taken from the cast vote records, where there is no file of reported results."""

from collections import Counter, defaultdict
from dataclasses import replace

from audit._errors import AuditError
from audit.election._contest import Contest
from audit.election._export import Column
from audit.election._inputs import Inputs
from audit.election._marks import MARKERS, WRITE_IN
from audit.election._rules import RULES
from audit.election._tallies import column_tally, first_votes
from audit.formats.tables._spelling import fold
from audit.workflow.prepare._matching import matched


def contests_in_records(inputs: Inputs) -> tuple[list[Contest], list[str]]:
    """The contests, and warnings. Each is held everywhere: records cannot show where it is not."""
    if not inputs.exports:
        raise AuditError("First load the cast vote records with `audit load cvrs FILE`.")
    # The first pass applies the user's names. The second joins those that differ only in case.
    inputs = matched(replace(inputs, contests=()))
    inputs = matched(replace(inputs, contests=tuple(_outlines(inputs)), aliases=()))
    contests, warnings = [], []
    for contest in inputs.contests:
        votes: Counter[str] = Counter()
        for export in inputs.exports.values():
            for column in export.columns:
                if column.name == contest.name:
                    votes.update(first_votes(contest, column_tally(contest, column)))
            for row in export.summed:
                votes.update(row.votes.get(contest.name, {}))
        listed = {name: votes[name] for name in contest.votes if name != WRITE_IN or votes[name]}
        seats = min(contest.seats, len(listed))
        allowed = None if seats == contest.seats else contest.seats
        contest = replace(contest, votes=listed, seats=seats, votes_allowed=allowed)
        problems = RULES[contest.rule].problems(contest) if listed else ["it has no candidate"]
        if problems:
            warnings.append(f'"{contest.name}" is left out: {problems[0]}.')
        else:
            # An export lists other places' contests too. As ties, they would need hand counts.
            contests.append(replace(contest, targeted=any(listed.values())))
    if idle := [contest.name for contest in contests if not contest.targeted]:
        warnings.append(
            f"These have no votes in the records, and so are not targeted: {'; '.join(idle)}."
        )
    warnings.append(
        "Records do not show thresholds, runoffs or the official totals. Check these contests "
        "against the canvass; --output writes them to a file that you can edit and load."
    )
    return contests, warnings


def _outlines(inputs: Inputs) -> list[Contest]:
    """Contests with no votes yet. Of several spellings of a name, the first is kept."""
    columns: dict[str, list[Column]] = defaultdict(list)
    for export in inputs.exports.values():
        for column in export.columns:
            columns[fold(column.name)].append(column)
    contests = []
    for found in columns.values():
        marked = [n for c in found for marks in c.patterns for rank in marks for n in rank]
        names: dict[str, str] = {}
        for name in [*(n for column in found for n in column.candidates), *marked]:
            if name not in MARKERS:
                names.setdefault(fold(name), name)
        votes = dict.fromkeys([*names.values(), WRITE_IN], 0)
        seats = max(column.votes_allowed or 1 for column in found)
        rule = "irv" if any(column.ranked for column in found) else "plurality"
        contests.append(Contest(found[0].name, votes, seats, rule))
    return contests
