"""`audit enter`."""

from pathlib import Path

import click

from audit.cli._options import members_option, sign_off_option
from audit.cli._output import on_audit, say


@on_audit(
    "audit enter",
    "audit enter --jurisdiction Adams --board 2 --boards 3",
    'audit enter --board 1 --member "Ana Ruiz" --member "Bo Li" --sign-off',
)
@click.option("--jurisdiction", default="", metavar="NAME", help="Only this jurisdiction's cards.")
@click.option("--board", default="", metavar="NAME", help="The audit board that reads the cards.")
@click.option(
    "--boards",
    type=click.IntRange(min=1),
    metavar="N",
    help="Only this board's share, as on the pages from `audit print --boards N`.",
)
@members_option
@sign_off_option
def command(
    db: Path,
    jurisdiction: str,
    board: str,
    boards: int | None,
    members: tuple[str, ...],
    sign_off: bool,
    as_json: bool,
) -> None:
    """Type what is on the drawn cards, or the counts of batches.

    Cards come in the order of the retrieval list. For each contest, type the number of what is
    marked and press Enter; ? lists the other keys. Each card is shown for review, and then saved
    at once. Stop with q at any time: the command starts again at the first card not yet read.
    """
    from audit.cli._entry._session import Session
    from audit.workflow.read._entering import read_in, to_enter
    from audit.workflow.read._notes import require_members

    require_members(members, sign_off)
    desk, cards = to_enter(db, jurisdiction, board, boards)
    if cards and board and not boards and not desk.audit.inputs.settings.double_entry:
        say("These are all boards' cards. For this board's share, add --boards N.", err=True)
    signing = read_in(desk.audit, jurisdiction, board) if sign_off else None
    Session(desk, cards, as_json).enter(members, signing)
