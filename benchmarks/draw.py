"""A draw costs time for each card drawn, not each card cast; and the command starts quickly."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks._measure import AUDIT, process, target
from benchmarks._steps import start

_BATCHES = 10_000
_REPEATS = 5


def _draw(folder: Path, cards: int) -> tuple[float, float]:
    manifest, contests = folder / "manifest.csv", folder / "contests.csv"
    rows = "".join(f"{n},{cards // _BATCHES}\n" for n in range(1, _BATCHES + 1))
    manifest.write_text(f"Batch Name,Number of Ballots\n{rows}")
    contests.write_text(f"Contest,Candidate,Votes\nMayor,Ana,{cards // 2}\nMayor,Bo,{cards // 3}\n")
    seeded, db = folder / f"{cards}.db", folder / "audit.db"
    start(seeded, "polling", manifest=manifest, contests=contests)
    runs = []
    for _ in range(_REPEATS):
        shutil.copy(seeded, db)
        runs.append(process([*AUDIT, "--db", db, "draw", "--size", 1000, "--output", folder]))
    return min(runs)


def main() -> None:
    with TemporaryDirectory() as folder:
        (small, _), (large, peak) = (_draw(Path(folder), n) for n in (200_000, 20_000_000))
    print(f"1,000 cards from {_BATCHES:,} batches: {small:.2f} s and {large:.2f} s")
    target("Drawing from 20 million cards, over 200,000", large / small, at_most=1.5)
    target("Its peak memory, MB", peak, at_most=200)
    commands = ([*AUDIT, "--help"], [sys.executable, "-c", "import click"])
    ours, bare = (min(process(c)[0] for _ in range(4 * _REPEATS)) for c in commands)
    print(f"audit --help: {ours:.3f} s; import click: {bare:.3f} s")
    target("audit --help, over importing click", ours / bare, at_most=3)


if __name__ == "__main__":
    main()
