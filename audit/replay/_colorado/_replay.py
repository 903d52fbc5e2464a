"""One Colorado comparison audit, checked from its seed to its risks."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace

from audit._findings import ContestCheck
from audit._words import percent, plural, some
from audit.formats.tables._numbers import whole_number
from audit.replay import _hindsight
from audit.replay._account import Account, Part
from audit.replay._colorado import _figures, _state_reports
from audit.replay._colorado._counties import Counties
from audit.replay._colorado._discrepancies import Comparisons, is_ranked, race_of, recount, seats_of
from audit.replay._colorado._draws import Drawn, Redraw
from audit.replay._colorado._examined import Examined
from audit.replay._colorado._sheets import draws_by_contest
from audit.replay._colorado._tables import (
    SYSTEM,
    Draw,
    Figures,
    Snapshot,
    errors_of,
    last_round,
    selections,
)
from audit.replay._files import File, Files, Role
from audit.replay._results import About, ContestReplay, Discrepancy, Replay, Request
from audit.replay._risks import closest_of
from audit.replay._seeds import choose_seed, published_seeds


def replay(snapshots: list[Snapshot], files: Files, request: Request, findings: Account) -> Replay:
    return _Audit(snapshots, files, request, findings).run()


class _Audit:
    def __init__(
        self, snapshots: list[Snapshot], files: Files, request: Request, findings: Account
    ) -> None:
        self.files, self.findings, self.chosen = files, findings, request.round is not None
        workbooks = [s for s in snapshots if s.file.role is Role.RESULTS]
        lists = [s for s in snapshots if s.file.role is Role.CONTEST_FILE]
        self.lead = last_round(workbooks or lists, request.round)
        self.has_workbook = bool(workbooks)
        files.use(self.lead.file)
        self.earlier = [s for s in workbooks if s.round < self.lead.round]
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
        reports = {} if workbooks or self.selection else _state_reports.by_county(files)
        self.examined = Examined(reports, files, findings) if reports else None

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
        self.counties = counties = Counties(self.files, sorted(drawn_in))
        for figures in filter(lambda figures: figures.shared, lead.contests.values()):
            counties.of_contest.pop(figures.title, None)
            self.selected.pop(figures.title, None)
        if self.examined:
            self.examined.place(lead.targeted, counties)
        counties.read_manifests(self.files, lead.contests.values(), findings)
        if self.has_workbook:
            draws = self._draws_of_workbooks()
        else:
            draws = {figures.name: self._selected_draws(figures) for figures in lead.targeted}
        redraw = Redraw(self.seed, counties, findings)
        contests = [self._contest(f, draws.get(f.name, []), redraw) for f in lead.targeted]
        redraw.conclude()
        if self.examined:
            self.examined.conclude(self.seed)
        self._check_targets()
        self._sum_up(len(contests))
        left_out = "Contests that were not targeted are left out" + (
            "." if self.comparisons else ", and so are differences that change no winner's lead."
        )
        if not (self.has_workbook or self.comparisons):
            left_out = "These files count the discrepancies, but do not say which cards have them."
        about = About(self._title(), *SYSTEM, self.seed, lead.round or None, left_out)
        return findings.conclude(about, contests, self.files)

    def _draws_of_workbooks(self) -> dict[str, list[Draw]]:
        """A later round's workbook may hold only the contests that went on."""
        lead, clues = self.lead, (self.selected, self.counties.of_contest, self.seed)
        found = draws_by_contest(lead, *clues, self.findings)
        for earlier in sorted(self.earlier, key=lambda snapshot: -snapshot.round):
            lead.contests |= {f.name: f for f in earlier.targeted if f.name not in lead.contests}
            ended = {f.name: f.draws for f in lead.targeted if f.name not in found}
            for name, draws in (
                draws_by_contest(earlier, *clues, Account()).items() if ended else ()
            ):
                if ended.get(name) == earlier.contests[name].draws:
                    found[name] = draws
                    self.files.use(earlier.file)
        if absent := [f.name for f in lead.targeted if f.draws and f.name not in found]:
            self.findings.unchecked(
                f"The results workbook has no sheet of draws for {some(absent, 4)}. Add the "
                "workbooks of any earlier rounds."
            )
        return found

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
        findings, selected = self.findings, self.selected.get(figures.name, Counter())
        if listed:
            _figures.check_contest_file(figures, listed, draws, selected, self.chosen, findings)
        if self.has_workbook and self.selection and draws:
            _figures.check_selection(
                figures, draws, selected, self.selection, self.chosen, findings
            )
        elif not self.has_workbook and (cause := _figures.overcount(figures.draws, selected)):
            findings.caution(
                f"{figures.name}: {figures.row.where} counts {plural(figures.draws, 'draw')}, but "
                f"the selection file lists {selected.total():,}.{cause}"
            )
        listed = listed if self.has_workbook else figures
        self.tally["sizes"] += bool(listed and _figures.check_sample_size(listed, findings))
        votes, draws, recounted = self._recount(figures, listed, draws)
        if draws and (self.has_workbook or (recounted and len(draws) == figures.draws)):
            _figures.check_counts(figures, draws, findings)
            figures = replace(figures, draws=len(draws), errors=errors_of(draws))
        risk, matches = _figures.check_risk(figures, findings) if self.lead.total else (None, False)
        self.tally["risks"] += matches
        if self.examined:
            drawn = Drawn([], 0, self.examined.check(figures, redraw.derive(figures)))
        else:
            drawn = redraw.check(figures, draws)
        cards = _hindsight.without_repeats((d.number, d.discrepancy) for d in drawn.in_order)
        # A discrepancy is the worst over all pairs, so the closest pair's margin covers them all.
        overstatements = [[discrepancy for _, discrepancy in cards]]
        wrong = Counter(
            (d.place, d.discrepancy, d.detail) for d in draws if d.discrepancy or d.detail
        )
        published, count = figures.risk.value if figures.risk else None, len(draws) or figures.draws
        loser = closest_of(votes, seats_of(figures, listed, votes) or 1)[1]
        loser = loser or whole_number(figures.row["votesforrunnerup"]) or 0
        closest = loser + figures.margin, loser
        carrying = listed and whole_number(listed.row["contestballotcardcount"]) or figures.cards
        return ContestReplay(
            ContestCheck(figures.name, published, risk, count, drawn.cards_matched),
            figures.limit,
            drawn.numbers_matched,
            discrepancies=tuple(Discrepancy(p, e, n, text) for (p, e, text), n in wrong.items()),
            hindsight=_hindsight.comparison(
                figures.cards, [figures.margin], overstatements, figures.limit
            ),
            planned=_hindsight.planned("comparison", carrying, closest, figures.limit),
            risk_matches=matches,
            strayed=drawn.strayed,
        )

    def _totals(self, figures: Figures) -> dict[str, Counter[str]]:
        """The contest's votes in each file that has them and tells it from any namesake."""
        found = {
            f.name: by[figures.name] for f, by in self.tabulations.items() if figures.name in by
        }
        held_in = self.counties.of_contest.get(figures.name, [])
        if self.examined and (votes := self.examined.votes(figures, held_in)):
            return {"the state report": votes}
        return {} if figures.shared else found

    def _recount(
        self, figures: Figures, listed: Figures | None, draws: list[Draw]
    ) -> tuple[Mapping[str, int], list[Draw], bool]:
        """The votes, the draws with their readings' discrepancies, and whether any were read."""
        name, findings, totals = figures.title, self.findings, self._totals(figures)
        votes: Mapping[str, int] = next(iter(totals.values()), {})
        rows = self.comparisons.rows.get(name, {}) if self.comparisons else {}
        if is_ranked(rows, votes, seats_of(figures, listed, votes) or len(votes) or 1):
            findings.unchecked(
                f"{name} seems to be ranked, so its margin and errors are taken as published."
            )
            return {}, draws, False
        faults = [_figures.check_margin(figures, listed, by, file) for file, by in totals.items()]
        for fault in filter(None, faults):
            findings.differs(fault, Part.TOTALS)
        self.tally["margins"] += bool(totals) and not any(faults)
        self.tally["no votes"] += not totals
        if not self.comparisons or not draws:
            return votes, draws, False
        race = race_of(figures, listed, votes, rows)
        if race is None:
            findings.unchecked(f"{name}: its winners are not known without the contest file.")
            return votes, draws, False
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
        return votes, counted.draws, counted.read > 0

    def _check_targets(self) -> None:
        """A contest must not drop out of the results, nor a sheet of draws lack its contest."""
        names = {figures.title for figures in self.lead.targeted}
        for figures in self.listed.targeted if self.listed else ():
            if figures.title in names or not figures.draws:
                continue
            if self.lead.round > 1 and not self.earlier and figures.name not in self.lead.contests:
                self.findings.unchecked("The workbook lacks some contests. Add that of round 1.")
            else:
                self.findings.differs(
                    f"{figures.name} is targeted in {figures.row.where}, but not in "
                    f"{self.lead.file.name}."
                )
        limits = {figures.limit for figures in self.lead.targeted}
        for file, limit in _state_reports.limits(self.files).items():
            if limits and not any(map(limit.agrees, limits)):
                self.findings.differs(
                    f"{file.name} has a risk limit of {percent(limit.value)}, which no contest has."
                )

    def _sum_up(self, contests: int) -> None:
        tally, findings = self.tally, self.findings
        if not self.lead.total:
            findings.unchecked(
                f"{self.lead.file.name} was made before any card was examined, so there is no risk "
                "to recompute. Add the files of a later round."
            )
        elif not self.has_workbook:
            findings.unchecked(
                "No results workbook (such as resultsReport.xlsx) was given, and some elections "
                "have none. It alone holds official risks, so those here come from the "
                f"counts in {self.lead.file.name} and are compared with nothing."
            )
        if tally["sizes"]:
            findings.matches(
                f"The margins and discrepancies give {tally['sizes']:,} of "
                f"{plural(contests, 'sample size')}."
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
        if title := _state_reports.title(self.files):
            return title
        times = [row["timeofsubmission"] for row in self.lead.file.rows("timeofsubmission")[:1]]
        compared = self.comparisons.cards.values() if self.comparisons else ()
        times += [row["timestamp"] for row in compared]
        year = re.search(r"\b20[0-9]{2}\b", " ".join(times))
        return f"Colorado's audit of {year[0]}" if year else "Colorado's audit"


def _votes(file: File) -> dict[str, Counter[str]]:
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for row in file.rows("contestname", "choice", "votes"):
        counted = row["votes"].lower() not in ("", "withdrawn")
        votes[row.name("contestname")][row["choice"]] += row.count("votes") if counted else 0
    return votes
