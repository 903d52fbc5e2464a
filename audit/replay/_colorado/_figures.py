"""Whether Colorado's files agree with each other about a contest."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

from audit._words import plural, risk_text, some
from audit.formats.tables._numbers import whole_number
from audit.replay._account import Account, Part
from audit.replay._colorado._discrepancies import seats_of
from audit.replay._colorado._tables import KINDS, Draw, Figures, errors_of
from audit.replay._figures import Printed, Risk, compare_risk
from audit.replay._files import File
from audit.replay._risks import card_risk

_FINEST_DILUTED = 2e-8  # a diluted margin is compared no more closely than this


def _errors_text(errors: Sequence[int]) -> str:
    found = [f"{count} of {kind:+d}" for kind, count in zip(KINDS, errors, strict=True) if count]
    return " and ".join(found) or "none"


def check_counts(figures: Figures, draws: Sequence[Draw], findings: Account) -> None:
    """A row of figures against the draws themselves."""
    if len(draws) != figures.draws:
        cause = overcount(figures.draws, Counter(draw.key for draw in draws))
        findings.differs(
            f"{figures.name}: {figures.row.where} counts {plural(figures.draws, 'draw')}, but the "
            f"contest's sheet lists {len(draws):,}.{cause}"
        )
    if errors_of(draws) != figures.errors:
        findings.differs(
            f"{figures.name}: the discrepancies in {figures.row.where} are "
            f"{_errors_text(figures.errors)}, but those of the drawn cards are "
            f"{_errors_text(errors_of(draws))}."
        )


def overcount(count: int, drawn: Counter[str]) -> str:
    """A sentence, if the excess can come from adding a card's draws again at each of them."""
    if not 0 < count - drawn.total() <= sum(times * (times - 1) for times in drawn.values()):
        return ""
    repeated = plural(sum(times > 1 for times in drawn.values()), "card")
    return (
        f" {repeated} came up more than once, and the likely cause is that the state's software "
        "counted a repeated card too often."
    )


def _later(
    figures: Figures, name: str, draws: int, cause: str, chosen: bool, findings: Account
) -> None:
    """Another file has more draws than the results workbook."""
    said = f"{figures.name}: {name} has {plural(draws, 'draw')}, and the results {figures.draws:,}"
    if figures.met:
        findings.differs(f"{said}, with which the contest had already met its risk limit.{cause}")
    elif cause:
        findings.caution(f"{said}.{cause} The risk here rests on the results' count.")
    elif not chosen:
        findings.unchecked(f"{said}. The results workbook of the last round is missing.")


def check_contest_file(
    figures: Figures,
    listed: Figures,
    draws: Sequence[Draw],
    selected: Counter[str],
    chosen: bool,
    findings: Account,
) -> None:
    """A contest file shows the end of its round in some years, and the start in others.

    `chosen` says that the user asked for this round, which may not be the last.
    """
    for what, ours, theirs in (
        ("ballot count", figures.cards, listed.cards),
        ("margin", figures.margin, listed.margin),
        ("risk limit", figures.limit, listed.limit),
        ("gamma", figures.gamma, listed.gamma),
    ):
        if abs(ours - theirs) > 1e-9:
            findings.differs(
                f"{figures.name}: the {what} is {ours:,} in {figures.row.where}, but {theirs:,} in "
                f"{listed.row.where}.",
                Part.TOTALS,
            )
    went_on = any(draw.round > 1 for draw in draws) or not listed.met
    if listed.draws > figures.draws:
        drawn = Counter(draw.key for draw in draws)
        # A next round would bring new cards, and would be needed.
        no_more = selected.keys() <= drawn.keys() if selected else _risk(figures) <= figures.limit
        cause = overcount(listed.draws, drawn) * no_more
        _later(figures, listed.row.where, listed.draws, cause, chosen, findings)
    elif listed.draws == figures.draws and listed.errors != figures.errors:
        findings.differs(
            f"{figures.name}: the discrepancies are {_errors_text(figures.errors)} in "
            f"{figures.row.where}, but {_errors_text(listed.errors)} in {listed.row.where}."
        )
    elif listed.draws < figures.draws and not went_on:
        findings.differs(
            f"{figures.name}: the audit ended after {plural(listed.draws, 'draw')} according to "
            f"{listed.row.where}, but after {figures.draws:,} according to {figures.row.where}."
        )


def check_selection(
    figures: Figures,
    draws: Sequence[Draw],
    selected: Counter[str],
    file: File,
    chosen: bool,
    findings: Account,
) -> None:
    """A selection file may be a round behind the results, or a round ahead."""
    listed = Counter(draw.key for draw in draws)
    first_round = Counter(draw.key for draw in draws if draw.round == 1)
    if selected == listed or not selected:
        return
    if selected > listed:
        cause = overcount(selected.total(), listed) * (selected.keys() == listed.keys())
        _later(figures, file.name, selected.total(), cause, chosen, findings)
    elif not selected < listed or first_round == listed:
        odd = some((selected - listed) + (listed - selected))
        findings.differs(
            f"{figures.name}: {file.name} and the results workbook do not list the same cards. "
            f"They differ in the ids {odd}.",
            Part.DRAW,
        )


def check_margin(
    figures: Figures, listed: Figures | None, votes: Mapping[str, int], source: str
) -> str | None:
    """What is wrong with the margin, given the published vote totals."""
    counts, seats = sorted(votes.values(), reverse=True), seats_of(figures, listed, votes)
    said = f"{figures.name}: the margin is {figures.margin:,} in {figures.row.where}"
    if seats is None:
        return f"{said}, but no two neighbours in {source} are that far apart."
    gap = counts[seats - 1] - counts[seats] if seats < len(counts) else 0
    if gap != figures.margin:
        return f"{said}, but the votes in {source} give {gap:,}."
    total = whole_number(figures.row["totalvotes"])
    if total not in (None, sum(counts)):
        return (
            f"{figures.name}: {figures.row.where} has {total:,} votes in all, but {source} has "
            f"{sum(counts):,}."
        )
    return None


def _risk(figures: Figures) -> float:
    """Colorado, unlike Arlo, lets understatements lower the risk."""
    errors = Counter(dict(zip(KINDS, figures.errors, strict=True)))
    errors[0] = max(0, figures.draws - errors.total())
    return card_risk(figures.cards, figures.margin, errors.elements(), figures.gamma)


def check_sample_size(listed: Figures, findings: Account) -> bool:
    """Whether the contest file asks for the fewest draws that meet the limit with its errors."""
    stated = whole_number(listed.row["optimisticsamplestoaudit"])
    if not (stated and listed.margin and listed.limit and listed.gamma > 1):
        return False
    kinds = zip(KINDS, listed.errors, strict=True)
    spoiled = sum(count * math.log1p(-kind / (2 * listed.gamma)) for kind, count in kinds)
    needed = -2 * listed.gamma * (math.log(listed.limit) + spoiled) * listed.cards / listed.margin
    size = max(sum(listed.errors), math.ceil(needed))
    if size != stated and listed.draws:
        findings.caution(
            f"{listed.name}: {listed.row.where} asks for {plural(stated, 'draw')}, but its own "
            f"figures call for {size:,}. The risk does not use that number."
        )
    return size == stated


def check_risk(figures: Figures, findings: Account) -> tuple[float | None, bool]:
    """The recomputed risk, and whether it is the published one."""
    name, where = figures.name, figures.row.where
    diluted = Printed.read(figures.row["dilutedmargin"], percentage=True)
    slack = figures.cards * max(diluted.slack, _FINEST_DILUTED) if diluted else 0
    if diluted and abs(diluted.value * figures.cards - figures.margin) > slack:
        findings.differs(
            f"{name}: {where} has a diluted margin of {diluted.text}, which is not its margin of "
            f"{figures.margin:,} over its {figures.cards:,} cards.",
            Part.TOTALS,
        )
    risk = min(_risk(figures), 1.0)
    if figures.risk and not figures.met and risk <= figures.limit:
        findings.note(
            f"{name}: the workbook says that the risk limit was not met, although the risk of "
            f"{risk_text(risk)} is within it. The state's software compares the rounded risk."
        )
    met = figures.limit if figures.met else None
    return compare_risk(name, Risk(risk), figures.risk, where, met, findings)
