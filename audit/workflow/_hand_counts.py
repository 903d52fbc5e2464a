"""Recording the totals of a full hand count, which then decide the outcome."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from audit._errors import AuditError, suggestion
from audit.election._audit import Audit, HandCount
from audit.election._contest import Contest
from audit.election._ledger import tally_marks
from audit.election._marks import WRITE_IN, Marks
from audit.election._rules import RULES
from audit.election._rules._base import listed
from audit.formats._tables import ReadOptions
from audit.store._store import opened
from audit.workflow._checks import too_many
from audit.workflow._matching import speller
from audit.workflow._results import Done
from audit.workflow._steps import require_frozen

_LEAST_SHARE = 0.9  # of the reported votes; with fewer, the count is probably of a part


def load_hand_count(db: Path, paths: Sequence[Path], options: ReadOptions, reason: str) -> Done:
    from audit.formats._contests import read_contests

    with opened(db, write=True) as store:
        audit = store.load()
        require_frozen(audit)
        loaded = read_contests(paths, options)
        contests = {contest.name: contest for contest in audit.inputs.contests}
        counts, problems, spell = [], [], speller(contests)
        for found in loaded.items:
            contest = contests.get(spell(found.name))
            if contest is None:
                near = suggestion(found.name, contests)
                problems.append(f'"{found.name}" is not a contest of this audit.{near}')
                continue
            count = HandCount(contest.name, _cards(contest, found), reason)
            doubts = _faults(contest, found) or list(_doubts(audit, contest, found, count))
            problems += [f'"{contest.name}": {doubt}' for doubt in doubts]
            counts.append(count)
        if problems:
            raise AuditError(f"The hand count in {paths[0]} was not recorded.", problems)
        outcomes = {
            c.contest: RULES[contests[c.contest].rule]
            .count(contests[c.contest], tally_marks(contests[c.contest], c.cards))
            .summary
            for c in counts
        }
        summary = " ".join(f'By the hand count of "{n}", {text}.' for n, text in outcomes.items())
        latest = {count.contest: count.cards for count in audit.hand_counts}
        if new := [count for count in counts if latest.get(count.contest) != count.cards]:
            store.record("load hand-count", summary, new, files=[path.name for path in paths])
    listing = [{"name": name, "outcome": text} for name, text in outcomes.items()]
    return Done(summary, {"contests": listing}, loaded.warnings, "run `audit status`.")


def _cards(contest: Contest, found: Contest) -> tuple[tuple[Marks, int], ...]:
    spell = speller(contest.votes)
    ranked = RULES[contest.rule].ranked
    rows = found.rankings if ranked else {((name,),): n for name, n in found.votes.items()}
    return tuple(
        sorted((tuple(tuple(map(spell, rank)) for rank in marks), n) for marks, n in rows.items())
    )


def _faults(contest: Contest, found: Contest) -> list[str]:
    names = set(map(speller(contest.votes), found.votes))
    faults = [
        f'"{name}" is not a candidate.{suggestion(name, contest.votes)}'
        for name in sorted(names - {*contest.votes, WRITE_IN})
    ]
    if RULES[contest.rule].ranked:
        if not found.rankings:
            faults.append("it is ranked, so give a row for each ranking, with names joined by >.")
    elif absent := [name for name in contest.votes if name not in names]:
        faults.append(f"there is no count for {listed(absent)}. Write 0 for no votes.")
    return faults


def _doubts(audit: Audit, contest: Contest, found: Contest, count: HandCount) -> Iterator[str]:
    """What a reason can answer."""
    if count.reason:
        return
    ask = "If the count is right, explain with --reason TEXT."
    earlier = [other.cards for other in audit.hand_counts if other.contest == contest.name]
    if earlier and earlier[-1] != count.cards:
        yield f"a different hand count is recorded already. {ask}"
    counted, reported = sum(found.votes.values()), sum(contest.votes.values())
    spans = audit.inputs.manifest.jurisdictions
    cards = max(sum(len(spans[j]) for j in spans if contest.held_in(j)), contest.card_bound or 0)
    votes = {speller(contest.votes)(name): n for name, n in found.votes.items()}
    if counted < _LEAST_SHARE * reported:
        yield f"{counted:,} votes were counted, but {reported:,} were reported. {ask}"
    elif too_many(contest, votes, cards + contest.late_cards):
        yield f"{counted:,} votes are more than its {cards:,} cards can hold. {ask}"
