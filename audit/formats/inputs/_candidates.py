"""A contest's rows into votes for each candidate, or cards for each ranking."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from audit.election._contest import Contest
from audit.election._marks import (
    BOARD_MARKERS,
    INVALID_WRITE_IN,
    NO_VOTE,
    OVERVOTE,
    WRITE_IN,
    Marks,
    as_marks,
)
from audit.election._rules import RULES
from audit.formats.inputs._choices import marker_named, ranks_in
from audit.formats.inputs._contest_settings import jurisdictions_in
from audit.formats.tables._layouts import CANDIDATE, JURISDICTIONS, VOTES
from audit.formats.tables._rows import Row
from audit.formats.tables._spelling import fold, squash

# One such word alone may be a surname.
_TURNOUT = re.compile(
    "(total|number|of|ballots?|cards|times|vote[sd]?|voters|cast|counted|issued|registered|eligible"
    "|active|turnout|precincts|reporting|blank|over|under|valid|invalid|spoiled|spoilt|rejected"
    "|void|exhausted|percent){2,8}|turnout|ballots|invalid|spoiled|spoilt|rejected|voids?|exhausted"
    "|under|over|pollbook|publiccounter|notassigned|(?!.*writein).+totals?"
)
_WRITE_INS = re.compile(r"(total|other|unassigned)?writeins?(\d{0,2}|totals?)|scatter(ing|ed)")
_PARTY = re.compile(r"(.+?) (?:\((\w{3})\)|- (\w{3}))|(\w{3}) (.+)")
_PARTIES = {"DEM", "REP", "CON", "WFP", "WOR", "IND", "LIB", "LBT", "GRE", "GRN", "SAM", "WEP"}
_PARTY_WORD = re.compile(
    rf"\b({'|'.join(_PARTIES)}|democrat(ic)?|republican|conservative|working families|green"
    r"|independen(ce|t)|libertarian)\b",
    re.IGNORECASE,
)
_NAME_AND_LINE = re.compile(r"(\S+ .+?)(?: \(| - |, )(.+)")


@lru_cache(maxsize=2**14)
def is_no_candidate(text: str) -> bool:
    """Whether a row of results counts something else, such as undervotes or ballots cast."""
    return marker_named(text) not in (None, WRITE_IN) or bool(_TURNOUT.fullmatch(squash(text)))


@lru_cache(maxsize=2**14)
def is_write_in(text: str) -> bool:
    """Whether it stands for write-ins that are not named."""
    return marker_named(text) == WRITE_IN or bool(_WRITE_INS.fullmatch(squash(text)))


def without_party(name: str) -> str:
    """ "Ana Ruiz" for "Ana Ruiz (WFP)", "Ana Ruiz - WFP" or "WFP Ana Ruiz"."""
    found = _PARTY.fullmatch(name[:200])
    return found[1] or found[5] if found and _PARTIES.intersection(found.groups()) else name


def are_rankings(rows: Sequence[Row]) -> bool:
    texts = {fold(row[CANDIDATE]) for row in rows}
    if not any(">" in text for text in texts):
        return False
    names = Counter(name for text in texts for rank in ranks_in(text) for name in rank)
    recurring = {name for name, times in names.items() if times > 1}
    return len(recurring) > 1 or bool(recurring & texts)


def with_votes(contest: Contest, rows: Sequence[Row]) -> Contest:
    """Fills in `votes`, and `rankings` and `local_votes` if the rows give them."""
    rule, spelled = RULES[contest.rule], _spellings(contest, rows)
    in_full = rule.ranked and any(len(ranks_in(row[CANDIDATE])) > 1 for row in rows)
    read = _rankings(rows, spelled) if in_full else _choices(contest, rows, spelled)
    names = [name for marks in read.values() for rank in marks for name in rank]
    votes = dict.fromkeys((n for n in names if n not in (OVERVOTE, INVALID_WRITE_IN)), 0)
    votes = {name: 0 for name in votes if name not in contest.withdrawn}
    votes |= dict.fromkeys(contest.ranking_rules.excluded, 0)
    if not votes:
        rows[0].fault(f'"{contest.name}" has no candidate. Add a row for each.')
    listed = replace(contest, votes=dict(votes))
    rankings: Counter[Marks] = Counter()
    local: dict[tuple[str, ...], dict[str, int]] = {}
    for row, marks in read.items():
        cards = row.count(VOTES) or 0
        rankings[marks] += cards
        here = local.setdefault(tuple(map(fold, jurisdictions_in(row))), {})
        for name in rule.interpret(listed, marks)[:1] if in_full else marks[0]:
            if name in votes:
                votes[name] += cards
                here[name] = here.get(name, 0) + cards
    # Under "Jurisdictions", a single place is where an official says that the contest is held.
    stated = len(local) == 1 and fold(JURISDICTIONS) in map(fold, rows[0].table.header.cells)
    by_place = not stated and all(len(places) == 1 for places in local)
    places = {fold(name): name for name in contest.jurisdictions if by_place}
    return replace(
        contest,
        votes=votes,
        rankings=dict(+rankings) if in_full else {},
        local_votes={name: local[key,] for key, name in places.items() if (key,) in local},
    )


def _spellings(contest: Contest, rows: Sequence[Row]) -> dict[str, str]:
    """Names that are settled before the rows are read, by their folded form."""
    spelled = {fold(name): name for name in (*contest.withdrawn, *contest.ranking_rules.excluded)}
    lines: dict[str, dict[str, Row]] = {}
    for text, row in {row[CANDIDATE]: row for row in rows}.items():
        lines.setdefault(fold(without_party(text)), {})[fold(text)] = row
    for own in lines.values():
        row = next(iter(own.values()))
        if len(own) > 1:
            name = without_party(row[CANDIDATE])
            row.table.warn(f'the party lines of "{name}" were added up.')
            spelled |= dict.fromkeys(own, name)
    firsts = [next(iter(own.values())) for own in lines.values()]
    _check_lines([row for row in firsts if ">" not in row[CANDIDATE]])
    return spelled


def _check_lines(rows: Sequence[Row]) -> None:
    """A candidate whose party lines stayed apart could lose to one with fewer votes."""
    seen: dict[str, tuple[Row, bool]] = {}
    for row in rows:
        parts = _NAME_AND_LINE.fullmatch(text := fold(row[CANDIDATE][:200]))
        party = bool(parts and _PARTY_WORD.search(parts[2]))
        other, of_party = seen.setdefault(parts[1] if parts else text, (row, party))
        if other is not row and (party or of_party) and "writein" not in squash(text):
            row.fault(
                f'"{row[CANDIDATE]}" may be "{other[CANDIDATE]}" on another party line. If so, '
                'give both one name, and the lines in a column "Party". If not, name them apart.'
            )


def _usual(name: str, spelled: dict[str, str]) -> str:
    return WRITE_IN if is_write_in(name) else spelled.setdefault(fold(name), name)


def _is_refused(row: Row, name: str) -> bool:
    """Results come from the system under audit, which must not speak as a board does."""
    marker = marker_named(name)
    if marker in BOARD_MARKERS and row[VOTES] != "0":
        row.fault(
            f'"{name}" is what a board writes for "{marker}", and no candidate. Delete the row, '
            "or write the candidate's name in full."
        )
    return marker in BOARD_MARKERS


def _choices(contest: Contest, rows: Sequence[Row], spelled: dict[str, str]) -> dict[Row, Marks]:
    real = {fold(row[CANDIDATE]) for row in rows if not is_no_candidate(row[CANDIDATE])}
    lines = {name for name in real if is_write_in(name)}
    read: dict[Row, Marks] = {}
    for row in rows:
        name = row[CANDIDATE]
        if RULES[contest.rule].ranked and name.startswith('"'):
            name = "; ".join(ranks_in(name)[0]) or name
        if is_no_candidate(name) and (_is_refused(row, name) or not _is_choice(row, name, real)):
            continue
        if is_write_in(name) and "total" in fold(name) and len(lines) > 1:
            row.table.warn(f'"{name}" sums up other rows of write-ins, so it was left out.')
            continue
        read[row] = ((_usual(name, spelled),),)
    return read


def _is_choice(row: Row, name: str, real: set[str]) -> bool:
    """Leaving out the "No vote" that opposes a "Yes vote" would leave nothing to audit."""
    key = squash(name)
    opposes = key in ("novote", "novotes") and any(n.startswith("yes vote") for n in real)
    if not opposes and not (key in ("novote", "blank") and len(real) < 2):
        row.table.warn(f'"{name}" is not a candidate, so its rows were left out.')
        return False
    row.warn(
        f'"{name}" is taken to be a choice on the ballot. For a contest left blank, write '
        f'"{NO_VOTE if key == "blank" else "Undervote"}".'
    )
    return True


def _rankings(rows: Sequence[Row], spelled: dict[str, str]) -> dict[Row, Marks]:
    read = {}
    for row in rows:
        text = row[CANDIDATE]
        if is_no_candidate(text) and not marker_named(text):
            row.table.warn(f'"{text}" is not a candidate, so its rows were left out.')
        elif not any(_is_refused(row, name) for rank in ranks_in(text) for name in rank):
            ranks = [[marker_named(n) or _usual(n, spelled) for n in r] for r in ranks_in(text)]
            read[row] = as_marks([[name for name in rank if name != NO_VOTE] for rank in ranks])
    return read
