"""What a workbook or a folder could lose without a word."""

import openpyxl
import pytest

from audit.election._contest import Contest
from audit.election._manifest import Batch, Manifest
from audit.formats.inputs._manifests import read_manifests
from audit.formats.inputs._readings import read_readings
from audit.formats.tables._tables import ReadOptions
from tests.formats.files import refusal, write, xlsx

ROWS = [["Container", "Batch Name", "Number of Ballots"], ["Box 1", "A", 50], [None, "B", 40]]


def edited(tmp_path, edit):
    book = openpyxl.load_workbook(path := xlsx(tmp_path / "m.xlsx", One=ROWS))
    edit(book.active)
    book.save(path)
    return [path]


def test_a_hidden_row_is_counted_only_if_the_user_says(tmp_path):
    paths = edited(tmp_path, lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True))
    assert "1 hidden row (3). Give --hidden-rows" in refusal(read_manifests, paths)
    for told, cards in (("read", [50, 40]), ("skip", [50])):
        loaded = read_manifests(paths, ReadOptions(hidden_rows=told))
        assert [batch.cards for batch in loaded.items] == cards


def test_a_merged_name_is_of_each_row_but_a_merged_count_is_refused(tmp_path):
    loaded = read_manifests(edited(tmp_path, lambda sheet: sheet.merge_cells("A2:A3")))
    assert [batch.container for batch in loaded.items] == ["Box 1", "Box 1"]
    paths = edited(tmp_path, lambda sheet: sheet.merge_cells("C2:C3"))
    assert "one merged cell over 2 rows" in refusal(read_manifests, paths)


def test_a_second_block_under_no_header_is_refused(tmp_path):
    path = xlsx(tmp_path / "m.xlsx", One=[*ROWS[:2], [*ROWS[2], None, "C", 30]])
    assert 'row 3: "30" lies under no header' in refusal(read_manifests, [path])


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["#N/A"], "a formula that failed"),
        (["=A1"], "never worked out"),
        (["Ana", "Bo"], "no header"),
    ],
)
def test_a_reading_is_not_lost_to_an_error_or_a_stray_cell(tmp_path, cells, cause):
    path = xlsx(tmp_path / "r.xlsx", One=[["Batch Name", "Position", "Choice"], ["A", 1, *cells]])
    manifest, mayor = Manifest([Batch("", "", "A", 50)]), Contest("Mayor", {"Ana": 2, "Bo": 1})
    assert cause in refusal(read_readings, [path], manifest, [mayor])


@pytest.mark.parametrize(
    "mark", ["-DESKTOP-4F7K2", " (Clerk's conflicted copy 2026-11-04)", ".sync-conflict-20261104-1"]
)
def test_a_conflict_copy_is_no_further_county(tmp_path, mark):
    for name, cards in (("Alder", 5), ("Birch", 6), (f"Birch{mark}", 7)):
        write(tmp_path / f"{name}.csv", f"Batch Name,Number of Ballots\n{cards},{cards}\n")
    assert "conflict copy of" in refusal(read_manifests, [tmp_path])
