"""Recording the totals of a full hand count, which then decide the outcome."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from audit._errors import AuditError, suggestion
from audit._words import listed
from audit.election._audit import HandCount
from audit.election._contest import Contest
from audit.election._marks import WRITE_IN, Marks
from audit.election._rules import RULES
from audit.election._rules._base import Tally
from audit.election._tallies import (
    cards_needed,
    count_by_hand,
    first_votes,
    is_certain,
    rival_write_ins,
    tally_marks,
)
from audit.formats.tables._tables import ReadOptions
from audit.risk._frames import Frame
from audit.risk._measuring import Measurer
from audit.risk._verdicts import full_count
from audit.store._store import opened
from audit.workflow._steps import Done, require_frozen
from audit.workflow.prepare._matching import speller

_ASK = "If the count is right, explain with --reason TEXT."
_LEAST_SHARE = 0.9  # of the reported votes; with fewer, the count is probably of a part


def load_hand_count(db: Path, paths: Sequence[Path], options: ReadOptions, reason: str) -> Done:
    from audit.formats.inputs._contests import read_contests

    with opened(db, write=True) as store:
        audit = store.load()
        require_frozen(audit)
        loaded = read_contests(paths, options)
        measurer = Measurer(audit)
        frames = {frame.contest.name: frame for frame in measurer.frames}
        counts, outcomes, problems, spell = [], {}, [], speller(frames)
        warnings, overturned = list(loaded.warnings), []
        for found in loaded.items:
            if (frame := frames.get(spell(found.name))) is None:
                near = suggestion(found.name, frames)
                problems.append(f'"{found.name}" is not a contest of this audit.{near}')
                continue
            contest = frame.contest
            count = HandCount(contest.name, _cards(contest, found), reason)
            tally = tally_marks(contest, count.cards)
            faults = _faults(contest, found)
            if not (faults or reason):
                faults = [f"{doubt} {_ASK}" for doubt in _doubts(measurer, frame, tally)]
            problems += [f'"{contest.name}": {fault}' for fault in faults]
            counts.append(count)
            outcome = count_by_hand(contest, tally)
            outcomes[contest.name] = outcome.summary
            if outcome.result != frame.outcome.result:
                overturned.append(f'That overturns the reported outcome of "{contest.name}".')
            if found.votes == contest.votes:
                warnings.append(f'"{contest.name}" has just the reported totals. Is it the count?')
        if problems:
            raise AuditError(f"The hand count in {paths[0]} was not recorded.", problems)
        summary = " ".join(f'By the hand count of "{n}", {text}.' for n, text in outcomes.items())
        latest = {count.contest: count.cards for count in audit.hand_counts}
        if new := [count for count in counts if latest.get(count.contest) != count.cards]:
            store.record("load hand-count", summary, new, files=[path.name for path in paths])
    listing = [{"name": name, "outcome": text} for name, text in outcomes.items()]
    return Done(summary, {"contests": listing}, warnings, "run `audit status`.", overturned)


def _cards(contest: Contest, found: Contest) -> tuple[tuple[Marks, int], ...]:
    spell = speller(contest.votes)
    ranked = RULES[contest.rule].ranked
    rows = found.rankings if ranked else {((name,),): n for name, n in found.votes.items()}
    return tuple(
        sorted((tuple(tuple(map(spell, rank)) for rank in marks), n) for marks, n in rows.items())
    )


def _faults(contest: Contest, found: Contest) -> list[str]:
    names = set(map(speller(contest.votes), found.votes))
    strangers = sorted(names - {*contest.votes, WRITE_IN})
    faults = []
    if RULES[contest.rule].ranked and not found.rankings:
        faults.append("it is ranked, so give a row for each ranking, with names joined by >.")
    absent = [name for name in contest.votes if name not in names]
    if absent and not RULES[contest.rule].ranked:
        faults.append(f"there is no count for {listed(absent)}. Write 0 for no votes.")
    if absent or contest.rule not in ("plurality", "approval"):
        faults += [f'"{s}" is not a candidate.{suggestion(s, contest.votes)}' for s in strangers]
    return faults


def _doubts(measurer: Measurer, frame: Frame, tally: Tally) -> Iterator[str]:
    """What a reason can answer. A count that is wrong would end the audit with no more checks."""
    contest, votes = frame.contest, first_votes(frame.contest, tally)
    outcome, earlier = count_by_hand(contest, tally), full_count(measurer, frame)
    if earlier is not None and +first_votes(contest, earlier) != +votes:
        so_far = count_by_hand(contest, earlier).summary
        yield f"it differs from the full count so far, by which {so_far}."
    if strangers := sorted(votes.keys() - {*contest.votes, WRITE_IN}):
        yield f"{listed(strangers)} would be counted as written in, not being listed."
    if rival_write_ins(contest, tally, outcome):
        yield "it has as many write-ins as a winner has votes. Give them a row for each name."
    counted, reported = votes.total(), sum(contest.votes.values())
    cards = frame.ledger.cards(contest)
    unlisted = contest.late_cards + max(0, (contest.card_bound or 0) - cards)
    short = max(0, reported - counted)
    if counted < _LEAST_SHARE * reported or not is_certain(contest, tally, short):
        yield f"{counted:,} votes were counted, but {reported:,} were reported. Is it all of them?"
    elif not is_certain(contest, tally, short + unlisted):
        yield f"the {unlisted:,} cards outside the manifest could change it. Were they counted?"
    if cards_needed(contest, votes) > cards + unlisted:
        yield f"{counted:,} votes are more than its {cards + unlisted:,} cards can hold."
