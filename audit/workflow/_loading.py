"""Loading the inputs. Loading again replaces, and never doubles."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from audit._errors import AuditError, suggestion
from audit._files import write_keeping
from audit._words import plural
from audit.election._contest import Contest
from audit.election._export import Export
from audit.election._inputs import Inputs
from audit.election._manifest import Batch, Manifest
from audit.election._rules import RULES
from audit.election._tallies import reported_tally
from audit.formats._jurisdictions import jurisdiction_named, jurisdiction_of
from audit.formats._sources import Source, walk
from audit.formats._tables import ReadOptions
from audit.store._store import Store, opened
from audit.workflow._matching import speller
from audit.workflow._results import Done
from audit.workflow._steps import before_freeze, require_unfrozen

_CONTESTS_SHOWN = 12


@dataclass(frozen=True)
class _Loading:
    store: Store
    inputs: Inputs
    action: str
    paths: Sequence[Path]

    def done(self, summary: str, warnings: Sequence[str], now: Inputs, **figures: Any) -> Done:
        # Only the names: a journal is published, and a full path tells of the official's machine.
        self.store.record(self.action, summary, files=[p.name for p in self.paths], **figures)
        return Done(summary, figures, warnings, before_freeze(now))


@contextmanager
def _loading(db: Path, what: str, paths: Sequence[Path]) -> Iterator[_Loading]:
    with opened(db, write=True) as store:
        audit = store.load()
        require_unfrozen(audit)
        yield _Loading(store, audit.inputs, f"load {what}", paths)


def load_manifest(db: Path, paths: Sequence[Path], options: ReadOptions, replace_all: bool) -> Done:
    from audit.formats._manifests import read_manifests

    with _loading(db, "manifest", paths) as step:
        loaded = read_manifests(paths, options)
        old = {} if replace_all else _by_jurisdiction(step.inputs.manifest.batches)
        new = _by_jurisdiction(loaded.items, _namer(old, paths))
        warnings = [*loaded.warnings, *_overlaps(old, new, loaded.guessed)]
        for name in old.keys() & {*new, ""}:
            cards = plural(sum(batch.cards for batch in old.pop(name)), "card")
            hint = "" if name else " For several jurisdictions, name each with --jurisdiction."
            warnings.append(f"This replaces the manifest{name and f' of {name}'} ({cards}).{hint}")
        manifest = Manifest(batch for batches in (old | new).values() for batch in batches)
        step.store.put_batches(manifest.batches)
        batches, total = len(loaded.items), sum(batch.cards for batch in loaded.items)
        summary = f"Loaded {plural(total, 'card')} in {plural(batches, 'batch')}"
        summary += _for(new) + (f" The manifest now has {manifest.cards:,} cards." if old else "")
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


def _for(jurisdictions: Collection[str]) -> str:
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


def _namer(old: Collection[str], paths: Sequence[Path]) -> Callable[[str], str]:
    """A manifest that is loaded again must get the jurisdiction that it had."""

    spell = speller(old)

    def name(found: str) -> str:
        if found or not any(old):
            return spell(found)
        guesses = {jurisdiction_of(source, old) for source in walk(paths)}
        if len(guesses) == 1 and (guess := guesses.pop()):
            return guess
        raise AuditError(
            f"{paths[0]} does not say whose manifest it is. Add --jurisdiction NAME, or "
            "--replace-all to put it in place of all that are loaded."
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
            if len(ours & theirs) >= 0.8 * len(ours | theirs):
                alike = f'The manifest of "{name}" has much the same batches as that of "{other}".'
                if name in guessed:
                    raise AuditError(f"{alike} Say whose it is with --jurisdiction NAME.")
                yield f"{alike} Check that it is the right file."
                break


def load_contests(db: Path, paths: Sequence[Path], options: ReadOptions) -> Done:
    from audit.formats._contests import read_contests

    with _loading(db, "contests", paths) as step:
        loaded = read_contests(paths, options)
        return _put_contests(step, loaded.items, loaded.warnings)


def take_contests_from_cvrs(db: Path, output: Path | None) -> Done:
    from audit.formats._contest_rows import contests_rows
    from audit.formats._sheets import sheet_bytes
    from audit.workflow._derived import contests_in_records

    with _loading(db, "contests", ()) as step:
        contests, warnings = contests_in_records(step.inputs)
        if not output:
            return _put_contests(step, contests, warnings)
        written = write_keeping(output, sheet_bytes(contests_rows(contests)))
        if written != output:
            warnings = [*warnings, f"{output} was left as it is. The contests are in {written}."]
        done = _put_contests(step, contests, warnings)
    check = f"check {written} against the canvass, and load it if you change it. Then "
    figures = {**done.figures, "output": str(written)}
    return replace(done, figures=figures, next_step=check + done.next_step)


def _put_contests(step: _Loading, contests: Sequence[Contest], warnings: Sequence[str]) -> Done:
    step.store.put_contests(contests)
    if step.inputs.contests:
        warnings = [*warnings, f"This replaces {plural(len(step.inputs.contests), 'contest')}."]
    targeted = sum(contest.targeted for contest in contests)
    summary = f"Loaded {plural(len(contests), 'contest')}"
    summary += "." if targeted == len(contests) else f", {targeted:,} of them targeted."
    listing = [{"name": c.name, "rule": c.rule, "targeted": c.targeted} for c in contests]
    now = replace(step.inputs, contests=tuple(contests))
    details = [f"{contest.name}: {_reported(contest)}." for contest in contests[:_CONTESTS_SHOWN]]
    if len(contests) > _CONTESTS_SHOWN:
        details.append(f"and {len(contests) - _CONTESTS_SHOWN:,} more; `audit status` has them all")
    return replace(step.done(summary, warnings, now, contests=listing), details=details)


def _reported(contest: Contest) -> str:
    """The outcome as understood, in which a wrong rule or number of seats shows."""
    tally = reported_tally(contest)
    if tally is None:
        return "ranked choice, to be counted from the cast vote records"
    if not any(tally.values()):
        return "no votes"
    return RULES[contest.rule].count(contest, tally).summary


def load_cvrs(
    db: Path,
    paths: Sequence[Path],
    options: ReadOptions,
    replace_all: bool,
    progress: Callable[[float], None] = lambda share: None,
) -> Done:
    from audit.formats._cvrs import read_cvrs

    with _loading(db, "cvrs", paths) as step:
        if step.inputs.settings.kind == "batch":
            raise AuditError("A batch audit uses no cast vote records. Load batch-totals instead.")
        known = step.inputs.manifest.jurisdictions
        groups = _by_owner(list(walk(paths)), options, known)
        exports, warnings, new = dict(step.inputs.exports), [], {}
        if step.inputs.settings.kind == "polling":
            warnings.append("A polling audit takes only a ranked contest's rankings from these.")
        for name in list(exports):
            if replace_all or name in groups or not name or "" in groups:
                warnings.append(f"This replaces the cast vote records{_for([name])}")
                step.store.put_export(name, None)
                del exports[name]
        for index, (name, sources) in enumerate(groups.items()):
            records = read_cvrs(sources, options, _part_of(progress, index, len(groups)))
            new[name] = Export.of(records)
            step.store.put_export(name, new[name])
            warnings += records.warnings
            del records  # before the next jurisdiction's are read
            if name and any(known) and name not in known:
                warnings.append(f'"{name}" has no manifest yet.{suggestion(name, known)}')
        cards = sum(export.cards for export in new.values())
        names = sorted({column.name for export in new.values() for column in export.columns})
        return step.done(
            f"Loaded {plural(cards, 'cast vote record')} with {plural(len(names), 'contest')}"
            + _for(new),
            warnings,
            replace(step.inputs, exports=exports | new),
            cards=cards,
            jurisdictions=sorted(new),
            contests=names,
        )


def _part_of(progress: Callable[[float], None], index: int, parts: int) -> Callable[[float], None]:
    return lambda share: progress((index + share) / parts)


def _by_owner(
    sources: list[Source], options: ReadOptions, known: Collection[str]
) -> dict[str, list[Source]]:
    from audit.formats._cvrs import is_cvr_file

    if options.jurisdiction or len(known) <= 1:
        given = options.jurisdiction or next(iter(known), "")
        return {jurisdiction_named(given, known) or given: sources}
    groups: dict[str, list[Source]] = defaultdict(list)
    strays = []
    for source in sources:
        if not (source.named or is_cvr_file(source, options)):
            continue
        if name := jurisdiction_of(source, known):
            groups[name].append(source)
        else:
            strays.append(f"{source.name}: neither its name nor its folder names a jurisdiction.")
    if strays:
        raise AuditError("Say whose records these are, with --jurisdiction NAME.", strays)
    if not groups:
        raise AuditError("None of these files is an export of cast vote records.")
    return dict(sorted(groups.items()))


def load_batch_totals(
    db: Path, paths: Sequence[Path], options: ReadOptions, replace_all: bool
) -> Done:
    from audit.formats._batch_votes import read_batch_votes

    with _loading(db, "batch-totals", paths) as step:
        inputs = step.inputs
        if inputs.settings.kind == "polling":
            raise AuditError("A polling audit uses no batch totals. See `audit init --kind`.")
        if not (inputs.manifest.cards and inputs.contests):
            raise AuditError(f"First {before_freeze(inputs)}")
        loaded = read_batch_votes(paths, inputs.manifest, inputs.contests, options)
        given = {(row.batch.jurisdiction, row.contest) for row in loaded.items}
        old = () if replace_all else inputs.batch_totals
        kept = [row for row in old if (row.batch.jurisdiction, row.contest) not in given]
        totals = (*kept, *loaded.items)
        step.store.put_batch_totals(totals)
        warnings = list(loaded.warnings)
        if dropped := len(inputs.batch_totals) - len(kept):
            warnings.append(f"This replaces {plural(dropped, 'earlier total')}.")
        batches, names = len({row.batch for row in loaded.items}), sorted({j for j, _ in given})
        summary = f"Loaded the totals of {plural(batches, 'batch')}{_for(names)}"
        now = replace(inputs, batch_totals=totals)
        return step.done(summary, warnings, now, batches=batches, jurisdictions=names)


def load_names(db: Path, paths: Sequence[Path], options: ReadOptions) -> Done:
    from audit.formats._aliases import read_aliases

    with _loading(db, "names", paths) as step:
        loaded = read_aliases(paths, options)
        step.store.put_aliases(loaded.items)
        summary = f"Mapped {plural(len(loaded.items), 'name')}."
        return step.done(summary, loaded.warnings, step.inputs, names=len(loaded.items))


def load_assertions(db: Path, path: Path) -> Done:
    from audit.formats._raire import read_assertions

    with _loading(db, "assertions", [path]) as step:
        if not step.inputs.contests:
            raise AuditError("First load the reported results with `audit load contests FILE`.")
        claims = read_assertions(path, step.inputs.contests)
        step.store.put_contests(
            replace(contest, ranked_claims=claims.get(contest.name, contest.ranked_claims))
            for contest in step.inputs.contests
        )
        count = sum(map(len, claims.values()))
        summary = f"Loaded {plural(count, 'assertion')}. They are checked before the freeze."
        return step.done(summary, [], step.inputs, assertions=count, contests=sorted(claims))
