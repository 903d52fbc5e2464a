"""Arlo's draw of cards: those with the smallest tickets, with replacement."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from audit._words import plural, some
from audit.election._manifest import Batch, BatchKey, Manifest
from audit.replay._account import Account, Part
from audit.replay._arlo._card_styles import CardStyles
from audit.replay._arlo._hybrid import batches_with_cvrs
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._measured import Matched, report_tickets
from audit.replay._arlo._report import Contest, Draw, Item, Report
from audit.replay._files import Files
from audit.replay._seeds import is_rounded
from audit.sampling._consistent import consistent_order, with_replacement
from audit.sampling._tickets import BEFORE_TABULATORS, card_ticket, next_ticket, printed

_PLAUSIBLE = 0.01
_Expected = list[tuple[str, BatchKey, int]]


class _Stream(NamedTuple):
    """Draws that were made together. Providence has a seed for each round, and SUITE two strata."""

    seed: str
    with_cvrs: bool | None
    repeats: bool = True


class CardDraws:
    def __init__(self, report: Report, seed: str, files: Files, findings: Account) -> None:
        self.report, self.seed, self.findings = report, seed, findings
        self.manifests = Manifests.read(report, files, findings)
        self.styles = CardStyles(files, self.manifests)
        self._longest = max(len(report.draws(contest)) for contest in report.contests)
        self._drawn: dict[tuple[frozenset[str], _Stream], _Expected] = {}
        self._with_cvrs = batches_with_cvrs(report) if report.type == "HYBRID" else None
        probes = (draw for contest in report.contests for draw in report.draws(contest)[:3])
        self._first_ids = any(
            _first_ticket(seed, True, d.item.batch, d.item.position or 0).startswith(d.ticket)
            for d in probes
        )

    def check(self, contest: Contest) -> Matched:
        seeds = {r.number: r.row["randomseed"] for r in self.report.rounds(contest) if r.number > 1}
        streams: dict[_Stream, list[Draw]] = defaultdict(list)
        for draw in self.report.draws(contest):
            seed = seeds.get(draw.round, "")
            stratum = None if self._with_cvrs is None else draw.item.batch in self._with_cvrs
            seed = self.seed if seed in ("", self.report.seed) else seed
            streams[_Stream(seed, stratum)].append(draw)
        matched = sum((self._check(contest, *stream) for stream in streams.items()), Matched())
        if matched.draws:
            draws = plural(len(self.report.draws(contest)), "draw")
            self.findings.matches(
                f"{contest.name}: {matched.draws:,} of {draws} are those that the seed and the "
                "manifests give."
            )
        return matched

    def _check(self, contest: Contest, stream: _Stream, draws: Sequence[Draw]) -> Matched:
        if stream.seed != self.seed and is_rounded(stream.seed):
            self.findings.unchecked(
                f"A spreadsheet has rounded the seed of round {draws[0].round} to {stream.seed}."
            )
            return Matched()
        tickets = self._check_tickets(contest, stream.seed, draws)
        if 2 * tickets < len(draws) or not self.manifests.by_jurisdiction:
            return Matched(tickets)
        drawn_in = {draw.item.batch.jurisdiction for draw in self.report.draws(contest)}
        everywhere = self.manifests.batches(self.manifests.by_jurisdiction)
        if stream.with_cvrs is not None and all(batch.in_order for batch in everywhere):
            self.findings.unchecked(
                "The manifests do not say which batches lack CVRs (an N in a column CVR), so a "
                "hybrid audit's two draws cannot be redone."
            )
            return Matched(tickets)
        if stream.with_cvrs is False:  # Only early versions polled with replacement.
            stream = stream._replace(repeats=len({draw.item for draw in draws}) < len(draws))
        if self.report.by_card_style:
            expected = self._with_styles(contest, draws, drawn_in)
        else:
            expected = self._from_all_cards(contest, stream, draws, drawn_in)
        return Matched(tickets, 0 if expected is None else self._compare(contest, draws, expected))

    def _check_tickets(self, contest: Contest, seed: str, draws: Sequence[Draw]) -> int:
        """Each card's tickets follow from the seed and its own place, whatever the manifests."""
        latest: dict[Item, str] = {}
        wrong, ticket_of = [], partial(_first_ticket, seed, self._first_ids)
        for draw in draws:
            item = draw.item
            first = ticket_of(item.batch, item.position or 0)
            latest[item] = next_ticket(latest[item]) if item in latest else first
            if not _is_printed(draw.ticket, printed(latest[item])):
                wrong.append(draw)
        report_tickets(contest, seed, len(draws), wrong, ticket_of, self.findings)
        for earlier, later in zip(draws, draws[1:], strict=False):
            if later.round < earlier.round and not wrong:
                self.findings.differs(
                    f"{contest.name}: {earlier.item} is in round {earlier.round}, but its ticket "
                    f"comes before that of {later.item}, which is in round {later.round}.",
                    Part.DRAW,
                )
        return len(draws) - len(wrong)

    def _redraw(self, names: Collection[str], stream: _Stream, last: str) -> _Expected:
        """The draws up to the last published ticket. A ticket depends on no other jurisdiction."""
        key = frozenset(names), stream
        if key not in self._drawn:
            listed = [
                b for b in self.manifests.batches(names) if stream.with_cvrs in (None, b.in_order)
            ]
            hashed = (
                replace(b, tabulator=BEFORE_TABULATORS) if self._first_ids else b for b in listed
            )
            manifest, count = Manifest(hashed), 2 * self._longest
            if not stream.repeats:
                cards = next(consistent_order(stream.seed, manifest, count), np.zeros(0))[:count]
                drawn = [
                    (printed(card_ticket(stream.seed, *manifest.locate(c))), c)
                    for c in cards.tolist()
                ]
            else:
                drawn = with_replacement(stream.seed, manifest, count)
            self._drawn[key] = _located(Manifest(listed), drawn)
        return _up_to(self._drawn[key], last)

    def _from_all_cards(
        self, contest: Contest, stream: _Stream, draws: Sequence[Draw], drawn_in: set[str]
    ) -> _Expected:
        manifests = self.manifests
        names = set(manifests.by_jurisdiction)
        if manifests.cards(names) > contest.cards and not names <= drawn_in:
            # The report does not say where a contest was held. Those with draws had it, and so
            # may any whose cards would not have come up.
            idle = self._redraw(names - drawn_in, stream, draws[-1].ticket)
            names -= {key.jurisdiction for _, key, _ in idle}
            if manifests.cards(names & drawn_in) == contest.cards:
                names &= drawn_in
        if drawn_in <= names:
            self._check_total(contest, names, drawn_in, len(self.report.draws(contest)))
        return self._redraw(names, stream, draws[-1].ticket)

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
        elif short < 0 and self.report.is_early:
            self.findings.caution(
                f"{said} Early versions of Arlo count only the cards that have the contest, yet "
                "draw from all. That is reproduced here, but it is unsound: it lowers the risk."
            )
        else:
            self.findings.differs(
                f"{said} A count in one of them is the likely cause.", Part.TOTALS
            )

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
                    f"{contest.name}: the draw in {name} disagrees with {file}: {some(found, 3)}.",
                    Part.MANIFEST,
                    name,
                )
            else:
                self.findings.unchecked(
                    f'{contest.name}: the report has no draws for {file}. Under the name "{name}" '
                    "it would have some, so rename the file to its jurisdiction's exact name."
                )
        return matched


def _first_ticket(seed: str, first_ids: bool, key: BatchKey, position: int) -> str:
    key = key._replace(tabulator=BEFORE_TABULATORS) if first_ids else key
    return card_ticket(seed, Batch(*key, 0), position)


def _is_printed(published: str, ticket: str) -> bool:
    """Early reports print fewer digits."""
    return len(published) >= 10 and ticket.startswith(published)


def _located(manifest: Manifest, drawn: list[tuple[str, int]]) -> _Expected:
    places = (manifest.locate(card) for _, card in drawn)
    return [(t, batch.key, at) for (t, _), (batch, at) in zip(drawn, places, strict=True)]


def _up_to(expected: _Expected, last: str) -> _Expected:
    return [draw for draw in expected if draw[0][: len(last)] <= last]
