"""Loading what the voting system says: its records, its totals by batch, and its names."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import Path

from audit._errors import AuditError, suggestion
from audit._words import plural
from audit.election._export import Export
from audit.election._inputs import Inputs
from audit.election._records import BatchVotes
from audit.formats.cvrs._conventions import USUAL, Conventions
from audit.formats.cvrs._reading import is_cvr_file, is_vendors_export, read_cvrs
from audit.formats.inputs._batch_votes import read_batch_votes
from audit.formats.inputs._jurisdictions import jurisdiction_named, jurisdiction_of
from audit.formats.inputs._lists import read_aliases
from audit.formats.inputs._raire import read_assertions
from audit.formats.tables._sources import Source, walk
from audit.formats.tables._tables import Loaded, ReadOptions
from audit.workflow._steps import Done, before_freeze
from audit.workflow.prepare._from_records import totals_in_records
from audit.workflow.prepare._loading import Loading, for_whom, loading

_ONLY_FOR = {
    "polling": "A polling audit takes only a ranked contest's rankings from these.",
    "batch": "These serve `audit load contests --from-cvrs`. Once the contests are loaded, give "
    "the same files to `audit load batch-totals`, to have them added up by batch.",
}


def load_cvrs(
    db: Path,
    paths: Sequence[Path],
    options: ReadOptions,
    replace_all: bool,
    progress: Callable[[float], None] = lambda share: None,
    conventions: Conventions = USUAL,
) -> Done:
    with loading(db, "cvrs", paths) as step:
        kind = step.inputs.settings.kind
        if kind == "batch" and step.inputs.contests:
            loaded = _totals_from_records(step.inputs, paths, options, progress, conventions)
            return _put_totals(step, loaded, replace_all)
        known, exports = step.inputs.manifest.jurisdictions, dict(step.inputs.exports)
        new, doubts = _read(step.inputs, paths, options, progress, conventions)
        warnings = [_ONLY_FOR[kind]] if kind in _ONLY_FOR else []
        for name in list(exports):
            if replace_all or name in new or not name or "" in new:
                warnings.append(f"This replaces the cast vote records{for_whom([name])}")
                step.store.put_export(name, None)
                del exports[name]
        warnings += doubts
        for name, export in new.items():
            step.store.put_export(name, export)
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


def _read(
    inputs: Inputs,
    paths: Sequence[Path],
    options: ReadOptions,
    progress: Callable[[float], None],
    conventions: Conventions,
) -> tuple[dict[str, Export], list[str]]:
    """Each jurisdiction's records, and warnings."""
    known = list(dict.fromkeys([*inputs.manifest.jurisdictions, *inputs.roster]))
    groups = _by_owner(list(walk(paths)), options, known)
    exports = {}
    warnings: list[str] = []
    for index, (name, sources) in enumerate(groups.items()):
        advance = _part_of(progress, index, len(groups))
        records = read_cvrs(sources, options, advance, conventions)
        exports[name] = Export.of(records)
        warnings += records.warnings
        del records  # before the next jurisdiction's are read
    return exports, list(dict.fromkeys(warnings))


def _part_of(progress: Callable[[float], None], index: int, parts: int) -> Callable[[float], None]:
    return lambda share: progress((index + share) / parts)


def _by_owner(
    sources: list[Source], options: ReadOptions, known: Collection[str]
) -> dict[str, list[Source]]:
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
    db: Path,
    paths: Sequence[Path],
    options: ReadOptions,
    replace_all: bool,
    conventions: Conventions = USUAL,
) -> Done:
    with loading(db, "batch-totals", paths) as step:
        inputs = step.inputs
        if inputs.settings.kind == "polling":
            raise AuditError(
                "A polling audit uses no batch totals. To audit by batch, run "
                "`audit set --kind batch`."
            )
        if any(is_vendors_export(source, options) for source in walk(paths)):
            loaded = _totals_from_records(inputs, paths, options, lambda share: None, conventions)
        else:
            _require_batches(inputs)
            loaded = read_batch_votes(paths, inputs.manifest, inputs.contests, options)
        return _put_totals(step, loaded, replace_all)


def _require_batches(inputs: Inputs) -> None:
    if not (inputs.manifest.cards and inputs.contests):
        raise AuditError(f"First {before_freeze(inputs)}")


def _totals_from_records(
    inputs: Inputs,
    paths: Sequence[Path],
    options: ReadOptions,
    progress: Callable[[float], None],
    conventions: Conventions,
) -> Loaded[BatchVotes]:
    _require_batches(inputs)
    exports, warnings = _read(inputs, paths, options, progress, conventions)
    loaded = totals_in_records(inputs, exports)
    return replace(loaded, warnings=[*warnings, *loaded.warnings])


def _put_totals(step: Loading, loaded: Loaded[BatchVotes], replace_all: bool) -> Done:
    inputs = step.inputs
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
    with loading(db, "names", paths) as step:
        loaded = read_aliases(paths, options)
        step.store.put_aliases(loaded.items)
        summary = f"Mapped {plural(len(loaded.items), 'name')}."
        return step.done(summary, loaded.warnings, step.inputs, names=len(loaded.items))


def load_assertions(db: Path, path: Path) -> Done:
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
