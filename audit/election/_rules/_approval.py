"""Plurality in which a voter may mark any number of candidates."""

from audit.election._contest import Contest
from audit.election._marks import MARKERS, WRITE_IN, Marks, Vote
from audit.election._rules._plurality import Plurality


class Approval(Plurality):
    def votes_allowed(self, contest: Contest) -> int:
        return contest.votes_allowed or len(contest.rivals)

    def interpret(self, contest: Contest, marks: Marks) -> Vote:
        if marks and contest.votes_allowed is None:
            # With no limit, a write-in beside every listed name must not make an overvote.
            kept = {*contest.rivals, *(marker for marker in MARKERS if marker != WRITE_IN)}
            marks = (tuple(name for name in dict.fromkeys(marks[0]) if name in kept),)
        return super().interpret(contest, marks)
