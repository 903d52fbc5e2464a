"""Dominion's JSON export: sessions, each with one ballot's cards as scanned and as adjudicated."""

import re
from itertools import filterfalse
from typing import Any

from audit.election._marks import Marks, as_marks
from audit.formats.cvrs._collector import Place
from audit.formats.cvrs._column import Column
from audit.formats.cvrs._documents import Node, is_true, read_json, shaped, text
from audit.formats.cvrs._dominion_names import Names, is_manifest, read_names
from audit.formats.cvrs._format import Format, Job, Sample
from audit.formats.cvrs._names import by_rank, is_mask, overvote
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._sources import Source

_KIND = "Dominion's JSON export"
_IMAGE = re.compile(r"[0-9]+_[0-9]+_([0-9]{1,15})[^\\/]*$")
_OVERVOTED, _INVALID = "Overvote", "InvalidContest"
_CONDITIONS = {
    "0": "Ambiguous", "1": "Writein", "2": "BlankBallot", "4": "Undervote", "5": _OVERVOTED,
    "6": "BlankContest", "7": _INVALID, "9": "OvervotedRanking", "10": "InconsistentRcvOrdering",
    "11": "SkippedRanking", "12": "DuplicatedRcvCandidate", "13": "UnvotedRcvContest",
    "14": "UnusedRanking",
}  # fmt: skip
"""By their usual ids. All but `_INVALID` only describe the marks."""
_IDS = (
    "Contests or candidates are known only by their numbers. For their names, give "
    "ContestManifest.json and CandidateManifest.json with the export."
)
_FROM_IMAGE = (
    "The record number is withheld for {} marked by machine, and was taken from the name of the "
    "image. It may not be the card's position in its batch."
)


def _holds_votes(sample: Sample) -> bool:
    marks = r'"Sessions"\s*:\s*\[\s*(\]|$)|"(ImageMask|IsCurrent)"\s*:'
    return sample.is_json and bool(re.search(marks, sample.text))


def _read(job: Job) -> None:
    names: dict[tuple[str, ...], Names] = {}
    for source in job.files:
        folder = source.parts[:-1]
        if folder not in names:
            beside = [other for other in job.companions if other.parts[:-1] == folder]
            names[folder] = read_names(job, beside or job.companions)
        _File(job, names[folder]).read(job, source)
        job.advance(source, 1)


class _File:
    def __init__(self, job: Job, names: Names) -> None:
        self._cards, self._names = job.cards, names
        self._columns: dict[str, Column] = {}
        self._session = 0

    def read(self, job: Job, source: Source) -> None:
        self._cards.begin(source.name, "session")
        for key in self._names.contests:
            self._column(key)
        with shaped(source.name, _KIND):
            sessions = read_json(job, source, self._take)["Sessions"]
            if any(session is not None for session in sessions):
                raise KeyError("Original")

    def _take(self, node: Node) -> Node | None:
        """Adds a session's cards as soon as it is parsed, and lets it go."""
        if "Original" not in node and "Modified" not in node:
            return node
        self._session += 1
        with shaped(self._cards.where(self._session), _KIND):
            versions = [node[key] for key in ("Modified", "Original") if node.get(key)]
            current = next((v for v in versions if is_true(v.get("IsCurrent", True))), None)
            void = current is None and self._cards.voids("Not current", self._session)
            current = current or next(iter(versions), None) or node["Original"]
            # Version 5.2 has no level for cards.
            sheets = current.get("Cards", [current])
            place = self._place(node)
            for sheet, card in enumerate(sheets if sheets and isinstance(sheets, list) else [None]):
                if card is None or _is_masked(card["Contests"]):
                    self._cards.masked(self._session)
                    continue
                contests = card["Contests"]
                if len({str(contest["Id"]) for contest in contests}) < len(contests):
                    raise ValueError("a card has one contest twice")
                # A void contest is one that the voter could not vote in, so is not on the card.
                valid = () if void or self._is_void(card) else filterfalse(self._is_void, contests)
                votes = dict(map(self._contest, valid))
                self._cards.add(self._session, place._replace(sheet=sheet), votes)
        return None

    def _place(self, session: Node) -> Place:
        tabulator, batch, record = (
            text(session, key) for key in ("TabulatorId", "BatchId", "RecordId")
        )
        number = whole_number(record)
        # A scanner stamps its own number, the batch's and the card's.
        stamped = "" if number is None else f"{tabulator}-{batch}-{number}"
        imprint = text(session, "ImprintedId") or text(session, "UniqueVotingIdentifier") or stamped
        image = str(session.get("ImageMask") or "")
        if number is None and (named := _IMAGE.search(image)):
            number = int(named[1])
            if session.get("SessionType") == "QRVote":
                self._cards.count(_FROM_IMAGE, self._session, noun="ballot")
        if is_mask(batch) or batch == "X":
            return Place()
        return Place(tabulator, batch, number, imprint=imprint)

    def _column(self, key: str) -> Column:
        if key not in self._columns:
            listed = self._names.contests.get(key)
            if self._names.contests and listed is None:
                raise ValueError(f"contest {key} is not in ContestManifest.json")
            if listed is None or not self._names.candidates:
                self._cards.warn(_IDS)
            candidates = self._names.candidates.get(key, {}).values()
            self._columns[key] = (
                self._cards.contest(listed.name, candidates, listed.votes_allowed, listed.ranked)
                if listed
                else self._cards.contest(key, candidates)
            )
        return self._columns[key]

    def _conditions(self, node: Node) -> list[str]:
        return [
            self._names.conditions.get(key) or _CONDITIONS.get(key) or f"Condition {key}"
            for key in map(str, node.get("OutstackConditionIds") or ())
        ]

    def _is_void(self, node: Node) -> bool:
        """Of a card, a contest or a mark."""
        return bool(node.get("OutstackConditionIds")) and any(
            self._cards.voids(name, self._session, name == _INVALID or None)
            for name in self._conditions(node)
            if name == _INVALID or name not in _CONDITIONS.values()
        )

    def _is_disabled(self, mark: Node) -> bool:
        disabled = str(mark["CandidateId"]) in self._names.disabled
        return disabled and self._cards.voids("Disabled", self._session, True)

    def _contest(self, contest: Node) -> tuple[Column, Marks]:
        """`IsVote` is false for marks that a rule voids, but those are marks all the same."""
        key = str(contest["Id"])
        column = self._column(key)
        marks = [
            mark
            for mark in contest["Marks"]
            if is_true(mark["IsVote"]) or not is_true(mark.get("IsAmbiguous"))
            if not self._is_void(mark) and not self._is_disabled(mark)
        ]
        ranked = [(int(mark.get("Rank") or 1), self._candidate(key, mark)) for mark in marks]
        if column.ranked or key not in self._names.contests and any(r > 1 for r, _ in ranked):
            return column, by_rank(ranked)
        names = [name for _, name in ranked]
        votes = [name for name, mark in zip(names, marks, strict=True) if is_true(mark["IsVote"])]
        overvoted = int(contest.get("Overvotes") or 0) or _OVERVOTED in self._conditions(contest)
        if not votes and (overvoted or len(names) > (column.votes_allowed or 1)):
            return column, overvote(names)
        return column, as_marks([votes])

    def _candidate(self, contest: str, mark: Node) -> str:
        key = str(mark["CandidateId"])
        if not self._names.candidates:
            return key
        name = self._names.candidates.get(contest, {}).get(key)
        if name is None:
            raise ValueError(
                f"candidate {key} of contest {contest} is not in CandidateManifest.json"
            )
        return name


def _is_masked(contests: Any) -> bool:
    """Public exports put text such as "*** REDACTED ***" where a list should be."""
    if not isinstance(contests, list):
        return True
    return any(not isinstance(contest["Marks"], list) for contest in contests)


FORMAT = Format("Dominion JSON", _holds_votes, _read, is_manifest)
