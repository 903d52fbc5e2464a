"""The cards that each kind of audit needs for Georgia's primary of May 2026, and a batch audit.

Needs AUDIT_PUBLIC_DATA. The hand counts are simulated: they agree with the reported totals.
"""

import csv
import os
from pathlib import Path
from tempfile import TemporaryDirectory

from audit.risk._ledger import Ledger
from audit.workflow.draw._tasks import worklist
from benchmarks._steps import run, start


def write_contests(folder: Path, path: Path) -> Path:
    """The two audited contests, from the state's own report."""
    with (folder / "final_audit_report.csv").open(encoding="utf-8-sig", newline="") as file:
        found = [row for row in csv.reader(file) if row[1:2] == ["Targeted"]]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["Contest", "Candidate", "Votes", "Rule"])
        for row in found:
            rule = "runoff" if "Subject to runoff law" in row else "plurality"
            writer.writerows([row[0], *pair.rsplit(": ", 1), rule] for pair in row[5].split("; "))
    return path


def count_as_reported(db: Path, sheet: Path) -> Path:
    audit, tasks = worklist(db)
    totals = Ledger(audit.inputs).batch_totals
    with sheet.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(
            ["Jurisdiction", "Tabulator", "Batch Name", "Contest", "Candidate", "Votes"]
        )
        for task in tasks:
            for contest in task.unread:
                votes = totals[task.place.item - 1][contest.name]
                writer.writerows([*task.place.batch.key, contest.name, *v] for v in votes.items())
    return sheet


def main() -> None:
    if not (data := os.environ.get("AUDIT_PUBLIC_DATA")):
        raise SystemExit("Skipped, since AUDIT_PUBLIC_DATA is not set.")
    files = Path(data) / "georgia" / "2026-05"
    with TemporaryDirectory() as name:
        folder = Path(name)
        contests = write_contests(files, folder / "contests.csv")
        inputs = {"manifest": files / "manifests.zip", "contests": contests}
        totals = {"batch_totals": files / "candidate_totals.zip"}
        kinds = [("batch", "kelly"), ("comparison", "kelly"), ("comparison", "rounds")]
        for kind, method in [*kinds, ("polling", "rounds")]:
            db = folder / f"{kind}-{method}.db"
            start(db, kind, "--method", method, **inputs, **({} if kind == "polling" else totals))
            print(f"{kind}, {method}:")
            for row in run(db, "plan")["chances"]:
                print(f"  {row['chance']:.0%}: {row['draws']:,} draws, {row['cards']:,} cards")
        db = folder / "batch-kelly.db"
        drawn = run(db, "draw", "--output", folder)["cards"]
        print(f"Drew {len(drawn)} batches with {sum(b['cards'] for b in drawn):,} cards")
        run(db, "load", "readings", count_as_reported(db, folder / "counts.csv"))
        for contest in run(db, "status")["contests"]:
            print(f"  {contest['name']}: {contest['state']}, risk {contest['risk']:.3g}")


if __name__ == "__main__":
    main()
