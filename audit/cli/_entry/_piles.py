"""The questions about one contest in a batch."""

import re
from collections.abc import Callable, Mapping
from functools import partial

from audit._errors import AuditError
from audit.cli._entry._console import Back
from audit.election._contest import Contest
from audit.election._marks import NO_CONSENSUS, NOT_ON_CARD, WRITE_IN
from audit.election._piles import Line, count_lines
from audit.workflow.read._typed import votes_typed

_Read = Callable[[str], str | None]


def ask_piles(
    contest: Contest, old: Mapping[str, int], live: bool, ask: Callable[[str, _Read], str]
) -> dict[str, int] | None:
    """The lines that are filled in, or None if the contest is on none of the cards.

    A pipe is asked only for the candidates, as its lines cannot see the questions. It gives the
    other piles by their keys.
    """
    lines, piles, at = count_lines(contest)[: None if live else len(contest.votes)], dict(old), 0

    def read(line: Line, text: str) -> str | None:
        if text.lower() == "x":
            return NOT_ON_CARD
        if keyed := re.fullmatch(r"([wd]) *([0-9].*)", text.lower()):
            if keyed[1] == "w" and WRITE_IN in contest.votes:
                raise AuditError(f"{WRITE_IN} is a listed choice here, with a question of its own.")
            piles[WRITE_IN if keyed[1] == "w" else NO_CONSENSUS] = votes_typed(keyed[2])
            return None
        if text or (line.required and line.name not in piles):
            piles[line.name] = votes_typed(text)
        return line.name

    while at < len(lines):
        line = lines[at]
        kept = "" if line.required else " (Enter skips)"
        kept = f" [{piles[line.name]:,}]" if line.name in piles else kept
        try:
            if ask(f"  {line.name}{kept}:", partial(read, line)) == NOT_ON_CARD:
                return None
            at += 1
        except Back:
            if not at:
                raise
            at -= 1
    return piles
