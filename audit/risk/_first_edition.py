"""What edition 1 would confirm, though the files in hand show that to be unsafe.

Its audits keep their draws and their risks. Only the verdict is withheld.
"""

from collections import Counter
from dataclasses import replace
from itertools import chain

from audit._words import plural
from audit.election._editions import LATEST
from audit.election._marks import WRITE_IN, Marks
from audit.election._tallies import FullCount
from audit.risk._frames import Frame
from audit.risk._measuring import Measurer

_WRITE_INS = 5  # fewer in a sample are no sign of a write-in campaign


def unsafe(measurer: Measurer, frame: Frame) -> str:
    """Why a risk within the limit does not confirm this contest, or nothing."""
    if measurer.settings.edition > 1:
        return ""
    return _write_ins(measurer, frame) or _dropped_bound(frame) or _miscounts(measurer, frame)


def _write_ins(measurer: Measurer, frame: Frame) -> str:
    """They went untested. Records, totals or readings may still show that they matter."""
    contest, ledger = frame.contest, frame.ledger
    reported: Counter[Marks] = Counter()
    if not frame.rule.ranked:
        reported.update({(vote,): cards for vote, cards in frame.tally.items()})
    for name in ledger.spans(contest) if frame.rule.ranked else ():
        if column := ledger.column(name, contest):  # a ranked tally passes over write-ins
            reported.update(dict(zip(column.patterns, column.counts, strict=True)))
    read, _ = frame.count(*measurer.all_read(frame), measurer.places.together)
    for cards, least in ((reported, 1), (read, _WRITE_INS)):
        written = sum(n for marks, n in cards.items() if WRITE_IN in chain(*marks))
        if written >= least and _could_win(frame, FullCount(contest, cards.items())):
            return (
                "Write-ins could change the outcome, and edition 1 of the rules, under which this "
                "audit was frozen, does not test them. Count the contest by hand, with the "
                "write-ins by name."
            )
    return ""


def _could_win(frame: Frame, count: FullCount) -> bool:
    if count.outcome.result == frame.outcome.result:
        return count.needs_names
    winners = [count.votes[name] for name in frame.outcome.winners]
    return count.votes[WRITE_IN] >= max(1, min(winners, default=count.votes.total() + 1))


def _dropped_bound(frame: Frame) -> str:
    dropped = frame.contest.late_cards + frame.unaccounted - frame.against
    if dropped <= 0 or (frame.leads + dropped * frame.lowest > 0).all():
        return ""
    return (
        f"Its Card Bound leaves {plural(frame.unaccounted, 'card')} unaccounted for, which could "
        "change the outcome. Edition 1 of the rules, under which this audit was frozen, left "
        "them aside. Find them, and count the contest by hand."
    )


def _miscounts(measurer: Measurer, frame: Frame) -> str:
    """The frozen test again, with the cards that any contest's count found short or over."""
    if measurer.settings.kind != "batch" or not frame.can_be_sampled:
        return ""
    audit = measurer.audit
    inputs = replace(audit.inputs, settings=replace(measurer.settings, edition=LATEST))
    today = Measurer(replace(audit, inputs=inputs), measurer.frames)
    if not today.miscounts:
        return ""
    today = Measurer(today.audit)
    same = next(other for other in today.frames if other.contest == frame.contest)
    same.weights = frame.weights
    if today.risk(same) <= measurer.settings.risk_limit:
        return ""
    return (
        "Cards that are missing from its batches, or beyond the manifest, put the risk above the "
        "limit. Edition 1 of the rules, under which this audit was frozen, left some of them "
        "aside. Count more batches with `audit draw --size N`, or count the contest by hand."
    )
