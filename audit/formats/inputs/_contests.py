"""Contests files: the reported results, or the totals of a full hand count."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from audit._errors import AuditError
from audit._words import plural, quoted
from audit.election._contest import Contest
from audit.election._inputs import Inputs
from audit.election._manifest import Manifest
from audit.election._rules import RULES
from audit.formats.inputs._candidates import are_rankings, with_votes
from audit.formats.inputs._contest_settings import amended, held_in, with_settings, with_winners
from audit.formats.inputs._jurisdictions import jurisdiction_named
from audit.formats.results import _headings as kinds
from audit.formats.results._parts import check_listed_once, check_unlabelled_sums, gaps_in, grouped
from audit.formats.results._races import Races, audited_name
from audit.formats.results._rows import Results, gather_results
from audit.formats.results._seats import with_seats_that_fit
from audit.formats.results._selection import EVERYTHING, Selection, fits, named, plain, seats_named
from audit.formats.tables._layouts import (
    CANDIDATE,
    CONTEST,
    ELECTED,
    JURISDICTIONS,
    RULE,
    TARGETED,
    VOTES,
    WINNERS,
)
from audit.formats.tables._rows import Notes, Row
from audit.formats.tables._spelling import Names, fold, is_slip, words
from audit.formats.tables._tables import DEFAULT_OPTIONS, Loaded, ReadOptions

_RANKED = re.compile(
    r"\b(ranked.?choice|rcv|irv|instant.?run.?off|(1st|first) choice)\b", re.IGNORECASE
)


_FEW_PLACES = 0.1  # a candidate who lacks a row in more of them is taken not to stand there


def read_contests(
    paths: Iterable[str | Path],
    options: ReadOptions = DEFAULT_OPTIONS,
    selection: Selection = EVERYTHING,
    loaded: Sequence[Contest] = (),
) -> Loaded[Contest]:
    """Contests, and their candidates, in the order in which they first appear.

    Files that hold settings but no votes are applied to the others, or else to those `loaded`.
    """
    notes = Notes()
    found = gather_results(paths, options, selection, notes)
    groups = _races(found, selection)
    if not groups and not loaded and not notes.problems:
        raise AuditError(
            "That file says where or how contests are held, but has no votes. Give the results "
            "with it, or load them first."
        )
    names = list(groups) or [contest.name for contest in loaded]
    listed = {} if notes.problems else _listed(found.settings, names)
    contests = [
        _contest(n, rows, listed.get(n, ()), found, selection) for n, rows in groups.items()
    ]
    for contest in () if groups else loaded:
        rows = listed.get(contest.name)
        contests.append(_checked(amended(contest, rows), rows) if rows else contest)
    done = notes.loaded(contests)
    return replace(done, items=selection.applied(done.items))


def read_hand_count(
    paths: Iterable[str | Path],
    options: ReadOptions,
    inputs: Inputs,
    selection: Selection = EVERYTHING,
) -> Loaded[Contest]:
    """The counts, added up over their batches, precincts or counties.

    Only `name`, `votes`, `rankings` and `local_votes` say anything, and `late_cards`: the cards of
    the places that the rows leave out. Candidates are as the files name them, listed or not.
    """
    notes = Notes()
    found = gather_results(paths, options, selection, notes, inputs)
    known = {key(c.name): c for key in (plain, fold) for c in inputs.contests}
    # A count need not list who got nothing in a place, so only a race's own column splits it.
    others = found.headings.of(kinds.PART, kinds.PARTY, kinds.UNKNOWN, kinds.NOTE)
    races = Races(found.headings, found.split_by, [JURISDICTIONS, *others], ())
    counts = []
    for title, together in _by_audited_name(found.rows, inputs.contests).items():
        for name, rows in races.of(title, together):
            ours = known.get(fold(name)) or known.get(plain(name))
            ranked = ours and RULES[ours.rule].ranked or are_rankings(rows)
            count = Contest(ours.name if ours else name, {}, rule="irv" if ranked else "plurality")
            _check_parts(rows, found, Names(ours.votes if ours and not ranked else ()))
            left = _left_out(ours, rows, found, inputs.manifest) if ours else 0
            count = replace(count, jurisdictions=held_in(rows), late_cards=left)
            counts.append(with_votes(count, rows))
    for name, times in Counter(count.name for count in counts).items():
        if times > 1:
            notes.problems.append(f'"{name}" is counted under two names. Spell them alike.')
    return notes.loaded(counts)


def _left_out(contest: Contest, rows: Sequence[Row], found: Results, manifest: Manifest) -> int:
    """The most cards that can lie in counties or batches of which a count by those has no row."""
    known = manifest.jurisdictions
    places = {jurisdiction_named(name, known) for name in held_in(rows)} - {None} or {*known}
    batches = [b for b in manifest.batches if contest.held_in(b.jurisdiction)]
    cards = sorted(b.cards_with(contest.name) for b in batches if b.jurisdiction in places)
    parts = [key for key in found.headings.of(kinds.PART) if re.match("batch|tabulator", key)]
    if any(key.startswith("batch") and all(row[key] for row in rows) for key in parts):
        cards = [n for n in cards if n][: len(grouped(rows, [JURISDICTIONS, *parts]))]
    return sum(batch.cards_with(contest.name) for batch in batches) - sum(cards)


def _by_audited_name(every: Sequence[Row], contests: Sequence[Contest]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for rows in grouped(every, [CONTEST]).values():
        name = rows[0][CONTEST]
        split = [c.name for c in contests if plain(c.name).startswith(f"{plain(name)} - ")]
        for row in rows:
            groups.setdefault(audited_name(row, name, split) if split else name, []).append(row)
    return groups


def _races(found: Results, selection: Selection) -> dict[str, list[Row]]:
    by_name = list(grouped(found.rows, [CONTEST]).values())
    _check_near_names(by_name)
    races = Races(found.headings, found.split_by, found.added, list(selection.seats.items()))
    groups: dict[str, list[Row]] = {}
    for rows in by_name:
        own = list(races.of(rows[0][CONTEST], rows))
        if len(own) > 1:
            names = quoted((name for name, _ in own), 3)
            rows[0].table.warn(f'"{rows[0][CONTEST]}" is {len(own):,} contests: {names}.')
        for name, part in own:
            if groups.setdefault(name, part) is not part:
                part[0].fault(f'two contests would be called "{name}". Rename one.')
    if selection.only and groups and not found.notes.problems:
        return {name: groups[name] for name in named(selection.only, list(groups), "--contest")}
    return groups


def _check_near_names(groups: Sequence[list[Row]]) -> None:
    """A slip in a contest's name splits off a candidate, who then seems to be unopposed."""
    first: dict[tuple[str, ...], Row] = {}
    for rows in groups:
        row, name = rows[0], rows[0][CONTEST]
        earlier = first.setdefault(tuple(words(name)), row)
        # A summary and a detailed report of one election differ in "(Vote For 1)".
        twin = first.setdefault((plain(name), fold(row[CANDIDATE])), row)
        if earlier is not row:
            row.fault(
                f'"{name}" differs only in its marks from "{earlier[CONTEST]}" in '
                f"{earlier.beside(row)}. Spell them alike, or tell them apart in words."
            )
        elif twin is not row:
            row.fault(f'"{name}" repeats the contest in {twin.beside(row)}. Load only one.')
    for before, after in pairwise(groups):
        few, other = sorted((before, after), key=len)
        name, meant = few[0][CONTEST], other[0][CONTEST]
        if len(few) > 1 or few[0].table.sheet.origins or words(name) == words(meant):
            continue
        if any(abs(row.index - few[0].index) == 1 for row in other) and is_slip(name, meant):
            few[0].fault(
                f'"{name}" has only one candidate. Did you mean "{meant}"? If they are two '
                "contests, put an empty row between them."
            )


def _listed(rows: Sequence[Row], names: Sequence[str]) -> dict[str, list[Row]]:
    """The rows of settings, by the contest that they are of."""
    exact, loose = ({key(name): name for name in names} for key in (fold, plain))
    listed: dict[str, list[Row]] = {}
    strangers = []
    for row in rows:
        if name := exact.get(fold(row[CONTEST])) or loose.get(plain(row[CONTEST])):
            listed.setdefault(name, []).append(row)
        else:
            strangers.append(row)
    unlisted = [name for name in names if name not in listed]
    for row in strangers:
        near = [name for name in unlisted if is_slip(plain(row[CONTEST]), plain(name))]
        if near or not listed:
            hint = f' Did you mean "{near[0]}"?' if near else ""
            row.fault(f'"{row[CONTEST]}" is not among the contests.{hint} Correct the name.')
    if strangers:
        texts = quoted((row[CONTEST] for row in strangers), 4)
        strangers[0].table.warn(f"{texts} have no results, and were left out.")
    if rows and unlisted:
        rows[0].table.warn(
            f"it does not list {plural(len(unlisted), 'contest')}: {quoted(unlisted, 4)}."
        )
    return listed


def _check_parts(rows: Sequence[Row], found: Results, needed: Names | None = None) -> None:
    """A hand count gives the names that are `needed` in each of its batches or precincts."""
    check_listed_once(rows, found.headings)
    check_unlabelled_sums(rows, found.headings, found.added)
    for name, row, share in gaps_in(rows, found.headings):
        gap = f'"{name}" has no row beside this one of "{row[CONTEST]}", but has in other places.'
        if needed and needed.get(name):
            row.fault(f"{gap} Add it, even if it is 0.")
        elif not needed and share < _FEW_PLACES and row[VOTES] != "0":
            row.warn(f"{gap} It was taken to be 0.")


def _contest(
    name: str, rows: list[Row], listed: Sequence[Row], found: Results, selection: Selection
) -> Contest:
    faults = len(found.notes.problems)
    every = [*rows, *listed]
    contest = with_settings(Contest(name, {}), rows, listed)
    if not any(row[RULE] for row in every) and are_rankings(rows):
        rows[0].warn(f'"{contest.name}" lists rankings, so its rule is taken to be ranked choice.')
        contest = replace(contest, rule="irv")
    _check_parts(rows, found)
    told = next((n for pattern, n in selection.seats.items() if fits(name, pattern)), None)
    contest = with_winners(with_votes(contest, rows), rows, listed, told)
    given = told or any(r[WINNERS] or r[ELECTED] for r in every) or seats_named(name)
    if not given and contest.rule == "plurality":
        contest = with_seats_that_fit(contest, rows, found.headings)
    # Published results give first choices. With two choices, it may be a question about ranking.
    if _RANKED.search(name) and len(contest.votes) > 2 and not any(row[RULE] for row in every):
        rows[0].table.warn(f'"{name}" is taken to be ranked choice. If not, give its "{RULE}".')
        contest = replace(contest, rule="irv")
    # Such files list contests that only neighbouring counties vote on.
    idle = rows[0].table.sheet.origins and not any(contest.votes.values())
    if idle and not any(row[TARGETED] for row in every) and not selection.targets:
        rows[0].table.warn(f'"{name}" has no votes, so it is not targeted.')
        contest = replace(contest, targeted=False)
    return _checked(contest, listed or rows) if len(found.notes.problems) == faults else contest


def _checked(contest: Contest, rows: Sequence[Row]) -> Contest:
    for problem in RULES[contest.rule].problems(contest):
        rows[0].fault(f'"{contest.name}" cannot be audited as it stands: {problem}.')
    for place, votes in contest.local_votes.items():
        held = not contest.jurisdictions or jurisdiction_named(place, contest.jurisdictions)
        if any(votes.values()) and not held:
            rows[0].fault(f'"{contest.name}" has votes in {place}. Add it to the jurisdictions.')
    return contest
