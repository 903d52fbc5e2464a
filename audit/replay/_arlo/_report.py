"""Arlo's audit report: one CSV file in sections."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from audit._arrays import Ints
from audit._errors import AuditError
from audit.election._manifest import BatchKey
from audit.formats.tables._spelling import fold
from audit.replay._figures import Printed
from audit.replay._files import File
from audit.replay._macro import assertions_of, leads
from audit.replay._risks import closest_of, pairs_of
from audit.replay._rows import Row, table_at

FULL_COUNTS = ("FULL HAND TALLY BATCH RESULTS", "BATCH RESULTS")
NOT_FOUND = "Ballots not found (counted for loser)"
_MOST_VOTES = 10**8
_PAIR = re.compile(r"(.+?): ([+-]?[0-9]{1,12})(?:; |$)")
_TICKET = re.compile(r"Round ([0-9]{1,4}):|\([^)]*\)|(0\.[0-9]+|EXTRA)")
_EARLIER_HEADERS = {"Audit Results": "Audit Result", "Change in Margin": "Discrepancy"}
# Before reports named the math type, each type of audit had one.
_FIRST_MATH = {"BALLOT_COMPARISON": "SUPERSIMPLE", "BATCH_COMPARISON": "MACRO"}


@dataclass(frozen=True, eq=False)
class Contest:
    name: str
    targeted: bool
    seats: int
    votes_allowed: int
    cards: int
    votes: dict[str, int]
    row: Row

    @cached_property
    def pairs(self) -> list[tuple[str, str]]:
        return pairs_of(self.votes, self.seats)

    @property
    def margins(self) -> list[int]:
        return [self.votes[winner] - self.votes[loser] for winner, loser in self.pairs]

    @property
    def closest(self) -> tuple[int, int]:
        return closest_of(self.votes, self.seats)

    @cached_property
    def assertions(self) -> Ints:
        runoff = self.row["runofflaw"].lower().startswith("subject")
        return assertions_of(self.votes, self.seats, runoff)

    def leads(self, votes: Mapping[str, int]) -> Ints:
        """In each assertion of a batch audit."""
        return leads(self.assertions, list(self.votes), votes)


@dataclass(frozen=True)
class Round:
    """One contest in one round."""

    number: int
    risk: Printed | None
    """None while the round is open."""
    votes: dict[str, int]
    row: Row

    @property
    def is_zero(self) -> bool:
        """Early versions print a risk of 0 as they do any other tiny one."""
        return self.risk is not None and self.risk.agrees(0.0)


@dataclass(frozen=True, eq=False)
class Item:
    """A sampled card or batch."""

    batch: BatchKey
    position: int | None
    row: Row
    alone: bool
    """The audit has one contest. Early headers then leave its name out."""
    parts: tuple["Item", ...] = ()
    """The rows of a combined batch's members, in the versions that list them."""
    _tickets: dict[Contest, list[tuple[int, str]]] = field(default_factory=dict, init=False)

    def has(self, column: str, contest: Contest) -> bool:
        return self._header(column, contest) in self.row

    def cell(self, column: str, contest: Contest) -> str:
        return self.row[self._header(column, contest)]

    def votes(self, column: str, contest: Contest) -> dict[str, int]:
        return votes_in(self.row, self._header(column, contest))

    def _header(self, column: str, contest: Contest) -> str:
        bare = self.alone or (column == "Ticket Numbers" and contest.targeted)
        spellings = _spellings(column, contest.name, bare)
        return next((header for header in spellings if header in self.row), spellings[0])

    def tickets(self, contest: Contest) -> list[tuple[int, str]]:
        """The round and the ticket of each time that the contest drew it, EXTRA included."""
        if contest not in self._tickets:
            found, number = [draw for part in self.parts for draw in part.tickets(contest)], 1
            for new_round, ticket in _TICKET.findall(self.cell("Ticket Numbers", contest)):
                number = int(new_round or number)
                found += [(number, ticket)] * bool(ticket)
            self._tickets[contest] = found
        return self._tickets[contest]

    def hand_count(self, contest: Contest) -> dict[str, int]:
        """Early versions fill a batch that is still to be counted with zeros."""
        counted = self.votes("Audit Results", contest)
        return counted if self.status != "NO" or any(counted.values()) else {}

    def paper(self, contest: Contest) -> list[str]:
        """The candidates that the audit board found marked."""
        return marks_in(self.cell("Audit Result", contest), contest.votes)

    def vote(self, contest: Contest) -> tuple[str, ...]:
        marks = self.paper(contest)
        overvoted = self.cell("Audit Result", contest).startswith("OVERVOTE")
        return () if overvoted or len(marks) > contest.votes_allowed else tuple(marks)

    @property
    def status(self) -> str:
        return self.row["audited"].upper()

    def __str__(self) -> str:
        return f"{self.batch}, card {self.position}" if self.position else str(self.batch)


@dataclass(frozen=True)
class Draw:
    round: int
    ticket: str
    item: Item


@lru_cache(maxsize=2**12)
def _spellings(column: str, contest: str, bare: bool) -> list[str]:
    columns = [column, _EARLIER_HEADERS.get(column, column)]
    named = [f"{each}: {contest}" for each in columns]
    return [*named, *map(fold, named), *map(fold, columns if bare else ())]


def unread_tickets(item: Item, contest: Contest) -> str:
    """What is left of the cell once all that is understood is taken out."""
    return _TICKET.sub("", item.cell("Ticket Numbers", contest)).strip(", ")


def votes_in(row: Row, column: str) -> dict[str, int]:
    """A cell such as `A: 12; B: 7`."""
    if _PAIR.sub("", row[column]):
        raise row.fault(column, 'a list such as "A: 12; B: 7"')
    return {name.strip(): int(count) for name, count in _PAIR.findall(row[column])}


def votes_text(votes: dict[str, int], signed: bool = False) -> str:
    return ", ".join(f"{name} {n:{'+' if signed else ''},}" for name, n in votes.items()) or "none"


def changes(reported: dict[str, int], audited: dict[str, int]) -> dict[str, int]:
    """Reported less audited, where that is not 0."""
    every = {name: reported.get(name, 0) - audited.get(name, 0) for name in reported | audited}
    return {name: change for name, change in every.items() if change}


def marks_in(cell: str, names: Iterable[str]) -> list[str]:
    """The candidates in a reading. Their names may hold the comma that joins them."""
    rest = ", " + cell.partition("; COMMENT:")[0].removeprefix("OVERVOTE; ") + ", "
    found = []
    for name in sorted(names, key=len, reverse=True):
        if f", {name}, " in rest:
            rest = rest.replace(f", {name}, ", ", ", 1)
            found.append(name)
    return found


class Report:
    def __init__(self, file: File, last_round: int | None = None) -> None:
        self.file, self.sections = file, _sections(file)
        for needed in ("CONTESTS", "AUDIT SETTINGS"):
            if not self.sections.get(needed):
                raise AuditError(f"{file.name} has no section {needed}. Get the whole report.")
        self.settings = self.sections["AUDIT SETTINGS"][0]
        self.seed = self.settings["randomseed"]
        self.limit = self.settings.number("risklimit") / 100
        batches = "BATCH_COMPARISON" * ("SAMPLED BATCHES" in self.sections)
        self.type = self.settings["audittype"] or batches or "BALLOT_POLLING"
        self.math = self.settings["auditmathtype"] or _FIRST_MATH.get(self.type, "BRAVO")
        self.by_card_style = self.math.endswith("CARD_STYLE_DATA")
        self.contests = list(map(_contest, self.sections["CONTESTS"]))
        self._rounds = sorted(map(_round, self.sections.get("ROUNDS", [])), key=lambda r: r.number)
        numbers = {round.number for round in self._rounds}
        if last_round is not None and last_round not in numbers:
            raise AuditError(f"{file.name} has no round {last_round}. Leave out --round.")
        self.last_round = last_round or max(numbers, default=0)
        self._cut = last_round is not None
        rows = self.sections.get("SAMPLED BALLOTS") or self.sections.get("SAMPLED BATCHES", [])
        if rows and "batchname" not in rows[0]:
            raise rows[0].fault("batchname", "")
        self.totals = next((self._item(row) for row in rows if not row["batchname"]), None)
        self.items = _combined([self._item(row) for row in rows if row["batchname"]])
        counted = (row for name in FULL_COUNTS for row in self.sections.get(name, []))
        self.counted_batches = [row for row in counted if row["jurisdictionname"] != "Totals"]
        self._draws: dict[Contest, list[Draw]] = {}

    def _item(self, row: Row) -> Item:
        position = None if "SAMPLED BATCHES" in self.sections else row.count("ballotposition")
        tabulator = row["tabulator"] if position else ""
        if "jurisdictionname" not in row:
            raise row.fault("jurisdictionname", "")
        key = BatchKey(row["jurisdictionname"], tabulator, row["batchname"])
        return Item(key, position, row, len(self.contests) == 1)

    @cached_property
    def is_early(self) -> bool:
        """Written before reports gave each card's change in results."""
        return not any(i.has("Change in Results", c) for i in self.items[:1] for c in self.contests)

    @cached_property
    def is_full_count(self) -> bool:
        """The first such reports show it only by a sample as large as the contest."""
        if self.type != "BALLOT_POLLING" or self.items:
            return False
        return bool(self.counted_batches) or any(
            round.row["samplesize"] and round.row.count("samplesize") >= contest.cards
            for contest in self.contests
            for round in self.rounds(contest)
        )

    @property
    def title(self) -> str:
        about = next(iter(self.sections.get("ELECTION INFO", [])), self.settings)
        parts = [about["organization"], about["electionname"] or self.settings["auditname"]]
        return ": ".join(filter(None, parts))

    def rounds(self, contest: Contest) -> list[Round]:
        own = (round for round in self._rounds if round.row["contestname"] == contest.name)
        return [round for round in own if round.number <= self.last_round]

    def draws(self, contest: Contest) -> list[Draw]:
        """In the order of their tickets, which for cards is the order of the draw."""
        if contest not in self._draws:
            found = [
                Draw(number, ticket, item)
                for item in self.items
                for number, ticket in item.tickets(contest)
                if ticket != "EXTRA" and not (self._cut and number > self.last_round)
            ]
            self._draws[contest] = sorted(found, key=lambda draw: draw.ticket)
        return self._draws[contest]


def _combined(items: list[Item]) -> list[Item]:
    """In 2024 and 2025 a combined batch's row holds the count, and its members' the tickets."""
    groups = {item.batch for item in items if item.row["combinedbatch"].startswith("Combines ")}
    parts = defaultdict(list)
    for item in items:
        if (group := item.batch._replace(name=item.row["combinedbatch"])) in groups:
            parts[group].append(item)
    inside = {item for members in parts.values() for item in members}
    return [replace(i, parts=tuple(parts.get(i.batch, ()))) for i in items if i not in inside]


def _sections(file: File) -> dict[str, list[Row]]:
    sheet = file.sheets[0]
    filled = [index for index, cells in enumerate(sheet.rows) if any(cells)]
    titles = {
        place: title[1]
        for place, index in enumerate(filled)
        if (title := re.fullmatch(r"#{3,} *(.*?) *#{3,}", sheet.rows[index][0]))
    }
    sections: dict[str, list[Row]] = {}
    for start, end in zip(titles, [*list(titles)[1:], len(filled)], strict=True):
        rows = table_at(sheet, filled[start + 1], filled[end - 1] + 1) if end > start + 1 else ()
        sections.setdefault(titles[start], []).extend(rows)
    return sections


def _contest(row: Row) -> Contest:
    if row["targeted"].lower() not in ("targeted", "opportunistic"):
        raise row.fault("targeted", '"Targeted" or "Opportunistic"')
    votes = votes_in(row, "votetotals" if "votetotals" in row else "tabulatedvotes")
    if not votes or min(votes.values()) < 0:
        raise row.fault("votetotals", "a list of each candidate's votes")
    return Contest(
        row["contestname"],
        row["targeted"].lower() == "targeted",
        max(1, row.count("numberofwinners")),
        max(1, row.count("votesallowed")),
        row.count("totalballotscast"),
        votes,
        row,
    )


def _round(row: Row) -> Round:
    for column in ("contestname", "pvalue", "auditedvotes"):
        if column not in row:
            raise row.fault(column, "")
    # Arlo cuts trailing zeros, so "0" and "1.0" are exact.
    short = re.fullmatch(r"[01](\.[0-9]{0,2})?", row["pvalue"])
    risk = Printed.read(row["pvalue"], decimals=9 if short else 0)
    if risk is None and row["pvalue"]:
        raise row.fault("pvalue", "a number")
    votes = votes_in(row, "auditedvotes")
    if not all(0 <= count <= _MOST_VOTES for count in votes.values()):
        raise row.fault("auditedvotes", "a list of each candidate's votes")
    return Round(row.count("roundnumber"), risk, votes, row)
