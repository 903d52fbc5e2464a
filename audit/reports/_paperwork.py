"""The pages that one audit board prints.

They are made from its tasks alone, which never depend on a cast vote record. Draw numbers are
left off too: a late one would hint that a card's record holds the closest contest.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from audit.election._audit import Audit
from audit.election._contest import Contest
from audit.election._manifest import Batch
from audit.election._marks import WRITE_IN
from audit.election._places import Place
from audit.election._rules import RULES
from audit.formats.inputs._choices import marker_named
from audit.reports._pages import render
from audit.workflow.draw._tasks import Task

# With more contests a card fills a sheet, so one form to copy does as well as a sheet for each.
MOST_PREPRINTED_CONTESTS = 8


class Pull(NamedTuple):
    """One trip to the shelf. Batches that are counted as one are still fetched one by one."""

    batch: Batch
    place: Place


class Question(NamedTuple):
    """A contest as a tally sheet puts it."""

    name: str
    choices: tuple[str, ...]
    ranked: bool
    votes_allowed: int


@dataclass(frozen=True)
class Board:
    jurisdiction: str
    number: int
    tasks: Sequence[Task]
    """Pending, in storage order."""

    @property
    def cards(self) -> int:
        return sum(task.place.cards for task in self.tasks)

    @cached_property
    def pulls(self) -> list[Pull]:
        places = (task.place for task in self.tasks)
        pulls = [Pull(batch, p) for p in places for batch in p.members or (p.batch,)]
        return sorted(pulls, key=lambda pull: pull.batch.storage_order)

    @cached_property
    def questions(self) -> dict[str, Question]:
        contests = {contest.name: contest for task in self.tasks for contest in task.unread}
        return {name: _question(contest) for name, contest in contests.items()}


def board_pages(audit: Audit, board: Board) -> dict[str, str]:
    """Each page by the end of its file name. They go on different paper, so they are apart."""
    settings = audit.inputs.settings
    batches = settings.kind == "batch"
    preprinted = max(len(task.unread) for task in board.tasks) <= MOST_PREPRINTED_CONTESTS
    parts = [board.jurisdiction, f"Board {board.number}", f"Round {current_round(audit)}"]
    context = {
        "audit": audit,
        "settings": settings,
        "label": settings.label,
        "board": board,
        "whose": " · ".join(filter(None, parts)),
        "unit": "batch" if batches else "card",
        "preprinted": preprinted,
    }
    templates = {"": "packet", "-placeholders": "placeholders", "-labels": "labels"}
    if not preprinted:
        templates["-tally-form"] = "form"
    return {end: render(f"paperwork/{name}.html", **context) for end, name in templates.items()}


def current_round(audit: Audit) -> int:
    """Extra batches can be counted before the first draw; they then go with round 1."""
    return max(len(audit.rounds), 1)


def _question(contest: Contest) -> Question:
    rule = RULES[contest.rule]
    has_write_in = any(marker_named(name) == WRITE_IN for name in contest.candidates)
    choices = contest.candidates if has_write_in else (*contest.candidates, WRITE_IN)
    return Question(contest.name, choices, rule.ranked, rule.votes_allowed(contest))
