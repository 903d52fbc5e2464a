"""A round's paperwork on disk: a folder for each jurisdiction, ready to send."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from audit._errors import AuditError, suggestion
from audit._files import safe_names, write_keeping
from audit.election._audit import Audit
from audit.reports._pages import write_page
from audit.reports._paperwork import Board, board_pages, current_round
from audit.workflow.draw._boards import assign
from audit.workflow.draw._sheets import readings_sheet
from audit.workflow.draw._tasks import Task

_BOARD_PAGE = re.compile(r"board-\d+(-placeholders|-labels|-tally-form)?\.html")


@dataclass(frozen=True)
class Parcel:
    """What was written for one jurisdiction."""

    jurisdiction: str
    folder: Path
    sheet: Path
    kept: Path | None
    """A different sheet that already had the usual name, and was left alone."""
    boards: tuple[tuple[Board, tuple[Path, ...]], ...]


def write_paperwork(
    audit: Audit, tasks: Sequence[Task], output: Path, boards: int, jurisdiction: str | None
) -> list[Parcel]:
    """A parcel for each jurisdiction that has work left, or only for the one that is named."""
    stems = safe_names(audit.inputs.manifest.jurisdictions)
    names = list(stems) if jurisdiction is None else [_known(jurisdiction, list(stems))]
    work = assign(tasks, boards)
    round_name = f"round-{current_round(audit)}"
    parcels = []
    for name in names:
        folder = output / round_name / stems[name]
        own = [Board(name, number, found) for (held, number), found in work.items() if held == name]
        if not own:
            continue
        written = tuple((board, _write_board(audit, board, folder)) for board in own)
        _remove_stale(folder, {path for _, paths in written for path in paths})
        usual = folder / f"readings-{stems[name]}-{round_name}.csv"
        pending = [task for board in own for task in board.tasks]
        sheet = write_keeping(usual, readings_sheet(audit, pending))
        parcels.append(Parcel(name, folder, sheet, usual if sheet != usual else None, written))
    return parcels


def _known(typed: str, names: Sequence[str]) -> str:
    alike = [name for name in names if name.casefold() == typed.strip().casefold()]
    if typed in names:
        return typed
    if len(alike) == 1:
        return alike[0]
    advice = suggestion(typed, names) or " `audit status` lists those that it has."
    if names == [""]:
        advice = " It names no jurisdictions, so leave out --jurisdiction."
    raise AuditError(f'The manifest has no jurisdiction "{typed}".{advice}')


def _write_board(audit: Audit, board: Board, folder: Path) -> tuple[Path, ...]:
    pages = board_pages(audit, board)
    paths = {folder / f"board-{board.number}{end}.html": html for end, html in pages.items()}
    for path, html in paths.items():
        write_page(path, html)
    return tuple(paths)


def _remove_stale(folder: Path, current: set[Path]) -> None:
    """Pages of a board that no longer has work would send two boards after the same cards."""
    for path in set(folder.glob("board-*.html")) - current:
        if _BOARD_PAGE.fullmatch(path.name):
            path.unlink()
