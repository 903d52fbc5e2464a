"""A column of numbers, however its table was saved. All are made up."""

import pytest

from audit.formats.tables._column import read_column
from audit.formats.tables._tables import ReadOptions
from tests.formats.files import refusal, write


@pytest.fixture
def read(tmp_path):
    return lambda text: read_column(write(tmp_path / "c.csv", text), None, (0, 1e6), ReadOptions())


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Site,Sum\na,1131.5\nb,2\nTotal,1133.5\nMean,566.75\n", "row 4 sums up the others"),
        ("Yearly report\n\nSite,Sum\na,1131.5\nb,2\n", "row 3 was taken for the header"),
        ("# Source: us\n# Date: today\nSum\n1131.5\n2\n", "row 3 was taken for the header"),
        ("Rating,Sum\nAverage,1131.5\nAverage,2\n", ""),
        ("Site;Sum\na;1.131,5\nb;2\n", ""),
        ("Site;Sum\na;1 131,5\nb;２\n", ""),
    ],
)
def test_only_the_values_are_read(read, text, warning):
    column = read(text)
    assert (column.name, column.values.tolist()) == ("Sum", [1131.5, 2])
    assert warning in " ".join(column.warnings) and bool(warning) == bool(column.warnings)


def test_the_column_settles_what_a_point_means(read):
    assert read("Site;Sum\na;1.131\nb;2,5\n").values.tolist() == [1131, 2.5]
    assert read("Site;Sum\na;1.131\nb;2.5\n").values.tolist() == [1.131, 2.5]
    assert '"1.131" is not a number' in refusal(read, "Site;Sum\na;1.131\nb;2,5\nc;2.5\n")


def test_commas_that_could_begin_decimals_get_a_warning(read):
    column = read("Site;Sum\na;1,250\nb;2\n")
    assert column.values.tolist() == [1250, 2] and "mark thousands" in column.warnings[0]
