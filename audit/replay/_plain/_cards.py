"""A polling or comparison audit, from readings in our own layout."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from audit._errors import AuditError
from audit._words import some
from audit.election._contest import Contest
from audit.election._manifest import BatchKey, Manifest
from audit.election._marks import MISSING, Marks, Vote, as_text
from audit.election._rules import RULES
from audit.formats.inputs._batch_names import BatchFinder
from audit.formats.inputs._choices import parse_choice
from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import (
    BATCH,
    CHOICE,
    CONTEST,
    JURISDICTION,
    POSITION,
    READINGS,
    TABULATOR,
)
from audit.formats.tables._rows import Notes
from audit.formats.tables._spelling import Names
from audit.formats.tables._tables import DEFAULT_OPTIONS
from audit.replay import _hindsight
from audit.replay._account import Account
from audit.replay._files import Files, Role
from audit.replay._manifests import marks_by_batch, records_of
from audit.replay._plain._draws import Read, card_of, check_draws
from audit.replay._plain._given import METHODS, Given, is_plurality, paths_of
from audit.replay._results import ContestReplay, Discrepancy
from audit.replay._risks import card_risk, closest_of, pairs_of, polling_risk, ranked
from audit.replay._rows import header_of

_LOST = "\0"
_MORE_COLUMNS = (("draw", "drawnumber"), ("round", "roundnumber"), ("cvr", "cvrchoice"))


def replay(
    contests: list[Contest], files: Files, given: Given, findings: Account
) -> list[ContestReplay]:
    readings, last = _readings(files, contests), given.request.round
    every = [row for rows in readings.values() for row in rows]
    if not every:
        raise AuditError("The readings have no rows. Give a row for each draw.")
    if last and last not in {row.round for row in every}:
        raise AuditError(f"No reading has {last} in a column Round. Leave out --round.")
    if not given.request.method and any(row.machine is not None for row in every):
        raise AuditError(
            "The readings have a column of CVRs. Name the official method: --method kaplan-markov "
            "or --method super-simple."
        )
    return [
        _contest(contest, rows, files, given, findings)
        for contest in contests
        if (rows := [row for row in readings[contest.name] if row.round <= (last or row.round)])
    ]


def _readings(files: Files, contests: list[Contest]) -> dict[str, list[Read]]:
    """Every row, since a card that was drawn twice counts twice."""
    notes, by_name = Notes(), {contest.name: contest for contest in contests}
    names = Names(by_name)
    found = defaultdict(list)
    for table in gather(paths_of(files, files.of(Role.READINGS)), READINGS, DEFAULT_OPTIONS, notes):
        header = header_of(table.header.cells)
        draws, rounds, cvrs = (
            next((i for i, h in enumerate(header) if h in known), None) for known in _MORE_COLUMNS
        )
        for row in table.rows:
            name = (
                names.get(row[CONTEST]) if row[CONTEST] or len(contests) > 1 else contests[0].name
            )
            if name is None:
                row.fault(
                    f'"{row[CONTEST]}" is not in the contests file.{names.hint(row[CONTEST])}'
                )
                continue
            try:
                cells = (row[CHOICE], "" if cvrs is None else row.cells[cvrs])
                marks, machine = (parse_choice(c, by_name[name]) if c else None for c in cells)
            except AuditError as error:
                row.fault(error.message)
                continue
            key = BatchKey(row[JURISDICTION], row[TABULATOR], row[BATCH])
            draw, round = (None if at is None else row.count(at) for at in (draws, rounds))
            place = key, row.count(POSITION) or 0
            found[name].append(Read(draw, round or 1, *place, marks, machine, row.where))
    notes.loaded([])
    return found


def _contest(
    contest: Contest, rows: list[Read], files: Files, given: Given, findings: Account
) -> ContestReplay:
    manifest, (kind, method) = given.manifest_of(contest), METHODS[given.method]
    _check_repeats(contest, rows, findings)
    matched = 0
    if given.seed and manifest.cards:
        rows, matched = check_draws(contest, rows, manifest, given.seed, given.request, findings)
    if kind == "comparison":
        rows = _with_records(contest, rows, manifest, files)
    unread = [r for r in rows if r.marks is None or (kind == "comparison" and r.machine is None)]
    if unread:
        what = "a reading" if unread[0].marks is None else "the CVR"
        findings.unchecked(
            f"{contest.name}: there is no risk without {what} of {some(map(str, unread))}."
        )
    cards, closest = manifest.cards, closest_of(contest.votes, contest.seats)
    if unread or not is_plurality(contest, findings) or (kind == "comparison" and not cards):
        return given.result(contest, None, len(rows), matched, findings)
    once = list({(row.batch, row.position): row for row in rows if matched == len(rows)}.values())
    listed: tuple[Discrepancy, ...] = ()
    if kind == "polling":
        rounds = _rounds(contest, rows, findings)
        risk = polling_risk(method, contest.votes, contest.seats, rounds, given.limit, _LOST)
        votes = [_vote(contest, row.marks) for row in once]
        ours = _hindsight.polling(cards, contest.votes, contest.seats, votes, given.limit)
    else:
        least = -2 if given.method == "kaplan-markov" else 0
        margin = closest[0] - closest[1]
        errors = {row: _overstatement(contest, row) for row in rows}
        risk = card_risk(cards, margin, (max(least, errors[row]) for row in rows))
        ours = _hindsight.comparison(cards, [margin], [[errors[row] for row in once]], given.limit)
        wrong = Counter(
            (
                f"{r.batch}, card {r.position}",
                errors[r],
                f'"{as_text(r.machine or ())}" on its CVR and "{as_text(r.marks or ())}" on paper',
            )
            for r in rows
            if _vote(contest, r.marks) != _vote(contest, r.machine)
        )
        listed = tuple(
            Discrepancy(place, e, times, text) for (place, e, text), times in wrong.items()
        )
    plan = _hindsight.planned(kind, cards, closest, given.limit)
    found = given.result(contest, risk, len(rows), matched, findings)
    return replace(found, discrepancies=listed, hindsight=ours, planned=plan)


def _check_repeats(contest: Contest, rows: list[Read], findings: Account) -> None:
    first: dict[tuple[BatchKey, int], Read] = {}
    for row in rows:
        earlier = first.setdefault((row.batch, row.position), row)
        if row.marks is not None and earlier.marks not in (None, row.marks):
            findings.differs(
                f'{contest.name}: {row} reads "{as_text(row.marks)}", but the same card reads '
                f'"{as_text(earlier.marks)}" in {earlier.where}.'
            )


def _with_records(
    contest: Contest, rows: list[Read], manifest: Manifest, files: Files
) -> list[Read]:
    """Rows that do not give their CVR take it from an export, if there is one."""
    if all(row.machine is not None for row in rows):
        return rows
    finder = BatchFinder(manifest.batches)
    cards = {row: card_of(row, manifest, finder) for row in rows}
    wanted, recorded = set(cards.values()), {}
    for name, records in records_of(files, list(manifest.jurisdictions)).items():
        for first, marks in marks_by_batch(records, manifest, name, contest.name):
            for card in wanted.intersection(range(first, first + len(marks))):
                recorded[card] = parse_choice(as_text(marks[card - first] or ()), contest)
    return [
        r if r.machine is not None else replace(r, machine=recorded.get(cards[r])) for r in rows
    ]


def _vote(contest: Contest, marks: Marks | None) -> Vote | None:
    return None if marks == MISSING else RULES["plurality"].interpret(contest, marks or ())


def _overstatement(contest: Contest, row: Read) -> int:
    """The largest over winners and losers. A card that was not found has the largest possible."""
    machine, paper = _vote(contest, row.machine), _vote(contest, row.marks)
    if machine is None or paper is None:
        return 2
    gain = {name: (name in machine) - (name in paper) for name in contest.votes}
    return max(
        (gain[w] - gain[loser] for w, loser in pairs_of(contest.votes, contest.seats)), default=0
    )


def _rounds(contest: Contest, rows: Sequence[Read], findings: Account) -> list[Counter[str]]:
    rounds: dict[int, Counter[str]] = defaultdict(Counter)
    for row in rows:
        vote = _vote(contest, row.marks)
        rounds[row.round].update([_LOST] if vote is None else vote)
    total = sum(rounds.values(), Counter[str]())
    tally = ", ".join(f"{name} {total[name]:,}" for name in ranked(contest.votes))
    findings.note(f"{contest.name}: the readings, repeats included, add up to {tally}.")
    return [rounds[number] for number in sorted(rounds)]
