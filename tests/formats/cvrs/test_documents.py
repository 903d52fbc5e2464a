"""Dominion's JSON, Hart's XML and NIST's XML and JSON, on made-up records."""

import io
import json
import zipfile

import pytest

from tests.formats.cvrs.reading import (
    choices,
    flagged,
    imprints,
    load,
    places,
    refusal,
    saved,
    warned,
)


def mark(candidate, rank=1, vote=True, ambiguous=False):
    return {"CandidateId": candidate, "Rank": rank, "IsVote": vote, "IsAmbiguous": ambiguous}


def version(*cards, current=True):
    sheets = [{"Contests": [{"Id": k, "Marks": m} for k, m in card.items()]} for card in cards]
    return {"IsCurrent": current, "Cards": sheets}


def session(record, original, **more):
    return {"TabulatorId": 5, "BatchId": 2, "RecordId": record, "Original": original, **more}


@pytest.fixture
def dominion(tmp_path):
    contests = [
        {"Id": 1, "Description": "Sheriff", "VoteFor": 1, "NumOfRanks": 0},
        {"Id": 2, "Description": "Mayor", "VoteFor": 1, "NumOfRanks": 3},
    ]
    names = {11: "Al", 12: "Bo", 13: "Other", 21: "Cy", 22: "Di"}
    people = [
        {"Id": i, "Description": name, "ContestId": i // 10, "Type": "WriteIn" * (i == 13)}
        for i, name in names.items()
    ]
    for name, entries in (("Contest", contests), ("Candidate", people)):
        saved(tmp_path / f"{name}Manifest.json", json.dumps({"Version": "5", "List": entries}))

    def export(*sessions):
        saved(tmp_path / "CvrExport_0.json", json.dumps({"Sessions": sessions}))
        return tmp_path

    return export


def test_dominion_uses_the_current_version_of_a_card(dominion):
    before, after = {1: [mark(11)]}, {1: [mark(13)]}
    folder = dominion(
        session(1, version(before, current=False), Modified=version(after)),
        session(2, version(before), Modified=version(after, current=False)),
    )
    assert choices(load(folder)) == [{"Sheriff": "Write-in"}, {"Sheriff": "Al"}]


@pytest.mark.parametrize(
    ("card", "expected"),
    [
        ({1: []}, {"Sheriff": "No vote"}),
        ({1: [mark(11, vote=False)]}, {"Sheriff": "No vote"}),
        ({1: [mark(11), mark(12, vote=False, ambiguous=True)]}, {"Sheriff": "Al"}),
        ({1: [mark(11, vote=False), mark(12, vote=False)]}, {"Sheriff": "Al; Bo"}),
        ({2: [mark(22, 3, vote=False), mark(21, 1)]}, {"Mayor": "Cy > No vote > Di"}),
        ({2: [mark(21, 1), mark(22, 2, vote=False, ambiguous=True)]}, {"Mayor": "Cy"}),
    ],
)
def test_dominion_keeps_marks_that_a_rule_voids_but_not_ambiguous_ones(dominion, card, expected):
    assert choices(load(dominion(session(1, version(card))))) == [expected]


def test_dominion_gives_each_card_of_a_session_and_leaves_out_masked_ones(dominion):
    records = load(
        dominion(
            session(7, version({1: [mark(11)]}, {2: [mark(21)]})),
            session(8, version({1: "*** REDACTED ***"})),
        )
    )
    assert places(records) == [("5", "2", 7)] * 2 and warned(records, "masked: 1 card")
    assert choices(records) == [{"Sheriff": "Al"}, {"Mayor": "Cy"}]


@pytest.mark.parametrize(
    ("second", "words"),
    [
        (session(1, version({1: []})), "session 2: tabulator 5, batch 2, record 1 is there twice"),
        (session(2, version({1: [mark(21)]})), "candidate 21 of contest 1 is not in"),
        (session(2, version({9: []})), "contest 9 is not in"),
        (session(2, version({1: []}, current=False)), '--flag "Not current=void"'),
        (session(2, version({2: [mark(21, -1)]})), "rank -1"),
        (session(2, version({1: [{}]})), "'IsVote' is missing"),
        ({"RecordId": 2}, "'Original' is missing"),
    ],
)
def test_a_faulty_dominion_session_is_refused(dominion, second, words):
    assert words in refusal(dominion(session(1, version({1: []})), second))


def test_cut_off_json_is_refused(dominion):
    path = dominion(session(1, version({1: []}))) / "CvrExport_0.json"
    saved(path, path.read_text()[:-2])
    assert "cut off" in refusal(path.parent)


def hart(sequence, *options, sheet=1, more=""):
    listed = "".join(f"<Option>{option}</Option>" for option in options)
    return (
        '<?xml version="1.0" encoding="utf-8"?><Cvr xmlns="http://tempuri.org/CVRDesign.xsd">'
        f"<Contests><Contest><Name>Council</Name><Options>{listed}</Options>{more}</Contest>"
        f"</Contests><BatchSequence>{sequence}</BatchSequence><SheetNumber>{sheet}</SheetNumber>"
        f"<BatchNumber>4</BatchNumber><CvrGuid>G{sequence}</CvrGuid></Cvr>"
    )


def option(name, value=1, status=None):
    data = f"<WriteInData><WriteInDataStatus>{status}</WriteInDataStatus></WriteInData>"
    return f"<Name>{name}</Name><Value>{value}</Value>{data if status else ''}"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (hart(1), "No vote"),
        (hart(1, option("José"), option("Bo"), more="<Overvoted/>"), "Bo; José"),
        (hart(1, option("Bo"), more="<Overvoted/>"), "Overvote"),
        (hart(1, option("Bo", status="Resolved")), "Bo"),
        (hart(1, option("Bo", status="Rejected")), "Invalid write-in"),
        (hart(1, option("Al", "011"), option("Bo", "100")), "Bo > Al > Al"),
    ],
    ids=range(6),
)
def test_hart_marks(tmp_path, text, expected, encoding):
    assert choices(load(saved(tmp_path / "a.xml", text, encoding))) == [{"Council": expected}]


def test_harts_votes_and_undervotes_give_the_number_allowed(tmp_path):
    path = saved(tmp_path / "a.xml", hart(1, option("Al"), more="<Undervotes>2</Undervotes>"))
    assert load(path).contests[0].votes_allowed == 3


def test_harts_sheets_are_put_in_order_and_masked_ones_left_out(tmp_path):
    saved(tmp_path / "a.xml", hart(1, option("Second"), sheet=2))
    saved(tmp_path / "b.xml", hart(1, option("First")))
    saved(tmp_path / "c.xml", hart(2, option("REDACTED")))
    assert choices(load(tmp_path)) == [{"Council": "First"}, {"Council": "Second"}]


def test_harts_tabulator_comes_from_its_table_or_its_inner_zip(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as outer:
        for name, sequence in (("East", 1), ("West", 2)):
            inner = io.BytesIO()
            with zipfile.ZipFile(inner, "w") as archive:
                archive.writestr("1.xml", hart(sequence))
            outer.writestr(f"{name}.zip", inner.getvalue())
    assert places(load(tmp_path)) == [("East", "4", 1), ("West", "4", 2)]
    saved(tmp_path / "s.csv", "#FormatVersion 1\n#BatchId,Workstation,CvrId\n4,S1,g1\n4,S2,g2\n")
    assert places(load(tmp_path)) == [("S1", "4", 1), ("S2", "4", 2)]


def test_repeated_or_cut_off_xml_is_refused(tmp_path):
    saved(tmp_path / "a.xml", hart(1))
    assert "twice" in refusal(saved(tmp_path / "b.xml", hart(1)).parent)
    assert "cut off" in refusal(saved(tmp_path / "b.xml", hart(2)[:-3]).parent)


def test_xml_that_defines_entities_is_refused(tmp_path):
    text = hart(1, option("&a;")).replace("?>", '?><!DOCTYPE Cvr [<!ENTITY a "Al">]>')
    assert "DOCTYPE" in refusal(saved(tmp_path / "a.xml", text))


def selected(key, indicated="yes", allocable="yes", **more):
    position = {"HasIndication": indicated, "IsAllocable": allocable, "NumberVotes": 1, **more}
    return {"ContestSelectionId": key, "SelectionPosition": [position]}


def nist_record(number, contest, *selections, **more):
    voted = {"ContestId": contest, "CVRContestSelection": list(selections), **more}
    stale = {"ContestId": "c1", "CVRContestSelection": [selected("s3")]}
    snapshots = [{"@id": "new", "CVRContest": [voted]}, {"@id": "old", "CVRContest": [stale]}]
    place = {"CreatingDeviceId": "d", "BatchId": "B 1", "BatchSequenceId": number}
    return {**place, "CurrentSnapshotId": "new", "CVRSnapshot": snapshots}


def as_xml(name, value):
    if isinstance(value, list):
        return "".join(as_xml(name, item) for item in value)
    if not isinstance(value, dict):
        return f"<cdf:{name}>{value}</cdf:{name}>"
    attribute = f' ObjectId="{value["@id"]}"' if "@id" in value else ""
    inside = "".join(as_xml(key, item) for key, item in value.items() if key != "@id")
    return f"<cdf:{name}{attribute}>{inside}</cdf:{name}>"


@pytest.fixture(params=["json", "xml"])
def nist(request, tmp_path):
    selections = [
        {"@id": "s1", "CandidateIds": ["p1", "p2"]},
        {"@id": "s2", "Selection": "Nobody"},
        {"@id": "s3", "IsWriteIn": True},
    ]
    election = {
        "Candidate": [{"@id": "p1", "Name": "Al"}, {"@id": "p2", "Name": "Bo"}],
        "Contest": [
            {"@id": "c1", "Name": "Governor", "VotesAllowed": 1, "ContestSelection": selections},
            {"@id": "c2", "Name": "Mayor", "VoteVariation": "rcv", "ContestSelection": selections},
        ],
    }

    def report(*records):
        devices = [{"@id": "d", "SerialNumber": "0042"}]
        data = {"CVR": list(records), "Election": [election], "ReportingDevice": devices}
        xml = as_xml("CastVoteRecordReport", data).replace(">", ' xmlns:cdf="urn:cdf">', 1)
        return saved(tmp_path / "report", json.dumps(data) if request.param == "json" else xml)

    return report


def test_nist_reads_the_current_snapshot_by_its_flags(nist):
    spoilt = [selected("s1", allocable="no"), selected("s2", allocable="no")]
    cases = [
        ("c1", [selected("s1")], "Al / Bo"),
        ("c1", [], "No vote"),
        ("c1", [selected("s1", "no", "no")], "No vote"),
        ("c1", [selected("s1", "no", "yes")], "Al / Bo"),
        ("c1", [selected("s1", allocable="no"), selected("s2")], "Nobody"),
        ("c1", spoilt, "Al / Bo; Nobody"),
        ("c1", [selected("s3", allocable="unknown", CVRWriteIn={"Text": "?"})], "Write-in"),
        (
            "c2",
            [selected("s2", Rank=2, allocable="no"), selected("s3", Rank=1)],
            "Write-in",
        ),
    ]
    records = load(nist(*(nist_record(i, c, *s) for i, (c, s, _) in enumerate(cases))))
    assert [list(card.values()) for card in choices(records)] == [[case[2]] for case in cases]
    assert places(records)[3] == ("0042", "B 1", 3)


def test_a_nist_overvote_without_its_marks_is_no_blank(nist):
    records = load(nist(nist_record(1, "c1", Overvotes=1)))
    assert choices(records) == [{"Governor": "Overvote"}]


@pytest.mark.parametrize(
    ("second", "words"),
    [
        (nist_record(1, "c1"), "twice"),
        (nist_record(2, "c9"), '"c9" is not described'),
        (nist_record(2, "c1", selected("s9")), 'no selection "s9"'),
        ({**nist_record(2, "c1"), "CurrentSnapshotId": "lost"}, '"lost" does not name'),
        ({"BatchId": "1"}, "'CVRSnapshot' is missing"),
    ],
)
def test_a_faulty_nist_record_is_refused(nist, second, words):
    assert words in refusal(nist(nist_record(1, "c1"), second))


def test_dominions_imprint_is_tabulator_batch_and_record(dominion):
    folder = dominion(session(7, version({1: []})), session("X", version({1: []})))
    assert imprints(load(folder)) == ["5-2-7", ""]


def test_harts_imprints_move_with_their_sheets(tmp_path):
    saved(tmp_path / "a.xml", hart(1, sheet=2).replace("G1", "G2"))
    saved(tmp_path / "b.xml", hart(1))
    saved(tmp_path / "s.csv", "Workstation,UniqueIdentifier,CvrId\nS,first,g1\nS,second one,g2\n")
    assert imprints(load(tmp_path)) == ["first", "second one"]


def test_nists_imprint_is_the_audit_id(nist):
    report = nist({**nist_record(1, "c1"), "BallotAuditId": "A-1"}, nist_record(2, "c1"))
    assert imprints(load(report)) == ["A-1", ""]


def with_condition(record, number):
    record["Original"]["Cards"][0]["Contests"][0]["OutstackConditionIds"] = [number]
    return record


def test_dominions_invalid_contest_is_not_on_the_card(dominion):
    card = version({2: [mark(21, vote=False)], 1: [mark(11)]})
    folder = dominion(with_condition(session(1, card), 7))
    assert choices(load(folder)) == [{"Sheriff": "Al"}]
    names = {"List": [{"Description": "Writein", "Id": 7}]}
    saved(folder / "OutstackConditionManifest.json", json.dumps(names))
    assert choices(load(folder)) == [{"Mayor": "Cy", "Sheriff": "Al"}]


def test_a_condition_that_nobody_knows_needs_the_option_that_the_refusal_names(dominion):
    folder = dominion(with_condition(session(1, version({1: [mark(11)]})), 99))
    assert '--flag "Condition 99=void"' in refusal(folder)
    assert choices(flagged(folder, "Condition 99", True)) == [{}]
    assert choices(flagged(folder, "Condition 99", False)) == [{"Sheriff": "Al"}]


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        (hart(1, option("Bo"), more="<Challenged/>"), "Challenged"),
        (hart(1, option("Bo") + "<Struck>true</Struck>"), "Struck"),
        (hart(1, option("Bo", 2)), "Value 2"),
        (
            hart(1, option("Bo")).replace("<CvrGuid>", "<IsSpoiled>1</IsSpoiled><CvrGuid>"),
            "IsSpoiled",
        ),
    ],
    ids=range(4),
)
def test_harts_unknown_flags_are_named(tmp_path, text, flag):
    path = saved(tmp_path / "a.xml", text)
    assert f'--flag "{flag}=count"' in refusal(path)
    assert choices(flagged(path, flag, True)) == [{"Council": "No vote"}]
    assert choices(flagged(path, flag, False)) == [{"Council": "Bo"}]


def test_one_odd_card_does_not_raise_harts_seats(tmp_path):
    for number in range(1, 5):
        saved(tmp_path / f"{number}.xml", hart(number, option("Al"), option("Bo")))
    three = [option(name) for name in ("Al", "Bo", "Cy")]
    saved(tmp_path / "5.xml", hart(5, *three, more="<InvalidStraightPartyVote/>"))
    saved(tmp_path / "6.xml", hart(6, *three))
    records = load(tmp_path)
    assert records.contests[0].votes_allowed == 2 and choices(records)[4] == {"Council": "No vote"}


def test_harts_ids_keep_two_primaries_apart(tmp_path):
    for number, (party, name) in enumerate([("Oak", "Al"), ("Elm", "Bo")], 1):
        text = hart(number, option(name), more=f"<Id>{number}</Id>")
        saved(
            tmp_path / f"{number}.xml",
            text.replace("<CvrG", f"<Party><Name>{party}</Name></Party><CvrG"),
        )
    assert choices(load(tmp_path)) == [{"Council - Oak": "Al"}, {"Council - Elm": "Bo"}]


@pytest.mark.parametrize(
    ("selection", "flag"),
    [
        (selected("s2", NumberVotes=3), "3 votes in one mark"),
        (selected("s2", FractionalVotes="1/2"), "1/2 votes in one mark"),
        (selected("s2", allocable="unknown"), "IsAllocable unknown"),
        (selected("s2", allocable="unknown", Status="needs-adjudication"), "needs-adjudication"),
        (selected("s2", Status="other", OtherStatus="struck"), "struck"),
    ],
    ids=range(5),
)
def test_nists_doubtful_marks_are_named(nist, selection, flag):
    path = nist(nist_record(1, "c1", selection))
    if "unknown" in str(selection):
        assert warned(load(path), f'"{flag}" are not counted')
    else:
        assert f'--flag "{flag}=void"' in refusal(path)
    assert choices(flagged(path, flag, True)) == [{"Governor": "No vote"}]
    assert choices(flagged(path, flag, False)) == [{"Governor": "Nobody"}]


def test_nists_nameless_write_in_is_no_candidate(nist):
    written = selected("x77", CVRWriteIn={"Text": "?"}, Rank=1)
    later = selected("s2", allocable="unknown", Rank=2)
    assert choices(load(nist(nist_record(1, "c2", written, later)))) == [
        {"Mayor": "Write-in > Nobody"}
    ]


def test_a_status_in_harts_table_is_named(tmp_path):
    saved(tmp_path / "a.xml", hart(1, option("Bo")))
    saved(tmp_path / "s.csv", "Workstation,Status,CvrId\nS1,Rejected,G1\n")
    assert '--flag "Rejected=void"' in refusal(tmp_path)
    assert choices(flagged(tmp_path, "Rejected", True)) == [{"Council": "No vote"}]


def test_a_copy_of_a_nist_report_whose_cards_have_no_ids_is_refused(nist):
    path = nist(nist_record(None, "c1") | {"BatchSequenceId": ""})
    assert load(path).cards == 1
    assert "is a copy of" in refusal(path, saved(path.with_name("other"), path.read_text()))


def test_a_nist_rank_in_an_invalidated_contest_is_no_vote(nist):
    record = nist_record(
        1, "c2", selected("s2", allocable="no", Rank=1), Status=["invalidated-rules"]
    )
    assert choices(load(nist(record))) == [{"Mayor": "No vote"}]


def test_half_a_letter_in_json_is_refused(dominion):
    folder = dominion(session(1, version({1: [mark(11)]}), BatchId="\ud800"))
    assert "cannot be read" in refusal(folder)
