"""Contests files: the reported results, or the totals of a full hand count."""

import difflib
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from audit._words import quoted
from audit.election._contest import Contest
from audit.election._marks import NO_VOTE, OVERVOTE, WRITE_IN, Marks, as_marks
from audit.election._rules import RULES
from audit.election._rules._names import is_rule_name
from audit.formats.inputs._choices import marker_named, ranks_in
from audit.formats.inputs._contest_settings import (
    jurisdictions_in,
    with_settings,
    with_winners,
    withdrawn_in,
)
from audit.formats.tables import _layouts as columns
from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import (
    CANDIDATE,
    CARD_BOUND,
    CARDS,
    CONTEST,
    CONTESTS,
    JURISDICTIONS,
    RULE,
    VOTES,
    spells,
)
from audit.formats.tables._rows import Notes, Row, Table
from audit.formats.tables._spelling import fold, is_slip, squash, words
from audit.formats.tables._tables import DEFAULT_OPTIONS, Loaded, ReadOptions
from audit.formats.tables._totals import without_totals, without_totals_across

_TURNOUT = re.compile(
    r"(total)?((ballots|cards|times)(cast|counted)|registeredvoters|(voter)?turnout"
    r"|(times)?(blank|over|under)vote[sd]|(invalid|spoiled|spoilt|rejected|void)(votes|ballots)?)"
)


def read_contests(
    paths: Iterable[str | Path], options: ReadOptions = DEFAULT_OPTIONS
) -> Loaded[Contest]:
    """Contests, and their candidates, in the order in which they first appear."""
    notes = Notes()
    groups: dict[str, list[Row]] = {}
    for table in gather(paths, CONTESTS, options, notes):
        _check_spare_columns(table)
        for row in _candidate_rows(table):
            groups.setdefault(fold(row[CONTEST]), []).append(row)
    _check_near_names(groups)
    return notes.loaded([_contest(rows, notes) for rows in groups.values()])


def is_no_candidate(text: str) -> bool:
    """Whether a row of results counts something else, such as undervotes or ballots cast."""
    return marker_named(text) not in (None, WRITE_IN) or bool(_TURNOUT.fullmatch(squash(text)))


def _check_spare_columns(table: Table) -> None:
    """A misspelt optional column would change the audit without a word."""
    absent = {squash(name): name for name in CONTESTS.optional if name not in table.places}
    spare = [table.header.cells[i] for i in table.header.unused]
    for name in spare:
        if near := difflib.get_close_matches(squash(name), absent, 1, 0.8):
            table.fault(
                f'the column "{name}" is not known. Did you mean "{absent[near[0]]}"? Correct or '
                f"delete it."
            )
    for at, name in zip(table.header.unused, spare, strict=True):
        cells = {row.cells[at] for row in table.rows} - {""}
        if RULE not in table.places and _are_rules(cells):
            table.fault(f'the column "{name}" holds contest rules. Head it "{RULE}", or delete it.')
        elif CARD_BOUND not in table.places and spells(CARDS, name):
            table.warn(
                f'if "{name}" is the number of cards with each contest, counted without the voting '
                f'system, head it "{CARD_BOUND}" to have it used.'
            )
    if spare:
        table.warn(f"these columns were not used: {quoted(spare)}.")


def _are_rules(cells: set[str]) -> bool:
    """Whether most of these name a rule, and not just the default. A county may be "Jefferson"."""
    rules = [cell for cell in cells if is_rule_name(cell)] if len(cells) < 20 else []
    return 2 * len(rules) >= len(cells) and any(squash(cell) != "plurality" for cell in rules)


def _candidate_rows(table: Table) -> Iterator[Row]:
    if not table.rows and not table.notes.problems:
        table.fault("no contest is listed below the header. Add a row for each candidate.")
    filled = without_totals_across(_with_contest_names(table), JURISDICTIONS, ())
    groups, numbers = (CONTEST, JURISDICTIONS), [table.places[VOTES]]
    for row in without_totals(
        filled, CANDIDATE, groups, numbers, lambda r: is_no_candidate(r[CANDIDATE])
    ):
        if row[CANDIDATE] and row[CONTEST]:
            yield row
        elif row[CANDIDATE] or row[VOTES]:
            row.fault(f'"{CONTEST if row[CANDIDATE] else CANDIDATE}" is empty. Fill it in.')


def _with_contest_names(table: Table) -> list[Row]:
    """Merged cells, and printed reports, name each contest only in its first row."""
    if any(a[CONTEST] and a[CONTEST] == b[CONTEST] for a, b in pairwise(table.rows)):
        return table.rows
    place, above, filled = table.places[CONTEST], "", []
    for row in table.rows:
        above = row[CONTEST] or above
        filled.append(replace(row, cells=[*row.cells[:place], above, *row.cells[place + 1 :]]))
    return filled


def _check_near_names(groups: dict[str, list[Row]]) -> None:
    """A slip in a contest's name splits off a candidate, who then seems to be unopposed."""
    first: dict[tuple[str, ...], Row] = {}
    for rows in groups.values():
        earlier = first.setdefault(tuple(words(rows[0][CONTEST])), rows[0])
        if earlier is not rows[0]:
            rows[0].fault(
                f'"{rows[0][CONTEST]}" differs only in its marks from "{earlier[CONTEST]}" in '
                f"{earlier.beside(rows[0])}. Spell them alike, or tell them apart in words."
            )
    for before, after in pairwise(groups.values()):
        few, other = sorted((before, after), key=len)
        name, meant = few[0][CONTEST], other[0][CONTEST]
        touching = any(abs(row.index - few[0].index) == 1 for row in other)
        if len(few) == 1 and touching and words(name) != words(meant) and is_slip(name, meant):
            few[0].fault(
                f'"{name}" has only one candidate. Did you mean "{meant}"? If they are two '
                "contests, put an empty row between them."
            )


def _contest(rows: list[Row], notes: Notes) -> Contest:
    faults = len(notes.problems)
    contest = with_settings(Contest(rows[0][CONTEST], {}), rows)
    if not any(row[columns.RULE] for row in rows) and _are_rankings(rows):
        rows[0].warn(f'"{contest.name}" lists rankings, so its rule is taken to be ranked choice.')
        contest = replace(contest, rule="irv")
    _check_listed_once(rows)
    contest = replace(contest, withdrawn=withdrawn_in(rows))
    if RULES[contest.rule].ranked and any(len(ranks_in(row[CANDIDATE])) > 1 for row in rows):
        contest = _with_rankings(contest, rows)
    else:
        contest = replace(contest, votes=_votes(contest, rows))
    contest = with_winners(contest, rows)
    if len(notes.problems) == faults:
        for problem in RULES[contest.rule].problems(contest):
            rows[0].fault(f'"{contest.name}" cannot be audited as it stands: {problem}.')
    return contest


def _check_listed_once(rows: Sequence[Row]) -> None:
    """A candidate may have several rows only if each is of other jurisdictions."""
    seen: dict[str, dict[str, Row]] = {}
    for row in rows:
        places = seen.setdefault(fold(row[CANDIDATE]), {})
        here = [fold(name) for name in jurisdictions_in(row)] or [""]
        clash = [r for name, r in places.items() if not name or name in here or here == [""]]
        # Results may have a row for each of a contest's write-in lines.
        if clash and (clash[0].table is not row.table or not _is_write_in(row[CANDIDATE])):
            row.fault(
                f'"{row[CANDIDATE]}" is listed for "{row[CONTEST]}" in {clash[0].beside(row)} too. '
                "Give one row with all of the candidate's votes, or one for each jurisdiction."
            )
        places.update(dict.fromkeys(here, row))


def _votes(contest: Contest, rows: Sequence[Row]) -> dict[str, int]:
    real = {fold(row[CANDIDATE]) for row in rows if not is_no_candidate(row[CANDIDATE])}
    spelled: dict[str, str] = {}
    votes: Counter[str] = Counter()
    for row in rows:
        name = row[CANDIDATE]
        if RULES[contest.rule].ranked and name.startswith('"'):
            name = "; ".join(ranks_in(name)[0]) or name
        if fold(name) in map(fold, contest.withdrawn):
            continue
        if is_no_candidate(name):
            # Leaving out the "No vote" that opposes a "Yes vote" would leave nothing to audit.
            opposes = squash(name) in ("novote", "novotes") and any(
                n.startswith("yes vote") for n in real
            )
            if not opposes and not (squash(name) in ("novote", "blank") and len(real) < 2):
                row.table.warn(f'"{name}" is not a candidate, so its rows were left out.')
                continue
            blank = "Undervote" if squash(name) != "blank" else NO_VOTE
            row.warn(
                f'"{name}" is taken to be a choice on the ballot. For a contest left blank, write '
                f'"{blank}".'
            )
        name = _usual(name, spelled)
        votes[name] += row.count(VOTES) or 0
    if not votes:
        rows[0].fault(f'"{contest.name}" has no candidate. Add a row for each.')
    return dict(votes)


def _is_write_in(name: str) -> bool:
    return squash(name) in ("writein", "writeins")


def _usual(name: str, spelled: dict[str, str]) -> str:
    return WRITE_IN if _is_write_in(name) else spelled.setdefault(fold(name), name)


def _are_rankings(rows: Sequence[Row]) -> bool:
    texts = {fold(row[CANDIDATE]) for row in rows}
    if not any(">" in text for text in texts):
        return False
    names = Counter(name for text in texts for rank in ranks_in(text) for name in rank)
    recurring = {name for name, times in names.items() if times > 1}
    return len(recurring) > 1 or bool(recurring & texts)


def _with_rankings(contest: Contest, rows: Sequence[Row]) -> Contest:
    spelled = {fold(name): name for name in contest.withdrawn}
    votes: dict[str, int] = {}
    rankings: Counter[Marks] = Counter()
    for row in rows:
        if _TURNOUT.fullmatch(squash(row[CANDIDATE])) and not marker_named(row[CANDIDATE]):
            row.table.warn(f'"{row[CANDIDATE]}" is not a candidate, so its rows were left out.')
            continue
        ranks = [
            [
                OVERVOTE if marker_named(n) == OVERVOTE else _usual(n, spelled)
                for n in rank
                if marker_named(n) != NO_VOTE
            ]
            for rank in ranks_in(row[CANDIDATE])
        ]
        votes |= {n: 0 for rank in ranks for n in rank if n not in (OVERVOTE, *contest.withdrawn)}
        rankings[as_marks(ranks)] += row.count(VOTES) or 0
    contest = replace(contest, votes=dict(votes), rankings=dict(+rankings))
    for marks, cards in rankings.items():
        for first in RULES[contest.rule].interpret(contest, marks)[:1]:
            votes[first] += cards
    return replace(contest, votes=votes)
