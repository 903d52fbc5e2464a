"""`audit draw`."""

from collections import Counter
from functools import partial
from pathlib import Path

import click

from audit._words import plural
from audit.cli._asking import asking, yes_option
from audit.cli._options import FOLDER, Share
from audit.cli._output import finish, in_columns, on_audit, place_json, say, warn


@on_audit("audit draw", "audit draw --size 130")
@click.option(
    "--size",
    type=click.IntRange(min=1),
    metavar="N",
    help="Draw N more cards (batches, in a batch audit).",
)
@click.option("--chance", type=Share(), help="Draw for this chance that every contest finishes.")
@click.option("--output", type=FOLDER, default=".", help="The folder to write the lists in.")
@yes_option
def command(
    db: Path, size: int | None, chance: float | None, output: Path, yes: bool, as_json: bool
) -> None:
    """Draw the next round of cards.

    Without --size, the round is as large as `audit plan` says. Writes a retrieval list in
    storage order, and a readings sheet to fill in.
    """
    from audit.workflow.draw._drawing import draw

    if size and chance:
        raise click.UsageError("Give --size or --chance, not both.")
    drawn = asking("Draw all the same?", yes or as_json, partial(draw, db, size, chance, output))
    warn(drawn.unwritten)

    def show() -> None:
        say(drawn.summary)
        draws, cards = Counter[str](), Counter[str]()
        for place in drawn.places:
            draws[place.batch.jurisdiction] += 1
            cards[place.batch.jurisdiction] += place.cards
        if draws != cards:
            say(f"They hold {cards.total():,} cards.")
        if drawn.extra:
            more = plural(sum(place.cards for place in drawn.extra), "card")
            say(f"The rule adds {plural(len(drawn.extra), 'extra batch')}, with {more}.")
        for place in drawn.extra:
            cards[place.batch.jurisdiction] += place.cards
        if len(cards) > 1:
            say()
            in_columns("Cards to fetch", sorted(cards.items()))
        say()
        for name, path in drawn.files.items():
            say(f"{'Retrieval list' if name == 'retrieval' else 'Readings sheet'}: {path}")

    data = {
        "round": len(drawn.audit.rounds),
        "cards": list(map(place_json, drawn.places)),
        "extra": list(map(place_json, drawn.extra)),
        "warnings": [*drawn.warnings, *drawn.unwritten],
        "files": {name: str(path) for name, path in drawn.files.items()},
    }
    board = " --board NAME" if drawn.audit.inputs.settings.double_entry else ""
    sheet = str(drawn.files.get("readings", "FILE"))
    sheet = f'"{sheet}"' if " " in sheet else sheet
    step = (
        "fetch the cards (`audit print` makes the paperwork), and record them with "
        f"`audit enter{board}` or `audit load readings {sheet}{board}`."
    )
    finish(as_json, data, step, show)
