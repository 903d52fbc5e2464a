"""Loading a million cast vote records, against one bare pass of `csv.reader` over them."""

import csv
import sys
import tempfile
from collections import deque
from pathlib import Path

from benchmarks._elections import write_election
from benchmarks._measure import AUDIT, process, seconds, target

CARDS = 1_000_000
REPEATS = 2


def _bare_pass(path: Path) -> None:
    with path.open(newline="", encoding="utf-8") as file:
        deque(csv.reader(file), maxlen=0)


def _load(folder: Path, manifest: Path, cvrs: Path) -> tuple[float, float]:
    """Seconds and peak megabytes of the whole command, on a new audit."""
    database = Path(tempfile.mkdtemp(dir=folder)) / "audit.db"
    audit = (*AUDIT, "--db", database)
    process([*audit, "init", "--name", "Made up", "--risk-limit", "5%", "--kind", "comparison"])
    process([*audit, "load", "manifest", manifest, "--jurisdiction", manifest.stem])
    return process([*audit, "load", "cvrs", cvrs, "--jurisdiction", manifest.stem])


def _measure(name: str, quoted: bool) -> list[bool]:
    with tempfile.TemporaryDirectory() as folder:
        election = write_election(Path(folder), CARDS, quoted=quoted)
        (manifest,), (cvrs,) = election.manifests, election.cvrs
        bare = seconds(lambda: _bare_pass(cvrs), REPEATS)
        taken, peak = min(_load(Path(folder), manifest, cvrs) for _ in range(REPEATS))
        size = cvrs.stat().st_size / 2**20
    print(f"{name}, {size:,.0f} MB: csv.reader {bare:.1f} s, audit load cvrs {taken:.1f} s")
    return [
        target(f"{name}: time, over one pass of csv.reader", taken / bare, at_most=1.2),
        target(f"{name}: peak memory in GB", peak / 1024, at_most=1),
    ]


def main() -> int:
    print(f"A made-up Dominion CSV of {CARDS:,} cards, 80 contests and 200 vote columns")
    held = [*_measure("Plain cells", quoted=False), *_measure("Quoted cells", quoted=True)]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
