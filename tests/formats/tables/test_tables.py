"""Every way of saving a table gives the same result, or a message that names the cause."""

import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from audit._errors import AuditError
from audit.election._manifest import Batch
from audit.formats.inputs._manifests import read_manifests
from audit.formats.tables import _gather, _sources, _tables
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._sources import walk
from audit.formats.tables._tables import ReadOptions
from tests.formats.files import as_csv, ods, refusal, write, xls, xlsx, zipped

ROWS = [
    ["Tabulator", "Batch Name", "Number of Ballots", "Container"],
    ["1", "007", 1234, "Peña; top, left"],
    ["1", "Total Care", 0, 'The "big" box'],
    ["2", "007", 56, "Café"],
]
BATCHES = [Batch("", *row) for row in ROWS[1:]]
SMALL = "Batch Name,Number of Ballots\n1,5\n"


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1252",
        "mac_roman",
        "cp850",
    ],
)
@pytest.mark.parametrize(
    ("separator", "end"), [(",", "\r\n"), (";", "\n"), ("\t", "\r"), ("|", "\n")]
)
def test_encoding_separator_and_line_end_change_nothing(tmp_path, encoding, separator, end):
    loaded = read_manifests([write(tmp_path / "m.csv", as_csv(ROWS, separator, end), encoding)])
    assert loaded.items == BATCHES
    assert any("--encoding" in w for w in loaded.warnings) == (not encoding.startswith("utf"))


@pytest.mark.parametrize(
    "rows",
    [
        [["Manifest, May 2026"], ["Cards:", 1290], [], *ROWS],
        [row[::-1] for row in ROWS],
        [["", *row, "", ""] for row in ROWS],
        [[" TABULATOR ", "batch_name", "# of\nballots", "container"], *ROWS[1:]],
        [ROWS[0], [], ROWS[1], ["", "", "", ""], ROWS[0], *ROWS[2:], []],
        [ROWS[0], ['="1"', '="007"', "1,234", ROWS[1][3]], *ROWS[2:]],
        [*ROWS, ["Total", "", "1,290", ""], [], ["Prepared by the clerk"]],
        [["sep=,"], *ROWS],
    ],
)
def test_layout_changes_nothing(tmp_path, rows):
    assert read_manifests([write(tmp_path / "m.csv", as_csv(rows))]).items == BATCHES


@pytest.mark.parametrize("save", [lambda path, rows: xlsx(path, One=rows), xls, ods])
def test_workbooks_are_known_by_content(tmp_path, save):
    path = save(tmp_path / "book.ods", [["A title"], *ROWS]).rename(tmp_path / "misnamed.csv")
    assert read_manifests([path]).items == BATCHES


def test_several_sheets_need_a_choice(tmp_path):
    other = [ROWS[0], ["9", "9", 9, ""]]
    path = xlsx(tmp_path / "m.xlsx", Notes=[["Read me"]], Draft=other, Final=ROWS)
    assert "--sheet" in refusal(read_manifests, [path])
    assert read_manifests([path], ReadOptions(sheet="final")).items == BATCHES
    assert '"Draft", "Final"' in refusal(read_manifests, [path], ReadOptions(sheet="Last"))
    loaded = read_manifests([xlsx(path, hidden=["Draft"], Draft=other, Final=ROWS)])
    assert loaded.items == BATCHES
    assert "hidden" in loaded.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "1234",
        "1,234",
        "1 234",
        "1'234",
        "1234.0",
        "1,234.00",
        "1234,0",
        "1.234,00",
        "１２３４",
        "1.234E+03",
    ],
)
def test_counts_as_people_write_them(text):
    assert whole_number(text) == 1234


@pytest.mark.parametrize(
    "text",
    [
        "",
        "1.234",
        "2.000",
        "12,34",
        "1,2345",
        "-1",
        "12.5",
        "1.23E+05",
        "1.25E+01",
        "1_000",
        "²",
        "nan",
    ],
)
def test_a_count_is_never_guessed(text):
    assert whole_number(text) is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SMALL + "2,1,234\n", 'row 3: "1,234" lies in two cells'),
        ("Batch Name,Number of Ballots,\n2,1,234\n", "two cells"),
        ("Batch Name,Number of Ballots,Container\n2,1,234,\n", "two cells"),
        (SMALL + "Hall, 2,50\n", "right of the last header"),
        (SMALL + "2,1.234\n", "thousands or decimals"),
        (SMALL + "2,1.23E+05\n", "rounded"),
        (SMALL + "2,99999999999\n", "past the limit"),
        (SMALL + '"2,7\n3,8\n', "row 3: a quotation mark"),
        (SMALL + '"2,7\n3",8\n', "row 3: a quotation mark"),
        (SMALL + "2,\0\n", "row 3: a zero byte"),
        ("1,5\n" + SMALL, "row 1: this row of data lies above the header"),
        ("Batch,Ballots,Cards\n1,5,10\n", '--column "Number of Ballots=Ballots"'),
        ("Batch Name,Number of Balots\n1,5\n", 'Did you mean "Number of Balots"?'),
        ("Batch Name~Number of Ballots\n1~5\n", "--separator"),
        ("1,5\n2,7\n", "no header"),
        ("", "is empty"),
        ("Batch Name,Number of Ballots\n", "no batch is listed"),
        ("%PDF-1.7", "a PDF"),
        ('{"Sessions": []}', "a JSON file"),
        ("Contest,Candidate,Votes\nMayor,Ana,5\n", "`audit load contests`"),
        ("Batch Name,Position,Contest,Choice\n1,2,Mayor,Ana\n", "`audit load readings`"),
        ("Batch Name,Ana,Bo,Total\n1,2,3,5\n", "`audit load batch-totals`"),
        ("CvrNumber,TabulatorNum,BatchId,RecordId\n1,1,1,1\n", "`audit load cvrs`"),
    ],
)
def test_a_refusal_names_the_cause(tmp_path, text, cause):
    message = refusal(read_manifests, [write(tmp_path / "m.csv", text)])
    assert cause in message
    assert "m.csv" in message


def test_options_settle_an_ambiguous_file(tmp_path):
    path = write(tmp_path / "m.csv", "Lot~Ballots~Cards\nŁódź~5~10\n", "cp1250")
    options = ReadOptions(
        encoding="cp1250", separator="~", columns={"batch": "lot", "cards": "Cards"}
    )
    assert read_manifests([path], options).items == [Batch("", "", "Łódź", 10)]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (ReadOptions(encoding="klingon"), "is not known"),
        (ReadOptions(separator="ab"), "one character"),
        (ReadOptions(columns={"Tabulater": "X"}), 'Did you mean "Tabulator"?'),
        (ReadOptions(columns={"Tabulator": "X"}), "no column has that header"),
    ],
)
def test_a_wrong_option_is_refused(tmp_path, options, cause):
    assert cause in refusal(read_manifests, [write(tmp_path / "m.csv", SMALL)], options)


def test_a_stray_byte_does_not_garble_utf8(tmp_path):
    (tmp_path / "m.csv").write_bytes((SMALL + "Peña,1\n").encode() + b"Caf\xe9,2\n")
    assert "row 4: the text is not valid utf-8" in refusal(read_manifests, [tmp_path / "m.csv"])


def test_problems_of_all_files_come_together_in_order(tmp_path):
    write(tmp_path / "Alder.csv", SMALL + "2,many\n,7\n" + "\n" * 6 + "3,\n")
    write(tmp_path / "Birch.csv", SMALL + "2,-1\n")
    lines = refusal(read_manifests, [tmp_path]).replace(str(tmp_path), "").splitlines()[1:]
    places = [line[5:].split(":")[0] for line in lines]
    assert places == [
        "Alder.csv, row 3",
        "Alder.csv, row 4",
        "Alder.csv, row 11",
        "Birch.csv, row 3",
    ]


def test_a_folder_may_hold_other_files_but_no_broken_one(tmp_path):
    write(tmp_path / "Alder.csv", SMALL)
    write(tmp_path / "results.csv", "Contest,Candidate,Votes\nMayor,Ana,5\n")
    write(tmp_path / "notice.pdf", "%PDF-1.7")
    (tmp_path / "letter.docx").write_bytes(zipped({"[Content_Types].xml": ""}))
    write(tmp_path / "~$Alder.xlsx", "lock")
    loaded = read_manifests([tmp_path, tmp_path / "Alder.csv"])
    assert [batch.cards for batch in loaded.items] == [5]
    assert len(loaded.warnings) == 3
    write(tmp_path / "Birch.csv", "Batch Name,How many\n1,5\n")
    assert "Birch.csv, row 1" in refusal(read_manifests, [tmp_path])


def test_zips_inside_zips_are_opened(tmp_path):
    inner = zipped({"B/m.csv": SMALL, "A\\m.csv": SMALL, "__MACOSX/._m.csv": "junk"})
    (tmp_path / "outer.zip").write_bytes(zipped({"inner.zip": inner}))
    assert [s.parts[2:] for s in walk([tmp_path / "outer.zip"])] == [("A", "m.csv"), ("B", "m.csv")]


def test_names_in_a_zip_from_macos_keep_their_accents(tmp_path):
    data = zipped({"Don??a.csv": SMALL}).replace(b"Don??a", "Don\u0303a".encode())
    (tmp_path / "a.zip").write_bytes(data)
    assert next(walk([tmp_path / "a.zip"])).parts[-1] == "Doña.csv"


def test_damaged_files_are_named(tmp_path):
    whole = xlsx(tmp_path / "m.xlsx", One=ROWS).read_bytes()
    (tmp_path / "m.xlsx").write_bytes(whole[: len(whole) // 2])
    assert "m.xlsx is damaged" in refusal(read_manifests, [tmp_path / "m.xlsx"])
    assert "does not exist" in refusal(read_manifests, [tmp_path / "none.csv"])


def test_deep_nesting_is_refused(tmp_path):
    data = zipped({"m.csv": SMALL})
    for _ in range(_sources._MAX_ZIP_NESTING):
        data = zipped({"z.zip": data})
    (tmp_path / "z.zip").write_bytes(data)
    assert "past the limit" in refusal(read_manifests, [tmp_path / "z.zip"])


def test_a_zip_that_swells_is_refused_unopened(tmp_path, monkeypatch):
    (tmp_path / "z.zip").write_bytes(zipped({"m.csv": b"0" * 70_000_000}))
    monkeypatch.delattr(zipfile.ZipFile, "open")
    assert "times its size" in refusal(read_manifests, [tmp_path / "z.zip"])


@pytest.mark.parametrize(
    ("module", "limit"),
    [
        *((_sources, name) for name in ("_MAX_FILE_BYTES", "_MAX_UNPACKED_BYTES", "_MAX_FILES")),
        *((_tables, name) for name in ("_MAX_TABLE_BYTES", "_MAX_ROWS", "MAX_CELLS")),
        (_gather, "_MAX_INPUT_BYTES"),
    ],
)
def test_each_limit_is_enforced(tmp_path, monkeypatch, module, limit):
    (tmp_path / "z.zip").write_bytes(zipped({"m.csv": SMALL}))
    monkeypatch.setattr(module, limit, 1)
    assert "past the limit" in refusal(read_manifests, [tmp_path / "z.zip"])


def test_a_far_off_cell_is_refused_before_it_fills_the_memory(tmp_path):
    import openpyxl

    book = openpyxl.Workbook()
    book.active["A1"], book.active["Z1000000"] = "Batch Name", 1
    book.save(tmp_path / "m.xlsx")
    assert "1,000,000 rows by 26 columns" in refusal(read_manifests, [tmp_path / "m.xlsx"])
    path = ods(tmp_path / "m.ods", ROWS, repeat_last=6_000_000)
    assert "6,000,003 rows by 4 columns" in refusal(read_manifests, [path])


@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(at=st.integers(0, 130), cut=st.integers(0, 5), junk=st.binary(max_size=4))
def test_damage_gives_a_message_or_keeps_the_untouched_rows(tmp_path, at, cut, junk):
    data = (as_csv(ROWS) + "9,last,77,box\n9,very last,88,box\n").encode()
    (tmp_path / "m.csv").write_bytes(data[:at] + junk + data[at + cut :])
    try:
        assert read_manifests([tmp_path / "m.csv"]).items[-1].cards == 88
    except AuditError as error:
        assert "m.csv" in str(error)
