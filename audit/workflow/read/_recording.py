"""Recording readings. None is ever lost, and none is changed without a reason."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from audit._errors import AuditError
from audit._words import plural
from audit.election._audit import Audit, Entry, Seen, is_lost, seen_text, unit_of
from audit.election._manifest import Manifest
from audit.election._marks import ABSENT, NOT_FOUND
from audit.election._places import Places
from audit.formats.tables._tables import ReadOptions
from audit.risk._settled import Settled
from audit.store._store import opened
from audit.workflow._steps import Done, require_draw
from audit.workflow.read._notes import board_key as board_key
from audit.workflow.read._notes import board_text as board_text


class Offered(NamedTuple):
    """A reading on its way in."""

    item: int
    contest: str
    seen: Seen
    where: str
    """File and row, and the card, for messages."""


def known_board(name: str, entries: Iterable[Entry]) -> str:
    """The board's name as it was first entered."""
    boards = dict.fromkeys(entry.board for entry in entries)
    return next((board for board in boards if board_key(board) == board_key(name)), name.strip())


def missing_cards(seen: Seen) -> int:
    """Those by which a batch that was counted falls short of the manifest."""
    return seen.get(NOT_FOUND, 0) if isinstance(seen, dict) else 0


def require_board(double_entry: bool, board: str) -> None:
    if double_entry and not board:
        raise AuditError("This audit uses double entry. Say who read the cards, with --board NAME.")


def new_entries(
    offered: Iterable[Offered],
    earlier: Sequence[Entry],
    double_entry: bool,
    board: str,
    reason: str,
) -> list[Entry]:
    """The entries to add. `earlier` must hold every entry for the offered items.

    A reading that is there already adds nothing. One that replaces another is a correction, and
    needs the reason. Under double entry a board replaces only its own, and an entry with no board
    is a ruling: it needs two boards' readings before it, and only another ruling changes it.
    """
    board, reason = known_board(board, earlier), reason.strip()
    if not reason:
        require_board(double_entry, board)
    ruling = double_entry and not board
    settled, entries, problems = Settled(earlier, double_entry), [], []
    for item, contest, seen, where in offered:
        held = settled.held(item, contest, board)
        overruled = bool(board) and (item, contest) in settled.ruled
        if seen in held or (overruled and seen in settled.held(item, contest, "")):
            continue
        if overruled:
            problems.append(
                f'{where}: "{contest}" has been settled otherwise. Only `audit correct` without '
                "--board can change it."
            )
        elif ruling and not settled.is_read(item, contest):
            problems.append(
                f'{where}: "{contest}" has not been read by two boards, so there is nothing to '
                "settle. Say who read it, with --board NAME."
            )
        elif held and not reason:
            old, new = seen_text(held[0]), seen_text(seen)
            problems.append(f'{where}: "{contest}" was read as {old}, and now as {new}.')
        entries.append(Entry(item, contest, seen, board, reason if held or ruling else ""))
    if problems:
        advice = " If the new ones are right, use `audit correct`, or load them again with "
        raise AuditError(
            "These do not fit the readings that are recorded, so nothing was saved."
            + ("" if reason else f"{advice}--reason TEXT."),
            problems,
        )
    return entries


def drawn_places(audit: Audit) -> Places:
    require_draw(audit)
    return Places(audit)


def load_readings(
    db: Path, paths: Sequence[Path], options: ReadOptions, board: str, reason: str
) -> Done:
    with opened(db, write=True) as store:
        audit = store.load()
        offered, warnings = _read(audit, paths, options)
        double_entry = audit.inputs.settings.double_entry
        entries = new_entries(offered, audit.entries, double_entry, board, reason)
        items, corrections = len({e.item for e in entries}), sum(bool(e.reason) for e in entries)
        summary = f"Recorded {plural(len(entries), 'reading')} of {plural(items, unit_of(audit))}"
        summary += f", with {plural(corrections, 'correction')}." if corrections else "."
        if repeated := len(offered) - len(entries):
            summary += f" {repeated:,} had been recorded before."
        if entries:
            store.record("load readings", summary, entries, files=[path.name for path in paths])
    if not offered:
        warnings.append("Nothing is filled in. An empty cell means that it is not read yet.")
    settled = Settled([*audit.entries, *entries], double_entry)
    mixed = {r.item: r.where for r in offered if r.item in settled.lost and not is_lost(r.seen)}
    warnings += [
        f"{where} is Not found in another contest, and so counts as not found in all."
        for where in mixed.values()
    ]
    short = {r.item: r for r in offered if missing_cards(r.seen)}
    warnings += [
        f"{r.where} is {plural(missing_cards(r.seen), 'card')} short of the manifest. Missing "
        "cards count against the reported outcome."
        for r in short.values()
    ]
    if disputed := settled.disputed & {reading.item for reading in offered}:
        warnings.append(
            f"The boards disagree on {plural(len(disputed), unit_of(audit))}, which will not count "
            "until settled with `audit correct`."
        )
    figures = {"readings": len(entries), "cards": items, "corrections": corrections}
    return Done(summary, {**figures, "repeated": repeated}, warnings, "run `audit status`.")


def _read(
    audit: Audit, paths: Sequence[Path], options: ReadOptions
) -> tuple[list[Offered], list[str]]:
    places = drawn_places(audit)
    reader = _batch_counts if audit.inputs.settings.kind == "batch" else _card_readings
    found, warnings = reader(audit, places, paths, options)
    contests = {contest.name: contest for contest in audit.inputs.contests}
    offered, problems = [], []
    for reading in found:
        place = places.all.get(places.owner(reading.item))
        if place is None:
            problems.append(f"{reading.where} was not drawn. Check its batch and position.")
        elif contests[reading.contest].held_in(place.batch.jurisdiction):
            offered.append(reading)
        elif not (reading.seen == ABSENT or is_lost(reading.seen) or _no_votes(reading.seen)):
            problems.append(f'{reading.where}: "{reading.contest}" is not held there.')
    if problems:
        raise AuditError("Nothing was loaded.", list(dict.fromkeys(problems)))
    return offered, warnings


def _no_votes(seen: Seen) -> bool:
    return isinstance(seen, dict) and not any(seen.values())


def _card_readings(
    audit: Audit, places: Places, paths: Sequence[Path], options: ReadOptions
) -> tuple[list[Offered], list[str]]:
    from audit.formats.inputs._readings import read_readings

    manifest = audit.inputs.manifest
    loaded = read_readings(paths, manifest, audit.inputs.contests, options)
    names = {}
    for card in {reading.card for reading in loaded.items}:
        batch, position = manifest.locate(card)
        names[card] = f"{batch.key}, card {position}"
    found = [
        Offered(r.card, r.contest, r.marks, f"{r.where}: {names[r.card]}") for r in loaded.items
    ]
    return found, loaded.warnings


def _batch_counts(
    audit: Audit, places: Places, paths: Sequence[Path], options: ReadOptions
) -> tuple[list[Offered], list[str]]:
    from audit.formats.inputs._batch_votes import read_batch_votes

    manifest, contests = audit.inputs.manifest, audit.inputs.contests
    groups = {place.batch: item for item, place in places.all.items() if place.members}
    named = Manifest([*manifest.batches, *groups])
    loaded = read_batch_votes(paths, named, contests, options, counted=True)
    items = {key: index + 1 for key, index in manifest.index.items()}
    items = {key: item for key, item in items.items() if item not in places.together}
    items |= {batch.key: item for batch, item in groups.items()}
    apart = [f"{row.where}: {row.batch}" for row in loaded.items if row.batch not in items]
    if apart:
        raise AuditError(
            "These were combined with other batches. Give one count, under the group's name.", apart
        )
    found = [
        Offered(items[r.batch], r.contest, r.votes, f"{r.where}: {r.batch}") for r in loaded.items
    ]
    return found, loaded.warnings
