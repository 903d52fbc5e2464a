"""One Arlo audit, checked from its seed to its risks."""

from audit.replay._account import Account
from audit.replay._arlo import _batches, _comparison, _full_count, _hybrid, _polling
from audit.replay._arlo._card_draws import CardDraws
from audit.replay._arlo._layout import KINDS, METHODS, check_layout
from audit.replay._arlo._measured import Matched, Measured, conclude, settle_version
from audit.replay._arlo._report import Contest, Report
from audit.replay._files import File, Files
from audit.replay._results import About, Replay, Request
from audit.replay._seeds import choose_seed


def latest_of_each_audit(files: list[File]) -> list[Report]:
    """A report can be saved after every round."""
    latest = {}
    for report in sorted(map(Report, files), key=_progress):
        latest[report.title, report.settings["auditname"], report.type] = report
    return list(latest.values())


def _progress(report: Report) -> tuple[int, int]:
    return report.last_round, sum(bool(row["pvalue"]) for row in report.sections.get("ROUNDS", []))


def replay(whole: Report, files: Files, request: Request, findings: Account) -> Replay:
    report = Report(whole.file, request.round) if request.round else whole
    files.use(report.file)
    check_layout(report, findings)
    published = {report.file.name: report.seed} if report.seed else {}
    seed = choose_seed(request.seed, published, findings)
    if not report.last_round:
        findings.unchecked(f"{report.file.name} has no rounds: the audit had not started.")
    elif not report.items and not report.is_full_count:
        findings.unchecked(f"{report.file.name} does not list the cards or batches of the sample.")
    if report.type == "BATCH_COMPARISON":
        matched, measured = _batches.replay(report, seed, files, findings)
    else:
        redraw = CardDraws(report, seed, files, findings) if seed and report.items else None
        matched = [redraw.check(contest) if redraw else Matched() for contest in report.contests]
        measured = [_measure(report, contest, findings) for contest in report.contests]
    if (report.type, report.math) not in METHODS:
        measured = [Measured()] * len(measured)
    results = zip(report.contests, matched, settle_version(report, measured), strict=True)
    contests = [conclude(report, *result, findings) for result in results]
    method = METHODS.get((report.type, report.math), report.math)
    kind = KINDS.get(report.type, report.type.lower())
    left_out = "Cards without CVRs have nothing to be compared with." * (kind == "hybrid")
    closed = all(round.risk for contest in report.contests for round in report.rounds(contest))
    if kind in ("comparison", "hybrid") and (report.last_round < whole.last_round or not closed):
        left_out = f"Cards of an open or a later round are left out. {left_out}".strip()
    about = About(report.title, "Arlo", kind, method, seed, report.last_round or None, left_out)
    return findings.conclude(about, contests, files)


def _measure(report: Report, contest: Contest, findings: Account) -> Measured:
    method = METHODS.get((report.type, report.math))
    if method is None:
        return Measured()
    if report.is_full_count:
        return _full_count.full_count(report, contest, findings)
    if report.type == "BALLOT_POLLING":
        return _polling.polling(report, contest, method, findings)
    if not report.items:
        return Measured()
    measure = _hybrid.hybrid if report.type == "HYBRID" else _comparison.comparison
    return measure(report, contest, findings)
