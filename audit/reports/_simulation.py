"""A simulation in words, as a table, and as a page with a plot."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from audit._words import percent, plural
from audit.planning._simulation import Simulation
from audit.reports._pages import render, write_page
from audit.reports._svg import COLOURS, plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLUMNS = ("Method", "Mean cards", "Std. error", "Half end by", "90% end by", "Confirmed")


def summary(result: Simulation) -> list[str]:
    scenario = result.scenario
    reported, paper = (
        " / ".join(f"{v:,}" for v in t) for t in (scenario.reported, scenario.on_paper)
    )
    limit = percent(scenario.risk_limit)
    design = [f"{percent(scenario.pooled)} of the cards are pooled."] if scenario.pooled else []
    if scenario.sampler != "sha256":
        design.append(f"The sampler is {scenario.sampler}.")
    return [
        f"{plural(result.runs, f'simulated {scenario.kind} audit')} of "
        f"{plural(scenario.cards, 'card')}, at a risk limit of {limit}.",
        f"Reported votes: {reported}. On paper: {'the same' if paper == reported else paper}.",
        *design,
        "The reported outcome is right. Each audit stops at the card that confirms it."
        if scenario.outcome_right
        else f"The reported outcome is wrong, so the chance to confirm it must be at most {limit}.",
    ]


def rows(result: Simulation) -> list[tuple[object, ...]]:
    return [
        (
            *(each.method, round(each.mean), round(each.standard_error)),
            *(each.cards_for(50), each.cards_for(90), percent(each.confirmed_share)),
        )
        for each in result.workloads
    ]


def write_simulation(path: Path, result: Simulation) -> None:
    page = render(
        "simulation.html",
        label="Simulation of a made-up contest",
        summary=summary(result),
        columns=[COLUMNS[0], *(f"#{name}" for name in COLUMNS[1:])],
        rows=rows(result),
        result=result,
        svg=plot("workload", lambda axes: _draw(axes, result), (6.8, 3.8)),
    )
    write_page(path, page)


def _draw(axes: "Axes", result: Simulation) -> None:
    from matplotlib.ticker import MaxNLocator

    # One method's long tail must not squeeze the others into a corner.
    widest = max(each.cards_for(97) for each in result.workloads)
    last = min(widest, 4 * min(each.cards_for(90) for each in result.workloads))
    cards = np.unique(np.linspace(0, min(last * 1.05 + 1, result.scenario.cards), 600).astype(int))
    for i, each in enumerate(result.workloads):
        ended = np.searchsorted(each.cards, cards, side="right") / len(each.cards)
        # The colours and dashes repeat, so later lines get marks as well.
        marks = "o" if i >= len(COLOURS) else ""
        axes.step(cards, ended, where="post", label=each.method, marker=marks, markevery=0.1, ms=4)
    axes.set(xlabel="Cards read", ylabel="Audits that have ended", ylim=(0, 1.02), xlim=(0, None))
    axes.xaxis.set_major_locator(MaxNLocator(7, integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.yaxis.set_major_formatter("{x:.0%}")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), handlelength=3)
