"""`audit assertions` on real ranked contests, and the search on large made-up ones.

Run as `python -m benchmarks.ranked`, with AUDIT_PUBLIC_DATA naming the public election files.
"""

import csv
import json
import os
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from audit.election._contest import Contest
from audit.election._rules import RULES
from audit.tools._ranked import count_ranked, read_ranked
from benchmarks._measure import AUDIT, process, seconds, target

OAKLAND = "Oakland_2010_Mayor.raire"
CARDS = 100_000
# Candidates, ranks on the card, each one's support over the one before, and the leader's bonus.
MADE_UP = [(13, 5, 0.7, 1), (35, 3, 0.7, 1), (25, 5, 0.97, 30), (25, 10, 0.85, 1), (20, 5, 0.97, 1)]


def with_cpu(work: Callable[[], Any]) -> tuple[Any, float]:
    """The result, and the processor seconds of this process and those that it started."""
    before = sum(os.times()[:4])
    return work(), sum(os.times()[:4]) - before


def real_contests(folder: Path) -> list[bool]:
    with (folder / "expected.csv").open() as file:
        rows = list(csv.DictReader(file))
    agreeing, times = 0, {}
    for row in rows:
        path = folder / row["file"]
        command = [*AUDIT, "assertions", str(path), "--json"]
        found = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
        ours = (found["winner"], found["cards"], found["smallest_margin_votes"])
        agreeing += ours == (row["winner"], int(row["cards"]), int(row["hardest_margin_votes"]))
        runs = [with_cpu(partial(process, command)) for _ in range(3)]
        whole, peak = min(measures for measures, _ in runs)
        contest, _ = read_ranked([path], None, lambda share: None)
        search = seconds(partial(count_ranked, contest, {}, None, polling=False))
        times[path.name] = whole, float(row["wall_seconds"])
        print(
            f"{path.stem[:28]:<28} {found['cards']:>7,} cards {len(found['assertions']):>3} "
            f"assertions ({row['assertions']:>3} by SHANGRLA) {whole:.2f} s, "
            f"{min(cpu for _, cpu in runs):.2f} s of CPU, {peak:.0f} MB; search {search:.3f} s"
        )
    whole, recorded = times[OAKLAND]
    print(f"SHANGRLA's recorded time for Oakland's mayor, from another run: {recorded} s")
    return [
        target(
            "Share with the expected winner, cards and margin", agreeing / len(rows), at_least=1
        ),
        target("Seconds of the whole command for Oakland's mayor", whole, at_most=2),
    ]


def made_up_contest(candidates: int, ranks: int, decay: float, bonus: float) -> None:
    random, rule = np.random.default_rng(8), RULES["irv"]
    keys = np.log(decay) * np.arange(candidates) + random.gumbel(size=(CARDS, candidates))
    keys[:, 0] += np.log(bonus)
    orders, lengths = np.argsort(-keys)[:, :ranks].tolist(), random.integers(1, ranks + 1, CARDS)
    tally = Counter(tuple(map(str, order[:n])) for order, n in zip(orders, lengths, strict=True))
    contest = Contest("Made-up", dict.fromkeys(map(str, range(candidates)), 0), rule="irv")
    prepared, cpu = with_cpu(partial(rule.prepare, contest, tally, polling=False))
    found = prepared.ranked_assertions
    result = f"{len(found):,} assertions" if found else "stops at its limit"
    print(
        f"Made-up: {candidates} candidates, {ranks} ranks, support falling by {1 - decay:.0%}, "
        f"leader times {bonus}: {result}, {cpu:.2f} s of CPU"
    )


def main() -> bool:
    for shape in MADE_UP:
        made_up_contest(*shape)
    if not (data := os.environ.get("AUDIT_PUBLIC_DATA")):
        print("The real contests are skipped, since AUDIT_PUBLIC_DATA is not set.")
        return True
    return all(real_contests(Path(data) / "irv"))


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
