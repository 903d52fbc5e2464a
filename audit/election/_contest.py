"""A contest and its reported result."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from audit.election._marks import INVALID_WRITE_IN, NO_VOTE, WRITE_IN, Marks


@dataclass(frozen=True)
class RankedAssertion:
    """One assertion about a ranked count, in RAIRE's terms.

    With `eliminated` None: the winner is not eliminated before the loser. Otherwise: once
    exactly those are eliminated, the winner has more votes than the loser.
    """

    winner: str
    loser: str
    eliminated: tuple[str, ...] | None = None


@dataclass(frozen=True)
class RankingRules:
    """What local law does with an irregular ranking."""

    skipped: Literal["ignore", "exhaust", "exhaust-after-two"] = "ignore"
    repeated: Literal["ignore", "exhaust"] = "ignore"
    overvoted: Literal["exhaust", "ignore", "exhaust-if-several"] = "exhaust"
    excluded: tuple[str, ...] = ()
    """Candidates who are out before the count begins. A mark for one is a mark all the same."""


@dataclass(frozen=True)
class Contest:
    name: str
    votes: Mapping[str, int]
    """Reported votes of every candidate, in ballot order; first choices if ranked."""
    seats: int = 1
    rule: str = "plurality"
    threshold: Fraction | None = None
    votes_allowed: int | None = None
    """Marks that a voter may make. None leaves it to the rule."""
    jurisdictions: tuple[str, ...] = ()
    """Empty means all."""
    card_bound: int | None = None
    """At most this many cards carry the contest, by a count independent of the voting system."""
    late_cards: int = 0
    """Cards in no manifest: late or missing. Each counts against the reported outcome."""
    targeted: bool = True
    elected: tuple[str, ...] = ()
    """The declared winners, where the file names them. The votes must give the same."""
    rankings: Mapping[Marks, int] = field(default_factory=dict)
    """Reported cards with each ranking, where known without cast vote records."""
    ranking_rules: RankingRules = RankingRules()
    ranked_assertions: tuple[RankedAssertion, ...] = ()
    """The assertions of a ranked contest, supplied or found before the freeze."""
    write_ins: Literal["", "rival", "barred"] = ""
    """Unlisted write-ins are together a rival, or barred by law. The freeze fills in the first."""
    withdrawn: tuple[str, ...] = ()
    """Names on the ballot that are no candidates. A mark for one is a vote for nobody."""
    local_votes: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    """`votes` by jurisdiction, where the results give them so."""
    pools_the_rest: bool = False
    """Cards with no record and no totals are pooled, at the reported votes less the known ones."""

    @property
    def candidates(self) -> tuple[str, ...]:
        return tuple(self.votes)

    @property
    def unlisted_rival(self) -> bool:
        return self.write_ins == "rival" and WRITE_IN not in self.votes

    @property
    def rivals(self) -> tuple[str, ...]:
        """All who could win: the candidates, and last the unlisted write-ins."""
        return (*self.votes, WRITE_IN) if self.unlisted_rival else self.candidates

    def is_for_nobody(self, name: str) -> bool:
        """Such a mark is no vote, and makes no overvote."""
        invalid = name == INVALID_WRITE_IN and name not in self.votes
        return name == NO_VOTE or invalid or name in self.withdrawn

    def held_in(self, jurisdiction: str) -> bool:
        return not self.jurisdictions or jurisdiction in self.jurisdictions
