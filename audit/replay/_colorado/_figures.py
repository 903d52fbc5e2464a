"""Whether Colorado's files agree with each other about a contest."""

from collections import Counter
from collections.abc import Mapping, Sequence

from audit._findings import Findings
from audit._words import percent, plural, some
from audit.formats.tables._numbers import whole_number
from audit.replay._colorado._discrepancies import seats_of
from audit.replay._colorado._tables import KINDS, Draw, Figures, errors_of
from audit.replay._files import File
from audit.replay._risks import Printed


def _errors_text(errors: Sequence[int]) -> str:
    found = [f"{count} of {kind:+d}" for kind, count in zip(KINDS, errors, strict=True) if count]
    return " and ".join(found) or "none"


def check_counts(figures: Figures, draws: Sequence[Draw], findings: Findings) -> None:
    """A row of figures against the draws themselves."""
    if len(draws) != figures.draws:
        findings.differs(
            f"{figures.name}: {figures.row.where} counts {plural(figures.draws, 'draw')}, but the "
            f"contest's sheet lists {len(draws):,}."
        )
    if errors_of(draws) != figures.errors:
        findings.differs(
            f"{figures.name}: the discrepancies in {figures.row.where} are "
            f"{_errors_text(figures.errors)}, but those of the drawn cards are "
            f"{_errors_text(errors_of(draws))}."
        )


def _later(figures: Figures, name: str, draws: int, chosen: bool, findings: Findings) -> None:
    """Another file has more draws than the results workbook."""
    said = f"{figures.name}: {name} has {plural(draws, 'draw')}, and the results {figures.draws:,}"
    if figures.met:
        findings.differs(f"{said}, with which the contest had already met its risk limit.")
    elif not chosen:
        findings.unchecked(f"{said}. The results workbook of the last round is missing.")


def check_contest_file(
    figures: Figures, listed: Figures, draws: Sequence[Draw], chosen: bool, findings: Findings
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
                f"{listed.row.where}."
            )
    went_on = any(draw.round > 1 for draw in draws) or not listed.met
    if listed.draws > figures.draws:
        _later(figures, listed.row.where, listed.draws, chosen, findings)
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
    findings: Findings,
) -> None:
    """A selection file may be a round behind the results, or a round ahead."""
    listed = Counter(draw.key for draw in draws)
    first_round = Counter(draw.key for draw in draws if draw.round == 1)
    if selected == listed or not selected:
        return
    if selected > listed:
        _later(figures, file.name, selected.total(), chosen, findings)
    elif not selected < listed or first_round == listed:
        odd = some((selected - listed) + (listed - selected))
        findings.differs(
            f"{figures.name}: {file.name} and the results workbook do not list the same cards. "
            f"They differ in the ids {odd}."
        )


def check_margin(
    figures: Figures, listed: Figures | None, votes: Mapping[str, int], file: File
) -> str | None:
    """What is wrong with the margin, given the published vote totals."""
    counts, seats = sorted(votes.values(), reverse=True), seats_of(figures, listed, votes)
    said = f"{figures.name}: the margin is {figures.margin:,} in {figures.row.where}"
    if seats is None:
        return f"{said}, but no two neighbours in {file.name} are that far apart."
    gap = counts[seats - 1] - counts[seats] if seats < len(counts) else 0
    if gap != figures.margin:
        return f"{said}, but the votes in {file.name} give {gap:,}."
    total = whole_number(figures.row["totalvotes"])
    if total not in (None, sum(counts)):
        return (
            f"{figures.name}: {figures.row.where} has {total:,} votes in all, but {file.name} has "
            f"{sum(counts):,}."
        )
    return None


def check_risk(figures: Figures, risk: float, findings: Findings) -> bool:
    """Whether the published risk, if any, is the one recomputed."""
    name, where = figures.name, figures.row.where
    diluted = Printed.read(figures.row["dilutedmargin"], scale=100)
    if diluted and abs(diluted.value * figures.cards - figures.margin) > figures.cards * max(
        diluted.slack, 2e-8
    ):
        findings.differs(
            f"{name}: {where} has a diluted margin of {diluted.text}%, which is not its margin of "
            f"{figures.margin:,} over its {figures.cards:,} cards."
        )
    if risk > figures.limit:
        above = (
            f"the recomputed risk of {percent(risk)} is above the {percent(figures.limit)} limit"
        )
        if figures.met:
            findings.differs(f"{name}: {where} says that the risk limit was met, but {above}.")
        else:
            early = "" if figures.risk else " A contest file may show the start of its round."
            findings.caution(f"{name} has not met its risk limit in these files: {above}.{early}")
    elif figures.risk and not figures.met:
        findings.note(
            f"{name}: the workbook says that the risk limit was not met, although the risk of "
            f"{percent(risk)} is within it. The state's software compares the rounded risk."
        )
    if figures.risk and not figures.risk.agrees(risk):
        findings.differs(
            f"{name}: the published risk is {figures.risk.text}% ({where}), but the recomputed "
            f"risk is {percent(risk)}."
        )
    return figures.risk is not None and figures.risk.agrees(risk)
