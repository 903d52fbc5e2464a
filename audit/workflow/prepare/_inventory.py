"""A worksheet of the batches in cast vote records, on which a county counts its cards."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from audit._errors import AuditError
from audit._files import write_keeping
from audit._words import plural
from audit.election._manifest import Batch
from audit.election._records import BY_PRECINCT
from audit.formats.cvrs._conventions import Conventions
from audit.formats.cvrs._reading import read_cvrs
from audit.formats.tables._sources import walk
from audit.formats.tables._tables import ReadOptions
from audit.formats.tables._writing import sheet_bytes
from audit.workflow._steps import Done

_PROVES_NOTHING = (
    "A manifest taken from the voting system proves nothing until it is checked against the "
    "paper. Fill in Number of Ballots from your own count, and add any batch that is missing."
)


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
