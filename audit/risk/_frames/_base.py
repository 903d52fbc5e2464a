"""What the frames of all kinds of audit share."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple, TypeAlias, cast

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit._words import plural
from audit.election._audit import Seen
from audit.election._contest import Contest
from audit.election._marks import ABSENT, MISSING, NO_CONSENSUS, UNDECIDED, WRITE_IN, Marks, Vote
from audit.election._rules import RULES
from audit.election._rules._base import Tally
from audit.election._tallies import first_votes
from audit.risk._ledger import Ledger
from audit.risk._pools import audited_tally
from audit.risk._urns import Sample, Urn, WeightedUrn

WRITE_INS_COULD_WIN = (
    "Write-ins could change the outcome, and no sample can tell who they are for. Count the "
    "contest by hand, with the write-ins by name."
)

Together: TypeAlias = Mapping[int, tuple[int, ...]]
"""For each batch that is counted as one with others: all of them."""

Cards: TypeAlias = Counter[Marks]
"""How many cards have each pattern of marks."""


class Difference(NamedTuple):
    """Where paper and voting system disagree."""

    recorded: str
    kind: str
    effect: str
    agreeing: Seen
    """The reading that would have been no difference."""


def distinct(readings: Sequence[Seen]) -> tuple[list[Marks], Ints]:
    """The distinct marks among cards' readings, and each reading's place among them."""
    kinds = {marks: place for place, marks in enumerate(dict.fromkeys(readings))}
    places = np.fromiter(map(kinds.__getitem__, readings), np.int64, len(readings))
    return cast(list[Marks], list(kinds)), places


class Frame(ABC):
    size: int
    """Cards (batches) that can be drawn for the contest."""
    phantoms: int
    """Cards that may carry the contest but cannot be drawn. Each gets the lowest points."""
    unrecorded = 0
    """Cards that can be drawn but have no record. Each gets the lowest points."""
    unaccounted = 0
    """By how many cards the Card Bound exceeds those that the records say carry the contest."""
    by_style = False
    """Only cards whose records carry the contest are drawn."""
    scale = 1
    """The urn's units in one point."""
    weights: Ints
    """In a batch audit, for every batch of the manifest. All contests share them."""

    def __init__(self, contest: Contest, ledger: Ledger) -> None:
        self.contest, self.ledger, self.rule = contest, ledger, RULES[contest.rule]
        self.edition = ledger.inputs.settings.rules
        self.spans = ledger.spans(contest)
        self.cards = self.size = ledger.cards(contest)
        self.phantoms = contest.late_cards + max(0, (contest.card_bound or 0) - self.cards)
        self.tally = audited_tally(contest, ledger)
        self.outcome = self.rule.count(contest, self.tally)
        self._assertions = self.rule.assertions(contest, self.tally)
        self.assertions = tuple(self._assertions or ())

    @cached_property
    def lowest(self) -> Ints:
        return np.array([assertion.lowest for assertion in self.assertions], np.int64)

    @cached_property
    def highest(self) -> Ints:
        return np.array([assertion.highest for assertion in self.assertions], np.int64)

    @cached_property
    def reported_leads(self) -> Ints:
        """Each assertion's points in the tally."""
        return self.total_points(self.tally)

    def total_points(self, tally: Tally) -> Ints:
        return np.array(self.rule.margins(self.contest, self.assertions, tally), np.int64)

    @property
    def against(self) -> int:
        return self.phantoms + self.unrecorded

    @cached_property
    def leads(self) -> Ints:
        """The same, once the cards that count against the outcome have done so."""
        return self.reported_leads + self.against * self.lowest

    @cached_property
    def why_hand_count(self) -> str:
        """Why no sample can confirm the outcome, or nothing."""
        if self._assertions is None:
            return self.rule.why_hand_count(self.contest, self.tally)
        listed_wins = self.edition.tests_write_ins and WRITE_IN in self.outcome.winners
        if listed_wins or (self.reported_leads <= 0).any():
            return WRITE_INS_COULD_WIN
        if (self.leads > 0).all():
            return ""
        advice = ""
        if self.unrecorded and self.contest.card_bound is None:
            advice = " If many of them do not carry this contest, a Card Bound would show that."
        elif self.contest.card_bound and self.against > self.contest.late_cards:
            advice = f" Its Card Bound says that {self.contest.card_bound:,} cards may carry it."
        return (
            f"The {plural(self.against, 'card')} that cannot be checked (late, missing from "
            f"the manifest or without a record) could change the outcome.{advice}"
        )

    @property
    def can_be_sampled(self) -> bool:
        return bool(self.assertions) and not self.why_hand_count and self.size > 0

    def as_margin(self, index: int, lead: float) -> float:
        """Points as SHANGRLA's margin, which is twice the mean score less 1.

        For a threshold below half that can be many times 100%, so half the range is the unit.
        """
        unit = max(-self.lowest[index], (self.highest[index] - self.lowest[index]) / 2)
        return float(lead / (max(self.cards + self.phantoms, 1) * unit))

    def in_votes(self, points: Ints | Floats) -> Floats:
        """Each assertion's points, in units of which the worst error on one card is 2."""
        return 2 * points / (self.highest - self.lowest)

    def points(self, votes: Sequence[Vote]) -> Ints:
        """Shape (assertions, votes)."""
        rows = [[assertion.points(vote) for vote in votes] for assertion in self.assertions]
        return np.array(rows, np.int64).reshape(len(self.assertions), len(votes))

    @cached_property
    def unknown_votes(self) -> tuple[Marks, ...]:
        """The readings that leave a card's vote unknown."""
        return (MISSING,) if NO_CONSENSUS in self.contest.votes else (MISSING, UNDECIDED)

    def paper_points(self, readings: Sequence[Seen]) -> Ints:
        """Shape (assertions, cards). A card whose vote is unknown gets the lowest points."""
        kinds, kind = distinct(readings)
        points = self.points([self.rule.interpret(self.contest, marks) for marks in kinds])
        points[:, [marks in self.unknown_votes for marks in kinds]] = self.lowest[:, None]
        return points[:, kind]

    def unexplained_cards(self) -> int:
        """The fewest cards that could hold the reported votes which the tally lacks."""
        tallied = first_votes(self.contest, self.tally)
        gaps = [votes - tallied[name] for name, votes in self.contest.votes.items()]
        spread_out = -(-sum(gaps) // self.rule.votes_allowed(self.contest))
        # A card holds several votes, but only one for each candidate.
        return max(0, spread_out, min(sum(gaps), max(gaps)))

    def within(self, items: Ints) -> Bools:
        """Which items lie in the contest's jurisdictions."""
        inside = np.zeros(len(items), bool)
        if len(self.spans) == len(self.ledger.manifest.jurisdictions):
            return ~inside
        for span in self.spans.values():
            inside |= (items >= span.start) & (items < span.stop)
        return inside

    def holds(self, items: Ints) -> Bools:
        """Which items are in the contest's population."""
        return self.within(items)

    def count(self, items: Ints, seen: Sequence[Seen], together: Together) -> tuple[Cards, int]:
        """The marks that were read, and the number of cards whose votes remain unknown."""
        cards = Counter(cast(Sequence[Marks], seen))
        return cards, sum(cards.pop(marks, 0) for marks in self.unknown_votes)

    def unaccounted_among(self, seen: Sequence[Seen]) -> int:
        """The late cards, and those of the Card Bound that are not among these readings."""
        bound = self.contest.card_bound if self.edition.keeps_bounds else None
        return self.contest.late_cards + max(0, (bound or 0) - len(seen) + seen.count(ABSENT))

    def beyond_population(self, items: Ints, seen: Sequence[Seen], together: Together) -> int:
        """Cards outside the population that were read with the contest, less its phantoms."""
        outside = list(compress(seen, (~self.holds(items)).tolist()))
        return max(0, len(outside) - outside.count(ABSENT) - self.unaccounted)

    @abstractmethod
    def leads_left(self, items: Ints, seen: Sequence[Seen], together: Together) -> Floats:
        """Each assertion's lead, less the errors that these readings show, in any order."""

    def strays(self, items: Ints, seen: Sequence[Seen], sampled: Ints, together: Together) -> int:
        """Cards that these readings show to be missing or unlisted, and no sample accounts for."""
        return 0

    def differences(
        self, items: Ints, seen: Sequence[Seen], together: Together
    ) -> dict[int, Difference]:
        """By item. With nothing to compare the paper with, there are none."""
        return {}

    def contradiction(self, items: Ints, seen: Sequence[Seen], together: Together) -> str:
        """Why these readings show that no sample can be trusted, or nothing."""
        bound = self.contest.card_bound
        if bound is None or len(seen) - seen.count(ABSENT) - seen.count(MISSING) <= bound:
            return ""
        return f"More cards were read with this contest on them than its Card Bound of {bound:,}."

    def miscount(self, items: Ints, seen: Sequence[Seen], together: Together) -> str:
        """Why these readings cannot stand as a full count, or nothing."""
        return ""

    @property
    @abstractmethod
    def urn(self) -> Urn | WeightedUrn:
        """Only if the contest `can_be_sampled`."""

    @abstractmethod
    def sample(self, items: Ints, seen: Sequence[Seen], together: Together) -> Sample:
        """Items of the population in draw order, with their readings, as numbers."""

    def worst_error(self, errors: Floats) -> tuple[int, float]:
        """The assertion that is overstated most, and by how much.

        One about unlisted write-ins is named only where it is harmed, or stands alone.
        """
        aside = [
            self.contest.unlisted_rival and "write-in" in assertion.sentence.lower() and error <= 0
            for assertion, error in zip(self.assertions, errors, strict=True)
        ]
        if not aside:
            return 0, 0.0
        index = int(np.argmax(errors if all(aside) else np.where(aside, -np.inf, errors)))
        return index, float(errors[index])

    def describe_error(self, errors: Floats) -> str:
        """What overstating each assertion by so many votes does, in words."""
        if not len(errors):
            return "No lead depends on it."
        index, votes = self.worst_error(errors)
        if votes == 0:
            return "It narrows no lead."
        amount = plural(abs(int(votes)), "vote") if votes % 1 == 0 else f"{abs(votes):,.2f} votes"
        if votes < 0:
            return f"It widens every lead by {amount} or more."
        sentence = self.assertions[index].sentence
        return f"It takes {amount} from the margin by which {sentence}."
