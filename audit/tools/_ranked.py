"""A ranked contest, counted straight from its file, with what an audit of it must show."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from audit._errors import AuditError, suggestion
from audit._words import listed, plural, quoted
from audit.election._contest import Contest, RankedAssertion
from audit.election._export import Column
from audit.election._marks import MARKERS, WRITE_IN, Marks
from audit.election._rules import RULES
from audit.election._rules._base import Outcome, Tally
from audit.election._rules._irv import as_assertions
from audit.election._tallies import tally_marks
from audit.formats.cvrs._conventions import USUAL, Conventions
from audit.formats.cvrs._reading import is_cvr_file, read_cvrs
from audit.formats.inputs._contests import read_contests
from audit.formats.inputs._likeness import as_persons, is_like, joined
from audit.formats.inputs._raire import read_assertions
from audit.formats.tables._sources import walk
from audit.formats.tables._spelling import Names
from audit.formats.tables._tables import DEFAULT_OPTIONS, Loaded

_IRV = RULES["irv"]


class Measured(NamedTuple):
    assertion: RankedAssertion
    words: str
    votes: int
    """By which the assertion holds in the rankings."""


@dataclass(frozen=True)
class RankedCount:
    contest: Contest
    cards: int
    """Those that carry the contest, blank ones too."""
    outcome: Outcome
    assertions: tuple[Measured, ...]
    """The narrowest first. Empty unless they prove the outcome."""
    why_hand_count: str
    findings: tuple[str, ...]
    """Where the supplied assertions, or the declared winner, do not fit the rankings."""


def read_ranked(
    paths: Sequence[Path],
    name: str | None,
    progress: Callable[[float], None],
    conventions: Conventions = USUAL,
) -> tuple[Contest, Sequence[str]]:
    """One ranked contest with its rankings, from records or a contests file, and any warnings."""
    sources, where = list(walk(paths)), ", ".join(map(str, paths))
    if not any(map(is_cvr_file, sources)):
        loaded = _contests_file(paths)
        return _chosen([c for c in loaded.items if c.rankings], name, where), loaded.warnings
    records = read_cvrs(sources, DEFAULT_OPTIONS, progress, conventions)
    columns = {c.name: c for c in records.contests if c.codes.any()}
    # Hart writes a contest of one rank like any other.
    asked = Names(columns).get(name or "")
    offered = [c for c in columns.values() if c.ranked or c.name == asked]
    contest = _chosen([_contest_of(Column.of(column)) for column in offered], name, where)
    persons = as_persons(columns[contest.name].candidates)
    warnings = [*records.warnings, *joined(contest.name, persons)]
    if not columns[contest.name].ranked:
        warnings.append(
            f'"{contest.name}" is not ranked, so each mark is taken for a first choice.'
        )
    if withheld := sum(sum(row.votes.get(contest.name, {}).values()) for row in records.summed):
        warnings.append(f"The count leaves out {plural(withheld, 'vote')} with no ranking given.")
    return contest, warnings


def count_ranked(
    contest: Contest, law: Mapping[str, Any], supplied: Path | None, *, polling: bool
) -> RankedCount:
    """`law` overrules the contest's `RankingRules`. Supplied assertions replace the search."""
    contest = under_law(contest, law)
    if problems := _IRV.problems(contest):
        raise AuditError(f'"{contest.name}" cannot be counted: {"; ".join(problems)}.')
    if supplied:
        contest = replace(
            contest, ranked_assertions=read_assertions(supplied, [contest])[contest.name]
        )
    tally = tally_marks(contest, contest.rankings.items())
    outcome, findings, why_hand_count = _IRV.count(contest, tally), [], ""
    if contest.elected and not outcome.tied and contest.elected != outcome.winners:
        findings.append(f"{listed(contest.elected)} is declared elected, but {outcome.summary}.")
    if supplied and outcome.tied:
        findings.append("No assertions can prove a winner, since the rankings do not give one.")
    try:
        contest = _IRV.prepare(contest, tally, polling=polling)
    except AuditError as error:
        contest = replace(contest, ranked_assertions=())
        findings += error.problems or [error.message]
    else:
        if not contest.ranked_assertions and _IRV.assertions(contest, tally) is None:
            why_hand_count = _IRV.why_hand_count(contest, tally)
    assertions = _measured(contest, tally)
    return RankedCount(contest, tally.total(), outcome, assertions, why_hand_count, (*findings,))


def under_law(contest: Contest, law: Mapping[str, Any]) -> Contest:
    """With these `RankingRules` in place of its own, and with `write_ins_first`."""
    rules = dict(law)
    if rules.pop("write_ins_first", False):
        contest = replace(contest, write_ins="barred")
    for name in rules.get("excluded", ()):
        if name.casefold() not in map(str.casefold, contest.votes):
            hint = suggestion(name, contest.votes)
            raise AuditError(f'--exclude: "{name}" is no ranked candidate.{hint}')
    if "excluded" in rules:
        named = {name.casefold() for name in rules["excluded"]}
        rules["excluded"] = tuple(name for name in contest.votes if name.casefold() in named)
    return replace(contest, ranking_rules=replace(contest.ranking_rules, **rules))


def _measured(contest: Contest, tally: Tally) -> tuple[Measured, ...]:
    assertions = as_assertions(contest)
    words, votes = [one.sentence for one in assertions], _IRV.margins(contest, assertions, tally)
    found = map(Measured, contest.ranked_assertions, words, votes)
    return tuple(sorted(found, key=lambda measured: measured.votes))


def _contest_of(column: Column) -> Contest:
    column = column.respelled(as_persons(column.candidates))
    rankings: Counter[Marks] = Counter()
    for marks, cards in zip(column.patterns, column.counts, strict=True):
        rankings[marks] += cards
    names = [name for name in column.candidates if name == WRITE_IN or name not in MARKERS]
    seats = column.ranked and column.votes_allowed or 1
    return Contest(column.name, dict.fromkeys(names, 0), seats, "irv", rankings=rankings)


def _contests_file(paths: Sequence[Path]) -> Loaded[Contest]:
    try:
        return read_contests(paths, DEFAULT_OPTIONS)
    except AuditError as error:
        raise AuditError(
            "No cast vote records were recognized, so the input was read as a contests file. "
            f"{error.message}",
            error.problems,
        ) from None


def _chosen(contests: Sequence[Contest], name: str | None, where: str) -> Contest:
    by_name = {contest.name: contest for contest in contests}
    known = quoted(by_name, most=100)
    if not contests:
        raise AuditError(
            f"{where} has no contest with rankings. Give a .raire file, cast vote records with a "
            "ranked contest, or a contests file that lists the rankings."
        )
    if name is None:
        if len(contests) > 1:
            raise AuditError(f"{where} has several ranked contests. Give --contest one of {known}.")
        return contests[0]
    alike = [known for known in by_name if is_like(name, known, contest=True)]
    if (spelled := Names(by_name).get(name) or (alike[0] if len(alike) == 1 else None)) is None:
        raise AuditError(
            f'{where} has no ranked contest "{name}".{suggestion(name, by_name)} '
            f"Give --contest one of {known}."
        )
    return by_name[spelled]
