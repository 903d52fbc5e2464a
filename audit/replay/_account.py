"""The findings of a replay, and what they come to in a line or two."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum

from audit._findings import Finding, Findings, Kind
from audit._words import listed, percent, plural, risk_text, some
from audit.replay._files import Files
from audit.replay._results import About, ContestReplay, Replay


class Part(StrEnum):
    """What a difference is in, with causes before their effects."""

    SEED = "the seed"
    MANIFEST = "the manifest"
    TOTALS = "the reported totals"
    COUNTS = "the audit's own counts"
    DRAW = "the draw"
    RISK = "the risk"


class Account(Findings):
    """Findings that accuse nobody where the files may have been misread."""

    def __init__(self) -> None:
        super().__init__()
        self._faults: list[tuple[Part, str, str]] = []
        self._alerts: dict[str, None] = {}
        self._doubts: dict[str, None] = {}
        self._is_unknown = False

    def differs(self, sentence: str, part: Part = Part.COUNTS, whose: str = "") -> None:
        """`whose` is a jurisdiction. A sentence about a contest begins with its name."""
        super().differs(sentence)
        self._faults.append((part, whose, sentence))

    def wrong_seed(self, said: str, other_cause: str = "") -> None:
        """For when most draws do not follow from the seed."""
        self.differs(
            f"{said}. The likely cause is a wrong seed{other_cause}. Check every digit, and any "
            "leading zeros, which a spreadsheet drops.",
            Part.SEED,
        )

    def alert(self, gist: str, sentence: str) -> None:
        """A caution so grave that the first lines give its gist."""
        self.caution(sentence)
        self._alerts[gist] = None

    def doubt(self, reason: str) -> None:
        """Whatever then fails to follow may be our misreading, and so is no difference."""
        self._doubts[reason] = None

    def unknown(self, reason: str) -> None:
        """Part of the files was not understood, so nothing can be held against the rest."""
        self.doubt(reason)
        self.unchecked(f"{reason}.")
        self._is_unknown = True

    def conclude(self, about: About, contests: Sequence[ContestReplay], files: Files) -> Replay:
        self._name_unmet(contests)
        if self._doubts and (self._faults or self._is_unknown):
            self._withdraw()
            contests = list(map(_unjudged, contests))
        checks = [contest.check for contest in contests]
        left = sum(check.draws - check.draws_matched for check in checks)
        if left and not any(f.kind in (Kind.DIFFERENCE, Kind.UNCHECKED) for f in self.found):
            self.unchecked(f"{plural(left, 'draw')} could not be traced to their {about.unit}.")
        names = sorted((check.name for check in checks), key=len, reverse=True)
        faults: dict[Part, dict[str, None]] = defaultdict(dict)
        for part, whose, sentence in self._faults:
            named = (name for name in names if sentence.startswith((f"{name}:", f"{name},")))
            faults[part][whose or next(named, "")] = None
        blamed = {whose for found in faults.values() for whose in found}
        marked = tuple(
            replace(c, differs=c.check.name in blamed or (bool(faults) and c.strayed))
            for c in contests
        )
        astray = bool(faults.keys() & {Part.SEED, Part.MANIFEST, Part.DRAW})
        extent = _risks(contests), _draws(contests, about.target or about.unit, astray)
        lines = (_at_fault(faults), *(extent if contests else ()), *self._alerts)
        headline = tuple(filter(None, lines))
        return Replay(about, self.check(checks), marked, files.used, headline)

    def _name_unmet(self, contests: Sequence[ContestReplay]) -> None:
        unmet = [
            f"{c.check.name} ({risk_text(min(risk, 1))}, over {percent(c.risk_limit)})"
            for c in contests
            if c.targeted and c.limit_stated and c.check.draws
            if (risk := c.check.recomputed_risk or 0) > c.risk_limit
        ]
        if unmet:
            self.alert(
                f"In these files the risk limit is not met in {plural(len(unmet), 'contest')}.",
                f"These files do not show the risk limit met in {some(unmet, 12)}. The audit may "
                "have gone on after they were made.",
            )

    def _withdraw(self) -> None:
        """Differences become open questions, and cautions fall away."""
        lead = "This may be our misreading, and is not held against the audit: "
        kept = [
            Finding(Kind.UNCHECKED, lead + f.sentence) if f.kind is Kind.DIFFERENCE else f
            for f in self.found
            if f.kind is not Kind.CAUTION
        ]
        self.found = [*(Finding(Kind.UNCHECKED, f"{reason}.") for reason in self._doubts), *kept]
        self._faults, self._alerts = [], {f"{next(iter(self._doubts))}.": None}


def _unjudged(contest: ContestReplay) -> ContestReplay:
    """Without the figures that may rest on a misreading."""
    if contest.risk_matches:
        return contest
    check = replace(contest.check, recomputed_risk=None)
    return replace(contest, check=check, discrepancies=(), hindsight=())


def _at_fault(faults: dict[Part, dict[str, None]]) -> str:
    parts = []
    for part in filter(faults.__contains__, Part):
        names = list(filter(None, faults[part]))
        kind = "jurisdiction" if part is Part.MANIFEST else "contest"
        whose = listed(names) if 0 < len(names) <= 2 else plural(len(names), kind)
        parts.append(f"{part} of {whose}" if names and part is not Part.SEED else str(part))
    return f"What differs: {'; '.join(parts)}." if parts else ""


def _risks(contests: Sequence[ContestReplay]) -> str:
    published = [c for c in contests if c.check.published_risk is not None]
    ours = [c for c in published if c.check.recomputed_risk is not None]
    if not ours:
        return f"No risk {'could be recomputed' if published else 'is published here'}."
    share = _share(sum(c.risk_matches for c in ours), len(ours), "risk", "match", "matches")
    left = len(published) - len(ours)
    return share + f", and {left:,} more could not be recomputed" * bool(left) + "."


def _draws(contests: Sequence[ContestReplay], target: str, at_fault: bool) -> str:
    draws = sum(contest.check.draws for contest in contests)
    matched = sum(contest.check.draws_matched for contest in contests)
    numbers = sum(contest.numbers_matched for contest in contests)
    if numbers > matched and not at_fault:
        share = _share(numbers, draws, "draw", "follow", "follows")
        rest = f"and {matched:,} could be" if matched else "but these files do not let them be"
        return f"{share} from the seed, {rest} traced to the {target}."
    if not (matched or at_fault):
        return "The draws could not be checked." * bool(draws)
    if at_fault and matched < draws:
        return f"{matched:,} of {plural(draws, 'draw')} could be traced to the published {target}."
    rest = ", and the rest could not be checked" * (matched < draws)
    share = _share(matched, draws, "draw", "lead", "leads")
    return f"{share} to the published {target}{rest}." * bool(draws)


def _share(part: int, whole: int, noun: str, verb: str, singular: str) -> str:
    if whole == 1:
        return f"The {noun} {singular if part else f'does not {verb}'}"
    if part == whole:
        return f"Both {noun}s {verb}" if whole == 2 else f"All {plural(whole, noun)} {verb}"
    return f"{part:,} of {plural(whole, noun)} {singular if part == 1 else verb}"
