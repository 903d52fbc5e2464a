"""The contests in ES&S's table of votes: their columns, and the marks in their cells."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from audit.election._marks import OVERVOTE, WRITE_IN, Marks
from audit.election._records import NAMELESS
from audit.formats.cvrs._collector import Collector
from audit.formats.cvrs._ess_ballots import is_contest
from audit.formats.cvrs._names import by_rank, candidate, cuts_between, distinct, is_mask, tidy
from audit.formats.tables._doubts import ERROR_CELL
from audit.formats.tables._spelling import squash

_ORDINALS = "first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth"
_RANK = re.compile(
    rf"[\s:,_-]*\(?(?<![^\W_])(?:([1-9][0-9]?)(?:st|nd|rd|th)(?:[ _]choice|$)"
    rf"|({_ORDINALS})[ _]choice|(?:choice|rank)[ _#]*([1-9][0-9]?)(?: of [0-9]+)?)\b(?!-[0-9])\)?",
    re.IGNORECASE,
)
_ID = re.compile(r"\s*[(（][0-9]+[)）]$")
_CONTINUED = re.compile(r"(unnamed: ?[0-9]+)?", re.IGNORECASE)
_BLANK = ("", "undervote", "blank", "skipped", "skip", "under")
_JOINED = re.compile(r"(?<=\S)\|(?=\S)")


class Masked(Exception):
    """A cell stands for a vote that was withheld."""


class Contest:
    def __init__(self, cards: Collector, name: str, ranks: dict[int, int]) -> None:
        """`ranks` has the rank of each of its columns."""
        self.columns = list(ranks)
        self._ranks = list(ranks.values())
        self.column = cards.contest(name, ranked=max(self._ranks) > 1)
        self.names: set[str] = set()
        self.marks = lru_cache(maxsize=None)(self._marks)
        self._conventions = cards.conventions
        self._filled: set[tuple[bool, ...]] = set()

    def _marks(self, *cells: str) -> Marks | None:
        """None if the contest is not on the card."""
        names = [candidate(cell) for cell in cells]
        if any(map(is_mask, names)):
            raise Masked
        if broken := next(filter(ERROR_CELL.fullmatch, names), ""):
            raise ValueError(f'"{broken}" is a spreadsheet\'s error, and no vote')
        if not any(names):
            return None
        self.names.update(names)
        self._filled.add(tuple(map(bool, names)))
        if not self.column.ranked:
            # Every vote has its cell, even if unused. A column that is always empty is no vote.
            filled = sum(map(bool, names))
            self.column.votes_allowed = max(self.column.votes_allowed or 0, filled)
        if self._conventions.blank_is_write_in:
            names = [name or WRITE_IN for name in names]
        return by_rank(
            (rank, OVERVOTE if squash(name) in ("overvote", "over") else name)
            for rank, cell in zip(self._ranks, names, strict=True)
            for name in self._split(cell)
            if squash(name) not in _BLANK
        )

    def _split(self, cell: str) -> list[str]:
        if separator := self._conventions.overvote_separator:
            return [candidate(name) for name in cell.split(separator)]
        return list(map(candidate, _JOINED.split(cell))) if self.column.ranked else [cell]

    def cuts(self) -> list[int]:
        """The columns where another contest of this name begins."""
        return [self.columns[i] for i in cuts_between([*self._filled]) if not self.column.ranked]

    def may_hide_write_ins(self) -> bool:
        """Whether cells are empty before a filled one, though unused ones say "undervote"."""
        gaps = any(sorted(filled, reverse=True) != [*filled] for filled in self._filled)
        spelled_out = any(squash(name) == "undervote" for name in self.names)
        return gaps and spelled_out and not self._conventions.blank_is_write_in


def rank_in(title: str) -> tuple[str, int] | None:
    """The contest and the rank in a header such as "Mayor Choice 2 of 5 Citywide (024306)"."""
    title = _ID.sub("", title)
    found = _RANK.search(title)
    if found is None or found[1] and found.start() and not found[0].lower().count("choice"):
        return None
    rank = (
        _ORDINALS.split("|").index(found[2].lower()) + 1 if found[2] else int(found[1] or found[3])
    )
    return _RANK.sub("", title, 1).strip(" :,-") or NAMELESS, rank


def contests_of(cards: Collector, file: str, header: Sequence[str]) -> list[Contest]:
    """A contest with several votes has more columns, under the same header or under none."""
    runs: list[tuple[str, list[int]]] = []
    for column, title in enumerate(map(tidy, header)):
        follows = bool(runs) and runs[-1][1][-1] == column - 1 and not rank_in(runs[-1][0])
        if follows and (title == runs[-1][0] or _CONTINUED.fullmatch(title)):
            if title == runs[-1][0] and (file, column) in cards.cuts:
                runs.append((title, []))
            runs[-1][1].append(column)
        elif title and is_contest(squash(title)):
            runs.append((title, [column]))
    # A ranked contest has a column for each rank. A rank that recurs is another contest's.
    ranks = [rank_in(title) for title, _ in runs]
    stems, times = Counter(stem for stem, _ in set(filter(None, ranks))), Counter[object]()
    contests: dict[tuple[str, int], dict[int, int]] = {}
    for (title, columns), ranked in zip(runs, ranks, strict=True):
        stem, rank = ranked if ranked and stems[ranked[0]] > 1 else (title, 0)
        times[stem, rank] += 1
        key = (stem, times[stem, rank] if rank else -columns[0])
        contests.setdefault(key, {}).update(dict.fromkeys(columns, rank or 1))
    found = []
    for name, ((stem, _), at) in zip(
        distinct(s for s, _ in contests), contests.items(), strict=True
    ):
        cards.namesake(stem, name)
        if lost := set(range(1, max(at.values()))).difference(at.values()):
            cards.problem(f'{file}: "{name}" has no column for rank {min(lost)}. Export it again.')
        found.append(Contest(cards, name, at))
    return found
