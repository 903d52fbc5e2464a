"""Which files are read, and how several become one export."""

import pytest

from audit.formats.cvrs._reading import is_cvr_file
from audit.formats.tables._sources import walk
from tests.formats.cvrs.reading import DOMINION_HEADER, choices, load, refusal, saved, warned

FIRST = DOMINION_HEADER + "1,7,1,1,A,1,0,0,0,1\n"
STRANGERS = {
    "manifest.csv": ("Batch Name,Number of Ballots\n1,20\n", "ballot manifest"),
    "results.csv": ("Contest,Candidate,Votes\nMayor,Al,3\n", "reported results"),
    "fetch.csv": ("scanner_id,batch_id,record_id,storage_location,cvr_number\n", "scanner_id"),
    "scan.pdf": ("%PDF-1.7\n", "a PDF"),
    "settings.json": ('{"a": 1}', "a JSON file"),
    "CvrExport_3.json": ("", "is empty"),
}


def test_files_with_different_contests_merge(tmp_path):
    second = DOMINION_HEADER.replace("Levy", "Bond").replace("José,Bo", "Bo,José")
    saved(tmp_path / "a.csv", FIRST)
    saved(tmp_path / "b.csv", second + "1,7,2,1,A,1,0,0,1,0\n")
    shares = []
    records = load(tmp_path, progress=shares.append)
    assert choices(records) == [{"Mayor": "José", "Levy": "No"}, {"Mayor": "Bo", "Bond": "Yes"}]
    assert shares == sorted(shares) and shares[-1] == 1 and any(0 < s < 1 for s in shares)


def test_a_record_in_two_files_is_refused_with_both_rows(tmp_path):
    message = refusal(saved(tmp_path / "a.csv", FIRST), saved(tmp_path / "b.csv", FIRST))
    assert "a.csv, row 5" in message and "b.csv, row 5" in message


def test_files_that_disagree_on_the_votes_allowed_are_refused(tmp_path):
    other = FIRST.replace("For=1", "For=2").replace("1,7,1", "1,7,2")
    assert "allows 2 votes" in refusal(saved(tmp_path / "a", FIRST), saved(tmp_path / "b", other))


def test_other_files_in_a_folder_are_skipped_but_a_doubtful_one_is_named(tmp_path):
    for name, (text, _) in STRANGERS.items():
        saved(tmp_path / name, text)
    assert "No cast vote records were found" in refusal(tmp_path)
    saved(tmp_path / "export.dat", FIRST)
    records = load(tmp_path)
    assert records.cards == 1 and warned(records, "CvrExport_3.json")
    assert [s.parts[-1] for s in walk([tmp_path]) if is_cvr_file(s)] == ["export.dat"]


@pytest.mark.parametrize("name", STRANGERS)
def test_a_named_file_of_another_sort_is_told_what_it_looks_like(tmp_path, name):
    text, words = STRANGERS[name]
    assert words in refusal(saved(tmp_path / name, text))


def test_names_without_votes_are_refused(tmp_path):
    path = saved(tmp_path / "a.json", '{"Version": "5", "List": [{"Id": 1, "VoteFor": 1}]}')
    assert is_cvr_file(next(walk([path]))) and "no votes" in refusal(path)


def test_an_export_with_no_cards_is_refused(tmp_path):
    assert "holds no cards" in refusal(saved(tmp_path / "a.csv", DOMINION_HEADER))


def test_no_other_public_table_passes_for_cast_vote_records(public_data):
    sources = walk([public_data / "arlo", public_data / "colorado/2020", public_data / "irv"])
    found = [source.parts[-1] for source in sources if is_cvr_file(source)]
    assert len(found) == 12
    assert all(name.endswith(("cvrs.csv", ".raire", "CandidateManifest.json")) for name in found)


@pytest.mark.parametrize("name", ["formats.md", "README.txt"])
def test_a_document_that_quotes_a_header_is_no_export(tmp_path, name):
    saved(tmp_path / name, "The columns are: `CvrNumber`, `TabulatorNum`, `BatchId`, `RecordId`\n")
    assert not any(map(is_cvr_file, walk([tmp_path])))
    saved(tmp_path / "export", DOMINION_HEADER + "1,1,1,1,A,1,0,0,1,0\n")
    assert load(tmp_path).cards == 1


def test_an_absurd_line_is_refused(tmp_path):
    path = saved(tmp_path / "a.csv", FIRST + "1" * 2**25)
    assert "a line of over" in refusal(path)
