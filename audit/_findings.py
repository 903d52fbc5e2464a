"""The result of checking an audit, ours or another system's."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from audit._words import risk_text

CHECK_COLUMNS = ("Contest", "Draws", "Matched", "Published risk", "Recomputed risk")


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    DIFFERS = "differs"
    INCOMPLETE = "incomplete"


class Kind(StrEnum):
    """What a finding says, the gravest first. Cautions and notes leave the verdict alone."""

    DIFFERENCE = "difference"
    UNCHECKED = "not checked"
    CAUTION = "caution"
    MATCH = "matches"
    NOTE = "note"


@dataclass(frozen=True)
class Finding:
    kind: Kind
    sentence: str


@dataclass(frozen=True)
class ContestCheck:
    """One contest's figures. A risk is None where it is not published or cannot be recomputed.

    `draws_matched` counts published draws whose card or batch was derived again.
    """

    name: str
    published_risk: float | None
    recomputed_risk: float | None
    draws: int
    draws_matched: int

    @property
    def cells(self) -> tuple[str, int, int, str, str]:
        """Its row under `CHECK_COLUMNS`."""
        risks = (self.published_risk, self.recomputed_risk)
        published, ours = ("-" if risk is None else risk_text(risk) for risk in risks)
        return self.name, self.draws, self.draws_matched, published, ours


@dataclass(frozen=True)
class Check:
    findings: tuple[Finding, ...]
    contests: tuple[ContestCheck, ...]

    @property
    def verdict(self) -> Verdict:
        """Reproduced only if something matched, nothing differs and nothing went unchecked."""
        kinds = {finding.kind for finding in self.findings}
        if Kind.DIFFERENCE in kinds:
            return Verdict.DIFFERS
        draws_left = any(contest.draws_matched < contest.draws for contest in self.contests)
        if Kind.UNCHECKED in kinds or Kind.MATCH not in kinds or draws_left:
            return Verdict.INCOMPLETE
        return Verdict.REPRODUCED

    @property
    def gravest_first(self) -> list[Finding]:
        """The findings, each once."""
        return sorted(dict.fromkeys(self.findings), key=lambda f: list(Kind).index(f.kind))


class Findings:
    """Collects findings while a check runs."""

    def __init__(self) -> None:
        self.found: list[Finding] = []

    def differs(self, sentence: str) -> None:
        self.found.append(Finding(Kind.DIFFERENCE, sentence))

    def unchecked(self, sentence: str) -> None:
        self.found.append(Finding(Kind.UNCHECKED, sentence))

    def caution(self, sentence: str) -> None:
        self.found.append(Finding(Kind.CAUTION, sentence))

    def matches(self, sentence: str) -> None:
        self.found.append(Finding(Kind.MATCH, sentence))

    def note(self, sentence: str) -> None:
        self.found.append(Finding(Kind.NOTE, sentence))

    def check(self, contests: Iterable[ContestCheck] = ()) -> Check:
        return Check(tuple(self.found), tuple(contests))


MEANINGS = {
    Verdict.REPRODUCED: "The published draw and results follow from the published inputs.",
    Verdict.DIFFERS: "Something that was published does not follow from the published inputs.",
    Verdict.INCOMPLETE: "No difference was found, but not everything could be checked.",
}
