"""Assertion files that RAIRE's implementations write.

Nothing here is trusted: the rule's checker decides whether the assertions prove the outcome.
"""

import csv
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from audit._errors import AuditError, suggestion
from audit._words import quoted
from audit.election._contest import Contest, RankedAssertion
from audit.election._marks import WRITE_IN
from audit.election._rules import RULES
from audit.formats.tables._sources import Source, walk
from audit.formats.tables._spelling import Names, fold
from audit.formats.tables._tables import NotATable, ReadOptions, Sheet, peek, read_sheets
from audit.formats.tables._text import SEPARATORS, names_in

_MAX_BYTES = 64 * 2**20

_OUTLASTS, _LEADS = ("NEB", "WINNER_ONLY"), ("NEN", "IRV_ELIMINATION")
_CSV_HEADER = ["id", "type", "winner", "loser", "assumed continuing"]
_WRONG_SHAPE = (KeyError, IndexError, TypeError, AttributeError, csv.Error)
_KINDS = "Give the JSON that RAIRE wrote, or the JSON or CSV that raire-service exports."


@dataclass(frozen=True)
class _Stated:
    """One assertion in the file's own names."""

    kind: str
    winner: str
    loser: str
    standing: tuple[str, ...]


@dataclass(frozen=True)
class _Listing:
    """The assertions of one contest."""

    contest: str
    candidates: tuple[str, ...]
    """Empty if the file knows them only by their places on the ballot, from 0."""
    assertions: tuple[_Stated, ...]


def read_assertions(
    path: Path, contests: Sequence[Contest]
) -> dict[str, tuple[RankedAssertion, ...]]:
    """The assertions in a file, folder or zip for each ranked contest that it covers, by name."""
    ranked = [contest for contest in contests if RULES[contest.rule].ranked]
    if not ranked:
        raise AuditError(
            f"{path} cannot be used: assertion files are for ranked contests, and there is none. "
            'Load a contests file in which one has the rule "irv".'
        )
    listings = [(source, found) for source in walk([path]) for found in _listings(source)]
    if not listings:
        raise AuditError(f"{path} holds no assertions. {_KINDS}")
    numbered = _dominion_names(path)
    assertions: dict[str, tuple[RankedAssertion, ...]] = {}
    for source, listing in listings:
        contest = _contest_of(listing, ranked, numbered)
        if contest is None and len(listings) == len(ranked) == 1:
            contest = ranked[0]
        if contest is None:
            continue
        found = _assertions(source.name, listing, contest, numbered)
        if set(assertions.setdefault(contest.name, found)) != set(found):
            raise AuditError(f'{path} holds two sets of assertions for "{contest.name}". Keep one.')
    if not assertions:
        theirs = quoted(listing.contest for _, listing in listings)
        ours = quoted(contest.name for contest in ranked)
        raise AuditError(
            f"{path} has assertions for {theirs}, but the ranked contests are {ours}. "
            "Check that it is the right file, and that it spells the contest in the same way."
        )
    return assertions


def _listings(source: Source) -> list[_Listing]:
    """Nothing for a file of another kind, unless the user named it."""
    try:
        found = list(_parsed(source)) if source.size <= _MAX_BYTES else []
    except _WRONG_SHAPE as error:
        fault = f"{error} is missing" if isinstance(error, KeyError) else "a value is out of place"
        raise AuditError(f"{source.name} is not as RAIRE writes it: {fault}. {_KINDS}") from None
    if source.named and not found:
        raise AuditError(f"{source.name} is not an assertion file. {_KINDS}")
    return found


def _parsed(source: Source) -> Iterator[_Listing]:
    data = _json(source)
    if data is None:
        yield from _from_table(source)
    for item in data if isinstance(data, list) else [data]:
        if not isinstance(item, dict):
            continue
        if "solution" in item:
            yield _from_solution(source.name, item)
        for audit in item.get("audits", ()):
            candidates = [audit["winner"], *(audit["eliminated"] or ())]
            yield _from_eliminations(audit["contest"], candidates, audit["assertions"])
        if isinstance(item.get("contests"), dict):  # SHANGRLA's log of an audit
            for name, logged in item["contests"].items():
                if logged.get("assertion_json"):
                    yield _from_eliminations(name, logged["candidates"], logged["assertion_json"])


def _json(source: Source) -> Any:
    """None if the file does not start as JSON does."""
    if not source.head(256).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith((b"{", b"[")):
        return None
    try:
        return json.loads(source.read())
    except (ValueError, RecursionError) as error:
        raise AuditError(
            f"{source.name} is damaged or incomplete JSON ({error}). Get a fresh copy."
        ) from None


def _from_solution(file: str, data: Mapping[str, Any]) -> _Listing:
    """raire-rs, raire-java and raire-service: candidates are places in a list in the metadata."""
    solution, metadata = data["solution"], data.get("metadata") or {}
    if solution.get("Err"):
        raise AuditError(
            f"{file} holds no assertions, only RAIRE's error {json.dumps(solution['Err'])}. "
            "Leave the file out, so that assertions are searched for here."
        )
    names = tuple(map(str, metadata.get("candidates") or ()))
    by_place = {str(place): name for place, name in enumerate(names)}

    def stated(raw: Mapping[str, Any]) -> _Stated:
        places = map(str, [raw["winner"], raw["loser"], *(raw.get("continuing") or ())])
        winner, loser, *standing = (by_place.get(place, place) for place in places)
        return _Stated(raw["type"], winner, loser, tuple(standing))

    assertions = tuple(stated(entry["assertion"]) for entry in solution["Ok"]["assertions"])
    return _Listing(str(metadata.get("contest") or ""), names, assertions)


def _from_eliminations(contest: object, candidates: Sequence[object], entries: Any) -> _Listing:
    """audit-irv-cp and SHANGRLA, which write an empty list as ""."""
    names, assertions = tuple(map(str, candidates)), []
    for raw in entries or ():
        gone = set(map(str, raw.get("already_eliminated") or ()))
        # A name that is eliminated but is no candidate is kept, so that it is reported.
        standing = tuple(sorted(gone.symmetric_difference(names)))
        winner, loser = str(raw["winner"]), str(raw["loser"])
        assertions.append(_Stated(raw["assertion_type"], winner, loser, standing))
    return _Listing(str(contest), names, tuple(assertions))


def _from_table(source: Source) -> Iterator[_Listing]:
    """raire-service's CSV: a preface, then one row an assertion. A list is CSV within a cell."""

    for sheet in _sheets(source):
        rows = [row for row in sheet.rows if any(row)]
        start = next((i for i, row in enumerate(rows) if _is_header(row)), None)
        if start is not None:
            preface = {row[0]: row[1] for row in rows[:start] if len(row) > 1}
            found = [
                _Stated(row[1].upper(), row[2], row[3], names_in(row[4]))
                for row in rows[start + 1 :]
            ]
            yield _Listing(preface["Contest name"], names_in(preface["Candidates"]), tuple(found))


def _sheets(source: Source) -> list[Sheet]:
    """The lists within cells hold commas, so only the header shows what separates the cells."""
    try:
        for options in (ReadOptions(separator=separator) for separator in SEPARATORS):
            if any(_is_header(row) for sheet in peek(source, options) for row in sheet.rows):
                return read_sheets(source, options)
    except NotATable:
        pass
    return []


def _is_header(row: Sequence[str]) -> bool:
    return list(map(fold, row[: len(_CSV_HEADER)])) == _CSV_HEADER


def _dominion_names(path: Path) -> dict[str, str]:
    """Names by number, from a Dominion CandidateManifest.json that lies beside the file."""
    folder = path if path.is_dir() else path.parent
    try:
        entries = [
            entry
            for source in walk(sorted(folder.glob("*CandidateManifest.json")))
            for entry in _json(source)["List"]
        ]
        return {str(entry["Id"]): str(entry["Description"]) for entry in entries}
    except (AuditError, *_WRONG_SHAPE):
        return {}


def _names(listing: _Listing, contest: Contest, numbered: Mapping[str, str]) -> dict[str, str]:
    """The contest's name for each of the file's, where there is one."""
    if not listing.candidates:
        return {str(place): name for place, name in enumerate(contest.candidates)}
    ours = Names(contest.candidates)
    found = {
        name: ours.get(name) or ours.get(numbered.get(name, "")) for name in listing.candidates
    }
    return {theirs: name for theirs, name in found.items() if name}


def _contest_of(
    listing: _Listing, ranked: Sequence[Contest], numbered: Mapping[str, str]
) -> Contest | None:
    """By name or else, as RAIRE often gives a contest only a number, by its candidates."""
    fitting = [contest for contest in ranked if fold(contest.name) == fold(listing.contest)] or [
        contest
        for contest in ranked
        if len(_names(listing, contest, numbered)) == len(listing.candidates)
    ]
    return fitting[0] if len(fitting) == 1 else None


def _assertions(
    file: str, listing: _Listing, contest: Contest, numbered: Mapping[str, str]
) -> tuple[RankedAssertion, ...]:
    names = _names(listing, contest, numbered)
    assertions, problems, strangers = [], [], set()
    for number, stated in enumerate(listing.assertions, 1):
        where, leads = f"{file}, assertion {number}", stated.kind in _LEADS
        named = [stated.winner, stated.loser, *(stated.standing if leads else ())]
        if not leads and stated.kind not in _OUTLASTS:
            known = ", ".join(_OUTLASTS + _LEADS)
            problems.append(f'{where}: its type is "{stated.kind}", not one of {known}.')
        elif unknown := [name for name in named if name not in names]:
            problems += [
                f'{where}: "{name}" is not a candidate.{suggestion(name, contest.candidates)}'
                for name in dict.fromkeys(unknown)
                if name not in strangers
            ]
            strangers.update(unknown)
        elif leads and not {stated.winner, stated.loser} <= set(stated.standing):
            problems.append(f"{where}: it compares a candidate who is already eliminated.")
        else:
            standing = {names[name] for name in named}
            gone = tuple(name for name in contest.candidates if name not in standing)
            winner, loser = names[stated.winner], names[stated.loser]
            assertions.append(RankedAssertion(winner, loser, gone if leads else None))
    if not listing.assertions:
        problems.append(f"{file} lists no assertion for it.")
    if problems:
        numbers = strangers and all(name.isdigit() for name in strangers)
        advice = " If the file has Dominion's numbers, put CandidateManifest.json beside it."
        raise AuditError(
            f'The assertions do not fit "{contest.name}", whose candidates are '
            f"{quoted(contest.candidates)}. Supply a file made for this contest, or none, so "
            f"that assertions are searched for.{advice if numbers else ''}",
            problems,
        )
    if WRITE_IN in contest.votes and WRITE_IN not in names.values():
        # RAIRE is usually run without write-ins, which takes them to be eliminated first.
        assertions += [RankedAssertion(name, WRITE_IN) for name in names.values()]
    return tuple(dict.fromkeys(assertions))
