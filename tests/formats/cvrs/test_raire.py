"""RAIRE's rankings, on made-up records."""

import pytest

from tests.formats.cvrs.reading import choices, load, places, refusal, saved, warned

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


@pytest.mark.parametrize(("declared", "doubted"), [("a", True), ("b", False), ("z", True)])
def test_a_declared_winner_whom_the_rankings_do_not_elect_gets_a_warning(
    tmp_path, declared, doubted
):
    rankings = ["a"] * 4 + ["b"] * 3 + ["c,b"] * 2
    lines = [f"1,{card},{ranking}\n" for card, ranking in enumerate(rankings)]
    text = f"1\nContest,1,3,a,b,c,winner,{declared}\n" + "".join(lines)
    records = load(saved(tmp_path / "a", text))
    assert (
        warned(records, f'{declared} as the winner of "1", but by its rankings b wins') == doubted
    )
    assert len(records.warnings) == doubted


def test_a_contest_needs_a_name(tmp_path):
    assert "no name" in refusal(saved(tmp_path / "a.raire", "1\nContest,,2,Al,Bo\n,a,Al\n"))
