"""Whole ballots, made-up and real, each loaded into an audit that is not frozen."""

import csv
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks._elections import write_election
from benchmarks._steps import run
from benchmarks.georgia import write_contests

CARDS, CONTESTS, _BATCH = 200_000, 30, 100
_HEADINGS = 4  # lines of a Dominion export


def _loaded(folder: Path, **inputs: Sequence[Path]) -> Path:
    db = folder / "audit.db"
    run(db, "init", "--name", "Benchmark", "--risk-limit", "5%", "--kind", "comparison")
    for what, paths in inputs.items():
        run(db, "load", what.replace("_", "-"), *paths)
    return db


def _write(path: Path, rows: list[list[object]]) -> list[Path]:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return [path]


def made_up(folder: Path, margins: tuple[float, float], everywhere: int, pooled: float) -> Path:
    """The margins rise by equal factors from the first to the second."""
    spread = np.geomspace(*margins, CONTESTS).tolist()
    files = write_election(folder, CARDS, contests=CONTESTS, statewide=everywhere, margin=spread)
    lines = files.cvrs[0].read_bytes().splitlines(keepends=True)
    files.cvrs[0].write_bytes(b"".join(lines[: _HEADINGS + round(CARDS * (1 - pooled))]))
    return _loaded(folder, manifest=files.manifests, contests=[files.contests], cvrs=files.cvrs)


def _ranked(folder: Path, records: list[list[str]]) -> list[Path]:
    """A contests file for the cards' rows of a RAIRE file."""
    first = Counter({(row[0], name): 0 for row in records for name in row[2:] if name})
    first.update((row[0], row[2]) for row in records if any(row[2:]))
    cards = Counter(row[0] for row in records)
    rows = [[*key, n, "irv", cards[key[0]]] for key, n in first.items()]
    header = ["Contest", "Candidate", "Votes", "Rule", "Card Bound"]
    return _write(folder / "contests.csv", [header, *rows])


def _rows(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.reader(file))


def oakland(folder: Path, data: Path) -> Path:
    """The mayor's and district 4's real rankings, on made-up cards.

    The files do not say which rankings share a card, so those of district 4 go on random ones.
    """
    rng = np.random.default_rng(1)
    files = {"Mayor": "Mayor", "District 4": "D4CityCouncil"}
    tables = {
        name: _rows(data / "irv" / f"Oakland_2010_{file}.raire") for name, file in files.items()
    }
    size, headers, records = len(tables["Mayor"]) - 2, [], []
    for name, (_, header, *rows) in tables.items():
        headers.append(["Contest", name, *header[2:]])
        for card, row in zip(rng.permutation(size).tolist(), rows, strict=False):
            records.append([name, f"1_{card // _BATCH + 1}_{card % _BATCH + 1}", *row[2:]])
    batches = [[1, i + 1, min(n, _BATCH)] for i, n in enumerate(range(size, 0, -_BATCH))]
    header = ["Tabulator", "Batch Name", "Number of Ballots"]
    return _loaded(
        folder,
        manifest=_write(folder / "manifest.csv", [header, *batches]),
        contests=_ranked(folder, records),
        cvrs=_write(folder / "records.raire", [[len(headers)], *headers, *records]),
    )


def san_francisco(folder: Path, data: Path) -> Path:
    """Half of the manifest's cards are other sheets, so the records stand in for a Card Bound."""
    records = data / "irv" / "SFDA2019_PrelimReport12VBMJustDASheets.raire"
    manifest, contests = [*(data / "irv").glob("N19*.xlsx")], _ranked(folder, _rows(records)[2:])
    return _loaded(folder, manifest=manifest, contests=contests, cvrs=[records])


def georgia(folder: Path, data: Path) -> Path:
    files = data / "georgia" / "2026-05"
    return _loaded(
        folder,
        manifest=[files / "manifests.zip"],
        contests=[write_contests(files, folder / "contests.csv")],
        batch_totals=[files / "candidate_totals.zip"],
    )
