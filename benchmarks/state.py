"""A comparison audit of a made-up election of Colorado's size, beside release 1.0."""

import compileall
import csv
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from audit.election._marks import as_text
from audit.risk._ledger import Ledger
from audit.workflow.draw._tasks import worklist
from benchmarks._elections import write_election
from benchmarks._measure import AUDIT, process, target
from benchmarks._steps import SEED

_CARDS = 5_000_000
_RELEASE = "4701872"
_REPEATS = 3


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


def released(folder: Path) -> Sequence[object]:
    """The command of release 1.0, from the repository's history."""
    archive = folder / "release.zip"
    root = Path(__file__).parent.parent
    subprocess.run(["git", "archive", "-o", archive, _RELEASE], cwd=root, check=True)
    shutil.unpack_archive(archive, folder / "release")
    compileall.compile_dir(folder / "release" / "audit", quiet=1)
    return ["env", f"PYTHONPATH={folder / 'release'}", sys.executable, "-P", "-m", "audit"]


def audit_with(command: Sequence[object], folder: Path) -> dict[str, tuple[float, float]]:
    """Seconds and megabytes of each step, on the election in the folder above."""
    folder.mkdir()
    db, drawn, sheet = folder / "a.db", folder / "drawn.db", folder / "filled.csv"

    def timed(*words: object) -> tuple[float, float]:
        return process([*command, "--db", db, *words])

    timed("init", "--name", "Benchmark", "--risk-limit", "5%", "--kind", "comparison")
    timed("load", "manifest", folder.parent / "manifests")
    timed("load", "contests", folder.parent / "contests.csv")
    timed("load", "cvrs", folder.parent / "cvrs")
    timed("freeze")
    timed("seed", SEED)
    figures = {"plan": timed("plan"), "draw": timed("draw", "--output", folder)}
    shutil.copy(db, drawn)
    print(f"{fill_in(Path(shutil.copy(db, folder / 'copy.db')), sheet):,} cards drawn")
    runs = defaultdict(list)
    for _ in range(_REPEATS):
        shutil.copy(drawn, db)
        runs["load readings"].append(timed("load", "readings", sheet))
        runs["status"].append(timed("status"))
        runs["report"].append(timed("report", "--output", folder / "report.html"))
    figures |= {name: min(own) for name, own in runs.items()}
    for name, (taken, peak) in figures.items():
        print(f"  {name:<14} {taken:6.1f} s {peak:6.0f} MB", flush=True)
    return figures


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        write_election(folder, _CARDS, jurisdictions=64, contests=500)
        print("Release 1.0: ", end="")
        before = audit_with(released(folder), folder / "before")
        print("This release: ", end="")
        now = audit_with(AUDIT, folder / "now")
    for step in ("load readings", "status", "report"):
        target(f"{step}: time over release 1.0's", now[step][0] / before[step][0], at_most=1 / 3)
        target(f"{step}: peak memory, MB", now[step][1], at_most=1000)


if __name__ == "__main__":
    main()
