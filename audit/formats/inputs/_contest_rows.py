"""Writes contests as the rows of a contests file."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from audit.election._contest import Contest, RankingRules
from audit.election._marks import NO_VOTE, as_text
from audit.election._rules import RULES
from audit.formats.tables import _layouts as columns


def contests_rows(contests: Iterable[Contest]) -> list[list[str | int]]:
    """Rows, header first, that read back as the same contests. Unused columns are left out."""
    records: list[dict[str, str | int]] = []
    for contest in contests:
        settings = _settings(contest)
        for name, text, votes, place in _placed_results(contest):
            record = {columns.CONTEST: contest.name, columns.CANDIDATE: text, **settings}
            record[columns.VOTES] = votes
            if place:
                record[columns.JURISDICTIONS] = _places([place])
            if name in contest.elected:
                record[columns.ELECTED] = "elected"
            records.append(record)
    used = {*columns.CONTESTS.required, *(column for record in records for column in record)}
    header = [column for column in columns.CONTESTS.columns if column in used]
    return [[*header], *([record.get(column, "") for column in header] for record in records)]


def _placed_results(contest: Contest) -> Iterator[tuple[str | None, str, int, str]]:
    """A row for each jurisdiction too, where that says all that the contest does."""
    by_place = not contest.rankings and {*contest.local_votes} == {*contest.jurisdictions} != set()
    for place in contest.jurisdictions if by_place else [""]:
        here = replace(contest, votes=contest.local_votes[place]) if place else contest
        yield from ((*result, place) for result in _results(here))


def _places(names: Iterable[str]) -> str:
    """A list with no ";" would be split at its commas."""
    text = "; ".join(map(_guarded, names))
    return text + ";" * ("," in text and ";" not in text)


def _results(contest: Contest) -> Iterator[tuple[str | None, str, int]]:
    """For each row: the candidate whom it introduces, its text and its count."""
    if not contest.rankings:
        ranked = RULES[contest.rule].ranked
        for name, votes in contest.votes.items():
            yield name, _guarded(name) if ranked else name, votes
        return
    rest = dict(contest.rankings)
    # Only a ">" tells whole rankings from first choices.
    ending = "" if any(len(marks) > 1 for marks in rest) else f" > {NO_VOTE}"
    for name in contest.votes:
        yield name, _guarded(name) + ending, rest.pop(((name,),), 0)
    for marks, cards in rest.items():
        yield None, as_text(tuple(tuple(map(_guarded, rank)) for rank in marks)), cards


def _guarded(name: str) -> str:
    return '"' + name.replace('"', '""') + '"' if re.search('[;>]|^"', name) else name


def _settings(contest: Contest) -> dict[str, str | int]:
    laws, usual = contest.ranking_rules, RankingRules()
    plain = contest.rule == "plurality" and not any(">" in name for name in contest.votes)
    found: dict[str, str | int | None] = {
        columns.WINNERS: contest.seats,
        columns.RULE: None if plain else contest.rule,
        columns.THRESHOLD: str(contest.threshold or ""),
        columns.VOTES_ALLOWED: contest.votes_allowed,
        columns.JURISDICTIONS: _places(contest.jurisdictions),
        columns.CARD_BOUND: contest.card_bound,
        columns.LATE_CARDS: contest.late_cards,
        columns.TARGETED: None if contest.targeted else "no",
        columns.WRITE_INS: "barred" * (contest.write_ins == "barred"),
        columns.WITHDRAWN: "; ".join(map(_guarded, contest.withdrawn)),
        columns.EXCLUDED: "; ".join(map(_guarded, laws.excluded)),
        columns.SKIPPED_RANK: None if laws.skipped == usual.skipped else laws.skipped,
        columns.REPEATED_RANK: None if laws.repeated == usual.repeated else laws.repeated,
        columns.OVERVOTED_RANK: None if laws.overvoted == usual.overvoted else laws.overvoted,
    }
    return {column: value for column, value in found.items() if value}
