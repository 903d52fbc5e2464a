"""docs/ranked.md, followed to the letter, gives the program's points for any marks."""

import random
from itertools import product

import pytest

from audit.election._contest import Contest, RankedAssertion, RankingRules
from audit.election._marks import as_marks
from audit.election._rules import RULES
from audit.election._rules._irv import as_assertion

W, UNKNOWN = "Write-in", None
MARKED = [*"AABBCDEZ", W, W, "Overvote", "No vote", "Invalid write-in", "Gone", "Not on card"]


def ranking(contest, marks):
    law, listed, steps, seen, skips = contest.ranking_rules, contest.votes, [], set(), 0

    def is_open(name):
        unlisted = name not in listed and name not in ("No vote", "Not on card")
        return contest.write_ins == "rival" and (name == W or unlisted)

    for rank in marks:
        rank = [name for name in rank if name not in (*contest.withdrawn, "Invalid write-in")]
        if rank in ([], ["No vote"]):
            skips += 1
            if law.skipped == "exhaust" or law.skipped == "exhaust-after-two" and skips == 2:
                break
            continue
        skips = 0
        if len(rank) > 1 or "Overvote" in rank:
            if law.overvoted == "ignore":
                continue
            if law.overvoted == "exhaust":
                break
            if "Overvote" in rank:
                return steps and [*steps, UNKNOWN]
        if law.repeated == "exhaust" and seen & set(rank):
            break
        kept = [name for name in rank if name not in law.excluded]
        step = [W if is_open(n) else n for n in kept if is_open(n) or n in listed and n not in seen]
        if contest.write_ins == "barred" and steps:
            step = [name for name in step if name != W]
        elif step == [W] and any(W in earlier for earlier in steps):
            step = [W, W] if law.repeated == "exhaust" else []
        if len(step) > 1 and not steps:
            break
        steps += [step] if step else []
        seen |= {name for name in rank if name in listed and not is_open(name)}
    return steps


def reach(steps, names):
    """The earlier steps, the step that is reached, and those whom the card may count for."""
    for i, step in enumerate(steps):
        if step is UNKNOWN:
            return steps[:i], step, names
        if held := names & set(step):
            return steps[:i], step, held if len(held) == 1 else set()
    return steps, [], set()


def points(contest, steps, winner, loser, eliminated):
    if eliminated is None:
        first = steps[1:] if contest.write_ins == "barred" and steps[:1] == [[W]] else steps
        return (first[:1] == [[winner]]) - (loser in reach(steps, {winner, loser})[2])
    out = {*eliminated, *contest.ranking_rules.excluded, *[W] * bool(contest.write_ins)}
    earlier, step, possible = reach(steps, set(contest.votes) - out)
    held_up = any(len(s) > 1 or contest.write_ins == "rival" and s == [W] for s in earlier)
    return (step == [winner] and not held_up) - (loser in possible)


@pytest.mark.parametrize("write_ins", ["", "rival", "barred"])
@pytest.mark.parametrize("names", ["ABCDE", [*"ABCDE", W]], ids=["unlisted", "listed"])
def test_the_page_gives_the_programs_points(write_ins, names):
    rng, found = random.Random(1), set()
    claims = [("A", "B", None), ("A", "B", ()), ("B", "A", ("C", "D"))]
    claims += [("A", W, None)] * (write_ins == "rival")
    for law in product(
        ("ignore", "exhaust", "exhaust-after-two"),
        ("ignore", "exhaust"),
        ("exhaust", "ignore", "exhaust-if-several"),
    ):
        settings = {"ranking_rules": RankingRules(*law, ("E",)), "write_ins": write_ins}
        contest = Contest("M", dict.fromkeys(names, 0), rule="irv", withdrawn=("Gone",), **settings)
        made = {claim: as_assertion(contest, RankedAssertion(*claim)) for claim in claims}
        for _ in range(150):
            marks = as_marks([rng.choices(MARKED, k=rng.choice([0, 1, 1, 1, 2])) for _ in range(5)])
            vote, steps = RULES["irv"].interpret(contest, marks), ranking(contest, marks)
            for claim, assertion in made.items():
                assert assertion.points(vote) == points(contest, steps, *claim), (law, marks, claim)
                found.add(assertion.points(vote))
    assert found == {-1, 0, 1}
