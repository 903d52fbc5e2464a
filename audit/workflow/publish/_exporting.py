"""Writing the public record."""

import zipfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from audit._errors import AuditError
from audit._files import write_whole
from audit._words import plural
from audit.election._inputs import Inputs
from audit.formats.record._tables import VERSION
from audit.formats.record._writing import record_bytes
from audit.planning._advice import advised_results
from audit.risk._measuring import Measurer
from audit.risk._verdicts import ContestResult
from audit.store._store import load
from audit.workflow._steps import Done, require_frozen
from audit.workflow.read._discrepancies import discrepancies, discrepancy_rows

_RARE = 10  # a style on fewer cards than this, in one jurisdiction


def export(db: Path, path: Path, withhold: Callable[[list[str]], bool]) -> Done:
    """`withhold` is told of rare card styles, and says whether to leave the CVRs out.

    An export adds nothing to the journal, so that the same audit gives the same bytes.
    """
    if path.suffix.lower() != ".zip":
        raise AuditError(f"The record is a zip. Name it {path.name}.zip.")
    if _holds_other_files(path):
        raise AuditError(f"{path} exists and is not a record. Choose another name.")
    audit = load(db)
    require_frozen(audit)
    with_cvrs = not (withhold(list(rare_styles(audit.inputs))) and audit.inputs.exports)
    measurer = Measurer(audit)
    results = advised_results(measurer)
    published = published_results(results), published_discrepancies(measurer)
    write_whole(path, record_bytes(audit, *published, with_cvrs=with_cvrs))
    warnings = []
    if any(result.is_open for result in results):
        warnings.append("The audit is not finished. Export it again when it is.")
    if not with_cvrs:
        warnings.append("Without the cast vote records, nobody can recompute the risks.")
    head = audit.journal[-1].hash
    return Done(
        f"Wrote {path}. Its journal ends with the hash\n\n  {head}",
        {
            "record": str(path),
            "version": VERSION,
            "fingerprint": audit.fingerprint,
            "journal_hash": head,
            "cvrs_withheld": not with_cvrs,
        },
        warnings,
        f"publish both. Anyone can check the record with `audit verify {path}`.",
    )


def _holds_other_files(path: Path) -> bool:
    """Inputs come in zips too, and must not be replaced."""
    try:
        with zipfile.ZipFile(path) as archive:
            return "record.json" not in archive.namelist()
    except (OSError, zipfile.BadZipFile):
        return False


def published_results(results: Sequence[ContestResult]) -> dict[str, Any]:
    """Twelve digits, as the last few of a float may differ between machines."""

    def rounded(figure: float) -> float:
        return float(f"{figure:.12g}")

    return {
        "contests": [
            {
                "name": result.contest.name,
                "state": result.state,
                "winners": sorted((result.counted or result.reported).winners),
                "risk": rounded(result.risk),
                "draws": result.drawn,
                "draws_read": result.read,
                "cards_read": result.cards_read,
                "assertions": [
                    {
                        "claim": assertion.sentence,
                        "risk": rounded(assertion.risk),
                        "margin_lower_bound": rounded(assertion.margin_lower_bound),
                    }
                    for assertion in result.assertions
                ],
            }
            for result in results
        ]
    }


def published_discrepancies(measurer: Measurer) -> list[list[str]]:
    """Without the guess at a slip, which a later release may make otherwise."""
    header, *rows = discrepancy_rows(discrepancies(measurer))
    kept = [i for i, title in enumerate(header) if title != "Slip"]
    return [[row[i] for i in kept] for row in (header, *rows)]


def rare_styles(inputs: Inputs) -> Iterator[str]:
    """A card's style is the set of contests on it. A rare one can point to its voter."""
    for name, export in inputs.exports.items():
        # A random 64-bit key for each contest; two styles have the same sum almost never.
        keys = np.random.default_rng(0).integers(2**64, size=len(export.columns), dtype=np.uint64)
        styles = np.zeros(export.cards, np.uint64)
        for column, key in zip(export.columns, keys, strict=True):
            np.add(styles, key, out=styles, where=column.codes.unpack() > 0)
        counts = np.unique(styles, return_counts=True)[1]
        if len(rare := counts[counts < _RARE]):
            yield (
                f"{name or 'The audit'} has {plural(len(rare), 'rare card style')}, each on fewer "
                f"than {_RARE} cards ({rare.sum():,} in all). Someone who knows who got such a "
                "card could identify that voter's choices in the cast vote records."
            )
