"""Whether the cards that have readings are those that the seed and the manifest give."""

from collections.abc import Callable
from dataclasses import dataclass

from audit._errors import AuditError
from audit._grouping import group_by
from audit._words import plural, some
from audit.election._contest import Contest
from audit.election._manifest import BatchKey, Manifest
from audit.election._marks import Marks
from audit.formats.inputs._batch_names import BatchFinder
from audit.replay._account import Account, Part
from audit.replay._results import Request
from audit.sampling._consistent import with_replacement
from audit.sampling._sha256 import tries

_SAMPLERS = {"sha256": "Colorado's SHA-256", "consistent": "the consistent"}
_MOST_DRAWS_A_CARD = 20


@dataclass(frozen=True)
class Read:
    draw: int | None
    round: int
    batch: BatchKey
    position: int
    marks: Marks | None
    machine: Marks | None
    """What its cast vote record has, if the row says."""
    where: str

    def __str__(self) -> str:
        return f"{self.batch}, card {self.position} ({self.where})"


def check_draws(
    contest: Contest,
    rows: list[Read],
    manifest: Manifest,
    seed: str,
    request: Request,
    findings: Account,
) -> tuple[list[Read], int]:
    """The rows, in the order of the draw if all of them match, and how many do."""
    finder = BatchFinder(manifest.batches)
    cards = {row: card_of(row, manifest, finder) for row in rows}

    def line_up(sampler: str) -> _Pairs:
        def draw(count: int) -> list[int]:
            if sampler == "sha256":
                return list(tries(seed, manifest.cards, count).tolist())
            return [card for _, card in with_replacement(seed, manifest, count)]

        def distinct(count: int) -> list[int]:
            return list(dict.fromkeys(draw(_MOST_DRAWS_A_CARD * count)))[:count]

        return _line_up(rows, cards, distinct if request.no_repeats else draw)

    sampler = request.sampler or "sha256"
    pairs = line_up(sampler)
    if 2 * _hits(pairs, cards) < len(rows) and not request.sampler:
        other = line_up("consistent")
        if _hits(other, cards) > _hits(pairs, cards):
            sampler, pairs = "consistent", other
    matched = _hits(pairs, cards)
    draws = plural(len(pairs), "draw")
    if 2 * matched < len(pairs):
        findings.wrong_seed(
            f"{contest.name}: only {matched:,} of {draws} follow from the seed {seed} and the "
            f"manifest's {plural(manifest.cards, 'card')}",
            ", count in the manifest or sampler (for one not known here, give --sampler none)",
        )
        return rows, matched
    wrong = [
        f"draw {number:,} is {manifest.card_name(card)}, but the readings have "
        f"{row or 'no row for it'}"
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
        findings.differs(
            f"{contest.name}: by the seed and the manifest, {some(wrong, 4)}.", Part.DRAW
        )
    findings.matches(
        f"{contest.name}: {matched:,} of {draws} follow from the seed and the manifest, by "
        f"{_SAMPLERS[sampler]} sampler."
    )
    return (rows if wrong else [row for _, row in pairs if row]), matched


def card_of(row: Read, manifest: Manifest, finder: BatchFinder) -> int:
    """The card's number, or 0 if the manifest has no such card."""
    try:
        batch = finder.find(*row.batch)
    except AuditError:
        return 0
    inside = 0 < row.position <= batch.cards
    return manifest.number(manifest.index[batch.key], row.position) if inside else 0


_Pairs = list[tuple[int, Read | None]]


def _hits(pairs: _Pairs, cards: dict[Read, int]) -> int:
    return sum(row is not None and cards[row] == card for card, row in pairs)


def _line_up(rows: list[Read], cards: dict[Read, int], draw: Callable[[int], list[int]]) -> _Pairs:
    """Each drawn card with its row. Without a Draw column, a repeat need not have its own."""
    if all(row.draw for row in rows):
        numbered = {row.draw: row for row in reversed(rows)}
        count = min(max(row.draw or 0 for row in rows), 2 * len(rows))
        return [(card, numbered.get(i)) for i, card in enumerate(draw(count), 1)]
    waiting = group_by(rows, cards.__getitem__)
    if len(waiting) < len(rows):
        return [(card, waiting[card].pop() if waiting[card] else None) for card in draw(len(rows))]
    pairs: _Pairs = []
    seen = set()
    for card in draw(_MOST_DRAWS_A_CARD * len(rows)):
        seen.add(card)
        pairs.append((card, waiting[card][0] if waiting[card] else None))
        if len(seen) == len(rows):
            break
    return pairs
