"""Which contest and candidate each column of a wide file of batch totals belongs to."""

import difflib
import re
from collections.abc import Mapping

from audit._words import quoted
from audit.election._contest import Contest
from audit.election._marks import WRITE_IN
from audit.formats.inputs._candidates import is_no_candidate
from audit.formats.inputs._choices import marker_named
from audit.formats.inputs._jurisdictions import mentioned
from audit.formats.tables._layouts import CARDS, VOTES, spells
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Table
from audit.formats.tables._spelling import Names, fold, squash
from audit.formats.tables._totals import is_totals_label

_JOIN = re.compile(r" - |: | / | \| ")
_ABOUT_THE_BATCH = re.compile(
    "(audit)?board|draw|round|seal|precinct|ward|date|time|notes?|comments?|initials|row|index|"
)


class Candidates(Names):
    """A contest's candidates, where any spelling of "Write-in" finds the contest's own."""

    def get(self, text: str) -> str | None:
        found = super().get(text)
        if found is None and marker_named(text) == WRITE_IN:
            return next((name for name in self.known if marker_named(name) == WRITE_IN), None)
        return found


def counts_no_candidate(text: str) -> bool:
    """Whether a label that is no candidate's may stand beside theirs, as "Overvotes" may."""
    return is_no_candidate(text) or is_totals_label(text) or marker_named(text) == WRITE_IN


def vote_columns(
    table: Table, headers: Mapping[int, str], contests: Mapping[str, Contest]
) -> dict[str, dict[str, int]]:
    """The place of each candidate's column, by contest. Every candidate must have one."""
    names = {title: Candidates(contest.votes) for title, contest in contests.items()}
    titles = Names(names)
    owners = {at: owner for at, text in headers.items() if (owner := _split(text, titles, names))}
    owners = _run_together({at: headers[at] for at in headers if at not in owners}, names) | owners
    bare = {at: text for at, text in headers.items() if at not in owners}
    faults = len(table.notes.problems)
    owners |= _bare_owners(table, bare, names)
    places: dict[str, dict[str, int]] = {}
    for at, (contest, text) in owners.items():
        name = names[contest].get(text)
        if name is None and not counts_no_candidate(text):
            table.fault(f'"{text}" is not a candidate in "{contest}".{names[contest].hint(text)}')
        elif name is None:
            table.warn(f'the column "{headers[at]}" was not used.')
        elif places.setdefault(contest, {}).setdefault(name, at) != at:
            table.fault(f'"{name}" has two columns in "{contest}". Keep one.')
    _note_strangers(table, {at: t for at, t in headers.items() if at not in owners}, names, places)
    for contest, found in places.items():
        missing = [name for name in names[contest].known if name not in found]
        if missing and len(table.notes.problems) == faults:
            table.fault(
                f'"{contest}" has no column for {quoted(missing)}. Add it, even if all are 0.'
            )
    return places if len(table.notes.problems) == faults else {}


def _split(header: str, titles: Names, names: Mapping[str, Names]) -> tuple[str, str] | None:
    """The contest and the rest of "<contest> - <candidate>". Either may hold " - " itself."""
    text = re.sub(r"\s+[–—-]\s+", " - ", header)
    splits = [
        (contest, text[join.end() :])
        for join in _JOIN.finditer(text)
        if (contest := titles.get(text[: join.start()]))
    ]
    known = [(contest, rest) for contest, rest in splits if names[contest].get(rest)]
    # "Governor - Rep - Ana" is of another contest than "Governor".
    unknown = [(contest, rest) for contest, rest in splits if " - " not in rest]
    return next(reversed(known or unknown), None)


def _run_together(
    headers: Mapping[int, str], names: Mapping[str, Names]
) -> dict[int, tuple[str, str]]:
    """Headers with some other mark between contest and candidate, as in "Mayor_Ana"."""
    rest = {at: squash(text) for at, text in headers.items()}
    pairs: dict[str, list[tuple[str, str]]] = {key: [] for key in rest.values()}
    for contest in names if rest else ():
        for name in names[contest].known:
            pairs.get(squash(contest + name), []).append((contest, name))
    return {at: pairs[key][0] for at, key in rest.items() if len(pairs[key]) == 1}


def _bare_owners(
    table: Table, headers: Mapping[int, str], names: Mapping[str, Names]
) -> dict[int, tuple[str, str]]:
    """Headers that name only a candidate, as in a file of one contest."""
    possible = {at: [c for c in names if names[c].get(text)] for at, text in headers.items()}
    telling = [
        found for at, found in possible.items() if found and marker_named(headers[at]) != WRITE_IN
    ]
    if not telling:
        return {}
    fitting = [contest for contest in telling[0] if all(contest in found for found in telling)]
    if len(fitting) > 1:
        labels = (table.sheet.name, *reversed(table.source.parts))
        named = next(filter(None, (mentioned(label, fitting) for label in labels)), [])
        whole = [
            c
            for c in fitting
            if sum(c in found for found in possible.values()) == len(names[c].known)
        ]
        fitting = named or whole or fitting
    owners = {}
    for at, found in possible.items():
        choices = [contest for contest in found if not fitting or contest in fitting]
        if len(choices) > 1:
            table.fault(
                f'the column "{headers[at]}" could belong to {quoted(choices)}. Head it '
                f'"{choices[0]} - {headers[at]}", or put the contest in the name of the file.'
            )
        if choices:
            owners[at] = (choices[0], headers[at])
    return owners


def _note_strangers(
    table: Table,
    headers: Mapping[int, str],
    names: Mapping[str, Names],
    places: Mapping[str, object],
) -> None:
    """Votes in a column that nobody claims may be those of a candidate left out of the audit."""
    every = Names(name for contest in places or names for name in names[contest].known)
    unused = []
    for at, text in headers.items():
        about = _ABOUT_THE_BATCH.fullmatch(re.sub("(number|no|id|name)$", "", squash(text)))
        harmless = about or counts_no_candidate(text) or spells(CARDS, text) or spells(VOTES, text)
        counts = any(whole_number(row.cells[at]) is not None for row in table.rows)
        if not places or harmless or not counts or " - " in fold(text):
            unused.append(text)
        else:
            table.fault(
                f'the column "{text}" is no candidate of {quoted(places)}.{every.hint(text)} '
                "Otherwise add the candidate to the contests file, or delete the column."
            )
    if unused:
        full = [
            f"{contest} - {name}"
            for contest in names
            if contest not in places
            for name in names[contest].known
        ]
        near = difflib.get_close_matches(unused[0], [*full, *every.known], 1, 0.8)
        hint = f' Did you mean "{near[0]}"?' if near else ""
        table.warn(
            f"these columns name no candidate of this audit and were not used: "
            f"{quoted(unused, 4)}.{hint}"
        )
