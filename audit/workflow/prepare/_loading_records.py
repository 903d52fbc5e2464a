"""Loading what the voting system says: its records, its totals by batch, and its names."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import Path

from audit._errors import AuditError, suggestion
from audit._words import plural
from audit.election._export import Export
from audit.formats.inputs._jurisdictions import jurisdiction_named, jurisdiction_of
from audit.formats.tables._sources import Source, walk
from audit.formats.tables._tables import ReadOptions
from audit.workflow._steps import Done, before_freeze
from audit.workflow.prepare._loading import for_whom, loading


def load_cvrs(
    db: Path,
    paths: Sequence[Path],
    options: ReadOptions,
    replace_all: bool,
    progress: Callable[[float], None] = lambda share: None,
) -> Done:
    from audit.formats.cvrs import read_cvrs

    with loading(db, "cvrs", paths) as step:
        if step.inputs.settings.kind == "batch":
            raise AuditError("A batch audit uses no cast vote records. Load batch-totals instead.")
        known = step.inputs.manifest.jurisdictions
        groups = _by_owner(list(walk(paths)), options, known)
        exports, warnings, new = dict(step.inputs.exports), [], {}
        if step.inputs.settings.kind == "polling":
            warnings.append("A polling audit takes only a ranked contest's rankings from these.")
        for name in list(exports):
            if replace_all or name in groups or not name or "" in groups:
                warnings.append(f"This replaces the cast vote records{for_whom([name])}")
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
            + for_whom(new),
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
    from audit.formats.cvrs import is_cvr_file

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
    from audit.formats.inputs._batch_votes import read_batch_votes

    with loading(db, "batch-totals", paths) as step:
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
        summary = f"Loaded the totals of {plural(batches, 'batch')}{for_whom(names)}"
        now = replace(inputs, batch_totals=totals)
        return step.done(summary, warnings, now, batches=batches, jurisdictions=names)


def load_names(db: Path, paths: Sequence[Path], options: ReadOptions) -> Done:
    from audit.formats.inputs._aliases import read_aliases

    with loading(db, "names", paths) as step:
        loaded = read_aliases(paths, options)
        step.store.put_aliases(loaded.items)
        summary = f"Mapped {plural(len(loaded.items), 'name')}."
        return step.done(summary, loaded.warnings, step.inputs, names=len(loaded.items))


def load_assertions(db: Path, path: Path) -> Done:
    from audit.formats.inputs._raire import read_assertions

    with loading(db, "assertions", [path]) as step:
        if not step.inputs.contests:
            raise AuditError("First load the reported results with `audit load contests FILE`.")
        assertions = read_assertions(path, step.inputs.contests)
        step.store.put_contests(
            replace(
                contest, ranked_assertions=assertions.get(contest.name, contest.ranked_assertions)
            )
            for contest in step.inputs.contests
        )
        count = sum(map(len, assertions.values()))
        summary = f"Loaded {plural(count, 'assertion')}. They are checked before the freeze."
        return step.done(summary, [], step.inputs, assertions=count, contests=sorted(assertions))
