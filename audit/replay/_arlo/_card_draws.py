"""Arlo's draw of cards: those with the smallest tickets, with replacement."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from audit._findings import Findings
from audit._words import plural, some
from audit.election._manifest import Batch, BatchKey, Manifest
from audit.replay._arlo._card_styles import CardStyles
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._measured import Matched, report_tickets
from audit.replay._arlo._report import Contest, Draw, Item, Report
from audit.replay._files import Files
from audit.sampling._consistent import with_replacement
from audit.sampling._tickets import card_ticket, next_ticket, printed

_PLAUSIBLE = 0.01
_Expected = list[tuple[str, BatchKey, int]]


class CardDraws:
    def __init__(self, report: Report, seed: str, files: Files, findings: Findings) -> None:
        self.report, self.seed, self.findings = report, seed, findings
        self.manifests = Manifests.read(report, files, findings)
        self.styles = CardStyles(files, self.manifests)
        self._longest = max(len(report.draws(contest)) for contest in report.contests)
        self._drawn: dict[frozenset[str], _Expected] = {}

    def check(self, contest: Contest, draws: Sequence[Draw]) -> Matched:
        if not draws:
            return Matched()
        tickets = self._check_tickets(contest, draws)
        present = set(self.manifests.by_jurisdiction)
        if 2 * tickets < len(draws) or not present:
            return Matched(tickets)
        if self.report.type == "HYBRID":
            self.findings.unchecked(f"{contest.name}: a hybrid audit's two draws are not redone.")
            return Matched(tickets)
        drawn_in = {draw.item.batch.jurisdiction for draw in draws}
        if self.report.math == "CARD_STYLE_DATA":
            expected = self._with_styles(contest, draws, drawn_in)
        else:
            expected = self._from_all_cards(contest, draws, drawn_in)
        if expected is None:
            return Matched(tickets)
        matched = self._compare(contest, draws, expected)
        if matched:
            self.findings.matches(
                f"{contest.name}: {matched:,} of {plural(len(draws), 'draw')} are those that the "
                "seed and the manifests give."
            )
        return Matched(tickets, matched)

    def _check_tickets(self, contest: Contest, draws: Sequence[Draw]) -> int:
        """Each card's tickets follow from the seed and its own place, whatever the manifests."""
        latest: dict[Item, str] = {}
        wrong = []
        for draw in draws:
            item = draw.item
            first = card_ticket(self.seed, Batch(*item.batch, 0), item.position or 0)
            latest[item] = next_ticket(latest[item]) if item in latest else first
            # Old reports print fewer digits.
            if len(draw.ticket) < 10 or not printed(latest[item]).startswith(draw.ticket):
                wrong.append(
                    f"{item} has {draw.ticket}, not {printed(latest[item])} ({item.row.where})"
                )
        report_tickets(contest, self.seed, len(draws), wrong, self.findings)
        for earlier, later in zip(draws, draws[1:], strict=False):
            if later.round < earlier.round and self.report.type != "HYBRID" and not wrong:
                self.findings.differs(
                    f"{contest.name}: {earlier.item} is in round {earlier.round}, but its ticket "
                    f"comes before that of {later.item}, which is in round {later.round}."
                )
        return len(draws) - len(wrong)

    def _redraw(self, names: Collection[str], last: str) -> _Expected:
        """The draws up to the last published ticket. A ticket depends on no other jurisdiction."""
        key = frozenset(names)
        if key not in self._drawn:
            manifest = Manifest(self.manifests.batches(names))
            self._drawn[key] = _located(
                manifest, with_replacement(self.seed, manifest, 2 * self._longest)
            )
        return _up_to(self._drawn[key], last)

    def _from_all_cards(
        self, contest: Contest, draws: Sequence[Draw], drawn_in: set[str]
    ) -> _Expected:
        manifests = self.manifests
        names = set(manifests.by_jurisdiction)
        if manifests.cards(names) > contest.cards and not names <= drawn_in:
            # The report does not say where a contest was held. Those with draws had it, and so
            # may any whose cards would not have come up.
            idle = self._redraw(names - drawn_in, draws[-1].ticket)
            names -= {key.jurisdiction for _, key, _ in idle}
            if manifests.cards(names & drawn_in) == contest.cards:
                names &= drawn_in
        if drawn_in <= names:
            self._check_total(contest, names, drawn_in, len(draws))
        return self._redraw(names, draws[-1].ticket)

    def _check_total(
        self, contest: Contest, names: set[str], drawn_in: set[str], draws: int
    ) -> None:
        listed = self.manifests.cards(names)
        short = contest.cards - listed
        said = (
            f"{contest.name}: the report has {contest.cards:,} ballots cast ({contest.row.where}), "
            f"but the manifests list {listed:,} ({self.manifests.sizes_text(names)})."
        )
        smallest = min(self.manifests.cards([name]) for name in names)
        if short == 0:
            return
        if short < 0 and self.manifests.cards(drawn_in) <= contest.cards and names != drawn_in:
            self.findings.caution(f"{said} Some of those jurisdictions may not have the contest.")
        elif 4 * short > smallest and (listed / contest.cards) ** draws > _PLAUSIBLE:
            self.findings.unchecked(
                f"{said} A jurisdiction with no draws likely lacks its manifest."
            )
        elif self.report.type == "BALLOT_POLLING":
            self.findings.caution(f"{said} The risk of a polling audit does not use that number.")
        else:
            self.findings.differs(f"{said} A count in one of them is the likely cause.")

    def _with_styles(
        self, contest: Contest, draws: Sequence[Draw], drawn_in: set[str]
    ) -> _Expected | None:
        if not drawn_in <= set(self.manifests.by_jurisdiction):
            return None
        found = self.styles.cards_with(contest, self.report, drawn_in, self.findings)
        if found is None:
            return None
        manifest, allowed = found
        drawn = with_replacement(self.seed, manifest, 2 * len(draws), allowed)
        return _up_to(_located(manifest, drawn), draws[-1].ticket)

    def _compare(self, contest: Contest, draws: Sequence[Draw], expected: _Expected) -> int:
        wanted = Counter((key, position) for _, key, position in expected)
        faults = defaultdict(list)
        matched, tickets = 0, {ticket[:10] for ticket, _, _ in expected}
        for draw in draws:
            item = draw.item
            card = item.batch, item.position or 0
            if wanted[card]:
                wanted[card] -= 1
                matched += draw.ticket[:10] in tickets
            elif item.batch.jurisdiction in self.manifests.by_jurisdiction:
                faults[item.batch.jurisdiction].append(
                    f"{item} was drawn ({item.row.where}), but the manifest does not lead to it"
                )
        for key, position in +wanted:
            faults[key.jurisdiction].append(
                f"{key}, card {position} should have been drawn, but is not in the report"
            )
        for name, found in faults.items():
            file = self.manifests.by_jurisdiction[name].file.name
            if name in self.manifests.sampled:
                self.findings.differs(
                    f"{contest.name}: the draw in {name} disagrees with {file}: {some(found, 3)}."
                )
            else:
                self.findings.unchecked(
                    f'{contest.name}: the report has no draws for {file}. Under the name "{name}" '
                    "it would have some, so rename the file to its jurisdiction's exact name."
                )
        return matched


def _located(manifest: Manifest, drawn: list[tuple[str, int]]) -> _Expected:
    places = (manifest.locate(card) for _, card in drawn)
    return [(t, batch.key, at) for (t, _), (batch, at) in zip(drawn, places, strict=True)]


def _up_to(expected: _Expected, last: str) -> _Expected:
    return [draw for draw in expected if draw[0][: len(last)] <= last]
