"""One Colorado comparison audit, checked from its seed to its risks."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from audit._findings import ContestCheck, Findings
from audit._words import percent, plural, some
from audit.formats.tables._numbers import whole_number
from audit.replay import _hindsight
from audit.replay._colorado import _figures
from audit.replay._colorado._counties import Counties
from audit.replay._colorado._discrepancies import Comparisons, race_of, recount
from audit.replay._colorado._draws import Redraw
from audit.replay._colorado._sheets import draws_by_contest
from audit.replay._colorado._tables import (
    KINDS,
    Draw,
    Figures,
    Snapshot,
    errors_of,
    last_round,
    selections,
)
from audit.replay._files import File, Files, Role
from audit.replay._results import ContestReplay, Discrepancy, Replay, Request
from audit.replay._risks import Printed, card_bound, kaplan_markov
from audit.replay._seeds import choose_seed, published_seeds


def replay(snapshots: list[Snapshot], files: Files, request: Request, findings: Findings) -> Replay:
    return _Audit(snapshots, files, request, findings).run()


class _Audit:
    def __init__(
        self, snapshots: list[Snapshot], files: Files, request: Request, findings: Findings
    ) -> None:
        self.files, self.findings, self.chosen = files, findings, request.round is not None
        workbooks = [s for s in snapshots if s.file.role is Role.RESULTS]
        lists = [s for s in snapshots if s.file.role is Role.CONTEST_FILE]
        self.lead = last_round(workbooks or lists, request.round)
        self.has_workbook = bool(workbooks)
        files.use(self.lead.file)
        if self.chosen:
            lists = [s for s in lists if s.total <= self.lead.total] or lists
        self.listed = last_round(lists, None) if lists and workbooks else None
        if self.listed:
            files.use(self.listed.file)
        self.seed = choose_seed(request.seed, published_seeds(files), findings)
        self.selection = self._of_this_round(Role.SELECTION)
        self.selected = selections(self.selection) if self.selection else {}
        compared = self._of_this_round(Role.COMPARISON)
        self.comparisons = Comparisons(compared) if compared else None
        self.tabulations = {files.use(file): _votes(file) for file in files.of(Role.TABULATION)}
        self.tally: Counter[str] = Counter()

    def _of_this_round(self, role: Role) -> File | None:
        """The file of the chosen round, or else the one that holds the most."""

        def merit(file: File) -> tuple[int, ...]:
            rows = [row for sheet in file.sheets for row in sheet.rows]
            size = sum(cell.count(",") + 1 for row in rows for cell in row)
            held = size if role is Role.SELECTION else len(rows)
            return self.chosen and file.round_named == self.lead.round, held, file.round_named

        found = self.files.of(role)
        return self.files.use(max(found, key=merit)) if found else None

    def run(self) -> Replay:
        lead, findings = self.lead, self.findings
        drawn_in = {draw.county for _, draws in lead.sheets for draw in draws}
        if self.comparisons:
            drawn_in |= {row["countyname"] for row in self.comparisons.cards.values()}
        counties = Counties(self.files, sorted(drawn_in))
        counties.read_manifests(self.files, lead.contests.values(), findings)
        if self.has_workbook:
            draws = draws_by_contest(lead, self.selected, counties.of_contest, self.seed, findings)
        else:
            draws = {figures.name: self._selected_draws(figures) for figures in lead.targeted}
        redraw = Redraw(self.seed, counties, findings)
        contests = [self._contest(f, draws.get(f.name, []), redraw) for f in lead.targeted]
        redraw.conclude()
        self._check_targets()
        self._sum_up(len(contests))
        return Replay(
            self._title(),
            "ColoradoRLA",
            "comparison",
            "Kaplan-Markov",
            self.seed,
            lead.round or None,
            findings.check(contest.check for contest in contests),
            tuple(contests),
            self.files.used,
        )

    def _selected_draws(self, figures: Figures) -> list[Draw]:
        cards = self.comparisons.cards if self.comparisons else {}
        where = self.selection.name if self.selection else ""
        return [
            Draw(key, where, *((row["countyname"], row["imprintedid"]) if row else ()))
            for key in self.selected.get(figures.name, Counter()).elements()
            for row in [cards.get(key)]
        ]

    def _contest(self, figures: Figures, draws: list[Draw], redraw: Redraw) -> ContestReplay:
        listed = self.listed.contests.get(figures.name) if self.listed else None
        if listed:
            _figures.check_contest_file(figures, listed, draws, self.chosen, self.findings)
        if self.has_workbook and self.selection and draws:
            selected = self.selected.get(figures.name, Counter())
            _figures.check_selection(
                figures, draws, selected, self.selection, self.chosen, self.findings
            )
        if self.has_workbook and figures.draws and not draws:
            self.findings.unchecked(f"{figures.name}: the results workbook has no sheet of draws.")
        listed = listed if self.has_workbook else figures
        votes = self._check_margin(figures, listed)
        draws, recounted = self._recount(figures, listed, votes, draws)
        count, errors = figures.draws, figures.errors
        if draws and (self.has_workbook or (recounted and len(draws) == count)):
            _figures.check_counts(figures, draws, self.findings)
            count, errors = len(draws), errors_of(draws)
        risk = _risk(figures, count, errors)
        self.tally["risks"] += _figures.check_risk(figures, risk, self.findings)
        drawn = redraw.check(figures, draws)
        cards = _hindsight.without_repeats((d.number, d.discrepancy) for d in drawn.in_order)
        # A discrepancy is the worst over all pairs, so the closest pair's margin covers them all.
        overstatements = [[discrepancy for _, discrepancy in cards]]
        wrong = Counter((d.place, d.discrepancy) for d in draws if d.discrepancy)
        published = figures.risk.value if figures.risk else None
        return ContestReplay(
            ContestCheck(figures.name, published, risk, len(draws) or count, drawn.cards_matched),
            figures.limit,
            drawn.numbers_matched,
            discrepancies=tuple(Discrepancy(*key, times) for key, times in wrong.items()),
            hindsight=_hindsight.comparison(
                figures.cards, [figures.margin], overstatements, figures.limit
            ),
        )

    def _check_margin(self, figures: Figures, listed: Figures | None) -> dict[str, int]:
        """The contest's votes, if they are published."""
        found = {f: by[figures.name] for f, by in self.tabulations.items() if figures.name in by}
        faults = [_figures.check_margin(figures, listed, by, file) for file, by in found.items()]
        for fault in filter(None, faults):
            self.findings.differs(fault)
        self.tally["margins"] += bool(found) and not any(faults)
        self.tally["no votes"] += not found
        return dict(next(iter(found.values()), {}))

    def _recount(
        self, figures: Figures, listed: Figures | None, votes: dict[str, int], draws: list[Draw]
    ) -> tuple[list[Draw], bool]:
        """The draws with the discrepancies that their readings give, and whether any were read."""
        if not self.comparisons or not draws:
            return draws, False
        name, findings = figures.name, self.findings
        race = race_of(figures, listed, votes, self.comparisons.rows.get(name, {}))
        if race is None:
            findings.unchecked(f"{name}: its winners are not known without the contest file.")
            return draws, False
        counted = recount(name, draws, race, self.comparisons, findings)
        self.tally["readings"] += counted.read
        if listed and listed.draws == len(draws) and counted.harmless is not None:
            published = whole_number(listed.row["othercount"])
            if race.complete and published not in (None, len(counted.harmless)):
                findings.differs(
                    f"{name}: {listed.row.where} counts {published} readings that differ from "
                    f"their CVR without changing the margin, but {self.comparisons.name} has "
                    f"{some(counted.harmless) or 'none'}."
                )
        return counted.draws, counted.read > 0

    def _check_targets(self) -> None:
        """A contest must not drop out of the results, nor a sheet of draws lack its contest."""
        names = {figures.name for figures in self.lead.targeted}
        for figures in self.listed.targeted if self.listed else ():
            if figures.name not in names and figures.draws:
                self.findings.differs(
                    f"{figures.name} is targeted in {figures.row.where}, but not in "
                    f"{self.lead.file.name}."
                )
        limits = {figures.limit for figures in self.lead.targeted}
        for file in self.files.of(Role.STATE_REPORT):
            rows = file.sheets[0].rows
            stated = ["".join(row[1:2]) for row in rows if row[:1] == ["Audit Risk Limit"]]
            limit = Printed.read(stated[0], decimals=6) if stated else None
            if limit and limits and not any(map(limit.agrees, limits)):
                self.findings.differs(
                    f"{file.name} has a risk limit of {percent(limit.value)}, which no contest has."
                )

    def _sum_up(self, contests: int) -> None:
        tally, findings = self.tally, self.findings
        if not self.has_workbook:
            findings.unchecked(
                "The results workbook (such as resultsReport.xlsx) is missing. It alone holds the "
                "official risks and the random numbers, so the risks here come from the counts in "
                f"{self.lead.file.name} and are compared with nothing."
            )
        if tally["risks"]:
            findings.matches(
                f"The Kaplan-Markov formula gives {tally['risks']:,} of "
                f"{plural(contests, 'published risk')}, to the decimal that the state prints."
            )
        if tally["margins"]:
            findings.matches(
                f"The vote totals give {tally['margins']:,} of {plural(contests, 'margin')}."
            )
        if tally["no votes"]:
            findings.note(
                f"For {plural(tally['no votes'], 'contest')} the files hold no vote totals "
                "(tabulate.csv), so the margin is taken as published."
            )
        if tally["readings"]:
            findings.note(
                f"The discrepancies were counted again from {plural(tally['readings'], 'reading')}"
                ", one for each draw whose card has the contest."
            )
        elif not self.comparisons:
            findings.note(
                "The files hold no comparison of CVRs with the audit boards' readings, so each "
                "card's discrepancy is taken as the state lists it."
            )

    def _title(self) -> str:
        for file in self.files.of(Role.STATE_REPORT):
            for row in file.sheets[0].rows[1:4]:
                if row and "election" in row[0].lower():
                    return f"Colorado: {row[0]}"
        times = [row["timeofsubmission"] for row in self.lead.file.rows("timeofsubmission")[:1]]
        year = re.search(r"\b20[0-9]{2}\b", "".join(times))
        return f"Colorado's audit of {year[0]}" if year else "Colorado's audit"


def _votes(file: File) -> dict[str, Counter[str]]:
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for row in file.rows("contestname", "choice", "votes"):
        votes[row["contestname"]][row["choice"]] += row.count("votes") if row["votes"] else 0
    return votes


def _risk(figures: Figures, draws: int, errors: Sequence[int]) -> float:
    """Colorado, unlike Arlo, lets understatements lower the risk."""
    taints = Counter({k / (2 * figures.gamma): n for k, n in zip(KINDS, errors, strict=True)})
    taints[0.0] = max(0, draws - sum(errors))
    return kaplan_markov(
        card_bound(figures.cards, figures.margin, figures.gamma), taints.elements()
    )
