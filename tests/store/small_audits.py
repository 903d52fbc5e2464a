"""Small made-up audits, set up through the command line, and what they hold."""

import csv
from pathlib import Path

from audit.election._audit import seen_text
from audit.risk._settled import Settled
from audit.store._store import load

DB = Path("audit.db")
SEED = "04817362950183746592"
MANIFEST = [
    ("Container", "Batch Name", "Number of Ballots"),
    ("Box 1", "10", 100),
    ("Box 1", "2", 100),
    ("Box 2", "3", 100),
    ("Box 3", "4", 100),
]
_HEADER = ("Contest", "Candidate", "Votes", "Winners", "Rule")


def contest(name, votes, winners=1, rule="plurality"):
    return [(name, candidate, count, winners, rule) for candidate, count in votes.items()]


MAYOR = contest("Mayor", {"Ana": 280, "Bo": 100})
COUNCIL = contest("Council", {"Cy": 300, "Di": 280, "Ed": 60}, winners=2)
BATCH_TOTALS = [("Batch Name", "Ana", "Bo"), *((row[1], 70, 25) for row in MANIFEST[1:])]


def write(name, rows):
    with open(name, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return name


def write_contests(rows):
    return write("contests.csv", [_HEADER, *rows])


def start(audit, contests=MAYOR, *options, size=3, manifest=MANIFEST):
    """An audit with one round drawn. Returns the cards in shelf order, as batch and position."""
    audit("init", "--name", "Made-up election", "--risk-limit", "5%", *options)
    audit("load", "manifest", write("manifest.csv", manifest))
    audit("load", "contests", write_contests(contests))
    if "batch" in options:
        audit("load", "batch-totals", write("totals.csv", BATCH_TOTALS))
    audit("freeze")
    audit("seed", SEED)
    drawn = audit.json("draw", "--size", size)["cards"]
    drawn.sort(key=lambda c: (c["jurisdiction"], c["container"], int(c["batch"]), c["position"]))
    return [(card["batch"], card["position"]) for card in drawn]


def sheet(cards, choice, name="Mayor"):
    rows = [(*card, name, choice) for card in cards]
    return write("sheet.csv", [("Batch Name", "Position", "Contest", "Choice"), *rows])


def typed(*lines):
    return "".join(f"{line}\n" for line in lines)


def counting(name="Mayor"):
    """The readings that count in a contest, as text, by batch and position."""
    audit = load(DB)
    manifest, settings = audit.inputs.manifest, audit.inputs.settings

    def place(item):
        if settings.kind == "batch":
            return manifest.batches[item - 1].name, None
        batch, position = manifest.locate(item)
        return batch.name, position

    found = Settled(audit.entries, settings.double_entry).of(name)
    return {place(item): seen_text(seen) for item, seen in found.items()}


def history():
    """Every entry's reading, board and reason, the oldest first."""
    return [(seen_text(entry.seen), entry.board, entry.reason) for entry in load(DB).entries]
