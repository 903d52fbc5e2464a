"""Finding the card that is to be corrected, and reading its new choices from text."""

import re
from collections.abc import Sequence
from pathlib import Path

from audit._errors import AuditError
from audit._words import quoted
from audit.election._audit import Audit, Seen
from audit.election._contest import Contest
from audit.election._manifest import BatchKey
from audit.election._marks import MISSING, NOT_FOUND
from audit.election._piles import batch_count, cards_counted
from audit.election._places import Place, Places
from audit.formats.inputs._batch_names import BatchFinder
from audit.formats.inputs._card_names import CardFinder
from audit.formats.inputs._choices import marker_named, parse_choice
from audit.formats.inputs._count_lines import Lines
from audit.formats.tables._spelling import Names
from audit.risk._ledger import Ledger
from audit.risk._settled import Settled
from audit.store._store import load
from audit.workflow._steps import known_jurisdiction, require_draw
from audit.workflow.draw._tasks import imprints
from audit.workflow.read._desk import Card, Desk, Readings
from audit.workflow.read._notes import board_text
from audit.workflow.read._recording import known_board
from audit.workflow.read._typed import COUNT, count_from


def to_correct(
    db: Path, key: BatchKey, position: int | None, board: str, imprint: str, noting: bool
) -> tuple[Desk, list[Card]]:
    """The card that is named; or with no batch name and no id, all on which the boards disagree.

    For `noting` alone, it need have no reading.
    """
    audit = load(db)
    require_draw(audit)
    places, board = Places(audit), known_board(board, audit.entries)
    double_entry = audit.inputs.settings.double_entry
    settled = Settled(audit.entries, double_entry)

    ids = imprints(Ledger(audit.inputs), places.all)

    def card(place: Place) -> Card:
        def is_read(contest: Contest) -> bool:
            if double_entry and board:
                return bool(settled.held(place.item, contest.name, board))
            return settled.is_read(place.item, contest.name)

        return Card(place, tuple(filter(is_read, audit.inputs.contests)), ids.get(place.item, ""))

    desk = Desk(db, audit, board, "correct")
    if not (key.name or imprint):
        disputed = _disputed(audit, [places[item] for item in settled.disputed], key, board)
        return desk, list(map(card, disputed))
    if imprint:
        finder = CardFinder(audit.inputs.manifest, ids, key.jurisdiction)
        found = card(places[finder.with_imprint(imprint)])
    else:
        found = card(_place(audit, places, key, position))
    if found.contests or noting:
        return desk, [found]
    if double_entry and not board:
        raise AuditError(
            f"{found.place} has not been read by two boards yet. To correct one board's own "
            "reading, give --board NAME."
        )
    whose = f" by {board_text(board)}" if double_entry else ""
    raise AuditError(f"{found.place} has no reading{whose} to correct. Type it with `audit enter`.")


def _disputed(audit: Audit, places: Sequence[Place], key: BatchKey, board: str) -> list[Place]:
    if board or not audit.inputs.settings.double_entry:
        named = "BATCH" if audit.inputs.settings.kind == "batch" else "BATCH POSITION"
        raise AuditError(f"Say what is to be corrected: `audit correct {named}`.")
    home = known_jurisdiction(audit, key.jurisdiction)
    within = [place for place in places if home in ("", place.batch.jurisdiction)]
    return sorted(within, key=lambda place: place.storage_order)


def _place(audit: Audit, places: Places, key: BatchKey, position: int | None) -> Place:
    whole = audit.inputs.settings.kind == "batch"
    if whole and position is not None:
        raise AuditError("A batch audit counts whole batches, so leave out the position.")
    if not whole and position is None:
        raise AuditError(
            "Give the card's position after its batch: `audit correct BATCH POSITION`."
        )
    groups = [place.batch for place in places.all.values() if place.members]
    batch = BatchFinder([*audit.inputs.manifest.batches, *groups]).find(*key)
    for place in places.all.values():
        if batch in place.members:
            raise AuditError(
                f'{batch.key} is counted with others. Correct their count, "{place.batch.name}".'
            )
        if (place.batch, place.position) == (batch, position):
            return place
    if whole:
        raise AuditError(f"{batch.key} was not drawn. Check its name.")
    drawn = sorted(place.position or 0 for place in places.all.values() if place.batch == batch)
    hint = (
        f"Those drawn there are {', '.join(map(str, drawn))}."
        if drawn
        else "Nor was any other card there."
    )
    raise AuditError(f"{batch.key}, card {position} was not drawn. {hint}")


def not_found(card: Card) -> Readings:
    seen = None if card.place.position is None else MISSING
    return {contest.name: seen for contest in card.contests}


def readings_from(card: Card, contests: Sequence[str], choices: Sequence[str]) -> Readings:
    """A choice for each named contest. A card's only contest, or a lost card's, needs no name."""
    known = {contest.name: contest for contest in card.contests}
    if not contests and len(choices) == 1:
        if marker_named(choices[0]) == NOT_FOUND:
            return not_found(card)
        contests = list(known)
    if len(contests) != len(choices):
        raise AuditError(f"Give one --contest for each --choice. The contests are {quoted(known)}.")
    names, readings = Names(known), Readings()
    for text, choice in zip(contests, choices, strict=True):
        name = names.get(text)
        if name is None:
            hint = names.hint(text) or f" It has readings for {quoted(known)}."
            raise AuditError(f'{card.place} has no reading for "{text}" to correct.{hint}')
        if name in readings:
            raise AuditError(f'"{name}" is named twice. Give it one --choice.')
        if card.place.position is None:
            readings[name] = _counts(choice, known[name], card.place.cards)
        else:
            readings[name] = parse_choice(choice, known[name])
    return readings


def _counts(text: str, contest: Contest, cards: int) -> Seen:
    """The inverse of `seen_text` for a batch. A name may hold a colon or a semicolon."""
    if marker_named(text) == NOT_FOUND:
        return None
    *pieces, rest = re.split(rf"[:=]\s*({COUNT})\s*(?:;|$)", text)
    lines = Lines(contest)
    given = [lines.get(piece.strip()) or "" for piece in pieces[::2]]
    if rest.strip() or "" in given or len({*given}) < len(given) or contest.votes.keys() - given:
        form = "; ".join(f"{name}: 0" for name in contest.rivals)
        raise AuditError(f'"{text}" is not one count for each candidate. Write it as "{form}".')
    piles = {name: count_from(n) or 0 for name, n in zip(given, pieces[1::2], strict=True)}
    if (counted := cards_counted(piles, cards)) < 0:
        raise AuditError(f'"{text}" has more cards not found than the batch has: {cards:,}.')
    return batch_count(contest, piles, counted, cards)
