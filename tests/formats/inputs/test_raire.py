"""Assertion files in each of the forms that RAIRE's implementations write. All are made up."""

import csv
import json
import zipfile
from dataclasses import replace

import pytest

from audit._errors import AuditError
from audit.election._contest import Contest, RankedAssertion
from audit.formats.inputs._raire import read_assertions
from tests.formats.files import as_csv

MAYOR = Contest("Mayor", {"Ana": 40, "Bo, Jr.": 35, "Cy": 25}, rule="irv")
CLERK = Contest("Clerk", {"Di": 2, "Ed": 1}, rule="irv")
CLAIMS = (
    RankedAssertion("Bo, Jr.", "Cy"),
    RankedAssertion("Bo, Jr.", "Ana", ("Cy",)),
    RankedAssertion("Ana", "Cy", ()),
)
SERVICE_CSV = '''Contest name,Mayor
Candidates,"Ana,""Bo, Jr."",Cy"

Extreme item,Value,Assertion IDs
Margin,10,"1"

ID,Type,Winner,Loser,Assumed continuing,Difficulty,Margin
1,NEB,"Bo, Jr.",Cy,,10.0,10
2,NEN,"Bo, Jr.",Ana,"Ana,""Bo, Jr.""",5.0,20
3,NEN,Ana,Cy,"Ana,""Bo, Jr."",Cy",6.7,15
'''


def solution(candidates=("Cy", "ANA", "Bo,  Jr."), places=(1, 2, 0), contest="Mayor"):
    ana, bo, cy = places
    assertions = [
        {"type": "NEB", "winner": bo, "loser": cy},
        {"type": "NEN", "winner": bo, "loser": ana, "continuing": [ana, bo]},
        {"type": "NEN", "winner": ana, "loser": cy, "continuing": [0, 1, 2]},
    ]
    return {
        "metadata": {"candidates": candidates, "contest": contest},
        "solution": {"Ok": {"assertions": [{"assertion": a, "margin": 1} for a in assertions]}},
    }


def older(names=MAYOR.candidates):
    ana, bo, cy = names
    keys = ("winner", "loser", "already_eliminated", "assertion_type")
    rows = [
        (bo, cy, "", "WINNER_ONLY"),
        (bo, ana, [cy], "IRV_ELIMINATION"),
        (ana, cy, "", "IRV_ELIMINATION"),
    ]
    assertions = [dict(zip(keys, row, strict=True)) for row in rows]
    return {
        "audits": [
            {"contest": "7", "winner": bo, "eliminated": [cy, ana], "assertions": assertions}
        ]
    }


def log():
    entry = {"candidates": MAYOR.candidates, "assertion_json": older()["audits"][0]["assertions"]}
    return {"contests": {"7": entry, "8": {"assertion_json": None}}}


def changed(data, old, new):
    text = json.dumps(data)
    assert old in text
    return text.replace(old, new)


@pytest.fixture
def read(tmp_path):
    def reading(content, contests=(CLERK, MAYOR), encoding="utf-8"):
        path = tmp_path / "assertions"
        path.write_text(content if isinstance(content, str) else json.dumps(content), encoding)
        return read_assertions(path, contests)

    return reading


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "content",
    [solution(), [solution(contest=None)], solution(None, (0, 1, 2)), older(), log(), SERVICE_CSV],
    ids=["solution", "list", "no names", "audit-irv-cp", "SHANGRLA log", "service CSV"],
)
def test_every_form_gives_the_same_claims(read, content, encoding):
    assert read(content, encoding=encoding) == {"Mayor": CLAIMS}


def test_a_zip_may_hold_other_contests_and_other_files(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("Mayor.json", json.dumps(solution()))
        archive.writestr("Mayor.csv", SERVICE_CSV)
        archive.writestr("Judge.json", json.dumps(solution(["X", "Y", "Z"], contest="Judge")))
        archive.writestr("notes.txt", "Exported on Monday")
    assert read_assertions(tmp_path / "all.zip", [MAYOR]) == {"Mayor": CLAIMS}


def test_dominions_numbers_are_read_through_its_candidate_manifest(read, tmp_path):
    with pytest.raises(AuditError, match="put CandidateManifest.json beside it"):
        read(older(["4", "5", "6"]), [MAYOR])
    entries = [{"Id": i, "Description": name} for i, name in enumerate(MAYOR.candidates, 4)]
    (tmp_path / "CandidateManifest.json").write_text(json.dumps({"List": entries}))
    assert read(older(["4", "5", "6"])) == {"Mayor": CLAIMS}


def test_a_candidate_whom_the_file_does_not_know_is_never_taken_as_standing(read):
    wider = replace(MAYOR, votes={**MAYOR.votes, "Zed": 1})
    assert read(older(), [wider])["Mayor"][2:] == (RankedAssertion("Ana", "Cy", ("Zed",)),)


def test_write_ins_that_the_file_leaves_out_must_be_outlasted_by_everyone(read):
    wider = replace(MAYOR, votes={**MAYOR.votes, "Write-in": 1})
    added = read(older(), [wider])["Mayor"][3:]
    assert set(added) == {RankedAssertion(name, "Write-in") for name in MAYOR.candidates}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "not an assertion file"),
        ("Contest,Candidate,Votes\nMayor,Ana,3", "not an assertion file"),
        ("[1, null]", "not an assertion file"),
        (json.dumps(solution())[:-9], "damaged or incomplete"),
        ("[" * 100_000, "damaged or incomplete"),
        ({"solution": {"Err": {"TiedWinners": [0, 1]}}}, "RAIRE's error.*TiedWinners"),
        ({"solution": {"Ok": {"assertions": []}}}, "lists no assertion"),
        ({"solution": 3}, "not as RAIRE writes it"),
        ({"audits": [{"winner": "Ana"}]}, "'eliminated' is missing"),
        (changed(solution(), "NEB", "NEX"), 'assertion 1: its type is "NEX"'),
        (changed(solution(), '"loser": 0', '"loser": -1'), '"-1" is not a candidate'),
        (changed(solution(), "[1, 2]", "[0, 2]"), "assertion 2: .* already eliminated"),
        (changed(solution(), "ANA", "Anna"), 'Did you mean "Ana"'),
        (changed(older(), '["Cy"]', '["Zed"]'), '"Zed" is not a candidate'),
        ([solution(), solution(places=(0, 1, 2))], "two sets of assertions"),
        (SERVICE_CSV + "4,NEB,Ana", "not as RAIRE writes it"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_faulty_file_is_refused_with_the_reason(read, content, message):
    with pytest.raises(AuditError, match=message):
        read(content, [MAYOR])


def test_a_file_for_no_contest_of_the_audit_is_refused(read):
    with pytest.raises(AuditError, match='for "Judge", but the ranked contests are "Clerk"'):
        read(solution(["X", "Y", "Z"], contest="Judge"))
    with pytest.raises(AuditError, match="for ranked contests, and there is none"):
        read(solution(), [replace(MAYOR, rule="plurality")])


@pytest.mark.parametrize("separator", [";", "\t"])
def test_the_services_table_may_be_saved_again_with_another_separator(read, separator):
    rows = csv.reader(SERVICE_CSV.splitlines())
    assert read(as_csv(rows, separator)) == {"Mayor": CLAIMS}
