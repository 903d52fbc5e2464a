"""Made-up elections of any size: Dominion CSVs, with manifests and results that match them."""

import csv
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle
from pathlib import Path

import numpy as np
import polars as pl

# As on a real ballot, most contests are questions. Eighty contests have 200 columns.
_CANDIDATES = (5, 2, 2, 3, 2, 2, 2, 2)
_BLANK, _OVERVOTED = 0.05, 0.001
_TABULATORS = 4
_CARDS_AT_ONCE = 100_000


@dataclass(frozen=True)
class Election:
    cvrs: tuple[Path, ...]
    """One for each jurisdiction, as in `cvrs/County 01.csv`."""
    manifests: tuple[Path, ...]
    """Likewise, as in `manifests/County 01.csv`."""
    contests: Path
    """The reported results, with each contest's jurisdictions and a bound on its cards."""


@dataclass(frozen=True)
class _Contest:
    name: str
    candidates: tuple[str, ...]
    jurisdictions: tuple[str, ...]
    on_style: np.ndarray
    """Whether each card style carries it."""
    margin: float


def write_election(
    folder: Path,
    cards: int,
    *,
    jurisdictions: int = 1,
    contests: int = 80,
    statewide: int = 20,
    styles: int = 12,
    margin: float | Sequence[float] = 0.1,
    batch_cards: int = 100,
    quoted: bool = False,
    seed: int = 1,
) -> Election:
    """Writes an election whose records are all true.

    The first `statewide` contests are on every card. Each other contest is in one jurisdiction,
    on about half of its card styles. The first candidate leads the second by about `margin` of
    the votes; each contest may have its own. Jurisdictions shrink as 1, 1/2, 1/3, ... `quoted`
    writes cells as Dominion's own export does, `="1"` and `"0"`, and not as a spreadsheet saves
    them again.
    """
    rng = np.random.default_rng(seed)
    counties = tuple(f"County {i + 1:02}" for i in range(jurisdictions))
    ballot, margins = [], np.broadcast_to(margin, contests)
    for i, size in zip(range(contests), cycle(_CANDIDATES), strict=False):
        on_style = (rng.random(styles) < 0.5) | (np.arange(styles) == i % styles) | (i < statewide)
        held = counties if i < statewide else (counties[i % jurisdictions],)
        candidates = tuple(f"Candidate {i + 1}{letter}" for letter in "ABCDE"[:size])
        ballot.append(_Contest(f"Contest {i + 1}", candidates, held, on_style, margins[i]))
    weights = np.cumsum(1 / np.arange(1, jurisdictions + 1))
    sizes = np.diff(np.round(weights / weights[-1] * (cards - jurisdictions)), prepend=0) + 1
    election = Election(
        tuple(folder / "cvrs" / f"{county}.csv" for county in counties),
        tuple(folder / "manifests" / f"{county}.csv" for county in counties),
        folder / "contests.csv",
    )
    writer = _Writer(rng, styles, batch_cards, quoted)
    for i, county in enumerate(counties):
        local = [contest for contest in ballot if county in contest.jurisdictions]
        writer.manifest(election.manifests[i], int(sizes[i]))
        writer.cvrs(election.cvrs[i], int(sizes[i]), local)
    writer.results(election.contests, ballot)
    return election


def _write_rows(path: Path, rows: list[list[object]], quoted: bool = False) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL if quoted else csv.QUOTE_MINIMAL).writerows(rows)


class _Writer:
    def __init__(
        self, rng: np.random.Generator, styles: int, batch_cards: int, quoted: bool
    ) -> None:
        self._rng = rng
        self._styles = styles
        self._batch_cards = batch_cards
        self._quoted = quoted
        self._votes: Counter[str] = Counter()
        self._carried: Counter[str] = Counter()

    def manifest(self, path: Path, cards: int) -> None:
        size = self._batch_cards
        rows = [
            [f"Box {i // 20 + 1}", i % _TABULATORS + 1, i // _TABULATORS + 1, min(size, left)]
            for i, left in enumerate(range(cards, 0, -size))
        ]
        _write_rows(path, [["Container", "Tabulator", "Batch Name", "Number of Ballots"], *rows])

    def cvrs(self, path: Path, cards: int, contests: list[_Contest]) -> None:
        places = self._places(np.arange(1), np.arange(1)).columns
        titles = [f"{c.name} (Vote For=1)" for c in contests for _ in c.candidates]
        names = [name for contest in contests for name in contest.candidates]
        gap, rest = [""] * len(places), [""] * len(names)
        election = ["Made-up election", "5.17.17.1", *gap[2:], *rest]
        _write_rows(path, [election, gap + titles, gap + names, places + rest], self._quoted)
        with path.open("ab") as file:
            for start in range(0, cards, _CARDS_AT_ONCE):
                index = np.arange(start, min(cards, start + _CARDS_AT_ONCE))
                style = self._rng.integers(self._styles, size=len(index))
                ids = self._places(index, style)
                ovals = [oval for contest in contests for oval in self._ovals(contest, style)]
                file.write(self._lines(ids, np.array(ovals)))

    def _places(self, index: np.ndarray, style: np.ndarray) -> pl.DataFrame:
        batch, position = np.divmod(index, self._batch_cards)
        numbers = {
            "CvrNumber": index + 1,
            "TabulatorNum": batch % _TABULATORS + 1,
            "BatchId": batch // _TABULATORS + 1,
            "RecordId": position + 1,
        }
        return pl.DataFrame(numbers).with_columns(
            ImprintedId=pl.concat_str("TabulatorNum", "BatchId", "RecordId", separator="-"),
            CountingGroup=pl.lit("Mail"),
            PrecinctPortion=pl.Series(style + 101),
            BallotType=pl.Series(style + 1),
        )

    def _ovals(self, contest: _Contest, style: np.ndarray) -> list[np.ndarray]:
        """For each candidate and card, the character in the cell, or 0 for an empty cell."""
        minor = len(contest.candidates) - 2
        major = (1 - 0.04 * minor) / 2
        shares = np.array([major + contest.margin / 2, major - contest.margin / 2, *[0.04] * minor])
        edges = np.cumsum([0, *shares * (1 - _BLANK - _OVERVOTED)])
        luck = self._rng.random(len(style), np.float32)
        carried, overvoted = contest.on_style[style], luck > 1 - _OVERVOTED
        self._carried[contest.name] += int(carried.sum())
        ovals = []
        for i, name in enumerate(contest.candidates):
            chosen = (luck >= np.float32(edges[i])) & (luck < np.float32(edges[i + 1])) & carried
            self._votes[name] += np.count_nonzero(chosen)
            ovals.append(((chosen | overvoted) + np.uint8(ord("0"))) * carried)
        return ovals

    def _lines(self, ids: pl.DataFrame, ovals: np.ndarray) -> bytes:
        """Lays the rows out at a fixed width, then drops the zero bytes that pad them."""
        wrap = '="{}"' if self._quoted else "{}"
        joined = pl.concat_str([pl.format(wrap, name) for name in ids.columns], separator=",")
        starts = np.array(ids.select(joined).to_series().to_list(), "S")
        blank = b',"\0"' if self._quoted else b",\0"
        ends = np.tile(np.frombuffer(blank * len(ovals) + b"\r\n", np.uint8), (len(starts), 1))
        ends[:, blank.index(0) : -2 : len(blank)] = ovals.T
        padded = np.hstack([starts.view(np.uint8).reshape(len(starts), -1), ends])
        return padded.tobytes().translate(None, b"\0")

    def results(self, path: Path, contests: list[_Contest]) -> None:
        rows = [
            [c.name, name, self._votes[name], "; ".join(c.jurisdictions), self._carried[c.name]]
            for c in contests
            for name in c.candidates
        ]
        _write_rows(path, [["Contest", "Candidate", "Votes", "Jurisdictions", "Card Bound"], *rows])
