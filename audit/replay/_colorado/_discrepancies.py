"""Colorado's discrepancies, counted again from what the machine and the audit board each read."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from audit._words import some
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._spelling import squash
from audit.formats.tables._text import names_in
from audit.replay._account import Account
from audit.replay._colorado._tables import Draw, Figures
from audit.replay._files import File
from audit.replay._risks import ranked
from audit.replay._rows import Row

_UNNAMED = "\0"


@dataclass(frozen=True)
class Race:
    """Who stands in a contest, by squashed name."""

    winners: frozenset[str]
    losers: frozenset[str]
    complete: bool
    """No candidate is missing from these."""


class Comparisons:
    """The rows of a comparison file, by contest and then by card."""

    def __init__(self, file: File) -> None:
        self.name = file.name
        self.rows: dict[str, dict[str, Row]] = {}
        self.cards: dict[str, Row] = {}
        for row in file.rows("contestname", "cvrid"):
            # A card has a row from when it is drawn, with no time until it is read.
            waiting = "timestamp" in row and not (row["timestamp"] or row["consensus"])
            if squash(row["recordtype"]) != "reaudited" and not waiting:
                self.rows.setdefault(row.name("contestname"), {})[row["cvrid"]] = row
                self.cards[row["cvrid"]] = row


def choices(cell: str) -> frozenset[str]:
    return frozenset(map(squash, names_in(cell)))


def is_ranked(rows: Mapping[str, Row], votes: Mapping[str, int], seats: int) -> bool:
    """Whether choices are written with ranks, or too many CVRs hold more than there are seats."""
    named = [names_in(row["choicepervotingcomputer"]) for row in rows.values()]
    numbered = any(re.search(r"\(\d\d?\)$", n) for names in (votes, *named) for n in names)
    return numbered or 5 * sum(len(names) > seats for names in named) > max(len(named), 5)


def seats_of(figures: Figures, listed: Figures | None, votes: Mapping[str, int]) -> int | None:
    """How many win: as the contest file says, or else the place where the margin lies."""
    if listed:
        return whole_number(listed.row["winnersallowed"]) or len(choices(listed.row["winners"]))
    counts = sorted(votes.values(), reverse=True) or [
        whole_number(figures.row[column]) or 0 for column in ("votesforwinner", "votesforrunnerup")
    ]
    gaps = [ahead - behind for ahead, behind in zip(counts, counts[1:], strict=False)]
    return gaps.index(figures.margin) + 1 if figures.margin in gaps else None


def race_of(
    figures: Figures, listed: Figures | None, votes: Mapping[str, int], rows: Mapping[str, Row]
) -> Race | None:
    seats = seats_of(figures, listed, votes)
    if not seats:
        return None
    if listed:
        winners = choices(listed.row["winners"])
    else:
        winners = frozenset(map(squash, ranked(votes)[:seats] or [figures.row["winner"]]))
    columns = ("choicepervotingcomputer", "auditboardselection")
    seen = {name for row in rows.values() for column in columns for name in choices(row[column])}
    return Race(winners, frozenset(seen | set(map(squash, votes))) - winners, bool(votes))


def score(row: Row, race: Race, unnamed_loser: bool) -> int | None:
    """The largest, over winners and losers, of the lead on the CVR less the lead on paper.

    None if the two agree. A reading with too many choices is a blank. A card that is missing,
    or on which the board disagrees, is taken as a vote for a loser.
    """
    machine, paper = choices(row["choicepervotingcomputer"]), choices(row["auditboardselection"])
    if "phantom" in row["recordtype"].lower() or row["consensus"].lower() == "no":
        return 2 if machine & race.winners else 1
    if len(paper) > len(race.winners) and paper != machine:
        paper = frozenset()
    if machine == paper:
        return None
    losers = race.losers | {_UNNAMED} if unnamed_loser or not race.losers else race.losers
    gained = {name: (name in machine) - (name in paper) for name in race.winners | losers}
    most = max((gained[name] for name in race.winners), default=0)
    return most - min(gained[name] for name in losers)


@dataclass(frozen=True)
class Recount:
    draws: list[Draw]
    """With the discrepancies that the readings give."""
    read: int
    """Draws whose reading is published."""
    harmless: list[str] | None
    """Draws whose reading differs without touching the margin, if every round is published."""


def recount(
    name: str, draws: Sequence[Draw], race: Race, comparisons: Comparisons, findings: Account
) -> Recount:
    rows = comparisons.rows.get(name, {})
    counted, harmless = [], []
    for draw in draws:
        row = rows.get(draw.key)
        if row is None:
            counted.append(draw)
            continue
        # With no list of candidates, there may or may not be one whom no drawn card names.
        possible = [
            score(row, race, more) for more in ([False] if race.complete else [True, False])
        ]
        found = next((s for s in possible if (s or 0) == draw.discrepancy), possible[0])
        if found == 0:
            harmless.append(f"{draw.place} ({row.where})")
        both = (
            f"{_said(row['choicepervotingcomputer'])} on its CVR and "
            f"{_said(row['auditboardselection'])} on paper"
        )
        counted.append(replace(draw, discrepancy=found or 0, detail=both * (found is not None)))
        if draw.number is not None and (found or 0) != draw.discrepancy:
            findings.differs(
                f"{name}: {draw.place} has {both} ({row.where}). That is a "
                f"discrepancy of {found or 0:+d}, but {draw.where} has {draw.discrepancy:+d}."
            )
    whole = _check_coverage(name, draws, comparisons, findings)
    return Recount(counted, sum(d.key in rows for d in draws), harmless if whole else None)


def _said(cell: str) -> str:
    return " and ".join(f'"{name}"' for name in names_in(cell)) or "no vote"


def _check_coverage(
    name: str, draws: Sequence[Draw], comparisons: Comparisons, findings: Account
) -> bool:
    """Some years publish the readings of the first round only. A hole in a round is not that."""
    rows = comparisons.rows.get(name, {})
    carrying = [draw for draw in draws if draw.has_contest]
    absent = [draw for draw in carrying if draw.key not in rows]
    sizes, gaps = (Counter(draw.round for draw in group) for group in (carrying, absent))
    holes = [d for d in absent if d.round == 1 or 2 * gaps[d.round] < sizes[d.round]]
    if holes:
        findings.unchecked(
            f"{name}: {comparisons.name} has no reading of "
            f"{some(dict.fromkeys(draw.place for draw in holes))}."
        )
    elif absent:
        findings.note(
            f"{comparisons.name} ends before the last round. The later discrepancies are taken "
            "as the results workbook lists them."
        )
    return not absent
