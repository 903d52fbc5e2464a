"""Which parts of Arlo's report are known here, in all its versions since 2020."""

import re

from audit._words import quoted
from audit.formats.tables._spelling import squash
from audit.replay._account import Account
from audit.replay._arlo._report import FULL_COUNTS, Report, unread_tickets
from audit.replay._rows import Row

KINDS = {
    "BALLOT_POLLING": "polling",
    "BALLOT_COMPARISON": "comparison",
    "BATCH_COMPARISON": "batch",
    "HYBRID": "hybrid",
}
METHODS = {
    ("BALLOT_POLLING", "BRAVO"): "BRAVO",
    ("BALLOT_POLLING", "MINERVA"): "Minerva",
    ("BALLOT_POLLING", "PROVIDENCE"): "Providence",
    ("BALLOT_COMPARISON", "SUPERSIMPLE"): "Kaplan-Markov",
    ("BALLOT_COMPARISON", "CARD_STYLE_DATA"): "Kaplan-Markov",
    ("BALLOT_COMPARISON", "SUPERSIMPLE_CARD_STYLE_DATA"): "Kaplan-Markov",
    ("BATCH_COMPARISON", "MACRO"): "MACRO",
    ("BATCH_COMPARISON", "CARD_STYLE_DATA"): "MACRO",
    ("BATCH_COMPARISON", "MACRO_CARD_STYLE_DATA"): "MACRO",
    ("HYBRID", "SUITE"): "SUITE",
}
_SAMPLE = (
    "jurisdictionname|container|tabulator|batchname|ballotposition|imprintedid|recordid|audited"
    "|ticketnumbers|(audit|cvr|reported)results?|changein(results|margin)|discrepancy"
    "|ballotsinbatch|lasteditedby|(combined|precinctaudit)batch|auditboard"
)
# Patterns for the squashed headers, up to any colon. These sections' figures play no part: ".*".
_COLUMNS = {
    "ELECTION INFO": ".*",
    "AUDIT BOARDS": ".*",
    "CONTEST NAME STANDARDIZATIONS": ".*",
    **dict.fromkeys(FULL_COUNTS, ".*"),
    "CONTESTS": "contestname|targeted|numberofwinners|votesallowed|totalballotscast|tabulatedvotes"
    "|votetotals(frombatches)?|pendingballots|runofflaw|reportedrunoffresults|samplenestedunder",
    "AUDIT SETTINGS": "audit(name|type|mathtype)|risklimit|randomseed|onlinedataentry",
    "ROUNDS": "roundnumber|contestname|targeted|samplesize|risklimitmet|pvalue|(start|end)time"
    "|(audited|reported)votes|(batches|ballots)sampled|randomseed",
    "SAMPLED BALLOTS": _SAMPLE,
    "SAMPLED BATCHES": _SAMPLE,
}
_STATUSES = {"", "AUDITED", "NOT_FOUND", "NOT_AUDITED", "YES", "NO"}


def check_layout(report: Report, findings: Account) -> None:
    """Names whatever is not known, so that nothing is held against the audit on its account."""
    name = report.file.name
    if (report.type, report.math) not in METHODS:
        findings.unknown(f"The math type {report.math} of a {report.type} audit is not known here")
    for title, rows in report.sections.items():
        if title not in _COLUMNS:
            findings.unknown(f"{name} has a section {title}, which is not known here")
        elif strange := _strange_columns(rows, _COLUMNS[title]):
            reason = f"{name} has columns in {title} that are not known here: {quoted(strange)}"
            findings.doubt(reason)
            findings.note(f"{reason}.")
    names = [contest.name for contest in report.contests]
    if twice := {contest for contest in names if names.count(contest) > 1}:
        findings.unknown(f"Contests share the name {quoted(twice)}, and cannot be told apart")
    if odd := {item.status for item in report.items} - _STATUSES:
        findings.unknown(f'{name} has {quoted(odd)} under "Audited?", which is not known here')
    compared = report.type in ("BALLOT_COMPARISON", "HYBRID") and report.items
    if compared and not all(report.items[0].has("CVR Result", c) for c in report.contests):
        findings.unknown(f"{name} has no column of CVR results, as known versions have")
    targeted = [contest for contest in report.contests if contest.targeted]
    for contest in targeted if report.items else ():
        if not report.items[0].has("Ticket Numbers", contest):
            findings.unknown(f"{name} has no column of ticket numbers for {contest.name}")
        elif item := next((i for i in report.items if unread_tickets(i, contest)), None):
            findings.unknown(f"{item.row.where} has tickets in a form that is not known here")
    if len(targeted) > 1 and report.items and "ticketnumbers" in report.items[0].row:
        findings.doubt(f"{name} has one column of tickets for several targeted contests")


def _strange_columns(rows: list[Row], known: str) -> list[str]:
    """Those that are not empty. A row finds each under several spellings, the written one last."""
    written = {place: name for name, place in rows[0].places.items()} if rows else {}
    return [
        name
        for name in written.values()
        if not re.fullmatch(known, squash(name.partition(":")[0])) and any(r[name] for r in rows)
    ]
