"""November 2018: the draws were not published, so they are sought among the examined cards."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from audit._words import plural, some
from audit.replay._account import Account, Part
from audit.replay._colorado._counties import Counties
from audit.replay._colorado._state_reports import Listed
from audit.replay._colorado._tables import Figures, card_key, card_keys
from audit.replay._files import Files

_SHORTEST_ROUND = 5


class Examined:
    def __init__(self, reports: dict[str, list[Listed]], files: Files, findings: Account) -> None:
        self._reports, self._findings = reports, findings
        self._keys = {c: [(files.use(one.file), one.keys) for one in reports[c]] for c in reports}
        self._drawn: dict[str, set[str]] = defaultdict(set)
        self._absent: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._totals: Counter[str] = Counter()

    def place(self, contests: Sequence[Figures], counties: Counties) -> None:
        """Notes which counties have each contest.

        Of contests that share a name, one whose ballot count is a county's own is that county's.
        """
        alone = {
            (figures.title, county): figures
            for figures in contests
            for county, race in self._races(figures.title)
            if figures.shared and abs(race - figures.cards) <= figures.cards // 1000
        }
        for figures in contests:
            own = [county for (_, county), other in alone.items() if other is figures]
            rest = [c for c, _ in self._races(figures.title) if (figures.title, c) not in alone]
            if own or rest:
                counties.of_contest.setdefault(
                    figures.name, [counties[c].name for c in own or rest]
                )

    def _races(self, title: str) -> list[tuple[str, int]]:
        every = (
            (county, race) for county, (one, *_) in self._reports.items() for race in one.races
        )
        return [(county, race.cards) for county, race in every if race.name == title]

    def votes(self, figures: Figures, held_in: Sequence[str]) -> Counter[str]:
        votes: Counter[str] = Counter()
        for county in filter(self._reports.__contains__, held_in):
            for race in self._reports[county][0].races:
                votes.update(race.votes if race.name == figures.title else {})
        return votes

    def check(self, figures: Figures, derived: Sequence[tuple[str, str]]) -> int:
        """How many of a contest's draws, each a county and a card, were examined."""
        known = [(county, card) for county, card in derived if county in self._keys]
        lacking = [
            next((file.name for file, keys in self._keys[county] if card_key(card) not in keys), "")
            for county, card in known
        ]
        for county, card in known:
            self._drawn[county].add(card_key(card))
        first = next((place for place, file in enumerate(lacking) if file), len(known))
        later = sum(map(bool, lacking[first:]))
        if later and (
            not figures.met or first >= _SHORTEST_ROUND and 2 * later > len(known) - first > 1
        ):
            self._findings.unchecked(
                f"{figures.name}: the reports list the cards of its first {first:,} draws, but not "
                f"of {later:,} later ones. That of the last round is likely missing."
            )
        else:
            for (county, card), file in zip(known, lacking, strict=True):
                self._absent[county, file] += [card] * bool(file)
        self._totals.update(draws=figures.draws, known=len(known), found=lacking.count(""))
        return lacking.count("")

    def conclude(self, seed: str | None) -> None:
        findings, totals = self._findings, self._totals
        found = f"{totals['found']:,} of {plural(totals['draws'], 'draw')}"
        if 2 * totals["found"] < totals["known"]:
            findings.wrong_seed(f"Only {found} from the seed {seed} are of examined cards")
            return
        for (county, file), cards in self._absent.items():
            if cards:
                findings.differs(
                    f"The seed and {county}'s manifest draw {some(cards, 3)}, which {file} does "
                    "not list as examined.",
                    Part.DRAW,
                    county,
                )
        if totals["found"]:
            findings.matches(f"{found} from the seed and the manifests are of examined cards.")
        every = [(c, card) for c, (one, *_) in self._reports.items() for card in one.cards]
        strays = [f"{c} {card}" for c, card in every if self._drawn[c].isdisjoint(card_keys(card))]
        if strays and totals["found"] == totals["draws"]:
            findings.caution(
                f"{len(strays):,} of the {plural(len(every), 'examined card')} follow from no draw "
                f"that the contest file counts: {some(strays, 8)}."
            )
