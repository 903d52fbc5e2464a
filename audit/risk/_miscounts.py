"""A batch has one number of cards, whichever contest's count gave it away."""

from collections import Counter
from collections.abc import Mapping, Sequence

from audit.election._audit import Seen
from audit.election._contest import Contest
from audit.election._marks import EXTRA_CARDS, NOT_FOUND
from audit.election._places import Places
from audit.election._tallies import cards_needed
from audit.risk._settled import Settled


class Miscounts:
    """By item: the most cards that any count shows to be missing, and to be beyond the manifest."""

    def __init__(self, contests: Sequence[Contest], settled: Settled, places: Places) -> None:
        self.gaps: dict[int, Counter[str]] = {}
        for contest in contests:
            for item, seen in settled.by_contest.get(contest.name, {}).items():
                if not isinstance(seen, Mapping) or item not in places.all:
                    continue
                extra = max(
                    seen.get(EXTRA_CARDS, 0), cards_needed(contest, seen) - places[item].cards
                )
                if gaps := +Counter({NOT_FOUND: seen.get(NOT_FOUND, 0), EXTRA_CARDS: extra}):
                    self.gaps[item] = self.gaps.get(item, Counter()) | gaps

    def __bool__(self) -> bool:
        return bool(self.gaps)

    def applied(self, readings: Mapping[int, Seen]) -> dict[int, Seen]:
        """One contest's counts, each with all that is known of its batch's cards."""
        return {
            item: {**seen, **self.gaps.get(item, {})} if isinstance(seen, Mapping) else seen
            for item, seen in readings.items()
        }

    def elsewhere(self, readings: Mapping[int, Seen]) -> dict[int, int]:
        """The cards missing from or found in each batch that has no count of that contest."""
        return {item: gaps.total() for item, gaps in self.gaps.items() if item not in readings}
