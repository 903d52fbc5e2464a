"""Arlo's audit report: one CSV file in sections."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from audit._errors import AuditError
from audit.election._assertions import Assertion, beats
from audit.election._manifest import BatchKey
from audit.formats.tables._spelling import fold, squash
from audit.replay._files import File
from audit.replay._risks import Printed, ranked
from audit.replay._rows import Row

NOT_FOUND = "Ballots not found (counted for loser)"
_MOST_VOTES = 10**8
_PAIR = re.compile(r"(.+?): ([+-]?[0-9]{1,12})(?:; |$)")
_TICKET = re.compile(r"Round ([0-9]{1,4}):|\([^)]*\)|(0\.[0-9]+|EXTRA)")


@dataclass(frozen=True)
class Contest:
    name: str
    targeted: bool
    seats: int
    votes_allowed: int
    cards: int
    votes: dict[str, int]
    row: Row

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """Each winner with each loser, the strongest first."""
        order = ranked(self.votes)
        return [(winner, loser) for winner in order[: self.seats] for loser in order[self.seats :]]

    @property
    def margins(self) -> list[int]:
        return [self.votes[winner] - self.votes[loser] for winner, loser in self.pairs]

    @property
    def assertions(self) -> list[Assertion]:
        return [beats(*pair) for pair in self.pairs]


@dataclass(frozen=True)
class Round:
    """One contest in one round."""

    number: int
    risk: Printed | None
    """None while the round is open."""
    votes: dict[str, int]
    row: Row


@dataclass(frozen=True, eq=False)
class Item:
    """A sampled card or batch."""

    batch: BatchKey
    position: int | None
    row: Row
    suffixed: bool
    """Headers name their contest, which old reports of one contest leave out."""

    def has(self, column: str, contest: Contest) -> bool:
        return self._header(column, contest) in self.row.cells

    def cell(self, column: str, contest: Contest) -> str:
        return self.row[self._header(column, contest)]

    def votes(self, column: str, contest: Contest) -> dict[str, int]:
        return votes_in(self.row, self._header(column, contest))

    def _header(self, column: str, contest: Contest) -> str:
        named = f"{column}: {contest.name}"
        spellings = [named, fold(named), *(() if self.suffixed else [fold(column)])]
        return next((header for header in spellings if header in self.row.cells), named)

    def tickets(self, contest: Contest) -> list[tuple[int, str]]:
        """The round and the ticket of each time that the contest drew it, EXTRA included."""
        found, number = [], 1
        for new_round, ticket in _TICKET.findall(self.cell("Ticket Numbers", contest)):
            number = int(new_round or number)
            if ticket:
                found.append((number, ticket))
        return found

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
        self.type, self.math = self.settings["audittype"], self.settings["auditmathtype"]
        self.contests = list(map(_contest, self.sections["CONTESTS"]))
        numbers = {row.count("roundnumber") for row in self.sections.get("ROUNDS", [])}
        if last_round is not None and last_round not in numbers:
            raise AuditError(f"{file.name} has no round {last_round}. Leave out --round.")
        self.last_round = last_round or max(numbers, default=0)
        self._cut = last_round is not None
        rows = self.sections.get("SAMPLED BALLOTS") or self.sections.get("SAMPLED BATCHES", [])
        self.totals = next((self._item(row) for row in rows if not row["batchname"]), None)
        self.items = [self._item(row) for row in rows if row["batchname"]]

    def _item(self, row: Row) -> Item:
        position = row.count("ballotposition") if "ballotposition" in row.cells else None
        tabulator = row["tabulator"] if position else ""
        key = BatchKey(row["jurisdictionname"], tabulator, row["batchname"])
        return Item(key, position, row, len(self.contests) > 1)

    @property
    def title(self) -> str:
        about = next(iter(self.sections.get("ELECTION INFO", [])), self.settings)
        parts = [about["organization"], about["electionname"] or self.settings["auditname"]]
        return ": ".join(filter(None, parts))

    def rounds(self, contest: Contest) -> list[Round]:
        rows = [r for r in self.sections.get("ROUNDS", []) if r["contestname"] == contest.name]
        rounds = sorted(map(_round, rows), key=lambda round: round.number)
        return [round for round in rounds if round.number <= self.last_round]

    def draws(self, contest: Contest) -> list[Draw]:
        """In the order of their tickets, which for cards is the order of the draw."""
        found = [
            Draw(number, ticket, item)
            for item in self.items
            for number, ticket in item.tickets(contest)
            if ticket != "EXTRA" and not (self._cut and number > self.last_round)
        ]
        return sorted(found, key=lambda draw: draw.ticket)


def _sections(file: File) -> dict[str, list[Row]]:
    sheet = file.sheets[0]
    sections: dict[str, list[Row]] = {}
    rows: list[Row] = []
    header: list[str] | None = []
    for index, cells in enumerate(sheet.rows):
        if not any(cells):
            continue
        if title := re.fullmatch(r"#{3,} *(.*?) *#{3,}", cells[0]):
            rows, header = sections.setdefault(title[1], []), None
        elif header is None:
            header = cells
        else:
            padded = dict(zip(header, cells + [""] * len(header), strict=False))
            # Two contests can differ only in punctuation, so headers stand as written too.
            plain = {key(name): cell for key in (fold, squash) for name, cell in padded.items()}
            rows.append(Row(plain | padded, sheet.where(index)))
    return sections


def _contest(row: Row) -> Contest:
    votes = votes_in(row, "votetotals" if "votetotals" in row.cells else "tabulatedvotes")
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
    # Arlo cuts trailing zeros, so "0" and "1.0" are exact.
    short = re.fullmatch(r"[01](\.[0-9]{0,2})?", row["pvalue"])
    risk = Printed.read(row["pvalue"], decimals=9 if short else 0)
    if risk is None and row["pvalue"]:
        raise row.fault("pvalue", "a number")
    votes = votes_in(row, "auditedvotes")
    if not all(0 <= count <= _MOST_VOTES for count in votes.values()):
        raise row.fault("auditedvotes", "a list of each candidate's votes")
    return Round(row.count("roundnumber"), risk, votes, row)
