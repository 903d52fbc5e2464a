"""One contest of an export, as its cards are read."""

from array import array
from collections.abc import Callable

import numpy as np

from audit._arrays import Bools, Ints
from audit.election._marks import INVALID_WRITE_IN, OVERVOTE, Marks, as_marks
from audit.election._records import ContestColumn


class Column:
    def __init__(self, name: str) -> None:
        self.name = name
        self.candidates: dict[str, None] = {}
        self.votes_allowed: int | None = None
        self.ranked = False
        self._patterns: dict[Marks, int] = {}
        self._codes = array("B")

    def code(self, marks: Marks) -> int:
        code = self._patterns.get(marks)
        if code is None:
            code = self._patterns[marks] = len(self._patterns) + 1
            if code in (2**8, 2**16):
                self._codes = array("H" if code == 2**8 else "I", self._codes)
        return code

    def put(self, card: int, marks: Marks) -> None:
        code = self.code(marks)
        if len(self._codes) < card:
            self._pad(card)
        self._codes.append(code)

    def put_many(self, first: int, codes: list[int], choice: Ints) -> None:
        """Gives the cards from `first` on the codes `codes[choice]`."""
        self._pad(first)
        self._codes.frombytes(np.array(codes, self._codes.typecode).take(choice).tobytes())

    def names_by(self, group: Ints) -> dict[int, set[str]]:
        """The names marked in each group that has this contest. `group` is given for every card."""
        self._pad(len(group))
        patterns = [(), *self._patterns]
        found: dict[int, set[str]] = {}
        for pair in np.unique(group * len(patterns) + np.asarray(self._codes)).tolist():
            key, code = divmod(pair, len(patterns))
            if code:
                found.setdefault(key, set()).update(*patterns[code])
        return found

    def move(self, cards: Bools, other: "Column") -> None:
        """Gives its marks on these cards to another contest."""
        other.votes_allowed, other.ranked = self.votes_allowed, self.ranked
        other._pad(len(cards))
        patterns, codes = [(), *self._patterns], np.asarray(self._codes)
        for card in np.flatnonzero(cards & (codes > 0)).tolist():
            code = other.code(patterns[codes[card]])
            other._codes[card], codes[card] = code, 0

    def _pad(self, cards: int) -> None:
        self._codes.frombytes(bytes((cards - len(self._codes)) * self._codes.itemsize))

    def finish(self, cards: int, order: Ints | slice, spell: Callable[[str], str]) -> ContestColumn:
        """Patterns are sorted, so that the result does not depend on how a file was saved."""
        self._pad(cards)
        marked = {name for marks in self._patterns for rank in marks for name in rank}
        names = [*self.candidates, *sorted(marked.difference(self.candidates))]
        spelled = {name: spell(name) for name in names}
        settled = [
            as_marks([self._rank([spelled[name] for name in rank]) for rank in marks])
            for marks in self._patterns
        ]
        patterns = {marks: code for code, marks in enumerate(sorted(set(settled)), 1)}
        recoded = np.array([0, *map(patterns.__getitem__, settled)], self._codes.typecode)
        codes = recoded.take(np.asarray(self._codes)[order])
        self._codes = array("B")
        nobody = (OVERVOTE, INVALID_WRITE_IN)
        candidates = tuple(dict.fromkeys(n for n in spelled.values() if n not in nobody))
        ranked = self.ranked or any(len(marks) > 1 for marks in patterns)
        allowed = self.votes_allowed
        return ContestColumn(self.name, candidates, allowed, ranked, tuple(patterns), codes)

    def _rank(self, marked: list[str]) -> list[str]:
        """An overvote keeps its names, if they are enough to show that it is one."""
        if OVERVOTE not in marked:
            return marked
        names = [name for name in marked if name != OVERVOTE]
        shown = len(set(names) - {INVALID_WRITE_IN}) > (self.votes_allowed or 1)
        return names if shown else [OVERVOTE]
