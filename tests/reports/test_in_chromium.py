"""The report and the paperwork as a browser shows and prints them."""

import re
from dataclasses import replace
from functools import cache

import pytest

from audit.election._contest import Contest
from audit.election._manifest import Batch
from audit.election._places import Place
from audit.reports._paperwork import Board, board_pages
from audit.reports._report import report_page
from audit.workflow.draw._tasks import Task
from tests.reports import made_up
from tests.reports.conftest import DESKTOP, PAPER, PHONE
from tests.reports.made_up import AWKWARD, COUNCIL, LABEL, MAYOR, SHERIFF, report, result

UNBROKEN = "ElectionDay_Precinct_0042_Scanner_7_Rescanned_After_Jam"
LONG = Contest(
    "Shall the district's debt be increased by $5,000,000 for the following purposes " * 2,
    {UNBROKEN: 60, "No": 40},
)


def paperwork(tasks, kind="polling"):
    audit = made_up.audit(drawn=[task.place for task in tasks], kind=kind, name=AWKWARD)
    return board_pages(audit, Board(AWKWARD, 1, tasks))


def with_long_names():
    batch = Batch(AWKWARD, UNBROKEN, UNBROKEN, 900, UNBROKEN)
    contests = (LONG, MAYOR, replace(SHERIFF, name=UNBROKEN))
    found = report(*(result(c, read=12) for c in contests), kind="comparison", name=UNBROKEN)
    change = replace(made_up.eventful().corrections[0], contest=UNBROKEN, old=UNBROKEN)
    found = replace(found, corrections=(replace(change, place=Place(1, 1, 1, batch, 1)),))
    cards = tuple((replace(place, batch=batch), seen) for place, seen in found.cards)
    tasks = [Task(Place(n, n, 1, batch, n), (LONG,), (LONG,)) for n in range(1, 13)]
    return report_page(replace(found, cards=cards)), paperwork(tasks)


@cache
def pages():
    cards = paperwork(made_up.tasks(12, (MAYOR, COUNCIL, SHERIFF)))
    many = tuple(replace(MAYOR, name=f"Ward {i}") for i in range(20))
    long_report, long_paperwork = with_long_names()
    return {
        "report": report_page(made_up.eventful()),
        "report of many contests": report_page(report(*(result(c, read=6) for c in many[:7]))),
        "report with long names": long_report,
        "packet": cards[""],
        "placeholders": cards["-placeholders"],
        "labels": cards["-labels"],
        "batch packet": paperwork(made_up.tasks(3, (MAYOR, COUNCIL), "batch"), "batch")[""],
        "tally form": paperwork(made_up.tasks(2, many))["-tally-form"],
        **{f"long names{end}": html for end, html in long_paperwork.items()},
    }


@pytest.fixture(params=list(pages()))
def html(request):
    return pages()[request.param]


def test_a_page_stands_alone_shows_names_as_typed_and_fits_every_width(viewer, html):
    page = viewer.open(html)
    assert viewer.requests == [page.url]
    assert not page.locator("script, [src], [href]:not([href^='#'], [href^='data:'])").count()
    assert AWKWARD in page.inner_text("body")
    assert not page.locator("b:text-is('O\\'Brien & Peña')").count()
    for width, media in ((DESKTOP, "screen"), (PHONE, "screen"), (PAPER, "print")):
        page.set_viewport_size({"width": width, "height": 800})
        page.emulate_media(media=media)
        if media == "print" and page.locator(".sticker").count():
            page.set_viewport_size({"width": 787, "height": 800})  # labels have narrow margins
        assert viewer.overflow() <= 0, (width, media)


def test_every_printed_sheet_has_the_label_its_number_and_content(viewer, html):
    sheets = viewer.printed(html)
    for number, text in enumerate(sheets, 1):
        assert LABEL in text
        assert f"Page {number} of {len(sheets)}" in text
        assert len(text) > 150


def test_the_first_sheet_tells_a_clerk_everything(viewer):
    six = report(*(result(replace(MAYOR, name=f"Mayor of ward {i}"), read=6) for i in range(6)))
    for html in (pages()["report"], pages()["report of many contests"], report_page(six)):
        first = viewer.printed(html)[0]
        for part in ("What was checked", "Confirmed", "What this means", "eligible to vote."):
            assert part in first
        assert not re.search(r"\b(bets?|capital|martingale|p-value|assertion)\b", first)


def test_no_row_of_the_report_is_cut_between_sheets(viewer):
    found = made_up.eventful()
    cards = tuple(
        (
            place,
            {f"First{place.draw}.": "a", **dict.fromkeys("ABCDE", "b"), f"Last{place.draw}.": "c"},
        )
        for place, _ in found.cards
    )
    sheets = [s for s in viewer.printed(report_page(replace(found, cards=cards))) if "Last" in s]
    assert len(sheets) > 2
    for text in sheets:
        assert re.findall(r"First(\d+)\.", text) == re.findall(r"Last(\d+)\.", text)
        assert "Draw Round" in text
    assert len(re.findall(r"Last\d+\.", " ".join(sheets))) == len(cards)


def test_no_card_of_a_tally_sheet_is_cut_between_sheets(viewer):
    sheets = [text for text in viewer.printed(pages()["packet"]) if "Write each rank" in text]
    assert len(sheets) > 2
    cards = [len(re.findall(r"Card \d+", text)) for text in sheets]
    assert [3 * count for count in cards] == [text.count("Not on card") for text in sheets]
    assert sum(cards) == 12


def test_the_longest_sign_off_fits_on_the_sheet_that_is_signed(viewer):
    tasks = made_up.tasks(1, (SHERIFF,))
    audit = made_up.audit(drawn=[tasks[0].place], double_entry=True)
    last = viewer.printed(board_pages(audit, Board("Alder", 1, tasks))[""])[-1]
    assert all(part in last for part in ("Sign-off", "Observer", "skipped rank"))


def test_placeholders_print_one_to_a_sheet_and_labels_ten(viewer):
    for name in ("placeholders", "long names-placeholders"):
        assert len(viewer.printed(pages()[name])) == 12
    for name in ("labels", "long names-labels"):
        assert [text.count("Batch") for text in viewer.printed(pages()[name])] == [10, 2]
        spilled = "all => all.filter(e => e.scrollHeight > e.clientHeight).length"
        assert viewer.page.eval_on_selector_all(".sticker", spilled) == 0


def test_every_plot_has_its_figures_in_words(viewer):
    page = viewer.open(report_page(report(result(MAYOR))))
    assert page.locator("svg").count() == page.locator("figure [role=img][aria-label]").count() == 2
    risk, margin = page.locator("figcaption").all_inner_texts()
    assert "from 100% to 3.13% over 60 cards" in risk
    assert "at least 0.375% after 60 cards" in margin


def test_every_link_leads_somewhere(viewer):
    for name in ("report", "report of many contests"):
        page = viewer.open(pages()[name])
        links = page.eval_on_selector_all("a", "all => all.map(a => a.hash.slice(1))")
        ids = page.eval_on_selector_all("[id]", "all => all.map(e => e.id)")
        assert len(ids) == len(set(ids))
        assert set() < set(links) <= set(ids)


def test_a_name_cannot_break_out_of_the_style_sheet(viewer):
    label = '"} </style><h6>\\ {{ 1 }}'
    html = report_page(report(result(MAYOR, read=3), label=label, name=label))
    assert all(label in text for text in viewer.printed(html))
    assert not viewer.page.locator("h6").count()


@pytest.mark.parametrize("name", ["report", "report of many contests", "report with long names"])
def test_a_phone_shows_rounds_and_readings_without_scrolling_sideways(viewer, name):
    page = viewer.open(pages()[name], PHONE)
    hidden = page.locator("#rounds .scroll, #cards .scroll").evaluate_all(
        "all => all.map(box => box.scrollWidth - box.clientWidth)"
    )
    assert len(hidden) >= 2 and not any(hidden)


def test_paperwork_shows_the_name_of_the_audit_in_its_own_letter_case(viewer):
    assert viewer.open(pages()["packet"]).locator("header .kicker").first.inner_text() == AWKWARD


CROWDED = Contest("Governor", {f"Candidate {'W' * (i % 7)} {i}": 99 - i for i in range(22)})
BALLOT = tuple(replace((MAYOR, COUNCIL)[i % 2], name=f"Ward {i}") for i in range(83))


@pytest.mark.parametrize("kind", ["polling", "batch"])
@pytest.mark.parametrize("contests", [(CROWDED,), BALLOT], ids=["22 candidates", "83 contests"])
def test_tally_sheets_have_straight_columns_and_no_half_empty_page(viewer, contests, kind):
    found = paperwork(made_up.tasks(1 if kind == "batch" else 9, contests, kind), kind)
    page = viewer.open(found.get("-tally-form", found[""]), PAPER, "print")
    lefts = "all => [...new Set(all.map(e => Math.round(e.getBoundingClientRect().left)))]"
    cells = ".counts td:last-child" if kind == "batch" else ".ovals > *"
    assert len(page.eval_on_selector_all(cells, lefts)) == (1 if kind == "batch" else 4)
    sheets = [(text, used) for text, used in viewer.filled() if "No consensus" in text]
    *full, last = [used for _, used in sheets]
    assert all(used > 0.7 for used in full)
    # A batch's lines are spaced to fill its sheets. Cards end where they do.
    assert last > 0.5 if kind == "batch" else full
