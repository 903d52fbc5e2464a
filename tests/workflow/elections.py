"""Small made-up elections, written as the files that users bring and audited by the command."""

import csv
import json
import random
from collections import Counter
from dataclasses import dataclass, field
from hashlib import sha256
from itertools import count
from pathlib import Path

SEED = "01234567890123456789"


@dataclass
class Card:
    paper: dict
    """Choices by contest, as in a readings sheet. None if the card is lost."""
    record: dict | None = None
    """The same, as the voting system has it. None if it has no record."""
    tallied: dict | None = None
    """What the reported results count it as. The record by default."""

    @property
    def reported(self):
        return self.tallied if self.tallied is not None else self.record or {}


def honest(contest="Mayor", **votes):
    """Cards whose records match their paper. The name `blank` stands for no vote."""
    choices = [
        "No vote" if name == "blank" else name for name, n in votes.items() for _ in range(n)
    ]
    return [Card({contest: choice}, {contest: choice}) for choice in choices]


def shuffled(cards):
    return random.Random(1).sample(cards, len(cards))


def write(path, rows):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return path


def read(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def plain_order(seed, cards):
    """The sha256 sampler as the docs define it, written without the package."""
    seen = set()
    for i in count(1):
        card = 1 + int(sha256(f"{seed},{i}".encode()).hexdigest(), 16) % cards
        if card not in seen:
            seen.add(card)
            yield card
        if len(seen) == cards:
            return


@dataclass
class Election:
    counties: dict
    """Cards by jurisdiction, in storage order."""
    batch_size: int = 20
    settings: dict = field(default_factory=dict)
    """By contest: further columns of the contests file."""
    unlisted: list = field(default_factory=list)
    """Cards that are in the reported results but in no manifest."""

    def batches(self):
        for county, cards in sorted(self.counties.items()):
            for start in range(0, len(cards), self.batch_size):
                name = str(start // self.batch_size + 1)
                yield county, name, cards[start : start + self.batch_size]

    @property
    def cards(self):
        return [card for _, _, cards in self.batches() for card in cards]

    @property
    def columns(self):
        """Every contest and candidate."""
        views = [v for c in self.cards + self.unlisted for v in (c.paper or {}, c.reported)]
        return sorted(set().union(*map(votes_in, views)))

    def card(self, county, batch, position):
        return self.counties[county][(int(batch) - 1) * self.batch_size + int(position) - 1]

    def write_files(self):
        header = ["Jurisdiction", "Tabulator", "Batch Name", "Number of Ballots"]
        write("manifest.csv", [header, *([c, 1, b, len(x)] for c, b, x in self.batches())])
        votes = tally(card.reported for card in self.cards + self.unlisted)
        extra = sorted({key for row in self.settings.values() for key in row})
        columns = self.columns
        rows = [
            [*key, votes[key], *(self.settings.get(key[0], {}).get(e, "") for e in extra)]
            for key in columns
        ]
        write("contests.csv", [["Contest", "Candidate", "Votes", *extra], *rows])
        totals = [["Jurisdiction", "Tabulator", "Batch Name", "Contest", "Candidate", "Votes"]]
        for county, batch, cards in self.batches():
            votes = tally(card.reported for card in cards)
            totals += [[county, 1, batch, *key, votes[key]] for key in columns]
        write("totals.csv", totals)
        for county, cards in self.counties.items():
            if any(card.record is not None for card in cards):
                write(f"cvrs/{county}.csv", self._dominion(county))

    def _dominion(self, county):
        carried = {contest for card in self.counties[county] for contest in card.record or {}}
        columns = [key for key in self.columns if key[0] in carried]
        ids = ["CvrNumber", "TabulatorNum", "BatchId", "RecordId", "ImprintedId"]
        allowed = {contest: self.settings.get(contest, {}).get("Winners", 1) for contest in carried}
        yield ["Made-up election", "5.17", *[""] * (3 + len(columns))]
        yield [""] * 5 + [f"{contest} (Vote For={allowed[contest]})" for contest, _ in columns]
        yield [""] * 5 + [name for _, name in columns]
        yield ids + [""] * len(columns)
        for number, card in enumerate(self.counties[county]):
            if card.record is not None:
                batch, position = (n + 1 for n in divmod(number, self.batch_size))
                marked = votes_in(card.record)
                marks = [int(key in marked) if key[0] in card.record else "" for key in columns]
                yield [number + 1, 1, batch, position, f"1-{batch}-{position}", *marks]

    def load(self, audit, kind="polling", *options, limit="5%", pools=False):
        self.write_files()
        audit("init", "--name", "Made up", "--risk-limit", limit, "--kind", kind, *options)
        audit("load", "manifest", "manifest.csv")
        audit("load", "contests", "contests.csv")
        if kind == "comparison" and Path("cvrs").exists():
            audit("load", "cvrs", "cvrs")
        if kind == "batch" or pools:
            audit("load", "batch-totals", "totals.csv")
        return self

    def start(self, audit, *args, seed=SEED, **options):
        self.load(audit, *args, **options)
        audit("freeze")
        audit("seed", seed)
        return self

    def filled_in(self, sheet):
        rows = read(sheet)
        for row in rows:
            if "Choice" in row:
                paper = self.card(row["Jurisdiction"], row["Batch Name"], row["Position"]).paper
                found = "Not found" if paper is None else paper.get(row["Contest"], "Not on card")
                row["Choice"] = found
            else:
                first = (int(row["Batch Name"]) - 1) * self.batch_size
                cards = self.counties[row["Jurisdiction"]][first : first + self.batch_size]
                votes = tally(card.paper or {} for card in cards)
                lost = all(card.paper is None for card in cards)
                row["Votes"] = "Not found" if lost else votes[row["Contest"], row["Candidate"]]
        return rows

    def round(self, audit, size=None):
        """Draw, read every card, and return the status of each contest."""
        drawn = audit.json("draw", *(("--size", size) if size else ()))
        load_rows(audit, self.filled_in(drawn["files"]["readings"]))
        return contests(audit)


def votes_in(choices):
    pairs = {(contest, name) for contest, choice in choices.items() for name in choice.split("; ")}
    return {pair for pair in pairs if pair[1] != "No vote"}


def tally(views):
    return Counter(key for view in views for key in votes_in(view))


def load_rows(audit, rows, *options, status=0):
    write("filled.csv", [list(rows[0]), *(row.values() for row in rows)])
    return audit("load", "readings", "filled.csv", *options, status=status)


def contests(audit):
    return {c["name"]: c for c in json.loads(audit("status", "--json").stdout)["contests"]}
