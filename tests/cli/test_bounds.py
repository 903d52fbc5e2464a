"""`audit bounds`, as a user runs it."""

import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from audit.betting import confidence_interval, confidence_sequence, point_estimate
from tests.betting import plain


def write(text, name="values.csv"):
    Path(name).write_text(text, encoding="utf-8")
    return name


def column(values):
    return write("Score\n" + "\n".join(map(str, values)))


def test_the_bounds_are_the_librarys_in_the_columns_units(audit):
    x = (20 * plain.sample("beta", 150)).round(2)
    flags = ["--lower", -5, "--upper", 15, "--population", 400, "--alpha", "10%"]
    found = audit.json("bounds", column(x - 5), *flags)
    options = {"method": "hedged", "upper": 20, "population": 400, "alpha": 0.1}
    lower, upper = np.array(confidence_sequence(x, **options)) - 5
    assert [step["lower"] for step in found["sequence"]] == pytest.approx(lower)
    assert (found["count"], found["upper"]) == (150, pytest.approx(upper[-1]))
    assert [*found["interval"].values()] == pytest.approx(
        np.array(confidence_interval(x, **options)) - 5
    )
    assert found["estimate"] == pytest.approx(point_estimate(x, **options) - 5, abs=1e-4)
    assert (found["column"], found["consistent"], found["warnings"]) == ("Score", True, [])

    shown = re.search(
        r"90% confidence, the mean is from (\S+) to (\S+)\.",
        audit("bounds", "values.csv", *flags).stdout,
    )
    assert 0 <= lower[-1] - float(shown[1]) < 0.01 and 0 <= float(shown[2]) - upper[-1] < 0.01


def test_the_page_has_both_plots_and_keeps_names_as_text(audit):
    name = write("<script>x</script>\n" + "0.2\n0.6\n" * 20)
    page = Path(audit.json("bounds", name, "--method", "agrapa")["output"]).read_text("utf-8")
    assert page.count("<svg") == 2 and "Confidence distribution" in page
    assert "<script>" not in page and "&lt;script&gt;" in page


def test_no_file_is_overwritten_unasked(audit):
    write("mine", "bounds.html")
    assert audit.json("bounds", column([0.5]))["output"] == "bounds-2.html"
    assert "holds the values" in audit.refused("bounds", "values.csv", "--output", "values.csv")
    assert Path("bounds.html").read_text() == "mine"


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("0.25\n.5\n\n", []),
        ("Name,Share\nA,25%\nB,50 %\n", []),
        ("A,2.5e-1\nB,0.5\n", []),
        ("Name;Anteil\nA;0,25\nB;0,5\n", []),
        ("Id,Share,Other\n1,0.25,1\n2,0.5,1\n3,,1\n", ["--column", "share"]),
        ("1,0.25\n2,0.5\n", ["--column", "2"]),
    ],
)
def test_a_column_is_found_however_it_is_written(audit, text, flags):
    found = audit.json("bounds", write(text), "--population", 2, *flags)
    assert (found["count"], found["mean"]) == (2, 0.375)
    assert (found["lower"], found["upper"]) == pytest.approx((0.375, 0.375))


def test_a_workbook_is_read_by_sheet(audit):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    book.create_sheet("Data").append([1200.5])
    book.save("book.xlsx")
    assert '"Data"' in audit.refused("bounds", "book.xlsx")
    assert audit.json("bounds", "book.xlsx", "--sheet", "Data", "--upper", 2000)["mean"] == 1200.5


def test_rows_that_are_not_in_random_order_get_a_warning(audit):
    result = audit("bounds", column([0] * 100 + [1] * 200))
    assert "sorted" in result.stderr and "No mean fits" in result.stdout


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("x\n0.5\nabc\n7\n", [], ['row 3: "abc" is not a number', 'row 4: "7" lies outside']),
        ("NaN\n0.5\n", [], ['row 1: "NaN" is not a number']),
        ("x,y\n,a\n1,b\n", [], ['row 2: "" is not a number']),
        ("", [], ["is empty"]),
        ("x\n", [], ["no numbers"]),
        ("x\n0,5\n0,25\n", [], ["--separator", "row 2"]),
        ("a,b\n1,0\n", [], ['--column one of "a", "b"']),
        ("share\n1\n", ["--column", "shar"], ['Did you mean "share"']),
        ("1\n0\n", ["--population", 1], ["more than --population"]),
        ("1\n", ["--upper", "nan"], ["finite"]),
        ("1\n", ["--lower", 2], ["the smaller"]),
        ("1\n", ["--method", "bravo"], ["gives no bounds"]),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(audit, text, flags, words):
    message = audit.refused("bounds", write(text), *flags)
    assert all(word in message for word in words), message
    assert not Path("bounds.html").exists()


def test_star_leads_with_its_interval_for_a_fixed_size(audit):
    x = plain.sample("coins", 100)
    flags = [column(x), "--method", "star", "--population", 200]
    found = audit.json("bounds", *flags)
    low, high = confidence_interval(x, method="star", population=200)
    assert found["interval"] == {"lower": low, "upper": high}
    assert found["lower"] == confidence_sequence(x, method="hedged", population=200)[0][-1]
    shown = re.search(r"from (\S+) to (\S+), if the sample's size", audit("bounds", *flags).stdout)
    assert 0 <= low - float(shown[1]) < 0.002 and 0 <= float(shown[2]) - high < 0.002
    assert "Leave out --permutations" in audit.refused("bounds", *flags, "--permutations", 5)
