"""`audit plan`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit._words import percent, plural
from audit.cli._output import finish, in_columns, on_audit, say, table, warn, wrapped

if TYPE_CHECKING:
    from audit.election._inputs import Settings
    from audit.workflow.draw._choosing import Choice
    from audit.workflow.draw._planning import ContestPlan, Plan

_ROWS = 25
_MOST = 0.7  # of what is left to draw


@on_audit("audit plan", "audit plan --compare")
@click.option(
    "--compare",
    is_flag=True,
    help="Show the first round for every kind and sampler that the loaded files allow.",
)
def command(db: Path, compare: bool, as_json: bool) -> None:
    """Show how many cards the next round needs.

    For each contest and for all together, at a 50, 70, 80 and 90% chance to finish in that
    round. Works before the freeze and between rounds, and never looks at the order of the draw.
    """
    from audit.workflow.draw._planning import plan

    if compare:
        _compare(db, as_json)
        return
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
        "cheaper": found.cheaper and _choice_json(found.cheaper, found.audit.inputs.settings),
        "warnings": found.warnings,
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
        taken = plural(found.usual.draws, found.audit.unit)
        about = "about " * (len({c.result.population for c in found.contests if c.draws}) > 1)
        chance = percent(found.usual.chance)
        say(f"\n`audit draw` takes {about}{taken}, whose chance of finishing is {chance}.")
        if found.usual.draws < found.together[-1].draws:
            more = plural(found.together[-1].cards - found.usual.cards, "more card")
            wrapped(
                f"That gives each contest 90% on its own. 90% for all at once would take {more}, "
                "which on average is more work than a second round now and then. To take them "
                "all the same, run `audit draw --chance 90%`."
            )
        places = found.usual.jurisdictions
        if len(places) > _ROWS:
            in_columns("Cards expected in each place", [(n, w[1]) for n, w in places.items()])
        elif len(places) > 1:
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
    if found.cheaper:
        say()
        wrapped(_hint(found.cheaper, found.audit.inputs.settings))


def _hint(cheaper: "Choice", now: "Settings") -> str:
    price = ", at a price in secrecy" if cheaper.settings.sampler == "focused" else ""
    counts = f" and {plural(len(cheaper.by_hand), 'hand count')}" if cheaper.by_hand else ""
    return (
        f"`{cheaper.command(now)}` would need only {plural(cheaper.round.cards, 'card')}{counts} "
        f"for a 90% chance{price}. `audit plan --compare` shows every choice."
    )


def _choice_json(choice: "Choice", now: "Settings") -> dict[str, Any]:
    return {
        "kind": choice.settings.kind,
        "sampler": choice.settings.sampler,
        "method": choice.settings.method,
        "cards": choice.round.cards,
        "hand_counts": list(choice.by_hand),
        "command": None if choice.settings == now else choice.command(now),
    }


def _compare(db: Path, as_json: bool) -> None:
    from audit.sampling._orders import FOCUSED_PRICE
    from audit.workflow.draw._choosing import cheapest
    from audit.workflow.draw._planning import FREEZE_STEP, compared

    audit, found = compared(db)
    now, own, best = audit.inputs.settings, found.choices[0], cheapest(found.choices)
    blind = cheapest([each for each in found.choices if each.settings.sampler != "focused"])
    step = FREEZE_STEP if best is own else f"for the fewest cards, run `{best.command(now)}`."
    if audit.fingerprint:
        step = "run `audit status`. This audit is frozen, so its kind and sampler stay as they are."
    rows = {c: _choice_json(c, now) | {"batches": c.batches} for c in found.choices}
    data = {
        "options": list(rows.values()),
        "best": rows[best],
        "not_possible": [{"kind": kind, "reason": why} for kind, why in found.barred.items()],
    }

    def show() -> None:
        say("The first round, for a 90% chance of finishing in it:\n")
        header = ["Kind", "Sampler", "Method", "Cards", "Batches to open", ""]
        table(header, [_row(choice, own, best) for choice in found.choices])
        for kind, why in found.barred.items():
            say()
            wrapped(f"These files allow no {kind} audit. {why}")
        if any(choice.settings.sampler == "focused" for choice in found.choices):
            say()
            wrapped(FOCUSED_PRICE)
        if blind is not best and not audit.fingerprint:
            other = "the present one" if blind is own else f"`{blind.command(now)}`"
            wrapped(f"The best choice without that price is {other}.")

    finish(as_json, data, step, show)


def _row(choice: "Choice", own: "Choice", best: "Choice") -> list[object]:
    remarks = [word for word, one in (("now", own), ("best", best)) if choice is one]
    if choice.by_hand:
        remarks.append(f"plus {plural(len(choice.by_hand), 'contest')} by hand")
    how, cards = choice.settings, choice.round.cards
    return [how.kind, how.sampler, how.method, cards, choice.batches, ", ".join(remarks)]
