"""Recording the totals of a full hand count, which then decide the outcome."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from audit._errors import AuditError, suggestion
from audit._words import listed, plural
from audit.election._audit import HandCount
from audit.election._contest import Contest
from audit.election._marks import INVALID_WRITE_IN, WRITE_IN, Marks
from audit.election._rules import RULES
from audit.election._tallies import FullCount, cards_needed
from audit.formats.inputs._contests import read_hand_count
from audit.formats.results._selection import EVERYTHING, Selection
from audit.formats.tables._tables import ReadOptions
from audit.risk._frames import Frame
from audit.risk._full_counts import LEAST_SHARE, counted, is_partial, votes_read
from audit.risk._measuring import Measurer
from audit.store._store import opened
from audit.workflow._steps import Done, require_frozen
from audit.workflow.prepare._matching import speller

_ASK = "If the count is right, explain with --reason TEXT."


def load_hand_count(
    db: Path,
    paths: Sequence[Path],
    options: ReadOptions,
    reason: str,
    selection: Selection = EVERYTHING,
) -> Done:
    with opened(db, write=True) as store:
        audit = store.load()
        require_frozen(audit)
        loaded = read_hand_count(paths, options, audit.inputs, selection)
        measurer = Measurer(audit)
        frames = measurer.by_name
        counts, outcomes, problems, spell = [], {}, [], speller(frames)
        warnings, overturned = list(loaded.warnings), []
        for found in loaded.items:
            if (frame := frames.get(spell(found.name))) is None:
                near = suggestion(found.name, frames)
                problems.append(f'"{found.name}" is not a contest of this audit.{near}')
                continue
            contest = frame.contest
            count = HandCount(contest.name, _cards(contest, found), reason)
            full = FullCount(contest, count.cards)
            faults = _faults(contest, found) or list(_refusals(measurer, frame, full))
            if not (faults or reason):
                doubts = [*_doubts(measurer, frame, full), *_gaps(measurer, frame, found, full)]
                faults = [f"{doubt} {_ASK}" for doubt in doubts]
            problems += [f'"{contest.name}": {fault}' for fault in faults]
            counts.append(count)
            outcome = full.outcome
            outcomes[contest.name] = outcome.summary
            if outcome.result != frame.outcome.result:
                overturned.append(f'That overturns the reported outcome of "{contest.name}".')
            if full.written_in:
                how = "no vote, being barred" if contest.write_ins == "barred" else "written in"
                warnings.append(f'"{contest.name}": counted {listed(full.written_in)} as {how}.')
            if found.votes == contest.votes:
                warnings.append(f'"{contest.name}" has just the reported totals. Is it the count?')
        if problems:
            raise AuditError(f"The hand count in {paths[0]} was not recorded.", problems)
        summary = " ".join(f'By the hand count of "{n}", {text}.' for n, text in outcomes.items())
        latest = {count.contest: count.cards for count in audit.hand_counts}
        if new := [c for c in counts if latest.get(c.contest) != c.cards or audit.late_cards]:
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
        faults += [f'"{s}" is not a candidate.{suggestion(s, absent)}' for s in strangers]
    return faults


def _refusals(measurer: Measurer, frame: Frame, count: FullCount) -> Iterator[str]:
    """What no reason can answer."""
    earlier = counted(measurer, frame).full
    fuller = max(votes_read(measurer, frame), earlier.votes.total() if earlier else 0)
    if is_partial(count, fuller, frame):
        yield (
            f"it has {plural(count.votes.total(), 'vote')}, and cannot overrule the {fuller:,} "
            "that were counted before. Give the totals of all cards."
        )
    elif count.needs_names:
        yield (
            f'its write-ins could change the outcome. In place of "{WRITE_IN}", give a row for '
            f'each name that was written in, and "{INVALID_WRITE_IN}" for those that are no vote.'
        )


def _doubts(measurer: Measurer, frame: Frame, count: FullCount) -> Iterator[str]:
    """What a reason can answer. A count that is wrong would end the audit with no more checks."""
    contest, earlier = frame.contest, counted(measurer, frame).full
    if earlier is not None and +earlier.votes != +count.votes:
        yield f"it differs from the full count so far, by which {earlier.outcome.summary}."
    for name in count.written_in:
        if near := suggestion(name, contest.votes):
            yield f'"{name}" would be counted as written in, not being listed.{near}'
    votes, reported = count.votes.total(), sum(contest.votes.values()) or sum(frame.tally.values())
    cards = frame.ledger.cards(contest)
    beyond = frame.unaccounted if frame.by_style else (contest.card_bound or 0) - cards
    unlisted = contest.late_cards + measurer.late(frame) + max(0, beyond)
    short = max(0, reported - votes)
    if votes < LEAST_SHARE * reported or not count.is_certain(short):
        yield f"{votes:,} votes were counted, but {reported:,} were reported. Is it all of them?"
    elif not count.is_certain(short + unlisted):
        yield f"the {unlisted:,} cards outside the manifest could change it. Were they counted?"
    most = cards + unlisted
    if cards_needed(replace(contest, votes=count.votes or contest.votes), count.votes) > most:
        yield f"{votes:,} votes are more than its {most:,} cards can hold."


def _gaps(measurer: Measurer, frame: Frame, found: Contest, count: FullCount) -> Iterator[str]:
    """Doubts that do not lean on the reported votes, which may be as short as the count is."""
    contest, together = frame.contest, measurer.places.together
    spare = frame.ledger.cards(contest) - cards_needed(contest, count.votes)
    if not count.is_certain(left_out := max(0, min(found.late_cards, spare))):
        yield (
            "it has no row for some jurisdictions or batches of the manifest, whose "
            f"{plural(left_out, 'card')} could change it. Give a row for each, even with 0."
        )
    read = measurer.all_read(frame)
    in_hand = FullCount(contest, frame.count(*read, together)[0].items()).votes
    if fewer := [name for name in in_hand - count.votes if name != WRITE_IN]:
        yield f"it has fewer votes for {listed(fewer)} than the cards that were already read."
    elif found.votes == contest.votes and (measurer.leads_left(frame) <= 0).any():
        kinds = [one.kind for one in frame.differences(*read, together).values()]
        if any(kind.endswith("overstatement") for kind in kinds):
            yield "it has just the reported totals, though the cards in hand show errors in them."
    for name in count.written_in if WRITE_IN in found.votes else ():
        cards = [
            (tuple(tuple(name if n == WRITE_IN else n for n in rank) for rank in marks), times)
            for marks, times in _cards(contest, found)
        ]
        if FullCount(contest, cards).outcome.result != count.outcome.result:
            yield f'its outcome would change if the votes under "{WRITE_IN}" were for {name} too.'
