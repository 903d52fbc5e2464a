"""`audit plan`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit.cli._output import example, finish, json_option, say, table, warn

if TYPE_CHECKING:
    from audit.workflow.draw._planning import ContestPlan, Plan

_MOST = 0.7  # of what is left to draw


@click.command(epilog=example("audit plan"))
@json_option
@click.pass_obj
def command(db: Path, as_json: bool) -> None:
    """Show how many cards the next round needs.

    For each contest and for all together, at a 50, 70, 80 and 90% chance to finish in that
    round. Works before the freeze and between rounds, and never looks at the order of the draw.
    """
    from audit.workflow.draw._planning import plan

    found = plan(db)
    warn(found.warnings)
    usual = found.usual
    data = {
        "round": len(found.audit.rounds) + 1,
        "first_round": usual.draws if usual else 0,
        "first_round_chance": usual.chance if usual else None,
        "driver": found.driver,
        "chances": [
            {"chance": w.chance, "draws": w.draws, "cards": w.cards} for w in found.together
        ],
        "jurisdictions": [
            {"name": name, "draws": draws, "cards": cards}
            for name, (draws, cards) in (usual.jurisdictions.items() if usual else ())
        ],
        "contests": list(map(_as_json, found.contests)),
    }
    finish(as_json, data, found.next_step, lambda: _show(found))


def _margin(contest: "ContestPlan") -> float | None:
    return min((a.reported_margin for a in contest.result.assertions), default=None)


def _as_json(contest: "ContestPlan") -> dict[str, Any]:
    return {
        "name": contest.result.contest.name,
        "state": contest.result.state,
        "margin": _margin(contest),
        "population": contest.result.population,
        "first_round": max(contest.draws.values(), default=0),
        "chances": [{"chance": chance, "draws": n} for chance, n in contest.draws.items()],
        "full_count": contest.result.state == "hand-count",
    }


def _show(found: "Plan") -> None:
    from audit._words import percent, plural
    from audit.planning._planner import CHANCES

    whole = found.audit.inputs.settings.kind == "batch"
    if found.usual:
        say(
            f"{'Batches' if whole else 'Cards'} to draw in round {len(found.audit.rounds) + 1}, "
            "by the chance of finishing in it:\n"
        )
        rows: list[list[object]] = [
            [
                c.result.contest.name,
                percent(_margin(c) or 0),
                c.result.population,
                *c.draws.values(),
            ]
            for c in found.contests
            if c.draws
        ]
        if len(rows) > 1:
            rows.append(["All together", "", "", *(w.draws for w in found.together)])
        if whole:
            rows.append(["Cards in them, about", "", "", *(w.cards for w in found.together)])
        table(["Contest", "Margin", "Out of", *map(percent, CHANCES)], rows)
        if sum(bool(contest.draws) for contest in found.contests) > 1:
            say(f'\n"{found.driver}" drives the cost. Contests share the cards that are drawn.')
        taken = plural(found.usual.draws, "batch" if whole else "card")
        about = "about " * (len({c.result.population for c in found.contests if c.draws}) > 1)
        chance = percent(found.usual.chance)
        say(f"\n`audit draw` takes {about}{taken}, whose chance of finishing is {chance}.")
        places = found.usual.jurisdictions
        if len(places) > 1:
            say("Expected in each jurisdiction:\n")
            header = ["Jurisdiction", "Batches", "Cards"] if whole else ["Jurisdiction", "Cards"]
            table(header, [(name, *work)[: len(header)] for name, work in places.items()])
    else:
        say("No round is called for now.")
    for contest in found.contests:
        result = contest.result
        if result.is_open and not contest.draws:
            advice = "Count it by hand. " if result.state == "hand-count" else ""
            say(f"\n{result.contest.name}: {advice}{result.explanation}")
        elif max(contest.draws.values(), default=0) > _MOST * (result.population - result.drawn):
            say(f"\n{result.contest.name}: that is most of it, so a hand count may be less work.")
