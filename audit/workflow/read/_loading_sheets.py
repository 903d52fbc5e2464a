"""Loading the sheets on which boards wrote what they read."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from audit._errors import AuditError
from audit._words import first_lines, plural, some
from audit.election._audit import Audit, Entry, Note, Reading, is_lost
from audit.election._marks import ABSENT
from audit.election._piles import cards_counted
from audit.election._places import Places
from audit.election._tallies import with_cards_counted
from audit.formats.inputs._counts import read_counts
from audit.formats.inputs._readings import Sheets, read_readings
from audit.formats.tables._tables import ReadOptions
from audit.risk._measuring import Measurer
from audit.store._store import opened
from audit.workflow._steps import Done, require_draw
from audit.workflow.draw._tasks import imprints
from audit.workflow.read._discrepancies import discrepancies, slips
from audit.workflow.read._notes import MEMBERS, SIGN_OFF, declare, new_notes, require_members
from audit.workflow.read._recording import known_board, new_entries
from audit.workflow.read._status import miscounts

_SLIPS_SHOWN = 20


def load_readings(
    db: Path,
    paths: Sequence[Path],
    options: ReadOptions,
    board: str,
    reason: str,
    members: Sequence[str] = (),
    sign_off: bool = False,
) -> Done:
    """Discrepancies tell of the records, so they are left out where a board may be loading."""
    require_members(members, sign_off)
    with opened(db, write=True) as store:
        audit = store.load()
        require_draw(audit)
        measurer, board = Measurer(audit), known_board(board, audit.entries)
        sheets = _read(measurer, paths, options, board, reason)
        offered, places = sheets.readings, measurer.places
        double_entry = audit.inputs.settings.double_entry
        entries = new_entries(offered, audit.entries, double_entry, board, reason, places.all)
        notes = new_notes((note._replace(board=board) for note in sheets.notes), audit.notes)
        items, corrections = {e.item for e in entries}, sum(bool(e.reason) for e in entries)
        unit, repeated = audit.unit, len(offered) - len(entries)
        summary = f"Recorded {plural(len(entries), 'reading')} of {plural(len(items), unit)}"
        summary += f", with {plural(corrections, 'correction')}." if corrections else "."
        summary += f" {repeated:,} had been recorded before." * bool(repeated)
        summary += f" Kept {plural(len(notes), 'note')}." * bool(notes)
        if entries or notes:
            store.record(
                "load readings", summary, [*entries, *notes], files=[p.name for p in paths]
            )
        touched = {reading.item for reading in offered}
        homes = sorted({places[item].batch.jurisdiction for item in touched})
        for kind in [MEMBERS] * bool(members) + [SIGN_OFF] * sign_off:
            for home in homes:
                note = Note(kind, home, board, 0, ";".join(members))
                declare(store, "load readings", note, len(audit.rounds))
    after = replace(audit, entries=(*audit.entries, *entries), notes=(*audit.notes, *notes))
    measurer = Measurer(after, measurer.frames)
    warnings = [*sheets.warnings, *_warnings(measurer, sheets, entries, touched)]
    figures = {"readings": len(entries), "cards": len(items), "corrections": corrections}
    figures |= {"repeated": repeated, "notes": len(notes)}
    done = Done(summary, figures, warnings, "run `audit status`.")
    return done if board else _with_discrepancies(done, measurer, entries)


def _read(
    measurer: Measurer, paths: Sequence[Path], options: ReadOptions, board: str, reason: str
) -> Sheets:
    audit, places = measurer.audit, measurer.places
    if audit.unit == "batch":
        sheets = _counts(measurer, paths, options, board, reason)
    else:
        ids = imprints(measurer.frames[0].ledger, places.all)
        sheets = read_readings(paths, audit.inputs.manifest, audit.inputs.contests, options, ids)
    return replace(sheets, readings=_of_drawn(audit, places, sheets))


def _counts(
    measurer: Measurer, paths: Sequence[Path], options: ReadOptions, board: str, reason: str
) -> Sheets:
    """The cards that a board counted in a batch hold for all its contests, in whichever file."""
    inputs, places, settled = measurer.audit.inputs, measurer.places, measurer.settled
    batches = {batch: item for item, batch in enumerate(inputs.manifest.batches, 1)}
    batches |= dict.fromkeys((b for b, item in batches.items() if item in places.together), 0)
    batches |= {place.batch: item for item, place in places.all.items() if place.members}
    held = {
        (item, contest.name): seen
        for item in places.all
        for contest in inputs.contests
        for seen in settled.held(item, contest.name, board)
        if isinstance(seen, dict)
    }
    there = {
        i: cards_counted(s, places[i].cards) for (i, _), s in held.items() if cards_counted(s, 0)
    }
    sheets = read_counts(paths, batches, inputs.contests, options, there)
    if apart := [reading.where for reading in sheets.readings if not reading.item]:
        raise AuditError(
            "These were combined with other batches. Give one count, under the group's name.", apart
        )
    offered = {reading[:2]: reading for reading in sheets.readings}
    for (item, name), seen in held.items():
        if item not in sheets.recounted:
            continue
        now = with_cards_counted(seen, sheets.recounted[item], places[item].cards)
        if reason and now != seen:
            offered.setdefault((item, name), Reading(item, name, now))
        elif not reason and now != seen and item in there:
            was = plural(there[item], "card")
            if there[item] != sheets.recounted[item]:
                raise AuditError(
                    f"{places[item]} was counted with {was}, and now with "
                    f"{sheets.recounted[item]:,}. If that is right, give --reason TEXT."
                )
            if offered.get((item, name), Reading(0, "", None)).seen == now:
                offered[item, name] = offered[item, name]._replace(seen=seen)
    return replace(sheets, readings=list(offered.values()))


def _of_drawn(audit: Audit, places: Places, sheets: Sheets) -> list[Reading]:
    """Refuses what is of no drawn card, and drops what only says that a contest is not there."""
    manifest, kept, problems = audit.inputs.manifest, [], []
    local = {c.name: set(c.jurisdictions) for c in audit.inputs.contests if c.jurisdictions}
    homes = {item: place.batch.jurisdiction for item, place in places.all.items()}
    withdrawn = {row[2] for step in audit.journal for row in step.details.get("draws", ())}

    def undrawn(item: int) -> str:
        whole = audit.unit == "batch"
        name = manifest.batches[item - 1].key if whole else manifest.card_name(item)
        if item in withdrawn:
            return f"{name} was withdrawn. Draw it again with `audit draw --size N`, and then load."
        return f"{name} was not drawn. Check its batch and position."

    for reading in sheets.readings:
        item, contest, seen, where = reading
        if item not in homes:
            problems.append(f"{where}: {undrawn(item)}")
        elif contest not in local or homes[item] in local[contest]:
            kept.append(reading)
        elif not (seen == ABSENT or is_lost(seen)):
            problems.append(f'{where}: {places[item]}: "{contest}" is not held there.')
    unread = {note.item for note in sheets.notes} - {r.item for r in sheets.readings} - homes.keys()
    problems += [f"There is a note, but {undrawn(item)}" for item in sorted(unread) if item]
    if problems:
        raise AuditError("Nothing was loaded.", list(dict.fromkeys(problems)))
    return kept


def _warnings(
    measurer: Measurer, sheets: Sheets, entries: Sequence[Entry], touched: set[int]
) -> Iterator[str]:
    settled, places, offered = measurer.settled, measurer.places, sheets.readings
    if not offered:
        yield "Nothing is filled in. An empty cell means that it is not read yet."
    if lost := touched & settled.lost.keys():
        mixed = {r.item: r.where for r in offered if r.item in lost and not is_lost(r.seen)}
        for item, where in mixed.items():
            yield (
                f"{where}: {places[item]} is Not found in another contest, and so counts as not "
                "found in all."
            )
    yield from miscounts(measurer, touched)
    if again := sheets.in_parts & touched - {entry.item for entry in entries}:
        names = some(str(places[item]) for item in sorted(again))
        yield (
            f"These add nothing to the counts that are recorded: {names}. If they are further "
            "tally sheets, load all of a batch's sheets together, with --reason TEXT."
        )
    if disputed := settled.disputed & touched:
        yield (
            f"The boards disagree on {plural(len(disputed), measurer.audit.unit)}, which will "
            "not count until settled with `audit correct`."
        )


def _with_discrepancies(done: Done, measurer: Measurer, entries: Sequence[Entry]) -> Done:
    """Only of the readings that are new, and count."""
    found = discrepancies(measurer, {entry.item for entry in entries}) if entries else []
    if found:
        items = {one.place.item for one in found}
        new = {entry[:2] for entry in entries if entry.item in items}
        found = [one for one in found if (one.place.item, one.contest) in new]
    likely, details = slips(found), []
    if found:
        details = [f"They bring {plural(len(found), 'discrepancy')}; see `audit discrepancies`."]
    elif entries and measurer.settings.kind != "polling":
        details = ["They bring no discrepancy."]
    details += first_lines([f"Likely slip: {slip}" for slip in likely], _SLIPS_SHOWN)
    figures = {**done.figures, "discrepancies": len(found), "slips": likely}
    return replace(done, figures=figures, details=details)
