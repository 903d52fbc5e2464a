"""What a replay is asked, and what it finds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from audit._arrays import Floats
from audit._findings import Check, ContestCheck
from audit._words import risk_text

USUAL_LIMIT = 0.05


@dataclass(frozen=True)
class Request:
    """What the user adds to the published files."""

    seed: str | None = None
    round: int | None = None
    risk_limit: float | None = None
    published_risk: str | None = None
    """As it was printed, which says how closely to compare it."""
    method: str | None = None
    sampler: str | None = None
    no_repeats: bool = False
    hand_counts: tuple[Path, ...] = ()
    cards: int | None = None
    votes: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Hindsight:
    """One of our tests on the cards or batches that the official audit drew."""

    method: str
    risks: Floats
    """After each draw, with repeats dropped."""
    stop: int | None
    """After how many of those the risk limit is met, if ever."""

    @property
    def outcome(self) -> str:
        return f"{self.stop:,}" if self.stop else f"more ({risk_text(self.risks[-1])})"


@dataclass(frozen=True)
class Discrepancy:
    """An examined card or batch whose paper disagrees with the voting system."""

    place: str
    overstatement: int
    """Votes by which the voting system overstated a winner's lead; negative if understated."""
    draws: int
    """0 for a batch that was counted outside the contest's sample."""
    detail: str = ""


@dataclass(frozen=True)
class ContestReplay:
    check: ContestCheck
    risk_limit: float
    numbers_matched: int = 0
    """Draws whose random number or ticket follows from the seed, manifests or no."""
    targeted: bool = True
    discrepancies: tuple[Discrepancy, ...] = ()
    hindsight: tuple[Hindsight, ...] = ()
    planned: int | None = None
    """The cards that we would have planned to draw for the same margins."""
    risk_matches: bool = False
    limit_stated: bool = True
    strayed: bool = False
    """Some draw leads elsewhere than was published."""
    differs: bool = False


@dataclass(frozen=True)
class About:
    title: str
    system: str = ""
    kind: str = "unknown"
    """Polling, comparison, batch or hybrid."""
    method: str = ""
    seed: str | None = None
    round: int | None = None
    left_out: str = ""
    """Which differences between paper and machine the files do not list."""
    target: str = ""
    """What a draw is traced to, if not to its card or batch."""

    @property
    def unit(self) -> str:
        return "batch" if self.kind == "batch" else "card"


@dataclass(frozen=True)
class Replay:
    about: About
    check: Check
    contests: tuple[ContestReplay, ...]
    files: tuple[tuple[str, str], ...]
    """What each file that was used is, and its name."""
    headline: tuple[str, ...]
    """What is at fault, and how much stands."""
