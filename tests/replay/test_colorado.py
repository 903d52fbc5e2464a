"""A made-up Colorado audit: as published, with each year's quirks, spoiled, and short of files."""

import shutil
from pathlib import Path

import pytest
from odf import opendocument, table, text

from audit._errors import AuditError
from audit._findings import Kind
from tests.replay import made_up_colorado as made_up
from tests.replay.checks import change, differs, edit_csv, lacks, reproduced, run, said, write_csv
from tests.replay.made_up_colorado import LOCAL, SEED, STATEWIDE, Sample


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("colorado")
    made_up.write_audit(folder)
    return folder


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "audit")


def edit_workbook(folder, edit):
    sheets = made_up.workbook_sheets(2)
    edit(*sheets.values())
    made_up.save_workbook(folder / "round_2" / "resultsReport.xlsx", sheets)


@pytest.mark.parametrize(("round", "last"), [(None, 2), (1, 1), (2, 2)])
def test_draws_and_risks_are_those_worked_out_card_by_card(folder, round, last):
    for name, check in reproduced(run(folder, round=round)).items():
        sample = Sample(name, last)
        assert check.draws == check.draws_matched == len(sample.draws)
        assert check.recomputed_risk == pytest.approx(sample.risk)


def test_a_round_that_is_not_there_is_refused(folder):
    with pytest.raises(AuditError, match="hold round 1, 2"):
        run(folder, round=3)


def test_names_and_folders_do_not_matter_and_other_files_are_passed_over(folder, tmp_path):
    heap = tmp_path / "heap"
    heap.mkdir()
    for number, path in enumerate(sorted(folder.rglob("*.*"), reverse=True)):
        shutil.copy(path, heap / f"{number}{path.suffix}")
    (heap / "notice.pdf").write_bytes(b"%PDF-1.4 ...")
    (heap / "slides.xlsx").write_bytes(b"PK\x03\x04 cut short")
    (heap / "script.py").write_text("seed = 42\n")
    (heap / "empty.csv").touch()
    write_csv(heap / "staff.csv", [["Name", "Role"], ["A", "B"]])
    assert (
        reproduced(run(Path(shutil.make_archive(tmp_path / "all", "zip", heap))))[STATEWIDE].draws
        == 65
    )


@pytest.mark.parametrize(
    "header",
    [
        ",Tabulator ID,Batch,. of Ballots,Location",
        "Elbert,Device,Batch #,# in Batch,Box,,",
        "1,x,Batch,y,z",
    ],
)
def test_a_manifest_is_read_by_position_whatever_its_header(folder, header):
    change(
        folder / "ElbertManifest.csv",
        "County,Scanner ID,Batch,# of Ballots,Location",
        "\ufeff" + header,
    )
    edit_csv(
        folder / "ElbertManifest.csv", lambda rows: rows.extend([["Elbert", "", "", "", ""], []])
    )
    assert reproduced(run(folder))[LOCAL].draws_matched == 25


def test_the_file_name_outranks_a_misspelt_county(folder):
    path = folder / "ElPasoManifest.csv"
    path.write_text(path.read_text().replace("EL PASO", "EPC "))
    assert reproduced(run(folder))[STATEWIDE].draws_matched == 65


def test_sheets_named_by_county_with_titles_fillers_and_dates_are_found(folder):
    summary, statewide, local = made_up.workbook_sheets(2).values()
    for row in local[1:]:
        row[1], row[7] = "1/17/2016", "No data"
    summary[2][0] = f" {LOCAL}"
    sheets = {
        "Summary": [["Summary", "no data"], *summary, ["End of worksheet"]],
        "Elbert-R": [*local, ["End of worksheet"]],
        "State": statewide,
    }
    made_up.save_workbook(folder / "round_2" / "resultsReport.xlsx", sheets)
    for path in folder.glob("*/selection.csv"):
        path.unlink()
    assert len(reproduced(run(folder))) == 2


def test_files_that_show_the_start_of_the_last_round_are_no_difference(folder):
    for name in ("contest.csv", "selection.csv", "comparison.csv"):
        shutil.copy(folder / "round_1" / name, folder / "round_2")
    result = run(folder)
    assert reproduced(result)[STATEWIDE].draws == 65
    assert "ends before the last round" in said(result, Kind.NOTE)


def test_a_comparison_file_may_be_an_ods_workbook(folder):
    path = folder / "round_2" / "comparison.csv"
    rows = []
    edit_csv(path, rows.extend)
    path.unlink()
    rows[1][4] = ""
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet1")
    for cells in rows:
        row = table.TableRow()
        for value in cells:
            cell = table.TableCell(valuetype="string")
            cell.addElement(text.P(text=value))
            row.addElement(cell)
        sheet.addElement(row)
    book.spreadsheet.addElement(sheet)
    book.save(str(path.with_suffix(".ods")))
    assert "comparison.ods, row 2" in differs(run(folder))


def test_an_audit_inside_the_folder_of_another_is_left_for_its_own_replay(folder):
    sheets = made_up.workbook_sheets(1)
    sheets["Summary"] = [sheets["Summary"][0], ["Mayor", *sheets["Summary"][1][1:]]]
    made_up.save_workbook(folder / "boulder" / "round_1" / "results.xlsx", sheets)
    write_csv(folder / "boulder" / "seed.csv", [["seed"], ["123"]])
    result = run(folder)
    assert set(reproduced(result)) == {STATEWIDE, LOCAL}
    assert "boulder holds another audit" in said(result, Kind.NOTE)
    with pytest.raises(AuditError, match="several audits"):
        run(shutil.move(folder / "boulder", folder.parent / "other").parent)


def test_of_two_manifests_the_one_that_fits_is_used_and_the_other_mentioned(folder):
    stale = shutil.copy(folder / "ElbertManifest.csv", folder / "round_2")
    change(folder / stale, ",110,", ",111,")
    result = run(folder)
    assert reproduced(result)
    assert "Elbert has 2 manifests" in said(result, Kind.CAUTION)


@pytest.mark.parametrize(
    ("file", "old", "new", "where"),
    [
        ("ElPasoManifest.csv", "1,1,150", "1,1,151", "El Paso's manifest"),
        ("ElbertManifest.csv", "2,9,110", "2,9,109", "tabulator 2, batch 9 has 109"),
        ("batch_counts.csv", "1,1,120", "1,1,121", "Broomfield's manifest"),
        ("seed.csv", "00417", "417", "wrong seed"),
        ("tabulate.csv", "Bo,70", "Bo,71", "give 99"),
        ("tabulate.csv", "Cy,20", "Cy,21", "has 261"),
        ("round_2/contest.csv", ",300,", ",301,", "the ballot count is 300"),
        ("round_2/contest.csv", ",25,0,0", ",25,0,1", "1 of +1"),
        ("round_2/contest.csv", ",25,0,0", ",24,0,0", "ended after 24 draws"),
        ("round_2/contest.csv", ",25,0,0", ",26,0,0", "has 26 draws"),
        ("round_2/selection.csv", "[5", "[6", "do not list the same cards"),
        ("round_2/comparison.csv", '"""No/Against"""', '"""Yes/For"""', "but"),
        ("round_2/comparison.csv", ",YES,", ",NO,", "discrepancy of +2"),
        ("round_2/comparison.csv", '"""Ana, Jr.""","""Ana, Jr."""', '"""Bo""",', "Elbert card"),
    ],
)
def test_one_change_differs_and_is_traced(folder, file, old, new, where):
    change(folder / file, old, new)
    assert where in differs(run(folder))


@pytest.mark.parametrize(
    ("sheet", "row", "column", "value", "where"),
    [
        (0, 2, 4, "0.1", "published risk is 0.1%"),
        (0, 2, 6, 1, "are 1 of +2, but those of the drawn cards are none"),
        (0, 2, 11, 26, "counts 26 draws"),
        (0, 2, 12, 301, "That count is the likely cause"),
        (0, 2, 1, "No", "but not in"),
        (2, 4, 7, "+1", "row 5 has +1"),
        (2, 4, 4, 999, "does not give the published card for 1 draw"),
        (2, 4, 9, 299, "299 in"),
        (2, 4, 0, "Broomfield", "a county without the contest"),
    ],
)
def test_one_changed_cell_of_the_workbook_differs(folder, sheet, row, column, value, where):
    edit_workbook(folder, lambda *sheets: sheets[sheet][row].__setitem__(column, value))
    assert where in differs(run(folder))


def test_a_faulty_manifest_is_not_blamed_on_the_counties_after_it(folder):
    change(folder / "ElbertManifest.csv", "2,10,90", "2,10,95")
    found = differs(run(folder))
    assert "Elbert's manifest" in found
    assert "El Paso's" not in found
    assert "Broomfield's" not in found


def test_with_no_published_count_the_draws_alone_point_to_the_county(folder):
    (folder / "batch_counts.csv").unlink()
    change(folder / "ElPasoManifest.csv", "1,2,100", "1,2,101")
    found = differs(run(folder))
    assert "The draws point to the manifest of El Paso." in found
    assert "Broomfield's" not in found


def test_a_limit_said_to_be_met_with_a_risk_above_it_differs(folder):
    sheets = made_up.workbook_sheets(1)
    sheets["Summary"][1][3] = "Yes"
    shutil.rmtree(folder / "round_2")
    made_up.save_workbook(folder / "round_1" / "resultsReport.xlsx", sheets)
    assert "says that the risk limit of 10% was met" in differs(run(folder))


def test_a_missing_manifest_is_named_and_the_other_counties_are_still_checked(folder):
    (folder / "ElPasoManifest.csv").unlink()
    result = run(folder)
    assert "manifest of El Paso is missing" in lacks(result)
    elsewhere = [c for _, c, _ in Sample(STATEWIDE, 2).draws if made_up.CARDS[c][0] != "El Paso"]
    assert result.contests[0].check.draws_matched == len(elsewhere)


def test_a_manifest_whose_batches_a_spreadsheet_rounded_is_left_out(folder):
    change(folder / "ElPasoManifest.csv", "3,17,", "3,1.7E+01,")
    assert "manifest of El Paso is missing" in lacks(run(folder))


def test_without_a_seed_the_rest_is_checked_and_the_option_completes_it(folder):
    (folder / "seed.csv").unlink()
    result = run(folder)
    assert "--seed" in lacks(result)
    assert "90 of 90 published random numbers point" in said(result, Kind.MATCH)
    assert reproduced(run(folder, seed=SEED))


def test_a_given_seed_that_is_not_the_published_one_differs(folder):
    change(folder / "seed.csv", "826", "827")
    assert "seed.csv has the seed" in differs(run(folder, seed=SEED))
    change(folder / "seed.csv", "827", "826")
    assert "seed.csv has the seed" in differs(run(folder, seed=SEED.lstrip("0")))


def test_a_published_seed_that_a_spreadsheet_rounded_is_only_a_caution(folder):
    change(folder / "seed.csv", SEED, "417960661093691000")
    assert reproduced(run(folder, seed=SEED))


def test_without_a_workbook_the_cards_and_readings_are_still_checked(folder):
    for path in folder.rglob("*.xlsx"):
        path.unlink()
    result = run(folder)
    assert "results workbook" in lacks(result)
    check = result.contests[0].check
    assert (check.published_risk, check.draws_matched) == (None, 65)
    assert check.recomputed_risk == pytest.approx(Sample(STATEWIDE, 2).risk)
    change(folder / "round_2" / "comparison.csv", '"""No/Against"""', '"""Yes/For"""')
    assert "those of the drawn cards are none" in differs(run(folder))


def test_an_earlier_round_is_not_passed_off_as_the_last(folder):
    (folder / "round_2" / "resultsReport.xlsx").unlink()
    assert "workbook of the last round is missing" in lacks(run(folder))


def test_a_missing_reading_is_named(folder):
    edit_csv(folder / "round_2" / "comparison.csv", lambda rows: rows.pop(1))
    assert "has no reading of" in lacks(run(folder))


def test_workbook_seed_and_manifests_are_enough(folder):
    files = [folder / "round_2" / "resultsReport.xlsx", *folder.glob("*Manifest.csv")]
    assert reproduced(run(*files, seed=SEED))[STATEWIDE].draws_matched == 65


def test_the_first_lines_say_what_is_at_fault_and_what_stands(folder):
    change(folder / "batch_counts.csv", "1,1,120", "1,1,121")
    first, second, *_ = run(folder).headline
    assert (first, second) == ("What differs: the manifest of Broomfield.", "Both risks match.")


def test_a_later_workbook_may_hold_only_the_contests_that_went_on(folder):
    summary, statewide, _ = made_up.workbook_sheets(2).values()
    sheets = {"Summary": summary[:2], "Proposition DD": statewide}
    made_up.save_workbook(folder / "round_2" / "resultsReport.xlsx", sheets)
    assert [check.draws_matched for check in reproduced(run(folder)).values()] == [65, 25]
    shutil.rmtree(folder / "round_1")
    assert "that of round 1" in lacks(run(folder))


def test_no_data_beside_the_seed_is_no_part_of_it(folder):
    (folder / "seed.csv").unlink()
    rows = [["State Audit Report", "No data", "No data"], ["Audit Random Seed", SEED, "No data"]]
    made_up.save_workbook(folder / "stateReport.xlsx", {"Summary": rows})
    assert reproduced(run(folder))[STATEWIDE].draws_matched == 65


def test_an_untargeted_namesake_is_not_mixed_in(folder):
    namesake = [LOCAL, "No", "Di", "No", "100.0", "10.0", 0, 0, 0, 0, 1.03905, 0, 500, 7, 9, 2, 11]
    edit_workbook(folder, lambda summary, *_: summary.append(namesake))
    edit_csv(folder / "tabulate.csv", lambda rows: rows.append([LOCAL, "Di", 90]))
    edit_csv(folder / "by_county.csv", lambda rows: rows.append([21, "El Paso", LOCAL]))
    assert reproduced(run(folder))[LOCAL].draws_matched == 25


def test_a_repeated_card_that_was_counted_too_often_is_named_as_that(folder):
    assert len({card for _, card, _ in Sample(STATEWIDE, 2).draws}) < 65
    change(folder / "round_2" / "contest.csv", ",65,", ",66,")
    findings = " ".join(finding.sentence for finding in run(folder).check.findings)
    assert "counted a repeated card too often" in findings
    assert "missing" not in findings


def test_an_audit_that_has_not_started_gets_no_caution(folder):
    def clear(rows):
        for row in rows[1:]:
            row[2], row[8:10] = "not_started", [0, 0]

    edit_csv(folder / "round_1" / "contest.csv", clear)
    result = run(folder / "round_1" / "contest.csv", *folder.glob("*.csv"))
    assert "before any card was examined" in lacks(result)
    assert said(result, Kind.CAUTION) == ""


def test_a_workbook_with_other_columns_is_named_and_not_accused(folder):
    edit_workbook(folder, lambda summary, *_: summary[0].__setitem__(12, "cards in all"))
    assert 'no column "ballotcount"' in lacks(run(folder))
