"""`audit simulate`."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit.cli._options import NEW_FILE, Share
from audit.cli._output import example, finish, json_option, progress, say, table, warn

if TYPE_CHECKING:
    from audit.planning._simulation import Simulation, Workload

# NumPy draws without replacement from fewer than a billion items.
_MOST_CARDS = 999_999_999


def _votes(ctx: click.Context, param: click.Parameter, text: str | None) -> tuple[int, ...] | None:
    if text is None:
        return None
    parts = [part.strip() for part in text.split(",")]
    # A leading zero is most likely the tail of a number such as 120,000.
    if not all(re.fullmatch(r"0|[1-9][0-9]{0,9}", part) for part in parts):
        raise click.BadParameter(
            f'"{text}" is not a list of vote totals. Put commas only between candidates, '
            "as in 110000,90000."
        )
    if sum(map(int, parts)) > _MOST_CARDS:
        raise click.BadParameter(f"the votes add up to more than {_MOST_CARDS:,}.")
    return tuple(map(int, parts))


def _share(ctx: click.Context, param: click.Parameter, text: str) -> float:
    """A `Share`, or none, or all."""
    if re.fullmatch(r"100(\.0*)?%|all", text := text.strip()):
        return 1.0
    return 0.0 if re.fullmatch(r"0+(\.0*)?%?", text) else Share().convert(text, param, ctx)


def _errors(ctx: click.Context, param: click.Parameter, text: str) -> tuple[float, ...]:
    parts = text.split(",")
    if len(parts) != 2:
        raise click.BadParameter(f'"{text}" is not two rates. Write them as in 0.1%,0.01%.')
    return tuple(_share(ctx, param, part) for part in parts)


@click.command(
    epilog=example(
        "audit simulate --cards 200000 --reported 110000,90000",
        "audit simulate --reported 5500,4500 --true 5250,4750 --method all --output what-if.html",
        "audit simulate --kind comparison --reported 101000,99000 --errors 0.1%,0.01%",
        "audit simulate --kind comparison --reported 102000,98000 --pooled 20% --sampler weighted",
    )
)
@click.option(
    "--kind", type=click.Choice(["polling", "comparison"]), default="polling", show_default=True
)
@click.option(
    "--cards",
    type=click.IntRange(1, _MOST_CARDS),
    metavar="N",
    help="Cards cast, with or without a vote.  [default: one for each vote]",
)
@click.option(
    "--reported",
    required=True,
    callback=_votes,
    metavar="W,L",
    help="Each candidate's reported votes. The one with the most is the winner.",
)
@click.option(
    "--true", callback=_votes, metavar="W,L", help="The votes on paper.  [default: as reported]"
)
@click.option(
    "--errors",
    default="0,0",
    callback=_errors,
    metavar="ONE,TWO",
    help="In a comparison, the shares of cards whose record overstates the lead by one vote and "
    "by two.  [default: none]",
)
@click.option(
    "--method",
    "methods",
    multiple=True,
    metavar="NAME",
    help="rounds, kelly, kaplan, conbo or hedged; or another tool's bravo, alpha, minerva, "
    "providence or kaplan-markov. Repeat it, or give all, to compare.  "
    "[default: that of a new audit]",
)
@click.option(
    "--sampler",
    type=click.Choice(["sha256", "weighted", "focused"]),
    default="sha256",
    show_default=True,
    help="In a comparison, weighted draws pooled cards more often, and focused also draws each "
    "card by what its record could overstate.",
)
@click.option(
    "--pooled",
    default="0",
    callback=_share,
    metavar="SHARE",
    help="In a comparison, the share of cards that have only a pool's totals.  [default: none]",
)
@click.option("--risk-limit", type=Share(), default="5%", show_default=True)
@click.option(
    "--runs",
    type=click.IntRange(1, 10_000_000),
    default=1000,
    metavar="R",
    help="Audits to simulate.  [default: 1000]",
)
@click.option(
    "--seed",
    type=click.IntRange(min=0),
    default=1,
    metavar="S",
    help="The same whole number gives the same draws.  [default: 1]",
)
@click.option("--output", type=NEW_FILE, help="Also write a page with the table and a plot.")
@json_option
def command(
    methods: tuple[str, ...], runs: int, seed: int, output: Path | None, as_json: bool, **given: Any
) -> None:
    """Estimate the cards that an audit would need.

    Each run draws from a made-up contest until the outcome is confirmed, with the code of a real
    audit. A run that never confirms it counts every card.
    """
    from audit.planning._scenarios import Scenario
    from audit.planning._simulation import simulate

    given["true"] = given["true"] or given["reported"]
    given["cards"] = given["cards"] or max(sum(given["reported"]), sum(given["true"]))
    scenario = Scenario(**given)
    with progress("Simulating") as advance:
        names = [name for listed in methods for name in listed.split(",")]
        result = simulate(scenario, names, runs, seed, advance)
    warn(result.warnings)
    compare = "--method all to compare methods, or " if len(result.workloads) == 1 else ""
    next_step = f"add {compare}--output FILE.html for a plot."
    if output:
        from audit.reports._simulation import write_simulation

        write_simulation(output, result)
        next_step = f"open {output} in a browser."
    figures = [_figures(workload) for workload in result.workloads]
    data = {
        **{key: value for key, value in given.items() if key != "errors"},
        "true": scenario.on_paper,
        "runs": runs,
        "seed": seed,
        "outcome_right": scenario.outcome_right,
        **figures[0],
        "methods": figures,
    }
    finish(as_json, data, next_step, lambda: _show(result))


def _figures(workload: "Workload") -> dict[str, Any]:
    return {
        "method": workload.method,
        "mean_cards": workload.mean,
        "standard_error": workload.standard_error,
        "cards_at_50": workload.cards_for(50),
        "cards_at_90": workload.cards_for(90),
        "confirmed_share": workload.confirmed_share,
    }


def _show(result: "Simulation") -> None:
    from audit.reports._simulation import COLUMNS, rows, summary

    say("\n".join(summary(result)) + "\n")
    table(COLUMNS, rows(result))
