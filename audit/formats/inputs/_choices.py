"""A `Choice` cell into marks."""

import re
from collections.abc import Iterator

from audit._errors import AuditError
from audit._words import quoted
from audit.election._contest import Contest
from audit.election._marks import (
    EXTRA_CARDS,
    INVALID_WRITE_IN,
    MARKERS,
    NO_CONSENSUS,
    NO_VOTE,
    NOT_FOUND,
    NOT_ON_CARD,
    OVERVOTE,
    WRITE_IN,
    Marks,
    as_marks,
)
from audit.election._rules import RULES
from audit.formats.tables._spelling import Names, fold, squash

_MARKERS = {
    NO_VOTE: "novotes?|blanks?(votes?|ballots?)?|undervote[sd]?|noselection|nomark|skipped",
    OVERVOTE: "overvote[sd]?",
    WRITE_IN: "(unresolved|unqualified)?writeins?(votes?)?",
    INVALID_WRITE_IN: "(invalid|rejected)writeins?(votes?)?|writeins?(invalid|rejected)",
    NO_CONSENSUS: "no(consensus|agreement)",
    EXTRA_CARDS: "extra(cards|ballots)",
    NOT_ON_CARD: "(contest)?noton(the|this)?(card|ballot)",
    NOT_FOUND: "(ballot|card|batch)?(notfound|missing)",
}
_JOINS = re.compile(r"([;>])")
_RANKED_NAME = re.compile(r'\s*(?:"((?:[^"]|"")*)"\s*(?=[;>]|$)|([^;>]*))([;>]?)')
_MOST_NAMES = 1000


def marker_named(text: str) -> str | None:
    """The marker that a text spells, as "Undervote" does `No vote`."""
    key = squash(text)
    return next((marker for marker, form in _MARKERS.items() if re.fullmatch(form, key)), None)


def ranks_in(text: str) -> list[list[str]]:
    """The names at each rank, when the candidates are not yet known.

    A name that holds `>` or `;` is then in quotation marks.
    """
    ranks: list[list[str]] = [[]]
    for match in _RANKED_NAME.finditer(text):
        if name := (match[1] or "").replace('""', '"') or (match[2] or "").strip():
            ranks[-1].append(name)
        if match[3] == ">":
            ranks.append([])
    return ranks


def parse_choice(text: str, contest: Contest) -> Marks:
    """The inverse of `as_text`. Raises AuditError if the text is not a choice in the contest."""
    return ChoiceReader(contest).marks(text)


class ChoiceReader:
    """Reads the choices of one contest, each distinct text once."""

    def __init__(self, contest: Contest) -> None:
        self._contest = contest
        self._names = Names([*contest.votes, *contest.withdrawn])
        self._hints = Names([*self._names.known, *(m for m in MARKERS if m != EXTRA_CARDS)])
        self._joined = {_tight(name): name for name in self._names.known if _JOINS.search(name)}
        self._longest = max((len(_JOINS.split(name)) for name in self._names.known), default=1)
        self._write_in = next((n for n in contest.votes if squash(n) == "writein"), WRITE_IN)
        self._read: dict[str, Marks] = {}

    def marks(self, text: str) -> Marks:
        if text not in self._read:
            self._read[text] = self._parse(text.strip())
        return self._read[text]

    def _parse(self, text: str) -> Marks:
        ranks: list[list[str]] = [[]]
        for join, name in self._names_in(text):
            if join == ">":
                ranks.append([])
            ranks[-1] += name
        if len(ranks) > 1 and not RULES[self._contest.rule].ranked:
            raise AuditError(
                f'"{text}" is a ranking, but "{self._contest.name}" is not ranked. '
                'Join several choices with ";".'
            )
        return as_marks(self._checked(text, ranks))

    def _names_in(self, text: str) -> Iterator[tuple[str, list[str]]]:
        """Each name, or none for `No vote`, with the mark before it. The longest name wins."""
        pieces = _JOINS.split(text)
        if not any(piece.strip() for piece in pieces[::2]) and text not in self._names.known:
            raise AuditError(f'the choice is empty. Write "{NO_VOTE}" for a contest left blank.')
        if len(pieces) > 2 * _MOST_NAMES:
            raise AuditError(f"the choice has more than {_MOST_NAMES:,} names. Check the cell.")
        at = 0
        while at < len(pieces):
            join = pieces[at - 1] if at else ""
            for end in range(min(len(pieces), at + self._longest), at + 1, -2):
                if name := self._joined.get(_tight("".join(pieces[at:end]))):
                    yield join, [name]
                    at = end + 1
                    break
            else:
                yield join, self._one(pieces[at].strip())
                at += 2

    def _one(self, text: str) -> list[str]:
        if text in self._names.known:
            return [text]
        name, marker = self._names.get(text), marker_named(text) if text else NO_VOTE
        if marker in (WRITE_IN, INVALID_WRITE_IN):
            return [name or (self._write_in if marker == WRITE_IN else INVALID_WRITE_IN)]
        marker = None if marker == EXTRA_CARDS else marker
        if name and marker and text != marker:
            raise AuditError(
                f'"{text}" could be the candidate "{name}" or the marker "{marker}". Write one of '
                f"those exactly."
            )
        if marker:
            return [] if marker == NO_VOTE else [marker]
        if name:
            return [name]
        several = re.split(r",|&|\+| and ", text)
        if len(several) > 1 and all(self._names.get(part) for part in several):
            hint = ' Join several choices with ";", or a ranking with ">".'
        else:
            hint = self._hints.hint(text)
        raise AuditError(f'"{text[:100]}" is not a choice in "{self._contest.name}".{hint}')

    def _checked(self, text: str, ranks: list[list[str]]) -> list[list[str]]:
        names = [name for rank in ranks for name in rank]
        alone = {NOT_FOUND, NOT_ON_CARD, NO_CONSENSUS}.intersection(names) - {*self._names.known}
        if alone and (len(names) > 1 or len(ranks) > 1):
            raise AuditError(
                f'in "{text}", {quoted(sorted(alone))} must stand alone. Write just one of them.'
            )
        nameless = (self._write_in, INVALID_WRITE_IN)
        for rank in ranks:
            if twice := [n for n in rank if rank.count(n) > 1 and n not in nameless]:
                raise AuditError(f'"{text}" names "{twice[0]}" twice. Write each choice once.')
        return ranks


def _tight(name: str) -> str:
    return re.sub(r" ?([;>]) ?", r"\1", fold(name))
