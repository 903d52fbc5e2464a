"""The files of a record, its frozen inputs and their fingerprint (docs/record.md)."""

import csv
import hashlib
import io
import json
import zipfile
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any

Marks = tuple[tuple[str, ...], ...]
Card = dict[str, Marks]  # A cast vote record: its marks in each contest that it carries.

SAMPLERS = {
    "polling": ["sha256", "consistent"],
    "comparison": ["sha256", "consistent", "weighted", "focused"],
    "batch": ["sha256"],
}


class Differs(Exception):
    """The record is not what its inputs, seed and journal give."""


class Unchecked(Exception):
    """Something in the record is beyond this program."""


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Differs(otherwise)


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def digest(value: object) -> str:
    return sha256(json.dumps(value, sort_keys=True, separators=(",", ":")).encode())


def as_marks(ranks: list[list[str]]) -> Marks:
    return tuple(tuple(rank) for rank in ranks)


def whole(number: Any) -> int:
    require(str(number).isdecimal(), f"{number!r} is not a count")
    return int(number)


class Files:
    """A zip or a folder, checked against SHA256SUMS. `unread` holds what nothing has asked for."""

    def __init__(self, path: Path) -> None:
        if path.is_dir():
            found = [p for p in path.rglob("*") if p.is_file() and p.suffix != ".html"]
            self.unread = {p.relative_to(path).as_posix(): p.read_bytes() for p in found}
        else:
            with zipfile.ZipFile(path) as archive:
                names = [name for name in archive.namelist() if not name.endswith("/")]
                self.unread = {name: archive.read(name) for name in names}
            require(len(names) == len(self.unread), "The zip holds two files of one name")
        sums = {line[66:]: line[:64] for line in self.text("SHA256SUMS").splitlines()}
        for name in sorted({*sums, *self.unread}):
            matches = name in self.unread and sha256(self.unread[name]) == sums.get(name)
            require(matches, f"{name} does not match SHA256SUMS")

    def text(self, name: str) -> str:
        require(name in self.unread, f"{name} is missing")
        return self.unread.pop(name).decode()

    def table(self, name: str, header: str) -> list[list[str]]:
        reader = csv.reader(io.StringIO(self.text(name), newline=""))
        rows = [[cell.removeprefix("'") for cell in row] for row in reader]
        require(rows[0] == header.split(), f"{name} has the wrong columns")
        return rows[1:]


@dataclass(eq=False)
class Batch:
    jurisdiction: str
    tabulator: str
    name: str
    cards: int
    container: str
    row: int  # Its item in a batch audit.
    first: int  # The number of its first card.
    in_order: bool = True
    contest_cards: dict[str, int] = field(default_factory=dict)
    totals: dict[str, Counter[str]] = field(default_factory=dict)
    records: list[tuple[int, Card]] = field(default_factory=list)
    linked: list[Card | None] = field(default_factory=list)  # The record of each card.

    def link(self) -> None:
        require(len(self.records) <= self.cards, f"Batch {self.name} has more records than cards")
        self.linked = [None] * self.cards
        numbers = {number for number, _ in self.records if 1 <= number <= self.cards}
        if self.in_order:
            for place, (number, card) in enumerate(sorted(self.records, key=lambda r: r[0]), 1):
                self.linked[(number if len(numbers) == len(self.records) else place) - 1] = card


class Inputs:
    """All that was frozen. `parts` holds what the fingerprint is made of."""

    def __init__(self, files: Files) -> None:
        self.head = json.loads(files.text("record.json"))
        require(self.head["format"] == "ballot-audit record", "This is not an audit's record")
        self.settings = json.loads(files.text("settings.json"), parse_float=str)
        self.version, self.edition = self.head["version"], self.settings.get("edition", 1)
        if self.version not in (1, 2) or self.edition not in (1, 2):
            raise Unchecked("The record is of a later version or edition than this verifier")
        self.kind, self.limit = self.settings["kind"], float(self.settings["risk_limit"])
        require(self.settings.get("edition") != 1, "settings.json never names edition 1")
        samplers = SAMPLERS[self.kind]
        require(self.settings["sampler"] in samplers, f"The sampler is not one of {samplers}")
        self.contests = json.loads(files.text("contests.json"))
        parts: dict[str, Any] = defaultdict(list, settings=self.settings)
        parts.update({f"contest/{contest['name']}": contest for contest in self.contests})
        parts["names"] = files.table("names.csv", "jurisdiction found name")
        self.read_batches(files, parts)
        if self.version > 1:
            parts["roster"] = [name for [name] in files.table("jurisdictions.csv", "jurisdiction")]
            self.read_details(files, parts)
        self.nameless: dict[str, list[Card]] = {}
        self.summed: dict[str, list[Any]] = {}
        for number, jurisdiction in enumerate(self.head["cvrs"], 1):
            parts[f"cvrs/{jurisdiction}"] = self.read_export(files, f"cvrs/{number}", jurisdiction)
        self.parts = {key: digest(part) for key, part in parts.items() if part}
        self.parts.update({f"cvrs/{j}": d for j, d in self.head["cvrs_withheld"].items()})
        self.cards: list[tuple[Batch, int]] = []  # Each card's batch and position.
        for batch in self.batches if self.kind != "batch" else []:
            batch.link()
            self.cards += [(batch, position) for position in range(1, batch.cards + 1)]

    def read_batches(self, files: Files, parts: dict[str, Any]) -> None:
        self.batches: list[Batch] = []
        first = 1
        rows = files.table("manifest.csv", "jurisdiction tabulator batch cards container")
        for row, (place, tabulator, name, cards, container) in enumerate(rows, 1):
            self.batches.append(Batch(place, tabulator, name, whole(cards), container, row, first))
            parts[f"manifest/{place}"].append([tabulator, name, int(cards), container])
            first += int(cards)
        self.named = {(b.jurisdiction, b.tabulator, b.name): b for b in self.batches}
        require(len(self.named) == len(rows), "manifest.csv lists a batch twice")
        require(rows == sorted(rows, key=lambda row: row[0]), "manifest.csv is out of order")
        header = "jurisdiction tabulator batch contest candidate votes"
        rows = files.table("batch-totals.csv", header)
        for (place, tabulator, name, contest), run in groupby(rows, key=lambda row: row[:4]):
            votes = [(who, whole(number)) for *_, who, number in run if who or number]
            totals = self.named[place, tabulator, name].totals
            once = contest not in totals and len(dict(votes)) == len(votes)
            require(once, f"batch-totals.csv lists batch {name} or one of its candidates twice")
            totals[contest] = Counter(dict(votes))
            parts[f"batch-totals/{place}"].append([tabulator, name, contest, totals[contest]])

    def read_details(self, files: Files, parts: dict[str, Any]) -> None:
        rows = files.table("batch-details.csv", "item in_order contest cards")
        for item, in_order, contest, cards in rows:
            batch = self.batches[whole(item) - 1]
            batch.in_order = {"yes": True, "no": False}[in_order]
            if contest:
                batch.contest_cards[contest] = whole(cards)
        for batch in self.batches:
            if batch.contest_cards or not batch.in_order:
                counts = list(batch.contest_cards.items())
                parts["batch-details"].append([batch.row, batch.in_order, counts])

    def read_export(self, files: Files, stem: str, jurisdiction: str) -> Any:
        export = json.loads(files.text(f"{stem}.json"))
        contests = export["contests"]
        header = "batch number " + " ".join(f"contest{n + 1}" for n in range(len(contests)))
        rows = [tuple(map(whole, row)) for row in files.table(f"{stem}.csv", header)]
        require(len(rows) == export["cards"], f"{stem}.csv has the wrong number of records")
        sums = [export["batch"], export["number"], *(contest["codes"] for contest in contests)]
        for n, checksum in enumerate(sums):
            column = [row[n] for row in rows]
            width = next(w for w in (1, 2, 4, 8) if max(column, default=0) < 256**w)
            packed = b"".join(cell.to_bytes(width, "little") for cell in column)
            require(sha256(packed) == checksum, f"Column {n + 1} of {stem}.csv was changed")
            if n >= 2:
                counts = Counter(dict(enumerate(contests[n - 2]["counts"], 1)))
                require(Counter(filter(None, column)) == counts, f"{stem}.json has wrong counts")
        if "imprints" in export:
            imprints = files.text(f"{stem}.txt").encode()
            require(sha256(imprints) == export["imprints"], f"{stem}.txt was changed")
        cards: dict[tuple[int, ...], Card] = {}
        for codes in {row[2:] for row in rows}:
            carried = [(c, code) for c, code in zip(contests, codes, strict=True) if code]
            cards[codes] = {c["name"]: as_marks(c["patterns"][code - 1]) for c, code in carried}
        self.summed[jurisdiction] = export["summed"]
        if not any(name for _, name in export["batches"]):
            self.nameless[jurisdiction] = [cards[row[2:]] for row in rows]
            return export
        for row in rows:
            tabulator, name = export["batches"][row[0]]
            key = (jurisdiction, tabulator, name)
            require(key in self.named, f"{stem}.csv has a record outside the manifest")
            self.named[key].records.append((row[1], cards[row[2:]]))
        return export

    def place(self, item: int) -> tuple[Batch, int]:
        """An item's batch and position, which is 0 in a batch audit."""
        items = self.batches if self.kind == "batch" else self.cards
        require(1 <= item <= len(items), f"Item {item} is not in the manifest")
        return (self.batches[item - 1], 0) if self.kind == "batch" else self.cards[item - 1]
