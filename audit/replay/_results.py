"""What a replay is asked, and what it finds."""

from dataclasses import dataclass

from audit._arrays import Floats
from audit._findings import Check, ContestCheck
from audit._words import risk_text


@dataclass(frozen=True)
class Request:
    """What the user adds to the published files."""

    seed: str | None = None
    round: int | None = None
    risk_limit: float | None = None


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
    """A drawn card or batch whose paper disagrees with the voting system."""

    place: str
    overstatement: int
    """Votes by which the voting system overstated a winner's lead; negative if understated."""
    draws: int


@dataclass(frozen=True)
class ContestReplay:
    check: ContestCheck
    risk_limit: float
    numbers_matched: int = 0
    """Draws whose random number or ticket follows from the seed, manifests or no."""
    targeted: bool = True
    discrepancies: tuple[Discrepancy, ...] = ()
    hindsight: tuple[Hindsight, ...] = ()


@dataclass(frozen=True)
class Replay:
    title: str
    system: str
    kind: str
    """Polling, comparison, batch or hybrid."""
    method: str
    seed: str | None
    round: int | None
    check: Check
    contests: tuple[ContestReplay, ...]
    files: tuple[tuple[str, str], ...]
    """What each file that was used is, and its name."""

    @property
    def unit(self) -> str:
        return "batch" if self.kind == "batch" else "card"
