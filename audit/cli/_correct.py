"""`audit correct`."""

from pathlib import Path

import click

from audit.cli._output import on_audit


@on_audit(
    'audit correct "Box 7" 41',
    'audit correct "Box 7" 41 --contest Mayor --choice "Ana Ruiz" --reason "Typing slip"',
)
@click.argument("batch", default="", metavar="[BATCH]")
@click.argument("position", type=click.IntRange(min=1), required=False)
@click.option("--jurisdiction", default="", metavar="NAME", help="Whose batch it is.")
@click.option("--tabulator", default="", metavar="NAME", help="If batch names repeat.")
@click.option("--id", "imprint", default="", help="The card's imprinted id, instead of its place.")
@click.option("--contest", "contests", multiple=True, metavar="NAME", help="The one to correct.")
@click.option(
    "--choice",
    "choices",
    multiple=True,
    help='Its new reading, as on a readings sheet; for a batch, as in "Ana: 120; Bo: 80". Repeat '
    "--contest and --choice for more contests.",
)
@click.option("--reason", default="", help="Why the reading changes. The report prints it.")
@click.option(
    "--board",
    default="",
    metavar="NAME",
    help="Who corrects. Under double entry, only that board's own reading changes.",
)
@click.option("--comment", default="", help="A comment on the card. It needs no new reading.")
@click.option("--other-id", default="", help="The id that the card in that place really bears.")
def command(
    db: Path,
    batch: str,
    position: int | None,
    jurisdiction: str,
    tabulator: str,
    imprint: str,
    contests: tuple[str, ...],
    choices: tuple[str, ...],
    reason: str,
    board: str,
    comment: str,
    other_id: str,
    as_json: bool,
) -> None:
    """Correct a reading, or settle a disagreement between boards.

    Name the card by its BATCH and POSITION or by --id, or in a batch audit by BATCH alone. That
    also serves for a card that was not found and has turned up. With neither, go through all the
    cards on which boards disagree. Without --choice, the command asks, as `audit enter` does.

    A correction needs a reason. The old reading is kept, and the report shows both.
    """
    from audit.cli._entry._session import Session
    from audit.election._manifest import BatchKey
    from audit.workflow.read._correcting import readings_from, to_correct
    from audit.workflow.read._notes import COMMENT, OTHER_ID

    if contests and not choices:
        raise click.UsageError("Give the new reading with --choice, or leave out --contest.")
    notes = {kind: text for kind, text in ((COMMENT, comment), (OTHER_ID, other_id)) if text}
    if batch.strip() and imprint.strip():
        raise click.UsageError("Name the card by BATCH and POSITION, or by --id, but not both.")
    if (choices or notes) and not (batch.strip() or imprint.strip()):
        option = "--choice" if choices else "the note"
        raise click.UsageError(f"Name the card that {option} is for: BATCH, then POSITION.")
    if choices and not reason.strip():
        raise click.UsageError("A correction needs a reason. Give it with --reason TEXT.")
    key = BatchKey(jurisdiction.strip(), tabulator.strip(), batch.strip())
    desk, cards = to_correct(db, key, position, board, imprint.strip(), bool(notes) and not choices)
    given = readings_from(cards[0], contests, choices) if choices or notes else None
    Session(desk, cards, as_json, reason.strip()).correct(given, notes)
