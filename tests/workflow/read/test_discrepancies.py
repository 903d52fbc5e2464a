"""`audit discrepancies`, and the slips in copying that it points out."""

import csv
from pathlib import Path

import pytest

from audit.election._manifest import Batch
from audit.election._places import Place
from audit.workflow.read._slips import Pair, _count_slip
from tests.reports.made_up import AWKWARD
from tests.reports.test_commands import as_reported, fill, page, start, write

SHEET = "round-1-readings.csv"


def rows_of(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def send(audit, rows):
    return audit.json("load", "readings", write("back.csv", [rows[0], *(r.values() for r in rows)]))


def test_each_is_listed_with_all_that_is_known_and_kept_from_the_boards(audit):
    drawn = start(audit, "comparison")
    odd = next(card for card in drawn[1:] if card["position"] <= 14)
    stamp = f"1-{odd['batch']}-{odd['position']}"
    rows = [row | {"Comment": ""} for row in rows_of(fill(SHEET, as_reported))]
    own = next(
        r for r in rows if (r["Jurisdiction"], r["Imprinted ID"]) == (odd["jurisdiction"], stamp)
    )
    own |= {"Choice": AWKWARD, "Comment": "=faint mark"}
    assert send(audit, [own])["discrepancies"] == 1
    (early,) = audit.json("discrepancies")["discrepancies"]
    assert "It takes 2 votes" in early["effect"]
    assert "once the earlier draws are read" in early["effect"]
    audit("print")
    assert not any("overstatement" in page(path) for path in Path("paperwork").rglob("*.html"))

    assert send(audit, rows)["discrepancies"] == 0
    audit("discrepancies", "--output", "found.csv")
    (found,) = rows_of("found.csv")
    assert "Without it the risk would be" in found.pop("Effect")
    assert found == {
        "Jurisdiction": odd["jurisdiction"],
        "ID": f"batch {odd['batch']}, card {odd['position']}",
        "Imprinted ID": stamp,
        "Contest": "Mayor",
        "Record": "Ana",
        "Reading": AWKWARD,
        "Kind": "two-vote overstatement",
        "Comment": '="=faint mark"',
        "Slip": "",
    }
    for name in ("Alder", "Birch"):
        listed = audit.json("discrepancies", "--jurisdiction", name)["discrepancies"]
        assert len(listed) == (name == odd["jurisdiction"])
    assert "holds something else" in audit.refused("discrepancies", "--output", "back.csv")


def test_two_swapped_rows_of_cards_are_pointed_out_on_loading(audit):
    start(audit, "comparison")
    rows = rows_of(fill(SHEET, as_reported))
    at = next(i for i in range(len(rows)) if rows[i]["Choice"] != rows[i + 1]["Choice"])
    rows[at]["Choice"], rows[at + 1]["Choice"] = rows[at + 1]["Choice"], rows[at]["Choice"]
    loaded = send(audit, rows)
    assert loaded["discrepancies"] == 2
    assert ["The rows may be swapped" in slip for slip in loaded["slips"]] == [True, True]


def count(name, machine, paper):
    place = Place(1, 1, 1, Batch("", "", name, 900), None)
    return Pair(place, "Mayor", *(dict(zip("AB", v, strict=True)) for v in (machine, paper)))


@pytest.mark.parametrize(
    ("paper", "hint"),
    [
        ((100, 273), "the totals of A and B look swapped"),
        ((101, 272), "the totals of A and B look swapped"),
        ((0, 0), "left uncounted"),
        ((500, 41), "fits batch other"),
        ((237, 100), "237 for A may be a mistyped 273"),
        ((27, 100), "27 for A may be a mistyped 273"),
        ((248, 90), "off by 35 votes"),
        ((271, 101), None),
        ((269, 100), None),
    ],
)
def test_a_slip_in_a_count_is_named_and_a_small_difference_is_left_alone(paper, hint):
    pair = count("own", (273, 100), paper)
    found = _count_slip(pair, [pair, count("other", (500, 40), (273, 100))])
    assert hint in found if hint else not found
