"""One column of votes may hold several contests, which only another column tells apart."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from audit.election._marks import MARKERS
from audit.formats.cvrs._collector import Collector
from audit.formats.cvrs._column import Column
from audit.formats.inputs._likeness import as_persons, linked
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import clean

_SPLITTER = re.compile(r"(contest|party|district|ward|county|election)(id|name|number|code)?")
_FILE = "file"


class Splits:
    """Keeps each card's file, party, district and so on, in the order in which cards are added."""

    def __init__(self, cards: Collector) -> None:
        self._cards, self._first = cards, len(cards)
        self._kinds: dict[tuple[tuple[str, str], ...], int] = {}
        self._kind: list[int] = []
        self._file = ""
        self._spellings: dict[str, str] = {}
        self._columns: dict[str, int] = {}

    def begin(self, file: str, headings: Sequence[str]) -> None:
        self._file = file
        found = enumerate(map(_SPLITTER.fullmatch, headings))
        self._columns = {match[1]: column for column, match in found if match}

    def add(self, row: Sequence[str]) -> None:
        spelled = self._spellings.setdefault
        cells = ((w, spelled(squash(row[i]), clean(row[i]))) for w, i in self._columns.items())
        self._kind.append(self._kinds.setdefault((*cells, (_FILE, self._file)), len(self._kinds)))

    def split(self, column: Column) -> None:
        """By the first of those that parts its cards into groups with no candidate in common."""
        if len(self._kinds) < 2:
            return
        kinds = [dict(kind) for kind in self._kinds]
        kind = np.pad(self._kind, (self._first, 0), constant_values=-1)
        marked = column.names_by(kind)
        persons = as_persons(n for n in sorted(set().union(*marked.values())) if n not in MARKERS)
        for word in dict.fromkeys(word for cells in kinds for word in cells):
            named: dict[str, set[str]] = {}
            for index, names in marked.items():
                people = named.setdefault(kinds[index].get(word, "") if index >= 0 else "", set())
                people.update(persons[name] for name in names if name in persons)
            if len(races := _races(word, named)) < 2:
                continue
            # Cards with no name marked show nothing. They go with the first.
            races[0] += [value for value in named if not any(value in race for race in races)]
            self._cards.forget(column)
            for values in races:
                ours = [i for i, cells in enumerate(kinds) if cells.get(word, "") in values]
                name = f"{column.name} - {values[0]}"
                self._cards.namesake(column.name, name)
                column.move(np.isin(kind, ours), self._cards.contest(name))
            return


def _races(word: str, named: Mapping[str, set[str]]) -> list[list[str]]:
    """A few cards may differ by chance, so a place or a file needs two contested races to split."""
    if word == "contest":
        return [[value] for value in named]
    races = linked({value: people for value, people in named.items() if people})
    contested = sum(len(set().union(*map(named.__getitem__, race))) > 1 for race in races)
    return races if word == "party" or contested > 1 else []
