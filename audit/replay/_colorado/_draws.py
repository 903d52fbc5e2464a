"""Colorado's draw: from the seed to a number, and from the number to a card."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from audit._grouping import group_by
from audit._words import plural, some
from audit.election._manifest import Manifest
from audit.formats.tables._spelling import squash
from audit.replay._account import Account, Part
from audit.replay._colorado._counties import Counties, County
from audit.replay._colorado._tables import Draw, Figures, card_key, card_keys
from audit.sampling._sha256 import tries


@dataclass(frozen=True)
class Drawn:
    in_order: list[Draw]
    """The published draws in the order of the seed, or nothing unless it gives them all."""
    numbers_matched: int
    cards_matched: int
    strayed: bool = False


class Redraw:
    """Checks contest after contest, and then says once what they have in common."""

    def __init__(self, seed: str | None, counties: Counties, findings: Account) -> None:
        self._seed, self._counties, self._findings = seed, counties, findings
        self._wrong_numbers: list[str] = []
        self._missing: dict[str, None] = {}
        self._strays: dict[str, dict[str, str]] = defaultdict(dict)
        self._totals: Counter[str] = Counter()

    def check(self, figures: Figures, draws: Sequence[Draw]) -> Drawn:
        numbers: list[int] = []
        if self._seed and figures.cards:
            numbers = tries(self._seed, figures.cards, len(draws)).tolist()
        layout = self._layout(figures, draws)
        self._totals["draws"] += len(draws)
        if any(draw.number is None for draw in draws):
            return self._check_unnumbered(figures, draws, numbers, layout)
        waiting = group_by(draws, lambda draw: draw.number)
        in_order = [waiting[number].pop() for number in numbers if waiting[number]]
        if numbers and len(in_order) < len(draws):
            left = [draw for group in waiting.values() for draw in group]
            self._wrong_numbers.append(self._explain(figures, draws, left))
        before = sum(map(len, self._strays.values()))
        landed = {draw for draw in draws if self._lands(figures, draw, layout)}
        strayed = sum(map(len, self._strays.values())) > before or 0 < len(numbers) > len(in_order)
        matched = sum(draw in landed for draw in in_order)
        self._totals.update(numbers=len(in_order), landed=len(landed), cards=matched)
        return Drawn(
            in_order if len(in_order) == len(draws) else [], len(in_order), matched, strayed
        )

    def derive(self, figures: Figures) -> list[tuple[str, str]]:
        """The county and card of each draw that can be placed, when none is published."""
        if not (self._seed and figures.cards):
            return []
        layout = self._layout(figures, [])
        found = self._cards(tries(self._seed, figures.cards, figures.draws).tolist(), layout)
        for name in {name for name, _ in found if not self._counties[name].listing}:
            self._missing.pop(name, None)
            self._findings.note(
                f"{name}'s manifest is missing, and the batch count file, sorted, stands in for it."
            )
        return found

    def _cards(self, numbers: list[int], layout: dict[str, int]) -> list[tuple[str, str]]:
        starts = sorted((before, name) for name, before in layout.items())
        found = []
        for number in numbers if starts else ():
            before, name = starts[max(0, bisect_left(starts, (number, "")) - 1)]
            county = self._counties[name]
            found.append((name, _card_at(county.manifest or county.stand_in, number - before)))
        return [(name, card) for name, card in found if card]

    def _layout(self, figures: Figures, draws: Sequence[Draw]) -> dict[str, int]:
        """How many cards come before each county, as far as that is known."""
        held_in = self._counties.of_contest.get(figures.name)
        joined = self._counties.in_order(held_in or self._guess_counties(figures, draws))
        self._missing.update({county.name: None for county in joined if not county.listing})
        listed = [county.listing.cards if county.listing else None for county in joined]
        if _total(listed) == figures.cards:
            return _offsets(joined, listed, figures.cards)
        if not held_in and (_total(listed) or 0) < figures.cards:
            return self._layout_from_draws(figures, draws)
        # With the published sizes, one faulty or missing manifest spoils only its own county.
        sizes = [county.size for county in joined]
        if _total(sizes) == figures.cards or None in sizes:
            return _offsets(joined, sizes, figures.cards)
        if None in listed:
            return _offsets(joined, listed, figures.cards)
        layout, suspects = _best_fit(joined, draws, figures.cards)
        cause = f" The draws point to the manifest of {some(suspects)}." if suspects else ""
        self._findings.differs(
            f"{figures.name}: the published ballot count is {figures.cards:,} "
            f"({figures.row.where}), but the manifests of {some(c.name for c in joined)} list "
            f"{_total(listed):,} cards.{cause}",
            *((Part.MANIFEST, suspects[0]) if len(suspects) == 1 else (Part.TOTALS, "")),
        )
        return layout

    def _guess_counties(self, figures: Figures, draws: Sequence[Draw]) -> list[str]:
        """The counties with draws, and as many others as make up the ballot count."""
        sizes = {c.name: c.listing.cards for c in self._counties.in_order() if c.listing}
        seen = list({self._counties[draw.county].name for draw in draws if draw.county})
        short = figures.cards - sum(sizes.get(name, 0) for name in seen)
        others = {name: size for name, size in sizes.items() if name not in seen}
        if short and sum(others.values()) == short:
            return [*seen, *others]
        return seen + [name for name, size in others.items() if size == short][:1]

    def _layout_from_draws(self, figures: Figures, draws: Sequence[Draw]) -> dict[str, int]:
        """Whoever else has the contest, a county's draws must agree on where it starts."""
        starts: dict[str, Counter[int]] = defaultdict(Counter)
        for draw in draws:
            manifest = self._counties[draw.county].manifest if draw.county else None
            if manifest and draw.number is not None:
                starts[draw.county].update(draw.number - n for n in _numbers_of(draw, manifest))
        for name, seen in starts.items():
            if max(seen.values(), default=0) < sum(draw.county == name for draw in draws):
                self._findings.differs(
                    f"{figures.name}: the draws in {name} do not fit that county's manifest, "
                    "which is likely not the one that the state drew from.",
                    Part.MANIFEST,
                    name,
                )
        self._totals["unplaced"] += bool(starts)
        return {}

    def _lands(self, figures: Figures, draw: Draw, layout: dict[str, int]) -> bool:
        county = self._counties[draw.county]
        held_in = self._counties.of_contest.get(figures.name)
        if held_in and county.name not in held_in:
            self._findings.differs(
                f"{figures.name}: {draw.place} ({draw.where}) is in a county without the contest.",
                Part.DRAW,
            )
        if county.name not in layout or draw.number is None:
            return False
        local = draw.number - layout[county.name]
        if county.manifest is None:
            found = _card_at(county.stand_in, local)
            self._totals["stand-in"] += card_key(found) == card_key(draw.card)
            return False
        found = _card_at(county.manifest, local)
        if card_key(found) == card_key(draw.card):
            return True
        self._strays[county.name][draw.where] = (
            f"number {draw.number:,} of {figures.name} is {found or 'no card of the county'} "
            f"there, but {draw.card} in {draw.where}"
        )
        return False

    def _check_unnumbered(
        self, figures: Figures, draws: Sequence[Draw], numbers: list[int], layout: dict[str, int]
    ) -> Drawn:
        """Without the results workbook, only the cards that have a reading are known."""
        derived = Counter((squash(c), card_key(card)) for c, card in self._cards(numbers, layout))
        whole = derived.total() == len(draws)
        matched, strays = 0, []
        for draw in filter(lambda draw: draw.card, draws):
            keys = [(squash(draw.county), key) for key in card_keys(draw.card)]
            key = max(keys, key=derived.__getitem__)
            listed, found = bool(self._counties[draw.county].listing), derived[key] > 0
            derived[key] -= 1
            matched += found and listed
            self._totals["stand-in"] += found and not listed
            strays += [draw.card] * (listed and not found)
        if strays and whole:
            self._findings.differs(
                f"{figures.name}: the seed and the manifests do not give {some(strays)}, which "
                "the selection file has.",
                Part.DRAW,
            )
        self._totals["cards"] += matched
        return Drawn([], 0, matched)

    def _explain(self, figures: Figures, draws: Sequence[Draw], left: list[Draw]) -> str:
        start = f"{figures.name}: {len(left):,} of {plural(len(draws), 'random number')}"
        if 2 * len(left) > len(draws):
            return (
                f"{start} do not follow from the seed and the ballot count of {figures.cards:,} "
                f"({figures.row.where}). That count is the likely cause."
            )
        listed = some((f"{draw.number:,} in {draw.where}" for draw in left), 3)
        return f"{start} cannot be derived from the seed: {listed}."

    def conclude(self) -> None:
        totals, findings = self._totals, self._findings
        if self._wrong_numbers and 2 * totals["numbers"] < totals["draws"]:
            found = f"{totals['numbers']:,} of {plural(totals['draws'], 'published draw')}"
            findings.wrong_seed(f"Only {found} follow from {self._seed}", " or ballot count")
        else:
            for sentence in self._wrong_numbers:
                findings.differs(sentence, Part.DRAW)
        for name, strays in self._strays.items():
            listing = self._counties[name].listing
            findings.differs(
                f"{name}'s manifest ({listing and listing.file.name}) does not give the published "
                f"card for {plural(len(strays), 'draw')}. For one, {next(iter(strays.values()))}.",
                Part.MANIFEST,
                name,
            )
        self._name_what_is_missing()
        if totals["cards"]:
            findings.matches(
                f"{totals['cards']:,} of {plural(totals['draws'], 'draw')} follow from the seed "
                "and the manifests, each to its county, tabulator, batch and position."
            )
        if totals["numbers"] > totals["cards"] and 2 * totals["numbers"] >= totals["draws"]:
            findings.matches(
                f"{totals['numbers']:,} of {plural(totals['draws'], 'random number')} follow "
                "from the seed and the published ballot counts."
            )
        if totals["landed"] and not totals["numbers"]:
            findings.matches(
                f"{totals['landed']:,} of {plural(totals['draws'], 'published random number')} "
                "point to the published card in the manifests."
            )

    def _name_what_is_missing(self) -> None:
        if self._missing:
            some_held = any(county.listing for county in self._counties.in_order())
            which = f"The ballot manifests of {some(self._missing, 64)} are"
            if len(self._missing) == 1:
                which = f"The ballot manifest of {some(self._missing)} is"
            self._findings.unchecked(
                f"{which if some_held else 'The ballot manifests are'} missing, so it is not "
                "known whether the right cards were fetched there."
            )
        if self._totals["unplaced"]:
            self._findings.unchecked(
                f"The cards of {plural(self._totals['unplaced'], 'contest')} cannot be placed, "
                "because the file of contests by county is missing or does not list them."
            )
        if self._totals["stand-in"]:
            self._findings.note(
                f"With the batch count file sorted in place of the missing manifests, "
                f"{plural(self._totals['stand-in'], 'draw')} land on the published card. They "
                "are not counted as matched, because that file does not keep a manifest's order."
            )


def _total(sizes: Sequence[int | None]) -> int | None:
    return None if None in sizes else sum(filter(None, sizes))


def _offsets(joined: list[County], sizes: Sequence[int | None], cards: int) -> dict[str, int]:
    """Counted from the front, or from the back where a size in front is unknown."""
    offsets = {}
    for place, county in enumerate(joined):
        before, rest = _total(sizes[:place]), _total(sizes[place:])
        if before is not None:
            offsets[county.name] = before
        elif rest is not None:
            offsets[county.name] = cards - rest
    return offsets


def _best_fit(
    joined: list[County], draws: Sequence[Draw], cards: int
) -> tuple[dict[str, int], list[str]]:
    """Offsets when the manifests do not add up, and the counties that may be to blame.

    Counties ahead of a wrong count fit when counted from the front, and those behind it when
    counted from the back.
    """
    sizes = [county.manifest.cards if county.manifest else 0 for county in joined]
    offsets, first, last = {}, 0, len(joined) - 1
    for place, county in enumerate(joined):
        own = [draw for draw in draws if squash(draw.county) == squash(county.name)]
        front, back = sum(sizes[:place]), cards - sum(sizes[place:])
        ahead, behind = (
            sum(
                card_key(_card_at(county.manifest, (d.number or 0) - before)) == card_key(d.card)
                for d in own
            )
            for before in (front, back)
        )
        offsets[county.name] = front if ahead >= behind else back
        first = place if ahead else first
        last = min(last, place) if behind else last
    narrowed = last - first < len(joined) - 1
    return offsets, [county.name for county in joined[first : last + 1] if narrowed]


def _card_at(manifest: Manifest | None, number: int) -> str:
    if manifest is None or not 0 < number <= manifest.cards:
        return ""
    batch, position = manifest.locate(number)
    return f"{batch.tabulator}-{batch.name}-{position}"


def _numbers_of(draw: Draw, manifest: Manifest) -> list[int]:
    """The card's number in the manifest; several if its batch is listed more than once."""
    batch, _, position = card_key(draw.card).rpartition("-")
    return [
        manifest.number(index, int(position))
        for index, listed in enumerate(manifest.batches)
        if position.isdecimal() and card_key(f"{listed.tabulator}-{listed.name}") == batch
    ]
