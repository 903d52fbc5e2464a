"""Contests and batch totals taken from the cast vote records, where no file gives them."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from audit._errors import AuditError, suggestion
from audit._words import some
from audit.election._contest import Contest
from audit.election._export import Column, Export
from audit.election._inputs import Inputs
from audit.election._manifest import BatchKey
from audit.election._marks import MARKERS, WRITE_IN
from audit.election._records import BatchVotes
from audit.election._rules import RULES
from audit.election._tallies import column_tally, first_votes
from audit.formats.inputs._likeness import as_persons, joined, linked
from audit.formats.tables._spelling import fold
from audit.formats.tables._tables import Loaded
from audit.workflow.prepare._matching import matched


def contests_in_records(inputs: Inputs) -> tuple[list[Contest], list[str]]:
    """The contests, and warnings. Each is held everywhere: records cannot show where it is not."""
    if not inputs.exports:
        raise AuditError("First load the cast vote records with `audit load cvrs FILE`.")
    # The first pass applies the user's names. The second joins the spellings of one name.
    inputs = matched(replace(inputs, contests=()))
    outlines, warnings = _outlines(inputs)
    inputs = matched(replace(inputs, contests=tuple(outlines), aliases=()))
    contests = []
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


def _outlines(inputs: Inputs) -> tuple[list[Contest], list[str]]:
    """Contests with no votes yet, and warnings. The first spelling of a name is kept."""
    named: dict[str, list[tuple[str, Column]]] = defaultdict(list)
    for place, export in inputs.exports.items():
        for column in export.columns:
            named[fold(column.name)].append((place, column))
    contests, warnings = [], []
    for found in named.values():
        title = found[0][1].name
        persons = as_persons(n for _, c in found for n in c.candidates if n not in MARKERS)
        warnings += joined(title, persons)
        races = _races(found, persons)
        if len(races) > 1:
            apart = some([race[0][0] for race in races])
            warnings.append(
                f'"{title}" has no candidate in common between {apart}, so '
                "is taken for a contest of each. If it is one contest, list it in a contests file."
            )
        for race in races:
            columns = [column for _, column in race]
            places = tuple(dict.fromkeys(place for place, _ in race))
            names = [persons[n] for column in columns for n in column.candidates if n in persons]
            seats = max(column.votes_allowed or 1 for column in columns)
            rule = "irv" if any(column.ranked for column in columns) else "plurality"
            contest = Contest(title, dict.fromkeys([*names, WRITE_IN], 0), seats, rule)
            if len(races) > 1:
                contest = replace(contest, name=f"{title} - {places[0]}", jurisdictions=places)
            contests.append(contest)
    return contests, warnings


def _races(
    found: list[tuple[str, Column]], persons: Mapping[str, str]
) -> list[list[tuple[str, Column]]]:
    """The jurisdictions' columns, in groups that have no candidate or jurisdiction in common."""
    ties = {
        index: {*people, (place,)}
        for index, (place, column) in enumerate(found)
        if (people := {persons[name] for name in column.candidates if name in persons})
    }
    groups = [[found[index] for index in group] for group in linked(ties)]
    return groups if len(groups) > 1 else [found]


def totals_in_records(inputs: Inputs, exports: Mapping[str, Export]) -> Loaded[BatchVotes]:
    """Each batch's votes, for every unranked contest that its jurisdiction's records hold."""
    inputs = matched(replace(inputs, exports=exports))
    totals, warnings, problems = [], [], []
    for place, export in inputs.exports.items():
        keys = [BatchKey(place, *batch) for batch in export.batches]
        problems += [
            f"{key if key.name else 'A card with no batch'} is in the records, but not in the "
            "manifest."
            for key in keys
            if key not in inputs.manifest.index
        ]
        columns = {column.name: column for column in export.columns}
        for contest in inputs.contests:
            column = columns.get(contest.name)
            # Votes where the contest is said not to be held are kept, and stop the freeze.
            if RULES[contest.rule].ranked or not (column or contest.held_in(place)):
                continue
            if column is None:
                hint = suggestion(contest.name, columns)
                warnings.append(
                    f'The records of {place or "the audit"} lack "{contest.name}".{hint}'
                )
                continue
            if column.ranked:
                problems.append(f'"{contest.name}" has rankings there. Give it the rule "irv".')
            votes = _batch_votes(contest, export, column, keys)
            problems += [
                f'"{name}" has votes in "{contest.name}", but is not its candidate.'
                f"{suggestion(name, contest.votes)}"
                for name in sorted(set().union(*votes.values()) - {*contest.votes, WRITE_IN})
            ]
            kept = [key for key in votes if contest.held_in(place) or votes[key].total()]
            totals += [BatchVotes(key, contest.name, dict(votes[key])) for key in kept]
    if problems or not totals:
        raise AuditError(
            "The records do not fit the manifest and the contests. Mend those, or map the "
            "records' names with `audit load names`, and then load the records again.",
            problems or warnings,
        )
    return Loaded(totals, warnings)


def _batch_votes(
    contest: Contest, export: Export, column: Column, keys: Sequence[BatchKey]
) -> dict[BatchKey, Counter[str]]:
    votes = {key: Counter(dict.fromkeys(contest.votes, 0)) for key in keys}
    valid = [(), *(RULES[contest.rule].interpret(contest, marks) for marks in column.patterns)]
    pairs = export.batch.unpack().astype(np.int64) * len(valid) + column.codes.unpack()
    distinct, counts = np.unique(pairs, return_counts=True)
    for pair, cards in zip(distinct.tolist(), counts.tolist(), strict=True):
        batch, code = divmod(pair, len(valid))
        votes[keys[batch]].update(dict.fromkeys(valid[code], cards))
    return votes
