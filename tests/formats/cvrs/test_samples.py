"""Public samples, against plain independent readings and published figures."""

import csv
import json
import re
from collections import Counter

import openpyxl
import pytest

from tests.formats.cvrs.reading import choices, load, marks, places, warned


def table(path):
    with path.open(newline="", encoding="utf-8-sig") as file:
        return [[re.sub(r'^="(.*)"$', r"\1", c) for c in row] for row in csv.reader(file) if row]


def ovals(card):
    return {
        contest: sorted((rank, name) for rank, names in enumerate(found, 1) for name in names)
        for contest, found in card.items()
    }


@pytest.mark.parametrize(
    ("name", "cards"),
    [
        ("cvrs/dominion-csv/dominion-2017-CVR_Export_20170310104116.csv", 165),
        ("cvrs/dominion-csv/Test4CvrsWithIRV.csv", 4),
        ("cvrs/dominion-csv/TestWithRedactions.csv", 5),
        ("arlo/small-election/Kendall Park - cvrs.csv", None),
        ("arlo/small-election/Mount Olive - cvrs.csv", None),
        ("arlo/small-election/Siletz - cvrs.csv", None),
        ("arlo/small-election/Waurika - cvrs.csv", None),
        ("arlo/small-election/Worthington Hills - cvrs.csv", None),
    ],
)
def test_every_cell_of_a_dominion_csv_is_kept(public_data, name, cards):
    _, titles, names, _, *rows = table(public_data / name)
    rows = [row for row in rows if row[0].isdigit()]
    expected = []
    for row in rows:
        card = {}
        for title, label, cell in zip(titles, names, row, strict=True):
            if title and cell:
                found = card.setdefault(" ".join(title.rsplit("(", 1)[0].split()), [])
                label, rank = (label[:-3], int(label[-2])) if "ranks=" in title else (label, 1)
                label = " ".join(label.split()).replace("Write-In", "Write-in")
                label = label.replace("Ã¡", "á")
                found.extend([(rank, label)] * int(cell))
        expected.append({contest: sorted(found) for contest, found in card.items()})
    records = load(public_data / name)
    assert records.cards == (cards or len(rows))
    assert places(records) == [(row[1], row[2], int(row[3])) for row in rows]
    assert list(map(ovals, marks(records))) == expected


def test_boulders_redacted_rows_are_sums(public_data):
    path = public_data / "cvrs/dominion-csv/TestWithRedactions.csv"
    harris = [int(row[7]) for row in table(path) if row[0].startswith("Redacted")]
    votes = [row.votes["Presidential Electors"] for row in load(path).summed]
    assert [v["Kamala D. Harris / Tim Walz"] for v in votes] == harris and len(harris) == 8


def test_san_franciscos_workbook_has_ranked_contests_and_no_votes(public_data):
    records = load(public_data / "cvrs/dominion-csv/CVR Export-Sample.xlsx")
    assert marks(records) == [{}] * 19 and warned(records, "recorded for 19 cards")
    treasurer = next(contest for contest in records.contests if contest.name == "TREASURER")
    assert treasurer.ranked and treasurer.candidates == ("JOSÉ CISNEROS", "Write-in")


def test_san_franciscos_json_gives_the_adjudicated_marks(public_data):
    folder = public_data / "cvrs/dominion-json/sf-2024"
    contests, people = (
        {e["Id"]: " ".join(e["Description"].split()) for e in json.loads(path.read_bytes())["List"]}
        for path in (folder / "ContestManifest.json", folder / "CandidateManifest.json")
    )
    sessions = json.loads((folder / "CvrExport_0.json").read_bytes())["Sessions"]
    expected = [
        {
            contests[c["Id"]]: sorted(
                (m["Rank"], people[m["CandidateId"]]) for m in c["Marks"] if m["IsVote"]
            )
            for c in session.get("Modified", session["Original"])["Cards"][0]["Contests"]
        }
        for session in sessions
    ]
    records = load(folder)
    assert list(map(ovals, marks(records))) == expected and len(expected) == 74
    assert places(records) == [("5", "1", int(s["ImageMask"][-9:-3])) for s in sessions]


def test_dominions_made_up_json_loads_in_both_layouts(public_data):
    folder = public_data / "cvrs/dominion-json"
    old = load(folder / "test_5.2.18.2.Dominion.json")
    assert choices(old) == [{"111": "6 > 1"}, {"111": "6", "122": "9"}]
    new = load(folder / "test_5.10.50.85.Dominion.json")
    assert [number for *_, number in places(new)] == [13, 119, 123456789, 123456789]
    assert choices(new)[:3] == [{"1": "5"}, {"1": "No vote"}, {"12": "17", "13": "18"}]
    assert choices(load(folder / "CVR_Export")) == choices(new)[:2]


@pytest.mark.parametrize(("ballots", "first"), [(["1", "2"], 3), (["machine"], 4)])
def test_ess_votes_join_their_batches(public_data, ballots, first):
    folder = public_data / "cvrs/ess"
    records = load(folder / "ess_cvr.csv", *(folder / f"ess_ballots_{n}.csv" for n in ballots))
    words = {"undervote": "No vote", "overvote": "Overvote"}
    assert choices(records) == [
        {"Contest 1": words.get(row[3], row[3]), "Contest 2": row[4]}
        for row in table(folder / "ess_cvr.csv")[1:]
    ]
    assert Counter(place[:2] for place in places(records)) == {
        ("0001", "BATCH1"): first,
        ("0002", "BATCH1"): 6 - first,
        ("0001", "BATCH2"): 3,
        ("0002", "BATCH2"): 5,
    }


def test_clear_ballots_cells_are_kept(public_data):
    path = public_data / "cvrs/clearballot/clearballot.csv"
    header, *rows = table(path)
    records = load(path)
    assert places(records) == [(row[7], row[1], int(row[2])) for row in rows]
    for row, card in zip(rows, marks(records), strict=True):
        for title, cell in zip(header[10:], row[10:], strict=True):
            _, contest, _, name, _ = title.split(":")
            assert cell == (str(sum(card[contest], ()).count(name)) if contest in card else "")


def test_harts_samples_keep_blanks_write_ins_and_overvotes(public_data):
    folder = public_data / "cvrs/hart"
    card = {"PRESIDENT": "George Washington", "GOVERNOR": "No vote", "MAYOR": "Write-in"}
    assert choices(load(folder / "Hart_CVRs.zip")) == [card, card]
    (path,) = folder.glob("*Garfield*.xml")
    (garfield,), text = choices(load(path)), path.read_text("utf-8")
    assert len(garfield) == text.count("<Contest>")
    assert sum(";" in choice for choice in garfield.values()) == text.count("<Overvoted")
    assert garfield["STATE OF COLORADO PROPOSITION BB (STATUTORY)"] == "NO / AGAINST; YES / FOR"


def test_nists_examples_follow_their_flags(public_data):
    first = [card["C1"] for card in choices(load(public_data / "cvrs/nist/example_1.xml"))]
    assert first == ["_C1CN1", "_C1CN2", "_C1CN1", "Overvote", "_C1CN3", "_C1CN1"]
    second = load(public_data / "cvrs/nist/example_2.xml")
    assert (second.cards, len(second.contests)) == (2, 25)
    card = choices(second)[0]
    assert card["For Governor and Lieutenant Governor"] == "Write-in"
    assert card["For Attorney General"] == "No vote"
    assert card["For Treasurer of State"] == "Connie Pillich; Josh Mandel"


def test_real_rankings_have_the_published_numbers_of_cards(public_data):
    with (public_data / "irv/expected.csv").open() as file:
        contests = [row for row in csv.DictReader(file) if int(row["cards"]) < 30_000]
    assert len(contests) == 4
    for contest in contests:
        path = public_data / "irv" / contest["file"]
        records = load(path)
        assert records.cards == int(contest["cards"])
        assert len(records.contests[0].candidates) == int(contest["candidates"])
        plain = [tuple((name,) for name in row[2:] if name) for row in table(path)[2:]]
        assert [card["1"] for card in marks(records)] == plain


def test_san_franciscos_rankings_lie_in_the_batches_of_its_manifest(public_data):
    folder = public_data / "irv"
    records = load(*folder.glob("SFDA*.raire"), folder / "SFDA2019_CandidateManifest.json")
    (contest,) = records.contests
    assert records.cards == 146_662 and "CHESA BOUDIN" in contest.candidates
    assert (contest.codes == contest.patterns.index(()) + 1).sum() == 10_263
    book = openpyxl.load_workbook(next(folder.glob("N19*.xlsx")), read_only=True)
    sizes = {(str(r[1]), str(r[2])): r[3] for r in book.active.iter_rows(2, values_only=True)}
    book.close()
    held = Counter(place[:2] for place in places(records))
    assert {batch: cards for batch, cards in held.items() if cards > sizes.get(batch, 0)} == {}
