"""A polling audit that was drawn with replacement, given as manifest, contests and readings."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from audit._errors import AuditError
from audit._findings import ContestCheck, Findings
from audit._words import percent, plural, some
from audit.election._contest import Contest
from audit.election._manifest import BatchKey, Manifest
from audit.election._marks import MISSING, Marks, Vote, as_text
from audit.election._rules import RULES
from audit.election._rules._base import tally_of
from audit.formats.inputs._batch_names import BatchFinder
from audit.formats.inputs._choices import parse_choice
from audit.formats.inputs._contests import read_contests
from audit.formats.inputs._jurisdictions import placed
from audit.formats.inputs._manifests import read_manifests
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
from audit.formats.tables._spelling import Names, squash
from audit.formats.tables._tables import DEFAULT_OPTIONS
from audit.replay import _hindsight
from audit.replay._files import Files, Role
from audit.replay._results import ContestReplay, Replay, Request
from audit.replay._risks import Printed, bravo, ranked
from audit.replay._seeds import choose_seed, published_seeds
from audit.sampling._consistent import with_replacement
from audit.sampling._sha256 import tries

_USUAL_LIMIT = 0.05
_NUMBER = r"[:= ]+([0-9]*\.?[0-9]+)(%?)"


@dataclass(frozen=True)
class _Read:
    draw: int | None
    batch: BatchKey
    position: int
    marks: Marks | None
    where: str

    def __str__(self) -> str:
        return f"{self.batch}, card {self.position} ({self.where})"


def replay(files: Files, request: Request, findings: Findings) -> Replay:
    if not files.of(Role.CONTESTS):
        raise AuditError(
            "Readings were found, but no reported results. Add the contests file, with the "
            "columns Contest, Candidate and Votes."
        )
    if request.round:
        raise AuditError("Readings do not number their rounds. Leave out --round.")
    contests = read_contests(_paths(files, Role.CONTESTS)).items
    manifest = Manifest([])
    if files.of(Role.MANIFEST):
        manifest = Manifest(read_manifests(_paths(files, Role.MANIFEST)).items)
    else:
        findings.unchecked("The ballot manifest is missing, so the draw cannot be redone.")
    seed = choose_seed(request.seed, published_seeds(files), findings)
    notes = "\n".join(" ".join(row) for file in files.of(Role.SEED) for row in file.sheets[0].rows)
    stated = _figure("^risk limit", notes)
    limit = request.risk_limit or (stated.value if stated and 0 < stated.value < 1 else None)
    published = _figure(r"published(?: risk)?", notes) if len(contests) == 1 else None
    readings = _readings(files, contests)
    found = [
        _contest(contest, readings[contest.name], manifest, seed, limit, published, findings)
        for contest in contests
        if readings[contest.name]
    ]
    if limit is None:
        findings.note(
            f"The files give no risk limit, so our own tests use {percent(_USUAL_LIMIT)}. "
            "Give another with --risk-limit."
        )
    title = contests[0].name if len(contests) == 1 else "A polling audit"
    check = findings.check(contest.check for contest in found)
    return Replay(title, "", "polling", "BRAVO", seed, None, check, tuple(found), files.used)


def _paths(files: Files, role: Role) -> list[Path]:
    """Each file, or the zip that holds it."""
    names = (Path(files.use(file).name) for file in files.of(role))
    return list({next(p for p in (name, *name.parents) if p.is_file()): None for name in names})


def _figure(label: str, notes: str) -> Printed | None:
    """The last chance with that label in the file that holds the seed."""
    found = re.findall(label + _NUMBER, notes, re.IGNORECASE | re.MULTILINE)
    figures = [Printed.read(number, scale=100 if sign else 1) for number, sign in found]
    return next((figure for figure in reversed(figures) if figure and figure.value <= 1), None)


def _readings(files: Files, contests: list[Contest]) -> dict[str, list[_Read]]:
    """Every row, since a card that was drawn twice counts twice."""
    notes, by_name = Notes(), {contest.name: contest for contest in contests}
    names = Names(by_name)
    found = defaultdict(list)
    for table in gather(_paths(files, Role.READINGS), READINGS, DEFAULT_OPTIONS, notes):
        header = list(map(squash, table.header.cells))
        column = next((i for i, h in enumerate(header) if h in ("draw", "drawnumber")), None)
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
                marks = parse_choice(row[CHOICE], by_name[name]) if row[CHOICE] else None
            except AuditError as error:
                row.fault(error.message)
                continue
            key = BatchKey(row[JURISDICTION], row[TABULATOR], row[BATCH])
            draw = None if column is None else row.count(column)
            found[name].append(_Read(draw, key, row.count(POSITION) or 0, marks, row.where))
    notes.loaded([])
    return found


def _contest(
    contest: Contest,
    rows: list[_Read],
    whole: Manifest,
    seed: str | None,
    limit: float | None,
    published: Printed | None,
    findings: Findings,
) -> ContestReplay:
    contest = placed(contest, whole.jurisdictions)
    manifest = Manifest(b for b in whole.batches if contest.held_in(b.jurisdiction))
    _check_repeats(contest, rows, findings)
    matched, in_order = 0, []
    if seed and manifest.cards:
        rows, matched = _check_draws(contest, rows, manifest, seed, findings)
        in_order = rows if matched == len(rows) else []
    risk = _risk(contest, rows, findings)
    if risk is not None:
        _compare_risk(contest, risk, published, limit, findings)
    cards = {(row.batch, row.position): _vote(contest, row) for row in in_order if risk is not None}
    assertions = RULES["plurality"].assertions(contest, tally_of(contest.votes)) or []
    return ContestReplay(
        ContestCheck(
            contest.name, published.value if published else None, risk, len(rows), matched
        ),
        limit or _USUAL_LIMIT,
        matched,
        hindsight=_hindsight.polling(
            manifest.cards, contest.votes, assertions, list(cards.values()), limit or _USUAL_LIMIT
        ),
    )


def _check_repeats(contest: Contest, rows: list[_Read], findings: Findings) -> None:
    first: dict[tuple[BatchKey, int], _Read] = {}
    for row in rows:
        earlier = first.setdefault((row.batch, row.position), row)
        if row.marks is not None and earlier.marks not in (None, row.marks):
            findings.differs(
                f'{contest.name}: {row} reads "{as_text(row.marks)}", but the same card reads '
                f'"{as_text(earlier.marks)}" in {earlier.where}.'
            )


def _check_draws(
    contest: Contest, rows: list[_Read], manifest: Manifest, seed: str, findings: Findings
) -> tuple[list[_Read], int]:
    """The rows, in the order of the draw if all of them match, and how many do."""
    finder = BatchFinder(manifest.batches)
    cards = {row: _card(row, manifest, finder) for row in rows}
    lined_up = partial(_line_up, rows, cards)
    sampler, pairs = (
        "Colorado's SHA-256",
        lined_up(lambda n: tries(seed, manifest.cards, n).tolist()),
    )
    if 2 * _hits(pairs, cards) < len(rows):
        other = lined_up(lambda n: [card for _, card in with_replacement(seed, manifest, n)])
        if _hits(other, cards) > _hits(pairs, cards):
            sampler, pairs = "the consistent", other
    matched = _hits(pairs, cards)
    draws = plural(len(pairs), "draw")
    if 2 * matched < len(pairs):
        findings.differs(
            f"{contest.name}: only {matched:,} of {draws} follow from the seed {seed} and the "
            f"manifest's {plural(manifest.cards, 'card')}. The likely cause is a wrong seed, or a "
            "wrong count in the manifest: either changes every draw."
        )
        return rows, matched
    wrong = [
        "draw {:,} is {}, card {}, but the readings have {}".format(
            number, manifest.locate(card)[0].key, manifest.locate(card)[1], row or "no row for it"
        )
        for number, (card, row) in enumerate(pairs, 1)
        if row is None or cards[row] != card
    ]
    paired = {row for _, row in pairs}
    wrong += [f"{row} is no draw of its own" for row in rows if row not in paired]
    if len(pairs) > len(rows) and not wrong:
        findings.caution(
            f"{contest.name}: the readings list each card once. {draws} are the fewest that give "
            "them all; if the audit ended on a repeat, number its draws in a column Draw."
        )
    if wrong:
        findings.differs(f"{contest.name}: by the seed and the manifest, {some(wrong, 4)}.")
    findings.matches(
        f"{contest.name}: {matched:,} of {draws} follow from the seed and the manifest, by "
        f"{sampler} sampler."
    )
    return (rows if wrong else [row for _, row in pairs if row]), matched


def _card(row: _Read, manifest: Manifest, finder: BatchFinder) -> int:
    """The card's number, or 0 if the manifest has no such card."""
    try:
        batch = finder.find(*row.batch)
    except AuditError:
        return 0
    inside = 0 < row.position <= batch.cards
    return manifest.number(manifest.index[batch.key], row.position) if inside else 0


_Pairs = list[tuple[int, _Read | None]]


def _hits(pairs: _Pairs, cards: dict[_Read, int]) -> int:
    return sum(row is not None and cards[row] == card for card, row in pairs)


def _line_up(
    rows: list[_Read], cards: dict[_Read, int], draw: Callable[[int], list[int]]
) -> _Pairs:
    """Each drawn card with its row. Without a Draw column, a repeat need not have its own."""
    if all(row.draw for row in rows):
        numbered = {row.draw: row for row in reversed(rows)}
        count = min(max(row.draw or 0 for row in rows), 2 * len(rows))
        return [(card, numbered.get(i)) for i, card in enumerate(draw(count), 1)]
    waiting = defaultdict(list)
    for row in rows:
        waiting[cards[row]].append(row)
    if len(waiting) < len(rows):
        return [(card, waiting[card].pop() if waiting[card] else None) for card in draw(len(rows))]
    pairs: _Pairs = []
    seen = set()
    for card in draw(20 * len(rows)):
        seen.add(card)
        pairs.append((card, waiting[card][0] if waiting[card] else None))
        if len(seen) == len(rows):
            break
    return pairs


def _vote(contest: Contest, row: _Read) -> Vote | None:
    return None if row.marks == MISSING else RULES["plurality"].interpret(contest, row.marks or ())


def _risk(contest: Contest, rows: list[_Read], findings: Findings) -> float | None:
    """BRAVO at the last draw, for the weakest pair. A lost card counts for every loser."""
    if unread := [str(row) for row in rows if row.marks is None]:
        findings.unchecked(f"{contest.name}: there is no risk without a reading of {some(unread)}.")
        return None
    if contest.rule != "plurality":
        findings.unchecked(f"{contest.name}: BRAVO is not recomputed for the {contest.rule} rule.")
        return None
    votes = [_vote(contest, row) for row in rows]
    counted, lost = Counter(name for vote in votes for name in vote or ()), votes.count(None)
    order, reported = ranked(contest.votes), contest.votes
    tally = ", ".join(f"{name} {counted[name]:,}" for name in order)
    findings.note(f"{contest.name}: the readings, repeats included, add up to {tally}.")
    risks = (
        bravo((reported[winner], reported[loser]), (counted[winner], counted[loser] + lost))
        for winner in order[: contest.seats]
        for loser in order[contest.seats :]
    )
    return max(risks, default=0.0)


def _compare_risk(
    contest: Contest,
    risk: float,
    published: Printed | None,
    limit: float | None,
    findings: Findings,
) -> None:
    said = f"{contest.name}: BRAVO's risk after the last draw is {risk:.6f}"
    if published is None:
        findings.caution(
            f"{said}. The files hold no official risk, so the verdict covers the draw alone: "
            "compare this figure with the official one yourself."
        )
    elif published.agrees(risk):
        findings.matches(f"{said}, which agrees with the published {published.value:g}.")
    else:
        findings.differs(
            f"{said}, but {published.value:g} was published. The likely cause is a changed "
            "reading or reported vote."
        )
    if limit and risk > limit:
        findings.caution(f"{contest.name} has not met its risk limit of {percent(limit)}.")
