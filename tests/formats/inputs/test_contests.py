from dataclasses import replace
from fractions import Fraction

import pytest

from audit._errors import AuditError
from audit.election._contest import Contest, RankingRules
from audit.election._inputs import Alias
from audit.formats.inputs._contest_rows import contests_rows
from audit.formats.inputs._contests import read_contests
from audit.formats.inputs._lists import read_aliases
from audit.formats.tables._writing import sheet_bytes
from tests.formats.files import refusal, write

HEAD = "Contest,Candidate,Votes"
ROWS = "Mayor,Ana,30\nMayor,Bo,20\nMayor,Cy,10\n"
MAYOR = Contest("Mayor", {"Ana": 30, "Bo": 20, "Cy": 10})


@pytest.fixture
def load(tmp_path):
    return lambda text: read_contests([write(tmp_path / "c.csv", text)]).items


def with_columns(header, *cells):
    rows = zip(ROWS.splitlines(), [*cells, "", ""], strict=False)
    return f"{HEAD},{header}\n" + "".join(f"{row},{cell}\n" for row, cell in rows)


@pytest.mark.parametrize(
    "text",
    [
        "contest_name,choice,votes\n" + ROWS,
        "Office,Party,Candidate Name,Total Votes\nMayor,X,Ana,30\nMAYOR,Y,Bo,20\nmayor,,Cy,10\n",
        f"{HEAD}\nMayor,Ana,30\n,Bo,20\n,Cy,10\n,Total,60\n",
        f"{HEAD}\nMayor,,\n,Ana,30\n,Bo,20\n,Cy,10\n",
        f"{HEAD}\n{ROWS}Mayor,Undervotes,7\nMayor,Total votes,60\nMayor,Ballots cast,67\n",
        f"{HEAD}\n{ROWS}Mayor,No vote,70\nTotal,,130\n",
    ],
)
def test_results_as_offices_write_them(load, text):
    assert load(text) == [MAYOR]


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Winners", ["2", "2", "2"], {"seats": 2}),
        ("Seats", ["2"], {"seats": 2}),
        ("Winners", ["1"], {}),
        ("Winner", ["yes", "X"], {"seats": 2, "elected": ("Ana", "Bo")}),
        ("Winners", ["1", "1", "0"], {"seats": 2, "elected": ("Ana", "Bo")}),
        ("Winners", ["Ana", "Ana", "Ana"], {"elected": ("Ana",)}),
        ("Winners", ["Bo; Ana"], {"seats": 2, "elected": ("Ana", "Bo")}),
        ("Vote For", ["2"], {"seats": 2}),
        ("Number of Winners,Votes Allowed", ["2,1"], {"seats": 2, "votes_allowed": 1}),
        (
            "Rule,Elected",
            ["Majority or runoff,x", ",x"],
            {"rule": "runoff", "elected": ("Ana", "Bo")},
        ),
        (
            "Rule,Seats,Threshold",
            ["D'Hondt,9,5"],
            {"rule": "dhondt", "seats": 9, "threshold": Fraction(1, 20)},
        ),
        ("Jurisdictions", ['"Alder, Birch"'], {"jurisdictions": ("Alder", "Birch")}),
        ("Counties", ["all"], {}),
        (
            "Card Bound,Pending Ballots,Targeted?",
            ['"1,000",4,No'],
            {"card_bound": 1000, "late_cards": 4, "targeted": False},
        ),
        (
            "Rule,Skipped Ranks,Overvoted rank",
            ["RCV,Exhaust after two,ignore"],
            {"rule": "irv", "ranking_rules": RankingRules("exhaust-after-two", "ignore", "ignore")},
        ),
    ],
)
def test_optional_columns(load, header, cells, expected):
    assert load(with_columns(header, *cells)) == [replace(MAYOR, **expected)]


@pytest.mark.parametrize(
    ("text", "share"),
    [
        ("60%", "3/5"),
        ("0.6", "3/5"),
        ('"0,6"', "3/5"),
        ("2/3", "2/3"),
        ("0.666666666666667", "2/3"),
        ("66.67 %", "6667/10000"),
        ("50%+1", "1/2"),
    ],
)
def test_thresholds_are_exact(load, text, share):
    assert load(with_columns("Rule,Threshold", f"supermajority,{text}"))[0].threshold == Fraction(
        share
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (with_columns("Winners", "1", "2", "2"), 'row 3: "Winners" is "2", but "1" in row 2'),
        (with_columns("Winners", "1", "1"), "1 in some rows"),
        (with_columns("Winners", "4"), "4 winners but 3 candidates"),
        (with_columns("Winners", "0"), "too few"),
        (with_columns("Winners", "Dee"), "the winners' names"),
        (with_columns("Winers", "2"), 'Did you mean "Winners"?'),
        (with_columns("Votes Allowed", "2"), "how many seats"),
        (with_columns("Rule", "dhondt"), "number of seats"),
        (with_columns("Rule", "STV"), "cannot be audited"),
        (with_columns("Rule", "supermajority"), "needs a threshold"),
        (with_columns("Rule,Threshold", "supermajority,3-Feb"), "into a date"),
        (with_columns("Rule,Threshold", "supermajority,100%"), "below 100%"),
        (with_columns("Targeted", "maybe"), '"yes" or "no"'),
        (f"{HEAD}\n{ROWS}Mayor,ana,1\n", "in row 2 too"),
        (f"{HEAD}\n{ROWS}Mayor,Total,61\n", "add up to 60"),
        (f"{HEAD}\n{ROWS}Mayor,Dee,\n", "even if it is 0"),
        (f"{HEAD}\n{ROWS},Dee,99\n", '"Contest" is empty'),
        (f"{HEAD}\n{ROWS}Mayor.,Dee,99\n", "differs only in its marks"),
        (f"{HEAD}\n{ROWS}Mayer,Dee,99\n", 'Did you mean "Mayor"?'),
        (f"{HEAD}\nMayor,Undervotes,5\n", "no candidate"),
        (f"Batch,{HEAD}\n1,Mayor,Ana,5\n", "`audit load batch-totals`"),
    ],
)
def test_a_refusal_names_the_cause(load, text, cause):
    assert cause in refusal(load, text)


def test_rows_by_county_are_added_but_never_to_a_statewide_row(load):
    text = f"County,{HEAD}\nAlder,Q,Yes,5\nAlder,Q,No,1\nBirch,Q,Yes,7\nBirch,Q,No,2\n"
    local = {"Alder": {"Yes": 5, "No": 1}, "Birch": {"Yes": 7, "No": 2}}
    whole = Contest("Q", {"Yes": 12, "No": 3}, jurisdictions=("Alder", "Birch"), local_votes=local)
    assert load(text) == load(text + "Statewide,Q,Yes,12\n") == [whole]
    assert load(text + "Total,Q,Yes,12\nTotal,Q,No,3\n") == load(text)
    assert "add up to 12" in refusal(load, text + "Total,Q,Yes,13\n")


def test_an_opponent_who_is_spelled_like_a_marker_is_kept(load):
    assert load(f"{HEAD}\nQ,Yes Vote,5\nQ,No Vote,4\n")[0].votes == {"Yes Vote": 5, "No Vote": 4}
    assert load(f"{HEAD}\nQ,Ana,5\nQ,Blank,4\n")[0].votes == {"Ana": 5, "Blank": 4}


def test_write_in_lines_are_one_choice(load):
    assert load(f"{HEAD}\nQ,Ana,5\nQ,Write-In,1\nQ,WRITE IN,2\n")[0].votes == {
        "Ana": 5,
        "Write-in": 3,
    }


def test_a_name_can_give_the_seats(load):
    assert load(f"{HEAD}\n" + ROWS.replace("Mayor", "Council (Vote For=2)"))[0].seats == 2


def test_rankings_give_first_choices(load):
    [contest] = load(
        f"{HEAD}\nM,Ana > Bo,5\nM,Bo>Cy>Ana,4\nM,ana,2\nM,No vote > Bo,1\nM,Ana; Bo > Cy,3\n"
    )
    assert contest.rule == "irv"
    assert contest.votes == {"Ana": 7, "Bo": 5, "Cy": 0}
    assert contest.rankings[(), ("Bo",)] == 1
    assert contest.rankings[("Ana", "Bo"), ("Cy",)] == 3


def test_written_contests_read_back_the_same(tmp_path):
    odd = ("A > B", 'Earl "Bud"; Jr', "Cy")
    contests = [
        MAYOR,
        replace(
            MAYOR, name="=1+1", seats=2, votes_allowed=1, elected=("Ana", "Bo"), targeted=False
        ),
        Contest(
            "3-1",
            {"Yes": 9, "No": 1},
            1,
            "supermajority",
            Fraction(2, 3),
            None,
            ("Alder, North",),
            50,
            2,
            elected=("Yes",),
        ),
        Contest("Odd", {"A > B": 2, "B > A": 1}, jurisdictions=("All", "A; B")),
        Contest("Firsts", dict.fromkeys(odd, 1), rule="irv"),
        Contest("Bullets", {"Ana": 2, "Bo": 0}, rule="irv", rankings={(("Ana",),): 2, (): 4}),
        Contest(
            "Ranked",
            dict(zip(odd, (0, 3, 2), strict=True)),
            rule="irv",
            elected=(odd[1],),
            rankings={((odd[1],), (), (odd[0],)): 3, (("Cy",),): 2, (("Overvote",), ("Cy",)): 1},
            ranking_rules=RankingRules("exhaust", "exhaust"),
        ),
    ]
    (tmp_path / "c.csv").write_bytes(sheet_bytes(contests_rows(contests)))
    loaded = read_contests([tmp_path / "c.csv"]).items
    assert loaded == contests
    assert [c.candidates for c in loaded] == [c.candidates for c in contests]


def test_colorados_results_by_county_add_up_to_the_published_margin(public_data):
    loaded = read_contests([public_data / "colorado/2024/general/tabulateCounty.csv"])
    first, second, *_ = sorted(loaded.items[0].votes.values(), reverse=True)
    assert first - second == 350_348


def test_aliases(tmp_path):
    text = "County,Found,Name\n,PENA,Peña\nAlder,MAYOR 1,Mayor\n,PENA,Peña\n"
    path = write(tmp_path / "n.csv", text)
    assert read_aliases([path]).items == [
        Alias("", "PENA", "Peña"),
        Alias("Alder", "MAYOR 1", "Mayor"),
    ]
    message = refusal(read_aliases, [write(path, text + ",PENA,Bo\n,X,\n")])
    assert 'row 5: "PENA" is given the name "Bo", but row 2' in message
    assert 'row 6: "Name" is empty' in message


@pytest.mark.parametrize("rule", ["supermajority", "STV"])
def test_rules_under_an_unknown_header_are_not_passed_over(tmp_path, rule):
    path = tmp_path / "results.csv"
    path.write_text(f"Contest,Candidate,Votes,Type\nQ,Yes,6,{rule}\nQ,No,4,\n")
    with pytest.raises(AuditError, match='"Type" holds contest rules'):
        read_contests([path])


def test_a_column_of_ballots_cast_is_no_card_bound_but_gets_a_hint(tmp_path):
    path = tmp_path / "results.csv"
    path.write_text("Contest,Candidate,Votes,Total Ballots Cast\nQ,Yes,6,12\nQ,No,4,12\n")
    loaded = read_contests([path])
    assert loaded.items[0].card_bound is None and "Card Bound" in loaded.warnings[0]
