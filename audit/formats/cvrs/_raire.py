"""RAIRE's text format: a line for each contest, then a line for each card and contest."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from itertools import chain, pairwise, takewhile

from audit._errors import AuditError
from audit.election._contest import Contest
from audit.election._marks import Marks, as_marks
from audit.election._rules import RULES
from audit.election._tallies import tally_marks
from audit.formats.cvrs._collector import Collector, Place
from audit.formats.cvrs._column import Column
from audit.formats.cvrs._dominion_names import Names, is_manifest, read_names
from audit.formats.cvrs._format import Format, Job, Sample
from audit.formats.cvrs._names import candidate, tidy
from audit.formats.cvrs._rows import Rows
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._tables import clean

_LOCATED = re.compile(r"([0-9]{1,9})[_-]([0-9]{1,9})[_-]([0-9]{1,15})")
_AFTER_CANDIDATES = ("winner", "order", "informal")


def _holds_votes(sample: Sample) -> bool:
    rows = [row for row in sample.headings if any(row)]
    return any(
        count[0].isdecimal() and not any(count[1:]) and first[0] == "contest"
        for count, first in zip(rows, rows[1:], strict=False)
    )


def _read(job: Job) -> None:
    names = read_names(job, job.companions)
    for source in job.files:
        with job.rows(source) as rows:
            contests = _header(job.cards, rows, names)
            cards = _cards(job.cards, rows, contests)
            for identifier, (row, votes) in cards.items():
                job.cards.add(row, _place(identifier), votes)
            for contest in filter(lambda contest: contest.declared, contests.values()):
                marks = Counter(votes.get(contest.column) for _, votes in cards.values())
                job.cards.warn(*_doubts(rows.name, contest, marks))


def _doubts(file: str, contest: "_Contest", cards: Mapping[Marks | None, int]) -> list[str]:
    """A warning, if the file's own rankings do not elect the winner that its header names."""
    race = Contest(contest.column.name, dict.fromkeys(contest.column.candidates, 0), rule="irv")
    tally = tally_marks(race, ((marks, n) for marks, n in cards.items() if marks))
    outcome = RULES["irv"].count(race, tally)
    if outcome.tied or outcome.winners == (contest.declared,):
        return []
    return [
        f'{file} names {contest.declared} as the winner of "{race.name}", but by its rankings '
        f"{outcome.summary}. Check that it holds all the cards, and the local ranking rules."
    ]


def _place(identifier: str) -> Place:
    """San Francisco's ids are `tabulator_batch_record`. Others say nothing of where a card is."""
    parts = _LOCATED.fullmatch(identifier)
    if parts is None:
        return Place(identifier=identifier)
    return Place(parts[1], parts[2], int(parts[3]), imprint="-".join(parts.groups()))


class _Contest:
    def __init__(
        self, cards: Collector, key: str, ids: list[str], winner: str, names: Names
    ) -> None:
        listed, known = names.contests.get(key), names.candidates.get(key, {})
        self._names = {one: known.get(one) or candidate(one) for one in ids}
        self.declared = self._names.get(winner, winner)
        self.column = cards.contest(listed.name if listed else key, self._names.values(), 1, True)
        self.marks = lru_cache(maxsize=None)(self._marks)

    def _marks(self, cells: tuple[str, ...]) -> Marks:
        """Raises KeyError for a candidate who is not in the contest."""
        ids = [clean(cell) for cell in cells]
        return as_marks([[self._names[one]] if one else [] for one in ids])


def _header(cards: Collector, rows: Rows, names: Names) -> dict[str, _Contest]:
    *_, (count, *_), first = rows.up_to(lambda headings: headings[:1] == ["contest"])
    lines = chain([first], (row for row in rows if any(map(clean, row))))
    contests = {}
    for _ in range(whole_number(clean(count)) or 1):
        word, key, size, *rest = [*map(tidy, next(lines, [])), "", "", ""]
        ids = list(takewhile(lambda cell: cell and cell.lower() not in _AFTER_CANDIDATES, rest))
        if word.lower() != "contest" or whole_number(size) != len(set(ids)) or key in contests:
            raise AuditError(
                f"{rows.where}: this should be `Contest`, a new id, the number of candidates and "
                f"their ids, since the first line gives {clean(count)} as the number of contests."
            )
        winner = next((name for word, name in pairwise(rest) if word.lower() == "winner"), "")
        contests[key] = _Contest(cards, key, ids, winner, names)
    return contests


def _cards(
    cards: Collector, rows: Rows, contests: dict[str, _Contest]
) -> dict[str, tuple[int, dict[Column, Marks]]]:
    """By id, each card's first row and its rankings."""
    found: dict[str, tuple[int, dict[Column, Marks]]] = {}
    for row in rows:
        contest = contests.get(tidy(row[0])) if len(row) > 1 else None
        identifier = clean(row[1]) if contest else ""
        if contest is None or not identifier:
            if any(map(clean, row)):
                cards.problem(
                    f'{rows.where}: "{",".join(row)[:40]}" does not begin with one of the '
                    "contests above and a card's id. The file may be cut off or damaged."
                )
            continue
        first, votes = found.setdefault(identifier, (rows.number, {}))
        if contest.column in votes:
            cards.problem(
                f'{rows.where}: card "{identifier}" is there twice; see also row {first}. '
                "Give each card once."
            )
        try:
            votes[contest.column] = contest.marks(tuple(row[2:]))
        except KeyError as stranger:
            cards.problem(
                f'{rows.where}: "{stranger.args[0]}" is not among the candidates that the file '
                f'lists for contest "{contest.column.name}". It may be cut off or damaged.'
            )
    return found


FORMAT = Format("RAIRE", _holds_votes, _read, is_manifest)
