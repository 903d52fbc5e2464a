"""Cast vote records as an audit keeps them: compressed, so a whole state fits in memory."""

import zlib
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any

import numpy as np

from audit._arrays import Ints
from audit._canonical import digest
from audit._errors import AuditError
from audit.election._marks import WRITE_IN, Marks, as_marks, marks_from
from audit.election._records import CastVoteRecords, ContestColumn, SummedRow


@dataclass(frozen=True)
class Packed:
    """Whole numbers, little-endian and unsigned, in the fewest of 1, 2, 4 or 8 bytes each."""

    width: int
    checksum: str
    """SHA-256 of those bytes before compression."""
    data: bytes

    @classmethod
    def of(cls, numbers: Ints) -> "Packed":
        width = np.min_scalar_type(int(numbers.max(initial=0))).itemsize
        plain = np.ascontiguousarray(numbers, dtype=f"<u{width}").data
        # Votes follow no pattern but runs, and looking for nothing else is faster.
        packer = zlib.compressobj(1, strategy=zlib.Z_RLE if width == 1 else zlib.Z_DEFAULT_STRATEGY)
        return cls(width, sha256(plain).hexdigest(), packer.compress(plain) + packer.flush())

    @classmethod
    def of_text(cls, text: bytes) -> "Packed":
        return cls(1, sha256(text).hexdigest(), zlib.compress(text, 1))

    def unpack(self) -> Ints:
        try:
            return np.frombuffer(zlib.decompress(self.data), dtype=f"<u{self.width}")
        except (zlib.error, TypeError, ValueError) as error:
            raise AuditError("The stored cast vote records are damaged. Restore a copy.") from error


@dataclass(frozen=True)
class Column:
    """A `ContestColumn` with its codes packed, and the number of cards with each pattern."""

    name: str
    candidates: tuple[str, ...]
    votes_allowed: int | None
    ranked: bool
    patterns: tuple[Marks, ...]
    counts: tuple[int, ...]
    codes: Packed

    @classmethod
    def of(cls, column: ContestColumn) -> "Column":
        counts = np.bincount(column.codes, minlength=len(column.patterns) + 1)[1:]
        return cls(
            column.name,
            column.candidates,
            column.votes_allowed,
            column.ranked,
            column.patterns,
            tuple(counts.tolist()),
            Packed.of(column.codes),
        )

    def respelled(self, spelled: Mapping[str, str]) -> "Column":
        """Marks on two lines of one candidate are one mark. Two write-ins may be two people."""
        if all(found == name for found, name in spelled.items()):
            return self

        def rank(found: tuple[str, ...]) -> list[str]:
            names = [spelled.get(name, name) for name in found]
            return [n for i, n in enumerate(names) if n == WRITE_IN or n not in names[:i]]

        return replace(
            self,
            candidates=tuple(dict.fromkeys(spelled.get(name, name) for name in self.candidates)),
            patterns=tuple(as_marks(list(map(rank, marks))) for marks in self.patterns),
        )

    def described(self) -> dict[str, object]:
        return {
            "name": self.name,
            "candidates": self.candidates,
            "votes_allowed": self.votes_allowed,
            "ranked": self.ranked,
            "patterns": self.patterns,
            "counts": self.counts,
            "codes": self.codes.checksum,
        }


@dataclass(frozen=True)
class Export:
    """One jurisdiction's `CastVoteRecords`."""

    cards: int
    batches: tuple[tuple[str, str], ...]
    batch: Packed
    number: Packed
    columns: tuple[Column, ...]
    summed: tuple[SummedRow, ...]
    imprints: Packed | None = None

    @classmethod
    def of(cls, records: CastVoteRecords) -> "Export":
        with ThreadPoolExecutor(4) as threads:  # hashing and compression release the GIL
            columns = tuple(threads.map(Column.of, records.contests))
        batch, number = Packed.of(records.batch), Packed.of(records.number)
        imprints = Packed.of_text(records.imprints) if records.imprints else None
        return cls(records.cards, records.batches, batch, number, columns, records.summed, imprints)

    def imprints_of(self, records: Ints) -> list[str]:
        """The id stamped on the card of each of these records, or empty text."""
        if self.imprints is None:
            return [""] * len(records)
        text = self.imprints.unpack()
        ends = np.flatnonzero(text == ord("\n"))
        starts = np.append(0, ends + 1)
        return [text[starts[i] : ends[i]].tobytes().decode(errors="replace") for i in records]

    def described(self) -> dict[str, object]:
        """Everything in the export, with each array standing as its checksum."""
        return {
            "cards": self.cards,
            "batches": self.batches,
            "batch": self.batch.checksum,
            "number": self.number.checksum,
            "contests": [column.described() for column in self.columns],
            "summed": [{"label": row.label, "votes": row.votes} for row in self.summed],
            **({"imprints": self.imprints.checksum} if self.imprints else {}),
        }

    def arrays(self) -> tuple[Packed, ...]:
        """Those with a number for each record."""
        return (self.batch, self.number, *(column.codes for column in self.columns))

    @classmethod
    def from_description(cls, data: Mapping[str, Any], arrays: Mapping[str, Packed]) -> "Export":
        """The inverse of `described`, given the arrays by checksum."""
        columns = tuple(
            Column(
                column["name"],
                tuple(column["candidates"]),
                column["votes_allowed"],
                column["ranked"],
                tuple(map(marks_from, column["patterns"])),
                tuple(column["counts"]),
                arrays[column["codes"]],
            )
            for column in data["contests"]
        )
        return cls(
            data["cards"],
            tuple((tabulator, name) for tabulator, name in data["batches"]),
            arrays[data["batch"]],
            arrays[data["number"]],
            columns,
            tuple(SummedRow(row["label"], row["votes"]) for row in data["summed"]),
            arrays[data["imprints"]] if "imprints" in data else None,
        )

    def digest(self) -> str:
        return digest(self.described())
