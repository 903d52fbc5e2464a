"""The made-up election of `audit demo`, and audit boards that read its made-up paper."""

import csv
import io
import shutil
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import count
from pathlib import Path

from audit._files import shipped, write_whole
from audit.election._audit import seen_text
from audit.election._places import Place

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


class Paper:
    """The made-up boxes of ballots."""

    def __init__(self, path: Path) -> None:
        self._batches: dict[tuple[str, str], list[dict[str, str]]] = defaultdict(list)
        for card in _rows(path):
            del card["Position"]
            self._batches[card.pop("Jurisdiction"), card.pop("Batch Name")].append(card)

    def cards(self, jurisdiction: str, batch: str) -> list[dict[str, str]]:
        return self._batches[jurisdiction, batch]

    def at(self, place: Place) -> dict[str, str]:
        """What a board would see there, by contest."""
        batches = place.batches
        cards = [card for b in batches for card in self.cards(b.jurisdiction, b.name)]
        if place.position:
            return {contest: seen for contest, seen in cards[place.position - 1].items() if seen}
        counts = {c: seen_text(_votes(cards, c)) for c, seen in cards[0].items() if seen}
        return {"Cards": str(len(cards)), **counts}


def _votes(cards: list[dict[str, str]], contest: str) -> Counter[str]:
    return Counter(name for card in cards for name in card[contest].split("; "))


def fill_in(sheet: Path, paper: Path, only: Collection[tuple[str, str]] = ()) -> None:
    """Write on a readings sheet what the paper says, or `only` for these jurisdictions' batches."""
    boxes, rows = Paper(paper), list(_rows(sheet))
    for row in rows:
        batch = (row["Jurisdiction"], row["Batch Name"])
        if only and batch not in only:
            continue
        if "Choice" in row:
            row["Choice"] = boxes.cards(*batch)[int(row["Position"]) - 1][row["Contest"]]
        else:
            row["Votes"] = str(_votes(boxes.cards(*batch), row["Contest"])[row["Candidate"]])
    text = io.StringIO()  # the other cells stay as they are, escapes and all
    csv.writer(text).writerows([list(rows[0]), *(row.values() for row in rows)])
    write_whole(sheet, text.getvalue().encode())


def _rows(path: Path) -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        yield from csv.DictReader(file)
