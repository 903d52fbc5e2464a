"""The optional columns of a contests file. Each may be filled in any or all of a contest's rows."""

import csv
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from audit._errors import AuditError
from audit._words import quoted
from audit.election._contest import Contest, RankingRules
from audit.election._rules import RULES, rule_named
from audit.formats.inputs._choices import ranks_in
from audit.formats.results._selection import seats_named
from audit.formats.tables import _layouts as columns
from audit.formats.tables._mangled import looks_converted
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import MAX_COUNT, Row
from audit.formats.tables._spelling import Names, fold, is_slip, squash, yes_or_no
from audit.formats.tables._totals import is_totals_label

T = TypeVar("T")

_MARKS = {
    **dict.fromkeys(("*", "won", "winner", "elected", "targeted", "withdrawn", "excluded"), True),
    **dict.fromkeys(("-", "lost", "loser", "not elected", "opportunistic"), False),
}
_BARRED = ("barred", "no", "n", "false", "notallowed", "prohibited", "outfirst")
_EVERYWHERE = {"all", "allcounties", "alljurisdictions", "statewide"}
_SHARES = {"majority": "1/2", "half": "1/2", "twothirds": "2/3", "threefifths": "3/5"}
_RANKING_LAWS = {
    columns.SKIPPED_RANK: ("skipped", ("ignore", "exhaust", "exhaust-after-two")),
    columns.REPEATED_RANK: ("repeated", ("ignore", "exhaust")),
    columns.OVERVOTED_RANK: ("overvoted", ("exhaust", "ignore", "exhaust-if-several")),
}


def _setting(rows: Sequence[Row], column: str, parse: Callable[[str], T]) -> T | None:
    """The one value that a contest's rows give in a column, or None if they give none."""
    values: dict[T, Row] = {}
    for text, row in {row[column]: row for row in reversed(rows) if row[column]}.items():
        try:
            values[parse(text)] = row
        except AuditError as error:
            row.fault(f'in "{column}", {error.message}')
    if len(values) > 1:
        first, second, *_ = sorted(values.values(), key=lambda row: row.index)
        second.fault(
            f'"{column}" is "{second[column]}", but "{first[column]}" in {first.beside(second)} of '
            "the same contest. Give one value for the contest."
        )
    return next(iter(values), None)


def with_settings(contest: Contest, rows: Sequence[Row], listed: Sequence[Row] = ()) -> Contest:
    """The contest with all that its rows say, but for its votes and winners.

    What is `listed` in a file of settings prevails.
    """

    def saying(column: str) -> Sequence[Row]:
        return [row for row in listed if row[column]] or rows

    def value(column: str, parse: Callable[[str], T], before: T) -> T:
        found = _setting(saying(column), column, parse)
        return before if found is None else found

    laws: dict[str, Any] = {
        field: value(column, _one_of(known), getattr(contest.ranking_rules, field))
        for column, (field, known) in _RANKING_LAWS.items()
    }
    rule, places = value(columns.RULE, rule_named, contest.rule), saying(columns.JURISDICTIONS)
    names = Names([*contest.votes, *(row[columns.CANDIDATE] for row in rows)])
    withdrawn, excluded = (
        _marked(saying(c), c, names) for c in (columns.WITHDRAWN, columns.EXCLUDED)
    )
    if not RULES[rule].ranked:
        withdrawn, excluded = (*withdrawn, *excluded), ()
    placed = any(row[columns.JURISDICTIONS] for row in places)
    barred = value(columns.WRITE_INS, _bars, contest.write_ins == "barred")
    return replace(
        contest,
        rule=rule,
        threshold=value(columns.THRESHOLD, _share, contest.threshold) or None,
        votes_allowed=value(columns.VOTES_ALLOWED, _positive, contest.votes_allowed),
        jurisdictions=held_in(places) if placed else contest.jurisdictions,
        card_bound=value(columns.CARD_BOUND, _positive, contest.card_bound),
        late_cards=value(columns.LATE_CARDS, _count, contest.late_cards),
        targeted=value(columns.TARGETED, _yes, contest.targeted),
        ranking_rules=RankingRules(**laws, excluded=excluded or contest.ranking_rules.excluded),
        write_ins="barred" if barred else "",
        withdrawn=tuple(dict.fromkeys([*contest.withdrawn, *withdrawn])),
    )


def amended(contest: Contest, listed: Sequence[Row]) -> Contest:
    """A contest that is already loaded, under a file of settings."""
    new = with_settings(contest, (), listed)

    def standing(votes: Mapping[str, int]) -> dict[str, int]:
        return {name: count for name, count in votes.items() if name not in new.withdrawn}

    excluded = [name for name in new.ranking_rules.excluded if name not in new.votes]
    new = replace(
        new,
        votes=standing(new.votes) | dict.fromkeys(excluded, 0),
        local_votes={place: standing(votes) for place, votes in new.local_votes.items()},
    )
    return with_winners(new, listed) if _give_winners(listed) else new


def _give_winners(rows: Sequence[Row]) -> bool:
    return any(row[columns.WINNERS] or row[columns.ELECTED] for row in rows)


def with_winners(
    contest: Contest, rows: Sequence[Row], listed: Sequence[Row] = (), told: int | None = None
) -> Contest:
    """`Winners` holds the number of seats, or marks or names the elected, as `Elected` does."""
    rows = listed if _give_winners(listed) else rows
    numbers = [whole_number(row[columns.WINNERS]) for row in rows if row[columns.WINNERS]]
    marking = None in numbers or set(numbers) == {0, 1}
    seats = None if marking else _setting(rows, columns.WINNERS, _positive)
    if seats == 1 and 1 < len(numbers) < len(rows) and not rows[0][columns.JURISDICTIONS]:
        rows[0].fault(
            f'"{columns.WINNERS}" is 1 in some rows of "{contest.name}" and empty in others. Write '
            'the number of seats in every row, or "yes" beside each winner.'
        )
    elected = _elected(contest, rows, columns.ELECTED)
    if marking:
        elected = elected or _elected(contest, rows, columns.WINNERS)
    seats = told or seats or _implied_seats(contest, rows, elected)
    return replace(contest, seats=seats, elected=elected)


def _implied_seats(contest: Contest, rows: Sequence[Row], elected: Sequence[str]) -> int:
    ask = f'Give the number of seats of "{contest.name}" in a "{columns.WINNERS}" column.'
    if contest.rule in ("dhondt", "sainte-lague"):
        rows[0].fault(f"seats cannot be shared without their number. {ask}")
    if contest.rule not in ("plurality", "approval"):
        return 1
    if elected:
        return len(elected)
    if told := seats_named(contest.name):
        if told > 1:
            rows[0].warn(f'"{contest.name}" was given {told} winners, as its name says.')
        return told
    if contest.rule == "plurality" and (contest.votes_allowed or 1) > 1:
        rows[0].fault(f"{contest.votes_allowed} votes are allowed, but for how many seats? {ask}")
    return 1


def _elected(contest: Contest, rows: Sequence[Row], column: str) -> tuple[str, ...]:
    names = Names(contest.votes)
    marked = [row for row in rows if row[column]]
    as_names = (
        all(names.get(row[column]) for row in marked)
        and len({fold(row[column]) for row in marked}) == 1
    )
    # "Yes" in every row of a measure is the winner's name, and in one row it is a mark.
    as_names = as_names and len(marked) == len(rows)
    elected = set()
    for row in marked:
        text = row[column]
        if not as_names and _mark(text) is not None:
            found = [_first_named(row, names)] if _mark(text) else []
        else:
            found = [names.get(text)] if names.get(text) else list(map(names.get, _listed(text)))
        if None in found:
            row.fault(
                f'"{column}" is "{text}". Write the number of seats, "yes" beside each winner, '
                'or the winners\' names joined by ";".'
            )
        elected.update(found)
    return tuple(name for name in contest.votes if name in elected)


def _marked(rows: Sequence[Row], column: str, known: Names) -> tuple[str, ...]:
    """Such a column marks a candidate's row, or names candidates, who need no row."""
    names: dict[str, str] = {}
    for row in (row for row in rows if row[column]):
        text = row[column]
        if _mark(text) is None or not row[columns.CANDIDATE]:
            found = [text] if known.get(text) else list(_listed(text + ";"))
        else:
            found = [row[columns.CANDIDATE]] if _mark(text) else []
        for name in found:
            parts = [known.get(part) for part in _listed(name)]
            if not known.get(name) and (
                near := [n for n in known.known if is_slip(name, n) or n in parts]
            ):
                row.fault(
                    f'"{column}" names "{name}". Did you mean "{near[0]}"? Join names by ";".'
                )
            names.setdefault(fold(name), known.get(name) or name)
    return tuple(names.values())


def _first_named(row: Row, names: Names) -> str | None:
    text = row[columns.CANDIDATE]
    return names.get(text) or names.get("".join(ranks_in(text)[0]))


def jurisdictions_in(row: Row) -> tuple[str, ...]:
    """Empty means all."""
    return _places_in(row[columns.JURISDICTIONS])


@lru_cache(maxsize=2**12)
def _places_in(text: str) -> tuple[str, ...]:
    everywhere = squash(text) in _EVERYWHERE or is_totals_label(text)
    return () if everywhere and ";" not in text else _listed(text)


def held_in(rows: Sequence[Row]) -> tuple[str, ...]:
    lists = [jurisdictions_in(row) for row in rows if row[columns.JURISDICTIONS]]
    if not all(lists):
        return ()
    usual: dict[str, str] = {}
    for name in (name for names in lists for name in names):
        usual.setdefault(fold(name), name)
    return tuple(usual.values())


def _listed(text: str) -> tuple[str, ...]:
    separator = ";" if ";" in text else ","
    lines = csv.reader(text.splitlines(), delimiter=separator, skipinitialspace=True)
    return tuple(name.strip() for line in lines for name in line if name.strip())


def _count(text: str) -> int:
    number = whole_number(text)
    if number is None or number > MAX_COUNT:
        raise AuditError(
            f'"{text}" is not a whole number from 0 to {MAX_COUNT:,}. Write it in digits.'
        )
    return number


def _positive(text: str) -> int:
    if number := _count(text):
        return number
    raise AuditError("0 is too few. Write 1 or more, or leave the cell empty.")


def _mark(text: str) -> bool | None:
    return _MARKS.get(fold(text), yes_or_no(text))


def _yes(text: str) -> bool:
    if (answer := _mark(text)) is None:
        raise AuditError(f'"{text}" is not understood. Write "yes" or "no".')
    return answer


def _bars(text: str) -> bool:
    if squash(text) not in (*_BARRED, "allowed", "rival", "yes", "y", "true"):
        raise AuditError(
            f'"{text}" is not understood. Write "allowed", or "barred" if by law no write-in can '
            'win. Votes for write-ins go in a row of the candidate "Write-in".'
        )
    return squash(text) in _BARRED


def _one_of(known: Sequence[str]) -> Callable[[str], str]:
    spellings: Mapping[str, str] = {squash(name): name for name in known}

    def parse(text: str) -> str:
        if squash(text) not in spellings:
            raise AuditError(f'"{text}" is not understood. Write one of {quoted(known)}.')
        return spellings[squash(text)]

    return parse


def _share(text: str) -> Fraction:
    plain = _SHARES.get(squash(text)) or re.sub(r"\s|\+ ?1$", "", fold(text))
    form = re.fullmatch(
        r"(\d{1,9}[/⁄][1-9]\d{0,8}|\d{0,3}[.,]?\d{1,20}(?:e-\d\d?)?)(%|percent)?", plain, re.ASCII
    )
    if form:
        share = Fraction(form[1].replace(",", ".").replace("⁄", "/"))
        if form[2] or (share > 1 and not re.search("[/⁄]", plain)):
            share /= 100
        # A spreadsheet keeps 2/3 as fifteen digits.
        near = share.limit_denominator(1000)
        if share < 1:
            return near if abs(near - share) < 1e-9 else share
    cause = " A spreadsheet may have turned a fraction into a date." * looks_converted(text)
    raise AuditError(f'"{text}" is not a share below 100%.{cause} Write it as 60%, 0.6 or ="2/3".')
