"""The pages that audit boards print.

They are made from the tasks alone, which never depend on the votes in a cast vote record. Draw
numbers are left off too: a late one would hint that a card's record holds the closest contest.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import NamedTuple
from urllib.parse import urlsplit

from markupsafe import Markup

from audit.election._audit import Audit
from audit.election._contest import Contest
from audit.election._inputs import Settings
from audit.election._manifest import Batch
from audit.election._marks import OVERVOTE
from audit.election._piles import Line, count_lines
from audit.election._places import Place
from audit.election._rules import RULES
from audit.reports._pages import render
from audit.workflow.draw._boards import Boards, assign
from audit.workflow.draw._sheets import CARD_MARKERS, card_choices
from audit.workflow.draw._tasks import Task

# With more contests a card fills a sheet, so one form to copy does as well as a sheet for each.
_MOST_PREPRINTED_CONTESTS = 8
_OVALS_ACROSS = 4
_LABELS_A_SHEET = 10
_MOST_KEPT_LINES = 10  # a longer card goes on overleaf, or it could leave half a sheet empty
# Inches of a batch's tally sheet: what the heading leaves of the first, and each further one.
_FIRST_SHEET, _LATER_SHEET = 6.9, 8.3
_LOWEST_LINE, _HIGHEST_LINE = 0.25, 1.0


class SignIn(NamedTuple):
    code: str
    url: str
    """It signs in with the code."""

    @property
    def home(self) -> str:
        """Where the code can be typed."""
        return urlsplit(self.url)._replace(path="/", query="", fragment="").geturl()

    @property
    def qr(self) -> Markup:
        import segno

        return Markup(segno.make_qr(self.url, error="m").svg_inline(omitsize=True))


class Pull(NamedTuple):
    """One trip to the shelf. Batches that are counted as one are still fetched one by one."""

    batch: Batch
    place: Place
    imprint: str


class Question(NamedTuple):
    """A contest as a tally sheet puts it."""

    name: str
    choices: tuple[str, ...]
    markers: tuple[str, ...]
    lines: tuple[Line, ...]
    """Of a batch's count."""
    ranked: bool
    votes_allowed: int


@dataclass(frozen=True)
class Board:
    jurisdiction: str
    number: int
    tasks: Sequence[Task]
    """Pending, in storage order."""
    sign_in: SignIn | None = None

    @property
    def cards(self) -> int:
        return sum(task.place.cards for task in self.tasks)

    @cached_property
    def pulls(self) -> list[Pull]:
        pulls = [
            Pull(batch, task.place, task.imprint)
            for task in self.tasks
            for batch in task.place.batches
        ]
        return sorted(pulls, key=lambda pull: pull.batch.storage_order)

    @property
    def label_sheets(self) -> int:
        return ceil(len(self.pulls) / _LABELS_A_SHEET)

    @cached_property
    def questions(self) -> dict[str, Question]:
        contests = {contest.name: contest for task in self.tasks for contest in task.unread}
        return {name: _question(contest) for name, contest in contests.items()}

    @cached_property
    def imprinted(self) -> bool:
        return any(task.imprint for task in self.tasks)

    @cached_property
    def preprinted(self) -> bool:
        """Batches are few, and each may be counted for other contests, so they always are."""
        cards = (task for task in self.tasks if task.place.position)
        return all(len(task.unread) <= _MOST_PREPRINTED_CONTESTS for task in cards)

    def is_short(self, task: Task) -> bool:
        """Whether a card's part of the tally sheet is kept on one side of paper."""
        choices = (len(self.questions[contest.name].choices) for contest in task.unread)
        return sum(ceil(count / _OVALS_ACROSS) + 1 for count in choices) <= _MOST_KEPT_LINES

    def line_height(self, task: Task) -> float:
        """In inches, so that a batch's lines fill the fewest sheets that can hold them."""
        lines = sum(len(self.questions[contest.name].lines) + 1 for contest in task.unread)
        first = _FIRST_SHEET - _LOWEST_LINE * len(task.place.members)
        later = max(0, ceil((lines * _LOWEST_LINE - first) / _LATER_SHEET))
        return round(min((first + later * _LATER_SHEET) / lines, _HIGHEST_LINE), 3)


def boards_of(
    tasks: Sequence[Task], jurisdiction: str, boards: Boards, codes: Mapping[int, SignIn] = {}
) -> list[Board]:
    """Those of the jurisdiction that have work left. Give all of its tasks, read or not."""
    work = assign([task for task in tasks if task.place.batch.jurisdiction == jurisdiction], boards)
    return [Board(jurisdiction, n, own, codes.get(n)) for (_, n), own in work.items()]


def board_pages(audit: Audit, board: Board) -> dict[str, str]:
    """Each page by the end of its file name. They go on different paper, so they are apart."""
    parts = {"": "packet", "-placeholders": "placeholders", "-labels": "labels"}
    if not board.preprinted:
        parts["-tally-form"] = "form"
    return {end: _page(audit, [board], [part]) for end, part in parts.items()}


def county_paperwork(
    audit: Audit,
    tasks: Sequence[Task],
    jurisdiction: str,
    boards: Boards,
    codes: Mapping[int, SignIn] = {},
) -> str:
    """Every page of every board in one file, sorted by the paper that it goes on."""
    own = boards_of(tasks, jurisdiction, boards, codes)
    # A board with nothing to fetch may still have second readings to make.
    idle = {n: code for n, code in codes.items() if all(board.number != n for board in own)}
    parts = ["packet", "placeholders", "labels"]
    return _page(audit, own, parts, county=True, jurisdiction=jurisdiction, idle=idle)


def sign_in_page(settings: Settings, codes: Sequence[tuple[str, SignIn]]) -> str:
    """Slips to cut apart, each with whose it is."""
    return render("paperwork/codes.html", settings=settings, label=settings.label, codes=codes)


def _page(audit: Audit, boards: Sequence[Board], parts: Sequence[str], **more: object) -> str:
    def whose(jurisdiction: str, board: int = 0) -> str:
        names = [jurisdiction, f"Board {board}" if board else "", f"Round {current_round(audit)}"]
        return " · ".join(filter(None, names))

    settings = audit.inputs.settings
    context = {"audit": audit, "settings": settings, "label": settings.label, "county": False}
    context |= {"unit": audit.unit, "boards": boards, "parts": parts, "name_of": whose}
    return render("paperwork/page.html", **context | more)


def current_round(audit: Audit) -> int:
    """Extra batches can be counted before the first draw; they then go with round 1."""
    return max(len(audit.rounds), 1)


def _question(contest: Contest) -> Question:
    rule = RULES[contest.rule]
    markers = tuple(name for name in CARD_MARKERS if not (rule.ranked and name == OVERVOTE))
    choices, lines = card_choices(contest), count_lines(contest)
    return Question(contest.name, choices, markers, lines, rule.ranked, rule.votes_allowed(contest))
