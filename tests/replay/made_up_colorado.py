"""A made-up audit in the files of Colorado's Audit Center, worked out card by card."""

import hashlib
from collections import Counter
from dataclasses import dataclass, field

import openpyxl

from tests.replay.checks import write_csv

SEED = "00417960661093690826"
GAMMA = 1.03905
# In the state's order, which is not that of the alphabet.
COUNTIES = {
    "Elbert": [("2", "10", 90), ("2", "9", 110), ("1", "9", 0), ("1", "GEN-01", 100)],
    "El Paso": [("1", "1", 150), ("1", "2", 100), ("1", "2", 100), ("3", "17", 150)],
    "Broomfield": [("1", "1", 120), ("1", "2", 80)],
}
STATEWIDE, LOCAL = "Proposition DD: Water/Roads (Statutory)", "Elbert County Commissioner - REP"
CONTESTS = {
    STATEWIDE: (list(COUNTIES), {"Yes/For": 560, "No/Against": 380}, (40, 25)),
    LOCAL: (["Elbert"], {"Ana, Jr.": 170, "Bo": 70, "Cy": 20}, (25, 0)),
}
CARDS = [
    (county, tabulator, batch, position)
    for county, batches in COUNTIES.items()
    for tabulator, batch, count in batches
    for position in range(1, count + 1)
]
SUMMARY = (
    "Contest|targeted|Winner|Risk Limit met?|Risk measurement %|Audit Risk Limit %|disc +2|disc +1"
    "|disc -1|disc -2|gamma|audited sample count|ballot count|min margin|votes for winner"
    "|votes for runner up|total votes"
)
SHEET = (
    "county|imprinted id|scanner id|batch id|record id|db id|round|discrepancy|consensus"
    "|random number"
)
CONTEST_FILE = (
    "contest_name,audit_reason,random_audit_status,winners_allowed,ballot_card_count,winners,"
    "min_margin,risk_limit,audited_sample_count,two_vote_over_count,one_vote_over_count,"
    "one_vote_under_count,two_vote_under_count,other_count,gamma"
)
COMPARISON = (
    "county_name,contest_name,imprinted_id,choice_per_voting_computer,audit_board_selection,"
    "consensus,record_type,cvr_id"
)


@dataclass
class Sample:
    """One contest up to the end of a round. Its third draw is a two-vote overstatement."""

    name: str
    last: int
    draws: list = field(default_factory=list)

    def __post_init__(self):
        counties, self.votes, sizes = CONTESTS[self.name]
        ids = [i for i, card in enumerate(CARDS) if card[0] in counties]
        self.cards, first = len(ids), {}
        for i in range(1, sum(sizes[: self.last]) + 1):
            digest = hashlib.sha256(f"{SEED},{i}".encode()).hexdigest()
            number = 1 + int(digest, 16) % self.cards
            card = ids[number - 1]
            self.draws.append((number, card, first.setdefault(card, 1 + (i > sizes[0]))))
        self.wrong = self.draws[2][1] if self.name == STATEWIDE else None
        self.errors = sum(card == self.wrong for _, card, _ in self.draws)
        self.winner, self.loser = list(self.votes)[:2]
        self.margin = self.votes[self.winner] - self.votes[self.loser]
        step = 1 - self.margin / self.cards / (2 * GAMMA)
        self.risk = min(1, step ** len(self.draws) / (1 - 1 / GAMMA) ** self.errors)
        self.met = self.risk <= 0.1


def imprint(card):
    return "-".join(map(str, CARDS[card][1:]))


def workbook_sheets(last):
    sheets = {"Summary": [SUMMARY.split("|")]}
    for sample in (Sample(name, last) for name in CONTESTS):
        votes = list(sample.votes.values())
        sheets["Summary"].append(
            [sample.name, "Yes", sample.winner.title(), "Yes" if sample.met else "No"]
            + [f"{100 * sample.risk:.1f}", "10.0", sample.errors, 0, 0, 0, GAMMA]
            + [len(sample.draws), sample.cards, sample.margin, *votes[:2], sum(votes)]
        )
        rows = [
            [CARDS[card][0], imprint(card), *CARDS[card][1:], 5000 + card, round]
            + ["+2" if card == sample.wrong else "", "Yes", number]
            for number, card, round in sorted(sample.draws)
        ]
        title = sample.name.replace("/", " ").replace(":", " ")[:31]
        sheets[title] = [SHEET.split("|"), *rows]
    return sheets


def save_workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(list(map(str, row)))
    path.parent.mkdir(parents=True, exist_ok=True)
    book.save(path)


def write_round(folder, last):
    samples = [Sample(name, last) for name in CONTESTS]
    save_workbook(folder / "resultsReport.xlsx", workbook_sheets(last))
    contests = [
        [s.name, "county_wide_contest", "risk_limit_achieved" if s.met else "in_progress", 1]
        + [s.cards, f'"{s.winner}"', s.margin, "0.10000000", len(s.draws), s.errors, 0, 0, 0, 0]
        + [GAMMA]
        for s in samples
    ]
    write_csv(folder / "contest.csv", [CONTEST_FILE.split(","), *contests])
    selected = [[s.margin, s.name, str([5000 + card for _, card, _ in s.draws])] for s in samples]
    header = ["min_margin", "contest_name", "contest_cvr_ids"]
    write_csv(folder / "selection.csv", [header, *selected])
    readings = [
        [CARDS[card][0], s.name, imprint(card), f'"{s.winner}"']
        + [f'"{s.loser if card == s.wrong else s.winner}"', "YES", "uploaded", 5000 + card]
        for s in samples
        for card in Counter(card for _, card, _ in s.draws)
    ]
    write_csv(folder / "comparison.csv", [COMPARISON.split(","), *readings])


def write_audit(folder):
    write_round(folder / "round_1", 1)
    write_round(folder / "round_2", 2)
    write_csv(folder / "seed.csv", [["seed"], [SEED]])
    for county, batches in COUNTIES.items():
        rows = [[county.upper(), *batch, "Box 1"] for batch in batches]
        header = ["County", "Scanner ID", "Batch", "# of Ballots", "Location"]
        write_csv(folder / f"{county.replace(' ', '')}Manifest.csv", [header, *rows])
    ids = {"Elbert": 20, "El Paso": 21, "Broomfield": 64}
    held = [[ids[c], c, name] for name, (counties, *_) in CONTESTS.items() for c in counties]
    write_csv(folder / "by_county.csv", [["county_id", "county_name", "contest_name"], *held])
    votes = [[name, *pair] for name, (_, totals, _) in CONTESTS.items() for pair in totals.items()]
    write_csv(folder / "tabulate.csv", [["contest_name", "choice", "votes"], *votes])
    counts = sorted({(county, *batch) for county in COUNTIES for batch in COUNTIES[county]})
    header = ["county_name", "scanner_id", "batch_id", "count_per_manifest"]
    write_csv(folder / "batch_counts.csv", [header, *counts])
