"""Clarity's, Dominion's and NIST's results: made-up files, and the ones that offices published."""

import csv
import json
import re
from collections import Counter

import pytest

from audit.formats.inputs._contests import read_contests
from tests.formats.files import refusal, write


def clarity(*contests, region="Alder"):
    return f"<ElectionResult><Region>{region}</Region>{''.join(contests)}</ElectionResult>"


def race(name, key=1, seats=1, party="", **votes):
    """Votes are a total, or a mapping by county."""
    choices = ""
    for who, own in votes.items():
        local = own if isinstance(own, dict) else {}
        counties = "".join(f'<County name="{c}" votes="{n}"/>' for c, n in local.items())
        choices += (
            f'<Choice text="{who}" party="{party}" totalVotes="{sum(local.values()) or own}">'
            f'<VoteType name="Mail">{counties}</VoteType></Choice>'
        )
    return f'<Contest key="{key}" text="{name}" voteFor="{seats}">{choices}</Contest>'


def nist(*counts):
    """Ivo has the counts (unit, kind, votes), and Juna 1 vote. The county has two precincts."""

    def choice(who, own):
        listed = [{"GpUnitId": unit, "Type": kind, "Count": n} for unit, kind, n in own]
        return {"CandidateIds": [who], "VoteCounts": listed}

    people = [{"@id": n, "BallotName": {"Text": [{"Content": n}]}} for n in ("Ivo", "Juna")]
    choices = [choice("Ivo", counts), choice("Juna", [("c", "total", 1)])]
    contest = {"@id": "w", "Name": "Warden", "ElectionDistrictId": "c", "ContestSelection": choices}
    units = [{"@id": "c", "Type": "county", "ComposingGpUnitIds": ["p", "q"]}]
    units += [{"@id": name, "Type": "precinct"} for name in "pq"]
    election = {"Candidate": people, "Contest": [contest]}
    kind = "ElectionResults.ElectionReport"
    return json.dumps({"@type": kind, "GpUnit": units, "Election": [election]})


def dominion(written=0, **votes):
    box = '<candidateNameTextBox4 candidateNameTextBox4="{}"><T vot8="{}"/></candidateNameTextBox4>'
    zed = f'<writeinGroup2 name="Zed"><T votes2="{written}"/></writeinGroup2>'
    rows = "".join(box.format(*pair) for pair in votes.items())
    return (
        '<Report xmlns="ElectionSummaryReportRPT" Name="ElectionSummaryReportRPT">'
        f'<ContestIdGroup contestId="Warden">{rows}{zed}</ContestIdGroup></Report>'
    )


@pytest.fixture
def load(tmp_path):
    def read(*texts):
        paths = [write(tmp_path / f"{i}.xml", text) for i, text in enumerate(texts)]
        return {contest.name: contest for contest in read_contests(paths).items}

    return read


def test_clarity_gives_votes_seats_and_counties(load):
    council = race(
        "Council", 2, 2, Ana={"Alder": 5, "Birch": 1}, Bo={"Alder": 2, "Birch": 2}, Cy={"Alder": 1}
    )
    found = load(clarity(race("Warden", Ivo=35, Juna=60), council, race("Levy", 3, 0, Yes=2, No=1)))
    assert found["Warden"].votes == {"Ivo": 35, "Juna": 60}
    assert [contest.seats for contest in found.values()] == [1, 2, 1]
    assert found["Council"].local_votes["Birch"] == {"Ana": 1, "Bo": 2, "Cy": 0}


def test_a_vendors_id_keeps_two_primaries_apart(load):
    oak, elm = race("Warden", 1, party="OAK", Ana=3, Bo=2), race("Warden", 2, party="ELM", Cy=1)
    assert list(load(clarity(oak, elm))) == ["Warden - OAK", "Warden - ELM"]


def test_counties_files_share_a_contest_only_if_they_share_candidates(load):
    alder = clarity(race("Governor", 1, Ana=3, Bo=2), race("Sheriff", 2, Cy=3, Di=2))
    birch = clarity(race("Sheriff", 1, Eve=1), race("Governor", 2, Ana=1, Bo=9), region="Birch")
    found = load(alder, birch)
    assert list(found) == ["Governor", "Sheriff - Alder", "Sheriff - Birch"]
    assert found["Governor"].votes == {"Ana": 4, "Bo": 11}
    assert list(found["Governor"].local_votes) == ["Alder", "Birch"]


@pytest.mark.parametrize(
    "counts",
    [
        [("c", "total", 9)],
        [("p", "total", 4), ("q", "total", 5)],
        [("c", "total", 9), ("p", "total", 4), ("q", "total", 5)],
        [("c", "early", 2), ("c", "election-day", 7), ("c", "total", 9)],
        [("p", "early", 2), ("p", "election-day", 2), ("q", "total", 5)],
    ],
)
def test_nist_counts_that_lie_within_others_are_not_added_twice(load, counts):
    assert load(nist(*counts))["Warden"].votes == {"Ivo": 9, "Juna": 1}


def test_dominions_write_ins_are_named_if_they_could_have_won(load):
    assert load(dominion(1, Ivo=9, Juna=5))["Warden"].votes == {"Ivo": 9, "Juna": 5, "Write-in": 1}
    assert load(dominion(20, Ivo=9, Juna=5))["Warden"].votes["Zed"] == 20


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (clarity(race("Warden", Ivo=3))[:-9], "cut off or damaged"),
        (clarity(race("Warden", Ivo="3%")), "not a whole number"),
        (clarity(), "no contest with choices"),
        ('<!DOCTYPE ElectionResult [<!ENTITY a "b">]>' + clarity(), "has a DOCTYPE"),
        (nist(("c", "total", 9), ("c", "total", 8)), "one count twice"),
        (nist(("c", "uocava", 1), ("c", "absentee", 8)), "may overlap"),
    ],
)
def test_a_refusal_names_the_cause(load, text, cause):
    assert cause in refusal(load, text)


def published(public_data, name):
    return {c.name: c for c in read_contests([public_data / "results" / name]).items}


def test_colorados_detail_and_summary_give_the_offices_totals(public_data):
    summary = "colorado-2024-clarity-summary.csv"
    lines = (public_data / "results" / summary).read_text("cp1252").splitlines()
    expected = Counter()
    for row in csv.DictReader(lines):
        expected[" ".join(row["contest name"].split())] += int(row["total votes"])
    short, full = (published(public_data, n) for n in (summary, "colorado-2024-clarity-detail.xml"))
    assert {name: sum(c.votes.values()) for name, c in short.items()} == expected
    assert [(c.votes, c.seats) for c in short.values()] == [
        (c.votes, c.seats) for c in full.values()
    ]
    assert (len(full), len(full["Presidential Electors"].local_votes)) == (295, 64)


def test_san_franciscos_summary_gives_the_offices_totals(public_data):
    name = "san-francisco-2024-summary.xml"
    found, text = published(public_data, name), (public_data / "results" / name).read_text("utf-8")
    totals = [int(re.search(r'\bvotes3="(\d+)', p)[1]) for p in text.split("<ContestIdGroup ")[1:]]
    printed = [sum(n for who, n in c.votes.items() if who != "Write-in") for c in found.values()]
    whole = [sum(c.votes.values()) for c in found.values()]
    assert all(low <= n <= high for low, n, high in zip(printed, totals, whole, strict=True))
    assert found["UNITED STATES SENATOR"].votes == {"ADAM B. SCHIFF": 310932, "STEVE GARVEY": 66421}
    assert found["MEMBER, BOARD OF EDUCATION"].seats == 4


def test_boulders_precincts_add_up_and_show_the_councils_seats(public_data):
    from python_calamine import CalamineWorkbook

    name = "2025C-Boulder-County-Official-Statement-of-Votes.xlsx"
    book = CalamineWorkbook.from_path(str(public_data / "results" / name))
    header, *rows = book.get_sheet_by_index(0).to_python()
    at = [header.index(column) for column in ("Contest Title", "Choice Name", "Total Votes")]
    expected = Counter()
    for contest, choice, votes in ([row[i] for i in at] for row in rows if row[at[0]]):
        expected[contest.strip(), choice.strip()] += int(votes)
    found = published(public_data, name)
    assert {(n, who): v for n, c in found.items() for who, v in c.votes.items()} == expected
    assert found["City of Boulder Council Candidates"].seats == 4


def test_nists_primary_is_the_same_in_xml_and_json(public_data):
    found = published(public_data, "err-prim-01.xml")
    assert found == published(public_data, "err-prim-01.json")
    assert len(found) == 30
    assert found["President of the United States - Democratic"].votes["Barack Obama"] == 6
