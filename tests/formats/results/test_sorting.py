"""Made-up tables of results: which rows are one contest, and which column holds its votes."""

import re

import pytest

from audit.formats.inputs._contests import read_contests
from audit.formats.results._selection import Selection
from audit.formats.tables._tables import ReadOptions
from tests.formats.files import refusal, write

HEAD = "Contest,Candidate,Votes"
OPEN = "county,precinct,office,district,party,candidate,votes"
WARDEN = {"Warden": {"Ivo": 35, "Juna": 60}}


@pytest.fixture
def load(tmp_path):
    """A | ends a row."""

    def read(*texts, columns=None, **chosen):
        names = ["Warden"] if len(texts) == 1 else ["Alder", "Birch"]
        paths = [
            write(tmp_path / f"{n}.csv", t.replace("|", "\n"))
            for n, t in zip(names, texts, strict=True)
        ]
        loaded = read_contests(paths, ReadOptions(columns=columns or {}), Selection(**chosen))
        read.warnings, read.contests = " ".join(loaded.warnings), loaded.items
        return {contest.name: contest.votes for contest in loaded.items}

    return read


@pytest.mark.parametrize(
    "text",
    [
        f"Precinct,{HEAD}|1,Warden,Ivo,30|1,Warden,Juna,20|2,Warden,Ivo,5|2,Warden,Juna,40",
        f"Mode,{HEAD}|Mail,Warden,Ivo,30|Day,Warden,Ivo,5|Total,Warden,Ivo,35|Day,Warden,Juna,60",
        f"{OPEN},mail,election_day|A,1,Registered Voters,NA,NA,NA,99,,"
        "|A,1,Warden,NA,OAK,Ivo,35,5,30"
        "|A,1,Warden,NA,ELM,Juna,60,0,60|A,1,Warden,NA,NA,Under Votes,3,1,2",
        f"Party,{HEAD}|OAK,Warden,Ivo,35|ELM,Warden,Juna,50|ASH,Warden,Juna,10",
        f"{HEAD},Votes %,Address|Warden,Ivo,35,37,1 Main|Warden,Juna,60,63,2 Main",
        "Precinct,Registered Voters,Ivo,Juna,Undervotes,Total|1,99,30,20,2,50|2,99,5,40,1,45"
        "|Total,198,35,60,3,95",
        "County,Ivo Votes,Ivo Pct,Juna Votes,Juna Pct|Alder,30,60,20,40|Birch,5,11,40,89",
        "Precinct,Warden - Ivo,Warden - Juna,Site|1,30,20,School|2,5,40,Hall",
        ",Warden,|Precinct,Ivo,Juna|1,30,20|2,5,40",
        ",Ivo,,,Juna,,,|Precinct,Polls,Mail,Total Votes,Polls,Mail,Total Votes,Total"
        "|1,25,5,30,20,0,20,50|2,1,4,5,10,30,40,45",
        "Contest,Ivo,Juna|Warden,35,60",
        "Office Name,Ballot Name,Party,Total|Warden,Ivo,OAK,35|Warden,Juna,ELM,60",
        "office,candidate,candidatevotes,totalvotes|Warden,Ivo,35,95|Warden,Juna,60,95",
        f"{HEAD}|Warden,Ivo,35|Warden,Juna,60|Warden,Contest Totals,99|Warden,Undervotes,3",
        f"{HEAD}|Warden,Ivo,35|Warden,Juna,60|Warden,Votes Cast,95|Warden,Eligible Voters,200",
        "Precinct,Voters Voted,Ivo,Juna,Valid Votes|1,55,30,20,50|2,46,5,40,45",
        "City/Town,Ivo,Juna,Blanks,Total Votes Cast|,Oak,Elm,,|Alder,35,60,2,97",
        "Precinct,Warden,|,Ivo,Juna|1,35,60",
        "Precinct,Ivo,Juna|1,33,57|2,****,****|Total,35,60",
        f"Precinct,{HEAD}|1,Warden,Ivo,35|1,Warden,Juna,60|,Warden,Ivo,35|,Warden,Juna,60",
    ],
)
def test_every_layout_gives_the_same_votes(load, text):
    assert load(text) == WARDEN


def two_races(column, one="1", other="2"):
    return f"{column},{HEAD}|{one},Board,A,5|{one},Board,B,3|{other},Board,C,4|{other},Board,D,2"


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (two_races("County", "Alder", "Birch"), ["Board - Alder", "Board - Birch"]),
        (two_races("district"), ["Board - District 1", "Board - District 2"]),
        (two_races("district", "1.0", "2.0"), ["Board - District 1", "Board - District 2"]),
        (two_races("Term", "Full", "Short"), ["Board - Full", "Board - Short"]),
        (two_races("Contest ID"), ["Board - Contest ID 1", "Board - Contest ID 2"]),
    ],
)
def test_contests_of_one_name_stay_apart(load, text, names):
    assert load(text) == dict(zip(names, [{"A": 5, "B": 3}, {"C": 4, "D": 2}], strict=True))


@pytest.mark.parametrize(
    "texts",
    [
        *([two_races(column)] for column in ("Zone", "Ward", "Area", "ID", "State")),
        [two_races("Notes", "", "Two years")],
        [two_races("Partial", "no", "yes")],
        [two_races("Party", "OAK", "ELM")],
        [f"{HEAD}|Board,A,5|Board,B,3", f"{HEAD}|Board,C,4|Board,D,2"],
        [f"{HEAD}|Board,A,5|Board,B,3", f"{HEAD}|Board,A,4|Board,B,2"],
        [f"District,{HEAD}|1,Q,Yes,5|1,Q,No,3|2,Q,Yes,4|2,Q,No,2"],
    ],
)
def test_a_doubt_is_refused_and_either_option_that_it_names_settles_it(load, texts):
    split, add = re.search('--split-by "(.*?)".*--add-over "(.*?)"', refusal(load, *texts)).groups()
    assert [sum(votes.values()) for votes in load(*texts, split_by=[split]).values()] == [8, 6]
    assert [sum(votes.values()) for votes in load(*texts, add_over=[add]).values()] == [14]


def test_a_question_in_two_counties_is_one_unless_the_user_says(load):
    text = f"County,{HEAD}|Alder,Levy,Yes,6|Alder,Levy,No,3|Birch,Levy,Yes,2|Birch,Levy,No,3"
    assert load(text) == {"Levy": {"Yes": 8, "No": 6}}
    assert '--split-by "County=' in load.warnings
    assert list(load(text, split_by=["County=Levy"])) == ["Levy - Alder", "Levy - Birch"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Contest,Candidate,Votes %|M,A,60|M,B,40", '"Votes %". Correct the header'),
        (f"{HEAD},Absentee|M,A,5,1|M,B,4,3", "may not include the votes"),
        (f"{HEAD},Recount Votes|M,A,5,4|M,B,4,5", "could each be the votes"),
        (f"Precinct,{HEAD}|1,M,A,5|1,M,B,3|1,M,A,5", "in row 2 too"),
        (f"County,{HEAD}|X,M,Joe Lee,5|X,M,Bo,3|Y,M,Joseph Lee,5|Y,M,Bo,4", "spell them alike"),
        ("Precinct,Ana,Bo|1,30,20|2,10,50|Alder,40,70", "the votes of all other rows"),
        ("Precinct,Ana,Bo,Cast|1,30,20,50|2,10,50,60", '"Cast" is the sum'),
        ("Precinct,Ana,Page,Bo|1,3,20,2|2,1,50,5", '"Page" could be a candidate'),
        ("Precinct,Ana,Bo|1,3,2|2,****,****", "not a whole number"),
        ("Office,Last Name,Party,Votes|M,Lee,OAK,5|M,Ruiz,ELM,4", '"Candidate=Last Name"'),
        ("Race,Name,Their Votes,Total Votes|M,A,5,9|M,B,4,9", "could each be the votes"),
        (f"Party,{HEAD}|X,M,A,5|X,M,Uncommitted,1|Y,M,B,4|Y,M,Uncommitted,2", "as a primary"),
        ("Precinct,Ana,Bo|1,3,2|2,1,", '"Votes" is empty'),
        ("Precinct,Ana,Bo,Yes,No|1,3,2,4,1", "of several contests"),
        ("Precinct,Levy Yes,Levy No,Bond Yes,Bond No|1,3,2,4,1", "of several contests"),
        (f"Precinct,{HEAD}|,M,A,5|1,M,B,3|2,M,A,5|2,M,B,4", "row 2: this row names no place"),
    ],
)
def test_a_refusal_names_the_cause(load, text, cause):
    assert cause in refusal(load, text)


def test_the_user_can_vouch_for_a_column_of_votes(load):
    text = f"{HEAD},Absentee|Warden,Ivo,35,1|Warden,Juna,60,3"
    assert load(text, columns={"Votes": "Votes"}) == WARDEN


def test_a_precinct_that_lacks_a_candidates_row_is_named(load):
    rows = [f"{n},M,{name},5" for n in range(20) for name in "AB"]
    load("|".join([f"Precinct,{HEAD}", *rows[:-1]]))
    assert 'row 40: "B" has no row' in load.warnings


def test_votes_that_cannot_fit_one_seat_are_pointed_out(load):
    text = f"{HEAD},Total Ballots|Council,Ivo,80,100|Council,Juna,56,100|Council,Kit,55,100"
    load(text)
    assert "191 votes on 100 ballots, so it cannot be for one seat" in load.warnings
    load(text, seats={"Council": 2})
    assert (load.contests[0].seats, "one seat" in load.warnings) == (2, False)


@pytest.mark.parametrize(
    ("ending", "seats"),
    [
        ("(Vote For 2)", 2),
        ("Vote for not more than Three (3)", 3),
        ("(Elect 2)", 2),
        ("to elect two members", 1),
    ],
)
def test_a_name_may_give_the_seats(load, ending, seats):
    load(HEAD + "".join(f"|Council {ending},{who},{n}" for n, who in enumerate("ABCD")))
    assert load.contests[0].seats == seats


def test_a_county_column_prevails_over_the_name_of_the_governing_body(load):
    load(f"County,{HEAD},JurisdictionName|Alder,M,A,5,State Executive|Alder,M,B,4,State Executive")
    assert load.contests[0].jurisdictions == ("Alder",)
