"""A candidate's rows by county, precinct, batch or party line. No vote may be added twice."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache

from audit._grouping import group_by
from audit.formats.inputs._candidates import is_no_candidate, is_write_in
from audit.formats.inputs._contest_settings import jurisdictions_in
from audit.formats.results import _headings as kinds
from audit.formats.results._headings import Headings
from audit.formats.tables._layouts import CANDIDATE, CONTEST, JURISDICTIONS, VOTES
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Row
from audit.formats.tables._spelling import fold
from audit.formats.tables._totals import is_totals_label

_WHOLE = re.compile(
    r"(.*\W)?(sub)?totals?:?|totals?( -|:) .*|cumulative|(county|state|city) ?wide"
    r"|all( (counties|precincts|batches|jurisdictions))?"
)
_WITHHELD = re.compile(r"\*+|redacted|protected|suppressed")
FEWEST_FOR_A_SUM = 30  # votes; with fewer, one place may equal all others by chance


def votes_of(rows: Iterable[Row]) -> int:
    return sum(whole_number(row[VOTES]) or 0 for row in rows)


def grouped(rows: Iterable[Row], columns: Sequence[str]) -> dict[tuple[str, ...], list[Row]]:
    return group_by(rows, lambda row: tuple([_fold(row[column]) for column in columns]))


_fold = lru_cache(maxsize=2**16)(fold)


@lru_cache(maxsize=2**16)
def _is_whole(cell: str) -> bool:
    return not cell or is_totals_label(cell) or bool(_WHOLE.fullmatch(cell[:200]))


def without_sums(rows: Sequence[Row], headings: Headings, added: Collection[str]) -> list[Row]:
    """Checks and drops the rows that give a candidate's total over places that have rows too."""
    places = [JURISDICTIONS, *headings.of(kinds.PART)]
    same = [CONTEST, CANDIDATE, *headings.of(kinds.ID, kinds.RACE, kinds.PARTY)]
    sums: set[Row] = set()
    unnamed: list[Row] = []
    for own in grouped(rows, same).values():
        # A shape says which of the places a row leaves open.
        shapes: dict[frozenset[str], list[Row]] = defaultdict(list)
        for row in own:
            open_ = (p for p in places if _is_whole(_fold(row[p])) and (row[p] or p not in added))
            shapes[frozenset(open_)].append(row)
        for shape in sorted(shapes, key=len)[1:] if own[0][CANDIDATE] else ():
            fixed = [place for place in places if place not in shape]
            finer = (r for other in shapes if other < shape for r in shapes[other] if r not in sums)
            parts = grouped(finer, fixed)
            for where, totals in grouped(shapes[shape], fixed).items():
                if _stands_in(totals, parts.get(where, ())):
                    sums.update(parts[where])
                elif where in parts:
                    _check_sum(totals, parts[where], shape, headings)
                    sums.update(totals)
                    if votes_of(totals) and not any(totals[0][place] for place in shape):
                        unnamed.append(totals[0])
    summed = grouped(sums, [CONTEST])
    rivals = grouped(rows if unnamed else (), [CONTEST])
    for contest, (row, *_) in grouped(unnamed, [CONTEST]).items():
        # A sum for one candidate alone is likelier a place that equals the others by chance.
        if len(_tally(summed[contest])) == 1 < len(_tally(rivals[contest])):
            row.fault('this row names no place. Name it, or write "Total" if it is a sum.')
    return [row for row in rows if row not in sums]


def _stands_in(totals: Sequence[Row], parts: Sequence[Row]) -> bool:
    """Offices withhold the votes of a tiny precinct, and then only the total has them."""
    withheld = any(_WITHHELD.fullmatch(_fold(row[VOTES])) for row in parts)
    return withheld and len(totals) == 1 and votes_of(totals) >= votes_of(parts)


def _check_sum(
    totals: Sequence[Row], parts: Sequence[Row], shape: Collection[str], headings: Headings
) -> None:
    """One total may be given twice, as for the county and then for the whole file."""
    row, expected = totals[0], votes_of(parts)
    if expected == votes_of(totals) or all(votes_of([total]) == expected for total in totals):
        return
    if is_no_candidate(row[CANDIDATE]) or row[VOTES].upper().startswith("=SUM("):
        return
    column = min(place for place in shape if row[place] != parts[0][place])
    if row[column]:
        row.fault(
            f'the total of "{row[CANDIDATE]}" is {row[VOTES]}, but the rows add up to '
            f"{expected:,}. Look for a missing or mistyped row, or correct the total."
        )
    elif votes_of(totals) or column == JURISDICTIONS:
        name = headings.names.get(column, "jurisdiction")
        option = f', or give --add-over "{name}" to add this row' * (column != JURISDICTIONS)
        row.fault(
            f'"{row[CANDIDATE]}" is listed for "{row[CONTEST]}" in {parts[0].beside(row)} too, and '
            f"this row names no {name} and is not the sum of those that do. Name it{option}."
        )


def check_listed_once(rows: Sequence[Row], headings: Headings) -> None:
    """A candidate may have several rows only if each is of another place or party."""
    parties = headings.of(kinds.PARTY)
    for own in grouped(rows, [CANDIDATE, *headings.of(kinds.PART)]).values():
        seen: dict[tuple[str, str], Row] = {}
        for row in own if len(own) > 1 and not is_no_candidate(own[0][CANDIDATE]) else ():
            party = "".join(_fold(row[column]) for column in parties)
            here = [_fold(name) for name in jurisdictions_in(row)] or [""]
            for (place, line), other in seen.items():
                if place and place not in here and here != [""]:
                    continue
                if other.table is row.table and is_write_in(row[CANDIDATE]):
                    continue  # results may have a row for each of a contest's write-in lines
                if other.table is row.table and party and line and party != line:
                    row.table.warn(f'the party lines of "{row[CANDIDATE]}" were added up.')
                else:
                    row.fault(_twice(row, other, headings))
                    break
            else:
                seen |= {(place, party): row for place in here}


def _twice(row: Row, other: Row, headings: Headings) -> str:
    start = f'"{row[CANDIDATE]}" is listed for "{row[CONTEST]}" in {other.beside(row)} too.'
    keys = headings.of(kinds.UNKNOWN, kinds.NOTE)
    telling = [headings.names[key] for key in keys if "" != row[key] != other[key]]
    if telling:
        return (
            f'{start} If "{telling[0]}" tells two contests apart, give --split-by "{telling[0]}". '
            f'If the rows are to be added, give --add-over "{telling[0]}".'
        )
    return f"{start} Give one row with all of the candidate's votes, or one for each jurisdiction."


def check_unlabelled_sums(rows: Sequence[Row], headings: Headings, added: Collection[str]) -> None:
    """A county's own row among its precincts, or a state's among its counties, doubles all."""
    real = [row for row in rows if not is_no_candidate(row[CANDIDATE])]
    for column in (JURISDICTIONS, *headings.of(kinds.PART)):
        within = [] if column == JURISDICTIONS else [JURISDICTIONS]
        for region in () if column in added else grouped(real, within).values():
            places, whole = grouped(region, [column]), _tally(region)
            largest = max(places.values(), key=votes_of)
            own = _tally(largest)
            telling = len(places) > 2 and len(+whole) > 1 and own.total() >= FEWEST_FOR_A_SUM
            if telling and own + own == +whole:
                row = largest[0]
                name = row.table.header.cells[row.table.places.get(column, 0)]
                row.fault(
                    f'"{row[column]}" has just the votes of all other rows of "{row[CONTEST]}". '
                    f'If it is their sum, call it "Total" and name no other place in its rows; if '
                    f'not, give --add-over "{name}".'
                )


def gaps_in(rows: Sequence[Row], headings: Headings) -> Iterator[tuple[str, Row, float]]:
    """Who lacks a row in some place; a row of that place; and the share of places that lack one."""
    real = [row for row in rows if not is_no_candidate(row[CANDIDATE])]
    keys = [key for key in (JURISDICTIONS, *headings.of(kinds.PART)) if all(r[key] for r in real)]
    places = grouped(real, keys)
    for own in grouped(real, [CANDIDATE]).values():
        having = grouped(own, keys)
        lacking = [there[0] for place, there in places.items() if place not in having]
        if lacking and not is_write_in(own[0][CANDIDATE]):
            yield own[0][CANDIDATE], lacking[0], len(lacking) / len(places)


def _tally(rows: Iterable[Row]) -> Counter[tuple[str, ...]]:
    return Counter({name: votes_of(own) for name, own in grouped(rows, [CANDIDATE]).items()})
