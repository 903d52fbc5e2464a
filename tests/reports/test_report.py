"""What the report says at each stage of an audit."""

import re
from dataclasses import replace

import pytest

from audit.election._contest import Contest
from audit.reports._report import report_page
from audit.reports._report_cards import card_list, differing, round_list
from audit.reports._report_charts import BOTTOM, LEFT, RIGHT, TOP, margin_chart, risk_chart
from audit.reports._report_verdicts import headline
from tests.reports import made_up
from tests.reports.made_up import (
    AWKWARD,
    COUNCIL,
    MAYOR,
    MEASURE,
    SHERIFF,
    report,
    result,
    trace,
    words,
)

TIE = Contest("Clerk", {"Lu": 50, "Mo": 50})
ASIDE = replace(MEASURE, targeted=False)
UPSET = {"Ana Ruiz": 4000, AWKWARD: 4500, "Cy Long": 3}


@pytest.mark.parametrize(
    ("results", "title", "finished"),
    [
        ([result(MAYOR, "continue", 0)], "has not started", False),
        ([result(MAYOR), result(MEASURE, "continue")], "is not finished", False),
        ([result(MAYOR), result(MEASURE, "continue", 0)], "is not finished", False),
        ([result(MAYOR), result(TIE, "hand-count", 0)], "hand count is needed", False),
        ([result(MAYOR), result(MEASURE)], "confirms the reported outcomes", True),
        ([result(MAYOR), result(ASIDE, "continue")], "confirms the targeted outcome", True),
        ([result(MAYOR, counted=MAYOR.votes)], "confirms the reported outcome", True),
        ([result(MEASURE), result(MAYOR, counted=UPSET)], "overturned a reported outcome", True),
        ([result(MAYOR), result(ASIDE, counted={"Yes": 1, "No": 2})], "reported outcome", True),
        ([result(MEASURE, counted={"Yes": 2, "No": 2})], "found a tie", True),
        ([result(TIE, read=0, counted={"Lu": 51, "Mo": 49})], "decided a reported tie", True),
        ([result(Contest("Judge", {"Nan": 9}), read=0)], "No outcome was checked", True),
    ],
)
def test_the_headline_gives_the_gravest_news(results, title, finished):
    found = report(*results)
    news = headline(found)
    assert news.title.endswith(title)
    assert news.finished == finished
    page = words(report_page(found))
    assert news.title in page
    assert ("Interim report" in page) != finished


def test_an_uncounted_extra_batch_or_a_disagreement_keeps_the_report_interim():
    done = report(result(MAYOR, read=5), kind="batch")
    extra = replace(done.cards[0][0], draw=None, round=None)
    argued = replace(done.status, disputes=("Two boards differ.",))
    assert headline(done).finished
    for found in (replace(done, cards=(*done.cards, (extra, {}))), replace(done, status=argued)):
        news = headline(found)
        assert (news.title, news.finished) == ("The audit is not finished", False)
        assert "The boards have yet to" in news.text


def test_a_hand_count_that_overturns_names_the_new_winner_and_shows_no_risk_as_verdict():
    page = words(report_page(report(result(MAYOR, "confirmed", counted=UPSET))))
    assert f"Mayor Ana Ruiz wins By hand count: {AWKWARD} wins ▲ Overturned – All" in page
    assert "Confirmed" not in page


def test_risks_are_rounded_up_and_no_other_method_can_be_quoted_as_the_result():
    page = words(report_page(report(result(MAYOR))))
    assert "Mayor 60 Confirmed at 3.13%" in page
    for other in ("9.44%", "7%", "3.84%"):
        assert page.count(f" {other}") == page.count(f"Not the result: {other}") == 1


def test_a_ranked_contest_shows_its_count_and_every_assertion():
    found = result(SHERIFF)
    page = words(report_page(report(found)))
    assert "Hal 4,000 4,400 out 4,400 Ida 3,200 3,200 5,100 Jo 1,900 out 1,900 Kit out 400" in page
    assert found.assertions
    assert all(assertion.sentence in page for assertion in found.assertions)


def test_discrepancies_corrections_and_missing_cards_are_listed():
    found = made_up.eventful()
    page = words(report_page(found))
    card = found.discrepancies[0].place
    assert f"{card} Mayor Ana Ruiz {AWKWARD} Two-vote overstatement. It cost 40 cards." in page
    assert f"{card} Mayor No vote {AWKWARD} Mistyped <i> (board: Board 2)" in page
    assert "would be above the limit. 8% 3.13%" in page
    assert f"against the reported outcome. {found.cards[1][0]}" in page
    assert found.notes[0] in page


def test_two_counts_of_a_batch_show_only_where_they_differ():
    count = "Ana; Jr.: 1,005; Bo: 3; Cy: 0"
    assert differing(count, "Ana; Jr.: 1,004; Bo: 3; Cy: 0") == (
        "Ana; Jr.: 1,005",
        "Ana; Jr.: 1,004",
    )
    assert differing(count, "Not found") == (count, "Not found")
    assert differing(count, count) == (count, count)
    assert differing(count, f"{count}; Write-in: 0; Not found: 2") == (
        "Cards missing: 0",
        "Cards missing: 2",
    )
    assert differing("Bo: 3; Write-in: 5", "Bo: 4") == ("Bo: 3", "Bo: 4")
    assert differing("Bo: 3 / Bo: 4", "Bo: 4") == ("Bo: 3 / Bo: 4", "Bo: 4")


def test_a_refuted_contest_that_was_not_targeted_is_in_the_headline_with_its_reason():
    found = report(result(MAYOR), result(ASIDE, "hand-count"))
    assert headline(found).title == "The audit confirms the targeted outcome"
    assert f"Only a full hand count could settle “{ASIDE.name}”" in headline(found).text
    page = words(report_page(found))
    assert f"explains the state of {ASIDE.name}. ▲ Cannot be confirmed" in page


def test_rounds_count_what_was_drawn_read_and_confirmed():
    lines = round_list(made_up.eventful())
    assert [(r.drawn, r.so_far, r.read, r.confirmed) for r in lines] == [
        (40, 40, 39, 0),
        (20, 60, 20, 3),
    ]


def test_an_unread_card_is_never_shown_as_a_blank_one():
    found = report(result(MAYOR, read=3), result(MEASURE, read=3))
    readings = [{}, {"Mayor": "No vote"}, {"Mayor": "Not found", MEASURE.name: "Not found"}]
    found = replace(found, cards=tuple(zip(made_up.places(3), readings, strict=True)))
    listed = card_list(found)
    assert [cells for _, cells in listed.rows] == [
        ("Not read", "Not read"),
        ("No vote", "–"),
        ("Not found", "Not found"),
    ]
    assert (listed.read, len(listed.missing)) == (1, 1)


def test_a_whole_state_keeps_every_card_and_every_chart_in_a_few_megabytes():
    contests = [replace(COUNCIL, name=f"District {i}", targeted=i < 64) for i in range(500)]
    html = report_page(report(*(result(c, read=10_000) for c in contests), kind="comparison"))
    assert len(html.encode()) < 8_000_000
    assert html.count("<svg") == 1_000
    assert html.count("Read in 30 of the contests") == 10_000


@pytest.mark.parametrize("state", ["confirmed", "continue"])
def test_a_curve_ends_beyond_its_goal_only_if_the_contest_is_confirmed(state):
    grown = trace(result(MAYOR, state))
    risk, margin = risk_chart(grown, 0.05), margin_chart(grown)
    assert (risk.end > risk.goal) == (margin.end < margin.goal) == (state == "confirmed")


@pytest.mark.parametrize("risk", [1.0, 0.05, 1e-200, 0.0])
@pytest.mark.parametrize(("bound", "reported"), [(-1, 1e-5), (-1, 1), (0.9, 0.01), (-40, 0.0)])
def test_charts_stay_in_their_frame(risk, bound, reported):
    grown = replace(
        trace(result(MAYOR)),
        read=(0, 1, 2),
        risks=(1.0, 1.0, risk),
        margin_bounds=(min(-1, bound), min(-1, bound), bound),
        reported_margin=reported,
        by_round=((1, 1, 1.0), (2, 2, risk)),
    )
    for chart in (risk_chart(grown, 0.05), margin_chart(grown)):
        xs = [float(x) for x in re.findall(r"[MH]([-\d.]+)", chart.path)]
        ys = [float(y) for y in re.findall(r"[ V]([-\d.]+)", chart.path)]
        assert LEFT <= min(xs) <= max(xs) <= RIGHT
        assert TOP <= min(*ys, chart.goal) <= max(*ys, chart.goal) <= BOTTOM
        assert len({tick.text for tick in chart.y_ticks}) == len(chart.y_ticks) > 1
