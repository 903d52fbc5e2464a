"""What the workflow tells commands and pages. Risks and margins are fractions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from audit.election._audit import Audit
from audit.election._contest import Contest
from audit.election._manifest import Batch
from audit.election._rules._base import Outcome

State: TypeAlias = Literal["confirmed", "continue", "hand-count", "hand-counted"]


@dataclass(frozen=True)
class Done:
    """What a step did, for the user and for programs."""

    summary: str
    figures: dict[str, Any]
    warnings: Sequence[str]
    next_step: str
    details: Sequence[str] = ()
    """Lines to show under the summary."""


@dataclass(frozen=True)
class Place:
    """A drawn card, or in a batch audit a whole batch, and where it is stored."""

    item: int
    draw: int | None
    """None for a batch that is counted without having been drawn."""
    round: int | None
    batch: Batch
    position: int | None
    """None for a whole batch."""
    members: tuple[Batch, ...] = ()
    """For batches counted as one: all of them. `batch` then has the group's name and cards."""

    @property
    def cards(self) -> int:
        """How many a board must read there."""
        return self.batch.cards if self.position is None else 1

    def __str__(self) -> str:
        return str(self.batch.key) + ("" if self.position is None else f", card {self.position}")


@dataclass(frozen=True)
class Task:
    """What a board must read at one place. It never depends on the cast vote record."""

    place: Place
    contests: tuple[Contest, ...]
    """All that are asked for."""
    unread: tuple[Contest, ...]
    """Those of them with no reading that counts yet."""

    @property
    def pending(self) -> bool:
        """A contest that is not targeted is asked for, but holds nothing up."""
        return any(contest.targeted for contest in self.unread)


@dataclass(frozen=True)
class AssertionResult:
    claim: str
    risk: float
    margin_lower_bound: float
    """Positive exactly when the risk is within the limit. As a share of the contest's cards."""
    reported_margin: float


@dataclass(frozen=True)
class ContestResult:
    contest: Contest
    reported: Outcome
    state: State
    explanation: str
    """A sentence or two for an official, on why the contest is in this state."""
    risk: float
    population: int
    """Cards (batches, in a batch audit) that its sample is drawn from."""
    drawn: int
    """Cards (batches) in its sample."""
    read: int
    """Cards (batches) in the unbroken, fully read start of its sample: all that the risk uses."""
    cards_read: int
    """The same as `read`, but always in cards."""
    counted_against: int
    """Phantoms, late cards and cards with no record: each counts against the outcome."""
    not_found: int
    assertions: tuple[AssertionResult, ...]
    blocked_by: tuple[Place, ...]
    """Unread cards that hold up the result, in draw order."""
    counted: Outcome | None = None
    """The outcome of a full hand count. It overrules the reported one."""
    counted_votes: Mapping[str, int] | None = None

    @property
    def is_open(self) -> bool:
        """The audit cannot end before this contest is confirmed or counted."""
        return self.contest.targeted and self.state in ("continue", "hand-count")


@dataclass(frozen=True)
class Progress:
    jurisdiction: str
    drawn: int
    read: int
    disputed: int
    """Cards (batches) on which two boards disagree."""
    read_once: int = 0
    """Under double entry: those that wait for a second board."""


@dataclass(frozen=True)
class Status:
    audit: Audit
    contests: tuple[ContestResult, ...]
    """Empty until manifest and contests are loaded and agree."""
    progress: tuple[Progress, ...]
    disputes: tuple[str, ...]
    """A sentence for each disagreement between boards."""
    next_step: str


@dataclass(frozen=True)
class Trace:
    """How one contest's evidence grew. The first three tuples have one length."""

    read: tuple[int, ...]
    """Up to about 200 counts of cards (batches), from 0 to all that were used."""
    risks: tuple[float, ...]
    margin_bounds: tuple[float, ...]
    """For the assertion that is named in `claim`."""
    claim: str
    """The assertion with the highest risk."""
    reported_margin: float
    by_round: tuple[tuple[int, int, float], ...]
    """Round, cards (batches) used by its end, and the risk then."""
    other_methods: Mapping[str, float]
    """The risk by hedged, conbo and kaplan on the same cards. For information only."""
    sample_votes: Mapping[str, int]
    """Valid votes (first choices, if ranked) on the cards that were used."""


@dataclass(frozen=True)
class Discrepancy:
    place: Place
    contest: str
    recorded: str
    seen: str
    kind: str
    """As in "two-vote overstatement"."""
    effect: str
    """In words: what it did to the evidence."""


@dataclass(frozen=True)
class Correction:
    place: Place
    contest: str
    old: str
    new: str
    reason: str
    board: str
    risk_without: float
    """The contest's risk today had this correction not been made."""
    risk_with: float


@dataclass(frozen=True)
class Report:
    status: Status
    traces: Mapping[str, Trace]
    """By contest; only for those with cards read."""
    cards: tuple[tuple[Place, Mapping[str, str]], ...]
    """Every drawn card (or drawn or extra batch) in draw order, with its readings by contest."""
    discrepancies: tuple[Discrepancy, ...]
    corrections: tuple[Correction, ...]
    notes: tuple[str, ...]
    """Differences between the inputs that were accepted at the freeze."""
    short: tuple[tuple[Place, int], ...] = ()
    """Counted batches that held fewer cards than the manifest says, with how many they lack."""
