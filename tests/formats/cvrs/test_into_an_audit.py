"""Made-up records through the commands: names, batch totals and the manifest worksheet."""

from pathlib import Path

import pytest

from audit.election._marks import BOARD_MARKERS, MARKERS
from audit.formats.inputs._likeness import as_persons, is_like, meant
from audit.store import _store
from tests.formats.cvrs.reading import (
    DOMINION_HEADER,
    choices,
    flagged,
    load,
    places,
    refusal,
    saved,
)
from tests.formats.cvrs.test_documents import hart, option

MANIFEST = "Batch Name,Number of Ballots\n1,2\n2,1\n"
RESULTS = "Contest,Candidate,Votes\nWarden,Ivo Marsh,2\nWarden,Juna,1\n"
VOTES = "Cast Vote Record,Batch,{}\n1,1,{}\n2,1,{}\n3,2,{}\n"
PLAIN = VOTES.format("Warden", "Ivo Marsh", "Ivo Marsh", "Juna")
CLEAR = "RowNumber,BoxID,BoxPosition,Status," + ",".join(
    f"Choice_1_1:Warden:Vote For 1:{line}"
    for line in ("Ivo Marsh:Oak", "Juna:Elm", "Ivo Marsh:Fir")
)


def start(audit, kind, **files):
    audit("init", "--name", "Made up", "--risk-limit", "5%", "--kind", kind)
    for what, text in files.items():
        audit("load", what, saved(Path(f"{what}.csv"), text))


@pytest.mark.parametrize(
    "records",
    [
        VOTES.format("Warden (18)", "DEM Ivo Marsh (3)", "CON Ivo Marsh (4)", "Juna (5)"),
        VOTES.format("WARDEN (Vote For 1)", "Ivo Marsh (DEM)", "ivo marsh", "Juna"),
        f"{CLEAR}\n1,1,1,0,1,0,1\n2,1,2,0,0,0,1\n3,2,1,0,0,1,0\n",
    ],
    ids=range(3),
)
def test_names_match_where_that_is_certain_and_party_lines_add_up(audit, records):
    start(audit, "comparison", manifest=MANIFEST, contests=RESULTS, cvrs=records)
    assert "The inputs agree" in audit("reconcile").stdout


def test_names_do_not_match_where_it_is_not():
    assert not is_like("DEM Governor", "REP Governor", contest=True)
    assert not is_like("Judge (1)", "Judge (2)", contest=True)
    assert not is_like("ANN LEE", "LEE")
    assert meant("Ivo", ["Ivo (DEM)", "Ivo (REP)"]) is None


@pytest.mark.parametrize("marker", BOARD_MARKERS)
def test_no_text_in_a_record_becomes_a_boards_marker(audit, marker):
    for name, text in {
        "ess.csv": VOTES.format("Warden", marker, "Al", "Bo"),
        "dominion.csv": DOMINION_HEADER.replace("José", marker) + "1,1,1,1,A,1,0,0,1,0\n",
        "clear.csv": CLEAR.replace("Juna", marker) + "\n1,1,1,0,0,1,0\n",
        "ranks.csv": f"Ballot ID,{marker},Al\n1,1,2\n",
        "a.raire": f"1\nContest,1,2,{marker},Al\n1,a,{marker}\n",
        "hart.xml": hart(1, option(marker.upper())),
    }.items():
        first = next(iter(choices(load(saved(Path(name), text)))[0].values()))
        assert first.lower().startswith(f"{marker.lower()} in the records")
    assert set(as_persons([f"{marker} (1)", f"DEM {marker}"]).values()).isdisjoint(MARKERS)
    start(audit, "comparison")
    names = saved(Path("names.csv"), f"Found,Name\nAl,{marker}\n")
    assert "only a board" in audit.refused("load", "names", names)


def test_two_counties_with_no_candidate_in_common_have_two_contests(audit):
    start(audit, "comparison")
    for county, (one, other) in {"Alder": ("Al", "Bo"), "Birch": ("Cy", "Di")}.items():
        path = saved(Path("a.csv"), VOTES.format("Sheriff", one, one, other))
        audit("load", "cvrs", path, "--jurisdiction", county)
    said = audit("load", "contests", "--from-cvrs").stdout
    assert "Sheriff - Alder: Al wins" in said and "Sheriff - Birch: Cy wins" in said


def totals():
    rows = _store.load(Path("audit.db")).inputs.batch_totals
    return {row.batch.name: {name: n for name, n in row.votes.items() if n} for row in rows}


@pytest.mark.parametrize("command", ["cvrs", "batch-totals"])
def test_a_batch_audit_adds_up_the_records(audit, command):
    start(audit, "batch", manifest=MANIFEST, contests=RESULTS.replace("Marsh,2", "Marsh,1"))
    overvoted = f"{CLEAR}\n1,1,1,0,1,1,0\n2,1,2,0,1,0,1\n3,2,1,0,0,1,0\n"
    audit("load", command, saved(Path("a.csv"), overvoted))
    assert totals() == {"1": {"Ivo Marsh": 1}, "2": {"Juna": 1}}
    stray = saved(Path("a.csv"), PLAIN + "4,9,Zed\n")
    refused = audit.refused("load", command, stray)
    assert "batch 9 is in the records" in refused and '"Zed" has votes' in refused


def test_a_batch_audit_can_take_its_contests_from_the_records_too(audit):
    start(audit, "batch", manifest=MANIFEST, cvrs=PLAIN)
    audit("load", "contests", "--from-cvrs")
    audit("load", "batch-totals", "cvrs.csv")
    audit("freeze")
    assert totals() == {"1": {"Ivo Marsh": 2}, "2": {"Juna": 1}}


def test_the_worksheet_loads_only_once_it_is_filled_in(audit):
    said = audit("inventory", saved(Path("a.csv"), PLAIN), "--output", "m.csv")
    sheet = Path("m.csv").read_text("utf-8-sig")
    assert "proves nothing" in sheet and "proves nothing" in " ".join(said.stderr.split())
    assert sheet.splitlines()[2:] == ["1,2,,,", "2,1,,,"]
    start(audit, "comparison")
    audit.refused("load", "manifest", "m.csv")
    saved(Path("m.csv"), sheet.replace("1,2,,,", "1,2,3,,").replace("2,1,,,", "2,1,1,,"))
    assert audit.json("load", "manifest", "m.csv")["cards"] == 4


def test_clear_ballots_status_other_than_0_is_named(tmp_path):
    path = saved(tmp_path / "a.csv", f"{CLEAR}\n1,1,1,2,0,1,0\n")
    assert '--flag "Status 2=void"' in refusal(path)
    assert choices(flagged(path, "Status 2", True)) == [{"Warden": "No vote"}]


def test_a_table_with_a_column_for_each_candidate(tmp_path):
    text = "Ballot ID,Precinct,Al,Bo,Cy\na,1,2,1,\nb,1,1,1,3\nc,2,1|2,,\n"
    path = saved(tmp_path / "a.csv", text)
    expected = ["Bo > Al", "Al; Bo > No vote > Cy", "Al > Al"]
    assert [card["Ranking"] for card in choices(load(path))] == expected
    assert 'row 5: "x" stands under "Bo"' in refusal(saved(path, text + "d,1,1,x,\n"))
    assert "twice" in refusal(saved(path, text + "a,1,1,,\n"))


def test_a_candidate_whose_ranks_are_spelled_oddly_is_never_dropped(tmp_path):
    text = "Id,Date,Al,Bo,Cy\na,1/2/2024,{0},2,\nb,1/2/2024,{0},,2\nc,1/2/2024,,2,1\n"
    path = saved(tmp_path / "a.csv", text.format("1.0"))
    assert [card["Ranking"] for card in choices(load(path))] == ["Al > Bo", "Al > Cy", "Cy > Bo"]
    assert '"1st" stands under "Al"' in refusal(saved(path, text.format("1st")))


def reported(audit, *readings):
    """Freezes, and gives the report on these readings of the three cards."""
    audit("freeze")
    audit("seed", "04817362950183746592")
    audit("draw", "--size", "3")
    cards = zip(("1,1", "1,2", "2,1"), readings, strict=True)
    rows = "".join(f"{card},Warden,{choice}\n" for card, choice in cards)
    sheet = saved(Path("r.csv"), f"Batch Name,Position,Contest,Choice\n{rows}")
    audit("load", "readings", sheet)
    audit("report")
    return Path("report.html").read_text()


@pytest.mark.parametrize("record", ["undervote", "Wes", "Invalid write-in"])
@pytest.mark.parametrize("reading", ["No vote", "Wes", "Invalid write-in"])
def test_the_withdrawn_and_invalid_write_ins_are_votes_for_nobody(audit, record, reading):
    results = RESULTS.replace("Juna,1", "Juna,0")
    files = {"cvrs": PLAIN.replace("Juna", record), "names": "Found,Name\nWes,No vote\n"}
    start(audit, "comparison", manifest=MANIFEST, contests=results, **files)
    assert "found no discrepanc" in reported(audit, "Ivo Marsh", "Ivo Marsh", reading)


@pytest.mark.parametrize("in_order", "YN")
def test_a_batch_that_is_in_no_order_is_not_matched_by_position(audit, in_order):
    manifest = f"Batch Name,Number of Ballots,CVR\n1,2,{in_order}\n2,1,Y\n"
    records = VOTES.format("Warden", "Ivo Marsh", "Juna", "Ivo Marsh")
    start(audit, "comparison", manifest=manifest, contests=RESULTS, cvrs=records)
    report = reported(audit, "Juna", "Ivo Marsh", "Ivo Marsh")
    assert ("Two-vote overstatement" in report) == (in_order == "Y")


def test_harts_cards_with_no_batch_are_pooled_by_precinct(audit):
    for number, (precinct, name) in enumerate(["1A", "1B", "2A"]):
        split = f"<PrecinctSplit><Name>{precinct}</Name></PrecinctSplit>"
        card = hart(number, option(name)).replace("<BatchNumber>4</BatchNumber>", split)
        saved(Path(f"hart/{number}.xml"), card)
    start(audit, "comparison", manifest=MANIFEST)
    assert "No batch is given for 3 cards" in audit("load", "cvrs", "hart").stderr
    assert [batch for _, batch, _ in places(load(Path("hart")))] == ["1", "1", "2"]
    audit("load", "contests", "--from-cvrs")
    said = audit("reconcile").stdout
    assert "The inputs agree" in said and "3 cards cannot be linked" in said


def test_write_ins_go_out_first_with_the_option_that_the_warning_names(audit):
    rows = "UWI,Al\n" * 4 + "Bo,\n" * 3 + "Al,\n" * 2
    path = saved(Path("a.csv"), "1st Choice,2nd Choice\n" + rows)
    assert "--write-ins-first" in audit("assertions", path).stderr
    found = audit.json("assertions", path, "--write-ins-first")
    assert found["winner"] == "Al" and found["stages"][-1]["votes"] == {"Al": 6, "Bo": 3}


def test_a_name_with_and_without_an_id_is_one_candidate(audit):
    head = "Cast Vote Record,Warden 1st Choice,Warden 2nd Choice\n"
    one = saved(Path("a.csv"), head + "1,Ivo,\n2,Ivo,\n3,Juna,\n4,Juna,\n")
    other = saved(Path("b.csv"), head + "5,Ivo (12),\n")
    assert audit.json("assertions", one, other)["stages"][0]["votes"] == {"Ivo": 3, "Juna": 2}
