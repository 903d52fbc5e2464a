"""RAIRE's rankings, on made-up records."""

import pytest

from tests.formats.cvrs.reading import choices, load, places, refusal, saved

TEXT = """\
2
Contest,M,3,11,12,13,winner,11,informal,0
Contest,S,2,a,b
M,x,12,11
M,y
S,x,b
S,z,a,b,,
"""


def test_lines_with_one_id_are_one_card_in_the_order_of_the_file(tmp_path):
    records = load(saved(tmp_path / "a", TEXT))
    assert choices(records) == [{"M": "12 > 11", "S": "b"}, {"M": "No vote"}, {"S": "a > b"}]
    assert places(records) == [("", "", 1), ("", "", 2), ("", "", 3)]
    assert records.contests[0].candidates == ("11", "12", "13") and records.contests[1].ranked


def test_an_id_of_three_numbers_gives_the_place(tmp_path):
    records = load(saved(tmp_path / "a", "1\nContest,1,2,a,b\n1,99813_4_17,a\n"))
    assert places(records) == [("99813", "4", 17)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TEXT + "M,w,13,1", 'row 8: "1" is not among the candidates'),
        (TEXT + "M,", "row 8"),
        (TEXT + "M,y,11\n", 'row 8: card "y" is there twice; see also row 5'),
        ("3" + TEXT[1:], "row 4: this should be `Contest`"),
        (TEXT.replace("M,3", "M,4"), "row 2"),
    ],
    ids=range(5),
)
def test_a_faulty_line_is_refused(tmp_path, text, words):
    assert words in refusal(saved(tmp_path / "a", text))


def test_a_second_copy_of_a_file_is_refused(tmp_path):
    assert 'record "x" is there twice' in refusal(*(saved(tmp_path / n, TEXT) for n in "ab"))
