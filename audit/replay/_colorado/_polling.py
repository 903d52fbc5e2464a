"""The tally workbook of a county that polled, in 2017 or 2018.

Its seed, number of cards, reported votes and risk are only pictures, so the user types them.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_rowcol_to_cell

from audit._errors import AuditError
from audit._findings import ContestCheck
from audit._words import listed, percent, plural, risk_text, some
from audit.election._manifest import Manifest
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._spelling import Names
from audit.replay import _hindsight
from audit.replay._account import Account, Part
from audit.replay._colorado._tables import card_key
from audit.replay._figures import Printed, compare_given
from audit.replay._files import File, Files
from audit.replay._manifests import listings
from audit.replay._results import USUAL_LIMIT, About, ContestReplay, Hindsight, Replay, Request
from audit.replay._risks import closest_of, polling_risk
from audit.replay._rows import Row, tables_in
from audit.replay._seeds import choose_seed
from audit.sampling._sha256 import tries

_NO_MARK = ("", "0", "x")  # An X marks a card without the contest.


@dataclass(frozen=True)
class _Tallied:
    """One draw's column of the tally sheet."""

    place: str
    marks: dict[str, str]
    """The cells that are filled in, by the name of their row."""
    where: str

    @property
    def vote(self) -> tuple[str, ...]:
        """As one card can be: two marks are an overvote."""
        return tuple(self.marks) if len(self.marks) == 1 else ()


def replay(file: File, files: Files, request: Request, findings: Account) -> Replay:
    header = ("sortednumber", "ballot", "batchlabel")
    every = [row for row in files.use(file).rows(*header) if row["sortednumber"]]
    last = request.round or math.inf
    rows = [row for row in every if (whole_number(row["round"]) or 1) <= last]
    about = {c[i]: c[i + 1] for c in file.sheets[0].rows[:12] for i in range(len(c) - 1)}
    name, limit = about.get("Contest") or "The contest", request.risk_limit or USUAL_LIMIT
    tallied = dict(_tallied(file))
    seed = choose_seed(request.seed, {}, findings)
    manifest = _manifest(rows, files, request, findings)
    cards = request.cards or (manifest.cards if manifest else 0)
    if not cards:
        findings.unchecked("Give --cards: the workbook has their number only in a picture.")
    order = (
        _order(name, rows, tries(seed, cards, 2 * len(rows)).tolist(), findings)
        if seed and cards
        else []
    )
    placed = [row for row in order if manifest and _is_placed(row, manifest, findings)]
    columns = [tallied.get(row.count("sortednumber")) for row in rows]
    risk, matches = None, False
    ours: tuple[Hindsight, ...] = ()
    published = Printed.read(request.published_risk or "")
    if not columns or None in columns:
        findings.unchecked(
            f"{file.name} has no tally sheet of a known form with every listed card."
        )
    else:
        read = dict(zip((row.where for row in rows), filter(None, columns), strict=True))
        counted = _count(name, file, rows, read, len(rows) == len(every), findings)
        votes = _reported(request.votes, counted, file, findings)
        _flag(name, list(read.values()), votes, counted, request.risk_limit, findings)
        if votes:
            risk = polling_risk("BRAVO", votes, 1, [counted], limit)
            risk, matches = compare_given(name, "BRAVO", risk, published, findings)
            distinct = {row["ballot"]: read[row.where].vote for row in order}
            valid = [vote if set(vote) <= set(votes) else () for vote in distinct.values()]
            ours = _hindsight.polling(
                cards, votes, 1, valid if len(order) == len(rows) else [], limit
            )
    plan = _hindsight.planned("polling", cards, closest_of(request.votes, 1), limit)
    check = ContestCheck(name, published.value if published else None, risk, len(rows), len(placed))
    stated = bool(request.risk_limit)
    contest = ContestReplay(check, limit, len(order), True, (), ours, plan, matches, stated)
    title = f"{about['County']} County, Colorado: {name}" if about.get("County") else name
    return findings.conclude(
        About(title, "", "polling", "BRAVO", seed, request.round), [contest], files
    )


def _tallied(file: File) -> Iterator[tuple[int, _Tallied]]:
    """The sheet has blocks with a column for each draw, and a row for each choice."""
    for sheet in file.sheets:
        for top, rows in tables_in(sheet, "ballotnumber", "rowtotal"):
            for place, label in enumerate(sheet.rows[top]):
                if (number := whole_number(label)) and len(rows) > 2:
                    batch, position, *cells = ("".join(r.cells[place : place + 1]) for r in rows)
                    named = zip((row.cells[0] for row in rows[2:]), cells, strict=True)
                    marks = {
                        name: cell for name, cell in named if name and cell.lower() not in _NO_MARK
                    }
                    below = next((i for i, c in enumerate(cells) if c.lower() not in _NO_MARK), 0)
                    where = f"{sheet.label}, cell {xl_rowcol_to_cell(top + 3 + below, place)}"
                    yield number, _Tallied(f"{batch}-{position}", marks, where)


def _manifest(
    rows: list[Row], files: Files, request: Request, findings: Account
) -> Manifest | None:
    """The one that gives the most of the listed cards. A folder may hold other counties' too."""

    def fit(manifest: Manifest) -> int:
        return sum(_is_placed(row, manifest, Account()) for row in rows)

    found = {Manifest(one.of("")): one.file for one in listings(files, findings, by_position=True)}
    best = max(found, key=fit, default=None)
    if best is None or (len(found) > 1 and 2 * fit(best) < len(rows)):
        findings.unchecked(
            "The county's ballot manifest is missing, so the drawn numbers cannot be traced to "
            "their batches."
        )
        return None
    if request.cards not in (None, best.cards):
        findings.differs(
            f"{found[best].name} lists {best.cards:,} cards, but --cards gives {request.cards:,}.",
            Part.MANIFEST,
        )
    files.use(found[best])
    return best


def _place(row: Row) -> str:
    return card_key(f"{row['batchlabel']}-{row['whichballotinbatch']}")


def _is_placed(row: Row, manifest: Manifest, findings: Account) -> bool:
    number = row.count("ballot")
    batch, position = manifest.locate(min(max(number, 1), manifest.cards))
    if card_key(f"{batch.name}-{position}") != _place(row):
        findings.differs(
            f"Number {number:,} is batch {batch.name}, card {position} in the manifest, but not in "
            f"{row.where}.",
            Part.MANIFEST,
        )
        return False
    return True


def _order(name: str, rows: list[Row], numbers: list[int], findings: Account) -> list[Row]:
    """The rows that the seed gives, in the order of the draw. The workbook sorts them."""
    waiting: dict[int, list[Row]] = {row.count("ballot"): [] for row in rows}
    for row in reversed(rows):
        waiting[row.count("ballot")].append(row)
    order: list[Row] = []
    skipped: list[str] = []
    for draw, number in enumerate(numbers, 1):
        if draw > len(rows) + len(skipped):
            break
        if waiting.get(number):
            order.append(waiting[number].pop())
        elif number in waiting:
            skipped.append(f"draw {draw:,}, of number {number:,}")
    found = f"{name}: {len(order):,} of {plural(len(rows), 'listed draw')} follow from the seed"
    if 2 * len(order) < len(rows):
        findings.wrong_seed(found, " or number of cards")
        return []
    if left := [f"{row['ballot']} ({row.where})" for rest in waiting.values() for row in rest]:
        findings.differs(f"{found}, but not {some(left, 3)}.", Part.DRAW)
    elif skipped:
        findings.caution(
            f"{name}: the list leaves out {some(skipped)}, which repeats an earlier draw. BRAVO "
            "counts a card as often as it is drawn, and the risk here counts what was listed."
        )
    findings.matches(f"{found}.")
    return order


def _count(
    name: str,
    file: File,
    rows: list[Row],
    read: Mapping[str, _Tallied],
    whole: bool,
    findings: Account,
) -> Counter[str]:
    """As the sheet adds them up, whatever number is in a cell."""
    counted: Counter[str] = Counter()
    for row in rows:
        column = read[row.where]
        counted.update({choice: whole_number(cell) or 0 for choice, cell in column.marks.items()})
        if card_key(column.place) != _place(row):
            findings.differs(f"{name}: {column.where} tallies another card than {row.where} lists.")
    totals = [table for sheet in file.sheets for _, table in tables_in(sheet, "totals")]
    for row in totals[-1] if totals else ():
        choice, stated = row.cells[0], whole_number(row["totals"])
        if choice and counted.setdefault(choice, 0) != stated and stated is not None and whole:
            findings.differs(
                f"{name}: {row.where} has {stated:,} for {choice}, but the tallies add up to "
                f"{counted[choice]:,}."
            )
    findings.note(
        f"{name}: the tallies add up to {some(f'{c} {n:,}' for c, n in counted.items())}."
    )
    return counted


def _reported(
    given: Mapping[str, int], counted: Counter[str], file: File, findings: Account
) -> dict[str, int]:
    names = Names(counted)
    if len(given) < 2:
        choices = (name for name in counted if not name.lower().endswith("vote"))
        example = " ".join(f'--votes "{name}=N"' for name in choices)
        findings.unchecked(
            f"Give {example}: the workbook has the reported votes only in a picture."
        )
        return {}
    if odd := next((name for name in given if names.get(name) is None), None):
        raise AuditError(f'--votes: {file.name} tallies no "{odd}".{names.hint(odd)}')
    return {names.get(name) or name: votes for name, votes in given.items()}


def _flag(
    name: str,
    columns: Sequence[_Tallied],
    votes: Mapping[str, int],
    counted: Counter[str],
    limit: float | None,
    findings: Account,
) -> None:
    """Cells that cannot be one card's vote, and the risk under each way to read them."""
    odd = [column for column in columns if list(column.marks.values()) not in ([], ["1"])]
    if not odd:
        return
    cells = some(f"{column.where} holds {' and '.join(column.marks.values())}" for column in odd)
    gist = "A tally cell cannot be one card's vote"
    said = f"{name}: these cannot be one card's vote: {cells}."
    if not votes:
        findings.alert(f"{gist}.", said)
        return
    ways = {"as tallied": counted}
    for way, count in (
        ("with each mark read as 1", Counter(c for column in columns for c in column.marks)),
        ("with one vote a card at most", Counter(c for column in columns for c in column.vote)),
    ):
        ways |= {} if count in ways.values() else {way: count}
    risks = {way: min(polling_risk("BRAVO", votes, 1, [ways[way]], 0), 1) for way in ways}
    each = listed([f"{risk_text(risk)} {way}" for way, risk in risks.items()])
    decides = limit and min(risks.values()) <= limit < max(risks.values())
    verdict = f" That decides whether the limit of {percent(limit or 0)} was met." * bool(decides)
    findings.alert(f"{gist}. The risk is {each}.{verdict}", f"{said} The risk is {each}.{verdict}")
