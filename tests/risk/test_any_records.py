"""Whatever the files claim, paper with a wrong outcome satisfies the null of some assertion.

That needs no sampling. Each trial loads made-up records, totals and flags through a real reader.
Unless they are refused, it changes the paper card by card until the reported outcome is just
wrong, and adds up the whole population. AUDIT_TRIALS sets the trials for each source.
"""

import os
import random
from collections import Counter
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

from audit.cli._main import main
from audit.election._marks import ABSENT, MISSING, UNDECIDED
from audit.risk._frames import frames_of
from audit.risk._urns import CardUrn, Urn
from audit.store._store import load
from tests.risk.hostile_exports import ANY_RULE, RANKED_ONLY
from tests.workflow.elections import write

TRIALS, PAPERS = int(os.environ.get("AUDIT_TRIALS", 3)), 25
LISTED, WRITTEN_IN = ["Ana", "Bo", "Cy"], "Zed"
HOSTILE = ["Not found", "Not on card", "No consensus", "Extra cards", "Write-in", "Overvote"]
SAMPLERS = ["sha256", "weighted", "focused"]
RULES = [("plurality", 1), ("plurality", 2), ("supermajority", 1), ("irv", 1)]


def winners(votes, rule, seats):
    """A plain count, in which the write-in can win. None for a tie."""
    left = [*LISTED, WRITTEN_IN]
    if rule == "irv":
        found = set()
        for ties in permutations(left):
            standing = list(ties)
            while len(standing) > 1:
                tops = Counter(next((n for n in vote if n in standing), None) for vote in votes)
                standing.remove(min(standing, key=tops.__getitem__))
            found.add(standing[0])
        return found if len(found) == 1 else None
    totals = Counter(name for vote in votes if len(vote) <= seats for name in vote)
    if rule == "supermajority":
        return {name for name in left if 5 * totals[name] > 3 * totals.total()}
    left.sort(key=totals.__getitem__, reverse=True)
    return set(left[:seats]) if totals[left[seats - 1]] > totals[left[seats]] else None


class Trial:
    def __init__(self, rng, source):
        self.rng, self.source = rng, source
        self.kind = source if source in ("polling", "batch") else "comparison"
        rules = RULES[3:] if source in RANKED_ONLY else RULES if source in ANY_RULE else RULES[:3]
        self.rule, self.seats = rng.choice(rules)
        self.sizes = [rng.randint(6, 16) for _ in range(3)]
        self.places = [(b, n) for b, size in enumerate(self.sizes, 1) for n in range(1, size + 1)]
        self.true = [None if rng.random() < 0.1 else self.vote([12, 4, 1, 0]) for _ in self.places]
        self.late = rng.choice([0, 0, 1])
        carriers = len(self.true) - self.true.count(None)
        self.bound = rng.choice([None, None, carriers, carriers + 1, len(self.true) + 1])
        self.sampler = rng.choice(SAMPLERS if self.kind == "comparison" else SAMPLERS[:1])

    def vote(self, weights):
        most = 3 if self.rule == "irv" else self.seats + (self.rng.random() < 0.05)
        names = self.rng.choices([*LISTED, WRITTEN_IN], weights, k=most)
        return list(dict.fromkeys(names)) if self.rng.random() < 0.95 else []

    def totals(self, votes):
        valid = [v[:1] if self.rule == "irv" else v * (len(v) <= self.seats) for v in votes if v]
        return Counter(name for vote in valid for name in vote)

    def load(self):
        """Whether the files were frozen."""
        rng = self.rng
        rows = [[1, b, size, rng.choice("YYYYN")] for b, size in enumerate(self.sizes, 1)]
        write("manifest.csv", [["Tabulator", "Batch Name", "Number of Ballots", "CVR"], *rows])
        reported = self.totals(self.true)
        share = "3/5" if self.rule == "supermajority" else ""
        rest = [self.rule, self.seats, share, self.bound or "", self.late]
        header = ["Rule", "Winners", "Threshold", "Card Bound", "Late Cards"]
        rows = [["Mayor", n, max(0, reported[n] + rng.choice([0, 0, -1])), *rest] for n in LISTED]
        write("contests.csv", [["Contest", "Candidate", "Votes", *header], *rows])
        steps = [
            ("init", "--name", "Made up", "--risk-limit", "5%", "--kind", self.kind),
            ("set", "--sampler", self.sampler),
            ("load", "manifest", "manifest.csv"),
            ("load", "contests", "contests.csv"),
        ]
        if callable(self.source):
            ranked = self.rule == "irv"
            steps.append(("load", "cvrs", self.source(self.records(), self.seats, ranked, rng)))
            # The freeze refuses a board's marker in a record, unless it is mapped to a vote.
            names = [[f"{text} in the records", rng.choice(LISTED)] for text in HOSTILE[:4]]
            if rng.random() < 0.8:
                steps.append(("load", "names", write("names.csv", [["Found", "Name"], *names])))
        if self.source in ("batch", "pools") or (callable(self.source) and rng.random() < 0.3):
            steps.append(("load", "batch-totals", write("totals.csv", self.batch_totals())))
        for step in [*steps, ("freeze",)]:
            result = CliRunner().invoke(main, list(map(str, step)), catch_exceptions=False)
            if result.exit_code:
                assert result.exit_code == 2, result.output
                return False
        return True

    def records(self):
        rng, found = self.rng, []
        skipped = rng.choice([0, 0, 0, 3])
        for (batch, number), vote in zip(self.places, self.true, strict=True):
            fate = rng.choices(["kept", "hostile", "dropped", "bare", "moved"], [40, 3, 1, 1, 1])[0]
            if fate != "dropped" and batch != skipped:
                names = {"hostile": [rng.choice(HOSTILE)], "bare": None}.get(fate, vote)
                found.append((batch, number + 50 * (fate == "moved"), names))
        return found

    def batch_totals(self):
        rng = self.rng
        yield ["Tabulator", "Batch Name", "Contest", "Candidate", "Votes"]
        for batch in rng.choice([(1, 2, 3), (1, 2, 3), (1, 3)]):
            totals = self.totals(self.in_batch(self.true, batch))
            for name in LISTED:
                yield [1, batch, "Mayor", name, max(0, totals[name] + rng.choice([0, 0, 0, 1, -1]))]
            if rng.random() < 0.15:
                yield [1, batch, "Mayor", rng.choice(HOSTILE), rng.randint(0, 2)]

    def in_batch(self, cards, batch):
        return [card for card, (b, _) in zip(cards, self.places, strict=True) if b == batch]

    def wrong_paper(self, frame):
        """Cards on which the reported outcome is just wrong, or None. None lacks the contest."""
        rng, paper = self.rng, list(self.true)
        foe = rng.randrange(4)
        weights = [20 if i == foe else 1 for i in range(4)]
        # Where the bound cannot be checked, docs/limits.md asks for Late Cards.
        filled = self.kind == "comparison" and (self.bound or 0) >= len(paper)
        checked = self.bound and (self.kind == "polling" or frame.by_style or filled)
        for _ in range(300):
            carriers = [vote for vote in paper if vote is not None]
            room = self.late + (self.bound - len(carriers) if checked else 0)
            unlisted = [[[*LISTED, WRITTEN_IN][foe]]] * room
            if winners(carriers + unlisted, self.rule, self.seats) != set(frame.outcome.winners):
                return paper
            card = rng.randrange(len(paper))
            if paper[card] is not None or len(carriers) < (self.bound or len(paper)):
                paper[card] = None if rng.random() < 0.15 else self.vote(weights)
        return None

    def readings(self, paper):
        """What honest boards would record, by item."""
        rng, seen = self.rng, []
        if self.kind == "batch":
            for batch in (1, 2, 3):
                cards = self.in_batch(paper, batch)
                lost = rng.choice([0] * 9 + [1])
                totals = self.totals(cards[lost:])
                counted = {name: totals[name] for name in LISTED}
                seen.append({**counted, "Write-in": totals[WRITTEN_IN], "Not found": lost})
            return seen
        for vote in paper:
            names = ["Write-in" if name == WRITTEN_IN else name for name in vote or ()]
            ranks = [[name] for name in names] if self.rule == "irv" else [sorted(names)]
            marks = ABSENT if vote is None else tuple(tuple(rank) for rank in ranks if rank)
            seen.append(rng.choices([marks, MISSING, UNDECIDED], [300, 1, 1])[0])
        return seen


def nulls_that_hold(frame, seen):
    items = np.arange(1, len(seen) + 1)
    items = items[frame.holds(items)]
    urn, sample = frame.urn, frame.sample(items, [seen[item - 1] for item in items], {})
    totals = sample.values.sum(axis=1)
    if isinstance(urn, CardUrn):
        assert sample.weights.sum() == urn.total_weight
        assert (sample.values <= urn.reaches[:, None] * sample.weights).all()
    return totals <= urn.null_totals if isinstance(urn, Urn) else totals >= urn.margins


@pytest.mark.parametrize(
    "source",
    [*ANY_RULE, *RANKED_ONLY, "polling", "pools", "batch"],
    ids=lambda source: getattr(source, "__name__", source),
)
def test_a_wrong_outcome_satisfies_some_null(tmp_path, monkeypatch, source):
    monkeypatch.delenv("AUDIT_DB", raising=False)
    tried = Counter()
    for number in range(8 * TRIALS):
        if number >= TRIALS and tried["papers"]:
            break
        (tmp_path / str(number)).mkdir()
        monkeypatch.chdir(tmp_path / str(number))
        trial = Trial(random.Random(f"{getattr(source, '__name__', source)} {number}"), source)
        if not trial.load():
            tried["refused"] += 1
            continue
        [frame] = frames_of(load(Path("audit.db")).inputs)
        tried["sampled" if frame.can_be_sampled else "hand count"] += 1
        assert frame.can_be_sampled or frame.why_hand_count
        for _ in range(PAPERS if frame.can_be_sampled else 0):
            if (paper := trial.wrong_paper(frame)) is not None:
                tried["papers"] += 1
                assert nulls_that_hold(frame, trial.readings(paper)).any(), (number, paper)
    print(dict(tried))
    assert tried["papers"]
