"""Made-up audits in Arlo's files. Draws come from Rivest's package and NumPy's own `choice`."""

import hashlib
from collections import Counter, defaultdict
from fractions import Fraction
from math import prod

import consistent_sampler
import numpy as np

from tests.replay.checks import write_csv

SEED = "00731"
MANIFESTS = {
    "BEN HILL": {"St. Mary's": 200, "B  2, late": 150, "10": 50, "9": 120, "8": 60, "7": 90},
    "EARLY": {"1": 300, "2": 130, "3": 70, "4": 110, "5": 80, "6": 40},
}
CARDS = 1400
ROUNDS = "Round Number,Contest Name,Targeted?,Sample Size,Risk Limit Met?,P-Value,Audited Votes"


def cell(votes):
    return "; ".join(f"{name}: {count}" for name, count in votes.items())


def ticket_cell(tickets):
    by_round = defaultdict(list)
    for round, ticket in tickets:
        by_round[round].append(ticket)
    return ", ".join(f"Round {round}: {', '.join(found)}" for round, found in by_round.items())


def write_report(folder, type, math, votes, rounds, title, rows, more=None, cards=CARDS):
    header = "Contest Name,Targeted?,Number of Winners,Votes Allowed,Total Ballots Cast,Vote Totals"
    more = more or {}
    sections = {
        "ELECTION INFO": [["Organization", "Election Name"], ["Made up", "<b>General</b>"]],
        "CONTESTS": [
            [*header.split(","), *more],
            ["Mayor - Dem", "Targeted", 1, 1, cards, cell(votes), *more.values()],
        ],
        "AUDIT SETTINGS": [
            ["Audit Name", "Audit Type", "Audit Math Type", "Risk Limit", "Random Seed"],
            ["A", type, math, "10%", SEED],
        ],
        "ROUNDS": [ROUNDS.split(",")]
        + [
            [number, "Mayor - Dem", "Targeted", size, "Yes" if risk <= 0.1 else "No"]
            + [f"{float(risk):.10f}".rstrip("0").rstrip("."), cell(audited)]
            for number, (size, risk, audited) in enumerate(rounds, 1)
        ],
        title: rows,
    }
    lines = [
        row for name, body in sections.items() for row in [[f"######## {name} ########"], *body, []]
    ]
    write_csv(folder / "report.csv", lines)
    for name, batches in MANIFESTS.items():
        path = folder / "manifests" / name.replace(" ", "-") / "early voting.csv"
        write_csv(
            path, [["Number of Ballots", "Batch Name"], *((n, b) for b, n in batches.items())]
        )


def card_draws(sizes, keep=lambda card: True):
    ids = [
        ((name, None, batch), position)
        for name, batches in MANIFESTS.items()
        for batch, cards in batches.items()
        for position in range(1, cards + 1)
    ]
    drawn = consistent_sampler.sampler(
        list(filter(keep, ids)), SEED, with_replacement=True, take=sum(sizes), digits=18
    )
    rounds = [number for number, size in enumerate(sizes, 1) for _ in range(size)]
    tickets = defaultdict(list)
    for round, (ticket, card, _) in zip(rounds, drawn, strict=True):
        tickets[card].append((round, ticket))
    return tickets


def card_rows(tickets, columns=(), cells=lambda card: []):
    header = ["Jurisdiction Name", "Batch Name", "Ballot Position", "Ticket Numbers: Mayor - Dem"]
    rows = [[c[0][0], c[0][2], c[1], ticket_cell(tickets[c]), *cells(c)] for c in sorted(tickets)]
    return [header + list(columns), *rows]


def write_minerva(folder):
    """The risks are reference values for 600 v 400 votes at a limit of 10%."""
    rounds = [(80, 0.5596434615, {"A": 40, "B": 40}), (100, 0.0063820315, {"A": 70, "B": 30})]
    rows = card_rows(card_draws([80, 100]))
    votes = {"A": 600, "B": 400}
    write_report(folder, "BALLOT_POLLING", "MINERVA", votes, rounds, "SAMPLED BALLOTS", rows)


def write_bravo(folder):
    tickets = card_draws([60])
    first, second, *_ = tickets

    def cells(card):
        odd = {first: ["NOT_FOUND", ""], second: ["AUDITED", "OVERVOTE; Lee, Ana, Lee"]}
        return odd.get(card, ["AUDITED", "Lee, Ana; COMMENT: Lee" if card[1] % 3 else "Lee"])

    counted = Counter(card[1] % 3 > 0 for card in list(tickets)[2:] for _ in tickets[card])
    lost = len(tickets[first])
    risk = 1 / (Fraction(7, 5) ** counted[True] * Fraction(3, 5) ** (counted[False] + lost))
    audited = {"Lee, Ana": counted[True], "Lee": counted[False]}
    audited["Ballots not found (counted for loser)"] = lost
    rows = card_rows(tickets, ["Audited?", "Audit Result: Mayor - Dem"], cells)
    votes, rounds = {"Lee, Ana": 700, "Lee": 300}, [(60, min(risk, 1), audited)]
    write_report(folder, "BALLOT_POLLING", "BRAVO", votes, rounds, "SAMPLED BALLOTS", rows)
    return float(risk)


def write_comparison(folder, math="SUPERSIMPLE", keep=lambda card: True, cards=CARDS):
    """The first card drawn has a vote for A on its CVR, and none on paper."""
    tickets = card_draws([50], keep)
    wrong = next(iter(tickets))
    times = len(tickets[wrong])
    risk = (1 - 200 / (2 * 1.03905 * cards)) ** 50 / (1 - 1 / (2 * 1.03905)) ** times
    names = ("CVR Result", "Audit Result", "Change in Results", "Change in Margin")
    rows = card_rows(
        tickets,
        ["Audited?", *(f"{name}: Mayor - Dem" for name in names)],
        lambda card: ["AUDITED", "A", *(["BLANK", "A: +1", 1] if card == wrong else ["A", "", ""])],
    )
    votes, rounds = {"A": 400, "B": 200}, [(50, risk, {"A": 50 - times, "B": 0})]
    write_report(
        folder, "BALLOT_COMPARISON", math, votes, rounds, "SAMPLED BALLOTS", rows, cards=cards
    )
    return risk


def write_batches(
    folder, shares, runoff=False, sizes=(5, 4), pending=10, unlisted=0, trusted=False
):
    """Two of the batches were counted together, and one batch overstates A by 3 votes."""
    cards = {(name, b): n for name, batches in MANIFESTS.items() for b, n in batches.items()}
    tallies = {
        k: dict(zip("ABC", (n * s // 100 for s in shares), strict=True)) for k, n in cards.items()
    }
    votes = {name: sum(tally[name] for tally in tallies.values()) for name in "ABC"}
    listed, votes = votes, {**votes, "A": votes["A"] + unlisted}
    doubted = pending + (0 if trusted else unlisted)
    claims = [("A", "B"), ("A", "C")]
    if runoff:
        claims = (
            [*claims, ("A", "BC")]
            if shares[0] > 50
            else [("A", "C"), ("B", "C"), ("BC", "A"), ("AC", "B")]
        )

    def lead(tally, claim):
        return sum(tally[name] for name in claim[0]) - sum(tally[name] for name in claim[1])

    def worst(amount):
        return max(Fraction(amount(claim), lead(votes, claim) - doubted) for claim in claims)

    bounds = {k: worst(lambda claim, k=k: lead(tallies[k], claim) + cards[k]) for k in cards}
    total, keys = sum(bounds.values()), list(cards)
    dice = np.random.default_rng(int(hashlib.sha256(SEED.encode()).hexdigest(), 16))
    picks = dice.choice(len(keys), sum(sizes), p=[float(u / total) for u in bounds.values()])
    numbers = [number for number, size in enumerate(sizes, 1) for _ in range(size)]
    drawn = [(number, keys[pick]) for number, pick in zip(numbers, picks, strict=True)]
    combined = [("BEN HILL", "B  2, late"), ("BEN HILL", "St. Mary's")]
    wrong = drawn[0][1]
    error = worst(lambda claim: lead({"A": 3, "B": 0, "C": 0}, claim))
    latest, tickets = {}, defaultdict(list)
    for number, key in drawn:
        full = (
            consistent_sampler.next_fraction(latest[key])
            if key in latest
            else consistent_sampler.first_fraction(key, SEED)
        )
        latest[key] = consistent_sampler.trim(full, 18)
        tickets[tuple(combined) if key in combined else (key,)].append((number, latest[key]))
    names = ("Ticket Numbers", "Reported Results", "Audit Results", "Change in Results")
    header = ["Jurisdiction Name", "Batch Name", "Ballots in Batch", "Combined Batch"]
    rows, counts = [header + [f"{name}: Mayor - Dem" for name in names]], {}
    for group, found in tickets.items():
        said = {name: sum(tallies[key][name] for key in group) for name in "ABC"}
        counts[group] = {**said, "A": said["A"] - 3 * (wrong in group)}
        joined = "Combines " + ", ".join(key[1] for key in group) if len(group) > 1 else ""
        rows.append(
            [group[0][0], " Both" if joined else group[0][1], sum(map(cards.get, group)), joined]
            + [ticket_cell(found), cell(said), cell(counts[group]), "A: +3" * (wrong in group)]
        )
    spoiled = next(group for group in tickets if wrong in group)
    rounds = []
    for number, size in enumerate(sizes, 1):
        taints = [error / bounds[k] * (k in spoiled) for n, k in drawn if n <= number]
        groups = [group for group in tickets if number in dict(tickets[group])]
        audited = {name: sum(counts[group][name] for group in groups) for name in "ABC"}
        rounds.append((size, prod((1 - 1 / total) / (1 - t) for t in taints), audited))
    more = {"Vote Totals from Batches": cell(listed), "Pending Ballots": pending}
    more["Runoff Law"] = "Subject to runoff law" * runoff
    write_report(folder, "BATCH_COMPARISON", "MACRO", votes, rounds, "SAMPLED BATCHES", rows, more)
    for name in MANIFESTS:
        body = [[key[1], *tallies[key].values()] for key in cards if key[0] == name]
        write_csv(folder / f"{name.title()} totals.csv", [["Batch Name", *"ABC"], *body])
    return float(rounds[-1][1])
