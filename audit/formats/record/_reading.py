"""A public record back into an audit. Inputs come from their files, and facts from the journal."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import Any

import numpy as np

from audit._errors import AuditError
from audit.election._audit import Audit, JournalEntry
from audit.election._export import Export, Packed
from audit.election._facts import as_journaled
from audit.election._inputs import Alias, Inputs, Settings, contest_from_json
from audit.election._manifest import Batch, BatchKey, Manifest
from audit.election._records import BatchVotes
from audit.formats.record._cells import Table, csv_rows, json_value
from audit.formats.record._tables import (
    CHECKSUMS,
    DISCREPANCIES,
    FORMAT,
    HEADERS,
    SINCE_VERSION_2,
    VERSION,
)
from audit.formats.record._writing import code_header
from audit.formats.tables._sources import walk

_MALFORMED = (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, MemoryError)
"""What a file that was edited by hand can raise, wherever its values are first used."""

_FIXED = ("record.json", "settings.json", "contests.json", "journal.json", "results.json")


@contextmanager
def shaped(name: str) -> Iterator[None]:
    try:
        yield
    except _MALFORMED as error:
        raise AuditError(f"{name} is not in the record's format ({error!r}).") from error


class Record:
    """A zip, or the folder that it unpacks to. Opening it checks only that it is a record."""

    def __init__(self, path: Path) -> None:
        sources = list(walk([path]))
        roots = {s.parts[:-1] for s in sources if s.parts[-1] in ("record.json", "journal.json")}
        if len(roots) != 1:
            raise AuditError(
                f"{path} is not a record written by `audit export`. For the published files of "
                "another system, use `audit replay`."
            )
        depth = len(roots.pop())
        named = [("/".join(source.parts[depth:]) or source.name, source) for source in sources]
        self.pages = [name for name, _ in named if path.is_dir() and name.endswith(".html")]
        """Reports that were written into its folder. They are no part of it."""
        self._sources = {name: source for name, source in named if name not in self.pages}
        self._twice = len(named) > len(self._sources) + len(self.pages)
        self.tables = [*HEADERS, DISCREPANCIES]
        """The names of those that its version has."""
        try:
            version = self.json("record.json")["version"]
        except (AuditError, *_MALFORMED):
            return
        if version == 1:
            self.tables = [name for name in HEADERS if name not in SINCE_VERSION_2]
        if isinstance(version, int) and version > VERSION:
            raise AuditError(f"{path} is in format {version}, of a newer release. Install that.")

    def _read(self, name: str) -> bytes:
        if name not in self._sources:
            raise AuditError(f"{name} is missing from the record.")
        return self._sources[name].read()

    def json(self, name: str) -> Any:
        return json_value(name, self._read(name))

    def table(self, name: str) -> Table:
        """One that its version lacks has no rows."""
        return csv_rows(name, self._read(name)) if name in self.tables else [HEADERS[name]]

    def file_faults(self) -> Iterator[str]:
        """Files that were added, dropped or changed after the checksums were made."""
        if self._twice:
            yield "The zip holds two files of one name."
        lines = self._read(CHECKSUMS).decode("ascii", "replace").splitlines()
        listed = {line[66:].strip(): line[:64].lower() for line in lines if line.strip()}
        for name in sorted((listed.keys() | self._sources.keys()) - {CHECKSUMS}):
            if name not in self._sources:
                yield f"{name} is missing from the record."
            elif listed.get(name) != sha256(self._read(name)).hexdigest():
                yield f"{name} does not match its checksum."
        with shaped("record.json"):
            numbers = range(1, len(self.json("record.json")["cvrs"]) + 1)
            cvrs = [f"cvrs/{n}.{ending}" for n in numbers for ending in ("json", "csv")]
            cvrs += [f"cvrs/{n}.txt" for n in numbers if "imprints" in self.json(f"cvrs/{n}.json")]
        for name in sorted(self._sources.keys() - {*_FIXED, *self.tables, *cvrs, CHECKSUMS}):
            yield f"{name} was added: it is no part of a record."

    def audit(self) -> Audit:
        with shaped("record.json"):
            head = self.json("record.json")
            if head["format"] != FORMAT or head["version"] not in range(1, VERSION + 1):
                raise AuditError("record.json names an unknown format or version.")
            audit = Audit(self._inputs(list(head["cvrs"])), head["fingerprint"], head["seed"])
        with shaped("journal.json"):
            journal = tuple(JournalEntry(**entry) for entry in self.json("journal.json"))
            return as_journaled(replace(audit, journal=journal))

    def _inputs(self, cvrs: list[str]) -> Inputs:
        with shaped("settings.json"):
            settings = Settings.from_json(self.json("settings.json"))
        with shaped("contests.json"):
            contests = tuple(map(contest_from_json, self.json("contests.json")))
        with shaped("manifest.csv"):
            rows = self.table("manifest.csv")[1:]
            batches = [Batch(j, t, name, int(n), box) for j, t, name, n, box in rows]
        with shaped("batch-details.csv"):
            for item, in_order, contest, cards in self.table("batch-details.csv")[1:]:
                batch = batches[int(item) - 1]
                carrying = batch.contest_cards + (((contest, int(cards)),) if cards else ())
                batch = replace(batch, in_order=in_order == "yes", contest_cards=carrying)
                batches[int(item) - 1] = batch
        with shaped("batch-totals.csv"):
            votes: dict[tuple[BatchKey, str], dict[str, int]] = {}
            for j, t, name, contest, candidate, count in self.table("batch-totals.csv")[1:]:
                found = votes.setdefault((BatchKey(j, t, name), contest), {})
                found.update({candidate: int(count)} if count else {})
            totals = tuple(BatchVotes(*key, found) for key, found in votes.items())
        with shaped("names.csv"):
            aliases = tuple(Alias(*row) for row in self.table("names.csv")[1:])
        exports = {name: self._export(f"cvrs/{n}") for n, name in enumerate(cvrs, 1)}
        roster = tuple(row[0] for row in self.table("jurisdictions.csv")[1:])
        return Inputs(settings, Manifest(batches), contests, exports, totals, aliases, roster)

    def _export(self, stem: str) -> Export:
        import polars as pl

        with shaped(f"{stem}.json"):
            described = self.json(f"{stem}.json")
            columns = described["contests"]
            checksums = [described["batch"], described["number"], *(c["codes"] for c in columns)]
            header = code_header(len(columns))
            schema = {name: pl.UInt64 if name == "number" else pl.UInt32 for name in header}
            try:
                codes = pl.read_csv(self._read(f"{stem}.csv"), schema_overrides=schema)
            except pl.exceptions.PolarsError as error:
                raise AuditError(f"{stem}.csv is not a table of whole numbers.") from error
            if codes.columns != header or codes.height != described["cards"]:
                raise AuditError(f"{stem}.csv has had rows or columns added or dropped.")
            arrays = {}
            meanings: list[Any] = [None, None, *columns]
            for series, checksum, column in zip(codes, checksums, meanings, strict=True):
                numbers = series.fill_null(2**31).to_numpy()
                arrays[checksum] = Packed.of(numbers)
                if arrays[checksum].checksum != checksum:
                    about = f' ("{column["name"]}")' if column else ""
                    raise AuditError(f"{stem}.csv was changed, in column {series.name}{about}.")
                if column and (
                    numbers.max(initial=0) > len(column["patterns"])
                    or np.bincount(numbers, minlength=len(column["patterns"]) + 1)[1:].tolist()
                    != column["counts"]
                ):
                    raise AuditError(f'{stem}.json miscounts the records of "{column["name"]}".')
            if "imprints" in described:
                imprints = arrays[described["imprints"]] = Packed.of_text(self._read(f"{stem}.txt"))
                if imprints.checksum != described["imprints"]:
                    raise AuditError(f"{stem}.txt was changed.")
            return Export.from_description(described, arrays)
