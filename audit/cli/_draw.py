"""`audit draw`."""

from pathlib import Path

import click

from audit.cli._options import FOLDER, Share
from audit.cli._output import example, finish, json_option, place_json, say, table, warn


@click.command(epilog=example("audit draw", "audit draw --size 130"))
@click.option(
    "--size",
    type=click.IntRange(min=1),
    metavar="N",
    help="Draw N more cards (batches, in a batch audit).",
)
@click.option("--chance", type=Share(), help="Draw for this chance that every contest finishes.")
@click.option("--output", type=FOLDER, default=".", help="The folder to write the lists in.")
@json_option
@click.pass_obj
def command(db: Path, size: int | None, chance: float | None, output: Path, as_json: bool) -> None:
    """Draw the next round of cards.

    Without --size, the round is as large as `audit plan` says. Writes a retrieval list in
    storage order, and a readings sheet to fill in.
    """
    from collections import Counter

    from audit.workflow.draw._drawing import draw

    if size and chance:
        raise click.UsageError("Give --size or --chance, not both.")
    drawn = draw(db, size, chance, output)
    warn(drawn.warnings)

    def show() -> None:
        say(drawn.summary)
        draws, cards = Counter[str](), Counter[str]()
        for place in drawn.places:
            draws[place.batch.jurisdiction] += 1
            cards[place.batch.jurisdiction] += place.cards
        if draws != cards:
            say(f"They hold {cards.total():,} cards.")
        if len(draws) > 1:
            say()
            table(["Jurisdiction", "Cards"], sorted(cards.items()))
        say()
        for name, path in drawn.files.items():
            say(f"{'Retrieval list' if name == 'retrieval' else 'Readings sheet'}: {path}")

    data = {
        "round": len(drawn.audit.rounds),
        "cards": list(map(place_json, drawn.places)),
        "files": {name: str(path) for name, path in drawn.files.items()},
    }
    step = (
        "fetch the cards (`audit print` makes the paperwork), and record them with `audit enter` "
        f"or `audit load readings {drawn.files.get('readings', 'FILE')}`."
    )
    finish(as_json, data, step, show)
