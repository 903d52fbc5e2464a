"""The audit's report as an Excel workbook."""

from collections.abc import Iterator, Sequence

from audit._words import bound_text, percent, risk_text
from audit.election._marks import NOT_ON_CARD
from audit.election._places import Place
from audit.formats._xlsx import Cell, Rows, tables_bytes
from audit.reports._report import Office
from audit.reports._report_batches import batch_list, lines_of
from audit.reports._report_cards import said
from audit.reports._report_contests import sections
from audit.reports._report_verdicts import headline
from audit.sampling._orders import FOCUSED_PRICE
from audit.workflow._cautions import cautions
from audit.workflow.publish._reporting import Report
from audit.workflow.read._discrepancies import discrepancy_rows

_PLACE = ("Jurisdiction", "Tabulator", "Batch Name")


def report_workbook(report: Report, office: Office) -> bytes:
    """Risks are text, rounded as on the page. No other method's risk is in it."""
    tables: dict[str, Rows] = {"Summary": _summary(report, office), "Contests": _contests(report)}
    tables["Assertions"] = _assertions(report)
    tables["Jurisdictions"] = [
        ("Jurisdiction", "Drawn", "Finished", "Left"),
        *((p.jurisdiction, p.drawn, p.read, p.left) for p in report.status.progress),
    ]
    if report.status.audit.inputs.settings.kind == "batch":
        tables |= {"Batches": _batches(report), "Counts": _counts(report)}
    else:
        tables["Cards"] = _cards(report)
    tables["Discrepancies"] = discrepancy_rows(report.discrepancies)
    tables["Corrections"] = _corrections(report)
    if report.recounts:
        header = ("Contest", "Votes", "Outcome", "Standing", "Reason")
        tables["Hand Counts"] = [header, *report.recounts]
    tables["Boards"] = [
        ("Jurisdiction", "Board", "About", "Kind", "Text"),
        *((n.jurisdiction, n.board, str(place or ""), n.kind, n.text) for n, place in said(report)),
    ]
    return tables_bytes(tables)


def _summary(report: Report, office: Office) -> Iterator[Sequence[Cell]]:
    audit, news = report.status.audit, headline(report)
    settings = audit.inputs.settings
    yield "Report" if news.finished else "Interim report", settings.name
    facts = [
        ("Label", settings.label),
        ("Jurisdiction", report.jurisdiction),
        ("Office", office.name),
        ("Contact", office.contact),
        ("Result", f"{news.title}. {news.text}"),
        ("Scope", "Verdicts and risks are those of the whole audit." * bool(report.jurisdiction)),
        *(("Caution", text) for text in cautions(audit)),
        ("Kind", settings.kind),
        ("Risk limit", percent(settings.risk_limit)),
        ("Method", settings.method),
        ("Sampler", FOCUSED_PRICE if settings.sampler == "focused" else settings.sampler),
        ("Extra batches", settings.extra_batches),
        ("Fingerprint", audit.fingerprint),
        ("Seed", audit.seed),
        *(("Journal", entry.hash) for entry in audit.journal[-1:]),
        *(("Inputs differ", text) for text in report.notes),
        *(("Signature", f"\n{'_' * 40}\n{signer}") for signer in office.signers),
    ]
    yield from (fact for fact in facts if fact[1])


def _contests(report: Report) -> Iterator[Sequence[Cell]]:
    yield (
        *("Contest", "Targeted", "Reported Outcome", "Verdict", "Measured Risk", "Cards Used"),
        *("Discrepancies", "Cards Unaccounted For", "Cards Pooled", "By Hand Count", "Explanation"),
    )
    for s in sections(report):
        r, targeted = s.result, "Yes" if s.contest.targeted else "No"
        yield (
            *(s.contest.name, targeted, r.reported.summary, s.verdict.words),
            *(risk_text(r.risk) if s.measured else "", r.cards_read, s.discrepancies),
            *(r.counted_against, report.pooled.get(s.contest.name, 0)),
            *(r.counted.summary if r.counted else "", r.explanation),
        )


def _assertions(report: Report) -> Iterator[Sequence[Cell]]:
    yield "Contest", "Assertion", "Reported Margin", "Margin Is At Least", "Measured Risk"
    for s in sections(report):
        for a in s.result.assertions:
            found = (
                (bound_text(a.margin_lower_bound), risk_text(a.risk)) if s.measured else ("", "")
            )
            yield s.contest.name, a.sentence, percent(a.reported_margin), *found


def _cards(report: Report) -> Iterator[Sequence[Cell]]:
    yield "Draw", "Round", *_PLACE, "Position", "Imprinted ID", "Contest", "Reading"
    for place, seen in report.cards:
        where = (*_drawn(place), place.position, report.imprints.get(place.item))
        on_card = [(name, text) for name, text in seen.items() if text != NOT_ON_CARD]
        for name, text in on_card or [("", NOT_ON_CARD if seen else "Not read")]:
            yield *where, name, text


def _batches(report: Report) -> Iterator[Sequence[Cell]]:
    yield "Draw", "Round", *_PLACE, "Cards in the Manifest", "Cards Counted", "Counted as One"
    for place, held, why in batch_list(report):
        members = "; ".join(str(member.key) for member in place.members)
        yield *_drawn(place), place.cards, why or held, members


def _counts(report: Report) -> Iterator[Sequence[Cell]]:
    yield "Draw", "Round", *_PLACE, "Contest", "Candidate", "Reported", "Counted", "Difference"
    for count in sorted(report.counts, key=lambda count: count.place.storage_order):
        for name in lines_of([count]):
            reported, counted = count.reported.get(name, 0), count.counted.get(name, 0)
            yield *_drawn(count.place), count.contest, name, reported, counted, counted - reported


def _corrections(report: Report) -> Iterator[Sequence[Cell]]:
    yield "ID", "Contest", "Was", "Is Now", "Reason", "Board", "Risk Without", "Risk With"
    for c in report.corrections:
        risks = risk_text(c.risk_without), risk_text(c.risk_with)
        yield str(c.place), c.contest, c.old, c.new, c.reason, c.board, *risks


def _drawn(place: Place) -> Sequence[Cell]:
    return place.draw or "Extra", place.round, *place.batch.key
