"""What the options and the files say of an audit in our own layouts."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from audit._findings import ContestCheck
from audit.election._contest import Contest
from audit.election._manifest import Manifest
from audit.replay._account import Account
from audit.replay._figures import Printed, compare_given
from audit.replay._files import File, Files
from audit.replay._results import USUAL_LIMIT, ContestReplay, Request

METHODS = {
    "bravo": ("polling", "BRAVO"),
    "minerva": ("polling", "Minerva"),
    "providence": ("polling", "Providence"),
    "kaplan-markov": ("comparison", "Kaplan-Markov"),
    "super-simple": ("comparison", "Kaplan-Markov, with no credit for understatements"),
    "macro": ("batch", "MACRO"),
}


@dataclass(frozen=True)
class Given:
    request: Request
    method: str
    manifest: Manifest
    seed: str | None
    stated_limit: float | None
    published: Printed | None

    @property
    def limit(self) -> float:
        return self.stated_limit or USUAL_LIMIT

    def manifest_of(self, contest: Contest) -> Manifest:
        return Manifest(b for b in self.manifest.batches if contest.held_in(b.jurisdiction))

    def result(
        self, contest: Contest, risk: float | None, draws: int, matched: int, findings: Account
    ) -> ContestReplay:
        published = self.published.value if self.published else None
        check = ContestCheck(contest.name, published, None, draws, matched)
        found = ContestReplay(check, self.limit, matched, limit_stated=bool(self.stated_limit))
        if risk is None:
            return found
        method = METHODS[self.method][1]
        shown, matches = compare_given(contest.name, method, risk, self.published, findings)
        return replace(found, check=replace(check, recomputed_risk=shown), risk_matches=matches)


def paths_of(files: Files, chosen: Iterable[File]) -> list[Path]:
    """Each file, or the zip that holds it."""
    names = (Path(files.use(file).source.name) for file in chosen)
    return list({next(p for p in (name, *name.parents) if p.is_file()): None for name in names})


def is_plurality(contest: Contest, findings: Account) -> bool:
    if contest.rule != "plurality":
        findings.unchecked(f"{contest.name}: no risk is recomputed for the {contest.rule} rule.")
    return contest.rule == "plurality"
