"""All that is fixed before the dice are rolled, and its fingerprint."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from audit._canonical import digest
from audit.election._contest import Contest, RankedAssertion, RankingRules
from audit.election._editions import EDITIONS, LATEST, Edition
from audit.election._export import Export
from audit.election._manifest import Manifest
from audit.election._marks import marks_from
from audit.election._records import BatchVotes


@dataclass(frozen=True)
class Settings:
    name: str
    risk_limit: float
    kind: str
    """polling, comparison or batch."""
    method: str
    sampler: str
    double_entry: bool = False
    label: str = ""
    """Printed on every page, as in "Made-up election" or "Simulated readings"."""
    edition: int = LATEST
    extra_batches: str = ""
    """The rule by which the seed adds batches beyond the sample, if the law asks for any."""

    @property
    def rules(self) -> Edition:
        return EDITIONS[self.edition]

    @property
    def unit(self) -> str:
        """What the audit draws."""
        return "batch" if self.kind == "batch" else "card"

    def as_json(self) -> dict[str, Any]:
        data = asdict(self)
        if self.edition == 1:
            del data["edition"]
        if not self.extra_batches:
            del data["extra_batches"]
        return data

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Settings":
        return cls(**{"edition": 1, **data})


@dataclass(frozen=True)
class Alias:
    """The voting system's spelling of a contest or candidate, and the audit's."""

    jurisdiction: str
    """Empty means all."""
    found: str
    name: str


@dataclass(frozen=True, eq=False)
class Inputs:
    settings: Settings
    manifest: Manifest
    contests: tuple[Contest, ...]
    exports: Mapping[str, Export] = field(default_factory=dict)
    """By jurisdiction."""
    batch_totals: tuple[BatchVotes, ...] = ()
    aliases: tuple[Alias, ...] = ()
    roster: tuple[str, ...] = ()
    """The jurisdictions that must send files, if a list of them was loaded."""

    @cached_property
    def contest_numbers(self) -> dict[str, int]:
        """Each contest's place in `contests`, by name."""
        return {contest.name: number for number, contest in enumerate(self.contests)}

    def digests(self) -> dict[str, str]:
        """A digest for each part, so that a change can be traced to its part."""
        parts: dict[str, list[object]] = defaultdict(list)
        for b in self.manifest.batches:
            parts[f"manifest/{b.jurisdiction}"].append([b.tabulator, b.name, b.cards, b.container])
        parts["batch-details"] = list(batch_details(self.manifest))
        parts["roster"] = list(self.roster)
        for row in self.batch_totals:
            jurisdiction, *batch = row.batch
            parts[f"batch-totals/{jurisdiction}"].append([*batch, row.contest, row.votes])
        for alias in self.aliases:
            parts["names"].append([alias.jurisdiction, alias.found, alias.name])
        return {
            "settings": digest(
                {**self.settings.as_json(), "risk_limit": str(self.settings.risk_limit)}
            ),
            **{f"contest/{c.name}": digest(contest_as_json(c)) for c in self.contests},
            **{name: digest(rows) for name, rows in parts.items() if rows},
            **{f"cvrs/{name}": export.digest() for name, export in self.exports.items()},
        }

    def fingerprint(self) -> str:
        return digest(self.digests())


def batch_details(manifest: Manifest) -> Iterator[list[Any]]:
    """The number, `in_order` and `contest_cards` of each batch that has either set."""
    for number, batch in enumerate(manifest.batches, 1):
        if batch.contest_cards or not batch.in_order:
            yield [number, batch.in_order, batch.contest_cards]


def contest_as_json(contest: Contest) -> dict[str, Any]:
    """Lists stand for mappings here, since the order of candidates is part of the contest."""
    if_set = {
        "write_ins": contest.write_ins,
        "withdrawn": contest.withdrawn,
        "local_votes": contest.local_votes,
        "pools_the_rest": contest.pools_the_rest,
    }
    return {key: value for key, value in if_set.items() if value} | {
        "name": contest.name,
        "votes": list(contest.votes.items()),
        "seats": contest.seats,
        "rule": contest.rule,
        "threshold": None if contest.threshold is None else str(contest.threshold),
        "votes_allowed": contest.votes_allowed,
        "jurisdictions": contest.jurisdictions,
        "card_bound": contest.card_bound,
        "late_cards": contest.late_cards,
        "targeted": contest.targeted,
        "elected": contest.elected,
        "rankings": list(contest.rankings.items()),
        "ranking_rules": {key: rule for key, rule in asdict(contest.ranking_rules).items() if rule},
        "ranked_claims": [[c.winner, c.loser, c.eliminated] for c in contest.ranked_assertions],
    }


def contest_from_json(data: Mapping[str, Any]) -> Contest:
    law = data["ranking_rules"]
    return Contest(
        name=data["name"],
        votes=dict(data["votes"]),
        seats=data["seats"],
        rule=data["rule"],
        threshold=None if data["threshold"] is None else Fraction(data["threshold"]),
        votes_allowed=data["votes_allowed"],
        jurisdictions=tuple(data["jurisdictions"]),
        card_bound=data["card_bound"],
        late_cards=data["late_cards"],
        targeted=data["targeted"],
        elected=tuple(data["elected"]),
        rankings={marks_from(marks): cards for marks, cards in data["rankings"]},
        ranking_rules=RankingRules(**{**law, "excluded": tuple(law.get("excluded", ()))}),
        ranked_assertions=tuple(
            RankedAssertion(winner, loser, None if out is None else tuple(out))
            for winner, loser, out in data["ranked_claims"]
        ),
        write_ins=data.get("write_ins", ""),
        withdrawn=tuple(data.get("withdrawn", ())),
        local_votes=data.get("local_votes", {}),
        pools_the_rest=data.get("pools_the_rest", False),
    )
