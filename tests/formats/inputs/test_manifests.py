import csv

import pytest

from audit.formats.inputs._jurisdictions import jurisdiction_of
from audit.formats.inputs._manifests import read_manifests
from audit.formats.tables._sources import walk
from audit.formats.tables._tables import ReadOptions
from tests.formats.files import refusal, write, xlsx

ARLO = "Batch Name,Number of Ballots\n"
COLORADO = "County,Tabulator ID,Batch,# of Ballot Cards,Location\n"
TWO_TABULATORS = "Alder,1,1,10,A\nAlder,1,2,20,A\nAlder,2,1,40,B\nAlder,2,2,80,B\n"


@pytest.fixture
def load(tmp_path):
    return lambda text, **options: read_manifests(
        [write(tmp_path / "m.csv", text)], ReadOptions(**options)
    )


def cards(loaded):
    return [batch.cards for batch in loaded.items]


@pytest.mark.parametrize(
    "text",
    [
        TWO_TABULATORS + "Total,,,150,\n",
        TWO_TABULATORS + "Alder,,GRAND TOTAL:,150,\n",
        TWO_TABULATORS + "Totals,2,4,150,\n",
        TWO_TABULATORS + "Alder County Total,,,150,\n",
        TWO_TABULATORS + ",,Alder Total,150,\n",
        TWO_TABULATORS + ",,Total (4 batches),150,\n",
        TWO_TABULATORS + ",,,150,\n",
        TWO_TABULATORS + "Total,,,,\nAlder,,,,\n",
        ",,Total,150,\n" + TWO_TABULATORS,
        TWO_TABULATORS + "Alder,1,Total,30,\nAlder,2,Total,120,\n",
        TWO_TABULATORS.replace("Alder,2,1", ",1 Total,,30,\nAlder,2,1")
        + ",2 Total,,120,\n,Grand Total,,150,\n",
    ],
)
def test_a_totals_row_is_no_batch(load, text):
    assert cards(load(COLORADO + text)) == [10, 20, 40, 80]


@pytest.mark.parametrize("row", ["Total,,,151,", "Alder,,Total,120,", ",,Subtotal,30,"])
def test_a_wrong_total_is_refused(load, row):
    message = refusal(load, COLORADO + TWO_TABULATORS + row)
    assert "row 6" in message
    assert "add up to 150" in message


def test_a_count_with_no_name_is_not_dropped(load):
    assert "no batch name" in refusal(load, ARLO + "1,10\n2,20\n,25\n")
    assert "no batch name" in refusal(load, ARLO + "1,10\n,10\n")


@pytest.mark.parametrize("name", ["Total Care Center", "TotalVote 3", "Subtotal box 2", "Summit"])
def test_a_batch_whose_name_holds_total_is_kept_even_if_it_equals_the_sum(load, name):
    assert cards(load(ARLO + f"1,10\n2,20\n{name},30\n4,5\n")) == [10, 20, 30, 5]
    assert cards(load(ARLO + f"1,10\n2,20\n{name},31\n")) == [10, 20, 31]


def test_a_last_row_that_may_be_a_total_is_pointed_out(load):
    for last in ("Everything,60", "County total,60", "Early total,61"):
        loaded = load(ARLO + f"1,10\n2,20\n3,30\n{last}\n")
        assert (len(loaded.items) == 4) == any("kept" in warning for warning in loaded.warnings)
    assert cards(loaded) == [10, 20, 30, 61]


def test_two_rows_of_one_batch_are_both_kept_and_reported(load):
    loaded = load(ARLO + "1,10\n1,12\n1 (2),5\n")
    assert [(b.name, b.cards) for b in loaded.items] == [("1", 10), ("1 (3)", 12), ("1 (2)", 5)]
    assert "row 3" in loaded.warnings[0]
    assert "row 2" in loaded.warnings[0]


def test_odd_spaces_stay_in_ids_but_do_not_split_a_container(load):
    loaded = load(COLORADO + "Alder,1,ED  1,5,Box\xa01\nAlder,1,2,5,Box 1\n")
    assert [(b.name, b.container) for b in loaded.items] == [("ED  1", "Box 1"), ("2", "Box 1")]


def test_a_manifest_is_never_doubled(load, tmp_path):
    assert "pasted twice" in refusal(load, COLORADO + TWO_TABULATORS * 2)
    for names in (["manifest", "manifest (1)"], ["Alder", "Alder - Copy"], ["Alder", "Alder old"]):
        paths = [write(tmp_path / f"{name}.csv", ARLO + "1,10\n2,20\n") for name in names]
        assert "Load only one" in refusal(read_manifests, paths)


def test_ids_that_a_spreadsheet_may_have_changed_are_named(load):
    assert '"2-Jan"' in load(ARLO + "2-Jan,10\n").warnings[0]
    assert "zeros" in load(ARLO + "01,10\n1,10\n").warnings[0]
    assert [b.name for b in load(ARLO + "1.0,10\n2.0,10\n").items] == ["1", "2"]
    assert [b.name for b in load(ARLO + "1.0,10\n1.1,10\n").items] == ["1.0", "1.1"]


@pytest.mark.parametrize(
    "header",
    [
        ",Device ID,Batch,Cards,Location",
        "ALDER,Tabulator,Batch #,# in Batch,Locator",
        "1,Scanner,TrackingId,BatchCount,BallotStorageBox",
        "County,Tabulator,Batch,Balot count,Location",
    ],
)
def test_colorados_columns_are_known_by_their_order(load, header):
    assert load(f"{header}\n{TWO_TABULATORS}").items == load(COLORADO + TWO_TABULATORS).items


def test_jurisdiction_comes_from_the_option_then_the_column(load):
    def places(text, **options):
        return [batch.jurisdiction for batch in load(text, **options).items]

    assert places(ARLO + "1,5\n") == [""]
    assert places(ARLO + "1,5\n", jurisdiction="Birch") == ["Birch"]
    assert (
        places(COLORADO + "ALDER ,1,1,5,\nAlder,1,2,5,\n,1,3,5,\nAlder,1,4,5,\n") == ["Alder"] * 4
    )
    assert places(COLORADO + "Aldder,1,1,5,\nAlder,1,2,5,\n", jurisdiction="Alder") == ["Alder"] * 2
    both = COLORADO + "Birch,1,1,5,\nAlder,1,1,5,\n"
    assert places(both) == ["Birch", "Alder"]
    assert "several jurisdictions" in refusal(load, both, jurisdiction="Alder")
    assert "row 4: the jurisdiction is empty" in refusal(load, both + ",1,2,5,\n")


@pytest.mark.parametrize(
    "files",
    [
        {"Cape May - ballot manifest.csv": "Cape May", "county_manifest_El_Paso.csv": "El Paso"},
        {"DeKalbBallotManifest.csv": "DeKalb", "manifest-Miami-Dade 2026-05-19.csv": "Miami-Dade"},
        {"Ward 1.csv": "Ward 1", "Ward 10.csv": "Ward 10"},
        {"BEN-HILL/manifest.csv": "BEN HILL", "COBB/new list 2.csv": "COBB"},
        {"north/Alder.csv": "Alder", "north/Birch.csv": "Birch", "south/Cedar.csv": "Cedar"},
    ],
)
def test_several_files_are_named_by_their_paths_in_any_order(tmp_path, files):
    paths = [write(tmp_path / name, f"{ARLO}1,{i}\n") for i, name in enumerate(files)]
    for given in ([tmp_path], paths, paths[::-1]):
        loaded = read_manifests(given)
        assert {b.cards: b.jurisdiction for b in loaded.items} == dict(enumerate(files.values()))
        assert loaded.guessed == set(files.values())


def test_a_nameless_file_among_named_ones_is_refused(tmp_path):
    write(tmp_path / "manifest.csv", ARLO + "1,5\n")
    write(tmp_path / "final manifest.csv", COLORADO + TWO_TABULATORS)
    assert "--jurisdiction" in refusal(read_manifests, [tmp_path])


def test_a_workbook_may_have_a_sheet_for_each_county(tmp_path):
    header = ["County", "Batch", "Cards"]
    path = xlsx(tmp_path / "m.xlsx", A=[header, ["Alder", 1, 5]], B=[header, ["Birch", 1, 6]])
    assert [(b.jurisdiction, b.cards) for b in read_manifests([path]).items] == [
        ("Alder", 5),
        ("Birch", 6),
    ]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("ElPasoCVRs.csv", "El Paso"),
        ("EL-PASO/Early voting.csv", "El Paso"),
        ("Kendall Park - Mayor - totals.csv", "Kendall Park"),
        ("Park County/2026/x.csv", "Park"),
        ("Park/Baca readings.csv", "Baca"),
        ("votes_J10.csv", "J10"),
        ("Parker.csv", None),
        ("Baca and Park.csv", None),
        ("1_0a1baca2-1111-2222-3333-444455556666.xml", None),
    ],
)
def test_a_file_belongs_to_the_jurisdiction_in_its_path(tmp_path, name, expected):
    write(tmp_path / "in" / name, "")
    known = ["", "El Paso", "Early", "Park", "Kendall Park", "Baca", "J1", "J10"]
    assert jurisdiction_of(next(walk([tmp_path / "in"])), known) == expected


def test_colorados_manifests_give_the_published_totals(public_data):
    folder = public_data / "colorado"
    expected = list(csv.DictReader((folder / "manifest_totals.csv").read_text().splitlines()))
    assert len(expected) > 250
    for row in expected:
        loaded = read_manifests([folder / row["path"]])
        assert len({batch.key for batch in loaded.items}) == int(row["batches"]), row
        assert sum(cards(loaded)) == int(row["cards"]), row
        assert len({batch.jurisdiction for batch in loaded.items} - {""}) == 1, row
        assert any("Both rows" in w for w in loaded.warnings) == ("duplicate" in row["note"]), row


@pytest.mark.parametrize(
    ("path", "jurisdictions", "total"),
    [
        ("colorado/2024/general", 63, 4_746_866),
        ("georgia/2026-05", 159, 2_081_564),
        ("irv", 1, 293_555),
    ],
)
def test_published_folders_load_as_they_are(public_data, path, jurisdictions, total):
    loaded = read_manifests([public_data / path])
    assert sum(cards(loaded)) == total
    assert len({batch.jurisdiction for batch in loaded.items}) == jurisdictions


def test_points_mark_thousands_where_the_file_leaves_no_doubt(load):
    loaded = load("Batch Name;Number of Ballots\n1.100;1.234\n1.200;2.000\nC;25\nTotal;3.259\n")
    assert [(b.name, b.cards) for b in loaded.items] == [
        ("1.100", 1234),
        ("1.200", 2000),
        ("C", 25),
    ]
    assert "1.234 is 1234" in loaded.warnings[0]


@pytest.mark.parametrize(
    ("separator", "counts"),
    [(",", "1.234 25"), (";", "12.000 7.000"), (";", "1.234 1500"), (";", "1.234 25.0")],
)
def test_a_point_that_could_begin_decimals_is_refused(load, separator, counts):
    text = ARLO + "A,{}\nB,{}\n".format(*counts.split())
    assert "thousands or decimals" in refusal(load, text.replace(",", separator))
