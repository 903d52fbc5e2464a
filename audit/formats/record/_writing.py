"""An audit into its public record. The same audit gives the same bytes."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from hashlib import sha256
from typing import Any

from audit.election._audit import Audit
from audit.election._export import Export
from audit.election._inputs import contest_as_json
from audit.formats.record._cells import Table, csv_bytes, json_bytes
from audit.formats.record._tables import (
    CHECKSUMS,
    DISCREPANCIES,
    FORMAT,
    VERSION,
    fact_tables,
    input_tables,
)


def record_bytes(
    audit: Audit, results: Mapping[str, Any], discrepancies: Table, *, with_cvrs: bool
) -> bytes:
    buffer, checksums = io.BytesIO(), []
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in _files(audit, results, discrepancies, with_cvrs):
            checksums.append(f"{sha256(data).hexdigest()}  {name}\n")
            _add(archive, name, data)
        _add(archive, CHECKSUMS, "".join(checksums).encode("ascii"))
    return buffer.getvalue()


def _add(archive: zipfile.ZipFile, name: str, data: bytes) -> None:
    """With a fixed date and system, whatever the clock and the machine."""
    member = zipfile.ZipInfo(name)
    member.create_system, member.external_attr = 3, 0o644 << 16
    archive.writestr(member, data, zipfile.ZIP_DEFLATED, 1 if len(data) > 2**20 else 6)


def _files(
    audit: Audit, results: Mapping[str, Any], discrepancies: Table, with_cvrs: bool
) -> Iterator[tuple[str, bytes]]:
    inputs = audit.inputs
    exports = dict(sorted(inputs.exports.items()))
    head = {
        "format": FORMAT,
        "version": VERSION,
        "fingerprint": audit.fingerprint,
        "seed": audit.seed,
        "journal_hash": audit.journal[-1].hash,
        "cvrs": list(exports) if with_cvrs else [],
        "cvrs_withheld": {} if with_cvrs else {name: e.digest() for name, e in exports.items()},
    }
    yield "record.json", json_bytes(head)
    yield "settings.json", json_bytes(inputs.settings.as_json())
    yield "contests.json", json_bytes(list(map(contest_as_json, inputs.contests)))
    for name, table in (input_tables(inputs) | fact_tables(audit)).items():
        yield name, csv_bytes(table)
    yield DISCREPANCIES, csv_bytes(discrepancies)
    yield "journal.json", json_bytes([vars(entry) for entry in audit.journal])
    yield "results.json", json_bytes(results)
    for number, export in enumerate(exports.values() if with_cvrs else (), 1):
        yield f"cvrs/{number}.json", json_bytes(export.described())
        yield f"cvrs/{number}.csv", _codes(export)
        if export.imprints:
            yield f"cvrs/{number}.txt", export.imprints.unpack().tobytes()


def code_header(contests: int) -> list[str]:
    return ["batch", "number", *(f"contest{n}" for n in range(1, contests + 1))]


def _codes(export: Export) -> bytes:
    import polars as pl

    arrays = [packed.unpack() for packed in export.arrays()]
    buffer = io.BytesIO()
    pl.DataFrame(dict(zip(code_header(len(export.columns)), arrays, strict=True))).write_csv(buffer)
    return buffer.getvalue()
