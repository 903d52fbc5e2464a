"""NIST SP 1500-103, the common data format, as XML or JSON.

A report names its contests after its records, so each record waits in a compact form.
"""

import re
from collections import Counter
from typing import NamedTuple

from audit.election._marks import WRITE_IN, Marks, as_marks
from audit.formats.cvrs._collector import Collector, Place
from audit.formats.cvrs._column import Column
from audit.formats.cvrs._documents import (
    Node,
    children,
    is_true,
    number,
    read_json,
    read_xml,
    shaped,
    text,
)
from audit.formats.cvrs._format import Format, Job, Sample
from audit.formats.cvrs._names import by_rank, candidate, distinct, overvote
from audit.formats.tables._sources import Source

_KIND = "a NIST 1500-103 report"
_XML = re.compile(r"<(\w+:)?CastVoteRecordReport[\s>]")
_JSON = re.compile(
    r'"@type"\s*:\s*"CVR\.|"CurrentSnapshotId"\s*:\s*"|"CVRSnapshot"\s*:\s*\[|"CVR"\s*:\s*\['
)
_STATUSES = ("adjudicated", "generated-rules", "not-indicated", "overvoted", "undervoted")
_INVALID, _UNSETTLED = "invalidated-rules", "needs-adjudication"
_NOT_FINAL = "Marks still await adjudication in {}. Check that this is the final export."


class _Mark(NamedTuple):
    selection: str
    """Empty for a write-in that is not resolved."""
    rank: int
    counts: bool
    written: bool


class _Voted(NamedTuple):
    """One contest on one record, by ids."""

    contest: str
    marks: tuple[_Mark, ...]
    overvoted: bool


def _holds_votes(sample: Sample) -> bool:
    pattern = _XML if sample.is_xml else _JSON if sample.is_json else None
    return bool(pattern and pattern.search(sample.text))


def _read(job: Job) -> None:
    for source in job.unrepeated():
        job.cards.begin(source.name, "record")
        with shaped(source.name, _KIND):
            _read_report(job, source)
        job.advance(source, 1)


def _read_report(job: Job, source: Source) -> None:
    shared: dict[_Voted, _Voted] = {}
    records: list[tuple[Place, tuple[_Voted, ...]]] = []

    def shrink(node: Node) -> Node | None:
        if "CVRSnapshot" not in node:
            return node
        with shaped(job.cards.where(len(records) + 1), _KIND):
            flags, snapshot = _Flags(job.cards, len(records) + 1), _current(node)
            void = flags.void(snapshot)
            voted = (_voted(flags, contest, void) for contest in children(snapshot, "CVRContest"))
            records.append((_place(node), tuple(shared.setdefault(v, v) for v in voted)))
        return None

    read = read_xml if Sample(source, job.options).is_xml else read_json
    report = read(job, source, shrink)
    if any(record is not None for record in children(report, "CVR")):
        raise KeyError("CVRSnapshot")
    contests = _contests(job.cards, report)
    marks = {voted: _marks(job.cards, contests, voted) for voted in shared}
    devices = {text(device, "@id"): device for device in children(report, "ReportingDevice")}
    for row, (place, voted) in enumerate(records, 1):
        votes = dict(map(marks.__getitem__, voted))
        if len(votes) < len(voted):
            raise ValueError(f"record {row} has one contest twice")
        tabulator = text(devices.get(place.tabulator, {}), "SerialNumber") or place.tabulator
        job.cards.add(row, place._replace(tabulator=tabulator), votes)


def _place(record: Node) -> Place:
    sheet = re.search(r"[0-9]{1,9}$", text(record, "BallotSheetId"))
    return Place(
        text(record, "CreatingDeviceId"),
        text(record, "BatchId"),
        number(record, "BatchSequenceId"),
        int(sheet[0]) if sheet else 0,
        text(record, "BallotAuditId") or text(record, "UniqueId"),
        text(record, "BallotAuditId") or text(record, "BallotPrePrintedId"),
    )


def _current(record: Node) -> Node:
    """The snapshot that stands after adjudication."""
    snapshots, wanted = children(record, "CVRSnapshot"), text(record, "CurrentSnapshotId")
    current = [snapshot for snapshot in snapshots if wanted in ("", text(snapshot, "@id"))]
    if len(current) != 1:
        raise ValueError(f'CurrentSnapshotId "{wanted}" does not name one of its snapshots')
    return current[0]


class _Flags(NamedTuple):
    """Judges the flags of one record."""

    cards: Collector
    row: int

    def void(self, node: Node) -> bool:
        """Whether a status that the standard does not define voids a snapshot or a part of one."""
        statuses = [status for status in children(node, "Status") if status]
        self.cards.count(_NOT_FINAL, self.row, _UNSETTLED in statuses, "place")
        named = (text(node, "OtherStatus") or s if s == "other" else str(s) for s in statuses)
        known = (*_STATUSES, _INVALID, _UNSETTLED, "cast")
        return any(self.cards.voids(name, self.row) for name in named if name not in known)

    def answer(self, position: Node, name: str) -> str:
        """ "yes", "no", "unknown" or nothing."""
        found = text(position, name).lower()
        if found in ("yes", "no", "unknown", ""):
            return found
        return "no" if self.cards.voids(f"{name} {found[:20]}", self.row) else "yes"

    def is_undecided(self, allocable: str, statuses: list[str], rank: int) -> bool:
        """Such a mark is not yet a vote. A rank is of unknown use until the count reaches it."""
        if _UNSETTLED in statuses and allocable in ("", "unknown"):
            return self.cards.voids(_UNSETTLED, self.row, True)
        unknown = allocable == "unknown" and not rank
        return unknown and self.cards.voids("IsAllocable unknown", self.row, True)

    def is_no_single_vote(self, position: Node) -> bool:
        votes = text(position, "FractionalVotes") or (number(position, "NumberVotes") or 1)
        return votes != 1 and self.cards.voids(f"{votes} votes in one mark", self.row)


def _voted(flags: _Flags, contest: Node, void: bool) -> _Voted:
    marks = []
    void = void or flags.void(contest)
    for selection in () if void else children(contest, "CVRContestSelection"):
        key = text(selection, "ContestSelectionId")
        for position in () if flags.void(selection) else children(selection, "SelectionPosition"):
            indicated = flags.answer(position, "HasIndication")
            if not indicated:
                raise KeyError("HasIndication")
            statuses = [s for n in (contest, selection, position) for s in children(n, "Status")]
            # `IsAllocable` alone decides, where it is given.
            allocable = flags.answer(position, "IsAllocable") or "no" * (_INVALID in statuses)
            counts = number(position, "NumberVotes") != 0 and allocable != "no"
            if allocable == "no" and "adjudicated" in statuses or flags.void(position):
                continue
            if indicated == "yes" or counts and allocable == "yes":
                if not key and "CVRWriteIn" not in position:
                    raise KeyError("ContestSelectionId")
                if counts and flags.is_no_single_vote(position):
                    continue
                rank = number(position, "Rank") or number(selection, "Rank") or 0
                if "CVRWriteIn" not in position and flags.is_undecided(allocable, statuses, rank):
                    continue
                # A later rank may have no votes yet.
                counts = counts or allocable == "unknown" or rank > 0 and allocable != "no"
                marks.append(_Mark(key, rank, counts, "CVRWriteIn" in position))
    overvoted = bool(number(contest, "Overvotes")) or "overvoted" in children(contest, "Status")
    if not (key := text(contest, "ContestId")):
        raise KeyError("ContestId")
    return _Voted(key, tuple(marks), overvoted)


def _contests(cards: Collector, report: Node) -> dict[str, tuple[Column, dict[str, str]]]:
    """By id, each contest and the names of its selections."""
    elections = children(report, "Election")
    people = [person for election in elections for person in children(election, "Candidate")]
    names = {text(one, "@id"): one for one in (*people, *children(report, "Party"))}
    listed = {
        text(contest, "@id"): contest
        for election in elections
        for contest in children(election, "Contest")
    }
    contests = {}
    for title, (key, contest) in zip(
        distinct(map(_name, listed.values())), listed.items(), strict=True
    ):
        selections = {text(one, "@id"): one for one in children(contest, "ContestSelection")}
        labels = distinct(_label(selection, names) for selection in selections.values())
        cards.namesake(_name(contest), title)
        variation = text(contest, "VoteVariation")
        if variation in ("borda", "cumulative", "range"):
            cards.warn(f'"{title}" is by {variation} voting, which this program cannot audit.')
        ranked = variation == "rcv"
        allowed = number(contest, "NumberElected" if ranked else "VotesAllowed")
        column = cards.contest(title, labels, allowed, ranked)
        contests[key] = (column, dict(zip(selections, labels, strict=True)))
    return contests


def _name(node: Node) -> str:
    codes = (text(code, "Value") for code in children(node, "Code"))
    return text(node, "Name") or next(codes, "") or text(node, "@id")


def _label(selection: Node, people: dict[str, Node]) -> str:
    """A ticket's candidates are joined by " / "."""
    lists = (*children(selection, "CandidateIds"), *children(selection, "PartyIds"))
    keys = [key for ids in lists if ids for key in ids.split()]  # XML parts ids by spaces
    named = [people.get(key, {"@id": key}) for key in keys]
    if is_true(text(selection, "IsWriteIn")) and not any(text(one, "Name") for one in named):
        return WRITE_IN
    label = " / ".join(map(_name, named)) or text(selection, "Selection")
    return candidate(label or _name(selection))


def _marks(
    cards: Collector, contests: dict[str, tuple[Column, dict[str, str]]], voted: _Voted
) -> tuple[Column, Marks]:
    """A mark that cannot be allocated is kept in an overvote, and is else void."""
    if contests and voted.contest not in contests:
        raise ValueError(f'contest "{voted.contest}" is not described under Election')
    column, labels = contests.get(voted.contest) or (cards.contest(voted.contest), {})
    for mark in voted.marks:
        if labels and not mark.written and mark.selection not in labels:
            raise ValueError(f'"{column.name}" has no selection "{mark.selection}"')
    named = [
        (mark, labels.get(mark.selection, WRITE_IN if mark.written else mark.selection))
        for mark in voted.marks
    ]
    if column.ranked or any(mark.rank > 1 for mark in voted.marks):
        void = Counter(mark.rank for mark in voted.marks if not mark.counts)
        kept = ((mark, name) for mark, name in named if mark.counts or void[mark.rank] > 1)
        return column, by_rank((mark.rank or 1, name) for mark, name in kept)
    votes = [name for mark, name in named if mark.counts]
    if voted.overvoted or not votes and len(named) > (column.votes_allowed or len(named)):
        return column, overvote(name for _, name in named)
    return column, as_marks([votes])


FORMAT = Format("NIST 1500-103", _holds_votes, _read)
