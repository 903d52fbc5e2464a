"""One name is not one contest: tells apart the races that share a name, or asks how to."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, combinations

from audit._grouping import group_by
from audit._words import quoted
from audit.formats.inputs._candidates import is_no_candidate, is_write_in, without_party
from audit.formats.inputs._choices import ranks_in
from audit.formats.inputs._contest_settings import jurisdictions_in
from audit.formats.inputs._likeness import linked
from audit.formats.results import _headings as kinds
from audit.formats.results._headings import Headings
from audit.formats.results._parts import grouped, votes_of
from audit.formats.results._selection import fits, plain, seats_named
from audit.formats.tables._layouts import CANDIDATE, JURISDICTIONS, RULE, WINNERS
from audit.formats.tables._mangled import without_decimals
from audit.formats.tables._numbers import decimals, whole_number
from audit.formats.tables._rows import Row
from audit.formats.tables._spelling import fold, is_slip, squash, words, yes_or_no

_Groups = list[list[Row]]

# Choices that many contests have, and that so say nothing of which contest a row is of.
_UNDECIDED = re.compile("uncommitted|nopreference|noneof.*")
_COMMON = re.compile(
    "(yes|no|for|against|approved?|reject(ed)?|bonds?|levy|tax|the|votes?|retain(ed)?)+"
    f"|(all)?others?|{_UNDECIDED.pattern}"
)
_NO_PARTY = re.compile("|i|ind(ependent)?|u|un(a|affiliated)?|np[ap]?|non(e|partisan)?|no.*|w.*in")
_GOVERNMENT = re.compile("county|town|city|municipality|locality|parish|borough")
_NO_SURNAME = {"jr", "sr", "ii", "iii", "dem", "rep"}
_MOST_COMPARED = 60


@lru_cache(maxsize=2**14)
def _people_in(text: str) -> frozenset[str]:
    names = [name for rank in ranks_in(text) for name in rank] if ">" in text else [text]
    return frozenset(
        fold(without_party(name))
        for name in names
        if not (is_no_candidate(name) or is_write_in(name) or _COMMON.fullmatch(squash(name)))
    )


def _people(rows: Iterable[Row]) -> frozenset[str]:
    return frozenset().union(*map(_people_in, {row[CANDIDATE] for row in rows}))


def _overlap(groups: _Groups) -> bool:
    people = list(map(_people, groups))
    return sum(map(len, people)) > len(frozenset().union(*people))


def _name_words(ticket: str) -> list[str]:
    """Of its first person, without initials and endings."""
    found = words(ticket.split("/")[0])
    return [word for word in found if len(word) > 1 and word.isalpha() and word not in _NO_SURNAME]


def _resemble(one: str, other: str) -> bool:
    """Whether two names could be one person's, as "Joe Lee" and "LEE, JOSEPH R." could."""
    ours, theirs = _name_words(one), _name_words(other)
    numbered = re.findall(r"\d+", one) != re.findall(r"\d+", other)
    same_surname = bool(ours and theirs) and (ours[-1] in theirs or theirs[-1] in ours)
    lettered = len(one) > 2 and one[:-1] == other[:-1] and one[-2] == " "
    return not numbered and not lettered and (same_surname or is_slip(one, other))


def _label(header: str, value: str) -> str:
    """ "District 7" for a 7, and "Unexpired term" as it stands."""
    value = without_decimals([value])[0]
    bare = value.isdigit() or len(value) < 3 or yes_or_no(value) is not None
    title = re.sub(r"[ _]*(name|number|no|code)$", "", header, flags=re.I).replace("_", " ")
    is_party = kinds.kind_of(header) == kinds.PARTY
    return f"{title[:1].upper()}{title[1:]} {value}" if bare and not is_party else value


def audited_name(row: Row, name: str, known: Collection[str]) -> str:
    """The contest of the audit that a row of a hand count is of, if its name was split."""
    labels = {fold(_label(*pair)) for pair in zip(row.table.header.cells, row.cells, strict=False)}
    labels |= {fold(place) for place in jurisdictions_in(row)}
    start = f"{plain(name)} - "
    found = [
        title
        for title in known
        if plain(title).startswith(start) and set(plain(title)[len(start) :].split(" - ")) <= labels
    ]
    return max(found, key=len, default=name)


@dataclass(frozen=True)
class Races:
    headings: Headings
    split_by: Sequence[tuple[str, str]]
    """A column, and the contests that it splits."""
    added: Collection[str]
    seats: Sequence[tuple[str, int]]

    def of(self, name: str, rows: list[Row]) -> Iterator[tuple[str, list[Row]]]:
        """The contests among rows of one name, each with a name of its own."""
        of = self.headings.of
        asked = [column for column, pattern in self.split_by if fits(name, pattern)]
        usual = [
            *of(kinds.RACE, kinds.ID),
            JURISDICTIONS,
            *of(kinds.PART, kinds.PARTY, kinds.UNKNOWN, kinds.NOTE),
        ]
        columns = [c for c in dict.fromkeys([*asked, *usual]) if c in asked or c not in self.added]
        return self._split(name, rows, columns, asked)

    def _split(
        self, name: str, rows: list[Row], columns: Sequence[str], asked: Collection[str]
    ) -> Iterator[tuple[str, list[Row]]]:
        counted = [row for row in rows if not is_no_candidate(row[CANDIDATE])]
        for done, column in enumerate(columns, 1):
            groups = list(grouped(counted, [column]).values())
            if len(groups) < 2:
                continue
            try:
                apart = groups if column in asked else self._judge(name, column, groups)
                labels = self._labels(column, apart) if len(apart) > 1 else []
            except _Doubt as doubt:
                self._refuse(name, column, doubt.args[0], groups[1][0])
                return
            for label, group in zip(labels, apart, strict=False):
                values = {fold(row[column]) for row in group}
                own = [row for row in rows if fold(row[column]) in values]
                yield from self._split(
                    label and f"{name} - {label}" or name, own, columns[done:], asked
                )
            if labels:
                return
        yield name, rows

    def _header(self, column: str, row: Row) -> str:
        at = row.table.places.get(column)
        return self.headings.names.get(column, column) if at is None else row.table.header.cells[at]

    def _refuse(self, name: str, column: str, why: str, row: Row) -> None:
        header = self._header(column, row)
        scope = f"={name}" if self.headings.kinds.get(column, kinds.PART) == kinds.PART else ""
        row.fault(
            f'"{name}" {why}. If "{header}" tells contests apart, give --split-by '
            f'"{header}{scope}". If it is one contest, give --add-over "{header}".'
        )

    def _judge(self, name: str, column: str, groups: _Groups) -> _Groups:
        """The groups that are contests; none if all are one. Raises _Doubt if it is not plain."""
        kind, values = self.headings.kinds.get(column, kinds.PART), [g[0][column] for g in groups]
        differing = f"has rows for {quoted(values, 3)}"
        if kind == kinds.PART:
            return _by_place(column, groups, self._header(column, groups[0][0]))
        if kind == kinds.PARTY:
            self._check_primary(name, column, groups)
        elif kind == kinds.ID:
            places = Counter(p for g in groups for p in {r[JURISDICTIONS] for r in g} if p)
            if all(len({r[column] for r in t}) < 2 for t in _by_table(groups)):
                return []  # each file has its own ids
            if _overlap(groups) and places and max(places.values()) < 2:
                raise _Doubt(f"{differing}, with the same candidates in different places")
            return groups
        elif kind == kinds.RACE:
            if len(groups) == 2 and not values[1] and len(groups[0]) == 1 and _people(groups[1]):
                return []  # like any setting, it may stand in the first row alone
            # A "Place" for each candidate may be the order in which they finished.
            ordinal = re.match("pos|place", column) and all(len(_people(g)) < 2 for g in groups)
            if not all(values) or not all(map(_people, groups)) or _overlap(groups) or ordinal:
                raise _Doubt(differing)
            return groups
        else:
            # A column such as an address has a value for each candidate, and splits nothing.
            peopled = [group for group in groups if _people(group)]
            several = sum(len(_people(group)) > 1 for group in peopled)
            labelled = sum(bool(group[0][column]) for group in peopled)
            if (several > 1 or several and labelled > 1) and not _overlap(peopled):
                raise _Doubt(f"{differing}, with no candidate in common")
        return []

    def _check_primary(self, name: str, column: str, groups: _Groups) -> None:
        """A party puts up no more candidates than there are seats, except in its own primary."""
        parties = [
            g for g in groups if _people(g) and not _NO_PARTY.fullmatch(squash(g[0][column]))
        ]
        rows = [row for group in groups for row in group]
        if len(parties) < 2 or any(rows[0][key] for key in self.headings.of(kinds.ID)):
            return
        if any(squash(row[RULE]) not in ("", "plurality") for row in rows):
            return
        for key in self.headings.of(kinds.PERCENT):
            shares = decimals({row[key].rstrip("% ") for row in rows})
            if abs(sum(shares[row[key].rstrip("% ")] for row in rows) - 100) < 1:
                return
        told = [whole_number(row[WINNERS]) or 0 for row in rows]
        told += [n for pattern, n in self.seats if fits(name, pattern)]
        seats = max(1, *told, seats_named(name))
        places = [JURISDICTIONS, *self.headings.of(kinds.PART)]
        for party in parties:
            if any(len(_people(local)) > seats for local in grouped(party, places).values()):
                raise _Doubt(f'has more candidates of "{party[0][column]}" than seats')
        if sum(any(_UNDECIDED.match(squash(r[CANDIDATE])) for r in own) for own in parties) > 1:
            raise _Doubt("has a choice of nobody for each party, as a primary does")
        if "primary" in words(rows[0].table.source.parts[-1]):
            raise _Doubt("has candidates of several parties, in the file of a primary")

    def _labels(self, column: str, groups: _Groups) -> list[str]:
        """What tells the groups apart, in words if the column is a mere id."""
        header = self._header(column, groups[0][0])
        if self.headings.kinds.get(column) == kinds.ID:
            for other in (*self.headings.of(kinds.PARTY), JURISDICTIONS):
                labels = [
                    _joined(other, [r for r in g if _people_in(r[CANDIDATE])] or g) for g in groups
                ]
                if all(labels) and len(set(map(fold, labels))) == len(labels):
                    return labels
            if len(_by_table(groups)) > 1:
                raise _Doubt("is several contests in several files, whose ids may not agree")
        for group in groups:
            if not group[0][column] and not _people(group):
                group[0].fault(f'"{header}" is empty, so it is not known which contest this is of.')
        labels = [_joined(column, group) for group in groups]
        return [label and _label(header, label) for label in labels]


class _Doubt(Exception):
    """Why rows may or may not be of one contest."""


def _by_table(groups: _Groups) -> _Groups:
    return list(group_by(chain(*groups), lambda row: row.table).values())


def _joined(column: str, rows: Sequence[Row]) -> str:
    values = [own[0][column].rstrip(";") for own in grouped(rows, [column]).values()]
    return ", ".join(values[:3]) + " and others" * (len(values) > 3)


def _by_place(column: str, groups: _Groups, header: str) -> _Groups:
    """Places that are linked by a candidate hold one contest."""
    if column == JURISDICTIONS and not all(jurisdictions_in(group[0]) for group in groups):
        return []
    ties = {index: people for index, group in enumerate(groups) if (people := _people(group))}
    races = [[row for index in race for row in groups[index]] for race in linked(ties)]
    _check_spellings(groups)
    if not races and (column == JURISDICTIONS or _GOVERNMENT.match(column)):
        groups[0][0].table.warn(
            f'questions of one name were added up over "{header}". If each place voted on a '
            f'question of its own, give --split-by "{header}=QUESTION".'
        )
    if len(races) < 2:
        return []
    # A list of where a contest is held may be spread over its rows.
    spread = header.lower().endswith("s") and all(len(_people(rows)) < 2 for rows in races)
    if column != JURISDICTIONS or spread or not all(map(_people, groups)):
        first, second = (rows[0][column] for rows in races[:2])
        raise _Doubt(f'has no candidate in common between "{first}" and "{second}"')
    return sorted(races, key=lambda rows: fold(rows[0][column]))


def _check_spellings(groups: _Groups) -> None:
    """Two spellings of one name, each in its own places, would split the candidate's votes."""
    votes: Counter[str] = Counter()
    places: dict[str, set[int]] = {}
    written: dict[str, str] = {}
    for number, group in enumerate(groups):
        for row in group:
            for name in _people_in(row[CANDIDATE]):
                votes[name] += votes_of([row])
                places.setdefault(name, set()).add(number)
                written.setdefault(name, row[CANDIDATE])
    leaders = votes.most_common(_MOST_COMPARED)
    for (one, ours), (other, theirs) in combinations(leaders, 2):
        matters = 20 * (ours + theirs) >= leaders[0][1]
        if matters and not places[one] & places[other] and _resemble(one, other):
            raise _Doubt(
                f'has "{written[one]}" in some places and "{written[other]}" in others; if they '
                "are one candidate, spell them alike"
            )
