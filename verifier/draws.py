"""The seed's order (docs/sampling.md), the draws, and extra batches (docs/extra-batches.md)."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, count, islice

from journal import Journal
from populations import Population
from record import Batch, Inputs, require, sha256


def hashed(text: str) -> int:
    return int(sha256(text.encode()), 16)


def by_sha256(seed: str, cards: int) -> Iterator[int]:
    taken: set[int] = set()
    for i in count(1):
        if len(taken) == cards:
            return
        card = 1 + hashed(f"{seed},{i}") % cards
        if card not in taken:
            taken.add(card)
            yield card


def by_ticket(seed: str, inputs: Inputs) -> Iterator[int]:
    salt = sha256(seed.encode())

    def ticket(card: int) -> str:
        batch, position = inputs.place(card)
        name = ((batch.jurisdiction, batch.tabulator or None, batch.name), position)
        return f"{hashed(salt + repr(name)):064d}"[::-1]

    return iter(sorted(range(1, len(inputs.cards) + 1), key=ticket))


def by_weight(seed: str, weights: list[int]) -> Iterator[int]:
    taken: set[int] = set()
    counter = count(1)
    while line := [item for item, weight in enumerate(weights, 1) if weight and item not in taken]:
        ends, gone = list(accumulate(weights[item - 1] for item in line)), 0
        while 2 * gone <= ends[-1]:
            item = line[bisect_right(ends, hashed(f"{seed},{next(counter)}") % ends[-1])]
            if item not in taken:
                taken.add(item)
                gone += weights[item - 1]
                yield item


def order(inputs: Inputs, seed: str, weights: list[int]) -> Iterator[int]:
    if inputs.kind == "batch" or len(set(weights)) > 1:
        return by_weight(seed, weights)
    if inputs.settings["sampler"] == "consistent":
        return by_ticket(seed, inputs)
    return by_sha256(seed, len(inputs.cards))


def check_ranks(inputs: Inputs, journal: Journal, weights: list[int]) -> None:
    draws = journal.facts["draws"]
    deepest = max((rank for _, _, _, rank in draws), default=0)
    ranks = dict(zip(islice(order(inputs, journal.seed or "", weights), deepest), count(1)))
    for place, (number, _, item, rank) in enumerate(draws, 1):
        require(
            number == place and ranks.pop(item, 0) == rank > 0, f"Draw {place} is not the seed's"
        )


def samples(
    inputs: Inputs, journal: Journal, weights: list[int], contests: Sequence[Population]
) -> dict[str, list[int]]:
    """Each contest's sample, once every round is seen to be the start of its order."""
    found: dict[str, list[int]] = {contest.name: [] for contest in contests}
    round_of = {item: number for _, number, item, _ in journal.facts["draws"]}
    growing = list(contests) if round_of else []
    for item in order(inputs, journal.seed or "", weights):
        for contest in [contest for contest in growing if item in contest.items]:
            if item in round_of:
                found[contest.name].append(item)
            else:
                growing.remove(contest)
        if not growing:
            break
    rounds = journal.facts["rounds"]
    for place, (number, _, sizes, *_) in enumerate(rounds, 1):
        ours = {
            name: next((n for n, item in enumerate(sample) if round_of[item] > number), len(sample))
            for name, sample in found.items()
        }
        require((number, sizes) == (place, ours), f"Round {place} does not have the sizes {ours}")
    require(all(1 <= n <= len(rounds) for n in round_of.values()), "A draw is in no round")
    require(set(round_of) == set().union(*found.values()), "A draw is in no contest's sample")
    return found


def check_extra_batches(inputs: Inputs, journal: Journal) -> None:
    rule = inputs.settings.get("extra_batches", "")
    batches = [batch for batch in inputs.batches if batch.cards]
    batches.sort(key=lambda batch: hashed(f"{journal.seed},extra,{batch.row}"))
    extra: set[int] = set()
    for drawn, journaled in journal.moments:
        before = set(extra)
        for clause in rule.split(";") if rule else []:
            amount, _, scope = clause.strip().partition(" ")
            more, scope = scope.startswith("more "), scope.removeprefix("more ")
            parts: dict[tuple[str, str], list[Batch]] = defaultdict(list)
            for b in batches:
                if scope.startswith("per "):
                    within = {
                        "jurisdiction": "",
                        "container": b.container,
                        "tabulator": b.tabulator,
                    }
                    parts[b.jurisdiction, within[scope[4:]]].append(b)
                elif b.container in scope.removeprefix("in ").split(" + "):
                    parts[b.jurisdiction, ""].append(b)
            for part in parts.values():
                for batch in part:
                    held = [
                        b.cards for b in part if b.row in extra or (b.row in drawn and not more)
                    ]
                    percent = Fraction(100 * sum(held), sum(b.cards for b in part))
                    if (percent if "%" in amount else len(held)) >= Fraction(amount.rstrip("%")):
                        break
                    extra |= {batch.row} - drawn
        added = [["extra", rule, sorted(extra - before)]] if extra != before else []
        require(journaled == added, f"The rule's extra batches should be {sorted(extra - before)}")
