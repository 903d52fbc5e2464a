"""A round's paperwork on disk: a folder for each jurisdiction, ready to send."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from pathlib import Path

from audit._files import safe_names, write_keeping
from audit.election._audit import Audit
from audit.reports._pages import write_page
from audit.reports._paperwork import Board, board_pages, boards_of, county_paperwork, current_round
from audit.workflow._steps import known_jurisdiction
from audit.workflow.draw._boards import Boards, boards_in
from audit.workflow.draw._sheets import readings_sheet
from audit.workflow.draw._tasks import Task, by_jurisdiction
from audit.workflow.draw._workbook import readings_workbook

_UNEVEN = 1.5  # times an equal share
_BOARD_PAGE = re.compile(r"board-\d+(-placeholders|-labels|-tally-form)?\.html")


@dataclass(frozen=True)
class Parcel:
    """What was written for one jurisdiction."""

    jurisdiction: str
    folder: Path
    paperwork: Path
    """The pages of all its boards in one file."""
    sheet: Path
    workbook: Path
    boards: tuple[tuple[Board, tuple[Path, ...]], ...]
    warnings: tuple[str, ...]


def write_paperwork(
    audit: Audit, tasks: Sequence[Task], output: Path, boards: Boards, jurisdiction: str | None
) -> list[Parcel]:
    """A parcel for each jurisdiction that has work left, or only for the one that is named."""
    stems = safe_names(audit.inputs.manifest.jurisdictions)
    names = [known_jurisdiction(audit, jurisdiction)] if jurisdiction else list(stems)
    by_name = by_jurisdiction(tasks)
    round_name = f"round-{current_round(audit)}"
    parcels = []
    for name in names:
        folder, stem = output / round_name / stems[name], f"{stems[name]}-{round_name}"
        own = boards_of(by_name[name], name, boards)
        if not own:
            continue
        written = tuple((board, _write_board(audit, board, folder)) for board in own)
        _remove_stale(folder, {path for _, paths in written for path in paths})
        whole = folder / f"paperwork-{stem}.html"
        write_page(whole, county_paperwork(audit, by_name[name], name, boards))
        pending = [task for board in own for task in board.tasks]
        warnings, sheets = list(_uneven(own, by_name[name], boards_in(boards, name))), []
        for suffix, content in ((".csv", readings_sheet), (".xlsx", readings_workbook)):
            usual = folder / f"readings-{stem}{suffix}"
            sheets.append(new := write_keeping(usual, content(audit, pending)))
            if new != usual:
                warnings.append(f"{usual} was left as it is. What is still unread is in {new}.")
        parcels.append(Parcel(name, folder, whole, sheets[0], sheets[1], written, (*warnings,)))
    return parcels


def _uneven(own: Sequence[Board], tasks: Sequence[Task], boards: int) -> Iterator[str]:
    """Why the boards have unequal work, if that is not for having read some of it."""
    latest = max(task.place.round or 0 for task in tasks)
    if not all(task.pending for task in tasks if task.place.round in (latest, None)):
        return
    where = f"In {own[0].jurisdiction}, " if own[0].jurisdiction else "Here "
    why = "since a batch is never split between boards"
    most, cards = max(board.cards for board in own), sum(board.cards for board in own)
    if len(own) < boards:
        yield f"{where}there is work for only {len(own):,} of {boards:,} boards, {why}."
    elif most > _UNEVEN * ceil(cards / boards):
        yield f"{where}one board has {most:,} of the {cards:,} cards, {why}."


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
