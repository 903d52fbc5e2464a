"""Which cards carry a contest, for audits that draw only from those. Only the CVRs say."""

from functools import cached_property

import numpy as np

from audit._arrays import Bools
from audit._words import some
from audit.election._manifest import Manifest
from audit.election._records import CastVoteRecords
from audit.replay._account import Account
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._report import Contest, Report
from audit.replay._files import Files
from audit.replay._manifests import marks_by_batch, records_of


class CardStyles:
    def __init__(self, files: Files, manifests: Manifests) -> None:
        self._files, self._manifests = files, manifests

    @cached_property
    def _records(self) -> dict[str, CastVoteRecords]:
        return records_of(self._files, list(self._manifests.by_jurisdiction))

    def cards_with(
        self, contest: Contest, report: Report, drawn_in: set[str], findings: Account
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
            for first, marks in marks_by_batch(
                records, manifest, name, _name_in_cvrs(report, name, contest)
            ):
                allowed[first : first + len(marks)] = [found is not None for found in marks]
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
