"""Hart Verity's export: one XML file for each card, and perhaps a table of their scanners."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import filterfalse
from typing import Any

from audit.election._marks import BLANK, INVALID_WRITE_IN, WRITE_IN, Marks
from audit.election._records import BY_PRECINCT
from audit.formats.cvrs._collector import Collector, Place
from audit.formats.cvrs._column import Column
from audit.formats.cvrs._documents import Node, children, number, read_xml, shaped, text
from audit.formats.cvrs._format import Format, Job
from audit.formats.cvrs._names import (
    by_rank,
    candidate,
    cell_of,
    column_of,
    distinct,
    is_mask,
    overvote,
    told_apart,
)
from audit.formats.tables._sources import Source

_ROOT = re.compile(r"<(\w+:)?Cvr[\s>]")
_HARMLESS = {"Name", "Id", "ID", "Options", "Undervotes", "Overvoted", "NoVote"}
_HARMLESS |= {"Value", "WriteInData", "Rules"}  # `Rules` is on a mark that a party's vote implies
_SCANNED = ("cvrid", "workstation", "uniqueidentifier", "status")
_VOIDING = ("InvalidVote", "InvalidStraightPartyVote")
_NO_BATCH = (
    "No batch is given for {}, as for cards scanned in a precinct. Each precinct is taken for a "
    "batch whose cards are in no order, if the manifest has batches of those names."
)
_UNLISTED = "The scanned ballot information lacks {}, so it gives no tabulator for them."


def _is_scanner_header(headings: Sequence[str]) -> bool:
    return "cvrid" in headings and "workstation" in headings


def _read(job: Job) -> None:
    scanners, contests = _scanners(job), _Contests(job.cards)
    several = len({_zips(source)[-1:] for source in job.files}) > 1
    for source in job.files:
        job.cards.begin(source.name)
        with shaped(source.name, "a Hart cast vote record"):
            record = read_xml(job, source)
            guid, zips = text(record, "CvrGuid").casefold(), _zips(source)
            if scanners and guid not in scanners:
                job.cards.count(_UNLISTED, 0)
            # One zip is the whole export. Where there are several, each is a tabulator's.
            packed = zips[-1][: -len(".zip")] if zips and (several or len(zips) > 1) else ""
            scanner, imprint, status = scanners.get(guid, (packed, "", ""))
            place = Place(
                scanner,
                text(record, "BatchNumber"),
                number(record, "BatchSequence"),
                number(record, "SheetNumber") or 0,
                guid or source.parts[-1],
                imprint or text(record, "ImprintedId") or text(record, "UniqueIdentifier"),
                status,
            )
            if not place.batch:
                job.cards.count(_NO_BATCH, 0)
                place = place._replace(
                    tabulator=BY_PRECINCT, batch=_name_of(record, "PrecinctSplit")
                )
            contests.add(place, record)
        job.advance(source, 1)
    contests.finish()


def _name_of(record: Node, element: str) -> str:
    return next((text(node, "Name") for node in children(record, element)), "")


def _zips(source: Source) -> tuple[str, ...]:
    return tuple(part for part in source.parts[:-1] if part.lower().endswith(".zip"))


def _scanners(job: Job) -> dict[str, tuple[str, ...]]:
    """The tabulator, imprint and status of each record, by its id."""
    scanners: dict[str, tuple[str, ...]] = {}
    for source in job.companions:
        with job.rows(source) as rows:
            headings = rows.headings(_is_scanner_header)
            columns = [column_of(headings, name) for name in _SCANNED]
            for row in rows:
                key, *told = (cell_of(row, column) for column in columns)
                if key and scanners.setdefault(key.casefold(), tuple(told))[0] != told[0]:
                    job.cards.problem(
                        f'{rows.where}: record "{key}" has two workstations. '
                        "Export the scanned ballot information again."
                    )
    return scanners


class _Contests:
    """An export does not list its contests, so their names and seats come from all its cards."""

    def __init__(self, cards: Collector) -> None:
        self._cards = cards
        self._ids: dict[Column, str] = {}
        self._parties: dict[Column, set[str]] = defaultdict(set)
        self._allowed: dict[Column, Counter[int]] = defaultdict(Counter)

    def add(self, place: Place, record: Node) -> None:
        if "Contests" not in record:
            raise KeyError("Contests")
        contests = _listed(record, "Contests", "Contest")
        if any(map(_is_masked, contests)):
            self._cards.masked(0)
            return
        names = [text(contest, "Name") or str(contest["Id"][0]) for contest in contests]
        keys = distinct(f"{n}\n{text(c, 'Id')}" for n, c in zip(names, contests, strict=True))
        flags = (flag for flag in record if flag != "Contests" and _is_set(record, flag))
        void = any(self._cards.is_void_status(flag, 0) for flag in flags)
        votes = {}
        for name, key, contest in zip(names, keys, contests, strict=True):
            column = self._cards.contest(name, key=key)
            self._ids[column] = key
            self._parties[column].add(_name_of(record, "Party"))
            votes[column] = BLANK if void else self._marks(column, contest)
        self._cards.add(0, place, votes)

    def _is_void(self, node: Node) -> bool:
        flags = (name for name in node if name not in _HARMLESS and _is_set(node, name))
        return any(self._cards.voids(flag, 0, flag in _VOIDING or None) for flag in flags)

    def _marks(self, column: Column, contest: Node) -> Marks:
        """A `Value` has a digit for each rank, the first rank on the left."""
        if self._is_void(contest):
            return BLANK
        marked = []
        for option in filterfalse(self._is_void, _listed(contest, "Options", "Option")):
            value = text(option, "Value") or "1"
            column.ranked |= len(value) > 1
            if value.strip("01"):
                value = "0" if self._cards.voids(f"Value {value[:20]}", 0) else "1"
            marked += [(r, self._name(option)) for r, digit in enumerate(value, 1) if digit == "1"]
        if _is_set(contest, "Overvoted") and not column.ranked:
            return overvote(name for _, name in marked)
        allowed = len(marked) + (number(contest, "Undervotes") or 0)
        plain = not any(_is_set(contest, flag) for flag in (*_VOIDING, "NoVote"))
        if allowed and plain and (1, INVALID_WRITE_IN) not in marked:
            self._allowed[column][allowed] += 1
        # Marks on two party lines of one candidate are one mark.
        return by_rank(m for i, m in enumerate(marked) if m[1] == WRITE_IN or m not in marked[:i])

    def _name(self, option: Node) -> str:
        name = candidate(text(option, "Name"))
        for data in children(option, "WriteInData"):
            status = text(data, "WriteInDataStatus")
            if status in ("Resolved", ""):
                written = status and candidate(text(data, "Text"))
                return name if name not in ("", WRITE_IN) else written or WRITE_IN
            void = status == "Rejected" or status != "Unresolved" and self._cards.voids(status, 0)
            return INVALID_WRITE_IN if void else WRITE_IN
        return name or str(option["Id"][0])

    def finish(self) -> None:
        columns = sorted(self._ids, key=self._ids.__getitem__)
        names = told_apart([(column.name, self._parties[column]) for column in columns])
        for column, name in zip(columns, names, strict=True):
            self._cards.namesake(column.name, name)
            column.name, cards = name, self._allowed[column]
            if cards and not column.ranked:
                # Votes and undervotes add up to the number allowed, but on an odd card may not.
                common = [n for n in cards if cards[n] > max(1, cards.total() // 10)]
                column.votes_allowed = max(
                    common, default=max(sorted(cards), key=cards.__getitem__)
                )
                if len(cards) > 1:
                    self._cards.warn(
                        f'The cards disagree on the number of votes allowed in "{name}", which is '
                        f"taken to be {column.votes_allowed}. Check it against the ballot."
                    )


def _is_set(node: Node, flag: str) -> bool:
    return flag in node and text(node, flag).lower() not in ("false", "0")


def _listed(node: Node, outer: str, inner: str) -> list[Any]:
    """The items of a list, or the text that stands in their place."""
    return [
        item
        for found in children(node, outer)
        for item in ([found] if isinstance(found, str) else children(found, inner))
    ]


def _is_masked(contest: Node | str) -> bool:
    return isinstance(contest, str) or any(
        isinstance(option, str) or is_mask(text(option, "Name"))
        for option in _listed(contest, "Options", "Option")
    )


FORMAT = Format(
    "Hart Verity",
    lambda sample: sample.is_xml and bool(_ROOT.search(sample.text)),
    _read,
    lambda sample: sample.header(_is_scanner_header),
)
