"""The made-up election of `audit demo`, and audit boards that read its made-up paper."""

import csv
import shutil
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from audit._files import write_whole
from audit._resources import shipped
from audit.formats.tables._writing import sheet_bytes

_WRITTEN = ("election", "audit.db", "report.html", "record.zip", "round-1-readings.csv")


def set_up(folder: Path) -> Path:
    """Copy the election's files. Where an earlier demo lies, a new folder inside is used."""
    candidates = (folder / f"demo-{n}" if n > 1 else folder for n in count(1))
    free = next(c for c in candidates if not any((c / name).exists() for name in _WRITTEN))
    source = shipped("sample_ballots")
    for path in filter(Path.is_file, source.rglob("*")):
        copy = free / "election" / path.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
    return free


def fill_in(sheet: Path, paper: Path) -> None:
    """Write on a readings sheet what the paper says."""
    batches: dict[tuple[str, str], list[dict[str, str]]] = defaultdict(list)
    for card in _rows(paper):
        batches[card["Jurisdiction"], card["Batch Name"]].append(card)
    rows = list(_rows(sheet))
    for row in rows:
        choices = [card[row["Contest"]] for card in batches[row["Jurisdiction"], row["Batch Name"]]]
        if "Choice" in row:
            row["Choice"] = choices[int(row["Position"]) - 1]
        else:
            votes = Counter(name for choice in choices for name in choice.split("; "))
            row["Votes"] = str(votes[row["Candidate"]])
    write_whole(sheet, sheet_bytes([list(rows[0]), *(list(row.values()) for row in rows)]))


def _rows(path: Path) -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        yield from csv.DictReader(file)
