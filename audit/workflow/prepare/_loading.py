"""Loading the inputs. Loading again replaces, and never doubles."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from audit._errors import AuditError, suggestion
from audit._files import write_keeping
from audit._words import plural, some
from audit.election._contest import Contest
from audit.election._inputs import Inputs
from audit.election._manifest import Batch, Manifest
from audit.election._rules import RULES
from audit.election._tallies import reported_tally
from audit.formats.inputs._contest_rows import contests_rows
from audit.formats.inputs._contests import read_contests
from audit.formats.inputs._jurisdictions import jurisdiction_named, jurisdiction_of
from audit.formats.inputs._lists import read_roster
from audit.formats.inputs._manifests import read_manifests
from audit.formats.results._selection import EVERYTHING, Selection
from audit.formats.tables._sources import walk
from audit.formats.tables._tables import ReadOptions
from audit.formats.tables._writing import sheet_bytes
from audit.store._store import Store, opened
from audit.workflow._steps import Done, before_freeze, require_unfrozen
from audit.workflow.prepare._from_records import contests_in_records
from audit.workflow.prepare._matching import speller

_CONTESTS_SHOWN = 12
_MUCH_THE_SAME = 0.8  # the share of two manifests' rows that both have


@dataclass(frozen=True)
class Loading:
    store: Store
    inputs: Inputs
    action: str
    paths: Sequence[Path]

    def done(self, summary: str, warnings: Sequence[str], now: Inputs, **figures: Any) -> Done:
        # Only the names: a journal is published, and a full path tells of the official's machine.
        self.store.record(self.action, summary, files=[p.name for p in self.paths], **figures)
        return Done(summary, figures, warnings, before_freeze(now))


@contextmanager
def loading(db: Path, what: str, paths: Sequence[Path]) -> Iterator[Loading]:
    with opened(db, write=True) as store:
        audit = store.load()
        require_unfrozen(audit)
        yield Loading(store, audit.inputs, f"load {what}", paths)


def load_jurisdictions(db: Path, paths: Sequence[Path], options: ReadOptions) -> Done:
    with loading(db, "jurisdictions", paths) as step:
        loaded, sent = read_roster(paths, options), list(step.inputs.manifest.jurisdictions)
        # A jurisdiction has one spelling, that of whichever file named it first.
        spelled = {jurisdiction_named(name, loaded.items): name for name in sent}
        roster = tuple(spelled.get(name, name) for name in loaded.items)
        warnings = list(loaded.warnings)
        if strangers := [name or "no jurisdiction" for name in sent if name not in roster]:
            warnings.append(f"A manifest is loaded for {some(strangers)}, which this list lacks.")
        if step.inputs.roster:
            warnings.append(f"This replaces {plural(len(step.inputs.roster), 'jurisdiction')}.")
        step.store.put_roster(roster)
        summary = f"Loaded {plural(len(roster), 'jurisdiction')}."
        now = replace(step.inputs, roster=roster)
        return step.done(summary, warnings, now, jurisdictions=list(roster))


def load_manifest(db: Path, paths: Sequence[Path], options: ReadOptions, replace_all: bool) -> Done:
    with loading(db, "manifest", paths) as step:
        loaded = read_manifests(paths, options, step.inputs.roster)
        old = {} if replace_all else _by_jurisdiction(step.inputs.manifest.batches)
        new = _by_jurisdiction(loaded.items, _namer(old, step.inputs.roster, paths))
        warnings = [*loaded.warnings, *_overlaps(old, new, loaded.guessed)]
        for name in old.keys() & {*new, ""}:
            cards = plural(sum(batch.cards for batch in old.pop(name)), "card")
            hint = "" if name else " For several jurisdictions, name each with --jurisdiction."
            warnings.append(f"This replaces the manifest{name and f' of {name}'} ({cards}).{hint}")
        manifest = Manifest(batch for batches in (old | new).values() for batch in batches)
        step.store.put_batches(manifest.batches)
        batches, total = len(loaded.items), sum(batch.cards for batch in loaded.items)
        summary = f"Loaded {plural(total, 'card')} in {plural(batches, 'batch')}"
        summary += for_whom(new) + (
            f" The manifest now has {manifest.cards:,} cards." if old else ""
        )
        return step.done(
            summary,
            warnings,
            replace(step.inputs, manifest=manifest),
            batches=batches,
            cards=total,
            jurisdictions=sorted(new),
            total_batches=len(manifest.batches),
            total_cards=manifest.cards,
        )


def for_whom(jurisdictions: Collection[str]) -> str:
    if len(jurisdictions) != 1:
        return f" for {len(jurisdictions)} jurisdictions."
    return "".join(f" for {name}" for name in jurisdictions if name) + "."


def _by_jurisdiction(
    batches: Sequence[Batch], name: Callable[[str], str] = str
) -> dict[str, list[Batch]]:
    names = {found: name(found) for found in {batch.jurisdiction for batch in batches}}
    grouped: dict[str, list[Batch]] = defaultdict(list)
    for batch in batches:
        ours = names[batch.jurisdiction]
        grouped[ours].append(replace(batch, jurisdiction=ours))
    return dict(grouped)


def _namer(
    old: Collection[str], roster: Sequence[str], paths: Sequence[Path]
) -> Callable[[str], str]:
    """A manifest must get the jurisdiction that it had before, or that the roster has for it."""
    known = list(dict.fromkeys([*roster, *old]))
    spell = speller(old)

    def name(found: str) -> str:
        if found and roster:
            if listed := jurisdiction_named(found, known):
                return listed
            raise AuditError(
                f'"{found}" is not on the list of jurisdictions.{suggestion(found, roster)} Say '
                "whose manifest it is with --jurisdiction NAME, or add it to the list and run "
                "`audit load jurisdictions` again."
            )
        if found or not any(known):
            return spell(found)
        if len(roster) == len(known) == 1:
            return roster[0]
        guesses = {jurisdiction_of(source, known) for source in walk(paths)}
        if len(guesses) == 1 and (guess := guesses.pop()):
            return guess
        instead = "" if roster else ", or --replace-all to put it in place of all that are loaded"
        raise AuditError(
            f"{paths[0]} does not say whose manifest it is. Add --jurisdiction NAME{instead}."
        )

    return name


def _overlaps(
    old: dict[str, list[Batch]], new: dict[str, list[Batch]], guessed: Collection[str]
) -> Iterator[str]:
    """A corrected file under a new name would otherwise be taken for one more jurisdiction."""

    def rows(batches: list[Batch]) -> set[tuple[str, str, int]]:
        return {(batch.tabulator, batch.name, batch.cards) for batch in batches}

    kept = {name: rows(batches) for name, batches in old.items() if name and name not in new}
    for name in sorted(new.keys() - old.keys()):
        ours = rows(new[name])
        for other, theirs in kept.items():
            if len(ours & theirs) >= _MUCH_THE_SAME * len(ours | theirs):
                alike = f'The manifest of "{name}" has much the same batches as that of "{other}".'
                if name in guessed:
                    raise AuditError(f"{alike} Say whose it is with --jurisdiction NAME.")
                yield f"{alike} Check that it is the right file."
                break


def load_contests(
    db: Path,
    paths: Sequence[Path],
    options: ReadOptions,
    selection: Selection = EVERYTHING,
    output: Path | None = None,
) -> Done:
    """With no paths, the selection is made among the contests that are loaded."""
    with loading(db, "contests", paths) as step:
        before = step.inputs.contests
        if not paths and not before:
            raise AuditError("No contests are loaded yet. Give the file of results too.")
        if not paths:
            return _put_contests(step, selection.applied(before), (), output)
        loaded = read_contests(paths, options, selection, before)
        return _put_contests(step, loaded.items, loaded.warnings, output)


def take_contests_from_cvrs(
    db: Path, output: Path | None, selection: Selection = EVERYTHING
) -> Done:
    with loading(db, "contests", ()) as step:
        contests, warnings = contests_in_records(step.inputs)
        return _put_contests(step, selection.applied(contests), warnings, output)


def _put_contests(
    step: Loading, contests: Sequence[Contest], warnings: Sequence[str], output: Path | None
) -> Done:
    for contest in contests:
        for problem in RULES[contest.rule].problems(contest) if contest.seats > 1 else ():
            raise AuditError(f'"{contest.name}" cannot be audited as it stands: {problem}.')
    written = output and write_keeping(output, sheet_bytes(contests_rows(contests)))
    if written != output:
        warnings = [*warnings, f"{output} was left as it is. The contests are in {written}."]
    step.store.put_contests(contests)
    if step.inputs.contests:
        warnings = [*warnings, f"This replaces {plural(len(step.inputs.contests), 'contest')}."]
    targeted = sum(contest.targeted for contest in contests)
    summary = f"Loaded {plural(len(contests), 'contest')}"
    summary += "." if targeted == len(contests) else f", {targeted:,} of them targeted."
    listing = [{"name": c.name, "rule": c.rule, "targeted": c.targeted} for c in contests]
    now = replace(step.inputs, contests=tuple(contests))
    shown = sorted(contests, key=lambda contest: not contest.targeted)[:_CONTESTS_SHOWN]
    details = [f"{contest.name}: {_reported(contest)}." for contest in shown]
    if len(contests) > _CONTESTS_SHOWN:
        details.append(f"and {len(contests) - _CONTESTS_SHOWN:,} more; `audit status` has them all")
    if targeted > _CONTESTS_SHOWN:
        details.append("To audit only some, run `audit load contests --contest NAME`, or --target.")
    done = replace(step.done(summary, warnings, now, contests=listing), details=details)
    if not written:
        return done
    check = f"check {written} against the canvass, and load it if you change it. Then "
    figures = {**done.figures, "output": str(written)}
    return replace(done, figures=figures, next_step=check + done.next_step)


def _reported(contest: Contest) -> str:
    """The outcome as understood, in which a wrong rule or number of seats shows."""
    tally = reported_tally(contest)
    if tally is None:
        return "ranked choice, to be counted from the cast vote records"
    if not any(tally.values()):
        return "no votes"
    return RULES[contest.rule].count(contest, tally).summary
