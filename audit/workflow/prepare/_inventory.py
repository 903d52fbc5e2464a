"""What cast vote records say of each batch: its totals, and its cards as a worksheet."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from audit._errors import AuditError, suggestion
from audit._files import write_keeping
from audit._words import plural
from audit.election._contest import Contest
from audit.election._export import Column, Export
from audit.election._inputs import Inputs
from audit.election._manifest import Batch, BatchKey
from audit.election._marks import WRITE_IN
from audit.election._records import BY_PRECINCT, BatchVotes
from audit.election._rules import RULES
from audit.formats.cvrs._conventions import Conventions
from audit.formats.cvrs._reading import read_cvrs
from audit.formats.tables._sources import walk
from audit.formats.tables._tables import Loaded, ReadOptions
from audit.formats.tables._writing import sheet_bytes
from audit.workflow._steps import Done
from audit.workflow.prepare._matching import matched

_PROVES_NOTHING = (
    "A manifest taken from the voting system proves nothing until it is checked against the "
    "paper. Fill in Number of Ballots from your own count, and add any batch that is missing."
)


def totals_in_records(inputs: Inputs, exports: Mapping[str, Export]) -> Loaded[BatchVotes]:
    """Each batch's votes, for every unranked contest that its jurisdiction's records hold."""
    inputs = matched(replace(inputs, exports=exports))
    totals, warnings, problems = [], [], []
    for place, export in inputs.exports.items():
        keys = [BatchKey(place, *batch) for batch in export.batches]
        problems += [
            f"{key if key.name else 'A card with no batch'} is in the records, but not in the "
            "manifest."
            for key in keys
            if key not in inputs.manifest.index
        ]
        columns = {column.name: column for column in export.columns}
        for contest in inputs.contests:
            column = columns.get(contest.name)
            # Votes where the contest is said not to be held are kept, and stop the freeze.
            if RULES[contest.rule].ranked or not (column or contest.held_in(place)):
                continue
            if column is None:
                hint = suggestion(contest.name, columns)
                warnings.append(
                    f'The records of {place or "the audit"} lack "{contest.name}".{hint}'
                )
                continue
            if column.ranked:
                problems.append(f'"{contest.name}" has rankings there. Give it the rule "irv".')
            votes = _batch_votes(contest, export, column, keys)
            problems += [
                f'"{name}" has votes in "{contest.name}", but is not its candidate.'
                f"{suggestion(name, contest.votes)}"
                for name in sorted(set().union(*votes.values()) - {*contest.votes, WRITE_IN})
            ]
            kept = [key for key in votes if contest.held_in(place) or votes[key].total()]
            totals += [BatchVotes(key, contest.name, dict(votes[key])) for key in kept]
    if problems or not totals:
        raise AuditError(
            "The records do not fit the manifest and the contests. Mend those, or map the "
            "records' names with `audit load names`, and then load the records again.",
            problems or warnings,
        )
    return Loaded(totals, warnings)


def _batch_votes(
    contest: Contest, export: Export, column: Column, keys: Sequence[BatchKey]
) -> dict[BatchKey, Counter[str]]:
    votes = {key: Counter(dict.fromkeys(contest.votes, 0)) for key in keys}
    valid = [(), *(RULES[contest.rule].interpret(contest, marks) for marks in column.patterns)]
    pairs = export.batch.unpack().astype(np.int64) * len(valid) + column.codes.unpack()
    for pair, cards in zip(
        *(a.tolist() for a in np.unique(pairs, return_counts=True)), strict=True
    ):
        batch, code = divmod(pair, len(valid))
        votes[keys[batch]].update(dict.fromkeys(valid[code], cards))
    return votes


def draft_manifest(
    paths: Sequence[Path],
    options: ReadOptions,
    conventions: Conventions,
    output: Path,
    progress: Callable[[float], None],
) -> Done:
    """The count is left empty, so that the worksheet cannot load until someone has filled it in."""
    if output.suffix.lower() != ".csv":
        raise AuditError(f"The worksheet is a CSV file. Give --output {output.stem}.csv.")
    records = read_cvrs(list(walk(paths)), options, progress, conventions)
    if not any(name for _, name in records.batches):
        raise AuditError(
            "These records do not say which batch a card is in. Export them again with batches.",
            records.warnings,
        )
    place, counts = options.jurisdiction or "", np.bincount(records.batch).tolist()
    batches = [
        Batch(place, tabulator.removeprefix(BY_PRECINCT), name, cards)
        for (tabulator, name), cards in zip(records.batches, counts, strict=True)
    ]
    batches.sort(key=lambda batch: batch.storage_order)
    columns: dict[str, Sequence[str | int]] = {
        "Jurisdiction": [place] * len(batches),
        "Tabulator": [batch.tabulator for batch in batches],
        "Batch Name": [batch.name for batch in batches],
        "Scanner Records": [batch.cards for batch in batches],
    }
    columns = {title: cells for title, cells in columns.items() if any(cells)}
    header = [*columns, "Number of Ballots", "Container", "Counted By"]
    rows = [[*row, "", "", ""] for row in zip(*columns.values(), strict=True)]
    written = write_keeping(output, sheet_bytes([[_PROVES_NOTHING], header, *rows]))
    return Done(
        f"Wrote {written}, with {plural(len(batches), 'batch')} and "
        f"{plural(records.cards, 'record')}.",
        {"output": str(written), "batches": len(batches), "cards": records.cards},
        [*records.warnings, _PROVES_NOTHING],
        f"count each batch, fill in the worksheet, and run `audit load manifest {written}`.",
    )
