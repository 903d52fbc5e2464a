"""Audits of small made-up elections, run through the command line with every kind of mishap."""

import csv
import json
import random
import sqlite3
from collections import Counter
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from click.testing import CliRunner

from audit.cli._main import main

METHODS = ["rounds", "kelly", "hedged", "conbo", "kaplan"]
RULES = ["plurality", "irv", "supermajority", "dhondt", "runoff", "approval", "sainte-lague"]
SAMPLERS = {
    "polling": ["sha256", "consistent"],
    "comparison": ["sha256", "weighted", "consistent", "focused"],
    "batch": ["sha256"],
}
EXTRA_BATCHES = ["1 more per jurisdiction", "2 per container; 55.5% per tabulator", "3 in A + B"]
FLAWS = ["", "gaps", "summed", "nameless", "numbers", "no records", "", "gaps", "no records"]
RANKS = 3


def run(*args):
    """The command's JSON, or None if it refuses."""
    result = CliRunner().invoke(main, [*map(str, args), "--json"], catch_exceptions=False)
    assert result.exit_code in (0, 1, 2), result.output
    return None if result.exit_code == 2 else json.loads(result.stdout)


def write(name, rows):
    """A CSV file of lists, or of dictionaries under a header."""
    if isinstance(rows[0], dict):
        header = list({key: None for row in rows for key in row})
        rows = [header, *([row.get(key, "") for key in header] for row in rows)]
    with open(name, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return name


def as_choice(marks):
    return " > ".join("; ".join(rank) or "No vote" for rank in marks)


@dataclass
class Race:
    name: str
    rule: str
    places: list
    popularity: dict
    listed: list
    share_of_cards: float
    allowed: int = 1
    columns: dict = field(default_factory=dict)

    def marks(self, rng):
        def rank(usual):
            count = rng.choices([usual, 0, usual + 1], [20, 1, 1])[0]
            return sorted(set(rng.choices([*self.popularity], self.popularity.values(), k=count)))

        if self.rule == "irv":
            return [rank(1) for _ in range(rng.randint(1, RANKS))]
        return [rank(min(self.allowed, 2))]

    def totals(self, cards):
        totals = Counter(dict.fromkeys(self.listed, 0))
        for card in cards:
            marked = [n for n in card.get(self.name, [[]])[0] if n != self.columns.get("Withdrawn")]
            totals.update(n for n in marked if len(marked) <= self.allowed and n in self.listed)
        return totals


@dataclass
class Box:
    place: str
    tabulator: int
    name: int
    cards: list

    @property
    def key(self):
        return {"Jurisdiction": self.place, "Tabulator": self.tabulator, "Batch Name": self.name}


class RandomAudit:
    """The number sets the method, the sampler, the edition and the first contest's rule."""

    def __init__(self, kind, number):
        self.kind, self.number, self.rng = kind, number, random.Random(f"{kind} {number}")
        rng = self.rng
        self.old = number % 6 == 4
        self.double = number % 11 in (2, 7)
        self.slips = rng.choice([0, 0.02, 0.02, 0.1, 0.1, 0.3])
        # Tiny elections have ties. Large ones have long samples, and are left to the longer run.
        self.size = rng.choice([2, 24, 24, 24, 24 if number < 14 else 400])
        self.places = ["Alder", "Doña Ana", "St. Mary's"][: rng.randint(1, 3)]
        rules = [RULES[number % 7], *rng.sample(RULES, rng.randint(0, 2))]
        rules = ["plurality" if (rule, kind) == ("irv", "batch") else rule for rule in rules]
        names = ["Mayor", "Levy", "Council"]
        self.races = [self.race(name, rule) for name, rule in zip(names, rules, strict=False)]
        self.boxes = [
            Box(place, 1 + name % 2, name, self.stack(place))
            for place in self.places
            for name in range(1, rng.randint(5, 12 if kind == "batch" else 7))
        ]
        self.groups = {}

    def chance(self, p):
        return self.rng.random() < p

    def race(self, name, rule):
        rng, columns = self.rng, {"Rule": rule}
        listed = ["Ana", "Bo", "Cy", "Di"][: rng.choice([1, 2, 2, 3, 3, 3, 4, 4])]
        if rule == "supermajority" and self.chance(0.6):
            listed = ["Yes", "No"]
        fall = rng.choice([0.25, 0.4, 0.6, 0.85])
        popularity = {n: fall**i for i, n in enumerate(rng.sample(listed, len(listed)))}
        if self.chance(0.4):
            popularity["Write-in"] = rng.choice([0.02, 0.02, 0.1, 0.8])
            listed += ["Write-in"] * self.chance(0.6)
        if not self.old and self.chance(0.2):
            popularity["Ed"], columns["Withdrawn"] = 0.05, "Ed"
        if not self.old and self.chance(0.3):
            columns["Write-ins"] = "barred"
        allowed = len(listed) if rule == "approval" else 1
        if rule == "approval" and self.kind == "comparison":
            columns["Votes Allowed"] = allowed
        if rule in ("plurality", "approval") and len(listed) > 2 and self.chance(0.4):
            columns["Winners"] = allowed = columns["Votes Allowed"] = 2
        if rule in ("dhondt", "sainte-lague"):
            columns |= {"Winners": rng.randint(2, 4), "Threshold": rng.choice(["", "5%", "12.5%"])}
        if rule in ("supermajority", "runoff"):
            columns["Threshold"] = rng.choice(["1/2", "40%", "55%", "2/3"])
        if rule == "irv":
            columns["Skipped Rank"] = rng.choice(["ignore", "exhaust", "exhaust-after-two"])
            columns["Repeated Rank"] = rng.choice(["ignore", "exhaust"])
            columns["Overvoted Rank"] = rng.choice(["ignore", "exhaust", "exhaust-if-several"])
            if not self.old and len(listed) > 3 and self.chance(0.4):
                columns["Excluded"] = "Cy"
        if name != "Mayor" and self.chance(0.3):
            columns["Targeted"] = "no"
        if self.chance(0.2):
            columns["Late Cards"] = rng.randint(1, 3)
        places = self.places if name == "Mayor" else self.places[: rng.randint(1, 3)]
        return Race(name, rule, places, popularity, listed, rng.choice([1, 0.7]), allowed, columns)

    def card(self, place):
        races = [r for r in self.races if place in r.places and self.chance(r.share_of_cards)]
        return {race.name: race.marks(self.rng) for race in races}

    def stack(self, place):
        return [self.card(place) for _ in range(self.rng.randint(1 + self.size // 6, self.size))]

    def cards(self, places):
        return [card for box in self.boxes if box.place in places for card in box.cards]

    def load_manifest(self):
        rows, styled = [], self.kind == "batch" and not self.old and self.chance(0.3)
        for box in self.boxes:
            row = box.key | {"Number of Ballots": len(box.cards), "Container": "ABC"[box.name % 3]}
            if self.kind == "comparison" and not self.old:
                row["CVR"] = "N" if self.chance(0.1) else "Y"
            for race in self.races if styled else []:
                row[f"{race.name} - Number of Ballots"] = sum(race.name in c for c in box.cards)
            rows.append(row)
        return run("load", "manifest", write("manifest.csv", rows))

    def load_contests(self):
        rows, local = [], not self.old and self.chance(0.3)
        for race in self.races:
            cards = self.cards(race.places)
            if self.chance(0.5):
                carriers = sum(race.name in card for card in cards)
                race.columns["Card Bound"] = carriers + self.rng.choice([0, 0, 1, 4])
            common = {"Contest": race.name, "Jurisdictions": "; ".join(race.places)} | race.columns
            for places in [[place] for place in race.places] if local else [race.places]:
                votes = race.totals(self.cards(places))
                if race.rule == "irv" and self.kind == "polling" and not local:
                    votes = Counter(dict.fromkeys(race.listed, 0)) | self.rankings(race)
                where = {"County": places[0]} if local else {}
                rows += [common | where | {"Candidate": k, "Votes": n} for k, n in votes.items()]
        return run("load", "contests", write("contests.csv", rows)), local

    def rankings(self, race):
        cards = [card[race.name] for card in self.cards(race.places) if race.name in card]
        names = [[r[0] for r in marks if len(r) == 1 and r[0] in race.listed] for marks in cards]
        return Counter(" > ".join(dict.fromkeys(ranking)) for ranking in names if ranking)

    def load_records(self, place, flaw):
        """A Dominion export, whole or with one kind of flaw."""
        columns = [
            (race, name, rank)
            for race in self.races
            for rank in range(RANKS if race.rule == "irv" else 1)
            for name in race.popularity
            if place in race.places
        ]
        ranked = f"Number of positions=1, Number of ranks={RANKS}"
        titles = [
            f"{r.name} ({ranked if r.rule == 'irv' else f'Vote For={r.allowed}'})"
            for r, _, _ in columns
        ]
        choices = [f"{n}({rank + 1})" if r.rule == "irv" else n for r, n, rank in columns]
        keys = ["CvrNumber", "TabulatorNum", "BatchId", "RecordId", "ImprintedId", "BallotType"]
        rows = [["Made-up election", "5.2"], [""] * 6 + titles, [""] * 6 + choices]
        rows.append(keys + [""] * len(columns))
        withheld = [0] * len(columns)
        for box in (box for box in self.boxes if box.place == place):
            for n, card in enumerate(box.cards, 1):
                cells = [
                    int(name in [*card[race.name], [], []][rank]) if race.name in card else ""
                    for race, name, rank in columns
                ]
                n *= 3 if flaw == "numbers" else 1
                ids = [box.tabulator, box.name, n, f"{box.tabulator}-{box.name}-{n}"]
                if flaw in ("gaps", "summed") and self.chance(0.3 if box.name < 3 else 0):
                    withheld = [a + (b or 0) for a, b in zip(withheld, cells, strict=True)]
                else:
                    rows.append([len(rows), *ids, "A", *cells])
        if flaw == "summed":
            rows.append(["Redacted and Aggregated", "", "", "", "", "", *withheld])
        return run("load", "cvrs", write("cvrs.csv", rows), "--jurisdiction", place)

    def load_nameless_records(self, place):
        """An ES&S export with no batches."""
        rows = []
        for number, card in enumerate(self.cards([place]), 1):
            cells = [("Cast Vote Record", number), ("Precinct", "1"), ("Ballot Style", "A")]
            for race in (race for race in self.races if place in race.places):
                ranks = [*card.get(race.name, []), [], [], []]
                titles = [race.name] * race.allowed
                marked = ranks[0] + ["undervote"] * race.allowed
                if race.rule == "irv":
                    titles = [f"{race.name} {nth} Choice" for nth in ("1st", "2nd", "3rd")]
                    marked = [["undervote", *rank[:1], "overvote"][len(rank)] for rank in ranks]
                elif len(ranks[0]) > race.allowed:
                    marked = ["overvote"] * race.allowed
                cells += zip(titles, marked if race.name in card else [""] * 9, strict=False)
            rows.append([cell for _, cell in cells])
        export = write("cvrs.csv", [[title for title, _ in cells], *rows])
        return run("load", "cvrs", export, "--jurisdiction", place)

    def load_totals(self, boxes):
        rows = [
            box.key | {"Contest": race.name, "Candidate": name, "Votes": votes}
            for box in boxes
            for race in self.races
            for name, votes in race.totals(box.cards).items()
            if box.place in race.places and race.rule != "irv"
        ]
        return not rows or run("load", "batch-totals", write("totals.csv", rows))

    def freeze(self):
        rng, samplers = self.rng, SAMPLERS[self.kind]
        options = ["--kind", self.kind, "--method", METHODS[self.number % 5]]
        options += ["--sampler", "sha256" if self.old else samplers[self.number % len(samplers)]]
        options += ["--double-entry"] * self.double
        if self.kind == "batch" and not self.old and self.chance(0.6):
            options += ["--extra-batches", rng.choice(EXTRA_BATCHES)]
        limit = rng.choice(["5%", "10%", "2.5%"])
        assert run("init", "--name", "Made up", "--risk-limit", limit, *options)
        if self.old:  # As if the first release had started it.
            with closing(sqlite3.connect("audit.db")) as database, database:
                database.execute("UPDATE settings SET edition = 1")
        if not self.load_manifest():
            return False
        loaded, local = self.load_contests()
        if not loaded:
            return False
        ranked, summed = any(race.rule == "irv" for race in self.races), []
        for n, place in enumerate(self.places):
            flaw = FLAWS[(self.number + 4 * n) % len(FLAWS)]
            if self.kind == "comparison" and flaw == "nameless":
                self.load_nameless_records(place)
            elif self.kind == "comparison" and (flaw != "no records" or place == "Alder"):
                self.load_records(place, flaw)
            if self.kind == "polling" and ranked and local:
                self.load_records(place, "")
            if self.kind == "batch" or (self.kind == "comparison" and self.chance(0.35)):
                summed += [b for b in self.boxes if b.place == place and self.chance(0.97)]
        return self.load_totals(summed) and run("freeze", "--yes")

    def seen(self, race, card):
        if not self.chance(self.slips):
            return as_choice(card.get(race.name, [["Not on card"]]))
        markers = ["Not on card", "Overvote", "Write-in", "No consensus", "Invalid write-in"]
        return self.rng.choice([as_choice(race.marks(self.rng)), *markers[: 3 if self.old else 5]])

    def read_card(self, box, position, races):
        key = box.key | {"Position": position}
        if self.chance(self.slips / 5):
            return [key | {"Contest": "", "Choice": "Not found"}]
        card = box.cards[position - 1]
        return [key | {"Contest": race.name, "Choice": self.seen(race, card)} for race in races]

    def count_batch(self, box, races):
        name, boxes = self.groups.get((box.place, box.name), (box.name, [box]))
        key = box.key | {"Batch Name": name} | ({"Tabulator": ""} if len(boxes) > 1 else {})
        cards = [card for box in boxes for card in box.cards]
        if self.chance(self.slips / 2):
            return [
                key | {"Contest": races[0].name, "Candidate": "Not found", "Votes": "Not found"}
            ]
        cards = [self.card(box.place) if self.chance(self.slips) else card for card in cards]
        if self.chance(3 * self.slips):
            cards = self.rng.choice([cards[1:], cards + cards[:2]])
            key["Cards Counted"] = len(cards) if self.chance(0.7) else ""
        rows = []
        for race in races:
            totals = race.totals(cards)
            if not self.old and self.chance(2 * self.slips):
                totals[self.rng.choice(["No consensus", "Write-in"])] += 1
            rows += [
                key | {"Contest": race.name, "Candidate": k, "Votes": n} for k, n in totals.items()
            ]
        return rows

    def sheet(self, items):
        rows = {}
        for box, position in items:
            races = [race for race in self.races if box.place in race.places]
            races = races[: 1 if self.chance(self.slips / 4) else None]
            if position:
                rows[id(box), position] = self.read_card(box, position, races)
            else:
                key = self.groups.get((box.place, box.name), [id(box)])[0]
                rows[key] = self.count_batch(box, races)
        return [row for item in rows.values() for row in item]

    def read(self, items, *options):
        sheet = self.sheet(items)
        boards = ["1", "2"][: 1 + self.chance(0.9)] if self.double and not options else [""]
        for board in boards if items else []:
            by = ["--board", board, "--member", "=Ann"] if board else []
            run("load", "readings", write("readings.csv", sheet), *by, *options)
            sheet = self.sheet(items) if self.chance(0.5) else sheet  # Boards may then disagree.

    def draw(self, size):
        drawn = run("draw", "--yes", *(["--size", size] if size else [])) or {"cards": []}
        boxes = {(box.place, str(box.name)): box for box in self.boxes}
        cards = [card for card in drawn["cards"] if (card["jurisdiction"], card["batch"]) in boxes]
        return [(boxes[card["jurisdiction"], card["batch"]], card["position"]) for card in cards]

    def hand_count(self):
        race = self.rng.choice(self.races)
        cards = self.cards(race.places)[self.rng.choice([0, 0, 3, 40]) :]
        votes = self.rankings(race) if race.rule == "irv" else race.totals(cards)
        if self.chance(0.3):
            votes[self.rng.choice(["Zed", *race.listed])] += self.rng.choice([1, 30])
        rows = [{"Contest": race.name, "Candidate": k, "Votes": n} for k, n in votes.items()]
        run("load", "hand-count", write("count.csv", rows), "--reason", "Ordered by the board")

    def carry_on(self):
        # The steps have dice of their own, so that a change in a round's size leaves them alone.
        rng = random.Random(f"steps {self.kind} {self.number}")
        batches, read = self.kind == "batch", []
        assert run("seed", rng.randrange(10**19, 10**20))
        named = rng.choices(self.boxes) if batches and rng.random() < 0.4 else []
        for box in named:
            run("batches", "extra", box.name, "--jurisdiction", box.place)
        mixed = ("batches", "combine", 1, 3, "--name", "Mixed", "--jurisdiction", "Alder")
        if batches and rng.random() < 0.4 and run(*mixed):
            self.groups = dict.fromkeys([("Alder", 1), ("Alder", 3)], ("Mixed", self.boxes[:3:2]))
        for _ in range(rng.randint(1, 3)):
            size = rng.choice([None, 2, 4, 7, 100] if batches else [None, 10, 25, 40, 400])
            items = self.draw(size)
            if rng.random() < 0.2 and len(items) > 2:
                keep = self.rng.randrange(len(items))
                if run("withdraw", "--keep", keep, "--reason", "Too many", "--yes"):
                    items = items[:keep]
            items = [item for item in items if self.chance(1 - self.slips / 10)]
            self.read(items + [(box, None) for box in named])
            read, named = read + items, []
            if rng.random() < 0.3 and read:
                self.slips, usual = 0.3, self.slips
                self.read(self.rng.choices(read, k=2), "--reason", "Read again")
                self.slips = usual
            if rng.random() < 0.2:
                self.hand_count()
            if rng.random() < 0.15:
                whose = rng.choice([[], ["--jurisdiction", rng.choice(self.places)]])
                run("late-cards", rng.choice([1, 2, 30]), *whose, "--reason", "A box", "--yes")

    def record(self):
        """Run it in the current folder. None if its inputs cannot be frozen."""
        if not self.freeze():
            return None
        self.carry_on()
        assert run("export", "record.zip")
        return Path("record.zip").resolve()
