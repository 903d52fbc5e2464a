"""Which cards carry a contest, for audits that draw only from those. Only the CVRs say."""

from collections import defaultdict
from dataclasses import replace
from functools import cached_property

import numpy as np

from audit._arrays import Bools
from audit._errors import AuditError
from audit._findings import Findings
from audit._words import some
from audit.election._manifest import BatchKey, Manifest
from audit.election._records import CastVoteRecords
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._report import Contest, Report
from audit.replay._files import File, Files, Role
from audit.replay._manifests import named_after


class CardStyles:
    def __init__(self, files: Files, manifests: Manifests) -> None:
        self._files, self._manifests = files, manifests

    @cached_property
    def _records(self) -> dict[str, CastVoteRecords]:
        from audit.formats.cvrs import read_cvrs

        others: dict[str, list[File]] = defaultdict(list)
        candidates = self._files.of(Role.OTHER)
        for file, name in named_after(candidates, self._manifests.by_jurisdiction).items():
            others[name].append(file)
        found = {}
        for name, files in others.items():
            try:
                found[name] = read_cvrs([replace(file.source, named=False) for file in files])
            except AuditError:
                continue  # They are some other files, and the CVRs are named as missing.
            for file in files:
                self._files.use(file)
        return found

    def cards_with(
        self, contest: Contest, report: Report, drawn_in: set[str], findings: Findings
    ) -> tuple[Manifest, Bools] | None:
        """The manifest, and for each card number whether its CVR has the contest."""
        said = f"{contest.name} was drawn only from the cards whose CVR has it"
        if missing := sorted(drawn_in - set(self._records)):
            findings.unchecked(
                f"{said}, and the CVRs of {some(missing)} are missing or cannot be read. So it is "
                "not known whether the right cards were drawn."
            )
            return None
        manifest = Manifest(self._manifests.batches(self._records))
        allowed = np.zeros(manifest.cards + 1, dtype=bool)
        for name, records in self._records.items():
            _mark(allowed, manifest, name, records, _name_in_cvrs(report, name, contest))
        if allowed.sum() != contest.cards:
            findings.unchecked(
                f"{said}. The report has {contest.cards:,} such cards, but the CVRs and manifests "
                f"that were given have {allowed.sum():,}, so the draw cannot be redone."
            )
            return None
        return manifest, allowed


def _name_in_cvrs(report: Report, jurisdiction: str, contest: Contest) -> str:
    for row in report.sections.get("CONTEST NAME STANDARDIZATIONS", []):
        if (row["jurisdiction"], row["contestname"]) == (jurisdiction, contest.name):
            return row["cvrcontestname"]
    return contest.name


def _mark(
    allowed: Bools, manifest: Manifest, name: str, records: CastVoteRecords, contest: str
) -> None:
    """A card's position is its rank among the records of its batch."""
    order = np.lexsort((records.number, records.batch))
    starts = np.searchsorted(records.batch[order], np.arange(len(records.batches) + 1))
    for column in records.contests:
        for place, batch in enumerate(records.batches if column.name == contest else ()):
            key = BatchKey(name, *batch)
            index = manifest.index.get(key, manifest.index.get(key._replace(tabulator="")))
            if index is not None:
                codes = column.codes[order[starts[place] : starts[place + 1]]]
                positions = np.flatnonzero(codes[: manifest.batches[index].cards])
                allowed[manifest.number(index, 1) + positions] = True
