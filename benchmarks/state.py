"""A comparison audit of a made-up election of Colorado's size, beside one of a tenth of it."""

import csv
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from audit.election._marks import as_text
from audit.risk._ledger import Ledger
from audit.workflow.draw._tasks import worklist
from benchmarks._elections import write_election
from benchmarks._measure import AUDIT, process, target
from benchmarks._steps import run, start

_CARDS = 5_000_000


def fill_in(db: Path, sheet: Path) -> int:
    """Simulated readings, which agree with the records. Returns the number of cards."""
    audit, tasks = worklist(db)
    ledger, places = Ledger(audit.inputs), defaultdict(list)
    for task in tasks:
        for contest in task.unread:
            places[contest.name].append(task.place)
    with sheet.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(
            ["Jurisdiction", "Tabulator", "Batch Name", "Position", "Contest", "Choice"]
        )
        for contest in audit.inputs.contests:
            own = places[contest.name]
            records = ledger.recorded(contest, np.array([place.item for place in own], np.int64))
            for place, record in zip(own, records, strict=True):
                choice = as_text(record.marks)
                writer.writerow([*place.batch.key, place.position, contest.name, choice])
    return len(tasks)


def audit_of(folder: Path, cards: int) -> dict[str, tuple[float, float]]:
    election, db = write_election(folder, cards, jurisdictions=64, contests=500), folder / "a.db"
    inputs = {"manifest": folder / "manifests", "contests": election.contests}
    start(db, "comparison", **inputs, cvrs=folder / "cvrs")

    def timed(*words: object) -> tuple[float, float]:
        return process([*AUDIT, "--db", db, *words])

    figures = {"plan": timed("plan"), "draw": timed("draw", "--output", folder)}
    drawn = fill_in(db, folder / "filled.csv")
    figures["load readings"] = timed("load", "readings", folder / "filled.csv")
    figures["status"] = timed("status")
    figures["report"] = timed("report", "--output", folder / "report.html")
    confirmed = sum(contest["state"] == "confirmed" for contest in run(db, "status")["contests"])
    print(f"{cards:,} cards: {drawn:,} drawn, {confirmed} of 500 contests confirmed")
    for name, (taken, peak) in figures.items():
        print(f"  {name:<14} {taken:6.1f} s {peak:6.0f} MB", flush=True)
    return figures


def main() -> None:
    runs = []
    for cards in (_CARDS // 10, _CARDS):
        with TemporaryDirectory() as folder:
            runs.append(audit_of(Path(folder), cards))
    small, large = runs
    for name in ("draw", "status", "report"):
        target(f"{name}: ten times the cards, time", large[name][0] / small[name][0], at_most=12)
        target(f"{name}: peak memory, MB", large[name][1], at_most=2000)


if __name__ == "__main__":
    main()
